"""Walks through a graph: the words of an automaton, and round trips."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass

from alife_csp.csp.constraints import AllDifferent, Bound, Kind, Part, Table, ValueOf
from alife_csp.csp.expressions import Expr, Term, Var, total
from alife_csp.csp.kinds.shared import Terms, afford
from alife_csp.csp.scope import Scope
from alife_csp.csp.wording import written
from alife_csp.errors import InputError

Transition = tuple[Hashable, Hashable, Hashable]  # from a state, on a value, to a state


@dataclass(frozen=True)
class Regular(Kind):
    """The variables' values lead from the start to a final state, by some choice of transitions."""

    variables: tuple[Var, ...]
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
        before = scope.helper([self.start])
        for variable, layer in zip(self.variables, layers, strict=True):
            after = scope.helper(target for _, _, target in layer)
            yield Table((before.name, variable.name, after.name), layer, allowed=True)
            before = after

    def _layers(self, scope: Scope) -> list[tuple[Transition, ...]]:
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
        shared: dict[tuple[Transition, ...], tuple[Transition, ...]] = {}
        for layer in reversed(forward):
            kept = tuple(transition for transition in layer if transition[2] in useful)
            useful = {source for source, _, _ in kept}
            layers.append(shared.setdefault(kept, kept))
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
