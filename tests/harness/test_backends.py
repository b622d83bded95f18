"""Sweeps, and the same rows from every back end."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path
from unittest import mock

import pandas as pd
import pytest

from experiments.execution.processes import Processes, _wait_for_end_of

pytestmark = pytest.mark.slow

SWEEP = "run exp=my/study.yaml -m agents.max_random_p=1,2"
STUDY = """
imports: [lab]
problem: {n: [8, 20]}
agents: {run_num: 2}
repeats: 3
variants:
  ours: {}
  own: {solver: {_target_: lab.guess, heat: 2}, problem: {_target_: lab.ring, n: 5}}
"""
LAB = """
import os
from alife_csp import CSP

def ring(n, seed=0):
    problem = CSP()
    problem.add_variables(range(n + seed % 7), "rgb")
    return problem

def guess(problem, params, *, seed, max_steps, time_limit, heat=1):
    import tools
    if params.max_random_p == 3:
        os._exit(1)
    return [{"solved": False, "seconds": 0.0, "steps": tools.mix(seed, problem.n) * heat}]
"""
QUIET = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_port": 0}
posix = pytest.mark.skipif(os.name != "posix", reason="uses POSIX signals")


@pytest.fixture
def study(lab):
    Path("my").mkdir()
    Path("my/study.yaml").write_text(STUDY)
    Path("my/lab.py").write_text(LAB)
    Path("my/tools.py").write_text("def mix(seed, n): return seed % 100 + n\n")


def test_a_sweep_ends_with_one_table_and_plot_and_names_each_failed_job(lab):
    done = lab("run exp=tiny.yaml agents.row_num=0,1,2,101 -m")
    assert done.status == 1
    assert (
        "Failed job agents.row_num=0:" in done.err and "Failed job agents.row_num=101:" in done.err
    )
    (table,) = Path("results").glob("*/summary.csv")
    assert set(pd.read_csv(table)["row_num"]) == {1, 2}
    assert table.with_suffix(".png").stat().st_size > 10_000


@pytest.mark.parametrize(
    ("package", "settings"),
    [
        ("joblib", "n_jobs=2"),
        ("distributed", "n_jobs=2 backend=dask"),
        ("hydra_plugins.hydra_joblib_launcher", "n_jobs=2 hydra/launcher=joblib"),
        ("hydra_plugins.hydra_submitit_launcher", "hydra/launcher=submitit_local"),
    ],
)
def test_every_back_end_gives_the_same_rows(lab, study, package, settings):
    pytest.importorskip(package)
    lab(f"{SWEEP} out=plain")
    done = lab.finish(lab.start(f"{SWEEP} {settings}"))
    assert done.status == 0, done.err
    assert lab.rows().equals(lab.rows("plain"))


def test_the_one_run_that_is_left_cannot_kill_the_command(lab, study):
    Path("my/deadly.yaml").write_text("solver: {_target_: lab.guess}\nproblem: {n: 8}\nrepeats: 1")
    done = lab.finish(lab.start("run exp=my/deadly.yaml agents.max_random_p=3 n_jobs=2"))
    assert (done.status, "its worker died each time" in done.err) == (1, True)


CRASHING = """
import os
def guess(problem, params, *, seed, max_steps, time_limit):
    with open("tries.txt", "a") as tries:
        tries.write(f"{problem.n} ")
    if problem.n > 10:
        os._exit(1)
    return [{"solved": True, "seconds": 0.0, "pid": os.getpid()}]
