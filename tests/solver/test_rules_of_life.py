"""Rules of life that users write: when they run, and what they can see and change."""

import inspect
import os
import pickle
import subprocess
import sys
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from alife_csp import ALifeSystem, Group, InputError, Params, Queens, behaviour, rule, solve
from alife_csp.engine import custom
from alife_csp.generators import blocked_queens
from alife_csp.system.recorder import Recorder

pytestmark = pytest.mark.slow

EXAMPLES = Path(__file__).parents[2] / "examples" / "rules_of_life"
PROBLEMS = {"queens": Queens(9), "csp": blocked_queens(9)}
seeds = st.integers(0, 2**32)
SETTINGS = st.fixed_dictionaries(
    {
        "row_num": st.integers(2, 4),
        "initial_energy": st.sampled_from([15, 60, 10**9]),
        "max_random_p": st.sampled_from([0, 1, 20]),
        "order": st.sampled_from(["rows", "random", "simultaneous"]),
        "count": st.sampled_from(["agents", "cells"]),
        "birth_rate": st.sampled_from([0, 0.2]),
        **dict.fromkeys(
            ("unattacked_move", "staying_costs", "reset_energy", "greedy_start"), st.booleans()
        ),
    }
)


def define_examples():
    for name in ("paper.py", "ideas.py"):
        exec(compile((EXAMPLES / name).read_text("utf-8"), EXAMPLES / name, "exec"), {})


@pytest.fixture(autouse=True, scope="module")
def examples():
    define_examples()


def outcome(problem, params, seed, max_steps=30):
    """All that three RunSeqs report and leave behind."""
    system, found = ALifeSystem(problem, params, seed=seed), []
    for _ in range(3):
        result, group = system.solve(max_steps), system.group
        found.append({**vars(result), "seconds": 0, "assignment": str(result.assignment)})
        found += [each.tolist() for each in (group.ids, group.cells, group.energy, group.weights)]
    return found


def groups_by_step(problem, params, steps, seed=0):
    groups = []
    ALifeSystem(problem, params, seed=seed).solve(steps, observer=lambda s: groups.append(s.group))
    return groups


@given(
    seed=seeds,
    problem=st.sampled_from(list(PROBLEMS)),
    settings=SETTINGS,
    rules=st.lists(st.sampled_from(["jungle", "wound", "toll"]), min_size=1, unique=True),
)
def test_the_papers_rules_restated_make_the_same_runs(seed, problem, settings, rules):
    built_in = Params(merge_threshold=4, **settings)
    restated = replace(built_in, rules=rules)
    assert outcome(PROBLEMS[problem], restated, seed) == outcome(PROBLEMS[problem], built_in, seed)


def test_they_do_under_the_leading_reading_too_and_with_two_workers():
    built_in = Params.reading("shuffled")
    restated = replace(built_in, rules=["jungle", "wound", "toll"])
    ours = outcome(Queens(100), restated, 0, 10_000)
    assert ours == outcome(Queens(100), built_in, 0, 10_000) and ours[0]["deaths"] > 0
    one, other = (solve(Queens(60), params, workers=2) for params in (built_in, restated))
    assert (one.moves, one.assignment.tolist()) == (other.moves, other.assignment.tolist())


@rule("step")
def look_around(me):
    me.notes[:] = 0
    me.notes[0], me.notes[1], me.notes[2] = me.step, me.rows, me.width
    for mate in me.mates():
        me.notes[3] += mate.energy
    for other in me.attackers():
        me.notes[4] += 100 * other.row + other.cell + other.weights["least"] / 128
    for other in me.agents_in((me.row + 1) % me.rows):
        me.notes[5] += 2**other.cell


@given(seed=seeds, settings=SETTINGS)
def test_an_agent_sees_its_row_mates_its_attackers_and_other_rows(seed, settings):
    params = Params(**settings | {"birth_rate": 0}, rules=["look_around"], notes=6)
    for step, group in enumerate(groups_by_step(Queens(9), params, 5, seed)):
        rows, cells = group.rows, group.cells
        for index in np.flatnonzero(group.notes[:, 0] == max(step, 1)):
            gap, shift = abs(rows - rows[index]), abs(cells - cells[index])
            attacks = (gap > 0) & ((shift == 0) | (shift == gap))
            assert group.notes[index].tolist() == [
                *(step, 9, 9),
                group.energy[gap == 0].sum() - group.energy[index],
                (100 * rows + cells + group.weights[:, 1] / 128)[attacks].sum(),
                (2 ** cells[rows == (rows[index] + 1) % 9]).sum(),
            ]


