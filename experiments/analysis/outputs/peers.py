"""Solved against time, for solvers that met the same instances. The first is the yardstick."""

from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter
from rich.console import Console
from scipy import stats

from experiments.analysis.outputs import _variants
from experiments.analysis.render import plots
from experiments.analysis.render.tables import Table
from experiments.analysis.runs import tally

TELLS_APART = ("variant", "instance", "n")
INSTANCE = ["instance", "n", "repeat"]


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    first, samples = runs["variant"].iloc[0], _samples(runs)
    rows = [
        ({"n": n} if len(samples) > 1 else {})
        | {"Solver": name}
        | _compare(part, sample[sample["variant"] == first])
        for n, sample in samples.items()
        for name, part in sample.groupby("variant", sort=False)
    ]
    note = (
        f"Ratios are geometric means of CPU time over that of {first}, instance by instance. In "
        "the second, a run that found nothing counts with the time that it was given."
    )
    Table("Peers", pd.DataFrame(rows), note).write(folder, "peers", console)
    plots.save(plot(runs), folder, "peers")


@plots.styled
def plot(runs: pd.DataFrame) -> Figure:
    samples = _samples(runs)
    size = (max(plots.PAGE_WIDTH, 1.7 * len(samples)), 3.4)
    whole, axes = plots.panels(columns=len(samples), size=size, sharex=True, sharey=True)
    for ax, (n, sample) in zip(axes, samples.items(), strict=True):
        for words, hue, part in _variants.series(sample, among=runs):
            plots.draw_solved(ax, part, "seconds", words, hue)
        ax.set(xlabel=plots.LABELS["seconds"], title="All the files" if n is None else f"n = {n:,}")
    axes[0].set_ylabel("Share of runs solved")
    axes[0].yaxis.set_major_formatter(PercentFormatter(1))
    plots.legend(axes[0])
    plots.headline(whole, "Runs solved within a time: further left and higher is better")
    return whole


def _samples(runs: pd.DataFrame) -> dict[int | None, pd.DataFrame]:
    """The generated problems of each size. Files are one sample, whatever their sizes."""
    runs = runs[runs["run_seq"] == 1]
    return {None: runs} if (runs["problem"] == "files").all() else dict(list(runs.groupby("n")))


def _compare(runs: pd.DataFrame, yardstick: pd.DataFrame) -> dict[str, object]:
    pairs = runs.merge(yardstick, on=INSTANCE, suffixes=("", "_first"))
    ratios = pairs["seconds"] / pairs["seconds_first"]
    both = pairs["solved"] & pairs["solved_first"]
    return {
        "Solved": tally(runs),
        "Time ratio, both solved": stats.gmean(ratios[both]) if both.any() else None,
        "Time ratio, all": stats.gmean(ratios) if len(ratios) else None,
        "Faster on": int((pairs["solved"] & ((ratios < 1) | ~pairs["solved_first"])).sum()),
    }


PLOTS = {"peers": plot}