"""


def test_points_that_kill_their_workers_cost_no_healthy_run(lab, undrawn):
    lab.write({"lab.py": CRASHING, "own.yaml": "solver: {_target_: lab.guess}\nrepeats: 15"})
    done = lab("run exp=own.yaml problem.n=[9,10,11,12] n_jobs=4")
    assert (done.status, done.err.count("its worker died each time")) == (1, 2)
    assert lab.rows().groupby("n").size().to_dict() == {9: 15, 10: 15}


def test_a_dask_worker_survives_a_point_that_crashes_and_keeps_no_old_code(lab, undrawn):
    distributed = pytest.importorskip("distributed")
    lab.write({"my/lab.py": CRASHING, "my/own.yaml": "solver: {_target_: lab.guess}\nrepeats: 2"})
    cell = "def typed_in(problem, params, **_): return [dict(solved=1, seconds=0, steps=HEAT)]"
    main = vars(sys.modules["__main__"])
    with (
        distributed.LocalCluster(n_workers=1, threads_per_worker=1, **QUIET) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        before, there = client.run(os.getpid), f"scheduler={cluster.scheduler_address}"
        done = lab("run exp=my/own.yaml problem.n=[9,11]", there)
        assert (done.status, list(lab.rows()["n"])) == (1, [9, 9])
        assert client.run(os.getpid) == before and os.getpid() not in set(lab.rows()["pid"])
        for heat in 4, 5:
            exec(f"{cell}\nHEAT = {heat}", main)
            runs = lab.runs("exp1 solver=__main__.typed_in problem.n=8 repeats=1", there)
            assert list(runs["steps"]) == [heat]
    del main["typed_in"], main["HEAT"]


def test_a_worker_needs_no_copy_of_the_users_modules(lab, undrawn):
    text = """
import os, shutil, tools
def guess(problem, params, **_):
    if problem.n == 9 and os.path.exists("my"):
        shutil.rmtree("my")
        os._exit(1)
    return [{"solved": False, "seconds": 0, "steps": tools.STEPS}]
"""
    lab.write({"my/lab.py": text, "my/tools.py": "STEPS = 4", "my/own.yaml": "solver: lab.guess"})
    assert list(lab.runs("my/own.yaml problem.n=9 repeats=2")["steps"]) == [4, 4]


@posix
def test_sigterm_stops_the_workers_of_the_joblib_launcher(lab):
    pytest.importorskip("hydra_plugins.hydra_joblib_launcher")
    command = lab.start("run exp=slow.yaml repeats=9999 shards=2 n_jobs=2 hydra/launcher=joblib")
    lab.wait_for(lab.stored)
    command.send_signal(signal.SIGTERM)
    # Its output ends only when the last process that shares it does.
    assert lab.finish(command).status == 128 + signal.SIGTERM
    assert lab.stored() < 9999


@posix
def test_submitit_waits_for_a_healthy_job_after_another_has_failed(lab, undrawn):
    pytest.importorskip("hydra_plugins.hydra_submitit_launcher")
    text = """
import os, signal, time
def guess(problem, params, **_):
    if problem.n == 9:
        os.kill(os.getppid(), signal.SIGKILL)  # the job
    if problem.n == 10:
        time.sleep(2)
    return [{"solved": True, "seconds": 0}]
"""
    lab.write({"lab.py": text, "own.yaml": "solver: lab.guess\nrepeats: 1"})
    done = lab("run -m exp=own.yaml problem.n=9,10 hydra/launcher=submitit_local")
    assert (done.status, list(lab.rows()["n"])) == (1, [10]) and "A job stopped" in done.err


@posix
def test_a_dask_cluster_finishes_though_one_of_its_two_workers_is_killed(lab):
    distributed = pytest.importorskip("distributed")
    lab("run exp=slow.yaml out=plain")
    quiet = (
        "--host 127.0.0.1 --no-dashboard --dashboard-address 127.0.0.1:0 --scheduler-file at.json"
    )
    lab.start(f"scheduler --port 0 {quiet}", module="dask")
    workers = [
        lab.start(f"worker --nthreads 1 --no-nanny {quiet}", module="dask") for _ in range(2)
    ]
    with distributed.Client(scheduler_file="at.json", set_as_default=False) as client:
        client.wait_for_workers(2, timeout=120)
    address = json.loads(Path("at.json").read_text())["address"]
    command = lab.start(f"run exp=slow.yaml scheduler={address}")
    lab.wait_for(lambda: lab.stored() >= 6)
    workers[0].kill()
    assert lab.stored() < 60
    done = lab.finish(command)
    assert done.status == 0, done.err
    assert lab.rows().equals(lab.rows("plain"))


WAITING = """
import os, pathlib, time
def guess(problem, params, *, seed, **_):
    folder, deadline = pathlib.Path(FOLDER), time.time() + 120
    if problem.n == 9:
        (folder / f"{os.getpid()}.pid").touch()
        while not (folder / "go").exists() and time.time() < deadline:
            time.sleep(0.02)
        time.sleep(0.05)
    return [{"solved": True, "seconds": 0.0}]
