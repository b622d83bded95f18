"""The ALife system (§3): a space, a group of agents, and the schedule that runs them."""

from __future__ import annotations

import secrets
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, Literal

import numpy as np

from alife_csp import deadline
from alife_csp.compiled.clocks import cpu_clock, wall_clock
from alife_csp.compiled.jit import COMPILING
from alife_csp.compiled.patches import check_unpatched
from alife_csp.engine import custom
from alife_csp.engine.callbacks import NO_BEST
from alife_csp.engine.world import COUNTS, census, new_world
from alife_csp.errors import InputError, whole_number
from alife_csp.group import Group
from alife_csp.params import BUILT_IN_BEHAVIOURS, Params
from alife_csp.problem import Decoder, Problem, Unsatisfiable
from alife_csp.result import Progress, Result
from alife_csp.system.start import (
    cells_of_group,
    cells_of_initial,
    check_group,
    check_start,
    checked_initial,
    custom_behaviours,
    put_group,
    take_group,
)
from alife_csp.system.supervisor import OCCASIONS, Supervisor

MAX_SEED = 2**64 - 1
MAX_REPEATS = 1_000  # known solutions in a row, after which `solutions` expects no other

Observer = Callable[["ALifeSystem"], object]
Observe = Literal["step", "move", "slice"]


