"""Arrays of variables: those of `add_array` work as numbers do, and plain ones are refused."""

import warnings
from itertools import product

import numpy as np
import pandas as pd
import pytest

from alife_csp import CSP, InputError, Var, solve

pytestmark = pytest.mark.filterwarnings("error")

A, B = np.array([[1, 2], [2, -1]]), np.array([3, 1])
ON_ARRAYS = [
    lambda x: x >= 1,
    lambda x: x.sum(axis=0) <= 2,
    lambda x: A @ x[0] <= B,
    lambda x: np.ones(2) @ x @ B == 5,
    lambda x: (x == 1).sum() == 3,
    lambda x: (x[0] != x[1]) & ~(x[:, 0] < x[:, 1]),
    lambda x: (x == 2).any(axis=1) ^ (x > 0).all(),
    lambda x: np.logical_or(x[0] == x[1, 0], np.logical_not(x[1] > 1)),
    lambda x: x.max() - x.min(axis=0) == np.maximum(x[0], 1),
    lambda x: np.diff(np.concatenate([x.diagonal(), x[0]])) >= 0,
    lambda x: np.where(x[0] > 0, x[1], 2) == abs(x[0] - 1) + 1,
    lambda x: np.dot(x[0], pd.Series(B)) == x[1] * 2,
    lambda x: x[:0].sum(axis=0) <= x[0] - 1,
]


@pytest.mark.parametrize("condition", ON_ARRAYS, ids=range(len(ON_ARRAYS)))
def test_an_array_of_variables_means_what_one_of_numbers_does(allowed_by, condition):
    problem = CSP()
    x = problem.add_array("x", (2, 2), range(3))
    problem.require(condition(x))
    every = product(range(3), repeat=4)
    assert allowed_by(problem) == {v for v in every if np.all(condition(np.reshape(v, (2, 2))))}
    assert np.all(condition(solve(problem).assignment[x]))


def test_an_array_may_hold_words_and_go_into_any_method(allowed_by):
    problem = CSP()
    week = problem.add_array("week", 3, ["day", "night", "off"])
    assert list(problem.domains) == ["week[0]", "week[1]", "week[2]"]
    problem.linear(week == "night", [1, 2, 0], "==", 1)
    problem.require((week[:-1] == "night").implies(week[1:].is_in(["off"])))
    problem.all_different(week)
    assert allowed_by(problem) == {("night", "off", "day")}
    assert solve(problem).assignment[week].tolist() == ["night", "off", "day"]


def test_an_arrays_conditions_imply_the_others_and_not_the_reverse(allowed_by):
    problem = CSP()
    x = problem.add_array("x", 3, range(2))
    problem.require((x[:-1] == 1).implies(x[1:] == 1))
    assert allowed_by(problem) == {(0, 0, 0), (0, 0, 1), (0, 1, 1), (1, 1, 1)}


@pytest.mark.parametrize("container", [np.array, pd.Series])
@pytest.mark.parametrize(
    "state",
    [
        lambda p, v: p.linear(v == 1, [1, 1, 1], "==", 1),
        lambda p, v: p.require(v >= 1),
        lambda p, v: p.require(v != 1),
        lambda p, v: p.require(v[:1] != v[:1] + 1),
        lambda p, v: p.require(np.ones((2, 3), int) @ v <= B),
        lambda p, v: p.require((v == 1).sum() <= 2),
        lambda p, v: p.require((v == 1).sum() <= Var("x")),
        lambda p, v: p.linear([Var("x")] * 3, v != 1, "<=", 2),
    ],
)
def test_on_a_plain_array_a_comparison_is_refused_and_add_array_is_named(container, state):
    problem = CSP()
    variables = problem.add_variables(list("xyz"), range(3))
    with warnings.catch_warnings(action="ignore"), pytest.raises(InputError, match="add_array"):
        state(problem, container(variables))


@pytest.mark.parametrize(
    ("shape", "message"), [(-1, "at least 0"), ((), "1 to 20 sizes"), ((10**4,) * 2, "too many")]
)
def test_a_shape_that_cannot_be_is_refused(shape, message):
    with pytest.raises(InputError, match=message):
        CSP().add_array("x", shape, range(2))
