"""Problems from files: DIMACS, edge lists, Sudoku and XCSP3. See docs/files.md."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from alife_csp.csp.model import CSP
from alife_csp.errors import InputError, suggest, whole_number
from alife_csp.readers import dimacs, edge_list, sudoku, xcsp3
from alife_csp.readers.source import Source, load

__all__ = ["read", "read_all"]

FORMATS = ("col", "edges", "cnf", "sudoku", "xcsp3")

_EXTENSIONS = {
    ".col": "col",
    ".edges": "edges",
    ".edgelist": "edges",
    ".cnf": "cnf",
    ".xml": "xcsp3",
    ".xcsp3": "xcsp3",
}
_HEAD = 2**20  # characters in which a header is sought
_DIMACS_HEADER = re.compile(r"^[ \t]*p[ \t]+(\w{3,})[ \t]+[-+0-9]", re.MULTILINE | re.IGNORECASE)
# Formats that we know and do not read: each one's extensions, and a line that gives it away.
_OTHER_FORMATS = {
    "FlatZinc or MiniZinc": ((".fzn", ".mzn"), r"(constraint|solve)[ \t].*;"),
    "weighted MaxSAT (WCNF)": ((".wcnf",), r"h([ \t]+-?[1-9]\d*)+[ \t]+0"),
    "pseudo-Boolean (OPB)": ((".opb", ".wbo"), r"\* #variable=.*"),
    "SMT-LIB": ((".smt2",), r"\((set-logic|declare-fun|declare-const) .*"),
    "TSPLIB": ((".tsp", ".atsp"), r"(NODE_COORD|EDGE_WEIGHT)_SECTION"),
    "LP or MPS": ((".lp", ".mps"), r"Subject To|ENDATA"),
}


def read(path: str | os.PathLike[str], colors: int | None = None, format: str | None = None) -> CSP:
    """The problem in a file, which may be compressed.

    `colors` is the number of colours for a graph; other formats ignore it. `format` is "col",
    "edges", "cnf", "sudoku" or "xcsp3", and by default is told from the content.
    """
    problems = parse(*open_file(path, colors, format), colors)
    first = next(problems)
    if next(problems, None) is not None:
        raise InputError(f"{path}: the file holds several puzzles; use read_all")
    return first


def read_all(
    path: str | os.PathLike[str], colors: int | None = None, format: str | None = None
) -> list[CSP]:
    """Like `read`, for a file that may hold several Sudokus."""
    return list(parse(*open_file(path, colors, format), colors))


def open_file(
    path: str | os.PathLike[str], colors: int | None, format: str | None
) -> tuple[Source, str]:
    """A file's text and its format."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file, not {path!r}")
    if format is not None and format not in FORMATS:
        raise InputError(f"unknown format {format!r}. {suggest(str(format), FORMATS)}")
    if colors is not None:
        whole_number("colors", colors, 1, 10**9)
    source = load(os.fspath(path))
    with source.locating_errors():
        if not source.text or source.text.isspace():
            raise InputError("the file is empty")
        return source, format or _detect(source, colors)


def parse(source: Source, format: str, colors: int | None) -> Iterator[CSP]:
    """A file's problems. Any fault in the file is raised before this returns."""
    colors = None if colors is None else int(colors)
    with _naming_another_format(source), source.locating_errors():
        match format:
            case "col":
                return iter([dimacs.read_graph(source, colors)])
            case "edges":
                return iter([edge_list.read_edges(source, colors)])
            case "cnf":
                return iter([dimacs.read_formula(source)])
            case "xcsp3":
                return iter([xcsp3.read_instance(source)])
        return sudoku.read_puzzles(source)


def _detect(source: Source, colors: int | None) -> str:
    if re.match(r"\s*<", source.text):
        return "xcsp3"
    if header := _DIMACS_HEADER.search(source.text, 0, _HEAD):
        return "cnf" if re.search("cnf|sat", header[1], re.IGNORECASE) else "col"
    # Short rows of cells, such as "10 04", are also edges. Only a graph is given colours.
    if colors is not None and edge_list.resembles(source):
        return "edges"
    # Without its header a file is faulty, and the extension says which reader can tell why.
    suffixes = Path(source.name.lower()).suffixes[-2:]
    if named := [_EXTENSIONS[suffix] for suffix in suffixes if suffix in _EXTENSIONS]:
        return named[0]
    is_graph = edge_list.resembles(source, loosely=colors is not None)
    has_tuples = re.match(
        r"\s*\(\w+, \w+\)[ ,;|\t]\(", source.text
    )  # as networkx names a grid's nodes
    return "edges" if is_graph and (has_tuples or not sudoku.resembles(source)) else "sudoku"


@contextmanager
def _naming_another_format(source: Source) -> Iterator[None]:
    """A file that we cannot read may be no broken Sudoku, but a sound file of another format."""
    head, suffixes = source.text[:_HEAD], Path(source.name.lower()).suffixes[-2:]
    try:
        yield
    except InputError:
        if _DIMACS_HEADER.search(head):  # then the reader has named what it does not take
            raise
        for name, (extensions, line) in _OTHER_FORMATS.items():
            has_line = re.search(rf"^[ \t]*(?:{line})[ \t]*$", head, re.MULTILINE)
            if has_line or set(extensions) & set(suffixes):
                raise InputError(
                    f"{source.name}: the format is {name}, which is not supported; those that "
                    "can be read are DIMACS graphs and CNF, edge lists, Sudoku and XCSP3"
                ) from None
        raise
