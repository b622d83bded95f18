"""Preparing a user's plain function for numba, with the plain functions that it calls."""

import builtins
import ctypes
import dis
import inspect
import re
from collections.abc import Hashable, Mapping
from functools import cache
from itertools import pairwise
from types import CellType, CodeType, FunctionType, ModuleType
from typing import Any, NamedTuple, cast

import numba
import numpy as np
from numba.extending import is_jitted

from alife_csp.compiled.instrumenting import HelperCompiler, MainCompiler
from alife_csp.errors import InputError

_LEFT_TO_NUMBA = ("numpy", "numba", "scipy", "math", "cmath", "operator", "heapq")
_UNSEEDED = re.compile(r"(random|secrets|numpy\.random)\b")
_OPTIONS: Any = {"boundscheck": True, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}


class Mention(NamedTuple):
    """A function's use of a global, an attribute, or a variable of an enclosing function."""

    name: str
    operation: str  # the bytecode's, such as STORE_ATTR
    place: str  # its file and line
    is_discarded: bool  # it is a whole statement, as in `me.die`


class Frozen:
    """A compilable copy of a function, with the global values that it reads now.

    numba treats those values as constants. So `key` changes when one of them does, or the function,
    or a function that it calls. A new key means that it must be compiled again.

    `arguments` replace the defaults of the function's last arguments. With `is_strict`, all that
    could crash the process is refused: recursion, and machine code whose indices we cannot check.
    """

    def __init__(
        self, function: FunctionType, arguments: Mapping[str, Any], is_strict: bool
    ) -> None:
        self._seen: list[Hashable] = [is_strict]
        self._copies: dict[Any, Any] = {}
        self._callers: list[FunctionType] = []
        self._is_strict = is_strict
        self.mentions: list[Mention] = []
        self.files: set[str] = set()
        self._function, self._is_for_numba = _with_defaults(function, arguments), False
        self._freeze(self._function, set())
        self.key = tuple(self._seen)

    def compilable(self) -> Any:
        """Make the copy again, for numba. That takes longer, and is needed only for a new key."""
        self._copies, self._is_for_numba = {}, True
        return self._freeze(self._function, set())

    def _freeze(self, value: Any, names: set[str]) -> Any:
        """Return what the copy uses in place of this value, and add the value to the key.

        `names` are those that the calling function mentions. Only they are copied from a module.
        """
        owner = getattr(value, "__self__", value)
        home = value.__name__ if inspect.ismodule(value) else getattr(owner, "__module__", "") or ""
        is_unseeded = _UNSEEDED.match(home) or _UNSEEDED.match(type(owner).__module__)
        if is_unseeded or (value is np and "random" in names):
            raise InputError(
                "it draws random numbers of its own, so a seed would not repeat its run; "
                "use me.below(n) or me.uniform()"
            )
        if self._is_strict and is_jitted(value) and cast(Any, value)._can_compile:  # no signature
            value, home = value.py_func, ""  # to compile it again, with our checks
        if self._is_strict:
            self._refuse_unsafe(value)
        if home.partition(".")[0] in _LEFT_TO_NUMBA and not _functions_in(value):
            return value
        if isinstance(value, FunctionType | ModuleType):
            key = value, frozenset(names if inspect.ismodule(value) else ())
            if key not in self._copies:
                self._copy(value, names, key)
            return self._copies[key]
        # What the user has compiled already is called as it is, but it too is checked and keyed.
        for inner in _functions_in(value):
            self._freeze(inner, names)
        is_array = isinstance(value, np.ndarray)
        self._seen.append((value.tobytes(), value.dtype, value.shape) if is_array else repr(value))
        return value

    def _refuse_unsafe(self, value: Any) -> None:
        if any(value is caller for caller in self._callers):
            raise InputError(f"{value.__name__} calls itself, which might never end; write a loop")
        is_c = value is ctypes or type(value).__module__.lstrip("_").startswith(("ctypes", "cffi"))
        if is_c or _functions_in(value):
            raise InputError(
                "it calls code that is compiled already, so that its indices cannot be checked; "
                "call a plain function by its name, and it is compiled with the rule"
            )

    def _copy(self, value: FunctionType | ModuleType, names: set[str], key: Hashable) -> None:
        """Copy a function or module. The copy is stored before it is filled, to allow recursion."""
        if isinstance(value, ModuleType):
            source, self._copies[key] = vars(value), ModuleType(value.__name__)
            used = sorted(names & set(source))
            vars(self._copies[key]).update({n: self._freeze(source[n], names) for n in used})
            return
        # numpy imports some methods at their first call, by the caller's `__builtins__`.
        code, copied = value.__code__, {"__name__": value.__module__, "__builtins__": builtins}
        self._seen += code, repr(value.__defaults__)
        self.mentions += _mentions(code)
        self.files.add(code.co_filename)
        cells = {name: CellType() for name in code.co_freevars}
        copy = FunctionType(code, copied, None, value.__defaults__, tuple(cells.values()))
        compiler = HelperCompiler if self._callers else MainCompiler
        for_numba = self._is_for_numba and numba.njit(pipeline_class=compiler, **_OPTIONS)
        self._copies[key] = for_numba(copy) if for_numba else copy
        self._callers.append(value)
        for name, operation, _, _ in _mentions(code):
            if operation == "LOAD_GLOBAL" and name in value.__globals__ and name not in copied:
                copied[name] = self._freeze_in(code, name, value.__globals__[name])
        for name, original in zip(code.co_freevars, value.__closure__ or (), strict=True):
            cells[name].cell_contents = self._freeze_in(code, name, original.cell_contents)
        self._freeze_in(code, "", value.__defaults__)
        self._callers.pop()

    def _freeze_in(self, code: CodeType, name: str, value: Any) -> Any:
        """Freeze a value that this code reads. A refusal names the first function's line."""
        try:
            return self._freeze(value, {each.name for each in _mentions(code)})
        except InputError as error:
            if code is not self._function.__code__:
                raise
            first_line = f"{code.co_filename}, line {code.co_firstlineno}"
            wanted = "random" if value is np else name
            places = (each.place for each in _mentions(code) if each.name == wanted)
            raise InputError(f"{next(places, first_line)}: {error}") from None


