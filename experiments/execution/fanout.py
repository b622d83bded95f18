"""Solving runs in parallel and storing each as it arrives, through the death of workers."""

import warnings
from collections.abc import Iterable
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing, suppress
from typing import Any

from joblib import Parallel, delayed

from experiments.config.schema import Options
from experiments.execution.backends import backend
from experiments.execution.progress import ProgressBar
from experiments.execution.schedule import Schedule
from experiments.execution.worker import Chunk, Failure, Outcome, solve_chunk, warm_up
from experiments.messages import say
from experiments.planning.plan import Point
from experiments.storage.collect import Todo, size
from experiments.storage.store import Store, Writer

_TRIES_ALONE = 2
_FRUITLESS_DEATHS = 6  # this many in a row, with no run finished between them, end the attempt
_DEADLY = Failure("its worker died each time; it may have run out of memory")

Failures = list[tuple[Point, Failure]]


def solve(todo: Todo, options: Options, origin: dict[str, Any], bar: bool = True) -> Failures:
    """Solve and store these runs. Returns the points that failed; the others carry on."""
    schedule = Schedule(todo)
    with backend(options, size(todo)) as workers, Writer(Store(options.out), origin) as writer:
        compile_first(todo)

        def seconds_left() -> float | None:
            work = schedule.seconds_left()
            return None if work is None else work / workers

        with ProgressBar(size(todo), seconds_left, bar) as progress:
            _FanOut(schedule, writer, progress).run()
    return list(schedule.failures.values())


def compile_first(todo: Todo) -> None:
    """Compile here, so that the workers find the machine code on disk and do not each make it."""
    for point, _ in todo:
        with suppress(Exception):  # the run itself meets the same error, and reports it
            warm_up(point.setup)


class _FanOut:
    def __init__(self, schedule: Schedule, writer: Writer, progress: ProgressBar) -> None:
        self._schedule = schedule
        self._writer = writer
        self._progress = progress
        self._deaths = 0

    def run(self) -> None:
        while self._schedule.has_waiting:
            if not self._survives(self._schedule.chunks()):
                say("A worker died. Solving the runs that were in flight again, one at a time.")
                # Alone, a run that kills its worker takes no other run with it.
                for chunk in self._schedule.in_flight():
                    if not any(self._survives([chunk]) for _ in range(_TRIES_ALONE)):
                        self._schedule.finish(Outcome(chunk.number, failure=_DEADLY))

    def _survives(self, chunks: Iterable[Chunk]) -> bool:
        if self._deaths >= _FRUITLESS_DEATHS:
            raise ChildProcessError(
                "the workers keep dying; they may be running out of memory, so try a lower n_jobs. "
                "The runs stored so far are safe"
            )
        parallel = Parallel(return_as="generator_unordered", batch_size=1)
        try:
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", module="joblib")  # about tasks that we cancel
                with closing(parallel(delayed(solve_chunk)(chunk) for chunk in chunks)) as outcomes:
                    for outcome in outcomes:
                        self._keep(outcome)
        except BrokenProcessPool:
            self._deaths += 1
            return False
        return True

    def _keep(self, outcome: Outcome) -> None:
        for line in outcome.lines:
            self._writer.append(line)
        self._deaths = 0
        self._schedule.finish(outcome)
        self._progress.advance(len(outcome.lines))
