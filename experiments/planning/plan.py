"""An experiment as a list of grid points, each with its identity and its seeds."""

import hashlib
import json
import re
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

from alife_csp import InputError, Params
from alife_csp.problem import Problem
from experiments.config.parts import Part
from experiments.config.schema import AGENT_DEFAULTS, RUN_KEYS, Runs
from experiments.config.settings import Settings, canonical, nested
from experiments.own_code import OwnCode
from experiments.planning.choices import problem_specs, solver_options, with_own_options
from experiments.planning.experiment import Experiment
from experiments.planning.fingerprint import solver_code
from experiments.planning.grid import MAX_RUNS, Grid
from experiments.planning.problems import ProblemSpec

SEED_RANGE = 2**36  # eleven digits, which a spreadsheet shows and saves in full


@dataclass(frozen=True, slots=True)
class Setup:
    """Everything that decides a run, but for its seeds and the code."""

    problem: ProblemSpec
    agents: dict[str, Any]  # what differs from Params(), or from Params.tuned if `tuned`
    tuned: bool
    solver: str
    solver_options: dict[str, Any]
    max_steps: int | None
    time_limit: float | None
    peak_memory: bool = False
    own_code: OwnCode = field(default_factory=OwnCode)  # where its names are found; in no key

    def params(self, problem: Problem) -> Params:
        if self.tuned:
            return replace(Params.tuned(problem), **self.agents)
        return Params(**self.agents)


@dataclass(frozen=True, slots=True)
class Point:
    """The repeats of one setup. Equal points have one ``id``, whatever experiment they are in."""

    experiment: str
    scenario: str
    variant: str
    setup: Setup
    repeats: int
    base_seed: int
    id: str
    code: str
    first_seed: int
    first_problem_seed: int | None

    def seed(self, repeat: int) -> int:
        return (self.first_seed + repeat) % SEED_RANGE

    def problem_seed(self, repeat: int) -> int | None:
        if self.first_problem_seed is None:
            return self.setup.problem.seed
        return (self.first_problem_seed + repeat) % SEED_RANGE

    @property
    def name(self) -> str:
        return "/".join(filter(None, (self.scenario, self.experiment, self.variant)))

    def __str__(self) -> str:
        return f"{self.name}, {self.setup.problem}"


@dataclass(frozen=True)
class Plan:
    experiment: Experiment
    points: list[Point]


def make_plan(experiment: Experiment) -> Plan:
    experiment = replace(experiment, parts=with_own_options(experiment.parts))
    grids = [Grid(part.settings) for part in experiment.parts]
    planned = sum(
        grid.size * _least_repeats(part) for grid, part in zip(grids, experiment.parts, strict=True)
    )
    refuse_past_limit(planned)
    points: dict[tuple[str, str, str], Point] = {}
    planned = 0
    for part, grid in zip(experiment.parts, grids, strict=True):
        for settings in grid:
            for point in _points_at(part, settings, experiment.own_code):
                # Two includes may lead to the same experiment.
                place = point.name, point.id, point.setup.problem.instance
                twin = points.get(place)
                if twin is None or twin.repeats < point.repeats:
                    points[place] = point
                    planned += point.repeats - (twin.repeats if twin else 0)
                    refuse_past_limit(planned)
    _refuse_what_no_column_shows(points.values())
    return Plan(experiment, list(points.values()))


def _refuse_what_no_column_shows(points: Iterable[Point]) -> None:
    """Outputs split the runs by every other setting, but would pool those that differ in this."""
    measures: dict[str, bool] = {}
    for point in points:
        if measures.setdefault(point.name, point.setup.peak_memory) != point.setup.peak_memory:
            raise InputError(f"{point.name} is included both with and without peak_memory")


def refuse_past_limit(runs: int) -> None:
    if runs > MAX_RUNS:
        raise InputError(f"this plan has at least {runs:,} runs; the limit is {MAX_RUNS:,}")


def _least_repeats(part: Part) -> int:
    repeats = part.settings["repeats",].value
    return max(1, repeats) if isinstance(repeats, int) else 1


def _points_at(part: Part, settings: Settings, own_code: OwnCode) -> Iterator[Point]:
    values = nested({key: canonical(setting.value) for key, setting in settings.items()})
    with _blaming(settings, RUN_KEYS, part):
        runs = Runs(**{name: values[name] for name in RUN_KEYS})
    with _blaming(settings, ["agents"], part):
        agents, tuned = _agents(values.get("agents", {}))
    solver = values["solver"].pop("name")
    with _blaming(settings, ["solver"], part):
        options = solver_options(solver, values["solver"])
    with _blaming(settings, ["problem"], part):
        specs = list(problem_specs(values["problem"], settings))
    for spec in specs:
        budget = runs.max_steps, runs.time_limit
        setup = Setup(spec, agents, tuned, solver, options, *budget, runs.peak_memory, own_code)
        yield _point(part, setup, runs.repeats, runs.seed)


def _point(part: Part, setup: Setup, repeats: int, base_seed: int) -> Point:
    # Each digest leaves out what its users should have in common. All solvers meet the same
    # instances, and a larger budget carries the same run further.
    instance = _digest(base_seed, setup.problem.identity())
    search = _digest(instance, setup.agents, setup.tuned, setup.solver, setup.solver_options)
    behaviours = setup.agents.get("extra_weights", ())
    return Point(
        part.experiment,
        part.scenario,
        part.variant,
        setup,
        repeats,
        base_seed,
        id=_digest(search, setup.max_steps, setup.time_limit, setup.peak_memory)[:20],
        code=solver_code(setup.solver, setup.problem.kind, behaviours),
        first_seed=int(search, 16) % SEED_RANGE,
        first_problem_seed=int(instance, 16) % SEED_RANGE if setup.problem.is_drawn_anew else None,
    )


def _digest(*values: Any) -> str:
    return hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()


@contextmanager
def _blaming(settings: Settings, sections: Collection[str], part: Part) -> Iterator[None]:
    """Add the file and line to a complaint of the library: those of the key that it names."""
    try:
        yield
    except InputError as error:
        words = re.findall(r"\w+", str(error))
        keys = [key for key in settings if key[0] in sections]
        named = [key for key in keys if key[:2][-1] in words] or keys
        if not named or (culprit := settings[named[-1]]).file is None:
            raise
        if culprit.file.built_in:
            raise InputError(f"{part.experiment}: {error}") from None
        raise culprit.error(str(error)) from None


def _agents(given: dict[str, Any]) -> tuple[dict[str, Any], bool]:
    tuned = given.pop("tuned", False)
    if not isinstance(tuned, bool):
        raise InputError(f"tuned must be true or false, not {tuned!r}")
    if tuned:
        return given, True  # these are checked once there is a problem to tune for
    # Leaving the defaults out keeps every seed as it is when Params gains a field.
    params = Params(**given).as_dict()
    return {name: value for name, value in params.items() if value != AGENT_DEFAULTS[name]}, False
