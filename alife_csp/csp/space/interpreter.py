"""Expressions as flat integer programs, which compiled code evaluates one variable at a time.

A program starts with the place of its root and, for each variable, the place of its leaf and the
bounds of its path: the nodes that depend on it, operands first. A place on the path is negative
if the rest of the path depends on the variable through that node alone. A node is its current
value, its operator, the number of operands, and their distances from it; `cycles` also has room for
a mark on each. All places are relative, so that programs can be laid end to end in one array.
"""

import numpy as np

from alife_csp.compiled.jit import compact_kernel, entry, kernel

UNDEFINED = -(2**62)

_NAMES = (
    "if element and or imp "  # these five may have a value though an operand has none
    "add mul min max first sub dist pow div mod floordiv floormod neg abs sqr not xor iff "
    "in notin ne eq lt le ge gt cycles"
)
OPCODES = {name: code for code, name in enumerate(_NAMES.split())}
IF, ELEMENT, AND, OR, IMP = range(5)
ADD, MUL, MIN, MAX, FIRST, SUB, DIST, POW, DIV, MOD, FLOORDIV, FLOORMOD = range(5, 17)
NEG, ABS, SQR, NOT, XOR, IFF, IN, NOTIN, NE, EQ, LT, LE, GE, GT, CYCLES = range(17, 32)


@compact_kernel
def assign(code: np.ndarray, start: int, variable: int, value: int) -> int:
    """Give one variable of the program at `start` a value, and return the program's value.

    That is right once every variable has had a value, the first variable first.
    """
    header = start + 1 + 3 * variable
    code[start + code[header]] = value
    for step in range(start + code[header + 1], start + code[header + 2]):
        node = start + abs(code[step])
        before = code[node]
        code[node] = _guarded(code, node) if code[node + 1] <= IMP else _strict(code, node)
        if code[step] < 0 and code[node] == before != UNDEFINED:
            break
    return code[start + code[start]]


@kernel
def _operand(code: np.ndarray, node: int, index: int) -> int:
    return code[node + code[node + 3 + index]]


@kernel
def _guarded(code: np.ndarray, node: int) -> int:
    op, count, first = code[node + 1], code[node + 2], _operand(code, node, 0)
    if op == IF:
        return UNDEFINED if first == UNDEFINED else _operand(code, node, 1 if first else 2)
    if op == ELEMENT:
        return _operand(code, node, first + 1) if 0 <= first < count - 1 else UNDEFINED
    result = 1 if op == AND else 0
    for index in range(count):
        value = _operand(code, node, index)
        decides_when_false = op == AND or (op == IMP and index == 0)
        if value == UNDEFINED:
            result = UNDEFINED
        elif (value == 0) == decides_when_false:
            return 0 if op == AND else 1
    return result


@kernel
def _strict(code: np.ndarray, node: int) -> int:
    op, count, first = code[node + 1], code[node + 2], _operand(code, node, 0)
    for index in range(count):
        if _operand(code, node, index) == UNDEFINED:
            return UNDEFINED
    if op <= FLOORMOD:
        for index in range(1, count):
            first = _arithmetic(op, first, _operand(code, node, index))
        return first
    if op <= SQR:
        return -first if op == NEG else abs(first) if op == ABS else first * first
    if op <= IFF:
        true = 0
        for index in range(count):
            true += _operand(code, node, index) != 0
        return 1 - true if op == NOT else true % 2 if op == XOR else int(true % count == 0)
    if op <= NE:
        for left in range(count if op == NE else 1):
            for right in range(left + 1, count):
                if _operand(code, node, left) == _operand(code, node, right):
                    return int(op == IN)
        return int(op != IN)
    if op == CYCLES:
        return _cycles(code, node)
    for index in range(1, count):
        if not _compare(op, _operand(code, node, index - 1), _operand(code, node, index)):
            return 0
    return 1


@kernel
def _cycles(code: np.ndarray, node: int) -> int:
    count = code[node + 2]
    walks = node + 3 + count  # for each operand, the walk that reached it first
    for index in range(count):
        if not 0 <= _operand(code, node, index) < count:
            return UNDEFINED
        code[walks + index] = -1
    cycles = 0
    for walk in range(count):
        at = walk
        while code[walks + at] < 0:
            code[walks + at] = walk
            at = _operand(code, node, at)
        cycles += code[walks + at] == walk and _operand(code, node, at) != at
    return cycles


@kernel
def _compare(op: int, a: int, b: int) -> bool:
    if a == b:
        return op in (EQ, LE, GE)
    return op in (LT, LE) if a < b else op in (GE, GT)


@kernel
def _arithmetic(op: int, a: int, b: int) -> int:
    if op == ADD:
        return a + b
    if op == MUL:
        return a * b
    if op <= MAX:
        return min(a, b) if op == MIN else max(a, b)
    if op == FIRST:
        return a if a else b
    if op <= DIST:
        return a - b if op == SUB else abs(a - b)
    if op == POW:
        return a ** abs(b) if b >= 0 or abs(a) == 1 else UNDEFINED
    if b == 0:
        return UNDEFINED
    if op >= FLOORDIV:
        return a // b if op == FLOORDIV else a % b
    quotient = abs(a) // abs(b) if (a < 0) == (b < 0) else -(abs(a) // abs(b))
    return quotient if op == DIV else a - b * quotient


@entry
def tabulate(
    code: np.ndarray, values: np.ndarray, starts: np.ndarray, at: np.ndarray, grid: np.ndarray
) -> None:
    """Counts through the combinations like an odometer, whose wheels stand at `at`."""
    turned = 0
    for combination in range(len(grid)):
        for variable in range(turned, len(at)):
            grid[combination] = assign(code, 0, variable, values[at[variable]])
        for turned in range(len(at) - 1, -1, -1):
            at[turned] += 1
            if at[turned] < starts[turned + 1]:
                break
            at[turned] = starts[turned]
