"""The ALife system (§3): a space, a group of agents, and the schedule that runs them."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, Literal

import numpy as np

from alife_csp.compiled.jit import cpu_clock, wall_clock
from alife_csp.engine import loop
from alife_csp.engine.behaviours import BEHAVIOURS
from alife_csp.engine.census import census
from alife_csp.engine.world import COUNTS, new_world
from alife_csp.errors import InputError, real_number, whole_number
from alife_csp.group import Group
from alife_csp.params import Params
from alife_csp.problem import Legend, Problem, Unsatisfiable
from alife_csp.result import Progress, Result
from alife_csp.transfer import seat_group, take_group

DEFAULT_TIME_LIMIT = 60.0
MAX_AGENTS = 100_000_000
MAX_STEPS = 2**60

SLICE_SECONDS = 0.05
FIRST_SLICE_WORK, MAX_SLICE_WORK = 2**19, 2**23

Observer = Callable[["ALifeSystem"], object]
Observe = Literal["step", "move", "slice"]
_PAUSES = {"step": loop.EACH_STEP, "move": loop.EACH_MOVE, "slice": loop.NEVER}


class ALifeSystem:
    """Agents that solve one problem again and again, the survivors of each RunSeq doing the next.

    Without `params`, it uses `Params.tuned(problem)`. With `group`, it starts from those agents
    instead of new ones, and with `keep_positions` also from their cells. The group may come from a
    problem of another size.

    >>> from alife_csp import Queens
    >>> system = ALifeSystem(Queens(50), Params(row_num=3), seed=0)
    >>> first, second = system.solve(), system.solve()
    >>> second.run_seq, second.solved, second.agents < 150
    (2, True, True)
    """

    def __init__(
        self,
        problem: Problem,
        params: Params | None = None,
        *,
        seed: int = 0,
        group: Group | None = None,
        keep_positions: bool = False,
    ) -> None:
        began_cpu, began_wall = cpu_clock(), wall_clock()
        self.problem = problem
        self.params = Params.tuned(problem) if params is None else params
        seed = whole_number("seed", seed, 0, 2**64 - 1)
        check_start(problem, self.params)
        _check_group(group, keep_positions)
        self._run_seq = 0
        self._proof: str | None = None
        try:
            self._space, self._legend = problem.build_space(self.params)
        except Unsatisfiable as proof:
            self._proof = str(proof)
        else:
            self._world = new_world(self.params, list(BEHAVIOURS), self._space, seed, group)
            if group is not None:
                self._world = seat_group(group, self._world, self._space, keep_positions)
                self._world.state.phase = loop.SETTLING
        # RunSeq 1 is charged for the set-up.
        self._setup = (cpu_clock() - began_cpu, wall_clock() - began_wall)

    def solve(
        self,
        max_steps: int | None = None,
        time_limit: float | None = None,
        *,
        observer: Observer | None = None,
        observe: Observe = "step",
    ) -> Result:
        """Run the next RunSeq: place the living agents anew and let them search.

        It ends at a solution, after `max_steps` steps, or after `time_limit` seconds by the wall
        clock. With neither budget, the time limit is 60 s.

        `observer(system)` is called once the agents are placed, and then after every "step",
        "move" or "slice" (a few hundredths of a second). It cannot change the run.
        """
        steps, seconds = _checked_budget(max_steps, time_limit)
        if observe not in _PAUSES:
            raise InputError(f"observe must be one of {', '.join(_PAUSES)}, not {observe!r}")
        (setup_cpu, setup_wall), self._setup = self._setup, (0.0, 0.0)
        self._run_seq += 1
        if self._proof is not None:
            return Result(
                solved=False,
                status="unsatisfiable",
                assignment=None,
                violations=None,
                proof=self._proof,
                run_seq=self._run_seq,
                seconds=setup_cpu,
            )
        self._begin_run_seq()
        return self._search(
            steps, wall_clock() + seconds - setup_wall, setup_cpu, observer, observe
        )

    def solve_all(
        self, max_steps: int | None = None, time_limit: float | None = None
    ) -> list[Result]:
        """Run `params.run_num` RunSeqs, each with this budget; stop after one that fails."""
        results = [self.solve(max_steps, time_limit)]
        while results[-1].solved and len(results) < self.params.run_num:
            results.append(self.solve(max_steps, time_limit))
        return results

    @property
    def progress(self) -> Progress:
        """The counts of the current or last RunSeq."""
        if self._proof is not None or self._run_seq == 0:
            return Progress(run_seq=self._run_seq)
        state = self._world.state
        fewest = int(state["fewest_violations"])
        return Progress(
            **self._counts(),
            living=int(state["living"]),
            violations=int(self._space.violations()),
            fewest_violations=None if fewest == loop.NO_BEST else fewest,
        )

    @property
    def group(self) -> Group:
        """A copy of the living agents, as they stand."""
        self._require_placed()
        return take_group(self._world, self._space)

    @property
    def legend(self) -> Legend:
        """For plots: what the rows and cells stand for. Not public."""
        self._require_placed()
        return self._legend

    def collisions(self, row: int) -> np.ndarray:
        """The collision number of each cell of a row, as in the paper's Figure 1."""
        self._require_placed()
        row = whole_number("row", row, 0, self.problem.n - 1)
        start = self._space.scan(row)
        return self._space.table[start : start + self._space.width(row)].astype(np.int64)

    def _require_placed(self) -> None:
        if self._proof is not None:
            raise InputError(f"there are no agents: {self._proof}")
        if self._world.state.phase < loop.BETWEEN_STEPS:
            raise InputError("the agents are not placed yet; solve(max_steps=0) places them")

    def _begin_run_seq(self) -> None:
        if self._run_seq > 1:
            self._world = self._world._replace(start_cells=np.empty(0, np.int32))
        state = self._world.state
        for name in COUNTS:
            state[name] = 0
        state["phase"] = min(state["phase"], loop.SETTLING)
        state["turn"] = state["first_random_load"] = 0
        state["fewest_violations"] = loop.NO_BEST

    def _search(
        self, steps: int, deadline: float, cpu: float, observer: Observer | None, observe: Observe
    ) -> Result:
        advance = loop.compiled_advance(type(self._space))
        pause = loop.NEVER if observer is None else _PAUSES[observe]
        work = FIRST_SLICE_WORK
        while True:
            began_cpu, began_wall = cpu_clock(), wall_clock()
            outcome = advance(self._world, self._space, steps, work, pause)
            cpu += cpu_clock() - began_cpu
            if outcome == loop.SLICE_OVER:
                too_long = wall_clock() - began_wall > SLICE_SECONDS
                work = work // 2 + 1 if too_long else min(2 * work, MAX_SLICE_WORK)
            if observer is not None and (outcome == loop.PAUSED or observe == "slice"):
                observer(self)
            if outcome in (loop.SOLVED, loop.OUT_OF_STEPS) or wall_clock() >= deadline:
                return self._result(outcome == loop.SOLVED, cpu)

    def _result(self, claimed_solved: bool, seconds: float) -> Result:
        world = self._world
        assignment = violations = None
        if world.state["fewest_violations"] != loop.NO_BEST:
            assignment = self._legend.assignment(world.best)
            violations = self.problem.violations(assignment)
        if claimed_solved and violations != 0:
            raise RuntimeError(
                f"the search ended on an assignment with {violations} violations; "
                "this is a bug in the solver or in a change made to it"
            )
        weight_sums = np.zeros(len(BEHAVIOURS))
        living, random_load = census(world, weight_sums)
        return Result(
            solved=violations == 0,
            status="solved" if violations == 0 else "budget",
            assignment=assignment,
            violations=violations,
            seconds=seconds,
            agents=living,
            random_load_start=float(world.state["first_random_load"]),
            random_load_end=float(random_load),
            mean_weights=dict(
                zip(BEHAVIOURS, (weight_sums / max(living, 1)).tolist(), strict=True)
            ),
            **self._counts(),
        )

    def _counts(self) -> dict[str, Any]:
        return {"run_seq": self._run_seq, **{name: int(self._world.state[name]) for name in COUNTS}}


