"""Write a table to the terminal, and as CSV, Markdown and LaTeX."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress
from numbers import Integral, Real
from pathlib import Path

import pandas as pd
import rich.box
import rich.table
from rich.console import Console
from rich.text import Text

from experiments.analysis.stats.estimate import number
from experiments.analysis.text import (
    READING,
    escape_latex,
    escape_markdown,
    for_terminal,
    one_line,
    with_setting,
)
from experiments.storage.runs_file import escape_csv

TERMINAL_ROWS = 60
LATEX_PAGE_ROWS = 40
LATEX_LINE_CHARACTERS = 80
# A line of hyphens below the header, and no other. Any terminal can show that.
_RULED = rich.box.Box("\n".join(["    ", "    ", " -- ", *["    "] * 5]), ascii=True)


@dataclass(frozen=True)
class Table:
    """Cells may be numbers, text or anything with a `__str__`, such as an Estimate.

    If `data` is given, the CSV holds it in place of `frame`, as a rule with numbers at full
    precision. `continuation` is a second table that follows this one, except in the CSV. A report
    leaves out the `optional` columns. A terminal leaves out as many of them as it must, starting
    with the last.
    """

    title: str
    frame: pd.DataFrame
    note: str = ""
    data: pd.DataFrame | None = None
    continuation: "Table | None" = None
    optional: Sequence[str] = ()

    def write(self, folder: Path, name: str, console: Console | None = None) -> None:
        """Write name.csv, name.md and name.tex, and print the table if given a console."""
        write_csv(self.frame if self.data is None else self.data, folder / f"{name}.csv")
        (folder / f"{name}.md").write_text(self.markdown(), encoding="utf-8")
        (folder / f"{name}.tex").write_text(self.latex(), encoding="utf-8")
        if console is not None:
            self.show(console)

    def show(self, console: Console) -> None:
        def text(words: str, style: str = "") -> Text:
            return Text(for_terminal(words, console.encoding), style)

        cells = [[text(cell).plain for cell in row] for row in self.cells()[: TERMINAL_ROWS + 1]]
        widths = [_width(column) for column in zip(*cells, strict=True)]
        shown = list(range(len(widths)))
        for name in reversed(self.optional):
            if name in self.frame and _total_width(widths, shown) > console.width:
                shown.remove(list(self.frame).index(name))
        console.line()
        console.print(text(with_setting(self.title), "bold"))
        for columns in _column_groups(cells, widths, shown, console.width):
            spare = (console.width - _total_width(widths, columns)) // len(columns)
            console.print(_block(cells, widths, columns, padding=min(max(spare, 0), 2)), "")
        if len(self.frame) > TERMINAL_ROWS:
            console.print(f"... and {len(self.frame) - TERMINAL_ROWS:,} more rows in the files.")
        more = " The files have more detail." if len(shown) < len(widths) else ""
        if self.note or more:
            console.print(text((self.note + more).strip(), "dim"))
        if self.continuation:
            self.continuation.show(console)

    def markdown(self, brief: bool = False) -> str:
        kept = [not brief or name not in self.optional for name in self.frame]
        header, *rows = [[*map(escape_markdown, compress(row, kept))] for row in self.cells()]
        lines = ["| " + " | ".join(row) + " |" for row in [header, ["---"] * len(header), *rows]]
        title = f"**{escape_markdown(with_setting(self.title.strip()))}**" if self.title else ""
        continuation = self.continuation.markdown(brief).strip() if self.continuation else ""
        parts = [title, "\n".join(lines), escape_markdown(self.note), continuation]
        return "\n\n".join(filter(None, parts)) + "\n"

    def latex(self) -> str:
        cells = self.cells()
        header, *rows = [" & ".join(map(escape_latex, row)) + r" \\" for row in cells]
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        too_wide = sum(widths) + 2 * len(widths) > LATEX_LINE_CHARACTERS
        title = escape_latex(with_setting(self.title))
        lines = [r"% Needs \usepackage{booktabs,graphicx}"]
        for start in range(0, max(len(rows), 1), LATEX_PAGE_ROWS):
            last = start + LATEX_PAGE_ROWS >= len(rows)
            lines += [
                r"\begin{table}\centering\small",
                rf"\caption{{{title}{' (continued)' if start else ''}}}",
                (r"\resizebox{\linewidth}{!}" if too_wide else "") + "{%",
                rf"\begin{{tabular}}{{{'l' * len(widths)}}}",
                *[r"\toprule", header, r"\midrule", *rows[start : start + LATEX_PAGE_ROWS]],
                *[r"\bottomrule", r"\end{tabular}}"],
                *([rf"\par\smallskip\footnotesize {escape_latex(self.note)}"] if last else []),
                r"\end{table}",
            ]
        return "\n".join(lines) + "\n" + (self.continuation.latex() if self.continuation else "")

    def cells(self) -> list[list[str]]:
        """The header and the rows, as text."""
        rows = self.frame.itertuples(index=False, name=None)
        return [[_cell(value) for value in row] for row in [self.frame.columns, *rows]]


def write_csv(frame: pd.DataFrame, path: Path) -> None:
    def plain(cell: object) -> object:
        return cell if cell is None or isinstance(cell, Real) else escape_csv(str(cell))

    if READING.get() and "reading" not in frame:
        frame = frame.assign(reading=READING.get())
    safe = frame.astype(object).map(plain).rename(columns=escape_csv)
    safe.to_csv(path, index=False, lineterminator="\n")


def count_label_columns(cells: list[list[str]]) -> int:
    """Return how many columns, from the left, it takes to tell all the rows apart."""
    count = 1
    while len({tuple(row[:count]) for row in cells}) < len(cells) and count < len(cells[0]):
        count += 1
    return count


def _cell(value: object) -> str:
    if value is None or value is pd.NA:
        return "–"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Real):
        if isinstance(value, Integral):
            return f"{int(value):,}".replace("-", "−")
        is_whole = float(value).is_integer() and abs(float(value)) < 1e9
        return _cell(int(float(value))) if is_whole else number(float(value))
    return one_line(str(value))


def _width(column: Sequence[str]) -> int:
    """Return the width that a column needs in the terminal. Headings and long text may wrap."""
    header, *values = column
    heading = header.split() if len(header) > 6 else [header]
    return max(1, *map(len, heading), min(max(map(len, values), default=0), 44))


def _total_width(widths: list[int], columns: list[int]) -> int:
    """Return the width of some columns, with one space between them."""
    return sum(widths[column] + 1 for column in columns) - 1


def _column_groups(
    cells: list[list[str]], widths: list[int], columns: list[int], available: int
) -> list[list[int]]:
    """Split a table too wide for the terminal, repeating the columns that tell rows apart."""
    count = min(count_label_columns(cells), len(columns))
    keys = columns[:count]
    if _total_width(widths, keys) > available * 2 // 3:
        return [columns]
    groups = [list(keys)]
    for column in columns[count:]:
        if _total_width(widths, [*groups[-1], column]) > available and groups[-1] != keys:
            groups.append(list(keys))
        groups[-1].append(column)
    return groups


def _block(
    cells: list[list[str]], widths: list[int], columns: list[int], padding: int
) -> rich.table.Table:
    header, *rows = cells
    block = rich.table.Table(
        box=_RULED, padding=(0, padding, 0, 0), pad_edge=False, show_edge=False
    )
    for column in columns:
        block.add_column(Text(header[column]), overflow="fold", max_width=widths[column])
    for row in rows:
        block.add_row(*(Text(row[column]) for column in columns))
    return block
