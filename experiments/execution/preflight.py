"""The checks that need the solver or the machine, made before any run starts."""

import json
import os

from alife_csp.errors import InputError
from experiments import solvers
from experiments.planning import problems
from experiments.planning.plan import Point
from experiments.storage.collect import Todo

_BYTES_PER_AGENT = 100  # a lower bound: this refuses only what cannot fit


def check_runs(todo: Todo, workers_here: int) -> None:
    """Refuse a point that could only fail. ``workers_here`` is 0 if other machines do the work."""
    seen = set()
    for point, repeats in sorted(todo, key=lambda entry: entry[0].setup.problem["n"], reverse=True):
        try:
            setup = point.setup
            kind = setup.problem["kind"]
            choice = json.dumps([setup.solver, kind, setup.solver_options])
            if choice not in seen:
                solvers.load(setup.solver).check(kind, dict(setup.solver_options))
            seen.add(choice)
            agents = json.dumps([setup.problem, setup.agents if setup.tuned else _rows(point)])
            if agents not in seen:
                _check_problem(point, min(workers_here, len(repeats)))
            seen.add(agents)
        except InputError as error:
            raise InputError(f"{point}: {error}") from None


def _rows(point: Point) -> list[object]:
    return [point.setup.agents.get(name) for name in ("row_num", "extra_weights", "memory")]


def _check_problem(point: Point, at_once: int) -> None:
    from alife_csp.system import check_start

    problem = problems.build(point.setup.problem, point.problem_seed(0))
    params = point.setup.params(problem)
    check_start(problem, params)
    agents = problem.n * (params.row_num if point.setup.solver == "alife" else 1)
    needed, memory = agents * _BYTES_PER_AGENT * at_once, _memory()
    if memory is not None and needed > memory:
        raise InputError(
            f"{at_once} at a time, these runs need over {needed / 1e9:.0f} GB, and this machine "
            f"has {memory / 1e9:.0f} GB; lower n_jobs or n"
        )


def _memory() -> int | None:
    try:
        return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    except (AttributeError, ValueError):  # Windows
        return None