@rule("birth")
def count_births(me):
    me.notes[0] += 1


@rule("move")
def count_moves(me):
    me.notes[1] += 1


@rule("step")
def count_steps(me):
    me.notes[2] += 1


@rule("step")
def double(me):
    me.notes[2] *= 2


@pytest.mark.parametrize("order", ["rows", "random", "simultaneous"])
def test_each_event_comes_once_even_without_energy_and_step_rules_run_in_the_listed_order(order):
    rules = ["count_births", "count_moves", "count_steps", "double"]
    system = ALifeSystem(Queens(50), Params(order=order, use_energy=False, rules=rules, notes=3))
    moves = system.solve(max_steps=2).moves + system.solve(max_steps=1).moves
    births, moved, steps = system.group.notes.T
    assert (set(births), moved.sum(), set(steps)) == ({1}, moves, {((2 + 1) * 2 + 1) * 2})


def test_a_rule_runs_with_the_tuned_parameters():
    params = replace(Params.tuned(Queens(3000)), rules=["count_births", "count_moves"], notes=2)
    system = ALifeSystem(Queens(3000), params)
    result = system.solve()
    assert result.solved and system.group.notes.sum(axis=0).tolist() == [3000, result.moves]


def test_offspring_and_the_agents_of_a_restart_are_born_with_fresh_notes():
    params = Params(rules=["count_births", "count_steps"], notes=3)
    system = ALifeSystem(Queens(50), replace(params, birth_rate=0.2))
    assert system.solve(max_steps=6).births > 0
    births, _, ages = system.group.notes.T
    assert set(births) == {1} and ages.min() < ages.max() == 6
    system = ALifeSystem(Queens(50), replace(params, initial_energy=20))
    assert system.solve(max_steps=20).restarts > 0
    births, _, ages = system.group.notes.T
    assert set(births) == {1} and ages.max() < 20


@rule("step")
def overdraw(me):
    """The first agent of each row starves. The others are in debt only for a moment."""
    is_first = me == me.agents_in(me.row)[0] and len(me.mates()) == 2
    me.energy -= 1001
    if not is_first:
        me.energy += 1001


def test_an_agent_starves_if_its_energy_is_below_zero_when_the_rule_ends():
    params = Params(rules=["overdraw"], initial_energy=1000, eating="never")
    system = ALifeSystem(Queens(50), params)
    result = system.solve(max_steps=1)
    assert (result.deaths, result.actions, result.agents) == (50, 150, 100)
    assert set(system.group.ids % 3) == {1, 2}


@rule("step")
def switch_random_moves(me):
    me.weights["random"] = 1 if 1 <= me.step < 21 else 0


def test_a_changed_weight_decides_how_often_the_agent_moves_at_random():
    params = Params(row_num=1, max_random_p=0, max_least_p=3, max_coop_p=0, fixed_weights=True)
    params = replace(params, rules=["switch_random_moves"])
    counts = [solve(Queens(300), params, max_steps=k).choices["random"] for k in (1, 20, 21, 30)]
    assert counts[0] == 0 and counts[1] < counts[2] == counts[3]
    assert stats.binomtest(counts[3], 300 * 20, 1 / 4).pvalue > 1e-3


def _wild(me, other):
    """Do anything that is allowed, to any agent."""
    mates, attackers, row = me.mates(), me.attackers(), me.agents_in(me.below(me.rows))
    choice = me.below(60)
    if choice == 0 and len(mates) and me.alive:
        me.eat(mates[0])
    elif choice == 1 and len(attackers):
        attackers[-1].die()
    elif choice == 2 and len(row):
        row[0].energy = me.below(9) - 2
    elif choice == 3:
        other.die()
    elif choice < 20 and other.alive:
        other.weights[me.below(4)] = me.below(3)


@rule("meeting")
def wild_meeting(me, mate):
    _wild(me, mate)


@rule("attacked")
def wild_attack(me, mover):
    _wild(me, mover)


