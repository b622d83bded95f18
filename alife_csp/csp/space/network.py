"""The space of a general CSP (§5): a row for each variable and a cell for each of its values.

A cell's collisions are the weights of the units that an agent there would violate. Links and
groups count every agent of the other rows. Clauses and gauges see only each other row's
*lead*, the agent that moved last, and the leads are the assignment.
"""

from typing import Any, NamedTuple

import numpy as np

from alife_csp.compiled.bitset import BitSet
from alife_csp.compiled.intrinsics import as_int
from alife_csp.compiled.jit import compact_kernel, compiled_methods, kernel
from alife_csp.compiled.rng import Rng
from alife_csp.csp.space import CLAUSE, PROGRAM, TUPLES, Weighted, forget, least_cell
from alife_csp.csp.space.collisions import (
    change_load,
    change_truth,
    link_forbids,
    press_all,
    reweigh,
    set_amount,
)
from alife_csp.csp.space.distances import (
    MAX_COST,
    add_gauge_costs,
    distance_at,
    gauge_cost,
    move_lead,
    reset_gauge,
)
from alife_csp.csp.space.joint_moves import evaluate_joint_move, leader_of
from alife_csp.engine.space import NOBODY, NOWHERE, row_of


class _Arrays(NamedTuple):
    """See `engine.space` for what every space has, and `csp.space` for the records."""

    slots_per_row: int
    widest: int
    by_cell: bool  # agents that share a cell count as one
    measures_depth: bool  # a total that must stay outside a range is further off in its middle
    cells: np.ndarray
    awake: BitSet
    table: np.ndarray
    found: np.ndarray
    counters: Any  # also the number of `violated` units, of `violations`, and of `arrivals`
    memory: Any  # a record: see `new_memory`

    rows: np.ndarray
    spots: np.ndarray
    links: np.ndarray
    units: np.ndarray
    gauges: np.ndarray
    slots: np.ndarray
    indices: np.ndarray  # int32: the lists and tables that the records point to
    numbers: np.ndarray  # int64: the values, grids and programs that they point to

    violated: np.ndarray  # the units that are, in no order
    places: np.ndarray  # where each of them is in that list
    raised: np.ndarray  # the units that have gained weight
    broken: np.ndarray  # for each stated constraint, its violated units
    arrived: np.ndarray  # for each agent, when it came to its cell
    noted: np.ndarray  # scratch, for each agent
    distances: np.ndarray  # scratch, for each cell of a row
    plan: np.ndarray
    unsettled: BitSet  # scratch: the followers that a rehearsal has yet to move


@compiled_methods
class Network(_Arrays, Weighted):
    __slots__ = ()

    @property
    def constant(self) -> list[str]:
        """The arrays that kingdoms share. Tables and programs keep their state in two of them."""
        written = {"indices": TUPLES, "numbers": PROGRAM}
        return ["slots", *(name for name in written if written[name] not in self.units["kind"])]

    def width(self, row: int) -> int:
        return as_int(self.rows[row + 1].first - self.rows[row].first)

    def has_gauges(self, row: int) -> bool:
        return self.rows[row].slots < self.rows[row + 1].slots

    def is_counted(self, agent: int) -> bool:
        """Whether the agent adds to its cell's load: when cells count, only the first does."""
        if self.by_cell:
            for mate in range(agent - agent % self.slots_per_row, agent):
                if self.cells[mate] == self.cells[agent]:
                    return False
        return self.cells[agent] != NOWHERE

    def collisions(self, row: int, cell: int) -> int:
        cost = int(self.rows[row].cost + self.spots[self.rows[row].first + cell].cost)
        if self.has_gauges(row):
            cost += gauge_cost(self, row, cell)
        return min(cost, MAX_COST)

    def scan(self, row: int) -> int:
        _scan_kept(self, row)
        if self.has_gauges(row):
            add_gauge_costs(self, row)
        return 0

    def place(self, agent: int, cell: int) -> None:
        _relocate(self, as_int(agent), as_int(cell))

    def remove(self, agent: int) -> None:
        _relocate(self, as_int(agent), as_int(NOWHERE))

    def list_attackers(self, row: int, cell: int) -> int:
        return _list_attackers(self, row, cell)

    def leader_of(self, agent: int, rng: Rng) -> int:
        return leader_of(self, agent, rng)

    def evaluate_joint_move(self, row: int, cell: int) -> int:
        return evaluate_joint_move(self, row, cell)

    def reweigh(self, index: int, weight: int) -> None:
        reweigh(self, index, weight)

    def greedy_cell(self, row: int, rng: Rng) -> int:
        _scan_kept(self, row)
        # Half-built sums would spoil a permutation, which exchanges keep but do not make.
        spot = self.spots[self.rows[row].first]
        may_exchange = len(self.plan) > 0 and spot.units < spot.clauses
        if self.has_gauges(row) and not may_exchange:
            add_gauge_costs(self, row)
        return least_cell(self.table, 0, self.width(row), rng)

    def solved(self) -> bool:
        return self.counters.violated == 0 and (
            self.slots_per_row == 1 or _followers_are_free(self)
        )

    def violations(self) -> int:
        return self.counters.violations

    def snapshot(self, out: np.ndarray) -> None:
        for row in range(len(out)):
            out[row] = self.rows[row].lead_cell

    def clear(self) -> None:
        _clear(self)


