"""The warm move: a strategy beyond the paper (§6, ii), which takes the least-move's place.

The agent finds the best cell other than its own, and goes there if it is no worse. If it has d more
collisions, the agent goes with probability warmth ** d. That is the Metropolis rule of simulated
annealing, at a fixed temperature.
"""

import math

import numpy as np

from alife_csp.compiled.intrinsics import as_int, bit_count
from alife_csp.compiled.jit import compact_kernel, kernel, only_with, outlined_kernel
from alife_csp.compiled.vectors import CEILING, LANES, blocks, lowest_above, matches, take_member
from alife_csp.engine.callbacks import MOVES, count_work, notify
from alife_csp.engine.space import NOBODY, NOWHERE, JointMoveSpace, Space, row_of
from alife_csp.engine.world import World


@outlined_kernel
def warm_move(world: World, space: Space, agent: int, row: int) -> int:
    """The cell that the agent goes to, which is its own if it rejects the best other one."""
    here, width = as_int(space.cells[agent]), space.width(row)
    if world.params.teamwork:
        cell = _joint_move(world, space, agent)
        if cell != NOWHERE:
            return cell
    if width == 1:
        return here
    if width == 2:
        extra = space.collisions(row, 1 - here) - space.collisions(row, here)
        return 1 - here if _accepts(world, space, agent, extra) else here
    if _samples_this_turn(world, width):
        return _move_among_sampled_cells(world, space, agent, row)
    start = space.scan(row)
    fewest = min(
        lowest_above(space.table, start, here, -1),
        lowest_above(space.table, start + here + 1, width - here - 1, -1),
    )
    if not _accepts(world, space, agent, fewest - space.table[start + here]):
        return here
    return _draw_other_cell(world, space, start, width, here, fewest)


@kernel
def _accepts(world: World, space: Space, agent: int, extra: int) -> bool:
    """Draw whether the agent takes a cell that has `extra` more collisions than its own."""
    if extra <= 0:
        return True
    return world.rng.uniform() < math.pow(world.warmth[agent], extra / space.one_collision())


@kernel
def _draw_other_cell(
    world: World, space: Space, start: int, width: int, here: int, collisions: int
) -> int:
    """Break the tie among the cells of the scanned row that have so many collisions, but `here`."""
    space.counters.work += width // 16
    count = 0
    for block in range(blocks(width)):
        world.tied[block] = matches(space.table, start, width, collisions, block)
        if block == here // LANES:
            world.tied[block] &= ~(np.uint64(1) << np.uint64(here % LANES))
        count += bit_count(world.tied[block])
    rank = 0 if world.params.ties_is_leftmost else world.rng.below(count)
    return take_member(world.tied, 0, blocks(width), rank)


@compact_kernel
def _move_among_sampled_cells(world: World, space: Space, agent: int, row: int) -> int:
    """A warm move that considers only `sight` sampled cells."""
    here, width = as_int(space.cells[agent]), space.width(row)
    best, fewest = here, CEILING
    for _ in range(world.params.sight):
        cell = _sample_cell(world, here, width)
        collisions = space.collisions(row, cell)
        if collisions < fewest:
            best, fewest = cell, collisions
    space.counters.work += 4 * world.params.sight
    return best if _accepts(world, space, agent, fewest - space.collisions(row, here)) else here


@kernel
def _samples_this_turn(world: World, width: int) -> bool:
    """Draw whether to sample cells, or to read the whole row.

    The row is read with probability sight / width. That only doubles the mean cost, and ensures
    that no cell is missed for ever.
    """
    return 0 < world.params.sight < width - 1 and world.rng.below(width) >= world.params.sight


@kernel
def _sample_cell(world: World, here: int, width: int) -> int:
    """Draw another cell, at a log-uniform distance to either side. The row's ends wrap round."""
    distance = min(int(math.pow(width, world.rng.uniform())), width - 1)
    cell = here + distance if world.rng.below(2) else here + width - distance
    return cell if cell < width else cell - width


@only_with("evaluate_joint_move", otherwise=NOWHERE)
def _joint_move(world: World, space: JointMoveSpace, agent: int) -> int:
    """A warm move that moves other agents too. Return this agent's cell, or NOWHERE to move alone.

    The others are moved in this function, and pay no energy. If only they move and that solves the
    problem, the loop notices when the step ends.
    """
    own_cell, leader = as_int(space.cells[agent]), space.leader_of(agent, world.rng)
    if leader == NOBODY:
        return NOWHERE
    row, here = row_of(leader, space.slots_per_row), as_int(space.cells[leader])
    width, sight = space.width(row), world.params.sight
    sees_all = not _samples_this_turn(world, width)
    best, least, ties = NOWHERE, 0, 0
    for look in range(width - 1 if sees_all else sight):
        # In a whole row, skip the leader's own cell.
        cell = look + int(look >= here) if sees_all else _sample_cell(world, here, width)
        count_work(world, space)  # a whole wide row can take long
        extra = space.evaluate_joint_move(row, cell)
        if best == NOWHERE or extra <= least:
            ties, least = ties + 1 if extra == least else 1, extra
            best = cell if world.rng.below(ties) == 0 else best
    if best == NOWHERE or not _accepts(world, space, agent, least):
        return own_cell
    space.evaluate_joint_move(row, best)
    for index in range(space.counters.planned):
        planned = space.plan[index]
        if planned.agent == agent:
            own_cell = as_int(planned.cell)
        else:
            world.state.moves += 1
            space.place(as_int(planned.agent), as_int(planned.cell))
            notify(world, MOVES)
    return own_cell
