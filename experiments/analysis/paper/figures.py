"""What Figures 6 to 8 have in common: our expected effort against N, with the paper's seconds."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from experiments.analysis.paper.printed import PAPER, curve_name, paper_formula, paper_row
from experiments.analysis.render import plots
from experiments.analysis.runs import NoRuns, select
from experiments.analysis.stats.censored import summarise
from experiments.analysis.stats.estimate import number

CLOCK_CAPTION = (
    "The paper's seconds are read on the right. One fitted factor matches them to "
    "our effort, so shapes and ratios can be compared, but not heights."
)
_UNITS = {1e12: "trillions", 1e9: "billions", 1e6: "millions", 1e3: "thousands", 1.0: "units"}


@dataclass(frozen=True)
class Series:
    """`style` is its index in the palette, the same in every figure."""

    label: str
    experiment: str
    run_seq: int
    style: int


# A hue for each RowNum, which darkens as selection goes on. Experiment 3 keeps its colour.
_TABLE1_HUES = ("vermilion", "mint", "green", "sky", "azure", "blue")
TABLE1_SERIES = [
    Series(curve_name(row), row["experiment"], row["run_seq"], plots.hue(hue))
    for row, hue in zip(PAPER["table1"], _TABLE1_HUES, strict=True)
]
FIGURE8_SERIES = [
    Series("Exp. 3: MaxRandom-p 1, MaxCoop-P 50", "exp3b", 3, plots.hue("gold")),
    Series("Exp. 3: MaxRandom-p 1, MaxCoop-P 20", "exp3c", 3, plots.hue("blue")),
    Series("Exp. 4: MaxRandom-p 2, MaxCoop-P 20", "exp4", 3, plots.hue("purple")),
]


def available(runs: pd.DataFrame, series: Sequence[Series]) -> dict[Series, pd.DataFrame]:
    """The rows of each series that has any; raises NoRuns if none has."""
    found = {}
    for one in series:
        with suppress(NoRuns):
            found[one] = select(runs, one.experiment, run_seq=one.run_seq)
    if not found:
        wanted = dict.fromkeys(f"{one.experiment} (RunSeq {one.run_seq})" for one in series)
        raise NoRuns(f"no runs of {', '.join(wanted)}")
    return found


def efforts(curves: dict[Series, pd.DataFrame]) -> dict[Series, pd.DataFrame]:
    """The expected effort of each series at each N."""
    return {series: summarise(rows, ["n"], "effort") for series, rows in curves.items()}


def draw_efforts(ax: Axes, curves: dict[Series, pd.DataFrame]) -> None:
    for series, points in curves.items():
        plots.draw_curve(ax, points, "n", series.label, series.style)
    ax.set(xlabel=plots.LABELS["n"], ylabel=plots.LABELS["effort"])


def linear_scale(ax: Axes, top: float) -> None:
    """An axis of effort from 0 to `top`, counted in the unit that suits it."""
    top = top if top > 0 else 1.0
    unit = next((unit for unit in _UNITS if top >= 2 * unit), 1.0)
    ax.set(ylim=(0, top), ylabel=f"Effort (actions × N), {_UNITS[unit]}")
    ax.yaxis.set_major_formatter(lambda effort, _: number(effort / unit))


def fit_clock(pairs: Iterable[tuple[float, float]]) -> float | None:
    """The paper's seconds per unit of our effort: the geometric mean over (seconds, effort)."""
    ratios = [seconds / effort for seconds, effort in pairs if seconds > 0 and effort > 0]
    return float(np.exp(np.mean(np.log(ratios)))) if ratios else None


def show_seconds(ax: Axes, clock: float) -> None:
    """The paper's seconds, on the right."""
    seconds = ax.twinx()
    seconds.set(yscale=ax.get_yscale(), ylim=[effort * clock for effort in ax.get_ylim()])
    seconds.set_ylabel("The paper's runtime (s)")
    seconds.grid(visible=False)
    seconds.spines["right"].set_visible(True)


@dataclass(frozen=True)
class PrintedLine:
    """The line that Table 1 gives for a series."""

    n: np.ndarray
    seconds: np.ndarray
    label: str

    @staticmethod
    def of(series: Series) -> "PrintedLine":
        row = paper_row("table1", experiment=series.experiment, run_seq=series.run_seq)
        sample = PAPER["samples"]["table1"]
        n = np.arange(sample["first"], sample["last"] + 1)
        label = (
            f"the paper's Table 1: {paper_formula(row, 'N')}, average {number(row['seconds'])} s"
        )
        return PrintedLine(n, row["slope"] * n + row["intercept"], label)

    def beside(self, points: pd.DataFrame) -> tuple[float, float]:
        """Its mean and that of our efforts, over the boards on which both are known."""
        known = points[~points["at_least"] & points["value"].notna() & points["n"].isin(self.n)]
        seconds = pd.Series(self.seconds, self.n)[known["n"]]
        return seconds.mean(), known["value"].mean()

    def draw(self, ax: Axes, clock: float, colour: object) -> None:
        # Each line crosses zero, which on a logarithmic axis would be a plunge.
        shown = self.seconds > (self.seconds.max() / 15 if ax.get_yscale() == "log" else 0)
        effort = self.seconds[shown] / clock
        ax.plot(self.n[shown], effort, "--", color=colour, lw=1, label=self.label, scaley=False)
