"""Sosič and Gu's linear-time local search for queens, QS4 (IEEE TKDE 6(5), 1994).

The queens are a permutation of the columns, so only diagonals can clash. The initial search spends
3.08 N random swaps on settling row after row on free diagonals. The final search settles each of
the few rows left by swapping it with any row, if both queens then stand free.

Two changes make it faster. A queen is off the board until it is settled, so a diagonal needs one
bit and no counter. And swap partners are drawn ahead, so that their columns are in the cache.
"""

from typing import Any, NamedTuple

import numpy as np

from alife_csp import Params, Queens
from alife_csp.compiled.intrinsics import as_int, prefetch
from alife_csp.compiled.jit import compiled_methods, entry, kernel, record
from alife_csp.compiled.rng import Rng, seeded
from alife_csp.problem import Problem
from experiments.solvers.contract import Row, SolverOptions, require_queens
from experiments.solvers.peers.trial import Trial

INITIAL_TRIES_PER_QUEEN = 3.08
FINAL_TRIES = 7_000  # on one row, before starting again
BATCH = 64
SLICE_TRIES = 2**21  # swaps tried between checks of the clock


@compiled_methods
class Search(NamedTuple):
    columns: np.ndarray
    sums: np.ndarray  # a bit for each diagonal row + column
    differences: np.ndarray  # a bit for each diagonal row - column + N
    partners: np.ndarray
    state: Any


def check(problem_kind: str, options: SolverOptions) -> None:
    require_queens("sosic_gu", problem_kind)


def run(
    problem: Problem,
    params: Params | None = None,
    *,
    seed: int,
    max_steps: int | None,
    time_limit: float | None,
) -> list[Row]:
    """A step is N tried swaps."""
    check("queens" if isinstance(problem, Queens) else "a CSP", {})
    trial, n, rng = Trial(problem, max_steps, time_limit), problem.n, seeded(seed)
    state = record(settled=np.int64, tries=np.int64, initial_left=np.int64, restarts=np.int64)
    state.initial_left = int(INITIAL_TRIES_PER_QUEEN * n)
    sums, differences = np.zeros((2, n // 32 + 1), np.uint64)
    search = Search(
        np.arange(n, dtype=np.uint32), sums, differences, np.zeros(BATCH, np.uint32), state
    )
    budget = min(trial.max_steps * n, 2**62)
    while state.settled < n and state.tries < budget and trial.seconds_left:
        _advance(search, rng, min(budget, int(state.tries) + SLICE_TRIES), budget)
    return trial.finish(
        search.columns, steps=-(-state.tries // n), swaps_tried=state.tries, restarts=state.restarts
    )


@entry
def _advance(search: Search, rng: Rng, pause_at: int, budget: int) -> None:
    state, n = search.state, len(search.columns)
    while state.settled < n and state.tries < pause_at:
        if state.initial_left > 0:
            _initial_search(search, rng, min(BATCH, state.initial_left, budget - state.tries))
        elif not _final_search(search, rng, budget) and state.tries < budget:
            search.sums[:] = 0
            search.differences[:] = 0
            state.settled, state.initial_left = 0, int(INITIAL_TRIES_PER_QUEEN * n)
            state.restarts += 1


@kernel
def _initial_search(search: Search, rng: Rng, tries: int) -> None:
    """Try a batch of swaps between the first unsettled row and the later ones."""
    columns, state, n = search.columns, search.state, len(search.columns)
    row = first = state.settled
    for index in range(tries):
        search.partners[index] = partner = first + rng.below(n - first)
        prefetch(columns, partner)
    for index in range(tries):
        partner = search.partners[index]
        column = columns[partner]
        if (partner >= row) & _is_free(search, row, column):
            columns[partner], columns[row] = columns[row], column
            _flip(search, row, column)
            row += 1
    state.settled = row
    state.tries += tries
    state.initial_left -= tries


@kernel
def _final_search(search: Search, rng: Rng, budget: int) -> bool:
    """Settle the first unsettled row. Return whether that worked."""
    columns, state, n = search.columns, search.state, len(search.columns)
    row = state.settled
    for _ in range(min(FINAL_TRIES, 2 * n, budget - state.tries)):
        state.tries += 1
        partner = rng.below(n)
        mine, theirs = as_int(columns[row]), as_int(columns[partner])
        # The partner's own diagonals never cross the two new cells, so it need not be lifted.
        if not _is_free(search, row, theirs):
            continue
        if partner < row:
            if not _is_free(search, partner, mine) or abs(mine - theirs) == row - partner:
                continue
            _flip(search, partner, theirs)
            _flip(search, partner, mine)
        _flip(search, row, theirs)
        columns[row], columns[partner] = theirs, mine
        state.settled += 1
        return True
    return False


@kernel
def _is_free(search: Search, row: int, column: int) -> bool:
    n = len(search.columns)
    return (_bit(search.sums, row + column) | _bit(search.differences, row - column + n)) == 0


@kernel
def _flip(search: Search, row: int, column: int) -> None:
    _flip_bit(search.sums, row + column)
    _flip_bit(search.differences, row - column + len(search.columns))


@kernel
def _bit(words: np.ndarray, index: int) -> np.uint64:
    return words[np.uint64(index >> 6)] >> np.uint64(index & 63) & np.uint64(1)


@kernel
def _flip_bit(words: np.ndarray, index: int) -> None:
    words[np.uint64(index >> 6)] ^= np.uint64(1) << np.uint64(index & 63)
