"""Our seaborn theme, the functions that draw estimates, and saving a figure.

`curves` and `dots` take a tidy table with the columns of `censored.summarise`. Seaborn draws the
estimates. It would work out intervals as if every run had finished, so we add our own.
"""

import io
import math
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import wraps
from itertools import cycle
from pathlib import Path
from typing import Any, ParamSpec

import matplotlib.style
import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from PIL import Image

from experiments.analysis.stats.estimate import number
from experiments.analysis.text import SETTING, escape_plot

# Strongest contrasts first. Black is kept for the paper's values, and grey for guides.
COLOURS = [sns.color_palette("colorblind")[index] for index in (0, 3, 2, 4, 9, 1, 7, 5, 6, 8)]
OURS, THEIRS, GUIDE = COLOURS[0], "black", "0.55"
# A colour means one of the paper's experiments in all its figures. exp3c has exp3's settings.
EXPERIMENT_COLOURS = {
    **dict(zip(("exp1", "exp2", "exp3", "exp4", "exp3b", "large"), COLOURS, strict=False)),
    **dict(zip(("exp5", "exp6", "exp7", "exp8"), sns.color_palette("Purples", 6)[2:], strict=True)),
    **{"exp3c": COLOURS[2], "exp9": "#9c9a2d", "exp10": "#6b3e1e"},
}
GREYS = ["0.1", "0.45", "0.65", "0.3"]  # for series of the paper's report that are no experiment
MARKERS = "osDvPph<>*"
LABELS = {
    "n": "Board size N",
    "effort": "Effort (actions × N)",
    "steps": "Steps",
    "seconds": "CPU time (s)",
}
FEW_POINTS = 8  # a curve of up to so many points has error bars, and a longer one a band
MANY_POINTS = 60  # a curve of more points has no markers
PAGE_WIDTH = 7.0  # inches: both columns of a journal page
SETTING_WIDTH = 75  # characters, in a title
DOTS_PER_INCH = 140  # of the PNG, which is for screens; the PDF is for print

_THEME: Any = {
    **sns.axes_style("whitegrid"),
    **sns.plotting_context("paper", font_scale=0.95),
    "font.family": "DejaVu Sans",  # ships with matplotlib, so figures look alike everywhere
    "axes.titlelocation": "left",
    "axes.titley": 1.0,  # spares a search for the top of the axes at every drawing
    "grid.color": "0.91",
    "legend.frameon": False,
}
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


Data = ParamSpec("Data")


class _Figure(Figure):
    def _repr_png_(self) -> bytes:
        """Let a notebook show the figure, although pyplot does not manage it."""
        self.savefig(picture := io.BytesIO(), format="png", dpi=110)
        return picture.getvalue()


@contextmanager
def theme() -> Iterator[None]:
    """Apply our theme over matplotlib's defaults, and restore the user's settings afterwards."""
    with matplotlib.style.context(["default", _THEME]):
        yield


def themed(draw: Callable[Data, Figure]) -> Callable[Data, Figure]:
    """Decorate a function that makes a figure, so that it draws in our theme."""

    @wraps(draw)
    def plot(*args: Data.args, **kwargs: Data.kwargs) -> Figure:
        with theme():
            return _with_plain_numbers(draw(*args, **kwargs))

    return plot


def panels(
    title: str, rows: int = 1, columns: int = 1, height: float = 4.0, **subplots: Any
) -> tuple[Figure, list[Axes]]:
    """A new figure, and its axes as a flat list."""
    figure = _Figure(figsize=(max(PAGE_WIDTH, 1.8 * columns), height), layout="constrained")
    FigureCanvasAgg(figure)
    lines = [title, *textwrap.wrap(escape_plot(SETTING.get()), SETTING_WIDTH)]
    figure.suptitle("\n".join(lines), x=0.008, ha="left", size=11)
    return figure, list(figure.subplots(rows, columns, squeeze=False, **subplots).flat)


