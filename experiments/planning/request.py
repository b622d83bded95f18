"""A command line's jobs, each with its plan, and the folder that their output goes to."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from alife_csp.errors import InputError
from experiments.analysis.text import folder_name
from experiments.config import files
from experiments.config.schema import OPTION_KEYS, Options
from experiments.planning.command_line import CommandLine, Values
from experiments.planning.experiment import Experiment, experiment_of
from experiments.planning.plan import Plan, Point, make_plan, refuse_past_limit

_RESERVED_FOLDERS = ("store", "published", "launcher")


@dataclass(frozen=True)
class Job:
    """One combination of swept values. Without a sweep there is a single job."""

    label: str
    plan: Plan
    options: Options


@dataclass(frozen=True)
class Request:
    line: CommandLine
    jobs: list[Job]
    refused: dict[str, str]  # the jobs of a sweep that make no sense, and why
    folder: Path

    @property
    def options(self) -> Options:
        return self.jobs[0].options

    @property
    def points(self) -> list[Point]:
        return [point for job in self.jobs for point in job.plan.points]


def plan_request(line: CommandLine) -> Request:
    """Plan each job. One that makes no sense does not stop the others."""
    jobs, refused, runs = [], {}, 0
    for values in line.jobs():
        label = label_of(values, line.swept)
        try:
            jobs.append(plan_job(line, values, label))
        except InputError as error:
            refused[label] = str(error)
        else:
            runs += sum(point.repeats for point in jobs[-1].plan.points)
            refuse_past_limit(runs)
    if not jobs:
        raise InputError(refusal(refused))
    return Request(line, jobs, refused, output_folder([job.plan.experiment for job in jobs], line))


def plan_job(line: CommandLine, values: Values, label: str) -> Job:
    options = (
        replace(line.options, n_jobs=values["n_jobs"]) if "n_jobs" in line.swept else line.options
    )
    with line.resolving():
        return Job(label, make_plan(experiment_of(line, values)), options)


def label_of(values: Values, keys: Sequence[str]) -> str:
    return " ".join(f"{key}={_as_text(values[key])}" for key in keys)


def output_folder(experiments: list[Experiment], line: CommandLine) -> Path:
    """``out/NAME`` for the plain experiment; other settings add to the name."""
    if folder := line.folder:
        if (folder / "config.yaml").exists() and not (folder / "provenance.json").exists():
            raise InputError(
                f"the output would replace {folder / 'config.yaml'}; name another folder"
            )
        return folder
    paths = dict.fromkeys(experiment.path for experiment in experiments)
    name = ",".join(path.stem for path in paths)
    taken = [*files.experiments_in([files.BUILT_IN]), *_RESERVED_FOLDERS]
    if any(path.parent != files.BUILT_IN and path.stem.lower() in taken for path in paths):
        name += "--own"
    settings = [
        f"no {key[1:]}" if key[0] == "~" else f"{key}={','.join(map(_as_text, values))}"
        for key, values in sorted(line.choices.items())
        if key != "exp" and (key not in OPTION_KEYS or key == "code" or len(values) > 1)
    ]
    tuned = ["tuning"] if line.is_tuned else []
    return line.options.out / folder_name("--".join([name, *tuned, *settings]))


def refusal(refused: dict[str, str]) -> str:
    """Why no job at all can run."""
    if len(reasons := set(refused.values())) == 1:
        return reasons.pop()
    return "no job can run" + "".join(f"\n  {job}: {reason}" for job, reason in refused.items())


def _as_text(value: Any) -> str:
    if isinstance(value, str):
        return value
    return json.dumps(value, separators=(",", ":"), ensure_ascii=False).replace('"', "")