"""


def start_waiting_runs(lab, cluster, repeats):
    """Start a command whose runs wait for the file `go`. Return it, and a counter of them."""
    study = f"solver: lab.guess\nproblem: {{n: 9}}\nrepeats: {repeats}\noutputs: [lab.nothing]"
    more = f"FOLDER = {str(lab.folder)!r}\ndef nothing(runs, folder, console): ..."
    lab.write({"lab.py": WAITING + more, "own.yaml": study})
    command = lab.start(f"run exp=own.yaml scheduler={cluster.scheduler_address}")
    return command, lambda: len(list(lab.folder.glob("*.pid")))


def test_the_command_follows_a_dask_cluster_as_it_grows_and_shrinks(lab):
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=1, threads_per_worker=2, processes=False, protocol="tcp", **QUIET
    ) as cluster:
        command, in_flight = start_waiting_runs(lab, cluster, repeats=100)
        lab.wait_for(lambda: in_flight() == 2)
        cluster.scale(4)
        lab.wait_for(lambda: in_flight() == 8 or lab.stored())
        assert (in_flight(), lab.stored()) == (8, 0)
        Path("go").touch()
        cluster.scale(1)
        done = lab.finish(command)
    assert done.status == 0, done.err
    assert list(lab.rows()["repeat"]) == list(range(100))


def test_an_adaptive_dask_cluster_is_given_reason_to_start_and_to_grow(lab):
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=0, threads_per_worker=1, processes=False, protocol="tcp", **QUIET
    ) as cluster:
        cluster.adapt(minimum=0, maximum=2, interval="100ms")
        Path("go").touch()
        command, _ = start_waiting_runs(lab, cluster, repeats=300)
        lab.wait_for(lambda: len(cluster.workers) == 2 or command.poll() is not None)
        assert len(cluster.workers) == 2
        command.kill()
        assert "Waiting for a worker" in lab.finish(command).err


@posix
def test_ctrl_c_stops_the_programs_that_workers_start_and_stores_none_of_their_runs(lab):
    text = """
import subprocess
def guess(problem, params, *, seed, **_):
    if problem.n == 9:
        subprocess.run(f"touch {seed}.began; exec sleep 280", shell=True)
    return [{"solved": False, "seconds": 0}]
"""
    lab.write({"lab.py": text, "own.yaml": "solver: lab.guess\nproblem: {n: 9}\nrepeats: 3"})
    with_ctrl_c = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    command = lab.start("run exp=own.yaml n_jobs=3", **with_ctrl_c)
    lab.wait_for(lambda: len(list(lab.folder.glob("*.began"))) == 3)
    os.killpg(command.pid, signal.SIGINT)  # as a terminal does
    _, err = command.communicate(timeout=60)  # which ends with the last program that shares it
    assert (command.returncode, lab.stored(), "Traceback" in err) == (130, 0, False)


@posix
def test_no_worker_blocks_or_ignores_ctrl_c_for_its_programs():
    ask = "import signal as s; print(s.getsignal(2) == s.SIG_IGN, len(s.pthread_sigmask(0, [])))"
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        for _ in range(2):
            with Processes() as processes:
                assert (
                    processes.call(subprocess.getoutput, f"{sys.executable} -c '{ask}'")
                    == "False 0"
                )
    finally:
        signal.signal(signal.SIGINT, before)


def test_on_windows_a_worker_waits_on_the_handle_of_its_command(monkeypatch):
    windows = mock.Mock()
    with monkeypatch.context() as patch:
        patch.setitem(sys.modules, "_winapi", windows)
        patch.setattr(sys, "platform", "win32")
        _wait_for_end_of(1234)
    windows.OpenProcess.assert_called_once_with(windows.SYNCHRONIZE, False, 1234)
    windows.WaitForSingleObject.assert_called_once_with(windows.OpenProcess(), windows.INFINITE)


def test_an_unreachable_scheduler_is_named_before_any_work(lab, monkeypatch):
    pytest.importorskip("distributed")
    import socket

    monkeypatch.setattr("experiments.execution.dask_cluster._CONNECT_SECONDS", 0.3)
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        done = lab(f"run exp=tiny.yaml scheduler=tcp://127.0.0.1:{not_listening.getsockname()[1]}")
    assert (done.status, "cannot reach a Dask scheduler" in done.err, lab.stored()) == (2, True, 0)
