"""Links and groups: collisions between two agents, each of which counts, as among queens."""

from __future__ import annotations

from typing import TYPE_CHECKING

from alife_csp.compiled.intrinsics import as_int
from alife_csp.compiled.jit import kernel
from alife_csp.csp.space.ledger import set_amount, wake_row
from alife_csp.csp.space.records import SAME_CELL

if TYPE_CHECKING:
    from alife_csp.csp.space.network import Network

NOT_FOUND = -1


@kernel
def change_load(space: Network, row: int, cell: int, change: int) -> None:
    """An agent arrives on a cell (1) or leaves it (-1): update every cell that it attacks."""
    spot = space.rows[row].first + cell
    space.spots[spot].load += change
    space.rows[row].load += change
    start, stop = space.rows[row].links, space.rows[row + 1].links
    space.tally.work += stop - start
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
    space.tally.work += space.indices[bounds + 1] - space.indices[bounds]
    if sign > 0:
        return attacked
    space.rows[link.row].cost += cost  # every cell but the supports
    return int(space.rows[link.row].load - attacked)


@kernel
def spread_group(space: Network, index: int, row: int, cost: int) -> int:
    """Add `cost` to the group's cells in other rows; wake and count the agents on them."""
    unit = space.units[index]
    space.tally.work += unit.stop - unit.start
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
