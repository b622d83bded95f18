"""Uses the built manual in a browser, as a reader would: python .ci/check_manual.py FOLDER"""

import re
import shutil
import sys
from pathlib import Path
from urllib.parse import unquote

from playwright.sync_api import Page, sync_playwright

SITE = Path(sys.argv[1]).resolve()
# A search, and the page that must come first.
SEARCHES = {
    "energy": "model.html#energy",
    "behavior": "model.html#behaviours",
    "merge_threshold": "model.html#",
    "unattacked_move": "model.html#",
    "solve": "reference.html#alife_csp.solve",
    "n_jobs": "experiments.html#",
    "effort": "glossary.html#effort",
    "cumulative": "reference.html#alife_csp.CSP.cumulative",
}


def check_links() -> None:
    """Each link within the site leads to a file, and to an anchor in it."""
    pages = {page: page.read_text("utf-8") for page in SITE.rglob("*.html")}
    for page, text in pages.items():
        for file, anchor in re.findall(r'<a [^>]*href="(?!\w+:)([^"#]*)#?([^"]*)"', text):
            target = (page.parent / unquote(file)).resolve() if file else page
            assert target.is_file(), (page, file)
            assert not anchor or f'id="{anchor}"' in pages[target], (page, file, anchor)
    assert 'href="reference.html#alife_csp.Params"' in pages[SITE / "glossary.html"]
    reference = pages[SITE / "reference.html"]
    assert 'href="glossary.html#term"' in reference and ">python:" not in reference
    report = pages[SITE / "generated/replication/report.html"]
    for name in ("provenance.json", "verdicts.csv", "table1.csv"):
        assert re.search(rf'href="[^"]*/{name}"', report), name


def check_search(page: Page) -> None:
    for query, expected in SEARCHES.items():
        page.goto(f"{SITE.as_uri()}/search.html?q={query}")
        first = page.locator("ul.search li a").first.get_attribute("href")
        assert first and first.startswith(expected), (query, first)


def check_phone(page: Page) -> None:
    """The paper's Table 2 says that it scrolls and keeps its labels, and a figure opens."""
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(f"{SITE.as_uri()}/generated/replication/report.html")
    table = page.locator(".table-wrapper.overflows", has_text="Swept").first
    table.evaluate("table => table.scrollLeft = table.scrollWidth")
    for label in table.locator("tbody tr").first.locator(".row-label").all():
        box = label.bounding_box()
        assert box and 0 <= box["x"] <= 390 - box["width"], label.inner_text()
    page.locator("article img").first.click()
    page.wait_for_url("**/*.png")


check_links()
with sync_playwright() as playwright:
    browser_page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
    check_search(browser_page)
    check_phone(browser_page)
