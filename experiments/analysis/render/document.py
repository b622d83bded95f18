"""A report as a list of blocks, written as Markdown and as one self-contained HTML page."""

import base64
import html
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from markdown_it import MarkdownIt

from experiments.analysis.render.tables import Table
from experiments.analysis.render.text import escape_markdown, with_setting


@dataclass(frozen=True)
class Picture:
    """A figure already saved as name.png beside the report."""

    name: str
    caption: str


Block = str | Table | Picture  # a str is Markdown, so users' text in it must be escaped


def write_document(title: str, blocks: Sequence[Block], folder: Path, name: str) -> None:
    title = with_setting(title)
    blocks = [f"# {escape_markdown(title)}", *blocks]
    text = "\n\n".join(_markdown(block).strip() for block in blocks)
    (folder / f"{name}.md").write_text(text + "\n", encoding="utf-8")
    style = Path(__file__).with_suffix(".css").read_text(encoding="utf-8")
    page = [
        '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f'<link rel="icon" href="data:,">\n<title>{html.escape(title)}</title>',
        f"<style>\n{style}</style>\n<main>",
        *(_html(block, folder) for block in blocks),
        "</main>\n</html>\n",
    ]
    (folder / f"{name}.html").write_text("\n".join(page), encoding="utf-8")


def _markdown(block: Block) -> str:
    if isinstance(block, Picture):
        caption = escape_markdown(block.caption)
        return f"![{caption.split('. ')[0]}]({block.name}.png)\n\n*{caption}*"
    return block.markdown() if isinstance(block, Table) else block


def _html(block: Block, folder: Path) -> str:
    if isinstance(block, Picture):
        caption, source = html.escape(block.caption), _embedded(folder / f"{block.name}.png")
        image = f'<img alt="{caption.split(". ")[0]}" src="{source}">'
        return f"<figure>{image}<figcaption>{caption}</figcaption></figure>"
    if isinstance(block, Table):
        return "".join(map(_html_table, filter(None, [block, block.detail])))
    if heading := re.fullmatch(r"(#{2,3}) ([\w ,'-]+)", block):  # with the anchor GitHub gives it
        level, text = len(heading[1]), heading[2]
        anchor = re.sub(r"[,']", "", text).lower().replace(" ", "-")
        return f'<h{level} id="{anchor}">{text}</h{level}>'
    return MarkdownIt("commonmark", {"html": False}).render(block)


def _html_table(table: Table) -> str:
    def cell(text: str) -> str:
        kind = {"✓": "holds", "✗": "fails", "?": "open"}.get(text[:1])
        kind = kind or ("prose" if len(text) > 32 else "")
        return f'<td class="{kind}">{html.escape(text)}' if kind else f"<td>{html.escape(text)}"

    header, *rows = table.cells()
    parts = [
        f'<p class="title">{html.escape(table.title)}</p>' if table.title else "",
        f'<div class="scroll" tabindex="0"><table class="columns-{len(header)}"><thead><tr>',
        *(f'<th scope="col">{html.escape(text)}' for text in header),
        "<tbody>",
        *("\n<tr>" + "".join(map(cell, row)) for row in rows),
        "</table></div>",
        f'<p class="note">{html.escape(table.note)}</p>' if table.note else "",
    ]
    return "".join(parts)


def _embedded(path: Path) -> str:
    return "data:image/png;base64," + base64.b64encode(path.read_bytes()).decode()
