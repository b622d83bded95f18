"""Figure 7: (a) the last RunSeq of Experiments 1 to 3, and (b) their first."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure
from rich.console import Console

from experiments.analysis.paper import figures
from experiments.analysis.paper.figures import TABLE1_SERIES, PrintedLine, Series
from experiments.analysis.render import plots
from experiments.analysis.render.document import Block, Picture

EXPERIMENTS = ("exp1", "exp2", "exp3")
TELLS_APART = ("experiment", "n")
TITLES = {
    "fig7a": "Figure 7(a). The last RunSeq of Experiments 1 to 3",
    "fig7b": "Figure 7(b). The first RunSeq of Experiments 1 to 3",
}
CAPTION = (
    "Our expected effort with 95% bands, and dashed, the lines that the paper fits in its Table 1. "
    + figures.CLOCK_CAPTION
)


def write(runs: pd.DataFrame, folder: Path, console: Console) -> list[Block]:
    curves = figures.efforts(figures.available(runs, TABLE1_SERIES))
    for name in TITLES:
        plots.save(_draw(curves, name), folder, name)
    return [Picture(name, f"{title}. {CAPTION}") for name, title in TITLES.items()]


def plot(runs: pd.DataFrame, name: str) -> Figure:
    return _draw(figures.efforts(figures.available(runs, TABLE1_SERIES)), name)


@plots.styled
def _draw(every: dict[Series, pd.DataFrame], name: str) -> Figure:
    clock = figures.fit_clock(PrintedLine.of(each).beside(points) for each, points in every.items())
    curves = {
        replace(series, label=f"ours: {series.label}"): every[series]
        for series in _chosen(list(every), name)
    }
    lines = {series: PrintedLine.of(series) for series in curves}

    whole, (linear, logarithmic) = plots.panels(columns=2, size=(plots.PAGE_WIDTH, 3.7))
    for ax in linear, logarithmic:
        figures.draw_efforts(ax, curves)
    plots.log_scale(logarithmic)
    top = highest = max(points["value"].max() for points in curves.values()) * 1.05
    if clock:
        top = max(line.seconds.max() for line in lines.values()) / clock * 1.25
        for ax in linear, logarithmic:
            for series, line in lines.items():
                line.draw(ax, clock, plots.COLOURS[series.style])
    figures.linear_scale(linear, top)
    linear.set_title("Linear scale" + ", cut off at the top" * bool(highest > top))
    logarithmic.set_title("Logarithmic scale")
    plots.legend(linear, columns=2, last=[line.label for line in lines.values() if clock])
    if clock:
        figures.show_seconds(linear, clock)
        figures.show_seconds(logarithmic, clock)
    plots.headline(whole, TITLES[name])
    return whole


def _chosen(every: list[Series], name: str) -> list[Series]:
    """Of each experiment, the last RunSeq for (a) and the first for (b)."""
    ordered = every if name == "fig7a" else reversed(every)
    chosen = {series.experiment: series for series in ordered}.values()
    return [series for series in every if series in chosen]


PLOTS = {name: partial(plot, name=name) for name in TITLES}
