"""Stating a CSP, pruning it and solving it, through the public interface."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from alife_csp import CSP, ALifeSystem, InputError, Params, Var, solve
from alife_csp.generators import GENERATORS, graph_coloring, latin_square


@pytest.mark.slow
@settings(max_examples=150)
@given(seed=st.integers(0, 2**32))
def test_tuned_parameters_find_a_solution_exactly_when_there_is_one(
    random_problem, solutions, seed
):
    problem = random_problem(seed)
    result, every = solve(problem, seed=seed, max_steps=20_000), solutions(problem)
    assert result.solved == bool(every)
    assert result.assignment in every if every else result.violations != 0


def test_names_and_values_may_be_anything_hashable():
    problem = CSP()
    problem.add_variables([("room", 1), 2, "three"], [None, "red", (0, 1)])
    problem.all_different([("room", 1), 2, "three"])
    problem.allowed([2], [[(0, 1)]])
    problem.predicate(["three"], lambda value: value is None)
    for params in (None, Params()):
        assert solve(problem, params).assignment == {("room", 1): "red", 2: (0, 1), "three": None}


def test_a_predicate_is_called_only_when_it_is_stated():
    calls, problem = [], CSP()
    problem.add_variables(["a", "b", "c"], range(2))
    for pair in (["a", "b"], ["b", "c"], ["a", "c"]):
        problem.predicate(pair, lambda x, y: calls.append(1) or x != y)
    assert len(calls) == 3 * 4
    assert solve(problem, max_steps=10_000).steps == 10_000
    assert len(calls) == 3 * 4


@pytest.mark.parametrize("fixed", range(4))
def test_a_variable_may_come_twice_in_an_all_different(fixed):
    problem = CSP()
    x, y = problem.add_variable("x", range(3)), problem.add_variable("y", [fixed])
    problem.all_different([x, x + 1, y])
    assert solve(problem).assignment["x"] not in (fixed, fixed - 1)


def test_givens_are_pruned_before_the_first_step():
    assert solve(latin_square(9, holes=0.2), Params(), max_steps=0).solved


def test_a_wide_sum_is_evaluated_not_tabulated():
    problem = CSP()
    digits = problem.add_variables(range(200), range(100))
    problem.linear(digits, range(1, 201), "==", 1_234_567)
    assert solve(problem, max_steps=100_000).solved


def test_unsatisfiable_is_said_only_with_a_proof():
    triangle = CSP()
    triangle.add_variables(["a", "b", "c"], range(2))
    for pair in ("ab", "bc", "ac"):
        triangle.not_equal(*pair)
    searched = solve(triangle, max_steps=500)
    assert (searched.status, searched.violations, searched.proof) == ("budget", 1, None)
    triangle.allowed(["a"], [[0]])
    assert "no value" in solve(triangle).proof


def test_memory_solves_graphs_on_which_the_same_agents_stall_without_it():
    def solved(memory):
        problems = [graph_coloring(300, degree=4.6, seed=seed) for seed in range(10)]
        params = replace(Params.tuned(problems[0]), memory=memory)
        return sum(solve(problem, params, max_steps=20_000).solved for problem in problems)

    assert solved(memory=40) >= solved(memory=0) + 5


def test_survivors_solve_a_csp_again():
    results = ALifeSystem(graph_coloring(30, colors=4), Params(), seed=0).solve_all(100_000)
    assert [result.solved for result in results] == [True] * 3


@pytest.mark.slow
@pytest.mark.parametrize("kind", GENERATORS)
def test_a_generator_is_seeded_and_plants_a_solution(kind):
    first, again, other = (GENERATORS[kind](12, seed=seed) for seed in (1, 1, 2))
    as_stated = [(each.domains, each.constraints) for each in (first, again, other)]
    assert as_stated[0] == as_stated[1] != as_stated[2]
    assert all(solve(GENERATORS[kind](12, seed=seed), max_steps=10**6).solved for seed in range(20))


@pytest.mark.parametrize(
    ("state", "message"),
    [
        (lambda p: p.add_variable("x", [1]), "declared twice"),
        (lambda p: p.add_variable("new", range(10**9)), "too many values"),
        (lambda p: p.not_equal("x", "nobody"), "unknown variable 'nobody'"),
        (lambda p: p.allowed(["x", "y"], [(1, 2, 3)]), "not a tuple of 2"),
        (lambda p: p.clause(["x"]), "variables of 0 and 1"),
        (lambda p: p.linear(["x"], [0.5], "==", 1), "not an integer"),
        (lambda p: p.linear(["x"], [1], "=<", 1), "unknown comparison"),
        (lambda p: p.require("x" == "y"), "got Python's False"),
        (lambda p: p.require(Var("x") < Var("y") < 3), "no truth value"),
        (lambda p: p.require(Var("hue") + 1 > 0), "arithmetic needs integers"),
        (lambda p: p.predicate(["x", "y", "hue"], max), "2,000,000"),
        (lambda p: p.require(Var("x") ** 50 > 0) or solve(p), r"2\^60"),
        (lambda p: graph_coloring(5, colors=1), "leave room for 0"),
    ],
)
def test_a_mistake_in_stating_a_problem_is_named(state, message):
    problem = CSP()
    problem.add_variables(["x", "y"], range(1000))
    problem.add_variable("hue", ["red", "blue"])
    with pytest.raises(InputError, match=message):
        state(problem)
