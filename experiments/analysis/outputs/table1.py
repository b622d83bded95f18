"""Table 1: runtime, its regression on N, and deaths, for each RowNum and RunSeq."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from rich.console import Console

from experiments.analysis.paper.figures import TABLE1_SERIES, available
from experiments.analysis.paper.printed import (
    OUR_UNITS,
    PAPER,
    PAPER_UNIT,
    paper_formula,
    paper_row,
)
from experiments.analysis.render.document import Block
from experiments.analysis.render.tables import Table
from experiments.analysis.render.text import span
from experiments.analysis.runs import endings, tally
from experiments.analysis.stats.curves import Curve
from experiments.analysis.stats.estimate import Estimate, number

EXPERIMENTS = ("exp1", "exp2", "exp3")
TELLS_APART = ("experiment", "n")
_SAMPLE = PAPER["samples"]["table1"]
NOTE = (
    f"Times are averages over N, the paper's over {_SAMPLE['first']}–{_SAMPLE['last']}. Effort is "
    "actions × N, with a 95% interval; ≥ marks a lower bound. A gain is how many times faster a "
    "row is than the first. The paper's ≈ TN is unreadable in our copy."
)
DETAILS = ["RowNum", "RunSeq", "Source", "Averaged runtime", "Regression", "Deaths", "Remarks"]
DETAIL_NOTE = (
    "Our average is the mean over N of the expected cost, with a 95% bootstrap interval. SD is the "
    "standard deviation between runs at one N, averaged over N."
)


@dataclass(frozen=True)
class _Row:
    paper: dict[str, Any]
    runs: pd.DataFrame
    curves: dict[str, Curve]  # by cost

    @property
    def key(self) -> dict[str, int]:
        return {"row_num": int(self.runs["row_num"].iloc[0]), "run_seq": self.paper["run_seq"]}

    def average(self, cost: str) -> Estimate:
        return self.curves[cost].expected.mean().estimate()

    def deaths_per_row(self) -> Estimate:
        return self.curves["effort"].deaths_per_row.mean().estimate()

    def deaths(self) -> str:
        deaths = self.deaths_per_row()
        return "≥ " * deaths.at_least + (f"{number(deaths.value, 2)}·N" if deaths.value else "zero")


def write(runs: pd.DataFrame, folder: Path, console: Console) -> list[Block]:
    (made := table(runs)).write(folder, "table1", console)
    return [made]


def table(runs: pd.DataFrame) -> Table:
    rows = [
        _Row(
            paper_row("table1", experiment=series.experiment, run_seq=series.run_seq),
            part,
            {cost: Curve(part, cost=cost) for cost, _, _ in OUR_UNITS},
        )
        for series, part in available(runs, TABLE1_SERIES).items()
    ]
    every = pd.concat(row.runs for row in rows)
    details = pd.DataFrame([line for row in rows for line in _details(row)], columns=DETAILS)
    return Table(
        f"Table 1. Efficiency of Experiments 1 to 3, N = {span(every['n'])}",
        pd.DataFrame([_overview(row, rows[0]) for row in rows]),
        f"{NOTE} We solved {tally(every)}.",
        data=pd.DataFrame(map(_record, rows)),
        detail=Table("Table 1 in detail", details, DETAIL_NOTE),
    )


def _overview(row: _Row, first: _Row) -> dict[str, object]:
    same_boards = np.array_equal(row.curves["effort"].x, first.curves["effort"].x)
    return {
        "RowNum": row.key["row_num"],
        "RunSeq": row.key["run_seq"],
        "Paper's time, s": row.paper["seconds"],
        "Our effort, millions": row.average("effort").scaled(1e-6),
        "Paper's gain": first.paper["seconds"] / row.paper["seconds"],
        "Our gain": first.average("effort").over(row.average("effort")) if same_boards else None,
        "Paper's deaths": row.paper["deaths"],
        "Our deaths": row.deaths(),
    }


def _details(row: _Row) -> list[list[object]]:
    paper = row.paper
    theirs = [paper["seconds"], paper_formula(paper, "N"), paper["deaths"], paper["remark"]]
    lines = [[*row.key.values(), PAPER_UNIT, *theirs]]
    for cost, unit, factor in OUR_UNITS:
        fitted = row.curves[cost].line().scaled(factor).formula("N")
        if cost == "seconds":
            rest = ["", f"solved {tally(row.runs)}"]
        else:
            rest = [row.deaths(), _scatter(row.curves[cost], row.average(cost), factor)]
        lines.append([*row.key.values(), unit, row.average(cost).scaled(factor), fitted, *rest])
    return lines


def _record(row: _Row) -> dict[str, object]:
    record: dict[str, object] = {**row.key}
    record |= {f"paper_{name}": row.paper[name] for name in ("seconds", "slope", "intercept")}
    record |= endings(row.runs)
    for cost, curve in row.curves.items():
        record |= row.average(cost).columns(cost) | curve.line().columns(cost)
    return record | row.deaths_per_row().columns("deaths_per_row")


def _scatter(curve: Curve, average: Estimate, factor: float) -> str:
    if curve.runs.min() < 2:
        return ""
    scatter = curve.scatter.mean().estimate()
    if np.isnan(share := scatter.over(average)):
        return f"SD ≥ {number(scatter.value * factor)}"
    return f"SD {number(scatter.value * factor)} ({share:.0%} of the mean)"
