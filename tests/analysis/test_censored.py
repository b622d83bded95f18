"""Runs that hit the budget are neither dropped nor taken as finished."""

import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from experiments.analysis.stats.censored import (
    expected_cost,
    median_cost,
    success_rate,
    summarise,
    survival,
)


def test_expected_cost_charges_budget_hits_to_the_solutions():
    assert expected_cost([10, 20, 100, 100], [True, True, False, False]).value == 115


def test_expected_cost_recovers_a_mean_that_the_budget_hides():
    cost = np.random.default_rng(1).exponential(100, 3000)
    estimate = expected_cost(np.minimum(cost, 50), cost <= 50)
    assert 90 < estimate.low < 100 < estimate.high < 110


def test_with_no_solution_there_is_only_a_lower_bound():
    assert str(expected_cost([100, 100], [False, False])) == "≥ 200"


def test_one_solution_in_ten_leaves_the_interval_open():
    assert expected_cost([5] + [100] * 9, [True] + [False] * 9).high == math.inf


def test_one_run_has_no_interval():
    assert str(expected_cost([7], [True])) == "7"


def test_success_rate_has_the_exact_interval():
    assert success_rate([True] * 10).low == pytest.approx(0.025 ** (1 / 10))


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(st.integers(1, 100), min_size=1, max_size=20), st.integers(1, 100))
def test_median_is_exact_or_a_true_lower_bound(costs, budget):
    costs = np.array(costs)
    estimate = median_cost(np.minimum(costs, budget), costs <= budget)
    if estimate.at_least:
        assert estimate.value <= np.median(costs)
    else:
        assert estimate.value == np.median(costs)


def test_survival_does_not_fall_at_a_budget_hit():
    curve = survival([1, 2, 3, 4], [True, False, True, False])
    assert list(curve["unsolved"]) == [0.75, 0.75, 0.375, 0.375]


def test_a_run_that_never_began_is_counted_but_has_no_cost():
    runs = pd.DataFrame(
        {
            "n": [8, 8, 8, 9],
            "steps": [10, 100, 0, 0],
            "solved": [True, False, False, False],
            "reached": [True, True, False, False],
        }
    )
    some, none = summarise(runs, ["n"], "steps").to_dict("records")
    assert [some[key] for key in ("value", "solved", "budget_hits", "unreached")] == [110, 1, 1, 1]
    assert math.isnan(none["value"])
