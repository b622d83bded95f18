"""No output averages over a setting that varies."""

import itertools
import sys

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from alife_csp import InputError, Params
from experiments.analysis import check_outputs
from experiments.analysis.paper.design import TELLS_APART
from experiments.analysis.runs import prepare
from experiments.analysis.settings import describe, split, varied, written
from tests.analysis.small_runs import point, together, write


def parts(runs, *tells_apart):
    """The steps of each part's runs, by the part's label."""
    found = split(prepare(runs), tells_apart)
    return {describe(setting): list(rows["steps"]) for setting, rows in found}


def keys(runs):
    return [name for name, values in varied(prepare(runs)).items() if values.nunique(False) > 1]


def test_table3_is_written_for_each_value_of_a_grid(tmp_path):
    runs = together(
        point("exp9", [1, 3], variant="balanced", max_random_p=0),
        point("exp9", [10, 30], variant="balanced", max_random_p=2),
        *(point("not_in_table3", [1], memory=memory) for memory in (1, 2)),
    )
    shown = write("table3", runs, tmp_path)
    assert not (tmp_path / "table3.csv").exists()
    for label, steps in ("max_random_p=0", 2), ("max_random_p=2", 20):
        table = pd.read_csv(tmp_path / label / "table3.csv")
        assert table[["runs", "steps"]].to_numpy().tolist() == [[2, steps]]
        page = (tmp_path / label / "table3.md").read_text("utf-8").replace("\\", "")
        assert all(f"(reading=first, {label})" in " ".join(text.split()) for text in (shown, page))


@pytest.mark.slow
@pytest.mark.parametrize(
    "name",
    [
        *(name for name in Params().as_dict() if name != "options"),
        *("max_steps", "time_limit", "base_seed", "solver", "scenario", "code"),
    ],
)
def test_every_setting_splits(name):
    runs = together(point("a", [1], **{name: "x"}), point("a", [2], **{name: "y"}))
    assert parts(runs, "experiment") == {f"{name}=x": [1], f"{name}=y": [2]}
    assert keys(runs) == [name]


@pytest.mark.parametrize(("rules", "shown"), [("[]", ""), ('["rest"]', ', rules=["rest"]')])
def test_a_title_names_the_users_rules(tmp_path, rules, shown):
    assert f"(reading=first{shown})" in write("summary", point("a", [1], rules=rules), tmp_path)


def test_a_rules_option_splits_under_its_own_name():
    runs = together(*(point("a", [gain], options=f'{{"gain": {gain}}}') for gain in (1, 2)))
    assert parts(runs) == {"gain=1": [1], "gain=2": [2]}


def test_no_limit_is_a_value_like_any_other():
    runs = together(point("a", [1]), point("a", [2], time_limit=5.0))
    assert parts(runs) == {"time_limit=null": [1], "time_limit=5": [2]}


def test_an_option_named_like_a_parameter_goes_by_its_column():
    runs = together(
        *(point("a", [int(on)], solver_options={"greedy_start": on}) for on in (True, False))
    )
    assert parts(runs) == {"solver_greedy_start=true": [1], "solver_greedy_start=false": [0]}
    assert keys(runs) == ["solver_greedy_start"]


def test_settings_may_differ_between_the_names_that_are_told_apart():
    runs = together(point("a", [1], row_num=1), point("b", [2], row_num=2))
    assert parts(runs, "experiment") == {"": [1, 2]}
    assert parts(runs) == {"experiment=a": [1], "experiment=b": [2]}


def test_a_control_joins_every_part_but_an_unfinished_grid_only_its_own():
    runs = together(
        *(point("a", [gap], variant="grid", merge_threshold=gap) for gap in (5, 60)),
        point("a", [1], variant="control", merge_threshold=20),
        point("a", [2], variant="unfinished", merge_threshold=5),
    )
    assert parts(runs, "variant") == {"merge_threshold=5": [5, 1, 2], "merge_threshold=60": [60, 1]}


def test_the_paper_tells_a_weight_apart_only_where_it_sweeps_it():
    runs = together(
        point("exp5", [1], variant="coop", max_least_p=150, max_coop_p=20),
        point("exp5", [2], variant="coop", max_least_p=150, max_coop_p=30),
        point("exp5", [3], variant="least", max_least_p=20, max_coop_p=100),
        point("exp5", [4], variant="least", max_least_p=30, max_coop_p=100),
    )
    assert parts(runs, *TELLS_APART) == {"": [1, 2, 3, 4]}
    runs = together(runs, point("exp5", [5], variant="least", max_least_p=20, max_coop_p=150))
    expected = {"max_coop_p=100": [1, 2, 3, 4], "max_coop_p=150": [1, 2, 5]}
    assert parts(runs, *TELLS_APART) == expected


