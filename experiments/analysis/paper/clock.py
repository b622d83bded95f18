"""The clock: the factor that converts our effort to the seconds of the authors' computer."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from experiments.analysis.stats.estimate import number

# A calibration: `fit` on the published runs of `exp=replication`, to three figures. It is one
# number for every table, figure and reading, so that all of them can be set side by side.
EFFORT_PER_SECOND = 2.05e6
LABEL = "Runtime, in the paper's seconds"


def seconds_per_effort() -> float:
    return 1 / EFFORT_PER_SECOND


def in_seconds(points: pd.DataFrame) -> pd.DataFrame:
    """Convert the rows of `censored.summarise` from effort to the paper's seconds."""
    columns = ("value", "low", "high")
    return points.assign(**{name: points[name] * seconds_per_effort() for name in columns})


def note() -> str:
    """Return the sentence that explains our times below a table."""
    effort = number(EFFORT_PER_SECOND)
    return f"Our times count an effort (actions × N) of {effort} as one second."


def fit(efforts: ArrayLike, seconds: ArrayLike) -> tuple[NDArray, NDArray]:
    """Return the effort per second that fits the paper's times best, and its miss for each time.

    It is the geometric mean of effort over seconds, along the last axis. A miss is the paper's time
    over the predicted one.
    """
    rates = np.log(efforts) - np.log(seconds)
    best = rates.mean(axis=-1, keepdims=True)
    return np.exp(best[..., 0]), np.exp(best - rates)


def worst_miss(misses: NDArray) -> NDArray:
    """The largest factor by which a time is off, in either direction, along the last axis."""
    return np.maximum(misses, 1 / misses).max(axis=-1)
