"""Calls from compiled code to functions that it was not compiled with, by their addresses."""

import ctypes
from collections.abc import Callable
from typing import Any

import numba
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, type_callable

from alife_csp.compiled.intrinsics import compiled_as
from alife_csp.compiled.jit import COMPILING

_NO_WRAPPERS: Any = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}  # only we call it
Callback = ctypes.CFUNCTYPE(None)
_functions: dict[int, Callable[..., int]] = {}  # also keeps their machine code alive


def callback_address(callback: Any) -> int:
    """The address of a `Callback`, for `call_python`. It holds for as long as the object lives."""
    return ctypes.c_size_t.from_buffer(callback).value


def _emit_call(builder: Any, address: Any) -> None:
    builder.call(builder.inttoptr(address, ir.FunctionType(ir.VoidType(), []).as_pointer()), [])


@compiled_as(types.none, _emit_call)
def call_python(address: int) -> None:
    Callback(int(address))()


def compiled_address(function: Callable[..., int], *examples: Any) -> int:
    """Compile `function` for arguments like these. The address is for `call_compiled`."""
    address = id(function)
    if COMPILING:
        arguments = tuple(map(numba.typeof, examples))
        dispatcher: Any = numba.njit(types.int64(*arguments), **_NO_WRAPPERS)(function)
        function, compiled = dispatcher, dispatcher.overloads[arguments]
        address = compiled.library.get_pointer_to_function(compiled.fndesc.llvm_func_name)
    _functions[address] = function
    return address


def call_compiled(address: int, world: Any, space: Any, agent: int, other: int) -> int:
    """Call the function at an address from `compiled_address`. What it raises is passed on."""
    return _functions[int(address)](world, space, agent, other)


type_callable(call_compiled)(lambda _: lambda address, world, space, agent, other: types.int64)


@lower_builtin(call_compiled, types.VarArg(types.Any))
def _emit_call_compiled(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    convention, kinds = context.call_conv, signature.args[1:]
    kind = convention.get_function_type(types.int64, kinds)
    function = builder.inttoptr(values[0], kind.as_pointer())
    status, result = convention.call_function(builder, function, types.int64, kinds, values[1:])
    with cgutils.if_unlikely(builder, status.is_error):
        convention.return_status_propagate(builder, status)
    return result
