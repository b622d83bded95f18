"""What a recorder reports is what happened, and recording changes no run."""

from itertools import pairwise
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from alife_csp import CSP, ALifeSystem, Params, Queens
from alife_csp.engine.space import NOBODY, NOWHERE
from alife_csp.system.recorder import Recorder

RANDOM, LEAST, COOP = range(3)
STEPS = 30
lively = st.builds(
    Params,
    row_num=st.integers(1, 4),
    max_random_p=st.sampled_from([0, 40]),
    merge_threshold=st.integers(0, 3),
    initial_energy=st.sampled_from([15, 10**15]),
    eating=st.sampled_from(["richer", "coin"]),
    birth_rate=st.sampled_from([0.0, 0.3]),
)


def watched(problem, params, seed, max_moves=10**6):
    system, seen = Recorder(problem, params, seed=seed), []

    def note(moment):
        group = None if moment.row_died_out else system.group
        numbers = system.collisions_in(np.arange(problem.n))
        state = {"cells": system.cells, "energy": system.energy, "numbers": numbers}
        seen.append(SimpleNamespace(**vars(moment), **state, group=group))

    return system.watch(note, STEPS, max_moves), seen


@pytest.mark.slow
@given(lively, st.integers(0, 1000))
def test_the_moments_add_up_to_the_run_of_an_unwatched_system(params, seed):
    result, seen = watched(Queens(7), params, seed)
    plain = ALifeSystem(Queens(7), params, seed=seed)
    expected = plain.solve(STEPS)
    assert result.choices == expected.choices
    assert seen[-1].group.cells.tolist() == plain.group.cells.tolist()
    assert seen[-1].group.energy.tolist() == plain.group.energy.tolist()
    assert sum(moment.move is not None for moment in seen) == expected.moves
    assert sum(len(moment.births) for moment in seen) == expected.births
    assert sum(len(moment.deaths) for moment in seen) == expected.deaths - expected.births
    assert sum(moment.row_died_out for moment in seen) == expected.restarts


@pytest.mark.slow
@given(lively, st.integers(0, 1000))
def test_a_move_names_its_agent_its_behaviour_and_who_ate_whom(params, seed):
    _, seen = watched(Queens(7), params, seed)
    for before, after in pairwise(seen):
        if not (move := after.move):
            continue
        cells, energy = before.cells.copy(), before.energy.copy()
        assert (move.chooser, move.start) == (move.agent, cells[move.agent])
        cells[move.agent] = move.target
        for agent, eater, cell in after.deaths:
            assert cells[agent] == cell
            if eater != NOBODY:
                assert cells[eater] == cell and move.agent in (agent, eater)
                assert params.eating == "coin" or energy[eater] > energy[agent]
                energy[eater] += energy[agent]
            else:
                assert energy[agent] < 100
            cells[agent], energy[agent] = NOWHERE, 0
        assert cells.tolist() == after.cells.tolist()
        assert params.birth_rate or abs(energy - after.energy).max() < 100

        index = before.group.ids.tolist().index(move.agent)
        row = before.numbers.reshape(7, 7)[before.group.rows[index]]
        assert before.group.weights[index, move.behaviour] > 0
        assert move.behaviour == RANDOM or row[move.start] > 0
        assert move.behaviour != LEAST or row[move.target] == row.min()


def test_each_behaviour_is_named_as_often_as_it_moved_an_agent():
    result, seen = watched(Queens(40), Params(max_random_p=30, max_coop_p=90), seed=0)
    named = np.bincount([moment.move.behaviour for moment in seen if moment.move])
    asked = [result.choices[name] for name in ("random", "least", "coop")]
    assert (named <= asked).all() and (named > 0.5 * np.array(asked)).all()
    assert named[RANDOM] == pytest.approx(asked[RANDOM] * 39 / 40, rel=0.02)


def test_a_birth_names_the_parent():
    params = Params(
        eating="never", merge_threshold=0, birth_rate=0.05, mutation_rate=0, max_random_p=30
    )
    _, seen = watched(Queens(12), params, seed=0)
    single = [pair for pair in pairwise(seen) if len(pair[1].births) == 1]
    assert len(single) > 5
    for before, after in single:
        ((child, parent, _),) = after.births
        then, now = (
            dict(zip(m.group.ids, m.group.coop_keys, strict=True)) for m in (before, after)
        )
        assert now == then | {child: then[parent]}


def test_a_joint_move_names_the_agent_that_chose_it_and_each_that_moves():
    square = CSP()
    x = square.add_array("x", (4, 4), range(1, 17))
    square.all_different(x.ravel())
    square.require(x.sum(axis=0) == 34)
    result, seen = watched(square, Params.tuned(square), seed=0)
    moves = [moment.move for moment in seen[1:]]
    exchanges = [(one, other) for one, other in pairwise(moves) if one.agent != one.chooser]
    assert len(moves) == result.moves and len(exchanges) > 3
    for partner, own in exchanges:
        assert (own.agent, own.start, own.target) == (
            partner.chooser,
            partner.target,
            partner.start,
        )


def test_a_run_is_cut_only_if_it_needs_more_moves_than_it_has():
    whole, _ = watched(Queens(6), Params(), seed=1)
    assert whole.solved and watched(Queens(6), Params(), 1, whole.moves)[0].solved
    cut, seen = watched(Queens(6), Params(), 1, whole.moves - 1)
    assert cut is None and len(seen) == whole.moves
