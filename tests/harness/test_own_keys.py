"""An edit to a user's code gives a new key to just the runs that reach it."""

import sys
from pathlib import Path

import pytest

from alife_csp import InputError
from experiments import solvers
from experiments.own_code import OwnCode, resolve
from experiments.own_code.importing import behaviours_now
from experiments.planning.fingerprint import planned, solver_code

LAB = '''
import functools, random, threading
from dataclasses import dataclass

import numpy as np

import tools
from alife_csp import CSP, behaviour
from kit.parts import spoke

HEAT, UNUSED, LOCK = 1, 2, threading.Lock()
WEIGHTS = np.array([3, 4])
MOVES = {}
pick = random.choice

def move(function):
    MOVES[function.__name__] = function
    return function

@move
def swap(): return 5

@dataclass
class Plan:
    rounds: int = 6
    def twice(self): return 7

@functools.cache
def cached(): return 8

def scaled(factor):
    return lambda x: factor * x
scale = scaled(9)

def anneal(problem, params, *, seed, max_steps, time_limit, heat=10):
    """Cools."""
    import late
    with LOCK:
        steps = [HEAT * x for x in WEIGHTS], MOVES, Plan(), cached(), scale, pick, tools.cool()
    return [{"solved": False, "seconds": 0.0, "steps": late.last()}]  # never solves

def rings(n, seed=0):
    return CSP(), spoke(), 11

@behaviour("sidestep")
def sidestep(me): return tools.left(me.cell) + 12

@behaviour("idle")
def idle(me): return 13

def histogram(runs, folder, console): return 14
'''
FILES = {
    "lab.py": LAB,
    "tools.py": "def cool(): return 15\ndef left(cell): return 16\ndef spare(): return 17\n",
    "late.py": "def last(): return 18\n",
    "kit/parts.py": "from .hub import HUB\ndef spoke(): return HUB\n",
    "kit/hub.py": "HUB = 19\n",
}
RUNS = {
    "solver": ("lab.anneal", "queens"),
    "generator": ("alife", "lab.rings"),
    "behaviour": ("alife", "queens", ["sidestep"]),
    "plain": ("alife", "queens"),
}


def write(folder, before="", after=""):
    for name, text in FILES.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text.replace(before, after))


def keys(folder):
    OwnCode(("lab",), (str(folder),)).load()
    return {name: solver_code(*run) for name, run in RUNS.items()}


@pytest.fixture(autouse=True)
def forget_the_modules():
    yield
    OwnCode().load()


@pytest.mark.parametrize(
    ("before", "after", "affected"),
    [
        ("= 1, 2,", "= 0, 2,", "solver"),
        ("[3, 4]", "[3, 0]", "solver"),
        *((f" {number}\n", " 0\n", "solver") for number in (5, 6, 7, 8, 15, 18)),
        ("scaled(9)", "scaled(0)", "solver"),
        ("heat=10", "heat=0", "solver"),
        ("random.choice", "random.choices", "solver"),
        *((f" {number}\n", " 0\n", "generator") for number in (11, 19)),
        *((f" {number}\n", " 0\n", "behaviour") for number in (12, 16)),
        *((f" {number}\n", " 0\n", None) for number in (13, 14, 17)),
        ("= 1, 2,", "= 1, 0,", None),
        ("Cools.", "Cools slowly.\n\n    More.", None),
        ("  # never solves", "\n\n# A comment.", None),
        ("import numpy as np", "import numpy as np, json", None),
        ('"solved": False,', "\n        'solved':False,", None),
    ],
)
def test_an_edit_counts_for_the_runs_that_reach_it(tmp_path, before, after, affected):
    assert sum(text.count(before) for text in FILES.values()) == 1
    write(tmp_path)
    old = keys(tmp_path)
    write(tmp_path, before, after)
    new = keys(tmp_path)
    assert [name for name in RUNS if new[name] != old[name]] == ([affected] if affected else [])


def test_two_folders_may_each_have_a_module_of_one_name(tmp_path):
    write(tmp_path / "a")
    write(tmp_path / "moved")
    write(tmp_path / "b", " 18\n", " 0\n")
    a, moved, b = (keys(tmp_path / name)["solver"] for name in ("a", "moved", "b"))
    assert a == moved != b
    OwnCode().load()
    assert "sidestep" not in behaviours_now()
    with pytest.raises(InputError, match="there is no module lab"):
        resolve("lab.anneal")


def test_our_code_counts_where_the_users_calls_it(tmp_path):
    write(tmp_path)
    used = planned(keys(tmp_path)["solver"]).code.modules()
    assert "alife_csp.queens.problem" in used and "alife_csp.engine.loop" not in used
    write(tmp_path, "    import late\n", "    import late, alife_csp; alife_csp.solve(problem)\n")
    assert "alife_csp.queens.board" in planned(keys(tmp_path)["solver"]).code.modules()


def test_a_function_without_a_file_counts_by_its_instructions_and_globals():
    main, found = vars(sys.modules["__main__"]), []
    head = "def typed_in(problem, params, *, seed, max_steps, time_limit):"
    for cell in (f"A = 1\n{head} return A", f"\n{head}\n 'Doc.'\n return A", "A = 2", f"{head} -A"):
        exec(cell, main)
        OwnCode().load()
        found.append(solver_code("__main__.typed_in", "queens"))
    del main["A"], main["typed_in"]
    assert found[0] == found[1] and len(set(found)) == 3


def test_a_users_file_hides_no_module_of_pythons(tmp_path, monkeypatch):
    (tmp_path / "colorsys.py").write_text("raise SystemExit")
    monkeypatch.delitem(sys.modules, "colorsys", raising=False)
    OwnCode(("colorsys",), (str(tmp_path),)).load()
    assert Path(sys.modules["colorsys"].__file__).parent != tmp_path


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("\ndef anneal(:", r"lab.py, line 2: "),
        ("\n\nimport not_there", r"lab.py, line 3: cannot import lab: .*not_there"),
        ("def aneal(): ...", "no function 'anneal'. Did you mean aneal"),
        ("def anneal(problem): ...", r"must take \(problem, params, \*, seed"),
    ],
)
def test_a_broken_solver_gets_one_clear_message(tmp_path, text, complaint):
    (tmp_path / "lab.py").write_text(text)
    OwnCode((), (str(tmp_path),)).load()
    with pytest.raises(InputError, match=complaint):
        solvers.load("lab.anneal")


def test_a_solvers_options_come_from_its_signature(tmp_path):
    write(tmp_path, "heat=10", "rounds, heat=10, **more")
    keys(tmp_path)
    solver = solvers.load("lab.anneal")
    assert (solver.defaults, solver.required) == ({"heat": 10}, ("rounds",))
    assert solver.takes_any_option and not solvers.load("min_conflicts").takes_any_option
