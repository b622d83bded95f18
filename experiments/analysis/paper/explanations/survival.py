"""Survival curves: how long runs stay unsolved, those that hit the budget included."""

from contextlib import suppress
from pathlib import Path

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import PercentFormatter

from experiments.analysis.paper.claims.measures import Study
from experiments.analysis.paper.figures import FIGURE8_SERIES, TABLE1_SERIES, Series, available
from experiments.analysis.render import plots
from experiments.analysis.render.document import Block, Picture
from experiments.analysis.render.text import span
from experiments.analysis.runs import NoRuns, select, up_to
from experiments.analysis.stats.censored import survival

CAPTION = (
    "Kaplan–Meier curves with 95% bands, over the largest quarter of each range of N. A cross "
    "is a run that hit the budget. On the right each of the three RunSeqs has a budget of its own."
)


def explain(study: Study, folder: Path) -> list[Block]:
    panels = {}
    with suppress(NoRuns):
        panels["Table 1"] = available(study.runs, TABLE1_SERIES)
    with suppress(NoRuns):
        panels["To the third solution"] = {
            series: up_to(select(study.runs, series.experiment), 3)
            for series in available(study.runs, FIGURE8_SERIES)
        }
    if not panels:
        raise NoRuns("no runs of Experiments 1 to 4")
    with plots.figure(folder, "survival", columns=len(panels), size=(7, 3.9), sharey=True) as axes:
        for ax, (title, curves) in zip(axes, panels.items(), strict=True):
            sizes = pd.concat(curves.values())["n"].drop_duplicates()
            sizes = sizes[sizes >= sizes.quantile(0.75)]
            for series, rows in curves.items():
                _draw(ax, series, rows[rows["n"].isin(sizes) & rows["reached"]])
            ax.set(xscale="log", xlabel="Steps", title=f"{title}, N = {span(sizes)}")
        axes[0].set_ylabel("Still unsolved")
        axes[0].yaxis.set_major_formatter(PercentFormatter(1))
        plots.legend(axes[0])
    return [Picture("survival", CAPTION)]


def _draw(ax: Axes, series: Series, rows: pd.DataFrame) -> None:
    if rows.empty:
        return
    steps, style = rows["steps"].clip(lower=1), plots.series_style(series.style)
    curve = survival(steps, rows["solved"])
    x, y = [steps.min() * 0.8, *curve["cost"]], [1, *curve["unsolved"]]
    ax.step(x, y, where="post", label=series.label, markevery=0.15, **style)
    band = (curve["cost"], curve["low"], curve["high"])
    ax.fill_between(*band, step="post", color=style["color"], alpha=0.15, lw=0)
    cut = curve[curve["cost"].isin(steps[~rows["solved"]])]
    ax.plot(cut["cost"], cut["unsolved"], "x", color=style["color"], ms=5.5, mew=0.8)
