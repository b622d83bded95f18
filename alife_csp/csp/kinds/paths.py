"""Walks through a graph: the words of an automaton, and round trips."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass

from alife_csp.csp.constraints import AllDifferent, Bound, Kind, Part, Rows, Table, ValueOf
from alife_csp.csp.expressions import Expr, Term, Var, total
from alife_csp.csp.kinds.shared import Terms, afford
from alife_csp.csp.scope import Scope
from alife_csp.csp.wording import written
from alife_csp.errors import InputError

Transition = tuple[Hashable, Hashable, Hashable]  # from a state, on a value, to a state
Layer = tuple[Transition, ...]
Variables = tuple[Var, ...]

# Beyond these, a helper for each step is too wide to pay, and one for each state serves better.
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
            raise InputError(f"the start {self.start!r} is a state of no transition")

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

        Its tables are then on pairs, where agents find their way far sooner than on triples.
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
        """For each variable, the transitions that some accepted word takes there."""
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
            afford(size)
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
    size: Term | None = None  # the nodes on the cycle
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
