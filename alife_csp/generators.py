"""Seeded random problems. The same arguments always give the same problem.

With `planted`, a hidden solution is drawn first and no constraint contradicts it, so the problem is
solvable. Without it, the problem follows the field's usual random model and may have no solution.
"""

import math
import random
from array import array
from collections import Counter
from collections.abc import Callable
from itertools import combinations

import numpy as np

from alife_csp.csp import limits
from alife_csp.csp.constraints import ClauseBlock, Constraints, EdgeBlock
from alife_csp.csp.model import CSP
from alife_csp.errors import InputError, real_number, whole_number

__all__ = [
    "GENERATORS",
    "blocked_queens",
    "graph_coloring",
    "latin_square",
    "random_binary",
    "random_ksat",
]

_MAX_ENTRIES = 20_000_000  # edge ends, literals and tuple values in one problem


def graph_coloring(
    n: int, colors: int = 3, degree: float = 4.0, *, planted: bool = True, seed: int = 0
) -> CSP:
    """Generate the problem of colouring a random graph, so that neighbours differ.

    Parameters
    ----------
    n : int
        The number of vertices.
    colors : int, default 3
        The number of colours.
    degree : float, default 4.0
        The mean number of neighbours, from 0 to ``n - 1``. The graph has
        ``round(n * degree / 2)`` different edges.
    planted : bool, default True
        Whether to make sure of a solution. The vertices are then split into colour classes of
        equal size, as nearly as possible, and edges join only different classes.
    seed : int, default 0
        The random seed, from 0 to ``2**64 - 1``.

    Returns
    -------
    CSP
        Variables named ``"1"`` to ``str(n)``, with the values 1 to ``colors``.

    Raises
    ------
    InputError
        If an argument is out of range, the problem is too large, or the planted colouring leaves
        no room for so many edges.

    Examples
    --------
    >>> from alife_csp.generators import graph_coloring
    >>> graph_coloring(20, colors=4, degree=2.5)
    <CSP 'graph_coloring-20-0': 20 variables, 25 constraints>
    """
    n, rng = _checked_size_and_rng(n, seed, planted)
    colors = whole_number("colors", colors, 1, limits.MAX_DOMAIN)
    real_number("degree", degree, 0, n - 1)
    problem = CSP(f"graph_coloring-{n}-{seed}")
    names = _add_numbered(problem, n, range(1, colors + 1))
    # Classes of equal size leave the most room for edges, and no class stands out by its degree.
    hidden = [position % colors if planted else position for position in rng.sample(range(n), n)]
    ends = _pairs_across(hidden, round(n * degree / 2), rng)
    problem.constraints = Constraints(EdgeBlock(names, ends))
    return problem


def random_ksat(
    n: int, k: int = 3, ratio: float = 4.0, *, planted: bool = True, seed: int = 0
) -> CSP:
    """Generate a random formula in which every clause has ``k`` literals.

    Parameters
    ----------
    n : int
        The number of variables.
    k : int, default 3
        The number of different variables in each clause, from 1 to ``n``.
    ratio : float, default 4.0
        The number of clauses per variable. There are ``round(n * ratio)`` clauses. They are
        drawn independently, so one may occur twice.
    planted : bool, default True
        Whether to make sure of a solution. An assignment is then drawn first, and any clause
        that it violates is drawn again.
    seed : int, default 0
        The random seed, from 0 to ``2**64 - 1``.

    Returns
    -------
    CSP
        Variables named ``"1"`` to ``str(n)``, with the values 0 and 1.

    Raises
    ------
    InputError
        If an argument is out of range, or the problem is too large.

    Examples
    --------
    >>> from alife_csp.generators import random_ksat
    >>> random_ksat(100, ratio=4.26, planted=False, seed=7)
    <CSP 'random_ksat-100-7': 100 variables, 426 constraints>
    """
    n, rng = _checked_size_and_rng(n, seed, planted)
    k = whole_number("k", k, 1, n)
    real_number("ratio", ratio, 0, _MAX_ENTRIES)
    count = round(n * ratio)
    limits.refuse_past(_MAX_ENTRIES, count * k, "literals")
    problem = CSP(f"random_ksat-{n}-{seed}")
    names = _add_numbered(problem, n, range(2))
    hidden = [rng.getrandbits(1) for _ in names]
    literals = array("i")
    while len(literals) < count * k:
        clause = [(variable, rng.getrandbits(1)) for variable in rng.sample(range(n), k)]
        if not planted or any(hidden[variable] == sign for variable, sign in clause):
            literals.extend(variable + 1 if sign else -variable - 1 for variable, sign in clause)
    bounds = k * np.arange(count + 1)
    problem.constraints = Constraints(ClauseBlock(names, np.array(literals), bounds))
    return problem


