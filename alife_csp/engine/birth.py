"""Where agents come from, and where they start (Figure 5, lines 2 and 3)."""

from alife_csp.compiled.intrinsics import as_int
from alife_csp.compiled.jit import compact_kernel, kernel, outlined_kernel
from alife_csp.engine.callbacks import ACTION_WORK, MOVES, STEPS, count_work, keep_if_best, notify
from alife_csp.engine.events import BIRTH, has_rule, run_rules
from alife_csp.engine.space import NOBODY, NOWHERE, Space, row_of
from alife_csp.engine.world import RANDOM, World

ROWS_AT_ONCE = 2**16  # of a greedy start, between two checks of the time limit


@compact_kernel
def create_agents(world: World, space: Space) -> None:
    """Fill every slot with a new agent."""
    state = world.state
    state.created = state.placed = state.extinct = False
    state.rng_at_birth = world.rng.state.counter
    for agent in range(len(world.energy)):
        count_work(world, space)
        _create(world, agent)
    # Clones share one record. Skip the draw of each one's key, as if it had been made.
    world.rng.skip(len(world.alive) - len(world.energy))
    world.alive.fill(True)
    world.notes.fill(0)
    state.created, state.awaits_birth_rules = True, has_rule(world, BIRTH)


@kernel
def _create(world: World, agent: int) -> None:
    """Draw an agent's weights, CoopVector and warmth, and give it its energy."""
    params, rng = world.params, world.rng
    for behaviour in range(len(world.max_weights)):
        low, high = world.min_weights[behaviour], world.max_weights[behaviour]
        if (params.fixed_weights and behaviour != RANDOM) or low == high:
            weight = high
        elif params.whole_weights:
            weight = low + rng.below(int(high - low) + 1)
        else:
            weight = low + rng.uniform() * (high - low)
        world.weights[agent, behaviour] = weight
    world.coop_keys[agent] = rng.bits()
    if params.warmth > 0:
        world.warmth[agent] = params.warmth * (1.0 if params.fixed_weights else rng.uniform())
    world.energy[agent] = params.initial_energy


@outlined_kernel
def place_agents(world: World, space: Space) -> None:
    """Empty the space, and put each living agent on a cell of its row."""
    state = world.state
    state.placed, state.living = False, 0
    space.clear()
    space.awake.clear()
    world.calendar.clear()
    if world.params.reset_energy:
        world.energy.fill(world.params.initial_energy)
    if world.params.greedy_start and space.slots_per_row == 1 and len(world.start_cells) == 0:
        _place_without_collisions(world, space)
    living = 0
    for agent in range(len(world.alive)):
        living += int(world.alive[agent])
        if world.alive[agent] and (space.cells[agent] == NOWHERE or world.has_random_moves()):
            count_work(world, space)
            if space.cells[agent] == NOWHERE:
                space.prefetch_ahead(agent, world.rng)
                space.place(agent, _starting_cell(world, space, agent))
            if world.has_random_moves():
                world.schedule_random_move(agent)
                if state.restarts == 0:
                    state.first_random_load += world.random_probability(agent)
    if world.params.unattacked_move:  # row-mates that stand apart may want each other's cells
        for agent in range(len(world.alive)):
            space.awake.add(agent)
    if state.awaits_birth_rules:
        _run_birth_rules(world, space)
    state.placed, state.living = True, living
    keep_if_best(world, space)
    notify(world, STEPS | MOVES)


@compact_kernel
def _run_birth_rules(world: World, space: Space) -> None:
    """Run them for a new group, once all of it stands in the space."""
    for agent in range(len(world.alive)):
        count_work(world, space)
        run_rules(world, space, BIRTH, agent, NOBODY)
    world.state.awaits_birth_rules = False
    if world.state.restarts == 0:  # they may have changed weights
        world.state.first_random_load = 0
        for agent in range(len(world.alive)):
            world.state.first_random_load += world.random_probability(agent)


@kernel
def _starting_cell(world: World, space: Space, agent: int) -> int:
    row = row_of(agent, space.slots_per_row)
    if len(world.start_cells) and world.state.restarts == 0 and world.start_cells[agent] != NOWHERE:
        return as_int(world.start_cells[agent])
    if world.params.greedy_start:
        return space.greedy_cell(row, world.rng)
    return world.rng.below(space.width(row))


@kernel
def _place_without_collisions(world: World, space: Space) -> None:
    """Let the space place as many agents of a greedy start as it can by a shortcut."""
    rows = len(world.alive)
    for first in range(0, rows, ROWS_AT_ONCE):
        count_work(world, space)
        last = min(first + ROWS_AT_ONCE, rows)
        space.place_without_collisions(first, last, world.rng)
        space.counters.work += ACTION_WORK * (last - first)
