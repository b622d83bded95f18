"""How far single runs scatter, which is why a few of them say little."""

from pathlib import Path

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import PercentFormatter

from experiments.analysis.paper.claims.study import Study
from experiments.analysis.paper.explanations.regression import from_to
from experiments.analysis.paper.figures import TABLE1_SERIES, Series, available
from experiments.analysis.render import plots
from experiments.analysis.render.document import Block, Picture
from experiments.analysis.runs import NoRuns
from experiments.analysis.stats.censored import survival

FEWEST_RUNS = 10
CAPTION = (
    "The share of runs still unsolved on Table 1's largest board (Kaplan–Meier curves). A cross "
    "marks runs that hit the budget. A steep curve is a steady setting."
)


def explain(study: Study, folder: Path) -> list[Block]:
    found = available(study.runs, TABLE1_SERIES)
    n = min(rows["n"].max() for rows in found.values())
    boards = {series: rows[rows["n"] == n] for series, rows in found.items()}
    curves = {
        series: survival(rows["steps"].clip(lower=1), rows["solved"])
        for series, rows in boards.items()
        if len(rows) >= FEWEST_RUNS and rows["reached"].all()
    }
    spreads = list(filter(None, map(spread, curves.values())))
    if not spreads:
        raise NoRuns(f"no setting has {FEWEST_RUNS} runs at N = {n}, nine in ten of them solved")
    headline = f"At N = {n:,} a slow run takes {from_to(spreads)} times the steps of a fast one"
    with plots.figure(folder, "survival", size=(6.4, 3.6)) as (ax,):
        for series, curve in curves.items():
            _draw(ax, series, curve, boards[series])
        ax.set(xscale="log", xlabel="Steps", ylabel="Runs still unsolved")
        plots.headline(ax.figure, headline)
        ax.yaxis.set_major_formatter(PercentFormatter(1))
        plots.legend(ax)
    finding = (
        f"**{headline}**, with the same settings. Slow and fast are the 90th and the 10th "
        f"percentile, which are known for {len(spreads)} of Table 1's {len(TABLE1_SERIES)} lines. "
        "The prediction intervals are wide because they carry this scatter."
    )
    return [finding, Picture("survival", CAPTION)]


def spread(curve: pd.DataFrame) -> float | None:
    """The 90th percentile of the cost over the 10th, unless the budget hides the former."""
    unsolved = curve["unsolved"].round(9)
    fast, slow = (curve.loc[unsolved <= share, "cost"] for share in (0.9, 0.1))
    return float(slow.min() / fast.min()) if len(slow) else None


def _draw(ax: Axes, series: Series, curve: pd.DataFrame, rows: pd.DataFrame) -> None:
    colour = plots.series_style(series.style)["color"]
    x, y = [curve["cost"].min(), *curve["cost"]], [1, *curve["unsolved"]]
    ax.step(x, y, where="post", label=series.label, color=colour)
    cut = curve[curve["cost"].isin(rows.loc[~rows["solved"], "steps"])]
    ax.plot(cut["cost"], cut["unsolved"], "x", color=colour, ms=5.5, mew=0.8)
