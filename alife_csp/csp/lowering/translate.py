"""Brings stated constraints to the forms that pruning and the space know."""

from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from itertools import combinations, product
from typing import assert_never

import numpy as np

from alife_csp.csp import constraints as stated
from alife_csp.csp.expressions import Expr, Term, Var, names_in
from alife_csp.csp.limits import MAX_EXPRESSION_PAIRS, MAX_INTEGER, refuse_past
from alife_csp.csp.lowering.clauses import Disjunction
from alife_csp.csp.lowering.domains import FIRST_SYMBOL, Codes, Domains
from alife_csp.csp.lowering.edges import Edges
from alife_csp.csp.lowering.forms import Distinct, Form
from alife_csp.csp.lowering.layout import Goal
from alife_csp.csp.lowering.programs import Program, compile_term, magnitude
from alife_csp.csp.lowering.relations import WILDCARD, Formula, Sum, Tuples
from alife_csp.problem import Unsatisfiable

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


def translate(
    constraints: Sequence[stated.Constraint], domains: Domains, first: int = 0
) -> tuple[Edges, list[Form | Disjunction]]:
    translator = _Translator(domains)
    forms: list[Form | Disjunction] = []
    for source, constraint in enumerate(constraints, first):
        translator.source = source
        forms += translator.forms(constraint)
    table = np.array(translator.edges, np.int64).reshape(-1, 3)
    for loop in table[table[:, 0] == table[:, 1], 0]:
        raise Unsatisfiable(f"{domains.names[loop]!r} must differ from itself")
    return Edges(table[:, :2], table[:, 2]), forms


