"""Where a search starts, and systems that are copied or asked again."""

import copy
import pickle
import zlib
from dataclasses import replace

import joblib
import numpy as np
import pandas as pd
import pytest

from alife_csp import CSP, ALifeSystem, Group, InputError, Params, Queens, solve
from alife_csp.generators import blocked_queens
from alife_csp.params import greedy_least_moves


def counts(system):
    return [(r.run_seq, r.steps, r.moves, r.deaths) for r in (system.solve(), system.solve())]


def ladder(*fixed, names="abc"):
    problem = CSP()
    variables = dict(zip(names, problem.add_variables(list(names), range(10)), strict=True))
    problem.all_different(variables.values())
    for name, least in fixed:
        problem.require(variables[name] >= least)
    return problem, variables


@pytest.mark.parametrize("problem", [Queens(100), blocked_queens(12)], ids=["queens", "csp"])
@pytest.mark.parametrize("solved_before", [0, 1])
def test_a_copy_of_a_system_goes_on_as_the_original_does(problem, solved_before):
    system = ALifeSystem(problem, Params(), seed=0)
    for _ in range(solved_before):
        system.solve()
    copies = pickle.loads(pickle.dumps(system)), copy.deepcopy(system)
    expected = counts(system)
    assert [counts(each) for each in copies] == [expected, expected]


@pytest.mark.slow
def test_a_system_goes_on_in_a_joblib_worker_which_maps_its_arrays_read_only():
    system = ALifeSystem(Queens(100), Params(), seed=0)
    assert system.solve().steps == 349
    (results,) = joblib.Parallel(2, max_nbytes=100)([joblib.delayed(system.solve_all)()])
    assert [result.steps for result in results[:2]] == [231, 18]


def test_a_drawn_seed_is_reported_and_repeats_its_run():
    first, other = (solve(Queens(60), Params(), seed=None) for _ in range(2))
    assert first.seed != other.seed
    assert solve(Queens(60), Params(), seed=first.seed).moves == first.moves


@pytest.mark.parametrize("params", [None, Params()])
def test_agents_start_from_the_initial_values_whatever_pruning_has_removed(params):
    problem, variables = ladder(("a", 4))
    result = solve(problem, params, initial={variables["a"]: 7, "b": 2, "c": np.int64(9)})
    assert (result.steps, dict(result.assignment)) == (0, {"a": 7, "b": 2, "c": 9})
    assert solve(problem, params, initial={"a": 0}).assignment["a"] >= 4
    assert solve(Queens(4), params, initial=[2, 0, 3, 1]).assignment.tolist() == [2, 0, 3, 1]
    assert solve(Queens(40), params, initial={5: 17}, max_steps=0).assignment[5] == 17


@pytest.mark.parametrize(
    ("initial", "message"),
    [({"z": 1}, "variable 'z'"), ({"a": 10}, "10 is not in the domain"), ([1], "list 3 values")],
)
def test_initial_values_that_do_not_fit_are_refused(initial, message):
    with pytest.raises(InputError, match=message):
        solve(ladder()[0], initial=initial)


def test_a_bad_start_is_refused_though_no_search_begins():
    proved, _ = ladder(("a", 10))
    crowded = ALifeSystem(Queens(8), Params())
    crowded.solve(max_steps=0)
    for problem, options in (proved, {}), (ladder()[0], {"time_limit": 0}):
        with pytest.raises(InputError, match="initial: unknown variable 'z'"):
            solve(problem, initial={"z": 1}, **options)
    with pytest.raises(InputError, match="3 agents in one row"):
        ALifeSystem(proved, group=crowded.group)


def test_initial_values_come_in_any_container_that_has_labels_or_an_order():
    problem, _ = ladder()
    for initial in pd.Series({"c": 9, "a": 7, "b": 2}), pd.Series([7, 2, 9]), np.array([7.0, 2, 9]):
        assert solve(problem, initial=initial).assignment == {"a": 7, "b": 2, "c": 9}
    backwards = pd.Series([2.0, 0, 3, 1])[::-1]
    assert solve(Queens(4), initial=backwards).assignment.tolist() == [2, 0, 3, 1]
    with pytest.raises(InputError, match="a set has none"):
        solve(problem, initial={7, 2, 9})


@pytest.mark.parametrize(("n", "slots_per_row"), [(33_000, 1), (330, 100), (324, 100)])
def test_all_agents_may_stand_on_one_column(n, slots_per_row):
    space, _ = Queens(n).build_space(Params(row_num=slots_per_row))
    space.clear()
    space.cells[:] = 0
    for row in range(n):  # as `place` does, which in Python would take minutes to list attackers
        space.counts[list(space.lines(row, 0))] += slots_per_row
    assert space.collisions(1, 0) == space.table[space.scan(1)] == (n - 1) * slots_per_row


def test_kept_positions_are_values_and_go_by_name_also_through_a_file(tmp_path):
    first = ALifeSystem(ladder(("a", 2))[0], initial={"a": 7, "b": 5, "c": 9})
    first.solve()
    first.group.save(tmp_path / "group.npz")
    changed, _ = ladder(("b", 4), ("c", 8), names="cba")
    for group in first.group, Group.load(tmp_path / "group.npz"):
        result = ALifeSystem(changed, group=group, keep_positions=True).solve(max_steps=0)
        assert dict(result.assignment) == {"a": 7, "b": 5, "c": 9}


def test_a_boards_columns_are_kept_as_values_on_a_csp():
    board = ALifeSystem(Queens(4), initial=[2, 0, 3, 1])
    board.solve()
    problem, _ = ladder(("a", 2), ("c", 1), names="abcd")
    result = ALifeSystem(problem, group=board.group, keep_positions=True).solve(max_steps=0)
    assert list(result.assignment.values()) == [2, 0, 3, 1]


def test_a_problem_that_changed_under_its_system_is_refused():
    problem, variables = ladder()
    system = ALifeSystem(problem)
    problem.require(variables["a"] > 8)
    with pytest.raises(InputError, match="has changed since"):
        system.solve()


@pytest.mark.slow
def test_solutions_are_distinct_and_end_when_there_are_no_more():
    found = ALifeSystem(Queens(6)).solutions(10, max_steps=10**5)
    assert sorted(each.assignment[0] for each in found) == [1, 2, 3, 4]  # there are four
    three = ALifeSystem(ladder()[0]).solutions(3)
    assert len({tuple(each.assignment.values()) for each in three}) == 3
    assert ALifeSystem(Queens(3)).solutions(2) == []


def test_a_greedy_start_finds_cells_for_survivors_that_outnumber_the_columns():
    params = Params(eating="coin", greedy_start=True)
    for seed in range(10):
        system = ALifeSystem(Queens(130), replace(params, merge_threshold=5), seed=seed)
        for _ in range(3):
            system.solve(max_steps=100)
        system.solve(max_steps=0)
        assert system.group.cells.min() >= 0


@pytest.mark.slow
@pytest.mark.parametrize(("n", "digest"), [(5000, "14872a45"), (100_003, "38695fdd")])
def test_tuned_queens_keep_the_runs_and_the_agents_of_release_cd34326(n, digest):
    system = ALifeSystem(Queens(n), greedy_least_moves(), seed=n)
    first, second = system.solve(), system.solve()
    group = system.group
    seen = first.assignment, second.assignment, group.coop_keys, group.energy, group.weights
    counts = [(each.steps, each.actions, each.moves, each.agents) for each in (first, second)]
    assert f"{zlib.crc32(repr([[a.tolist() for a in seen], counts]).encode()):x}" == digest
