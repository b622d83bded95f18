"""An event calendar, which says when each agent will next make a random move.

An agent without collisions stays where it is unless it draws a random move. Instead of letting it
toss that coin in every step, we draw the number of tosses until it succeeds, and skip it till then.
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

NEVER = 2**62


@compiled_methods
class Calendar(NamedTuple):
    """A timing wheel: a linked list of agents for each step, modulo the number of buckets."""

    due: np.ndarray  # for each agent, a step or NEVER; empty if nobody ever moves at random
    buckets: np.ndarray  # the first agent in each bucket
    links: np.ndarray  # for each agent, the next in its bucket

    def bucket(self, step: int) -> int:
        return step & (len(self.buckets) - 1)

    def is_due(self, agent: int, step: int) -> bool:
        return len(self.due) > 0 and self.due[agent] == step

    def schedule(self, agent: int, step: int, probability: float, rng: Rng) -> None:
        """Draw the step of the agent's next random move after `step`. It must be in no bucket."""
        if len(self.due) == 0:
            return
        if probability == 0:
            self.due[agent] = NEVER
            return
        failures = 0.0
        if probability < 1:
            failures = min(math.log(1 - rng.uniform()) / math.log1p(-probability), NEVER / 2)
        due = step + 1 + int(failures)
        self.due[agent] = due
        self.links[agent] = self.buckets[self.bucket(due)]
        self.buckets[self.bucket(due)] = agent

    def wake_due(self, step: int, awake: BitSet) -> None:
        """Move the agents whose step has come from the calendar to `awake`."""
        agent = as_int(self.buckets[self.bucket(step)])
        later = NOBODY
        while agent != NOBODY:
            following = as_int(self.links[agent])
            if self.due[agent] == step:
                awake.add(agent)
            else:
                self.links[agent] = later
                later = agent
            agent = following
        self.buckets[self.bucket(step)] = later

    def cancel(self, agent: int) -> None:
        """Take a living agent out of its bucket. Its random move must lie in a later step."""
        if len(self.due) == 0 or self.due[agent] == NEVER:
            return
        bucket = self.bucket(int(self.due[agent]))
        previous = as_int(self.buckets[bucket])
        if previous == agent:
            self.buckets[bucket] = self.links[agent]
            return
        while self.links[previous] != agent:
            previous = as_int(self.links[previous])
        self.links[previous] = self.links[agent]

    def clear(self) -> None:
        self.buckets.fill(NOBODY)


def empty_calendar(agents: int) -> Calendar:
    buckets = 1 << agents.bit_length()  # more buckets than agents, so that each list is short
    return Calendar(
        np.empty(agents, np.int64), np.empty(buckets, np.int32), np.empty(agents, np.int32)
    )
