"""A term has the values that it can take, and not every integer between its bounds."""

from itertools import product

import pytest

from alife_csp import CSP, Expr, solve
from alife_csp.csp.checker import evaluate
from alife_csp.csp.expressions import OPERATORS


def taken_by(problem, term):
    every = product(*problem.domains.values())
    found = {evaluate(term, dict(zip(problem.domains, each, strict=True))) for each in every}
    return {value for value in found if isinstance(value, int)}


@pytest.mark.parametrize("op", sorted(set(OPERATORS) - {"set"}))
def test_no_value_of_a_term_is_missed(pieces, op):
    for seed in range(30):
        c = pieces(seed, size=3)
        term = c.term(2, op)
        assert taken_by(c.problem, term) <= set(c.problem.scope.values(term)), (seed, str(term))


@pytest.mark.parametrize(
    "op", ["add", "sub", "mul", "div", "mod", "floordiv", "floormod", "dist", "min", "max", "pow"]
)
def test_an_operator_on_two_variables_has_no_other_values(op):
    problem = CSP()
    a = problem.add_variable("a", [-1001, -7, 0, 50, 3000])
    b = problem.add_variable("b", [0, 2, 4] if op == "pow" else [-300, 0, 9, 700])
    term = Expr(op, [a, b])
    assert list(problem.scope.values(term)) == sorted(taken_by(problem, term))


@pytest.mark.slow
@pytest.mark.parametrize("factor", [1000, 10**6, 10**12])
@pytest.mark.parametrize(("op", "bound"), [("==", 1), ("<=", 1), ("<", 3), ("==", 3)])
def test_the_size_of_its_values_adds_no_helper_to_a_count(factor, op, bound, solutions_of_space):
    def counted(scale):
        problem = CSP()
        variables = problem.add_variables(list("abcd"), range(3))
        problem.n_values([scale * x for x in variables], op, bound)
        return problem

    assert len(counted(factor).scope.helpers) == len(counted(1).scope.helpers) <= 3
    assert solutions_of_space(counted(factor)) == solutions_of_space(counted(1))


@pytest.mark.parametrize("op", ["<=", "<", "=="])
@pytest.mark.parametrize("limits", [[1], [-1, 0, 1], [1, 2]], ids=str)
def test_few_terms_with_many_values_are_counted_rightly(op, limits, allowed_by, solutions_of_space):
    problem = CSP()
    a, b = problem.add_variable("a", [0, -5]), problem.add_variable("b", [1, 100])
    c, limit = problem.add_variable("c", [0, 5]), problem.add_variable("limit", limits)
    problem.n_values([c * b + a, c, 0, a], op, limit, except_values=[-5])
    assert len(problem.scope.helpers) <= 4
    assert solutions_of_space(problem) == allowed_by(problem)


def test_many_values_are_narrowed_to_few():
    problem = CSP()
    variables = problem.add_variables(range(20), range(2000))
    problem.n_values(variables, "<=", 2)
    problem.require([a + 3 < b for a, b in zip(variables[::2], variables[1::2], strict=True)])
    assert len(problem.scope.helpers) == 2
    assert len(set(solve(problem, max_steps=20_000).assignment.values())) == 2


@pytest.mark.parametrize("capacity", [5, {0: 5, 10**7: 5, 2 * 10**7: 0}], ids=["one", "by bin"])
def test_bins_may_be_numbered_far_apart(capacity, allowed_by, solutions_of_space):
    problem = CSP()
    bins = [10**7 * x for x in problem.add_variables(list("abc"), range(3))]
    problem.bin_packing(bins, [2, 3, 4], capacity)
    assert solutions_of_space(problem) == allowed_by(problem) >= {(0, 0, 1), (1, 1, 0)}
    assert (0, 1, 1) not in allowed_by(problem)


def test_terms_with_too_many_values_to_list_are_compared_with_each_other():
    problem = CSP()
    a, b, c, d = problem.add_variables(list("abcd"), range(1500))
    problem.n_values([a * b, c * d, a * d, b * c], ">=", 3)
    problem.bin_packing([a * b, c * d], [3, 4], 5)
    problem.no_overlap([a, c], [b * d, 1])
    assert not problem.scope.helpers
    assert problem.violations({a: 9, b: 2, c: 3, d: 4}) == 0
    assert problem.violations({a: 9, b: 2, c: 6, d: 3}) == 1  # both items are in bin 18
