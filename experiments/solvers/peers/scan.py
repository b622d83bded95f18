"""Scanning a row of the queens board, in loops that the compiler turns into vector code.

The loops run from 0 over slices, since an index that might be negative stops vectorisation.
"""

from typing import NamedTuple

import numpy as np

from alife_csp.compiled.jit import compiled_methods, kernel, outlined_kernel
from alife_csp.compiled.rng import Rng

BLOCK = 64
MAX_COUNT = 2**14  # fits the 16 bits that `_count` adds in


@compiled_methods
class Lines(NamedTuple):
    """How many queens stand on each column and diagonal."""

    columns: np.ndarray
    sums: np.ndarray  # indexed by column + row
    differences: np.ndarray  # indexed by column - row + N


def empty_lines(n: int) -> Lines:
    return Lines(np.zeros(n, np.int16), np.zeros(2 * n, np.int16), np.zeros(2 * n, np.int16))


@kernel
def add_queens(lines: Lines, row: int, column: int, count: int) -> None:
    lines.columns[np.uint64(column)] += count
    lines.sums[np.uint64(column + row)] += count
    lines.differences[np.uint64(column - row + len(lines.columns))] += count


@kernel
def queens_through(lines: Lines, row: int, column: int) -> int:
    """The queens on the cell's three lines. One on the cell itself counts three times."""
    return (
        lines.columns[np.uint64(column)]
        + lines.sums[np.uint64(column + row)]
        + lines.differences[np.uint64(column - row + len(lines.columns))]
    )


@outlined_kernel
def scan_row(lines: Lines, row: int, costs: np.ndarray) -> None:
    """Write `queens_through` of each cell of the row into `costs`."""
    columns, sums, differences = (
        lines.columns,
        lines.sums[row:],
        lines.differences[len(costs) - row :],
    )
    for cell in range(len(costs)):
        costs[cell] = columns[cell] + sums[cell] + differences[cell]


@outlined_kernel
def smallest(costs: np.ndarray) -> np.int16:
    least = costs[0]
    for cell in range(len(costs)):
        least = min(least, costs[cell])
    return least


@outlined_kernel
def draw_cell(costs: np.ndarray, cost: np.int16, rng: Rng) -> int:
    """One of the cells that have this cost, uniformly."""
    ties = 0
    for start in range(0, len(costs), MAX_COUNT):
        ties += _count(costs[start : start + MAX_COUNT], cost)
    skip = rng.below(ties)
    for start in range(0, len(costs), BLOCK):
        ties = _count(costs[start : start + BLOCK], cost)
        if skip < ties:
            break
        skip -= ties
    cell = start
    while skip > 0 or costs[cell] != cost:
        skip -= costs[cell] == cost
        cell += 1
    return cell


@kernel
def _count(costs: np.ndarray, cost: np.int16) -> int:
    count = np.int16(0)  # a narrow sum fits 16 cells in an instruction
    for cell in range(len(costs)):
        count = np.int16(count + (costs[cell] == cost))
    return int(count)