@kernel
def _scan_kept(space: Network, row: int) -> None:
    """Write to `table` the part of the collision numbers that moves keep up to date."""
    shared, spots = space.rows[row].cost, space.spots[space.rows[row].first :]
    for cell in range(space.width(row)):
        space.table[cell] = min(shared + spots[cell].cost, MAX_COST)


@compact_kernel
def _relocate(space: Network, agent: int, cell: int) -> None:
    row, old = row_of(agent, space.slots_per_row), as_int(space.cells[agent])
    here = space.rows[row]
    space.cells[agent] = cell
    space.counters.arrivals += 1
    space.arrived[agent] = space.counters.arrivals
    lead, on_old, on_new = NOBODY, 0, 0
    for mate in range(row * space.slots_per_row, (row + 1) * space.slots_per_row):
        if space.cells[mate] != NOWHERE:
            on_old += int(space.cells[mate] == old)
            on_new += int(space.cells[mate] == cell)
            if lead == NOBODY or space.arrived[mate] > space.arrived[lead]:
                lead = mate
    for change in range(-1, 2, 2):
        touched, mates = (old, on_old) if change < 0 else (cell, on_new - 1)
        if touched != NOWHERE and cell != old and not (space.by_cell and mates):
            change_load(space, row, touched, change)
    space.awake.add(agent)

    here.lead = lead
    before, after = as_int(here.lead_cell), NOWHERE if lead == NOBODY else as_int(space.cells[lead])
    if after != before:
        here.lead_cell = after
        for change in range(-1, 2, 2):
            lead_cell = before if change < 0 else after
            if lead_cell != NOWHERE:
                change_truth(space, here.first + lead_cell, change)
        if space.has_gauges(row):
            move_lead(space, row, before, after)


@compact_kernel
def _followers_are_free(space: Network) -> bool:
    """The violated list omits what clauses and gauges cost the agents that do not lead."""
    for agent in range(len(space.cells)):
        space.counters.work += 1
        cell = as_int(space.cells[agent])
        if cell != NOWHERE and space.collisions(agent // space.slots_per_row, cell):
            return False
    return True


@compact_kernel
def _clear(space: Network) -> None:
    memory = space.memory
    space.cells.fill(NOWHERE)
    space.broken.fill(0)
    space.counters.violated = space.counters.violations = 0
    forget(memory)
    for index in range(len(space.rows)):
        row = space.rows[index]
        row.cost, row.load, row.lead, row.lead_cell = 0, 0, NOBODY, NOWHERE
    for index in range(len(space.spots)):
        space.spots[index].cost = space.spots[index].load = 0
    for index in range(len(space.links)):
        space.links[index].weight = memory.lightest
    for index in range(len(space.units)):
        unit = space.units[index]
        unit.weight, unit.amount, unit.true, unit.witness = memory.lightest, 0, 0, 0
        if unit.kind == CLAUSE:
            press_all(space, index, memory.lightest)
            set_amount(space, index, 1)
        elif unit.kind > CLAUSE:
            reset_gauge(space, index)


@compact_kernel
def _list_attackers(space: Network, row: int, cell: int) -> int:
    """List in `found` each agent that an agent on this cell would collide with; count them."""
    slots_per_row, here = space.slots_per_row, space.rows[row]
    count, spot = 0, here.first + cell
    space.counters.work += space.rows[row + 1].links - here.links + space.width(row)
    for half in range(as_int(here.links), space.rows[row + 1].links):
        other = space.links[half].row
        for agent in range(other * slots_per_row, (other + 1) * slots_per_row):
            if space.cells[agent] != NOWHERE and link_forbids(
                space, half, cell, as_int(space.cells[agent])
            ):
                count = space.note(agent, count)
    for member in range(space.spots[spot].units, space.spots[spot].clauses):
        unit = space.units[space.indices[member]]
        for rival in space.indices[unit.start : unit.stop]:
            other = space.spots[rival].row
            if other != row and space.spots[rival].load:
                for agent in range(other * slots_per_row, (other + 1) * slots_per_row):
                    if space.cells[agent] == rival - space.rows[other].first:
                        count = space.note(agent, count)
    for wanted in range(here.first, space.rows[row + 1].first):
        own_truth = int(wanted == here.first + here.lead_cell)
        for member in range(space.spots[wanted].clauses, space.spots[wanted + 1].units):
            if wanted != spot and space.units[space.indices[member]].true == own_truth:
                count = _note_leads(space, space.indices[member], row, count)
    for part in range(as_int(here.slots), space.rows[row + 1].slots):
        if distance_at(space, part, row, cell):
            count = _note_leads(space, space.slots[part].unit, row, count)
    for index in range(count):
        space.noted[space.found[index]] = False
    return count


@kernel
def _note_leads(space: Network, index: int, row: int, count: int) -> int:
    unit = space.units[index]
    space.counters.work += unit.stop - unit.start
    for member in range(unit.start, unit.stop):
        other = space.spots[space.indices[member]].row
        if other != row and space.rows[other].lead != NOBODY:
            count = space.note(space.rows[other].lead, count)
    return count
