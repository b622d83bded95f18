"""``replay``: solve one row of a runs.csv again, from nothing but that row."""

import json
from dataclasses import dataclass, fields, replace
from itertools import islice
from pathlib import Path
from typing import Any, Self

import alife_csp
from alife_csp import InputError, Params
from experiments import solvers
from experiments.execution.worker import run_once
from experiments.messages import say
from experiments.planning import problems
from experiments.planning.fingerprint import solver_code
from experiments.planning.plan import Setup
from experiments.storage.runs_file import read_rows

_COMPARED = ("solved", "steps", "actions", "moves", "deaths", "restarts")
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
            setup = Setup(
                problem=problem | json.loads(cells["problem_options"]),
                agents={name: _value(cells[name]) for name in names},
                tuned=False,  # the row holds the values that tuning gave
                solver=cells["solver"],
                solver_options=dict(json.loads(cells["solver_options"])),
                max_steps=_value(cells["max_steps"]),
                time_limit=_value(cells["time_limit"]),
            )
            int(cells["seed"]), int(cells["run_seq"]), float(cells["seconds"])
        except KeyError as column:
            raise InputError(f"{where}: there is no column {column}") from None
        except (ValueError, TypeError) as error:
            raise InputError(f"{where}: {error}") from None
        if setup.solver not in solvers.names() or problem["kind"] not in problems.kinds():
            raise InputError(
                f"{where}: this version cannot run {setup.solver} on {problem['kind']}"
            )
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

    def solve_again(self) -> list[dict[str, Any]]:
        """Every RunSeq of this row's run."""
        setup = self.setup
        if setup.time_limit is not None and not self.stopped_by_clock:
            setup = replace(setup, time_limit=setup.time_limit * _PATIENCE)
        problem = problems.build(setup.problem, self["problem_seed"])
        return run_once(setup, problem, setup.params(problem), self["seed"])

    def differences(self, again: dict[str, Any]) -> list[str]:
        return [
            f"{name} was {self[name]} and is now {again.get(name)}"
            for name in _COMPARED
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


def replay(file: Path, row: int) -> int:
    if file.is_dir():
        file = next(iter(sorted(file.glob("runs.csv*"))), file / "runs.csv")
    cells = next(islice(read_rows(file), row - 1, None), None) if 0 < row < 2**63 else None
    if cells is None:
        raise InputError(f"{file} has no row {row}; rows count from 1, under the header")
    stored = Row.parse(cells, f"{file}, row {row}")
    if cells.get("code") != (code := solver_code(stored.setup.solver, cells["problem"])):
        say(f"This row was made by code {cells.get('code')}. The solver's code is now {code}.")
    if stored.stopped_by_clock:
        return _replay_to_the_clock(stored)
    again = stored.solve_again()[stored["run_seq"] - 1 :]
    if differences := stored.differences(again[0] if again else {}):
        print(f"{stored}: DIFFERENT: {'; '.join(differences)}")
        return 1
    same = ", ".join(f"{name} {stored[name]}" for name in _COMPARED if stored[name] is not None)
    print(f"{stored}: the same: {same}")
    return 0


def _replay_to_the_clock(stored: Row) -> int:
    """A clock never stops a run at the same place twice, so count to where it stopped instead."""
    setup = stored.setup
    if setup.solver != "alife" or not stored["reached"]:
        raise InputError(f"{stored}: the time limit ended this run, and that cannot be repeated")
    problem = problems.build(setup.problem, stored["problem_seed"])
    system = alife_csp.ALifeSystem(problem, setup.params(problem), seed=stored["seed"])
    for _ in range(1, stored["run_seq"]):
        system.solve(setup.max_steps, (setup.time_limit or 0) * _PATIENCE)
    steps = system.solve(max_steps=stored["steps"]).steps
    verdict = "the same" if steps == stored["steps"] else "DIFFERENT"
    print(f"{stored}: {verdict}: {steps} steps, of {stored['steps']} before the time limit")
    return 0 if steps == stored["steps"] else 1
