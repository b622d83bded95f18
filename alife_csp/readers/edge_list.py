"""Graphs as lists of edges: two vertices a line, in plain text or CSV, under any names."""

import csv
import re
from array import array
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import count, islice, pairwise

import numpy as np

from alife_csp.csp import limits
from alife_csp.csp.model import CSP
from alife_csp.errors import InputError
from alife_csp.readers.graphs import MAX_CONSTRAINTS, coloring, distinct_edges
from alife_csp.readers.source import Source, quoted

_COMMENT_MARKS = ("#", "%", "//", "sep=")  # the last is Excel's
_SPREADSHEET_ERROR = re.compile(r"#N/A|#[A-Z/0]+[!?]")
_HEAD, _SAMPLE = 2**17, 50  # the characters, and the rows in them, that tell the file's style
_VERTEX = r"(?:node|vertex)(?:_?id)?"
_FIRST_COLUMN = re.compile(rf"(?:source|src|from|start|u)_?(?:{_VERTEX}|id)?|{_VERTEX}_?[1a]|id_?1")
_SECOND_COLUMN = re.compile(
    rf"(?:target|dst|dest|destination|to|end|v)_?(?:{_VERTEX}|id)?|{_VERTEX}_?[2b]|id_?2"
)
# What follows an edge and can be no vertex: a weight with a point, or networkx's attributes.
_ATTRIBUTES = re.compile(r"[-+]?[0-9]*[.,][0-9]+(?:[eE][-+]?[0-9]+)?|\{.*")
# A Sudoku's cells, and no name.
_CELLS = re.compile(r"[0-9.]{16}|.{81,}|.*\.\..*|\.[0-9]?|[0-9]\.|(?:\S ){3}.*")
_FEWEST_EDGES_AFTER_COUNTS = 10


def resembles(source: Source, *, loosely: bool = False) -> bool:
    """Whether the file starts as an edge list does: with its heading, or two names a line.

    Loosely, three will do, though they will be refused.
    """
    rows = [fields for _, fields in _first_rows(source)]
    if any(len(field) == 81 and not field.strip(".0123456789") for row in rows for field in row):
        return False
    named = [row for row in rows if not any(map(_CELLS.fullmatch, row[:2]))]
    pairs = [row for row in named if _is_pair(row) or (loosely and len(row) == 3)]
    has_heading = any(
        _columns(row) and len(row) == len(below) < 16 for row, below in pairwise(named)
    )
    return has_heading or 2 * len(pairs) > len(rows)


