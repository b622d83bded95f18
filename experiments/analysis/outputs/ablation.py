"""The model less one part at a time, and plain min-conflicts, all at equal effort."""

from pathlib import Path

import pandas as pd
from rich.console import Console

from experiments.analysis.render import plots
from experiments.analysis.render.tables import Table
from experiments.analysis.stats.censored import median_cost, success_rate

TELLS_APART = ("variant", "n")
NOTE = (
    "At each N every variant is judged at the same effort: max_steps × N actions, which no run was "
    "cut short of. An agent that stays acts too, while min-conflicts acts only to repair, so moves "
    "are the closer measure of work. Brackets are 95% intervals; ≥ marks a lower bound."
)


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    runs = runs[runs["run_seq"] == 1]
    boards = list(runs.groupby("n"))
    rows = [
        {
            "N": n,
            "Variant": variant,
            "Share solved": success_rate(part["solved"] & (part["actions"] <= _budget(board))),
            "Median actions": median_cost(part["actions"], part["solved"]),
            "Median moves": median_cost(part["moves"], part["solved"]),
        }
        for n, board in boards
        for variant, part in board.groupby("variant", sort=False)
    ]
    Table("What each part contributes", pd.DataFrame(rows), NOTE).write(folder, "ablation", console)
    order = list(runs["variant"].unique())
    with plots.figure(folder, "ablation", columns=len(boards), size=(7, 3.4), sharey=True) as axes:
        for ax, (n, board) in zip(axes, boards, strict=True):
            for variant, part in board.groupby("variant", sort=False):
                plots.draw_solved(ax, part, "effort", str(variant), order.index(variant))
            ax.axvline(_budget(board) * board["n"].max(), color="0.3", ls=":", label="equal budget")
            ax.set(title=f"N = {n:,}", xlabel=plots.LABELS["effort"])
        axes[0].set_ylabel("Share of runs solved")
        plots.legend(axes[0], columns=5)


def _budget(board: pd.DataFrame) -> float:
    """In actions. Under a time limit, it is what the slowest unsolved run got to."""
    reached = [
        (board["max_steps"] * board["n"]).min(),
        board.loc[~board["solved"], "actions"].min(),
    ]
    return min((each for each in reached if pd.notna(each)), default=board["actions"].max())
