"""What a solver is given, and what it gives back."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Protocol, Required, TypedDict, cast

from alife_csp.errors import InputError

if TYPE_CHECKING:
    from alife_csp import Params
    from alife_csp.problem import Problem

SolverOptions = Mapping[str, Any]


class Row(TypedDict, total=False):
    """What one RunSeq measured. Each key becomes a column, and a solver may add its own."""

    solved: Required[bool]
    seconds: Required[float]
    reached: bool  # false for a RunSeq that an unsolved one kept from starting
    status: str
    violations: int | None
    steps: int
    actions: int
    moves: int
    deaths: int
    births: int
    restarts: int


def extended(row: Row, columns: Mapping[str, object]) -> Row:
    """The row, with further columns."""
    return cast(Row, {**row, **columns})


class Run(Protocol):
    """One run, as a row for each RunSeq. The solver's options are further keywords."""

    def __call__(
        self,
        problem: Problem,
        params: Params,
        *,
        seed: int,
        max_steps: int | None,
        time_limit: float | None,
        **options: Any,
    ) -> list[Row]: ...


@dataclass(frozen=True)
class Solver:
    name: str
    module: str
    run: Run
    check: Callable[[str, SolverOptions], None]  # given a kind of problem; raises InputError
    packages: tuple[str, ...]  # the distributions whose versions are part of its code
    defaults: SolverOptions
    required: tuple[str, ...] = ()  # the options that have no default
    takes_any_option: bool = False


def require_queens(solver: str, problem_kind: str) -> None:
    if problem_kind != "queens":
        raise InputError(f"solver {solver} takes only queens, not {problem_kind}")
