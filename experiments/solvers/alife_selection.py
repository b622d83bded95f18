"""The agents, with a second search by the survivors or by a control group, to test selection.

The option ``group`` says who makes the second search:

- survivors: those who survived the first, as in the paper.
- coin: the survivors of a first search in which a coin decided who ate whom.
- fresh: the survivors, with newly drawn weights and CoopVectors.
- best: the survivors, with the weights and CoopVectors of those agents of the first search that
  were least likely to make a random move.
"""

from dataclasses import replace

import numpy as np

from alife_csp import ALifeSystem, Group, InputError, Params
from alife_csp.problem import Problem
from experiments.solvers.alife import NEVER_BEGAN, row
from experiments.solvers.contract import Row, SolverOptions

GROUPS = ("survivors", "coin", "fresh", "best")
SEED_GAP = 2**40  # between the seeds of one run's systems; seed + 1 is the next repeat's


def check(problem_kind: str, options: SolverOptions) -> None:
    if options["group"] not in GROUPS:
        raise InputError(f"group must be one of {', '.join(GROUPS)}, not {options['group']!r}")


def run(
    problem: Problem,
    params: Params,
    *,
    seed: int,
    max_steps: int | None,
    time_limit: float | None,
    group: str,
) -> list[Row]:
    """Return a row for each search. The second always follows `params`, whatever the group."""
    if params.run_num != 2 or params.row_num == 1:
        raise InputError("alife_selection needs run_num=2, and more than one agent a row")
    born = _newborn(problem, params, seed)
    first_rules = replace(params, eating="coin") if group == "coin" else params
    system = ALifeSystem(problem, first_rules, seed=seed + SEED_GAP, group=born)
    first = system.solve(max_steps, time_limit)
    if not first.solved:
        return [row(first), NEVER_BEGAN]
    chosen = system.group
    if group == "fresh":
        chosen = in_place_of(chosen, _newborn(problem, params, seed + 2 * SEED_GAP), by_merit=False)
    if group == "best":
        chosen = in_place_of(chosen, born, by_merit=True)
    second = ALifeSystem(problem, params, seed=seed + 3 * SEED_GAP, group=chosen)
    return [row(first), row(second.solve(max_steps, time_limit))]


def _newborn(problem: Problem, params: Params, seed: int) -> Group:
    system = ALifeSystem(problem, params, seed=seed)
    system.solve(max_steps=0)
    return system.group


def in_place_of(survivors: Group, born: Group, by_merit: bool) -> Group:
    """Return the survivors, with the weights and CoopVectors of agents of the same row of `born`.

    They keep their energy, so nothing else differs. With `by_merit`, a row's agents are taken in
    the order of their chance of a random move, least first.
    """
    chance = born.weights[:, born.behaviours.index("random")] / born.weights.sum(axis=1)
    ranked = np.lexsort((chance, born.rows)) if by_merit else np.arange(len(born))
    place_in_row = np.arange(len(survivors)) - np.searchsorted(survivors.rows, survivors.rows)
    taken = ranked[np.searchsorted(born.rows, survivors.rows) + place_in_row]
    return replace(survivors, weights=born.weights[taken], coop_keys=born.coop_keys[taken])
