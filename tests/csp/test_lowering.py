"""From stated constraints to the space: pruning, and blocks of edges and clauses."""

from alife_csp import CSP, solve


def test_a_variable_may_stand_in_two_terms_of_an_all_different():
    problem = CSP()
    x, y = problem.add_variable("x", range(3)), problem.add_variable("y", [1])
    problem.all_different([x, x + 1, y])
    assert solve(problem).assignment == {"x": 2, "y": 1}
