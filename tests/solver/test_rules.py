"""Single rules of docs/model.md, each on a board set up to show it."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from alife_csp import ALifeSystem, Group, Params, Queens, solve

seeds = st.integers(0, 2**32)
STILL = Params(max_random_p=0, max_coop_p=0)


def staged(agents, params=STILL, seed=0):
    """A system with agents given as (row, cell, energy), which make only least-moves."""
    rows, cells, energy = np.array(agents).T
    group = Group(
        ids=np.arange(len(rows)),
        rows=rows,
        cells=cells,
        energy=energy,
        weights=np.tile(np.float32([0, 1]), (len(rows), 1)),
        coop_keys=np.zeros(len(rows), np.uint64),
        behaviours=("random", "least"),
        coop_density=0.5,
    )
    return ALifeSystem(Queens(group.n), params, seed=seed, group=group, keep_positions=True)


def one_astray(astray, mate):
    """A solution of four queens, and a spare agent whose only free cell is its row-mate's."""
    return [(0, 0, astray), (0, 1, mate), (1, 3, 50), (2, 0, 50), (3, 2, 50)]


def test_the_richer_mover_eats_its_mate_and_then_pays_for_the_move():
    system = staged(one_astray(100, 79))
    result = system.solve()
    assert (result.solved, result.moves, result.deaths, result.agents) == (True, 1, 1, 4)
    assert (system.group.ids[0], system.group.energy[0]) == (0, 100 + 79 - 1)


def test_the_poorer_mover_is_eaten_before_it_pays():
    system = staged(one_astray(79, 100))
    assert system.solve().deaths == 1
    assert (system.group.ids[0], system.group.energy[0]) == (1, 179)


def test_a_gap_of_just_the_threshold_leaves_a_spare_agent_in_the_solution():
    result = staged(one_astray(100, 80)).solve()
    assert (result.solved, result.deaths, result.agents) == (True, 0, 5)
    assert result.assignment.tolist() == [1, 3, 0, 2]


def test_eating_can_be_turned_off_or_left_to_a_coin():
    assert staged(one_astray(100, 0), replace(STILL, eating="never")).solve().deaths == 0
    survivors = set()
    for seed in range(20):
        system = staged(one_astray(100, 0), replace(STILL, eating="coin"), seed)
        system.solve()
        survivors.add(system.group.ids[0])
    assert survivors == {0, 1}


@pytest.mark.parametrize(("energy", "deaths"), [(1, 0), (0, 1)])
def test_an_agent_starves_only_below_zero(energy, deaths):
    result = staged(one_astray(energy, 5)).solve()
    assert (result.solved, result.deaths, result.restarts) == (True, deaths, 0)


def test_a_row_that_dies_out_restarts_the_system_with_a_new_group():
    system = staged([(0, 0, 0), (1, 3, 50), (2, 0, 50), (3, 2, 50)])
    result = system.solve(max_steps=1)
    assert (result.restarts, result.deaths, result.agents) == (1, 1, 12)
    assert (system.group.energy == STILL.initial_energy).all()


def test_the_step_of_the_solution_counts_but_not_the_actions_after_it():
    result = staged(one_astray(50, 50)).solve()
    assert (result.steps, result.actions) == (1, 1)


def test_survivors_keep_their_weights_and_energy_but_not_their_cells():
    system = ALifeSystem(Queens(40), Params(), seed=1)
    assert system.solve().deaths > 0
    before = system.group
    assert system.solve(max_steps=0).run_seq == 2
    after = system.group
    for name in ("ids", "energy", "weights", "coop_keys"):
        assert np.array_equal(getattr(before, name), getattr(after, name))
    assert (before.cells != after.cells).mean() > 0.8


def newborn(params, n=2000):
    system = ALifeSystem(Queens(n), params, seed=0)
    system.solve(max_steps=0)
    return system.group


def test_weights_are_whole_numbers_over_their_ranges():
    weights = newborn(Params(max_random_p=2, max_least_p=5, max_coop_p=3)).weights
    drawn = [np.unique(column).tolist() for column in weights.T]
    assert drawn[:4] == [[0, 1, 2], [1, 2, 3, 4, 5], [0, 1, 2, 3], [0]]


