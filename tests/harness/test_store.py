"""No run is lost, solved twice, or reused after its code has changed."""

import json
import os
import signal
from pathlib import Path

import pandas as pd
import pytest

from experiments import read_store

pytestmark = pytest.mark.usefixtures("undrawn")
posix = pytest.mark.skipif(os.name != "posix", reason="uses POSIX signals and limits")


@pytest.mark.slow
def test_only_missing_runs_are_solved_and_earlier_ones_stay_the_same(lab):
    assert "6 runs planned, 6 to solve" in lab("run exp=tiny.yaml").err
    assert "6 runs planned, 0 to solve" in lab("run exp=tiny.yaml").err
    assert (
        "12 runs planned, 6 to solve" in lab("run exp=tiny.yaml repeats=4 problem.n=[8,9,20]").err
    )
    plain, wider = lab.rows(name="tiny"), lab.rows(name="tiny--*")
    assert len(plain.merge(wider)) == len(plain) == 12
    assert "6 to solve" in lab("run exp=tiny.yaml force=true").err
    assert lab.rows(name="tiny").equals(plain)


@pytest.mark.slow
def test_experiments_share_their_runs(lab):
    lab("run exp=table1 repeats=1 problem.n=20")
    assert "3 runs at 3 points, 0 to solve" in lab("show exp=fig7 repeats=1 problem.n=20").err


@pytest.mark.slow
def test_after_an_edit_old_runs_are_drawn_as_old_and_never_reused_as_new(lab, checkout):
    lab("run exp=tiny.yaml")
    old = lab.rows()["code"][0]
    assert "0 to solve" in lab.finish(lab.start("show exp=tiny.yaml", root=checkout)).err
    with (checkout / "alife_csp" / "engine" / "survival.py").open("a") as file:
        file.write("EDITED = True\n")
    assert "6 to solve" in lab.finish(lab.start("show exp=tiny.yaml", root=checkout)).err
    assert f"older code, {old}" in lab.finish(lab.start("report exp=tiny.yaml", root=checkout)).err


def assert_resumes(lab):
    kept = lab.stored()
    assert 0 < kept < 60
    assert f"{60 - kept} to solve" in lab("run exp=slow.yaml").err
    assert sorted(lab.rows()["repeat"]) == list(range(60))


@pytest.mark.slow
@posix
@pytest.mark.parametrize(("name", "status"), [("SIGINT", 130), ("SIGKILL", -9)])
def test_an_interrupted_command_keeps_its_finished_runs(lab, name, status):
    def as_in_a_terminal():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    child = lab.start("run exp=slow.yaml n_jobs=2", preexec_fn=as_in_a_terminal)
    lab.wait_for(lambda: lab.stored() >= 3)
    os.killpg(child.pid, getattr(signal, name))
    done = lab.finish(child)
    assert (done.status, "Traceback" in done.err) == (status, False)
    assert_resumes(lab)


@pytest.mark.slow
@pytest.mark.skipif(not Path("/proc/self/task").exists(), reason="finds the worker in /proc")
def test_a_killed_worker_costs_no_run(lab):
    child = lab.start("run exp=slow.yaml n_jobs=2")
    lab.wait_for(lambda: lab.stored() >= 3)
    for process in Path("/proc").glob("[0-9]*"):
        try:
            is_ours = os.getpgid(int(process.name)) == child.pid
            if is_ours and b"LokyProcess" in (process / "cmdline").read_bytes():
                os.kill(int(process.name), signal.SIGKILL)
                break
        except OSError:
            continue
    done = lab.finish(child)
    assert (done.status, "A worker died" in done.err) == (0, True)
    assert sorted(lab.rows()["repeat"]) == list(range(60))


@pytest.mark.slow
@posix
def test_a_full_disk_gives_one_message_and_keeps_whole_records(lab):
    import resource

    lab("run exp=tiny.yaml out=warm")  # the child could not write what it compiles

    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (8000, 8000))

    done = lab.finish(lab.start("run exp=slow.yaml n_jobs=1", preexec_fn=small_disk))
    assert (done.status, "Traceback" in done.err) == (1, False)
    assert "The runs stored so far are safe" in done.err
    assert_resumes(lab)


@pytest.mark.slow
def test_a_half_written_record_costs_only_itself_and_a_report_says_so(lab):
    lab("run exp=tiny.yaml")
    whole = lab.rows()
    (file,) = Path("results/store").glob("*.jsonl")
    file.write_bytes(file.read_bytes()[:-100])
    report = lab("report exp=tiny.yaml")
    assert report.status == 0
    assert "1 incomplete line" in report.err and "1 of 6 missing" in report.err
    assert "1 to solve" in lab("run exp=tiny.yaml").err
    assert lab.rows().equals(whole)


@pytest.mark.slow
def test_two_commands_share_a_store_at_the_same_time(lab):
    children = [lab.start("run exp=slow.yaml n_jobs=1") for _ in range(2)]
    assert [lab.finish(child).status for child in children] == [0, 0]
    assert sorted(lab.rows()["repeat"]) == list(range(60))
    assert set(read_store().groupby("repeat")["moves"].nunique()) == {1}


def test_pandas_reads_the_store_in_a_line(lab):
    lab("run exp=tiny.yaml")
    records = pd.concat(pd.read_json(f, lines=True) for f in Path("results/store").glob("*.jsonl"))
    assert (len(records), set(records["format"])) == (6, {1})
    assert sorted(read_store()["steps"]) == sorted(lab.rows()["steps"])


def test_a_store_of_format_1_opens():
    """The folder was written by version 0.1.0, and must never be written again."""
    runs = read_store(Path(__file__).parent / "format1")
    assert runs[["n", "run_seq", "row_num", "solved"]].to_numpy().tolist() == [[8, 1, 1, True]]


def test_a_store_from_a_later_version_is_refused_and_left_alone(lab):
    Path("results/store").mkdir(parents=True)
    Path("results/store/new.jsonl").write_text('{"format":99}\n')
    done = lab("run exp=tiny.yaml")
    assert (done.status, "format 99" in done.err, lab.stored()) == (2, True, 1)


@pytest.mark.slow
def test_an_output_folder_says_where_it_came_from_and_each_row_replays(lab):
    lab("run exp=tiny.yaml")
    record = json.loads(Path("results/tiny/provenance.json").read_text())
    assert record["command"] == "python -m experiments run exp=tiny.yaml n_jobs=1"
    assert record["cpu"] and record["packages"]["numba"] and "git" in record
    assert record["config"]["parts"][0]["repeats"] == 3
    assert [lab("replay results/tiny", row).status for row in range(1, 13)] == [0] * 12
    runs = pd.read_csv("results/tiny/runs.csv")
    runs.assign(steps=runs["steps"] + 1).to_csv("edited.csv", index=False)
    assert "DIFFERENT" in lab("replay edited.csv 4").out


def test_verify_passes_what_was_published_and_notices_a_drift(lab):
    assert lab("publish tiny.yaml").status == 0
    assert "Verified 6 runs" in lab("verify").out
    file = Path("results/published/tiny/runs.csv.gz")
    runs = pd.read_csv(file)
    assert (
        "host" not in runs and str(lab.folder) not in file.with_name("provenance.json").read_text()
    )
    runs.assign(merge_threshold=0).to_csv(file, index=False)
    assert lab("verify").status == 1
    assert lab("verify nowhere").status == 2