@rule("move")
def wild_move(me):
    _wild(me, me)


@rule("step")
def wild_step(me):
    _wild(me, me)


WILD = ["wild_meeting", "wild_attack", "wild_move", "wild_step"]


@given(seed=seeds, settings=SETTINGS)
def test_whatever_rules_do_the_board_and_the_counts_stay_true(seed, settings):
    def check(system):
        group, progress = system.group, system.progress  # a group has no empty row, and no debt
        rows, cells = group.rows, group.cells
        assert progress.living == len(group) and group.n == 6
        if progress.restarts == 0:
            assert progress.deaths - progress.births == 6 * params.row_num - len(group)
        for row in range(6):
            gap, shift = abs(rows - row), abs(cells - np.arange(6)[:, None])
            attacks = (gap > 0) & ((shift == 0) | (shift == gap))
            assert system.collisions(row).tolist() == attacks.sum(axis=1).tolist()

    params = Params(**settings | {"count": "agents"}, rules=WILD)
    result = ALifeSystem(Queens(6), params, seed=seed).solve(40, observer=check)
    assert result.violations == 0 or not result.solved


def test_plain_python_makes_the_same_runs():
    program = f"import {Path(__file__).stem} as test; print(test.runs_of_all_rules())"
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1", "PYTHONPATH": os.pathsep.join(sys.path)}
    done = subprocess.run([sys.executable, "-c", program], env=environment, capture_output=True)
    assert done.stdout.decode().strip() == str(runs_of_all_rules()), done.stderr.decode()


def runs_of_all_rules():
    define_examples()
    ideas = Params(rules=["rest", "inherit", "learn"], notes=1, merge_threshold=4)
    tabu = Params(extra_weights={"tabu": 50}, notes=5, order="simultaneous")
    wild = Params(rules=WILD)
    return [outcome(Queens(8), params, 1, max_steps=8) for params in (ideas, tabu, wild)]