def test_fixed_weights_still_draw_random_p():
    weights = newborn(Params(fixed_weights=True)).weights
    assert [np.unique(column).tolist() for column in weights.T[:3]] == [[0, 1], [90], [20]]


@pytest.mark.parametrize("density", [0.0, 0.2, 0.5, 1.0])
def test_coop_vectors_hold_each_other_row_with_the_given_density(density):
    group = newborn(Params(row_num=1, coop_density=density), n=100)
    vectors = np.array([group.coop_vector(index) for index in range(100)])
    assert not vectors.diagonal().any()
    assert vectors.sum() / (100 * 99) == pytest.approx(density, abs=0.02)


def test_counting_cells_makes_agents_on_one_cell_one_collision():
    agents = [(0, 0, 9), (0, 0, 9), (1, 3, 9), (2, 3, 9), (3, 3, 9)]
    for count, expected in [("agents", 2), ("cells", 1)]:
        system = staged(agents, replace(STILL, count=count))
        system.solve(max_steps=0)
        assert system.collisions(1)[0] == expected


def test_leftmost_ties_leave_nothing_to_chance():
    agents = [(row, 0, 10**6) for row in range(12)]
    for ties, outcomes in [("leftmost", 1), ("random", 5)]:
        systems = [staged(agents, replace(STILL, ties=ties), seed) for seed in range(5)]
        assert len({tuple(system.solve(max_steps=1).assignment) for system in systems}) == outcomes


def test_without_random_moves_a_small_board_is_sometimes_trapped():
    params = Params(row_num=1, max_random_p=0)
    trapped = sum(not solve(Queens(8), params, seed=s, max_steps=2000).solved for s in range(400))
    assert 5 < trapped < 50


def test_random_rate_sets_the_random_moves_per_step():
    result = solve(Queens(500), Params(random_rate=0.25), max_steps=0)
    assert result.random_load_start == pytest.approx(0.25)


def test_an_agent_without_collisions_moves_at_random_as_often_as_its_weights_say():
    """The calendar draws these moves ahead of time, in place of a toss in every step."""
    params = Params(row_num=1, max_random_p=10**6, max_least_p=1, max_coop_p=0, random_rate=20.0)
    moved = []
    solution = ALifeSystem(Queens(200), seed=0)
    solution.solve()
    cells = solution.group.cells.copy()
    cells[-1] = cells[-2]
    group = Group(**{**vars(solution.group), "cells": cells})
    for seed in range(200):
        system = ALifeSystem(Queens(200), params, seed=seed, group=group, keep_positions=True)
        system.solve(max_steps=1)
        moved.append(system.group.cells[0] != cells[0])  # the first to act was undisturbed
    assert np.mean(moved) == pytest.approx(0.1, abs=0.06)


