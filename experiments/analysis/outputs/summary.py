"""The table and plot of an experiment or sweep that names no outputs of its own."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from rich.console import Console

from experiments.analysis.render import plots
from experiments.analysis.render.tables import Table
from experiments.analysis.render.text import escape_plot, natural
from experiments.analysis.settings import NAMES, varied, written
from experiments.analysis.stats.censored import estimates, summarise

TELLS_APART = None  # every setting
MOST_CURVES = 10
MOST_ROWS = 60
NOTE = (
    "Expected cost is all that the runs spent over the solutions they found, with a 95% bootstrap "
    "interval, which is too narrow for only a few runs; ≥ marks a lower bound. A later RunSeq "
    "counts the groups that began it."
)


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    runs, keys, points = _points(runs)
    _table(runs, keys, points).write(folder, "summary", console)
    plots.save(_draw(keys, points), folder, "summary")


def plot(runs: pd.DataFrame) -> Figure:
    _, keys, points = _points(runs)
    return _draw(keys, points)


def _points(runs: pd.DataFrame) -> tuple[pd.DataFrame, list[str], dict[str, pd.DataFrame]]:
    """The runs, the columns that tell their points apart, and each expected cost at each point."""
    settings = varied(runs).assign(run_seq=runs["run_seq"])
    keys = [name for name, values in settings.items() if values.nunique(dropna=False) > 1]
    keys = keys or ["experiment"]
    runs = runs.assign(**{key: _ordered(settings[key]) for key in keys})
    costs = [cost for cost in ("steps", "seconds") if runs[cost].notna().any()] or ["seconds"]
    return runs, keys, {cost: summarise(runs, keys, cost) for cost in costs}


def _ordered(values: pd.Series) -> pd.Series:
    """Variants sort as their file has them, and other text with exp9 before exp10."""
    if values.dtype.kind in "iufb":
        return values
    order = list(values.dropna().unique())
    if values.name not in ("scenario", "variant"):
        order.sort(key=lambda value: natural(str(value)))
    return values.astype(pd.CategoricalDtype(order))


def _table(runs: pd.DataFrame, keys: list[str], points: dict[str, pd.DataFrame]) -> Table:
    first = next(iter(points.values()))
    data = first[[*keys, "runs", "solved", "budget_hits", "unreached"]].copy()
    shown = first[keys].astype(object).map(lambda value: None if pd.isna(value) else written(value))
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
    # A step means something else to each solver, so between solvers only time can be compared.
    lesser = "expected steps" if "solver" in keys or len(points) == 1 else "expected seconds"
    optional = ["never began", "budget hits", lesser, "median steps"]
    title = f"Summary of {', '.join(sorted(runs['experiment'].unique(), key=natural))}"
    return Table(title, shown, NOTE, data, optional=optional)


@plots.styled
def _draw(keys: list[str], points: dict[str, pd.DataFrame]) -> Figure:
    first = next(iter(points.values()))
    x = _x_axis(first, keys)
    others = [key for key in keys if key != x]
    curves = len(first[others].drop_duplicates()) if others else 1
    if x and (curves <= MOST_CURVES or len(first) > MOST_ROWS):
        whole, shown = _plot_curves(points, x, others), f"{MOST_CURVES} of {curves:,} curves"
        left_out = curves > MOST_CURVES
    else:
        whole, shown = _plot_rows(points, keys), f"{MOST_ROWS} of {len(first):,} rows"
        left_out = len(first) > MOST_ROWS
    title = "Expected cost of a solution, with 95% intervals"
    plots.headline(whole, title + f": the first {shown}" * left_out)
    return whole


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
        str(value) if key in (*NAMES, "instance") else f"{key}={written(value)}"
        for key, value in zip(keys, values, strict=True)
    ]
    label = ", ".join(filter(None, dict.fromkeys(parts)))
    return label if len(label) <= 60 else f"{label[:25]}…{label[-34:]}"


def _plot_curves(points: dict[str, pd.DataFrame], x: str, others: list[str]) -> Figure:
    whole, axes = plots.panels(columns=len(points), size=(plots.PAGE_WIDTH, 3.9))
    longest = 0
    for ax, (cost, frame) in zip(axes, points.items(), strict=True):
        curves = (
            list(frame.groupby(others, dropna=False, observed=True)) if others else [((), frame)]
        )
        for index, (values, curve) in enumerate(curves[:MOST_CURVES]):
            longest = max(longest, len(label := _label(others, values)))
            plots.draw_curve(ax, curve, x, label, index)
        ax.set(xlabel="Size n" if x == "n" else escape_plot(x), ylabel=plots.LABELS[cost])
        if _spans_decades(frame["value"], 1):
            ax.set_yscale("log")
        if _spans_decades(frame[x], 1.5) and frame[x].min() > 0:
            ax.set_xscale("log")
        elif frame[x].dtype.kind in "iu":
            ax.xaxis.set_major_locator(MaxNLocator("auto", integer=True))
    plots.legend(axes[0], columns=3 if longest < 30 else 2 if longest < 50 else 1)
    return whole


def _plot_rows(points: dict[str, pd.DataFrame], keys: list[str]) -> Figure:
    count = min(len(next(iter(points.values()))), MOST_ROWS)
    size = (plots.PAGE_WIDTH, 1.4 + 0.2 * count)
    whole, axes = plots.panels(columns=len(points), size=size, sharey=True)
    for ax, (cost, frame) in zip(axes, points.items(), strict=True):
        rows = frame.head(count)
        plots.draw_rows(ax, rows, [_label(keys, row) for row in rows[keys].itertuples(index=False)])
        ax.set_xlabel(plots.LABELS[cost])
        if _spans_decades(rows["value"], 1):
            ax.set_xscale("log")
    plots.legend(axes[0])
    return whole


def _spans_decades(values: pd.Series, decades: float) -> bool:
    positive = values[values > 0]
    return bool(len(positive) and positive.max() >= positive.min() * 10**decades)


PLOTS = {"summary": plot}
