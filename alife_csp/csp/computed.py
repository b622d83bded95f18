"""Variables too wide to be rows, which an equation lets us compute from the others.

Files that a modelling tool wrote are full of them: `t` in 0..10⁹, with `t == 1000 * a + b`.
"""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from alife_csp.csp import constraints as stated
from alife_csp.csp.expressions import Expr, Term, Var, names_in


class Definitions:
    """`terms` has an expression in other variables for as many of the `wide` ones as possible."""

    def __init__(self, wide: Mapping[Hashable, range], constraints: Iterable[stated.Constraint]):
        self.terms: dict[Hashable, Term] = {}
        self._limits: dict[int, tuple[Hashable, range]] = {}  # by the id of the defining equation
        parts = list(_parts(constraints))
        self._candidates = set(wide).difference(*map(_needed_as_rows, parts))
        for part in parts:
            match part:
                case stated.Requirement(Expr("eq", (a, b))):
                    for side, other in (a, b), (b, a):
                        if isinstance(side, Var) and self._can_define(side.name, other):
                            self.terms[side.name] = other
                            self._limits[id(part)] = side.name, wide[side.name]
                            break

    def _can_define(self, name: Hashable, term: Term) -> bool:
        is_open = name in self._candidates and name not in self.terms
        return is_open and name not in names_in(self.resolved(term))

    def resolved(self, term: Term) -> Term:
        """The term without any computed variable."""
        if isinstance(term, Expr):
            return Expr(term.op, map(self.resolved, term.args))
        if isinstance(term, Var) and term.name in self.terms:
            return self.resolved(self.terms[term.name])
        return term

    def rewritten(self, constraint: Any) -> Any:
        """What is left of a defining equation is that the variable stays in its domain."""
        match constraint:
            case stated.Decomposed(kind, parts):
                return stated.Decomposed(kind, tuple(map(self.rewritten, parts)))
            case stated.Requirement() if id(constraint) in self._limits:
                name, domain = self._limits[id(constraint)]
                return stated.Requirement(stated.Bound("in", domain).on(self.resolved(Var(name))))
            case stated.Requirement(expression):
                return stated.Requirement(self.resolved(expression))
            case stated.AllDifferent(terms):
                return replace(constraint, terms=tuple(map(self.resolved, terms)))
        return constraint


def _parts(constraints: Iterable[stated.Constraint]) -> Iterator[stated.Basic]:
    for constraint in constraints:
        yield from constraint.parts if isinstance(constraint, stated.Decomposed) else [constraint]


def _needed_as_rows(part: stated.Basic) -> Iterable[Hashable]:
    if isinstance(part, stated.NotEqual):
        return part.a, part.b
    return part.names if isinstance(part, stated.Table) else ()
