"""The order in which runs are handed out, how many at a time, and how far the work has got.

Run lengths span seven orders of magnitude and are unknown in advance. So one run of every point
goes first, large problems before small. The rest follow with the costliest points first, which
leaves short runs for the end, when they keep every worker busy. Short runs travel in chunks.
"""

import math
import threading
import time
from collections import Counter, deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, field
from datetime import timedelta

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from experiments.execution.worker import Failure, Outcome
from experiments.messages import say
from experiments.planning.point import Point, Todo, size

_CHUNK_SECONDS = 0.1
_CHUNK_GROWTH = 8  # a chunk holds at most this many runs for each one already timed
_TRIES = 3  # of a run whose worker dies
_DEADLY = Failure("its worker died each time; it may have run out of memory")
_BAR_SECONDS, _LOG_SECONDS = 0.5, 30.0

Failures = dict[tuple[str, str], tuple[Point, Failure]]  # by the point's key


@dataclass(eq=False, slots=True)
class _Queue:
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
    """Thread-safe, since each worker is served by a thread of its own."""

    def __init__(self, todo: Todo) -> None:
        by_size = sorted(todo, key=lambda entry: -entry[0].problem.n)
        self._queues = {p.key: _Queue(p, repeats[::-1], len(repeats)) for p, repeats in by_size}
        self._untried = deque(self._queues.values())
        self._by_cost: deque[_Queue] = deque()
        self._latest_cost: float | None = None
        self._lock = threading.Lock()
        self._runs = size(todo)
        self.failures: Failures = {}

    @property
    def is_done(self) -> bool:
        return not any(queue.unfinished for queue in self._queues.values())

    def take(self) -> tuple[Point, list[int]] | None:
        """The next chunk, unless none is waiting."""
        with self._lock:
            queue = self._untried.popleft() if self._untried else self._costliest()
            if queue is None:
                return None
            fitting = 0 if queue.deaths else int(_CHUNK_SECONDS / max(queue.cost, 1e-6))
            length = max(1, min(fitting, _CHUNK_GROWTH * queue.timed, len(queue.waiting)))
            return queue.point, [queue.waiting.pop() for _ in range(length)]

    def _costliest(self) -> _Queue | None:
        while self._by_cost and not self._by_cost[0].waiting:
            self._by_cost.popleft()
        if not self._by_cost:
            waiting = [queue for queue in self._queues.values() if queue.waiting]
            self._by_cost.extend(sorted(waiting, key=lambda queue: -queue.cost))
        return self._by_cost[0] if self._by_cost else None

    def finish(self, point: Point, repeats: list[int], outcome: Outcome | None) -> None:
        """Learn from a chunk, and take back what it did not reach. None if its worker died."""
        with self._lock:
            queue = self._queues[point.key]
            if outcome is None:
                if not queue.deaths:
                    say(f"A worker died at {point}. Solving its runs again, one at a time.")
                queue.deaths[repeats[0] if len(repeats) == 1 else None] += 1
                outcome = Outcome(failure=_DEADLY if queue.deaths[repeats[0]] >= _TRIES else None)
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
        """The work that remains, for one worker. An untried point counts as the last one timed."""
        if (guess := self._latest_cost) is None:
            return None
        return sum(q.unfinished * (q.cost if q.timed else guess) for q in self._queues.values())

    @contextmanager
    def progress(self, workers: int) -> Iterator[Callable[[int], None]]:
        """A function to call as runs finish: for a bar on a terminal, or a line now and then."""
        counts = BarColumn(), MofNCompleteColumn(), "runs,"
        times = TimeElapsedColumn(), TextColumn("elapsed{task.description}")
        bar = Progress(*counts, *times, console=Console(stderr=True), refresh_per_second=2)
        task, on_terminal = bar.add_task("", total=self._runs), bar.console.is_terminal
        done, shown = 0, time.monotonic()

        def advance(runs: int) -> None:
            nonlocal done, shown
            done += runs
            if time.monotonic() - shown >= (_BAR_SECONDS if on_terminal else _LOG_SECONDS):
                shown, work = time.monotonic(), self.seconds_left()  # Rich assumes equal runs
                left = (
                    f", about {timedelta(seconds=round(work / workers))} remaining" if work else ""
                )
                bar.update(task, completed=done, description=left)
                if not on_terminal:
                    say(f"{done:,} of {self._runs:,} runs{left}")

        with bar if on_terminal else nullcontext():
            yield advance
            bar.update(task, completed=done, description="")
