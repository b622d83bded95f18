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
    """Something that the user gave us cannot be used. The message names the cause."""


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
    """Its repr for a message, in outline if it is very long or nested too deeply to have one."""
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
    # By its last part, `row_num` finds `agents.row_num` and `budget.max_steps` finds `max_steps`.
    by_tail = {known_name.rpartition(".")[2]: known_name for known_name in reversed(names)}
    if name.lower() in names:
        return f"Did you mean {name.lower()}?"
    siblings = [n for n in names if n.rpartition(".")[0] == name.rpartition(".")[0]]
    tail = name.rpartition(".")[2].lower()
    for tails in ({n.rpartition(".")[2]: n for n in siblings if n.endswith(tail)}, by_tail):
        if near := difflib.get_close_matches(tail, tails, n=1):
            return f"Did you mean {tails[near[0]]}?"
    return f"Choose from: {', '.join(siblings or names)}." if names else "There are none."
