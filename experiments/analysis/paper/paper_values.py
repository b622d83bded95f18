"""The paper's values, read from paper.toml, and the settings that they belong to."""

import tomllib
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from experiments.analysis.stats.bootstrap import slope_weights
from experiments.analysis.stats.curves import Line

PAPER: dict[str, Any] = tomllib.loads(Path(__file__).with_name("paper.toml").read_text("utf-8"))

# The column of the runs that each variant of Experiments 5-8 sweeps, and the paper's name for it.
SWEPT = {"least": "max_least_p", "coop": "max_coop_p"}
WEIGHT_NAMES = {"least": "Least-P", "coop": "Coop-P"}
TABLE_NAMES = {"table1": "Table 1", "table2": "Table 2", "table3": "Table 3"}


class Setting(NamedTuple):
    """Selects runs by the values in their columns. An empty field matches any value."""

    experiment: str
    run_seq: int = 1
    variant: str = ""
    n: int | None = None
    row_num: int | None = None
    max_random_p: int | None = None
    max_least_p: int | None = None
    max_coop_p: int | None = None

    @property
    def axis(self) -> str:
        """The column that varies among its runs: the swept weight, or else N."""
        return SWEPT.get(self.variant, "n")


@dataclass(frozen=True)
class PaperRow:
    """A row of one of the paper's tables: a mean runtime and, over a sweep, a fitted line."""

    name: str
    setting: Setting
    seconds: float
    grid: tuple[int, ...]  # the boards or weights behind it
    repeats: int  # at each of them
    line: Line
    deaths: str = ""
    remark: str = ""
    printed_slope: float | None = None  # as the paper has it, where we correct a misprint

    @cached_property
    def has_possible_line(self) -> bool:
        """Whether any runtimes with this mean could give this slope.

        The slope is steepest if the last point takes all the time. Three of Table 1's are steeper.
        """
        size = len(self.grid)
        return size > 1 and bool(
            self.line.slope / self.seconds <= size * slope_weights(self.grid)[-1]
        )


def _grid(table: str) -> tuple[int, ...]:
    sample = PAPER["samples"][table]
    return tuple(range(sample["first"], sample["last"] + 1, sample["step"]))


def _of_table1(row: dict[str, Any], repeats: int) -> PaperRow:
    name = f"RowNum {row['row_num']}, RunSeq {row['run_seq']}"
    setting = Setting(row["experiment"], row["run_seq"], row_num=row["row_num"])
    line = Line(row["slope"], row["intercept"])
    return PaperRow(
        name, setting, row["seconds"], BOARDS, repeats, line, row["deaths"], row["remark"]
    )


def _of_table2(row: dict[str, Any], repeats: int) -> PaperRow:
    name = f"{WEIGHT_NAMES[row['variant']]} swept, N = {row['n']:,}"
    setting = Setting(row["experiment"], variant=row["variant"], n=row["n"])
    line = Line(row["slope"], row["intercept"])
    mean = float(line.at(WEIGHTS).mean())  # a fitted line goes through the mean of its points
    printed = row.get("printed_slope")
    return PaperRow(name, setting, mean, WEIGHTS, repeats, line, printed_slope=printed)


def _of_table3(row: dict[str, Any], repeats: int) -> PaperRow:
    weights = {"max_least_p": row["least"], "max_coop_p": row["coop"]}
    setting = Setting(row["experiment"], variant=row["variant"], n=row["n"], **weights)
    name = f"Least-P {row['least']}, N = {row['n']}"
    return PaperRow(name, setting, row["seconds"], (row["n"],), repeats, Line(np.nan, np.nan))


BOARDS, WEIGHTS = _grid("table1"), _grid("table2")
TABLES = {
    table: [read(row, PAPER["samples"][table]["runs"]) for row in PAPER[table]]
    for table, read in zip(TABLE_NAMES, (_of_table1, _of_table2, _of_table3), strict=True)
}
TABLE1, TABLE2, TABLE3 = TABLES.values()


def paper_row(table: str, **setting: object) -> PaperRow | None:
    """The row of one of the paper's tables that has these values."""
    rows = (row for row in TABLES[table] if setting.items() <= row.setting._asdict().items())
    return next(rows, None)
