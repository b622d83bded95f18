"""What must hold of the compiled code, seen from other processes."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import alife_csp

pytestmark = pytest.mark.slow

ROOT = Path(alife_csp.__file__).parents[1]
RUNS = """
import json
from alife_csp import *
from alife_csp.generators import blocked_queens, random_ksat
mixed = CSP()
x = mixed.add_variables(list("abcdefg"), range(9))
mixed.all_different(x)
mixed.linear(x, range(7), "==", 111)
mixed.require((x[0] * x[1] + x[2] * x[3] * x[4] - x[5] * x[6]).eq(31))
runs = [
    (Queens(70), Params(max_better_p=9, birth_rate=0.05)),
    (Queens(10), Params(initial_energy=20, coop_target="any", count="cells", whole_weights=False)),
    (Queens(2100), Params(row_num=1)),
    (Queens(2100), None),
    (blocked_queens(8), Params()),
    (random_ksat(30), None),
    (mixed, None),
]
results = [solve(problem, params, seed=3, max_steps=12) for problem, params in runs]
counts = [(r.steps, r.moves, r.deaths, r.births, r.restarts, r.violations) for r in results]
print(json.dumps(counts))
"""


def test_without_the_compiler_a_seed_gives_the_same_run(capsys):
    exec(RUNS, {})
    plain = subprocess.run(
        [sys.executable, "-W", "error", "-c", RUNS],
        env={**os.environ, "NUMBA_DISABLE_JIT": "1"},
        cwd=ROOT,
        capture_output=True,
        text=True,
    )
    assert plain.stderr == ""
    assert json.loads(plain.stdout) == json.loads(capsys.readouterr().out)


@pytest.mark.skipif(os.name != "posix", reason="sends a POSIX signal")
def test_ctrl_c_reaches_python_from_inside_an_endless_search():
    alife_csp.ALifeSystem(alife_csp.Queens(8)).solve()  # so that the child need not compile
    program = """
import signal
from alife_csp import *
signal.signal(signal.SIGINT, signal.default_int_handler)
solve(Queens(8))
import threading
threading.Timer(0.3, lambda: print("searching", flush=True)).start()
solve(Queens(5000), Params(max_random_p=50), max_steps=10**15)
"""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", program], cwd=ROOT, text=True, **pipes) as child:
        try:
            assert child.stdout.readline() == "searching\n"
            child.send_signal(signal.SIGINT)
            assert "KeyboardInterrupt" in child.communicate(timeout=60)[1]
        finally:
            child.kill()
