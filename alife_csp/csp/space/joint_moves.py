"""Joint moves, tried out without being made. They serve `engine.warm`.

A rehearsal shifts the leads and the units' own counts, and then shifts them back. It touches
neither the cells' collision numbers nor the violated list, which make a real move dear. With one
seat a row it is exact; with more, it overlooks the links of agents that do not lead.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from alife_csp.compiled.intrinsics import as_int
from alife_csp.compiled.jit import compact_kernel, kernel, outlined_kernel
from alife_csp.compiled.rng import Rng
from alife_csp.csp.space import NO_FOLLOWER, SUM
from alife_csp.csp.space.collisions import NOT_FOUND, find_between, link_forbids
from alife_csp.csp.space.distances import adds_to, distance_at, price, shift_gauge
from alife_csp.engine.space import NOBODY, NOWHERE, row_of

if TYPE_CHECKING:
    from alife_csp.csp.space.network import Network

NO_SLOT = -1
MAX_SEARCHED = 128  # a follower with more cells only guesses where it belongs
THOROUGH_TURN = 8  # one in so many takes the followers along even on a hopeless move


@compact_kernel
def leader_of(space: Network, agent: int, rng: Rng) -> int:
    """The agent itself, or, while it keeps to a definition, the lead of a row that it follows."""
    row = row_of(agent, space.slots_per_row)
    space.counters.in_sum = space.counters.hasty = 0
    if space.rows[row].lead != agent:
        return NOBODY
    if not _has_company(space, row):
        return agent if _draws_a_sum(space, row, rng) else NOBODY
    space.counters.hasty = rng.below(THOROUGH_TURN)
    part = _definition(space, row)
    while part != NO_SLOT and space.units[space.slots[part].unit].amount == 0:
        unit = space.units[space.slots[part].unit]
        row = as_int(space.spots[space.indices[unit.start + rng.below(unit.stop - unit.start)]].row)
        part = _definition(space, row)
    return as_int(space.rows[row].lead)


@compact_kernel
def evaluate_joint_move(space: Network, row: int, cell: int) -> int:
    """The extra collisions if the row takes the cell, with an exchange and with its followers."""
    space.counters.planned = 0
    partner, its_cell = _exchange(space, row, cell)
    extra = _plan(space, row, cell)
    if partner != NOBODY:
        extra += _plan(space, partner, its_cell)
    follower = space.unsettled.first_from(0)  # each comes after the rows that it follows
    is_hopeless = follower != NOBODY and space.counters.hasty and _breaks_a_pair(space, row)
    while follower != NOBODY:
        if not is_hopeless:
            extra += _plan(space, follower, _defined_cell(space, follower))
        space.unsettled.discard(follower)
        follower = space.unsettled.first_from(follower)
    for index in range(space.counters.planned):
        _take_back(space, as_int(space.plan[index].agent))
    return extra


@kernel
def _breaks_a_pair(space: Network, row: int) -> bool:
    """Whether a constraint on just two rows, such as their order, is violated as planned."""
    here = space.rows[row]
    for part in range(here.slots, space.rows[row + 1].slots):
        unit = space.units[space.slots[part].unit]
        is_definition = space.gauges[unit.gauge].follower != NO_FOLLOWER
        if unit.amount and unit.stop - unit.start == 2 and not is_definition:
            return True
    for half in range(as_int(here.links), space.rows[row + 1].links):
        other_cell = as_int(space.rows[space.links[half].row].lead_cell)
        if link_forbids(space, half, as_int(here.lead_cell), other_cell):
            return True
    return False


@kernel
def _has_company(space: Network, row: int) -> bool:
    """Whether the row is in an all-different or a definition. If not, a scan is much quicker."""
    for part in range(space.rows[row].slots, space.rows[row + 1].slots):
        if space.gauges[space.units[space.slots[part].unit].gauge].follower != NO_FOLLOWER:
            return True
    spot = space.spots[space.rows[row].first + space.rows[row].lead_cell]
    return spot.units < spot.clauses


@kernel
def _draws_a_sum(space: Network, row: int, rng: Rng) -> bool:
    """In every other turn, draw one of the row's sums, in which to look for an exchange."""
    first, last = space.rows[row].slots, space.rows[row + 1].slots
    if first == last or rng.below(2):
        return False
    index = as_int(space.slots[first + rng.below(last - first)].unit)
    unit = space.units[index]
    space.counters.drawn_sum, space.counters.offset = index, rng.below(unit.stop - unit.start)
    space.counters.in_sum = int(unit.kind == SUM and unit.stop - unit.start > 2)
    return space.counters.in_sum > 0


@kernel
def _partner_in_sum(space: Network, row: int, cell: int) -> int:
    """The first of the drawn sum's rows, from a random one on, that is on the wanted cell."""
    unit = space.units[space.counters.drawn_sum]
    member = unit.start + space.counters.offset
    for _ in range(unit.stop - unit.start):
        space.counters.work += 1
        other = as_int(space.spots[space.indices[member]].row)
        if space.rows[other].lead_cell == cell and space.width(other) == space.width(row):
            return other if _definition(space, other) == NO_SLOT else NOBODY
        member = member + 1 if member + 1 < unit.stop else unit.start
    return NOBODY


