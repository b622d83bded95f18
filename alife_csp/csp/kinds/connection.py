"""Terms that point at, or stand for, others."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar, Literal

from alife_csp.csp.constraints import AllDifferent, Bound, Kind, Part, ValueOf
from alife_csp.csp.expressions import Expr, Term
from alife_csp.csp.kinds.shared import Terms, afford
from alife_csp.csp.scope import Scope
from alife_csp.csp.wording import written
from alife_csp.errors import InputError

MAX_LINKED_PAIRS = 4_096  # a longer channel looks its partners up instead

Rank = Literal["any", "first", "last"]


@dataclass(frozen=True)
class Element(Kind):
    """`items[index - start]` meets the bound. By its `rank`, no earlier or later item does."""

    items: Terms
    index: Term
    bound: Bound
    start: int = 0
    rank: Rank = "any"

    def __post_init__(self) -> None:
        if not self.items:
            raise InputError("element needs at least one item")

    @property
    def needs_every_term(self) -> bool:
        return self.rank != "any"

    def holds(self, value: ValueOf) -> bool:
        at = value(self.index) - self.start
        if at not in range(len(self.items)) or not self.bound.met_by(value(self.items[at]), value):
            return False
        rivals = {"any": (), "first": self.items[:at], "last": self.items[at + 1 :]}[self.rank]
        return not any(self.bound.met_by(taken, value) for taken in value(rivals))

    def decompose(self, scope: Scope) -> Iterator[Part]:
        yield _indexes(self.index, self.items, self.start)
        yield self.bound.on(_item(self.items, self.index, self.start))
        for position, item in enumerate(self.items if self.rank != "any" else (), self.start):
            passed_over = Expr("gt" if self.rank == "first" else "lt", (self.index, position))
            yield passed_over.implies(~self.bound.on(item))

    def __str__(self) -> str:
        return f"{written(_item(self.items, self.index, self.start))} {self.bound}"


@dataclass(frozen=True)
class _Extreme(Kind):
    terms: Terms
    bound: Bound

    op: ClassVar[str]
    binds_every_term: ClassVar[tuple[str, str]]

    def __post_init__(self) -> None:
        if not self.terms:
            raise InputError(f"{type(self).__name__.lower()} needs at least one term")

    def decompose(self, scope: Scope) -> Iterator[Part]:
        if self.bound.op in self.binds_every_term:
            yield from map(self.bound.on, self.terms)
        else:
            yield self.bound.on(Expr(self.op, self.terms))


class Minimum(_Extreme):
    """The least of the terms meets the bound."""

    op, binds_every_term = "min", ("ge", "gt")

    def holds(self, value: ValueOf) -> bool:
        return self.bound.met_by(min(value(self.terms)), value)


class Maximum(_Extreme):
    """The greatest of the terms meets the bound."""

    op, binds_every_term = "max", ("le", "lt")

    def holds(self, value: ValueOf) -> bool:
        return self.bound.met_by(max(value(self.terms)), value)


@dataclass(frozen=True)
class Channel(Kind):
    """Where `terms[i]` is j, `inverse[j]` is i. Each list is numbered from its own start."""

    terms: Terms
    inverse: Terms
    start: int = 0
    inverse_start: int = 0

    def __post_init__(self) -> None:
        if len(self.terms) > len(self.inverse):
            raise InputError("the first list of a channel cannot be longer than the second")

    def holds(self, value: ValueOf) -> bool:
        inverse = dict(enumerate(value(self.inverse), self.inverse_start))
        return all(inverse.get(j) == i for i, j in enumerate(value(self.terms), self.start))

    def decompose(self, scope: Scope) -> Iterator[Part]:
        pairs = len(self.terms) * len(self.inverse)
        afford(pairs)
        both_ways = len(self.terms) == len(self.inverse)
        yield AllDifferent(self.terms)
        for i, term in enumerate(self.terms, self.start):
            yield _indexes(term, self.inverse, self.inverse_start)
            if pairs > MAX_LINKED_PAIRS:
                yield _item(self.inverse, term, self.inverse_start).eq(i)
                continue
            for j, other in enumerate(self.inverse, self.inverse_start):
                points = Expr("eq", (term, j)), Expr("eq", (other, i))
                yield Expr("iff" if both_ways else "imp", points)


@dataclass(frozen=True)
class Indicator(Kind):
    """`flags[index - start]` is 1, and no other flag is."""

    flags: Terms
    index: Term
    start: int = 0

    def holds(self, value: ValueOf) -> bool:
        raised = [i for i, flag in enumerate(value(self.flags), self.start) if flag == 1]
        return raised == [value(self.index)]

    def decompose(self, scope: Scope) -> Iterator[Part]:
        yield _indexes(self.index, self.flags, self.start)
        for i, flag in enumerate(self.flags, self.start):
            yield Expr("iff", (Expr("eq", (flag, 1)), Expr("eq", (self.index, i))))


def _indexes(index: Term, items: Terms, start: int) -> Expr:
    return Bound("in", range(start, start + len(items))).on(index)


def _item(items: Terms, index: Term, start: int) -> Expr:
    return Expr("element", (Expr("sub", (index, start)) if start else index, *items))
