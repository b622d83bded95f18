"""A curve of runs (a point per N or weight), and the bootstrap of statistics that span curves.

Censoring is carried as bounds: every statistic has the least and the most that it could be, given
what the unfinished runs are known to have spent.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import stats

from experiments.analysis.paper.printed import SWEPT
from experiments.analysis.render.text import number
from experiments.analysis.stats.censored import Estimate

RESAMPLES = 9999
FEWEST_PER_POINT = 3
REMEMBERED_RUNS = 200  # the draws of a point take 10 kB a run


@dataclass(frozen=True)
class Bounds:
    """Arrays whose last axis is the runs as they are (index 0), followed by their resamples."""

    least: NDArray
    most: NDArray

    def __getitem__(self, points: NDArray | int) -> Bounds:
        return Bounds(self.least[points], self.most[points])

    def __sub__(self, other: Bounds) -> Bounds:
        return Bounds(self.least - other.most, self.most - other.least)

    def __truediv__(self, other: Bounds) -> Bounds:
        """For quantities that are never negative."""
        with np.errstate(divide="ignore", invalid="ignore"):
            least, most = self.least / other.most, self.most / other.least
        return Bounds(np.where(np.isnan(least), 0, least), np.where(np.isnan(most), np.inf, most))

    @staticmethod
    def stack(points: list[Bounds]) -> Bounds:
        return Bounds(np.array([p.least for p in points]), np.array([p.most for p in points]))

    def mean(self) -> Bounds:
        return Bounds(self.least.mean(axis=0), self.most.mean(axis=0))

    def slope(self, x: NDArray) -> Bounds:
        """Of the least-squares line through the points."""
        weights = (x - x.mean()) / ((x - x.mean()) ** 2).sum()
        up, down = weights > 0, weights < 0
        return Bounds(
            weights[up] @ self.least[up] + weights[down] @ self.most[down],
            weights[up] @ self.most[up] + weights[down] @ self.least[down],
        )

    def interval(self) -> tuple[float, float]:
        low = np.quantile(self.least[1:], 0.025, method="inverted_cdf")
        return float(low), float(np.quantile(self.most[1:], 0.975, method="inverted_cdf"))

    def estimate(self) -> Estimate:
        """For a quantity that censoring bounds from below."""
        if self.most[0] > self.least[0]:
            return Estimate(float(self.least[0]), at_least=True)
        if np.allclose(self.least, self.most[0], atol=0):  # single runs: nothing to resample
            return Estimate(float(self.least[0]))
        return Estimate(float(self.least[0]), *self.interval())


class Curve:
    """The runs of one RunSeq along `x`. Each statistic is a Bounds with a row per point."""

    def __init__(self, rows: pd.DataFrame, x: str = "n", cost: str = "effort") -> None:
        self.rows, self.cost = rows, cost
        self.points = [point for _, point in rows.sort_values("seed", kind="stable").groupby(x)]
        self.x = np.array([point[x].iloc[0] for point in self.points], dtype=float)
        self.runs = np.array([len(point) for point in self.points])
        self.all_began = np.array([point["reached"].all() for point in self.points])
        self.all_solved = np.array([point["solved"].all() for point in self.points])

    @cached_property
    def spent_and_solved(self) -> NDArray:
        """Mean cost and share solved: 2 × points × resamples."""
        return self._means(self.cost, "solved")

    @cached_property
    def expected(self) -> Bounds:
        """Expected cost; unknown if some groups never began, for those that did are a selection."""
        spent, solved = self.spent_and_solved
        least = spent / np.maximum(solved, 1 / self.runs[:, None])
        began = self.all_began[:, None]
        return Bounds(np.where(began, least, 0), np.where(began & (solved > 0), least, np.inf))

    @cached_property
    def scatter(self) -> Bounds:
        """Standard deviation of the cost. Cutting runs short can only have made it smaller."""
        points = [
            resampled_means(p["seed"], np.c_[p[self.cost], p[self.cost] ** 2, ~p["solved"]])
            for p in self.points
        ]
        mean, square, unfinished = np.stack(points, axis=1)
        runs = self.runs[:, None]
        variance = np.maximum(square - mean**2, 0) * runs / np.maximum(runs - 1, 1)
        least = np.where(self.all_began[:, None], np.sqrt(variance), 0)
        return Bounds(least, np.where(unfinished > 0, np.inf, least))

    @cached_property
    def deaths_per_row(self) -> Bounds:
        """Deaths over N. An unfinished run could still have lost every spare agent."""
        points = []
        for p in self.points:
            alive = p["agents"].where(p["reached"], p["row_num"] * p["n"])
            at_risk = (alive - p["n"]).where(~p["solved"], 0)
            shares = np.c_[p["deaths"] / p["n"], (p["deaths"] + at_risk) / p["n"]]
            points.append(Bounds(*resampled_means(p["seed"], shares)))
        return Bounds.stack(points)

    def line(self) -> Line:
        """The least-squares line through the points whose expected cost is known."""
        known = np.isfinite(self.expected.most[:, 0])
        if known.sum() < 2:
            return Line(np.nan, np.nan, np.nan, int(known.sum()), len(known))
        fit = stats.linregress(self.x[known], self.expected.least[known, 0])
        return Line(fit.slope, fit.intercept, fit.rvalue**2, int(known.sum()), len(known))

    def _means(self, *columns: str) -> NDArray:
        values = [(p["seed"], p[list(columns)].to_numpy(dtype=float)) for p in self.points]
        return np.stack([resampled_means(*point) for point in values], axis=1)


@dataclass(frozen=True)
class Line:
    slope: float
    intercept: float
    r_squared: float
    points_used: int
    points: int

    def scaled(self, factor: float) -> Line:
        slope, intercept = self.slope * factor, self.intercept * factor
        return Line(slope, intercept, self.r_squared, self.points_used, self.points)

    def formula(self, variable: str) -> str:
        if np.isnan(self.slope):
            return "–"
        sign = "−" if self.intercept < 0 else "+"
        text = f"{number(self.slope)}·{variable} {sign} {number(abs(self.intercept))}"
        if self.points_used < self.points:
            text += f" ({self.points_used} of {self.points} points)"
        return text


def resampled_means(seeds: pd.Series, values: NDArray) -> NDArray:
    """The mean of each column, for the runs and for each resample: columns × (1 + RESAMPLES).

    The resamples depend on the seeds alone, so the RunSeqs of a group are drawn together: they are
    paired. Each has one run fewer than the data, which makes its variance right for few repeats.
    """
    key = tuple(map(int, seeds))
    batches = _remembered_draws(key) if len(key) <= REMEMBERED_RUNS else _draws(key)
    values, draws = np.asarray(values, dtype=float), max(len(key) - 1, 1)
    means = [values.mean(axis=0, keepdims=True), *(times @ values / draws for times in batches)]
    return np.concatenate(means).T


def _draws(seeds: tuple[int, ...]) -> Iterator[NDArray]:
    """How often each run is in each resample, in batches of resamples."""
    rng, runs = np.random.default_rng(seeds), len(seeds)
    batch = max(1, 500_000 // runs)
    for done in range(0, RESAMPLES, batch):
        count = min(batch, RESAMPLES - done)
        drawn = (
            rng.integers(runs, size=(count, max(runs - 1, 1))) + runs * np.arange(count)[:, None]
        )
        yield (
            np.bincount(drawn.ravel(), minlength=count * runs).reshape(count, runs).astype(np.uint8)
        )


@lru_cache(maxsize=64)  # a curve's points, which each of its statistics and RunSeqs goes through
def _remembered_draws(seeds: tuple[int, ...]) -> list[NDArray]:
    return list(_draws(seeds))


def lowest_sum(curves: list[Curve]) -> Bounds:
    """The sum of weights at which the curves' mean expected cost is lowest, as §4.3 finds it."""
    weights = list(SWEPT.values())
    every = np.array([point[weights].iloc[0].sum() for curve in curves for point in curve.points])
    least = np.concatenate([curve.expected.least for curve in curves])
    most = np.concatenate([curve.expected.most for curve in curves])
    grid = np.unique(every)
    costs = Bounds.stack([Bounds(least, most)[every == total].mean() for total in grid])
    could_win = costs.least <= costs.most.min(axis=0)
    return Bounds(grid[could_win.argmax(axis=0)], grid[::-1][could_win[::-1].argmax(axis=0)])