def random_binary(
    n: int,
    values: int = 10,
    degree: float = 6.0,
    tightness: float = 0.3,
    *,
    planted: bool = True,
    seed: int = 0,
) -> CSP:
    """Generate a random binary CSP of Model B: the numbers of constraints and conflicts are fixed.

    Parameters
    ----------
    n : int
        The number of variables.
    values : int, default 10
        The number of values of each variable.
    degree : float, default 6.0
        The mean number of constraints on a variable, from 0 to ``n - 1``. There are
        ``round(n * degree / 2)`` constraints, each on a different pair of variables.
    tightness : float, default 0.3
        The share of its pairs of values that each constraint forbids, from 0 to 1. That is
        ``round(tightness * values**2)`` pairs.
    planted : bool, default True
        Whether to make sure of a solution. An assignment is then drawn first, and no constraint
        forbids its pair of values.
    seed : int, default 0
        The random seed, from 0 to ``2**64 - 1``.

    Returns
    -------
    CSP
        Variables named ``"1"`` to ``str(n)``, with the values 0 to ``values - 1``.

    Raises
    ------
    InputError
        If an argument is out of range, the problem is too large, or a solution is to be planted
        although every pair is forbidden.

    Examples
    --------
    >>> from alife_csp.generators import random_binary
    >>> random_binary(10, values=4, degree=3)
    <CSP 'random_binary-10-0': 10 variables, 15 constraints>
    """
    n, rng = _checked_size_and_rng(n, seed, planted)
    values = whole_number("values", values, 1, limits.MAX_DOMAIN)
    real_number("degree", degree, 0, n - 1)
    real_number("tightness", tightness, 0, 1)
    count, nogoods = round(n * degree / 2), round(tightness * values**2)
    limits.refuse_past(_MAX_ENTRIES, 2 * count * nogoods, "values in forbidden pairs")
    if planted and nogoods == values**2:
        raise InputError(f"tightness {tightness} forbids every pair, so nothing can be planted")
    problem = CSP(f"random_binary-{n}-{seed}")
    names = _add_numbered(problem, n, range(values))
    hidden = [rng.randrange(values) for _ in names]
    for a, b in _pairs_across(list(range(n)), count, rng).tolist():
        excepted = hidden[a] * values + hidden[b] if planted else None
        codes = _sample_except(values**2, nogoods, excepted, rng)
        problem.forbidden([names[a], names[b]], [divmod(code, values) for code in codes])
    return problem


def latin_square(n: int, holes: float = 0.4, *, seed: int = 0) -> CSP:
    """Generate the problem of completing a Latin square from which some cells were erased.

    No row or column may hold a symbol twice. There is always a solution: the random square that
    the problem was made from.

    Parameters
    ----------
    n : int
        The side of the square.
    holes : float, default 0.4
        The share of the cells that are erased, from 0 to 1. That is ``round(holes * n * n)`` cells.
    seed : int, default 0
        The random seed, from 0 to ``2**64 - 1``.

    Returns
    -------
    CSP
        A variable for each cell, named ``"r1c1"``, ``"r1c2"`` and so on. An erased cell has the
        values 1 to ``n``, and any other has only its given value.

    Raises
    ------
    InputError
        If an argument is out of range, or the problem is too large.

    Examples
    --------
    >>> from alife_csp.generators import latin_square
    >>> problem = latin_square(5, holes=0.4)
    >>> problem.n, sum(len(values) > 1 for values in problem.domains.values())
    (25, 10)
    """
    n, rng = _checked_size_and_rng(n, seed, True)
    real_number("holes", holes, 0, 1)
    limits.refuse_past(limits.MAX_CELLS, n**3, "cells × symbols in a Latin square")
    square = _random_latin_square(n, rng)
    erased = set(rng.sample(range(n * n), round(holes * n * n)))
    problem = CSP(f"latin_square-{n}-{seed}")
    names = [[f"r{row + 1}c{column + 1}" for column in range(n)] for row in range(n)]
    for cell in range(n * n):
        row, column = divmod(cell, n)
        given = (square[row][column] + 1,)
        problem.add_variable(names[row][column], range(1, n + 1) if cell in erased else given)
    for line in (*names, *zip(*names, strict=True)):
        problem.all_different(line)
    return problem


