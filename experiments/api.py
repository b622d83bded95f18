"""Running, reporting and publishing. The commands and notebooks both call these.

There is one way through: expand the command, ask the store what is missing, solve that, read the
table of runs, and write the folder.
"""

from __future__ import annotations

import gzip
import io
import os
import shutil
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, ExitStack, nullcontext
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from rich.console import Console

from alife_csp.errors import InputError
from experiments import analysis
from experiments.config import files, parser
from experiments.config.command import Command, Values
from experiments.config.files import names, nested
from experiments.config.schema import OPTION_KEYS
from experiments.execution.processes import Processes
from experiments.messages import count, refusal, say
from experiments.planning.experiment import Experiment, expand, outline, refuse_past_limit
from experiments.storage import provenance, published
from experiments.storage.folders import folder_name, place_for, rewriting
from experiments.storage.runs_file import (
    exactly_joined,
    read_runs,
    runs_file_at,
    with_distinct_seeds,
    without_repeated_runs,
    write_runs,
)
from experiments.storage.store import Store
from experiments.storage.table import Runs, say_what_is_missing, stored_runs, table
from experiments.user_code.dependencies import DependencyTracker
from experiments.user_code.importing import Importer, is_target

if TYPE_CHECKING:
    from pandas import DataFrame

    from experiments.execution.jobs import Jobs

Folder = str | os.PathLike[str]
_RESERVED_FOLDERS = ("store", "published", "launcher")


class JobsFailed(RuntimeError):
    """Some runs could not be solved. The others are stored, and the folder shows them."""


def run(*words: Folder, multirun: bool = False, config_dir: Folder | None = None) -> DataFrame:
    """Solve what is not stored yet, write the output folder, and return its runs.csv.

    The words are those of the command line, and the first may be a bare name or path:
    ``run("table3", "repeats=5", "out=DIR")``. Bad input raises `alife_csp.InputError`. If some
    runs fail, the others are stored and drawn, and then `JobsFailed` is raised.
    """
    return read_runs(solve_and_draw(_command(words, multirun, config_dir)))


def report(*words: Folder, multirun: bool = False, config_dir: Folder | None = None) -> DataFrame:
    """As `run`, but from the stored runs alone, or from those of ``runs=FILE``."""
    return read_runs(draw(_command(words, multirun, config_dir)))


def _command(given: Sequence[Folder], multirun: bool, config_dir: Folder | None) -> Command:
    flags = [f"--config-dir={os.fspath(config_dir)}"] if config_dir else []
    name, found = parser.parse(["run", *flags, *(os.fspath(word) for word in given)])
    if name != "run":
        raise InputError("--cfg and --info print a config, and so belong on the command line")
    words = found["given"]
    if words and ("=" not in words[0] or files.file_at(Path(words[0]))):
        words[0] = f"exp={words[0]}"
    return Command(words, multirun or found["multirun"], found["config_dir"])


