"""From settings to points: grids, precedence, the choice of problem and solver, and labels."""

from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from alife_csp import InputError, behaviour
from alife_csp.generators import latin_square
from experiments.config.settings import layer
from experiments.planning.command_line import CommandLine
from experiments.planning.grid import Grid
from experiments.planning.problems import Generated
from experiments.planning.request import plan_request

GRAPH = "p edge 3 2\ne 1 2\ne 2 3\n"


@pytest.fixture
def plan(lab):
    def plan(text, *words, **others):
        for name, content in {"own": text, **others}.items():
            Path(f"{name}.yaml").write_text(content)
        return plan_request(CommandLine(["exp=own.yaml", *words]))

    return plan


def values(section, name, **given):
    return [point[section, name].value for point in Grid(layer({section: given}))]


@settings(max_examples=30, derandomize=True)
@given(st.integers(-9, 9), st.integers(0, 30), st.integers(1, 7))
def test_a_range_has_both_its_ends_and_no_rounding_error(first, length, step):
    whole = list(range(first, first + length + 1, step))
    assert values("agents", "x", x={"from": first, "to": first + length, "step": step}) == whole
    tenths = {"from": first / 10, "to": (first + length) / 10, "step": step / 10}
    assert values("agents", "x", x=tenths) == [number / 10 for number in whole]


def test_lists_multiply_and_an_interpolation_follows_each_point():
    assert values("agents", "c", a=[1, 2], b=[3, 4], c="${agents.a}${agents.b}") == [
        *("13", "14", "23", "24")
    ]


def test_each_layer_overrides_those_before_it(plan):
    keys = ["row_num", "run_num", "max_random_p", "max_least_p", "max_coop_p", "max_better_p"]

    def sets(value):  # each layer sets one key fewer than the one under it
        return f"{{agents: {dict.fromkeys(keys[value - 11 :], value)}}}"

    inner = f"problem: {{n: 8}}\nagents: {dict.fromkeys(keys, 11)}\nvariants: {{v: {sets(12)}}}"
    outer = f"<<: {sets(13)}\ninclude: {{inner: {sets(14)}}}\nvariants: {{s: {sets(15)}}}"
    request = plan(outer, "agents.max_better_p=16", "n_jobs=1", inner=inner)
    (point,) = request.points
    assert [point.setup.agents[key] for key in keys] == [11, 12, 13, 14, 15, 16]
    assert (point.scenario, point.experiment, point.variant) == ("s", "inner", "v")
    assert request.folder == Path("results/own--agents.max_better_p=16")


def test_a_new_choice_drops_the_options_of_the_old_one_but_not_its_own_faults(plan):
    text = "problem: {kind: graph_coloring, n: 9, degree: 2}\nsolver: {name: min_conflicts}\n"
    (point,) = plan(text, "problem=latin_square").points
    assert point.setup.problem.as_dict() == {"kind": "latin_square", "n": 9, "holes": 0.4}
    assert point.setup.solver_options == {"greedy_start": True}
    with pytest.raises(InputError, match=r"unknown key problem\.degree for latin_square"):
        plan(text, "problem.degree=3", "problem=latin_square")
    with pytest.raises(InputError, match="greedy_start must be a value like true"):
        plan(text, "solver.greedy_start=3")


def test_an_option_reaches_the_variants_that_have_it(plan):
    text = "problem: {n: 8}\nvariants: {a: {}, b: {solver: min_conflicts}}\n"
    points = plan(text, "solver.greedy_start=false").points
    assert [point.setup.solver_options for point in points] == [{}, {"greedy_start": False}]


def test_a_fixed_instance_is_met_by_every_repeat(plan):
    text = "problem: {kind: latin_square, n: 5, seed: [0, null]}\n"
    fixed, drawn = plan(text).points
    assert [fixed.problem_seed(repeat) for repeat in (0, 1)] == [0, 0]
    assert drawn.problem_seed(1) == drawn.problem_seed(0) + 1
    for seed in 1, 2:
        assert drawn.setup.problem.build(seed).domains == latin_square(5, seed=seed).domains


