"""The model less one part at a time, and plain min-conflicts, all at equal effort."""

import math
from pathlib import Path

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter
from rich.console import Console

from experiments.analysis.outputs._variants import in_words
from experiments.analysis.render import plots
from experiments.analysis.render.tables import Table
from experiments.analysis.stats.censored import median_cost, success_rate, summarise
from experiments.analysis.stats.estimate import Estimate

TELLS_APART = ("variant", "n")
NOTE = (
    "At each N every variant is judged at the same effort: max_steps × N actions, which no run was "
    "cut short of. An agent that stays acts too, while min-conflicts acts only to repair, so moves "
    "are the closer measure of work. Brackets are 95% intervals; ≥ marks a lower bound."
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
    table = Table("What each part contributes", pd.DataFrame(rows), NOTE, optional=["Median moves"])
    table.write(folder, "ablation", console)
    plots.save(plot(runs), folder, "ablation")


@plots.styled
def plot(runs: pd.DataFrame) -> Figure:
    """On the largest board, where the parts matter most."""
    board = runs[(runs["run_seq"] == 1) & (runs["n"] == runs["n"].max())]
    variants = dict(list(board.groupby("variant", sort=False)))
    size = (plots.PAGE_WIDTH, 1.3 + 0.26 * len(variants))
    whole, (solved, actions) = plots.panels(columns=2, size=size, sharey=True)
    _draw_shares(solved, [_share_solved(part, board) for part in variants.values()])
    solved.set(title=f"(a) Solved within {_budget(board):,.0f} actions", xlabel="Share of runs")
    medians = summarise(board, ["variant"], "actions", median=True).set_index("variant")
    plots.draw_rows(actions, medians.loc[list(variants)], [in_words(name) for name in variants])
    actions.set(title="(b) Actions to a solution", xlabel="Median actions")
    if (medians["value"] > 0).any():
        actions.set_xscale("log")
    actions.axvline(medians.loc[next(iter(variants)), "value"], color=plots.GUIDE, lw=0.8, zorder=1)
    plots.legend(actions)
    plots.headline(
        whole, f"What each part of the model contributes, on {board['n'].max():,} queens"
    )
    return whole


def _draw_shares(ax: Axes, shares: list[Estimate]) -> None:
    for row, share in enumerate(shares):
        if math.isnan(share.value):
            continue
        ax.barh(row, share.value, height=0.6, color=plots.OURS, alpha=0.35, lw=0)
        ax.hlines(row, share.low, share.high, color=plots.OURS)
        ax.text(share.high + 0.02, row, f"{share.value:.1%}".replace(".0", ""), va="center", size=8)
    ax.set(xlim=(0, 1.2), xticks=[0, 0.25, 0.5, 0.75, 1])
    ax.xaxis.set_major_formatter(PercentFormatter(1))
    ax.grid(visible=False, axis="y")


def _share_solved(runs: pd.DataFrame, board: pd.DataFrame) -> Estimate:
    if runs["actions"].isna().any():  # a solver that does not count them
        return Estimate(math.nan)
    return success_rate(runs["solved"] & (runs["actions"] <= _budget(board)))


def _budget(board: pd.DataFrame) -> float:
    """In actions. Under a time limit, it is what the slowest unsolved run got to."""
    reached = [
        (board["max_steps"] * board["n"]).min(),
        board.loc[~board["solved"], "actions"].min(),
    ]
    return min((each for each in reached if pd.notna(each)), default=board["actions"].max())


PLOTS = {"ablation": plot}
