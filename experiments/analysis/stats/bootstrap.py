"""The bootstrap behind every interval of an expected cost in a table, figure or verdict.

Censoring is carried as bounds: every statistic has the least and the most that it could be, given
what the unfinished runs are known to have spent.
"""

from __future__ import annotations

import math
import zlib
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from experiments.analysis.stats.estimate import Estimate

RESAMPLES = 1999
BLOCK = 128  # runs; the draws for a block take 16 kB a run


@dataclass(frozen=True)
class Bounds:
    """The least and the most that a statistic could be.

    Along the last axis, index 0 is the value for the actual runs, and the rest are for resamples.
    """

    least: NDArray
    most: NDArray

    def __getitem__(self, points: NDArray | int) -> Bounds:
        return Bounds(self.least[points], self.most[points])

    def __truediv__(self, other: Bounds) -> Bounds:
        """Divide two quantities that are never negative."""
        with np.errstate(divide="ignore", invalid="ignore"):
            least, most = self.least / other.most, self.most / other.least
        return Bounds(np.where(np.isnan(least), 0, least), np.where(np.isnan(most), np.inf, most))

    @staticmethod
    def stack(points: list[Bounds]) -> Bounds:
        return Bounds(np.array([p.least for p in points]), np.array([p.most for p in points]))

    def mean(self) -> Bounds:
        return Bounds(self.least.mean(axis=0), self.most.mean(axis=0))

    def geometric_mean(self) -> Bounds:
        """Take the geometric mean over the points, so that they count alike whatever their size.

        The logarithm of a mean of few runs is biased low, and that of a resample twice as much.
        Over many points the bias would exceed the interval, so its bootstrap estimate is removed.
        """
        with np.errstate(divide="ignore", invalid="ignore"):
            logs = np.log([self.least, self.most])
            bias = logs[0, :, 1:].mean(axis=1) - logs[0, :, 0]
            logs = logs.mean(axis=1)
        logs -= np.nan_to_num(bias, posinf=0, neginf=0).mean() * np.r_[1, [2] * RESAMPLES]
        least, most = np.exp(logs)
        return Bounds(np.where(np.isnan(least), 0, least), np.where(np.isnan(most), np.inf, most))

    def line_at(self, x: NDArray, at: float) -> Bounds:
        """The least-squares line through the points, read off at one x. No cost is below zero."""
        weights = 1 / len(x) + slope_weights(x) * (at - x.mean())
        up, down = weights > 0, weights < 0
        least = weights[up] @ self.least[up] + weights[down] @ self.most[down]
        most = weights[up] @ self.most[up] + weights[down] @ self.least[down]
        return Bounds(np.maximum(least, 0), np.maximum(most, 0))

    def interval(self) -> tuple[float, float]:
        low = np.quantile(self.least[1:], 0.025, method="inverted_cdf")
        return float(low), float(np.quantile(self.most[1:], 0.975, method="inverted_cdf"))

    def estimate(self) -> Estimate:
        """Return the value and its interval, or only a lower bound if censoring hides the value."""
        if self.most[0] > self.least[0]:
            return Estimate(float(self.least[0]), at_least=True)
        if np.allclose(self.least, self.most[0], atol=0):  # single runs: nothing to resample
            return Estimate(float(self.least[0]))
        return Estimate(float(self.least[0]), *self.interval())


def slope_weights(x: ArrayLike) -> NDArray:
    """Return the weights whose dot product with any y is the least-squares slope of y on x."""
    centred = np.array(x, dtype=float)
    centred -= centred.mean()
    return centred / (centred @ centred)


def per_solution(spent: NDArray, solved: NDArray, runs: ArrayLike) -> Bounds:
    """Expected cost, from the mean that `runs` runs spent and the share of them that solved.

    If none solved, it is at least all that they spent.
    """
    least = spent / np.maximum(solved, 1 / np.asarray(runs))
    return Bounds(least, np.where(solved > 0, least, np.inf))


def resampled_means(seeds: ArrayLike, values: ArrayLike) -> NDArray:
    """The mean of each column, for the runs and for each resample: columns × (1 + RESAMPLES).

    Samples of one size use the same list of resamples, rotated by an amount that their seeds
    decide. So the RunSeqs of a group stay paired, and other points are independent. A large sample
    is split at random into blocks, which are resampled separately.
    """
    values, seeds = np.asarray(values, dtype=float), np.asarray(seeds, dtype=np.uint64)
    blocks = [np.arange(len(values))]
    if len(values) > BLOCK:
        dealt = np.random.default_rng(0).permutation(len(values))
        blocks = np.array_split(dealt, math.ceil(len(values) / BLOCK))
    totals = np.zeros((values.shape[1], RESAMPLES))
    for block in blocks:
        start = zlib.crc32(seeds[block].astype("<u8").tobytes()) % RESAMPLES
        totals += np.roll(values[block].T @ _draws(len(block)), start, axis=1)
    return np.c_[values.mean(axis=0), totals / max(len(values) - len(blocks), 1)]


@lru_cache(maxsize=16)
def _draws(runs: int) -> NDArray:
    """Count how often each run is in each resample.

    A resample has one run fewer than the sample, which makes its variance unbiased.
    """
    drawn = np.random.default_rng(runs).integers(runs, size=(max(runs - 1, 1), RESAMPLES))
    places = drawn * RESAMPLES + np.arange(RESAMPLES)
    return np.bincount(places.ravel(), minlength=runs * RESAMPLES).reshape(runs, -1).astype(float)
