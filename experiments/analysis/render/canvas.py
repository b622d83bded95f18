"""The look of every figure, the numbers on its axes, and saving it."""

import io
import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from pathlib import Path
from typing import Any, ParamSpec

import matplotlib.style
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure, FigureBase
from PIL import Image

from experiments.analysis.render.text import SETTING, escape_plot
from experiments.analysis.stats.estimate import number

PAGE_WIDTH = 7.0  # inches: both columns of a journal page
DOTS_PER_INCH = 200  # of the PNG, which is for screens; the PDF is for print

_INK = "0.15"
_STYLE: Any = {
    **dict.fromkeys(("text.color", "axes.labelcolor", "axes.edgecolor"), _INK),
    **dict.fromkeys(("xtick.color", "ytick.color"), _INK),
    **dict.fromkeys(("xtick.labelsize", "ytick.labelsize", "legend.fontsize"), 8),
    "font.family": "DejaVu Sans",  # ships with matplotlib, so figures look alike everywhere
    "font.size": 9,
    "axes.axisbelow": True,
    "axes.grid": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 9,
    "axes.titley": 1.0,  # spares a search for the top of the axes at every drawing
    "figure.constrained_layout.wspace": 0.05,
    "grid.color": "0.92",
    "legend.frameon": False,
    "lines.linewidth": 1.2,
    "lines.markersize": 3,
    "pdf.fonttype": 42,  # journals refuse Type 3 fonts
}
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")

Data = ParamSpec("Data")


class _Figure(Figure):
    def _repr_png_(self) -> bytes:
        """So that a notebook shows it, though pyplot has never been imported."""
        self.savefig(picture := io.BytesIO(), format="png", dpi=110)
        return picture.getvalue()


def styled(draw: Callable[Data, Figure]) -> Callable[Data, Figure]:
    """Give a function that makes a figure our look. Matplotlib's settings stay as they were."""

    @wraps(draw)
    def plot(*args: Data.args, **kwargs: Data.kwargs) -> Figure:
        with _style():
            return _finished(draw(*args, **kwargs))

    return plot


def panels(
    rows: int = 1, columns: int = 1, size: tuple[float, float] | None = None, **subplots: Any
) -> tuple[Figure, list[Axes]]:
    """A new figure, and its axes as a flat list."""
    size = size or (PAGE_WIDTH if columns > 1 else 5.5, 0.9 + 2.5 * rows)
    whole = _Figure(figsize=size, layout="constrained")
    FigureCanvasAgg(whole)
    return whole, list(whole.subplots(rows, columns, squeeze=False, **subplots).flat)


def headline(whole: FigureBase, text: str) -> None:
    whole.suptitle(text, x=0.008, ha="left", size=11)  # bold would be one more font to embed


def save(whole: Figure, folder: Path, name: str) -> None:
    """As name.png and name.pdf."""
    with _style():
        if setting := SETTING.get():
            headline(whole, f"{whole.get_suptitle()}\n{escape_plot(setting)}".strip())
        whole.set_dpi(DOTS_PER_INCH)
        screen = FigureCanvasAgg(whole)
        screen.draw()
        image = Image.frombytes("RGBA", screen.get_width_height(), bytes(screen.buffer_rgba()))
        _in_256_colours(image.convert("RGB")).save(folder / f"{name}.png", dpi=(DOTS_PER_INCH,) * 2)
        whole.set_layout_engine(None)  # or saving would draw it twice more
        whole.savefig(folder / f"{name}.pdf", metadata={"CreationDate": None})


@contextmanager
def figure(folder: Path, name: str, *args: Any, **kwargs: Any) -> Iterator[list[Axes]]:
    """Yield the axes of `panels`, and then `save` their figure."""
    with _style():
        whole, axes = panels(*args, **kwargs)
        yield axes
        save(_finished(whole), folder, name)


@contextmanager
def _style() -> Iterator[None]:
    """Ours, over matplotlib's defaults and not the user's."""
    with matplotlib.style.context(["default", _STYLE]):
        yield


def _in_256_colours(image: Image.Image) -> Image.Image:
    """A third of the bytes. The quick method averages near colours, so white is put back."""
    reduced = image.quantize(method=Image.Quantize.FASTOCTREE)
    channels = reduced.getpalette() or []
    reduced.putpalette([255 if value > 250 else value for value in channels])
    return reduced


def _finished(whole: Figure) -> Figure:
    """With plain numbers on its logarithmic axes, which are easier to read and quicker to draw."""
    for axis in (axis for ax in whole.axes for axis in (ax.xaxis, ax.yaxis)):
        if isinstance(axis.get_major_formatter(), ticker.LogFormatter):
            low, high = sorted(axis.get_view_interval())
            if high < 4 * low:
                axis.set_major_locator(ticker.MaxNLocator(5))
            elif high < 200 * low:
                axis.set_major_locator(
                    ticker.LogLocator(subs=(1, 2, 5) if high < 50 * low else (1, 3))
                )
            everyday = low > 1e-4 and high < 1e5
            axis.set_major_formatter(_plain if everyday else _power)
            axis.set_minor_locator(ticker.NullLocator())
    return whole


def _plain(value: float, _: float) -> str:
    return number(value)


def _power(value: float, _: float) -> str:
    if value <= 0:
        return ""
    exponent = math.floor(math.log10(value) + 1e-9)
    power = "10" + str(exponent).translate(_RAISED)
    return f"{number(value / 10**exponent)}×{power}".removeprefix("1×")
