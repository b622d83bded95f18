"""An output folder, written from the runs in the store."""

from __future__ import annotations

import io
import json
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import yaml
from rich.console import Console

from experiments.analysis import write_outputs
from experiments.analysis.text import folder_name
from experiments.config.parts import Part
from experiments.config.settings import nested
from experiments.messages import count, say
from experiments.planning.request import Job, Request
from experiments.storage import provenance
from experiments.storage.collect import Collected, distinct
from experiments.storage.folders import rewriting
from experiments.storage.runs_file import write_runs
from experiments.storage.store import Store

if TYPE_CHECKING:
    from pandas import DataFrame

_GAPS_SHOWN = 20


class Report:
    """The stored runs of a request; false if there are none. For ``codes``, see `Collected`."""

    runs_file = "runs.csv"

    def __init__(
        self, request: Request, origin: dict[str, Any], codes: Sequence[str] | None
    ) -> None:
        self._request = request
        self._origin = origin
        self._store = Store(request.options.out)
        self._collected = Collected(request.points, self._store, codes)

    def __bool__(self) -> bool:
        return bool(self._collected.chosen)

    def replace_folder(self) -> None:
        with rewriting(self._request.folder) as draft:
            self.write(draft)
        _say_what_is_drawn(self._request, self._collected, self._store)
        say(f"Wrote {self._request.folder}")

    def write(self, folder: Path) -> None:
        request = self._request
        if not request.line.swept:
            runs = self.table(job := request.jobs[0])
            self._write_data([job], runs, folder)
            write_outputs(job.plan.experiment.outputs, runs, folder, Console())
            return
        for job in request.jobs:
            if (outputs := job.plan.experiment.outputs) and len(runs := self.table(job)):
                own, unseen = folder / folder_name(job.label.replace(" ", "--")), io.StringIO()
                self._write_data([job], runs, own)
                write_outputs(outputs, runs, own, Console(file=unseen))
        write_outputs([], self.write_jobs(folder), folder, Console())

    def write_jobs(self, folder: Path) -> DataFrame:
        """Write the runs of all jobs as one table, which names each one's job."""
        import pandas as pd

        tables = [self.table(job).assign(job=job.label) for job in self._request.jobs]
        runs = pd.concat([runs for runs in tables if len(runs)], ignore_index=True)
        self._write_data(self._request.jobs, runs, folder)
        return runs

    def table(self, job: Job) -> DataFrame:
        return self._collected.table(job.plan.points)

    def provenance(self, jobs: Sequence[Job]) -> dict[str, Any]:
        points = [point for job in jobs for point in job.plan.points]
        sources = self._collected.sources(points)
        planned = sum(point.repeats for point in distinct(points))
        return {
            "format": provenance.FORMAT,
            **self._origin,
            "runs": {"planned": planned, "stored": sources.total()},
            "made_by": [
                self._store.origin(file) | {"cpu": cpu, "code": code, "runs": runs}
                for (file, code, cpu), runs in sorted(sources.items())
            ],
            "config": resolved_config(jobs),
        }

    def _write_data(self, jobs: Sequence[Job], runs: DataFrame, folder: Path) -> None:
        folder.mkdir(exist_ok=True)
        write_runs(runs, folder / self.runs_file)
        write_provenance(self.provenance(jobs), folder)


def write_provenance(record: dict[str, Any], folder: Path) -> None:
    (folder / "provenance.json").write_text(json.dumps(record, indent=2) + "\n", "utf-8")
    if "config" in record:
        (folder / "config.yaml").write_text(as_yaml(record["config"]), "utf-8")


def as_yaml(config: dict[str, Any]) -> str:
    # By way of JSON, or parts that share a list would be written with YAML's anchors.
    return yaml.safe_dump(json.loads(json.dumps(config)), sort_keys=False, allow_unicode=True)


def resolved_config(jobs: Sequence[Job]) -> dict[str, Any]:
    """The settings of every part, after defaults, includes, variants and the command line."""
    described = [
        {
            "exp": job.plan.experiment.name,
            "title": job.plan.experiment.title,
            "outputs": job.plan.experiment.outputs,
            "parts": list(map(_described, job.plan.experiment.parts)),
        }
        for job in jobs
    ]
    if len(jobs) == 1:
        return described[0]
    return {"jobs": {job.label: config for job, config in zip(jobs, described, strict=True)}}


def _described(part: Part) -> dict[str, Any]:
    labels = {"experiment": part.experiment, "scenario": part.scenario, "variant": part.variant}
    return labels | nested(part.settings)


def _say_what_is_drawn(request: Request, collected: Collected, store: Store) -> None:
    if store.damaged_lines:
        say(f"Ignored {count(store.damaged_lines, 'incomplete line')} in {store.folder}.")
    for today, code in collected.chosen.items():
        if code != today:
            runs = count(collected.versions[today][code], "run")
            say(f"Drawn from {runs} made by older code, {code}. The solver's code is now {today}.")
    gaps = [
        (f"{job.label}, " if job.label else "", gap)
        for job in request.jobs
        for gap in collected.gaps(job.plan.points)
    ]
    if not gaps:
        return
    say(f"This report is partial: {count(sum(gap.missing for _, gap in gaps), 'run')} missing.")
    for job_label, gap in gaps[:_GAPS_SHOWN]:
        low, high = gap.sizes[0], gap.sizes[-1]
        sizes = f"n = {low}" if low == high else f"{len(gap.sizes)} sizes from n = {low} to {high}"
        say(f"  {job_label}{gap.name}: {gap.missing:,} of {gap.planned:,} missing, at {sizes}")
    if len(gaps) > _GAPS_SHOWN:
        say(f"  and {len(gaps) - _GAPS_SHOWN} more")
    for today, found in collected.versions.items():
        for code, number in found.items():
            if number > found[collected.chosen.get(today, "")]:
                say(f"Code {code} made {count(number, 'run')}; `report code={code}` draws those.")