class Work:
    """The steps of one command, and what they share: its store and its fresh processes."""

    def __init__(self, command: Command, typed: Sequence[str]) -> None:
        self.command, self.typed, self.store = command, typed, Store(command.options.out)
        self.refused: dict[str, str] = {}  # the jobs of a sweep that make no sense, and why
        self._processes = Processes(is_single_worker=command.options.n_jobs == 1)
        self._tracker = DependencyTracker(self._processes.call)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._processes.close()
        self._tracker.close()

    def plan(self) -> list[Experiment]:
        """An experiment for each job. One that makes no sense does not stop the others."""
        jobs, runs = [], 0
        for values in self.command.jobs():
            label = self.command.label(values) if self.command.swept else ""
            try:
                jobs.append(self.expand(values, label))
            except InputError as error:
                self.refused[label] = str(error)
            else:
                refuse_past_limit(runs := runs + sum(point.repeats for point in jobs[-1].points))
        if not jobs:
            raise InputError(refusal(self.refused))
        return jobs

    def expand(self, values: Values, label: str) -> Experiment:
        return _with_known_outputs(expand(self.command, values, label, self._tracker))

    def solve(self, jobs: Sequence[Experiment]) -> dict[str, str]:
        """Fill the store. Returns why each job that failed did so."""
        origin = provenance.origin(self.typed, jobs)
        return self._jobs.solve(jobs, self.refused, origin, output_folder(jobs, self.command))

    @cached_property
    def _jobs(self) -> Jobs:
        from experiments.execution.jobs import Jobs

        return Jobs(self.command, self.store, self._processes)

    def stored(self, jobs: Sequence[Experiment], codes: Sequence[str] | None = None) -> Runs:
        return stored_runs([point for job in jobs for point in job.points], self.store, codes)

    def provenance(self, jobs: Sequence[Experiment], runs: Runs) -> dict[str, Any]:
        return provenance.of_runs(jobs, runs, self.store, provenance.origin(self.typed, jobs))

    def replace_folder(self, jobs: Sequence[Experiment], runs: Runs) -> None:
        """A sweep has one summary, and a subfolder for each job that has outputs."""
        folder, is_sweep = output_folder(jobs, self.command), bool(self.command.swept)
        whole = table_of_jobs(jobs, runs) if is_sweep else table(jobs[0].points, runs)
        with rewriting(folder) as draft:
            for job in jobs if is_sweep else ():
                if names(job.outputs) and len(own := table(job.points, runs)):
                    place = place_for(folder_name(job.label.replace(" ", "--")), draft)
                    write_folder(place, own, self.provenance([job], runs))
                    draw_outputs(job, own, place, is_seen=False)
            write_folder(draft, whole, self.provenance(jobs, runs))
            draw_outputs(None if is_sweep else jobs[0], whole, draft)
        if self.store.damaged_lines:
            ignored = count(self.store.damaged_lines, "incomplete line")
            say(f"Ignored {ignored} in {self.store.folder}.")
        for path in sorted(self.store.changed_meanwhile):
            say(
                f"{path} changed during this command, so its runs read different versions of it. "
                "If it is an input, run the command again before you use the results."
            )
        if "false_claim" in whole:
            claims = count(whole["false_claim"].count(), "solution")
            say(f"The checker rejected {claims} that a solver claimed; those count as unsolved.")
        say_what_is_missing(jobs, runs)
        say(f"Wrote {folder}")
        _name_the_closer_reading(self.command, whole)


def _name_the_closer_reading(command: Command, runs: DataFrame) -> None:
    from experiments.analysis.paper import design

    if "reading" not in command.choices and design.has_closer_reading(runs):
        say(f"Another reading of the paper is closer to its tables: reading={design.CLOSEST}")


def solve_and_draw(command: Command) -> Path:
    """The command ``run``. Returns the output folder."""
    if command.options.runs:
        raise InputError("runs= names runs to draw, and so belongs to `report` or `publish`")
    with Work(command, ["run", *command.words]) as work:
        if command.is_tuned:
            return _tune(work, may_solve=True)
        failed = work.solve(jobs := work.plan())
    try:
        if runs := work.stored(jobs):
            work.replace_folder(jobs, runs)
    finally:
        for label, reasons in failed.items():
            say(f"Failed job {label}: {reasons}" if label else f"Failed: {reasons}")
    if failed:
        raise JobsFailed("; ".join(failed.values()))
    return output_folder(jobs, command)


def draw(command: Command) -> Path:
    """The command ``report``. Returns the output folder."""
    typed = ["report", *command.words]
    if command.options.runs:
        return _draw_again(command, provenance.origin(typed))
    with Work(command, typed) as work:
        if command.is_tuned:
            return _tune(work, may_solve=False)
        jobs = work.plan()
    for label, reason in work.refused.items():
        say(f"Skipping job {label}: {reason}")
    if not (runs := work.stored(jobs, command.options.code)):
        raise InputError(
            f"no run of this experiment is stored under {command.options.out}; "
            "the command `run`, with the same settings, makes them"
        )
    work.replace_folder(jobs, runs)
    return output_folder(jobs, command)


