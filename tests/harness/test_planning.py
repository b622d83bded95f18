"""From settings to points: grids, precedence, the choice of problem and solver, and labels."""

import json
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from alife_csp import InputError

GRAPH = "p edge 3 2\ne 1 2\ne 2 3\n"


@pytest.fixture
def run(lab, undrawn):
    """The first RunSeq of one brief run at each point."""

    def run(text, *overrides, **others):
        lab.write({f"{name}.yaml": each for name, each in {"own": text, **others}.items()})
        return lab.runs("own.yaml repeats=1 max_steps=3", *overrides).query("run_seq == 1")

    return run


def rows(runs, *columns):
    return list(runs[list(columns)].itertuples(index=False, name=None))


@pytest.mark.slow
@settings(max_examples=8, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.integers(0, 9), st.integers(0, 30), st.integers(1, 7))
def test_a_range_has_both_its_ends_and_no_rounding_error(run, first, length, step):
    def swept(name, unit):
        ends = {"from": first / unit, "to": (first + length) / unit, "step": step / unit}
        return list(run(json.dumps({"problem": {"n": 4}, "agents": {name: ends}}))[name])

    whole = list(range(first, first + length + 1, step))
    assert swept("merge_threshold", 1) == whole
    assert swept("coop_density", 100) == [number / 100 for number in whole]


@pytest.mark.slow
def test_a_whole_range_does_not_inherit_a_step(run):
    assert list(run("defaults: [exp1]\nproblem: {n: {from: 8, to: 10}}")["n"]) == [8, 9, 10]


@pytest.mark.slow
def test_lists_multiply_and_an_interpolation_follows_each_point(run):
    text = "problem: {n: [8, 9]}\nagents: {row_num: [1, 2], max_coop_p: '${problem.n}'}"
    assert rows(run(text, "agents.run_num=${agents.row_num}"), "max_coop_p", "run_num") == [
        *((8, 1), (8, 2), (9, 1), (9, 2))
    ]


@pytest.mark.slow
def test_an_interpolation_may_name_a_key_that_is_at_its_default(run):
    text = "problem: {kind: latin_square, n: 4}\n"
    text += "agents: {max_coop_p: '${agents.row_num}', coop_density: '${problem.holes}'}"
    assert rows(run(text), "max_coop_p", "coop_density") == [(3, 0.4)]
    with pytest.raises(InputError, match=r"line 2: agents.max_coop_p: .*agents.row_num"):
        run(text, "agents.tuned=true")  # then there is no default to follow


@pytest.mark.slow
def test_each_layer_overrides_those_before_it(run):
    keys = ["row_num", "run_num", "max_random_p", "max_least_p", "max_coop_p", "max_better_p"]

    def sets(value):  # each layer sets one key fewer than the one under it
        return f"{{agents: {dict.fromkeys(keys[value - 11 :], value)}}}"

    inner = f"problem: {{n: 8}}\nagents: {dict.fromkeys(keys, 11)}\nvariants: {{v: {sets(12)}}}"
    outer = f"<<: {sets(13)}\ninclude: {{inner: {sets(14)}}}\nvariants: {{s: {sets(15)}}}"
    runs = run(outer, "agents.max_better_p=16", inner=inner)
    assert rows(runs, *keys) == [(11, 12, 13, 14, 15, 16)]
    assert rows(runs, "scenario", "experiment", "variant") == [("s", "inner", "v")]
    assert Path("results/own--agents.max_better_p=16--max_steps=3--repeats=1").is_dir()


@pytest.mark.slow
def test_a_new_choice_drops_the_options_of_the_old_one_but_not_its_own_faults(run):
    text = "problem: {kind: graph_coloring, n: 9, degree: 2}\nsolver: {name: min_conflicts}\n"
    options = rows(run(text, "problem=latin_square", "solver=alife"), "problem", "problem_options")
    assert options == [("latin_square", '{"holes": 0.4}')]
    assert rows(run(text, "problem=queens"), "n", "solver_options") == [
        (9, '{"greedy_start": true}')
    ]
    with pytest.raises(InputError, match=r"unknown key problem\.degree for latin_square"):
        run(text, "problem.degree=3", "problem=latin_square")
    with pytest.raises(InputError, match="greedy_start must be a value like true"):
        run(text, "solver.greedy_start=3")


