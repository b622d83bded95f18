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
    """Colour vertices "1".."n" from 1 to `colors`. The random edges give this mean `degree`."""
    n, rng = _start(n, seed, planted)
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
    """`ratio` × n clauses, each on `k` different variables of "1".."n"."""
    n, rng = _start(n, seed, planted)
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
    """Model B: variables "1".."n" on `range(values)`, each in `degree` constraints on average.

    Each constraint forbids the share `tightness` of its pairs of values.
    """
    n, rng = _start(n, seed, planted)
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
        spared = hidden[a] * values + hidden[b] if planted else None
        codes = _sample_sparing(values**2, nogoods, spared, rng)
        problem.forbidden([names[a], names[b]], [divmod(code, values) for code in codes])
    return problem


def latin_square(n: int, holes: float = 0.4, *, seed: int = 0) -> CSP:
    """Complete a Latin square on 1..n, cells "r1c1".., from which the share `holes` was erased.

    It always has a solution: the square that it was made from.
    """
    n, rng = _start(n, seed, True)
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
    """Queens "q[0]".. on columns 0..n-1, with the share `blocked` of each row's squares closed."""
    n, rng = _start(n, seed, planted)
    real_number("blocked", blocked, 0, 1)
    limits.refuse_past(limits.MAX_CELLS, n * n, "squares")
    if planted and n in (2, 3):
        raise InputError(f"{n} queens have no solution to plant")
    hidden = _random_queens(n, rng) if planted else None
    closed_count = min(round(blocked * n), n - 1)
    problem = CSP(f"blocked_queens-{n}-{seed}")
    queens = []
    for row in range(n):
        closed = set(_sample_sparing(n, closed_count, hidden[row] if hidden else None, rng))
        queens.append(problem.add_variable(f"q[{row}]", [c for c in range(n) if c not in closed]))
    problem.all_different(queens)
    problem.all_different([queen + row for row, queen in enumerate(queens)])
    problem.all_different([queen - row for row, queen in enumerate(queens)])
    return problem


GENERATORS: dict[str, Callable[..., CSP]] = {
    generator.__name__: generator
    for generator in (graph_coloring, random_ksat, random_binary, latin_square, blocked_queens)
}
"""Each generator by its name."""


def _start(n: int, seed: int, planted: bool) -> tuple[int, random.Random]:
    if not isinstance(planted, bool):
        raise InputError(f"planted must be true or false, not {planted!r}")
    rng = random.Random(whole_number("seed", seed, 0, 2**64 - 1))
    return whole_number("n", n, 1, limits.MAX_VARIABLES), rng


def _add_numbered(problem: CSP, n: int, domain: range) -> list[str]:
    names = [str(number) for number in range(1, n + 1)]
    problem.declare(names, domain)
    return names


def _sample_sparing(size: int, count: int, spared: int | None, rng: random.Random) -> list[int]:
    """`count` different numbers below `size`, none of them `spared`."""
    if spared is None:
        return rng.sample(range(size), count)
    return [drawn + (drawn >= spared) for drawn in rng.sample(range(size - 1), count)]


def _pairs_across(classes: list[int], count: int, rng: random.Random) -> np.ndarray:
    """`count` different pairs of positions, drawn uniformly from those that join two classes."""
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
    """Each row is a random matching of columns to their unused symbols (Hall: one exists)."""
    unused = [list(range(n)) for _ in range(n)]
    square = []
    for _ in range(n):
        column_of: dict[int, int] = {}
        for symbols in unused:
            rng.shuffle(symbols)
        for column in rng.sample(range(n), n):
            _match(column, unused, column_of, set())
        row = sorted(column_of, key=column_of.__getitem__)
        for symbols, symbol in zip(unused, row, strict=True):
            symbols.remove(symbol)
        square.append(row)
    return square


def _match(column: int, unused: list[list[int]], column_of: dict[int, int], seen: set[int]) -> bool:
    """Give the column a symbol, moving other columns on to theirs if need be."""
    free = [symbol for symbol in unused[column] if symbol not in column_of]
    for symbol in free or unused[column]:
        if symbol not in seen:
            seen.add(symbol)
            if free or _match(column_of[symbol], unused, column_of, seen):
                column_of[symbol] = column
                return True
    return False


def _random_queens(n: int, rng: random.Random) -> list[int]:
    """A random solution, by swaps that add no conflict.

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
                conflicts += change if change <= 0 else change + _swap(diagonals, columns, a, b)


def _swap(diagonals: Counter[tuple[int, int]], columns: list[int], a: int, b: int) -> int:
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
