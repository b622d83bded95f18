"""Handing the jobs of a sweep to a Hydra launcher: joblib's, or submitit's for Slurm."""

import logging
import os
import signal
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures.process import BrokenProcessPool
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, fields
from functools import partial
from pathlib import Path
from typing import Any

from hydra.core.plugins import Plugins
from omegaconf import DictConfig, OmegaConf
from omegaconf.errors import OmegaConfBaseException

from alife_csp.errors import InputError
from experiments.config.command import Command
from experiments.execution.pool import Failures, LocalWorkers, fan_out, local_workers
from experiments.execution.processes import Processes, end_with
from experiments.execution.worker import solve_runs
from experiments.messages import count, first_line, say
from experiments.planning.point import Todo
from experiments.storage.store import Store, Writer

_LAUNCHES = 3
_SUBMITIT = {"LocalLauncher": "local", "SlurmLauncher": "slurm"}


@dataclass(frozen=True)
class _Task:
    """What each launched job does. It holds the plan, so an edit cannot change a queued job."""

    shares: list[Todo]
    out: Path
    workers: int
    origin: dict[str, Any]
    since: float
    parent: int | None  # the command's process, if the jobs are to end with it

    def __call__(self, job: DictConfig | int) -> Failures | str:
        """Solve the job's share, and return the points that failed, or why the job stopped."""
        logging.getLogger().setLevel(logging.WARNING)
        if self.parent is not None and self.parent != os.getpid():
            end_with(self.parent)
        share, store = self.shares[job if isinstance(job, int) else job.share], Store(self.out)
        try:
            # A job may be requeued, or wait for days, so some of its runs may be stored by now.
            missing = {p.key: {*rs} for p, rs in store.missing((p for p, _ in share), self.since)}
            todo = [(p, sorted(missing.get(p.key, set()) & {*repeats})) for p, repeats in share]
            with (
                Processes() as processes,
                LocalWorkers(partial(processes.call, solve_runs), self.workers) as workers,
            ):
                writer = Writer(store, self.origin)
                return fan_out([each for each in todo if each[1]], workers, writer)
        except Exception as error:
            return first_line(error)

    def checkpoint(self, job: int) -> Any:
        """Tell submitit what to queue again, after a time-out or if the job is pre-empted."""
        from submitit.helpers import DelayedSubmission

        return DelayedSubmission(self, job)


class Launcher:
    """The Hydra launcher that a command has chosen, with its settings checked."""

    def __init__(self, command: Command) -> None:
        self._options = command.options
        self._config, self._context = command.for_plugins(self._options.out / "launcher")
        try:
            node = self._config.hydra.launcher
            settings: Any = OmegaConf.to_container(node, resolve=True, throw_on_missing=True)
        except OmegaConfBaseException as error:
            raise InputError(f"{error.full_key}: {first_line(error)}") from None
        self._kind, self._settings = settings.pop("_target_").rpartition(".")[2], settings
        self.is_remote = self._kind not in ("JoblibLauncher", "LocalLauncher")
        if self._options.backend == "dask":
            raise InputError("choose either Dask or a Hydra launcher, not both")

    def launch(self, jobs: Sequence[Todo], origin: dict[str, Any], since: float) -> Failures:
        """Solve the jobs, each split into ``shards`` launcher jobs, and wait for them."""
        shares = [share for todo in jobs for share in deal(todo, self._options.shards) if share]
        out = self._options.out.absolute()
        parent = os.getpid() if self._kind == "JoblibLauncher" else None
        task = _Task(shares, out, self._workers(len(shares)), origin, since, parent)
        say(f"Launching {count(len(shares), 'job')} with {self._kind}.")
        failures: Failures = {}
        launch = self._submit if self._kind in _SUBMITIT else self._launch
        for _ in range(_LAUNCHES):
            try:
                with _unwinding_on_sigterm():
                    for outcome in launch(task):
                        if isinstance(outcome, str):
                            say(f"A job stopped: {outcome}")
                        else:
                            failures |= outcome
            except BrokenProcessPool:
                say("A worker of the launcher died.")
                continue
            except Exception as error:  # each launcher has errors of its own
                say(f"The launcher failed: {first_line(error)}")
                say(f"Jobs that are still running go on storing runs. Logs: {out / 'launcher'}")
            break
        return failures

    def _workers(self, jobs: int) -> int:
        """Return the number of workers in one job, such that all jobs together fit their cores."""
        if self._kind == "JoblibLauncher":
            return 1
        if self._kind == "LocalLauncher":  # starts every job at once
            return max(1, local_workers(self._options.n_jobs) // jobs)
        return self._settings.get("cpus_per_task") or 1

    def _launch(self, task: _Task) -> list[Failures | str]:
        if self._kind == "JoblibLauncher" and self._settings["n_jobs"] == -1:
            at_once = min(local_workers(self._options.n_jobs), len(task.shares))
            self._config.hydra.launcher.n_jobs = at_once
        launcher = Plugins.instance().instantiate_launcher(self._context, task, self._config)
        # Not through Hydra's sweeper, which stops at the first job that failed.
        returned = launcher.launch([[f"+share={index}"] for index in range(len(task.shares))], 0)
        return [each.return_value for each in returned]

    def _submit(self, task: _Task) -> list[Failures | str]:
        """Submit to submitit directly, since Hydra's plugin gives up at the first failed job."""
        from hydra_plugins.hydra_submitit_launcher.config import BaseQueueConf
        from submitit import AutoExecutor

        cluster, common = _SUBMITIT[self._kind], {each.name for each in fields(BaseQueueConf)}
        given = {k if k in common else f"{cluster}_{k}": v for k, v in self._settings.items()}
        requeues = {name: given.pop(name) for name in given.keys() & {"slurm_max_num_timeout"}}
        executor = AutoExecutor(given.pop("submitit_folder"), cluster, **requeues)
        executor.update_parameters(**given)
        jobs = executor.map_array(task, range(len(task.shares)))
        try:
            return list(map(_outcome, jobs))
        except BaseException:
            if not self.is_remote:
                for job in jobs:
                    job.cancel()
            raise


def _outcome(job: Any) -> Failures | str:
    try:
        return job.results()[0]
    except Exception as error:
        return f"{job.job_id}: {first_line(error)}. Its log is {job.paths.stderr}"


def deal(todo: Todo, shards: int) -> list[Todo]:
    """Split the runs round-robin, so that each shard has its share of the long ones."""
    shares: list[Todo] = [[] for _ in range(shards)]
    dealt = 0
    for point, repeats in todo:
        for offset in range(min(shards, len(repeats))):
            shares[(dealt + offset) % shards].append((point, repeats[offset::shards]))
        dealt += len(repeats)
    return shares


@contextmanager
def _unwinding_on_sigterm() -> Iterator[None]:
    """Turn SIGTERM into SystemExit. Dying at once would leave a launcher's processes running."""
    with ExitStack() as stack:
        with suppress(ValueError):  # only the main thread may set a handler
            before = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
            stack.callback(signal.signal, signal.SIGTERM, before)
        yield
