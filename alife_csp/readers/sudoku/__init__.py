"""Sudokus of side 4, 9, 16 and 25, each on a line or as a grid, any number to a file.

lines.py tells what a line holds, and grids.py finds the grids in a *block* of consecutive lines.
A *title* is a line of words, which is skipped.
"""

import math
import re
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import suppress
from itertools import groupby, starmap
from string import ascii_uppercase, digits
from typing import NamedTuple

from alife_csp.csp.model import CSP
from alife_csp.deadline import checkpoint
from alife_csp.errors import InputError
from alife_csp.readers.source import SPREADSHEET_ERROR, Source, quoted
from alife_csp.readers.sudoku.grids import Grid, GridRow, grids_in
from alife_csp.readers.sudoku.lines import BLANKS, SIDES, TextLine, is_small_puzzle

_COMMON_LINE = re.compile(r"[0-9.]{81}(?:,[1-9]{81})?")  # collections have millions of these
_HEAD = 2**16  # characters from which the format is told
_NUMBER = re.compile(r"([0-9]{1,8})[.):]?\s{0,4}")
_INNERMOST_LIST = re.compile(r"\[[^\[\]\"'\n]*+\n[^\[\]\"']*+\]")
_WORD_FIRST = re.compile(r"(?!\s*[#%/])\W*(?![xX]{2})[^\W\d_]{2}")
_SOME_CELLS, _WHOLE_OR_NEARLY = re.compile(r"[0-9.]{9}"), re.compile(r"[0-9.]{30}|([0-9.]{9}.){8}")
_NINE = {value: str(value) for value in range(1, 10)}
_AS_VALUES = bytes.maketrans(b".0123456789", bytes([0, *range(10)]))
_BLANK = 255
_LONGEST_WORD_IN_CELL = 16  # more characters may be a puzzle that was cut short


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
    """Check the whole file, and return an iterator that builds one problem at a time.

    Collections can be very long. If the file is refused, it is tried once more with the doubtful
    lines taken as titles.
    """
    try:
        puzzles = _Scanner(source).scan()
    except InputError as refusal:
        line, titles, puzzles = source.line, _possible_titles(source), []
        with suppress(InputError):
            puzzles = _Scanner(source, titles).scan() if titles else []
        source.line = titles[0] if puzzles else line
        if not puzzles:
            raise _word_in_cell_error(source) or refusal from None
        source.warn("taking this line as a title, though it has what might be cells")
    return (
        Sudoku(f"{source.name}#{number}" if len(puzzles) > 1 else source.name, *puzzle)
        for number, puzzle in enumerate(puzzles, 1)
    )


def resembles(source: Source) -> bool:
    """Whether some line near the start is a puzzle or a row."""
    for number, text in enumerate(source.text[:_HEAD].split("\n")[:100]):
        line = TextLine(number, text)
        cells = max(line.cells, *map(line.fields, ",;\t|"), key=len)
        is_row = len(cells) >= 9 or is_small_puzzle(4 * cells)
        if is_row and not line.is_title:
            return True
    return False


def _word_in_cell_error(source: Source) -> InputError | None:
    """Return an error for a word in a spreadsheet's cell near the current line, if there is one.

    Such a word makes its row look like a title, so the first error only says that rows are missing.
    """
    first, last = max(source.line - SIDES[-1], 0), source.line + SIDES[-1]
    lines = source.text.split("\n", last)[first:last]
    rows = [re.split("[,;\t]", line) for line in lines]
    widths = Counter(map(len, rows))
    for number, fields in enumerate(rows, first + 1):
        odd = [field for field in fields if not TextLine(number, f",{field}").fields(",")]
        is_row = len(fields) in SIDES and widths[len(fields)] > 1 and any(map(str.isdigit, fields))
        if is_row and len(odd) == 1 and len(odd[0]) < _LONGEST_WORD_IN_CELL:
            source.line = number
            return InputError(f"a cell holds {quoted(odd[0])}, which is not a symbol or a blank")
    return None


def _possible_titles(source: Source) -> list[int]:
    """Return the lines that start with a word and go on like cells, as "Level 1 2 3 4" does.

    Four or more of them together are the labelled rows of a grid, and are left out. So is a line
    with nine or more cells beside named whole puzzles: it is a puzzle that was cut short.
    """
    lines = (each for each in enumerate(source.text.split("\n"), 1) if each[1].strip())
    found = []
    for is_worded, stretch in groupby(lines, lambda each: bool(_WORD_FIRST.match(each[1]))):
        if not is_worded:
            continue
        odd = [line for line in starmap(TextLine, stretch) if not line.is_title]
        long = [line for line in odd if _WHOLE_OR_NEARLY.search(line.text)]
        if len(odd) - len(long) < SIDES[0]:
            found += [line.number for line in odd if not (long and _SOME_CELLS.search(line.text))]
    return found


