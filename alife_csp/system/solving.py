"""`solve`: one run of a new system, by one kingdom or by several that race."""

import copy
import logging
import math
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import zip_longest
from typing import Any

from alife_csp import deadline
from alife_csp.compiled.clocks import cpu_clock, wall_clock
from alife_csp.compiled.jit import copied
from alife_csp.compiled.rng import GOLDEN_GAMMA, seeded
from alife_csp.errors import InputError, whole_number
from alife_csp.params import Params
from alife_csp.problem import Problem
from alife_csp.result import Result
from alife_csp.system.alife_system import (
    ALifeSystem,
    Observe,
    Observer,
    check_occasion,
    naming_a_failed_behaviour,
)
from alife_csp.system.start import check_start
from alife_csp.system.supervisor import Supervisor, is_first_wait

PLAIN_SECONDS, MOST_PLAIN_AGENTS = 3.0, 20_000  # for a run that does not wait for the compiler


def solve(
    problem: Problem,
    params: Params | None = None,
    *,
    seed: int | None = 0,
    initial: Any = None,
    max_steps: int | None = None,
    time_limit: float | None = None,
    observer: Observer | None = None,
    observe: Observe = "step",
    workers: int = 1,
) -> Result:
    """Solve a problem once, with a new group. See `ALifeSystem` and `ALifeSystem.solve`.

    Several `workers` are as many independent kingdoms, each with the whole budget and a thread.
    The result is that of the one which needed the least work, with the `seconds` of all.

    >>> from alife_csp import Queens
    >>> result = solve(Queens(100), Params(row_num=1), seed=0)
    >>> result.solved, len(result.assignment)
    (True, 100)
    """
    steps, seconds = deadline.checked_budget(max_steps, time_limit)
    workers = whole_number("workers", workers, 1, deadline.MAX_WORKERS)
    check_occasion(observe)
    sees_the_run = observer is not None and observe != "slice"
    if workers > 1 and sees_the_run:
        raise InputError('an observer of several workers sees only the first; use observe="slice"')
    with deadline.within(seconds - getattr(problem, "closing_seconds", 0)):
        system = ALifeSystem(problem, params, seed=seed, initial=initial)
    if system._obstacle is None and workers > 1:
        check_start(problem, system.params, workers)
        return _race(system, workers, steps, seconds, observer)
    may_hurry = system._obstacle is None and not sees_the_run
    if may_hurry and (result := _without_compiler(system, steps, seconds, observer)):
        return result
    return system.solve(max_steps, time_limit, observer=observer, observe=observe)


def _twin(system: ALifeSystem, index: int) -> ALifeSystem:
    """Another kingdom of a new system. Number 0 has its seed, and so makes the same run."""
    twin, seed = copy.copy(system), (system.seed + index * int(GOLDEN_GAMMA)) % 2**64
    twin._space = copied(system._space)
    twin._world = copied(system._world)._replace(rng=seeded(seed))
    return twin


def _race(
    system: ALifeSystem, workers: int, steps: int, seconds: float, observer: Observer | None
) -> Result:
    began_cpu, began_wall = cpu_clock(), wall_clock()
    kingdoms = [system, *(_twin(system, index) for index in range(1, workers))]
    spent, seconds = cpu_clock() - began_cpu, seconds - (wall_clock() - began_wall)
    for twin in kingdoms[1:]:
        twin._setup = 0.0, system._setup[1]  # it waited for the set-up, but did none
    supervisors = [
        kingdom._begin_run_seq(steps, seconds, its_observer, "slice")
        for kingdom, its_observer in zip_longest(kingdoms, [observer])
    ]
    with naming_a_failed_behaviour(kingdoms):
        winner = _least_work(supervisors)
    spent += sum(each.seconds for each in supervisors)
    return kingdoms[winner]._result(supervisors[winner].solved, spent)


def _least_work(runs: Sequence[Supervisor]) -> int:
    """Run each in a thread, and say which solved it with the least work, or else came nearest.

    One that is behind goes on until it has done as much as the best, so no clock has a say.
    """
    finishes: list[float] = [math.inf]

    def run(one: Supervisor) -> None:
        try:
            one.run(has_lost=lambda: one.work > min(finishes))
        except BaseException:
            finishes.append(-1)  # which stops the others
            raise
        if one.solved:
            finishes.append(one.work)

    runs[0].compile()  # here, where Ctrl-C is heard
    with ThreadPoolExecutor(len(runs)) as pool:
        try:
            others = pool.map(run, runs[1:])
            run(runs[0])
            list(others)
        finally:
            finishes.append(-1)
    ranks = [(0, each.work) if each.solved else (1, each.fewest_violations) for each in runs]
    return ranks.index(min(ranks))


def _without_compiler(
    system: ALifeSystem, steps: int, seconds: float, observer: Observer | None
) -> Result | None:
    """The result of a new system's run, if plain Python has it long before the compiler would."""
    is_small = len(system._space.cells) <= MOST_PLAIN_AGENTS and not system._custom
    if not (is_small and is_first_wait(system._world, system._space)):
        return None
    twin = _twin(system, 0)
    supervisor = twin._begin_run_seq(steps, min(seconds, PLAIN_SECONDS), observer, "slice")
    supervisor.do_without_compiler()
    supervisor.run()
    if supervisor.is_late:
        return None
    logging.getLogger("alife_csp").warning(
        "The solver is not compiled yet, so this run was made in plain Python. "
        "It is the same run, but do not time it."
    )
    return twin._result(supervisor.solved, supervisor.seconds)
