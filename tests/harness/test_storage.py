"""From records to tables and folders, on a store that is written by hand."""

import json
import os
import subprocess
from pathlib import Path

import pytest

import experiments
from alife_csp import InputError
from experiments import read_store
from experiments.storage.folders import long_path, rewriting, subfolder_for
from experiments.storage.published import NotPublished, replace_folders

STUDY = """
problem: {n: 8}
repeats: 3
seed: 7
max_steps: 100
variants: {small: {problem: {n: 5}}, kind: {}, "1": {repeats: 1}}
"""


@pytest.fixture
def record(lab, undrawn):
    """Adds a record to a store that starts empty, for the board of `n` in own.yaml."""
    lab.write({"inner.yaml": STUDY, "own.yaml": "include: [inner]\nvariants: {scene: {}}"})
    lab.runs("own.yaml out=real")
    lines = next(Path("real/store").glob("*.jsonl")).read_text().splitlines()
    real = {each["setup"]["problem"]["n"]: each for each in map(json.loads, lines)}
    Path("results/store").mkdir(parents=True)

    def record(repeat, steps, *, n=8, fields=(), setup=(), **columns):
        rows = [{"solved": True, "seconds": 0.5, "steps": each, **columns} for each in steps]
        own = {
            "repeat": repeat,
            "finished": 1.0,
            "seed": 100 + repeat,
            "problem_seed": 200 + repeat,
        }
        own |= {"setup": real[n]["setup"] | dict(setup), "rows": rows}
        with Path("results/store/by_hand.jsonl").open("a") as file:
            file.write(json.dumps(real[n] | own | dict(fields)) + "\n")

    return record


def drawn(*overrides):
    return list(experiments.report("own.yaml", *overrides).query("variant == 'kind'")["steps"])


@pytest.mark.slow
def test_a_table_has_a_row_for_each_planned_run_seq_in_the_order_of_the_plan(lab, record):
    record(2, [21], reached=False)
    record(0, [1, 2])
    record(3, [99])
    record(0, [31], n=5, setup={"variables": 80, "time_limit": 2.5, "params": {"row_num": 2}})
    record(0, [99], fields={"point": "unplanned"})
    runs = experiments.report("own.yaml")
    assert runs[["variant", "n", "repeat", "seed", "run_seq", "steps"]].to_numpy().tolist() == [
        ["small", 5, 0, 100, 1, 31],
        ["kind", 8, 0, 100, 1, 1],
        ["kind", 8, 0, 100, 2, 2],
        ["kind", 8, 2, 102, 1, 21],
        ["1", 8, 0, 100, 1, 1],
        ["1", 8, 0, 100, 2, 2],
    ]
    assert list(runs["reached"]) == [True, True, True, False, True, True]
    expected = {"experiment": "inner", "scenario": "scene", "base_seed": 7, "problem_seed": 200}
    expected |= {"variables": 80, "max_steps": 100, "time_limit": 2.5, "reached": True}
    expected |= {"row_num": 2, "min_least_p": 1, "seconds": 0.5, "tuned": False}
    assert runs.iloc[0][list(expected)].to_dict() == expected
    stderr = lab.stderr()
    assert "partial: 3 runs missing" in stderr
    assert "scene/inner/small: 2 of 3 missing, at n = 5\n" in stderr
    assert "scene/inner/kind: 1 of 3 missing, at n = 8\n" in stderr
    counts = json.loads(Path("results/own/provenance.json").read_text())["runs"]
    assert counts == {"planned": 6, "stored": 3}


@pytest.mark.slow
def test_the_counts_of_missing_runs_add_up_over_points(lab, record):
    for repeat, n in (0, 8), (1, 8), (0, 5):
        record(repeat, [1], n=n)
    lab.write({"sizes.yaml": "problem: {n: [5, 8]}\nrepeats: 4\nseed: 7\nmax_steps: 100"})
    assert "sizes: 5 of 8 missing, at 2 sizes from n = 5 to 8" in lab("report exp=sizes.yaml").err


