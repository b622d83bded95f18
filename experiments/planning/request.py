"""A command line as a list of jobs, each with its plan, and the folder that its output goes to."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from alife_csp.errors import InputError
from experiments.analysis import check_outputs
from experiments.analysis.render.text import folder_name
from experiments.config import files, overrides
from experiments.config.compose import Experiment, compose
from experiments.config.overrides import CommandLine
from experiments.config.schema import OPTION_KEYS, Options, options_from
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
    jobs: list[Job]
    refused: dict[str, str]  # the jobs of a sweep that make no sense, and why
    swept: list[str]
    folder: Path
    hydra: list[str]
    config_dir: Path | None

    @property
    def options(self) -> Options:
        return self.jobs[0].options

    @property
    def points(self) -> list[Point]:
        return [point for job in self.jobs for point in job.plan.points]


def plan_request(line: CommandLine, config_dir: Path | None) -> Request:
    """Plan each job. One that makes no sense does not stop the others."""
    jobs, refused, runs = [], {}, 0
    for values in line.jobs():
        label = " ".join(f"{key}={as_text(values[key])}" for key in line.swept)
        try:
            experiment, options = compose_job(values, config_dir)
            jobs.append(Job(label, make_plan(experiment), options))
        except InputError as error:
            refused[label] = str(error)
        else:
            runs += sum(point.repeats for point in jobs[-1].plan.points)
            refuse_past_limit(runs)
    if not jobs:
        raise InputError(refusal(refused))
    folder = output_folder([job.plan.experiment for job in jobs], line, jobs[0].options)
    return Request(jobs, refused, line.swept, folder, line.hydra, config_dir)


def compose_job(values: dict[str, Any], config_dir: Path | None) -> tuple[Experiment, Options]:
    settings = overrides.settings_of(values)
    if not values.get("exp"):
        raise InputError("name an experiment, such as exp=table1; the command `list` has all")
    experiment = compose(str(values["exp"]), settings, files.search_folders(config_dir))
    check_outputs(experiment.outputs)
    return experiment, options_from(settings)


def output_folder(experiments: list[Experiment], line: CommandLine, options: Options) -> Path:
    """``out/NAME`` for the plain experiment; other settings add to the name."""
    distinct = {experiment.file.path: experiment for experiment in experiments}.values()
    name = ",".join(experiment.name for experiment in distinct)
    taken = [*files.experiments_in([files.BUILT_IN]), *_RESERVED_FOLDERS]
    if any(not each.file.built_in and each.name.lower() in taken for each in distinct):
        name += "--own"
    settings = [
        f"{key}={','.join(map(as_text, values))}"
        for key, values in sorted(line.choices.items())
        if key != "exp" and (key not in OPTION_KEYS or key == "code" or len(values) > 1)
    ]
    return options.out / folder_name("--".join([name, *settings]))


def parse_request(words: Sequence[str], multirun: bool, config_dir: Path | None) -> Request:
    return plan_request(overrides.parse(words, multirun), config_dir)


def refusal(refused: dict[str, str]) -> str:
    """Why no job at all can run."""
    if len(reasons := set(refused.values())) == 1:
        return reasons.pop()
    return "no job can run" + "".join(f"\n  {job}: {reason}" for job, reason in refused.items())


def as_text(value: Any) -> str:
    if isinstance(value, str):
        return value
    return json.dumps(value, separators=(",", ":"), ensure_ascii=False).replace('"', "")
