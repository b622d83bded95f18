"""Sums, grids, tables and programs, judged against the lead agents.

Each keeps a state that a move updates: a total, an index into its grid, each tuple's mismatches,
or its nodes' values. What it would cost a row's other cells is worked out when the row is scanned.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from alife_csp.compiled.jit import compact_kernel, kernel, outlined_kernel
from alife_csp.csp.space.interpreter import UNDEFINED, assign
from alife_csp.csp.space.ledger import set_amount, wake_unit
from alife_csp.csp.space.records import LOOKUP, PROGRAM, SUM, TUPLES
from alife_csp.engine.space import NOWHERE

if TYPE_CHECKING:
    from alife_csp.csp.space.network import Network

MAX_COST = 2**31 - 2  # the agents' rules hold collision numbers in 32 bits
UNDEFINED_DISTANCE = 1_000


@compact_kernel
def move_lead(space: Network, row: int, old: int, new: int) -> None:
    for part in range(space.rows[row].slots, space.rows[row + 1].slots):
        slot = space.slots[part]
        unit = space.units[slot.unit]
        wide = space.wides[unit.wide]
        if unit.kind == TUPLES:
            wide.total = _rematch(space, wide, slot.position, old, new)
        elif unit.kind == PROGRAM:
            wide.total = _run(space, wide, slot, new)
        else:
            wide.total += _number(space, slot, new) - _number(space, slot, old)
        distance = _distance(space, unit.kind, wide, wide.total)
        # Only a lead is sure to be awake already if the unit was violated before.
        if space.seats > 1 or (distance and not unit.amount):
            wake_unit(space, slot.unit)
        set_amount(space, slot.unit, distance)
        space.tally.work += 4


@kernel
def reset_wide(space: Network, index: int) -> None:
    """The state in which no row has a lead."""
    unit = space.units[index]
    wide = space.wides[unit.wide]
    wide.total = 0
    if unit.kind == TUPLES:
        space.indices[wide.state : wide.state + wide.length].fill(0)
        _rematch(space, wide, 0, NOWHERE, NOWHERE)
    elif unit.kind == PROGRAM:
        for position in range(unit.stop - unit.start):
            wide.total = assign(space.numbers, wide.at, position, UNDEFINED)


@kernel
def price(space: Network, unit: Any, distance: int) -> int:
    """What a violation costs. A space that remembers also tells near misses from far ones."""
    if distance <= 1 or not space.memory.span:
        return int(unit.weight) if distance else 0
    # The root keeps one badly missed sum from drowning out every other constraint.
    far = math.sqrt(1 + (distance - 1) * space.wides[unit.wide].scale)
    return int(min(unit.weight * far, MAX_COST))


@compact_kernel
def wide_cost(space: Network, row: int, cell: int) -> int:
    cost = 0
    for part in range(space.rows[row].slots, space.rows[row + 1].slots):
        unit = space.units[space.slots[part].unit]
        cost += price(space, unit, distance_at(space, part, row, cell))
    return cost


@kernel
def distance_at(space: Network, part: int, row: int, cell: int) -> int:
    if cell == space.rows[row].lead_cell:
        return int(space.units[space.slots[part].unit].amount)
    _try_cells(space, part, row, cell, cell + 1)
    return int(space.distances[cell])


@outlined_kernel
def add_wide_costs(space: Network, row: int) -> None:
    """Add to `table` what the row's wide units cost each of its cells."""
    width = space.width(row)
    for part in range(space.rows[row].slots, space.rows[row + 1].slots):
        unit = space.units[space.slots[part].unit]
        _try_cells(space, part, row, 0, width)
        for cell in range(width):
            cost = int(space.table[cell]) + price(space, unit, space.distances[cell])
            space.table[cell] = min(cost, MAX_COST)


@outlined_kernel
def _try_cells(space: Network, part: int, row: int, start: int, stop: int) -> None:
    """Write to `distances` how far the unit would be from its goal with the row on each cell."""
    slot, lead = space.slots[part], space.rows[row].lead_cell
    unit = space.units[slot.unit]
    wide = space.wides[unit.wide]
    space.tally.work += stop - start
    if unit.kind == TUPLES:
        _try_tuples(space, wide, slot.position, lead, start, stop)
    elif unit.kind == PROGRAM:
        for cell in range(start, stop):
            space.distances[cell] = _distance(space, PROGRAM, wide, _run(space, wide, slot, cell))
        _run(space, wide, slot, lead)
    else:
        rest = wide.total - _number(space, slot, lead)
        for cell in range(start, stop):
            total = rest + space.numbers[slot.at + cell]
            space.distances[cell] = _distance(space, unit.kind, wide, total)


@kernel
def _distance(space: Network, kind: int, wide: Any, total: int) -> int:
    if kind == LOOKUP:
        total = space.numbers[wide.at + total]
    if total == UNDEFINED and kind != SUM:
        return UNDEFINED_DISTANCE if wide.inside else 1
    if wide.inside:
        return max(wide.low - total, total - wide.high, 0)
    return int(wide.low <= total <= wide.high)


@kernel
def _number(space: Network, slot: Any, cell: int) -> int:
    return 0 if cell == NOWHERE else space.numbers[slot.at + cell]


@kernel
def _run(space: Network, wide: Any, slot: Any, cell: int) -> int:
    value = UNDEFINED if cell == NOWHERE else space.numbers[slot.at + cell]
    space.tally.work += wide.length
    return assign(space.numbers, wide.at, slot.position, value)


@kernel
def _differs(listed: int, cell: int) -> bool:
    return (listed >= 0) & (cell != NOWHERE) & (listed != cell)


@outlined_kernel
def _rematch(space: Network, wide: Any, position: int, old: int, new: int) -> int:
    """Update in how many rows each tuple differs from the leads, and return the fewest.

    One row's move can bring no tuple level that is two behind, so the others are listed as near.
    """
    size = wide.length
    column = space.indices[wide.at + position * size :]
    mismatches, near = space.indices[wide.state :], space.indices[wide.state + size :]
    fewest = MAX_COST
    for each in range(size):
        mismatches[each] += int(_differs(column[each], new)) - int(_differs(column[each], old))
        fewest = min(fewest, mismatches[each])
    count = 0
    for each in range(size):
        if mismatches[each] <= fewest + 1:
            near[count] = each
            count += 1
    wide.near = count
    space.tally.work += size
    return int(fewest)


@kernel
def _try_tuples(space: Network, wide: Any, position: int, lead: int, start: int, stop: int) -> None:
    column = space.indices[wide.at + position * wide.length :]
    mismatches, near = space.indices[wide.state :], space.indices[wide.state + wide.length :]
    space.tally.work += wide.near
    anywhere = MAX_COST  # the fewest mismatches that every cell can have
    space.distances[start:stop].fill(MAX_COST)
    for index in range(wide.near):
        listed = column[near[index]]
        elsewhere = mismatches[near[index]] - int(_differs(listed, lead))
        anywhere = min(anywhere, elsewhere + int(listed >= 0))
        if start <= listed < stop:
            space.distances[listed] = min(space.distances[listed], elsewhere)
    for cell in range(start, stop):
        space.distances[cell] = _distance(space, TUPLES, wide, min(space.distances[cell], anywhere))
