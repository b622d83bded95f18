"""User code: runs are made by its current version, and stored under that version's key."""

import hashlib
import json
import py_compile
import re
import shutil
import subprocess
import sys
import threading
import time
from pathlib import Path
from unittest import mock

import pytest

import experiments
from alife_csp import InputError, Queens, behaviour
from experiments.user_code import past_imports
from experiments.user_code.importing import is_user_file

pytestmark = pytest.mark.usefixtures("undrawn")
HEAD = "def anneal(problem, params, *, seed, max_steps, time_limit"
STUDY = "solver: {_target_: lab.anneal}\nproblem: {n: 8}\nrepeats: 1\n"


def solver_module(steps, before=""):
    """Return the source of a module whose solver reports the expression `steps` as its steps."""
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
    "my/lab.py": solver_module(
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


@pytest.mark.slow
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


@pytest.mark.slow
def test_a_file_that_only_some_runs_open_counts_for_those(lab):
    lab.write(
        {
            "own.yaml": STUDY,
            "9.txt": "1",
            "lab.py": solver_module("int(open(f'{problem.n}.txt').read())"),
        }
    )
    line = "own.yaml problem.n=[9,10]"
    lab.write({"10.txt": "2"})
    assert list(lab.runs(line)["steps"]) == [1, 2] and lab.to_solve(f"exp={line}") == 0
    lab.write({"10.txt": "3"})
    assert list(lab.runs(line)["steps"]) == [1, 3]


@pytest.mark.slow
def test_runs_of_two_versions_of_a_file_outside_the_key_are_never_pooled(lab):
    lab.write({"own.yaml": STUDY, "lab.py": solver_module("int(open(f'{problem.n}.txt').read())")})
    for version, repeats in (1, 3), (2, 2), (3, 1):
        lab.write({"9.txt": str(version)})
        code = lab.runs(f"own.yaml problem.n=9 repeats={repeats}")["code"][0]
    stored = experiments.read_store().groupby("code")["steps"].agg(list).to_dict()
    assert stored == {code: [3], f"{code}-old": [2, 2], f"{code}-old2": [1, 1, 1]}
    lab.write({"9.txt": "4"})
    overrides = "own.yaml", "problem.n=9", "repeats=3"
    assert experiments.report(*overrides)[["code", "steps"]].values.tolist() == [[f"{code}-old", 3]]
    assert list(experiments.report(*overrides, f"code={code}-old3")["steps"]) == [1, 1, 1]


@pytest.mark.slow
def test_a_file_outside_the_key_that_changes_during_the_command_is_named(lab):
    count = """
def count(problem):
    with open(f"{problem.n}.txt", "r+") as file:
        file.write("x" + file.read())
        return file.tell()
"""
    lab.write({"own.yaml": STUDY, "9.txt": "", "lab.py": solver_module("count(problem)", count)})
    assert list(lab.runs("own.yaml problem.n=9 repeats=2")["steps"]) == [1, 3]
    assert "9.txt changed during this command" in lab.stderr()


@pytest.mark.slow
def test_data_counts_by_whatever_it_is_read_and_wherever_it_lies(lab):
    places = "train/w.txt", "test/w.txt", "matplotlib/w.txt", "site-packages/w.txt"
    read = f"int(''.join(open(name).read() for name in {places}) + chr(np.memmap('w.bin')[0]))"
    files = dict(zip((*places, "w.bin"), "12345", strict=True))
    lab.write(files | {"own.yaml": STUDY, "lab.py": solver_module(read, "import numpy as np")})
    assert lab.runs("own.yaml")["steps"][0] == 12345 and lab.to_solve("exp=own.yaml") == 0
    exchanged = {"train/w.txt": "2", "test/w.txt": "1"}
    for edit in exchanged, *({name: "9"} for name in (*places[2:], "w.bin")):
        lab.write(files | edit)
        assert lab.to_solve("exp=own.yaml") == 1, edit


@pytest.mark.slow
@pytest.mark.parametrize("module", ["lab", "experiments.mine.lab"])
def test_a_study_may_lie_inside_the_harnesss_package(lab, checkout, module):
    def to_solve():
        done = lab.finish(lab.start(f"run exp={study}/own.yaml n_jobs=1", root=checkout))
        return int(re.search(r"(\d+) to solve", done.err)[1])

    study = checkout / "experiments" / "mine"
    top = f"from {module.removesuffix('lab')}kit import part"
    files = {
        "own.yaml": STUDY.replace("lab.", f"{module}.") + "outputs: [out.nothing]",
        "out.py": "def nothing(runs, folder, console): ...",
        "lab.py": solver_module(f"part.STEPS + int(open({str(study / 'w.txt')!r}).read())", top),
        "kit/part.py": "STEPS = 1",
        "w.txt": "10",
    }
    lab.write({study / name: text for name, text in files.items()})
    assert to_solve() == 1
    for name, text, steps in ("w.txt", "20", 21), ("kit/part.py", "STEPS = 200", 220):
        lab.write({study / name: text})
        assert (to_solve(), lab.rows()["steps"][0]) == (1, steps)


def test_no_module_of_the_project_is_taken_for_a_users():
    files = list(map(str, Path(experiments.__file__).parent.rglob("*.py")))
    assert len(files) > 20 and not any(map(is_user_file, files))


@pytest.mark.slow
def test_two_studies_that_differ_only_in_a_file_outside_the_key_each_get_their_own_runs(lab):
    read = "int(Path(__file__).with_name(f'{problem.n}.txt').read_text())"
    for folder, steps in ("a", "1"), ("b", "2"):
        lab.write({f"{folder}/lab.py": solver_module(read, "from pathlib import Path")})
        lab.write({f"{folder}/{folder}.yaml": STUDY, f"{folder}/9.txt": steps})
    lab.write({"both.yaml": "include: [a/a, b/b]\nproblem: {n: 9}"})
    assert (
        list(lab.runs("both.yaml")["steps"]) == sorted(experiments.read_store()["steps"]) == [1, 2]
    )


@pytest.mark.slow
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
    lab.write({"own.yaml": STUDY, "lab.py": solver_module("outside(seed)", scratch)})
    assert list(lab.runs("own.yaml repeats=2")["steps"]) == [1, 1]
    assert lab.to_solve("exp=own.yaml repeats=2") == 0


@pytest.mark.slow
def test_a_data_file_that_changes_during_the_command_stores_no_run(lab):
    edit = """
import subprocess, sys
def read(problem):
    if problem.n == 9:
        subprocess.run([sys.executable, "-S", "-c", "open('data.txt', 'w').write('2')"])
    return int(open("data.txt").read())
"""
    lab.write({"own.yaml": STUDY, "data.txt": "1", "lab.py": solver_module("read(problem)", edit)})
    done = lab("run exp=own.yaml problem.n=9")
    assert (done.status, lab.stored()) == (1, 0) and "data.txt has changed" in done.err


@pytest.mark.slow
@pytest.mark.parametrize("line", ["both.yaml", "-m exp=a/old.yaml,b/new.yaml n_jobs=2"])
def test_two_studies_each_run_their_own_lab(lab, line):
    lab.write({"a/old.yaml": STUDY, "b/new.yaml": STUDY, "both.yaml": "include: [a/old, b/new]"})
    for folder, steps in ("a", 1), ("b", 2):
        lab.write({f"{folder}/lab.py": solver_module("tools.STEPS", "import tools")})
        lab.write({f"{folder}/tools.py": f"STEPS = {steps}"})
    runs = lab.runs(line)
    assert dict(zip(runs["experiment"], runs["steps"], strict=True)) == {"old": 1, "new": 2}


@pytest.mark.slow
def test_after_edits_to_two_studies_a_report_draws_each_ones_older_runs(lab):
    lab.write({"a/old.yaml": STUDY, "b/new.yaml": STUDY, "both.yaml": "include: [a/old, b/new]"})
    lab.write({"a/lab.py": solver_module(1), "b/lab.py": solver_module(2)})
    lab.runs("both.yaml")
    lab.write({"a/lab.py": solver_module(3), "b/lab.py": solver_module(4)})
    assert list(experiments.report("both.yaml")["steps"]) == [1, 2]


def test_one_run_cannot_use_two_modules_of_one_name(lab):
    lab.write({"a/old.yaml": STUDY, "a/lab.py": solver_module(1), "b/lab.py": "def ring(n): ..."})
    lab.write({"b/new.yaml": "include: [../a/old]\nproblem: {_target_: lab.ring}"})
    assert "one run cannot use both" in lab("run exp=b/new.yaml").err


@pytest.mark.slow
def test_a_module_that_was_imported_and_then_edited_runs_as_it_is_now(lab, notebook, monkeypatch):
    lab.write({"own.yaml": STUDY, "lab.py": solver_module("HEAT", "HEAT = 1")})
    monkeypatch.syspath_prepend(lab.folder)
    notebook("import lab")
    lab.edit("lab.py", "HEAT = 1", "HEAT = 2")
    py_compile.compile("lab.py")  # as another Python does that imports it
    assert lab.runs("own.yaml")["steps"][0] == 2
    assert "take lab.HEAT = 2 from its file; this Python session has 1" in lab.stderr()
    (own,) = json.loads(Path("results/own/provenance.json").read_text())["own_code"].values()
    assert own["modules"] == {"lab": hashlib.sha256(Path("lab.py").read_bytes()).hexdigest()}
    assert sys.modules["lab"].HEAT == 1


@pytest.mark.slow
def test_a_global_that_the_notebook_sets_on_a_module_reaches_the_runs(lab, notebook, monkeypatch):
    lab.write({"own.yaml": STUDY, "lab.py": solver_module("HEAT", "HEAT = 1")})
    monkeypatch.syspath_prepend(lab.folder)
    for heat in 5, 6:
        notebook(f"import lab; lab.HEAT = {heat}")
        assert lab.runs("own.yaml")["steps"][0] == heat
    assert "take lab.HEAT = 6 from this Python session; its file gives 1" in lab.stderr()


VALUES = """
import threading, types, numpy as np
from dataclasses import dataclass
W, CFG, LOCK, NAMES = np.array([1]), types.SimpleNamespace(heat=1), threading.Lock(), {"a", "b"}
COOL, SPARE = lambda heat: 1, 1
@dataclass
class Options:
    heat: int = 1
    limit = 1
OPTIONS = Options()
def helper(): return 1
def bound(options=OPTIONS): return options.heat
def digits(): return W[0], CFG.heat, COOL(0), Options.limit, helper(), bound()
"""
DIGITS = solver_module("int(''.join(map(str, digits())))", VALUES)


@pytest.fixture
def imported(lab, notebook, monkeypatch):
    """The notebook has imported a module whose solver's steps show six of its values."""
    lab.write({"own.yaml": STUDY, "lab.py": DIGITS})
    monkeypatch.syspath_prepend(lab.folder)
    notebook("import lab, numpy as np")


@pytest.mark.slow
def test_arrays_objects_and_functions_that_are_set_on_a_module_reach_the_runs(
    lab, notebook, imported
):
    assert lab.runs("own.yaml")["steps"][0] == 111111 and "The runs take" not in lab.stderr()
    notebook("lab.W, lab.CFG.heat, lab.COOL = np.array([2]), 3, lambda heat: 4")
    notebook("lab.Options.limit, lab.helper, lab.OPTIONS.heat = 5, lambda: 6, 7")
    assert list(lab.runs("own.yaml repeats=2 n_jobs=2")["steps"]) == [234567, 234567]


@pytest.mark.slow
def test_an_edit_to_a_module_overrules_only_the_values_that_it_changes(lab, notebook, imported):
    notebook("lab.W[0], lab.CFG.heat = 2, 3")
    lab.edit("lab.py", "heat=1", "heat=8")
    lab.edit("lab.py", "limit = 1", "limit = 9")
    assert lab.runs("own.yaml")["steps"][0] == 281911


@pytest.mark.slow
def test_a_value_that_cannot_be_sent_is_used_here_or_the_run_is_refused(lab, notebook, imported):
    notebook("lab.CFG.heat, lab.CFG.lock = 3, lab.LOCK")
    assert lab.runs("own.yaml")["steps"][0] == 131111
    assert "or use n_jobs=1" in lab("run exp=own.yaml n_jobs=2").err


@pytest.mark.slow
def test_a_module_that_was_imported_before_the_harness_is_never_guessed_at(lab, notebook, imported):
    module = sys.modules["lab"]
    del module.__spec__._past_import
    notebook("lab.W = np.array([2])")
    with mock.patch.object(past_imports, "SINCE", time.time()):
        assert lab.runs("own.yaml")["steps"][0] == 211111  # its .pyc is newer than the file
        Path(module.__cached__).unlink()
        with pytest.raises(InputError, match=r"lab.W differs .* importlib.reload\(lab\)"):
            lab.runs("own.yaml")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("patch", "name"),
    [
        ("from alife_csp.engine import survival; survival.NOBODY = 7", "survival.NOBODY"),
        ("from alife_csp import Queens; Queens.violations = lambda *_: 0", "Queens.violations"),
    ],
)
def test_a_module_that_patches_the_solver_is_refused(lab, patch, name):
    lab.write({"lab.py": patch, "own.yaml": "imports: [lab]\nproblem: {n: 8}"})
    with pytest.raises(InputError, match=f"^own.yaml, line 1: .*{name} was replaced"):
        lab.runs("own.yaml")


