"""The paper's straight lines of Table 1, with an exponential beside each."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from numpy.typing import NDArray
from scipy import optimize, stats

from experiments.analysis.paper.claims.measures import Study
from experiments.analysis.paper.printed import PAPER, curve_name
from experiments.analysis.render import plots
from experiments.analysis.render.document import Block, Picture
from experiments.analysis.render.tables import Table
from experiments.analysis.render.text import number, span
from experiments.analysis.runs import NoRuns, select
from experiments.analysis.stats.censored import summarise

FEWEST_POINTS = 4
CAPTION = "The curves of Table 1 on linear axes. Each fit has two parameters and is least squares."


@dataclass(frozen=True)
class Fits:
    """cost = slope·N + intercept, and cost = exp(rate·N + offset)."""

    slope: float
    intercept: float
    rate: float
    offset: float

    def line(self, n: NDArray) -> NDArray:
        return self.slope * n + self.intercept

    def exponential(self, n: NDArray) -> NDArray:
        return np.exp(self.rate * n + self.offset)


def fit_both(n: NDArray, cost: NDArray) -> Fits:
    """Both minimise the same squared error, so that their R² can be compared."""
    line, start = stats.linregress(n, cost), stats.linregress(n, np.log(cost))
    rate, offset = optimize.least_squares(
        lambda fit: (np.exp(fit[0] * n + fit[1]) - cost) / cost.max(),
        [start.slope, start.intercept],
        x_scale=[1 / n.max(), 1],
    ).x
    return Fits(line.slope, line.intercept, rate, offset)


def explain(study: Study, folder: Path) -> list[Block]:
    curves = []
    for paper in PAPER["table1"]:
        with suppress(NoRuns):
            rows = select(study.runs, paper["experiment"], run_seq=paper["run_seq"])
            points = summarise(rows, ["n"], "effort")
            known = points[~points["at_least"] & (points["unreached"] == 0) & (points["value"] > 0)]
            if len(known) >= FEWEST_POINTS:
                n, cost = known[["n", "value"]].to_numpy(dtype=float).T
                curves.append((paper, points, n, cost, fit_both(n, cost)))
    if not curves:
        raise NoRuns(f"no curve of Table 1 has {FEWEST_POINTS} points with a known cost")

    with plots.figure(folder, "growth", rows=2, columns=3, size=(7, 4.8)) as axes:
        for ax, (paper, points, n, _, fits) in zip(axes, curves, strict=False):
            _draw(ax, points, n, fits)
            ax.set_title(curve_name(paper))
        for ax in axes[len(curves) :]:
            ax.set_visible(False)
        for ax in axes[::3]:
            ax.set_ylabel("Effort (actions × N) ÷ 10⁶")
        plots.legend(axes[0])
    frame = pd.DataFrame([_compare(paper, n, cost, fits) for paper, _, n, cost, fits in curves])
    table = Table("A line and an exponential through each curve of Table 1", frame)
    table.write(folder, "growth")
    return [_finding(frame), Picture("growth", CAPTION), table]


def _compare(paper: dict, n: NDArray, cost: NDArray, fits: Fits) -> dict[str, object]:
    def r_squared(fitted: NDArray) -> float:
        return 1 - ((cost - fitted) ** 2).sum() / ((cost - cost.mean()) ** 2).sum()

    return {
        "Curve": curve_name(paper),
        "N": span(n),
        "Paper's line is 0 at N": -paper["intercept"] / paper["slope"],
        "Our line is 0 at N": -fits.intercept / fits.slope,
        "R², line": r_squared(fits.line(n)),
        "R², exponential": r_squared(fits.exponential(n)),
        "N to double": np.log(2) / fits.rate,
    }


def _finding(fits: pd.DataFrame) -> str:
    zeros = fits["Paper's line is 0 at N"].round()
    better = fits[fits["R², exponential"] > fits["R², line"]]
    text = (
        "Each line of Table 1 gives a negative runtime on small boards, up to an N of "
        f"{span(zeros)}; "
        f"{(fits['Our line is 0 at N'] > 0).sum()} of our {len(fits)} lines cross zero too. "
        f"**An exponential fits {len(better)} of the {len(fits)} curves better than a line** "
        f"(median R² {number(fits['R², exponential'].median(), 2)} against "
        f"{number(fits['R², line'].median(), 2)})"
    )
    if len(better) and (better["N to double"] > 0).all():
        text += f", with the cost doubling every {span(better['N to double'].round())} queens"
    return text + ". This does not tell an exponential from a high power of N."


def _draw(ax: Axes, points: pd.DataFrame, n: NDArray, fits: Fits) -> None:
    millions = points.assign(**{name: points[name] / 1e6 for name in ("value", "low", "high")})
    plots.draw_curve(ax, millions, "n", "expected effort")
    grid = np.linspace(n.min(), n.max(), 100)
    ax.plot(grid, fits.line(grid) / 1e6, "--", color="0.2", lw=1, label="straight line")
    ax.plot(grid, fits.exponential(grid) / 1e6, color=plots.COLOURS[1], lw=1, label="exponential")
    ax.axhline(0, color="0.6", lw=0.6)
    ax.set_xlabel(plots.LABELS["n"])
