"""Links, groups and clauses: the units whose cost to every cell is kept up to date by each move.

In a link or a group each pair of agents counts, as among queens. A clause is judged against the
lead agents: it costs a row's other cells its weight whenever no other row makes it true.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from alife_csp.compiled.intrinsics import as_int
from alife_csp.compiled.jit import compact_kernel, kernel
from alife_csp.csp.space import CLAUSE, GROUP, IMPLIED, LINK, SAME_CELL

if TYPE_CHECKING:
    from alife_csp.csp.space.network import Network

NOT_FOUND = -1


@kernel
def set_amount(space: Network, index: int, amount: int) -> None:
    """Record how badly a unit is violated, keeping the list of violated units and their count."""
    unit, counters = space.units[index], space.counters
    change = int(amount > 0) - int(unit.amount > 0)
    unit.amount = amount
    if change == 0:
        return
    if change > 0:
        space.list_violated(index)
    else:
        space.unlist_violated(index)
    if unit.source != IMPLIED:
        before = space.broken[unit.source]
        space.broken[unit.source] = before + change
        counters.violations += int(before + change > 0) - int(before > 0)


@kernel
def wake_row(space: Network, row: int) -> None:
    for agent in range(row * space.slots_per_row, (row + 1) * space.slots_per_row):
        space.awake.add(agent)


@kernel
def wake_unit(space: Network, index: int) -> None:
    unit = space.units[index]
    for member in range(unit.start, unit.stop):
        wake_row(space, int(space.spots[space.indices[member]].row))


@kernel
def change_load(space: Network, row: int, cell: int, change: int) -> None:
    """An agent arrives on a cell (1) or leaves it (-1): update every cell that it attacks."""
    spot = space.rows[row].first + cell
    space.spots[spot].load += change
    space.rows[row].load += change
    start, stop = space.rows[row].links, space.rows[row + 1].links
    space.counters.work += stop - start
    for half in range(start, stop):
        link = space.links[half]
        attacked = spread_link(space, half, cell, change * link.weight)
        if attacked:
            set_amount(space, link.unit, space.units[link.unit].amount + change * attacked)
            if change > 0:
                wake_row(space, int(link.row))
    for member in range(space.spots[spot].units, space.spots[spot].clauses):
        index = space.indices[member]
        space.units[index].true += change
        space.units[index].witness ^= spot
        attacked = spread_group(space, index, row, change * space.units[index].weight)
        if attacked:
            set_amount(space, index, space.units[index].amount + change * attacked)


@kernel
def spread_link(space: Network, half: int, cell: int, cost: int) -> int:
    """Add `cost` to the cells that `cell` attacks through a link; count the agents on them."""
    link = space.links[half]
    if link.relation == SAME_CELL:
        target = space.spots[link.first + cell]
        target.cost += cost
        return int(target.load)
    sign, bounds = space.indices[link.relation], link.relation + 1 + cell
    attacked = 0
    for partner in range(space.indices[bounds], space.indices[bounds + 1]):
        target = space.spots[link.first + space.indices[partner]]
        target.cost += sign * cost
        attacked += int(target.load)
    space.counters.work += space.indices[bounds + 1] - space.indices[bounds]
    if sign > 0:
        return attacked
    space.rows[link.row].cost += cost  # every cell but the supports
    return int(space.rows[link.row].load - attacked)


@kernel
def spread_group(space: Network, index: int, row: int, cost: int) -> int:
    """Add `cost` to the group's cells in other rows; wake and count the agents on them."""
    unit = space.units[index]
    space.counters.work += unit.stop - unit.start
    attacked = 0
    for member in range(unit.start, unit.stop):
        target = space.spots[space.indices[member]]
        if target.row != row:
            target.cost += cost
            if target.load:
                attacked += int(target.load)
                if cost > 0:
                    wake_row(space, int(target.row))
    return attacked


@kernel
def link_forbids(space: Network, half: int, cell: int, other_cell: int) -> bool:
    relation = space.links[half].relation
    if relation == SAME_CELL:
        return cell == other_cell
    start, stop = space.indices[relation + 1 + cell], space.indices[relation + 2 + cell]
    listed = find_between(space, start, stop, as_int(other_cell), other_cell + 1) != NOT_FOUND
    return listed == (space.indices[relation] > 0)


@kernel
def find_between(space: Network, start: int, stop: int, low: int, high: int) -> int:
    """A number from `low` up to `high` in a sorted stretch of `indices`, by bisection."""
    while start < stop:
        middle = (start + stop) >> 1
        number = as_int(space.indices[middle])
        if low <= number < high:
            return number
        start, stop = (middle + 1, stop) if number < low else (start, middle)
    return NOT_FOUND


@kernel
def change_truth(space: Network, spot: int, change: int) -> None:
    """A row's lead arrives on a spot (1) or leaves it (-1)."""
    start, stop = space.spots[spot].clauses, space.spots[spot + 1].units
    space.counters.work += stop - start
    for member in range(start, stop):
        index = space.indices[member]
        unit = space.units[index]
        others = unit.true - int(change < 0)
        other = unit.witness ^ spot if change < 0 else unit.witness
        unit.true += change
        unit.witness ^= spot
        if others == 1:
            _press(space, other, -change * unit.weight)
            if change < 0 and space.slots_per_row > 1:
                wake_row(space, int(space.spots[other].row))
        elif others == 0:
            _press(space, spot, change * unit.weight)  # its own row's costs stay as they are
            press_all(space, index, -change * unit.weight)
            set_amount(space, index, int(change < 0))
            if change < 0:
                wake_unit(space, index)


@kernel
def spread_clause(space: Network, index: int, cost: int) -> None:
    """Add `cost` to every cell on which the clause would be violated."""
    unit = space.units[index]
    if unit.true == 0:
        press_all(space, index, cost)
    elif unit.true == 1:
        _press(space, unit.witness, cost)


@kernel
def press_all(space: Network, index: int, cost: int) -> None:
    unit = space.units[index]
    space.counters.work += unit.stop - unit.start
    for member in range(unit.start, unit.stop):
        _press(space, space.indices[member], cost)


@kernel
def _press(space: Network, spot: int, cost: int) -> None:
    """Add `cost` to all cells of the spot's row but the spot."""
    space.spots[spot].cost -= cost
    space.rows[space.spots[spot].row].cost += cost


@compact_kernel
def reweigh(space: Network, index: int, weight: int) -> None:
    """Give a unit a new weight, and update the cells that it costs."""
    unit = space.units[index]
    change = weight - unit.weight
    unit.weight = weight
    space.counters.work += 4
    if change == 0:
        return
    if unit.kind == LINK:
        for half, back in (unit.start, unit.stop), (unit.stop, unit.start):
            space.links[half].weight = weight
            row = space.links[back].row
            for agent in range(row * space.slots_per_row, (row + 1) * space.slots_per_row):
                if space.is_counted(agent):
                    spread_link(space, half, space.cells[agent], change)
    elif unit.kind == GROUP:
        for member in range(unit.start, unit.stop):
            spot = space.spots[space.indices[member]]
            if spot.load:
                spread_group(space, index, spot.row, change * spot.load)
    elif unit.kind == CLAUSE:
        spread_clause(space, index, change)