class _Translator:
    def __init__(self, domains: Domains) -> None:
        self.domains = domains
        self.source = 0  # the index of the constraint at hand
        self.edges: list[int] = []  # row, row, source, row, ...

    @cached_property
    def largest(self) -> dict[Hashable, int]:
        distinct = {id(codes): codes for codes in self.domains.initial}
        size = {key: int(abs(codes).max()) for key, codes in distinct.items()}
        return {name: size[id(self.domains.initial[row])] for name, row in self.domains.row.items()}

    def rows(self, names: Sequence[Hashable]) -> list[int]:
        return [self.domains.row[name] for name in names]

    def forms(self, constraint: stated.Constraint) -> Iterator[Form | Disjunction]:
        match constraint:
            case stated.NotEqual(a, b):
                self.edges += (self.domains.row[a], self.domains.row[b], self.source)
            case stated.Clause(positive, negative):
                if set(positive).isdisjoint(negative):
                    wanted = dict.fromkeys(positive, 1) | dict.fromkeys(negative, 0)
                    yield Disjunction(self.rows(list(wanted)), list(wanted.values()), self.source)
            case stated.AllDifferent(terms, except_values):
                yield from self.all_different(terms, sorted(map(self.domains.code, except_values)))
            case stated.Table(names, tuples, allowed):
                key = ("codes", id(tuples), len(names))
                codes = self.domains.once(key, lambda: self.encode(tuples, len(names)))
                yield from self.table(self.rows(names), codes, allowed)
            case stated.Predicate(names):
                yield from self.predicate(constraint)
            case stated.Linear():
                yield from self.linear(constraint)
            case stated.Element(items, index, value, start):
                yield from self.require(Expr("ge", (index, start)))
                yield from self.require(Expr("lt", (index, start + len(items))))
                item = Expr("element", (Expr("sub", (index, start)), *items))
                yield from self.require(Expr("eq", (item, value)))
            case stated.Requirement(expression):
                yield from self.require(expression)
            case _:
                assert_never(constraint)

    def encode(self, tuples: Sequence[Sequence[Hashable]], arity: int) -> Codes:
        values = dict.fromkeys(value for row in tuples for value in row)
        code = {v: WILDCARD if v is stated.ANY else self.domains.code(v) for v in values}
        codes = [code[value] for row in tuples for value in row]
        return np.array(codes, np.int64).reshape(len(tuples), arity)

    def table(self, rows: list[int], codes: Codes, allowed: bool) -> Iterator[Form]:
        if len(set(rows)) < len(rows):
            rows, codes = _merge_repeats(rows, codes)
        if len(rows) == 2 and self.is_not_equal(rows, codes, allowed):
            self.edges += (*rows, self.source)
        else:
            self.domains.once(("keep", id(codes)), lambda: codes)  # so that its id is not reused
            yield Tuples(rows, self.source, codes, allowed)

    def is_not_equal(self, rows: list[int], codes: Codes, allowed: bool) -> bool:
        """Files often spell out a ≠ b as a table, which would hide its cliques."""

        def compare() -> bool:
            a, b = (self.domains.initial[row] for row in rows)
            shared = len(np.intersect1d(a, b))
            pairs = codes[np.isin(codes[:, 0], a) & np.isin(codes[:, 1], b)]
            if (codes == WILDCARD).any() or ((pairs[:, 0] == pairs[:, 1]) == allowed).any():
                return False
            return len(np.unique(pairs, axis=0)) == (
                len(a) * len(b) - shared if allowed else shared
            )

        self.domains.once(("keep", id(codes)), lambda: codes)
        return self.domains.once(("ne", id(codes), allowed, self.domains.identity(rows)), compare)

    def predicate(self, predicate: stated.Predicate) -> Iterator[Form]:
        names = list(dict.fromkeys(predicate.names))
        rows, order = self.rows(names), [names.index(name) for name in predicate.names]
        values = product(*(self.domains.values(row) for row in rows))
        holds = np.array([bool(predicate.function(*[taken[i] for i in order])) for taken in values])
        allowed = 2 * holds.sum() <= holds.size  # list whichever are fewer
        cells = np.argwhere(holds.reshape(self.domains.widths(rows)) == allowed)
        for position, row in enumerate(rows):
            cells[:, position] = self.domains.live[row][cells[:, position]]
        yield from self.table(rows, cells, bool(allowed))

    def all_different(self, terms: Sequence[Term], excepted: list[int]) -> Iterator[Form]:
        by_name: dict[Hashable, list[Term]] = {}
        others: list[Term] = []
        for term in terms:
            names = set(names_in(term))
            (by_name.setdefault(names.pop(), []) if len(names) == 1 else others).append(term)
            if not isinstance(term, Var):
                magnitude(term, self.largest)
            if _may_be_undefined(term):
                yield self.formula(Expr("eq", (term, term)), _TRUE)
        unary = [(name, term) for name, alike in by_name.items() for term in alike]
        if len(by_name) > 1:
            programs = [None if isinstance(t, Var) else compile_term(t) for _, t in unary]
            yield Distinct(self.rows([name for name, _ in unary]), programs, excepted, self.source)
        count = sum(len(alike) * (len(alike) - 1) // 2 for alike in [others, *by_name.values()])
        what = "pairs of expressions in an all-different"
        refuse_past(MAX_EXPRESSION_PAIRS, count + len(others) * len(unary), what)
        pairs = [pair for alike in [others, *by_name.values()] for pair in combinations(alike, 2)]
        for a, b in [*pairs, *product(others, [term for _, term in unary])]:
            excuses = [Expr("eq", (a, code)) for code in excepted]
            yield self.formula(Expr("or", (Expr("ne", (a, b)), *excuses)), _TRUE)

    def linear(self, linear: stated.Linear) -> Iterator[Form]:
        products = zip(linear.coefficients, linear.terms, strict=True)
        total = Expr("add", [Expr("mul", pair) for pair in products] or [0])
        bound = linear.bound
        if isinstance(bound, range) and bound:
            low, high = (max(-_FAR, min(end, _FAR)) for end in (bound.start, bound.stop - 1))
            yield self.compare(total, Goal(low, high, inside=linear.op == "in"))
        else:
            right = Expr("set", sorted(bound)) if isinstance(bound, range | frozenset) else bound
            yield from self.require(Expr(linear.op, (total, right)))

    def require(self, term: Term) -> Iterator[Form]:
        op, args = (term.op, term.args) if isinstance(term, Expr) else ("", ())
        if op == "and":
            for part in args:
                yield from self.require(part)
        elif op == "ne" and len(args) == 2 and all(isinstance(arg, Var) for arg in args):
            self.edges += (*self.rows(list(names_in(term))), self.source)
        elif op in _GOALS and len(args) == 2 and (op not in ("eq", "ne") or self.are_numbers(args)):
            yield self.compare(Expr("sub", args), _GOALS[op])
        else:
            magnitude(term, self.largest)
            yield self.formula(term, _TRUE)

    def are_numbers(self, terms: Sequence[Term]) -> bool:
        """Whether being close means anything. The items of a list are mostly labels."""
        return not any(
            self.largest[term.name] >= FIRST_SYMBOL
            if isinstance(term, Var)
            else isinstance(term, Expr) and term.op == "element"
            for term in terms
        )

    def compare(self, term: Term, goal: Goal) -> Form:
        magnitude(term, self.largest)
        parts: dict[Hashable, list[tuple[int, Term]]] = {}
        constant = 0
        for factor, part in _summands(term, 1):
            names = set(names_in(part))
            if isinstance(part, int):
                constant += factor * part
            elif len(names) != 1 or _may_be_undefined(part):
                return self.formula(term, goal)
            else:
                parts.setdefault(names.pop(), []).append((factor, part))
        shifted = Goal(goal.low - constant, goal.high - constant, goal.inside)
        return Sum(self.rows(list(parts)), self.source, tuple(map(_part, parts.values())), shifted)

    def formula(self, term: Term, goal: Goal) -> Form:
        program = compile_term(term)
        return Formula(self.rows(program.names), self.source, program, goal)


def _summands(term: Term, factor: int) -> Iterator[tuple[int, Term]]:
    """Multiplies out as far as constants allow."""
    op, args = (term.op, term.args) if isinstance(term, Expr) else ("", ())
    if op in ("add", "sub", "neg"):
        for position, arg in enumerate(args):
            negated = op == "neg" or (op == "sub" and position == 1)
            yield from _summands(arg, -factor if negated else factor)
    elif op == "mul" and len(args) == 2 and isinstance(args[0], int):
        yield from _summands(args[1], factor * args[0])
    elif op == "mul" and len(args) == 2 and isinstance(args[1], int):
        yield from _summands(args[0], factor * args[1])
    else:
        yield factor, term


def _part(summands: list[tuple[int, Term]]) -> int | Program:
    if all(isinstance(term, Var) for _, term in summands):
        return sum(factor for factor, _ in summands)
    return compile_term(Expr("add", [Expr("mul", summand) for summand in summands]))


def _may_be_undefined(term: Term) -> bool:
    if not isinstance(term, Expr):
        return False
    last = term.args[-1] if term.args else 0
    is_risky = term.op in ("div", "mod", "pow") and not (isinstance(last, int) and last > 0)
    return is_risky or term.op == "element" or any(map(_may_be_undefined, term.args))


def _merge_repeats(rows: list[int], codes: Codes) -> tuple[list[int], Codes]:
    """One column per row, without the tuples that give a row two values."""
    distinct = list(dict.fromkeys(rows))
    merged = np.stack([codes[:, np.equal(rows, row)].max(axis=1) for row in distinct], axis=1)
    agree = (codes == merged[:, [distinct.index(row) for row in rows]]) | (codes == WILDCARD)
    return distinct, merged[agree.all(axis=1)]
