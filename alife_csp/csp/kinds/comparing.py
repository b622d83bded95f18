"""Terms that are equal, different or in order, and sums and counts that meet a bound."""

import operator
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from itertools import chain, combinations, pairwise

from alife_csp.csp.constraints import AllDifferent, Bound, Kind, Part, ValueOf, same_length
from alife_csp.csp.expressions import (
    Expr,
    Term,
    Terms,
    all_of,
    among,
    any_of,
    as_value,
    is_same,
    names_in,
    total,
)
from alife_csp.csp.limits import check_decomposition_size
from alife_csp.csp.scope import Scope
from alife_csp.csp.wording import written
from alife_csp.errors import InputError

MAX_HELPER_WIDTH = 10_000  # a term with more values is compared with each other term instead


@dataclass(frozen=True)
class DifferentExpressions(Kind):
    """All-different, where some terms have several variables."""

    terms: Terms
    except_values: frozenset[Hashable] = frozenset()

    def holds(self, value: ValueOf) -> bool:
        counted = [taken for taken in value(self.terms) if taken not in self.except_values]
        return len(set(counted)) == len(counted)

    def decompose(self, scope: Scope) -> Iterator[Part]:
        terms = list(self.terms)
        for position, term in enumerate(self.terms):
            if len(set(names_in(term))) > 1 and scope.is_numeric(term):
                low, high = scope.bounds(term)
                if high - low < MAX_HELPER_WIDTH:
                    terms[position] = scope.helper(range(low, high + 1))
                    yield Expr("eq", (terms[position], term))
        yield AllDifferent(tuple(terms), self.except_values)

    def __str__(self) -> str:
        return f"all_different({written(self.terms)})"


@dataclass(frozen=True)
class DifferentLists(Kind):
    """No two lists take the same tuple of values, `except_tuples` aside."""

    lists: tuple[Terms, ...]
    except_tuples: tuple[Terms, ...] = ()

    def __post_init__(self) -> None:
        same_length("the lists and their exceptions", *self.lists, *self.except_tuples)

    def holds(self, value: ValueOf) -> bool:
        counted = [taken for taken in value(self.lists) if taken not in value(self.except_tuples)]
        return len(set(counted)) == len(counted)

    def decompose(self, scope: Scope) -> Iterator[Part]:
        check_decomposition_size(
            len(self.lists) * sum(map(len, self.lists)) * (1 + len(self.except_tuples)) // 2
        )
        for a, b in combinations(self.lists, 2):
            exemptions = [all_of(_each("eq", a, excepted)) for excepted in self.except_tuples]
            yield any_of([*_each("ne", a, b), *exemptions])


@dataclass(frozen=True)
class AllEqual(Kind):
    """The terms take one value, `except_values` aside."""

    terms: Terms
    except_values: Terms = ()

    def holds(self, value: ValueOf) -> bool:
        return len(set(value(self.terms)) - set(value(self.except_values))) <= 1

    def decompose(self, scope: Scope) -> Iterator[Part]:
        if not self.except_values:
            yield from _each("eq", self.terms[:-1], self.terms[1:])
            return
        check_decomposition_size(len(self.terms) ** 2)
        for pair in combinations(self.terms, 2):
            yield any_of([Expr("eq", pair), *(among(term, self.except_values) for term in pair)])


@dataclass(frozen=True)
class Ordered(Kind):
    """Each term, plus its length if there are any, compares with the next by `op`."""

    terms: Terms
    op: str
    lengths: Terms | None = None

    def __post_init__(self) -> None:
        if self.lengths is not None and len(self.lengths) != len(self.terms[1:]):
            raise InputError(
                f"{len(self.terms)} ordered terms need {len(self.terms[1:])} lengths, "
                f"not {len(self.lengths)}"
            )

    def holds(self, value: ValueOf) -> bool:
        taken, compare = value(self.terms), getattr(operator, self.op)
        lengths = value(self.lengths) if self.lengths else [0] * len(taken)
        return all(compare(a + lengths[i], b) for i, (a, b) in enumerate(pairwise(taken)))

    def decompose(self, scope: Scope) -> Iterator[Part]:
        for i, (a, b) in enumerate(pairwise(self.terms)):
            yield Expr(self.op, (total((a, self.lengths[i])) if self.lengths else a, b))


@dataclass(frozen=True)
class Lex(Kind):
    """Each list compares with the next by `op`, in lexicographic order."""

    lists: tuple[Terms, ...]
    op: str

    def __post_init__(self) -> None:
        same_length("the lists of a lex constraint", *self.lists)

    def holds(self, value: ValueOf) -> bool:
        return all(getattr(operator, self.op)(a, b) for a, b in pairwise(value(self.lists)))

    def decompose(self, scope: Scope) -> Iterator[Part]:
        for a, b in pairwise(self.lists):
            yield Expr(self.op, (Expr("first", _each("sub", a, b) or [0]), 0))


