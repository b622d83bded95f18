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
                raise _lost(error) from None
            if not threads and threads != self._threads:
                say(f"Waiting for a worker to join {self._client.scheduler.address}.")
            self._threads, self._counted = threads, time.monotonic()
        return sum((self._threads or {}).values())

    def has_room(self, chunks: int, seconds: float) -> bool:
        """More is sent than can start, to hide the network's delay and to show the demand.

        Even a cluster with no worker gets some: an adaptive one starts none until then.
        """
        threads = max(self.count(), 1)
        is_short = seconds < _BACKLOG_SECONDS * threads and chunks < _BACKLOG_CHUNKS * threads
        return chunks < 2 * threads + 2 or is_short

    def submit(self, point: Point, repeats: list[int]) -> Future[Outcome]:
        def on_a_worker(command: str, pickled: bytes) -> object:
            # A local function travels by value, so it runs even where the harness is missing.
            from experiments.execution.dask_cluster import solve_beside_worker

            return solve_beside_worker(command, pickled)

        return self._executor.submit(on_a_worker, self._command, pickle.dumps((point, repeats)))

    def result(self, future: Future[Outcome]) -> Outcome:
        from distributed import KilledWorker

        try:
            return future.result()
        except KilledWorker:
            raise ProcessDied from None
        except CancelledError as error:
            raise _lost(error) from None
        except ImportError as error:
            raise InputError(f"alife-csp is not installed on every Dask worker: {error}") from None

    def dismiss(self) -> None:
        """End the processes that this command has started beside the workers."""
        with suppress(OSError, AttributeError):
            self._client.run(_dismiss, self._command, on_error="ignore")


def _lost(error: BaseException) -> ConnectionError:
    return ConnectionError(
        f"the Dask cluster dropped a task ({error!r}). The runs stored so far are safe, "
        "and the same command resumes from them"
    )


@contextmanager
def connected(scheduler: str | None, workers: int) -> Iterator[Cluster]:
    """The cluster of this scheduler, or else a new local one with so many workers."""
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
        stack.callback((cluster := Cluster(client)).dismiss)
        yield cluster


_of_commands: dict[str, Processes] = {}  # on a Dask worker, which outlives them


def solve_beside_worker(command: str, pickled: bytes) -> Outcome:
    """Solve a point's repeats in a process of this command's, so that a crash spares the worker."""
    return _of_commands.setdefault(command, Processes()).call(solve_runs, *pickle.loads(pickled))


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
