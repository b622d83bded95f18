"""A user's code: the runs are made by what it is now, and stored under the key of just that."""

import hashlib
import json
import shutil
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

import experiments
from alife_csp import InputError, behaviour

pytestmark = pytest.mark.usefixtures("undrawn")
HEAD = "def anneal(problem, params, *, seed, max_steps, time_limit"
STUDY = "solver: {_target_: lab.anneal}\nproblem: {n: 8}\nrepeats: 1\n"


def giving(steps, before=""):
    """A module whose solver takes so many steps."""
    return f"{before}\n{HEAD}):\n    return [dict(solved=False, seconds=0, steps={steps})]\n"


@pytest.fixture
def notebook(monkeypatch):
    """Runs a cell. What it defines and imports is forgotten afterwards."""
    main, modules = vars(sys.modules["__main__"]), set(sys.modules)
    names = set(main)
    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    yield lambda cell: exec(cell, main)
    for name in main.keys() - names:
        del main[name]
    for name in {"lab", "tools"} - modules:
        sys.modules.pop(name, None)


FILES = {
    "my/study.yaml": STUDY,
    "my/lab.py": giving(
        "STEPS['one']() + spoke() + __import__('la' + 'te').LAST + START + int(read('data.txt'))",
        """
from pathlib import Path
from kit.parts import spoke
from registry import STEPS
import plugins
def read(name): return Path(__file__).with_name(name).read_text()
START = int(read("start.txt"))
""",
    ),
    "my/registry.py": "STEPS = {}\ndef step(f): STEPS[f.__name__] = f\n",
    "my/plugins.py": "from registry import step\n@step\ndef one(): return 1\n",
    "my/kit/parts.py": "from .hub import HUB\ndef spoke(): return HUB\n",
    "my/kit/hub.py": "HUB = 10\n",
    "my/late.py": "LAST = 100\n",
    "my/start.txt": "1000",
    "my/data.txt": "10000",
    "my/unused.py": "SPARE = 1\n",
}


def test_an_edit_to_any_file_that_the_code_opens_counts(lab):
    lab.write(FILES)
    first = lab.runs("my/study.yaml")
    assert first["steps"][0] == 11111
    lab.edit("my/unused.py", "1", "2")
    shutil.copytree("my", "moved")
    assert [lab.to_solve(f"exp={folder}/study.yaml") for folder in ("my", "moved")] == [0, 0]
    for name in "plugins.py", "kit/hub.py", "late.py", "start.txt", "data.txt":
        lab.edit(f"my/{name}", "1", "2")
        assert lab.to_solve("exp=my/study.yaml") == 1, name
        lab.write({f"my/{name}": FILES[f"my/{name}"]})
    lab.edit("my/data.txt", "1", "2")
    second = lab.runs("my/study.yaml")
    assert second["steps"][0] == 21111 and second["code"][0] != first["code"][0]


def test_a_file_that_only_some_runs_open_counts_for_those(lab):
    lab.write(
        {"own.yaml": STUDY, "9.txt": "1", "lab.py": giving("int(open(f'{problem.n}.txt').read())")}
    )
    line = "own.yaml problem.n=[9,10]"
    lab.write({"10.txt": "2"})
    assert list(lab.runs(line)["steps"]) == [1, 2] and lab.to_solve(f"exp={line}") == 0
    lab.write({"10.txt": "3"})
    assert list(lab.runs(line)["steps"]) == [1, 3]


def test_two_studies_that_differ_only_in_such_a_file_each_get_their_own_runs(lab):
    read = "int(Path(__file__).with_name(f'{problem.n}.txt').read_text())"
    for folder, steps in ("a", "1"), ("b", "2"):
        lab.write({f"{folder}/lab.py": giving(read, "from pathlib import Path")})
        lab.write({f"{folder}/{folder}.yaml": STUDY, f"{folder}/9.txt": steps})
    lab.write({"both.yaml": "include: [a/a, b/b]\nproblem: {n: 9}"})
    assert (
        list(lab.runs("both.yaml")["steps"]) == sorted(experiments.read_store()["steps"]) == [1, 2]
    )


