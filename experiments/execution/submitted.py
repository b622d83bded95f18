"""Waiting for every job of submitit. Hydra's launcher gives up at the first one that fails."""

from collections.abc import Callable, Sequence
from typing import Any
from unittest.mock import patch

from hydra.core.utils import JobReturn

from experiments.messages import first_line, say


def to_the_last_job(
    launch: Callable[[], Sequence[JobReturn]], cancel_if_stopped: bool
) -> Sequence[JobReturn]:
    """What the jobs that did not fail returned."""
    from submitit import AutoExecutor

    jobs: list[Any] = []
    submit = AutoExecutor.map_array

    def submit_and_keep(*arguments: Any) -> list[Any]:  # the launcher shows its jobs to nobody
        jobs.extend(submit(*arguments))
        return []

    returns = []
    try:
        with patch.object(AutoExecutor, "map_array", submit_and_keep):
            launch()
        for job in jobs:
            try:
                returns.append(job.results()[0])
            except Exception as error:
                say(f"Job {job.job_id} stopped: {first_line(error)}. Its log is {job.paths.stderr}")
    except BaseException:
        for job in jobs if cancel_if_stopped else ():
            job.cancel()
        raise
    return returns
