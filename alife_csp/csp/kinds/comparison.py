"""Terms, or lists of them, that are equal, different or in order."""

import operator
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from itertools import combinations, pairwise

from alife_csp.csp.constraints import AllDifferent, Kind, Part, ValueOf
from alife_csp.csp.expressions import Expr, Term, all_of, any_of, names_in, total
from alife_csp.csp.kinds.shared import Terms, afford, among, same_length
from alife_csp.csp.scope import Scope
from alife_csp.csp.wording import written
from alife_csp.errors import InputError

MAX_HELPER_WIDTH = 10_000  # a wider expression is compared with each other term instead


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
        afford(len(self.lists) * sum(map(len, self.lists)) * (1 + len(self.except_tuples)) // 2)
        for a, b in combinations(self.lists, 2):
            excuses = [all_of(_each("eq", a, excepted)) for excepted in self.except_tuples]
            yield any_of([*_each("ne", a, b), *excuses])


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
        afford(len(self.terms) ** 2)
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
    """Each list compares with the next by `op`, as words do in a dictionary."""

    lists: tuple[Terms, ...]
    op: str

    def __post_init__(self) -> None:
        same_length("the lists in lexical order", *self.lists)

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
        afford(2 * len(self.terms) * len(self.values))
        for a, b in pairwise(self.values):
            votes = [Expr("eq", (term, a)) - Expr("eq", (term, b)) for term in self.terms]
            yield Expr("first", votes or [0]) >= 0
        for each in self.values if self.covered else ():
            yield any_of(Expr("eq", (term, each)) for term in self.terms)


def _each(op: str, a: Terms, b: Terms) -> list[Term]:
    return [Expr(op, pair) for pair in zip(a, b, strict=True)]
