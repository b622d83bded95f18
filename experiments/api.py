"""Running, reporting and publishing as functions. The commands and notebooks both call these."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from alife_csp.errors import InputError
from experiments.config import files
from experiments.config.schema import OPTION_KEYS
from experiments.messages import count, say
from experiments.planning.command_line import CommandLine
from experiments.planning.experiment import Experiment, experiment_of
from experiments.planning.request import output_folder, plan_request
from experiments.reports.redrawn import Redrawn
from experiments.reports.stored import Report
from experiments.storage import provenance
from experiments.storage.folders import rewriting
from experiments.storage.runs_file import read_runs

if TYPE_CHECKING:
    from pandas import DataFrame

Folder = str | os.PathLike[str]


class JobsFailed(RuntimeError):
    """Some runs could not be solved. The others are stored, and the folder shows them."""


def run(*words: Folder, multirun: bool = False, config_dir: Folder | None = None) -> DataFrame:
    """Solve what is not stored yet, write the output folder, and return its runs.csv.

    The words are those of the command line, and the first may be a bare name or path:
    ``run("table3", "repeats=5", "out=DIR")``.
    """
    return read_runs(solve_and_draw(_command_line(words, multirun, config_dir)))


def report(*words: Folder, multirun: bool = False, config_dir: Folder | None = None) -> DataFrame:
    """As `run`, but from the stored runs alone, or from those of ``runs=FILE``."""
    return read_runs(draw(_command_line(words, multirun, config_dir)))


def solve_and_draw(line: CommandLine) -> Path:
    """The command ``run``. Returns the output folder."""
    from experiments.execution.jobs import solve_missing

    if line.options.runs:
        raise InputError("runs= names runs to draw, and so belongs to `report` or `publish`")
    if line.is_tuned:
        return _tune(line, "run")
    request = plan_request(line)
    origin = provenance.origin_of(["run", *line.words], request.points)
    failed = solve_missing(request, origin)
    try:
        if stored := Report(request, origin, codes=None):
            stored.replace_folder()
    finally:
        for label, reasons in failed.items():
            say(f"Failed job {label}: {reasons}" if label else f"Failed: {reasons}")
    if failed:
        raise JobsFailed("; ".join(failed.values()))
    return request.folder


def draw(line: CommandLine) -> Path:
    """The command ``report``. Returns the output folder."""
    typed = ["report", *line.words]
    if line.options.runs:
        return _draw_again(line, provenance.origin(typed))
    if line.is_tuned:
        return _tune(line, "report")
    request = plan_request(line)
    for label, reason in request.refused.items():
        say(f"Skipping job {label}: {reason}")
    stored = Report(request, provenance.origin_of(typed, request.points), request.options.code)
    if not stored:
        raise InputError(
            f"no run of this experiment is stored under {request.options.out}; "
            "the command `run`, with the same settings, makes them"
        )
    stored.replace_folder()
    return request.folder


def publish(names: Sequence[str], words: Sequence[str], to: Path, config_dir: Path | None) -> int:
    """Replace these experiments' folders under ``to``. Returns the bytes that it then holds."""
    from experiments.execution.jobs import solve_missing
    from experiments.reports import published

    typed = ["publish", *published.public_words([*names, *words])]
    if any("hydra.run.dir" in word for word in words):
        raise InputError("hydra.run.dir has no effect on publish: write --to DIR")
    lines = [CommandLine([f"exp={name}", *words], False, config_dir) for name in names]
    for line in lines:
        if line.options.code:
            raise InputError("publish takes no `code`: only the runs of today's code are published")
        if line.multirun:
            raise InputError("a sweep cannot be published: write its values as lists, for a grid")
    writers: dict[str, Callable[[Path], None]] = {}
    if lines[0].options.runs:
        for line in lines:
            drawn = published.PublicRedrawn(*_runs_named_by(line), provenance.origin(typed))
            writers[drawn.experiment.name] = drawn.write
        published.check_replaceable(to, list(writers))
        return published.replace_folders(to, writers)
    planned = [plan_request(line) for line in lines]
    # The bare names, whatever the settings: those are in the provenance, and may hold paths.
    requests = {request.jobs[0].plan.experiment.name: request for request in planned}
    published.check_replaceable(to, list(requests))
    for name, request in requests.items():
        say(f"{name}:")
        origin = provenance.origin_of(typed, request.points)
        if failed := solve_missing(request, origin):
            raise published.NotPublished(f"{name} failed: {failed['']}")
        writers[name] = published.PublicReport(request, origin, codes=None).write
    return published.replace_folders(to, writers)


def _draw_again(line: CommandLine, origin: dict[str, Any]) -> Path:
    redrawn = Redrawn(*_runs_named_by(line), origin)
    folder = output_folder([redrawn.experiment], line)
    replaces_its_source = (folder / "runs.csv").resolve() == redrawn.file.resolve()
    if replaces_its_source and len(redrawn.runs) < len(redrawn.all_runs):
        raise InputError(f"{redrawn.file} would lose its other runs; choose another `out`")
    with rewriting(folder) as draft:
        redrawn.write(draft)
    say(f"Wrote {folder}, from {count(len(redrawn.runs), 'row')} of {redrawn.file}")
    return folder


def _tune(line: CommandLine, command: str) -> Path:
    from experiments.tuning.search import tune

    return tune(line, [command, *line.words], solve=command == "run")


def _runs_named_by(line: CommandLine) -> tuple[Experiment, Path]:
    drawing = {"exp", "title", "outputs", "imports", *OPTION_KEYS} - {"code"}
    for key in [*line.swept, *line.searched, *(key for key in line.choices if key not in drawing)]:
        raise InputError(f"runs= draws one experiment's runs as they are; leave out {key}")
    experiment, given = experiment_of(line, line.shared), line.options.runs or Path()
    named = given / experiment.name  # as in runs=results/published
    return experiment, named if any(named.glob("runs.csv*")) else given


def _command_line(
    given: Sequence[Folder], multirun: bool, config_dir: Folder | None
) -> CommandLine:
    """The two flags may also stand among the words."""
    words, rest = [], (os.fspath(word) for word in given)
    for word in rest:
        if word in ("-m", "--multirun"):
            multirun = True
        elif word in ("-cd", "--config-dir"):
            config_dir = next(rest, "")
        else:
            words.append(word)
    if words and ("=" not in words[0] or files.file_at(Path(words[0]))):
        words[0] = f"exp={words[0]}"
    return CommandLine(words, multirun, files.expand_home(Path(config_dir)) if config_dir else None)
