"""From records to tables and folders, on a store that is written by hand."""

import gzip
import json
import os
import subprocess
from dataclasses import replace
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from alife_csp import InputError
from experiments import read_store
from experiments.planning.plan import Point, Setup
from experiments.planning.problems import Board, InFile
from experiments.storage import provenance
from experiments.storage.collect import Collected, Gap, missing
from experiments.storage.folders import rewriting
from experiments.storage.records import encode
from experiments.storage.runs_file import read_rows, read_runs, with_plain_gaps, write_runs
from experiments.storage.store import Store, Writer

SETUP = Setup(Board(8), {}, False, "alife", {}, 100, None)
POINT = Point("exp", "scene", "kind", SETUP, 3, 7, "p", "today", 0, None)
STORED = {
    "problem": {"kind": "queens", "n": 8},
    "variables": 80,
    "params": {"row_num": 2},
    "tuned": False,
    "solver": "alife",
    "solver_options": {},
    "max_steps": 100,
    "time_limit": 2.5,
}


def record(repeat, steps, *, point="p", code="today", finished=1.0, setup=(), **columns):
    rows = [{"solved": True, "seconds": 0.5, "steps": each, **columns} for each in steps]
    key = {"point": point, "repeat": repeat, "code": code, "finished": finished}
    seeds = {"seed": 100 + repeat, "problem_seed": 200 + repeat}
    return key | seeds | {"setup": STORED | dict(setup), "rows": rows}


@pytest.fixture
def stored(tmp_path):
    def write(*records):
        with Writer(Store(tmp_path), {}) as writer:
            for each in records:
                writer.append(encode(each))
        return Store(tmp_path)

    return write


def test_a_table_has_a_row_for_each_planned_run_seq_in_the_order_of_the_plan(stored):
    small = {"problem": {"kind": "queens", "n": 5}}
    store = stored(
        *(record(2, [21], reached=False), record(0, [1, 2]), record(3, [99])),
        *(record(0, [31], point="q", setup=small), record(0, [99], point="unplanned")),
    )
    points = [
        replace(POINT, id="q", variant="small"),
        POINT,
        replace(POINT, repeats=1, variant="1"),
    ]
    collected = Collected(points, store, None)
    runs = collected.table(points)
    assert runs[["variant", "n", "repeat", "seed", "run_seq", "steps"]].to_numpy().tolist() == [
        ["small", 5, 0, 100, 1, 31],
        ["kind", 8, 0, 100, 1, 1],
        ["kind", 8, 0, 100, 2, 2],
        ["kind", 8, 2, 102, 1, 21],
        ["1", 8, 0, 100, 1, 1],
        ["1", 8, 0, 100, 2, 2],
    ]
    assert list(runs["reached"]) == [True, True, True, False, True, True]
    expected = {"experiment": "exp", "scenario": "scene", "base_seed": 7, "problem_seed": 200}
    expected |= {"variables": 80, "max_steps": 100, "time_limit": 2.5, "reached": True}
    expected |= {"row_num": 2, "min_least_p": 1, "seconds": 0.5, "code": "today", "tuned": False}
    assert runs.iloc[0][list(expected)].to_dict() == expected
    assert collected.gaps(points) == [
        Gap("scene/exp/small", 2, 3, [8]),
        Gap("scene/exp/kind", 1, 3, [8]),
    ]
    assert collected.sources(points).total() == 3


def test_of_a_run_solved_twice_the_newer_counts_once(stored, tmp_path):
    stored(record(0, [2], finished=2.0), record(0, [1], finished=1.0), record(1, [3]))
    store = stored(record(1, [4], finished=5.0), record(1, [9], code="old", finished=9.0))
    assert list(Collected([POINT], store, None).table([POINT])["steps"]) == [2, 4]
    assert sorted(read_store(tmp_path)["steps"]) == [2, 4, 9]


def test_runs_of_two_codes_are_never_mixed(stored):
    def drawn(codes):
        return list(Collected([POINT], store, codes).table([POINT])["steps"])

    store = stored(record(0, [1], code="older"), record(1, [2], code="old", finished=2.0))
    assert not Collected([POINT], store, None).chosen
    assert (drawn([]), drawn(["older"])) == ([2], [1])
    stored(record(2, [3], finished=0.5))
    assert (drawn(None), drawn([]), drawn(["old"])) == ([3], [3], [2])
    with pytest.raises(InputError, match="has code other"):
        drawn(["other"])


def test_the_counts_of_stored_and_missing_runs_add_up_over_points(stored):
    store = stored(record(0, [1]), record(1, [1]), record(0, [1], point="q"))
    points = [POINT, replace(POINT, id="q", repeats=4, setup=replace(SETUP, problem=Board(5)))]
    collected = Collected(points, store, None)
    assert collected.gaps(points) == [Gap("scene/exp/kind", missing=4, planned=7, sizes=[5, 8])]
    assert collected.versions == {"today": {"today": 3}}


def test_a_renamed_files_runs_bear_its_new_name(stored):
    old = InFile(8, "old.col", "then/old.col")
    new = replace(POINT, setup=replace(SETUP, problem=InFile(8, "new.col", "now/new.col")))
    store = stored(record(0, [1], setup={"problem": old.as_dict()}))
    (row,) = Collected([new], store, None).table([new]).itertuples()
    assert (row.instance, json.loads(row.problem_options)["path"]) == ("new.col", "now/new.col")


def test_a_run_is_missing_unless_todays_code_stored_it_in_time(stored):
    store = stored(record(0, [1], code="old"), record(1, [1]), record(2, [1], finished=5.0))
    assert missing([replace(POINT, repeats=1), POINT], store) == [(POINT, [0])]
    assert missing([POINT], store, since=2.0) == [(POINT, [0, 1])]


def test_no_option_or_result_takes_anothers_column(stored, tmp_path):
    setup = {"solver_options": {"steps": 3, "heat": 4, "colors": 5}}
    setup["problem"] = {"kind": "lab.rings", "n": 8, "colors": 6, "seed": 200}
    store = stored(
        record(0, [1], setup=setup, heat=40, n=41, seed=42, variant=43),
        record(0, [1], point="q", heat=7),
    )
    points = [POINT, replace(POINT, id="q")]
    expected = {"steps": 1, "solver_steps": 3, "heat": 4, "solver_colors": 5, "colors": 6, "n": 8}
    expected |= {"measured_heat": 40, "measured_n": 41, "measured_seed": 42, "measured_variant": 43}
    for runs in (Collected(points, store, None).table(points), read_store(tmp_path)):
        assert runs.iloc[0][list(expected)].to_dict() == expected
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
def test_the_provenance_calls_code_clean_only_if_git_says_so(monkeypatch, status, dirty):
    def git(command, **_):
        if "status" in command and status is None:
            raise subprocess.TimeoutExpired(command, 10)
        return subprocess.CompletedProcess(command, 0, status if "status" in command else b"abc\n")

    monkeypatch.setattr(subprocess, "run", git)
    monkeypatch.setattr(Path, "exists", lambda _: True)
    assert json.dumps(provenance._git()) == json.dumps({"commit": "abc", "dirty": dirty})
