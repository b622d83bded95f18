"""A faster greedy start, for one agent a row and no random moves.

Such a run makes only some dozens of moves, whatever N, so nearly all its time goes into placing
the agents. The board is therefore `counts_only`: it keeps no list of the agents on a line. While
placing them it uses one bit a line, since the bits fit the processor's cache and the counts do not.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from alife_csp.compiled.intrinsics import as_int, bit_count, lowest_bit, nth_bit
from alife_csp.compiled.jit import kernel, outlined_kernel
from alife_csp.compiled.rng import Rng

if TYPE_CHECKING:
    from alife_csp.queens.board import Board

LONGEST_WALK = 64  # blocks of columns that are tried one after another, before a random jump
# The last 1/TAIL of the rows are left to `Board.greedy_cell`: by then few blocks have a free cell.
TAIL = 128
SWEEP_ROWS = 1_024


@outlined_kernel
def place_rows(board: Board, first: int, last: int, rng: Rng) -> None:
    """Give each row a cell without collisions, if it has one, trying 64 columns at a time."""
    n, taken = board.widest, board.taken
    if first == 0:
        taken.fill(0)
    for row in range(first, min(last, n - n // TAIL)):
        block, free = _block_with_free_cells(board, row, rng)
        if free:
            lane = nth_bit(free, rng.below(bit_count(free)))
            board.cells[row] = 64 * block + lane
            # Addressing by block, not by cell, lets the processor begin the next row sooner.
            for line in board.lines(row, 64 * block):
                _add_bits_at(taken, line, np.uint64(1) << np.uint64(lane))
    if last == n:
        _count_lines(board)


@kernel
def _block_with_free_cells(board: Board, row: int, rng: Rng) -> tuple[int, np.uint64]:
    """Return a block of 64 columns and a bit for each free cell in it; no bits if we gave up.

    Of two blocks we take the one with more free cells. That spares the crowded diagonals, which the
    last rows will need. Both blocks move along the row and seldom jump, to stay in the cache.
    """
    blocks, counters = (board.widest + 63) // 64, board.counters
    for _ in range(blocks):
        if counters.walk == 0:
            counters.walk = min(LONGEST_WALK, blocks // 16 + 1)
            counters.one, counters.other = rng.below(blocks), rng.below(blocks)
        counters.walk -= 1
        one = counters.one = counters.one + 1 if counters.one + 1 < blocks else 0
        other = counters.other = counters.other + 1 if counters.other + 1 < blocks else 0
        in_one, in_other = _free_cells(board, row, one), _free_cells(board, row, other)
        if in_one | in_other:
            return (one, in_one) if bit_count(in_one) >= bit_count(in_other) else (other, in_other)
    return 0, np.uint64(0)


@kernel
def _free_cells(board: Board, row: int, block: int) -> np.uint64:
    _, rising, falling = board.lines(row, 64 * block)
    attacked = board.taken[block] | _bits_at(board.taken, rising) | _bits_at(board.taken, falling)
    return _on_board(board, block) & ~attacked


@kernel
def _on_board(board: Board, block: int) -> np.uint64:
    return ~np.uint64(0) >> np.uint64(max(64 * block + 64 - board.widest, 0))


@kernel
def _bits_at(words: np.ndarray, index: int) -> np.uint64:
    word, shift = index >> 6, np.uint64(index & 63)
    return words[word] >> shift | words[word + 1] << np.uint64(1) << (np.uint64(63) - shift)


@kernel
def _add_bits_at(words: np.ndarray, index: int, bits: np.uint64) -> None:
    word, shift = index >> 6, np.uint64(index & 63)
    words[word] |= bits << shift
    words[word + 1] |= bits >> np.uint64(1) >> (np.uint64(63) - shift)


@kernel
def _count_lines(board: Board) -> None:
    """Fill in the board's counts and free columns from the bits."""
    for word in range(5 * board.widest // 64 + 1):
        bits = board.taken[word]
        for bit in range(64):
            board.counts[64 * word + bit] = bits >> np.uint64(bit) & np.uint64(1)
    board.counters.free = 0
    for block in range((board.widest + 63) // 64):
        free = ~board.taken[block] & _on_board(board, block)
        while free:
            board.free_column(64 * block + lowest_bit(free))
            free &= free - np.uint64(1)


@outlined_kernel
def sweep_for_attackers(board: Board, row: int, cell: int) -> int:
    """List in `found` the agents that attack a cell."""
    board.counters.work += board.widest // 16
    return list_attackers(board.cells, row, cell, board.collisions(row, cell), board.found)


@kernel
def list_attackers(cells: np.ndarray, row: int, cell: int, wanted: int, found: np.ndarray) -> int:
    """Go through the rows, of one queen each, until `wanted` attackers of a cell are in `found`."""
    count = 0
    for first in range(0, len(cells), SWEEP_ROWS):
        stretch, nearest = cells[first : first + SWEEP_ROWS], np.uint32(1)
        down = np.int32(first - row)
        for index in range(len(stretch)):  # 32 bits and no branches, so that it is vector code
            nearest = min(nearest, _off_line(down, np.int32(stretch[index] - cell)))
            down = np.int32(down + 1)
        if nearest == 0:  # this stretch has a queen on one of the cell's lines
            for other in range(first, first + len(stretch)):
                there = as_int(cells[other])
                if other != row and there >= 0 and abs(there - cell) in (0, abs(other - row)):
                    found[count] = other
                    count += 1
        if count == wanted:
            break
    return count


@kernel
def _off_line(down: np.int32, across: np.int32) -> np.uint32:
    """It is 0 if, and only if, two cells so far apart share a column or a diagonal."""
    return min(np.uint32(across), np.uint32(across - down), np.uint32(across + down))
