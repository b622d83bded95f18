"""The paper's Schedule (§3): the Timer, and whose turn it is."""

from alife_csp.compiled.intrinsics import as_int
from alife_csp.compiled.jit import kernel, outlined_kernel
from alife_csp.engine.evolution import reproduce
from alife_csp.engine.space import NOBODY, NOWHERE, Space, row_of
from alife_csp.engine.watch import EXTINCTIONS, MOVES, STEPS, Stop, keep_if_best, show, spend
from alife_csp.engine.world import World


@kernel
def begin_step(world: World, space: Space) -> None:
    state = world.state
    if state.steps >= state.max_steps:
        raise Stop
    state.steps += 1
    state.turn = 0
    state.actions += state.living  # sleeping agents act too: they stay
    world.calendar.wake_due(state.steps, space.awake)


@kernel
def next_agent(world: World, space: Space) -> int:
    """The next agent that may want to move, or NOBODY. Any other would stay, so it can sleep."""
    state = world.state
    while True:
        spend(world, space)
        agent = space.awake.first_from(state.turn)
        if agent == NOBODY:
            return NOBODY
        state.turn = agent + 1
        space.look_ahead(agent, world.rng)
        cell = as_int(space.cells[agent])
        if cell != NOWHERE and (
            world.calendar.is_due(agent, state.steps)
            or space.collisions(row_of(agent, space.seats), cell) > 0
        ):
            return agent
        space.awake.discard(agent)


@kernel
def show_move(world: World) -> None:
    show(world, MOVES)


@kernel
def end_step(world: World, space: Space) -> None:
    keep_if_best(world, space)
    space.end_step(world.rng)
    if world.rules.birth_rate > 0:
        reproduce(world, space)
    show(world, STEPS | MOVES if world.rules.birth_rate > 0 else STEPS)


@outlined_kernel
def cut_step_short(world: World, space: Space) -> None:
    """A move has solved the problem or emptied a row, so the agents after it do not act."""
    state = world.state
    for agent in range(state.turn, len(world.alive)):
        state.actions -= int(world.alive[agent])
    if state.extinct:
        show(world, EXTINCTIONS)
    else:
        keep_if_best(world, space)
        show(world, STEPS | MOVES)
