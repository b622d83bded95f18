"""Row scans in vector instructions, 64 cells at a time.

LLVM does not vectorise these loops by itself. Each also has a plain Python version, which runs
under NUMBA_DISABLE_JIT=1.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, overload

from alife_csp.compiled.intrinsics import bit_count, nth_bit
from alife_csp.compiled.jit import INLINED, kernel

LANES = 64
CEILING = 2**31 - 1  # above every collision number


@kernel
def lowest_above(numbers: np.ndarray, start: int, width: int, floor: int) -> int:
    """The lowest of `width` numbers from `start` that exceeds `floor`, or CEILING."""
    if width >= LANES:
        return _lowest_of_many(numbers, start, width, floor)
    lowest = CEILING
    for index in range(start, start + width):
        lowest = min(lowest, int(numbers[index]) if numbers[index] > floor else CEILING)
    return lowest


@kernel
def matches(numbers: np.ndarray, start: int, width: int, value: int, block: int) -> np.uint64:
    """A bit for each number that equals `value`, in one 64-block of `numbers[start:][:width]`."""
    if width >= LANES:
        first = min(block * LANES, width - LANES)  # the last block overlaps the one before
        return _match_lanes(numbers, start + first, value) >> np.uint64(block * LANES - first)
    bits = np.uint64(0)
    for index in range(width):
        bits |= np.uint64(numbers[start + index] == value) << np.uint64(index)
    return bits


@kernel
def blocks(width: int) -> int:
    """How many blocks of 64 cells cover a row."""
    return (width + LANES - 1) >> 6


@kernel
def take_member(words: np.ndarray, first: int, count: int, rank: int) -> int:
    """Clear the set bit number `rank`, from 0, in `words[first:][:count]`; return its position."""
    word, seen, passed = first, 0, 0
    for index in range(first, first + count - 1):  # no early exit: it would be mispredicted
        seen += bit_count(words[index])
        word += int(seen <= rank)
        passed = seen if seen <= rank else passed
    rank -= passed
    lane = nth_bit(words[word], rank)
    words[word] ^= np.uint64(1) << np.uint64(lane)
    return (word - first) * LANES + lane


def sums_equal(numbers: np.ndarray, a: int, b: int, c: int, value: int) -> np.uint64:
    """Add up the blocks that start at a, b and c; give a bit for each sum that equals `value`."""
    return _match_lanes(numbers[a:][:LANES] + numbers[b:][:LANES] + numbers[c:][:LANES], 0, value)


def _lowest_of_many(numbers: np.ndarray, start: int, width: int, floor: int) -> int:
    return min((int(x) for x in numbers[start : start + width] if x > floor), default=CEILING)


def _match_lanes(numbers: np.ndarray, start: int, value: int) -> np.uint64:
    return np.uint64(sum(1 << lane for lane in range(LANES) if numbers[start + lane] == value))


def _load(context: Any, builder: Any, array: Any, value: Any, index: Any) -> Any:
    data = context.make_array(array)(context, builder, value).data
    vector = ir.VectorType(context.get_data_type(array.dtype), LANES)
    return builder.load(builder.bitcast(builder.gep(data, [index]), vector.as_pointer()), align=1)


def _equal_lanes(builder: Any, block: Any, value: Any) -> Any:
    equal = builder.icmp_signed("==", block, _broadcast(builder, value, block.type))
    return builder.bitcast(equal, ir.IntType(LANES))


def _broadcast(builder: Any, number: Any, vector: Any) -> Any:
    first = builder.insert_element(
        vector(None), builder.trunc(number, vector.element), cgutils.int32_t(0)
    )
    return builder.shuffle_vector(first, first, ir.VectorType(cgutils.int32_t, LANES)(None))


@intrinsic
def _vector_match(_: Any, numbers: Any, start: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return _equal_lanes(builder, _load(context, builder, numbers, args[0], args[1]), args[2])

    return types.uint64(numbers, types.int64, types.int64), generate


@intrinsic
def _vector_lowest_gap(_: Any, numbers: Any, start: Any, width: Any, base: Any) -> Any:
    """The unsigned minimum of number - base. Numbers below `base` wrap round to huge gaps."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        array, first, count, number = args
        last = builder.add(first, builder.sub(count, count.type(LANES)))
        block = _load(context, builder, numbers, array, last)
        bases = _broadcast(builder, number, block.type)
        lowest = cgutils.alloca_once_value(builder, builder.sub(block, bases))
        with cgutils.for_range_slice(builder, first, last, count.type(LANES)) as (index, _):
            gaps = builder.sub(_load(context, builder, numbers, array, index), bases)
            so_far = builder.load(lowest)
            builder.store(
                builder.select(builder.icmp_unsigned("<", gaps, so_far), gaps, so_far), lowest
            )
        reduce = cgutils.get_or_insert_function(
            builder.module,
            ir.FunctionType(block.type.element, [block.type]),
            f"llvm.vector.reduce.umin.v{LANES}i{numbers.dtype.bitwidth}",
        )
        return builder.sext(builder.call(reduce, [builder.load(lowest)]), count.type)

    return types.int64(numbers, types.int64, types.int64, types.int64), generate


@intrinsic
def _vector_sums_equal(_: Any, numbers: Any, a: Any, b: Any, c: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        x, y, z = (_load(context, builder, numbers, args[0], start) for start in args[1:4])
        return _equal_lanes(builder, builder.add(builder.add(x, y), z), args[4])

    return types.uint64(numbers, *[types.int64] * 4), generate


@overload(sums_equal, strict=False, jit_options=INLINED)
def _compiled_sums_equal(numbers: Any, a: Any, b: Any, c: Any, value: Any) -> Any:
    equal: Any = _vector_sums_equal
    return lambda numbers, a, b, c, value: equal(numbers, a, b, c, value)


@overload(_lowest_of_many, strict=False, jit_options=INLINED)
def _compiled_lowest_of_many(numbers: Any, start: Any, width: Any, floor: Any) -> Any:
    lowest_gap: Any = _vector_lowest_gap

    def compiled(numbers: Any, start: int, width: int, floor: int) -> int:
        gap = lowest_gap(numbers, start, width, floor + 1)
        return floor + 1 + gap if gap >= 0 else CEILING

    return compiled


@overload(_match_lanes, strict=False, jit_options=INLINED)
def _compiled_match_lanes(numbers: Any, start: Any, value: Any) -> Any:
    match: Any = _vector_match
    return lambda numbers, start, value: match(numbers, start, value)
