"""Sudokus of side 4, 9, 16 and 25, each on a line or as a grid, any number to a file.

lines.py tells what a line holds, and grids.py finds the grids in lines that follow each other.
"""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from string import ascii_uppercase, digits
from typing import NamedTuple

from alife_csp.csp.model import CSP
from alife_csp.deadline import checkpoint
from alife_csp.errors import InputError
from alife_csp.readers.source import Source, quoted
from alife_csp.readers.sudoku.grids import Grid, Row, grids_in
from alife_csp.readers.sudoku.lines import BLANKS, Line, is_small_puzzle

_COMMON_LINE = re.compile(r"[0-9.]{81}(?:(,)[1-9]{81})?")  # collections have millions of these
_HEAD = 2**16  # characters from which the format is told
_NUMBER = re.compile(r"([0-9]{1,8})[.):]?\s{0,4}")
_INNERMOST_LIST = re.compile(r"\[[^\[\]\"'\n]*+\n[^\[\]\"']*+\]")
_NINE = {value: str(value) for value in range(1, 10)}
_AS_VALUES = bytes.maketrans(b".0123456789", bytes([0, *range(10)]))
_BLANK = 255


class Sudoku(CSP):
    """Cells are named "r1c1" and so on. `symbols` has the way that the file writes each value."""

    def __init__(self, name: str, givens: bytes, symbols: dict[int, str]) -> None:
        """`givens` has a value for each cell, row by row. One that is not in `symbols` is blank."""
        super().__init__(name)
        self.symbols = symbols
        side, box = len(symbols), math.isqrt(len(symbols))
        rows = [[f"r{row + 1}c{column + 1}" for column in range(side)] for row in range(side)]
        every = range(min(symbols), max(symbols) + 1)
        for cell, value in zip((cell for row in rows for cell in row), givens, strict=True):
            self.declare([cell], (value,) if value in symbols else every)
        boxes = [
            [cell for row in rows[top : top + box] for cell in row[left : left + box]]
            for top in range(0, side, box)
            for left in range(0, side, box)
        ]
        for kind, units in ("row", rows), ("column", zip(*rows, strict=True)), ("box", boxes):
            for number, unit in enumerate(units, 1):
                self.all_different(unit, name=f"{kind} {number}")


class _Puzzle(NamedTuple):
    givens: bytes
    symbols: dict[int, str]


def read_puzzles(source: Source) -> Iterator[CSP]:
    """Checks the whole file at once, then builds one problem at a time: collections are long."""
    puzzles = _Scanner(source).scan()
    return (
        Sudoku(f"{source.name}#{number}" if len(puzzles) > 1 else source.name, *puzzle)
        for number, puzzle in enumerate(puzzles, 1)
    )


def resembles(source: Source) -> bool:
    """Whether some line near the start is a puzzle or a row."""
    for number, text in enumerate(source.text[:_HEAD].split("\n")[:100]):
        line = Line(number, text)
        cells = max(line.cells, *map(line.fields, ",;\t|"), key=len)
        is_row = len(cells) >= 9 or is_small_puzzle(4 * cells)
        if is_row and not line.is_title:
            return True
    return False


