"""Fanning runs out to workers, and storing each as it arrives. One loop serves every back end.

Runs are handed out in chunks. A process solves one chunk at a time, whether it is local or was
started by a Dask worker. So a run that kills its process takes no other point with it.
"""

import math
import operator
import time
from collections import Counter, deque
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any, NamedTuple, Protocol

import joblib
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from experiments.execution.processes import ProcessDied, Processes
from experiments.execution.worker import Failure, Outcome
from experiments.messages import say
from experiments.planning.point import Point, PointKey, Todo, size
from experiments.storage.store import Writer
from experiments.user_code.code import Code

_CHUNK_SECONDS = 0.1
_CHUNK_GROWTH = 8  # a chunk holds at most this many runs for each one already timed
_TRIES = 3  # of a run whose worker dies
_KILLS_ITS_WORKER = Failure("its worker died each time; it may have run out of memory")
_BAR_SECONDS, _LOG_SECONDS = 0.5, 30.0
_WAIT_SECONDS = 0.5

Solve = Callable[[Point, list[int]], Outcome]

Failures = dict[PointKey, tuple[Point, Failure]]


class Chunk(NamedTuple):
    point: Point
    repeats: list[int]
    seconds: float  # expected, and infinite until a run of the point has been timed


@dataclass(eq=False, slots=True)
class _Queue:
    """The repeats of one point that are left, and how long its finished runs took."""

    point: Point
    waiting: list[int]  # the next repeat is last
    unfinished: int
    timed: int = 0
    seconds: float = 0.0
    deaths: Counter[int | None] = field(default_factory=Counter)  # by repeat, where that is known

    @property
    def cost(self) -> float:
        return self.seconds / self.timed if self.timed else math.inf


class Schedule:
    """The order in which runs are handed out, and how many at a time.

    Run lengths span seven orders of magnitude and are unknown in advance. So one run of every point
    goes first, large problems before small. The rest follow with the costliest points first, which
    leaves short runs for the end, when they keep every worker busy. Short runs travel in chunks.
    """

    def __init__(self, todo: Todo) -> None:
        by_size = sorted(todo, key=lambda entry: -entry[0].problem.n)
        self._queues = {p.key: _Queue(p, repeats[::-1], len(repeats)) for p, repeats in by_size}
        self._untried = deque(self._queues.values())
        self._by_cost: deque[_Queue] = deque()
        self._latest_cost: float | None = None
        self._runs = size(todo)
        self.failures: Failures = {}

    @property
    def is_done(self) -> bool:
        return not any(queue.unfinished for queue in self._queues.values())

    def take(self) -> Chunk | None:
        """Return the next chunk, or None if no run is waiting."""
        queue = self._untried.popleft() if self._untried else self._costliest()
        if queue is None:
            return None
        fitting = 0 if queue.deaths else int(_CHUNK_SECONDS / max(queue.cost, 1e-6))
        length = max(1, min(fitting, _CHUNK_GROWTH * queue.timed, len(queue.waiting)))
        return Chunk(queue.point, [queue.waiting.pop() for _ in range(length)], queue.cost * length)

    def _costliest(self) -> _Queue | None:
        while self._by_cost and not self._by_cost[0].waiting:
            self._by_cost.popleft()
        if not self._by_cost:
            waiting = [queue for queue in self._queues.values() if queue.waiting]
            self._by_cost.extend(sorted(waiting, key=lambda queue: -queue.cost))
        return self._by_cost[0] if self._by_cost else None

    def finish(self, chunk: Chunk, outcome: Outcome | None) -> None:
        """Record a chunk's time or failure, and queue the repeats that it did not reach again.

        ``outcome`` is None if the worker died.
        """
        point, repeats, _ = chunk
        queue = self._queues[point.key]
        if outcome is None:
            if not queue.deaths:
                say(f"A worker died at {point}. Solving its runs again, one at a time.")
            queue.deaths[repeats[0] if len(repeats) == 1 else None] += 1
            outcome = Outcome(
                failure=_KILLS_ITS_WORKER if queue.deaths[repeats[0]] >= _TRIES else None
            )
        if done := len(outcome.lines):
            queue.timed += done
            queue.unfinished -= done
            queue.seconds += outcome.seconds
            self._latest_cost = queue.cost
        if failure := outcome.failure:
            message = f"seed {point.seed(repeats[done])}: {failure.message}"
            self.failures.setdefault(point.key, (point, failure._replace(message=message)))
        if point.key in self.failures:  # its other repeats would most likely fail too
            queue.waiting.clear()
            queue.unfinished = 0
        else:
            queue.waiting += reversed(repeats[done:])

    def seconds_left(self) -> float | None:
        """Estimate the time that one worker would need for the remaining runs.

        A point with no timed run is assumed to cost as much as the last one that was timed.
        """
        if (guess := self._latest_cost) is None:
            return None
        return sum(q.unfinished * (q.cost if q.timed else guess) for q in self._queues.values())

    @contextmanager
    def progress(self, workers: "Workers") -> Iterator[Callable[[int], None]]:
        """Yield a function to call as runs finish. It updates a bar, or logs a line at times."""
        counts = BarColumn(), MofNCompleteColumn(), "runs,"
        times = TimeElapsedColumn(), TextColumn("elapsed{task.description}")
        bar = Progress(*counts, *times, console=Console(stderr=True), refresh_per_second=2)
        task, on_terminal = bar.add_task("", total=self._runs), bar.console.is_terminal
        done, shown = 0, time.monotonic()

        def advance(runs: int) -> None:
            nonlocal done, shown
            done += runs
            if time.monotonic() - shown >= (_BAR_SECONDS if on_terminal else _LOG_SECONDS):
                # Rich's own estimate would assume that all runs take equally long.
                shown, work = time.monotonic(), self.seconds_left()
                seconds = round((work or 0) / max(workers.count(), 1))
                left = f", about {timedelta(seconds=seconds)} remaining" if work else ""
                bar.update(task, completed=done, description=left)
                if not on_terminal:
                    say(f"{done:,} of {self._runs:,} runs{left}")

        with bar if on_terminal else nullcontext():
            yield advance
            bar.update(task, completed=done, description="")


