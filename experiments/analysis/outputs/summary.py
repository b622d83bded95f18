"""The table and plot of an experiment or sweep that names no outputs of its own."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from rich.console import Console

from experiments.analysis.render import plots
from experiments.analysis.render.tables import Table
from experiments.analysis.render.text import escape_plot
from experiments.analysis.settings import NAMES, varied
from experiments.analysis.stats.censored import estimates, summarise

TELLS_APART = None  # every setting
MOST_CURVES = 10
MOST_ROWS = 60
NOTE = (
    "Expected cost is all that the runs spent over the solutions they found, with a 95% bootstrap "
    "interval; ≥ marks a lower bound. A later RunSeq counts the groups that began it."
)


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    runs, keys = _with_keys(runs)
    costs = [cost for cost in ("steps", "seconds") if runs[cost].notna().any()] or ["seconds"]
    points = {cost: summarise(runs, keys, cost) for cost in costs}
    _table(runs, keys, points).write(folder, "summary", console)

    first = points[costs[0]]
    x = _x_axis(first, keys)
    others = [key for key in keys if key != x]
    crowded = len(first[others].drop_duplicates()) > MOST_CURVES
    if x and not crowded:
        _plot_curves(points, x, others, folder)
    elif x and len(first) > MOST_ROWS:
        console.print(f"The plot shows the first {MOST_CURVES} curves; the table has them all.")
        _plot_curves(points, x, others, folder)
    else:
        if len(first) > MOST_ROWS:
            console.print(f"The plot shows the first {MOST_ROWS} rows; the table has them all.")
        _plot_rows(points, keys, folder)


def _with_keys(runs: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """The runs, and the columns that tell their points apart."""
    settings = varied(runs).assign(run_seq=runs["run_seq"])
    keys = [name for name, values in settings.items() if values.nunique(dropna=False) > 1]
    return runs.assign(**settings[keys]), keys or ["experiment"]


def _table(runs: pd.DataFrame, keys: list[str], points: dict[str, pd.DataFrame]) -> Table:
    first = next(iter(points.values()))
    data = first[[*keys, "runs", "solved", "budget_hits", "unreached"]].copy()
    shown = first[keys].map(lambda value: f"{value:g}" if isinstance(value, float) else value)
    shown["solved"] = first["solved"].astype(str) + "/" + first["runs"].astype(str)
    for column, heading in (("budget_hits", "budget hits"), ("unreached", "never began")):
        if first[column].any():
            shown[heading] = first[column]
    measures = {f"expected {cost}": frame for cost, frame in points.items()}
    if "steps" in points:
        measures = {"median steps": summarise(runs, keys, "steps", median=True), **measures}
    for heading, frame in measures.items():
        shown[heading] = estimates(frame)
        columns = [estimate.columns(heading.replace(" ", "_")) for estimate in shown[heading]]
        data = data.join(pd.DataFrame(columns))
    return Table(f"Summary of {', '.join(runs['experiment'].unique())}", shown, NOTE, data)


def _x_axis(points: pd.DataFrame, keys: list[str]) -> str | None:
    """The numeric key with the most values, if curves can be drawn along it."""
    numeric = [
        key
        for key in keys
        if points[key].dtype.kind in "iuf"
        and points[key].notna().all()
        and key != "run_seq"
        and len(points.drop_duplicates([k for k in keys if k != key] or "runs")) < len(points)
    ]
    return max(numeric, key=lambda key: points[key].nunique(), default=None)


def _label(keys: list[str], values: Sequence[object]) -> str:
    parts = [
        str(value) if key in (*NAMES, "instance") else f"{key}={value}"
        for key, value in zip(keys, values, strict=True)
    ]
    label = ", ".join(filter(None, parts))
    return label if len(label) <= 60 else f"{label[:25]}…{label[-34:]}"


def _plot_curves(points: dict[str, pd.DataFrame], x: str, others: list[str], folder: Path) -> None:
    with plots.figure(folder, "summary", columns=len(points), size=(7, 3.8)) as axes:
        longest = 0
        for ax, (cost, frame) in zip(axes, points.items(), strict=True):
            curves = list(frame.groupby(others, dropna=False)) if others else [((), frame)]
            for index, (values, curve) in enumerate(curves[:MOST_CURVES]):
                longest = max(longest, len(label := _label(others, values)))
                plots.draw_curve(ax, curve, x, label, index)
            ax.set(xlabel=escape_plot(x), ylabel=f"{plots.LABELS[cost]} per solution")
            if _spans_decades(frame["value"], 1):
                ax.set_yscale("log")
            if _spans_decades(frame[x], 1.5) and frame[x].min() > 0:
                ax.set_xscale("log")
            elif frame[x].dtype.kind in "iu":
                ax.xaxis.set_major_locator(MaxNLocator("auto", integer=True))
        plots.legend(axes[0], columns=3 if longest < 30 else 2 if longest < 50 else 1)


def _plot_rows(points: dict[str, pd.DataFrame], keys: list[str], folder: Path) -> None:
    count = min(len(next(iter(points.values()))), MOST_ROWS)
    size = (plots.PAGE_WIDTH, 1.3 + 0.2 * count)
    with plots.figure(folder, "summary", columns=len(points), size=size, sharey=True) as axes:
        for ax, (cost, frame) in zip(axes, points.items(), strict=True):
            _draw_rows(ax, frame.head(count), keys)
            ax.set_xlabel(f"{plots.LABELS[cost]} per solution")
        plots.legend(axes[0])


def _draw_rows(ax: Axes, points: pd.DataFrame, keys: list[str]) -> None:
    y, colour = pd.Series(range(len(points))), plots.COLOURS[0]
    ax.hlines(y, points["low"], plots.upper_end(points), color=colour)
    ax.plot(points["value"], y, "o", color=colour, markersize=4)
    plots.mark_censored(ax, points["value"], y, points, colour)
    rows = points[keys].itertuples(index=False)
    ax.set_yticks(y, [escape_plot(_label(keys, row)) for row in rows])
    ax.set_ylim(len(points) - 0.5, -0.5)
    if _spans_decades(points["value"], 1):
        ax.set_xscale("log")


def _spans_decades(values: pd.Series, decades: float) -> bool:
    positive = values[values > 0]
    return bool(len(positive) and positive.max() >= positive.min() * 10**decades)
