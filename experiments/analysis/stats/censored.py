"""Statistics of runs that a budget may have cut short.

A run that hit its budget shows only that its cost is larger than what it spent. A RunSeq that
never began shows nothing about its own cost: it counts against the success rate, and nowhere else.
"""

import math
import warnings
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
from scipy import stats

from experiments.analysis.render.text import number

RESAMPLES = 999


@dataclass(frozen=True)
class Estimate:
    """A value and its 95% interval. With `at_least`, censoring left only a lower bound."""

    value: float
    low: float = math.nan
    high: float = math.nan
    at_least: bool = False

    def __str__(self) -> str:
        if self.at_least:
            return f"≥ {number(self.value)}"
        if math.isnan(self.low):
            return number(self.value)
        return f"{number(self.value)} [{number(self.low)}, {number(self.high)}]"

    def scaled(self, factor: float) -> "Estimate":
        return Estimate(self.value * factor, self.low * factor, self.high * factor, self.at_least)

    def columns(self, name: str) -> dict[str, float]:
        """As plain numbers, for a CSV."""
        parts = {"": self.value, "_low": self.low, "_high": self.high, "_at_least": self.at_least}
        return {name + suffix: value for suffix, value in parts.items()}


def success_rate(solved: ArrayLike) -> Estimate:
    """The share of runs that solved, with the exact (Clopper–Pearson) interval."""
    solved = np.asarray(solved, dtype=bool)
    if not solved.size:
        return Estimate(math.nan)
    test = stats.binomtest(int(solved.sum()), solved.size)
    return Estimate(test.statistic, *test.proportion_ci())


def expected_cost(cost: ArrayLike, solved: ArrayLike) -> Estimate:
    """Expected running time: all that was spent over the solutions found, bootstrapped.

    It is the mean when every run solved, and otherwise what a solution costs someone who starts
    again at the budget. With no solution, all that was spent is given as a lower bound.
    """
    cost, solved = np.asarray(cost, dtype=float), np.asarray(solved, dtype=bool)
    if not cost.size or np.isnan(cost).any():
        return Estimate(math.nan)
    if not solved.any():
        return Estimate(float(cost.sum()), at_least=True)
    value = float(cost.sum() / solved.sum())
    if cost.size < 2:
        return Estimate(value)

    def per_solution(cost: NDArray, solved: NDArray, axis: int) -> NDArray:
        found = solved.sum(axis)
        return np.where(found > 0, cost.sum(axis) / np.maximum(found, 1), np.inf)

    with warnings.catch_warnings(action="ignore"):
        resampled = stats.bootstrap(
            (cost, solved),
            per_solution,
            paired=True,
            n_resamples=RESAMPLES,
            batch=max(1, 2_000_000 // cost.size),
            method="percentile",
            random_state=np.random.default_rng(0),
        ).bootstrap_distribution
    # scipy interpolates between resamples, which fails on those without a solution.
    low, high = np.quantile(resampled, [0.025, 0.975], method="inverted_cdf")
    return Estimate(value, float(low), float(high))


def survival(cost: ArrayLike, solved: ArrayLike) -> pd.DataFrame:
    """The Kaplan–Meier curve: the share still `unsolved` after each `cost`, `low` to `high`."""
    censored = ~np.asarray(solved, dtype=bool)
    curve = stats.ecdf(stats.CensoredData.right_censored(np.asarray(cost, float), censored)).sf
    with warnings.catch_warnings(action="ignore"):  # no band where the curve is at 0 or 1
        band = curve.confidence_interval(method="log-log")
    low, high = band.low.probabilities, band.high.probabilities
    return pd.DataFrame(
        {"cost": curve.quantiles, "unsolved": curve.probabilities, "low": low, "high": high}
    )


def median_cost(cost: ArrayLike, solved: ArrayLike) -> Estimate:
    """The median with its order-statistic interval; a lower bound if budget hits could move it."""
    cost, solved = np.asarray(cost, dtype=float), np.asarray(solved, dtype=bool)
    if not cost.size or np.isnan(cost).any():
        return Estimate(math.nan)
    least, most = np.sort(cost), np.sort(np.where(solved, cost, np.inf))
    value = float(np.median(least))
    if np.median(most) > value:
        return Estimate(value, at_least=True)
    outside = int(stats.binom.ppf(0.025, cost.size, 0.5))
    if outside < 1:
        return Estimate(value)
    return Estimate(value, float(least[outside - 1]), float(most[-outside]))


def summarise(
    runs: pd.DataFrame, by: Sequence[str], cost: str, median: bool = False
) -> pd.DataFrame:
    """A row per combination of `by`: the expected (or median) `cost` and how the runs ended.

    Columns: `by`, value, low, high, at_least, runs, solved, budget_hits, unreached.
    """
    statistic = median_cost if median else expected_cost
    costs, solved = runs[cost].to_numpy(dtype=float), runs["solved"].to_numpy(dtype=bool)
    reached = runs["reached"].to_numpy(dtype=bool)
    groups = runs.groupby(list(by), dropna=False, observed=True).ngroup().to_numpy()
    order = np.argsort(groups, kind="stable")
    members = np.split(order, np.flatnonzero(np.diff(groups[order])) + 1) if len(runs) else []
    rows = []
    for member in members:
        began = member[reached[member]]
        found = int(solved[began].sum())
        endings = (len(member), found, len(began) - found, len(member) - len(began))
        rows.append((*vars(statistic(costs[began], solved[began])).values(), *endings))
    columns = ["value", "low", "high", "at_least", "runs", "solved", "budget_hits", "unreached"]
    keys = runs[list(by)].iloc[[member[0] for member in members]].reset_index(drop=True)
    return pd.concat([keys, pd.DataFrame(rows, columns=columns)], axis=1)


def estimates(points: pd.DataFrame) -> list[Estimate]:
    """The rows of `summarise`, for a table."""
    return [Estimate(*row) for row in points[["value", "low", "high", "at_least"]].to_numpy(object)]