def blocked_queens(n: int, blocked: float = 0.5, *, planted: bool = True, seed: int = 0) -> CSP:
    """Generate an N-queens problem in which some squares of each row may not be used.

    Parameters
    ----------
    n : int
        The number of queens, and the side of the board.
    blocked : float, default 0.5
        The share of each row's squares that are blocked, from 0 to 1. That is
        ``round(blocked * n)`` squares, but one always stays open.
    planted : bool, default True
        Whether to make sure of a solution. One is then drawn first, and its squares stay open.
    seed : int, default 0
        The random seed, from 0 to ``2**64 - 1``.

    Returns
    -------
    CSP
        A variable for each row, named ``"q[0]"``, ``"q[1]"`` and so on. Its values are the row's
        open columns, among 0 to ``n - 1``.

    Raises
    ------
    InputError
        If an argument is out of range, the problem is too large, or a solution is to be planted
        for 2 or 3 queens, which have none.

    Examples
    --------
    >>> from alife_csp.generators import blocked_queens
    >>> problem = blocked_queens(8, blocked=0.25)
    >>> problem.n, len(problem.domains["q[0]"])
    (8, 6)
    """
    n, rng = _checked_size_and_rng(n, seed, planted)
    real_number("blocked", blocked, 0, 1)
    limits.refuse_past(limits.MAX_CELLS, n * n, "squares")
    if planted and n in (2, 3):
        raise InputError(f"{n} queens have no solution to plant")
    hidden = _random_queens(n, rng) if planted else None
    closed_count = min(round(blocked * n), n - 1)
    problem = CSP(f"blocked_queens-{n}-{seed}")
    queens = []
    for row in range(n):
        closed = set(_sample_except(n, closed_count, hidden[row] if hidden else None, rng))
        queens.append(problem.add_variable(f"q[{row}]", [c for c in range(n) if c not in closed]))
    problem.all_different(queens)
    problem.all_different([queen + row for row, queen in enumerate(queens)])
    problem.all_different([queen - row for row, queen in enumerate(queens)])
    return problem


GENERATORS: dict[str, Callable[..., CSP]] = {
    generator.__name__: generator
    for generator in (graph_coloring, random_ksat, random_binary, latin_square, blocked_queens)
}
"""A dict from each generator's name to its function.

Each function takes the size ``n`` first and a ``seed`` by keyword, and returns a `~alife_csp.CSP`.

>>> from alife_csp.generators import GENERATORS
>>> GENERATORS["random_ksat"](20, seed=1)
<CSP 'random_ksat-20-1': 20 variables, 80 constraints>
"""


def _checked_size_and_rng(n: int, seed: int, planted: bool) -> tuple[int, random.Random]:
    if not isinstance(planted, bool):
        raise InputError(f"planted must be true or false, not {planted!r}")
    rng = random.Random(whole_number("seed", seed, 0, 2**64 - 1))
    return whole_number("n", n, 1, limits.MAX_VARIABLES), rng


def _add_numbered(problem: CSP, n: int, domain: range) -> list[str]:
    names = [str(number) for number in range(1, n + 1)]
    problem.declare(names, domain)
    return names