class ALifeSystem:
    """Agents that solve one problem again and again, the survivors of each RunSeq doing the next.

    Without `params`, it uses `Params.tuned(problem)`. With `group`, it starts from those agents
    instead of new ones, and with `keep_positions` also from their cells. The group may come from a
    problem of another size. `initial` gives values to start from, for some or all variables.
    With `seed=None` a seed is drawn.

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
        seed: int | None = 0,
        group: Group | None = None,
        keep_positions: bool = False,
        initial: Any = None,
    ) -> None:
        began_cpu, began_wall = cpu_clock(), wall_clock()
        self.problem = problem
        self.params = Params.tuned(problem) if params is None else params
        check_start(problem, self.params)
        check_group(group, self.params, keep_positions, initial)
        initial = {} if initial is None else checked_initial(initial, problem)
        seed = secrets.randbits(32) if seed is None else seed
        self.seed = whole_number("seed", seed, 0, MAX_SEED)
        self._revision, self._run_seq = problem.revision, 0
        self._custom = custom_behaviours(self.params, group)
        self._behaviours = [*BUILT_IN_BEHAVIOURS, *self._custom]
        self._obstacle: Exception | None = None  # why there is no space
        try:
            afresh = group is None and not initial
            self._space, self._decoder = problem.build_space(self.params, afresh=afresh)
        except (Unsatisfiable, deadline.OutOfTime) as obstacle:
            self._obstacle = obstacle.with_traceback(None)
        else:
            self._populate(group, keep_positions, initial)
        # RunSeq 1 is charged for the set-up.
        self._setup = (cpu_clock() - began_cpu, wall_clock() - began_wall)

    def _populate(self, group: Group | None, keep_positions: bool, initial: Any) -> None:
        space, decoder = self._space, self._decoder
        self._world = new_world(self.params, self._behaviours, space, self.seed, group is not None)
        if group is not None:
            put_group(group, self._world, space, self._behaviours)
            if keep_positions:
                self._start_on(cells_of_group(group, space, decoder))
        if initial:
            self._start_on(cells_of_initial(initial, space, decoder))

    def _start_on(self, cells: np.ndarray) -> None:
        self._world = self._world._replace(start_cells=cells)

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
        steps, seconds = deadline.checked_budget(max_steps, time_limit)
        check_occasion(observe)
        if self.problem.revision != self._revision:
            raise InputError(
                "the problem has changed since this system was built; build a new ALifeSystem, "
                "with group=system.group to keep the agents"
            )
        if self._obstacle is not None:
            return self._result_without_search()
        supervisor = self._begin_run_seq(steps, seconds, observer, observe)
        supervisor.compile()
        with naming_a_failed_behaviour([self]):
            supervisor.run()
        return self._result(supervisor.solved, supervisor.seconds)

    def solve_all(
        self, max_steps: int | None = None, time_limit: float | None = None
    ) -> list[Result]:
        """Run `params.run_num` RunSeqs, each with this budget; stop after one that fails."""
        results = [self.solve(max_steps, time_limit)]
        while results[-1].solved and len(results) < self.params.run_num:
            results.append(self.solve(max_steps, time_limit))
        return results

    def solutions(
        self, count: int, max_steps: int | None = None, time_limit: float | None = None
    ) -> list[Result]:
        """Run RunSeqs until they have found `count` different solutions, within one budget.

        There are fewer if the budget ends, or if a thousand RunSeqs in a row find no new one.
        That is no proof that none is left.
        """
        count = whole_number("count", count, 1, deadline.MAX_STEPS)
        steps, seconds = deadline.checked_budget(max_steps, time_limit)
        found: dict[tuple[Any, ...], Result] = {}
        end, repeats = wall_clock() + seconds, 0
        while len(found) < count and repeats < MAX_REPEATS and seconds >= 0:
            result = self.solve(steps, seconds)
            if not result.solved:
                break
            values = result.assignment
            key = tuple(values.values() if isinstance(values, Mapping) else values.tolist())
            repeats = repeats + 1 if key in found else 0
            found.setdefault(key, result)
            steps, seconds = steps - result.steps, end - wall_clock()
        return list(found.values())

    @property
    def progress(self) -> Progress:
        """The counts of the current or last RunSeq."""
        if self._obstacle is not None or self._run_seq == 0:
            return Progress(run_seq=self._run_seq)
        state = self._world.state
        fewest = int(state["fewest_violations"])
        return Progress(
            **self._counts(),
            living=int(state["living"]),
            violations=int(self._space.violations()),
            fewest_violations=None if fewest == NO_BEST else fewest,
        )

    @property
    def group(self) -> Group:
        """A copy of the living agents, as they stand."""
        self._require_placed()
        return take_group(self._world, self._space, self._decoder, self._behaviours)

    @property
    def decoder(self) -> Decoder:
        """For plots: what the rows and cells stand for. Not public."""
        self._require_placed()
        return self._decoder

    def collisions(self, row: int) -> np.ndarray:
        """The collision number of each cell of a row, as in the paper's Figure 1."""
        self._require_placed()
        row = whole_number("row", row, 0, self.problem.n - 1)
        start = self._space.scan(row)
        return self._space.table[start : start + self._space.width(row)].astype(np.int64)

    def _require_placed(self) -> None:
        if self._obstacle is not None:
            raise InputError(f"there are no agents: {str(self._obstacle) or 'the time ran out'}")
        if not self._world.state.placed:
            raise InputError("the agents are not placed yet; solve(max_steps=0) places them")

    def _begin_run_seq(
        self, max_steps: int, seconds: float, observer: Observer | None, observe: Observe
    ) -> Supervisor:
        if COMPILING:  # in plain Python a patch takes effect, and is kept nowhere
            check_unpatched()
        world, state = self._world, self._world.state
        for name, carried in self._custom.items():  # another process may know only the carried one
            function = custom.REGISTERED.get(name, carried)
            address = custom.address_of(name, function, world, self._space)
            world.addresses[self._behaviours.index(name)] = address
        self._run_seq += 1
        if self._run_seq > 1:
            self._start_on(np.empty(0, np.int32))
        for name in (*COUNTS, "first_random_load", "asking"):
            state[name] = 0
        state["max_steps"], state["fewest_violations"] = max_steps, NO_BEST
        world.choices.fill(0)
        (setup_cpu, setup_wall), self._setup = self._setup, (0.0, 0.0)
        supervisor = Supervisor(
            world,
            self._space,
            limit=seconds - setup_wall - self.problem.closing_seconds,
            observe=lambda: observer is None or observer(self),
            watched=0 if observer is None else OCCASIONS[observe],
        )
        supervisor.seconds = setup_cpu
        return supervisor

    def _result(self, solved: bool, seconds: float) -> Result:
        world = self._world
        was_placed = world.state["fewest_violations"] != NO_BEST
        best = self._decoder.assignment(world.best) if was_placed else self.problem.any_assignment()
        violations = self.problem.violations(best)
        if solved and violations != 0:
            raise RuntimeError(
                f"the search ended on an assignment with {violations} violations; "
                "this is a bug in the solver or in a change made to it"
            )
        mean_weights, living, random_load = self._census()
        return Result(
            solved=solved,
            status="solved" if solved else "budget",
            assignment=best,
            violations=violations,
            seed=self.seed,
            seconds=seconds,
            agents=living,
            random_load_start=float(world.state["first_random_load"]),
            random_load_end=float(random_load),
            mean_weights=dict(zip(self._behaviours, mean_weights.tolist(), strict=True)),
            choices=dict(zip(self._behaviours, world.choices.tolist(), strict=True)),
            **self._counts(),
        )

    def _census(self) -> tuple[np.ndarray, int, float]:
        weight_sums = np.zeros(len(self._behaviours))
        living, random_load = census(self._world, weight_sums)
        return weight_sums / max(living, 1), living, random_load

    def _result_without_search(self) -> Result:
        (seconds, _), self._setup = self._setup, (0.0, 0.0)
        self._run_seq += 1
        is_proof = isinstance(self._obstacle, Unsatisfiable)
        assignment = None if is_proof else self.problem.any_assignment()
        return Result(
            solved=False,
            status="unsatisfiable" if is_proof else "budget",
            assignment=assignment,
            violations=None if is_proof else self.problem.violations(assignment),
            proof=str(self._obstacle) if is_proof else None,
            seed=self.seed,
            run_seq=self._run_seq,
            seconds=seconds,
        )

    def _counts(self) -> dict[str, Any]:
        return {"run_seq": self._run_seq, **{name: int(self._world.state[name]) for name in COUNTS}}


def check_occasion(observe: str) -> None:
    if observe not in OCCASIONS:
        raise InputError(f"observe must be one of {', '.join(OCCASIONS)}, not {observe!r}")


@contextmanager
def naming_a_failed_behaviour(systems: list[ALifeSystem]) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        for system in systems:
            if asked := system._world.state.asking:
                cause = str(error) or type(error).__name__
                raise InputError(f"behaviour {system._behaviours[asked]!r}: {cause}") from None
        raise
