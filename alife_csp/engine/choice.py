"""Finding the cell with the fewest collisions, and breaking ties.

A cell is *cooperative* if it attacks no agent in the rows of the mover's CoopVector. A *row-mate*
is another agent of the same row.
"""

import numpy as np

from alife_csp.compiled.intrinsics import as_int, bit_count
from alife_csp.compiled.jit import compact_kernel, kernel, outlined_kernel
from alife_csp.compiled.vectors import CEILING, LANES, blocks, lowest_above, matches, take_member
from alife_csp.engine.coop import CoopVector
from alife_csp.engine.space import NOWHERE, Space
from alife_csp.engine.world import World


@kernel
def least_collision_cell(
    world: World, space: Space, agent: int, row: int, vector: CoopVector, own_cell_wins: bool
) -> int:
    """A cooperative cell with the fewest collisions, or NOWHERE if none is cooperative.

    A tie goes first to the agent's own cell, if `own_cell_wins`. It goes next to a cell with a
    row-mate, with `prefer_row_mates`. Otherwise `ties` decides: the leftmost, or one at random.
    """
    cell, here = _least_cell(world, space, agent, row, vector), as_int(space.cells[agent])
    if own_cell_wins and cell != NOWHERE and cell != here:
        is_tied = space.collisions(row, here) == space.collisions(row, cell)
        if is_tied and (vector.density == 0 or space.cooperates(row, here, vector)):
            return here
    return cell


@kernel
def _least_cell(world: World, space: Space, agent: int, row: int, vector: CoopVector) -> int:
    """As above, without regard to the own cell. Try the space's shortcuts, then scan the row."""
    params = world.params
    mate_cell, mate_collisions = NOWHERE, CEILING
    if space.slots_per_row > 1 and (params.prefer_row_mates or not params.ties_is_leftmost):
        mate_cell, mate_collisions = _best_mate_cell(world, space, agent, row, vector)
    if mate_collisions == 0 and params.prefer_row_mates:
        return mate_cell
    cell = NOWHERE
    if params.ties_is_leftmost:
        cell = space.leftmost_least(row, vector)
    elif params.unattacked_move and (
        mate_collisions == 0 or space.collisions(row, as_int(space.cells[agent])) == 0
    ):
        cell = space.sample_unattacked(row, world.rng)
    elif mate_collisions > 0:
        cell = space.sample_least(row, vector, world.rng)
    if cell == NOWHERE:
        cell = _scan_for_least(world, space, row, vector)
    if params.prefer_row_mates and cell != NOWHERE and mate_cell != NOWHERE:
        return mate_cell if mate_collisions == space.collisions(row, cell) else cell
    return cell


@compact_kernel
def any_cooperative_cell(
    world: World, space: Space, agent: int, row: int, own_cell_wins: bool
) -> int:
    """The coop-move with `coop_target="any"`: all cooperative cells tie, however attacked."""
    here, vector = as_int(space.cells[agent]), world.coop_vector(agent)
    if own_cell_wins and space.cooperates(row, here, vector):
        return here
    chosen, ties = NOWHERE, 0
    if world.params.prefer_row_mates:
        for mate in range(row * space.slots_per_row, (row + 1) * space.slots_per_row):
            cell = as_int(space.cells[mate])
            if cell not in (NOWHERE, here) and space.cooperates(row, cell, vector):
                ties += 1
                chosen = _break_tie(world, chosen, cell, ties)
    if chosen == NOWHERE:
        width = space.width(row)
        for block in range(blocks(width)):  # set a bit for every cell of the row
            world.tied[block] = ~np.uint64(0) >> np.uint64(max((block + 1) * LANES - width, 0))
        chosen = _draw_cooperative(world, space, row, vector, width)
    return chosen


@kernel
def _best_mate_cell(
    world: World, space: Space, agent: int, row: int, vector: CoopVector
) -> tuple[int, int]:
    """Of the other cooperative cells that row-mates hold, the best one and its collisions."""
    best, fewest, ties, here = NOWHERE, CEILING, 0, as_int(space.cells[agent])
    for mate in range(row * space.slots_per_row, (row + 1) * space.slots_per_row):
        cell = as_int(space.cells[mate])
        if cell in (NOWHERE, here):
            continue
        collisions = space.collisions(row, cell)
        if collisions > fewest:
            continue
        if collisions and vector.density and not space.cooperates(row, cell, vector):
            continue
        ties = ties + 1 if collisions == fewest else 1
        best, fewest = _break_tie(world, best, cell, ties), collisions
    return best, fewest


@kernel
def _break_tie(world: World, chosen: int, cell: int, ties: int) -> int:
    """Keep `chosen` or take `cell`, the latest of `ties` equal cells (reservoir sampling)."""
    if ties == 1:
        return cell
    if world.params.ties_is_leftmost:
        return min(chosen, cell)
    return cell if world.rng.below(ties) == 0 else chosen


@outlined_kernel
def _scan_for_least(world: World, space: Space, row: int, vector: CoopVector) -> int:
    """Go through the row's collision numbers from the lowest up, until a cooperative cell."""
    start, width = space.scan(row), space.width(row)
    level = -1
    while True:
        level = lowest_above(space.table, start, width, level)
        if level == CEILING:
            return NOWHERE
        space.counters.work += width // 16
        count = 0
        for block in range(blocks(width)):
            world.tied[block] = matches(space.table, start, width, level, block)
            count += bit_count(world.tied[block])
        cell = _draw_cooperative(world, space, row, vector, count)
        if cell != NOWHERE:
            return cell


@kernel
def _draw_cooperative(world: World, space: Space, row: int, vector: CoopVector, count: int) -> int:
    """Draw from the `count` cells in `world.tied`, without replacement, until one cooperates."""
    while count > 0:
        rank = 0 if world.params.ties_is_leftmost else world.rng.below(count)
        cell = take_member(world.tied, 0, blocks(space.width(row)), rank)
        if vector.density == 0 or space.cooperates(row, cell, vector):
            return cell
        count -= 1
        space.counters.work += 4 + cell // LANES
    return NOWHERE
