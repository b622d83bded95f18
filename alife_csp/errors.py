"""The one error that bad input raises, warnings, and the checks that several modules share."""

import difflib
import math
import reprlib
import sys
import warnings
from collections.abc import Iterable
from contextlib import suppress
from numbers import Integral, Real
from types import FrameType
from typing import Any

_LIBRARIES = ("alife_csp", "numpy", "pandas")
_LONGEST_SHOWN = 500


class InputError(ValueError):
    """An argument, a file or a setting cannot be used. The message names the cause.

    Examples
    --------
    >>> from alife_csp import Params
    >>> try:
    ...     Params(row_num=0)
    ... except InputError as error:
    ...     print(error)
    row_num must be at least 1, not 0
    """


def users_frame(frame: FrameType | None = None) -> FrameType:
    """The nearest caller that is neither ours nor numpy's nor pandas's."""
    frame = frame or sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] in _LIBRARIES:
        frame = frame.f_back
    return frame


def warn(message: str) -> None:
    """Warn at the user's own line, however deep the call."""
    user, frame, level = users_frame(), sys._getframe(), 1
    while frame is not user and frame.f_back:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def shown(value: object) -> str:
    """The value's repr for a message. It is abridged if it is very long or very deeply nested."""
    with suppress(RecursionError):
        if len(text := repr(value)) <= _LONGEST_SHOWN:
            return text
    return reprlib.repr(value)


def whole_number(name: str, value: Any, least: int, most: int) -> int:
    """Return `value` as an int, or refuse it. A float such as 1e9 is taken if it is whole."""
    is_whole = isinstance(value, Integral) or (isinstance(value, float) and value.is_integer())
    if isinstance(value, bool) or not is_whole:
        raise InputError(f"{name} must be a whole number, not {shown(value)}")
    if value < least:
        raise InputError(f"{name} must be at least {least:,}, not {int(value):,}")
    if value > most:
        raise InputError(f"{name} must be at most {most:,}, not {int(value):,}")
    return int(value)


def real_number(name: str, value: Any, least: float, most: float = math.inf) -> float:
    """Return `value` as a float, or refuse it."""
    if isinstance(value, bool) or not isinstance(value, Real) or math.isnan(value):
        raise InputError(f"{name} must be a number, not {value!r}")
    number = float(value)
    if number < least:
        raise InputError(f"{name} must be at least {least:g}, not {number:g}")
    if number > most:
        raise InputError(f"{name} must be at most {most:g}, not {number:g}")
    return number


def suggest(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known name, or all of them if none is near."""
    names = sorted(set(known))
    if name.lower() in names:
        return f"Did you mean {name.lower()}?"
    # Dotted names are compared by their last part, so that `row_num` finds `agents.row_num`.
    # Names with the same prefix come first, if they end in what was typed.
    prefix, _, tail = name.rpartition(".")
    tail = tail.lower()
    siblings = [each for each in names if each.rpartition(".")[0] == prefix]
    for candidates in ([each for each in siblings if each.endswith(tail)], names):
        by_tail = {each.rpartition(".")[2]: each for each in reversed(candidates)}
        if near := difflib.get_close_matches(tail, by_tail, n=1):
            return f"Did you mean {by_tail[near[0]]}?"
    return f"Choose from: {', '.join(siblings or names)}." if names else "There are none."
