"""Running the compiled loop, and answering its calls: for the clock, Ctrl-C and an observer."""

from collections.abc import Callable, Iterator
from functools import cache

from alife_csp.compiled.clocks import cpu_clock, wall_clock
from alife_csp.compiled.jit import entry
from alife_csp.compiled.pointers import Callback, callback_address
from alife_csp.engine.loop import run_seq
from alife_csp.engine.space import Space
from alife_csp.engine.watch import MOVES, SLICES, STEPS, Stop
from alife_csp.engine.world import World

OCCASIONS = {"step": STEPS, "move": MOVES, "slice": SLICES}
SLICE_SECONDS = 0.05
FIRST_SLICE_WORK, MAX_SLICE_WORK = 2**19, 2**23


@cache
def _compiled_run_seq(kind: type) -> Callable[[World, Space], None]:
    return entry(run_seq, using=kind)


class Supervisor:
    """Watches one RunSeq. `observe` is called on the occasions named in `watched`."""

    def __init__(
        self, world: World, deadline: float, observe: Callable[[], object], watched: int
    ) -> None:
        self._world, self._state = world, world.state
        self._deadline, self._observe = deadline, observe
        self._state.watched, self._state.slice_work = watched, FIRST_SLICE_WORK
        self._error: BaseException | None = None
        self._slice_began = wall_clock()
        self.seconds = 0.0
        """CPU time, less the observer's."""

    def run(self, space: Space) -> bool:
        """Return whether the agents reached a solution."""
        loop, answers = _compiled_run_seq(type(space)), self._answers()
        next(answers)
        callback = Callback(answers.__next__)
        self._state.supervisor, space.tally.work = callback_address(callback), 0
        began, solved = cpu_clock(), True
        try:
            loop(self._world, space)
        except Stop:
            # The time may end just as an observer is shown the solution.
            solved = self._state.placed and self._state.fewest_violations == 0 and space.solved()
        self.seconds += cpu_clock() - began
        if self._error is not None:
            raise self._error
        if self._state.watched == SLICES:
            self._observe()
        return bool(solved)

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
            state.slice_work = work // 2 + 1 if too_long else min(2 * work, MAX_SLICE_WORK)
            self._slice_began = wall_clock()
        if state.watched & occasions:
            began = cpu_clock()
            self._observe()
            self.seconds -= cpu_clock() - began
        return wall_clock() < self._deadline
