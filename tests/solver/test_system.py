"""`solve`, `ALifeSystem`, `Params` and `Queens`, as a program uses them."""

import itertools
import time
import tracemalloc
from dataclasses import FrozenInstanceError, replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from alife_csp import ALifeSystem, InputError, Params, Queens, solve
from alife_csp.system import supervisor

COUNTS = ("solved", "steps", "actions", "moves", "deaths", "births", "restarts")


def outcome(result):
    return [getattr(result, name) for name in COUNTS], result.assignment.tolist()


@given(st.lists(st.integers(0, 6), min_size=7, max_size=7))
def test_the_checker_counts_the_attacking_pairs(columns):
    pairs = itertools.combinations(enumerate(columns), 2)
    assert Queens(7).violations(columns) == sum(
        abs(c - d) in (0, s - r) for (r, c), (s, d) in pairs
    )


@pytest.mark.parametrize("columns", [[0, 1, 2], [0, 1, 2, 4], [0, 1, 2, -1], [0.0, 1.0, 2.0, 3.0]])
def test_the_checker_refuses_what_is_no_assignment(columns):
    with pytest.raises(InputError):
        Queens(4).violations(columns)


@pytest.mark.slow
def test_tuned_parameters_solve_every_small_board_and_those_round_a_change_of_method():
    for n in [1, *range(4, 140), 1999, 2000, 2001, 2047, 2048, 2049, 100_000]:
        for seed in range(3):
            assert solve(Queens(n), seed=seed, max_steps=10**6).solved, (n, seed)


@pytest.mark.parametrize("n", [1, 4, 63, 64, 65, 200])
def test_a_counts_only_board_starts_with_true_numbers_on_any_size(n):
    system = ALifeSystem(Queens(n), Params(row_num=1, max_random_p=0, greedy_start=True))
    result = system.solve(max_steps=0)
    assert system.progress.violations == result.violations < 20


@pytest.mark.parametrize("n", [2, 3])
def test_two_and_three_queens_have_no_solution(n):
    result = solve(Queens(n))
    assert (result.solved, result.status, result.assignment) == (False, "unsatisfiable", None)
    assert "no solution exists" in result.proof


def test_a_seed_repeats_its_run_and_another_seed_does_not():
    first, again, other = (outcome(solve(Queens(60), Params(), seed=seed)) for seed in (5, 5, 6))
    assert first == again != other


@pytest.mark.parametrize(
    ("n", "params"), [(50, Params(initial_energy=300)), (50, Params(birth_rate=0.1)), (3000, None)]
)
def test_neither_slices_nor_observers_change_a_run(monkeypatch, n, params):
    plain = outcome(solve(Queens(n), params, seed=2, max_steps=300))
    for observe in ("step", "move", "slice"):
        watched = solve(
            Queens(n), params, seed=2, max_steps=300, observer=lambda _: None, observe=observe
        )
        assert outcome(watched) == plain
    monkeypatch.setattr(supervisor, "FIRST_SLICE_WORK", 1)
    monkeypatch.setattr(supervisor, "MAX_SLICE_WORK", 40)
    assert outcome(solve(Queens(n), params, seed=2, max_steps=300)) == plain


def test_out_of_steps_the_result_is_the_best_state_seen():
    seen = []
    result = solve(
        Queens(600),
        Params(row_num=1, max_random_p=5),
        max_steps=50,
        observer=lambda running: seen.append(running.progress.violations),
    )
    assert (result.status, result.steps, result.actions) == ("budget", 50, 50 * 600)
    assert result.violations == min(seen) > 0


def test_a_time_limit_ends_a_hopeless_run():
    assert solve(Queens(2000), Params(max_random_p=50), time_limit=0.05).status == "budget"


def test_solve_all_runs_run_num_times_but_stops_at_a_failure():
    assert [r.run_seq for r in ALifeSystem(Queens(30), Params()).solve_all()] == [1, 2, 3]
    assert len(ALifeSystem(Queens(300), Params()).solve_all(max_steps=1)) == 1


def test_a_wrong_solution_is_never_reported(monkeypatch):
    monkeypatch.setattr(Queens, "violations", lambda self, assignment: 1)
    with pytest.raises(RuntimeError, match="bug in the solver"):
        solve(Queens(8))


