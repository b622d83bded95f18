"""``publish``: run experiments, and write their results in a form fit to commit."""

import json
import re
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from pandas import DataFrame

from alife_csp.errors import InputError
from experiments.commands.report import Report, describe_origin
from experiments.commands.run import solve_missing
from experiments.config import files
from experiments.messages import say
from experiments.planning.request import Job, Request, parse_request
from experiments.storage.folders import check_writable

MAX_BYTES = 10_000_000
_BY_DEFAULT = ("paper", "sensitivity", "csp", "evolution", "transfer", "ablation")
_ABOUT_THIS_MACHINE = ("out=", "scheduler=", "hydra")


def publish(words: list[str], to: Path, config_dir: Path | None) -> int:
    settings = [word for word in words if "=" in word and not word.startswith("exp=")]
    names = [word.removeprefix("exp=") for word in words if word not in settings]
    known = files.experiments_in(files.search_folders(config_dir))
    requests = [
        parse_request([f"exp={name}", *settings], False, config_dir)
        for name in names or [name for name in _BY_DEFAULT if name in known]
    ]
    for request in requests:
        _check_replaceable(to / _name(request), request)
    check_writable(to)
    public = [word for word in settings if not word.lstrip("+").startswith(_ABOUT_THIS_MACHINE)]
    command = ["publish", *map(_public_word, [*names, *public])]

    for request in requests:
        say(f"{_name(request)}:")
        if failed := solve_missing(request, describe_origin(request, command)):
            say(f"Nothing was published, since {_name(request)} failed: {failed['']}")
            return 1
    # Written aside and moved in at the end, so that a failure leaves the old results whole.
    with tempfile.TemporaryDirectory(prefix=".new-", dir=to) as staging:
        for request in requests:
            report = _PublicReport(request, describe_origin(request, command), codes=None)
            report.write(Path(staging) / _name(request))
        fresh = {folder.name: folder for folder in Path(staging).iterdir()}
        kept = [path for path in to.iterdir() if path.name not in fresh and path != Path(staging)]
        total = sum(map(_bytes_in, [*fresh.values(), *(p for p in kept if p.name[0] != ".")]))
        if total >= MAX_BYTES:
            sizes = ", ".join(f"{n} {_bytes_in(path) / 1e6:.1f} MB" for n, path in fresh.items())
            say(f"Nothing was published: {total / 1e6:.1f} MB is past the 10 MB limit ({sizes}).")
            return 1
        for name, folder in fresh.items():
            shutil.rmtree(to / name, ignore_errors=True)
            folder.rename(to / name)
    say(f"Published {', '.join(sorted(fresh))} to {to}: {total / 1e6:.1f} MB in all.")
    return 0


def _name(request: Request) -> str:
    """The bare name, whatever the settings: they are in the provenance, and may hold paths."""
    return request.jobs[0].plan.experiment.name


def _check_replaceable(folder: Path, request: Request) -> None:
    if request.options.code:
        raise InputError("publish takes no `code`: only the runs of today's code are published")
    if folder.exists() and not (folder / "runs.csv.gz").is_file():
        raise InputError(f"{folder} holds something other than published results; move it first")


def _bytes_in(path: Path) -> int:
    return sum(file.stat().st_size for file in (path, *path.rglob("*")) if file.is_file())


class _PublicReport(Report):
    """A report that is small, and names neither this machine nor its folders."""

    runs_file = "runs.csv.gz"

    def table(self, job: Job) -> DataFrame:
        runs = super().table(job).drop(columns="host")
        for name in ("problem_options", "solver_options"):
            public = {text: json.dumps(_public(json.loads(text))) for text in runs[name].unique()}
            runs[name] = runs[name].map(public)
        for name in runs.columns:
            if re.fullmatch("seconds|mean_.*|random_load_.*", name) and runs[name].dtype == float:
                runs[name] = runs[name].map(lambda x: float(f"{x:.5g}"))  # the rest is noise
        return runs

    def provenance(self, jobs: Sequence[Job]) -> dict[str, Any]:
        record = super().provenance(jobs)
        for source in record["made_by"]:
            source.pop("command", None)  # any command may have made a run, with any address in it
        return _public(record)


def _public(value: Any) -> Any:
    """An absolute path becomes one relative to the working folder, or else a bare name."""
    if isinstance(value, dict):
        return {key: _public(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_public(item) for item in value]
    if isinstance(value, str) and (path := Path(value)).is_absolute():
        return path.relative_to(Path.cwd()).as_posix() if Path.cwd() in path.parents else path.name
    return value


def _public_word(word: str) -> str:
    key, equals, value = word.partition("=")
    return _public(word) if not equals else f"{key}={_public(value)}"
