"""What Figures 6 to 8 have in common: expected cost against N, in effort and in CPU time."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

import pandas as pd
from matplotlib.axes import Axes

from experiments.analysis.paper.printed import PAPER, curve_name
from experiments.analysis.render import plots
from experiments.analysis.runs import NoRuns, select
from experiments.analysis.stats.censored import summarise


@dataclass(frozen=True)
class Series:
    """`style` is its index in the palette, the same in every figure."""

    label: str
    experiment: str
    run_seq: int
    style: int


# A hue for each RowNum, which darkens as selection goes on. Experiment 3 keeps its colour.
_TABLE1_HUES = ("vermilion", "mint", "green", "sky", "azure", "blue")
TABLE1_SERIES = [
    Series(curve_name(row), row["experiment"], row["run_seq"], plots.hue(hue))
    for row, hue in zip(PAPER["table1"], _TABLE1_HUES, strict=True)
]
FIGURE8_SERIES = [
    Series("Exp. 3: MaxRandom-p 1, MaxCoop-P 50", "exp3b", 3, plots.hue("gold")),
    Series("Exp. 3: MaxRandom-p 1, MaxCoop-P 20", "exp3c", 3, plots.hue("blue")),
    Series("Exp. 4: MaxRandom-p 2, MaxCoop-P 20", "exp4", 3, plots.hue("purple")),
]


def available(runs: pd.DataFrame, series: Sequence[Series]) -> dict[Series, pd.DataFrame]:
    """The rows of each series that has any; raises NoRuns if none has."""
    found = {}
    for one in series:
        with suppress(NoRuns):
            found[one] = select(runs, one.experiment, run_seq=one.run_seq)
    if not found:
        wanted = dict.fromkeys(f"{one.experiment} (RunSeq {one.run_seq})" for one in series)
        raise NoRuns(f"no runs of {', '.join(wanted)}")
    return found


def draw_cost(ax: Axes, curves: dict[Series, pd.DataFrame], cost: str) -> None:
    for series, rows in curves.items():
        plots.draw_curve(ax, summarise(rows, ["n"], cost), "n", series.label, series.style)
    ax.set(xlabel=plots.LABELS["n"], ylabel=plots.LABELS[cost])
    plots.log_scale(ax)


def draw_costs(axes: Sequence[Axes], curves: dict[Series, pd.DataFrame]) -> None:
    for ax, cost in zip(axes, ("effort", "seconds"), strict=True):
        draw_cost(ax, curves, cost)
