"""Table 3: three ways to share a total weight of 250 between Coop-P and Least-P."""

from pathlib import Path

import pandas as pd
from rich.console import Console

from experiments.analysis.paper.printed import OUR_UNITS, PAPER, PAPER_UNIT, paper_row
from experiments.analysis.render.tables import Table
from experiments.analysis.runs import NoRuns, endings, tally
from experiments.analysis.stats.censored import expected_cost

EXPERIMENTS = ("exp9", "exp10")
TELLS_APART = ("experiment", "variant", "n", "max_coop_p", "max_least_p")
UNITS = [*OUR_UNITS, ("steps", "ours, steps", 1.0)]
COLUMNS = ["Exp.", "N", "Coop-P", "Least-P", PAPER_UNIT, *(unit for _, unit, _ in UNITS), "Solved"]
NOTE = (
    "The paper's times are means of four runs. Ours are expected costs with a 95% bootstrap "
    "interval; ≥ marks a lower bound. Effort is actions × N."
)


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    table(runs).write(folder, "table3", console)


def table(runs: pd.DataFrame) -> Table:
    shown, data = [], []
    for index, row in enumerate(PAPER["table3"]):
        mine = (runs["experiment"] == row["experiment"]) & (runs["variant"] == row["variant"])
        points = runs[mine & (runs["run_seq"] == 1)].groupby(["n", "max_coop_p", "max_least_p"])
        for (n, coop, least), rows in points:
            key = {"n": n, "coop": coop, "least": least}
            paper = paper_row("table3", **key).get("seconds")
            costs = {cost: expected_cost(rows[cost], rows["solved"]) for cost, _, _ in UNITS}
            name = f"{row['experiment'].removeprefix('exp')}({index % 3 + 1})"
            ours = [costs[cost].scaled(factor) for cost, _, factor in UNITS]
            shown.append([name, *key.values(), paper, *ours, tally(rows)])
            record = {"experiment": row["experiment"], **key, "paper_seconds": paper}
            for cost, estimate in costs.items():
                record |= estimate.columns(cost)
            data.append(record | endings(rows))
    if not shown:
        raise NoRuns("no runs of exp9 or exp10")
    title = "Table 3. Averaged runtime when Least-P + Coop-P is held constant"
    return Table(title, pd.DataFrame(shown, columns=COLUMNS), NOTE, pd.DataFrame(data))
