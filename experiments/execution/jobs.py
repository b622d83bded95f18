"""Solving what the store lacks for the jobs of a request, and saying why a job failed."""

import time
from contextlib import suppress
from typing import Any

from alife_csp.errors import InputError
from experiments.execution import fanout
from experiments.execution.backends import local_workers
from experiments.execution.fanout import Failures
from experiments.execution.launcher import Launcher
from experiments.execution.preflight import check_runs
from experiments.messages import count, say
from experiments.planning.request import Job, Request, refusal
from experiments.storage import collect
from experiments.storage.collect import Todo
from experiments.storage.folders import check_writable
from experiments.storage.store import Store

_FAILURES_SHOWN = 5
_ERROR_LOG = "errors.log"


def solve_missing(request: Request, origin: dict[str, Any]) -> dict[str, str]:
    """Fill the store. Returns why each job that failed did so."""
    options = request.options
    store = Store(options.out)
    # Hydra's basic launcher runs jobs one after another. Pooling their runs is quicker.
    is_basic = request.line.config.hydra.launcher["_target_"].endswith(".BasicLauncher")
    launcher = None if is_basic else Launcher(request.line, options)
    since = time.time() if options.force else 0.0

    failed = dict(request.refused)
    elsewhere = options.scheduler is not None or (launcher is not None and launcher.is_remote)
    work = _accept_jobs(request, collect.missing(request.points, store, since), elsewhere, failed)
    for label, reason in failed.items():
        say(f"Skipping job {label}: {reason}")
    for folder in (options.out, store.folder):
        check_writable(folder)
    if request.folder.exists():
        check_writable(request.folder)

    planned = sum(point.repeats for point in collect.distinct(request.points))
    to_solve = sum(collect.size(todo) for _, todo in work)
    if not request.line.is_tuned:  # a trial has a line of its own
        say(f"{count(planned, 'run')} planned, {to_solve:,} to solve.")
    (request.folder / _ERROR_LOG).unlink(missing_ok=True)
    failures = _solve(work, launcher, origin, since)
    if failures or launcher:
        failed |= _explain(request, failures, collect.missing(request.points, store, since), failed)
    return failed


def _accept_jobs(
    request: Request, missing: Todo, elsewhere: bool, failed: dict[str, str]
) -> list[tuple[Job, Todo]]:
    """Give each missing run to the first job that needs it, and check it."""
    unassigned = {point.id: repeats for point, repeats in missing}
    work = []
    for job in request.jobs:
        todo = [
            (point, [repeat for repeat in unassigned.get(point.id, ()) if repeat < point.repeats])
            for point in collect.distinct(job.plan.points)
        ]
        todo = [(point, repeats) for point, repeats in todo if repeats]
        try:
            check_runs(todo, 0 if elsewhere else local_workers(job.options.n_jobs))
        except InputError as error:
            failed[job.label] = str(error)
            continue
        for point, repeats in todo:
            unassigned[point.id] = unassigned[point.id][len(repeats) :]
        work.append((job, todo))
    if not work:
        raise InputError(refusal(failed))
    return [(job, todo) for job, todo in work if todo]


def _solve(
    work: list[tuple[Job, Todo]], launcher: Launcher | None, origin: dict[str, Any], since: float
) -> Failures:
    if launcher is not None and work:
        fanout.compile_first([entry for _, todo in work for entry in todo])
        return launcher.launch([todo for _, todo in work], origin, since)
    # Jobs with the same options share one fan-out, so that no worker idles between them.
    failures: Failures = []
    for options in dict.fromkeys(job.options for job, _ in work):
        todo = [entry for job, todo in work if job.options == options for entry in todo]
        failures += fanout.solve(todo, options, origin)
    return failures


def _explain(
    request: Request, failures: Failures, missing: Todo, known: dict[str, str]
) -> dict[str, str]:
    first_missing = {point.id: repeats[0] for point, repeats in missing}
    failure_of = {point.id: failure for point, failure in failures}
    explained = {}
    for job in request.jobs:
        points = [p for p in job.plan.points if first_missing.get(p.id, p.repeats) < p.repeats]
        if points and job.label not in known:
            reasons = [f"{p}, {failure_of[p.id].message}" for p in points if p.id in failure_of]
            shown = "".join(f"\n  {reason}" for reason in reasons[:_FAILURES_SHOWN])
            explained[job.label] = f"runs are missing at {count(len(points), 'point')}{shown}"
    if details := [f"{p}, {why.message}\n{why.details}" for p, why in failures if why.details]:
        with suppress(OSError):
            request.folder.mkdir(parents=True, exist_ok=True)
            (request.folder / _ERROR_LOG).write_text("\n".join(details), encoding="utf-8")
            say(f"The solver's errors are in {request.folder / _ERROR_LOG}")
    return explained
