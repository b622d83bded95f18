"""An experiment as a list of grid points, each with its identity and its seeds."""

import hashlib
import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from alife_csp import InputError, Params
from alife_csp.errors import whole_number
from alife_csp.problem import Problem
from experiments import solvers
from experiments.config.compose import Experiment, Part
from experiments.config.files import Key, expand_home
from experiments.config.grid import MAX_RUNS, Grid
from experiments.config.schema import RUN_KEYS, checked, is_number
from experiments.config.settings import Settings, nested
from experiments.planning import problems
from experiments.planning.fingerprint import solver_code

SEED_RANGE = 2**36  # eleven digits, which a spreadsheet shows and saves in full
_DEFAULT_PARAMS = Params().as_dict()


@dataclass(frozen=True, slots=True)
class Setup:
    """Everything that decides a run, but for its seeds and the code."""

    problem: problems.Spec
    agents: dict[str, Any]  # what differs from Params(), or from Params.tuned if `tuned`
    tuned: bool
    solver: str
    solver_options: dict[str, Any]
    max_steps: int | None
    time_limit: float | None
    peak_memory: bool = False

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
            return self.setup.problem.get("seed")
        return (self.first_problem_seed + repeat) % SEED_RANGE

    @property
    def name(self) -> str:
        return "/".join(filter(None, (self.scenario, self.experiment, self.variant)))

    def __str__(self) -> str:
        problem = self.setup.problem
        return f"{self.name}, {problem.get('instance') or 'n=' + str(problem['n'])}"


@dataclass(frozen=True)
class Plan:
    experiment: Experiment
    points: list[Point]
    varied: list[str]  # the columns that tell the points apart


def make_plan(experiment: Experiment) -> Plan:
    grids = [Grid(part.settings) for part in experiment.parts]
    planned = sum(
        grid.size * _least_repeats(part) for grid, part in zip(grids, experiment.parts, strict=True)
    )
    refuse_past_limit(planned)
    points: dict[tuple[str, str], Point] = {}
    planned = 0
    for part, grid in zip(experiment.parts, grids, strict=True):
        for settings in grid:
            for point in _points_at(part, settings):
                # Two includes may lead to the same experiment.
                twin = points.get((point.name, point.id + point.setup.problem.get("path", "")))
                if twin is None or twin.repeats < point.repeats:
                    points[point.name, point.id + point.setup.problem.get("path", "")] = point
                    planned += point.repeats - (twin.repeats if twin else 0)
                    refuse_past_limit(planned)
    labels = [
        label
        for label in ("experiment", "scenario", "variant")
        if len({getattr(part, label) for part in experiment.parts}) > 1
    ]
    axes = [column_of(key) for grid in grids for key in grid.axes]
    return Plan(experiment, list(points.values()), list(dict.fromkeys(labels + axes)))


def refuse_past_limit(runs: int) -> None:
    if runs > MAX_RUNS:
        raise InputError(f"this plan has at least {runs:,} runs; the limit is {MAX_RUNS:,}")


def column_of(key: Sequence[str]) -> str:
    """The column of runs.csv that shows a config key."""
    renamed = {
        ("seed",): "base_seed",
        ("exp",): "experiment",
        ("problem", "kind"): "problem",
        ("problem", "seed"): "problem_seed",
        ("problem", "path"): "instance",
        ("solver", "name"): "solver",
    }
    return renamed.get(tuple(key[:2]), key[:2][-1])


def _least_repeats(part: Part) -> int:
    repeats = part.settings["repeats",].value
    return max(1, int(repeats)) if is_number(repeats) else 1


def _points_at(part: Part, settings: Settings) -> Iterator[Point]:
    run = {name: checked(name, settings[name,], rule) for name, rule in RUN_KEYS.items()}
    if run["max_steps"] is None and run["time_limit"] is None:
        raise settings["max_steps",].error("every run needs a budget: set max_steps or time_limit")
    values = nested({key: _canonical(setting.value) for key, setting in settings.items()})
    with _blaming(settings, "agents", part):
        agents, tuned = _agents(values.get("agents", {}))
    solver = values["solver"].pop("name")
    with _blaming(settings, "solver", part):
        options = _solver_options(solver, values["solver"])
    with _blaming(settings, "problem", part):
        specs = list(_problems(values["problem"], settings))
    for spec in specs:
        budget = run["max_steps"], run["time_limit"]
        setup = Setup(spec, agents, tuned, solver, options, *budget, run["peak_memory"])
        yield _point(part, setup, run["repeats"], run["seed"])


