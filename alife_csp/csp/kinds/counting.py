"""Sums and counts."""

import operator
from collections.abc import Iterator
from dataclasses import dataclass

from alife_csp.csp.constraints import Bound, Kind, Part, ValueOf
from alife_csp.csp.expressions import Expr, any_of, as_value, is_same, total
from alife_csp.csp.kinds.shared import Terms, afford, among, outside, same_length, takers
from alife_csp.csp.scope import Scope
from alife_csp.errors import InputError

MAX_SHARERS = 3  # terms to a value, up to which single moves can lower a count of values


@dataclass(frozen=True)
class Linear(Kind):
    """The sum of coefficient × term meets the bound."""

    terms: Terms
    coefficients: Terms
    bound: Bound

    def __post_init__(self) -> None:
        terms, coefficients = len(self.terms), len(self.coefficients)
        if terms != coefficients:
            raise InputError(f"a sum has {terms} terms but {coefficients} coefficients")

    def holds(self, value: ValueOf) -> bool:
        products = map(operator.mul, value(self.coefficients), value(self.terms))
        return self.bound.met_by(sum(products), value)

    def decompose(self, scope: Scope) -> Iterator[Part]:
        pairs = zip(self.coefficients, self.terms, strict=True)
        yield self.bound.on(total(t if is_same(c, 1) else Expr("mul", (c, t)) for c, t in pairs))


@dataclass(frozen=True)
class Count(Kind):
    """The number of terms that take one of the values meets the bound."""

    terms: Terms
    values: Terms
    bound: Bound

    def holds(self, value: ValueOf) -> bool:
        wanted = value(self.values)
        return self.bound.met_by(sum(taken in wanted for taken in value(self.terms)), value)

    def decompose(self, scope: Scope) -> Iterator[Part]:
        wanted = Expr("set", self.values)
        yield self.bound.on(total(Expr("in", (term, wanted)) for term in self.terms))


@dataclass(frozen=True)
class Cardinality(Kind):
    """Each value occurs as often as its bound says. If `closed`, no other value occurs."""

    terms: Terms
    values: Terms
    occurs: tuple[Bound, ...]
    closed: bool = False

    def __post_init__(self) -> None:
        same_length("the values and their occurrences", self.values, self.occurs)

    def holds(self, value: ValueOf) -> bool:
        taken, values = value(self.terms), value(self.values)
        if self.closed and not set(taken) <= set(values):
            return False
        pairs = zip(values, self.occurs, strict=True)
        return all(bound.met_by(taken.count(each), value) for each, bound in pairs)

    def decompose(self, scope: Scope) -> Iterator[Part]:
        afford(len(self.terms) * len(self.values))
        for each, bound in zip(self.values, self.occurs, strict=True):
            yield Count(self.terms, (each,), bound)
        if self.closed:
            yield from (among(term, self.values) for term in self.terms)


@dataclass(frozen=True)
class NValues(Kind):
    """The number of different values, `except_values` aside, meets the bound."""

    terms: Terms
    bound: Bound
    except_values: Terms = ()

    def holds(self, value: ValueOf) -> bool:
        counted = set(value(self.terms)) - set(value(self.except_values))
        return self.bound.met_by(len(counted), value)

    def decompose(self, scope: Scope) -> Iterator[Part]:
        op, limit = self.bound.op, self.bound.limit
        is_ceiling = op in ("le", "lt", "eq")
        if is_ceiling and len(self.terms) > MAX_SHARERS * max(scope.bounds(limit)[0], 1):
            yield from self._at_most(Bound("le" if op == "eq" else op, limit), scope)
            if op == "eq":
                yield self._count(scope) >= limit
        else:
            yield self.bound.on(self._count(scope))

    def _count(self, scope: Scope) -> Expr:
        terms = self.terms
        if len(terms) > max((len(scope.values(term)) for term in terms), default=0):
            return total(map(any_of, self._uses(scope)))
        # The terms are few: count those that bring a new value.
        afford(len(terms) ** 2 // 2)
        return total(outside(term, self.except_values + terms[:i]) for i, term in enumerate(terms))

    def _at_most(self, bound: Bound, scope: Scope) -> Iterator[Part]:
        """While many terms share a value, no single move lowers the count.

        So each value gets a switch, and one that is off drives its terms away one by one.
        """
        switches = []
        for uses in self._uses(scope):
            switches.append(scope.helper((0, 1)))
            yield from (use.implies(switches[-1]) for use in uses)
        yield bound.on(total(switches))

    def _uses(self, scope: Scope) -> Iterator[list[Expr]]:
        """For each value that counts, the conditions that each term takes it."""
        for each, positions in takers(self.terms, scope).items():
            if not any(is_same(as_value(each), other) for other in self.except_values):
                yield [Expr("eq", (self.terms[i], each)) for i in positions]
