"""Clauses, judged against the lead agents.

A clause costs a row's other cells its weight whenever no other row makes it true.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from alife_csp.compiled.jit import kernel
from alife_csp.csp.space.ledger import set_amount, wake_row, wake_unit

if TYPE_CHECKING:
    from alife_csp.csp.space.network import Network


@kernel
def change_truth(space: Network, spot: int, change: int) -> None:
    """A row's lead arrives on a spot (1) or leaves it (-1)."""
    start, stop = space.spots[spot].clauses, space.spots[spot + 1].units
    space.tally.work += stop - start
    for member in range(start, stop):
        index = space.indices[member]
        unit = space.units[index]
        others = unit.true - int(change < 0)
        other = unit.witness ^ spot if change < 0 else unit.witness
        unit.true += change
        unit.witness ^= spot
        if others == 1:
            _press(space, other, -change * unit.weight)
            if change < 0 and space.seats > 1:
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
    space.tally.work += unit.stop - unit.start
    for member in range(unit.start, unit.stop):
        _press(space, space.indices[member], cost)


@kernel
def _press(space: Network, spot: int, cost: int) -> None:
    """Add `cost` to all cells of the spot's row but the spot."""
    space.spots[spot].cost -= cost
    space.rows[space.spots[spot].row].cost += cost
