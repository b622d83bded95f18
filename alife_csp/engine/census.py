"""Sums over the living agents."""

import numpy as np

from alife_csp.compiled.jit import entry
from alife_csp.engine.world import World


@entry
def census(world: World, weight_sums: np.ndarray) -> tuple[int, float]:
    """Add up each behaviour's weights. Return the living, and their random moves per step."""
    living, random_load = 0, 0.0
    for agent in range(len(world.alive)):
        if world.alive[agent]:
            living += 1
            random_load += world.random_probability(agent)
            for behaviour in range(len(weight_sums)):
                weight_sums[behaviour] += world.weights[agent, behaviour]
    return living, random_load