def read_edges(source: Source, colors: int | None) -> CSP:
    """Vertices keep their names, in the order of their first mention."""
    delimiter = _delimiter(source)
    heading_line, columns = _heading(source)
    name, between = r"[^\s,;|\"#%/=]++", re.escape(delimiter or " ")
    nothing_but_pairs = re.compile(rf"(?:{name}{between}{name}\n)++")
    places: dict[str, int] = defaultdict(count().__next__)
    listed, lines = array("i"), array("i")
    has_more = False
    for first_line, piece in source.pieces():
        is_below_heading = first_line > heading_line and columns in (None, (0, 1))
        if is_below_heading and nothing_but_pairs.fullmatch(piece):
            words = piece.replace(delimiter or " ", " ").split()
            listed.extend(map(places.__getitem__, words))
            lines.extend(range(first_line, first_line + len(words) // 2))
            continue
        for number, fields in _rows(first_line, piece, delimiter):
            source.line = number
            if number > heading_line:
                listed.extend(map(places.__getitem__, _ends(fields, columns)))
                lines.append(number)
                has_more |= len(fields) > 2
    source.line = 0
    if not lines:
        raise InputError("found no edges")
    limits.refuse_past(MAX_CONSTRAINTS, len(lines), "constraints")
    if has_more and columns is None:
        source.warn("weights and attributes are ignored: the two ends of an edge only differ")
    names, ends = list(places), np.array(listed, np.int32).reshape(-1, 2)
    _warn_of_doubtful(source, names)
    if _starts_with_counts(names, ends):
        source.line = lines[0]
        source.warn("taking this line as the numbers of vertices and edges, and not as an edge")
        used, renumbered = np.unique(ends[1:], return_inverse=True)
        names, ends = [names[place] for place in used], renumbered.reshape(-1, 2).astype(np.int32)
        del lines[0]
    return coloring(source, names, *distinct_edges(source, ends, np.array(lines)), colors, {})


def _rows(first_line: int, text: str, delimiter: str | None) -> Iterator[tuple[int, list[str]]]:
    """The number and the fields of each line that is not empty or a comment."""
    is_plain = '"' not in text and "#" not in text
    for number, line in enumerate(text.split("\n"), first_line):
        if _is_comment(line):
            continue
        fields = line.split(delimiter) if is_plain else _split(line, delimiter)
        if delimiter:
            fields = [field.strip() for field in fields if field or delimiter != "\t"]
            while fields and not fields[-1]:
                fields.pop()
        if fields:
            yield number, fields


def _first_rows(source: Source) -> list[tuple[int, list[str]]]:
    return list(islice(_rows(1, source.text[:_HEAD], _delimiter(source)), _SAMPLE))


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith(_COMMENT_MARKS) and not _SPREADSHEET_ERROR.match(line)


def _split(line: str, delimiter: str | None) -> list[str]:
    """For lines that may have quotes, or a comment at their end."""
    line = line if '"' in line else re.sub(r"\s#\s.*", "", line)
    if delimiter is None:
        line = " ".join(line.split())
    try:
        return next(csv.reader([line], delimiter=delimiter or " ", skipinitialspace=True))
    except csv.Error as error:
        raise InputError(f"cannot split {quoted(line)} into fields: {error}") from None


def _delimiter(source: Source) -> str | None:
    """The one that most lines have, or None for spaces."""
    lines = islice(Source(source.name, source.text[:_HEAD]).lines(), 20 * _SAMPLE)
    sample = [re.sub(r'"[^"]*"|\{.*', "x", line.strip()) for line in lines if not _is_comment(line)]
    sample = [re.sub(r"\s*([;,|])\s*", r"\1", line) for line in sample]  # a tab may only pad them
    counts = Counter(mark for mark in "\t;,|" for line in sample if mark in line)
    mark, lines_with_it = max(counts.items(), key=lambda pair: pair[1], default=(None, 0))
    return mark if 2 * lines_with_it > len(sample) else None


def _heading(source: Source) -> tuple[int, tuple[int, int] | None]:
    """The line that names the columns, and which two hold the ends. Titles may stand above it."""
    rows = _first_rows(source)
    for place, (number, fields) in enumerate(rows):
        later = {field for _, row in rows[place + 1 :] for field in row}
        columns = _columns(fields)
        if columns and later.isdisjoint(fields[column] for column in columns):
            return number, columns
        if len(fields) == 2 and later and all(map(str.isdigit, later)):
            is_words = not any(field[:1].isdigit() for field in fields)
            return (number, (0, 1)) if is_words else (0, None)
        if len(fields) == len(rows[-1][1]):
            break
    return 0, None


def _columns(fields: list[str]) -> tuple[int, int] | None:
    words = [field.lower().replace(" ", "_") for field in fields]
    firsts = [place for place, word in enumerate(words) if _FIRST_COLUMN.fullmatch(word)]
    seconds = [place for place, word in enumerate(words) if _SECOND_COLUMN.fullmatch(word)]
    return (firsts[0], seconds[0]) if firsts and seconds else None


def _is_pair(fields: list[str]) -> bool:
    return len(fields) == 2 or bool(_ATTRIBUTES.fullmatch(" ".join(fields[2:])))


def _ends(fields: list[str], columns: tuple[int, int] | None) -> tuple[str, str]:
    first, second = columns or (0, 1)
    if len(fields) <= max(first, second):
        raise InputError(f"an edge needs two vertices, found {quoted(' '.join(fields))}")
    if columns is None and not _is_pair(fields):
        raise InputError(
            f"found {len(fields)} fields where an edge has 2; if the others are to be ignored, "
            "name the columns in a first line such as 'source target weight'"
        )
    if not (fields[first] and fields[second]):
        raise InputError("an edge needs two vertices, and one is empty")
    return fields[first], fields[second]


def _warn_of_doubtful(source: Source, names: list[str]) -> None:
    """Of names that may not mean what they say."""
    if source.is_latin_1 and not all(map(str.isascii, names)):
        source.warn("the file is not in UTF-8; reading its names as Latin-1")
    if marked := [name for name in names if name[0] in "#%"]:
        source.warn(f"{quoted(marked[0])} is a vertex, but lines that start so may be comments")
    first_spelling: dict[str, str] = {}
    for name in names:
        other = first_spelling.setdefault(name.casefold().removesuffix(".0").lstrip("0"), name)
        if other != name:
            source.warn(f"taking {quoted(other)} and {quoted(name)} to be two different vertices")
            return


def _starts_with_counts(names: list[str], ends: np.ndarray) -> bool:
    """Whether the first line is "n m", for m edges on the vertices up to n."""
    if not all(name.isascii() and name.isdigit() and len(name) < 10 for name in names):
        return False
    numbers = np.array(list(map(int, names)))[ends]
    n, m = numbers[0]
    fits = 0 < m == len(ends) - 1 and numbers[1:].max() <= n
    # Among a few edges, such a line can well be one of them.
    return bool(fits and (m > n or m >= _FEWEST_EDGES_AFTER_COUNTS))
