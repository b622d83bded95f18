"""Reproduction and mutation: which variants solve, and how their weights drift."""

import json
from pathlib import Path

import pandas as pd
import seaborn as sns
from rich.console import Console

from experiments.analysis.render import plots
from experiments.analysis.render.tables import Table
from experiments.analysis.render.text import escape_plot
from experiments.analysis.runs import NoRuns, tally
from experiments.analysis.stats.censored import median_cost, success_rate

WEIGHTS = {"random": "Random-p", "least": "Least-P", "coop": "Coop-P"}
TELLS_APART = ("variant", "n")
NOTE = (
    "Brackets are 95% intervals; ≥ marks a lower bound. The load is the expected number of random "
    "moves in a step, and like the weights it is a mean over the runs."
)


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    if "drift" not in runs:
        raise NoRuns("no runs of the solver alife_traced")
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
        for (n, variant), part in runs.sort_values("n", kind="stable").groupby(
            ["n", "variant"], sort=False
        )
    ]
    Table("Evolving weights", pd.DataFrame(rows), NOTE).write(folder, "evolution", console)
    _draw(runs[runs["n"] == runs["n"].max()], folder)


def _draw(runs: pd.DataFrame, folder: Path) -> None:
    with plots.figure(folder, "evolution", columns=len(WEIGHTS), size=(7, 3.2)) as axes:
        for index, (variant, part) in enumerate(runs.groupby("variant", sort=False)):
            drift = pd.concat([pd.DataFrame(json.loads(text)) for text in part["drift"]])
            drift = drift[drift["step"] > 0]
            style = {"label": escape_plot(variant), "legend": False, **plots.series_style(index)}
            for ax, key in zip(axes, WEIGHTS, strict=True):
                sns.lineplot(drift, x="step", y=key, errorbar=("pi", 100), mew=0, ax=ax, **style)
        for ax, name in zip(axes, WEIGHTS.values(), strict=True):
            ax.set(xscale="log", xlabel="Step", ylabel=f"Mean {name}", ylim=(0, None))
        title = f"N = {runs['n'].max():,}: mean and range of the runs that are still searching"
        axes[0].figure.suptitle(title, x=0.01, ha="left", size="medium")
        plots.legend(axes[0], columns=5)
