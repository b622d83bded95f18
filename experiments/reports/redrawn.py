"""An output folder, drawn again from a runs.csv. It needs no store, solver or compiler."""

from __future__ import annotations

import gzip
import json
import shutil
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rich.console import Console

from alife_csp.errors import InputError
from experiments.analysis import write_outputs
from experiments.planning.experiment import Experiment
from experiments.reports.stored import write_provenance
from experiments.storage import provenance
from experiments.storage.runs_file import read_runs, runs_file_at, write_runs

if TYPE_CHECKING:
    from pandas import DataFrame


class Redrawn:
    """The runs of an experiment that a file holds, with the provenance that lies beside it."""

    def __init__(self, experiment: Experiment, source: Path, origin: dict[str, Any]) -> None:
        self.experiment, self.file = experiment, runs_file_at(source)
        self.all_runs = read_runs(self.file)
        names = self.all_runs["experiment"].astype(str)
        self.runs = self.all_runs[names.isin({part.experiment for part in experiment.parts})]
        if self.runs.empty:
            held = ", ".join(names.unique()) or "none"
            raise InputError(f"{self.file} has no run of {experiment.name}; it has: {held}")
        self.provenance = {"format": provenance.FORMAT} | self._beside() | {"drawn_by": origin}

    def _beside(self) -> dict[str, Any]:
        path = self.file.with_name("provenance.json")
        if not path.is_file():
            return {}
        try:
            record = dict(json.loads(path.read_bytes()))
        except (ValueError, TypeError) as error:
            raise InputError(f"cannot read {path}: {error}") from None
        if record.get("format") != provenance.FORMAT:
            raise InputError(f"{path} is not in format {provenance.FORMAT}; upgrade alife-csp")
        return record

    def write(self, folder: Path) -> None:
        if len(self.runs) < len(self.all_runs):
            write_runs(self.runs, folder / "runs.csv")
        else:  # quicker, and not a digit changes
            opener: Any = gzip.open if self.file.suffix == ".gz" else open
            with opener(self.file, "rb") as source, (folder / "runs.csv").open("wb") as copy:
                shutil.copyfileobj(source, copy)
        write_provenance(self.provenance, folder)
        self.draw(self.runs, folder)

    def draw(self, runs: DataFrame, folder: Path) -> None:
        write_outputs(self.experiment.outputs, runs.reset_index(drop=True), folder, Console())