def test_verdicts_on_table3_never_pool_board_sizes():
    runs = together(*(point(name, [n], n=n) for name in ("exp1", "exp9") for n in (8, 9)))
    assert parts(runs, *TELLS_APART) == {"n=8": [8, 9, 8], "n=9": [8, 9, 9]}


def test_tuned_parameters_are_no_setting_until_the_user_varies_them():
    runs = together(*(point("a", [1, 2], n=n, tuned=True, memory=[n, n + 1]) for n in (10, 20)))
    assert (parts(runs, "n"), keys(runs)) == ({"": [1, 2, 1, 2]}, ["n"])
    runs = together(runs, runs.assign(row_num=7))
    assert (list(parts(runs, "n")), keys(runs)) == (["row_num=3", "row_num=7"], ["n", "row_num"])


def test_a_file_brings_its_size_and_colours_with_it():
    def file(name, n, colors):
        options = {"path": name, "sha256": name, "colors": colors}
        return point("a", [n], n=n, problem="files", instance=name, problem_options=options)

    runs = together(file("x.col", 5, 3), file("y.col", 6, 4))
    assert (parts(runs, "instance"), keys(runs)) == ({"": [5, 6]}, ["instance"])
    runs = together(runs, file("x.col", 5, 4))
    assert parts(runs, "instance") == {"colors=3": [5], "colors=4": [6, 5]}


def test_a_job_is_named_only_when_no_setting_tells_it_apart():
    first = point("a", [1], job="one")
    assert keys(together(first, point("a", [2], job="two"))) == ["job"]
    assert keys(together(first, point("a", [2], job="two", row_num=9))) == ["row_num"]


GRID = list(itertools.product("ab", (10, 20), (1, 2), (None, 3.0)))


@pytest.mark.slow
@settings(derandomize=True, max_examples=20, deadline=None)
@given(st.sets(st.sampled_from(GRID), min_size=1, max_size=8))
def test_whatever_was_run_no_run_is_lost_mislabelled_or_pooled(chosen):
    columns = ["experiment", "n", "row_num", "time_limit"]
    runs = prepare(pd.DataFrame(sorted(chosen, key=str), columns=columns).assign(seed=0, solved=1))
    found = list(split(runs, ["experiment", "n"]))
    assert set().union(*(rows.index for _, rows in found)) == set(runs.index)
    for setting, rows in found:
        assert rows.groupby("experiment")[columns[2:]].nunique(dropna=False).max().max() == 1
        assert set(rows["row_num"]) == {setting.get("row_num")} or "row_num" not in setting


LAB = """
def histogram(runs, folder, console):
    (folder / "steps.txt").write_text(str(sorted(runs["steps"])))

def by_rows(runs, folder, console):
    histogram(runs, folder, console)

by_rows.tells_apart = ["row_num"]

def broken(runs, folder, console):
    return runs["nothing"]

def deaf(runs): ...
"""


@pytest.fixture
def lab(tmp_path, monkeypatch):
    (tmp_path / "outputs_lab.py").write_text(LAB)
    monkeypatch.syspath_prepend(tmp_path)
    yield together(point("a", [1], row_num=1), point("a", [2], row_num=2))
    sys.modules.pop("outputs_lab", None)


def test_a_users_function_is_split_by_what_it_does_not_declare(lab, tmp_path):
    assert "tells_apart = ['row_num']" in write("outputs_lab.histogram", lab, tmp_path)
    assert (tmp_path / "row_num=2" / "steps.txt").read_text() == "[2]"
    write("outputs_lab.by_rows", lab, tmp_path)
    assert (tmp_path / "steps.txt").read_text() == "[1, 2]"


def test_an_error_in_a_users_function_names_its_line(lab, tmp_path):
    with pytest.raises(InputError, match=r"broken failed: KeyError.*outputs_lab.py, line 11\)"):
        write("outputs_lab.broken", lab, tmp_path)


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("outputs_lab.histogam", "Did you mean outputs_lab.histogram?"),
        ("outputs_lab.deaf", r"must take \(runs, folder, console\)"),
        ("no_such_lab.histogram", "No module named 'no_such_lab'$"),
        ("tabel1", "Did you mean table1?"),
    ],
)
def test_a_bad_output_is_refused_before_any_run(lab, name, message):
    with pytest.raises(InputError, match=message):
        check_outputs([name])


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.1 + 0.2, "0.3"),
        (2.0, "2"),
        (1e-7, "1e-07"),
        (1 / 3, str(1 / 3)),
        (2**60 + 1, str(2**60 + 1)),
    ],
)
def test_a_setting_is_written_without_the_noise_of_a_sum(value, text):
    assert written(value) == text
