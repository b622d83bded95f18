"""A command line as a list of jobs, each with its plan, and the folder that its output goes to."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from alife_csp.errors import InputError
from experiments.analysis import check_outputs
from experiments.config import files, overrides
from experiments.config.compose import compose
from experiments.config.schema import OPTION_KEYS, Options, options_from
from experiments.planning.plan import Plan, Point, column_of, make_plan, refuse_past_limit
from experiments.storage.folders import folder_name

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
    overrides: dict[str, list[Any]]
    hydra: list[str]
    config_dir: Path | None

    @property
    def options(self) -> Options:
        return self.jobs[0].options

    @property
    def points(self) -> list[Point]:
        return [point for job in self.jobs for point in job.plan.points]

    @property
    def varied(self) -> list[str]:
        swept = [column_of(key.split(".")) for key in self.swept]
        return list(dict.fromkeys([*swept, *(c for job in self.jobs for c in job.plan.varied)]))

    @property
    def folder(self) -> Path:
        """``out/NAME`` for the plain experiment; other settings add to the name."""
        experiments = {job.plan.experiment.file.path: job.plan.experiment for job in self.jobs}
        name = ",".join(experiment.name for experiment in experiments.values())
        taken = [*files.experiments_in([files.BUILT_IN]), *_RESERVED_FOLDERS]
        if any(not e.file.built_in and e.name.lower() in taken for e in experiments.values()):
            name += "--own"
        settings = [
            f"{key}={','.join(map(as_text, values))}"
            for key, values in sorted(self.overrides.items())
            if key != "exp" and (key not in OPTION_KEYS or key == "code" or len(values) > 1)
        ]
        return self.options.out / folder_name("--".join([name, *settings]))


def parse_request(words: Sequence[str], multirun: bool, config_dir: Path | None) -> Request:
    line = overrides.parse(words, multirun)
    for key in {"out", "backend", "scheduler", "shards", "force", "code"} & set(line.swept):
        raise InputError(f"{key} cannot be swept: it holds for the whole command")
    folders = files.search_folders(config_dir)
    jobs, refused, runs = [], {}, 0
    for values in line.jobs():
        settings = overrides.settings_of(values)
        if not values.get("exp"):
            raise InputError("name an experiment, such as exp=table1; the command `list` has all")
        label = " ".join(f"{key}={as_text(values[key])}" for key in line.swept)
        try:
            options = options_from(settings)
            experiment = compose(str(values["exp"]), settings, folders)
            check_outputs(experiment.outputs)
            jobs.append(Job(label, make_plan(experiment), options))
        except InputError as error:
            refused[label] = str(error)
        else:
            runs += sum(point.repeats for point in jobs[-1].plan.points)
            refuse_past_limit(runs)
    if not jobs:
        raise InputError(refusal(refused))
    return Request(jobs, refused, line.swept, line.choices, line.hydra, config_dir)


def refusal(refused: dict[str, str]) -> str:
    """Why no job at all can run."""
    if len(reasons := set(refused.values())) == 1:
        return reasons.pop()
    return "no job can run" + "".join(f"\n  {job}: {reason}" for job, reason in refused.items())


def as_text(value: Any) -> str:
    if isinstance(value, str):
        return value
    return json.dumps(value, separators=(",", ":"), ensure_ascii=False).replace('"', "")
