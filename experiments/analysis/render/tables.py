"""One table, four forms: the terminal, CSV, Markdown and LaTeX."""

from dataclasses import dataclass
from numbers import Integral, Real
from pathlib import Path

import pandas as pd
import rich.box
import rich.table
from rich.console import Console
from rich.text import Text

from experiments.analysis.render.text import (
    escape_csv,
    escape_latex,
    escape_markdown,
    number,
    one_line,
    with_setting,
)

TERMINAL_ROWS = 60
LATEX_PAGE_ROWS = 40
LATEX_LINE_CHARACTERS = 80


@dataclass(frozen=True)
class Table:
    """Cells may be numbers, text or anything with a `__str__`, such as an Estimate.

    `data`, when given, is what the CSV holds instead: plain numbers at full precision.
    """

    title: str
    frame: pd.DataFrame
    note: str = ""
    data: pd.DataFrame | None = None

    def write(self, folder: Path, name: str, console: Console | None = None) -> None:
        """Write name.csv, name.md and name.tex, and print the table if given a console."""
        write_csv(self.frame if self.data is None else self.data, folder / f"{name}.csv")
        (folder / f"{name}.md").write_text(self.markdown(), encoding="utf-8")
        (folder / f"{name}.tex").write_text(self.latex(), encoding="utf-8")
        if console is not None:
            self.show(console)

    def show(self, console: Console) -> None:
        header, *rows = self.cells()
        console.print(Text("\n" + one_line(with_setting(self.title)), style="bold"))
        for columns in _column_groups([header, *rows[:TERMINAL_ROWS]], console.width):
            table = rich.table.Table(box=rich.box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
            for column in columns:
                width = _width([header, *rows[:TERMINAL_ROWS]], column)
                table.add_column(Text(header[column]), overflow="fold", max_width=width)
            for row in rows[:TERMINAL_ROWS]:
                table.add_row(*(Text(row[column]) for column in columns))
            console.print(table, "")
        if len(rows) > TERMINAL_ROWS:
            console.print(f"... and {len(rows) - TERMINAL_ROWS:,} more rows in the files.")
        if self.note:
            console.print(Text(one_line(self.note), style="dim"))

    def markdown(self) -> str:
        header, *rows = [[escape_markdown(cell) for cell in row] for row in self.cells()]
        lines = ["| " + " | ".join(row) + " |" for row in [header, ["---"] * len(header), *rows]]
        title = f"**{escape_markdown(with_setting(self.title.strip()))}**" if self.title else ""
        return (
            "\n\n".join(filter(None, [title, "\n".join(lines), escape_markdown(self.note)])) + "\n"
        )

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
        return "\n".join(lines) + "\n"

    def cells(self) -> list[list[str]]:
        """The header and the rows, as text."""
        rows = self.frame.itertuples(index=False, name=None)
        return [[_cell(value) for value in row] for row in [self.frame.columns, *rows]]


def write_csv(frame: pd.DataFrame, path: Path) -> None:
    def plain(cell: object) -> object:
        return cell if cell is None or isinstance(cell, Real) else escape_csv(str(cell))

    safe = frame.astype(object).map(plain).rename(columns=escape_csv)
    safe.to_csv(path, index=False, lineterminator="\n")


def _cell(value: object) -> str:
    if value is None or value is pd.NA:
        return "–"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Real):
        whole = isinstance(value, Integral) or (
            float(value).is_integer() and abs(float(value)) < 1e9
        )
        return f"{int(float(value)):,}".replace("-", "−") if whole else number(float(value))
    return one_line(str(value))


def _width(cells: list[list[str]], column: int) -> int:
    """What a column needs in the terminal, where headings and long sentences may wrap."""
    header, *values = (row[column] for row in cells)
    return max(1, *map(len, header.split()), min(max(map(len, values), default=0), 44))


def _column_groups(cells: list[list[str]], available: int) -> list[list[int]]:
    """Split a table too wide for the terminal, repeating the columns that tell rows apart."""
    widths = [_width(cells, column) + 3 for column in range(len(cells[0]))]
    keys = 1
    while len({tuple(row[:keys]) for row in cells}) < len(cells) and keys < len(widths):
        keys += 1
    if sum(widths[:keys]) > available * 2 // 3:
        return [list(range(len(widths)))]
    groups = [list(range(keys))]
    for column in range(keys, len(widths)):
        used = sum(widths[shown] for shown in groups[-1])
        if used + widths[column] - 3 > available and len(groups[-1]) > keys:
            groups.append(list(range(keys)))
        groups[-1].append(column)
    return groups
