"""Brings stated constraints to the forms that pruning and the space know."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import combinations, product
from typing import assert_never

import numpy as np

from alife_csp.csp import constraints as stated
from alife_csp.csp.expressions import Expr, Term, any_of, may_be_undefined, names_in
from alife_csp.csp.limits import MAX_EXPRESSION_PAIRS, refuse_past
from alife_csp.csp.lowering.clauses import Disjunction
from alife_csp.csp.lowering.conditions import Conditions, Lowered
from alife_csp.csp.lowering.domains import Codes, Domains
from alife_csp.csp.lowering.edges import Edges
from alife_csp.csp.lowering.forms import Distinct
from alife_csp.csp.lowering.relations import WILDCARD, Tuples
from alife_csp.deadline import checkpoint
from alife_csp.problem import Unsatisfiable


def translate(
    constraints: Sequence[stated.Constraint], domains: Domains, first: int = 0
) -> tuple[Edges, list[Lowered]]:
    """`first` is the index of the first of these constraints among all of the problem's."""
    translator = _Translator(domains)
    forms: list[Lowered] = []
    for source, constraint in enumerate(constraints, first):
        translator.source = source
        if source % 1000 == 0:
            checkpoint("translating")
        for form in translator.forms(constraint):
            forms.append(form)
            if len(form.rows) > 100 or len(forms) % 100 == 0:
                checkpoint("translating")
    table = np.array(translator.edges, np.int64).reshape(-1, 3)
    for loop in table[table[:, 0] == table[:, 1], 0]:
        raise Unsatisfiable(f"{domains.names[loop]!r} must differ from itself")
    return Edges(table[:, :2], table[:, 2]), forms


class _Translator(Conditions):
    def forms(self, constraint: stated.Constraint) -> Iterator[Lowered]:
        match constraint:
            case stated.NotEqual(a, b):
                self.edges += (self.domains.row[a], self.domains.row[b], self.source)
            case stated.Clause(positive, negative):
                if set(positive).isdisjoint(negative):
                    wanted = dict.fromkeys(positive, 1) | dict.fromkeys(negative, 0)
                    yield Disjunction(self.rows(wanted), list(wanted.values()), self.source)
            case stated.AllDifferent(terms, except_values):
                yield from self.all_different(terms, sorted(except_values, key=repr))
            case stated.Table(names, tuples, allowed):
                key = ("codes", id(tuples), len(names))
                codes = self.domains.once(key, lambda: self.encode(tuples, len(names)))
                yield from self.table(self.rows(names), codes, allowed)
            case stated.Requirement(expression):
                yield from self.require(expression)
            case stated.Decomposed(_, parts):
                for part in parts:
                    yield from self.forms(part)
            case _:
                assert_never(constraint)

    def encode(self, tuples: Sequence[Sequence[Hashable]], arity: int) -> Codes:
        values = dict.fromkeys(value for row in tuples for value in row)
        code = {v: WILDCARD if v is stated.ANY else self.domains.code(v) for v in values}
        codes = [code[value] for row in tuples for value in row]
        return np.array(codes, np.int64).reshape(len(tuples), arity)

    def table(self, rows: list[int], codes: Codes, allowed: bool) -> Iterator[Lowered]:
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

    def all_different(self, terms: Sequence[Term], excepted: list[Hashable]) -> Iterator[Lowered]:
        """Terms of one variable each become groups. What is left is compared in pairs."""
        by_name: dict[Hashable, list[Term]] = {}
        others: list[Term] = []
        for term in terms:
            names = set(names_in(term))
            (by_name.setdefault(names.pop(), []) if len(names) == 1 else others).append(term)
            if may_be_undefined(term):
                yield from self.require(Expr("eq", (term, term)))
        unary = [(name, term) for name, alike in by_name.items() for term in alike]
        if len(by_name) > 1:
            programs = [self.shift_or_program(term) for _, term in unary]
            codes = sorted(map(self.domains.code, excepted))
            yield Distinct(self.rows(name for name, _ in unary), programs, codes, self.source)
        count = sum(len(alike) * (len(alike) - 1) // 2 for alike in [others, *by_name.values()])
        what = "pairs of expressions in an all-different"
        refuse_past(MAX_EXPRESSION_PAIRS, count + len(others) * len(unary), what)
        pairs = [pair for alike in [others, *by_name.values()] for pair in combinations(alike, 2)]
        for a, b in [*pairs, *product(others, [term for _, term in unary])]:
            excuses = [Expr("eq", (a, value)) for value in excepted]
            yield from self.require(any_of([Expr("ne", (a, b)), *excuses]))


def _merge_repeats(rows: list[int], codes: Codes) -> tuple[list[int], Codes]:
    """One column per row, without the tuples that give a row two values."""
    distinct = list(dict.fromkeys(rows))
    merged = np.stack([codes[:, np.equal(rows, row)].max(axis=1) for row in distinct], axis=1)
    agree = (codes == merged[:, [distinct.index(row) for row in rows]]) | (codes == WILDCARD)
    return distinct, merged[agree.all(axis=1)]
