"""Which units are violated, and who must wake up because of it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from alife_csp.compiled.jit import kernel
from alife_csp.csp.space.records import IMPLIED

if TYPE_CHECKING:
    from alife_csp.csp.space.network import Network


@kernel
def set_amount(space: Network, index: int, amount: int) -> None:
    """Record how badly a unit is violated, keeping the list of violated units and their count."""
    unit, tally = space.units[index], space.tally
    change = int(amount > 0) - int(unit.amount > 0)
    unit.amount = amount
    if change == 0:
        return
    if change > 0:
        unit.place = tally.violated
        space.violated[unit.place] = index
    else:
        last = space.violated[tally.violated - 1]
        space.violated[unit.place] = last
        space.units[last].place = unit.place
    tally.violated += change
    if unit.source != IMPLIED:
        before = space.broken[unit.source]
        space.broken[unit.source] = before + change
        tally.violations += int(before + change > 0) - int(before > 0)


@kernel
def wake_row(space: Network, row: int) -> None:
    for agent in range(row * space.seats, (row + 1) * space.seats):
        space.awake.add(agent)


@kernel
def wake_unit(space: Network, index: int) -> None:
    unit = space.units[index]
    for member in range(unit.start, unit.stop):
        wake_row(space, int(space.spots[space.indices[member]].row))
