"""A point of a grid: all that decides its runs, its id and seeds, and solving one of them."""

import copy
import hashlib
import json
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

from alife_csp import Params
from alife_csp.problem import Problem
from experiments import solvers
from experiments.planning.problems import Recipe
from experiments.solvers.contract import Row, checked, extended
from experiments.solvers.memory import with_peak_bytes
from experiments.user_code.code import Code, Folders
from experiments.user_code.importing import is_target

SEED_RANGE = 2**36  # eleven digits, which a spreadsheet shows and saves in full
_OURS = Code()

PointKey = tuple[str, str, Folders]


@dataclass(frozen=True)
class Point:
    """The repeats of one setup. Equal points have one ``id``, whatever experiment they are in."""

    problem: Recipe
    agents: dict[str, Any]  # what differs from Params(), or from Params.tuned if `tuned`
    tuned: bool
    solver: str
    solver_options: dict[str, Any]
    max_steps: int | None
    time_limit: float | None
    peak_memory: bool = False
    base_seed: int = 0
    # These are no part of its id.
    repeats: int = 1
    code: Code = _OURS
    experiment: str = ""
    scenario: str = ""
    variant: str = ""

    # Each digest leaves out what its users should have in common. All solvers meet the same
    # instances, and a larger budget carries the same run further.
    @cached_property
    def _instances(self) -> str:
        return _digest(self.base_seed, self.problem.identity())

    @cached_property
    def _search(self) -> str:
        return _digest(self._instances, self.agents, self.tuned, self.solver, self.solver_options)

    @cached_property
    def id(self) -> str:
        return _digest(self._search, self.max_steps, self.time_limit, self.peak_memory)[:20]

    @property
    def key(self) -> PointKey:
        """Points with the same key have the same runs. Other folders may hold other data."""
        return self.id, self.code.key, self.code.folders

    def seed(self, repeat: int) -> int:
        return (int(self._search, 16) + repeat) % SEED_RANGE

    def problem_seed(self, repeat: int) -> int | None:
        if not self.problem.is_drawn_anew:
            return self.problem.options.get("seed")
        return (int(self._instances, 16) + repeat) % SEED_RANGE

    @property
    def name(self) -> str:
        return "/".join(filter(None, (self.scenario, self.experiment, self.variant)))

    def __str__(self) -> str:
        return f"{self.name}, {self.problem}"

    def params(self, problem: Problem) -> Params:
        if self.tuned:
            return replace(Params.tuned(problem), **self.agents)
        return Params(**self.agents)

    def wanted_code(self, imports: tuple[str, ...], folders: Folders) -> Code:
        """Which of the user's code it needs, before anyone has looked what that is."""
        functions = tuple(filter(is_target, (self.solver, self.problem.kind)))
        extras = self.agents.get("extra_weights")
        behaviours = tuple(sorted(extras)) if isinstance(extras, dict) else ()
        return Code(functions, behaviours, imports, folders) if functions or behaviours else _OURS

    def solve(self, seed: int, problem_seed: int | None) -> tuple[Problem, Params, list[Row]]:
        """One run, within `Code.loaded`. What the solver does to its arguments harms no other."""
        is_own = is_target(self.solver)
        run = self.code.function(self.solver) if is_own else solvers.load(self.solver).run
        make = self.problem.build if self.solver == "alife" else self.problem.own_copy
        given = make(problem_seed, self.code)
        problem = self.problem.build(problem_seed, self.code)  # for the checker
        params = self.params(problem)
        budget: dict[str, Any] = {"max_steps": self.max_steps, "time_limit": self.time_limit}
        options = copy.deepcopy(self.solver_options)
        call = partial(run, given, params, seed=seed, **budget, **options)
        returned, peak = with_peak_bytes(call) if self.peak_memory else (call(), None)
        rows = checked(returned, self.solver, problem)
        if self.peak_memory:
            rows = [extended(row, {"peak_bytes": peak}) for row in rows]
        return problem, params, rows

    def dry_run(self, code: Code, with_our_solver: bool = False) -> None:
        """A brief call of ``code``, for what it reads, imports and compiles."""
        brief = replace(self, problem=self.problem.tiny(), code=code, max_steps=2, time_limit=1.0)
        # The solver may refuse the tiny problem, yet take the real one. If not, the run will say.
        with suppress(Exception, SystemExit):
            brief.problem.build(self.problem_seed(0), code)
            if with_our_solver or is_target(self.solver):
                brief.solve(0, self.problem_seed(0))


Todo = list[tuple[Point, list[int]]]  # points, each with the repeats to solve


def size(todo: Todo) -> int:
    return sum(len(repeats) for _, repeats in todo)


def distinct(points: Iterable[Point]) -> list[Point]:
    """One of each set of equal points: that with the most repeats."""
    found: dict[PointKey, Point] = {}
    for point in points:
        if point.key not in found or found[point.key].repeats < point.repeats:
            found[point.key] = point
    return list(found.values())


def _digest(*values: Any) -> str:
    return hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()
