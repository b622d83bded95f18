"""Handing the jobs of a sweep to a Hydra launcher: joblib's, or submitit's for Slurm."""

import os
import signal
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures.process import BrokenProcessPool
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import replace
from functools import partial
from typing import Any

from hydra.core.plugins import Plugins
from hydra.core.utils import JobReturn
from omegaconf import OmegaConf
from omegaconf.errors import OmegaConfBaseException

from alife_csp.errors import InputError
from experiments.config.schema import Options
from experiments.execution.backends import local_workers
from experiments.execution.fanout import Failures
from experiments.execution.parcel import packed
from experiments.execution.shares import Task, deal
from experiments.execution.submitted import to_the_last_job
from experiments.messages import count, first_line, say
from experiments.planning.command_line import CommandLine
from experiments.storage.collect import Todo

_LAUNCHES = 3


class Launcher:
    """A launcher and its settings, checked."""

    def __init__(self, line: CommandLine, options: Options) -> None:
        self._options = options
        self._config, self._context = line.for_plugins(options.out / "launcher")
        self._settings = self._config.hydra.launcher
        try:
            OmegaConf.to_container(self._settings, resolve=True, throw_on_missing=True)
        except OmegaConfBaseException as error:
            raise InputError(f"{error.full_key}: {first_line(error)}") from None
        self._kind = self._settings["_target_"].rpartition(".")[2]
        if options.backend == "dask":
            raise InputError("choose either Dask or a Hydra launcher, not both")

    @property
    def is_remote(self) -> bool:
        return self._kind not in ("JoblibLauncher", "LocalLauncher")

    def launch(self, jobs: Sequence[Todo], origin: dict[str, Any], since: float) -> Failures:
        """Solve the jobs, each split into ``shards`` launcher jobs, and wait for them."""
        shares = [share for todo in jobs for share in deal(todo, self._options.shards) if share]
        out = self._options.out.absolute()
        options = replace(self._options, out=out, n_jobs=self._workers(len(shares)))
        parcels = packed(point for share in shares for point, _ in share)
        parent = os.getpid() if self._kind == "JoblibLauncher" else None
        task = Task(shares, parcels, options, origin, since, parent)
        say(f"Launching {count(len(shares), 'job')} with {self._kind}.")
        for _ in range(_LAUNCHES):
            try:
                with _unwinding_on_sigterm():
                    return _failures(self._launch(task))
            except BrokenProcessPool:
                say("A worker of the launcher died.")
            except Exception as error:  # each launcher has errors of its own
                say(f"The launcher failed: {first_line(error)}")
                say(f"Jobs that are still running go on storing runs. Logs: {out / 'launcher'}")
                break
        return []

    def _workers(self, jobs: int) -> int:
        """The workers inside one job, such that all jobs together fit their cores."""
        if self._kind == "JoblibLauncher":
            return 1
        if self._kind == "LocalLauncher":  # starts every job at once
            return max(1, local_workers(self._options.n_jobs) // jobs)
        return self._settings.get("cpus_per_task") or 1

    def _launch(self, task: Task) -> Sequence[JobReturn]:
        if self._kind == "JoblibLauncher" and self._settings.n_jobs == -1:
            self._settings.n_jobs = min(local_workers(self._options.n_jobs), len(task.shares))
        launcher = Plugins.instance().instantiate_launcher(self._context, task, self._config)
        # Not through Hydra's sweeper, which stops at the first job that failed.
        launch = partial(launcher.launch, [[f"+share={i}"] for i in range(len(task.shares))], 0)
        if self._kind not in ("LocalLauncher", "SlurmLauncher"):
            return launch()
        return to_the_last_job(launch, cancel_if_stopped=not self.is_remote)


def _failures(returns: Sequence[JobReturn]) -> Failures:
    failures: Failures = []
    for returned in returns:
        outcome = returned.return_value
        if isinstance(outcome, str):
            say(f"A job stopped: {outcome}")
        else:
            failures += outcome
    return failures


@contextmanager
def _unwinding_on_sigterm() -> Iterator[None]:
    """Python's way is to die at once, which would leave a launcher's processes running."""
    with ExitStack() as stack:
        with suppress(ValueError):  # only the main thread can have it
            before = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
            stack.callback(signal.signal, signal.SIGTERM, before)
        yield
