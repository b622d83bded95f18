"""The space against the checker, and against a recount from the rules in docs/csp.md."""

import random
from itertools import product

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from scipy.stats import ks_2samp

from alife_csp import CSP, ALifeSystem, Params, Queens, solve
from alife_csp.csp import checker
from alife_csp.csp.constraints import AllDifferent
from alife_csp.csp.space import CLAUSE
from alife_csp.csp.space.distances import violation_cost
from alife_csp.csp.space.edges_and_clauses import EdgeClauseSpace
from alife_csp.csp.space.network import Network
from alife_csp.problem import Unsatisfiable
from experiments.solvers.peers.boolean import queens_as_csp

pytestmark = pytest.mark.slow

seeds = st.integers(0, 2**32)
TEAM = {"warmth": 0.2, "sight": 2, "teamwork": True}


def quick(examples):
    return settings(max_examples=examples, derandomize=True, deadline=None, database=None)


def total_cost(space):
    violated = space.weighted_constraints[space.violated[: space.counters.violated]]
    return sum(
        constraint.weight * constraint.violation
        if constraint.kind <= CLAUSE
        else violation_cost(space, constraint, constraint.violation)
        for constraint in violated
    )


@pytest.mark.usefixtures("either_size")
class TestEveryKindOfConstraint:
    @quick(150)
    @given(seed=seeds, memory=st.sampled_from([0, 5]))
    def test_the_space_has_the_problems_solutions_and_no_others(
        self, random_problem, solutions, seed, memory
    ):
        problem = random_problem(seed)
        try:
            space, decoder = problem.build_space(Params(row_num=1, memory=memory))
        except Unsatisfiable:
            assert solutions(problem) == []
            return
        space.clear()
        found = []
        for cells in product(*(range(space.width(row)) for row in range(problem.n))):
            for row, cell in enumerate(cells):
                if space.cells[row] != cell:
                    space.place(row, cell)
            assert space.violations() == problem.violations(decoder.assignment(cells))
            if space.solved():
                found.append(decoder.assignment(cells))
        assert found == solutions(problem)

    @quick(100)
    @given(seed=seeds)
    def test_weighted_collisions_predict_what_a_move_changes(self, random_problem, seed):
        problem = random_problem(seed)
        params = Params(row_num=1, memory=3, max_random_p=200, max_least_p=1, use_energy=False)
        system = ALifeSystem(problem, params, seed=seed)
        if system.solve(max_steps=20).status == "unsatisfiable":
            return
        space = system._space
        for row in range(problem.n):
            numbers, costs = system.collisions(row), []
            for cell in range(space.width(row)):
                assert space.collisions(row, cell) == numbers[cell]
                space.place(row, cell)
                costs.append(total_cost(space))
            assert len(set((costs - numbers).tolist())) == 1

    @quick(100)
    @given(seed=seeds)
    @example(seed=418)  # two terms of one variable, which are equal on one cell
    def test_evaluating_a_joint_move_predicts_its_cost_and_changes_nothing(
        self, random_problem, seed
    ):
        params = Params(
            row_num=1, memory=3, max_random_p=200, use_energy=False, max_least_p=9, **TEAM
        )
        system = ALifeSystem(random_problem(seed), params, seed=seed)
        if system.solve(max_steps=9).status == "unsatisfiable":
            return
        space, rng = system._space, random.Random(seed)

        def state():
            return total_cost(space), space.weighted_constraints.tobytes(), space.rows.tobytes()

        for row in rng.choices(range(len(space.cells)), k=8):
            before = state()
            extra = space.evaluate_joint_move(row, rng.randrange(space.width(row)))
            assert state() == before
            for agent, cell in space.plan[: space.counters.planned].tolist():
                space.place(agent, cell)
            assert total_cost(space) - before[0] == extra

    @quick(100)
    @given(seed=seeds, row_num=st.integers(1, 3), more=st.sampled_from([{}, {"memory": 3}, TEAM]))
    def test_every_agent_with_a_collision_is_awake(self, random_problem, seed, row_num, more):
        def check(system):
            space = system._space
            for agent in np.flatnonzero(space.cells >= 0).tolist():
                if space.collisions(agent // row_num, space.cells[agent]):
                    assert space.awake.first_from(agent) == agent
                    assert not space.solved()

        params = Params(row_num=row_num, max_random_p=40, merge_threshold=2, **more)
        solve(random_problem(seed), params, seed=seed, max_steps=10, observer=check, observe="move")


def unprunable_problem(rng):
    """Constraints on two and on more rows, none of which costs a variable a value."""
    problem = CSP()
    bits, digits = list("abc"), list("defg")
    problem.add_variables(bits, (0, 1))
    problem.add_variables(digits, range(4))
    for _ in range(2):
        problem.not_equal(*rng.sample(bits + digits, 2))
        problem.all_different(rng.sample(digits, 3))
        problem.predicate(rng.sample(digits, 2), lambda a, b: b == (a + 1) % 4)
        problem.predicate(rng.sample(digits, 3), lambda a, b, c: (a + b + c) % 3)
        problem.linear(rng.sample(digits, 3), [1, 1, -1], "==", 2)
        for size in 2, 3:
            literals = rng.sample(bits, size)
            problem.clause(literals[:1], literals[1:])
    return problem


def recount(problem, agents, leads, name, value, by_cell):
    """The collisions of a cell and who they are with. `agents` maps each to (name, value)."""
    count, opponents = 0, set()
    for constraint in problem.constraints:
        match getattr(constraint, "kind", constraint):
            case stated if hasattr(stated, "terms"):
                scope = [term.name for term in stated.terms]
            case _ if hasattr(constraint, "positive"):
                scope = constraint.positive + constraint.negative
            case _:
                scope = getattr(constraint, "names", None) or (constraint.a, constraint.b)
        if name not in scope:
            continue
        others = {
            a: placed for a, placed in agents.items() if placed[0] in scope and placed[0] != name
        }
        if isinstance(constraint, AllDifferent):
            hit = [a for a, placed in others.items() if placed[1] == value]
        elif len(scope) == 2:
            pairs = {a: dict([placed, (name, value)]) for a, placed in others.items()}
            hit = [a for a in others if not checker.holds(constraint, pairs[a])]
        else:
            values = dict(agents[lead] for lead in leads) | {name: value}
            if not checker.holds(constraint, values):
                count += 1
                opponents.update(set(leads) & set(others))
            continue
        count += len({others[a] for a in hit}) if by_cell else len(hit)
        opponents.update(hit)
    return count, opponents


@quick(40)
@given(seed=seeds, slots_per_row=st.integers(1, 3), count=st.sampled_from(["agents", "cells"]))
def test_collisions_and_attackers_match_a_recount_after_any_moves(seed, slots_per_row, count):
    rng = random.Random(seed)
    problem = unprunable_problem(rng)
    names = list(problem.domains)
    space, _ = problem.build_space(Params(row_num=slots_per_row, count=count))
    space.clear()
    agents = {}  # in the order of their last moves
    everyone = list(range(problem.n * slots_per_row))
    for agent in everyone + rng.choices(everyone, k=30):
        row = agent // slots_per_row
        has_mate = any(other // slots_per_row == row and other != agent for other in agents)
        if agents.pop(agent, None) and has_mate and rng.random() < 0.2:
            space.remove(agent)
        else:
            agents[agent] = (names[row], rng.randrange(space.width(row)))
            space.place(agent, agents[agent][1])
    leads = list({agent // slots_per_row: agent for agent in agents}.values())

    def expected(name, value):
        return recount(problem, agents, leads, name, value, count == "cells")

    for row, name in enumerate(names):
        start = space.scan(row)
        numbers = space.table[start : start + space.width(row)].tolist()
        assert numbers == [expected(name, value)[0] for value in problem.domains[name]]
    for agent, placed in agents.items():
        assert sorted(space.found[: space.attackers(agent)]) == sorted(expected(*placed)[1])


@quick(40)
@given(seed=seeds, colors=st.integers(2, 4))
def test_the_edge_clause_space_agrees_with_the_network(seed, colors):
    rng, problem = random.Random(seed), CSP()
    names = problem.add_variables(range(7), range(colors))
    for _ in range(8):
        problem.not_equal(*rng.sample(names, 2))
    for _ in range(12 if colors == 2 else 0):
        literals, positives = rng.sample(names, rng.randint(2, 4)), rng.randint(0, 4)
        problem.clause(literals[:positives], literals[positives:])
    spaces = [problem.build_space(Params(row_num=1, memory=5, warmth=w))[0] for w in (0.1, 0)]
    fast, network = spaces
    assert (type(fast), type(network)) == (EdgeClauseSpace, Network)
    # The faster space keeps its constraints in the stated order.
    in_network = np.argsort(network.weighted_constraints["source"])
    moves = [(row, rng.randrange(colors)) for row in [*range(7), *rng.choices(range(7), k=20)]]
    for space in spaces:
        space.clear()
    for count, (row, cell) in enumerate(moves):
        for space in spaces:
            space.place(row, cell)
        if count < 6:
            continue
        constraint, weight = rng.randrange(len(in_network)), rng.randint(10, 99)
        fast.reweigh(constraint, weight)
        network.reweigh(in_network[constraint], weight)
        assert fast.violations() == problem.violations(dict(enumerate(fast.cells.tolist())))
        assert fast.table.tolist() == [
            network.collisions(*each) for each in product(range(7), range(colors))
        ]
        ours, theirs = (sorted(space.found[: space.attackers(row)]) for space in spaces)
        assert ours == theirs
        for agent in range(7):
            if fast.collisions(agent, fast.cells[agent]):
                assert fast.awake.first_from(agent) == agent
            else:
                fast.awake.discard(agent)


@pytest.mark.parametrize("row_num", [1, 3])
def test_queens_stated_as_a_csp_run_like_the_board(row_num):
    params, problem = Params(row_num=row_num, max_random_p=3), queens_as_csp(16)
    board, general = (
        [solve(each, params, seed=first + seed, max_steps=2000) for seed in range(300)]
        for each, first in ((Queens(16), 0), (problem, 1000))
    )
    for count in "steps", "moves", "deaths":
        samples = ([getattr(result, count) for result in runs] for runs in (board, general))
        assert ks_2samp(*samples, method="asymp").pvalue > 0.001
