"""A faster space for problems that have only not-equal edges and clauses.

It needs one slot per row, and the same values in every row. Its collision numbers are those of a
`Network`, with far less to update: `table` holds them all, at `row * widest + cell`.

The edges come first among the weighted constraints, and the clauses follow. Edge i has the *ends*
2i and 2i + 1. Each end is also an *arc* in the list of its row, which names the other row. With
clauses the values are 0 and 1, so the flat cell `2 * row + value` is also a literal, and
`literal ^ 1` is its negation.
"""

from typing import Any, NamedTuple

import numpy as np

from alife_csp.compiled.bitset import BitSet
from alife_csp.compiled.intrinsics import as_int, prefetch
from alife_csp.compiled.jit import compact_kernel, compiled_methods, kernel, outlined_kernel
from alife_csp.compiled.rng import Rng
from alife_csp.csp.space import WeightedSpace, least_cell, reset_memory
from alife_csp.engine.space import NOWHERE

PREFETCH_ABOVE = 2**17  # literals; a larger formula does not fit the processor's cache


class _Arrays(NamedTuple):
    """See `engine.space` for what every space has, and `csp.space` for the records."""

    slots_per_row: int
    widest: int
    cells: np.ndarray
    awake: BitSet
    table: np.ndarray  # the collision number of every flat cell, always up to date
    found: np.ndarray
    counters: Any  # `violated` is the length of that list
    memory: Any  # a record: see `new_memory`

    weighted_constraints: np.ndarray  # EDGE_OR_CLAUSE records
    violated: np.ndarray  # the violated constraints, in no order
    violated_positions: np.ndarray  # where each of them is in that list
    raised: np.ndarray  # the constraints that have gained weight
    is_found: np.ndarray  # scratch: for each agent, whether it is in `found`

    arcs: np.ndarray  # EDGE_ARC records, row by row
    arc_bounds: np.ndarray  # where each row begins in `arcs`
    end_of_arc: np.ndarray  # not in the records, as a move seldom needs it
    arc_of_end: np.ndarray
    literals: np.ndarray  # clause by clause
    literal_bounds: np.ndarray  # where each constraint begins in `literals`
    occurrences: np.ndarray  # the clauses that each literal is in
    occurrence_bounds: np.ndarray  # where each literal begins in `occurrences`; empty if no clauses


@compiled_methods
class EdgeClauseSpace(_Arrays, WeightedSpace):
    __slots__ = ()
    # The arrays that no move changes, which workers can share.
    constant = _Arrays._fields[_Arrays._fields.index("arc_bounds") :]

    def width(self, row: int) -> int:
        return self.widest

    def collisions(self, row: int, cell: int) -> int:
        return as_int(self.table[row * self.widest + cell])

    def scan(self, row: int) -> int:
        return row * self.widest

    def place(self, agent: int, cell: int) -> None:
        _relocate(self, as_int(agent), as_int(cell))

    def remove(self, agent: int) -> None:
        _relocate(self, as_int(agent), as_int(NOWHERE))

    def list_attackers(self, row: int, cell: int) -> int:
        return _list_attackers(self, row, cell)

    def reweigh(self, index: int, weight: int) -> None:
        _reweigh(self, index, weight)

    def prefetch_ahead(self, agent: int, rng: Rng) -> None:
        """While a huge formula's agents are placed, prefetch the clauses of the next two."""
        ahead = agent + 2
        if (
            len(self.occurrence_bounds) > max(PREFETCH_ABOVE, 2 * ahead + 2)
            and self.cells[ahead] == NOWHERE
        ):
            for occurrence in range(
                self.occurrence_bounds[2 * ahead], self.occurrence_bounds[2 * ahead + 2]
            ):
                prefetch(self.weighted_constraints, self.occurrences[occurrence])
                prefetch(self.literal_bounds, self.occurrences[occurrence])
                prefetch(self.violated_positions, self.occurrences[occurrence])
            for occurrence in range(
                self.occurrence_bounds[2 * agent + 2], self.occurrence_bounds[2 * ahead]
            ):
                prefetch(self.literals, self.literal_bounds[self.occurrences[occurrence]])

    def greedy_cell(self, row: int, rng: Rng) -> int:
        return least_cell(self.table, self.scan(row), self.widest, rng)

    def solved(self) -> bool:
        return self.counters.violated == 0

    def violations(self) -> int:
        return self.counters.violated

    def snapshot(self, out: np.ndarray) -> None:
        for row in range(len(out)):
            out[row] = self.cells[row]

    def clear(self) -> None:
        _clear(self)


@outlined_kernel
def _relocate(space: EdgeClauseSpace, row: int, new: int) -> None:
    old = as_int(space.cells[row])
    space.cells[row] = new
    space.awake.add(row)
    if new == old:
        return
    _recolour(space, row, old, new)
    if len(space.occurrence_bounds) and new != NOWHERE:
        _change_truth(space, 2 * row + new, 1)
    if len(space.occurrence_bounds) and old != NOWHERE:
        _change_truth(space, 2 * row + old, -1)