@given(
    seed=seeds,
    n=st.integers(4, 150),
    params=st.builds(
        Params,
        row_num=st.integers(1, 3),
        max_random_p=st.integers(0, 1),
        max_better_p=st.sampled_from([0, 50]),
        initial_energy=st.sampled_from([200, 10**9]),
        coop_target=st.sampled_from(["least", "any"]),
        ties=st.sampled_from(["random", "leftmost"]),
        prefer_row_mates=st.booleans(),
        whole_weights=st.booleans(),
        count=st.sampled_from(["agents", "cells"]),
        greedy_start=st.booleans(),
        birth_rate=st.sampled_from([0.0, 0.1]),
    ),
)
def test_under_any_rules_the_boards_numbers_stay_true(seed, n, params):
    system = ALifeSystem(Queens(n), params, seed=seed)
    result = system.solve(max_steps=30)
    group = system.group
    places = np.c_[group.rows, group.cells]
    rows, cells = (np.unique(places, axis=0) if params.count == "cells" else places).T
    for row in (0, n // 2, n - 1):
        across = abs(cells[:, None] - np.arange(n))
        attacks = (across == 0) | (across == abs(rows - row)[:, None])
        assert system.collisions(row).tolist() == attacks[rows != row].sum(axis=0).tolist()
    assert result.violations == Queens(n).violations(result.assignment)
    assert result.agents == len(group) == system.progress.living


def test_weights_start_at_their_lower_ends():
    params = Params(min_random_p=1, min_least_p=0, max_least_p=2, min_coop_p=19)
    drawn = [np.unique(column).tolist() for column in newborn(params).weights.T]
    assert drawn[:3] == [[1], [0, 1, 2], [19, 20]]


def test_drawn_densities_spread_evenly_up_to_coop_density():
    group = newborn(Params(row_num=1, coop_density=0.8, drawn_density=True), n=200)
    shares = [group.coop_vector(index).mean() for index in range(200)]
    assert np.quantile(shares, [0.1, 0.5, 0.9]) == pytest.approx([0.08, 0.4, 0.72], abs=0.07)


def test_agents_choose_behaviours_in_proportion_to_their_weights():
    weights = {"max_least_p": 50, "max_coop_p": 30, "max_better_p": 20}
    params = Params(row_num=1, fixed_weights=True, max_random_p=0, **weights)
    choices = solve(Queens(5000), params, max_steps=1).choices
    shares = np.array(list(choices.values())) / sum(choices.values())
    assert shares == pytest.approx([0, 0.5, 0.3, 0.2], abs=0.03)


def test_the_random_load_and_mean_weights_are_those_of_the_living():
    system = ALifeSystem(Queens(40), Params(max_random_p=3), seed=1)
    loads = []

    def note(running):
        weights = running.group.weights.astype(float)
        loads.append((weights[:, 0] / weights.sum(axis=1)).sum())

    result = system.solve(max_steps=60, observer=note)
    assert result.deaths > 0
    assert (result.random_load_start, result.random_load_end) == pytest.approx(
        (loads[0], loads[-1])
    )
    assert list(result.mean_weights.values()) == pytest.approx(system.group.weights.mean(axis=0))


def test_an_agent_eaten_before_its_turn_does_not_count_as_an_action():
    agents = [(0, 0, 100), (0, 1, 0), (1, 3, 50), (2, 0, 50), (3, 3, 50)]
    result = staged(agents, replace(STILL, ties="leftmost")).solve(max_steps=1)
    assert (result.deaths, result.actions) == (1, 4)


def test_an_offspring_gets_half_of_its_parents_lead_and_its_weights():
    """The second agent is alone in colliding, and cannot move, so only births shift energy."""
    params = replace(STILL, birth_rate=1, migration=0, mutation_rate=0, merge_threshold=100)
    system = staged([(0, 1, 1000), (0, 0, 800), (1, 3, 50), (2, 0, 50), (3, 2, 50)], params)
    system.solve(max_steps=0)
    group = system.group
    group.weights[1] = 0
    system = ALifeSystem(Queens(4), params, group=group, keep_positions=True)
    after_birth = []
    system.solve(20, observer=lambda s: s.progress.births == 1 and after_birth.append(s.group))
    assert after_birth[0].energy[:2].tolist() == [900, 900]
    assert after_birth[0].weights[1].tolist() == [0, 1, 0, 0]


def test_with_reproduction_a_meal_fills_an_agent_only_to_its_initial_energy():
    system = staged(one_astray(100, 70), replace(STILL, birth_rate=1e-9, initial_energy=120))
    system.solve()
    assert system.group.energy[0] == 120 - 1


@pytest.mark.parametrize(("lead", "births"), [(100, 0), (101, 1)])
def test_a_parent_needs_a_lead_of_more_than_the_threshold(lead, births):
    params = replace(STILL, birth_rate=1, migration=0, merge_threshold=100)
    system = staged([(0, 1, 800 + lead), (0, 0, 800), (1, 3, 50), (2, 0, 50), (3, 2, 50)], params)
    system.solve(max_steps=0)
    group = system.group
    group.weights[1] = 0  # so that it stays, and the run goes on
    stuck = ALifeSystem(
        Queens(4), replace(params, mutation_rate=0), group=group, keep_positions=True
    )
    assert stuck.solve(max_steps=20).births == births


def test_the_starting_random_load_is_that_of_the_first_group_alone():
    params = Params(row_num=1, initial_energy=3)
    result = solve(Queens(30), params, max_steps=20)
    assert result.restarts > 0
    assert result.random_load_start == solve(Queens(30), params, max_steps=0).random_load_start