def _tune(work: Work, may_solve: bool) -> Path:
    from experiments.tuning import Search

    def runs_of(job: Experiment) -> DataFrame:
        if may_solve and (failed := work.solve([job])):
            raise InputError(failed[job.label])
        if not may_solve and work.store.missing(job.points):
            raise InputError("its runs are not stored; the command `run` makes them")
        return table(job.points, work.stored([job]))

    search = Search(work.command, work.expand, runs_of)
    best = search.best_trial()
    checks = search.check(best)
    # The sweeper may propose the same values twice, and they have the same runs.
    jobs = list({each.job.label: each.job for each in (*search.trials, *checks.values())}.values())
    runs, folder = work.stored(jobs), output_folder(jobs, work.command)
    with rewriting(folder) as draft:
        write_folder(draft, table_of_jobs(jobs, runs), work.provenance(jobs, runs))
        search.write(best, checks, draft)
        if names(best.job.outputs):
            draw_outputs(best.job, checks["best"].runs, draft / "best", is_seen=False)
    say(f"Wrote {folder}")
    for reason in search.failed:
        say(f"Left out {reason}")
    if search.failed and not search.allows_failures:
        raise JobsFailed("; ".join(search.failed))
    return folder


def _draw_again(command: Command, origin: dict[str, Any]) -> Path:
    experiment, file, everything, runs = _runs_named_by(command)
    folder = output_folder([experiment], command, _reading_in_name(experiment, runs))
    record = provenance.beside(file, origin)
    is_all = len(runs) == len(everything)
    if (folder / "runs.csv").resolve() == file.resolve() and not is_all:
        raise InputError(f"{file} would lose some of its rows; choose another `out`")
    with rewriting(folder) as draft:
        write_folder(draft, file if is_all else runs, record)
        draw_outputs(experiment, with_distinct_seeds(runs, file), draft)
    rows = count(len(runs), "row") if is_all else f"{len(runs):,} of the {len(everything):,} rows"
    say(f"Wrote {folder}, from {rows} of {file}")
    _name_the_closer_reading(command, runs)
    return folder


def _reading_in_name(experiment: Experiment, runs: DataFrame) -> list[str]:
    """The settings that make these runs' reading, unless it is the experiment's own."""
    from experiments.analysis.paper import design

    stated = nested(experiment.parts[0].settings).get("agents", {})
    return design.settings_of_reading(runs, stated)


def _runs_named_by(command: Command) -> tuple[Experiment, Path, DataFrame, DataFrame]:
    """The experiment, the file that ``runs`` names, all of its runs, and the experiment's."""
    drawing = {"exp", "title", "outputs", "imports", *OPTION_KEYS} - {"code"}
    for key in [*command.swept, *command.searched, *sorted(command.choices.keys() - drawing)]:
        raise InputError(f"runs= draws one experiment's runs as they are; leave out {key}")
    experiment = _with_known_outputs(outline(command, command.shared))
    given = command.options.runs or Path()
    named = given / experiment.name  # as in runs=results/published
    everything = read_runs(file := runs_file_at(named if any(named.glob("runs.csv*")) else given))
    if "experiment" not in everything:
        raise InputError(f"{file}, line 1: of its columns, none is experiment")
    held = everything["experiment"].astype(str)
    runs = everything[held.isin({part.experiment for part in experiment.parts})]
    if runs.empty:
        others = ", ".join(held.unique()) or "none"
        raise InputError(f"{file} has no run of {experiment.name}; it has: {others}")
    return experiment, file, everything, without_repeated_runs(runs, file)


def publish(chosen: Sequence[str], words: Sequence[str], to: Path, config_dir: Path | None) -> int:
    """Replace these experiments' folders under ``to``. Returns the bytes that it then holds."""
    typed = ["publish", *published.public_words([*chosen, *words])]
    if any("hydra.run.dir" in word for word in words):
        raise InputError("hydra.run.dir has no effect on publish: write --to DIR")
    commands = [Command([f"exp={name}", *words], False, config_dir) for name in chosen]
    for command in commands:
        if command.options.code:
            raise InputError("publish takes no `code`: only the runs of today's code are published")
        if command.multirun:
            raise InputError("a sweep cannot be published: write its values as lists, for a grid")
    # The bare names, whatever the settings: those are in the provenance, and may hold paths.
    writers: dict[str, Callable[[Path], None]] = {}
    with ExitStack() as stack:
        for command in commands:
            if command.options.runs:
                name = outline(command, command.shared).name
                writers[name] = partial(_publish_again, command, typed)
            else:
                (job,) = (work := stack.enter_context(Work(command, typed))).plan()
                writers[job.name] = partial(_solve_and_publish, work, job)
        published.check_replaceable(to, list(writers))
        return published.replace_folders(to, writers)