class _Scanner:
    """Sorts the lines into titles, whole puzzles, and blocks of rows."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.puzzles: list[_Puzzle] = []
        self.block: list[Line] = []
        self.block_has_gap = False
        self.numbers: list[tuple[int, int, int]] = []  # line, number, puzzles before it
        self.heading = ""  # the first title
        self.last_title = 0  # its line, until a puzzle follows
        self.record_delimiter: str | None = None  # while lines are records such as "name,puzzle"

    def scan(self) -> list[_Puzzle]:
        # JSON and numpy break a long row over several lines.
        text = _INNERMOST_LIST.sub(_on_one_line, self.source.text)
        for number, line in enumerate(text.split("\n"), 1):
            checkpoint("reading")
            if common := _COMMON_LINE.fullmatch(line):
                self._add([_Puzzle(line[:81].encode().translate(_AS_VALUES), _NINE)], common[1])
            elif not line:
                self._end_paragraph()
            elif not line.lstrip().startswith(("#", "//", "%")):
                self._take(Line(number, line))
        self._end_block()
        self.source.line = 0
        if not self.puzzles:
            raise InputError(
                "found no DIMACS 'p' header, no list of edges, no XCSP3 <instance> and no Sudoku"
            )
        self._check_numbers()
        if self.last_title:
            self.source.line = self.last_title
            self.source.warn("this line has no puzzle, and none follows it")
        return self.puzzles

    def _take(self, line: Line) -> None:
        self.source.line = line.number
        if whole := line.puzzles():
            puzzles = [_puzzle([Row(line.number, cells)], self.source) for cells in whole]
            self._add(puzzles, next((d for d in ",;\t" if d in line.text.strip(", \t")), None))
        elif line.is_title:
            self._end_block()
            is_record = self.record_delimiter and self.record_delimiter in line.text.strip()
            if is_record and line.text != self.heading:
                self.source.line = line.number
                raise InputError("the line is cut short: those before it hold a whole puzzle")
            self.heading, self.last_title = self.heading or line.text, line.number
        elif (number := _NUMBER.fullmatch(line.text)) and len(line.text.rstrip()) != 4:
            self._end_block()
            self.numbers.append((line.number, int(number[1]), len(self.puzzles)))
        else:
            self.block.append(line)

    def _add(self, puzzles: list[_Puzzle], delimiter: str | None) -> None:
        self._end_block()
        self.puzzles += puzzles
        self.last_title, self.record_delimiter = 0, delimiter

    def _end_paragraph(self) -> None:
        """An empty line may part grids of two sizes or styles, or just two rows of one."""
        if self.block and not self.block_has_gap and not all(row.is_ruled for row in self.block):
            with suppress(InputError):
                self._end_block()
        self.block_has_gap = bool(self.block)

    def _end_block(self) -> None:
        if len(self.block) == 1 and (number := _NUMBER.fullmatch(self.block[0].text)):
            self.numbers.append((self.block[0].number, int(number[1]), len(self.puzzles)))
        elif self.block and (grids := grids_in(self.block, self.source)):
            self.puzzles += [_puzzle(grid, self.source) for grid in grids]
            self.last_title = 0
        self.block, self.block_has_gap = [], False

    def _check_numbers(self) -> None:
        """A number alone on a line counts the puzzles, or gives the next one's number or size."""
        for line, number, before in self.numbers:
            meanings = [len(self.puzzles)] if before == 0 else []
            if before < len(self.puzzles):
                side = len(self.puzzles[before].symbols)
                meanings += [before + 1, side]
            if number not in meanings:
                self.source.line = line
                raise InputError(
                    f"{number} is not the number of puzzles, which is {len(self.puzzles)}, nor the "
                    "next one's number or side; is the line or the file cut short?"
                )


def _on_one_line(found: re.Match[str]) -> str:
    """The line breaks move to the end, so that later lines keep their numbers."""
    return found[0].replace("\n", " ") + "\n" * found[0].count("\n")


def _puzzle(grid: Grid, source: Source) -> _Puzzle:
    cells = [cell.upper() for row in grid for cell in row.cells]
    symbols = _symbols(cells)
    values = dict.fromkeys(["", *BLANKS], _BLANK) | {text: v for v, text in symbols.items()}
    for source.line, written, _ in grid:
        for cell in written:
            if cell.upper() not in values:
                first, *_, last = symbols.values()
                raise InputError(
                    f"{quoted(cell)} is not a cell of a Sudoku of side {len(symbols)}: "
                    f"use {first} to {last}, and . for a blank"
                )
    return _Puzzle(bytes(map(values.__getitem__, cells)), symbols)


def _symbols(cells: list[str]) -> dict[int, str]:
    """Large grids count on in numbers or in letters, from 1, from 0 or from A."""
    side = math.isqrt(len(cells))
    used = set(cells) - BLANKS - {""}
    if side <= 9 or all(map(str.isdigit, used)):
        alphabet = list(map(str, range(side + 1)))
    elif all(map(str.isalpha, used)):
        return dict(enumerate(ascii_uppercase[:side], 1))
    else:
        alphabet = list(digits + ascii_uppercase)
    is_from_zero = side > 9 and alphabet[side] not in used and 0 < cells.count("0") <= side
    first = 0 if is_from_zero else 1
    return {value: alphabet[value] for value in range(first, first + side)}