def curves(ax: Axes, points: pd.DataFrame, x: str, order: Sequence[str] = ()) -> None:
    """Draw a line for each `series`, with its intervals and censoring marks if the table has them.

    For a line from the paper, the column `beside` names the series of ours that it goes with. Such
    a line is dashed, in the colour of that series. Colours are assigned in `order`, unless a series
    has a `colour`, or its `experiment` has one.
    """
    if points.empty:
        return
    points = _complete(points)
    beside = points.drop_duplicates("series").set_index("series")["beside"]
    colours = _colours(order, beside.index[beside.isna()]) | _fixed_colours(points)
    longest = points["series"].value_counts()[beside.isna()].max()
    sns.lineplot(
        points,
        x=x,
        y="value",
        hue="series",
        style="series",
        palette=colours | beside.dropna().map(colours).to_dict(),
        markers=dict.fromkeys(beside.index, "o") | dict(zip(colours, cycle(MARKERS))),
        dashes={name: "" if name in colours else (4, 2) for name in beside.index},
        markersize=4 if longest <= FEW_POINTS else 2.8 if longest <= MANY_POINTS else 0,
        markeredgewidth=0,
        estimator=None,
        ax=ax,
    )
    for line in filter(Line2D.is_dashed, ax.lines):
        line.set_marker("")
    for name, part in points.dropna(subset="low").sort_values(x).groupby("series", sort=False):
        ends = part[x], part["low"], _upper_end(part)
        if len(part) > FEW_POINTS:
            ax.fill_between(*ends, color=colours[name], alpha=0.2, lw=0)
        else:
            ax.vlines(*ends, color=colours[name], lw=0.9)
    _mark_censored(ax, points, x, "value", "^")


def dots(ax: Axes, points: pd.DataFrame, labels: Sequence[str]) -> None:
    """Draw a row for each `label`, with a dot and an error bar for each `series`."""
    points = _complete(points)
    rank, names = pd.factorize(points["series"])
    rows = points["label"].map({label: row for row, label in enumerate(labels)})
    points = points.assign(y=rows + 0.6 * (rank - (len(names) - 1) / 2) / len(names))
    colours = _colours([], names) | _fixed_colours(points)
    ax.hlines(points["y"], points["low"], _upper_end(points), list(points["series"].map(colours)))
    sns.scatterplot(points, x="value", y="y", hue="series", palette=colours, s=24, lw=0, ax=ax)
    _mark_censored(ax, points, "value", "y", ">")
    ax.set_yticks(range(len(labels)), [escape_plot(label) for label in labels])
    ax.set(ylim=(len(labels) - 0.5, -0.5), ylabel="")


def steps(ax: Axes, points: pd.DataFrame, x: str, y: str, order: Sequence[str] = ()) -> None:
    """Draw a step plot for each `series`, of a share against a cost on a logarithmic axis."""
    points = _complete(points)
    colours = _colours(order, points["series"].unique()) | _fixed_colours(points)
    stairs = {"estimator": None, "sort": False, "drawstyle": "steps-post"}
    if len(set(colours.values())) < len(colours):  # the RunSeqs of one experiment
        stairs["style"] = "series"
    sns.lineplot(points, x=x, y=y, hue="series", palette=colours, ax=ax, **stairs)
    ax.set_ylim(-0.03, 1.03)
    log_scale(ax, "x")


def legend(figure: Figure, columns: int = 3) -> None:
    """Put one legend below the whole figure, in place of those that seaborn gives each panel."""
    entries: dict[str, Any] = {}
    for ax in figure.axes:
        handles, labels = ax.get_legend_handles_labels()
        entries |= dict(zip(labels, handles, strict=True))
        if own := ax.get_legend():
            own.remove()
    dashed = [name for name, key in entries.items() if isinstance(key, Line2D) and key.is_dashed()]
    if names := [name for name in entries if name not in dashed] + dashed:
        figure.legend(
            [entries[name] for name in names], names, loc="outside lower center", ncols=columns
        )


def log_scale(ax: Axes, axis: str = "y") -> None:
    """Make an axis logarithmic, unless nothing positive has been drawn on it."""
    if (ax.dataLim.ymax if axis == "y" else ax.dataLim.xmax) > 0:
        ax.set(**{f"{axis}scale": "log"})


