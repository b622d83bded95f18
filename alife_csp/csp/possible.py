"""Computes the possible values and the bounds of an operator's result from those of its operands.

An answer may include values that cannot occur, but it never omits one that can.
"""

import operator
from collections.abc import Callable, Sequence
from functools import reduce
from itertools import chain, product, starmap

from alife_csp.csp import limits
from alife_csp.csp.expressions import DIVISIONS

Bounds = tuple[int, int]

MOST_PAIRS = 200_000  # the most pairs of operand values that are tried for one operator
# With more pairs than this for each integer within the bounds, nearly all of those integers are
# likely to occur, so listing the results gains little.
_PAIRS_PER_INTEGER = 10


def _divided(a: int, b: int) -> int:
    """Divide, rounding towards zero."""
    return a // b if (a < 0) == (b < 0) else -(-a // b)


_UNARY: dict[str, Callable[[int], int]] = {"neg": operator.neg, "abs": abs, "sqr": lambda a: a * a}
_BINARY: dict[str, Callable[[int, int], int]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "min": min,
    "max": max,
    "dist": lambda a, b: abs(a - b),
    "pow": operator.pow,
    "floordiv": operator.floordiv,
    "floormod": operator.mod,
    "div": _divided,
    "mod": lambda a, b: a - b * _divided(a, b),
}


def values_of(op: str, operands: list[Sequence[int]], bounds: Bounds) -> Sequence[int]:
    """Return the possible results, sorted, or all integers within `bounds` if that is too slow."""
    every = range(bounds[0], bounds[1] + 1)
    most_pairs = min(MOST_PAIRS, _PAIRS_PER_INTEGER * size(every))
    if sum(map(size, operands)) > MOST_PAIRS:
        return every
    if op in _UNARY:
        found = set(map(_UNARY[op], operands[0]))
    elif op in ("if", "element", "first"):
        found = set(chain.from_iterable(operands if op == "first" else operands[1:]))
    elif op in _BINARY and (op != "pow" or all(0 <= power <= 64 for power in operands[1])):
        found = set(operands[0])
        for operand in operands[1:]:
            if len(found) * len(operand) > most_pairs:
                return every
            defined = [value for value in operand if value or op not in DIVISIONS]
            found = set(starmap(_BINARY[op], product(found, defined)))
    else:
        return every
    return sorted(found) if 0 < len(found) < size(every) else every


def size(values: Sequence[object]) -> int:
    """Return the length, even of a range so long that `len` overflows."""
    if isinstance(values, range):
        return max(0, -((values.start - values.stop) // values.step))
    return len(values)


def bounds_of(op: str, operands: list[Bounds]) -> Bounds:
    """Return a lower and an upper bound of the result, given such bounds for each operand."""
    lows, highs = zip(*operands, strict=True)
    (low, high), (last_low, last_high) = operands[0], operands[-1]
    size, last_size = max(-low, high), max(-last_low, last_high)
    match op:
        case "add":
            return sum(lows), sum(highs)
        case "sub":
            return low - last_high, high - last_low
        case "neg":
            return -high, -low
        case "abs":
            return max(low, -high, 0), size
        case "dist":
            return bounds_of("abs", [bounds_of("sub", operands)])
        case "mul":
            return reduce(_product, operands)
        case "sqr":
            return 0, size * size
        case "pow":
            most = min(max(size, 1) ** max(0, min(last_high, 64)), 2 * limits.MAX_INTEGER)
            return (0 if low >= 0 else -most), most
        case "min":
            return min(lows), min(highs)
        case "max":
            return max(lows), max(highs)
        case "if" | "element":
            return min(lows[1:]), max(highs[1:])
        case "first":
            return min(lows), max(highs)
        case "cycles":
            return 0, len(operands) // 2
    assert op in DIVISIONS, op
    most = max(last_size - 1, 0) if op.endswith("mod") else size
    is_natural = last_low >= 0 and (low >= 0 or op == "floormod")
    if is_natural and op.endswith("div"):
        return low // max(last_high, 1), high // max(last_low, 1)
    return (0 if is_natural else -most), most


def _product(a: Bounds, b: Bounds) -> Bounds:
    corners = [x * y for x in a for y in b]
    far = 2 * limits.MAX_INTEGER  # anything further is refused when it is lowered
    return max(min(corners), -far), min(max(corners), far)
