"""The board's shortcuts to a cell with the fewest collisions. See `Space.sample_least`.

They rest on one fact: the best cell of a row nearly always has no collisions, or is attacked from
a single cell. They look only for such cells, and otherwise give up; the engine then scans the row.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from alife_csp.compiled.intrinsics import as_int, bit_count, lowest_bit, prefetch
from alife_csp.compiled.jit import kernel, outlined_kernel
from alife_csp.compiled.rng import Rng
from alife_csp.compiled.vectors import LANES, blocks, sums_equal, take_member
from alife_csp.engine.coop import CoopVector
from alife_csp.engine.space import NOWHERE, row_of

if TYPE_CHECKING:
    from alife_csp.queens.board import Board

DRAWS_AHEAD = 4


@kernel
def least_by_masks(board: Board, row: int, vector: CoopVector, rng: Rng) -> int:
    """Mark the row's cells with no collision and those with one, in bit masks; then draw one."""
    n, masks = board.widest, board.masks
    _, rising, falling = board.lines(row, 0)
    words, none, single = blocks(n), 0, 0
    for word in range(words):
        cell = word * LANES
        on_board = ~np.uint64(0) >> np.uint64(max(cell + LANES - n, 0))
        zeros = on_board & sums_equal(board.counts, cell, rising + cell, falling + cell, 0)
        ones = on_board & sums_equal(board.counts, cell, rising + cell, falling + cell, 1)
        masks[word], masks[words + word] = zeros, ones
        none, single = none + bit_count(zeros), single + bit_count(ones)
    if none:
        return take_member(masks, 0, words, rng.below(none))
    for agent in range(row * board.slots_per_row, (row + 1) * board.slots_per_row):
        cell = as_int(board.cells[agent])
        if cell != NOWHERE:  # the row's own agents are in this cell's sum, but are no collisions
            word = words + (cell >> 6)
            bit = np.uint64(board.collisions(row, cell) == 1) << np.uint64(cell & 63)
            single += bit_count(bit & ~masks[word])
            masks[word] |= bit
    while single > 0:
        cell = take_member(masks, words, words, rng.below(single))
        if vector.density == 0 or board.cooperates(row, cell, vector):
            return cell
        single -= 1
    return NOWHERE


@outlined_kernel
def leftmost_by_masks(board: Board, row: int, vector: CoopVector) -> int:
    """For each low collision number in turn, look from the left for a cooperative cell with it."""
    n = board.widest
    _, rising, falling = board.lines(row, 0)
    for level in range(board.slots_per_row + 1):
        # The row's own agents are in their cells' sums, so check those cells one by one.
        held = n
        for agent in range(row * board.slots_per_row, (row + 1) * board.slots_per_row):
            cell = as_int(board.cells[agent])
            is_tied = cell != NOWHERE and board.collisions(row, cell) == level
            if is_tied and cell < held and _is_allowed(board, row, cell, level, vector):
                held = cell
        board.counters.work += held // LANES
        for first in range(0, held, LANES):
            tied = sums_equal(board.counts, first, rising + first, falling + first, level)
            tied &= ~np.uint64(0) >> np.uint64(max(first + LANES - held, 0))
            while tied:
                cell = first + lowest_bit(tied)
                if _is_allowed(board, row, cell, level, vector):
                    return cell
                tied &= tied - np.uint64(1)
        if held < n:
            return held
    return NOWHERE


@kernel
def _is_allowed(board: Board, row: int, cell: int, collisions: int, vector: CoopVector) -> bool:
    return collisions == 0 or vector.density == 0 or board.cooperates(row, cell, vector)


@outlined_kernel
def least_by_rejection(board: Board, row: int, vector: CoopVector, rng: Rng) -> int:
    """Draw cells until one is among the best. That is uniform, and does not read the whole row."""
    cell = _unattacked_cell(board, row, rng)
    if cell != NOWHERE:
        return cell
    for _ in range(board.widest // 16):  # past this, a scan would have been as cheap
        board.counters.work += 1
        cell = rng.below(board.widest)
        if board.collisions(row, cell) == 1 and (
            vector.density == 0 or board.cooperates(row, cell, vector)
        ):
            return cell
    return NOWHERE


@kernel
def _unattacked_cell(board: Board, row: int, rng: Rng) -> int:
    """A uniform draw from the vacant cells without collisions, which lie in free columns."""
    free, columns = int(board.counters.free), board.free_columns
    for _ in range(free // 4):
        board.counters.work += 1
        cell = draw_free_column(board, row, rng)
        if diagonals_are_empty(board, row, cell):
            return cell
    count = 0
    for index in range(free):
        board.found[count] = columns[index]
        count += int(diagonals_are_empty(board, row, as_int(columns[index])))
    board.counters.work += free
    return as_int(board.found[rng.below(count)]) if count else NOWHERE


@kernel
def unattacked_by_rejection(board: Board, row: int, rng: Rng) -> int:
    """Draw from the free columns and the row's agents until the cell has no collisions."""
    free, first = int(board.counters.free), row * board.slots_per_row
    while True:
        board.counters.work += 1
        drawn = rng.below(free + board.slots_per_row)
        if drawn < free:
            if diagonals_are_empty(board, row, as_int(board.free_columns[drawn])):
                return as_int(board.free_columns[drawn])
            continue
        agent = first + drawn - free
        cell, is_first_there = as_int(board.cells[agent]), True  # a shared cell has one chance
        for mate in range(first, agent):
            is_first_there &= board.cells[mate] != cell
        if is_first_there and cell != NOWHERE and board.collisions(row, cell) == 0:
            return cell


@kernel
def first_with_free_cell(board: Board, first: int, last: int, on_its_left: bool) -> int:
    """See `Space.first_with_free_cell`. Only free columns are tried, and there are seldom many."""
    free, columns = int(board.counters.free), board.free_columns
    # With leftmost ties the free columns drift right, so few agents stand beyond one.
    leftmost = _leftmost_free_column(board) if on_its_left and first < last else NOWHERE
    board.counters.work += (last - first + free) >> 2
    for agent in range(first, last):
        if board.cells[agent] > leftmost:
            row = row_of(agent, board.slots_per_row)
            bound = as_int(board.cells[agent]) if on_its_left else board.widest
            for index in range(free):
                column = as_int(columns[index])
                if (column < bound) & diagonals_are_empty(board, row, column):
                    return agent
    return last


@kernel
def _leftmost_free_column(board: Board) -> int:
    """The leftmost free column, or N if none is. It is cached until the free columns change."""
    if board.counters.leftmost_free == NOWHERE:
        leftmost = board.widest
        for index in range(board.counters.free):
            leftmost = min(leftmost, as_int(board.free_columns[index]))
        board.counters.leftmost_free = leftmost
    return board.counters.leftmost_free


@kernel
def draw_free_column(board: Board, row: int, rng: Rng) -> int:
    """Draw a free column, and prefetch what the row's next draws will read."""
    free, columns = int(board.counters.free), board.free_columns
    prefetch(columns, rng.peek_below(free, 2 * DRAWS_AHEAD))
    _, rising, falling = board.lines(row, as_int(columns[rng.peek_below(free, DRAWS_AHEAD)]))
    prefetch(board.counts, rising)
    prefetch(board.counts, falling)
    board.counters.drawn = rng.below(free)
    return as_int(columns[board.counters.drawn])


@kernel
def diagonals_are_empty(board: Board, row: int, cell: int) -> bool:
    _, rising, falling = board.lines(row, cell)
    return board.counts[rising] + board.counts[falling] == 0