class _Scanner:
    """Sorts the lines into titles, whole puzzles, and blocks of rows."""

    def __init__(self, source: Source, titles: Collection[int] = ()) -> None:
        self.source = source
        self.titles = set(titles)  # lines that are titles, whatever they look like
        self.puzzles: list[_Puzzle] = []
        self.block: list[TextLine] = []
        self.block_has_gap = False
        # For each number that stands alone: its line, its value, and the puzzles before it.
        self.numbers: list[tuple[int, int, int]] = []
        self.heading = ""  # the first title
        self.last_title = 0  # the line number of the last title, or 0 once a puzzle has followed
        self.last_record = ""  # the text of the last line that held a whole puzzle

    def scan(self) -> list[_Puzzle]:
        # JSON and numpy break a long row over several lines.
        text = _INNERMOST_LIST.sub(_on_one_line, self.source.text)
        for number, line in enumerate(text.split("\n"), 1):
            checkpoint("reading")
            if _COMMON_LINE.fullmatch(line):
                self._add([_Puzzle(line[:81].encode().translate(_AS_VALUES), _NINE)], line)
            elif not line:
                self._end_paragraph()
            else:
                self._refuse_spreadsheet_error(number, line)
                if not line.lstrip().startswith(("#", "//", "%")):
                    self._sort_line(TextLine(number, line))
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

    def _refuse_spreadsheet_error(self, number: int, text: str) -> None:
        """Refuse an error such as #DIV/0! within a row, where it would pass for a comment.

        Just after a whole row, it does no harm.
        """
        fields = [field.strip(' "') for field in re.split(r"[,;\t|]", text)] if "#" in text else []
        for place, field in enumerate(fields if len(fields) >= SIDES[0] else ()):
            is_in_row = all(len(other) <= 4 for other in fields[1:place]) and len(fields[0]) < 30
            is_after_row = place == len(fields) - 1 and place in SIDES
            if SPREADSHEET_ERROR.fullmatch(field) and is_in_row and not is_after_row:
                self.source.line = number
                raise InputError(f"a cell holds {quoted(field)}, which is a spreadsheet's error")
            if field.startswith("#"):
                return

    def _sort_line(self, line: TextLine) -> None:
        self.source.line = line.number
        if line.number not in self.titles and (whole := line.puzzles()):
            puzzles = [_puzzle([GridRow(line.number, cells)], self.source) for cells in whole]
            self._add(puzzles, line.text)
        elif line.is_title or line.number in self.titles:
            self._end_block()
            if self._is_cut_record(line.text):
                self.source.line = line.number
                raise InputError("the line is cut short: those before it hold a whole puzzle")
            self.heading, self.last_title = self.heading or line.text, line.number
        elif (number := _NUMBER.fullmatch(line.text)) and len(line.text.rstrip()) != 4:
            self._end_block()
            self.numbers.append((line.number, int(number[1]), len(self.puzzles)))
        else:
            self.block.append(line)

    def _add(self, puzzles: list[_Puzzle], text: str) -> None:
        self._end_block()
        self.puzzles += puzzles
        self.last_title, self.last_record = 0, text

    def _is_cut_record(self, text: str) -> bool:
        """Whether a seeming title is a line such as "name,puzzle" whose puzzle was cut short.

        It is if it follows such a line, and has no word where that line has its puzzle.
        """
        delimiter = next((d for d in ",;\t" if d in self.last_record.strip(", \t")), None)
        if not delimiter or delimiter not in text.strip() or text == self.heading:
            return False
        lengths = list(map(len, self.last_record.split(delimiter)))
        in_place = text.split(delimiter)[lengths.index(max(lengths)) :][:1]
        return max(lengths) < 16 or not _WORD_FIRST.match("".join(in_place))

    def _end_paragraph(self) -> None:
        """At an empty line, end the block if it makes whole grids.

        The line may separate grids of two sizes or styles, or just two rows of one grid.
        """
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
        """Check that each lone number is the count of puzzles, or the next one's number or side."""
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
    """Move a match's line breaks to its end, so that later lines keep their numbers."""
    return found[0].replace("\n", " ") + "\n" * found[0].count("\n")


def _puzzle(grid: Grid, source: Source) -> _Puzzle:
    cells = [cell.upper() for row in grid for cell in row.cells]
    symbols = _symbols(cells)
    values = dict.fromkeys(["", *BLANKS], _BLANK) | {text: v for v, text in symbols.items()}
    for line, written, _ in grid:
        source.line = line
        for cell in written:
            if cell.upper() not in values:
                first, *_, last = symbols.values()
                raise InputError(
                    f"{quoted(cell)} is not a cell of a Sudoku of side {len(symbols)}: "
                    f"use {first} to {last}, and . for a blank"
                )
    return _Puzzle(bytes(map(values.__getitem__, cells)), symbols)


def _symbols(cells: list[str]) -> dict[int, str]:
    """Return the symbol of each value. A large grid may use letters, and start at 1, 0 or A."""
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
