"""Solving runs in parallel and storing each as it arrives: one loop, for any back end.

joblib runs a thread for each worker. The thread has a process solve a chunk, here or beside a Dask
worker, and waits for it. So a run that kills its process takes no other run with it.
"""

import logging
import operator
import threading
import uuid
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

import joblib

from alife_csp.errors import InputError
from experiments.config.schema import Options
from experiments.execution.schedule import Failures, Schedule
from experiments.execution.worker import Outcome, solve_runs
from experiments.messages import first_line, say
from experiments.own_code.code import Code
from experiments.own_code.processes import ProcessDied, Processes
from experiments.planning.point import Point, Todo
from experiments.storage.store import Writer

_CONNECT_SECONDS = 5

Solve = Callable[[Point, list[int]], Outcome]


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
