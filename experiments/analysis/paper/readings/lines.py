"""The lines of Tables 1 to 3, and the numbers of theirs that a reading has to explain."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from experiments.analysis.paper.printed import PAPER, SWEPT, WEIGHT_NAMES, curve_name, paper_grid

TABLES = {"table1": "Table 1", "table2": "Table 2", "table3": "Table 3"}


@dataclass(frozen=True)
class Line:
    """A mean runtime that the paper prints and, over a sweep, the slope fitted to the same runs."""

    name: str
    experiment: str
    seconds: float
    runs: int  # behind that mean
    variant: str = ""
    run_seq: int = 1
    n: int | None = None  # unless it is swept
    swept: str | None = None  # a column of the runs
    grid: tuple[int, ...] = ()
    slope: float | None = None


@cache
def lines(table: str) -> tuple[Line, ...]:
    repeats = PAPER["samples"][table]["runs"]
    make = {"table1": _over_boards, "table2": _over_weights, "table3": _at_one_point}[table]
    return tuple(make(row, repeats) for row in PAPER[table])


def _over_boards(row: dict, repeats: int) -> Line:
    grid = tuple(paper_grid("table1"))
    possible = row["slope"] / row["seconds"] <= steepest(grid)
    return Line(
        curve_name(row),
        row["experiment"],
        row["seconds"],
        repeats * len(grid),
        run_seq=row["run_seq"],
        swept="n",
        grid=grid,
        slope=row["slope"] if possible else None,
    )


def _over_weights(row: dict, repeats: int) -> Line:
    grid = tuple(paper_grid("table2"))
    return Line(
        f"{WEIGHT_NAMES[row['variant']]} swept, N = {row['n']:,}",
        row["experiment"],
        row["slope"] * float(np.mean(grid)) + row["intercept"],  # a fitted line meets the means
        repeats * len(grid),
        variant=row["variant"],
        n=row["n"],
        swept=SWEPT[row["variant"]],
        grid=grid,
        slope=row["slope"],
    )


def _at_one_point(row: dict, repeats: int) -> Line:
    name = f"Least-P {row['least']}, N = {row['n']}"
    return Line(name, row["experiment"], row["seconds"], repeats, row["variant"], n=row["n"])


def slope_weights(x: NDArray) -> NDArray:
    """The least-squares slope of y on x is the dot product of y with these."""
    centred = x - x.mean()
    return centred / (centred @ centred)


def steepest(grid: tuple[int, ...]) -> float:
    """The most that a slope over its mean can be, which is when the last point takes all the time.

    >>> steepest((0, 1))
    2.0
    """
    return float(slope_weights(np.array(grid))[-1] * len(grid))


def printed_numbers(table: str) -> NDArray:
    """The table's means, then its slopes, in seconds."""
    slopes = [line.slope for line in lines(table) if line.slope is not None]
    return np.array([line.seconds for line in lines(table)] + slopes)


def without_clock(table: str, numbers: NDArray) -> NDArray:
    """What stays of a table's numbers (the last axis) if its machine may have any speed.

    That is the logarithm of each mean over their geometric mean, then each slope over its own mean.
    """
    means, slopes = np.split(numbers, [len(lines(table))], axis=-1)
    sloped = [line.slope is not None for line in lines(table)]
    logs = np.log(means)
    return np.concatenate([logs - logs.mean(-1, keepdims=True), slopes / means[..., sloped]], -1)
