"""The joblib back ends: processes on this machine, or the workers of a Dask cluster."""

import logging
import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from typing import Any

import joblib

from alife_csp.errors import InputError
from experiments.config.schema import Options
from experiments.execution.worker import start_local_worker
from experiments.messages import first_line, say

_CONNECT_SECONDS = 5


def local_workers(n_jobs: int) -> int:
    """As in joblib, -1 is every core that this process may use, and -2 all but one."""
    return n_jobs if n_jobs > 0 else max(1, joblib.cpu_count() + 1 + n_jobs)


@dataclass(frozen=True)
class Workers:
    count: int
    n_jobs: int  # what joblib is told. With 1 it works in this process, whatever the back end
    ahead: int | str = "2 * n_jobs"  # the tasks that are handed out at a time

    def parallel(self) -> joblib.Parallel:
        return joblib.Parallel(
            self.n_jobs, return_as="generator_unordered", batch_size=1, pre_dispatch=self.ahead
        )


@contextmanager
def backend(options: Options, runs: int) -> Iterator[Workers]:
    """Make joblib use other processes, even for one run: it may kill the one that solves it."""
    count = min(local_workers(options.n_jobs), runs)
    if options.backend == "dask":
        with _dask(options.scheduler, count) as count:
            yield Workers(count, n_jobs=-1)
    else:
        with joblib.parallel_config(
            "loky", inner_max_num_threads=1, initializer=start_local_worker, initargs=(os.getpid(),)
        ):
            yield Workers(count, count) if count > 1 else Workers(1, n_jobs=2, ahead=1)


@contextmanager
def _dask(scheduler: str | None, workers: int) -> Iterator[int]:
    try:
        from distributed import LocalCluster

        from experiments.execution.dask_backend import DaskBackend
    except ImportError:
        raise InputError("backend=dask needs the `dask` extra: pip install distributed") from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)  # we report failures ourselves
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
        with joblib.parallel_config(DaskBackend(client=client)):
            yield len(client.nthreads())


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
