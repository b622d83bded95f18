"""`order="simultaneous"`, step by step beside the plain lattice."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lattice import Lattice

from alife_csp import ALifeSystem, InputError, Params, Queens, behaviour, solve
from alife_csp.generators import blocked_queens

pytestmark = pytest.mark.slow

# Only least-moves, with leftmost ties: the start decides the whole run.
DETERMINED = Params(order="simultaneous", ties="leftmost", max_random_p=0, max_coop_p=0)


@given(
    seed=st.integers(0, 2**32),
    n=st.integers(4, 12),
    changes=st.fixed_dictionaries(
        {
            "row_num": st.integers(1, 3),
            "initial_energy": st.sampled_from([40, 1000]),
            "merge_threshold": st.sampled_from([1, 6]),
            "unattacked_move": st.booleans(),
            "prefer_row_mates": st.booleans(),
            "staying_costs": st.booleans(),
        }
    ),
)
def test_all_choose_on_one_board_and_then_all_move_meet_and_pay(seed, n, changes):
    params, states = replace(DETERMINED, **changes), []

    def keep(system):
        group = system.group
        agents = zip(group.rows.tolist(), group.cells.tolist(), group.energy.tolist(), strict=True)
        states.append((system.progress, list(agents)))

    ALifeSystem(Queens(n), params, seed=seed).solve(6, observer=keep)
    lattice, actions = Lattice(n, params), 0
    for agent in states[0][1]:
        lattice.add(*agent)
    for progress, agents in states[1:]:
        actions += len(lattice.agents)
        lattice.move_together({a: lattice.candidates(a, "least")[0] for a in lattice.agents})
        has_died_out = len({agent.row for agent in lattice.agents}) < n
        assert (progress.restarts, progress.actions) == (has_died_out, actions)
        if has_died_out:
            break
        assert agents == [(agent.row, agent.cell, agent.energy) for agent in lattice.agents]
        assert (progress.moves, progress.deaths) == (lattice.moves, lattice.deaths)


def test_a_solution_that_exists_only_between_two_moves_of_a_step_does_not_count():
    # Row 0 goes to cell 1, which would solve it. But row 3 leaves its cell at the same time.
    start, params = [2, 3, 0, 2], replace(DETERMINED, row_num=1)
    assert solve(Queens(4), replace(params, order="rows"), initial=start, max_steps=1).solved
    system = ALifeSystem(Queens(4), params, initial=start)
    assert not system.solve(max_steps=1).solved and system.group.cells[0] == 1


def test_it_solves_queens_and_a_csp():
    params = Params(order="simultaneous", row_num=1)
    assert all(solve(problem, params).solved for problem in (Queens(30), blocked_queens(12)))


def test_the_papers_behaviours_succeed_as_often_as_the_manual_says():
    def solved(**changes):
        params = Params(row_num=1, **changes)
        return [
            sum(ALifeSystem(Queens(n), params, seed=seed).solve(2000).solved for seed in range(100))
            for n in (8, 20, 40)
        ]

    behaviour("stay")(lambda me: me.cell)
    assert solved(order="simultaneous") == [29, 2, 0]
    assert solved() == solved(order="simultaneous", extra_weights={"stay": 300}) == [100] * 3


def test_teamwork_is_refused():
    with pytest.raises(InputError, match="cannot go with order=simultaneous"):
        Params(order="simultaneous", warmth=0.1, teamwork=True)
