"""Each planned run is solved once, with a setup of its own, and stored as it was solved."""

import time
from dataclasses import replace

import pytest

import experiments
from alife_csp import Params, deadline, solve
from alife_csp.generators import graph_coloring
from experiments import solvers
from experiments.execution.launchers import deal

pytestmark = pytest.mark.usefixtures("undrawn")


@pytest.mark.slow
def test_a_row_is_the_run_that_its_seeds_and_setup_give(lab):
    line = "exp1 problem=graph_coloring problem.n=30 agents.tuned=true repeats=3 max_steps=50"
    row = lab.runs(line, "~agents", "agents.row_num=2").iloc[-1]
    graph = graph_coloring(30, seed=int(row["problem_seed"]))
    params = replace(Params.tuned(graph), row_num=2)
    result = solve(graph, params, seed=int(row["seed"]), max_steps=50)
    assert (row["repeat"], row["row_num"], row["memory"]) == (2, 2, params.memory)
    for name in ("solved", "steps", "actions", "moves", "deaths", "violations", "agents"):
        assert row[name] == getattr(result, name)


@pytest.mark.slow
def test_the_run_seqs_after_an_unsolved_one_are_marked_as_never_begun(lab):
    runs = lab.runs("exp3 problem.n=50 max_steps=1 repeats=1")[["reached", "solved", "steps"]]
    assert runs.to_numpy().tolist() == [[True, False, 1], [False, False, 0], [False, False, 0]]


def with_solver(lab, text, settings="problem: {n: 4}"):
    lab.write({"lab.py": text, "own.yaml": f"solver: {{_target_: lab.own}}\n{settings}"})


@pytest.mark.slow
def test_a_solver_gets_its_seed_budget_and_the_options_of_its_signature(lab):
    text = """
def own(problem, params, *, rounds, heat=10, **more):
    return [{"solved": 1, "seconds": 0, "got": [rounds, heat, sorted(more.items())]}]
"""
    with_solver(lab, text)
    (row,) = lab.runs(
        "own.yaml repeats=1 max_steps=7 time_limit=2.5 solver.rounds=3 solver.x=4"
    ).itertuples()
    more = f'[["max_steps", 7], ["seed", {row.seed}], ["time_limit", 2.5], ["x", 4]]'
    assert (row.solved, row.got) == (True, f"[3, 10, {more}]")


MUTATING_SOLVER = """
from alife_csp import CSP
SHARED = CSP()
SHARED.add_variables(["a", "b"], range(2))
def pair(n):
    return SHARED

def own(problem, params, *, seed, max_steps, time_limit, plan=None):
    found = {"constraints": len(problem.constraints), "left": len(plan)}
    problem.not_equal("a", "b")
    problem.all_different([problem.add_variable(f"x{seed}", [0]), problem.add_variable(seed, [0])])
    plan.pop()
    return [{"solved": False, "seconds": 0, **found}]
"""


@pytest.mark.slow
def test_no_run_sees_what_another_did_to_its_problem_or_its_options(lab):
    variants = "variants: {spoils: {solver: {plan: [[1, 2]]}}, agents: {solver: alife}}"
    with_solver(lab, MUTATING_SOLVER, f"problem: {{_target_: lab.pair, n: 2}}\n{variants}")
    runs = lab.runs("own.yaml repeats=3 agents.run_num=1").set_index("variant")
    assert runs.loc["spoils", ["constraints", "left"]].to_numpy().tolist() == [[0, 2]] * 3
    assert set(runs.loc["spoils", "plan"]) == {"[1, 2]"} and set(runs["variables"]) == {2}
    assert runs.loc["agents", "solved"].all()


ANSWERS = """
import numpy as np
GOOD, BAD = [1, 3, 0, 2], [0, 1, 2, 3]
def own(problem, params, *, seed, max_steps, time_limit, case=0):
    return [
        None,
        [],
        {"solved": True, "seconds": 1},
        [{"solved": True}],
        [{"solved": "no", "seconds": 1}],
        [{"solved": True, "seconds": float("inf")}],
        [{"solved": True, "seconds": 1, "assignment": [1, 3]}],
        [{"solved": True, "seconds": 1, "assignment": np.array(GOOD)}],
        [{"solved": True, "seconds": 1, "assignment": BAD, "violations": 0}],
        [{"seconds": 1, "assignment": GOOD}],
        [{"seconds": 1, "assignment": BAD}],
        [{"solved": False, "seconds": 1, "assignment": None}],
    ][case]
"""


