"""Choosing runs of published results to solve again, to catch a drift from the code."""

import random
from collections import defaultdict
from itertools import zip_longest
from pathlib import Path

from alife_csp.errors import InputError
from experiments import solvers
from experiments.execution.replay import Row
from experiments.messages import say
from experiments.own_code import is_target
from experiments.planning.fingerprint import package_version
from experiments.planning.problems import InFile
from experiments.storage.runs_file import read_rows

_QUICK_SECONDS = 0.2

Run = list[Row]  # its RunSeqs


def first_difference(run: Run) -> str | None:
    try:
        again = dict(enumerate(run[0].solve_again(), start=1))
    except InputError as error:
        return f"{run[0]}: it can no longer be run: {error}"
    for row in run:
        if differences := row.differences(again.get(row["run_seq"], {})):
            return f"{row}: {'; '.join(differences)}"
    return None


def repeatable_runs(folder: Path) -> list[list[Run]]:
    """The runs by file, experiment and variant, without those that this machine cannot repeat."""
    strata: dict[tuple[object, ...], dict[tuple[object, ...], Run]] = defaultdict(dict)
    for file in sorted([*folder.glob("runs.csv*"), *folder.glob("*/runs.csv*")]):
        for number, cells in enumerate(read_rows(file), start=1):
            stratum = strata[file, *map(cells.get, ("experiment", "scenario", "variant", "solver"))]
            run = tuple(map(cells.get, ("seed", "instance", "max_steps", "time_limit", "job")))
            stratum.setdefault(run, []).append(Row.parse(cells, f"{file}, row {number}"))
    kept = [[run for run in stratum.values() if _can_repeat(run)] for stratum in strata.values()]
    names = {run[0].setup.solver for stratum in kept for run in stratum}
    installed = set(filter(_is_installed, names))
    for name in sorted(names - installed):
        say(f"Left out the runs of {name}, whose packages are not installed.")
    return [stratum for stratum in kept if stratum and stratum[0][0].setup.solver in installed]


def _is_installed(solver: str) -> bool:
    # A user's solver is loaded with the rest of its run's own code.
    return is_target(solver) or all(map(package_version, solvers.load(solver).packages))


def _can_repeat(run: Run) -> bool:
    problem = run[0].setup.problem
    if isinstance(problem, InFile) and not Path(problem.path).is_file():
        return False
    return not any(row.stopped_by_clock and row["reached"] for row in run)


def sample(strata: list[list[Run]], size: int, rng: random.Random) -> list[Run]:
    """Quick runs, from each stratum in turn. A stratum with none gives its quickest."""

    def seconds(run: Run) -> float:
        return sum(row["seconds"] for row in run)

    drawn = []
    for runs in rng.sample(strata, len(strata)):
        quick = [run for run in runs if seconds(run) <= _QUICK_SECONDS] or [min(runs, key=seconds)]
        drawn.append(rng.sample(quick, min(size, len(quick))))
    return [run for turn in zip_longest(*drawn) for run in turn if run][:size]
