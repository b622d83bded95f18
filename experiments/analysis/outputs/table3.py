"""Table 3: three ways to share a total weight of 250 between Coop-P and Least-P."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd
from rich.console import Console

from experiments.analysis.paper.printed import OUR_UNITS, PAPER, PAPER_UNIT, paper_row
from experiments.analysis.render.document import Block
from experiments.analysis.render.tables import Table
from experiments.analysis.runs import NoRuns, endings, tally
from experiments.analysis.stats.censored import expected_cost
from experiments.analysis.stats.estimate import Estimate

EXPERIMENTS = ("exp9", "exp10")
TELLS_APART = ("experiment", "variant", "n", "max_coop_p", "max_least_p")
UNITS = [*OUR_UNITS, ("steps", "ours, steps", 1.0)]
NOTE = (
    "The paper's times are means of four runs. Effort is actions × N, with a 95% interval; ≥ marks "
    "a lower bound. A ratio is to the first row of the same experiment and N."
)


@dataclass(frozen=True)
class _Row:
    name: str
    experiment: str
    setting: dict[str, int]  # n, coop and least
    runs: pd.DataFrame
    costs: dict[str, Estimate]

    @property
    def paper(self) -> float:
        return paper_row("table3", **self.setting).get("seconds", float("nan"))

    @property
    def key(self) -> dict[str, object]:
        headings = ("Exp.", "N", "Coop-P", "Least-P")
        return dict(zip(headings, [self.name, *self.setting.values()], strict=True))


def write(runs: pd.DataFrame, folder: Path, console: Console) -> list[Block]:
    (made := table(runs)).write(folder, "table3", console)
    return [made]


def table(runs: pd.DataFrame) -> Table:
    rows = _rows(runs)
    first = {(row.experiment, row.setting["n"]): row for row in reversed(rows)}
    return Table(
        "Table 3. Averaged runtime when Least-P + Coop-P is held constant",
        pd.DataFrame([_overview(row, first[row.experiment, row.setting["n"]]) for row in rows]),
        NOTE,
        data=pd.DataFrame(map(_record, rows)),
        detail=Table("Table 3 in detail", pd.DataFrame(map(_details, rows))),
        optional=("Our ratio", "Paper's ratio"),
    )


def _rows(runs: pd.DataFrame) -> list[_Row]:
    rows = []
    for index, row in enumerate(PAPER["table3"]):
        name = f"{row['experiment'].removeprefix('exp')}({index % 3 + 1})"
        mine = (runs["experiment"] == row["experiment"]) & (runs["variant"] == row["variant"])
        points = runs[mine & (runs["run_seq"] == 1)].groupby(["n", "max_coop_p", "max_least_p"])
        for (n, coop, least), part in points:
            costs = {cost: expected_cost(part[cost], part["solved"]) for cost, _, _ in UNITS}
            setting = {"n": n, "coop": coop, "least": least}
            rows.append(_Row(name, row["experiment"], setting, part, costs))
    if not rows:
        raise NoRuns("no runs of exp9 or exp10")
    return rows


def _overview(row: _Row, first: _Row) -> dict[str, object]:
    return row.key | {
        "Paper's time, s": row.paper,
        "Our effort, millions": row.costs["effort"].scaled(1e-6),
        "Paper's ratio": row.paper / first.paper,
        "Our ratio": row.costs["effort"].over(first.costs["effort"]),
        "Solved": f"{row.runs['solved'].sum():,}/{len(row.runs):,}",
    }


def _details(row: _Row) -> dict[str, object]:
    ours = {unit: row.costs[cost].scaled(factor) for cost, unit, factor in UNITS}
    return row.key | {PAPER_UNIT: row.paper, **ours, "Solved": tally(row.runs)}


def _record(row: _Row) -> dict[str, object]:
    record = {"experiment": row.experiment, **row.setting, "paper_seconds": row.paper}
    for cost, estimate in row.costs.items():
        record |= estimate.columns(cost)
    return record | endings(row.runs)
