"""The N-queens problem and its checker."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from alife_csp.errors import InputError, whole_number
from alife_csp.params import Params, greedy_least_moves, makes_clones
from alife_csp.problem import Problem, Unsatisfiable

if TYPE_CHECKING:
    from alife_csp.engine.space import Space
    from alife_csp.problem import Decoder

MAX_QUEENS = 100_000_000  # about 3 GB when tuned, and 12 GB by the paper's rules with one a row
TRAP_FREE_SIZE = 2_000  # from this size up, least-moves alone do not get stuck


@dataclass(frozen=True)
class _Columns:
    """The `Decoder` of a board: rows and cells stand for their own numbers."""

    names: range

    def values(self, row: int) -> range:
        return self.names

    def assignment(self, cells: np.ndarray) -> np.ndarray:
        return cells.copy()


class Queens(Problem):
    """Place `n` queens on an n×n board so that no two share a row, column or diagonal.

    An assignment is an array with the column of each row's queen, counted from 0.

    Parameters
    ----------
    n : int
        The number of queens, from 1 to 100,000,000. For 2 and 3 there is no solution.

    Raises
    ------
    InputError
        If `n` is not a whole number in that range.

    Examples
    --------
    >>> from alife_csp import solve
    >>> board = Queens(8)
    >>> board.violations(solve(board).assignment)
    0
    """

    def __init__(self, n: int) -> None:
        self._n = whole_number("the number of queens", n, 1, MAX_QUEENS)

    @property
    def n(self) -> int:
        """The number of queens."""
        return self._n

    def __repr__(self) -> str:
        return f"Queens({self.n})"

    def violations(self, assignment: Any) -> int:
        """Count the pairs of queens that attack each other. No code is shared with the search.

        Parameters
        ----------
        assignment : sequence of int
            The column of each row's queen, counted from 0.

        Returns
        -------
        int
            The pairs on one column or diagonal, even if a third queen stands between them. It is 0
            for a solution.

        Raises
        ------
        InputError
            If `assignment` does not give each row a column of the board.

        Examples
        --------
        >>> Queens(4).violations([1, 3, 0, 2]), Queens(4).violations([0, 1, 2, 3])
        (0, 6)
        """
        columns = np.asarray(assignment)
        if columns.shape != (self.n,) or columns.dtype.kind not in "iu":
            raise InputError(f"an assignment for {self} is {self.n:,} whole numbers, one a row")
        if columns.min() < 0 or columns.max() >= self.n:
            raise InputError(f"the columns of {self} run from 0 to {self.n - 1:,}")
        columns = columns.astype(np.int32, copy=False)
        rows = np.arange(self.n, dtype=np.int32)
        return (
            self._pairs_sharing(columns)
            + self._pairs_sharing(columns + rows)
            + self._pairs_sharing(columns + rows[::-1])
        )

    def _pairs_sharing(self, lines: np.ndarray) -> int:
        taken = np.zeros(2 * self.n, dtype=bool)
        taken[lines] = True
        if np.count_nonzero(taken) == self.n:  # the usual case, at an eighth of the memory
            return 0
        queens_on_line = np.bincount(lines)
        return int(queens_on_line @ queens_on_line - self.n) // 2

    @property
    def closing_seconds(self) -> float:
        return self.n / 40e6  # queens checked in a second, as measured

    def check_params(self, params: Params) -> None:
        if params.memory:
            raise InputError("memory needs a CSP; it has no effect on Queens")
        if params.teamwork:
            raise InputError("teamwork needs a CSP; it has no effect on Queens")

    def keyed(self, values: Mapping[Any, Any]) -> dict[Any, Any]:
        return {whole_number("a row", row, 0, self.n - 1): cell for row, cell in values.items()}

    def any_assignment(self) -> np.ndarray:
        return np.arange(self.n, dtype=np.int32)

    def build_space(self, params: Params, *, afresh: bool = False) -> tuple[Space, Decoder]:
        from alife_csp.queens.board import empty_board

        if self.n in (2, 3):
            raise Unsatisfiable(f"no solution exists for {self.n} queens")
        keeps_moving = params.max_random_p or params.random_rate or params.unattacked_move
        counts_only = params.greedy_start and params.row_num == 1 and not keeps_moving
        lists_columns = params.greedy_start or params.unattacked_move
        by_cell, sparse = params.count == "cells", counts_only and afresh and makes_clones(params)
        board = empty_board(self.n, params.row_num, by_cell, lists_columns, counts_only, sparse)
        return board, _Columns(range(self.n))

    def tuned_params(self) -> Params:
        return greedy_least_moves(random_rate=0.1 if self.n < TRAP_FREE_SIZE else None)
