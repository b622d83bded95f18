"""``verify``: solve a sample of the published runs again, to catch a drift from the code."""

import random
from collections import defaultdict
from itertools import zip_longest
from pathlib import Path

from alife_csp.errors import InputError
from experiments import solvers
from experiments.commands.replay import Row
from experiments.messages import count, say
from experiments.planning.fingerprint import package_version
from experiments.planning.problems import FILES
from experiments.storage.runs_file import read_rows

_QUICK_SECONDS = 0.2
_DIFFERENCES_SHOWN = 10

Run = list[Row]  # its RunSeqs


def verify(folder: Path, runs: int, seed: int) -> int:
    if runs < 1:
        raise InputError(f"--runs must be 1 or more, not {runs}")
    strata = _repeatable_runs(folder)
    if not strata:
        raise InputError(f"there is nothing to verify: {folder} holds no run that can be repeated")
    sample = _sample(strata, runs, random.Random(seed))
    different = [found for run in sample if (found := _first_difference(run))]
    for difference in different[:_DIFFERENCES_SHOWN]:
        print(difference)
    if different:
        print(f"{len(different)} of {count(len(sample), 'run')} differ from those in {folder}.")
        return 1
    experiments = {run[0]["experiment"] for run in sample}
    print(f"Verified {count(len(sample), 'run')} of {count(len(experiments), 'experiment')}.")
    return 0


def _first_difference(run: Run) -> str | None:
    try:
        again = dict(enumerate(run[0].solve_again(), start=1))
    except InputError as error:
        return f"{run[0]}: it can no longer be run: {error}"
    for row in run:
        if differences := row.differences(again.get(row["run_seq"], {})):
            return f"{row}: {'; '.join(differences)}"
    return None


def _repeatable_runs(folder: Path) -> list[list[Run]]:
    """The runs by file, experiment and variant, without those that this machine cannot repeat."""
    strata: dict[tuple[object, ...], dict[tuple[object, ...], Run]] = defaultdict(dict)
    for file in sorted([*folder.glob("runs.csv*"), *folder.glob("*/runs.csv*")]):
        for number, cells in enumerate(read_rows(file), start=1):
            stratum = strata[file, *map(cells.get, ("experiment", "scenario", "variant", "solver"))]
            run = tuple(map(cells.get, ("seed", "instance", "max_steps", "time_limit", "job")))
            stratum.setdefault(run, []).append(Row.parse(cells, f"{file}, row {number}"))
    names = {run[0].setup.solver for stratum in strata.values() for run in stratum.values()}
    installed = {name for name in names if _is_installed(name)}
    for name in sorted(names - installed):
        say(f"Left out the runs of {name}, whose packages are not installed.")
    kept = [
        [run for run in stratum.values() if run[0].setup.solver in installed and _can_repeat(run)]
        for stratum in strata.values()
    ]
    return [stratum for stratum in kept if stratum]


def _is_installed(solver: str) -> bool:
    return all(map(package_version, getattr(solvers.load(solver), "PACKAGES", ())))


def _can_repeat(run: Run) -> bool:
    problem = run[0].setup.problem
    if problem["kind"] == FILES and not Path(problem["path"]).is_file():
        return False
    return not any(row.stopped_by_clock and row["reached"] for row in run)


def _sample(strata: list[list[Run]], size: int, rng: random.Random) -> list[Run]:
    """Quick runs, from each stratum in turn. A stratum with none gives its quickest."""

    def seconds(run: Run) -> float:
        return sum(row["seconds"] for row in run)

    drawn = []
    for runs in rng.sample(strata, len(strata)):
        quick = [run for run in runs if seconds(run) <= _QUICK_SECONDS] or [min(runs, key=seconds)]
        drawn.append(rng.sample(quick, min(size, len(quick))))
    return [run for turn in zip_longest(*drawn) for run in turn if run][:size]
