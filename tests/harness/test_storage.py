"""From records to tables and folders, on a store that is written by hand."""

import gzip
import json
import os
import subprocess
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import experiments
from alife_csp import InputError
from experiments import read_store
from experiments.storage.folders import rewriting
from experiments.storage.runs_file import read_rows, read_runs, with_plain_gaps, write_runs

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


def drawn(*words):
    return list(experiments.report("own.yaml", *words).query("variant == 'kind'")["steps"])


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
    said = lab.said()
    assert "partial: 3 runs missing" in said
    assert "scene/inner/small: 2 of 3 missing, at n = 5\n" in said
    assert "scene/inner/kind: 1 of 3 missing, at n = 8\n" in said
    counts = json.loads(Path("results/own/provenance.json").read_text())["runs"]
    assert counts == {"planned": 6, "stored": 3}


def test_the_counts_of_missing_runs_add_up_over_points(lab, record):
    for repeat, n in (0, 8), (1, 8), (0, 5):
        record(repeat, [1], n=n)
    lab.write({"sizes.yaml": "problem: {n: [5, 8]}\nrepeats: 4\nseed: 7\nmax_steps: 100"})
    assert "sizes: 5 of 8 missing, at 2 sizes from n = 5 to 8" in lab("report exp=sizes.yaml").err


def test_of_a_run_solved_twice_the_newer_counts_once(record):
    for repeat, steps, finished in (0, 2, 2.0), (0, 1, 1.0), (1, 3, 1.0), (1, 4, 5.0):
        record(repeat, [steps], fields={"finished": finished})
    record(1, [9], fields={"code": "old", "finished": 9.0})
    assert drawn() == [2, 4] and sorted(read_store()["steps"]) == [2, 4, 9]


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


TEXT = st.sampled_from(["007", "NA", "true", "=1+1", "'", " -1", 'a,"b"\n', "\r", "é", "1e3"])
NUMBERS = st.integers(-(2**52), 2**52) | st.floats(allow_nan=False)
CELLS = [TEXT, st.booleans(), NUMBERS, st.integers(0, 9), TEXT | st.booleans() | st.integers(2, 9)]


@settings(max_examples=30, phases=[Phase.generate])  # shrinking takes minutes
@given(st.data(), st.sampled_from(["runs.csv", "runs.csv.gz"]))
def test_a_runs_file_is_read_as_the_table_that_was_written(tmp_path_factory, data, name):
    def column(cells):
        return data.draw(st.lists(cells, min_size=3, max_size=3))

    runs = pd.DataFrame(
        {"solver": "alife", "n": 8, "seed": 2**36, "run_seq": 1, "solved": column(st.booleans())}
        | {"seconds": column(st.floats(0, 1e9)), "variant": column(TEXT | st.just(""))}
        | {f"={number}": column(cells | st.none()) for number, cells in enumerate(CELLS)}
    )
    folder = tmp_path_factory.mktemp("runs")
    write_runs(runs := with_plain_gaps(runs), folder / name)
    pd.testing.assert_frame_equal(read_runs(folder), runs, check_exact=True)
    assert [row["variant"] for row in read_rows(folder / name)] == list(runs["variant"])


HEADER = b"solver,n,seed,run_seq,solved,seconds,steps\n"


@pytest.mark.parametrize(
    ("contents", "complaint"),
    [
        (b"", "none is n"),
        (HEADER, "holds no runs"),
        (HEADER + b"alife,8,1,1,True,0.1,4\nalife,8,1,1,Tr", "line 3 has 5 cells"),
        (HEADER + b"alife,8,1,1,yes,0.1,4\n", "row 1: solved cannot be 'yes'"),
        (HEADER + b"alife,8,1,1,True,,4\n", "row 1: seconds cannot be ''"),
        (HEADER + b'alife,8,1,1,True,0.1,"1,000"\n', "row 1: steps cannot be '1,000'"),
        (gzip.compress(HEADER, mtime=0), "cannot read"),
    ],
)
def test_a_damaged_runs_file_is_refused(tmp_path, contents, complaint):
    (tmp_path / "runs.csv").write_bytes(contents)
    with pytest.raises(InputError, match=complaint):
        read_runs(tmp_path)


def test_a_runs_file_that_a_spreadsheet_saved_is_read(tmp_path):
    text = b"\xef\xbb\xbf" + HEADER + b"alife,8,1,1,FALSE,1.5E-03,\n\n"
    (tmp_path / "runs.csv").write_bytes(text.replace(b"\n", b"\r\n"))
    assert read_runs(tmp_path).iloc[0].tolist()[:6] == ["alife", 8, 1, 1, False, 0.0015]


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


def test_the_draft_of_a_killed_command_is_cleared_but_not_that_of_a_living_one(tmp_path):
    (tmp_path / ".new-killed").mkdir()
    (tmp_path / ".new-killed/runs.csv").write_text("half")
    os.utime(tmp_path / ".new-killed", None if os.name == "posix" else (0, 0))
    with rewriting(tmp_path) as draft:
        (draft / "runs.csv").write_text("slow")
        rewrite(tmp_path, "quick", "runs.csv")
    assert contents(tmp_path) == {"runs.csv": "slow"}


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