@pytest.mark.parametrize(
    ("params", "bytes_a_queen"), [(Params(row_num=1, max_random_p=0), 150), (None, 40)]
)
def test_memory_is_linear_in_the_agents(params, bytes_a_queen):
    n = 200_000
    ALifeSystem(Queens(n), params).solve(max_steps=0)  # compiles
    tracemalloc.start()
    try:
        assert solve(Queens(n), params).solved
        assert tracemalloc.get_traced_memory()[1] < bytes_a_queen * n
    finally:
        tracemalloc.stop()


def test_default_params_are_experiment_3_and_frozen():
    params = Params()
    assert (params.row_num, *params.max_weights().values()) == (3, 1, 90, 20, 0)
    assert Params(**params.as_dict()) == params == replace(params, row_num=np.int64(3))
    with pytest.raises(FrozenInstanceError):
        params.row_num = 1


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Queens(0), "at least 1"),
        (lambda: Queens(10**12), "at most 100,000,000"),
        (lambda: Queens("8"), "whole number"),
        (lambda: Params(row_num=0), "row_num must be at least 1"),
        (lambda: Params(row_num=True), "row_num must be a whole number"),
        (lambda: Params(coop_density=float("nan")), "coop_density must be a number"),
        (lambda: Params(ties="left"), "ties must be one of random, leftmost"),
        (lambda: Params(fixed_weights="yes"), "true or false"),
        (lambda: Params(max_random_p=0, max_least_p=0, max_coop_p=0), "all weights are zero"),
        (lambda: Params(max_least_p=0), "max_least_p must be at least 1"),
        (lambda: Params(min_coop_p=21), "more than max_coop_p"),
        (lambda: Params(min_least_p=5, fixed_weights=True), "no effect"),
        (lambda: Params(min_random_p=1, random_rate=0.1), "no effect"),
        (lambda: Params(birth_rate=0.1, use_energy=False), "needs use_energy"),
        (lambda: solve(8), "must be a Queens or a CSP"),
        (lambda: solve(Queens(8), {"row_num": 1}), "must be a Params"),
        (lambda: solve(Queens(8), seed=-1), "seed must be at least 0"),
        (lambda: solve(Queens(8), time_limit=-1), "time_limit must be at least 0"),
        (lambda: solve(Queens(8), Params(extra_weights={"jump": 1})), "no behaviour is called"),
        (lambda: solve(Queens(8), Params(memory=5)), "memory"),
        (lambda: solve(Queens(5 * 10**7), Params()), "more than the limit"),
        (lambda: ALifeSystem(Queens(8)).group, "not placed yet"),
    ],
)
def test_bad_input_is_refused_by_name(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_a_budget_hit_is_not_solved_though_one_agent_of_each_row_would_be_a_solution():
    lucky = 0
    for seed in range(300):
        system = ALifeSystem(Queens(30), Params(), seed=seed)
        result = system.solve(max_steps=5)
        assert result.solved == (result.status == "solved") == (system.progress.violations == 0)
        lucky += not result.solved and result.violations == 0
    assert lucky > 0


def test_a_coarse_cpu_clock_does_not_round_short_runs_to_nothing(monkeypatch):
    fine = time.thread_time
    monkeypatch.setattr(time, "thread_time", lambda: fine() // 0.0156 * 0.0156)
    assert all(solve(Queens(30), Params(), seed=seed).seconds > 0 for seed in range(20))


def test_an_observers_time_is_not_the_runs(monkeypatch):
    fine, spent = time.thread_time, []
    monkeypatch.setattr(time, "thread_time", lambda: fine() + sum(spent))
    assert 0 < solve(Queens(30), Params(), observer=lambda _: spent.append(1000)).seconds < 1000


def test_what_an_observer_raises_reaches_the_caller_and_the_system_can_go_on():
    system = ALifeSystem(Queens(30), Params())
    with pytest.raises(ZeroDivisionError):
        system.solve(observer=lambda running: 1 / (3 - running.progress.steps))
    assert system.progress.steps == 3 and system.solve().solved


def test_a_run_that_ends_before_its_agents_are_placed_still_has_an_assignment():
    result = solve(Queens(100_000), Params(), time_limit=0)
    assert (result.status, result.steps) == ("budget", 0)
    assert result.violations == Queens(100_000).violations(result.assignment) > 0


def test_a_time_limit_leaves_room_to_list_and_check_the_answer(monkeypatch):
    monkeypatch.setattr(Queens, "closing_seconds", 1000)
    assert solve(Queens(30_000), Params(), time_limit=1000).steps == 0
