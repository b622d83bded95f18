"""A transferred group against a fresh one, without and with the cost of evolving it."""

from pathlib import Path

import pandas as pd
from rich.console import Console

from experiments.analysis.render import plots
from experiments.analysis.render.tables import Table
from experiments.analysis.runs import NoRuns, tally
from experiments.analysis.stats.censored import expected_cost, summarise
from experiments.analysis.stats.curves import Curve

FRESH = "fresh"
COSTS = {"effort": "(a) The larger board alone", "total": "(b) With the cost of evolving"}
TELLS_APART = ("variant", "n")
NOTE = (
    "Effort is actions × N, on the board where they were taken. The last two columns are ratios "
    "of expected effort: below 1, the transfer pays. Brackets are 95% bootstrap intervals."
)


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    if "evolving_effort" not in runs or FRESH not in set(runs["variant"]):
        raise NoRuns(f"it needs runs of the solver alife_transfer, and of a variant named {FRESH}")
    runs = runs[runs["run_seq"] == 1]
    runs = runs.assign(total=runs["effort"] + runs["evolving_effort"].fillna(0))
    _table(runs).write(folder, "transfer", console)
    with plots.figure(folder, "transfer", columns=2, sharey=True) as axes:
        for ax, (cost, title) in zip(axes, COSTS.items(), strict=True):
            for index, (variant, part) in enumerate(runs.groupby("variant", sort=False)):
                plots.draw_curve(ax, summarise(part, ["n"], cost), "n", str(variant), index)
            ax.set(title=title, xlabel="Board size N + m")
            plots.log_scale(ax)
        axes[0].set_ylabel(plots.LABELS["effort"])
        plots.legend(axes[0])


def _table(runs: pd.DataFrame) -> Table:
    rows = []
    for n, board in runs.groupby("n"):
        fresh = board[board["variant"] == FRESH]
        for variant, part in board.groupby("variant", sort=False):
            effort = expected_cost(part["effort"], part["solved"]).scaled(1e-6)
            row = {"N + m": n, "Start": variant, "Solved": tally(part), "Effort ÷ 10⁶": effort}
            for cost, heading in zip(COSTS, ("Over fresh", "With evolving"), strict=True):
                if variant != FRESH and len(fresh):
                    ratio = Curve(part, cost=cost).expected / Curve(fresh).expected
                    row[heading] = ratio.mean().estimate()
            rows.append(row)
    return Table("Transfer to a larger board", pd.DataFrame(rows), NOTE)
