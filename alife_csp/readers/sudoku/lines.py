"""What one line of a Sudoku file holds: whole puzzles, cells of a grid, or only a title."""

import re
import unicodedata
from functools import cached_property
from itertools import groupby

from alife_csp.errors import InputError
from alife_csp.readers.source import quoted

SIDES = (4, 9, 16, 25)
BLANKS = frozenset("0._*?xX-·•□")
RULES = frozenset("-_*~–—")  # what a line between rows is drawn with, beside separators

Cells = list[str]  # each a symbol, a mark of BLANKS, or "" where nothing is written

# The cells of a whole puzzle. 16 may also be one row, which only the lines around them can tell.
_WHOLE = (81, 256, 625)
_SEPARATORS = re.compile(r"""[\s,;:|!+=&/\[\](){}"'`\u2500-\u257f]+""")
_VERTICALS = str.maketrans(dict.fromkeys("│┃║", "|"))
_NOT_CONTENT = re.compile(r'#.*|(?<!\S)//.*|"""|\\\\|\\[a-z]+(?:\{[^}]*\})*')  # remarks, LaTeX
_NO_VALUE = re.compile(r"\b(?:None|null|nan|NaN|NA)\b|(?<![^\s,\[])-1(?=[,\]]|\s+-?[0-9]\b|\s*$)")
_QUOTED = re.compile(r"""(["'])(.*?)\1""")
_SCIENTIFIC = re.compile(r"\b[0-9]\.[0-9]+e\+0[01]\b")  # as numpy's savetxt writes
_ONE_CELL = re.compile(r"([0-9]{1,2})(?:\.0*)?|(.?)")
_LETTER = re.compile(r"[^\W\d_xX]")
_SHORT_LABEL = re.compile(r"[^\W\d_][0-9]{1,2}")  # such as r1
_ORNAMENT = re.compile(r"[0-9]{1,4}([-.])[0-9]{1,2}\1[0-9]{1,4}|[-_*~.–—]{2,}")  # a date, a rule
_LONG = 30  # so many cells are meant as a puzzle, whatever stands beside them


