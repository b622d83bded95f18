"""The checks that need the solver or the machine, made before any run starts."""

import os

from alife_csp.errors import InputError
from experiments import solvers
from experiments.execution import parcel
from experiments.planning.plan import Point
from experiments.storage.collect import Todo

_BYTES_PER_AGENT = 100  # a lower bound: this refuses only what cannot fit


def check_runs(todo: Todo, workers_here: int) -> None:
    """Refuse a point that could only fail. ``workers_here`` is 0 if other machines do the work."""
    from alife_csp.start import check_start

    built = None
    for point, repeats in sorted(todo, key=_largest_first):
        setup = point.setup
        try:
            with parcel.local(point).opened():
                solvers.load(setup.solver).check(setup.problem.kind, dict(setup.solver_options))
                if built != setup.problem:
                    built, problem = setup.problem, setup.problem.build(point.problem_seed(0))
                check_start(problem, params := setup.params(problem))
            agents = problem.n * (params.row_num if setup.solver == "alife" else 1)
            _check_memory(agents, at_once=min(workers_here, len(repeats)))
        except InputError as error:
            raise InputError(f"{point}: {error}") from None


def _largest_first(entry: tuple[Point, list[int]]) -> tuple[int, str]:
    problem = entry[0].setup.problem
    return -problem.n, repr(problem)


def _check_memory(agents: int, at_once: int) -> None:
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