def _solve_and_publish(work: Work, job: Experiment, folder: Path) -> None:
    say(f"{job.name}:")
    with work:
        if failed := work.solve([job]):
            raise published.NotPublished(f"{job.name} failed: {failed['']}")
    runs = published.public_runs(table(job.points, stored := work.stored([job])))
    record = published.public_provenance(work.provenance([job], stored))
    write_folder(folder, runs, record, published.RUNS)
    draw_outputs(job, runs, folder)


def _publish_again(command: Command, typed: Sequence[str], folder: Path) -> None:
    experiment, file, everything, runs = _runs_named_by(command)
    record = provenance.beside(file, provenance.origin(typed))
    if was_published := file.suffix == ".gz" and "host" not in everything:
        runs = everything
    else:
        runs = published.public_runs(runs)
        record.pop("command", None)
    record = published.public_provenance(record)
    write_folder(folder, file if was_published else runs, record, published.RUNS)
    draw_outputs(experiment, with_distinct_seeds(runs, file), folder)


def output_folder(jobs: Sequence[Experiment], command: Command, also: Sequence[str] = ()) -> Path:
    """``out/NAME`` for the plain experiment; other settings, and ``also``, add to the name."""
    if folder := command.folder:
        if (folder / "config.yaml").exists() and not (folder / "provenance.json").exists():
            raise InputError(
                f"the output would replace {folder / 'config.yaml'}; name another folder"
            )
        return folder
    paths = dict.fromkeys(job.path for job in jobs)
    name = ",".join(path.stem for path in paths)
    taken = [*files.experiments_in([files.BUILT_IN]), *_RESERVED_FOLDERS]
    if any(path.parent != files.BUILT_IN and path.stem.lower() in taken for path in paths):
        name += "--own"
    return place_for(
        folder_name("--".join([name, *also, *command.described()])), command.options.out
    )


def table_of_jobs(jobs: Sequence[Experiment], runs: Runs) -> DataFrame:
    tables = [table(job.points, runs).assign(job=job.label) for job in jobs]
    return exactly_joined([each for each in tables if len(each)])


def write_folder(
    folder: Path, runs: DataFrame | Path, record: dict[str, Any], name: str = "runs.csv"
) -> None:
    """The runs and their provenance. A file of runs is copied, so that not a digit changes."""
    folder.mkdir(exist_ok=True)
    if isinstance(runs, Path):
        opener: Any = open if runs.suffix != ".gz" or name.endswith(".gz") else gzip.open
        with opener(runs, "rb") as source, (folder / name).open("wb") as copy:
            shutil.copyfileobj(source, copy)
    else:
        write_runs(runs, folder / name)
    provenance.write(record, folder)


def draw_outputs(
    experiment: Experiment | None, runs: DataFrame, folder: Path, is_seen: bool = True
) -> None:
    """The experiment's outputs, or else a summary."""
    console = Console() if is_seen else Console(file=io.StringIO())
    if experiment is None:
        return analysis.write_outputs([], runs, folder, console)
    with _importing_for(experiment):
        return analysis.write_outputs(names(experiment.outputs), runs, folder, console)


def _with_known_outputs(experiment: Experiment) -> Experiment:
    try:
        listed = names(replace(experiment.outputs, file=None))
        with _importing_for(experiment):
            analysis.check_outputs(listed)
    except InputError as error:
        raise experiment.outputs.error(str(error)) from None
    return experiment


def _importing_for(experiment: Experiment) -> AbstractContextManager[None]:
    """A user's output makes no run, so it is called here, but as its file is now."""
    is_own = any(map(is_target, names(experiment.outputs)))
    return Importer(experiment.folders).active() if is_own else nullcontext()
