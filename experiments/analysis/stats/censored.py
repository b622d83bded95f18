"""Statistics of runs that a budget may have cut short.

A run that hit its budget shows only that its cost is larger than what it spent. A RunSeq that
never began shows nothing about its own cost: it counts against the success rate, and nowhere else.
"""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import stats

from experiments.analysis.stats.bootstrap import per_solution, resampled_means
from experiments.analysis.stats.estimate import Estimate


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
    spent, share = resampled_means(np.arange(cost.size), np.c_[cost, solved])
    return per_solution(spent, share, cost.size).estimate()


def known_costs(runs: pd.DataFrame, cost: str = "effort") -> pd.Series:
    """The expected cost at each N where all runs began and one solved. It needs no bootstrap."""
    boards = runs.groupby("n")
    costs = boards[cost].sum() / boards["solved"].sum()
    return costs[boards["reached"].all() & (costs > 0) & np.isfinite(costs)]


def survival(cost: ArrayLike, solved: ArrayLike) -> pd.DataFrame:
    """The Kaplan–Meier curve: the share still `unsolved` after each `cost`."""
    censored = ~np.asarray(solved, dtype=bool)
    curve = stats.ecdf(stats.CensoredData.right_censored(np.asarray(cost, float), censored)).sf
    return pd.DataFrame({"cost": curve.quantiles, "unsolved": curve.probabilities})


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
    """Convert the rows of `summarise` to Estimates, for a table."""
    return [Estimate(*row) for row in points[["value", "low", "high", "at_least"]].to_numpy(object)]