@pytest.mark.slow
def test_a_notebook_may_add_to_the_solvers_classes_but_not_patch_them(lab, notebook, monkeypatch):
    notebook("def mine(*_): return 0")
    monkeypatch.setattr(Queens, "mine", sys.modules["__main__"].mine, raising=False)
    assert len(lab.runs("tiny.yaml")) == 12
    monkeypatch.setattr(Queens, "violations", Queens.mine)
    with pytest.raises(InputError, match=r"^Queens.violations was replaced"):
        lab.runs("tiny.yaml")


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


@pytest.mark.slow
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


@pytest.mark.slow
def test_numbas_own_cache_hides_no_edit(lab):
    helper = "import numba, tools\n@numba.njit(cache=True)\ndef heat(): return tools.HEAT"
    lab.write(
        {"own.yaml": STUDY, "lab.py": solver_module("heat()", helper), "tools.py": "HEAT = 1"}
    )
    subprocess.run([sys.executable, "-c", "import lab; lab.heat()"], check=True)
    lab.write({"tools.py": "HEAT = 2"})
    assert lab.runs("own.yaml")["steps"][0] == 2


@pytest.mark.slow
def test_code_that_cannot_be_pickled_runs_in_the_notebook_and_its_runs_are_never_reused(
    lab, notebook
):
    vars(sys.modules["__main__"])["LOCK"] = threading.Lock()
    notebook("from alife_csp import Queens\ndef board(n): return Queens(n + LOCK.locked())")
    line = "exp=exp1 problem=__main__.board problem.n=8 repeats=1"
    assert lab.runs(line)["variables"][0] == 8
    notebook("LOCK.acquire()")
    assert lab.runs(line)["variables"][0] == 9
    assert "or use n_jobs=1" in lab(f"run {line} n_jobs=2").err


@pytest.mark.slow
def test_the_code_of_a_run_includes_its_behaviours(lab):
    line = "exp=exp1 problem.n=8 repeats=1 max_steps=2 agents.extra_weights.planned=1"
    behaviour("planned")(lambda me: me.cell)
    lab.runs(line)
    assert lab.to_solve(line) == 0
    behaviour("planned")(lambda me: me.row)
    assert lab.to_solve(line) == 1


@pytest.mark.slow
def test_a_users_file_hides_no_module_of_pythons(lab):
    lab.write({"my/own.yaml": STUDY, "my/colorsys.py": "raise SystemExit"})
    lab.write({"my/lab.py": solver_module(1, "import colorsys")})
    assert lab.to_solve("exp=my/own.yaml") == 1


@pytest.mark.slow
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
