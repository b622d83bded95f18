"""How far the leads are from a goal, as a *gauge* measures it: a sum, grid, table or program.

Each keeps a state that a move updates: a total, an index into its grid, each tuple's mismatches,
or its nodes' values. What it would cost a row's other cells is worked out when the row is scanned.

A *program* is an expression as flat integers, which is evaluated one variable at a time.
It starts with the place of its root and, for each variable, the place of its leaf and the
bounds of its path: the nodes that depend on it, operands first. A place on the path is negative
if the rest of the path depends on the variable through that node alone. A node is its current
value, its operator, the number of operands, and their distances from it; `cycles` also has room for
a mark on each. All places are relative, so that programs can be laid end to end in one array.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from alife_csp.compiled.intrinsics import as_int, lowest_bit
from alife_csp.compiled.jit import compact_kernel, entry, kernel, outlined_kernel
from alife_csp.compiled.vectors import LANES, blocks, lowest_above, matches
from alife_csp.csp.space import LOOKUP, PROGRAM, SUM, TUPLES
from alife_csp.csp.space.collisions import set_amount, wake_unit
from alife_csp.engine.space import NOWHERE

if TYPE_CHECKING:
    from alife_csp.csp.space.network import Network

MAX_COST = 2**31 - 2  # the agents' rules hold collision numbers in 32 bits
UNDEFINED_DISTANCE = 1_000


@compact_kernel
def move_lead(space: Network, row: int, old: int, new: int) -> None:
    for part in range(as_int(space.rows[row].slots), space.rows[row + 1].slots):
        index, distance = as_int(space.slots[part].unit), shift_gauge(space, part, old, new)
        # Only a lead is sure to be awake already if the unit was violated before.
        if space.slots_per_row > 1 or (distance and not space.units[index].amount):
            wake_unit(space, index)
        set_amount(space, index, distance)


@kernel
def adds_to(slot: Any, cell: int) -> bool:
    return (slot.first <= cell) & (cell < slot.last)


@kernel
def shift_gauge(space: Network, part: int, old: int, new: int) -> int:
    """Update a gauge for the move of one of its rows, and return its distance from the goal."""
    slot = space.slots[part]
    unit = space.units[slot.unit]
    gauge = space.gauges[unit.gauge]
    if unit.kind == TUPLES:
        gauge.total = _rematch(space, gauge, as_int(slot.position), old, new)
    elif unit.kind == PROGRAM:
        gauge.total = _run(space, gauge, slot, new)
    else:
        gauge.total += _number(space, slot, new) - _number(space, slot, old)
    space.counters.work += 4
    return _distance(space, as_int(unit.kind), gauge, gauge.total)


@kernel
def reset_gauge(space: Network, index: int) -> None:
    """The state in which no row has a lead."""
    unit = space.units[index]
    gauge = space.gauges[unit.gauge]
    gauge.total = 0
    if unit.kind == TUPLES:
        space.indices[gauge.state : gauge.state + gauge.length].fill(0)
    elif unit.kind == PROGRAM:
        for position in range(unit.stop - unit.start):
            gauge.total = assign(space.numbers, gauge.at, position, UNDEFINED)


@kernel
def price(space: Network, unit: Any, distance: int) -> int:
    """What a violation costs. A space that remembers also tells near misses from far ones."""
    if distance <= 1 or not space.memory.span:
        return int(unit.weight) if distance else 0
    # The root keeps one badly missed sum from drowning out every other constraint.
    far = math.sqrt(1 + (distance - 1) * space.gauges[unit.gauge].scale)
    return int(min(unit.weight * far, MAX_COST))


@compact_kernel
def gauge_cost(space: Network, row: int, cell: int) -> int:
    cost = 0
    for part in range(as_int(space.rows[row].slots), space.rows[row + 1].slots):
        unit = space.units[space.slots[part].unit]
        cost += price(space, unit, distance_at(space, part, row, cell))
    return cost


@kernel
def distance_at(space: Network, part: int, row: int, cell: int) -> int:
    if cell == space.rows[row].lead_cell:
        return int(space.units[space.slots[part].unit].amount)
    _try_cells(space, part, row, cell, cell + 1)
    return int(space.distances[cell])


@outlined_kernel
def add_gauge_costs(space: Network, row: int) -> None:
    """Add to `table` what the row's gauges cost each of its cells."""
    width, lead = space.width(row), as_int(space.rows[row].lead_cell)
    for part in range(as_int(space.rows[row].slots), space.rows[row + 1].slots):
        slot, start, stop = space.slots[part], 0, width
        unit = space.units[slot.unit]
        if unit.amount == 0 and lead != NOWHERE and not adds_to(slot, lead):
            start, stop = as_int(slot.first), as_int(slot.last)  # elsewhere it would still hold
        _try_cells(space, part, row, start, stop)
        for cell in range(start, stop):
            cost = int(space.table[cell]) + price(space, unit, space.distances[cell])
            space.table[cell] = min(cost, MAX_COST)


