"""Finds the cheapest form for a condition: an edge, a clause, a sum, or else a formula."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TypeAlias

from alife_csp.csp.expressions import Expr, Term, Var, may_be_undefined, names_in, op_of, total
from alife_csp.csp.limits import MAX_INTEGER
from alife_csp.csp.lowering import logic
from alife_csp.csp.lowering.clauses import Disjunction
from alife_csp.csp.lowering.domains import FIRST_SYMBOL, Domains
from alife_csp.csp.lowering.forms import Form
from alife_csp.csp.lowering.layout import Goal
from alife_csp.csp.lowering.programs import Program, compile_term, magnitude
from alife_csp.csp.lowering.relations import Formula, Sum

Lowered: TypeAlias = Form | Disjunction

_FAR = 2 * MAX_INTEGER  # beyond any sum
# What each comparison asks of its left side minus its right.
_GOALS = {
    "eq": Goal(0, 0),
    "ne": Goal(0, 0, inside=False),
    "lt": Goal(-_FAR, -1),
    "le": Goal(-_FAR, 0),
    "ge": Goal(0, _FAR),
    "gt": Goal(1, _FAR),
}
_TRUE = _GOALS["ne"]


class Conditions:
    def __init__(self, domains: Domains) -> None:
        self.domains = domains
        self.source = 0  # the index of the constraint at hand
        self.edges: list[int] = []  # row, row, source, row, ...

    @cached_property
    def largest(self) -> dict[Hashable, int]:
        distinct = {id(codes): codes for codes in self.domains.initial}
        size = {key: int(abs(codes).max()) for key, codes in distinct.items()}
        return {name: size[id(self.domains.initial[row])] for name, row in self.domains.row.items()}

    def rows(self, names: Iterable[Hashable]) -> list[int]:
        return [self.domains.row[name] for name in names]

    def program(self, term: Term) -> Program:
        magnitude(term, self.largest)
        return compile_term(term, self.domains.code)

    def shift_or_program(self, term: Term) -> int | Program:
        """A term of one variable, as the number that it adds to that variable if it is so plain."""
        parts = list(summands(term))
        match [(factor, part) for factor, part in parts if not isinstance(part, int)]:
            case [(1, Var())]:
                magnitude(term, self.largest)
                return sum(factor * part for factor, part in parts if isinstance(part, int))
        return self.program(term)

    def require(self, condition: Term) -> Iterator[Lowered]:
        for term in logic.conjuncts(logic.normal(condition)):
            match term:
                case Expr("ne", (Var(a), Var(b))):
                    self.edges += (*self.rows((a, b)), self.source)
                case _:
                    yield self._form(term)

    def _form(self, term: Term) -> Lowered:
        match term:
            case Expr("ge" | "gt" as op, (Expr("dist" | "abs") as gap, int(least))):
                reach = min(least if op == "gt" else least - 1, _FAR)
                difference = Expr("sub", gap.args) if gap.op == "dist" else gap.args[0]
                if reach >= 0:
                    return self._compare(difference, Goal(-reach, reach, inside=False))
            case Expr("le", (int(low), middle, int(high))) if low <= high:
                return self._compare(middle, _between(low, high, inside=True))
            case Expr("not", (Expr("le", (int(low), middle, int(high))),)) if low <= high:
                return self._compare(middle, _between(low, high, inside=False))
            case Expr("or", ways) if not may_be_undefined(term):
                if form := self._clause(ways) or self._apart(ways):
                    return form
                if logic.is_graded(term):
                    return self._formula(logic.shortfall(term), _GOALS["le"])
                if all(len(set(names_in(way))) <= 1 for way in ways):
                    return self._compare(total(ways), _GOALS["gt"])
        if isinstance(term, Expr) and self._is_comparison(term):
            return self._compare(Expr("sub", term.args), _GOALS[term.op])
        return self._formula(term, _TRUE)

    def _is_comparison(self, term: Expr) -> bool:
        """Whether it has two sides whose being close means something. Items are mostly labels."""
        if term.op not in _GOALS or len(term.args) != 2:
            return False
        return term.op not in ("eq", "ne") or all(
            op_of(side) != "element" and magnitude(side, self.largest) < FIRST_SYMBOL
            for side in term.args
        )

    def _clause(self, ways: Sequence[Term]) -> Lowered | None:
        """For different variables of 0 and 1, and their negations."""
        wanted: dict[Hashable, int] = {}
        for way in ways:
            match way:
                case Var(name):
                    wanted[name] = 1
                case Expr("not", (Var(name),)):
                    wanted[name] = 0
        if len(wanted) < len(ways):
            return None
        return Disjunction(self.rows(wanted), list(wanted.values()), self.source)

    def _apart(self, ways: Sequence[Term]) -> Form | None:
        """For one sum that is either low or high, as when two tasks must not overlap."""
        if len(ways) != 2 or not all(op_of(way) in ("lt", "le", "ge", "gt") for way in ways):
            return None
        one, other = map(self._form, ways)
        if not (isinstance(one, Sum) and isinstance(other, Sum)):
            return None
        factors, other_factors = (_ceiling(each)[0] for each in (one, other))
        if not factors or factors != {row: -factor for row, factor in other_factors.items()}:
            return None
        low, high = _ceiling(one)[1] + 1, -_ceiling(other)[1] - 1
        if low > high:
            return None
        return replace(one, parts=tuple(factors.values()), goal=Goal(low, high, inside=False))

    def _compare(self, term: Term, goal: Goal) -> Form:
        magnitude(term, self.largest)
        parts: dict[Hashable, list[tuple[int, Term]]] = {}
        constant = 0
        for factor, part in summands(term):
            names = set(names_in(part))
            if isinstance(part, int):
                constant += factor * part
            elif len(names) != 1 or may_be_undefined(part):
                return self._formula(term, goal)
            else:
                parts.setdefault(names.pop(), []).append((factor, part))
        shifted = Goal(goal.low - constant, goal.high - constant, goal.inside)
        return Sum(self.rows(parts), self.source, tuple(map(self._part, parts.values())), shifted)

    def _part(self, scaled: list[tuple[int, Term]]) -> int | Program:
        if all(isinstance(term, Var) for _, term in scaled):
            return sum(factor for factor, _ in scaled)
        terms = [term if factor == 1 else Expr("mul", (factor, term)) for factor, term in scaled]
        return compile_term(total(terms) if len(terms) > 1 else terms[0], self.domains.code)

    def _formula(self, term: Term, goal: Goal) -> Form:
        program = self.program(term)
        return Formula(self.rows(program.names), self.source, program, goal)


def summands(term: Term, factor: int = 1) -> Iterator[tuple[int, Term]]:
    """Multiplies out as far as constants allow."""
    match term:
        case Expr("add", args):
            for arg in args:
                yield from summands(arg, factor)
        case Expr("sub", (a, b)):
            yield from summands(a, factor)
            yield from summands(b, -factor)
        case Expr("neg", (a,)):
            yield from summands(a, -factor)
        case Expr("mul", (int(number), a)) | Expr("mul", (a, int(number))):
            yield from summands(a, factor * number)
        case _:
            yield factor, term


def _between(low: int, high: int, *, inside: bool) -> Goal:
    return Goal(max(-_FAR, min(low, _FAR)), max(-_FAR, min(high, _FAR)), inside)


def _ceiling(form: Sum) -> tuple[dict[int, int], int]:
    """A linear inequality as a factor for each row and the most that they may add up to."""
    factors = [part for part in form.parts if isinstance(part, int)]
    if len(factors) < len(form.parts) or not form.goal.inside:
        return {}, 0
    if form.goal.low < -MAX_INTEGER:
        return dict(zip(form.rows, factors, strict=True)), form.goal.high
    if form.goal.high > MAX_INTEGER:
        return {row: -f for row, f in zip(form.rows, factors, strict=True)}, -form.goal.low
    return {}, 0
