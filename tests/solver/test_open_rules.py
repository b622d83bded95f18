"""The switches for the rules that the paper leaves open."""

import pickle
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from lattice import Lattice
from scipy import stats

from alife_csp import CSP, ALifeSystem, Group, InputError, Params, Queens, behaviour, solve
from alife_csp.generators import graph_coloring, latin_square, random_ksat
from alife_csp.system.recorder import Recorder

seeds = st.integers(0, 2**32)
BEHAVIOURS = ("random", "least", "coop")
CHOOSING = {
    "unattacked_move": st.booleans(),
    "ties": st.sampled_from(["random", "leftmost"]),
    "prefer_row_mates": st.booleans(),
    "prefer_own_cell": st.sampled_from([False, False, True]),
    "coop_stays": st.sampled_from(["never", "if_unattacked", "if_tied", "if_cooperative"]),
    "coop_target": st.sampled_from(["least", "least", "any"]),
    "coop_fallback": st.sampled_from(["stay", "least"]),
    "coop_density": st.sampled_from([0.2, 0.9]),
    "random_target": st.sampled_from(["any", "neighbour"]),
    "row_num": st.integers(1, 3),
}


@st.composite
def readings(draw, **fixed):
    try:
        return Params(**draw(st.fixed_dictionaries(CHOOSING)) | fixed)
    except InputError:
        assume(False)


def as_lattice(group, params):
    lattice = Lattice(group.n, params)
    for index in range(len(group)):
        place = int(group.rows[index]), int(group.cells[index])
        spared = np.flatnonzero(group.coop_vector(index)).tolist()
        lattice.add(*place, int(group.energy[index]), spared_rows=spared)
    return lattice


def with_only(group, name):
    weights = np.array([[each == name for each in group.behaviours]] * len(group), np.float32)
    return Group(**{**vars(group), "weights": weights})


@pytest.mark.slow
@settings(max_examples=300)
@given(
    readings(), seeds, st.sampled_from([5, 9, 70]), st.integers(0, 4), st.sampled_from(BEHAVIOURS)
)
def test_in_a_step_every_agent_takes_a_cell_that_the_lattice_allows(params, seed, n, steps, name):
    """So an agent that is passed over must have had the choice of staying."""
    params = replace(params, eating="never")
    earlier = ALifeSystem(Queens(n), params, seed=seed)
    earlier.solve(max_steps=steps)
    group = with_only(earlier.group, name)
    lattice = as_lattice(group, params)
    system = ALifeSystem(Queens(n), params, seed=seed, group=group, keep_positions=True)
    result = system.solve(max_steps=1)
    for agent, cell in list(zip(lattice.agents, system.group.cells, strict=True))[: result.actions]:
        assert cell in lattice.candidates(agent, name)
        lattice.put(agent, int(cell))
    assert lattice.solved() if result.solved else result.actions == len(group)


@pytest.mark.slow
@pytest.mark.parametrize("cells", [[0], [0, 0, 3], [0, 3, 3], [7, 0, 0]])
def test_an_unattacked_agent_draws_evenly_from_the_cells_without_collisions(cells):
    n, slots_per_row = 8, len(cells)
    params = Params(
        row_num=slots_per_row, unattacked_move=True, prefer_row_mates=False, eating="never"
    )
    born = ALifeSystem(Queens(n), params)
    born.solve(max_steps=0)
    places = np.array(cells + [7 if row % 2 else 5 for row in range(1, n) for _ in cells])
    group = Group(**{**vars(with_only(born.group, "least")), "cells": places})
    lattice = as_lattice(group, params)
    expected, targets = lattice.candidates(lattice.agents[0], "least"), Counter()
    for seed in range(400):
        system = ALifeSystem(Queens(n), params, seed=seed, group=group, keep_positions=True)
        system.solve(max_steps=1)
        targets[int(system.group.cells[0])] += 1
    assert sorted(targets) == expected and len(expected) > 1
    assert stats.chisquare(list(targets.values())).pvalue > 1e-3


@pytest.mark.slow
@settings(max_examples=150)
@given(readings(unattacked_move=True, prefer_own_cell=False), seeds, st.integers(4, 140))
def test_passing_over_agents_gives_the_run_of_looking_at_each(params, seed, n):
    quick, plain = (ALifeSystem(Queens(n), params, seed=seed) for _ in range(2))
    plain._world.params.visits_everyone = True
    for _ in range(2):
        ours, theirs = quick.solve(60), plain.solve(60)
        assert (ours.actions, ours.moves, ours.deaths) == (
            theirs.actions,
            theirs.moves,
            theirs.deaths,
        )
        assert quick.group.cells.tolist() == plain.group.cells.tolist()


def test_an_agent_that_stays_pays_its_collisions_and_so_do_its_attackers():
    params = Params(row_num=1, staying_costs=True, initial_energy=100)
    born = ALifeSystem(Queens(4), params)
    born.solve(max_steps=0)
    idle = {"weights": np.zeros((4, 4), np.float32), "cells": np.array([0, 0, 3, 0])}
    group = Group(**vars(born.group) | idle)  # three attack each other, and one is left alone
    system = ALifeSystem(Queens(4), params, group=group, keep_positions=True)
    assert system.solve(max_steps=1).moves == 0
    assert system.group.energy.tolist() == [96, 96, 100, 96]


