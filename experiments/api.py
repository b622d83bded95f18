"""Running, reporting and publishing as functions. The commands and notebooks both call these."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from alife_csp.errors import InputError
from experiments.config import files, overrides
from experiments.config.schema import OPTION_KEYS
from experiments.messages import count, say
from experiments.planning.request import compose_job, output_folder, parse_request, plan_request
from experiments.reports.redrawn import Redrawn, read_runs
from experiments.reports.stored import Report, describe_origin
from experiments.storage import provenance
from experiments.storage.folders import rewriting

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
    return read_runs(solve_and_draw(*_as_typed(words, multirun, config_dir)))


def report(*words: Folder, multirun: bool = False, config_dir: Folder | None = None) -> DataFrame:
    """As `run`, but from the stored runs alone, or from those of ``runs=FILE``."""
    return read_runs(draw(*_as_typed(words, multirun, config_dir)))


def solve_and_draw(words: Sequence[str], multirun: bool, config_dir: Path | None) -> Path:
    """The command ``run``. Returns the output folder."""
    from experiments.execution.jobs import solve_missing

    request = parse_request(words, multirun, config_dir)
    if request.options.runs:
        raise InputError("runs= names runs to draw, and so belongs to `report` or `publish`")
    origin = describe_origin(request, _typed("run", words, multirun, config_dir))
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


def draw(words: Sequence[str], multirun: bool, config_dir: Path | None) -> Path:
    """The command ``report``. Returns the output folder."""
    line, typed = overrides.parse(words, multirun), _typed("report", words, multirun, config_dir)
    if "runs" in line.choices:
        redrawn, folder = _redrawn(Redrawn, line, config_dir, provenance.origin(typed))
        with rewriting(folder) as draft:
            redrawn.write(draft)
        say(f"Wrote {folder}, from {count(len(redrawn.runs), 'row')} of {redrawn.file}")
        return folder
    request = plan_request(line, config_dir)
    for label, reason in request.refused.items():
        say(f"Skipping job {label}: {reason}")
    stored = Report(request, describe_origin(request, typed), request.options.code)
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
    lines = [overrides.parse([f"exp={name}", *words]) for name in names]
    if "code" in lines[0].choices:
        raise InputError("publish takes no `code`: only the runs of today's code are published")
    writers: dict[str, Callable[[Path], None]] = {}
    if "runs" in lines[0].choices:
        for line in lines:
            drawn, _ = _redrawn(published.PublicRedrawn, line, config_dir, provenance.origin(typed))
            writers[drawn.experiment.name] = drawn.write
        published.check_replaceable(to, list(writers))
        return published.replace_folders(to, writers)
    planned = [plan_request(line, config_dir) for line in lines]
    # The bare names, whatever the settings: those are in the provenance, and may hold paths.
    requests = {request.jobs[0].plan.experiment.name: request for request in planned}
    published.check_replaceable(to, list(requests))
    for name, request in requests.items():
        say(f"{name}:")
        origin = describe_origin(request, typed)
        if failed := solve_missing(request, origin):
            raise published.NotPublished(f"{name} failed: {failed['']}")
        writers[name] = published.PublicReport(request, origin, codes=None).write
    return published.replace_folders(to, writers)


def _redrawn(
    kind: type[Redrawn],
    line: overrides.CommandLine,
    config_dir: Path | None,
    origin: dict[str, Any],
) -> tuple[Redrawn, Path]:
    idle = [key for key in line.choices if key == "code" or key not in ("exp", *OPTION_KEYS)]
    if idle or line.swept:
        key = [*idle, *line.swept][0]
        raise InputError(f"runs= draws one experiment's runs as they are; leave out {key}=")
    experiment, options = compose_job(line.jobs()[0], config_dir)
    assert options.runs is not None
    named = options.runs / experiment.name  # as in runs=results/published
    source = named if any(named.glob("runs.csv*")) else options.runs
    return kind(experiment, source, origin), output_folder([experiment], line, options)


def _as_typed(
    given: Sequence[Folder], multirun: bool, config_dir: Folder | None
) -> tuple[list[str], bool, Path | None]:
    """The overrides and the two flags, which may also stand among the words."""
    words, rest = [], iter(map(os.fspath, given))
    for word in rest:
        if word in ("-m", "--multirun"):
            multirun = True
        elif word in ("-cd", "--config-dir"):
            config_dir = next(rest, "")
        else:
            words.append(word)
    if words and ("=" not in words[0] or os.path.isfile(words[0])):  # noqa: PTH113 (Path's raises)
        words[0] = f"exp={words[0]}"
    return words, multirun, files.expand_home(os.fspath(config_dir)) if config_dir else None


def _typed(
    command: str, words: Sequence[str], multirun: bool, config_dir: Path | None
) -> list[str]:
    """The command line that does the same, for the provenance."""
    folder = ["--config-dir", str(config_dir)] if config_dir else []
    return [command, *(["-m"] if multirun else []), *words, *folder]