@outlined_kernel
def _try_cells(space: Network, part: int, row: int, start: int, stop: int) -> None:
    """Write to `distances` how far the unit would be from its goal with the row on each cell."""
    slot, lead = space.slots[part], as_int(space.rows[row].lead_cell)
    unit = space.units[slot.unit]
    gauge = space.gauges[unit.gauge]
    space.counters.work += stop - start
    if unit.kind == TUPLES:
        _try_tuples(space, gauge, slot.position, lead, start, stop)
    elif unit.kind == PROGRAM:
        # An `or` or the like that has a value without this row has that value on every cell.
        anyway = _run(space, gauge, slot, NOWHERE) if stop - start > 2 else UNDEFINED
        for cell in range(start, stop):
            value = _run(space, gauge, slot, cell) if anyway == UNDEFINED else anyway
            space.distances[cell] = _distance(space, PROGRAM, gauge, value)
        _run(space, gauge, slot, lead)
    else:
        rest = gauge.total - _number(space, slot, lead)
        for cell in range(start, stop):
            total = rest + space.numbers[slot.at + cell]
            space.distances[cell] = _distance(space, as_int(unit.kind), gauge, total)


@kernel
def _distance(space: Network, kind: int, gauge: Any, total: int) -> int:
    if kind == LOOKUP:
        total = space.numbers[gauge.at + total]
    if total == UNDEFINED and kind != SUM:
        return UNDEFINED_DISTANCE if gauge.inside else 1
    if gauge.inside:
        return max(gauge.low - total, total - gauge.high, 0)
    depth = max(min(total - gauge.low, gauge.high - total) + 1, 0)
    return depth if space.measures_depth else min(depth, 1)


@kernel
def _number(space: Network, slot: Any, cell: int) -> int:
    return 0 if cell == NOWHERE else space.numbers[slot.at + cell]


@kernel
def _run(space: Network, gauge: Any, slot: Any, cell: int) -> int:
    value = UNDEFINED if cell == NOWHERE else space.numbers[slot.at + cell]
    space.counters.work += gauge.length
    return assign(space.numbers, gauge.at, as_int(slot.position), value)


@kernel
def _differs(listed: int, cell: int) -> bool:
    return (listed >= 0) & (cell != NOWHERE) & (listed != np.int32(cell))


@outlined_kernel
def _rematch(space: Network, gauge: Any, position: int, old: int, new: int) -> int:
    """Update in how many rows each tuple differs from the leads, and return the fewest."""
    size = as_int(gauge.length)
    column, mismatches = space.indices[gauge.at + position * size :], space.indices[gauge.state :]
    for each in range(size):
        mismatches[each] += int(_differs(column[each], new)) - int(_differs(column[each], old))
    space.counters.work += size // 4
    return lowest_above(space.indices, as_int(gauge.state), size, -1)


@kernel
def _try_tuples(
    space: Network, gauge: Any, position: int, lead: int, start: int, stop: int
) -> None:
    """One row's move can bring no tuple level that is two behind, so only the others are tried."""
    size, state = as_int(gauge.length), as_int(gauge.state)
    column = space.indices[gauge.at + position * size :]
    space.counters.work += size // 16
    anywhere = MAX_COST  # the fewest mismatches that every cell can have
    space.distances[start:stop].fill(MAX_COST)
    for mismatches in range(gauge.total, gauge.total + 2):
        for block in range(blocks(size)):
            tuples = matches(space.indices, state, size, mismatches, block)
            while tuples:
                listed = column[LANES * block + lowest_bit(tuples)]
                tuples &= tuples - np.uint64(1)
                elsewhere = mismatches - int(_differs(listed, lead))
                anywhere = min(anywhere, elsewhere + int(listed >= 0))
                if start <= listed < stop:
                    space.distances[listed] = min(space.distances[listed], elsewhere)
    for cell in range(start, stop):
        space.distances[cell] = _distance(
            space, TUPLES, gauge, min(space.distances[cell], anywhere)
        )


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
