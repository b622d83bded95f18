"""The palette, and the way that curves and censored runs are drawn."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.lines import Line2D

from experiments.analysis.render.canvas import PAGE_WIDTH, figure, headline, panels, save, styled
from experiments.analysis.render.text import escape_plot

__all__ = ["PAGE_WIDTH", "figure", "headline", "panels", "save", "styled"]

# For series that are merely different: the strongest contrasts first, and safe for colour-blind
# readers. Markers differ too, for print. Black is kept for the paper's values, grey for guides.
PALETTE = {
    "blue": "#0b5aa2",
    "vermilion": "#d55e00",
    "green": "#00795a",
    "purple": "#a8479b",
    "sky": "#74c0ee",
    "gold": "#c9b000",
    "mint": "#5fcfa4",
    "wine": "#701c32",
    "azure": "#2f8fd8",
    "pink": "#ee8fb8",
}
COLOURS = [to_rgb(colour) for colour in PALETTE.values()]
OURS, THEIRS, GUIDE = COLOURS[0], "black", "0.55"
MARKERS = ["o", "s", "D", "v", "P", "p", "h", "<", ">", "*"]
LABELS = {
    "n": "Board size N",
    "effort": "Effort (actions × N)",
    "steps": "Steps",
    "seconds": "CPU time (s)",
}
FEW_POINTS, MANY_POINTS = 8, 60  # a few have bars in place of a band; more than many, no markers
_MARKS: dict[str, dict[str, Any]] = {
    "some runs hit the budget": {"marker": "x", "markersize": 5.5},
    "lower bound only": {"marker": "^", "markersize": 5.5, "markerfacecolor": "white"},
    "some groups never got this far": {"marker": "o", "markersize": 7, "markerfacecolor": "none"},
}


def hue(name: str) -> int:
    """The index of a colour of the palette, for a series that has it in every figure."""
    return list(PALETTE).index(name)


def series_style(index: int) -> dict[str, Any]:
    return {"color": COLOURS[index % len(COLOURS)], "marker": MARKERS[index % len(MARKERS)]}


def draw_curve(ax: Axes, points: pd.DataFrame, x: str, label: str = "", index: int = 0) -> None:
    """Draw rows of `censored.summarise` against `x`: line, 95% intervals and censoring marks."""
    points, style = points.sort_values(x), series_style(index)
    size = 4 if len(points) <= FEW_POINTS else 2.5 if len(points) <= MANY_POINTS else 0
    ax.plot(points[x], points["value"], label=escape_plot(label), ms=size, mew=0, **style)
    high = upper_end(points)
    if len(points) > FEW_POINTS:
        ax.fill_between(points[x], points["low"], high, color=style["color"], alpha=0.2, lw=0)
    else:
        ax.vlines(points[x], points["low"], high, color=style["color"], lw=0.8)
    mark_censored(ax, points[x], points["value"], points, style["color"])


def draw_rows(ax: Axes, points: pd.DataFrame, labels: Sequence[str]) -> None:
    """Draw rows of `censored.summarise` one below the other: dot, 95% bar and censoring marks."""
    y, known = pd.Series(range(len(points)), points.index), ~points["at_least"].astype(bool)
    ax.hlines(y, points["low"], upper_end(points), color=OURS)
    ax.plot(points["value"].where(known), y, "o", color=OURS, markersize=4)
    mark_censored(ax, points["value"], y, points, OURS, sideways=True)
    ax.set_yticks(y, [escape_plot(label) for label in labels])
    ax.set_ylim(len(points) - 0.5, -0.5)


def upper_end(points: pd.DataFrame) -> pd.Series:
    """An interval without an upper end is drawn up to the estimate; its point carries a mark."""
    return points["high"].where(np.isfinite(points["high"]), points["value"])


def draw_solved(ax: Axes, runs: pd.DataFrame, cost: str, label: str, index: int) -> None:
    """The share of runs solved within each cost, up to the most that any of them spent."""
    ended = runs[runs[cost] > 0].sort_values(cost)
    at_once = runs["solved"].sum() - ended["solved"].sum()
    x = [*ended[cost].head(1), *ended[cost]]
    solved = np.cumsum([at_once, *ended["solved"]]) / len(runs)
    style = {"label": escape_plot(label), "markevery": [-1], "ms": 4, **series_style(index)}
    if x:
        ax.step(x, solved, where="post", **style)
    ax.set(xscale="log", ylim=(-0.03, 1.03))


def mark_censored(
    ax: Axes, x: pd.Series, y: pd.Series, points: pd.DataFrame, colour: Any, sideways: bool = False
) -> None:
    """Mark the points whose runs did not all finish; `legend` explains the marks."""
    bound, known = points["at_least"].astype(bool), points["value"].notna()
    chosen = [(points["budget_hits"] > 0) & ~bound, bound, points["unreached"] > 0]
    for (meaning, mark), meant in zip(_MARKS.items(), chosen, strict=True):
        if (where := meant & known).any():
            drawn: dict[str, Any] = {**mark, "gid": meaning}
            if sideways and mark["marker"] == "^":
                drawn["marker"] = ">"
            ax.plot(x[where], y[where], ls="", color=colour, mew=0.8, **drawn)


def legend(ax: Axes, columns: int = 3, last: Sequence[str] = ()) -> None:
    """One legend below the whole figure: its series, its censoring marks, and the labels `last`."""
    entries: dict[str, Any] = {}
    for panel in ax.figure.axes:
        handles, labels = panel.get_legend_handles_labels()
        entries |= dict(zip(labels, handles, strict=True))
    used = {line.get_gid(): line.get_marker() for panel in ax.figure.axes for line in panel.lines}
    for meaning, mark in _MARKS.items():
        if meaning in used:
            drawn: dict[str, Any] = mark | {"marker": used[meaning]}
            entries[meaning] = Line2D([], [], ls="", color="0.25", mew=0.8, **drawn)
    for label in last:
        entries[label] = entries.pop(label)
    if entries:
        ax.figure.legend(entries.values(), entries, loc="outside lower center", ncols=columns)


def log_scale(ax: Axes) -> None:
    """A logarithmic y axis, unless nothing positive has been drawn on it."""
    if any((np.asarray(line.get_ydata(), dtype=float) > 0).any() for line in ax.lines):
        ax.set_yscale("log")
