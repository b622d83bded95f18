"""How an agent dies: it is eaten, it starves, or a user's rule ends its life (§3.1.2 b, e).

A death has two stages. It is first noted in `world.dying`, and `remove_dead` then takes the agent
out of the space. So the space never changes under a rule, or under a loop over attackers.
"""

from alife_csp.compiled.intrinsics import as_int
from alife_csp.compiled.jit import compact_kernel, kernel
from alife_csp.engine.callbacks import DEATHS, notify_of_agent
from alife_csp.engine.space import NOBODY, Space
from alife_csp.engine.world import World

STARVED, BY_RULE = NOBODY, -2  # causes of death. Any other cause is the slot of the eater.


@kernel
def eat(world: World, eater: int, eaten: int) -> None:
    """The eaten agent dies, and the eater gains its energy."""
    kill(world, eaten, eater)
    if world.params.use_energy:
        gain = world.energy[eaten]
        if world.params.birth_rate > 0:
            # Without a cap, energy would count meals, and not show who moves well.
            gain = min(gain, world.params.initial_energy - world.energy[eater])
        change_energy(world, eater, gain)


@kernel
def change_energy(world: World, agent: int, change: int) -> None:
    """Add to the agent's energy. It starves if that is still below 0 at the next `remove_dead`."""
    world.energy[agent] += change
    if world.energy[agent] < 0 and world.alive[agent]:
        _note_death(world, agent, STARVED)


@kernel
def kill(world: World, agent: int, cause: int) -> None:
    world.alive[agent] = False
    _note_death(world, agent, cause)


@compact_kernel
def _note_death(world: World, agent: int, cause: int) -> None:
    world.causes[agent] = cause
    if not world.is_dying[agent]:
        world.is_dying[agent] = True
        world.dying[world.state.dying] = agent
        world.state.dying += 1


@kernel
def remove_dead(world: World, space: Space) -> None:
    """Take out of the space the agents that have died since the last call, in that order."""
    if world.state.dying:
        _remove_dying(world, space)


@compact_kernel
def _remove_dying(world: World, space: Space) -> None:
    for index in range(world.state.dying):
        agent = as_int(world.dying[index])
        world.is_dying[agent] = False
        if not world.alive[agent] or world.energy[agent] < 0:
            _remove(world, space, agent)
    world.state.dying = 0


@kernel
def _remove(world: World, space: Space, agent: int) -> None:
    """Remove the agent, and note whether its row has died out."""
    state = world.state
    notify_of_agent(world, DEATHS, agent, as_int(world.causes[agent]))
    space.remove(agent)
    world.alive[agent] = state.attackers_are_listed = False
    state.living -= 1
    state.deaths += 1
    if world.turn_of(agent) >= state.turn:  # it was counted when the step began, but will not act
        state.actions -= 1
    first = agent - agent % space.slots_per_row
    for mate in range(first, first + space.slots_per_row):
        if world.alive[mate]:
            return
    state.extinct = True
