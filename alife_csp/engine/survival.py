"""What a move costs: energy, eating and starvation (§3.1.2 b, d, e).

A user's rule may replace the meeting, the attackers' payment and the mover's payment.
"""

from alife_csp.compiled.intrinsics import as_int
from alife_csp.compiled.jit import compact_kernel, kernel
from alife_csp.engine.death import change_energy, eat, remove_dead
from alife_csp.engine.events import ATTACKED, MEETING, MOVE, has_rule, run_rules
from alife_csp.engine.space import NOBODY, Space
from alife_csp.engine.world import World


@kernel
def move(world: World, space: Space, agent: int, row: int, cell: int) -> None:
    """Move the agent. It meets each row-mate on the new cell, and then pays if it still lives."""
    go_to(world, space, agent, row, cell)
    if world.params.use_energy or world.state.events_with_rules:
        if space.slots_per_row > 1:
            meet_row_mates(world, space, agent, row, cell)
        if world.alive[agent]:
            pay_for_move(world, space, agent, row, cell)


@kernel
def go_to(world: World, space: Space, agent: int, row: int, cell: int) -> None:
    world.state.moves += 1
    space.place(agent, cell)
    world.state.attackers_are_listed = True
    if world.params.unattacked_move and space.slots_per_row > 1:
        for mate in range(row * space.slots_per_row, (row + 1) * space.slots_per_row):
            space.awake.add(mate)  # row-mates that stand apart may want each other's cells


@kernel
def meet_row_mates(world: World, space: Space, agent: int, row: int, cell: int) -> None:
    for mate in range(row * space.slots_per_row, (row + 1) * space.slots_per_row):
        if mate != agent and space.cells[mate] == cell and world.alive[agent]:
            if has_rule(world, MEETING):
                run_rules(world, space, MEETING, agent, mate)
            elif world.params.use_energy and not world.params.eating_is_never:
                maybe_eat(world, agent, mate)
            remove_dead(world, space)


@kernel
def maybe_eat(world: World, agent: int, mate: int) -> None:
    """The paper's law of the jungle: if the gap in energy is wide enough, the richer eats."""
    gap = world.energy[agent] - world.energy[mate]
    if (gap if world.params.eating_is_mover else abs(gap)) > world.params.merge_threshold:
        agent_wins = world.rng.uniform() < 0.5 if world.params.eating_is_coin else gap > 0
        eater, eaten = (agent, mate) if agent_wins else (mate, agent)
        eat(world, eater, eaten)


@kernel
def pay_for_move(world: World, space: Space, agent: int, row: int, cell: int) -> None:
    """Each attacker pays 1. The mover pays `step_lose_energy`, and 1 for each collision."""
    collisions = space.collisions(row, cell)
    if collisions:
        is_listed = world.state.attackers_are_listed
        count = space.attackers(agent) if is_listed else _list_attackers(space, row, cell)
        _attackers_pay(world, space, agent, count)
    if has_rule(world, MOVE):
        run_rules(world, space, MOVE, agent, NOBODY)
    elif world.params.use_energy:
        change_energy(world, agent, -world.params.step_lose_energy - collisions)
    remove_dead(world, space)


@compact_kernel
def pay_for_staying(world: World, space: Space, agent: int, row: int) -> None:
    """The agent and its attackers pay as after a move, but without `step_lose_energy`."""
    cell = as_int(space.cells[agent])
    collisions = space.collisions(row, cell)
    _attackers_pay(world, space, agent, _list_attackers(space, row, cell))
    change_energy(world, agent, -collisions)
    remove_dead(world, space)


@kernel
def _attackers_pay(world: World, space: Space, agent: int, count: int) -> None:
    """Charge the `count` agents in `space.found`, which attack this one."""
    if has_rule(world, ATTACKED):
        _run_attacked_rule(world, space, agent, count)
    elif world.params.use_energy:
        for index in range(count):
            change_energy(world, as_int(space.found[index]), -1)


@compact_kernel
def _run_attacked_rule(world: World, space: Space, agent: int, count: int) -> None:
    for index in range(count):  # a copy, since the rule may ask for another list of attackers
        world.attacked[index] = space.found[index]
    for index in range(count):
        if world.alive[agent]:
            run_rules(world, space, ATTACKED, as_int(world.attacked[index]), agent)


@compact_kernel
def _list_attackers(space: Space, row: int, cell: int) -> int:
    return space.list_attackers(row, cell)