class TextLine:
    def __init__(self, number: int, text: str) -> None:
        self.number = number
        text = unicodedata.normalize("NFKC", text)  # full-width digits become plain ones
        self.text = _NOT_CONTENT.sub("", text).translate(_VERTICALS)
        spelled = _SCIENTIFIC.sub(lambda found: f"{float(found[0]):g}", self.text)
        spelled = _QUOTED.sub(lambda found: f" {found[2].strip() or '.'} ", spelled)
        self._tokens = [t for t in _SEPARATORS.split(_NO_VALUE.sub(".", spelled)) if t]

    @cached_property
    def cells(self) -> Cells:
        """The longest stretch of cells that no word interrupts."""
        if not self._has_words:
            return _as_cells(self._tokens)
        stretches = (tokens for is_word, tokens in groupby(self._tokens, _is_word) if not is_word)
        return max((_as_cells(list(tokens)) for tokens in stretches), key=len, default=[])

    @cached_property
    def _has_words(self) -> bool:
        return any(map(_is_word, self._tokens)) and not _is_lettered_row(self._tokens)

    @cached_property
    def is_ruled(self) -> bool:
        """Whether it has no cell, or only marks that may as well be a rule between rows."""
        is_drawn = "--" in self.text or RULES.issuperset("".join(self._tokens))
        return is_drawn and not any(map(str.isalnum, self.text))

    @property
    def is_title(self) -> bool:
        """Whether it has words, and nothing that looks like cells beside them."""
        if not self._has_words:
            return False
        if any(len(row) > 9 and any(row[1:]) for row in map(self.fields, ",;\t")):
            return False  # a spreadsheet's row, with a label
        tokens = [token for token in self._tokens if not _ORNAMENT.fullmatch(token)]
        for is_word, stretch in groupby(tokens, _is_word):
            written = [] if is_word else list(stretch)
            marks = "".join(written)
            widest = 1 if len(written) < 16 else 2
            is_spaced = len(written) >= 4 and all(len(_one_cell(t) or t) <= widest for t in written)
            if is_spaced or _is_sparse(marks) or len(marks) >= _LONG or ".." in marks.strip("."):
                return False
        return True

    def fields(self, delimiter: str) -> Cells:
        """Return its cells as a row of a table, or [] if it is none. The first may be a label."""
        fields = _NO_VALUE.sub("", self.text).split(delimiter)
        first, *rest = (field.strip().strip('"').strip() for field in fields)
        cells = [_one_cell(field) for field in rest]
        if None in cells:
            return []
        label_or_cell = _one_cell(first)
        return [first if label_or_cell is None else label_or_cell, *(cell or "" for cell in cells)]

    def puzzles(self) -> list[Cells]:
        """Return the whole puzzles on it, without the name, rating or solution beside one."""
        if self.is_ruled:
            return []
        fields = [token for token in self._tokens if len(token) in _WHOLE]
        if not fields:
            for cells in (self.cells, *map(self.fields, ",;\t")):
                if len(cells) in _WHOLE:
                    return [cells]
            rows = self._tokens[1:]  # after a name or a number
            if len(rows) > 4 and len(rows) in SIDES and all(len(row) == len(rows) for row in rows):
                return [list("".join(rows))]
            long = [token for token in self._tokens if len(token) >= 16]
            if len(self._tokens) > 1 and all(is_small_puzzle(list(token)) for token in long):
                fields = long
        unsolved = [field for field in fields if not BLANKS.isdisjoint(field)]
        if not fields:
            return []
        others = [token for token in self._tokens if token not in fields and not _is_word(token)]
        for other in others:
            # Beside a puzzle, a short token may be a serial number, and a full one its solution.
            is_puzzle_too = len(other) >= _LONG and _is_sparse(other)
            if is_puzzle_too or (not unsolved and (len(other) >= _LONG or _is_sparse(other))):
                raise InputError(f"found {len(other)} cells in {quoted(other)}; is it cut short?")
        return [list(field) for field in unsolved or fields[:1]]


def is_small_puzzle(cells: Cells) -> bool:
    return len(cells) == 16 and all(cell in BLANKS or cell in "1234" for cell in cells)


def _one_cell(token: str) -> str | None:
    """Return the token as a cell, or None. It may be a symbol, a mark, or a number like 4.0."""
    found = _ONE_CELL.fullmatch(token)
    return found and (str(int(found[1])) if found[1] else found[2])


def _as_cells(tokens: list[str]) -> Cells:
    """Return a cell for each token if all of them can be one, and otherwise for each character."""
    cells = [_one_cell(token) for token in tokens]
    if len(cells) >= 4 and all(cells):
        return [cell for cell in cells if cell]
    return list("".join(tokens))


def _is_sparse(marks: str) -> bool:
    """Whether there are 9 or more characters and a third are blanks, unlike a title's number."""
    return 9 <= len(marks) <= 3 * sum(mark in BLANKS for mark in marks)


def _is_word(token: str) -> bool:
    if len(token) >= _LONG and 6 * (token.count(".") + token.count("0")) >= len(token):
        return False
    is_label = _SHORT_LABEL.fullmatch(token) and token[0] not in "xX"
    return bool(is_label) or len(_LETTER.findall(token)) >= 2


def _is_lettered_row(tokens: list[str]) -> bool:
    """Whether the tokens are a large grid's letters: unlike a title's, distinct and of one case."""
    marks = "".join(tokens)
    symbols = [mark for mark in marks if mark not in BLANKS]
    is_one_case = "".join(symbols).isupper() or "".join(symbols).islower()
    is_row = len(marks) in (16, 17, 25, 26) and len(set(symbols)) >= len(symbols) - 1
    return marks.isascii() and is_one_case and (is_row or len(marks) in _WHOLE[1:])
