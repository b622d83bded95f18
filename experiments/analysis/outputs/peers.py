"""Runs solved against time, for solvers on the same instances. The first is the baseline."""

from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter
from rich.console import Console
from scipy import stats

from experiments.analysis import style
from experiments.analysis.outputs._variants import SOLVERS, label_variants
from experiments.analysis.runs import describe_solved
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
        f"A time ratio is the solver's CPU time over that of {first} on the same instance, as a "
        "geometric mean. In the ratio over all instances, an unsolved run counts with the time "
        f"that it spent. Faster on counts the instances that it solved before {first} did."
    )
    Table("Peers", pd.DataFrame(rows), note).write(folder, "peers", console)
    style.save(plot(runs), folder, "peers")


@style.themed
def plot(runs: pd.DataFrame) -> Figure:
    samples = _samples(runs)
    title = "Runs solved within a time: further left and higher is better"
    figure, axes = style.panels(title, columns=len(samples), height=3.4, sharex=True, sharey=True)
    labels = label_variants(runs, SOLVERS)
    for ax, (n, sample) in zip(axes, samples.items(), strict=True):
        variants = sample.groupby("variant", sort=False)
        parts = [_solved(rows).assign(series=labels[name]) for name, rows in variants]
        style.steps(ax, pd.concat(parts), "seconds", "share", list(labels.values()))
        ax.set(xlabel=style.LABELS["seconds"], ylabel="Share of runs solved")
        ax.set_title("All the files" if n is None else f"n = {n:,}")
    axes[0].yaxis.set_major_formatter(PercentFormatter(1))
    style.legend(figure)
    return figure


def _solved(runs: pd.DataFrame) -> pd.DataFrame:
    """Return the share of the runs that were solved within each time, up to the longest run."""
    ended = runs.sort_values("seconds")
    ended = ended.assign(share=ended["solved"].cumsum() / len(runs)).query("seconds > 0")
    first = ended.head(1).assign(share=lambda row: row["share"] - row["solved"] / len(runs))
    return pd.concat([first, ended])


def _samples(runs: pd.DataFrame) -> dict[int | None, pd.DataFrame]:
    """Split generated problems by size. Files stay together, whatever their sizes."""
    runs = runs[runs["run_seq"] == 1]
    return {None: runs} if (runs["problem"] == "files").all() else dict(list(runs.groupby("n")))


def _compare(runs: pd.DataFrame, baseline: pd.DataFrame) -> dict[str, object]:
    pairs = runs.merge(baseline, on=INSTANCE, suffixes=("", "_first"))
    ratios = pairs["seconds"] / pairs["seconds_first"]
    both = pairs["solved"] & pairs["solved_first"]
    return {
        "Solved": describe_solved(runs),
        "Time ratio, both solved": stats.gmean(ratios[both]) if both.any() else None,
        "Time ratio, all": stats.gmean(ratios) if len(ratios) else None,
        "Faster on": int((pairs["solved"] & ((ratios < 1) | ~pairs["solved_first"])).sum()),
    }


PLOTS = {"peers": plot}