def test_a_solvers_scratch_files_are_no_part_of_its_code(lab):
    scratch = """
import os, pathlib, subprocess, sys
def outside(seed):
    pathlib.Path("mine.txt").write_text(str(seed))
    subprocess.run([sys.executable, "-S", "-c", f"open('its.txt', 'w').write('{seed}')"])
    found = open("its.txt").read(), open("mine.txt").read()
    os.remove("its.txt")
    return len(set(found))
"""
    lab.write({"own.yaml": STUDY, "lab.py": giving("outside(seed)", scratch)})
    assert list(lab.runs("own.yaml repeats=2")["steps"]) == [1, 1]
    assert lab.to_solve("exp=own.yaml repeats=2") == 0


def test_a_data_file_that_changes_during_the_command_stores_no_run(lab):
    edit = """
import subprocess, sys
def read(problem):
    if problem.n == 9:
        subprocess.run([sys.executable, "-S", "-c", "open('data.txt', 'w').write('2')"])
    return int(open("data.txt").read())
"""
    lab.write({"own.yaml": STUDY, "data.txt": "1", "lab.py": giving("read(problem)", edit)})
    done = lab("run exp=own.yaml problem.n=9")
    assert (done.status, lab.stored()) == (1, 0) and "data.txt has changed" in done.err


@pytest.mark.parametrize("line", ["both.yaml", "-m exp=a/old.yaml,b/new.yaml n_jobs=2"])
def test_two_studies_each_run_their_own_lab(lab, line):
    lab.write({"a/old.yaml": STUDY, "b/new.yaml": STUDY, "both.yaml": "include: [a/old, b/new]"})
    for folder, steps in ("a", 1), ("b", 2):
        lab.write({f"{folder}/lab.py": giving("tools.STEPS", "import tools")})
        lab.write({f"{folder}/tools.py": f"STEPS = {steps}"})
    runs = lab.runs(line)
    assert dict(zip(runs["experiment"], runs["steps"], strict=True)) == {"old": 1, "new": 2}


def test_after_edits_to_two_studies_a_report_draws_each_ones_older_runs(lab):
    lab.write({"a/old.yaml": STUDY, "b/new.yaml": STUDY, "both.yaml": "include: [a/old, b/new]"})
    lab.write({"a/lab.py": giving(1), "b/lab.py": giving(2)})
    lab.runs("both.yaml")
    lab.write({"a/lab.py": giving(3), "b/lab.py": giving(4)})
    assert list(experiments.report("both.yaml")["steps"]) == [1, 2]


def test_one_run_cannot_use_two_modules_of_one_name(lab):
    lab.write({"a/old.yaml": STUDY, "a/lab.py": giving(1), "b/lab.py": "def ring(n): ..."})
    lab.write({"b/new.yaml": "include: [../a/old]\nproblem: {_target_: lab.ring}"})
    assert "one run cannot use both" in lab("run exp=b/new.yaml").err


def test_a_module_that_was_imported_and_then_edited_runs_as_it_is_now(lab, notebook, monkeypatch):
    lab.write({"own.yaml": STUDY, "lab.py": giving("HEAT", "HEAT = 1")})
    monkeypatch.syspath_prepend(lab.folder)
    notebook("import lab")
    lab.edit("lab.py", "HEAT = 1", "HEAT = 2")
    assert lab.runs("own.yaml")["steps"][0] == 2
    assert "take lab.HEAT = 2 from its file; this Python has 1" in lab.said()
    (own,) = json.loads(Path("results/own/provenance.json").read_text())["own_code"].values()
    assert own["modules"] == {"lab": hashlib.sha256(Path("lab.py").read_bytes()).hexdigest()}
    assert sys.modules["lab"].HEAT == 1


