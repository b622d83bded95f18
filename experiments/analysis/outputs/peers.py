"""Solved against time, for solvers that met the same instances. The first is the yardstick."""

from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter
from rich.console import Console
from scipy import stats

from experiments.analysis import style
from experiments.analysis.outputs._variants import in_words
from experiments.analysis.runs import tally
from experiments.analysis.tables import Table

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
    style.save(plot(runs), folder, "peers")


@style.themed
def plot(runs: pd.DataFrame) -> Figure:
    samples = _samples(runs)
    title = "Runs solved within a time: further left and higher is better"
    figure, axes = style.panels(title, columns=len(samples), height=3.4, sharex=True, sharey=True)
    order = [in_words(variant) for variant in runs["variant"].unique()]
    for ax, (n, sample) in zip(axes, samples.items(), strict=True):
        parts = [_solved(rows) for _, rows in sample.groupby("variant", sort=False)]
        style.steps(ax, pd.concat(parts), "seconds", "share", order)
        ax.set(xlabel=style.LABELS["seconds"], ylabel="Share of runs solved")
        ax.set_title("All the files" if n is None else f"n = {n:,}")
    axes[0].yaxis.set_major_formatter(PercentFormatter(1))
    style.legend(figure)
    return figure


def _solved(runs: pd.DataFrame) -> pd.DataFrame:
    """The share of a variant's runs solved within each time, up to the most that any spent."""
    ended = runs.sort_values("seconds")
    ended = ended.assign(share=ended["solved"].cumsum() / len(runs)).query("seconds > 0")
    first = ended.head(1).assign(share=lambda row: row["share"] - row["solved"] / len(runs))
    return pd.concat([first, ended]).assign(series=in_words(runs["variant"].iloc[0]))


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