@dataclass(frozen=True)
class Precedence(Kind):
    """A value occurs only after the one before it has. If `covered`, all of them occur."""

    terms: Terms
    values: Terms
    covered: bool = False

    def __post_init__(self) -> None:
        if len(set(self.values)) < len(self.values):
            raise InputError(f"the values of a precedence must differ: {written(self.values)}")

    def holds(self, value: ValueOf) -> bool:
        taken, values = value(self.terms), value(self.values)
        if self.covered and not set(values) <= set(taken):
            return False
        return all(a in taken[: taken.index(b)] for a, b in pairwise(values) if b in taken)

    def decompose(self, scope: Scope) -> Iterator[Part]:
        check_decomposition_size(2 * len(self.terms) * len(self.values))
        for a, b in pairwise(self.values):
            # 1 where a term is a, and -1 where it is b. The first that is not 0 must be 1.
            signs = [Expr("eq", (term, a)) - Expr("eq", (term, b)) for term in self.terms]
            yield Expr("first", signs or [0]) >= 0
        if self.covered:
            for each in self.values:
                yield any_of(Expr("eq", (term, each)) for term in self.terms)


def _each(op: str, a: Terms, b: Terms) -> list[Term]:
    return [Expr(op, pair) for pair in zip(a, b, strict=True)]


# While at most this many terms share a value, single moves can lower the number of distinct values.
MAX_TERMS_PER_VALUE = 3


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
        check_decomposition_size(len(self.terms) * len(self.values))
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
        is_tight = is_ceiling and (
            len(self.terms) > MAX_TERMS_PER_VALUE * max(scope.bounds(limit)[0], 1)
        )
        if not is_tight or max(map(scope.count_values, self.terms)) > MAX_HELPER_WIDTH:
            yield self.bound.on(self._count(scope))
            return
        # While many terms share a value, no single move lowers the count. Helper variables choose
        # which values may be used, so that moving even one term to such a value is progress.
        at_most = self._switch_values if self._has_many_terms(scope) else self._choose_values
        yield from at_most(Expr("sub", (limit, 1)) if op == "lt" else limit, scope)
        if op == "eq":
            yield self._count(scope) >= limit

    def _has_many_terms(self, scope: Scope) -> bool:
        return len(self.terms) > max(map(scope.count_values, self.terms), default=0)

    def _count(self, scope: Scope) -> Expr:
        terms = self.terms
        if self._has_many_terms(scope):
            return total(map(any_of, self._uses(scope)))
        # The terms are few: count those that bring a new value.
        check_decomposition_size(len(terms) ** 2 // 2)
        seen = (Expr("set", self.except_values + terms[:i]) for i in range(len(terms)))
        return total(Expr("notin", pair) for pair in zip(terms, seen, strict=True))

    def _switch_values(self, limit: Term, scope: Scope) -> Iterator[Part]:
        """A helper for each value says whether it may be used, and at most `limit` may."""
        switches = []
        for uses in self._uses(scope):
            switches.append(scope.helper((0, 1)))
            yield from (use.implies(switches[-1]) for use in uses)
        yield total(switches) <= limit

    def _choose_values(self, limit: Term, scope: Scope) -> Iterator[Part]:
        """`limit` helpers each choose a value, and every term must take one of those."""
        values = list(dict.fromkeys(chain.from_iterable(map(scope.values, self.terms))))
        fewest, most = scope.bounds(limit)
        most = min(most, len(self.terms), len(values))
        check_decomposition_size(len(self.terms) * most)
        chosen = [scope.helper(values) for _ in range(most)]
        certain = max(fewest, 0)  # the later helpers count only if a variable limit reaches them
        yield Expr("ge", (limit, 0))
        for term in self.terms:
            ways = [among(term, [*self.except_values, *chosen[:certain]])]
            for place in range(certain, most):
                ways.append(Expr("eq", (term, chosen[place])) & Expr("gt", (limit, place)))
            yield any_of(ways)

    def _uses(self, scope: Scope) -> Iterator[list[Expr]]:
        """Yield, for each value that is not excepted, the conditions that each term takes it."""
        for each, positions in scope.positions_by_value(self.terms).items():
            if not any(is_same(as_value(each), other) for other in self.except_values):
                yield [Expr("eq", (self.terms[i], each)) for i in positions]
