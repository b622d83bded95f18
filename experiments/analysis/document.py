"""Fill in a report's template, and write it as Markdown and as an HTML page with its figures."""

import base64
import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise
from pathlib import Path

import jinja2
from markdown_it import MarkdownIt
from markdown_it.token import Token
from markupsafe import Markup

from experiments.analysis.stats.estimate import Estimate, number, rounded
from experiments.analysis.tables import Table, count_label_columns
from experiments.analysis.text import escape_markdown, from_to, listing, span, with_setting

_TEMPLATES = jinja2.FileSystemLoader(Path(__file__).with_name("templates"))
_SHORT_CELL = 26  # characters; a shorter cell is kept on one line
_MOST_OFFSET_EM = 8  # of a sticky column, so that a phone has room for the other columns
_BOLD_EM, _PLAIN_EM = 0.8, 0.62  # generous widths of a character
_PADDING_EM = 0.8  # of a cell, in page.html.j2


def write_report(template: str, folder: Path, **values: object) -> str:
    """Write report.md and report.html, and return the Markdown.

    The figures, and the files that the report links to, must be in `folder` already.
    """
    links = {"links": partial(_links, folder), "provenance": _link_to_provenance(folder)}
    text = _PROSE.get_template(template).render(values | links)
    text = re.sub(r"\n{3,}", "\n\n", text).strip() + "\n"
    (folder / "report.md").write_text(text, encoding="utf-8")
    (folder / "report.html").write_text(_html_page(text, folder), encoding="utf-8")
    return text


def _links(folder: Path, *names: str) -> Markup:
    """Return Markdown links to those of the named files that exist, as in "a, b and c"."""
    return Markup(listing(f"[`{name}`]({name})" for name in names if (folder / name).is_file()))


def _link_to_provenance(folder: Path) -> Markup:
    """Return a Markdown link to provenance.json, or empty text if there is none.

    The file is at the top of the output folder. A report may be up to two folders below that: in
    `best/` after tuning, and in a folder for each setting.
    """
    for path in ("provenance.json", "../provenance.json", "../../provenance.json"):
        if (folder / path).is_file():
            return Markup(f"[`provenance.json`]({path})")
    return Markup()


def _as_markdown(value: object) -> Markup:
    """Format a value for a template. Text is escaped, because it may come from a user."""
    if isinstance(value, Markup):  # a link, or the result of a macro
        return value
    if isinstance(value, Table):
        return Markup(value.markdown(brief=True))
    if isinstance(value, Estimate):
        value = value.shown(rounded)
    return Markup(escape_markdown(rounded(value) if isinstance(value, float) else str(value)))


_PROSE = jinja2.Environment(
    loader=_TEMPLATES,
    autoescape=True,
    finalize=_as_markdown,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_PROSE.filters |= {"listing": listing, "span": span, "from_to": from_to}
# Without the context, Jinja would work a title out once, and give it to every later report.
_PROSE.filters["titled"] = jinja2.pass_context(lambda _, title: with_setting(title))
_PROSE.filters |= {"whole": "{:,.0f}".format, "percent": "{:.0%}".format, "three_figures": number}


def _html_page(text: str, folder: Path) -> str:
    """Convert a report's Markdown to an HTML page that holds its own figures."""
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table")
    tokens = markdown.parse(text)
    for before, token in pairwise(tokens):
        if before.type == "heading_open":  # with the anchor that GitHub gives it
            before.attrs["id"] = re.sub(r"[^\w -]", "", token.content.lower()).replace(" ", "-")
        if before.type == "td_open" and len(token.content) < _SHORT_CELL:
            before.attrs["class"] = "short"
        for image in (child for child in token.children or [] if child.type == "image"):
            picture = base64.b64encode((folder / str(image.attrs["src"])).read_bytes())
            image.attrs["src"] = f"data:image/png;base64,{picture.decode()}"
    for table in _tables(tokens):
        _pin_row_labels(table)
    title = "".join(child.content for child in tokens[1].children or [])
    body = markdown.renderer.render(tokens, markdown.options, {})
    # These tags can only be the renderer's own, since it escapes every "<" in the text.
    body = body.replace("<table>", '<div class="table" tabindex="0"><table>')
    body = body.replace("</table>", "</table></div>")
    zoomable = r'<label class="figure"><input type="checkbox"><span>\g<0></span></label>'
    body = re.sub(r"<img [^>]*>", zoomable, body)
    page = jinja2.Environment(loader=_TEMPLATES, autoescape=True).get_template("page.html.j2")
    return page.render(title=title, body=Markup(body)) + "\n"


Cell = tuple[Token, str]  # its opening tag, and its text


def _tables(tokens: Sequence[Token]) -> Iterator[list[list[Cell]]]:
    """Yield each table as a list of rows, with the header first."""
    rows: list[list[Cell]] = []
    for token, following in pairwise([*tokens, tokens[-1]]):
        if token.type == "tr_open":
            rows.append([])
        elif token.type in ("th_open", "td_open"):
            rows[-1].append((token, following.content))
        elif token.type == "table_close":
            yield rows
            rows = []


def _pin_row_labels(rows: list[list[Cell]]) -> None:
    """Make the columns that tell the rows apart stay in view when the table scrolls sideways.

    A sticky column needs its distance from the left edge, so those before it get a fixed width.
    """
    count = count_label_columns([[text for _, text in row] for row in rows])
    left = 0.0
    for index, column in enumerate(zip(*rows, strict=True)):
        heading, *cells = (len(text) for _, text in column)
        width = max(_BOLD_EM * heading, _PLAIN_EM * max(cells, default=0))
        is_last = index == count - 1 or left + width > _MOST_OFFSET_EM
        style = f"left: {left:g}em" if is_last else f"left: {left:g}em; min-width: {width:g}em"
        for tag, _ in column:
            tag.attrJoin("class", "row-label last" if is_last else "row-label")
            tag.attrs["style"] = style
        if is_last:
            break
        left += width + _PADDING_EM