def solve(
    problem: Problem,
    params: Params | None = None,
    *,
    seed: int = 0,
    max_steps: int | None = None,
    time_limit: float | None = None,
    observer: Observer | None = None,
    observe: Observe = "step",
) -> Result:
    """Solve a problem once, with a new group. The arguments are `ALifeSystem`'s and its `solve`'s.

    >>> from alife_csp import Queens
    >>> result = solve(Queens(100), Params(row_num=1), seed=0)
    >>> result.solved, len(result.assignment)
    (True, 100)
    """
    system = ALifeSystem(problem, params, seed=seed)
    return system.solve(max_steps, time_limit, observer=observer, observe=observe)


def _checked_budget(max_steps: int | None, time_limit: float | None) -> tuple[int, float]:
    if max_steps is None and time_limit is None:
        time_limit = DEFAULT_TIME_LIMIT
    return (
        MAX_STEPS if max_steps is None else whole_number("max_steps", max_steps, 0, MAX_STEPS),
        math.inf if time_limit is None else real_number("time_limit", time_limit, 0),
    )


def check_start(problem: object, params: object) -> None:
    """Refuse a system that could not run, without building it."""
    if not isinstance(problem, Problem):
        raise InputError(f"the problem must be a Queens or a CSP, not {type(problem).__name__}")
    if not isinstance(params, Params):
        raise InputError(f"params must be a Params, not {type(params).__name__}")
    if problem.n * params.row_num > MAX_AGENTS:
        raise InputError(
            f"{problem.n:,} rows of {params.row_num} agents are more than the limit of "
            f"{MAX_AGENTS:,} agents"
        )
    for name in params.extra_weights:
        if name not in BEHAVIOURS:
            raise InputError(f"no behaviour is called {name!r}; there are {', '.join(BEHAVIOURS)}")
    problem.check_params(params)


def _check_group(group: object, keep_positions: bool) -> None:
    if group is None and keep_positions:
        raise InputError("keep_positions needs a group")
    if group is not None and not isinstance(group, Group):
        raise InputError(f"group must be a Group, not {type(group).__name__}; see Group.load")
