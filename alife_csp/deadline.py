"""The time limit during set-up, which is plain Python and has to ask whether time is up."""

import logging
import math
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from time import perf_counter

_deadline = ContextVar("deadline", default=math.inf)

STAGES = logging.getLogger("alife_csp.stages")
"""Hears each `checkpoint` at the level DEBUG, for whoever wants to show progress."""


class OutOfTime(Exception):
    """The time limit passed before the search could begin."""


@contextmanager
def within(seconds: float) -> Iterator[None]:
    """Let `checkpoint` raise `OutOfTime` after so many seconds."""
    token = _deadline.set(perf_counter() + seconds)
    try:
        yield
    finally:
        _deadline.reset(token)


def checkpoint(stage: str) -> None:
    """Long reading and set-up call this a few times a second, with words such as "pruning"."""
    STAGES.debug(stage)
    if perf_counter() > _deadline.get():
        raise OutOfTime
