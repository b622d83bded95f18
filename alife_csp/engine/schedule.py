"""The paper's Schedule (§3): the Timer, and whose turn it is.

In the paper every agent acts in every step, but most of them would stay where they are. We skip
those, and count their actions all the same. `space.awake` holds the agents that may want to move.
"""

from alife_csp.compiled.intrinsics import as_int
from alife_csp.compiled.jit import compact_kernel, kernel, outlined_kernel
from alife_csp.engine.callbacks import (
    EXTINCTIONS,
    MEETINGS,
    MOVES,
    STEP_RULES,
    STEPS,
    Stop,
    count_work,
    keep_if_best,
    notify,
)
from alife_csp.engine.death import remove_dead
from alife_csp.engine.events import STEP, has_rule, run_rules
from alife_csp.engine.evolution import reproduce
from alife_csp.engine.simultaneous import move_together
from alife_csp.engine.space import NOBODY, NOWHERE, Space, row_of
from alife_csp.engine.world import World

TURNS_AT_ONCE = 64  # between two checks of the time limit


@kernel
def begin_step(world: World, space: Space) -> None:
    state = world.state
    if state.steps >= state.max_steps:
        raise Stop
    state.steps += 1
    state.turn, state.turns, state.postponed = 0, len(world.alive), 0
    state.actions += state.living  # an agent that is skipped acts too: it stays
    world.calendar.wake_due(state.steps, space.awake)
    if len(world.order):
        _shuffle(world, space)


@compact_kernel
def _shuffle(world: World, space: Space) -> None:
    """Draw a new order of the living agents, by the method of Fisher and Yates."""
    order, living = world.order, 0
    for agent in range(len(world.alive)):
        if world.alive[agent]:
            other = world.rng.below(living + 1)
            order[living] = order[other]
            order[other] = agent
            living += 1
    for turn in range(living):
        world.turns[order[turn]] = turn
    world.state.turns = living
    space.counters.work += len(order)


@kernel
def next_agent(world: World, space: Space) -> int:
    """The next agent that may want to move, or NOBODY. The agents before it would stay."""
    state = world.state
    if world.params.visits_everyone:
        return _next_of_all(world, space)
    if world.params.unattacked_move:
        return _next_with_a_choice(world, space)
    while True:
        count_work(world, space)
        agent = space.awake.first_from(state.turn)
        if agent == NOBODY:
            return NOBODY
        state.turn = agent + 1
        space.prefetch_ahead(agent, world.rng)
        if _must_choose(world, space, agent):
            return agent
        space.awake.discard(agent)


@outlined_kernel
def _next_of_all(world: World, space: Space) -> int:
    """Look at every agent in its turn."""
    state = world.state
    while state.turn < state.turns:
        count_work(world, space)
        last = min(state.turn + TURNS_AT_ONCE, state.turns)
        for turn in range(state.turn, last):
            agent = world.agent_at(turn)
            if _must_choose(world, space, agent) or _has_a_choice(world, space, agent):
                state.turn = turn + 1
                return agent
        state.turn = last
    return NOBODY


@outlined_kernel
def _next_with_a_choice(world: World, space: Space) -> int:
    """Find the same agent as `_next_of_all` faster: it is awake, or its row has a free cell."""
    state, agents = world.state, len(world.alive)
    while True:
        count_work(world, space)
        awake = space.awake.first_from(state.turn)
        last = agents if awake == NOBODY else awake
        agent = space.first_with_free_cell(state.turn, last, world.params.ties_is_leftmost)
        if agent == agents:
            return NOBODY
        state.turn = agent + 1
        if agent < last or _must_choose(world, space, agent) or _stands_apart(space, agent):
            return agent
        space.awake.discard(agent)
        state.turn = agent  # it may yet have a free cell


@kernel
def _must_choose(world: World, space: Space, agent: int) -> bool:
    """Whether the agent is alive, and is attacked or has drawn a random move."""
    cell = as_int(space.cells[agent])
    return cell != NOWHERE and (
        world.calendar.is_due(agent, world.state.steps)
        or space.collisions(row_of(agent, space.slots_per_row), cell) > 0
    )


@kernel
def _has_a_choice(world: World, space: Space, agent: int) -> bool:
    """Whether an unattacked agent could want another cell."""
    params = world.params
    return (params.unattacked_move and world.alive[agent]) and (
        params.may_take_worse_cell
        or _stands_apart(space, agent)
        or space.first_with_free_cell(agent, agent + 1, params.ties_is_leftmost) == agent
    )


@kernel
def _stands_apart(space: Space, agent: int) -> bool:
    """Whether the agent is alive, and a row-mate stands on another cell."""
    cell, first = space.cells[agent], row_of(agent, space.slots_per_row) * space.slots_per_row
    for mate in range(first, first + space.slots_per_row):
        if space.cells[mate] != cell and space.cells[mate] != NOWHERE:
            return cell != NOWHERE
    return False


@kernel
def after_move(world: World) -> None:
    notify(world, MOVES)


@kernel
def end_step(world: World, space: Space) -> None:
    """Finish a step in which every agent has had its turn."""
    if world.params.order_is_simultaneous or has_rule(world, STEP):
        _act_after_the_turns(world, space)
        if world.state.extinct:
            notify(world, EXTINCTIONS)
            return
    keep_if_best(world, space)
    space.end_step(world.rng)
    if world.params.birth_rate > 0:
        reproduce(world, space)
    notify(world, STEPS | MOVES if world.params.birth_rate > 0 else STEPS)


@compact_kernel
def _act_after_the_turns(world: World, space: Space) -> None:
    """Make the moves of a simultaneous step. Unless that ends the search, run the step rules."""
    state = world.state
    state.turn = state.turns  # so whoever dies now has acted
    if world.params.order_is_simultaneous:
        move_together(world, space)
        notify(world, MEETINGS)
    if has_rule(world, STEP) and not (state.extinct or space.solved()):
        for agent in range(len(world.alive)):
            if world.alive[agent] and not state.extinct:
                count_work(world, space)
                run_rules(world, space, STEP, agent, NOBODY)
                remove_dead(world, space)
        notify(world, STEP_RULES)


@outlined_kernel
def cut_step_short(world: World, space: Space) -> None:
    """End a step that has solved the problem or emptied a row. The remaining agents do not act."""
    state = world.state
    for turn in range(state.turn, state.turns):
        state.actions -= int(world.alive[world.agent_at(turn)])
    if state.extinct:
        notify(world, EXTINCTIONS)
    else:
        keep_if_best(world, space)
        notify(world, STEPS | MOVES)
