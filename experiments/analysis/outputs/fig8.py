"""Figure 8: RunSeq 3 with MaxRandom-p 1 and 2.

The top row is the paper's figure, and can only show the groups that got to RunSeq 3. The bottom
row shows what that leaves out: the cost from birth, and how many groups never finished.
"""

from pathlib import Path

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter
from rich.console import Console

from experiments.analysis.paper import figures
from experiments.analysis.paper.figures import FIGURE8_SERIES, TABLE1_SERIES, PrintedLine, Series
from experiments.analysis.render import plots
from experiments.analysis.render.document import Block, Picture
from experiments.analysis.runs import select, up_to

EXPERIMENTS = ("exp3b", "exp3c", "exp4")
TELLS_APART = ("experiment", "n")
AS_IN_TABLE1 = "exp3c"  # has the settings of that table's last row
TITLE = "Figure 8. MaxRandom-p 1 against 2"
TITLES = (
    "(a) RunSeq 3, linear scale",
    "(b) RunSeq 3, logarithmic scale",
    "(c) From birth to the third solution",
    "(d) Groups that the budget stopped",
)
CAPTION = (
    f"{TITLE}. Expected effort with 95% bands. Panels (a) and (b) can show only the groups that "
    "got to RunSeq 3, which flatters a setting that often stalls before it; (c) and (d) count "
    "every group. The paper prints no number for this figure; the dashed line is from its Table 1, "
    f"for MaxRandom-p 1 and MaxCoop-P 20. {figures.CLOCK_CAPTION}"
)


def write(runs: pd.DataFrame, folder: Path, console: Console) -> list[Block]:
    plots.save(plot(runs), folder, "fig8")
    return [Picture("fig8", CAPTION)]


@plots.styled
def plot(runs: pd.DataFrame) -> Figure:
    curves = figures.efforts(figures.available(runs, FIGURE8_SERIES))
    groups = figures.efforts({each: up_to(select(runs, each.experiment), 3) for each in curves})
    whole, axes = plots.panels(rows=2, columns=2, size=(plots.PAGE_WIDTH, 5.8), sharex=True)
    linear, logarithmic, from_birth, stopped = axes
    for ax, drawn in (linear, curves), (logarithmic, curves), (from_birth, groups):
        figures.draw_efforts(ax, drawn)
    figures.linear_scale(linear, pd.concat(curves.values())["value"].max() * 1.08)
    plots.log_scale(logarithmic)
    plots.log_scale(from_birth)
    _draw_stopped(stopped, groups)
    _draw_printed_line(logarithmic, curves)
    for ax, title in zip(axes, TITLES, strict=True):
        ax.set(title=title, xlabel=plots.LABELS["n"] if ax in axes[2:] else "")
    plots.legend(linear, columns=2)
    plots.headline(whole, TITLE)
    return whole


def _draw_printed_line(ax: Axes, curves: dict[Series, pd.DataFrame]) -> None:
    line = PrintedLine.of(TABLE1_SERIES[-1])
    for series, points in curves.items():
        if series.experiment == AS_IN_TABLE1 and (
            clock := figures.fit_clock([line.beside(points)])
        ):
            line.draw(ax, clock, plots.THEIRS)
            figures.show_seconds(ax, clock)


def _draw_stopped(ax: Axes, groups: dict[Series, pd.DataFrame]) -> None:
    for row, (series, points) in enumerate(groups.items()):
        style, some = plots.series_style(series.style), points[points["budget_hits"] > 0]
        shares = some["budget_hits"] / some["runs"]
        ax.vlines(some["n"], 0, shares, color=style["color"])
        ax.plot(some["n"], shares, ls="", markersize=4, **style)
        height = 0.93 - 0.09 * row
        count = f"{points['budget_hits'].sum():,} of {points['runs'].sum():,} groups"
        ax.plot(0.05, height, ls="", markersize=4, transform=ax.transAxes, **style)
        ax.text(0.09, height, count, va="center", size=8, transform=ax.transAxes)
    ax.set(ylabel="Share of the groups", ylim=(0, 1.03))
    ax.yaxis.set_major_formatter(PercentFormatter(1))


PLOTS = {"fig8": plot}
