"""Who a cell collides with. Energy and cooperation need this; collision numbers do not."""

from __future__ import annotations

from typing import TYPE_CHECKING

from alife_csp.compiled.intrinsics import as_int
from alife_csp.compiled.jit import compact_kernel, kernel
from alife_csp.csp.space.gauges import distance_at
from alife_csp.csp.space.pairs import link_forbids
from alife_csp.engine.space import NOBODY, NOWHERE

if TYPE_CHECKING:
    from alife_csp.csp.space.network import Network
    from alife_csp.csp.space.plain import Plain


@compact_kernel
def list_opponents(space: Network, row: int, cell: int) -> int:
    """List in `found` each agent that an agent on this cell would collide with; count them."""
    seats, here = space.seats, space.rows[row]
    count, spot = 0, here.first + cell
    space.tally.work += space.rows[row + 1].links - here.links + space.width(row)
    for half in range(as_int(here.links), space.rows[row + 1].links):
        other = space.links[half].row
        for agent in range(other * seats, (other + 1) * seats):
            if space.cells[agent] != NOWHERE and link_forbids(
                space, half, cell, as_int(space.cells[agent])
            ):
                count = note(space, agent, count)
    for member in range(space.spots[spot].units, space.spots[spot].clauses):
        unit = space.units[space.indices[member]]
        for rival in space.indices[unit.start : unit.stop]:
            other = space.spots[rival].row
            if other != row and space.spots[rival].load:
                for agent in range(other * seats, (other + 1) * seats):
                    if space.cells[agent] == rival - space.rows[other].first:
                        count = note(space, agent, count)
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
    space.tally.work += unit.stop - unit.start
    for member in range(unit.start, unit.stop):
        other = space.spots[space.indices[member]].row
        if other != row and space.rows[other].lead != NOBODY:
            count = note(space, space.rows[other].lead, count)
    return count


@kernel
def note(space: Network | Plain, agent: int, count: int) -> int:
    if space.noted[agent]:
        return count
    space.noted[agent] = True
    space.found[count] = agent
    return count + 1
