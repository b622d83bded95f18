import os
import re
import signal
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import pandas as pd
import pytest
import yaml

import experiments
from experiments.cli import main

ROOT = Path(__file__).resolve().parents[2]


@dataclass
class Done:
    status: int
    out: str
    err: str


class Lab:
    """An empty working folder, and ways to run the harness in it."""

    def __init__(self, folder, capsys):
        self.folder, self._capsys, self._children = folder, capsys, []

    def __call__(self, line, *more):
        """Run a command in this process, with one worker unless the line says otherwise."""
        argv = [*line.split(), *map(str, more)]
        workers = ["n_jobs=1"] if argv[0] in ("run", "publish") and "n_jobs" not in line else []
        return Done(main(argv + workers), *self._capsys.readouterr())

    def runs(self, line, *more):
        """What `experiments.run` returns, with one worker unless the line says otherwise."""
        workers = [] if "n_jobs" in line else ["n_jobs=1"]
        return experiments.run(*line.split(), *more, *workers)

    def show(self, line, *more):
        """The settings of each part, as `show` prints them."""
        done = self(f"show {line}", *more)
        assert done.status == 0, done.err
        return yaml.safe_load(done.out)

    def to_solve(self, line):
        return int(re.search(r"(\d+) to solve, for", self(f"show {line}").err)[1])

    def write(self, files):
        for name, text in files.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_text(text, "utf-8")

    def edit(self, name, before, after):
        text = Path(name).read_text("utf-8")
        assert text.count(before) == 1
        Path(name).write_text(text.replace(before, after), "utf-8")

    def stderr(self):
        return self._capsys.readouterr().err

    def start(self, line, module="experiments", root=ROOT, **options):
        """Start a command as a new process, in a process group of its own."""
        child = subprocess.Popen(
            [sys.executable, "-m", module, *line.split()],
            env={**os.environ, "PYTHONPATH": str(root)},
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
            **options,
        )
        self._children.append(child)
        return child

    def finish(self, child):
        out, err = child.communicate(timeout=300)
        return Done(child.returncode, out, err)

    def stored(self, out="results"):
        files = (self.folder / out / "store").glob("*.jsonl")
        return sum(file.read_bytes().count(b"\n") for file in files)

    def wait_for(self, condition):
        deadline = time.monotonic() + 240
        while not condition():
            assert time.monotonic() < deadline, "gave up waiting"
            time.sleep(0.02)

    def rows(self, out="results", name="*"):
        """The one runs.csv under `out`, less what depends on the machine."""
        (file,) = (self.folder / out).glob(f"{name}/runs.csv")
        return pd.read_csv(file, keep_default_na=False).drop(columns=["seconds", "host"])

    def close(self):
        for child in self._children:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(child.pid, signal.SIGKILL)
            child.communicate()


@pytest.fixture
def lab(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("tiny.yaml").write_text("problem: {n: [8, 20]}\nagents: {run_num: 2}\nrepeats: 3\n")
    # Runs that never solve, and so take long enough to be interrupted.
    Path("slow.yaml").write_text(
        "problem: {n: 200}\nagents: {run_num: 1, max_random_p: 20}\nmax_steps: 600\nrepeats: 60\n"
    )
    lab = Lab(tmp_path, capsys)
    yield lab
    lab.close()


@pytest.fixture
def undrawn(monkeypatch):
    """No tables and figures, which would take most of a small experiment's time."""
    monkeypatch.setattr("experiments.analysis.write_outputs", lambda *_: None)
