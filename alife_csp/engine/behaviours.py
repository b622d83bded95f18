"""The agents' moving strategies (§3.1.2 f). docs/architecture.md shows how to add one.

A behaviour returns the cell that the agent wants; its own cell means that it stays. Only the
random move is ever asked of an agent that has no collisions.
"""

from collections.abc import Callable

from alife_csp.compiled.intrinsics import as_int
from alife_csp.compiled.jit import kernel
from alife_csp.engine.choice import any_cooperative_cell, least_collision_cell
from alife_csp.engine.coop import CoopVector
from alife_csp.engine.space import Space
from alife_csp.engine.world import World

Behaviour = Callable[[World, Space, int, int], int]
BEHAVIOURS: dict[str, Behaviour] = {}  # in the order of an agent's weights


def behaviour(name: str) -> Callable[[Behaviour], Behaviour]:
    """Give every agent a weight for this behaviour."""

    def register(function: Behaviour) -> Behaviour:
        BEHAVIOURS[name] = kernel(function)
        return function

    return register


@behaviour("random")
def random_move(world: World, space: Space, agent: int, row: int) -> int:
    """Any cell of the row, its own included."""
    return world.rng.below(space.width(row))


@behaviour("least")
def least_move(world: World, space: Space, agent: int, row: int) -> int:
    """A cell with the fewest collisions: a coop-move that spares nobody."""
    nobody = CoopVector(world.coop_keys[0], 0.0)
    return least_collision_cell(world, space, agent, row, nobody)


@behaviour("coop")
def coop_move(world: World, space: Space, agent: int, row: int) -> int:
    """Of the cells that attack nobody in the CoopVector's rows, one with the fewest collisions."""
    if world.rules.coop_takes_any:
        return any_cooperative_cell(world, space, agent, row)
    return least_collision_cell(world, space, agent, row, world.coop_vector(agent))


@behaviour("better")
def better_move(world: World, space: Space, agent: int, row: int) -> int:
    """One random cell, if it has fewer collisions. Not in the paper."""
    here, there = as_int(space.cells[agent]), world.rng.below(space.width(row))
    return there if space.collisions(row, there) < space.collisions(row, here) else here
