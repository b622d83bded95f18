"""The look of every figure, and the way that censored runs are drawn."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from experiments.analysis.render.text import SETTING, escape_plot
from experiments.analysis.stats.censored import survival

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
    "pink": "#f0a3c8",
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
PAGE_WIDTH = 7.0  # inches: both columns of a journal page

_STYLE: Any = {
    **sns.axes_style("ticks"),
    **sns.plotting_context("paper"),
    "font.family": "DejaVu Sans",  # ships with matplotlib, so figures look alike everywhere
    "axes.grid": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlelocation": "left",
    "grid.color": "0.92",
    "legend.frameon": False,
    "legend.fontsize": 8,
    "lines.markersize": 3,
    "pdf.fonttype": 42,  # journals refuse Type 3 fonts
}
_MARKS: dict[str, dict[str, Any]] = {
    "some runs hit the budget": {"marker": "x", "markersize": 5.5},
    "lower bound only": {"marker": "^", "markersize": 5.5, "markerfacecolor": "white"},
    "some groups never got this far": {"marker": "o", "markersize": 7, "markerfacecolor": "none"},
}


@contextmanager
def figure(
    folder: Path,
    name: str,
    rows: int = 1,
    columns: int = 1,
    size: tuple[float, float] | None = None,
    **subplots: Any,
) -> Iterator[list[Axes]]:
    """Yield a flat list of styled axes, then save them as name.png and name.pdf."""
    with matplotlib.rc_context(_STYLE):
        size = size or (PAGE_WIDTH if columns > 1 else 5.5, 0.9 + 2.5 * rows)
        canvas = Figure(figsize=size, layout="constrained")
        yield list(canvas.subplots(rows, columns, squeeze=False, **subplots).flat)
        if setting := SETTING.get():
            title = f"{canvas.get_suptitle()} ({escape_plot(setting)})".strip()
            canvas.suptitle(title, x=0.01, ha="left", size="medium")
        canvas.savefig(folder / f"{name}.png", dpi=300)
        canvas.set_layout_engine("none")  # laying out is half the cost of saving
        canvas.savefig(folder / f"{name}.pdf", metadata={"CreationDate": None})


def hue(name: str) -> int:
    """The index of a colour of the palette, for a series that has it in every figure."""
    return list(PALETTE).index(name)


def series_style(index: int) -> dict[str, Any]:
    return {"color": COLOURS[index % len(COLOURS)], "marker": MARKERS[index % len(MARKERS)]}


def draw_curve(ax: Axes, points: pd.DataFrame, x: str, label: str = "", index: int = 0) -> None:
    """Draw rows of `censored.summarise` against `x`: line, 95% band and censoring marks."""
    points, style = points.sort_values(x), series_style(index)
    ax.plot(points[x], points["value"], label=escape_plot(label), markeredgewidth=0, **style)
    high = upper_end(points)
    if len(points) > 1:
        ax.fill_between(points[x], points["low"], high, color=style["color"], alpha=0.2, lw=0)
    else:
        ax.vlines(points[x], points["low"], high, color=style["color"])
    mark_censored(ax, points[x], points["value"], points, style["color"])


def upper_end(points: pd.DataFrame) -> pd.Series:
    """An interval without an upper end is drawn up to the estimate; its point carries a mark."""
    return points["high"].where(np.isfinite(points["high"]), points["value"])


def draw_solved(ax: Axes, runs: pd.DataFrame, cost: str, label: str, index: int) -> None:
    """The share of runs solved within each cost, up to the most that any of them spent."""
    curve, style = survival(runs[cost], runs["solved"]), series_style(index)
    curve = curve[curve["cost"] > 0]
    x = curve["cost"]
    ax.step(
        x, 1 - curve["unsolved"], where="post", label=escape_plot(label), markevery=0.15, **style
    )
    band = 1 - curve["high"], 1 - curve["low"]
    ax.fill_between(x, *band, step="post", color=style["color"], alpha=0.12, lw=0)
    ax.set(xscale="log", ylim=(-0.02, 1.02))


def mark_censored(ax: Axes, x: pd.Series, y: pd.Series, points: pd.DataFrame, colour: Any) -> None:
    """Mark the points whose runs did not all finish; `legend` explains the marks."""
    bound, known = points["at_least"].astype(bool), points["value"].notna()
    chosen = [(points["budget_hits"] > 0) & ~bound, bound, (points["unreached"] > 0) & known]
    for (meaning, mark), where in zip(_MARKS.items(), chosen, strict=True):
        if where.any():
            ax.plot(x[where], y[where], ls="", color=colour, mew=0.8, gid=meaning, **mark)


def legend(ax: Axes, columns: int = 3) -> None:
    """One legend below the whole figure, for every series and censoring mark in it."""
    entries: dict[str, Any] = {}
    for panel in ax.figure.axes:
        handles, labels = panel.get_legend_handles_labels()
        entries |= dict(zip(labels, handles, strict=True))
    used = {line.get_gid() for panel in ax.figure.axes for line in panel.lines}
    for meaning, mark in _MARKS.items():
        if meaning in used:
            entries[meaning] = Line2D([], [], ls="", color="0.25", mew=0.8, **mark)
    if entries:
        ax.figure.legend(entries.values(), entries, loc="outside lower center", ncols=columns)


def log_scale(ax: Axes) -> None:
    """A logarithmic y axis, unless nothing positive has been drawn on it."""
    if any((np.asarray(line.get_ydata(), dtype=float) > 0).any() for line in ax.lines):
        ax.set_yscale("log")
