"""The agents, with a count of how often row-mates stand on the same cell (§3.1.3)."""

import numpy as np

from alife_csp import ALifeSystem, Group, InputError, Params
from alife_csp.problem import Problem
from experiments.solvers.alife import row, set_up
from experiments.solvers.contract import Row, extended


def run(
    problem: Problem, params: Params, *, seed: int, max_steps: int | None, time_limit: float | None
) -> list[Row]:
    """Search once. Sum, over the steps, the pairs of row-mates and the pairs on one cell."""
    if params.run_num != 1 or params.row_num == 1:
        raise InputError("alife_sharing needs run_num=1, and more than one agent a row")
    counts = np.zeros(2, np.int64)

    def count(system: ALifeSystem) -> None:
        if system.progress.steps:
            counts[:] += pairs_of_row_mates(system.group)

    system = set_up(problem, params, seed, max_steps, time_limit)
    result = system.solve(max_steps, time_limit, observer=count)
    return [extended(row(result), {"pairs": int(counts[0]), "pairs_on_one_cell": int(counts[1])})]


def pairs_of_row_mates(group: Group) -> tuple[int, int]:
    """Return the number of pairs of row-mates, and the number of those that share a cell."""

    def pairs(places: np.ndarray) -> int:
        sizes = np.unique(places, return_counts=True)[1]
        return int(sizes @ (sizes - 1)) // 2

    return pairs(group.rows), pairs(group.rows * (group.cells.max() + 1) + group.cells)
