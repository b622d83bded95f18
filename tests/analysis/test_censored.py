"""Runs that hit the budget are neither dropped nor taken as finished."""

import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from experiments.analysis.stats.bootstrap import Bounds, resampled_means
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


@pytest.mark.slow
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


@pytest.mark.parametrize("runs", [100, 1000])
def test_the_interval_of_a_mean_is_1_96_standard_errors_wide(runs):
    cost = np.sort(np.random.default_rng(runs).normal(100, 10, runs))
    estimate, error = expected_cost(cost, [True] * runs), cost.std(ddof=1) / math.sqrt(runs)
    assert estimate.value == pytest.approx(cost.mean())
    ends = (np.array([estimate.low, estimate.high]) - cost.mean()) / error
    assert ends == pytest.approx([-1.96, 1.96], abs=0.15)


def test_a_large_sample_is_resampled_about_its_own_mean():
    assert (resampled_means(range(300), np.full((300, 1), 5)) == 5).all()


def test_few_runs_are_resampled_with_their_unbiased_variance():
    (means,) = resampled_means([1, 2, 3], [[1], [2], [6]])
    assert means[0] == 3
    assert means[1:].var() == pytest.approx(7 / 3, rel=0.08)


def test_runs_of_the_same_seeds_are_resampled_together_and_others_apart():
    values = np.arange(20.0)[:, None]
    (first,), (paired,), (other,) = (resampled_means(np.arange(20) + s, values) for s in (0, 0, 20))
    assert (first == paired).all()
    assert abs(np.corrcoef(first, other)[0, 1]) < 0.05


def test_the_medians_interval_is_that_of_the_sign_test():
    assert str(median_cost(range(1, 11), [True] * 10)) == "5.5 [2, 9]"
    assert str(median_cost(range(1, 21), [True] * 20)) == "10.5 [6, 15]"
    assert str(median_cost(range(1, 11), [True] * 8 + [False] * 2)) == "5.5 [2, ∞]"


def test_bounds_carry_censoring_through_arithmetic():
    def ends(bounds):
        return np.ravel([bounds.least, bounds.most]).tolist()

    points = Bounds(np.array([[2.0], [10.0]]), np.array([[4.0], [20.0]]))
    assert ends(points[1] / points[0]) == [2.5, 10]
    assert ends(points.mean()) == [6, 12]
    assert ends(points.line_at(np.array([1.0, 3.0]), at=5)) == [
        16,
        38,
    ]  # twice the second less the first
