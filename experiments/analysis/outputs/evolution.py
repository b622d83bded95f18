"""Reproduction and mutation: which variants solve, and how their weights drift."""

from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure
from rich.console import Console

from experiments.analysis import style
from experiments.analysis.outputs._variants import drift
from experiments.analysis.runs import NoRuns, tally
from experiments.analysis.stats.censored import median_cost, success_rate
from experiments.analysis.tables import Table

WEIGHTS = {"random": "Random-p", "least": "Least-P", "coop": "Coop-P"}
TELLS_APART = ("variant", "n")
NOTE = (
    "Brackets are 95% intervals; ≥ marks a lower bound. The load is the expected number of random "
    "moves in a step, and like the weights it is a mean over the runs."
)


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    by_size = _traced(runs).sort_values("n", kind="stable")
    rows = [
        {
            "N": n,
            "Variant": variant,
            "Solved": tally(part),
            "Share": success_rate(part["solved"]),
            "Median steps": median_cost(part["steps"], part["solved"]),
            "Load at first": part["random_load_start"].mean(),
            "Load at last": part["random_load_end"].mean(),
            **{f"Last {name}": part[f"mean_{key}_p"].mean() for key, name in WEIGHTS.items()},
        }
        for (n, variant), part in by_size.groupby(["n", "variant"], sort=False)
    ]
    optional = ["Load at last", "Load at first", "Last Least-P", "Last Coop-P", "Share"]
    table = Table("Evolving weights", pd.DataFrame(rows), NOTE, optional=optional)
    table.write(folder, "evolution", console)
    style.save(plot(runs), folder, "evolution")


@style.themed
def plot(runs: pd.DataFrame) -> Figure:
    """Random-p on the largest board. The other weights hardly move, and are left to the table."""
    runs = _traced(runs)
    board = runs[(runs["n"] == runs["n"].max()) & runs["drift"].notna()]
    title = f"How Random-p evolves on {runs['n'].max():,} queens"
    figure, (ax,) = style.panels(title, height=3.6)
    style.curves(ax, drift(board, "random"), "step")
    ax.set(xlabel="Step", ylabel="Mean Random-p", ylim=(0, None))
    ax.set_title("Mean and range of the runs that are still searching")
    style.log_scale(ax, "x")
    style.legend(figure, columns=2)
    return figure


def _traced(runs: pd.DataFrame) -> pd.DataFrame:
    if "drift" not in runs:
        raise NoRuns("no runs of the solver alife_traced")
    return runs[runs["run_seq"] == 1]


PLOTS = {"evolution": plot}