def test_in_plain_python_a_rule_may_be_the_first_to_call_a_method_of_an_array():
    program = """
from alife_csp import Params, Queens, rule, solve
@rule("birth")
def spread(me):
    me.notes[0] = me.notes.sum() + me.notes.std() + me.notes.prod()
solve(Queens(4), Params(rules=["spread"], notes=2))
"""
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    done = subprocess.run([sys.executable, "-c", program], env=environment, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()


def test_notes_are_saved_with_a_group_and_go_on_where_they_were(tmp_path):
    params = Params(rules=["count_births", "count_steps"], notes=3)
    system = ALifeSystem(Queens(50), params)
    system.solve(max_steps=4)
    system.group.save(tmp_path / "group.npz")
    group = Group.load(tmp_path / "group.npz")
    for start, notes in (group, [1, 0, 6, 0]), (replace(group, notes=None), [0, 0, 2, 0]):
        later = ALifeSystem(Queens(60), replace(params, notes=4), group=start)
        later.solve(max_steps=2)
        assert np.unique(later.group.notes, axis=0).tolist() == [notes]
    with pytest.raises(InputError, match="the group's agents need notes=3, not 0"):
        ALifeSystem(Queens(50), Params(), group=group)
    with pytest.raises(InputError, match="notes must have a row for each agent"):
        replace(group, notes=group.notes[1:])


def test_a_pickled_system_carries_its_rules_and_notes(monkeypatch):
    system = ALifeSystem(Queens(50), Params(rules=["count_steps"], notes=3))
    system.solve(max_steps=2)
    monkeypatch.setattr("alife_csp.system.user_functions.REGISTERED", {})
    copy = pickle.loads(pickle.dumps(system))
    assert copy.solve(max_steps=3).moves == system.solve(max_steps=3).moves
    assert set(copy.group.notes[:, 2]) == {5}


def test_options_give_further_arguments_their_values_in_the_type_of_the_default():
    @rule("birth")
    def take(me, row_num, index=0, *, half=0.5, kept=7):
        me.notes[index] = row_num + half / 4 + kept

    def notes(**options):
        params = Params(rules=["take"], notes=2, options=options)
        return groups_by_step(Queens(5), params, 0)[0].notes[0].tolist()

    assert notes() == [10.125, 0] and notes(index=1.0, half=1) == [0, 10.25]


def test_a_behaviour_may_still_work_out_its_answer_in_me_cell():
    @behaviour("assigning")
    def assigning(me):
        me.cell += 1
        return me.cell % me.width

    still = {"max_random_p": 0, "max_least_p": 0, "max_coop_p": 0, "fixed_weights": True}
    params = Params(row_num=1, extra_weights={"assigning": 1}, **still)
    system = ALifeSystem(Queens(50), params, initial=[0] * 50)
    system.solve(max_steps=1)
    assert set(system.group.cells) == {1}


# The six examples.


def test_each_example_takes_under_20_lines():
    functions = [each.plain for each in custom.REGISTERED.values()]
    ideas = [each for each in functions if each.__code__.co_filename.endswith("ideas.py")]
    assert len(ideas) == 7 and max(len(inspect.getsourcelines(each)[0]) for each in ideas) < 20


def test_rest_gives_energy_to_the_agents_without_collisions():
    plain = ALifeSystem(Queens(50), Params())
    resting = ALifeSystem(Queens(50), Params(rules=["rest"], options={"gain": 3}))
    plain.solve(max_steps=1), resting.solve(max_steps=1)
    group = plain.group
    is_free = [plain.collisions(r)[c] == 0 for r, c in zip(group.rows, group.cells, strict=True)]
    assert any(is_free) and (resting.group.energy - group.energy == 3 * np.array(is_free)).all()


def meals(params):
    """For each move with one meal: the weights of the eater before and after, and of the eaten."""
    system, found, before = Recorder(Queens(30), params), [], None

    def note(moment):
        nonlocal before
        if len(moment.deaths) == 1:
            (eaten, eater, _), after = moment.deaths[0], system.weights
            found.append([each.tolist() for each in (before[eater], after[eater], before[eaten])])
        before = system.weights

    system.watch(note, max_steps=50, max_moves=10_000)
    assert len(found) > 10
    return found


def test_the_eater_inherits_the_weights_of_the_eaten():
    found = meals(Params(rules=["inherit"], merge_threshold=4))
    assert all(after == eaten for _, after, eaten in found)
    assert any(before != after for before, after, _ in found)


def test_the_calm_eat_the_restless():
    assert all(eater[0] < eaten[0] for eater, _, eaten in meals(Params(rules=["calm_eats"])))


def test_agents_die_of_age_when_their_drawn_lifespan_is_over():
    params = Params(rules=["draw_lifespan", "ageing"], notes=1, options={"lifespan": 10})
    born, *later = groups_by_step(Queens(50), replace(params, row_num=12, eating="never"), 12)
    assert set(born.notes[:, 0]) == set(range(10, 20)) and len(later) == 12
    for step, group in enumerate(later, start=1):
        assert group.ids.tolist() == born.ids[born.notes[:, 0] > step].tolist()


@pytest.mark.parametrize(("tenure", "returns"), [(5, False), (0, True)])
def test_a_tabu_move_does_not_return_to_a_cell_that_it_has_lately_left(tenure, returns):
    still = {"max_random_p": 0, "max_least_p": 0, "max_coop_p": 0, "fixed_weights": True}
    params = Params(row_num=1, extra_weights={"tabu": 1}, notes=5, **still)
    params, visits = replace(params, options={"tenure": tenure}), []
    for seed in range(20):
        paths = np.array([group.cells for group in groups_by_step(Queens(8), params, 30, seed)]).T
        visits += [path[np.diff(path, prepend=-1) != 0].tolist() for path in paths]
    assert max(map(len, visits)) > 3
    again = (cell in each[max(at - 6, 0) : at] for each in visits for at, cell in enumerate(each))
    assert any(again) == returns


def test_an_agent_learns_in_the_steps_in_which_it_loses_energy():
    params = Params(row_num=1, rules=["learn"], notes=1, options={"rate": 0.5})
    for before, after in pairwise(groups_by_step(Queens(100), params, 4)[1:]):
        has_lost, (random, least) = after.energy < before.energy, before.weights.T[:2]
        assert 0 < has_lost.sum() < 100
        assert (after.weights[:, 0] == np.where(has_lost, random / 2, random)).all()
        assert (after.weights[:, 1] == np.where(has_lost, np.minimum(least * 1.5, 90), least)).all()
