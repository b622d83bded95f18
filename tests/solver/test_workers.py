"""`solve` with several workers, and without the compiler."""

import json
import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import numpy as np
import pytest

import alife_csp
from alife_csp import ALifeSystem, InputError, Params, Queens, behaviour, solve
from alife_csp.compiled.rng import GOLDEN_GAMMA
from alife_csp.generators import graph_coloring, random_ksat
from alife_csp.system import solving, supervisor
from benchmarks import kinds, textbook

ROOT = Path(alife_csp.__file__).parents[1]
ENDLESS = Queens(3000), Params(max_random_p=50)


def run_of(result):
    values = result.assignment
    cells = values.tolist() if isinstance(values, np.ndarray) else list(values.values())
    return result.solved, result.steps, result.moves, result.violations, cells


def each_alone(problem, seed, workers, max_steps=10**9):
    """Each worker's result and work, with the machine to itself."""
    for index in range(workers):
        system = ALifeSystem(problem, seed=(seed + index * int(GOLDEN_GAMMA)) % 2**64)
        result = system.solve(max_steps)
        yield result, system._world.state.work + system._space.counters.work


@pytest.mark.slow
@pytest.mark.parametrize(
    "make",
    [
        lambda: Queens(30),
        lambda: random_ksat(100),
        lambda: graph_coloring(100),
        lambda: textbook.crossword(4, 300, 0),  # tables and programs keep a state of their own
        lambda: textbook.block_design(7, 3, 1),
    ],
)
def test_the_result_is_that_of_the_worker_with_the_least_work(make):
    problem, winners = make(), set()
    for seed in range(6):
        results, work = zip(*each_alone(problem, seed, 3), strict=True)
        result = solve(problem, seed=seed, workers=3)
        assert (run_of(result), result.seed) == (run_of(results[np.argmin(work)]), seed)
        winners.add(np.argmin(work))
    assert len(winners) > 1


@pytest.mark.slow
def test_a_worker_that_is_held_up_still_wins(monkeypatch):
    monkeypatch.setattr(supervisor, "FIRST_SLICE_WORK", 2**10)
    problem = kinds.colouring(kinds.random_graph(125, 0.5, 0), 18)
    for seed in range(6):
        results, work = zip(*each_alone(problem, seed, 2), strict=True)
        held_up = solve(
            problem, seed=seed, workers=2, observer=lambda _: time.sleep(0.002), observe="slice"
        )
        assert run_of(held_up) == run_of(results[np.argmin(work)])


def test_without_a_solution_the_fewest_violations_win():
    problem = graph_coloring(200, degree=20, planted=False)
    alone = [result.violations for result, _ in each_alone(problem, 0, 4, max_steps=5)]
    result = solve(problem, workers=4, max_steps=5)
    assert (result.steps, result.violations) == (5, min(alone))
    assert len(set(alone)) > 1


@pytest.mark.slow
def test_the_seconds_are_those_of_all_workers():
    ALifeSystem(*ENDLESS).solve(max_steps=1)
    began = time.process_time()
    result = solve(*ENDLESS, workers=3, max_steps=100)
    assert result.seconds == pytest.approx(time.process_time() - began, rel=0.3)


def test_workers_share_what_no_move_changes():
    system = ALifeSystem(random_ksat(50))
    one, other = system._space, solving._copy_for_worker(system, 1)._space
    assert one.literals is other.literals and one.occurrences is other.occurrences
    assert not np.shares_memory(one.weighted_constraints, other.weighted_constraints)


@pytest.mark.skipif(os.name != "posix", reason="sends a POSIX signal")
def test_ctrl_c_stops_every_worker():
    before = threading.active_count()
    with pytest.raises(KeyboardInterrupt):
        handler = signal.signal(signal.SIGINT, signal.default_int_handler)
        try:
            interrupt = {"observer": lambda _: signal.raise_signal(signal.SIGINT)}
            solve(*ENDLESS, workers=3, max_steps=10**15, observe="slice", **interrupt)
        finally:
            signal.signal(signal.SIGINT, handler)
    assert threading.active_count() == before


@pytest.mark.slow
def test_a_failing_behaviour_is_named():
    behaviour("astray")(lambda me: me.width)
    message = r"behaviour 'astray': .*test_workers\.py, line \d+: it returned cell 50"
    with pytest.raises(InputError, match=message):
        solve(Queens(50), Params(extra_weights={"astray": 90}), workers=2)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"workers": 0}, "workers must be at least 1"),
        ({"workers": 1.5}, "workers must be a whole number"),
        ({"workers": 2, "observer": print}, 'use observe="slice"'),
        ({"workers": 1000}, "more than the limit"),
    ],
)
def test_what_workers_cannot_do_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        solve(Queens(200_000), **options)


def test_a_proof_needs_no_workers():
    assert solve(Queens(3), workers=2).status == "unsatisfiable"


@pytest.mark.slow
def test_a_first_small_problem_is_answered_without_compiling_the_loop(tmp_path):
    command = [sys.executable, "-m", "alife_csp", "queens", "20", "--json"]
    env = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    first = subprocess.run(command, env=env, cwd=ROOT, capture_output=True, text=True, check=True)
    assert "made in plain Python" in first.stderr and "Compiling" not in first.stderr
    assert not list(tmp_path.rglob("*run_seq*"))
    compiled = ALifeSystem(Queens(20)).solve()
    assert json.loads(first.stdout)["assignment"] == compiled.assignment.tolist()


def test_machine_code_is_used_wherever_it_is_cached(monkeypatch, caplog):
    ALifeSystem(Queens(20)).solve()
    monkeypatch.setattr(supervisor, "_compiled", set())
    monkeypatch.setattr(supervisor, "_asked_before", set())
    caplog.clear()
    supervisor._compiled_run_seq.cache_clear()  # as in a new process
    assert solve(Queens(20)).solved
    assert caplog.text == ""


@pytest.mark.slow
@pytest.mark.parametrize("seconds", [0, 60])
@pytest.mark.parametrize(
    "make", [lambda: textbook.packing(10, 0), lambda: textbook.golomb(5, 11), lambda: Queens(90)]
)
def test_plain_python_makes_the_same_run_or_leaves_no_trace(make, seconds, monkeypatch, caplog):
    monkeypatch.setattr(solving, "is_first_uncompiled_run", lambda *_: True)
    monkeypatch.setattr(solving, "PLAIN_SECONDS", seconds)
    monkeypatch.setattr(supervisor, "PLAIN_SLICE_WORK", 20)
    compiled = ALifeSystem(make()).solve(max_steps=10)
    assert run_of(solve(make(), max_steps=10)) == run_of(compiled)
    assert ("plain Python" in caplog.text) == (seconds > 0)
