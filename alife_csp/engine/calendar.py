"""When each agent will next make a random move.

An agent without collisions stays where it is unless it draws a random move. Instead of letting it
toss that coin in every step, we draw the number of tosses until it succeeds, and let it sleep.
The distribution of runs is the same, and a step costs only what its active agents cost.
"""

import math
from typing import NamedTuple

import numpy as np

from alife_csp.compiled.bitset import BitSet
from alife_csp.compiled.intrinsics import as_int
from alife_csp.compiled.jit import compiled_methods
from alife_csp.compiled.rng import Rng
from alife_csp.engine.space import NOBODY

NO_BOOKING = 2**62


@compiled_methods
class Calendar(NamedTuple):
    """A timing wheel: a linked list of agents for each step, modulo the number of pages."""

    due: np.ndarray  # for each agent, a step or NO_BOOKING; empty if nobody ever moves at random
    pages: np.ndarray  # the first agent on each page
    links: np.ndarray  # for each agent, the next on its page

    def page(self, step: int) -> int:
        return step & (len(self.pages) - 1)

    def is_due(self, agent: int, step: int) -> bool:
        return len(self.due) > 0 and self.due[agent] == step

    def book(self, agent: int, step: int, probability: float, rng: Rng) -> None:
        """Book the agent's first random move after `step`. It must have no booking."""
        if len(self.due) == 0:
            return
        if probability == 0:
            self.due[agent] = NO_BOOKING
            return
        failures = 0.0
        if probability < 1:
            failures = min(math.log(1 - rng.uniform()) / math.log1p(-probability), NO_BOOKING / 2)
        due = step + 1 + int(failures)
        self.due[agent] = due
        self.links[agent] = self.pages[self.page(due)]
        self.pages[self.page(due)] = agent

    def wake_due(self, step: int, awake: BitSet) -> None:
        """Move the agents whose step has come from the calendar to `awake`."""
        agent = as_int(self.pages[self.page(step)])
        later = NOBODY
        while agent != NOBODY:
            following = as_int(self.links[agent])
            if self.due[agent] == step:
                awake.add(agent)
            else:
                self.links[agent] = later
                later = agent
            agent = following
        self.pages[self.page(step)] = later

    def cancel(self, agent: int) -> None:
        """Drop a living agent's booking, between steps."""
        if len(self.due) == 0 or self.due[agent] == NO_BOOKING:
            return
        page = self.page(int(self.due[agent]))
        previous = as_int(self.pages[page])
        if previous == agent:
            self.pages[page] = self.links[agent]
            return
        while self.links[previous] != agent:
            previous = as_int(self.links[previous])
        self.links[previous] = self.links[agent]

    def clear(self) -> None:
        self.pages.fill(NOBODY)


def empty_calendar(agents: int) -> Calendar:
    pages = 1 << agents.bit_length()  # more pages than agents, so that few wait on each
    return Calendar(
        np.empty(agents, np.int64), np.empty(pages, np.int32), np.empty(agents, np.int32)
    )
