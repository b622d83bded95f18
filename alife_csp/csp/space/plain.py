"""A leaner space for plain graphs and formulas, with one seat a row and the same cells in each.

Its collision numbers are those of a `Network`, with far less to update. The edges are its first
units, and the clauses follow. In a formula, the spot `2 * row + value` is also a literal.
"""

from typing import Any, NamedTuple

import numpy as np

from alife_csp.compiled.bitset import BitSet
from alife_csp.compiled.intrinsics import as_int, prefetch
from alife_csp.compiled.jit import compact_kernel, compiled_methods, kernel, outlined_kernel
from alife_csp.compiled.rng import Rng
from alife_csp.csp.space import Weighted, forget, least_cell
from alife_csp.engine.space import NOWHERE

HUGE = 2**17  # literals, beyond which a formula leaves the cache


class _Arrays(NamedTuple):
    """See `engine.space` for what every space has. Edge i has the ends 2i and 2i + 1."""

    slots_per_row: int
    widest: int
    cells: np.ndarray
    awake: BitSet
    table: np.ndarray  # the collision number of every spot, always up to date
    found: np.ndarray
    counters: Any  # also the number of `violated` units
    memory: Any

    units: np.ndarray  # PLAIN_UNIT records
    violated: np.ndarray  # the units that are, in no order
    places: np.ndarray  # where each of them is in that list
    raised: np.ndarray  # the units that have gained weight
    noted: np.ndarray  # scratch, for each agent

    halves: np.ndarray  # PLAIN_HALF records: each row's edges
    half_bounds: np.ndarray  # of each row in `halves`
    end_of_half: np.ndarray  # not in the records, as a move seldom needs it
    half_of_end: np.ndarray
    literals: np.ndarray
    literal_bounds: np.ndarray  # of each unit in `literals`
    uses: np.ndarray  # each literal's clauses
    use_bounds: np.ndarray  # of each literal in `uses`; empty without clauses


@compiled_methods
class Plain(_Arrays, Weighted):
    __slots__ = ()
    constant = _Arrays._fields[_Arrays._fields.index("half_bounds") :]  # which kingdoms share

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
        """While a huge formula's agents are placed, fetch the clauses of the next but one."""
        ahead = agent + 2
        if len(self.use_bounds) > max(HUGE, 2 * ahead + 2) and self.cells[ahead] == NOWHERE:
            for use in range(self.use_bounds[2 * ahead], self.use_bounds[2 * ahead + 2]):
                prefetch(self.units, self.uses[use])
                prefetch(self.literal_bounds, self.uses[use])
                prefetch(self.places, self.uses[use])
            for use in range(self.use_bounds[2 * agent + 2], self.use_bounds[2 * ahead]):
                prefetch(self.literals, self.literal_bounds[self.uses[use]])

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
def _relocate(space: Plain, row: int, new: int) -> None:
    old = as_int(space.cells[row])
    space.cells[row] = new
    space.awake.add(row)
    if new == old:
        return
    _recolour(space, row, old, new)
    if len(space.use_bounds) and new != NOWHERE:
        _change_truth(space, 2 * row + new, 1)
    if len(space.use_bounds) and old != NOWHERE:
        _change_truth(space, 2 * row + old, -1)


@kernel
def _recolour(space: Plain, row: int, old: int, new: int) -> None:
    start, stop = space.half_bounds[row], space.half_bounds[row + 1]
    space.counters.work += stop - start
    for half in range(start, stop):
        other, weight = as_int(space.halves[half].row), space.halves[half].weight
        its_first, its_cell = other * space.widest, space.cells[other]
        if old != NOWHERE:
            space.table[its_first + old] -= weight
            if its_cell == old:
                space.unlist_violated(space.end_of_half[half] >> 1)
        if new != NOWHERE:
            space.table[its_first + new] += weight
            if its_cell == new:
                space.list_violated(space.end_of_half[half] >> 1)
                space.awake.add(other)


@kernel
def _change_truth(space: Plain, literal: int, change: int) -> None:
    """A clause costs its weight to each cell on which no literal would be true."""
    start, stop = space.use_bounds[literal], space.use_bounds[literal + 1]
    space.counters.work += stop - start
    for use in range(start, stop):
        index = as_int(space.uses[use])
        unit = space.units[index]
        others, weight = unit.true - int(change < 0), change * unit.weight
        other = unit.witness ^ literal if change < 0 else unit.witness
        unit.true += change
        unit.witness ^= literal
        alone = int(others == 1)  # a branch, as in collisions.py, costs a formula 8%
        space.table[(other ^ 1) * alone] -= weight * alone
        if others == 0:
            space.table[literal ^ 1] += weight
            _press_all(space, index, -weight)
            if change < 0:
                space.list_violated(index)
            else:
                space.unlist_violated(index)


@kernel
def _press_all(space: Plain, index: int, cost: int) -> None:
    for place in range(space.literal_bounds[index], space.literal_bounds[index + 1]):
        space.table[space.literals[place] ^ 1] += cost
        if cost > 0:
            space.awake.add(space.literals[place] >> 1)


@kernel
def _reweigh(space: Plain, index: int, weight: int) -> None:
    unit = space.units[index]
    change, unit.weight = weight - unit.weight, weight
    space.counters.work += 4
    if 2 * index < len(space.half_of_end):
        a = space.halves[space.half_of_end[2 * index]]
        b = space.halves[space.half_of_end[2 * index + 1]]
        a.weight = b.weight = weight
        space.table[a.row * space.widest + space.cells[b.row]] += change
        space.table[b.row * space.widest + space.cells[a.row]] += change
    elif unit.true == 0:
        _press_all(space, index, change)
    elif unit.true == 1:
        space.table[unit.witness ^ 1] += change


@compact_kernel
def _list_attackers(space: Plain, row: int, cell: int) -> int:
    count, wanted = 0, 2 * row + 1 - cell
    for index in range(space.half_bounds[row], space.half_bounds[row + 1]):
        if space.cells[space.halves[index].row] == cell:
            count = space.note(as_int(space.halves[index].row), count)
    if len(space.use_bounds):
        for index in space.uses[space.use_bounds[wanted] : space.use_bounds[wanted + 1]]:
            if space.units[index].true == int(space.cells[row] == 1 - cell):
                for place in range(space.literal_bounds[index], space.literal_bounds[index + 1]):
                    other = space.literals[place] >> 1
                    if other != row and space.cells[other] != NOWHERE:
                        count = space.note(other, count)
    for index in range(count):
        space.noted[space.found[index]] = False
    space.counters.work += space.half_bounds[row + 1] - space.half_bounds[row] + count
    return count


@compact_kernel
def _clear(space: Plain) -> None:
    lightest = space.memory.lightest
    forget(space.memory)
    space.cells.fill(NOWHERE)
    space.table.fill(0)
    for literal in range(len(space.use_bounds) - 1):  # every clause is violated
        uses = space.use_bounds[literal + 1] - space.use_bounds[literal]
        space.table[literal ^ 1] = lightest * uses
        if uses:
            space.awake.add(literal >> 1)
    space.counters.violated = 0
    for index in range(len(space.halves)):
        space.halves[index].weight = lightest
    for index in range(len(space.units)):
        unit = space.units[index]
        unit.weight, unit.true, unit.witness = lightest, 0, 0
        if 2 * index >= len(space.half_of_end):
            space.list_violated(index)
