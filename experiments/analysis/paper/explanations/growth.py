"""How cost grows with N: the paper's straight lines, against a power of N and an exponential."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from numpy.typing import NDArray

from experiments.analysis.paper.claims.study import Study, setting_of
from experiments.analysis.paper.explanations.regression import (
    FEWEST_POINTS,
    Regression,
    from_to,
    regress,
)
from experiments.analysis.paper.figures import TABLE1_SERIES, Series
from experiments.analysis.paper.printed import PAPER
from experiments.analysis.render import plots
from experiments.analysis.render.document import Block, Picture
from experiments.analysis.render.tables import Table
from experiments.analysis.render.text import span
from experiments.analysis.runs import NoRuns

CAPTION = "The curves of Table 1, twice. Each line is the least-squares fit on its own axes."
NOTE = (
    "The power and the exponential are least squares on the logarithm of the effort, and every "
    "R² but the line's is on that scale. The last two columns fit steps in place of effort."
)


@dataclass(frozen=True)
class Fits:
    line: Regression
    power: Regression  # log cost on log N
    exponential: Regression  # log cost on N

    @staticmethod
    def through(n: NDArray, cost: NDArray) -> "Fits":
        return Fits(regress(n, cost), regress(np.log(n), np.log(cost)), regress(n, np.log(cost)))

    @property
    def power_is_better(self) -> bool:
        return self.power.unexplained < self.exponential.unexplained


@dataclass(frozen=True)
class Growth:
    """One curve of Table 1, at the boards where its expected cost is known."""

    series: Series
    paper_zero: float  # the N at which the paper's line gives no time at all
    n: NDArray
    effort: NDArray
    of_effort: Fits
    of_steps: Fits


def explain(study: Study, folder: Path) -> list[Block]:
    curves = measured(study)
    frame = pd.DataFrame(map(_row, curves))
    table = Table("Three fits through each curve of Table 1", frame, NOTE)
    table.write(folder, "growth")
    with plots.figure(folder, "growth", columns=2, size=(7, 3.8), sharey=True) as axes:
        _draw(axes[0], axes[1], curves)
    return [_finding(curves), Picture("growth", CAPTION), table]


def measured(study: Study) -> list[Growth]:
    curves = []
    for paper, series in zip(PAPER["table1"], TABLE1_SERIES, strict=True):
        with suppress(NoRuns):
            boards = study.rows(setting_of(paper)).groupby("n")
            sums = boards[["effort", "steps", "solved"]].sum()[boards["reached"].all()]
            sums = sums[(sums > 0).all(axis=1)]
            if len(sums) >= FEWEST_POINTS:
                n = sums.index.to_numpy(float)
                effort, steps = ((sums[c] / sums["solved"]).to_numpy() for c in ("effort", "steps"))
                fits = Fits.through(n, effort), Fits.through(n, steps)
                curves.append(
                    Growth(series, -paper["intercept"] / paper["slope"], n, effort, *fits)
                )
    if not curves:
        raise NoRuns(f"no curve of Table 1 has {FEWEST_POINTS} points with a known cost")
    return curves


def _row(curve: Growth) -> dict[str, object]:
    fits = curve.of_effort
    return {
        "Curve": curve.series.label,
        "N": span(curve.n),
        "Paper's line is 0 at N": curve.paper_zero,
        "R², line": fits.line.r_squared,
        "Power of N": fits.power.slope.value,
        "R², power": fits.power.r_squared,
        "R², exponential": fits.exponential.r_squared,
        "Steps: R², power": curve.of_steps.power.r_squared,
        "Steps: R², exponential": curve.of_steps.exponential.r_squared,
    }


def _headline(curves: list[Growth]) -> str:
    better = sum(curve.of_effort.power_is_better for curve in curves)
    return f"A power of N fits {better} of the {len(curves)} curves better than an exponential"


def _finding(curves: list[Growth]) -> str:
    zeros = span(round(curve.paper_zero) for curve in curves)
    negative = sum(curve.of_effort.line.at(curve.n.min()) < 0 for curve in curves)
    powers = from_to(curve.of_effort.power.slope.value for curve in curves)
    by_exponential = sum(not curve.of_steps.power_is_better for curve in curves)
    return (
        f"The paper fits straight lines, which give negative runtimes up to an N of {zeros}; "
        f"{negative} of the {len(curves)} lines through our own points begin below zero too. "
        f"**{_headline(curves)}** on the logarithmic scale, and the fitted powers are {powers}. "
        "About N² of that lies in the definition of effort (steps × agents × N). Counted in steps, "
        f"the exponential is the better fit for {by_exponential} of the {len(curves)}. A fit over "
        "this range does not say how the cost grows beyond it."
    )


def _draw(as_power: Axes, as_exponential: Axes, curves: list[Growth]) -> None:
    for curve in curves:
        style, fits, ends = (
            plots.series_style(curve.series.style),
            curve.of_effort,
            curve.n[[0, -1]],
        )
        fitted = {as_power: fits.power.at(np.log(ends)), as_exponential: fits.exponential.at(ends)}
        for ax, logarithms in fitted.items():
            ax.plot(curve.n, curve.effort, ls="", mew=0, label=curve.series.label, **style)
            ax.plot(ends, np.exp(logarithms), color=style["color"], lw=0.8)
    as_power.set(xscale="log", yscale="log", title="Here a power of N is a straight line")
    as_power.set(xlabel=plots.LABELS["n"], ylabel=plots.LABELS["effort"])
    as_exponential.set(xlabel=plots.LABELS["n"], title="Here an exponential is a straight line")
    plots.headline(as_power.figure, _headline(curves))
    plots.legend(as_power)
