"""The solvers that an experiment can run. contract.py says what a solver is.

Solver ``x`` is conf/solver/x.yaml, which holds its options, and the module ``x`` here or in peers/.
That has ``run``, and may have ``check`` and ``PACKAGES``. A name with a dot, such as
``lab.anneal``, is a user's function, whose signature holds its options.
"""

import importlib.util
import inspect
from functools import cache
from typing import Any

from omegaconf import OmegaConf

from alife_csp.errors import InputError, suggest
from experiments import own_code
from experiments.locations import CONF
from experiments.solvers.contract import Row, Run, Solver, SolverOptions

__all__ = ["Row", "Solver", "load", "names"]

_GIVEN = ("seed", "max_steps", "time_limit")


def names() -> list[str]:
    return sorted(path.stem for path in (CONF / "solver").glob("*.yaml"))


def load(name: str) -> Solver:
    return _own(name, own_code.resolve(name)) if own_code.is_target(name) else _built_in(name)


@cache
def _built_in(name: str) -> Solver:
    if name not in names():
        raise InputError(f"unknown solver {name!r}. {suggest(name, names())}")
    is_peer = importlib.util.find_spec(f".{name}", __name__) is None
    members = vars(importlib.import_module(f".peers.{name}" if is_peer else f".{name}", __name__))
    defaults: Any = OmegaConf.to_container(OmegaConf.load(CONF / "solver" / f"{name}.yaml"))
    check, packages = members.get("check", _accept), members.get("PACKAGES", ())
    return Solver(name, members["__name__"], members["run"], check, tuple(packages), defaults)


@cache
def _own(name: str, run: Run) -> Solver:
    signature = inspect.signature(run)
    try:
        given = signature.bind_partial("problem", "params", **dict.fromkeys(_GIVEN)).arguments
    except TypeError:
        raise InputError(
            f"solver {name} must take (problem, params, *, {', '.join(_GIVEN)}), and then its "
            f"options, but takes ({', '.join(signature.parameters)})"
        ) from None
    parameters = signature.parameters.values()
    options = [
        each
        for each in parameters
        if each.name not in given and each.kind not in (each.VAR_KEYWORD, each.VAR_POSITIONAL)
    ]
    return Solver(
        name,
        name.rpartition(".")[0],
        run,
        _accept,
        packages=tuple(getattr(inspect.getmodule(run), "PACKAGES", ())),
        defaults={each.name: each.default for each in options if each.default is not each.empty},
        required=tuple(each.name for each in options if each.default is each.empty),
        takes_any_option=any(each.kind is each.VAR_KEYWORD for each in parameters),
    )


def _accept(problem_kind: str, options: SolverOptions) -> None:
    """The check of a solver that has none."""