@kernel
def _recolour(space: EdgeClauseSpace, row: int, old: int, new: int) -> None:
    start, stop = space.arc_bounds[row], space.arc_bounds[row + 1]
    space.counters.work += stop - start
    for arc in range(start, stop):
        other, weight = as_int(space.arcs[arc].row), space.arcs[arc].weight
        its_first, its_cell = other * space.widest, space.cells[other]
        if old != NOWHERE:
            space.table[its_first + old] -= weight
            if its_cell == old:
                space.mark_satisfied(space.end_of_arc[arc] >> 1)
        if new != NOWHERE:
            space.table[its_first + new] += weight
            if its_cell == new:
                space.mark_violated(space.end_of_arc[arc] >> 1)
                space.awake.add(other)


@kernel
def _change_truth(space: EdgeClauseSpace, literal: int, change: int) -> None:
    """Update a literal's clauses when it becomes true (`change` 1) or stops being true (-1).

    A clause adds its weight to each cell on which none of its literals would be true.
    """
    start, stop = space.occurrence_bounds[literal], space.occurrence_bounds[literal + 1]
    space.counters.work += stop - start
    for occurrence in range(start, stop):
        index = as_int(space.occurrences[occurrence])
        constraint = space.weighted_constraints[index]
        others, weight = constraint.true_count - int(change < 0), change * constraint.weight
        other = constraint.true_xor ^ literal if change < 0 else constraint.true_xor
        constraint.true_count += change
        constraint.true_xor ^= literal
        # Multiply by 0 or 1: an `if`, as in collisions.py, makes a formula's search 8% slower.
        alone = int(others == 1)
        space.table[(other ^ 1) * alone] -= weight * alone
        if others == 0:
            space.table[literal ^ 1] += weight
            _add_violated_clause_cost(space, index, -weight)
            if change < 0:
                space.mark_violated(index)
            else:
                space.mark_satisfied(index)


@kernel
def _add_violated_clause_cost(space: EdgeClauseSpace, index: int, cost: int) -> None:
    for place in range(space.literal_bounds[index], space.literal_bounds[index + 1]):
        space.table[space.literals[place] ^ 1] += cost
        if cost > 0:
            space.awake.add(space.literals[place] >> 1)


@kernel
def _reweigh(space: EdgeClauseSpace, index: int, weight: int) -> None:
    constraint = space.weighted_constraints[index]
    change, constraint.weight = weight - constraint.weight, weight
    space.counters.work += 4
    if 2 * index < len(space.arc_of_end):  # an edge
        a = space.arcs[space.arc_of_end[2 * index]]
        b = space.arcs[space.arc_of_end[2 * index + 1]]
        a.weight = b.weight = weight
        space.table[a.row * space.widest + space.cells[b.row]] += change
        space.table[b.row * space.widest + space.cells[a.row]] += change
    elif constraint.true_count == 0:
        _add_violated_clause_cost(space, index, change)
    elif constraint.true_count == 1:
        space.table[constraint.true_xor ^ 1] += change


@compact_kernel
def _list_attackers(space: EdgeClauseSpace, row: int, cell: int) -> int:
    count, wanted = 0, 2 * row + 1 - cell
    for index in range(space.arc_bounds[row], space.arc_bounds[row + 1]):
        if space.cells[space.arcs[index].row] == cell:
            count = space.add_found(as_int(space.arcs[index].row), count)
    if len(space.occurrence_bounds):
        start, stop = space.occurrence_bounds[wanted], space.occurrence_bounds[wanted + 1]
        for index in space.occurrences[start:stop]:
            if space.weighted_constraints[index].true_count == int(space.cells[row] == 1 - cell):
                for place in range(space.literal_bounds[index], space.literal_bounds[index + 1]):
                    other = space.literals[place] >> 1
                    if other != row and space.cells[other] != NOWHERE:
                        count = space.add_found(other, count)
    for index in range(count):
        space.is_found[space.found[index]] = False
    space.counters.work += space.arc_bounds[row + 1] - space.arc_bounds[row] + count
    return count


@compact_kernel
def _clear(space: EdgeClauseSpace) -> None:
    lightest = space.memory.lightest
    reset_memory(space.memory)
    space.cells.fill(NOWHERE)
    space.table.fill(0)
    # With no agent placed, every clause is violated.
    for literal in range(len(space.occurrence_bounds) - 1):
        occurrences = space.occurrence_bounds[literal + 1] - space.occurrence_bounds[literal]
        space.table[literal ^ 1] = lightest * occurrences
        if occurrences:
            space.awake.add(literal >> 1)
    space.counters.violated = 0
    for index in range(len(space.arcs)):
        space.arcs[index].weight = lightest
    for index in range(len(space.weighted_constraints)):
        constraint = space.weighted_constraints[index]
        constraint.weight, constraint.true_count, constraint.true_xor = lightest, 0, 0
        if 2 * index >= len(space.arc_of_end):  # a clause
            space.mark_violated(index)
