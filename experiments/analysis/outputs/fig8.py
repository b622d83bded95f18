"""Figure 8: RunSeq 3 with MaxRandom-p 1 and 2.

The top row is the paper's figure, and can only show the groups that got to RunSeq 3. The bottom
row shows what that leaves out: the cost from birth, and how many groups finished at all.
"""

from pathlib import Path

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import PercentFormatter
from rich.console import Console

from experiments.analysis.paper.figures import (
    FIGURE8_SERIES,
    Series,
    available,
    draw_cost,
    draw_costs,
)
from experiments.analysis.render import plots
from experiments.analysis.runs import select, up_to
from experiments.analysis.stats.censored import success_rate

EXPERIMENTS = ("exp3b", "exp3c", "exp4")
TELLS_APART = ("experiment", "n")
TITLES = (
    "(a) RunSeq 3",
    "(b) RunSeq 3",
    "(c) From birth to the third solution",
    "(d) Groups that found all three",
)


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    curves = available(runs, FIGURE8_SERIES)
    groups = {series: up_to(select(runs, series.experiment), 3) for series in curves}
    with plots.figure(folder, "fig8", rows=2, columns=2, sharex=True) as axes:
        draw_costs(axes[:2], curves)
        draw_cost(axes[2], groups, "effort")
        for series, rows in groups.items():
            _draw_success(axes[3], series, rows)
        for ax, title in zip(axes, TITLES, strict=True):
            ax.set_title(title)
        for ax in axes[:2]:
            ax.set_xlabel("")
        plots.legend(axes[0], columns=2)


def _draw_success(ax: Axes, series: Series, groups: pd.DataFrame) -> None:
    rates = [{"n": n, **vars(success_rate(rows["solved"]))} for n, rows in groups.groupby("n")]
    points = pd.DataFrame(rates).assign(budget_hits=0, unreached=0)
    plots.draw_curve(ax, points, "n", series.label, series.style)
    ax.set(xlabel=plots.LABELS["n"], ylabel="Share of groups", ylim=(-0.03, 1.03))
    ax.yaxis.set_major_formatter(PercentFormatter(1))
