"""The forest plot: each ratio that the paper prints, beside ours and our prediction of it."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from experiments.analysis.paper.claims.summary import TABLES, printed_ratios, sample_size
from experiments.analysis.paper.claims.verdicts import (
    INSIDE,
    NOT_REPLICATED,
    OUTSIDE,
    REPLICATED,
)
from experiments.analysis.render import plots

HEADINGS = {
    "table1": "Does selection save time?",
    "table2": "Do larger weights save time?",
    "table3": "Does Least-P beat Coop-P?",
}
CAPTION = (
    "The paper's ratios of runtimes against ours. A ratio below 1 is the effect that the paper "
    "claims. The pale bar is where 95% of its ratios would fall if it had made its few runs with "
    "our model; the dot is our own estimate from many more runs, with its 95% interval."
)
_ENDS = ["paper_value", "predicted_low", "predicted_high", "low", "high"]
ANSWER_COLUMNS = {
    "verdict": (1.02, "Effect in\nour model"),
    "paper_fits": (1.31, "Paper's\nnumber"),
}
_PREDICTION = "#c3dbf0"
_WARNING = plots.PALETTE["vermilion"]
_INK = {REPLICATED: "0.15", INSIDE: "0.15", NOT_REPLICATED: _WARNING, OUTSIDE: _WARNING}


@plots.styled
def plot(verdicts: pd.DataFrame) -> Figure:
    whole, (ax,) = plots.panels(size=(7.6, 6.0))
    whole.set_layout_engine("none")  # the columns of text have fixed places
    ax.set_position((0.36, 0.125, 0.41, 0.82))
    ax.set(xscale="log", xlim=_limits(verdicts), xlabel="Ratio (1 is no effect)", yticks=[])
    y = 0.0
    for table, (name, _) in TABLES.items():
        heading = f"{HEADINGS[table]} ({name}; {sample_size(table)})"
        _write(ax, -0.86, y, heading, weight="bold", backgroundcolor="white")
        rows = printed_ratios(verdicts, table)
        _draw_rows(ax, rows.assign(y=y + 1 + np.arange(len(rows))))
        y += len(rows) + 1.4
    for x, title in ANSWER_COLUMNS.values():
        _write(ax, x, -0.3, title, weight="bold")
    ax.axvline(1, color=plots.GUIDE, lw=0.9, zorder=1.5)
    ax.set_ylim(y - 0.7, -0.8)
    ax.spines["left"].set_visible(False)
    plots.headline(whole, "The paper's ratios of runtimes, against ours")
    handles, labels = ax.get_legend_handles_labels()
    entries = dict(zip(labels, handles, strict=True))
    whole.legend(entries.values(), entries, loc="lower center", ncols=3)
    return whole


def _limits(verdicts: pd.DataFrame) -> tuple[float, float]:
    """Room for every end that is known. An interval without an end runs to the edge."""
    ends = verdicts.loc[verdicts["paper_value"].notna(), _ENDS].to_numpy(float)
    known = [1, *ends[np.isfinite(ends) & (ends > 0)]]
    return min(known) / 1.25, max(known) * 1.25


def _draw_rows(ax: Axes, rows: pd.DataFrame) -> None:
    ends = rows[_ENDS].clip(*ax.get_xlim())
    y, known = rows["y"], rows["least"] == rows["most"]
    ax.plot(rows["paper_value"], y, "D", ms=4.5, color=plots.THEIRS, zorder=4, label="the paper")
    ax.hlines(y, ends["low"], ends["high"], color=plots.OURS, lw=1.3, zorder=3)
    estimate = rows["least"].where(known)
    ax.plot(estimate, y, "o", ms=4.5, color=plots.OURS, zorder=3, label="our model")
    label = "95% prediction at the paper's sample size"
    ax.hlines(y, ends["predicted_low"], ends["predicted_high"], _PREDICTION, lw=8, label=label)
    for row in rows.to_dict("records"):
        _write(ax, -0.83, row["y"], row["label"])
        for column, (x, _) in ANSWER_COLUMNS.items():
            answer = row[column]
            _write(ax, x, row["y"], answer, color=_INK.get(answer, "0.45"))


def _write(ax: Axes, x: float, y: float, text: str, **style: Any) -> None:
    """At a row of the plot, and at `x` in widths of the plot from its left edge."""
    ax.text(x, y, text, transform=ax.get_yaxis_transform(), va="center", size=8, **style)
