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
    """A function as it stands now. numba treats the global values that it reads as constants.

    `key` differs if the function, one that it calls or one of those values does.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        self._seen: list[Hashable] = []
        self._copies: dict[Any, Any] = {}
        self.function = self._freeze(getattr(function, "py_func", function), set())
        self.key = tuple(self._seen)

    def _freeze(self, value: Any, names: set[str]) -> Any:
        """`names` are those that the function at hand mentions: all that it needs of a module."""
        owner = getattr(value, "__self__", value)
        home = value.__name__ if inspect.ismodule(value) else getattr(owner, "__module__", "") or ""
        if home in _UNSEEDED or (value is np and "random" in names):
            raise InputError("a seed would not repeat its run; use me.below(n) or me.uniform()")
        if home.partition(".")[0] in _LEFT_TO_NUMBA and not _functions_in(value):
            return value
        if isinstance(value, FunctionType | ModuleType):
            key = value, frozenset(names if inspect.ismodule(value) else ())
            if key not in self._copies:
                self._copy(value, names, key)
            return self._copies[key]
        # What the user has compiled is called as it is, but it must keep the same rules.
        for inner in _functions_in(value):
            self._freeze(inner, names)
        self._seen.append(value.tobytes() if isinstance(value, np.ndarray) else repr(value))
        return value

    def _copy(self, value: FunctionType | ModuleType, names: set[str], key: Hashable) -> None:
        """The copy is noted before it is filled, since it may be reached from itself."""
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
    """The Python behind `njit`, `vectorize`, `cfunc` or `jitclass`, or a tuple's members."""
    if isinstance(value, tuple):
        return [each for each in value if callable(each) or isinstance(each, tuple)]
    if not type(value).__module__.startswith("numba."):
        return []
    if isinstance(value, type):
        return [each for _, each in inspect.getmembers(value.__base__, inspect.isfunction)]
    return [value.__wrapped__] if hasattr(value, "__wrapped__") else []


def gist(error: Exception) -> str:
    """The cause and the place, out of the pages that numba's errors run to."""
    text = re.sub(r"\x1b\[[\d;]*m|(instance\.jitclass\.|#\w+<)\S*", "", str(error))
    lines = (line.strip() for line in text.splitlines())
    cause = next((line for line in lines if line and not line.startswith("Failed in")), "")
    cause = re.sub(r" of type ?$", "", cause) or type(error).__name__
    place = re.search(r'File "(.+?)", line (\d+)', text)
    return f"{place[1]}, line {place[2]}: {cause[:200]}" if place else cause[:200]
