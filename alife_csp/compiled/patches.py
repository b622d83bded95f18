"""Noticing that a program has replaced part of the solver, as in `survival.maybe_eat = mine`.

Machine code is cached under the digest of the solver's files, and such a patch is in no file. If
the code were already compiled, the patch would be ignored. If not, it would be compiled into the
cache, and other programs would run it. So a patch is refused.
"""

import operator
import sys
from collections.abc import Callable, Iterator
from itertools import compress, count, repeat
from threading import Lock
from types import CodeType
from typing import Any

from alife_csp.errors import InputError

# An attribute of a module, class or function, and its value as defined. Three lists are quickest to
# check, and that is a large part of a small run.
_owners: list[Any] = []
_names: list[str] = []
_values: list[Any] = []
_noted: set[tuple[Any, str]] = set()
_lock = Lock()  # another thread may be importing


def _note(owner: Any, name: str, value: Any) -> None:
    with _lock:
        if (owner, name) not in _noted:
            _noted.add((owner, name))
            _owners.append(owner)
            _names.append(name)
            _values.append(value)


def note_function(function: Callable[..., Any], *, is_entry: bool = False) -> None:
    """Remember a function that will be compiled, and the globals that it reads.

    For an entry the name is not checked, since it will refer to the compiled function.
    """
    module = sys.modules.get(function.__module__)
    if module is None or module.__name__ == "__main__":  # a notebook may run a cell again
        return
    _note(function, "__code__", function.__code__)
    if function.__qualname__.isidentifier() and not is_entry:
        _note(module, function.__name__, function)
    for name in vars(module).keys() & _names_in(function.__code__):
        _note(module, name, getattr(module, name))


def note_method(cls: type, name: str) -> None:
    """Remember a method that will be compiled, and the globals that it reads."""
    _note(cls, name, getattr(cls, name))
    note_function(getattr(cls, name))


def _names_in(code: CodeType) -> Iterator[str]:
    """The globals and attributes that a function mentions."""
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names_in(constant)


def check_unpatched() -> None:
    """Refuse to go on if anything that compiled code reads is not what its file defined."""
    is_patched = map(operator.is_not, map(getattr, _owners, _names, repeat(None)), _values)
    for index in compress(count(), is_patched):
        raise refusal(f"{_owners[index].__name__}.{_names[index]}")


def refusal(name: str) -> InputError:
    """The error for a patch to the function or constant of this name."""
    return InputError(
        f"{name} was replaced after it was imported. Compiled code and stored runs go by the "
        "solver's files, so make the change there, and start Python again"
    )
