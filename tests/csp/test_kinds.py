"""Each kind's decomposition, once lowered to a space, has the solutions of its definition."""

import math
from dataclasses import dataclass
from itertools import product

import pytest

from alife_csp import CSP, InputError, solve
from alife_csp.csp import Kind, kinds
from alife_csp.csp.constraints import Bound
from alife_csp.csp.kinds import comparing, indexing, packing

ORDERS = ["lt", "le", "ge", "gt"]


def coin(c):
    return c.random() < 0.5


def lists(c, count, width):
    return tuple(c.terms(width) for _ in range(count))


def variables(c, count):
    return tuple(c.variable() for _ in range(count))


def often_distinct(c, count):
    """Draw distinct variables half of the time, so that they can form a permutation."""
    return tuple(map(type(c.variable()), c.sample(c.names, count))) if coin(c) else c.terms(count)


def automaton(c):
    every = list(product("pqr", range(3), "pqr"))
    transitions = (("p", 0, "q"), *c.sample(every, c.randint(2, 12)))
    return transitions, "p", tuple(c.sample("pqr", 2))


DRAWS = {
    kinds.Linear: lambda c, n: (c.terms(n), c.terms(n), c.bound()),
    kinds.Count: lambda c, n: (c.terms(n), c.terms(c.randint(0, 2)), c.bound()),
    kinds.Cardinality: lambda c, n: (c.terms(n), c.terms(2), (c.bound(), c.bound()), coin(c)),
    kinds.NValues: lambda c, n: (c.terms(n + 1), c.bound(), c.numbers(c.randint(0, 2))),
    kinds.DifferentExpressions: lambda c, n: (
        (c.variable() - c.variable(), *c.terms(n)),
        frozenset(c.numbers(c.randint(0, 1))),
    ),
    kinds.DifferentLists: lambda c, n: (lists(c, n, 2), (c.numbers(2), (0, 0))[: c.randint(0, 2)]),
    kinds.AllEqual: lambda c, n: (c.terms(n), c.numbers(c.randint(0, 2))),
    kinds.Ordered: lambda c, n: (c.terms(n + 1), c.choice(ORDERS), c.choice([None, c.terms(n)])),
    kinds.Lex: lambda c, n: (lists(c, c.randint(2, 3), c.choice([n, 10])), c.choice(ORDERS)),
    kinds.Precedence: lambda c, n: (c.terms(n + 1), c.numbers(c.randint(1, 3)), coin(c)),
    kinds.Element: lambda c, n: (
        *(c.terms(n + 1), c.term(), c.bound(), c.randint(0, 1)),
        c.choice(["any", "first", "last"]),
    ),
    kinds.Minimum: lambda c, n: (c.terms(n + 1), c.bound()),
    kinds.Maximum: lambda c, n: (c.terms(n + 1), c.bound()),
    kinds.Channel: lambda c, n: (
        often_distinct(c, min(n, 2)),
        often_distinct(c, c.randint(2, 3)),
        coin(c),
        coin(c),
    ),
    kinds.Indicator: lambda c, n: (often_distinct(c, n), c.term(), c.randint(0, 1)),
    kinds.NoOverlap: lambda c, n: (lists(c, n, k := c.randint(1, 2)), lists(c, n, k), coin(c)),
    kinds.Cumulative: lambda c, n: (c.terms(n), c.terms(n), c.terms(n), c.bound()),
    kinds.BinPacking: lambda c, n: (
        *(c.terms(n), c.numbers(n)),
        *(c.choice([c.bound(), (c.bound(), c.bound())]), c.numbers(2)),
    ),
    kinds.Regular: lambda c, n: (variables(c, n), *automaton(c)),
    kinds.Circuit: lambda c, n: (
        often_distinct(c, n + 1),
        c.choice([None, c.term()]),
        c.choice([0, 0, -1]),
    ),
}


def test_every_kind_is_drawn():
    assert {kind.__name__ for kind in DRAWS} == set(kinds.__all__)


@pytest.mark.usefixtures("either_size")
@pytest.mark.parametrize("kind", DRAWS, ids=lambda kind: kind.__name__)
class TestEveryKind:
    seeds = range(24)

    @pytest.mark.slow
    def test_the_space_has_the_solutions_of_the_definition(
        self, pieces, solutions, solutions_of_space, monkeypatch, kind
    ):
        nontrivial = 0
        for seed in self.seeds:
            # Every other instance decomposes as a large one would.
            monkeypatch.setattr(indexing, "MAX_LINKED_PAIRS", 100 * (seed % 2))
            monkeypatch.setattr(packing, "MOMENTS_PER_TASK", 100 * (seed % 2))
            monkeypatch.setattr(indexing, "MAX_STEPS_IN_A_LAYER", 100 * (seed % 2))
            monkeypatch.setattr(packing, "BINS_PER_ITEM", 100 * (seed % 2))
            monkeypatch.setattr(comparing, "MAX_TERMS_PER_VALUE", 100 * (seed % 2))
            c = pieces(seed, size=4)
            c.problem.add(stated := kind(*DRAWS[kind](c, c.choice([0, 1, 2, 2, 3, 3, 3]))))
            expected = {tuple(each.values()) for each in solutions(c.problem)}
            found = solutions_of_space(c.problem)
            assert found is None or found == expected, (seed, stated)
            nontrivial += 0 < len(found or ()) < math.prod(map(len, c.problem.domains.values()))
        assert nontrivial >= 2


@pytest.mark.slow
def test_a_variable_may_come_several_times_in_one_constraint(pieces, solutions, solutions_of_space):
    """As in Langford's problem. The fixed variables among them trigger pruning."""
    for seed in range(100):
        c = pieces(seed, size=3)
        for _ in range(2):
            c.problem.all_different([c.variable() + shift for shift in c.numbers(3)])
        expected = {tuple(each.values()) for each in solutions(c.problem)}
        assert solutions_of_space(c.problem) == expected, seed


def test_helpers_never_show_in_an_answer():
    problem = CSP()
    days = problem.add_variables(range(6), ["work", "rest"])
    alternate = [("fresh", "work", "tired"), ("tired", "rest", "fresh"), ("fresh", "rest", "fresh")]
    problem.regular(days, alternate, "fresh", ["tired"])
    problem.count(days, "work", "==", 3)
    assert problem.n == 6
    assert solve(problem).assignment.keys() == problem.domains.keys() == set(range(6))


def test_a_kind_of_ones_own_is_judged_by_its_definition(solutions_of_space):
    @dataclass(frozen=True)
    class Odd(Kind):
        terms: tuple

        def holds(self, value):
            return sum(value(self.terms)) % 2 == 1

        def decompose(self, scope):
            half = scope.helper(range(scope.bounds(sum(self.terms))[1]))
            yield sum(self.terms) == 2 * half + 1

    problem = CSP()
    problem.add(Odd(tuple(problem.add_variables(["a", "b"], range(3)))))
    assert solutions_of_space(problem) == {(0, 1), (1, 0), (1, 2), (2, 1)}
    assert problem.violated({"a": 1, "b": 1}) == ["odd([a, b])"]


def test_a_refused_constraint_leaves_no_helper_behind():
    class Faulty(kinds.Minimum):
        def decompose(self, scope):
            yield scope.helper(range(5)) + 1

    problem = CSP()
    x = problem.add_variable("x", range(3))
    with pytest.raises(InputError, match="not a condition"):
        problem.add(Faulty((x,), Bound("eq", 0)))
    assert (problem.scope.helpers, len(problem.constraints)) == ({}, 0)
