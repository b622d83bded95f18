"""Running the compiled loop, and answering its calls: for the clock, Ctrl-C and an observer."""

import logging
from collections.abc import Callable, Hashable, Iterator
from functools import cache
from typing import Any

import numba

from alife_csp.compiled.caching import is_cached
from alife_csp.compiled.clocks import cpu_clock, wall_clock
from alife_csp.compiled.jit import COMPILING, entry, uncompiled
from alife_csp.compiled.pointers import Callback, callback_address
from alife_csp.engine.callbacks import MOVES, SLICES, STEPS, Stop
from alife_csp.engine.loop import run_seq
from alife_csp.engine.space import Space
from alife_csp.engine.world import World

OCCASIONS = {"step": STEPS, "move": MOVES, "slice": SLICES}
SLICE_SECONDS = 0.05
PLAIN_SLICE_WORK, FIRST_SLICE_WORK, MAX_SLICE_WORK = 2**10, 2**19, 2**23


@cache
def _compiled_run_seq(kind: type) -> Callable[[World, Space], None]:
    return entry(run_seq, using=kind)


_ready: set[Hashable] = set()  # the kinds of space whose loop need not be looked for again
_hurried: set[Hashable] = set()


def _must_compile(world: World, space: Space) -> bool:
    kind = type(space), space.table.dtype
    if COMPILING and kind not in _ready and is_cached(_compiled_run_seq(kind[0]), world, space):
        _ready.add(kind)
    return COMPILING and kind not in _ready


def is_first_wait(world: World, space: Space) -> bool:
    """Whether the loop has yet to be compiled for this space. It says so once in a process."""
    is_first = type(space) not in _hurried
    _hurried.add(type(space))
    return is_first and _must_compile(world, space)


class Supervisor:
    """Watches one RunSeq of at most `limit` seconds. `observe` is called on `watched` occasions."""

    def __init__(
        self, world: World, space: Space, limit: float, observe: Callable[[], object], watched: int
    ) -> None:
        self._world, self._space, self._state = world, space, world.state
        self._limit, self._observe = limit, observe
        self._state.watched, self._state.slice_work = watched, FIRST_SLICE_WORK
        self._state.work = space.counters.work = 0
        self._loop: Any = _compiled_run_seq(type(space))
        self._error: BaseException | None = None
        self.solved = self.is_late = False
        self.seconds = 0.0
        """CPU time, less the observer's."""

    @property
    def work(self) -> int:
        """What the run has done so far, in a measure that no clock or machine changes."""
        return int(self._state.work + self._space.counters.work)

    @property
    def fewest_violations(self) -> int:
        return int(self._state.fewest_violations)

    def compile(self) -> None:
        """Have the machine code ready, saying so if that takes long."""
        if _must_compile(self._world, self._space):
            logging.getLogger("alife_csp").warning(
                "Compiling the solver for this kind of problem. "
                "This happens once, and again after its code changes."
            )
            self._loop.compile((numba.typeof(self._world), numba.typeof(self._space)))

    def do_without_compiler(self) -> None:
        self._loop, self._state.slice_work = uncompiled(run_seq), PLAIN_SLICE_WORK

    def run(self, has_lost: Callable[[], bool] | None = None) -> None:
        self._has_lost, self._slice_began = has_lost, wall_clock()  # each thread has its own clock
        self._deadline, answers = self._slice_began + self._limit, self._answers()
        next(answers)
        callback = Callback(answers.__next__)
        self._state.supervisor = callback_address(callback)
        began, state = cpu_clock(), self._state
        try:
            self._loop(self._world, self._space)
            self.solved = True
        except Stop:
            # The time may end just as an observer is shown the solution.
            self.solved = bool(state.placed and not self.fewest_violations and self._space.solved())
        self.seconds += cpu_clock() - began
        if self._error is not None:
            raise self._error
        if state.watched == SLICES:
            self._observe()

    def _answers(self) -> Iterator[None]:
        """No exception can pass through machine code, so it is kept until the loop has stopped.

        This is a generator because that resumes inside its `try`. A function would meet a waiting
        Ctrl-C on entry, and lose it.
        """
        try:
            while True:
                yield
                self._state.go_on = self._answer(int(self._state.occasions))
        except GeneratorExit:
            raise
        except BaseException as error:
            self._error = error
        yield

    def _answer(self, occasions: int) -> bool:
        state = self._state
        if occasions == SLICES:
            too_long, work = wall_clock() - self._slice_began > SLICE_SECONDS, state.slice_work
            most = FIRST_SLICE_WORK if self._has_lost else MAX_SLICE_WORK  # a loser holds up all
            state.slice_work = work // 2 + 1 if too_long else min(2 * work, most)
            self._slice_began = wall_clock()
        if state.watched & occasions:
            began = cpu_clock()
            self._observe()
            self.seconds -= cpu_clock() - began
        self.is_late = wall_clock() >= self._deadline
        return not (self.is_late or (self._has_lost and self._has_lost()))
