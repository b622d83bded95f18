"""Each planned run is solved once, with its own setup, and stored as it was solved."""

import time
from dataclasses import replace

import pytest

from alife_csp import InputError, Params, deadline, solve
from alife_csp.generators import graph_coloring
from experiments import solvers
from experiments.execution import parcel
from experiments.execution.schedule import Schedule
from experiments.execution.shares import deal
from experiments.execution.worker import Chunk, Outcome, run_once, solve_chunk
from experiments.own_code import OwnCode, standing_in
from experiments.planning.fingerprint import solver_code
from experiments.planning.plan import Point, Setup
from experiments.planning.problems import Board, Generated
from experiments.storage.records import decode


def point_of(setup, repeats=3):
    OwnCode().load()
    code = solver_code(setup.solver, setup.problem.kind)
    return Point("exp", "", "", setup, repeats, 0, "p", code, 100, 200)


def solved(point, repeat):
    outcome = solve_chunk(Chunk(1, point, [repeat]), parcel.local(point))
    assert outcome.failure is None
    return decode(outcome.lines[0])


def test_a_record_is_the_run_that_its_seeds_and_setup_give():
    setup = Setup(Generated("graph_coloring", 30, {}), {"row_num": 2}, True, "alife", {}, 50, None)
    record, graph = solved(point_of(setup), repeat=2), graph_coloring(30, seed=202)
    params = replace(Params.tuned(graph), row_num=2)
    result = solve(graph, params, seed=102, max_steps=50)
    assert (record["repeat"], record["seed"], record["problem_seed"]) == (2, 102, 202)
    assert record["setup"]["params"] == params.as_dict()
    for name in ("solved", "steps", "actions", "moves", "deaths", "violations", "agents"):
        assert record["rows"][0][name] == getattr(result, name)


def test_the_run_seqs_after_an_unsolved_one_are_marked_as_never_begun():
    rows = solved(point_of(Setup(Board(50), {}, False, "alife", {}, 1, None)), 0)["rows"]
    found = [(row.get("reached", True), row["solved"], row["steps"]) for row in rows]
    assert found == [(True, False, 1), (False, False, 0), (False, False, 0)]


def run_own(function):
    setup = Setup(Board(8), {}, False, "lab.own", {"heat": 3}, 7, 2.5)
    with standing_in({"lab.own": function}):
        return run_once(setup, None, None, seed=5)


def test_a_solver_gets_its_seed_budget_and_options():
    (row,) = run_own(lambda problem, params, **given: [{"solved": 1, "seconds": 0, **given}])
    assert row == dict(solved=True, seconds=0, seed=5, max_steps=7, time_limit=2.5, heat=3)  # noqa: C408
    assert row["solved"] is True


@pytest.mark.parametrize(
    "rows",
    [
        None,
        [],
        {"solved": True, "seconds": 1},
        [{"solved": True}],
        [{"solved": "no", "seconds": 1}],
        [{"solved": True, "seconds": float("nan")}],
    ],
)
def test_a_solvers_malformed_answer_is_refused(rows):
    with pytest.raises(InputError, match="must return a list with a dict for each RunSeq"):
        run_own(lambda problem, params, **_: rows)


@pytest.mark.parametrize("name", ["alife", "alife_traced"])
def test_the_time_limit_holds_during_set_up(name, monkeypatch):
    def endless(*_):
        for _ in range(3000):
            deadline.checkpoint("pruning")
            time.sleep(0.01)
        raise AssertionError("never interrupted")

    graph = graph_coloring(10)
    monkeypatch.setattr(type(graph), "build_space", endless)
    row = solvers.load(name).run(graph, Params(), seed=0, max_steps=None, time_limit=0.02)[0]
    assert (row["solved"], row["steps"]) == (False, 0)


def test_a_worker_with_other_code_solves_nothing():
    point = point_of(Setup(Board(8), {}, False, "alife", {}, 1, None))
    outcome = solve_chunk(
        Chunk(1, point, [0]), replace(parcel.packed([point])[point.code], key="c0")
    )
    assert not outcome.lines and "other solver code" in outcome.failure.message


def test_the_schedule_hands_out_again_what_a_chunk_did_not_reach():
    point = point_of(Setup(Board(8), {}, False, "alife", {}, 1, None), repeats=40)
    schedule, done, longest = Schedule([(point, list(range(40)))]), [], 0
    for chunk in schedule.chunks():
        reached, longest = chunk.repeats[:3], max(longest, len(chunk.repeats))
        done += reached
        schedule.finish(Outcome(chunk.number, [b""] * len(reached), seconds=1e-6))
    assert longest > 3 and sorted(done) == list(range(40))


@pytest.mark.parametrize("shards", [1, 2, 3, 20])
def test_dealing_gives_each_run_to_one_shard_and_each_shard_its_share(shards):
    todo = [("a", [0, 1, 2, 3, 4]), ("b", [7]), ("c", [0, 1, 2, 5])]
    shares = [[(p, r) for p, repeats in share for r in repeats] for share in deal(todo, shards)]
    assert sorted(run for share in shares for run in share) == [
        (p, r) for p, rs in todo for r in rs
    ]
    assert max(map(len, shares)) - min(map(len, shares)) <= 1
