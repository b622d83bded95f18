"""The space that remembers: units that stay violated gain weight, and the weights fade.

This is Morris's breakout method (AAAI 1993). No one pace of fading suits every problem, so the
pace goes through seasons.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from alife_csp.compiled.intrinsics import as_int
from alife_csp.compiled.jit import compact_kernel, kernel, record
from alife_csp.compiled.rng import Rng
from alife_csp.csp.space.clauses import spread_clause
from alife_csp.csp.space.pairs import spread_group, spread_link
from alife_csp.csp.space.records import CLAUSE, GROUP, LINK

if TYPE_CHECKING:
    from alife_csp.csp.space.network import Network
    from alife_csp.csp.space.plain import Plain

BASE_WEIGHT = 10  # a violated unit gains 1 in a step
MAX_WEIGHT = 2**20
KEPT = 0.9  # the share of its gain that a unit keeps when the weights fade
SEASON_STEPS = 2_000
SEASON_FACTORS = (1.0, 0.25, 1.0, 4.0)  # on the steps between two fadings


def new_memory(span: int, heaviest: int = MAX_WEIGHT) -> Any:
    """`span` is `Params.memory`. Without a memory every weight is 1, as in the paper."""
    names = ("span", "lightest", "heaviest", "step", "next_fading", "raised")
    memory = record(**dict.fromkeys(names, np.int64))
    memory.span, memory.lightest = span, BASE_WEIGHT if span else 1
    memory.heaviest = min(heaviest, MAX_WEIGHT)
    return memory


@kernel
def forget(memory: Any) -> None:
    memory.raised = memory.step = memory.next_fading = 0


@compact_kernel
def remember(space: Network | Plain, rng: Rng) -> None:
    memory = space.memory
    memory.step += 1
    for place in range(space.tally.violated):
        index = as_int(space.violated[place])
        weight = as_int(space.units[index].weight)
        if weight == memory.lightest:
            space.raised[memory.raised] = index
            memory.raised += 1
        space.reweigh(index, min(weight + 1, memory.heaviest))
    if memory.step >= memory.next_fading:
        _fade(space, rng)
        factor = SEASON_FACTORS[memory.step // SEASON_STEPS % len(SEASON_FACTORS)]
        memory.next_fading = memory.step + int(factor * memory.span)


@kernel
def _fade(space: Network | Plain, rng: Rng) -> None:
    memory, still_raised = space.memory, 0
    for place in range(memory.raised):
        index = as_int(space.raised[place])
        # Rounded at random, or small gains would never fade.
        gain = int((space.units[index].weight - memory.lightest) * KEPT + rng.uniform())
        space.reweigh(index, memory.lightest + gain)
        space.raised[still_raised] = index
        still_raised += int(gain > 0)
    memory.raised = still_raised


@compact_kernel
def reweigh(space: Network, index: int, weight: int) -> None:
    """Give a unit a new weight, and update the cells that it costs."""
    unit = space.units[index]
    change = weight - unit.weight
    unit.weight = weight
    space.tally.work += 4
    if change == 0:
        return
    if unit.kind == LINK:
        for half, back in (unit.start, unit.stop), (unit.stop, unit.start):
            space.links[half].weight = weight
            row = space.links[back].row
            for agent in range(row * space.seats, (row + 1) * space.seats):
                if space.is_counted(agent):
                    spread_link(space, half, space.cells[agent], change)
    elif unit.kind == GROUP:
        for member in range(unit.start, unit.stop):
            spot = space.spots[space.indices[member]]
            if spot.load:
                spread_group(space, index, spot.row, change * spot.load)
    elif unit.kind == CLAUSE:
        spread_clause(space, index, change)
