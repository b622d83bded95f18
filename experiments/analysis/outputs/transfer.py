"""A group that evolved on a smaller board, against a fresh group."""

from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure
from rich.console import Console

from experiments.analysis import style
from experiments.analysis.outputs._variants import TRANSFER, label_variants
from experiments.analysis.runs import NoRuns, describe_solved, endings
from experiments.analysis.stats.censored import expected_cost
from experiments.analysis.stats.curves import Curve
from experiments.analysis.stats.estimate import Estimate
from experiments.analysis.tables import Table

FRESH = "fresh"
COSTS = {"effort": "(a) The larger board alone", "total": "(b) Counting the cost of evolving"}
TELLS_APART = ("variant", "n")
NOTE = (
    "A group evolves on N queens, and then starts the search on a board of size N + m. Solved "
    "counts the runs that found a solution there. Effort is the number of actions (agents' turns) "
    "times the size of the board on which they were taken; the table has the expected effort of "
    "one solution. The last two columns divide it by that of a fresh group, so below 1 the "
    "transfer pays. The last column adds the effort of evolving the group. Brackets are 95% "
    "bootstrap intervals."
)
# For each column of the CSV, its heading in the other formats if that differs.
HEADINGS = {
    "Start": "Starting group",
    "Effort ÷ 10⁶": "Effort, millions",
    "Over fresh": "Ratio to fresh",
    "With evolving": "Ratio with evolving",
}


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    rows = []
    for n, board in _with_total(runs).groupby("n"):
        for variant, part in board.groupby("variant", sort=False):
            effort = expected_cost(part["effort"], part["solved"]).scaled(1e-6)
            row = {
                "N + m": n,
                "Start": variant,
                "Solved": describe_solved(part),
                "Effort ÷ 10⁶": effort,
            }
            for cost, heading in zip(COSTS, ("Over fresh", "With evolving"), strict=True):
                row[heading] = None if variant == FRESH else _over_fresh(part, board, cost)
            rows.append(row)
    data = pd.DataFrame(rows)
    groups = data["Start"].map(label_variants(runs, TRANSFER))
    shown = data.assign(Start=groups).rename(columns=HEADINGS)
    table = Table("Transfer to a larger board", shown, NOTE, data, optional=["Effort, millions"])
    table.write(folder, "transfer", console)
    style.save(plot(runs), folder, "transfer")


@style.themed
def plot(runs: pd.DataFrame) -> Figure:
    labels, runs = label_variants(runs, TRANSFER), _with_total(runs)
    title = "Does an evolved group pay on a larger board? Below 1, it does"
    figure, axes = style.panels(title, columns=2, height=3.4, sharey=True)
    boards, moved = dict(list(runs.groupby("n"))), runs[runs["variant"] != FRESH]
    for ax, (cost, name) in zip(axes, COSTS.items(), strict=True):
        points = [
            vars(_over_fresh(rows, boards[n], cost)) | endings(rows) | {"n": n, "series": labels[v]}
            for (v, n), rows in moved.groupby(["variant", "n"], sort=False)
        ]
        style.curves(ax, pd.DataFrame(points), "n")
        ax.axhline(1, color=style.GUIDE, lw=1, ls=":", label=labels[FRESH])
        ax.set(title=name, xlabel="Size of the larger board", ylabel="Effort over a fresh group's")
    axes[0].set_ylim(0, None)
    style.legend(figure, columns=2)
    return figure


def _with_total(runs: pd.DataFrame) -> pd.DataFrame:
    if "evolving_effort" not in runs or FRESH not in set(runs["variant"]):
        raise NoRuns(f"it needs runs of the solver alife_transfer, and of a variant named {FRESH}")
    runs = runs[runs["run_seq"] == 1]
    return runs.assign(total=runs["effort"] + runs["evolving_effort"].fillna(0))


def _over_fresh(part: pd.DataFrame, board: pd.DataFrame, cost: str) -> Estimate:
    """Return the expected cost over a fresh group's, or NaN if no fresh group solved the board."""
    fresh = board[board["variant"] == FRESH]
    if not fresh["solved"].any():
        return Estimate(float("nan"))
    return (Curve(part, cost=cost).expected / Curve(fresh).expected).mean().estimate()


PLOTS = {"transfer": plot}
