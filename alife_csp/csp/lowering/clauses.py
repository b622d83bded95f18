"""All clauses of a problem at once, as a formula can have very many.

A *literal* asks a row for the value 0 or 1, and is numbered `2 * row + value`.
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from alife_csp.compiled.jit import entry
from alife_csp.csp.bulk import ClauseBlock
from alife_csp.csp.lowering.domains import Domains, cannot_hold
from alife_csp.csp.lowering.layout import Layout
from alife_csp.csp.lowering.lists import Lists, owners
from alife_csp.csp.space.records import CLAUSE
from alife_csp.deadline import checkpoint

_GONE = -1  # the cell of a value that a row does not have
_ALWAYS_TRUE = -1  # the size of a clause that has a literal and its negation


class Disjunction(NamedTuple):
    """A clause that was stated alone: one of the rows takes the value wanted of it."""

    rows: Sequence[int]
    wanted: Sequence[int]
    source: int


class Clauses:
    """Clause i has `sizes[i]` different literals, the positive ones first."""

    def __init__(self, block: ClauseBlock | None, lone: Sequence[Disjunction], rows: int) -> None:
        self._rows = rows
        literals, sizes, sources = _as_arrays(block, lone)
        checkpoint("building the space")
        tidy = np.empty_like(literals)
        if len(sizes):
            _tidy(literals, sizes, np.full(2 * rows, -1, np.int32), tidy)
        checkpoint("building the space")
        needed = sizes != _ALWAYS_TRUE
        self.sizes, self.sources = sizes[needed], sources[needed]
        self.literals = tidy[: self.sizes.sum()]
        self._stops = np.cumsum(self.sizes, dtype=np.int32)
        self._not_false = self.sizes.copy()  # how many of each clause's literals may still hold

    @cached_property
    def _occurrences(self) -> Lists:
        return Lists.of(2 * self._rows, self.literals, owners(self.sizes))

    def prune_units(self, domains: Domains) -> None:
        for clause in np.flatnonzero(self.sizes <= 1).tolist():
            self._satisfy(clause, domains)

    def prune_around(self, fixed: Sequence[int], domains: Domains) -> None:
        """Unit propagation. Each row must be given once, when it has a single value left."""
        for row in fixed if len(self.sizes) else ():
            checkpoint("pruning")
            false_literal = 2 * row + (domains.live[row].item() == 0)
            for clause in self._occurrences[false_literal]:
                self._not_false[clause] -= 1
                if self._not_false[clause] == 1:
                    self._satisfy(clause, domains)

    def _satisfy(self, clause: int, domains: Domains) -> None:
        """Make true the one literal of the clause that still can be."""
        checkpoint("pruning")
        stop = self._stops[clause]
        for literal in self.literals[stop - self.sizes[clause] : stop].tolist():
            row, value = divmod(literal, 2)
            if value in domains.live[row].tolist():
                domains.keep(row, domains.live[row] == value)
                return
        raise cannot_hold(int(self.sources[clause]))

    def lower(self, domains: Domains, layout: Layout) -> None:
        if len(self.sizes) == 0:
            return
        cell_of = _cells_of_literals(domains)
        literals, sizes, sources = self._undecided(cell_of, np.repeat(layout.widths == 1, 2))
        is_pair = sizes == 2
        if is_pair.any():
            in_pair = np.repeat(is_pair, sizes)
            pairs = literals[in_pair].reshape(-1, 2)
            layout.add_links(pairs // 2, _pair_relations(cell_of[pairs], layout), sources[is_pair])
            literals, sizes, sources = literals[~in_pair], sizes[~is_pair], sources[~is_pair]
        checkpoint("building the space")
        spot_of = (np.repeat(layout.first[:-1], 2) + cell_of).astype(np.int32)
        layout.add_units(CLAUSE, spot_of[literals], sizes, sources)

    def _undecided(self, cell_of: np.ndarray, decided: np.ndarray) -> tuple[np.ndarray, ...]:
        """The clauses that pruning has not made true, without their false literals."""
        if not decided.any():
            return self.literals, self.sizes, self.sources
        starts = self._stops - self.sizes
        is_true = decided & (cell_of != _GONE)
        undecided = ~np.logical_or.reduceat(is_true[self.literals], starts)
        checkpoint("building the space")
        kept = np.repeat(undecided, self.sizes) & ~decided[self.literals]
        return self.literals[kept], self._not_false[undecided], self.sources[undecided]


def _as_arrays(block: ClauseBlock | None, lone: Sequence[Disjunction]) -> list[np.ndarray]:
    """The literals, sizes and sources of all clauses."""
    pairs = (pair for clause in lone for pair in zip(clause.rows, clause.wanted, strict=True))
    literals = [2 * row + value for row, value in pairs]
    sizes, sources = [len(clause.rows) for clause in lone], [clause.source for clause in lone]
    arrays = [np.array(numbers, np.int32) for numbers in (literals, sizes, sources)]
    if block is None:
        return arrays
    signed = block.literals
    leading = 2 * (abs(signed) - 1) + (signed > 0), np.diff(block.bounds), np.arange(len(block))
    return [np.concatenate(both, dtype=np.int32) for both in zip(leading, arrays, strict=True)]


def _cells_of_literals(domains: Domains) -> np.ndarray:
    distinct, kind_of = domains.kinds()
    cells = np.full((len(distinct), 2), _GONE, np.int8)
    for kind, codes in enumerate(distinct):
        for cell, value in enumerate(codes[:2].tolist()):
            if value in (0, 1):
                cells[kind, value] = cell
    return cells[kind_of].ravel()


def _pair_relations(cells: np.ndarray, layout: Layout) -> np.ndarray:
    """A clause of two literals forbids one pair of cells: those that it does not ask for."""
    relations = np.zeros((2, 2, 2), np.int32)
    for a, b in product((0, 1), repeat=2):
        other_a, other_b = np.array([1 - a]), np.array([1 - b])
        relations[a, b] = layout.add_relation(other_a, other_b, (2, 2), conflicts=True)
    return relations[cells[:, 0], cells[:, 1]]


@entry
def _tidy(literals: np.ndarray, sizes: np.ndarray, met_in: np.ndarray, out: np.ndarray) -> None:
    """Copy the clauses without their repeats, and correct `sizes`."""
    start = filled = 0
    for clause in range(len(sizes)):
        stop, begin, always_true = start + sizes[clause], filled, False
        for value in range(1, -1, -1):
            for place in range(start, stop):
                literal = literals[place]
                if literal % 2 == value and met_in[literal] != clause:
                    met_in[literal] = clause
                    always_true |= met_in[literal ^ 1] == clause
                    out[filled] = literal
                    filled += 1
        sizes[clause] = _ALWAYS_TRUE if always_true else filled - begin
        start, filled = stop, begin if always_true else filled
