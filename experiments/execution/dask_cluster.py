"""Solving on a Dask cluster, which may grow and shrink meanwhile."""

import logging
import math
import pickle
import time
import uuid
from collections.abc import Iterator
from concurrent.futures import CancelledError, Future
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

from alife_csp.errors import InputError
from experiments.execution.processes import ProcessDied, Processes
from experiments.execution.worker import Outcome, solve_runs
from experiments.messages import first_line, say
from experiments.planning.point import Point

_CONNECT_SECONDS = 5
_RECOUNT_SECONDS = 1.0
# An adaptive cluster adds a worker for every 5 seconds of work that it has been given.
_BACKLOG_SECONDS, _BACKLOG_CHUNKS = 10.0, 100  # for each thread


class Cluster:
    """A Dask cluster, as the `Workers` of `pool.fan_out`."""

    def __init__(self, client: Any) -> None:
        self._client, self._executor = client, client.get_executor(pure=False)
        self._command = uuid.uuid4().hex
        self._threads: dict[str, int] | None = None  # by each worker's address
        self._counted = -math.inf

    def count(self) -> int:
        if time.monotonic() - self._counted > _RECOUNT_SECONDS:
            try:
                threads = self._client.nthreads()
            except (OSError, AttributeError) as error:  # a closed client has no scheduler to ask
                raise _connection_error(error) from None
            if not threads and threads != self._threads:
                say(f"Waiting for a worker to join {self._client.scheduler.address}.")
            self._threads, self._counted = threads, time.monotonic()
        return sum((self._threads or {}).values())

    def has_room(self, chunks: int, seconds: float) -> bool:
        """Accept more chunks than can start, to hide the network's delay and to show the demand.

        Even a cluster with no worker gets some: an adaptive one starts none until then.
        """
        threads = max(self.count(), 1)
        is_short = seconds < _BACKLOG_SECONDS * threads and chunks < _BACKLOG_CHUNKS * threads
        return chunks < 2 * threads + 2 or is_short

    def submit(self, point: Point, repeats: list[int]) -> Future[Outcome]:
        def on_a_worker(command: str, pickled: bytes) -> object:
            # A nested function is pickled by value, so it starts even where we are not installed.
            from experiments.execution.dask_cluster import solve_in_child_process

            return solve_in_child_process(command, pickled)

        return self._executor.submit(on_a_worker, self._command, pickle.dumps((point, repeats)))

    def result(self, future: Future[Outcome]) -> Outcome:
        from distributed import KilledWorker

        try:
            return future.result()
        except KilledWorker:
            raise ProcessDied from None
        except CancelledError as error:
            raise _connection_error(error) from None
        except ImportError as error:
            raise InputError(f"alife-csp is not installed on every Dask worker: {error}") from None

    def close_processes(self) -> None:
        """End the processes that the Dask workers have started for this command."""
        with suppress(OSError, AttributeError):
            self._client.run(_close_processes, self._command, on_error="ignore")


def _connection_error(error: BaseException) -> ConnectionError:
    return ConnectionError(
        f"the Dask cluster dropped a task ({error!r}). The runs stored so far are safe, "
        "and the same command resumes from them"
    )


@contextmanager
def connected(scheduler: str | None, workers: int) -> Iterator[Cluster]:
    """Connect to the cluster of ``scheduler``, or else start a local one with ``workers``."""
    try:
        from distributed import LocalCluster
    except ImportError:
        raise InputError("backend=dask needs the `dask` extra: pip install distributed") from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)  # we report failures ourselves
    with ExitStack() as stack:
        if scheduler is None:
            local = LocalCluster(
                n_workers=workers,
                threads_per_worker=1,
                host="127.0.0.1",
                dashboard_address=None,
                memory_limit=None,
                silence_logs=logging.CRITICAL,
            )
            scheduler = stack.enter_context(local).scheduler_address
        client = stack.enter_context(_connect(scheduler))
        _check_workers(client)
        stack.callback((cluster := Cluster(client)).close_processes)
        yield cluster


_processes_by_command: dict[str, Processes] = {}  # on a Dask worker, which serves many commands


def solve_in_child_process(command: str, pickled: bytes) -> Outcome:
    """Solve a point's repeats in a child of the Dask worker, so that a crash spares the worker."""
    return _processes_by_command.setdefault(command, Processes()).call(
        solve_runs, *pickle.loads(pickled)
    )


def _close_processes(command: str) -> None:
    if command in _processes_by_command:
        _processes_by_command.pop(command).close()


def _connect(scheduler: str) -> Any:
    from distributed import Client

    try:
        return Client(scheduler, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, RuntimeError) as error:
        raise InputError(
            f"cannot reach a Dask scheduler at {scheduler}: {first_line(error)}"
        ) from None


def _check_workers(client: Any) -> None:
    def has_harness() -> bool:  # a nested function is pickled by value, so any worker can run it
        import importlib.util

        return all(map(importlib.util.find_spec, ("alife_csp", "experiments")))

    answers = client.run(has_harness, on_error="ignore")
    if lacking := [address for address, found in answers.items() if not found]:
        raise InputError(f"alife-csp is not installed on the Dask worker {', '.join(lacking)}")
