"""Named readings: `reading=NAME` in commands, and the same names in Python."""

from pathlib import Path

import pandas as pd
import pytest
import yaml

import experiments
from alife_csp import InputError, Params
from alife_csp.params import READINGS
from experiments.analysis.paper.design import CLOSEST, RULES
from experiments.cli import main
from experiments.locations import CONF

pytestmark = pytest.mark.slow

SMALL = ["problem.n=12", "repeats=3", "n_jobs=1"]
HINT = f"Another reading of the paper is closer to its tables: reading={CLOSEST}"


@pytest.fixture(autouse=True)
def users_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_name_never_changes_its_meaning_and_means_the_same_in_python_and_in_commands():
    leftmost = {"unattacked_move": True, "ties": "leftmost", "prefer_row_mates": False}
    promised = {
        "first": {},
        "no_pull": {"prefer_row_mates": False},
        "leftmost": leftmost | {"merge_threshold": 60},
        "shuffled": leftmost
        | {"merge_threshold": 60, "order": "random", "coop_density": 0.1, "coop_stays": "if_tied"},
    }
    files = {f.stem: yaml.safe_load(f.read_text())["agents"] for f in (CONF / "reading").iterdir()}
    assert files == READINGS == promised
    assert all(set(rules) <= set(RULES) for rules in promised.values())
    assert Params.reading("leftmost", merge_threshold=5) == Params(merge_threshold=5, **leftmost)
    with pytest.raises(InputError, match="Did you mean leftmost"):
        Params.reading("leftmots")


def test_a_reading_gives_the_runs_of_its_rules_in_a_folder_of_its_own():
    named = experiments.run("exp9", "reading=no_pull", *SMALL)
    spelled = experiments.run("exp9", "agents.prefer_row_mates=false", *SMALL)
    pd.testing.assert_frame_equal(named, spelled)
    assert Path("results/exp9--problem.n=12--reading=no_pull--repeats=3/runs.csv").is_file()
    first = experiments.run("exp9", "reading=first", *SMALL)
    pd.testing.assert_frame_equal(first, experiments.run("exp9", *SMALL))


def test_a_files_values_and_the_command_line_override_a_reading():
    Path("my.yaml").write_text("defaults: [exp2]\nagents: {merge_threshold: [5, 9]}\n")
    runs = experiments.run("my.yaml", "reading=leftmost", "agents.ties=random", *SMALL)
    assert set(runs["merge_threshold"]) == {5, 9} and set(runs["ties"]) == {"random"}
    assert runs["unattacked_move"].all()


def test_a_file_may_choose_a_reading_and_a_command_another():
    Path("my.yaml").write_text("defaults: [exp2, reading: leftmost]\n")
    assert set(experiments.run("my.yaml", *SMALL)["merge_threshold"]) == {60}
    assert set(experiments.run("my.yaml", "reading=first", *SMALL)["merge_threshold"]) == {20}


def test_a_sweep_over_readings_names_each_in_its_table():
    experiments.run("table3", "reading=first,leftmost", *SMALL, multirun=True)
    tables = Path("results").glob("table3*/reading=*/table3.csv")
    found = {file.parent.name: set(pd.read_csv(file)["reading"]) for file in tables}
    assert found == {"reading=first": {"first"}, "reading=leftmost": {"leftmost"}}
    (summary,) = Path("results").glob("table3*/summary.csv")
    assert list(pd.read_csv(summary))[:4] == ["experiment", "variant", "reading", "runs"]


def test_a_table_names_the_agents_reading_beside_another_solver():
    variants = "variants: {agents: {}, peer: {solver: min_conflicts}}"
    Path("my.yaml").write_text(f"defaults: [exp1, reading: shuffled]\n{variants}\n")
    experiments.run("my.yaml", *SMALL, "hydra.run.dir=made")
    assert "(reading=shuffled)" in Path("made/summary.md").read_text("utf-8")


@pytest.mark.parametrize(
    ("overrides", "is_told"),
    [
        ([], True),
        (["reading=first"], False),
        (["solver=min_conflicts"], False),
        (["agents.tuned=true"], False),
    ],
)
def test_a_command_without_a_reading_ends_by_naming_the_closer_one(overrides, is_told, capsys):
    assert main(["run", "exp=exp1", *overrides, *SMALL]) == 0
    assert (capsys.readouterr().err.splitlines()[-1] == HINT) == is_told


@pytest.mark.parametrize(
    ("overrides", "folder"),
    [
        ([], "table3"),
        (["reading=leftmost"], "table3--reading=leftmost"),
        (["agents.coop_density=0.2"], "table3--agents.coop_density=0.2"),
    ],
)
def test_runs_of_another_reading_are_drawn_into_another_folder(overrides, folder):
    experiments.run("table3", *overrides, *SMALL, "hydra.run.dir=made")
    experiments.report("table3", "runs=made", "out=drawn")
    assert [each.name for each in Path("drawn").iterdir()] == [folder]
