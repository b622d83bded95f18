"""Finds the Sudoku grids in a block of lines.

Rows and columns are found by the same test: those of a grid are evenly spaced, perhaps with more
room between boxes, and all others are empty or hold labels. A row or column is *needed* if it
holds anything else. A *rule* is a horizontal line drawn between rows, and a *mark* is a character
that stands for a blank.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import product
from string import ascii_lowercase, digits
from typing import NamedTuple

from alife_csp.errors import InputError
from alife_csp.readers.source import Source
from alife_csp.readers.sudoku.lines import BLANKS, SIDES, Cells, TextLine, is_small_puzzle

_STEPS = range(1, 5)  # the distances from cell to cell that are tried
_GAPS = range(5)  # and the extra room between boxes, and between grids


class GridRow(NamedTuple):
    line: int
    cells: Cells
    may_be_rule: bool = False


Grid = list[GridRow]


def grids_in(block: Sequence[TextLine], source: Source) -> list[Grid]:
    """Return the block's grids. Blanks are tried as empty fields, then marks, then spaces."""
    written = [line for line in block if not line.is_ruled]
    if not written:
        return []
    marks = BLANKS & {cell for line in written for cell in line.cells}
    if table := _as_table(block, written, marks):
        return _grids(table, source)
    if all(is_small_puzzle(line.cells) for line in written):
        return [[GridRow(line.number, line.cells)] for line in written]
    try:
        return _grids(_as_marks(block, written, marks, source), source)
    except InputError:
        line = source.line
        with suppress(InputError):
            if not marks and all(_frame(each) == _frame(written[0]) for each in written):
                return _grids(_as_picture(block), source)
        source.line = line
        raise


def _as_table(
    block: Sequence[TextLine], written: list[TextLine], marks: frozenset[str]
) -> list[GridRow]:
    """Return the rows if the block is a delimited table with empty fields, and else none."""
    if any("[" in line.text or "{" in line.text for line in written):
        return []  # a program's lists, in which nothing is left unwritten
    for delimiter in "\t;,|&":
        fields = {line: line.fields(delimiter) for line in block}
        if delimiter == "|" and all(line.text.lstrip().startswith("|") for line in written):
            fields = {line: cells[1:-1] for line, cells in fields.items()}
        width = max(len(fields[line]) for line in written)
        is_table = width >= 4 and all(fields[line] for line in written)
        if is_table and any("" in fields[line] for line in written):
            # Editors trim the tabs at the end of a line, as nobody sees them.
            shortest = width if delimiter == "\t" and not marks else 0
            return [
                GridRow(line.number, _padded(cells, shortest), line.is_ruled)
                for line, cells in fields.items()
                if not line.is_ruled or (len(cells) >= 4 and set(cells) <= {"", *marks})
            ]
    return []


def _as_marks(
    block: Sequence[TextLine], written: list[TextLine], marks: frozenset[str], source: Source
) -> list[GridRow]:
    """Return the rows of a block in which every blank is written as a mark."""
    ((width, _),) = Counter(len(line.cells) for line in reversed(written)).most_common(1)
    side = min(SIDES, key=lambda side: abs(side - width))
    for line in written:
        size = len(line.cells)
        is_labelled_row = size == width and side < size <= side + (2 if side > 4 else 1)
        is_cut_puzzle = len(written) == 1 and size > 9
        if is_cut_puzzle or (size != side and not is_labelled_row):
            raise _wrong_length(line.number, size, side, source)
    frame = _frame(written[0])  # a row of dashes is drawn as the other rows are, unlike a rule
    return [
        GridRow(line.number, line.cells, line.is_ruled)
        for line in block
        if not line.is_ruled
        or (len(line.cells) == width and marks.issuperset(line.cells) and _frame(line) == frame)
    ]


def _frame(line: TextLine) -> list[str]:
    return [character for character in line.text if character in "|+"]


def _as_picture(block: Sequence[TextLine]) -> list[GridRow]:
    """Return rows with a cell for each character, whether or not anything is written there."""
    width = max(len(line.text) for line in block)
    return [
        GridRow(line.number, _padded([c if c.isalnum() else "" for c in line.text], width))
        for line in block
        if not line.is_ruled or (len(line.text) >= 4 and not line.text.strip(" |"))
    ]


def _padded(cells: Cells, width: int) -> Cells:
    return cells + [""] * (width - len(cells))


def _grids(rows: list[GridRow], source: Source) -> list[Grid]:
    needed = [not (row.may_be_rule or _is_empty_or_labels(row.cells)) for row in rows]
    width = max(len(row.cells) for row in rows)
    largest, *smaller = [side for side in SIDES[::-1] if side <= width] or [SIDES[0]]
    for side in smaller:  # margins and spaces can make a small grid wide
        with suppress(InputError):
            return _grids_of_side(rows, needed, side, source)
    return _grids_of_side(rows, needed, largest, source)