@pytest.mark.slow
def test_an_option_reaches_the_variants_that_have_it(run):
    text = "problem: {n: 8}\nvariants: {a: {}, b: {solver: min_conflicts}}\n"
    options = run(text, "solver.greedy_start=false")["solver_options"]
    assert list(options) == ["{}", '{"greedy_start": false}']


@pytest.mark.slow
def test_a_fixed_instance_is_used_by_every_repeat(run):
    runs = run("problem: {kind: latin_square, n: 5, seed: [0, null]}\n", "repeats=2")
    first, again, drawn, drawn_next = runs["problem_seed"]
    assert (first, again, drawn_next) == (0, 0, drawn + 1)


def test_files_are_found_beside_their_experiment_and_no_two_share_a_name(lab, run):
    lab.write({f"sub/{folder}/graphs/x.col": f"c {folder}\n{GRAPH}" for folder in "ab"})
    lab.write({"sub/a/graphs/y.col": GRAPH, "sub/colors.csv": "file,colors\nx.col,2\n"})
    lab.write({"sub/inner.yaml": "problem: {path: '**/*.col', colors: colors.csv}\n"})
    found = rows(run("defaults: [sub/inner]\n"), "instance", "colors")
    assert found == [("a/graphs/x.col", 2), ("b/graphs/x.col", 2)]


@pytest.mark.slow
def test_each_problem_of_a_file_is_a_point_unless_a_later_kind_replaces_the_path(run):
    Path("two.txt").write_text(f"1{'.' * 80}\n11{'.' * 79}\n")  # the second has no solution
    runs = run("problem: {path: two.txt}\nagents: {tuned: true}", "max_steps=500")
    assert rows(runs, "instance", "solved") == [("two.txt#1", True), ("two.txt#2", False)]
    runs = run("problem: {path: two.txt}", "problem=queens", "problem.n=8")
    assert list(runs["problem"]) == ["queens"]


def test_tuned_parameters_give_way_only_to_those_that_are_set(run):
    runs = run("problem: {n: 8}\nagents: {tuned: true, run_num: 3}\n")
    assert rows(runs, "row_num", "run_num", "greedy_start") == [(1, 3, True)]


def test_runs_that_no_column_could_tell_apart_are_refused(run):
    others = {"a": "include: [tiny]\npeak_memory: true\n", "b": "include: [tiny]\n"}
    with pytest.raises(InputError, match="tiny is included both with and without peak_memory"):
        run("include: [a, b]\n", **others)


def test_a_file_with_a_built_in_name_has_a_folder_of_its_own(lab):
    Path("exp1.yaml").write_text("problem: {n: 8}\n")
    folder = Path("results/exp1--own--repeats=2--seed=1")
    assert f"for {folder}\n" in lab("show exp=exp1.yaml seed=1 repeats=2").err


@pytest.mark.slow
def test_a_run_has_the_budget_and_options_given_and_equal_variants_keep_their_names(lab, run):
    text = "problem: {kind: latin_square, n: 5, holes: 0.7}\nvariants: {a: {}, b: {}}\n"
    runs = run(text, "max_steps=30", "time_limit=2.5")
    assert rows(runs, "variant", "max_steps", "time_limit", "holes") == [
        (name, 30, 2.5, 0.7) for name in "ab"
    ]
    assert lab.stored() == 1


def test_a_point_that_is_planned_twice_keeps_its_larger_number_of_repeats(lab):
    for name, repeats in (("few", 2), ("many", 5)):
        Path(f"{name}.yaml").write_text(f"include: {{exp1: {{repeats: {repeats}}}}}")
    for order in ("few, many", "many, few"):
        Path("both.yaml").write_text(f"include: [{order}]")
        assert "5 runs at 1 point," in lab("show exp=both.yaml problem.n=8").err
