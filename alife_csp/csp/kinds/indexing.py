"""The element, minimum, maximum, channel, regular and circuit constraints."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from typing import ClassVar, Literal

from alife_csp.csp.constraints import AllDifferent, Bound, Kind, Part, Rows, Table, ValueOf
from alife_csp.csp.expressions import Expr, Term, Terms, Var, total
from alife_csp.csp.limits import check_decomposition_size
from alife_csp.csp.scope import Scope
from alife_csp.csp.wording import written
from alife_csp.errors import InputError

MAX_LINKED_PAIRS = 4_096  # a channel with more pairs uses one element expression for each term

Rank = Literal["any", "first", "last"]


@dataclass(frozen=True)
class Element(Kind):
    """`items[index - start]` meets the bound.

    If `rank` is "first", no earlier item meets it. If it is "last", no later item does.
    """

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
        if self.rank == "any":
            return
        for position, item in enumerate(self.items, self.start):
            passed_over = Expr("gt" if self.rank == "first" else "lt", (self.index, position))
            yield passed_over.implies(~self.bound.on(item))

    def __str__(self) -> str:
        return f"{written(_item(self.items, self.index, self.start))} {self.bound}"


@dataclass(frozen=True)
class _Extreme(Kind):
    terms: Terms
    bound: Bound

    op: ClassVar[str]
    binds_every_term: ClassVar[tuple[str, str]]  # comparisons that each term must then satisfy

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
        check_decomposition_size(pairs)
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


Transition = tuple[Hashable, Hashable, Hashable]  # from a state, on a value, to a state
Layer = tuple[Transition, ...]
Variables = tuple[Var, ...]

# Above either limit, the helper variables of `_by_steps` would have too many values to be worth it,
# and `_by_states` is used.
MAX_STEPS_IN_A_LAYER = 200
MAX_LETTERS = 6


@dataclass(frozen=True)
class Regular(Kind):
    """The variables' values lead from the start to a final state, by some choice of transitions."""

    variables: Variables
    transitions: tuple[Transition, ...]
    start: Hashable
    finals: tuple[Hashable, ...]

    def __post_init__(self) -> None:
        states = {state for source, _, target in self.transitions for state in (source, target)}
        if self.transitions and self.start not in states:
            raise InputError(f"the start state {self.start!r} occurs in no transition")

    def holds(self, value: ValueOf) -> bool:
        states = {self.start}
        for letter in value(self.variables):
            states = {to for at, on, to in self.transitions if at in states and on == letter}
        return not states.isdisjoint(self.finals)

    def decompose(self, scope: Scope) -> Iterator[Part]:
        layers = self._layers(scope)
        if not all(layers) or not (layers or self.start in self.finals):
            yield False
            return
        is_narrow = all(
            len(layer) <= MAX_STEPS_IN_A_LAYER and len({step[1] for step in layer}) <= MAX_LETTERS
            for layer in layers
        )
        shared: dict[Rows, Rows] = {}  # equal tables are lowered once if they are one object
        for helpers, rows in (self._by_steps if is_narrow else self._by_states)(layers, scope):
            names = tuple(each.name for each in helpers)
            yield Table(names, shared.setdefault(rows, rows), allowed=True)

    def _by_steps(self, layers: list[Layer], scope: Scope) -> Iterator[tuple[Variables, Rows]]:
        """A helper for each position holds its value and the state after it.

        The tables then have two variables each, which agents solve far sooner than tables of three.
        """
        before: Var | None = None
        earlier: list[tuple[Hashable, Hashable]] = []
        for variable, layer in zip(self.variables, layers, strict=True):
            steps = list(dict.fromkeys((letter, target) for _, letter, target in layer))
            step = scope.helper(range(len(steps)))
            yield (step, variable), tuple((i, letter) for i, (letter, _) in enumerate(steps))
            if before is not None:
                arcs = [(at, steps.index((letter, target))) for at, letter, target in layer]
                pairs = ((i, j) for i, (_, to) in enumerate(earlier) for at, j in arcs if at == to)
                yield (before, step), tuple(pairs)
            before, earlier = step, steps

    def _by_states(self, layers: list[Layer], scope: Scope) -> Iterator[tuple[Variables, Rows]]:
        """A helper for each position holds the state after it."""
        before = scope.helper([self.start])
        for variable, layer in zip(self.variables, layers, strict=True):
            after = scope.helper(target for _, _, target in layer)
            yield (before, variable, after), layer
            before = after

    def _layers(self, scope: Scope) -> list[Layer]:
        """Return, for each variable, the transitions that some accepted sequence takes there."""
        leaving: dict[Hashable, list[Transition]] = {}
        for transition in self.transitions:
            leaving.setdefault(transition[0], []).append(transition)
        reached, forward, size = [self.start], [], 0
        for variable in self.variables:
            letters = set(scope.values(variable))
            layer = [t for state in reached for t in leaving.get(state, ()) if t[1] in letters]
            reached = list(dict.fromkeys(target for _, _, target in layer))
            forward.append(layer)
            size += len(layer)
            check_decomposition_size(size)
        useful, layers = set(self.finals), []
        for layer in reversed(forward):
            kept = tuple(transition for transition in layer if transition[2] in useful)
            useful = {source for source, _, _ in kept}
            layers.append(kept)
        return layers[::-1]

    def __str__(self) -> str:
        return f"regular({written(self.variables)}, {len(self.transitions):,} transitions)"


@dataclass(frozen=True)
class Circuit(Kind):
    """Node i leads to `successors[i]`, and those that do not lead to themselves form one cycle."""

    successors: Terms
    size: Term | None = None  # how many nodes are on the cycle
    start: int = 0

    def __post_init__(self) -> None:
        if not self.successors:
            raise InputError("a circuit needs at least one node")

    def holds(self, value: ValueOf) -> bool:
        arcs = {i: j for i, j in enumerate(value(self.successors), self.start) if i != j}
        if not arcs or (self.size is not None and value(self.size) != len(arcs)):
            return False
        home = node = min(arcs)
        while node in arcs:
            node = arcs.pop(node)
        return node == home and not arcs

    def decompose(self, scope: Scope) -> Iterator[Part]:
        nodes = range(self.start, self.start + len(self.successors))
        yield from map(Bound("in", nodes).on, self.successors)
        yield AllDifferent(self.successors)
        from_zero = [Expr("sub", (s, self.start)) if self.start else s for s in self.successors]
        yield Expr("cycles", from_zero).eq(1)
        if self.size is not None:
            moves = [Expr("ne", pair) for pair in zip(self.successors, nodes, strict=True)]
            yield total(moves).eq(self.size)
