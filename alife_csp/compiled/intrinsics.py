"""Small operations that are written twice: in Python, and as LLVM instructions for numba."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.registry import cpu_target
from numba.extending import lower_builtin, type_callable

from alife_csp.compiled.jit import Function


def compiled_as(result: Any, generate: Callable[..., Any]) -> Callable[[Function], Function]:
    """In compiled code, replace the function with what `generate(builder, *arguments)` emits.

    Integers arrive as 64 bits, and arrays as the address of their data.
    """

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        arguments = [
            context.make_array(kind)(context, builder, value).data
            if isinstance(kind, types.Array)
            else context.cast(builder, value, kind, types.int64)
            for kind, value in zip(signature.args, values, strict=True)
        ]
        emitted = generate(builder, *arguments)
        return context.get_dummy_value() if result == types.none else emitted

    def register(function: Function) -> Function:
        type_callable(function)(lambda _: wraps(function)(lambda *arguments: result))
        lower_builtin(function, types.VarArg(types.Any))(lower)
        return function

    return register


@compiled_as(types.int64, lambda builder, number: number)
def as_int(number: Any) -> int:
    """An array's element as a 64-bit integer.

    In numba, `int(x)` keeps the narrow type of x, so a kernel that got it would be compiled twice.
    """
    return int(number)


@compiled_as(types.int64, lambda builder, word: builder.cttz(word, cgutils.true_bit))
def lowest_bit(word: np.uint64) -> int:
    """The position of the lowest set bit of a non-zero word."""
    return (int(word) & -int(word)).bit_length() - 1


@compiled_as(types.int64, lambda builder, word: builder.ctpop(word))
def bit_count(word: np.uint64) -> int:
    return int(word).bit_count()


def _emit_nth_bit(builder: Any, word: Any, rank: Any) -> Any:
    if "+bmi2" in cpu_target.target_context.codegen().magic_tuple()[2].split(","):
        kind = ir.FunctionType(word.type, [word.type, word.type])
        deposit = cgutils.get_or_insert_function(builder.module, kind, "llvm.x86.bmi.pdep.64")
        alone = builder.call(deposit, [builder.shl(word.type(1), rank), word])
        return builder.cttz(alone, cgutils.true_bit)
    position = word.type(0)
    for half in (32, 16, 8, 4, 2, 1):  # a binary search without branches
        count = builder.ctpop(builder.and_(builder.lshr(word, position), word.type(2**half - 1)))
        beyond = builder.icmp_signed(">=", rank, count)
        rank = builder.select(beyond, builder.sub(rank, count), rank)
        position = builder.select(beyond, builder.add(position, word.type(half)), position)
    return position


@compiled_as(types.int64, _emit_nth_bit)
def nth_bit(word: np.uint64, rank: int) -> int:
    """The position of the set bit that has `rank` set bits below it."""
    return [position for position in range(64) if int(word) >> position & 1][rank]


def _emit_quotient(builder: Any, number: Any, divisor: Any) -> Any:
    narrow = [builder.trunc(each, cgutils.int32_t) for each in (number, divisor)]
    return builder.zext(builder.udiv(*narrow), number.type)


@compiled_as(types.int64, _emit_quotient)
def quotient(number: int, divisor: int) -> int:
    """`number // divisor` for 0 ≤ both < 2³², without the cost of Python's rules for signs."""
    return int(number) // divisor


def _emit_scale(builder: Any, word: Any, bound: Any) -> Any:
    double = ir.IntType(128)
    product = builder.mul(builder.zext(word, double), builder.zext(bound, double))
    return builder.trunc(builder.lshr(product, double(64)), word.type)


@compiled_as(types.int64, _emit_scale)
def scale(word: np.uint64, bound: int) -> int:
    """Map 64 bits evenly to 0..bound-1."""
    return int(word) * int(bound) >> 64


def _emit_prefetch(builder: Any, data: Any, index: Any) -> None:
    address = builder.bitcast(builder.gep(data, [index]), cgutils.voidptr_t)
    flag = cgutils.int32_t
    kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, flag, flag, flag])
    instruction = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
    builder.call(instruction, [address, flag(0), flag(3), flag(1)])  # read, keep, data


@compiled_as(types.none, _emit_prefetch)
def prefetch(array: np.ndarray, index: int) -> None:
    """Start loading `array[index]` into the cache. Any index is safe, and nothing changes."""
