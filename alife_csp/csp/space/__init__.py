"""The two compiled spaces of a CSP, `network.Network` and `plain.Plain`, and what they share.

A stated constraint becomes one or more *units*, each with a weight of its own:

- a link forbids pairs of cells in two rows;
- a group is a set of cells, any two of which collide if they are in different rows;
- a clause is a set of cells, one of which must hold its row's lead agent;
- a gauge measures how far its rows' leads are from a goal, by a sum, grid, table or program.

A *spot* is a cell under its number in the whole space: `rows[row].first + cell`.
"""

from typing import Any

import numpy as np

from alife_csp.compiled.intrinsics import as_int
from alife_csp.compiled.jit import compact_kernel, kernel, record
from alife_csp.compiled.rng import Rng
from alife_csp.engine.coop import CoopVector
from alife_csp.engine.space import NOWHERE, row_of

LINK, GROUP, CLAUSE, SUM, LOOKUP, TUPLES, PROGRAM = range(7)
SAME_CELL = -1  # the relation of a not-equal link between rows with the same values
NO_FOLLOWER = 0  # the first row comes after no other, so it cannot follow
IMPLIED = -1  # the source of a unit that follows from stated constraints but is none of them


def _record(small: str, large: str = "", real: str = "") -> np.dtype:
    kinds = ((large, np.int64), (real, np.float64), (small, np.int32))
    fields = [(name, kind) for names, kind in kinds for name in names.split()]
    return np.dtype((np.record, np.dtype(fields, align=True)))


# A row's spots, links and slots run up to those of the next row; a last, empty row closes them.
# `cost` is added to that of each of its spots, and `load` counts its agents.
ROW = _record("first links slots lead lead_cell load", "cost")
# `units` is where the spot's groups and then `clauses` are listed in `indices`.
SPOT = _record("row load units clauses", "cost")
# One direction of a link. `first` is the other row's. At `relation` in `indices` stand a sign,
# and for each cell the bounds of its list of partners: conflicts if the sign is 1, else supports.
HALF_LINK = _record("row first unit relation weight")
# A link's two halves are `start` and `stop`; other units list their spots there in `indices`.
# `amount` is 0 while the unit holds: the colliding pairs, or a gauge's distance from its goal.
# A clause or group counts its `true` spots, those taken, and has their exclusive or in `witness`.
UNIT = _record("kind source weight start stop true witness gauge", "amount")
# `total` should lie `inside` low..high, or outside. `at` is the place of the grid or program
# in `numbers`, or of a table's columns in `indices`; a table also has `state` there.
# An equation that gives its last row as a function of the others has that row as `follower`.
GAUGE = _record("inside at state length follower", "total low high", "scale")
# A row's part in a gauge. `at` is where `numbers` has a number for each of its cells.
# Only the cells from `first` up to `last` add anything, which in a count is mostly one.
SLOT = _record("unit position at first last")
# One of the moves that a rehearsal plans.
PLANNED = _record("agent cell")

# A `Plain` space's unit, and an edge as one of its rows sees it, with the other `row`.
PLAIN_UNIT = _record("true witness weight")
PLAIN_HALF = _record("row weight")


BASE_WEIGHT = 10  # a violated unit gains 1 in a step
MAX_WEIGHT = 2**20
KEPT = 0.9  # the share of its gain that a unit keeps when the weights fade
SEASON_STEPS = 2_000
SEASON_FACTORS = (1.0, 0.25, 1.0, 4.0)  # on the steps between two fadings


class Weighted:
    """The methods of both spaces. Each adds its own `list_attackers` and `reweigh`."""

    __slots__ = ()

    def attackers(self: Any, agent: int) -> int:
        return self.list_attackers(row_of(agent, self.slots_per_row), as_int(self.cells[agent]))

    def cooperates(self: Any, row: int, cell: int, vector: CoopVector) -> bool:
        for index in range(self.list_attackers(row, cell)):
            if vector.includes(row_of(as_int(self.found[index]), self.slots_per_row)):
                return False
        return True

    def note(self: Any, agent: int, count: int) -> int:
        """Add an opponent to the `count` that are in `found`, unless it is among them."""
        if self.noted[agent]:
            return count
        self.noted[agent] = True
        self.found[count] = agent
        return count + 1

    def list_violated(self: Any, index: int) -> None:
        self.places[index] = self.counters.violated
        self.violated[self.counters.violated] = index
        self.counters.violated += 1

    def unlist_violated(self: Any, index: int) -> None:
        self.counters.violated -= 1
        last = self.violated[self.counters.violated]
        self.violated[self.places[index]], self.places[last] = last, self.places[index]

    def one_collision(self: Any) -> int:
        return self.memory.lightest

    def end_step(self: Any, rng: Rng) -> None:
        if self.memory.span:
            _remember(self, rng)

    # The board's shortcuts, which a space may do without.
    def sample_least(self, row: int, vector: CoopVector, rng: Rng) -> int:
        return NOWHERE

    def leftmost_least(self, row: int, vector: CoopVector) -> int:
        return NOWHERE

    def sample_unattacked(self, row: int, rng: Rng) -> int:
        return NOWHERE

    def first_with_free_cell(self: Any, first: int, last: int, on_its_left: bool) -> int:
        while first < last and self.cells[first] == NOWHERE:
            first += 1
        return first

    def prefetch_ahead(self, agent: int, rng: Rng) -> None:
        pass

    def place_without_collisions(self, first: int, last: int, rng: Rng) -> None:
        pass


@kernel
def least_cell(table: np.ndarray, start: int, width: int, rng: Rng) -> int:
    best = ties = 0
    for cell in range(width):
        if table[start + cell] <= table[start + best]:
            ties = ties + 1 if table[start + cell] == table[start + best] else 1
            if rng.below(ties) == 0:
                best = cell
    return best


def new_memory(span: int, heaviest: int = MAX_WEIGHT) -> Any:
    """Units that stay violated gain weight, and the weights fade: Morris's breakout (AAAI 1993).

    `span` is `Params.memory`. No one pace of fading suits every problem, so the pace goes through
    seasons. Without a memory every weight is 1, as in the paper.
    """
    names = ("span", "lightest", "heaviest", "step", "next_fading", "raised")
    memory = record(**dict.fromkeys(names, np.int64))
    memory.span, memory.lightest = span, BASE_WEIGHT if span else 1
    memory.heaviest = min(heaviest, MAX_WEIGHT)
    return memory


@kernel
def forget(memory: Any) -> None:
    memory.raised = memory.step = memory.next_fading = 0


@compact_kernel
def _remember(space: Any, rng: Rng) -> None:
    memory = space.memory
    memory.step += 1
    for place in range(space.counters.violated):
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
def _fade(space: Any, rng: Rng) -> None:
    memory, still_raised = space.memory, 0
    for place in range(memory.raised):
        index = as_int(space.raised[place])
        # Rounded at random, or small gains would never fade.
        gain = int((space.units[index].weight - memory.lightest) * KEPT + rng.uniform())
        space.reweigh(index, memory.lightest + gain)
        space.raised[still_raised] = index
        still_raised += int(gain > 0)
    memory.raised = still_raised