def test_a_global_that_the_notebook_sets_on_a_module_goes_along(lab, notebook, monkeypatch):
    lab.write({"own.yaml": STUDY, "lab.py": giving("HEAT", "HEAT = 1")})
    monkeypatch.syspath_prepend(lab.folder)
    time.sleep(0.05)  # so that the file is older than its import
    for heat in 5, 6:
        notebook(f"import lab; lab.HEAT = {heat}")
        assert lab.runs("own.yaml")["steps"][0] == heat
    assert "take lab.HEAT = 6 from this Python; its file gives 1" in lab.said()


CELL = """
import functools, numba
from alife_csp import Queens

@numba.njit
def compiled():
    return WIDTH

@functools.cache
def from_file():
    return int(open("data.txt").read())

def board(n):
    return Queens(n + EXTRA + compiled() + from_file())

EXTRA, WIDTH = 1, 10
"""


def test_a_notebooks_generator_reads_its_globals_and_files_as_they_are_now(lab, notebook):
    def size():
        return lab.runs("exp1 problem=__main__.board problem.n=4 repeats=1")["variables"][0]

    lab.write({"data.txt": "20"})
    notebook(f"{CELL}\nboard(4)")
    assert size() == 35
    notebook("EXTRA, WIDTH = 2, 12")
    assert size() == 38
    lab.write({"data.txt": "30"})
    assert size() == 48
    notebook(f"\n\n{CELL}\nEXTRA, WIDTH = 2, 12")  # as after a restart
    assert lab.to_solve("exp=exp1 problem=__main__.board problem.n=4 repeats=1") == 0


def test_numbas_own_cache_hides_no_edit(lab):
    helper = "import numba, tools\n@numba.njit(cache=True)\ndef heat(): return tools.HEAT"
    lab.write({"own.yaml": STUDY, "lab.py": giving("heat()", helper), "tools.py": "HEAT = 1"})
    subprocess.run([sys.executable, "-c", "import lab; lab.heat()"], check=True)
    lab.write({"tools.py": "HEAT = 2"})
    assert lab.runs("own.yaml")["steps"][0] == 2


def test_what_cannot_leave_the_notebook_is_solved_there_and_never_served_again(lab, notebook):
    vars(sys.modules["__main__"])["LOCK"] = threading.Lock()
    notebook("from alife_csp import Queens\ndef board(n): return Queens(n + LOCK.locked())")
    line = "exp=exp1 problem=__main__.board problem.n=8 repeats=1"
    assert lab.runs(line)["variables"][0] == 8
    notebook("LOCK.acquire()")
    assert lab.runs(line)["variables"][0] == 9
    assert "or use n_jobs=1" in lab(f"run {line} n_jobs=2").err


def test_the_code_of_a_run_includes_its_behaviours(lab):
    line = "exp=exp1 problem.n=8 repeats=1 max_steps=2 agents.extra_weights.planned=1"
    behaviour("planned")(lambda me: me.cell)
    lab.runs(line)
    assert lab.to_solve(line) == 0
    behaviour("planned")(lambda me: me.row)
    assert lab.to_solve(line) == 1


def test_a_users_file_hides_no_module_of_pythons(lab):
    lab.write({"my/own.yaml": STUDY, "my/colorsys.py": "raise SystemExit"})
    lab.write({"my/lab.py": giving(1, "import colorsys")})
    assert lab.to_solve("exp=my/own.yaml") == 1


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("\ndef anneal(:", r"lab.py, line 2: "),
        ("\n\nimport not_there", r"lab.py, line 3: cannot import lab: .*not_there"),
        ("def aneal(): ...", "no function 'anneal'. Did you mean aneal"),
        ("def anneal(problem): ...", r"must take \(problem, params, \*, seed"),
        (f"{HEAD}, rounds): ...", "solver lab.anneal needs solver.rounds"),
        ("import os; os._exit(1)", "Python crashed while it imported lab.anneal"),
    ],
)
def test_a_broken_solver_gets_one_clear_message(lab, text, complaint):
    lab.write({"own.yaml": STUDY, "lab.py": text})
    with pytest.raises(InputError, match=f"^own.yaml, line 1: .*{complaint}"):
        lab.runs("own.yaml")