@kernel
def _definition(space: Network, row: int) -> int:
    """The row's slot in the gauge that defines it, if it is a follower."""
    for part in range(space.rows[row].slots, space.rows[row + 1].slots):
        if space.gauges[space.units[space.slots[part].unit].gauge].follower == row != NO_FOLLOWER:
            return part
    return NO_SLOT


@kernel
def _exchange(space: Network, row: int, cell: int) -> tuple[int, int]:
    """Who alone holds the wanted value of an all-different, and their cell for the row's value."""
    here = space.rows[row]
    if space.counters.in_sum:
        return _partner_in_sum(space, row, cell), as_int(here.lead_cell)
    wanted = space.spots[here.first + cell]
    for member in range(wanted.units, wanted.clauses):
        group = space.units[space.indices[member]]
        partner = as_int(space.spots[group.witness].row) if group.true == 1 else row
        if partner != row and _definition(space, row) == _definition(space, partner) == NO_SLOT:
            its_cell = _cell_like(space, here.first + here.lead_cell, group.source, partner)
            if its_cell != NOWHERE:
                return partner, its_cell
    return NOBODY, NOWHERE


@kernel
def _cell_like(space: Network, spot: int, source: int, row: int) -> int:
    """The row's cell that has the same value as the spot, in the eyes of one all-different."""
    first, last = as_int(space.rows[row].first), as_int(space.rows[row + 1].first)
    for member in range(space.spots[spot].units, space.spots[spot].clauses):
        group = space.units[space.indices[member]]
        if group.source == source:
            twin = find_between(space, group.start, group.stop, first, last)
            if twin != NOT_FOUND:
                return twin - first
    return NOWHERE


@kernel
def _defined_cell(space: Network, row: int) -> int:
    """Where a follower's definition is nearest to holding: mostly as far off as it is missed."""
    part, here, width = _definition(space, row), as_int(space.rows[row].lead_cell), space.width(row)
    best, least = here, distance_at(space, part, row, here)
    guesses = max(here - least, 0), min(here + least, width - 1)
    for attempt in range(-2, width if width <= MAX_SEARCHED else 0):
        if least == 0:
            break
        cell = attempt if attempt >= 0 else guesses[0] if attempt == -1 else guesses[1]
        distance = distance_at(space, part, row, cell)
        if distance < least:
            best, least = cell, distance
    return best


@outlined_kernel
def _plan(space: Network, row: int, cell: int) -> int:
    """Shift the row's lead, and return what that adds to the cost of its units."""
    here, planned = space.rows[row], space.plan[space.counters.planned]
    old, here.lead_cell = as_int(here.lead_cell), cell
    if cell == old:
        return 0
    planned.agent, planned.cell = here.lead, cell
    space.counters.planned += 1
    extra = _count(space, here.first + old, -1) + _count(space, here.first + cell, 1)
    for half in range(as_int(here.links), space.rows[row + 1].links):
        other_cell = as_int(space.rows[space.links[half].row].lead_cell)
        extra += space.links[half].weight * link_forbids(space, half, cell, other_cell)
        extra -= space.links[half].weight * link_forbids(space, half, old, other_cell)
        space.counters.work += 4
    for part in range(as_int(here.slots), space.rows[row + 1].slots):
        if not (adds_to(space.slots[part], old) | adds_to(space.slots[part], cell)):
            continue
        unit = space.units[space.slots[part].unit]
        extra -= price(space, unit, unit.amount)
        unit.amount = shift_gauge(space, part, old, cell)
        extra += price(space, unit, unit.amount)
        if space.gauges[unit.gauge].follower > row:
            space.unsettled.add(as_int(space.gauges[unit.gauge].follower))
    return extra


@kernel
def _take_back(space: Network, agent: int) -> None:
    row, cell = row_of(agent, space.slots_per_row), as_int(space.cells[agent])
    here = space.rows[row]
    planned, here.lead_cell = as_int(here.lead_cell), cell
    _count(space, here.first + planned, -1)
    _count(space, here.first + cell, 1)
    for part in range(as_int(here.slots), space.rows[row + 1].slots):
        slot = space.slots[part]
        if adds_to(slot, planned) | adds_to(slot, cell):
            space.units[slot.unit].amount = shift_gauge(space, part, planned, cell)


@kernel
def _count(space: Network, spot: int, change: int) -> int:
    extra, clauses = 0, space.spots[spot].clauses
    space.counters.work += 4 + space.spots[spot + 1].units - space.spots[spot].units
    for member in range(space.spots[spot].units, space.spots[spot + 1].units):
        unit = space.units[space.indices[member]]
        others = unit.true - int(change < 0)
        unit.true += change
        extra += change * unit.weight * (others if member < clauses else -int(others == 0))
    return extra
