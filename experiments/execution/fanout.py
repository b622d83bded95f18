"""Solving runs in parallel and storing each as it arrives, through the death of workers."""

import warnings
from collections.abc import Iterable
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing
from typing import Any

from joblib import delayed

from experiments.config.schema import Options
from experiments.execution import parcel
from experiments.execution.backends import Workers, backend
from experiments.execution.parcel import Parcels
from experiments.execution.progress import ProgressBar
from experiments.execution.schedule import Schedule
from experiments.execution.worker import Chunk, Failure, Outcome, solve_chunk, warm_up
from experiments.messages import say
from experiments.own_code import is_target
from experiments.planning.plan import Point
from experiments.storage.collect import Todo, size
from experiments.storage.store import Store, Writer

_TRIES_ALONE = 2
_FRUITLESS_DEATHS = 6  # this many in a row, with no run finished between them, end the attempt
_DEADLY = Failure("its worker died each time; it may have run out of memory")

Failures = list[tuple[Point, Failure]]


def solve(todo: Todo, options: Options, origin: dict[str, Any]) -> Failures:
    """Solve and store these runs. Returns the points that failed; the others carry on."""
    points = [point for point, _ in todo]
    if options.n_jobs == 1 and options.backend != "dask":
        parcels = {point.code: parcel.local(point) for point in points}
        return _FanOut(todo, parcels, Workers(1, n_jobs=1)).solve(options, origin, bar=True)
    parcels = parcel.packed(points)
    with backend(options, size(todo)) as workers:
        compile_first(todo)
        return _FanOut(todo, parcels, workers).solve(options, origin, bar=True)


def solve_job(todo: Todo, parcels: Parcels, options: Options, origin: dict[str, Any]) -> Failures:
    """`solve` inside a launcher's job. It always has a worker, so that no run can kill the job."""
    with backend(options, size(todo)) as workers:
        return _FanOut(todo, parcels, workers).solve(options, origin, bar=False)


def compile_first(todo: Todo) -> None:
    """Compile here, so that the workers find the machine code on disk and do not each make it."""
    for point, _ in todo:
        if not is_target(point.setup.solver):  # a user's might kill this process
            with (here := parcel.local(point)).opened():
                warm_up(point.setup, here)


class _FanOut:
    def __init__(self, todo: Todo, parcels: Parcels, workers: Workers) -> None:
        self._schedule = Schedule(todo)
        self._runs = size(todo)
        self._parcels = parcels
        self._workers = workers
        self._deaths = 0

    def solve(self, options: Options, origin: dict[str, Any], bar: bool) -> Failures:
        with (
            Writer(Store(options.out), origin) as self._writer,
            ProgressBar(self._runs, self._seconds_left, bar) as self._progress,
        ):
            self._run()
        return list(self._schedule.failures.values())

    def _seconds_left(self) -> float | None:
        work = self._schedule.seconds_left()
        return None if work is None else work / self._workers.count

    def _run(self) -> None:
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
        tasks = (delayed(solve_chunk)(each, self._parcels[each.point.code]) for each in chunks)
        try:
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", module="joblib")  # about tasks that we cancel
                with closing(self._workers.parallel()(tasks)) as outcomes:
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
