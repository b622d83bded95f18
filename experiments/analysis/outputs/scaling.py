"""Time and peak memory against N, for each solver."""

from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure
from rich.console import Console

from experiments.analysis.outputs import _variants
from experiments.analysis.render import plots
from experiments.analysis.render.tables import Table
from experiments.analysis.runs import tally
from experiments.analysis.stats.censored import median_cost, summarise

TELLS_APART = ("variant", "n")
NOTE = (
    "CPU time includes building the model and excludes checking the answer; ≥ marks a lower bound. "
    "Memory is the most by which the process grew during a run, its check included."
)


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    rows = [
        {
            "Solver": variant,
            "N": n,
            "Solved": tally(part),
            "Median CPU s": median_cost(part["seconds"], part["solved"]),
            "Peak MB": part["megabytes"].max(),
        }
        for (variant, n), part in _measured(runs).groupby(["variant", "n"], sort=False)
    ]
    Table("Scaling", pd.DataFrame(rows), NOTE).write(folder, "scaling", console)
    plots.save(plot(runs), folder, "scaling")


@plots.styled
def plot(runs: pd.DataFrame) -> Figure:
    whole, (time, memory) = plots.panels(columns=2, size=(plots.PAGE_WIDTH, 3.8))
    for words, hue, part in _variants.series(_measured(runs)):
        plots.draw_curve(time, summarise(part, ["n"], "seconds", median=True), "n", words, hue)
        peaks = part.groupby("n")["megabytes"].max()
        memory.plot(peaks[peaks > 0], markersize=4, mew=0, **plots.series_style(hue))
    time.set(title="(a) Time", ylabel="Median CPU time (s)")
    memory.set(title="(b) Memory", ylabel="Peak memory (MB)")
    for ax in time, memory:
        ax.set(xscale="log", xlabel=plots.LABELS["n"])
        plots.log_scale(ax)
    plots.legend(time, columns=4)
    plots.headline(whole, "How each solver scales")
    return whole


def _measured(runs: pd.DataFrame) -> pd.DataFrame:
    runs = runs[runs["run_seq"] == 1]
    return runs.assign(megabytes=pd.to_numeric(runs.get("peak_bytes", float("nan"))) / 1e6)


PLOTS = {"scaling": plot}