@pytest.mark.slow
def test_of_a_run_solved_twice_the_newer_counts_once(record):
    for repeat, steps, finished in (0, 2, 2.0), (0, 1, 1.0), (1, 3, 1.0), (1, 4, 5.0):
        record(repeat, [steps], fields={"finished": finished})
    record(1, [9], fields={"code": "old", "finished": 9.0})
    assert drawn() == [2, 4] and sorted(read_store()["steps"]) == [2, 4, 9]


@pytest.mark.slow
def test_runs_of_two_codes_are_never_mixed(lab, record):
    record(0, [1], fields={"code": "older"})
    record(1, [2], fields={"code": "old", "finished": 2.0})
    assert (drawn(), drawn("code=older"), lab.to_solve("exp=own.yaml")) == ([2], [1], 6)
    record(2, [3], fields={"finished": 0.5})
    assert (drawn(), drawn("code=old"), lab.to_solve("exp=own.yaml")) == ([3], [2], 5)
    record(0, [4], fields={"code": "old"})
    assert "Code old made 2 runs; `report code=old` draws those" in lab("report exp=own.yaml").err
    with pytest.raises(InputError, match="has code other"):
        drawn("code=other")


@pytest.mark.slow
def test_no_option_or_result_takes_anothers_column(record):
    setup = {"solver_options": {"steps": 3, "heat": 4, "colors": 5}}
    setup["problem"] = {"kind": "lab.rings", "n": 8, "colors": 6, "seed": 200}
    record(0, [1], n=5, setup=setup, heat=40, seed=42, variant=43, variables=41)
    record(1, [1], heat=7)
    expected = {"steps": 1, "solver_steps": 3, "heat": 4, "solver_colors": 5, "colors": 6, "n": 8}
    expected |= {"measured_heat": 40, "measured_variables": 41, "measured_seed": 42}
    for runs in (experiments.report("own.yaml"), read_store()):
        assert runs.iloc[0][[*expected, "measured_variant"]].to_dict() == expected | {
            "measured_variant": 43
        }
        assert list(runs["heat"]) == [4, 7]


@pytest.mark.slow
@pytest.mark.parametrize("large", [2**53 + 1, -(2**60) - 3, 2**63 + 1, 2**80 + 1])
def test_a_large_integer_beside_a_missing_value_is_not_rounded(record, large):
    record(0, [1], digest=large)
    record(1, [1])
    record(0, [1], n=5, setup={"solver_options": {"key": large}})
    sweep = experiments.report("-m", "inner.yaml", "problem.n=5,8", "repeats=1")
    for runs in experiments.report("own.yaml"), read_store(), sweep:
        assert {*map(int, runs["digest"].dropna())} == {*map(int, runs["key"].dropna())} == {large}


def rewrite(folder, text, *names):
    with rewriting(folder) as draft:
        for name in names:
            (draft / name).parent.mkdir(exist_ok=True)
            (draft / name).write_text(text)


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != ".written")
    return {path.relative_to(folder).as_posix(): path.read_text() for path in files}


def test_a_folder_loses_its_stale_files_and_keeps_the_users(tmp_path):
    rewrite(tmp_path, "old", "runs.csv", "job/stale.png")
    (tmp_path / "notes.txt").write_text("mine")
    rewrite(tmp_path, "new", "runs.csv")
    assert contents(tmp_path) == {"runs.csv": "new", "notes.txt": "mine"}