@pytest.mark.slow
def test_a_solvers_malformed_answer_is_refused(lab):
    with_solver(lab, ANSWERS)
    done = lab("run -m exp=own.yaml repeats=1 solver.case=range(7)")
    assert (done.status, lab.stored()) == (1, 0)
    assert done.err.count("must return a list with a dict for each RunSeq") == 3
    assert 'returned a dict that has no "seconds"' in done.err
    assert """has "solved": 'no', which must be True or False""" in done.err
    assert '"seconds": inf, which must be the time that it spent, even if it gave up' in done.err
    assert "returned an invalid assignment: an assignment for Queens(4) is 4 whole" in done.err


@pytest.mark.slow
def test_a_csps_assignment_may_be_a_list_in_the_order_of_its_variables(lab):
    text = """
from alife_csp import CSP
def rising(n):
    problem = CSP()
    z, a = problem.add_variables(["z", "a"], range(3))
    problem.require(z < a)
    return problem
def own(problem, params, *, case=0, **_):
    return [{"solved": True, "seconds": 0, "assignment": [[0, 2], [2, 0], [0]][case]}]
"""
    with_solver(lab, text, "problem: {_target_: lab.rising, n: 2}\nrepeats: 1")
    runs = lab.runs("own.yaml solver.case=[0,1]")
    assert runs[["solved", "assignment"]].values.tolist() == [[True, "[0, 2]"], [False, "[2, 0]"]]
    assert "there are 2 variables, and its list has 1" in lab("run exp=own.yaml solver.case=2").err


@pytest.mark.slow
def test_the_checker_judges_a_solvers_assignment(lab):
    with_solver(lab, ANSWERS)
    runs = lab.runs("own.yaml repeats=1 solver.case={from:7,to:11}")
    assert list(runs["solved"]) == [True, False, True, False, False]
    assert list(runs["violations"].fillna(-1)) == [0, 6, 0, 6, -1]
    assert list(runs["false_claim"].notna()) == [False, True, False, False, False]
    assert "The checker rejected 1 solution that a solver claimed" in lab.stderr()


@pytest.mark.slow
def test_the_checker_has_the_problem_as_it_was_before_the_solver_changed_it(lab):
    text = """
from alife_csp import CSP
def pair(n):
    problem = CSP()
    problem.add_variables([(0, 0), (0, 1)], range(2))
    problem.not_equal((0, 0), (0, 1))
    return problem

def own(problem, params, **_):
    problem.violations = lambda assignment: 0
    return [{"solved": True, "seconds": 0, "assignment": dict.fromkeys(problem.domains, 0)}]
"""
    with_solver(lab, text, "problem: {_target_: lab.pair, n: 2}")
    assert not lab.runs("own.yaml repeats=2")["solved"].any()


@pytest.mark.parametrize("name", ["alife", "alife_traced"])
def test_the_time_limit_holds_during_set_up(name, monkeypatch):
    def endless(*_, **__):
        for _ in range(3000):
            deadline.checkpoint("pruning")
            time.sleep(0.01)
        raise AssertionError("never interrupted")

    graph = graph_coloring(10)
    monkeypatch.setattr(type(graph), "build_space", endless)
    row = solvers.load(name).run(graph, Params(), seed=0, max_steps=None, time_limit=0.02)[0]
    assert (row["solved"], row["steps"]) == (False, 0)


@pytest.mark.slow
def test_a_worker_with_other_code_solves_nothing(lab, monkeypatch):
    monkeypatch.setattr(
        "experiments.user_code.dependencies.digest_of", lambda *_: "as in this process"
    )
    with pytest.raises(experiments.JobsFailed, match="other solver code"):
        lab.runs("tiny.yaml n_jobs=2")
    assert lab.stored() == 0


@pytest.mark.slow
def test_runs_that_a_chunk_did_not_reach_are_handed_out_again(lab):
    text = """
import itertools, time
CALLS = itertools.count()
def own(problem, params, **_):
    if next(CALLS) == 4:  # in the middle of the second chunk
        time.sleep(0.3)
    return [{"solved": True, "seconds": 0}]
"""
    with_solver(lab, text)
    runs = lab.runs("own.yaml repeats=40")
    assert list(runs["repeat"]) == list(range(40)) and lab.stored() == 40


@pytest.mark.parametrize("shards", [1, 2, 3, 20])
def test_dealing_gives_each_run_to_one_shard_and_each_shard_its_share(shards):
    todo = [("a", [0, 1, 2, 3, 4]), ("b", [7]), ("c", [0, 1, 2, 5])]
    shares = [[(p, r) for p, repeats in share for r in repeats] for share in deal(todo, shards)]
    assert sorted(run for share in shares for run in share) == [
        (p, r) for p, rs in todo for r in rs
    ]
    assert max(map(len, shares)) - min(map(len, shares)) <= 1
