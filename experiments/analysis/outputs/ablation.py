"""The ablation study: the model with one part removed at a time, beside plain min-conflicts."""

import math
from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter
from rich.console import Console

from experiments.analysis import style
from experiments.analysis.outputs._variants import ABLATION, label_variants
from experiments.analysis.stats.censored import median_cost, success_rate, summarise
from experiments.analysis.stats.estimate import Estimate
from experiments.analysis.tables import Table

TELLS_APART = ("variant", "n")
NOTE = (
    "N is the board size. An action is one agent's turn, and a move is an action that changes its "
    "cell. Share solved is the share of runs that found a solution within the same number of "
    "actions for every variant: N times the limit on steps, or fewer if some run was stopped "
    "earlier. The medians count actions and moves up to the first solution. An agent acts even "
    "when it stays, while min-conflicts acts only to repair a conflict, so moves are the fairer "
    "measure of work. Brackets are 95% intervals. ≥ marks a lower bound, where too many runs "
    "ended without a solution."
)


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    rows = [
        {
            "N": n,
            "Variant": variant,
            "Share solved": _share_solved(part, board),
            "Median actions": median_cost(part["actions"], part["solved"]),
            "Median moves": median_cost(part["moves"], part["solved"]),
        }
        for n, board in runs[runs["run_seq"] == 1].groupby("n")
        for variant, part in board.groupby("variant", sort=False)
    ]
    data = pd.DataFrame(rows)
    shown = data.assign(Variant=data["Variant"].map(label_variants(runs, ABLATION)))
    table = Table("What each part contributes", shown, NOTE, data, optional=["Median moves"])
    table.write(folder, "ablation", console)
    style.save(plot(runs), folder, "ablation")


@style.themed
def plot(runs: pd.DataFrame) -> Figure:
    """Draw each variant on the largest board, where the parts matter most."""
    names = label_variants(runs, ABLATION)
    board = runs[(runs["run_seq"] == 1) & (runs["n"] == runs["n"].max())]
    variants = board.groupby("variant", sort=False)
    shares = [vars(_share_solved(part, board)) | {"label": names[v]} for v, part in variants]
    medians = summarise(board, ["variant"], "actions", median=True)
    labels = [share["label"] for share in shares]
    title = f"What each part of the model contributes, on {board['n'].max():,} queens"
    height = 1.5 + 0.26 * len(labels)
    figure, (solved, actions) = style.panels(title, columns=2, height=height, sharey=True)
    style.dots(solved, pd.DataFrame(shares), labels)
    solved.set(title=f"Solved within {_budget(board):,.0f} actions", xlabel="Share of runs")
    solved.xaxis.set_major_formatter(PercentFormatter(1))
    style.dots(actions, medians.assign(label=medians["variant"].map(names)), labels)
    actions.set(title="Actions to a solution", xlabel="Median actions")
    style.log_scale(actions, "x")
    style.legend(figure)
    return figure


def _share_solved(runs: pd.DataFrame, board: pd.DataFrame) -> Estimate:
    if runs["actions"].isna().any():  # a solver that does not count them
        return Estimate(math.nan)
    return success_rate(runs["solved"] & (runs["actions"] <= _budget(board)))


def _budget(board: pd.DataFrame) -> float:
    """Return the number of actions at which all variants on one board are compared.

    It is max_steps × N, or the fewest actions of an unsolved run if a time limit stopped it sooner.
    """
    reached = [
        (board["max_steps"] * board["n"]).min(),
        board.loc[~board["solved"], "actions"].min(),
    ]
    return min((each for each in reached if pd.notna(each)), default=board["actions"].max())


PLOTS = {"ablation": plot}