def local_workers(n_jobs: int) -> int:
    """Return the number of workers. As in joblib, -1 is every usable core, and -2 all but one."""
    return n_jobs if n_jobs > 0 else max(1, joblib.cpu_count() + 1 + n_jobs)


def caller(code: Code, is_single_worker: bool, processes: Processes) -> Callable[..., Any]:
    """Return ``call(function, *arguments)`` for functions that run this code.

    It calls them in one of the ``processes``. A single worker is this process instead, for user
    code that cannot be pickled, and for our code unless it was edited after it was imported.
    """
    runs_here = code.pickle_error if code.has_user_code else code.is_unedited
    return operator.call if is_single_worker and runs_here else processes.call


class Workers(Protocol):
    """Whatever solves chunks: processes on this machine, or a cluster."""

    def count(self) -> int:
        """Return how many chunks they can solve at once at present."""

    def has_room(self, chunks: int, seconds: float) -> bool:
        """Whether to send another chunk, while ``chunks`` are out that should take ``seconds``."""

    def submit(self, point: Point, repeats: list[int]) -> Future[Outcome]: ...

    def result(self, future: Future[Outcome]) -> Outcome:
        """Return a chunk's outcome, or raise `ProcessDied` if its process died."""


class LocalWorkers(AbstractContextManager["LocalWorkers"]):
    """A thread for each worker, which calls ``solve`` and waits for it."""

    def __init__(self, solve: Solve, count: int) -> None:
        self._solve, self._count, self._threads = solve, count, ThreadPoolExecutor(count)

    def count(self) -> int:
        return self._count

    def has_room(self, chunks: int, seconds: float) -> bool:
        return chunks < self._count

    def submit(self, point: Point, repeats: list[int]) -> Future[Outcome]:
        if self._count > 1:
            return self._threads.submit(self._solve, point, repeats)
        future = Future[Outcome]()  # solve in the main thread, since only that gets Ctrl-C
        try:
            future.set_result(self._solve(point, repeats))
        except ProcessDied as error:
            future.set_exception(error)
        return future

    def result(self, future: Future[Outcome]) -> Outcome:
        return future.result()

    def __exit__(self, *_: object) -> None:
        self._threads.shutdown(wait=False)  # each thread ends once `Processes` is closed


def fan_out(todo: Todo, workers: Workers, writer: Writer) -> Failures:
    """Solve and store these runs, and return the points that failed. The others carry on."""
    schedule, sent = Schedule(todo), dict[Future[Outcome], Chunk]()
    with writer, schedule.progress(workers) as advance:
        while sent or not schedule.is_done:
            seconds = sum(chunk.seconds for chunk in sent.values())
            while workers.has_room(len(sent), seconds) and (chunk := schedule.take()):
                sent[workers.submit(chunk.point, chunk.repeats)] = chunk
                seconds += chunk.seconds
            # With a time-out, so that workers who join meanwhile get work.
            for future in wait(sent, _WAIT_SECONDS, FIRST_COMPLETED).done:
                try:
                    outcome = workers.result(future)
                except ProcessDied:
                    outcome = None
                lines = outcome.lines if outcome else []
                for line in lines:
                    writer.append(line)
                advance(len(lines))
                schedule.finish(sent.pop(future), outcome)
    return schedule.failures
