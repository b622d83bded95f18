"""The paper's own numbers, read from paper.toml."""

import tomllib
from pathlib import Path
from typing import Any

from experiments.analysis.render.text import number

PAPER: dict[str, Any] = tomllib.loads(Path(__file__).with_name("paper.toml").read_text("utf-8"))

# The column of the runs that each variant of Experiments 5-8 sweeps, and the paper's name for it.
SWEPT = {"least": "max_least_p", "coop": "max_coop_p"}
WEIGHT_NAMES = {"least": "Least-P", "coop": "Coop-P"}


def paper_row(table: str, **key: object) -> dict[str, Any]:
    """The row of one of the paper's tables that has these values; empty if there is none."""
    return next((row for row in PAPER[table] if key.items() <= row.items()), {})


def paper_grid(table: str) -> list[int]:
    """The boards of Table 1, or the weights of Table 2."""
    sample = PAPER["samples"][table]
    return list(range(sample["first"], sample["last"] + 1, sample["step"]))


def curve_name(row: dict[str, Any]) -> str:
    """The name of a row of Table 1."""
    return f"RowNum {row['row_num']}, RunSeq {row['run_seq']}"


def paper_formula(row: dict[str, Any], variable: str) -> str:
    """A line of Table 1 or 2, with every digit that the paper prints."""
    slope, intercept = row.get("printed_slope", row["slope"]), row["intercept"]
    sign = "−" if intercept < 0 else "+"
    return f"{number(slope, 7)}·{variable} {sign} {number(abs(intercept), 7)}"


# Our rows in the paper's tables: a column of the runs, the unit shown, and the factor to that unit.
OUR_UNITS = [("seconds", "ours, CPU ms", 1e3), ("effort", "ours, effort ÷ 10⁶", 1e-6)]
PAPER_UNIT = "paper, s"
