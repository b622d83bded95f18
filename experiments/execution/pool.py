"""Solving runs in parallel and storing each as it arrives: one loop, for any back end.

joblib runs a thread for each worker. The thread has a process solve a chunk, here or beside a Dask
worker, and waits for it. So a run that kills its process takes no other run with it.
"""

import logging
import math
import operator
import threading
import time
import uuid
from collections import Counter, deque
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any

import joblib
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from alife_csp.errors import InputError
from experiments.config.schema import Options
from experiments.execution.worker import Failure, Outcome, solve_runs
from experiments.messages import first_line, say
from experiments.own_code.code import Code
from experiments.own_code.processes import ProcessDied, Processes
from experiments.planning.point import Point, PointKey, Todo, size
from experiments.storage.store import Writer

_CHUNK_SECONDS = 0.1
_CHUNK_GROWTH = 8  # a chunk holds at most this many runs for each one already timed
_TRIES = 3  # of a run whose worker dies
_DEADLY = Failure("its worker died each time; it may have run out of memory")
_BAR_SECONDS, _LOG_SECONDS = 0.5, 30.0
_CONNECT_SECONDS = 5

Solve = Callable[[Point, list[int]], Outcome]

Failures = dict[PointKey, tuple[Point, Failure]]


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
    """The order in which runs are handed out, and how many at a time. It is thread-safe.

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


def local_workers(n_jobs: int) -> int:
    """As in joblib, -1 is every core that this process may use, and -2 all but one."""
    return n_jobs if n_jobs > 0 else max(1, joblib.cpu_count() + 1 + n_jobs)


def caller(code: Code, is_alone: bool, processes: Processes) -> Callable[..., Any]:
    """How to call what runs this code. A lone worker is this process, if that is safe."""
    is_safe_here = code.stays_here if code.is_own else code.is_as_imported
    return operator.call if is_alone and is_safe_here else processes.call


def fan_out(todo: Todo, solve: Solve, workers: int, writer: Writer, queued: int = 0) -> Failures:
    """Solve and store these runs. Returns the points that failed; the others carry on.

    ``queued`` more chunks are handed out than there are workers, to hide a network's delays.
    """
    schedule, storing, stop = Schedule(todo), threading.Lock(), threading.Event()

    def work() -> None:
        while not stop.is_set() and ((chunk := schedule.take()) or not schedule.is_done):
            if not chunk:  # another worker may yet hand runs back
                stop.wait(0.01)
                continue
            try:
                outcome = solve(*chunk)
            except ProcessDied:
                outcome = None
            with storing:
                if stop.is_set():
                    return
                for line in outcome.lines if outcome else ():
                    writer.append(line)
                advance(len(outcome.lines) if outcome else 0)
            schedule.finish(*chunk, outcome)

    with writer, schedule.progress(workers) as advance:
        try:
            threads = joblib.Parallel(workers + queued, backend="threading", batch_size=1)
            threads(joblib.delayed(work)() for _ in range(workers + queued))
        finally:
            with storing:
                stop.set()
    return schedule.failures


@contextmanager
def on_dask(options: Options, workers: int) -> Iterator[tuple[Solve, int]]:
    """A way to solve on a cluster, and the number of its workers."""
    try:
        from distributed import KilledWorker, LocalCluster
    except ImportError:
        raise InputError("backend=dask needs the `dask` extra: pip install distributed") from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)  # we report failures ourselves
    scheduler, command = options.scheduler, uuid.uuid4().hex

    def solve(point: Point, repeats: list[int]) -> Outcome:
        try:
            return client.submit(_beside_a_worker, command, point, repeats, pure=False).result()
        except KilledWorker:
            raise ProcessDied from None
        except CancelledError as error:
            raise ConnectionError(
                f"the Dask cluster dropped a task ({error!r}). The runs stored so far are safe, "
                "and the same command resumes from them"
            ) from None

    with ExitStack() as stack:
        if scheduler is None:
            cluster = LocalCluster(
                n_workers=workers,
                threads_per_worker=1,
                host="127.0.0.1",
                dashboard_address=None,
                memory_limit=None,
                silence_logs=logging.CRITICAL,
            )
            scheduler = stack.enter_context(cluster).scheduler_address
        client = stack.enter_context(_connect(scheduler))
        if not client.nthreads():
            say(f"Waiting for a worker to join {scheduler}.")
            client.wait_for_workers(1)
        _check_workers(client)
        try:
            yield solve, sum(client.nthreads().values())
        finally:
            with suppress(OSError):
                client.run(_dismiss, command, on_error="ignore")


_of_commands: dict[str, Processes] = {}  # on a Dask worker, which outlives them


def _beside_a_worker(command: str, point: Point, repeats: list[int]) -> Outcome:
    return _of_commands.setdefault(command, Processes()).call(solve_runs, point, repeats)


def _dismiss(command: str) -> None:
    if command in _of_commands:
        _of_commands.pop(command).close()


def _connect(scheduler: str) -> Any:
    from distributed import Client

    try:
        return Client(scheduler, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, RuntimeError) as error:
        raise InputError(
            f"cannot reach a Dask scheduler at {scheduler}: {first_line(error)}"
        ) from None


def _check_workers(client: Any) -> None:
    def has_harness() -> bool:  # a local function travels by value, so it runs on any worker
        import importlib.util

        return all(map(importlib.util.find_spec, ("alife_csp", "experiments")))

    answers = client.run(has_harness, on_error="ignore")
    if lacking := [address for address, found in answers.items() if not found]:
        raise InputError(f"alife-csp is not installed on the Dask worker {', '.join(lacking)}")
