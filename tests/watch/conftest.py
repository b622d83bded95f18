"""Chromium, for the tests of the player."""

import shutil
from pathlib import Path

import pytest

NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, NAMES)), None)
    if not path:
        pytest.skip("the player's tests need Chromium on PATH")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def opened(browser, tmp_path):
    """Opens a page from a file. Any error, and any request for anything else, fails the test."""
    tabs, faults = [], []

    def open_page(html, width=1280, height=900, wait_for="#place:not(:empty)", **options):
        (file := tmp_path / f"{len(tabs)}.html").write_text(html, "utf-8")
        tab = browser.new_page(viewport={"width": width, "height": height}, offline=True, **options)
        tabs.append(tab)
        tab.add_init_script(path=Path(__file__).with_name("spy.js"))
        for event in ("pageerror", "dialog"):
            tab.on(event, lambda fault: faults.append(fault))
        tab.on("console", lambda said: said.type != "error" or faults.append(said))
        tab.on("request", lambda sent: sent.url == file.as_uri() or faults.append(sent))
        tab.goto(file.as_uri())
        tab.frames[-1].wait_for_selector(wait_for)
        return tab

    yield open_page
    for tab in tabs:
        tab.close()
    assert faults == []
