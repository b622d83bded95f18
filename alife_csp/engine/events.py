"""Calling users' functions: their behaviours, and their rules of life.

Each is compiled by itself, and the loop calls it by its address. So the loop is compiled only once,
whatever users write. `world.addresses` and `world.events` list the behaviours and then the rules.
"""

from alife_csp.compiled.jit import compact_kernel, kernel
from alife_csp.compiled.pointers import call_compiled
from alife_csp.engine.space import NOBODY, Space
from alife_csp.engine.world import World

# When a user's function is called. A behaviour answers a CHOICE, and a rule one of the others.
EVENTS = ("choice", "move", "meeting", "attacked", "birth", "step")
CHOICE, MOVE, MEETING, ATTACKED, BIRTH, STEP = range(len(EVENTS))


@kernel
def has_rule(world: World, event: int) -> bool:
    return world.state.events_with_rules & (1 << event) != 0


@compact_kernel
def run_rules(world: World, space: Space, event: int, agent: int, other: int) -> None:
    """Call each rule for this event, while the agent lives. `other` may be NOBODY.

    Whoever dies by it stays in the space until the caller calls `remove_dead`.
    """
    for index in range(len(world.max_weights), len(world.events)):
        if world.events[index] == event and world.alive[agent]:
            _call(world, space, index, agent, other)


@kernel
def ask_behaviour(world: World, space: Space, agent: int, behaviour: int) -> int:
    """Ask a user's behaviour for a cell."""
    world.state.chooser, world.state.choosers_cell = agent, space.cells[agent]
    cell = _call(world, space, behaviour, agent, NOBODY)
    world.state.chooser = NOBODY
    return cell


@kernel
def _call(world: World, space: Space, index: int, agent: int, other: int) -> int:
    world.state.running, world.state.loop_rounds = index, 0  # so that an error can name it
    result = call_compiled(world.addresses[index], world, space, agent, other)
    world.state.running = 0
    return result
