"""Behaviours that users write, over `me`."""

import pickle
import random
from dataclasses import replace

import numba
import numpy as np
import pytest

from alife_csp import ALifeSystem, InputError, Params, Queens, behaviour, solve
from alife_csp.generators import blocked_queens

pytestmark = pytest.mark.slow

STILL = {"max_random_p": 0, "max_least_p": 0, "max_coop_p": 0}
ONLY = Params(row_num=1, fixed_weights=True, extra_weights={"own": 1}, **STILL)
STRIDE = 1


def shifts():
    """How far each agent goes in the first step."""
    cells = []
    solve(Queens(50), ONLY, max_steps=1, observer=lambda system: cells.append(system.group.cells))
    return set(((cells[1] - cells[0]) % 50).tolist())


def sidestep(me):
    there = (me.cell + 2 * me.below(2) - 1) % me.width
    return there if me.collisions(there) <= me.collisions(me.cell) else me.cell


def further(cell):
    return cell + STRIDE


compiled_further = numba.njit(lambda cell: cell + 3)
compiled_draw = numba.njit(lambda width: np.random.randint(width))
through_two = numba.njit(lambda width: compiled_draw(width))
vectorised_draw = numba.vectorize(lambda width: random.randrange(width))
DRAWS = (compiled_draw,)


@numba.experimental.jitclass([])
class Die:
    def __init__(self):
        pass

    def throw(self, width):
        return np.random.randint(width)


def test_a_behaviour_runs_on_queens_and_on_a_csp_though_the_loop_was_compiled_without_it():
    solve(Queens(8))
    behaviour("own")(sidestep)
    assert shifts() == {0, 1, 49}
    result = solve(blocked_queens(12), Params(extra_weights={"own": 30}))
    assert result.solved and result.choices["own"] > 0 and result.mean_weights["own"] > 0


def test_a_change_to_a_function_or_value_that_it_uses_takes_effect(monkeypatch):
    behaviour("own")(lambda me: further(me.cell) % me.width)
    assert shifts() == {0, 1}
    monkeypatch.setitem(globals(), "STRIDE", 7)
    assert shifts() == {0, 7}
    behaviour("own")(lambda me: compiled_further(me.cell) % me.width)
    assert shifts() == {0, 3}


@numba.experimental.jitclass([("cell", numba.int64)])
class Box:
    def __init__(self):
        self.cell = 0


def divisor(one, other):
    return one if other == 0 else divisor(other, one % other)


def test_a_behaviour_may_recurse_and_use_a_compiled_class():
    @behaviour("own")
    def _(me):
        box = Box()
        box.cell = me.cell + divisor(12, 8)
        return box.cell % me.width

    assert shifts() == {0, 4}


def test_me_shows_the_agent_as_it_stands():
    @behaviour("own")
    def encode(me):
        return (me.row + 3 * me.step + me.energy % 2 + int(me.uniform())) % me.width

    params = replace(ONLY, use_energy=False, initial_energy=11)
    system = ALifeSystem(Queens(50), params, initial=[0] * 50)
    system.solve(max_steps=1)
    assert system.group.cells.tolist() == [(row + 3 + 1) % 50 for row in range(50)]


def test_a_behaviour_without_a_weight_changes_no_run():
    params = Params(birth_rate=0.2)
    before = solve(Queens(40), params, max_steps=50)
    behaviour("unused")(sidestep)
    after = solve(Queens(40), params, max_steps=50)
    assert (after.moves, after.mean_weights) == (before.moves, before.mean_weights)


def test_a_pickled_system_carries_its_behaviour():
    behaviour("own")(sidestep)
    system = ALifeSystem(Queens(30), Params(extra_weights={"own": 30}))
    system.solve()
    assert pickle.loads(pickle.dumps(system)).solve().moves == system.solve().moves


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda me: me.width, "it returned cell 50, but the row has cells 0 to 49"),
        (lambda me: me.collisions(-1), "it asked about cell -1, but"),
        (lambda me: me.cell / 2, "must always return a whole number"),
        (lambda me: 1 // (me.cell - me.cell), "division by zero"),
        (lambda me: me.colour, r"behaviours.py, line \d+: an agent has no attribute 'colour'"),
        (lambda me: np.random.randint(me.width), "a seed would not repeat its run"),
        (lambda me: compiled_draw(me.width), "a seed would not repeat its run"),
        (lambda me: through_two(me.width), "a seed would not repeat its run"),
        (lambda me: vectorised_draw(me.width), "a seed would not repeat its run"),
        (lambda me: DRAWS[0](me.width), "a seed would not repeat its run"),
        (lambda me: Die().throw(me.width), "a seed would not repeat its run"),
        (lambda me, draw=compiled_draw: draw(me.width), "a seed would not repeat its run"),
    ],
)
def test_a_faulty_behaviour_gets_a_short_error_with_its_name(function, message):
    behaviour("own")(function)
    with pytest.raises(InputError, match=f"behaviour 'own': .*{message}") as caught:
        solve(Queens(50), ONLY, max_steps=1)
    assert len(str(caught.value)) < 300


def test_a_built_in_name_a_missing_name_and_other_arguments_are_refused():
    for name, function in ("least", sidestep), (sidestep, sidestep), ("own", lambda a, b: 0):
        with pytest.raises(InputError, match="behaviour"):
            behaviour(name)(function)


def test_a_behaviour_reads_a_large_board_rightly_after_a_small_one():
    @behaviour("right_if_attacked")
    def _(me):
        return (me.cell + 1) % me.width if me.collisions(me.cell) > 0 else me.width

    params = Params(row_num=1, extra_weights={"right_if_attacked": 90})
    for n in 50, 40_000:  # their counts differ in width
        assert solve(Queens(n), params, max_steps=1).choices["right_if_attacked"] > 0
