"""The table and plot of an experiment or sweep that names no outputs of its own."""

from pathlib import Path

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from rich.console import Console

from experiments.analysis import style
from experiments.analysis.settings import NAMES, varied, written
from experiments.analysis.stats.censored import estimates, summarise
from experiments.analysis.tables import Table
from experiments.analysis.text import escape_plot, natural

TELLS_APART = None  # every setting
MOST_CURVES = 10
MOST_ROWS = 60
NOTE = (
    "Expected cost is all that the runs spent, divided by the number of solutions that they found. "
    "Brackets are 95% intervals, which are too narrow if there are only a few runs. ≥ marks a "
    "lower bound. The cost of a later RunSeq counts only the groups that began it."
)


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    runs, keys, points = _points(runs)
    _table(runs, keys, points).write(folder, "summary", console)
    style.save(_draw(keys, points), folder, "summary")


def plot(runs: pd.DataFrame) -> Figure:
    _, keys, points = _points(runs)
    return _draw(keys, points)


def _points(runs: pd.DataFrame) -> tuple[pd.DataFrame, list[str], dict[str, pd.DataFrame]]:
    """Return the runs, the columns that tell their points apart, and the costs at each point."""
    settings = varied(runs).assign(run_seq=runs["run_seq"])
    keys = [name for name, values in settings.items() if values.nunique(dropna=False) > 1]
    keys = keys or ["experiment"]
    runs = runs.assign(**{key: _ordered(settings[key]) for key in keys})
    costs = [cost for cost in ("steps", "seconds") if runs[cost].notna().any()] or ["seconds"]
    return runs, keys, {cost: summarise(runs, keys, cost) for cost in costs}


def _ordered(values: pd.Series) -> pd.Series:
    """Give text an order: variants as their file lists them, and other text exp9 before exp10."""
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


@style.themed
def _draw(keys: list[str], points: dict[str, pd.DataFrame]) -> Figure:
    """Draw curves along the setting with the most values, or else a row for each point."""
    first = next(iter(points.values()))
    x = _x_axis(first, keys)
    names = _labels(first, [key for key in keys if key != x])
    if names.nunique() > MOST_CURVES and len(first) <= MOST_ROWS:
        x, names = None, _labels(first, keys)
    kind, most = ("curves", MOST_CURVES) if x else ("rows", MOST_ROWS)
    shown = list(names.unique()[:most])
    title = "Expected cost of a solution, with 95% intervals"
    if names.nunique() > most:
        title += f": the first {most} of {names.nunique():,} {kind}"
    height = 3.9 if x else 1.5 + 0.2 * len(shown)
    figure, axes = style.panels(title, columns=len(points), height=height, sharey=not x)
    for ax, (cost, frame) in zip(axes, points.items(), strict=True):
        frame = frame.assign(name=names)[names.isin(shown)]
        if x:
            _draw_curves(ax, frame.assign(series=frame["name"], along=frame[x]), shown)
            ax.set(xlabel="Size n" if x == "n" else escape_plot(x), ylabel=style.LABELS[cost])
        else:
            style.dots(ax, frame.assign(series="", label=frame["name"]), shown)
            ax.set_xlabel(style.LABELS[cost])
        if _spans_decades(frame["value"], 1):
            style.log_scale(ax, "y" if x else "x")
    longest = max(map(len, shown)) if x else 0
    style.legend(figure, columns=3 if longest < 30 else 2 if longest < 50 else 1)
    return figure


def _draw_curves(ax: Axes, points: pd.DataFrame, order: list[str]) -> None:
    style.curves(ax, points, "along", order)
    if _spans_decades(points["along"], 1.5) and points["along"].min() > 0:
        ax.set_xscale("log")
    elif points["along"].dtype.kind in "iu":
        ax.xaxis.set_major_locator(MaxNLocator("auto", integer=True))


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


def _labels(points: pd.DataFrame, keys: list[str]) -> pd.Series:
    """A name for each point. Long ones are cut short, unless two would then be the same."""

    def label(row: dict[str, object]) -> str:
        bare = (*NAMES, "instance")
        parts = [str(row[key]) if key in bare else f"{key}={written(row[key])}" for key in keys]
        return ", ".join(filter(None, dict.fromkeys(parts)))

    whole = pd.Series([label(row) for row in points.to_dict("records")], points.index)
    short = whole.where(whole.str.len() <= 60, whole.str[:25] + "…" + whole.str[-34:])
    return short if short.nunique() == whole.nunique() else whole


def _spans_decades(values: pd.Series, decades: float) -> bool:
    positive = values[values > 0]
    return bool(len(positive) and positive.max() >= positive.min() * 10**decades)


PLOTS = {"summary": plot}
