"""A whole tuning command: the trials, the check, and the output folder."""

from collections.abc import Sequence
from pathlib import Path

from pandas import DataFrame

from alife_csp.errors import InputError
from experiments.messages import say
from experiments.planning.command_line import CommandLine
from experiments.planning.request import Job, Request, output_folder
from experiments.reports.stored import Report
from experiments.storage import collect, provenance
from experiments.storage.folders import rewriting
from experiments.storage.store import Store
from experiments.tuning import findings
from experiments.tuning.study import Study


def tune(line: CommandLine, typed: Sequence[str], solve: bool) -> Path:
    """Without ``solve``, every trial must be in the store already. Returns the output folder."""

    def request_of(jobs: list[Job]) -> Request:
        return Request(line, jobs, {}, output_folder([jobs[0].plan.experiment], line))

    def report_of(request: Request) -> Report:
        return Report(request, provenance.origin_of(typed, request.points), codes=None)

    def runs_of(job: Job) -> DataFrame:
        request = request_of([job])
        if solve:
            from experiments.execution.jobs import solve_missing

            if failed := solve_missing(request, provenance.origin_of(typed, request.points)):
                raise InputError(failed[job.label])
        elif collect.missing(request.points, Store(line.options.out)):
            raise InputError("its runs are not stored; the command `run` makes them")
        return report_of(request).table(job)

    study = Study(line, runs_of)
    best = study.search()
    checks = study.check(best)
    # The sweeper may propose the same values twice, and they have the same runs.
    jobs = {trial.job.label: trial.job for trial in (*study.trials, *checks.values())}
    request = request_of(list(jobs.values()))
    with rewriting(request.folder) as draft:
        report_of(request).write_jobs(draft)
        findings.write(study, best, checks, draft)
    say(f"Wrote {request.folder}")
    return request.folder