def _grids_of_side(
    rows: list[GridRow], needed: list[bool], side: int, source: Source
) -> list[Grid]:
    ways = _spacings(needed, side)
    if not ways:
        source.line = rows[-1].line
        start = f"from line {rows[0].line}"
        raise InputError(
            f"the grid {start} is truncated: it has {len(rows)} of {side} rows"
            if len(rows) < side
            else f"the {len(rows)} rows {start} do not make whole grids of {side} rows"
        )
    chosen = [rows[place] for place in ways[0]]
    grids = [_trimmed(chosen[top : top + side], source) for top in range(0, len(chosen), side)]
    if len(ways) > 1:
        source.line = chosen[0].line
        source.warn("an empty row could belong to the grid or not; taking the grid to start here")
    return grids


def _trimmed(grid: Grid, source: Source) -> Grid:
    """Return the grid without the columns that are margins, gaps or labels."""
    side, widest = len(grid), max(grid, key=lambda row: len(row.cells))
    columns = zip(*(_padded(row.cells, len(widest.cells)) for row in grid), strict=True)
    needed = [not _is_empty_or_labels(column) for column in columns]
    ways = [places for places in _spacings(needed, side) if len(places) == side]
    if not ways:
        raise _wrong_length(widest.line, len(widest.cells), side, source)
    for row in grid:
        if len(row.cells) <= ways[0][-1]:
            raise _wrong_length(row.line, len(row.cells), side, source)
    if len(ways) > 1:
        source.line = grid[0].line
        source.warn("an empty column could belong to the grid or not; taking the leftmost")
    return [GridRow(row.line, [row.cells[place] for place in ways[0]]) for row in grid]


def _spacings(needed: list[bool], side: int) -> list[list[int]]:
    """Return the simplest ways to choose the indices of whole grids that cover all needed ones."""
    places = [place for place, is_needed in enumerate(needed) if is_needed]
    if len(needed) == side or not places:
        return [list(range(side))] if len(needed) == side else []
    firsts, lasts = places[::side], places[side - 1 :: side]
    if [first + side - 1 for first in firsts] == lasts:
        return [places]
    ways = list(_even_spacings(places, len(needed), side))
    simplest = min((cost for cost, _ in ways), default=None)
    return [list(way) for way in sorted({way for cost, way in ways if cost == simplest})]


def _even_spacings(
    needed: list[int], room: int, side: int
) -> Iterator[tuple[tuple[int, ...], tuple[int, ...]]]:
    """Yield (cost, indices) for each even spacing of grids that covers the needed indices.

    Costs compare by the number of grids, then the step, the gap between boxes, and the margins.
    """
    for step, box_gap, grid_gap in product(_STEPS, _GAPS, _GAPS):
        offsets = [step * cell + box_gap * (cell // math.isqrt(side)) for cell in range(side)]
        period = offsets[-1] + 1 + grid_gap
        for start in (needed[0] - offset for offset in offsets if offset <= needed[0]):
            starts = range(start, needed[-1] + 1, period)
            is_inside = starts[-1] + offsets[-1] < room
            if is_inside and all((place - start) % period in offsets for place in needed):
                places = tuple(first + offset for first in starts for offset in offsets)
                margins = (start > 0) + (places[-1] < room - 1)
                yield (len(starts), step, box_gap, margins), places


def _is_empty_or_labels(cells: Sequence[str]) -> bool:
    """Whether the cells are all empty or are labels: words, or a series like 0 1 2 or A B C."""
    labels = [cell.lower() for cell in cells if cell]
    if len(labels) not in SIDES or len(set(labels)) < len(labels):
        return not labels
    if all(label.isascii() and label.isdigit() for label in labels):
        first = int(labels[0])
        counts_up = list(map(int, labels)) == list(range(first, first + len(labels)))
        return counts_up and first % len(labels) <= 1
    is_words = all(len(label) > 1 and label[0].isalpha() for label in labels)
    return is_words or (labels[0] in "01a" and "".join(labels) in digits + ascii_lowercase)


def _wrong_length(line: int, size: int, side: int, source: Source) -> InputError:
    source.line = line
    if 0 < abs(size - side) <= 2 and side <= 9:
        return InputError(f"found {size} cells; a row of a {side}×{side} grid has {side}")
    return InputError(
        f"found {size} cell(s): neither a whole Sudoku (16, 81, 256 or 625) nor a row "
        "among others of its length (4, 9, 16 or 25); is the line cut short?"
    )
