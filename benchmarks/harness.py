"""What the harness costs: for each run, as a plan grows, and on two workers."""

import os
import subprocess
import sys
import tempfile
import time

from alife_csp import ALifeSystem, Params, Queens

TINY = ("exp=exp1", "problem.n={from:8,to:17}", "n_jobs=1")


def command(*words: str) -> tuple[float, float]:
    """Run one command of the harness, and return its seconds and peak megabytes."""
    began = time.perf_counter()
    quiet = subprocess.DEVNULL
    child = subprocess.Popen(
        [sys.executable, "-m", "experiments", *words], stdout=quiet, stderr=quiet
    )
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise RuntimeError(f"this failed: {' '.join(words)}")
    return time.perf_counter() - began, usage.ru_maxrss / 1024


def bare_seconds(repeats: int) -> float:
    """Time the runs of TINY in a plain loop, without the harness."""
    began, params = time.perf_counter(), Params(row_num=1, run_num=1)
    for n in range(8, 18):
        for seed in range(repeats):
            ALifeSystem(Queens(n), params, seed=seed).solve(200_000)
    return time.perf_counter() - began


def growth() -> None:
    for runs in (10_000, 100_000):
        with tempfile.TemporaryDirectory() as out:
            words = (*TINY, f"repeats={runs // 10}", f"out={out}")
            stages = {"plan": "show", "run": "run", "resume": "run", "report": "report"}
            costs = {stage: command(name, *words) for stage, name in stages.items()}
        added = (costs["run"][0] - bare_seconds(runs // 10)) / runs
        shown = ", ".join(f"{stage} {s:.1f} s {mb:.0f} MB" for stage, (s, mb) in costs.items())
        print(f"{runs:,} runs: {shown}; {1e3 * added:.2f} ms a run over a bare loop", flush=True)


def workers() -> None:
    seconds = []
    for n_jobs in (1, 2):
        with tempfile.TemporaryDirectory() as out:
            seconds.append(command("run", "exp=table1", f"n_jobs={n_jobs}", f"out={out}")[0])
    one, two = seconds
    print(f"Table 1: {one:.0f} s, on two workers {two:.0f} s: {one / two:.2f}×")


if __name__ == "__main__":
    bare_seconds(1)  # compiles
    for word in ("list", "--help"):
        print(f"{word}: {command(word)[0]:.2f} s")
    growth()
    workers()