def _sample_except(size: int, count: int, excepted: int | None, rng: random.Random) -> list[int]:
    """Draw `count` different numbers below `size`, none of them `excepted`."""
    if excepted is None:
        return rng.sample(range(size), count)
    return [drawn + (drawn >= excepted) for drawn in rng.sample(range(size - 1), count)]


def _pairs_across(classes: list[int], count: int, rng: random.Random) -> np.ndarray:
    """Draw `count` different pairs of positions, uniformly from those that join two classes."""
    limits.refuse_past(_MAX_ENTRIES // 2, count, "constraints")
    n = len(classes)
    room = math.comb(n, 2) - sum(math.comb(size, 2) for size in Counter(classes).values())
    if count > room:
        raise InputError(f"degree asks for {count} edges, and these colours leave room for {room}")
    drawn: set[int] = set()  # a pair as a * n + b
    if 2 * count > room:  # too dense to draw by rejection
        pairs = [a * n + b for a, b in combinations(range(n), 2) if classes[a] != classes[b]]
        drawn.update(rng.sample(pairs, count))
    while len(drawn) < count:
        a, b = rng.randrange(n), rng.randrange(n)
        if a < b and classes[a] != classes[b]:
            drawn.add(a * n + b)
    return np.column_stack(np.divmod(np.sort(np.fromiter(drawn, np.int64)), n)).astype(np.int32)


def _random_latin_square(n: int, rng: random.Random) -> list[list[int]]:
    """Build a square row by row, matching columns to their unused symbols at random.

    By Hall's theorem, such a matching always exists.
    """
    unused = [list(range(n)) for _ in range(n)]
    square = []
    for _ in range(n):
        column_of: dict[int, int] = {}
        for symbols in unused:
            rng.shuffle(symbols)
        for column in rng.sample(range(n), n):
            _augment(column, unused, column_of, set())
        row = sorted(column_of, key=column_of.__getitem__)
        for symbols, symbol in zip(unused, row, strict=True):
            symbols.remove(symbol)
        square.append(row)
    return square


def _augment(
    column: int, unused: list[list[int]], column_of: dict[int, int], seen: set[int]
) -> bool:
    """Give the column a symbol, moving other columns on to theirs if need be."""
    free = [symbol for symbol in unused[column] if symbol not in column_of]
    for symbol in free or unused[column]:
        if symbol not in seen:
            seen.add(symbol)
            if free or _augment(column_of[symbol], unused, column_of, seen):
                column_of[symbol] = column
                return True
    return False


def _random_queens(n: int, rng: random.Random) -> list[int]:
    """Return a random solution, found by swaps that add no conflict.

    The package's own solver is not used: a problem must not change when the solver is edited.
    """
    while True:
        columns = rng.sample(range(n), n)
        diagonals: Counter[tuple[int, int]] = Counter()
        conflicts = sum(_place(diagonals, row, columns[row], 1) for row in range(n))
        for _ in range(20 * n * n):
            if not conflicts:
                return columns
            a, b = rng.randrange(n), rng.randrange(n)
            if a != b and (diagonals[1, a + columns[a]] > 1 or diagonals[-1, a - columns[a]] > 1):
                change = _swap(diagonals, columns, a, b)
                if change <= 0:
                    conflicts += change
                else:
                    _swap(diagonals, columns, a, b)  # undo it


def _swap(diagonals: Counter[tuple[int, int]], columns: list[int], a: int, b: int) -> int:
    """Exchange the columns of two queens, and return the change in attacking pairs."""
    change = _place(diagonals, a, columns[a], -1) + _place(diagonals, b, columns[b], -1)
    columns[a], columns[b] = columns[b], columns[a]
    return change + _place(diagonals, a, columns[a], 1) + _place(diagonals, b, columns[b], 1)


def _place(diagonals: Counter[tuple[int, int]], row: int, column: int, sign: int) -> int:
    """Add (1) or lift (-1) a queen, and return the change in attacking pairs."""
    change = 0
    for diagonal in (1, row + column), (-1, row - column):
        change += diagonals[diagonal] if sign > 0 else 1 - diagonals[diagonal]
        diagonals[diagonal] += sign
    return change
