"""What a move costs: energy, eating and starvation (§3.1.2 b, d, e)."""

from alife_csp.compiled.intrinsics import as_int
from alife_csp.compiled.jit import compact_kernel, kernel
from alife_csp.engine.callbacks import DEATHS, notify_of_agent
from alife_csp.engine.space import NOBODY, Space
from alife_csp.engine.world import World


@kernel
def move(world: World, space: Space, agent: int, row: int, cell: int) -> None:
    """Move the agent. It meets each row-mate on the new cell, and then pays if it still lives."""
    world.state.moves += 1
    space.place(agent, cell)
    if world.params.unattacked_move and space.slots_per_row > 1:
        for mate in range(row * space.slots_per_row, (row + 1) * space.slots_per_row):
            space.awake.add(mate)  # row-mates that stand apart may want each other's cells
    if not world.params.use_energy:
        return
    if space.slots_per_row > 1 and not world.params.eating_is_never:
        for mate in range(row * space.slots_per_row, (row + 1) * space.slots_per_row):
            if mate != agent and space.cells[mate] == cell:
                maybe_eat(world, space, agent, mate)
                if not world.alive[agent]:
                    return
    collisions = space.collisions(row, cell)
    if collisions:
        for index in range(space.attackers(agent)):
            _pay(world, space, as_int(space.found[index]), 1)
    _pay(world, space, agent, world.params.step_lose_energy + collisions)


@compact_kernel
def pay_for_staying(world: World, space: Space, agent: int, row: int) -> None:
    """The agent and its attackers pay as after a move, but without `step_lose_energy`."""
    cell = as_int(space.cells[agent])
    collisions = space.collisions(row, cell)
    for index in range(space.list_attackers(row, cell)):
        _pay(world, space, as_int(space.found[index]), 1)
    _pay(world, space, agent, collisions)


@kernel
def maybe_eat(world: World, space: Space, agent: int, mate: int) -> None:
    """The paper's law of the jungle: if the gap in energy is wide enough, the richer eats."""
    gap = world.energy[agent] - world.energy[mate]
    if (gap if world.params.eating_is_mover else abs(gap)) > world.params.merge_threshold:
        agent_wins = world.rng.uniform() < 0.5 if world.params.eating_is_coin else gap > 0
        eater, eaten = (agent, mate) if agent_wins else (mate, agent)
        world.energy[eater] += world.energy[eaten]
        if world.params.birth_rate > 0:
            # Without a cap, energy would count meals, and not show who moves well.
            world.energy[eater] = min(world.energy[eater], world.params.initial_energy)
        _die(world, space, eaten, eater)


@kernel
def _pay(world: World, space: Space, agent: int, energy: int) -> None:
    world.energy[agent] -= energy
    if world.energy[agent] < 0:
        _die(world, space, agent, NOBODY)


@compact_kernel
def _die(world: World, space: Space, agent: int, eater: int) -> None:
    """Remove the agent, and note whether its row has died out. `eater` is NOBODY if it starved."""
    state = world.state
    notify_of_agent(world, DEATHS, agent, eater)
    space.remove(agent)
    world.alive[agent] = False
    state.living -= 1
    state.deaths += 1
    if world.turn_of(agent) >= state.turn:  # it was counted when the step began, but will not act
        state.actions -= 1
    first = agent - agent % space.slots_per_row
    for mate in range(first, first + space.slots_per_row):
        if world.alive[mate]:
            return
    state.extinct = True
