"""Figure 6: runtime up to 1,500 queens."""

from pathlib import Path

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from rich.console import Console
from scipy import stats

from experiments.analysis.paper import figures
from experiments.analysis.paper.printed import PAPER
from experiments.analysis.render import plots
from experiments.analysis.render.document import Block, Picture

EXPERIMENTS = ("large",)
TELLS_APART = ("n",)
OURS = figures.Series("ours: expected effort, with its 95% band", "large", 1, plots.hue("wine"))
LARGEST = PAPER["largest"]
CAPTION = (
    "Figure 6. Expected effort up to the paper's largest board. The paper gives no parameters for "
    "this figure, and only a few hundred seconds for its largest board; the diamonds are where the "
    f"lines of its Table 2 reach our Least-P. {figures.CLOCK_CAPTION}"
)


def write(runs: pd.DataFrame, folder: Path, console: Console) -> list[Block]:
    plots.save(plot(runs), folder, "fig6")
    return [Picture("fig6", CAPTION)]


@plots.styled
def plot(runs: pd.DataFrame) -> Figure:
    rows = figures.available(runs, [OURS])
    curves = figures.efforts(rows)
    known = curves[OURS].query("not at_least").set_index("n")["value"]
    ends = _ends_of_table2(rows[OURS]["max_least_p"].iloc[0])
    theirs = ends | {LARGEST["n"]: stats.gmean(LARGEST["seconds"])}
    clock = figures.fit_clock((seconds, known.get(n, 0)) for n, seconds in theirs.items())

    whole, (linear, logarithmic) = plots.panels(columns=2, size=(plots.PAGE_WIDTH, 3.4))
    for ax, title in (linear, "Linear scale"), (logarithmic, "Logarithmic scale"):
        figures.draw_efforts(ax, curves)
        ax.set_title(title)
        if clock:
            _draw_theirs(ax, ends, clock)
    figures.linear_scale(linear, linear.get_ylim()[1])
    plots.log_scale(logarithmic)
    plots.legend(linear, columns=2)
    if clock:
        figures.show_seconds(linear, clock)
        figures.show_seconds(logarithmic, clock)
    plots.headline(whole, "Figure 6. Runtime on large boards")
    return whole


def _ends_of_table2(least_p: float) -> dict[int, float]:
    """For each N, the seconds at which the paper's line passes this Least-P."""
    low, high = PAPER["table2_weights"]
    lines = [row for row in PAPER["table2"] if row["variant"] == "least" and low <= least_p <= high]
    return {row["n"]: row["slope"] * least_p + row["intercept"] for row in lines}


def _draw_theirs(ax: Axes, ends: dict[int, float], clock: float) -> None:
    if ends:
        effort, label = (
            [seconds / clock for seconds in ends.values()],
            "the paper's Table 2, at the same Least-P",
        )
        ax.plot(list(ends), effort, "D", color=plots.THEIRS, mfc="white", ms=4, label=label)
    low, high = LARGEST["seconds"]
    label = f"the paper's text, which we read as {low} to {high} s"
    effort = [low / clock, high / clock]
    ax.plot([LARGEST["n"]] * 2, effort, "_-", color=plots.THEIRS, ms=7, label=label)


PLOTS = {"fig6": plot}