def test_a_file_held_open_leaves_the_folder_as_it_was(tmp_path, monkeypatch):
    rewrite(tmp_path, "old", "a.png", "runs.csv", "stale.png")
    before, replace_file = contents(tmp_path), Path.replace

    def as_on_windows(source, target):
        if tmp_path / "runs.csv" in (source, target):
            raise PermissionError(13, "Access is denied")
        return replace_file(source, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    with pytest.raises(OSError, match=r"runs\.csv: Access is denied\. Close"):
        rewrite(tmp_path, "new", "a.png", "b.png", "runs.csv")
    assert contents(tmp_path) == before


def test_the_draft_of_a_killed_command_is_cleared_but_not_that_of_a_running_one(tmp_path):
    (tmp_path / ".new-killed").mkdir()
    (tmp_path / ".new-killed/runs.csv").write_text("half")
    os.utime(tmp_path / ".new-killed", None if os.name == "posix" else (0, 0))
    with rewriting(tmp_path) as draft:
        (draft / "runs.csv").write_text("slow")
        rewrite(tmp_path, "quick", "runs.csv")
    assert contents(tmp_path) == {"runs.csv": "slow"}


def publish(to, text):
    return replace_folders(
        to, dict.fromkeys("ab", lambda folder: (folder / "runs").write_text(text))
    )


def test_publishing_replaces_every_folder_or_none(tmp_path, monkeypatch):
    def as_on_windows(source, target, rename=Path.rename):
        if source == tmp_path / "b":
            raise PermissionError(13, "Access is denied", str(source))
        return rename(source, target)

    publish(tmp_path, "old")
    with monkeypatch.context() as patch:
        patch.setattr(Path, "rename", as_on_windows)
        with pytest.raises(NotPublished, match=r"b: Access is denied.* nothing was replaced"):
            publish(tmp_path, "new")
    assert contents(tmp_path) == {"a/runs": "old", "b/runs": "old"}
    publish(tmp_path, "new")
    assert contents(tmp_path) == {"a/runs": "new", "b/runs": "new"}
    assert len(list(tmp_path.iterdir())) == 2


def test_a_published_file_that_cannot_be_deleted_costs_no_result(tmp_path, monkeypatch, capsys):
    def refusing(name, *, dir_fd=None, unlink=os.unlink):
        if str(name).endswith("locked"):
            raise PermissionError(1, "Operation not permitted")
        unlink(name, dir_fd=dir_fd)

    publish(tmp_path, "old")
    (tmp_path / "a/locked").write_text("kept")
    monkeypatch.setattr(os, "unlink", refusing)
    publish(tmp_path, "new")
    (aside,) = tmp_path.glob(".old-*")
    left = {f"{aside.name}/a/locked": "kept"}
    assert contents(tmp_path) == {"a/runs": "new", "b/runs": "new"} | left
    assert f"They are in {aside}" in capsys.readouterr().err


def test_names_that_differ_in_case_get_two_folders_on_any_disk(tmp_path, monkeypatch):
    def ignoring_case(path):
        return path.name.lower() in (each.name.lower() for each in path.parent.iterdir())

    monkeypatch.setattr(Path, "exists", ignoring_case)
    places = []
    for name in "heat=a", "heat=A", "heat=a", "heat=A":
        places.append(subfolder_for(name, tmp_path))
        places[-1].mkdir(exist_ok=True)
    assert places[0].name == "heat=a" and places[1].name.startswith("heat=A--")
    assert places[2:] == places[:2]


@pytest.mark.parametrize(
    ("path", "unlimited"),
    [(r"C:\out", r"\\?\C:\out"), (r"\\disk\lab\out", r"\\?\UNC\disk\lab\out")],
)
def test_on_windows_a_draft_has_a_path_that_may_be_of_any_length(path, unlimited):
    assert long_path(path) == long_path(unlimited) == unlimited


@pytest.mark.slow
@pytest.mark.parametrize(("status", "dirty"), [(b"", False), (b" M a.py", True), (None, None)])
def test_the_provenance_calls_code_clean_only_if_git_says_so(
    lab, undrawn, monkeypatch, status, dirty
):
    def git(command, **_):
        if "status" in command and status is None:
            raise subprocess.TimeoutExpired(command, 10)
        return subprocess.CompletedProcess(command, 0, status if "status" in command else b"abc\n")

    exists = Path.exists
    monkeypatch.setattr(subprocess, "run", git)
    monkeypatch.setattr(Path, "exists", lambda path: path.name == ".git" or exists(path))
    lab.runs("tiny.yaml")
    record = json.loads(Path("results/tiny/provenance.json").read_text())
    assert json.dumps(record["git"]) == json.dumps({"commit": "abc", "dirty": dirty})
