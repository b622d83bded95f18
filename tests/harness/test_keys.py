"""A stored run is served exactly as long as nothing that decides it has changed."""

import ast
import sys
from dataclasses import fields, replace
from pathlib import Path
from types import SimpleNamespace

import pytest

from alife_csp import Params
from experiments.execution.worker import run_once
from experiments.own_code import OwnCode
from experiments.planning import fingerprint
from experiments.planning.command_line import CommandLine
from experiments.planning.fingerprint import modules, planned, solver_code
from experiments.planning.fingerprint.syntax import meaning
from experiments.planning.plan import Setup, _point
from experiments.planning.problems import Board, Generated, InFile
from experiments.planning.request import plan_request

SETUP = Setup(Board(8), {}, False, "min_conflicts", {"greedy_start": True}, 100, None)
OTHER = {
    "problem": Board(9),
    "agents": {"row_num": 2},
    "tuned": True,
    "solver": "sosic_gu",
    "solver_options": {"greedy_start": False},
    "max_steps": 101,
    "time_limit": 5,
    "peak_memory": True,
    "own_code": OwnCode(("lab",), ("elsewhere",)),
}
KEEP_THE_SEED = ("max_steps", "time_limit", "peak_memory", "own_code")


def points(*words):
    return plan_request(CommandLine(["exp=exp1", "problem.n=8", *words])).points


def point(setup, base_seed=0):
    return _point(SimpleNamespace(experiment="exp", scenario="", variant=""), setup, 3, base_seed)


@pytest.mark.parametrize("name", [each.name for each in fields(Setup)])
def test_every_field_of_a_setup_is_in_its_key(name):
    """But for where the user's code is found. A new field fails here until it is in OTHER."""
    before, after = point(SETUP), point(replace(SETUP, **{name: OTHER[name]}))
    assert (before.id == after.id) == (name == "own_code")
    assert (before.seed(0) == after.seed(0)) == (name in KEEP_THE_SEED)


def test_every_parameter_and_every_option_of_a_problem_is_in_the_key():
    setups = [replace(SETUP, agents={each.name: "other"}) for each in fields(Params)]
    file = InFile(8, "a.col", "here/a.col", "digest", 0, 3, None)
    changes = {"n": 9, "sha256": "other", "index": 1, "colors": 4, "format": "dimacs"}
    assert {each.name for each in fields(InFile)} == {*changes, "instance", "path"}
    specs = [file, *(replace(file, **{name: value}) for name, value in changes.items())]
    specs += [Generated("graph_coloring", 8, more) for more in ({}, {"colors": 9}, {"seed": 1})]
    specs += [Generated("graph_coloring", 9, {}), Generated("random_ksat", 8, {})]
    setups += [replace(SETUP, problem=spec) for spec in specs]
    assert len({point(setup).id for setup in setups}) == len(setups)
    moved = replace(file, instance="b.col", path="there/b.col")
    assert point(replace(SETUP, problem=moved)).id == point(replace(SETUP, problem=file)).id


def test_solvers_meet_the_same_instances_and_each_repeat_has_its_own():
    drawn = replace(SETUP, problem=Generated("random_ksat", 8, {}))
    ours, theirs = point(drawn), point(replace(drawn, solver="alife", solver_options={}))
    instances = [ours.problem_seed(repeat) for repeat in range(3)]
    assert instances == [theirs.problem_seed(repeat) for repeat in range(3)]
    assert len({*instances, point(drawn, base_seed=1).problem_seed(0)}) == 4
    assert len({ours.seed(0), ours.seed(1), theirs.seed(0), point(drawn, 1).seed(0)}) == 4


def test_a_setting_spelt_another_way_is_the_same_run():
    spellings = [("max_steps=1000",), ("max_steps=1e3", "agents.merge_threshold=20.0")]
    assert len({points(*words)[0].id for words in spellings}) == 1


def test_a_point_that_is_planned_twice_keeps_its_larger_number_of_repeats(lab):
    for name, repeats in (("few", 2), ("many", 5)):
        Path(f"{name}.yaml").write_text(f"include: {{exp1: {{repeats: {repeats}}}}}")
    for order in ("few, many", "many, few"):
        Path("both.yaml").write_text(f"include: [{order}]")
        request = plan_request(CommandLine(["exp=both.yaml", "problem.n=8"]))
        assert [each.repeats for each in request.points] == [5]


RUNS = {
    "queens": ("alife", "queens"),
    "drawn": ("alife", "random_ksat"),
    "files": ("alife", "files"),
    "cp_sat": ("cp_sat", "files"),
    "repair": ("min_conflicts", "queens"),
}
AGENTS = {"queens", "drawn", "files"}


@pytest.fixture
def discarded_by(tmp_path, monkeypatch):
    """Which of RUNS get a new key if a module is edited so."""
    codes = {name: planned(solver_code(*run)).code for name, run in RUNS.items()}
    before, source_of = {name: code.key() for name, code in codes.items()}, modules.source_of

    def forget():
        modules._read.cache_clear()
        modules._homes.cache_clear()

    def edit(module, change):
        copy = tmp_path / source_of(module).name
        copy.write_text(change(source_of(module).read_text("utf-8")), "utf-8")
        monkeypatch.setattr(modules, "source_of", lambda m: copy if m == module else source_of(m))
        forget()
        return {name for name, code in codes.items() if code.key() != before[name]}

    yield edit
    forget()


