"""The compiled solver against the slow lattice of lattice.py."""

import random
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lattice import Lattice, attacks
from scipy import stats

from alife_csp import ALifeSystem, Group, Params, Queens
from alife_csp.queens import board

pytestmark = pytest.mark.slow

seeds = st.integers(0, 2**32)
BEHAVIOURS = ("random", "least", "coop")
LEFTMOST = Params(unattacked_move=True, ties="leftmost", prefer_row_mates=False)


def as_lattice(group, params):
    lattice = Lattice(group.n, params)
    for index in range(len(group)):
        spared = np.flatnonzero(group.coop_vector(index)).tolist()
        place = int(group.rows[index]), int(group.cells[index])
        lattice.add(*place, int(group.energy[index]), spared_rows=spared)
    return lattice


@given(seed=seeds, n=st.integers(4, 12), slots_per_row=st.integers(1, 3))
def test_collisions_and_attackers_match_after_any_moves_and_deaths(seed, n, slots_per_row):
    rng, lattice = random.Random(seed), Lattice(n, Params())
    space = board.empty_board(
        n, slots_per_row, by_cell=False, lists_columns=True, counts_only=False, sparse=False
    )
    space.clear()
    agents = [lattice.add(slot // slots_per_row, None) for slot in range(n * slots_per_row)]
    for slot in rng.choices(range(n * slots_per_row), k=60):
        agent = agents[slot]
        if agent.cell is not None and rng.random() < 0.2:
            space.remove(slot)
            lattice.put(agent, None)
            continue
        lattice.put(agent, rng.randrange(n))
        space.place(slot, agent.cell)
        placed = {i: other for i, other in enumerate(agents) if other.cell is not None}
        attackers = [i for i, other in placed.items() if attacks(other, agent.row, agent.cell)]
        assert sorted(space.found[: space.attackers(slot)]) == attackers
    assert [[space.collisions(r, c) for c in range(n)] for r in range(n)] == lattice.numbers
    pairs = sum(lattice.numbers[a.row][a.cell] for a in agents if a.cell is not None) // 2
    assert space.violations() == pairs


@given(seed=seeds, n=st.integers(4, 9), row_num=st.integers(1, 3), energy=st.sampled_from([25, 99]))
def test_each_move_is_paid_for_as_on_the_lattice(seed, n, row_num, energy):
    """Energy, eating, starvation and the collision numbers agree after every single move."""
    params = Params(row_num=row_num, max_random_p=30, initial_energy=energy, merge_threshold=4)
    twins, restarts = {}, -1
    lattice = None

    def follow(system):
        nonlocal lattice, restarts, twins
        group = system.group
        if system.progress.restarts > restarts:
            restarts, lattice = system.progress.restarts, as_lattice(group, params)
            twins = dict(zip(group.ids.tolist(), lattice.agents, strict=True))
            return
        # The mover may have been eaten, so the group alone does not always show where it went.
        mover = twins[int(system._world.state.turn) - 1]
        ours = dict(
            zip(group.ids.tolist(), zip(group.cells, group.energy, strict=True), strict=True)
        )
        before = {
            slot: (twin.cell, twin.energy) for slot, twin in twins.items() if twin.cell is not None
        }
        outcomes = []
        for cell in set(range(n)) - {mover.cell}:
            trial = Lattice(n, params)
            copies = {slot: trial.add(slot // row_num, *state) for slot, state in before.items()}
            trial.move(copies[int(system._world.state.turn) - 1], cell)
            after = {slot: (a.cell, a.energy) for slot, a in copies.items() if a.cell is not None}
            if after == ours:
                outcomes.append(cell)
        assert outcomes
        lattice.move(mover, outcomes[0])
        assert [system.collisions(row).tolist() for row in range(n)] == lattice.numbers

    ALifeSystem(Queens(n), params, seed=seed).solve(8, observer=follow, observe="move")
    assert restarts >= 0


def first_targets(group, params, draws):
    """Where the first agent of a group goes in its first action, for many seeds."""
    targets = Counter()
    for seed in range(draws):
        system = ALifeSystem(Queens(group.n), params, seed=seed, group=group, keep_positions=True)
        system.solve(max_steps=1)
        targets[int(system._space.cells[0])] += 1
    return targets


@pytest.mark.parametrize("behaviour", BEHAVIOURS)
@pytest.mark.parametrize("large", [False, True], ids=["masks", "rejection"])
@pytest.mark.parametrize(("n", "row_num", "steps"), [(7, 3, 0), (40, 1, 0), (70, 1, 1), (70, 2, 2)])
def test_a_behaviour_draws_evenly_from_the_lattices_candidates(
    monkeypatch, behaviour, large, n, row_num, steps
):
    if large:
        monkeypatch.setattr(board, "LARGE", 0)
    params, p_values = Params(row_num=row_num, eating="never"), []
    for seed in range(4):
        system = ALifeSystem(Queens(n), params, seed=seed)
        system.solve(max_steps=steps)
        group = system.group
        weights, cells = group.weights.copy(), group.cells.copy()
        weights[0] = [name == behaviour for name in group.behaviours]
        cells[0] = cells[-1]  # so that it has a collision
        group = Group(**{**vars(group), "weights": weights, "cells": cells})
        lattice = as_lattice(group, params)
        expected = lattice.candidates(lattice.agents[0], behaviour)
        targets = first_targets(group, params, 15 * len(expected) + 30)
        assert sorted(targets) == expected
        p_values += [stats.chisquare(list(targets.values())).pvalue] if len(expected) > 1 else []
    assert min(p_values, default=1) > 1e-4


@pytest.mark.parametrize(
    ("n", "params"),
    [
        (20, Params(row_num=1, run_num=1, max_random_p=3)),
        (12, Params(row_num=3, run_num=2)),
        (12, Params(row_num=2, run_num=1, max_least_p=10, max_coop_p=90)),
        (8, Params(row_num=2, run_num=1, initial_energy=30, merge_threshold=5)),
        (12, Params(row_num=2, run_num=2, unattacked_move=True, prefer_row_mates=False)),
        (12, replace(LEFTMOST, row_num=3, run_num=2, coop_stays="if_tied", eating="mover")),
        (10, replace(LEFTMOST, row_num=2, run_num=2, order="random", reset_energy=True)),
        (8, Params(row_num=2, run_num=1, initial_energy=60, staying_costs=True, order="random")),
    ],
    ids=[
        *("random-moves", "survivors", "mostly-coop", "starvation"),
        *("unattacked-move", "leftmost", "random-order", "staying-costs"),
    ],
)
def test_runs_are_distributed_like_the_lattices(n, params):
    counts, budget = ("steps", "actions", "moves", "deaths", "restarts"), 150
    slow, fast = [], []
    for seed in range(300):
        lattice = Lattice(n, params, seed)
        for run_seq in range(1, params.run_num + 1):
            solved = lattice.solve(budget)
            slow.append((run_seq, *(getattr(lattice, name) for name in counts)))
            if not solved:
                break
    for seed in range(2000):
        for result in ALifeSystem(Queens(n), params, seed=seed).solve_all(budget):
            fast.append(tuple(getattr(result, name) for name in ("run_seq", *counts)))
    for run_seq in range(1, params.run_num + 1):
        samples = [np.array([row for row in rows if row[0] == run_seq]) for rows in (slow, fast)]
        for column, name in enumerate(counts, start=1):
            test = stats.ks_2samp(*(sample[:, column] for sample in samples), method="asymp")
            assert test.pvalue > 0.001, f"{name} in RunSeq {run_seq}"


def test_the_comparison_of_runs_notices_a_changed_rule():
    params = Params(row_num=3)
    slow = [Lattice(12, params, seed) for seed in range(100)]
    for lattice in slow:
        lattice.solve(150)
    other = replace(params, merge_threshold=10)
    fast = [ALifeSystem(Queens(12), other, seed=seed).solve(150) for seed in range(1000)]
    deaths = ([run.deaths for run in runs] for runs in (slow, fast))
    assert stats.ks_2samp(*deaths, method="asymp").pvalue < 0.001


@pytest.mark.parametrize(
    ("n", "row_num", "medians"),
    [
        (100, 1, [95]),
        (100, 2, [230, 115]),
        (100, 3, [350, 87, 72]),
        (200, 1, [800]),
        (200, 2, [855, 225]),
        (200, 3, [650, 150, 130]),
    ],
)
def test_median_steps_agree_with_those_of_another_implementation(n, row_num, medians):
    """Its medians are over 400 seeds, and so carry about 15% of noise."""
    params = Params(row_num=row_num, run_num=row_num)
    runs = [ALifeSystem(Queens(n), params, seed=seed).solve_all(20_000) for seed in range(1000)]
    for run_seq, median in enumerate(medians):
        ours = np.median([run[run_seq].steps for run in runs if len(run) > run_seq])
        assert ours == pytest.approx(median, rel=0.15)
