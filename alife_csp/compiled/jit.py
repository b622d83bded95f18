"""How plain Python becomes machine code. The rest of the engine needs to know little of numba.

- A `kernel` is an ordinary function, which is compiled when compiled code calls it.
- A NamedTuple of arrays marked `compiled_methods` is an object whose methods are kernels.
- An `entry` is a compiled function that Python calls. Its machine code is cached on disk.

With NUMBA_DISABLE_JIT=1 all three are plain Python, and give the same runs.

Kernels cannot allocate or return arrays. In exchange they skip reference counting, which would
otherwise cost more than the search itself. The arrays of such a NamedTuple take no negative index.
"""

import inspect
from collections import defaultdict
from collections.abc import Callable
from functools import cache, wraps
from types import FunctionType
from typing import Any, TypeVar

import numba
import numpy as np
from numba.core import types
from numba.extending import overload, overload_method, register_jitable

from alife_csp.compiled.cache_keys import source_digest, sources_of
from alife_csp.compiled.caching import keep_on_disk
from alife_csp.compiled.linking import kernel_options
from alife_csp.compiled.patches import note_function, note_method
from alife_csp.compiled.structs import Reference, pass_by_reference

Function = TypeVar("Function", bound=Callable[..., Any])
Class = TypeVar("Class", bound=type)

COMPILING = not numba.config.DISABLE_JIT  # type: ignore[attr-defined]

# These settings change the machine code, and numba's cache takes no account of them.
_SWITCHES = "".join(
    f"_{int(getattr(numba.config, name) or 0)}"
    for name in ("BOUNDSCHECK", "DEBUGINFO_DEFAULT", "OPT")
)
_OPTIONS = {"_nrt": False, "error_model": "numpy"}
INLINED: Any = _OPTIONS | kernel_options("alwaysinline")
_OUTLINED = _OPTIONS | kernel_options("noinline")
_COMPACT: Any = _OPTIONS | kernel_options("noinline", "optsize")
_methods: dict[str, dict[type, Callable[..., Any]]] = defaultdict(dict)


def kernel(function: Function) -> Function:
    """Let compiled code call `function`, and inline it there."""
    return _jitable(function, INLINED)


def outlined_kernel(function: Function) -> Function:
    """A kernel that stays a call: for long or rarely used code, which is slow to inline."""
    return _jitable(function, _OUTLINED)


def compact_kernel(function: Function) -> Function:
    """An outlined kernel whose loops are short or scattered, and not worth unrolling."""
    return _jitable(function, _COMPACT)


def _jitable(function: Function, options: dict[str, Any]) -> Function:
    note_function(function)
    return register_jitable(**options)(function)


def only_with(method: str, *, otherwise: int) -> Callable[[Callable[..., int]], Callable[..., int]]:
    """A kernel for spaces that have this method. For any other space it returns `otherwise`.

    The space must be its second argument. In plain Python it is called as it is.
    """

    def register(function: Callable[..., int]) -> Callable[..., int]:
        note_function(function)

        @overload(function, strict=False, jit_options=_COMPACT)
        @wraps(function)
        def choose(*kinds: Any) -> Any:
            return function if hasattr(kinds[1].instance_class, method) else lambda *_: otherwise

        return function

    return register


def compiled_methods(cls: Class) -> Class:
    """Let compiled code call the public methods of a NamedTuple class, inherited ones too.

    Methods of different classes that share a name must take the same number of arguments.
    """
    pass_by_reference(cls)
    for name, method in inspect.getmembers(cls, inspect.isfunction):
        if not name.startswith("_"):
            if name not in _methods:
                _declare_method(method)
            _methods[name][cls] = method
            note_method(cls, name)
    cls.__reduce__ = _pickled  # type: ignore[assignment, method-assign]
    return cls


def _pickled(instance: tuple[Any, ...]) -> tuple[Any, ...]:
    return _unpickled, (type(instance), *instance)


def _unpickled(cls: type, *fields: Any) -> Any:
    """Copy the fields: an unpickled record ignores writes, and joblib's arrays are read-only."""
    return cls(*map(copied, fields))


def copied(thing: Any) -> Any:
    """Copy a record, an array or a NamedTuple of them. Fields listed in `constant` are shared."""
    if isinstance(thing, tuple):
        fields: Any = thing
        shared = getattr(thing, "constant", ())
        own = (name for name in fields._fields if name not in shared)
        return fields._replace(**{name: copied(getattr(thing, name)) for name in own})
    if isinstance(thing, np.void):
        return np.array([thing], (np.record, thing.dtype))[0]
    return np.array(thing) if isinstance(thing, np.ndarray) else thing


def _declare_method(first: Callable[..., Any]) -> None:
    # To numba all named tuples are one kind of type, so a name is declared once for all classes.
    name = first.__name__

    @wraps(first)
    def choose_by_class(self: Any, *args: Any) -> Any:
        return _methods[name].get(self.instance_class)

    for kind in (Reference, types.BaseNamedTuple):  # the second, for those made in compiled code
        declare: Any = overload_method
        declare(kind, name, strict=False, jit_options=INLINED)(choose_by_class)


def record(**fields: Any) -> Any:
    """A struct of mutable numbers, all zero: `record(steps=np.int64).steps += 1`."""
    return np.zeros(1, _record_type(tuple(fields.items())))[0]


@cache
def _record_type(fields: tuple[tuple[str, Any], ...]) -> np.dtype:
    return np.dtype((np.record, np.dtype(list(fields), align=True)))


def uncompiled(function: Function) -> Function:
    """Wrap a function that is meant for numba, so that it runs as plain Python."""
    return np.errstate(over="ignore")(function)  # the random generator wraps on purpose


def entry(function: Function, *, using: type | None = None) -> Function:
    """Compile `function` when it is first called, and keep the machine code on disk.

    `using` is a class whose methods it calls, if its module does not import that class.
    """
    if not COMPILING:
        return uncompiled(function)
    source: Any = function
    note_function(function, is_entry=True)
    # numba names its cache files after the function. With the digest in that name, an edit to any
    # of the sources leads to new files.
    sources = sources_of(source.__module__, (using or source).__module__)
    named = FunctionType(source.__code__, source.__globals__, None, source.__defaults__)
    named.__qualname__ = f"{source.__name__}_{source_digest(sources)}{_SWITCHES}"
    dispatcher: Any = numba.njit(nogil=True, error_model="numpy")(named)
    keep_on_disk(dispatcher, sources)
    return dispatcher
