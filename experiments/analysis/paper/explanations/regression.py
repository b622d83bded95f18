"""The least-squares line that the explanations fit, and how they quote several results."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import stats

from experiments.analysis.stats.estimate import Estimate, number

FEWEST_POINTS = 4


@dataclass(frozen=True)
class Regression:
    slope: Estimate  # its interval treats the points as independent
    intercept: float
    unexplained: float  # sums of squares: about the line, and about the mean
    total: float

    @property
    def r_squared(self) -> float:
        return 1 - self.unexplained / self.total if self.total else np.nan

    def at(self, x: ArrayLike) -> NDArray:
        return self.intercept + self.slope.value * np.asarray(x)


def from_to(values: Iterable[float]) -> str:
    """As in "2.8 to 5.1"; one number if both ends round to it."""
    ordered = sorted(values)
    return " to ".join(dict.fromkeys(number(end, 2) for end in (ordered[0], ordered[-1])))


def regress(x: ArrayLike, y: ArrayLike) -> Regression:
    """If x does not vary, the line is level and explains nothing."""
    x, y = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    total = float(((y - y.mean()) ** 2).sum())
    if np.ptp(x) == 0:
        return Regression(Estimate(0.0), float(y.mean()), total, total)
    line = stats.linregress(x, y)
    margin = stats.t.ppf(0.975, len(x) - 2) * line.stderr
    slope = Estimate(line.slope, line.slope - margin, line.slope + margin)
    return Regression(slope, line.intercept, total * (1 - line.rvalue**2), total)
