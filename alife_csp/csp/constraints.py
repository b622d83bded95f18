"""The constraints as they were stated: plain records, made by the methods of `CSP`.

The `Basic` ones are lowered as they are. Every other constraint is a `Kind`, which decomposes.
"""

from __future__ import annotations

import operator
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import MISSING, dataclass, fields, is_dataclass
from enum import Enum
from typing import Any, TypeAlias

import numpy as np

from alife_csp.csp.expressions import Expr, Term, Value, Var
from alife_csp.csp.scope import Scope
from alife_csp.csp.wording import SIGNS, written


class _Wildcard(Enum):
    ANY = "*"

    def __repr__(self) -> str:
        return "ANY"


ANY = _Wildcard.ANY
"""In a tuple of `CSP.allowed` or `CSP.forbidden`, matches every value."""

Rows: TypeAlias = tuple[tuple[Hashable, ...], ...]

ValueOf: TypeAlias = Callable[[Any], Any]
"""Gives the value of a term under an assignment, or the tuple of values of several terms."""


@dataclass(frozen=True, slots=True)
class NotEqual:
    a: Hashable
    b: Hashable

    def __str__(self) -> str:
        return f"{self.a} != {self.b}"


@dataclass(frozen=True, slots=True)
class AllDifferent:
    terms: tuple[Term, ...]
    except_values: frozenset[Hashable] = frozenset()

    def __str__(self) -> str:
        return f"all_different({written(self.terms)})"


@dataclass(frozen=True, slots=True)
class Table:
    names: tuple[Hashable, ...]
    tuples: Rows
    allowed: bool

    def __str__(self) -> str:
        method = "allowed" if self.allowed else "forbidden"
        return f"{method}({_variables(self.names)}, {len(self.tuples):,} tuple(s))"


@dataclass(frozen=True, slots=True)
class Predicate(Table):
    """The table of a function."""

    function_name: str

    def __str__(self) -> str:
        return f"predicate({_variables(self.names)}, {self.function_name})"


@dataclass(frozen=True, slots=True)
class Clause:
    positive: tuple[Hashable, ...]
    negative: tuple[Hashable, ...]

    def __str__(self) -> str:
        return f"clause({_variables(self.positive)}, {_variables(self.negative)})"


@dataclass(frozen=True, slots=True)
class Requirement:
    expression: Term

    def __str__(self) -> str:
        return written(self.expression)


Basic: TypeAlias = NotEqual | AllDifferent | Table | Clause | Requirement


class Kind(ABC):
    """A kind of constraint: a dataclass with these two methods. See docs/kinds.md."""

    @property
    def needs_every_term(self) -> bool:
        """Whether it is violated as soon as any term has no value, as after a division by zero."""
        return True

    @abstractmethod
    def holds(self, value: ValueOf) -> bool:
        """The definition. It judges the answers, so it must not lean on `decompose`."""

    @abstractmethod
    def decompose(self, scope: Scope) -> Iterable[Part]:
        """Conditions and other constraints that can all hold exactly when this one does."""

    def __str__(self: Any) -> str:
        name = re.sub(r"(?<=.)(?=[A-Z])", "_", type(self).__name__).lower()
        given = [getattr(self, each.name) for each in fields(self) if each.default is MISSING]
        shown = (SIGNS.get(it, it) if isinstance(it, str) else written(it) for it in given)
        return f"{name}({', '.join(shown)})"


Part: TypeAlias = Basic | Kind | Term


@dataclass(frozen=True, slots=True)
class Decomposed:
    """The checker judges the `kind`, and the agents search its `parts`."""

    kind: Kind
    parts: tuple[Basic, ...]

    def __str__(self) -> str:
        return str(self.kind)


Constraint: TypeAlias = Basic | Decomposed


@dataclass(frozen=True, slots=True)
class Bound:
    """What a sum, a count or the like must meet.

    `op` is lt, le, ge, gt, eq or ne with a term as `limit`, or in or notin with integers.
    """

    op: str
    limit: Any

    def met_by(self, number: Any, value: ValueOf) -> bool:
        if isinstance(self.limit, range | frozenset):
            return (number in self.limit) == (self.op == "in")
        return bool(getattr(operator, self.op)(number, value(self.limit)))

    def on(self, term: Term) -> Expr:
        """The condition that the term meets the bound."""
        limit = self.limit
        if isinstance(limit, range) and limit:
            inside = Expr("le", (limit[0], term, limit[-1]))
            return inside if self.op == "in" else ~inside
        if isinstance(limit, range | frozenset):
            limit = Expr("set", sorted(limit))
        return Expr(self.op, (term, limit))

    def __str__(self) -> str:
        return f"{SIGNS.get(self.op, self.op)} {written(self.limit)}"


def terms_in(holder: object) -> Iterator[Expr | Var | Value]:
    """The terms, other than integers, anywhere in the fields of a kind."""
    if isinstance(holder, Expr | Var | Value):
        yield holder
    elif isinstance(holder, tuple | list | np.ndarray):
        for each in holder:
            if not isinstance(each, int | str):
                yield from terms_in(each)
    elif is_dataclass(holder):
        yield from terms_in([getattr(holder, each.name) for each in fields(holder)])


def _variables(names: tuple[Hashable, ...]) -> str:
    return written([Var(name) for name in names])