@pytest.mark.parametrize(
    ("module", "affected"),
    [
        ("alife_csp.errors", set(RUNS)),
        ("alife_csp.system", AGENTS),
        ("alife_csp.engine.survival", AGENTS),
        ("alife_csp.compiled.rng", {*AGENTS, "repair"}),
        ("alife_csp.queens.problem", {"queens", "repair"}),
        ("alife_csp.queens.board", {"queens"}),
        ("alife_csp.csp.model", {"drawn", "files", "cp_sat"}),
        ("alife_csp.csp.lowering.pruning", {"drawn", "files"}),
        ("alife_csp.csp.space.network", {"drawn", "files"}),
        ("alife_csp.generators", {"drawn"}),
        ("alife_csp.readers.dimacs", {"files", "cp_sat"}),
        ("alife_csp.readers.xcsp3.variables", {"files", "cp_sat"}),
        ("alife_csp.cli.commands", set()),
        ("experiments.solvers.alife", AGENTS),
        ("experiments.solvers.peers.boolean", {"cp_sat"}),
        ("experiments.solvers.peers.scan", {"repair"}),
        ("experiments.analysis.runs", set()),
    ],
)
def test_an_edit_discards_the_runs_that_use_the_module(discarded_by, module, affected):
    assert discarded_by(module, lambda text: text + "\nEDITED = True\n") == affected


def test_comments_docstrings_and_layout_discard_nothing(discarded_by):
    def restyled(text):
        return '"""New words."""\n' + ast.unparse(ast.parse(text).body[1:]) + "\n# A comment.\n"

    assert discarded_by("alife_csp.engine.survival", restyled) == set()


@pytest.mark.parametrize("statement", ["import helper", "from helper import HEAT; HEAT"])
def test_a_module_that_a_solver_imports_from_elsewhere_counts(
    discarded_by, tmp_path, monkeypatch, statement
):
    monkeypatch.syspath_prepend(tmp_path)
    keys = set()
    for heat in (1, 2):
        (tmp_path / "helper.py").write_text(f"HEAT = {heat}\n")
        discarded_by("experiments.solvers.peers.cp_sat", lambda text: f"{text}\n{statement}\n")
        keys.add(planned(solver_code("cp_sat", "files")).code.key())
    assert len(keys) == 2


def test_a_peers_package_counts_by_its_version(monkeypatch):
    codes = [planned(solver_code(*RUNS[name])).code for name in ("cp_sat", "files")]
    before = [code.key() for code in codes]
    monkeypatch.setattr(fingerprint, "package_version", lambda name: "0.0")
    assert [code.key() == key for code, key in zip(codes, before, strict=True)] == [False, True]


@pytest.mark.parametrize(
    ("solver", "spec"),
    [("alife", Board(8)), ("alife", Generated("latin_square", 4, {})), ("sosic_gu", Board(8))],
)
def test_no_code_runs_that_the_key_leaves_out(solver, spec):
    setup, called = replace(SETUP, problem=spec, solver=solver, solver_options={}), set()
    run_once(setup, spec.build(None), Params(), seed=0)  # compiles
    sys.setprofile(lambda frame, *_: called.add(frame.f_globals.get("__name__", "")))
    try:
        run_once(setup, spec.build(1), Params.tuned(spec.build(1)), seed=0)
    finally:
        sys.setprofile(None)
    ours = {name for name in called if name.startswith("alife_csp.")}
    counted = planned(solver_code(solver, spec.kind)).code.modules()
    assert len(ours) > 2 and ours - counted.keys() <= {"alife_csp.params"}  # a peer ignores them


def test_a_meaning_is_the_same_in_every_version_of_python():
    source = (
        "@deco\nclass A(B, total=False):\n    'Doc.'\n"
        "    def f(self, x: int = 10**30, *a, k=None, **kw) -> 'A':\n"
        "        match x:\n            case [1, None, *rest]: pass\n"
        "        return f'{x!r:>{k}}é' 'b' f'{a=}{x:{k}}', u'\\U0001fae8', lambda: ..., b'', 0.5\n"
    )
    assert meaning(ast.parse(source))[:16] == "c43f3b809942662d"


@pytest.mark.parametrize(
    "pair",
    [
        "x=1|x=1.0",
        "x=1|x=True",
        "x=0|x=None",
        "x='1'|x=1",
        "f(a,b)|f(b,a)",
        "x=[]|x=()",
        "{**a}|{a}",
        "x[1:]|x[:1]",
        "f'{a}'|f'{a!r}'",
        "if a:\n b\nc|if a:\n b\n c",
    ],
)
def test_code_that_does_something_else_has_another_meaning(pair):
    assert len({meaning(ast.parse(source)) for source in pair.split("|")}) == 2