def test_reset_energy_gives_the_survivors_their_first_energy_again():
    energies = {}
    for reset in (False, True):
        system = ALifeSystem(Queens(20), Params(reset_energy=reset), seed=1)
        system.solve(), system.solve(max_steps=0)
        energies[reset] = set(system.group.energy.tolist())
    assert energies[True] == {10**9} and len(energies[False]) > 5


def watched(params, n=10, steps=30):
    moments = []
    system = Recorder(Queens(n), params, seed=3)
    system.watch(lambda moment: moments.append((system.progress.steps, moment)), steps, 10**6)
    return moments


@pytest.mark.parametrize(("eating", "others_eat"), [("richer", True), ("mover", False)])
def test_who_eats(eating, others_eat):
    moments = watched(Params(eating=eating, merge_threshold=2))
    meals = [death.cause != each.move.agent for _, each in moments for death in each.deaths]
    assert len(meals) > 5 and any(meals) == others_eat


def test_in_a_random_order_each_agent_has_one_turn_a_step_and_any_may_be_first():
    params = Params(row_num=1, order="random", random_rate=10, random_target="neighbour")
    moves = [(step, each.move) for step, each in watched(params, steps=200) if each.move]
    assert all(
        move.agent == move.chooser and abs(move.target - move.start) == 1 for _, move in moves
    )
    assert max(Counter((step, move.agent) for step, move in moves).values()) == 1
    assert {move.agent for move in dict(reversed(moves)).values()} == set(range(10))


def test_starving_without_a_move_is_a_moment_of_its_own():
    moments = watched(Params(row_num=2, staying_costs=True, initial_energy=8), steps=10)
    assert any(each.deaths and not each.move for _, each in moments)


def sums():
    problem = CSP()
    x = problem.add_array("x", 6, range(9))
    problem.all_different(x)
    problem.require(x[0] + x[1] + x[2] == x[3] + x[4] + x[5])
    return problem


@pytest.mark.parametrize(
    "problem", [graph_coloring(20, degree=2), random_ksat(12, ratio=3), latin_square(4), sums()]
)
def test_unattacked_agents_solve_any_csp(problem):
    for params in (Params(row_num=1), Params(row_num=2), Params.tuned(problem)):
        for order in ("rows", "random"):
            moving = replace(params, unattacked_move=True, order=order)
            assert any(
                solve(problem, moving, seed=seed, max_steps=5000).solved for seed in range(3)
            )


@pytest.mark.parametrize(("unattacked_move", "first_value"), [(False, 2), (True, 0)])
def test_on_a_csp_an_unattacked_agent_takes_the_leftmost_free_value(unattacked_move, first_value):
    problem = CSP()
    problem.add_variables(["a", "b", "c"], range(3))
    problem.not_equal("a", "c")
    problem.not_equal("b", "c")
    params = Params(row_num=1, max_random_p=0, ties="leftmost", unattacked_move=unattacked_move)
    result = ALifeSystem(problem, params, initial={"a": 2, "b": 1, "c": 1}).solve(5)
    assert result.solved and result.assignment["a"] == first_value


@pytest.mark.slow
@pytest.mark.parametrize("unattacked_move", [False, True])
def test_a_users_behaviour_is_asked_of_unattacked_agents_only_with_the_switch(unattacked_move):
    @behaviour("idle")
    def idle(me):
        return me.cell

    only = {"max_random_p": 0, "max_least_p": 0, "max_coop_p": 0, "fixed_weights": True}
    params = Params(row_num=1, extra_weights={"idle": 1}, unattacked_move=unattacked_move, **only)
    result = ALifeSystem(Queens(4), params, initial=[0, 0, 3, 0]).solve(max_steps=5)
    assert result.choices["idle"] == 5 * (4 if unattacked_move else 3)


@pytest.mark.parametrize(
    ("name", "fields"),
    [
        ("unattacked_move", {"unattacked_move": True, "prefer_own_cell": True}),
        (
            "unattacked_move",
            {"unattacked_move": True, "fixed_weights": True, "max_least_p": 0}
            | {"coop_stays": "if_tied"},
        ),
        ("coop_stays", {"coop_stays": "if_unattacked"}),
        ("coop_stays", {"coop_stays": "if_tied", "prefer_own_cell": True}),
        ("coop_stays", {"coop_stays": "if_cooperative", "max_coop_p": 0}),
        ("coop_fallback", {"coop_fallback": "least", "max_coop_p": 0}),
        ("coop_fallback", {"coop_fallback": "least", "coop_density": 0}),
        ("prefer_own_cell", {"prefer_own_cell": True, "max_coop_p": 0, "warmth": 0.1}),
        ("random_target", {"random_target": "neighbour", "max_random_p": 0}),
        ("staying_costs", {"staying_costs": True, "use_energy": False}),
        ("reset_energy", {"reset_energy": True, "use_energy": False}),
        ("eating", {"eating": "mover", "use_energy": False}),
    ],
)
def test_a_rule_that_cannot_take_effect_is_refused(name, fields):
    with pytest.raises(InputError, match=f"^{name}=.* has no effect, since"):
        Params(**fields)


def test_params_pickled_before_a_field_existed_have_its_default():
    old = Params(row_num=2)
    del vars(old)["unattacked_move"]
    assert pickle.loads(pickle.dumps(old)).as_dict() == Params(row_num=2).as_dict()
