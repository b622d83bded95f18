"""The other solvers, held to the same checker and budgets as ours."""

import time
from contextlib import suppress

import numpy as np
import pytest
from scipy import stats

from alife_csp import CSP, ALifeSystem, InputError, Params, Queens
from alife_csp.generators import GENERATORS, graph_coloring
from benchmarks import dense
from experiments import solvers
from experiments.solvers.memory import with_peak_bytes
from experiments.solvers.peers.trial import Trial


def run(name, problem, seed=0, max_steps=None, time_limit=60):
    solver = solvers.load(name)
    try:
        solver.check("files" if name == "tabucol" else "queens", {})
    except InputError as missing:
        pytest.skip(str(missing))
    return solver.run(problem, Params(), seed=seed, max_steps=max_steps, time_limit=time_limit)[0]


@pytest.mark.parametrize("name", ["min_conflicts", "sosic_gu"])
def test_a_baseline_solves_any_board_and_repeats_its_run(name):
    assert all(run(name, Queens(n), seed=n)["solved"] for n in [1, *range(4, 70), 20_000])
    first, again = (run(name, Queens(100), seed=1) | {"seconds": 0} for _ in range(2))
    assert first == again
    assert not run(name, Queens(3), max_steps=500)["solved"]


@pytest.mark.parametrize("name", ["cp_sat", "python_sat", "python_constraint"])
def test_a_general_peer_solves_queens(name):
    assert run(name, Queens(20))["solved"]


@pytest.mark.parametrize("name", ["cp_sat", "python_sat"])
@pytest.mark.parametrize("kind", GENERATORS)
def test_the_boolean_encoding_keeps_a_problems_meaning(name, kind):
    assert all(run(name, GENERATORS[kind](10, seed=seed))["solved"] for seed in range(3))


def test_tabucol_respects_each_vertexs_list():
    problem = CSP()
    for vertex, colors in enumerate(["r", "rg", "gb"]):
        problem.add_variable(vertex, list(colors))
    problem.not_equal(0, 1)
    problem.not_equal(1, 2)
    assert run("tabucol", problem)["solved"]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["cp_sat", "python_sat", "python_constraint", "tabucol"])
def test_a_peer_stops_at_the_time_limit(name):
    hopeless = graph_coloring(150, colors=12, degree=75, planted=False)
    assert not run(name, hopeless, time_limit=0.2)["solved"]


@pytest.mark.slow
def test_the_time_limit_holds_though_its_first_interruption_is_swallowed():
    def spin():
        give_up = time.monotonic() + 30
        while time.monotonic() < give_up:
            pass

    def search():
        with suppress(BaseException):
            spin()
        spin()
        return "never interrupted"

    assert Trial(Queens(8), None, 0.1).within_time(search) is None


def test_a_peer_gets_all_its_time_in_a_process_that_has_compiled(monkeypatch):
    monkeypatch.setattr("alife_csp.compiled.clocks._compiling.wall_seconds", 1000.0)
    assert Trial(Queens(8), None, 60).within_time(lambda: time.sleep(0.05) or "done") == "done"


@pytest.mark.slow
def test_the_dense_benchmark_follows_the_same_rules():
    params = Params(run_num=1)
    theirs = [dense.solve_all(40, params, seed=seed, max_steps=5000)[0] for seed in range(600)]
    ours = [ALifeSystem(Queens(40), params, seed=seed).solve(5000) for seed in range(600)]
    for count in ("steps", "deaths"):
        samples = ([getattr(each, count) for each in runs] for runs in (ours, theirs))
        assert stats.ks_2samp(*samples, method="asymp").pvalue > 0.001


@pytest.mark.slow
def test_peak_memory_sees_what_a_run_has_already_freed():
    _, peak = with_peak_bytes(lambda: np.ones(10_000_000).sum())
    if peak is None:
        pytest.skip("this system keeps no high-water mark")
    assert 70e6 < peak < 100e6
