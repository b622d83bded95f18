"""A curve of runs, with a point for each N or weight, and the statistics of its points."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import stats

from experiments.analysis.stats.bootstrap import Bounds, per_solution, resampled_means
from experiments.analysis.stats.estimate import number

FEWEST_PER_POINT = 3


class Curve:
    """The runs of one RunSeq along `x`. Each statistic is a Bounds with a row per point."""

    def __init__(self, rows: pd.DataFrame, x: str = "n", cost: str = "effort") -> None:
        self.rows, self.cost = rows, cost
        ordered = rows.sort_values([x, "seed"], kind="stable")
        sizes = np.unique(ordered[x].to_numpy(dtype=float), return_index=True, return_counts=True)
        self.x, starts, self.runs = sizes
        # Each point is its columns as arrays, which are far quicker than hundreds of small frames.
        columns = {str(name): values.to_numpy() for name, values in ordered.items()}
        self.points = [
            {name: values[start : start + runs] for name, values in columns.items()}
            for start, runs in zip(starts, self.runs, strict=True)
        ]
        self.all_began = np.array([point["reached"].all() for point in self.points])

    @cached_property
    def spent_and_solved(self) -> NDArray:
        """Mean cost and share solved: 2 × points × resamples."""
        means = [resampled_means(p["seed"], np.c_[p[self.cost], p["solved"]]) for p in self.points]
        return np.stack(means, axis=1)

    @cached_property
    def expected(self) -> Bounds:
        """Expected cost; unknown if some groups never began, for those that did are a selection."""
        spent, solved = self.spent_and_solved
        cost, began = per_solution(spent, solved, self.runs[:, None]), self.all_began[:, None]
        return Bounds(np.where(began, cost.least, 0), np.where(began, cost.most, np.inf))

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
            alive = np.where(p["reached"], p["agents"], p["row_num"] * p["n"])
            at_risk = np.where(p["solved"], 0, alive - p["n"])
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

    def columns(self, name: str) -> dict[str, float]:
        """As plain numbers, for a CSV."""
        return {f"{name}_{part}": value for part, value in vars(self).items()}

    def formula(self, variable: str) -> str:
        if np.isnan(self.slope):
            return "–"
        sign = "−" if self.intercept < 0 else "+"
        text = f"{number(self.slope)}·{variable} {sign} {number(abs(self.intercept))}"
        if self.points_used < self.points:
            text += f" ({self.points_used} of {self.points} points)"
        return text


def lowest_sum(curves: list[Curve], columns: Iterable[str]) -> Bounds:
    """The sum of some columns at which the curves' mean expected cost is lowest."""
    weights = list(columns)
    points = [point for curve in curves for point in curve.points]
    every = np.array([sum(point[weight][0] for weight in weights) for point in points])
    least = np.concatenate([curve.expected.least for curve in curves])
    most = np.concatenate([curve.expected.most for curve in curves])
    grid = np.unique(every)
    costs = Bounds.stack([Bounds(least, most)[every == total].mean() for total in grid])
    could_win = costs.least <= costs.most.min(axis=0)
    return Bounds(grid[could_win.argmax(axis=0)], grid[::-1][could_win[::-1].argmax(axis=0)])
