"""Reproduction and mutation: which variants solve, and how their weights drift."""

import json
from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure
from rich.console import Console

from experiments.analysis.outputs import _variants
from experiments.analysis.render import plots
from experiments.analysis.render.tables import Table
from experiments.analysis.runs import NoRuns, tally
from experiments.analysis.stats.censored import median_cost, success_rate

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
    plots.save(plot(runs), folder, "evolution")


@plots.styled
def plot(runs: pd.DataFrame) -> Figure:
    """Random-p on the largest board. The other weights hardly move, and are left to the table."""
    runs = _traced(runs)
    board = runs[(runs["n"] == runs["n"].max()) & runs["drift"].notna()]
    whole, (ax,) = plots.panels(size=(plots.PAGE_WIDTH, 3.3))
    for words, hue, part in _variants.series(board):
        drift = pd.concat(pd.DataFrame(json.loads(text)) for text in part["drift"])
        by_step = drift[drift["step"] > 0].groupby("step", as_index=False)["random"]
        points = by_step.agg(value="mean", low="min", high="max")
        label = f"{words}: {part['solved'].sum():,} of {len(part):,} solved"
        plots.draw_curve(
            ax, points.assign(at_least=False, budget_hits=0, unreached=0), "step", label, hue
        )
    ax.set(xscale="log", xlabel="Step", ylabel="Mean Random-p", ylim=(0, None))
    ax.set_title("Mean and range of the runs that are still searching")
    plots.legend(ax, columns=2)
    plots.headline(whole, f"How Random-p evolves on {runs['n'].max():,} queens")
    return whole


def _traced(runs: pd.DataFrame) -> pd.DataFrame:
    if "drift" not in runs:
        raise NoRuns("no runs of the solver alife_traced")
    return runs[runs["run_seq"] == 1]


PLOTS = {"evolution": plot}
