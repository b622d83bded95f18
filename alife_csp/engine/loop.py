"""The main loop: the paper's Figure 5 for queens, which is also its Figure 9 for any CSP.

Compiled code cannot hear Ctrl-C, so the loop runs in slices. All that it needs to go on is in
`world.state`, and where a slice ends makes no difference to the run.
"""

from collections.abc import Callable
from functools import cache

from alife_csp.compiled.intrinsics import as_int
from alife_csp.compiled.jit import entry, kernel, outlined_kernel
from alife_csp.engine.behaviours import BEHAVIOURS, Behaviour, random_move
from alife_csp.engine.birth import create, reproduce
from alife_csp.engine.space import NOBODY, NOWHERE, Space, row_of
from alife_csp.engine.survival import move
from alife_csp.engine.world import RANDOM, World

# Phases, in `state.phase`. Within one, `state.turn` is the next agent to deal with.
CREATING, SETTLING, PLACING, BETWEEN_STEPS, ACTING = range(5)
# Why a slice ended.
SLICE_OVER, PAUSED, SOLVED, OUT_OF_STEPS = range(4)
# When to pause for an observer.
NEVER, EACH_STEP, EACH_MOVE = range(3)

NO_BEST = 2**62  # `state.fewest_violations` until the agents are first placed
ACTION_WORK = 16


def advance(world: World, space: Space, max_steps: int, work: int, pause: int) -> int:
    """Run until the problem is solved, or the steps or this slice's work are used up."""
    state = world.state
    space.tally.work = 0
    while space.tally.work < work:
        if state.phase < BETWEEN_STEPS:  # lines 2 and 3
            _populate(world, space, work)
            if state.phase == BETWEEN_STEPS and pause != NEVER:
                return PAUSED
            continue

        if state.phase == BETWEEN_STEPS:
            if space.solved():
                return SOLVED
            if state.steps >= max_steps:
                return OUT_OF_STEPS
            _begin_step(world, space)

        agent = space.awake.first_from(state.turn)  # line 4
        space.tally.work += ACTION_WORK
        if agent == NOBODY:
            _end_step(world, space)
            if pause == EACH_STEP or (pause == EACH_MOVE and world.rules.birth_rate > 0):
                return PAUSED
            continue
        state.turn = agent + 1
        space.look_ahead(agent, world.rng)
        if _act(world, space, agent):
            if state.extinct or space.solved():
                _cut_step_short(world, space)
                if state.phase == BETWEEN_STEPS and pause != NEVER:
                    return PAUSED
            elif pause == EACH_MOVE:
                return PAUSED
    return SLICE_OVER


@cache
def compiled_advance(kind: type) -> Callable[[World, Space, int, int, int], int]:
    """`advance`, compiled for one kind of space."""
    return entry(advance, using=kind)


@kernel
def _act(world: World, space: Space, agent: int) -> bool:
    """Give the agent its action. Return whether it moved."""
    row, here = row_of(agent, space.seats), as_int(space.cells[agent])
    if here != NOWHERE and world.calendar.is_due(agent, world.state.steps):
        world.book_random_move(agent)
        target = random_move(world, space, agent, row)
    elif here != NOWHERE and space.collisions(row, here) > 0:
        draw = world.rng.uniform() * world.deliberate_weight(agent)
        target = _deliberate(world, space, agent, row, draw)
    else:
        space.awake.discard(agent)
        return False
    if target == here:
        return False
    move(world, space, agent, row, target)
    return True


def _roulette(behaviours: list[Behaviour], index: int) -> Callable[..., int]:
    """Build `if draw < weight: behaviour() else: ...`, as numba has no lists of functions."""

    def stay(world: World, space: Space, agent: int, row: int, draw: float) -> int:
        return as_int(space.cells[agent])

    if index == len(behaviours):
        return kernel(stay)
    behaviour, otherwise = behaviours[index], _roulette(behaviours, index + 1)

    def choose(world: World, space: Space, agent: int, row: int, draw: float) -> int:
        weight = float(world.weights[agent, index])
        if draw < weight:
            return behaviour(world, space, agent, row)
        return otherwise(world, space, agent, row, draw - weight)

    return kernel(choose)


_deliberate = _roulette(list(BEHAVIOURS.values()), RANDOM + 1)


@kernel
def _begin_step(world: World, space: Space) -> None:
    state = world.state
    state.phase, state.turn = ACTING, 0
    state.steps += 1
    state.actions += state.living  # sleeping agents act too: they stay
    world.calendar.wake_due(state.steps, space.awake)


@kernel
def _end_step(world: World, space: Space) -> None:
    state = world.state
    state.phase = BETWEEN_STEPS
    _keep_if_best(world, space)
    space.end_step(world.rng)
    if world.rules.birth_rate > 0:
        reproduce(world, space)


@outlined_kernel
def _cut_step_short(world: World, space: Space) -> None:
    """A move has solved the problem (line 6), or emptied a row (line 5)."""
    state = world.state
    for agent in range(state.turn, len(world.alive)):
        state.actions -= int(world.alive[agent])
    if state.extinct:
        state.restarts += 1
        state.phase, state.turn, state.extinct = CREATING, 0, False
    else:
        state.phase = BETWEEN_STEPS
        _keep_if_best(world, space)


@kernel
def _keep_if_best(world: World, space: Space) -> None:
    if space.violations() < world.state.fewest_violations or space.solved():
        world.state.fewest_violations = space.violations()
        space.snapshot(world.best)
        space.tally.work += len(world.best) // 4


@outlined_kernel
def _populate(world: World, space: Space, work: int) -> None:
    """Create or place as many agents as the slice's work allows."""
    state, first = world.state, int(world.state.turn)
    last = min(first + 1 + (work - space.tally.work) // ACTION_WORK, len(world.alive))
    space.tally.work += ACTION_WORK * (last - first)
    if state.phase == CREATING:
        for agent in range(first, last):
            create(world, agent)
    elif state.phase == SETTLING:
        if first == 0:
            space.clear()
            space.awake.clear()
            world.calendar.clear()
            state.living = 0
        if world.rules.greedy_start and space.seats == 1 and len(world.start_cells) == 0:
            space.settle(first, last, world.rng)
    else:
        for agent in range(first, last):
            if world.alive[agent]:
                if space.cells[agent] == NOWHERE:
                    space.look_ahead(agent, world.rng)
                    space.place(agent, _starting_cell(world, space, agent))
                state.living += 1
                if world.has_random_moves():
                    world.book_random_move(agent)
                    if state.restarts == 0:
                        state.first_random_load += world.random_probability(agent)
    state.turn = last
    if last == len(world.alive):
        state.phase, state.turn = state.phase + 1, 0
        if state.phase == BETWEEN_STEPS:
            _keep_if_best(world, space)


@kernel
def _starting_cell(world: World, space: Space, agent: int) -> int:
    row = row_of(agent, space.seats)
    if len(world.start_cells) and world.state.restarts == 0 and world.start_cells[agent] != NOWHERE:
        return as_int(world.start_cells[agent])
    if world.rules.greedy_start:
        return space.greedy_cell(row, world.rng)
    return world.rng.below(space.width(row))
