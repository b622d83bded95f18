"""Reproduction and mutation, which the paper only proposes (§6, iv)."""

from alife_csp.compiled.jit import compact_kernel, kernel
from alife_csp.engine.callbacks import BIRTHS, notify_of_agent
from alife_csp.engine.coop import mutated_key
from alife_csp.engine.events import BIRTH, run_rules
from alife_csp.engine.space import NOBODY, Space
from alife_csp.engine.world import World

MUTATION_STEP = 0.1  # a weight changes by up to this share of its maximum, and at least by 1


@compact_kernel
def reproduce(world: World, space: Space) -> None:
    """Draw some agents, and compare each with the richest agent of its own or a random row.

    If that one has much more energy, its offspring replaces the drawn agent, in the same slot and
    on the same cell. The population therefore never grows.
    """
    params, rng = world.params, world.rng
    slots = len(world.alive)
    challenges = int(params.birth_rate * slots + rng.uniform())
    space.counters.work += 8 * challenges
    for _ in range(challenges):
        incumbent = rng.below(slots)
        if not world.alive[incumbent]:
            continue
        migrates = rng.uniform() < params.migration
        row = (rng.below(slots) if migrates else incumbent) // space.slots_per_row
        parent = _richest(world, row * space.slots_per_row, space.slots_per_row)
        if world.energy[parent] - world.energy[incumbent] > params.merge_threshold:
            _replace_with_offspring(world, parent, incumbent)
            run_rules(world, space, BIRTH, incumbent, NOBODY)


@kernel
def _richest(world: World, first: int, slots_per_row: int) -> int:
    richest = NOBODY
    for agent in range(first, first + slots_per_row):
        if world.alive[agent] and (
            richest == NOBODY or world.energy[agent] > world.energy[richest]
        ):
            richest = agent
    return richest


@kernel
def _replace_with_offspring(world: World, parent: int, child: int) -> None:
    """Put an offspring in the slot `child`.

    It shares equally with its parent the energy of the parent and of the agent that it replaces.
    So a birth creates no energy.
    """
    notify_of_agent(world, BIRTHS, child, parent)
    gift = (world.energy[parent] - world.energy[child]) // 2
    world.energy[parent] -= gift
    world.energy[child] += gift
    for behaviour in range(len(world.max_weights)):
        world.weights[child, behaviour] = _inherited_weight(world, parent, behaviour)
    world.coop_keys[child] = world.coop_keys[parent]
    if world.rng.uniform() < world.params.mutation_rate:
        world.coop_keys[child] = mutated_key(world.coop_keys[parent], world.rng)
    if world.params.warmth > 0:
        world.warmth[child] = _inherited_warmth(world, parent)
    for note in range(world.params.notes):
        world.notes[child, note] = 0
    world.calendar.cancel(child)
    world.schedule_random_move(child)
    world.state.births += 1
    world.state.deaths += 1


@kernel
def _inherited_weight(world: World, parent: int, behaviour: int) -> float:
    rng, weight = world.rng, float(world.weights[parent, behaviour])
    if rng.uniform() >= world.params.mutation_rate:
        return weight
    low, high = world.min_weights[behaviour], world.max_weights[behaviour]
    reach = max(1.0, MUTATION_STEP * high)
    change = 1.0 + rng.below(int(reach)) if world.params.whole_weights else rng.uniform() * reach
    weight += change if rng.uniform() < 0.5 else -change
    return min(max(weight, low), high)


@kernel
def _inherited_warmth(world: World, parent: int) -> float:
    params, warmth = world.params, float(world.warmth[parent])
    if world.rng.uniform() < params.mutation_rate:
        warmth += (2 * world.rng.uniform() - 1) * MUTATION_STEP * params.warmth
    return min(max(warmth, 0.0), params.warmth)