def _point(part: Part, setup: Setup, repeats: int, base_seed: int) -> Point:
    # Each digest leaves out what its users should have in common. All solvers meet the same
    # instances, and a larger budget carries the same run further.
    instance = _digest(base_seed, problems.identity(setup.problem))
    search = _digest(instance, setup.agents, setup.tuned, setup.solver, setup.solver_options)
    drawn_anew = problems.is_drawn_anew(setup.problem)
    return Point(
        part.experiment,
        part.scenario,
        part.variant,
        setup,
        repeats,
        base_seed,
        id=_digest(search, setup.max_steps, setup.time_limit, setup.peak_memory)[:20],
        code=solver_code(setup.solver, setup.problem["kind"]),
        first_seed=int(search, 16) % SEED_RANGE,
        first_problem_seed=int(instance, 16) % SEED_RANGE if drawn_anew else None,
    )


def _digest(*values: Any) -> str:
    return hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()


def _canonical(value: Any) -> Any:
    """1, 1.0 and 1e0 are one setting, so they share their runs."""
    return int(value) if isinstance(value, float) and value.is_integer() else value


@contextmanager
def _blaming(settings: Settings, section: str, part: Part) -> Iterator[None]:
    """Add the file and line to a complaint of the library, if it names one of our keys."""
    try:
        yield
    except InputError as error:
        message = str(error)
        keys: list[Key] = [key for key in settings if key[0] == section]
        named = [key for key in keys if key[1] in message.replace(",", " ").split()] or keys
        if not named or settings[named[-1]].file is None:
            raise
        if settings[named[-1]].file.built_in:  # type: ignore[union-attr]
            raise InputError(f"{part.experiment}: {message}") from None
        raise settings[named[-1]].error(message) from None


def _agents(given: dict[str, Any]) -> tuple[dict[str, Any], bool]:
    tuned = given.pop("tuned", False)
    if not isinstance(tuned, bool):
        raise InputError(f"tuned must be true or false, not {tuned!r}")
    if tuned:
        return given, True  # these are checked once there is a problem to tune for
    # Leaving the defaults out keeps every seed as it is when Params gains a field.
    params = Params(**given).as_dict()
    return {name: value for name, value in params.items() if value != _DEFAULT_PARAMS[name]}, False


def _solver_options(solver: str, given: dict[str, Any]) -> dict[str, Any]:
    defaults = solvers.default_options(solver)
    for name, value in given.items():
        default = defaults[name]
        same_type = type(value) is type(default) or (is_number(value) and is_number(default))
        if not same_type and default is not None and value is not None:
            raise InputError(f"{name} must be a value like {json.dumps(default)}, not {value!r}")
    return {name: _canonical(value) for name, value in defaults.items()} | given


def _problems(given: dict[str, Any], settings: Settings) -> Iterator[problems.Spec]:
    kind = given["kind"]
    needed = "path" if kind == problems.FILES else "n"
    if given.get(needed) is None:
        raise InputError(f"a problem of kind {kind} needs problem.{needed}")
    if kind != problems.FILES:
        whole_number("n", given["n"], 1, 2**63)
        spec = {"kind": kind, "n": given["n"], **problems.default_options(kind), **given}
        if kind == problems.QUEENS:
            problems.build(spec, None)  # costs nothing, and knows the largest board
        yield {name: value for name, value in spec.items() if (name, value) != ("seed", None)}
        return
    path, colors, format = given["path"], given.get("colors"), given.get("format")
    if not isinstance(path, str) or not path or "\0" in path:
        raise InputError(f"path must be a file, a folder or a pattern, not {path!r}")
    if not isinstance(format, str | None):
        raise InputError(f"format must be the name of a format, not {format!r}")
    if isinstance(colors, str):
        colors = settings["problem", "colors"].folder / expand_home(colors)
    elif colors is not None:
        whole_number("colors", colors, 1, 2**63)
    pattern = settings["problem", "path"].folder / expand_home(path)
    yield from problems.instances(pattern, colors, format)
