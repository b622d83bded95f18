"""`order="simultaneous"`: all agents choose on the same board, and then all move."""

from alife_csp.compiled.intrinsics import as_int
from alife_csp.compiled.jit import compact_kernel, kernel
from alife_csp.engine.callbacks import MOVES, count_work, notify
from alife_csp.engine.space import Space, row_of
from alife_csp.engine.survival import go_to, meet_row_mates, pay_for_move, pay_for_staying
from alife_csp.engine.world import World

AGENT, CELL, BEHAVIOUR = range(3)  # the columns of `world.postponed`


@kernel
def postpone_move(world: World, space: Space, agent: int, cell: int) -> None:
    """Keep the agent's choice until the step ends, unless it is to stay."""
    if cell != space.cells[agent]:
        index = world.state.postponed
        world.postponed[index, AGENT] = agent
        world.postponed[index, CELL] = cell
        world.postponed[index, BEHAVIOUR] = world.state.behaviour
        world.state.postponed += 1


@compact_kernel
def move_together(world: World, space: Space) -> None:
    """Make the postponed moves. On the new board every mover meets, and then every mover pays."""
    state = world.state
    for index in range(state.postponed):
        count_work(world, space)
        agent, row, cell = _postponed(world, space, index)
        state.behaviour = world.postponed[index, BEHAVIOUR]
        go_to(world, space, agent, row, cell)
        notify(world, MOVES)
    state.attackers_are_listed = False
    for index in range(state.postponed):
        agent, row, cell = _postponed(world, space, index)
        meet_row_mates(world, space, agent, row, cell)
    for index in range(state.postponed):
        agent, row, cell = _postponed(world, space, index)
        if world.alive[agent] and not state.extinct:
            count_work(world, space)
            pay_for_move(world, space, agent, row, cell)
    if world.params.staying_costs:
        _pay_for_all_stays(world, space)


@kernel
def _postponed(world: World, space: Space, index: int) -> tuple[int, int, int]:
    agent = as_int(world.postponed[index, AGENT])
    return agent, row_of(agent, space.slots_per_row), as_int(world.postponed[index, CELL])


@kernel
def _pay_for_all_stays(world: World, space: Space) -> None:
    movers = 0  # how many have been passed; they are listed row by row
    for agent in range(len(world.alive)):
        if world.state.extinct:
            return
        count_work(world, space)
        row = row_of(agent, space.slots_per_row)
        if movers < world.state.postponed and world.postponed[movers, AGENT] == agent:
            movers += 1
        elif world.alive[agent] and space.collisions(row, as_int(space.cells[agent])):
            pay_for_staying(world, space, agent, row)
