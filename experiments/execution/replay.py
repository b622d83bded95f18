"""A row of runs.csv as a run that can be solved again, from nothing but that row."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any, Self

import alife_csp
from alife_csp import InputError, Params
from experiments import solvers
from experiments.execution.worker import run_once
from experiments.own_code import OwnCode
from experiments.planning.fingerprint import solver_code
from experiments.planning.plan import Setup
from experiments.planning.problems import ProblemSpec

COMPARED = ("solved", "steps", "actions", "moves", "deaths", "restarts")
_PATIENCE = 10  # a run that beat its time limit may take this many times the limit on a slower day


@dataclass(frozen=True)
class Row:
    """One row of runs.csv, as the run that it describes."""

    cells: dict[str, str]
    setup: Setup

    @classmethod
    def parse(cls, cells: dict[str, str], where: str) -> Self:
        try:
            problem = {"kind": cells["problem"], "n": _value(cells["n"])}
            names = [field.name for field in fields(Params) if field.name in cells]
            own_code = json.loads(cells.get("own_code") or "{}")
            setup = Setup(
                problem=ProblemSpec.from_dict(problem | json.loads(cells["problem_options"])),
                agents={name: _value(cells[name]) for name in names},
                tuned=False,  # the row holds the values that tuning gave
                solver=cells["solver"],
                solver_options=dict(json.loads(cells["solver_options"])),
                max_steps=_value(cells["max_steps"]),
                time_limit=_value(cells["time_limit"]),
                own_code=OwnCode(**{name: tuple(items) for name, items in own_code.items()}),
            )
            int(cells["seed"]), int(cells["run_seq"]), float(cells["seconds"])
        except KeyError as column:
            raise InputError(f"{where}: there is no column {column}") from None
        except (ValueError, TypeError, AttributeError) as error:
            raise InputError(f"{where}: {error}") from None
        return cls(cells, setup)

    def __getitem__(self, column: str) -> Any:
        return _value(self.cells.get(column, ""))

    def __str__(self) -> str:
        name = "/".join(filter(None, map(self.cells.get, ("scenario", "experiment", "variant"))))
        return f"{name}, n={self['n']}, seed {self['seed']}, RunSeq {self['run_seq']}"

    @property
    def stopped_by_clock(self) -> bool:
        spent_steps = self["steps"] is not None and self["steps"] == self.setup.max_steps
        return self.setup.time_limit is not None and not self["solved"] and not spent_steps

    def code_today(self) -> str:
        self.setup.own_code.load()
        behaviours = self.setup.agents.get("extra_weights") or ()
        return solver_code(self.setup.solver, self.setup.problem.kind, behaviours)

    def solve_again(self) -> list[solvers.Row]:
        """Every RunSeq of this row's run."""
        setup = self.setup
        self.setup.own_code.load()
        if setup.time_limit is not None and not self.stopped_by_clock:
            setup = replace(setup, time_limit=setup.time_limit * _PATIENCE)
        problem = setup.problem.build(self["problem_seed"])
        return run_once(setup, problem, setup.params(problem), self["seed"])

    def steps_again(self) -> int:
        """A clock never stops a run at the same place twice, so count to where it stopped."""
        setup = self.setup
        if setup.solver != "alife" or not self["reached"]:
            raise InputError(f"{self}: the time limit ended this run, and that cannot be repeated")
        problem = setup.problem.build(self["problem_seed"])
        system = alife_csp.ALifeSystem(problem, setup.params(problem), seed=self["seed"])
        for _ in range(1, self["run_seq"]):
            system.solve(setup.max_steps, (setup.time_limit or 0) * _PATIENCE)
        return system.solve(max_steps=self["steps"]).steps

    def differences(self, again: Mapping[str, Any]) -> list[str]:
        return [
            f"{name} was {self[name]} and is now {again.get(name)}"
            for name in COMPARED
            if self[name] is not None and self[name] != again.get(name)
        ]


def _value(text: str) -> Any:
    if text.lower() in ("", "true", "false"):  # a spreadsheet saves TRUE and FALSE
        return {"": None, "true": True, "false": False}[text.lower()]
    try:
        value = json.loads(text)
    except ValueError:
        return text
    return int(value) if isinstance(value, float) and value.is_integer() else value