def _with_defaults(function: FunctionType, arguments: Mapping[str, Any]) -> FunctionType:
    """The same function, whose last arguments are positional and have these values as defaults."""
    if not arguments:
        return function
    code = function.__code__
    count = code.co_argcount + code.co_kwonlyargcount
    code = code.replace(co_argcount=count, co_kwonlyargcount=0)
    defaults = tuple(arguments.values())
    return FunctionType(code, function.__globals__, None, defaults, function.__closure__)


@cache
def _mentions(code: CodeType) -> list[Mention]:
    """All that a function mentions, in order, with the functions that it defines."""
    found = []
    for this, following in pairwise(dis.get_instructions(code)):
        is_enclosed = this.opcode in dis.hasfree and this.argval in code.co_freevars
        if this.opcode in dis.hasname or is_enclosed:
            line = (this.positions and this.positions.lineno) or code.co_firstlineno
            place = f"{code.co_filename}, line {line}"
            found.append(Mention(this.argval, this.opname, place, following.opname == "POP_TOP"))
        elif isinstance(this.argval, CodeType):
            own = set(this.argval.co_freevars) - set(code.co_freevars)
            found += (
                each
                for each in _mentions(this.argval)
                if not (each.operation.endswith("DEREF") and each.name in own)
            )
    return found


def _functions_in(value: Any) -> list[Any]:
    """The functions inside a tuple, or behind an `njit`, `vectorize`, `cfunc` or `jitclass`."""
    if isinstance(value, tuple):
        return [
            inner for each in value for inner in ([each] if callable(each) else _functions_in(each))
        ]
    if not type(value).__module__.startswith("numba."):
        return []
    if isinstance(value, type):
        return [each for _, each in inspect.getmembers(value.__base__, inspect.isfunction)]
    return [value.__wrapped__] if hasattr(value, "__wrapped__") else []