def save(figure: Figure, folder: Path, name: str, for_journals: bool = False) -> None:
    """Save name.png and name.pdf. `for_journals` embeds TrueType fonts, which doubles the time."""
    with theme(), matplotlib.rc_context({"pdf.fonttype": 42 if for_journals else 3}):
        figure.set_dpi(DOTS_PER_INCH)
        screen = FigureCanvasAgg(figure)
        screen.draw()
        image = Image.frombytes("RGBA", screen.get_width_height(), bytes(screen.buffer_rgba()))
        _in_few_colours(image.convert("RGB")).save(folder / f"{name}.png", dpi=(DOTS_PER_INCH,) * 2)
        figure.set_layout_engine(None)  # or saving would draw it twice more
        figure.savefig(folder / f"{name}.pdf", metadata={"CreationDate": None})


def _colours(order: Sequence[str], drawn: Iterable[str]) -> dict[Any, Any]:
    return dict(zip([*map(escape_plot, order)] or drawn, cycle(COLOURS)))


def _fixed_colours(points: pd.DataFrame) -> dict[Any, Any]:
    ours = points[points["beside"].isna()].drop_duplicates("series").set_index("series")
    found = zip(ours.index, ours["colour"], ours["experiment"], strict=True)
    colours = {name: EXPERIMENT_COLOURS.get(experiment, own) for name, own, experiment in found}
    return {name: colour for name, colour in colours.items() if isinstance(colour, str | tuple)}


def _complete(points: pd.DataFrame) -> pd.DataFrame:
    """Add the optional columns that are missing, and escape the names for matplotlib."""
    optional = [
        "low",
        "high",
        "at_least",
        "budget_hits",
        "unreached",
        "beside",
        "colour",
        "experiment",
    ]
    points = points.reindex(columns=points.columns.union(optional)).reset_index(drop=True)
    names = points["series"].map(escape_plot) if "series" in points else ""
    return points.assign(series=names, beside=points["beside"].map(escape_plot, na_action="ignore"))


def _upper_end(points: pd.DataFrame) -> pd.Series:
    """An interval without an upper end is drawn up to the estimate; its point carries a mark."""
    return points["high"].where(np.isfinite(points["high"]), points["value"])


def _mark_censored(ax: Axes, points: pd.DataFrame, x: str, y: str, arrow: str) -> None:
    bound = points["at_least"].eq(True)
    for meaning, marker, meant in [
        ("some runs hit the budget", "x", (points["budget_hits"] > 0) & ~bound),
        ("lower bound only", arrow, bound),
        ("some groups never got this far", "o", points["unreached"] > 0),
    ]:
        if len(marked := points[meant & points["value"].notna()]):
            ax.plot(marked[x], marked[y], marker, c="0.2", mfc="none", ms=6, mew=0.7, label=meaning)


def _in_few_colours(image: Image.Image) -> Image.Image:
    """Reduce an image to 128 colours, which cuts its file to a third.

    The fast method averages similar colours, so pure white is restored afterwards.
    """
    reduced = image.quantize(128, method=Image.Quantize.FASTOCTREE)
    channels = reduced.getpalette() or []
    reduced.putpalette([255 if value > 250 else value for value in channels])
    return reduced


def _with_plain_numbers(figure: Figure) -> Figure:
    """Label logarithmic axes with plain text, which is easier to read and faster than mathtext."""
    for axis in (axis for ax in figure.axes for axis in (ax.xaxis, ax.yaxis)):
        if isinstance(axis.get_major_formatter(), ticker.LogFormatter):
            low, high = sorted(axis.get_view_interval())
            if high < 4 * low:
                axis.set_major_locator(ticker.MaxNLocator(5))
            elif high < 200 * low:
                subs = (1, 2, 5) if high < 50 * low else (1, 3)
                axis.set_major_locator(ticker.LogLocator(subs=subs))
            everyday = low > 1e-4 and high < 1e5
            axis.set_major_formatter((lambda value, _: number(value)) if everyday else _power)
            axis.set_minor_locator(ticker.NullLocator())
    return figure


def _power(value: float, _: float) -> str:
    if value <= 0:
        return ""
    exponent = math.floor(math.log10(value) + 1e-9)
    power = "10" + str(exponent).translate(_SUPERSCRIPTS)
    return f"{number(value / 10**exponent)}×{power}".removeprefix("1×")
