"""From the arguments of a `CSP`'s methods to terms: which are names, and which constants."""

from collections.abc import Collection, Hashable, Iterable
from numbers import Integral
from typing import Any

import numpy as np

from alife_csp.csp.constraints import Bound
from alife_csp.csp.expressions import (
    Expr,
    Term,
    Value,
    Var,
    as_term,
    as_value,
    is_hashable,
    several,
)
from alife_csp.csp.scope import Scope, as_domain
from alife_csp.csp.wording import SIGNS
from alife_csp.errors import InputError

_BY_SIGN = {sign: op for op, sign in SIGNS.items()}


class Operands:
    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._has_integer_names = False
        self._constants: set[Hashable] = set()  # that stood bare where a name could have

    def admit(self, names: Collection[Hashable]) -> None:
        """Refuse new names that an earlier constraint may have meant."""
        for name in self._constants.intersection(names) if self._constants else ():
            raise InputError(
                f"an earlier constraint took {name!r} for a constant, and now it names a variable: "
                f"declare the variable first, or write the constant as Value({name!r})"
            )
        self._has_integer_names |= any(issubclass(t, Integral) for t in set(map(type, names)))

    def names(self, variables: Iterable[Hashable]) -> tuple[Hashable, ...]:
        return tuple(map(self._scope.name, _flat(variables, "names")))

    def variables(self, terms: Iterable[Any], *, numeric: bool = True) -> tuple[Term, ...]:
        """Terms where variables are expected, so that a whole number may be a name."""
        listed: list[Any] = list(_flat(terms, "terms"))
        has_objects = any(isinstance(term, Var | Expr | Value) for term in listed)
        for position, term in enumerate(listed):
            if not isinstance(term, int | np.integer):
                continue
            if self._has_integer_names and not has_objects:
                listed[position] = Var(term)
            elif term in self._scope.domains:
                raise InputError(
                    f"{term} may be a constant or the variable of that name: "
                    f"write Value({term}) or Var({term})"
                )
            else:
                self._constants.add(term)
        return self.numbers(listed, numeric=numeric)

    def numbers(self, terms: Iterable[Any], *, numeric: bool = True) -> tuple[Term, ...]:
        return tuple(self.number(term, numeric=numeric) for term in _flat(terms, "terms"))

    def number(self, term: Any, *, numeric: bool = True) -> Term:
        """A term where a number is expected: a whole number is a constant."""
        scope = self._scope
        if isinstance(term, Var | Expr | Value | Integral | np.bool_):
            return scope.check(as_term(term), numeric=numeric)
        if is_hashable(term) and term not in scope.domains:
            if term in scope.symbols and not numeric:
                self._constants.add(term)
                return Value(term)
            if isinstance(term, float):
                raise InputError(
                    f"{term!r} is not an integer; scale the constraint to whole numbers"
                )
        return scope.check(Var(term), numeric=numeric)

    def values(self, values: Iterable[Any]) -> tuple[Term, ...]:
        """Terms where values are expected: all that is not a `Var` or an `Expr` is a constant."""
        if isinstance(values, set | frozenset):
            values = sorted(values, key=repr)
        terms = map(as_value, several(values, "values"))
        return tuple(self._scope.check(term, numeric=False) for term in terms)

    def constants(self, values: Iterable[Hashable]) -> tuple[Term, ...]:
        return self.values(as_domain(several(values, "values")))

    def is_name(self, thing: object) -> bool:
        return is_hashable(thing) and thing in self._scope.domains

    def bound(self, op: str, limit: Any) -> Bound:
        op = _BY_SIGN.get(op, op)
        if op in SIGNS:
            return Bound(op, self.number(limit))
        if op not in ("in", "notin"):
            raise InputError(f"unknown comparison {op!r}; use {', '.join(_BY_SIGN)}, in, notin")
        if isinstance(limit, range) and limit.step == 1:
            return Bound(op, limit)
        members: tuple[Any, ...] = tuple(as_domain(limit))
        if not all(isinstance(member, Integral) for member in members):
            raise InputError(f"the bound of {op!r} must hold only integers")
        return Bound(op, frozenset(map(int, members)))

    def amount(self, allowed: Any) -> Bound:
        """A number or a term that must be met exactly, or else a range or a set of numbers."""
        return self.bound("in" if isinstance(allowed, range | set | frozenset) else "eq", allowed)


def order(op: str) -> str:
    if _BY_SIGN.get(op, op) not in ("lt", "le", "ge", "gt"):
        raise InputError(f"unknown order {op!r}; use <, <=, >= or >")
    return _BY_SIGN.get(op, op)


def offset(start: object) -> int:
    if not isinstance(start, Integral):
        raise InputError(f"start must be an integer, not {start!r}")
    return int(start)


def _flat(items: Any, what: str) -> Iterable[Any]:
    is_grid = isinstance(items, np.ndarray) and items.dtype == object and items.size
    return items.flat if is_grid and isinstance(items.flat[0], Var | Expr) else several(items, what)