def test_files_are_found_beside_their_experiment_and_no_two_share_a_name(plan):
    for folder in "ab":
        Path(f"sub/{folder}/graphs").mkdir(parents=True)
        Path(f"sub/{folder}/graphs/x.col").write_text(f"c {folder}\n{GRAPH}")
    Path("sub/a/graphs/y.col").write_text(GRAPH)
    Path("sub/colors.csv").write_text("file,colors\nx.col,2\n")
    Path("sub/inner.yaml").write_text("problem: {path: '**/*.col', colors: colors.csv}\n")
    problems = [point.setup.problem for point in plan("defaults: [sub/inner]\n").points]
    assert [(each.instance, each.colors) for each in problems] == [
        ("a/graphs/x.col", 2),
        ("b/graphs/x.col", 2),
    ]


def test_tuned_parameters_give_way_only_to_those_that_are_set(plan):
    (point,) = plan("problem: {n: 8}\nagents: {tuned: true, run_num: 3}\n").points
    params = point.setup.params(point.setup.problem.build(None))
    assert (params.row_num, params.run_num, params.greedy_start) == (1, 3, True)


def test_runs_that_no_column_could_tell_apart_are_refused(plan):
    others = {"a": "include: [tiny]\npeak_memory: true\n", "b": "include: [tiny]\n"}
    with pytest.raises(InputError, match="tiny is included both with and without peak_memory"):
        plan("include: [a, b]\n", **others)


def test_a_file_with_a_built_in_name_has_a_folder_of_its_own(plan):
    Path("exp1.yaml").write_text("problem: {n: 8}\n")
    request = plan_request(CommandLine(["exp=exp1.yaml", "seed=1", "repeats=2"]))
    assert request.folder == Path("results/exp1--own--repeats=2--seed=1")


def test_a_setup_has_the_budget_and_options_given_and_equal_variants_keep_their_names(plan):
    text = "problem: {kind: latin_square, n: 5, holes: 0.7}\nvariants: {a: {}, b: {}}\n"
    a, b = plan(text, "max_steps=30", "time_limit=2.5").points
    assert (a.variant, b.variant, a.id) == ("a", "b", b.id)
    assert (a.setup.max_steps, a.setup.time_limit) == (30, 2.5)
    assert a.setup.problem.options == {"holes": 0.7}


def test_an_option_at_its_default_is_no_part_of_a_problems_identity():
    assert Generated("latin_square", 5, {"holes": 0.4}).identity() == {
        "kind": "latin_square",
        "n": 5,
    }


def test_the_code_of_a_run_includes_its_behaviours(plan):
    codes = set()
    for function in (lambda me: me.cell), (lambda me: me.row):
        behaviour("planned")(function)
        codes.add(plan("problem: {n: 8}\nagents: {extra_weights: {planned: 1}}").points[0].code)
    assert len(codes) == 2


def test_each_problem_of_a_file_is_a_point_unless_a_later_kind_replaces_the_path(plan):
    Path("two.txt").write_text("".join(f"{given}{'.' * 80}\n" for given in "12"))
    problems = [point.setup.problem for point in plan("problem: {path: two.txt}").points]
    assert [each.instance for each in problems] == ["two.txt#1", "two.txt#2"]
    assert [list(each.build(None).domains["r1c1"]) for each in problems] == [[1], [2]]
    (point,) = plan("problem: {path: two.txt}", "problem=queens", "problem.n=8").points
    assert point.setup.problem.kind == "queens"


def test_a_whole_range_does_not_inherit_a_step(plan):
    points = plan("defaults: [exp1]\nproblem: {n: {from: 8, to: 10}}").points
    assert [point.setup.problem.n for point in points] == [8, 9, 10]
