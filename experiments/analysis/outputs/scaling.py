"""Time and peak memory against N, for each solver."""

from pathlib import Path

import pandas as pd
from rich.console import Console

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
    runs = runs[runs["run_seq"] == 1]
    runs = runs.assign(megabytes=pd.to_numeric(runs.get("peak_bytes", float("nan"))) / 1e6)
    rows = [
        {
            "Solver": variant,
            "N": n,
            "Solved": tally(part),
            "Median CPU s": median_cost(part["seconds"], part["solved"]),
            "Peak MB": part["megabytes"].max(),
        }
        for (variant, n), part in runs.groupby(["variant", "n"], sort=False)
    ]
    Table("Scaling", pd.DataFrame(rows), NOTE).write(folder, "scaling", console)
    with plots.figure(folder, "scaling", columns=2, size=(7, 3.7)) as (time, memory):
        for index, (variant, part) in enumerate(runs.groupby("variant", sort=False)):
            points = summarise(part, ["n"], "seconds", median=True)
            plots.draw_curve(time, points, "n", str(variant), index)
            peaks = part.groupby("n")["megabytes"].max()
            memory.plot(peaks[peaks > 0], **plots.series_style(index))
        for ax, label in (time, "Median CPU time (s)"), (memory, "Peak memory (MB)"):
            ax.set(xscale="log", xlabel=plots.LABELS["n"], ylabel=label)
            plots.log_scale(ax)
        plots.legend(time, columns=4)
