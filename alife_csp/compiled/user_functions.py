"""Compiling a user's plain function, with the plain functions that it calls."""

import inspect
import re
from collections.abc import Callable, Hashable
from types import CellType, FunctionType, ModuleType
from typing import Any

import numba
import numpy as np

from alife_csp.compiled.patches import names_in
from alife_csp.errors import InputError

_LEFT_TO_NUMBA = ("numpy", "numba", "scipy", "math", "cmath", "operator", "heapq")
_UNSEEDED = ("random", "numpy.random", "numpy.random.mtrand")


class Frozen:
    """A compilable copy of a function, with the global values that it reads now.

    numba treats those values as constants. So `key` changes when one of them does, or the function,
    or a function that it calls. A new key means that it must be compiled again.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        self._seen: list[Hashable] = []
        self._copies: dict[Any, Any] = {}
        self.function = self._freeze(getattr(function, "py_func", function), set())
        self.key = tuple(self._seen)

    def _freeze(self, value: Any, names: set[str]) -> Any:
        """Return what the copy uses in place of this value, and add the value to the key.

        `names` are those that the calling function mentions. Only they are copied from a module.
        """
        owner = getattr(value, "__self__", value)
        home = value.__name__ if inspect.ismodule(value) else getattr(owner, "__module__", "") or ""
        if home in _UNSEEDED or (value is np and "random" in names):
            raise InputError(
                "it draws random numbers of its own, so a seed would not repeat its run; "
                "use me.below(n) or me.uniform()"
            )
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
        self._seen.append(value.tobytes() if isinstance(value, np.ndarray) else repr(value))
        return value

    def _copy(self, value: FunctionType | ModuleType, names: set[str], key: Hashable) -> None:
        """Copy a function or module. The copy is stored before it is filled, to allow recursion."""
        if isinstance(value, ModuleType):
            self._copies[key] = ModuleType(value.__name__)
            source, copied = vars(value), vars(self._copies[key])
        else:
            self._seen += value.__code__, repr(value.__defaults__)
            names = set(names_in(value.__code__))
            source, copied = value.__globals__, {"__name__": value.__module__}
            cells = tuple(CellType() for _ in value.__closure__ or ())
            copy = FunctionType(value.__code__, copied, None, value.__defaults__, cells)
            self._copies[key] = numba.njit(boundscheck=True)(copy)
            for cell, original in zip(cells, value.__closure__ or (), strict=True):
                cell.cell_contents = self._freeze(original.cell_contents, names)
            self._freeze(value.__defaults__, names)
        copied |= {name: self._freeze(source[name], names) for name in sorted(names & set(source))}


def _functions_in(value: Any) -> list[Any]:
    """The functions inside a tuple, or behind an `njit`, `vectorize`, `cfunc` or `jitclass`."""
    if isinstance(value, tuple):
        return [each for each in value if callable(each) or isinstance(each, tuple)]
    if not type(value).__module__.startswith("numba."):
        return []
    if isinstance(value, type):
        return [each for _, each in inspect.getmembers(value.__base__, inspect.isfunction)]
    return [value.__wrapped__] if hasattr(value, "__wrapped__") else []


def summary_of_numba_error(error: Exception) -> str:
    """One line with the place and the cause, picked from numba's long message."""
    text = re.sub(r"\x1b\[[\d;]*m|(instance\.jitclass\.|#\w+<)\S*", "", str(error))
    lines = (line.strip() for line in text.splitlines())
    cause = next((line for line in lines if line and not line.startswith("Failed in")), "")
    cause = re.sub(r" of type ?$", "", cause) or type(error).__name__
    place = re.search(r'File "(.+?)", line (\d+)', text)
    return f"{place[1]}, line {place[2]}: {cause[:200]}" if place else cause[:200]
