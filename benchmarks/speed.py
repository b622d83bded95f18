"""The solver's speed on queens. Each ratio is to a peer that ran in turn with it, seed by seed."""

import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import product
from statistics import median
from typing import Any

from alife_csp import ALifeSystem, InputError, Params, Queens, Result, solve
from benchmarks import dense
from experiments import solvers
from experiments.solvers.contract import Row
from experiments.solvers.memory import with_peak_bytes
from experiments.storage.provenance import cpu_name

EXPERIMENTS = {1: Params(row_num=1, run_num=1), 3: Params(), 4: Params(max_random_p=2)}
NO_RANDOM = Params(row_num=1, max_random_p=0)
FIGURE_6 = Params(row_num=1, fixed_weights=True, max_least_p=200, max_coop_p=150)
TABLE_3 = Params(row_num=1, fixed_weights=True, max_least_p=125, max_coop_p=125)
SCANNING_RULES: list[dict[str, Any]] = [
    {"ties": "leftmost"},
    {"ties": "leftmost", "order": "random"},
    {"ties": "random"},
]
SCANNING = [
    ("Table 3's weights", TABLE_3, (90, 300, 1000)),
    ("Experiment 1", EXPERIMENTS[1], (90, 300)),
    ("Experiment 3", EXPERIMENTS[3], (90, 300, 1000)),
]
FIRST_COMMANDS = {
    "1,500 queens": ("queens 1500", ""),
    "a triangle": ("solve - --colors 3", "a b\nb c\nc a\n"),
    "a Sudoku": ("solve -", "123456789456789123789123456".ljust(81, ".")),
    "100,000 queens": ("queens 100000", ""),
    "a Sudoku, with two workers": ("solve - --workers 2", "123456789".ljust(81, ".")),
}


def solved_in(result: Result) -> float:
    if not result.solved:
        raise RuntimeError(f"a run that is being timed found no solution: {result}")
    return result.seconds


def peer_run(name: str, n: int, seed: int) -> Row:
    return solvers.load(name).run(Queens(n), Params(), seed=seed, max_steps=None, time_limit=60)[0]


def against_dense() -> None:
    dense.solve_all(8, Params(), seed=0, max_steps=10)
    for number, params in EXPERIMENTS.items():
        ours, theirs = [], []
        for seed in range(100):
            ours += ALifeSystem(Queens(300), params, seed=seed).solve_all(20_000)
            theirs += dense.solve_all(300, params, seed=seed, max_steps=20_000)
        # Compared per step: the two make different runs, whose lengths vary more than their speed.
        us = 1e6 * sum(run.seconds for run in ours) / sum(run.steps for run in ours)
        them = 1e6 * sum(run.seconds for run in theirs) / sum(run.steps for run in theirs)
        print(f"Experiment {number}, N=300: {us:.1f} µs a step, dense {them:.1f}: {them / us:.1f}×")


def against_row_scan() -> None:
    """Compare an action with a scan of a row, which `unattacked_move` costs a plain program."""
    dense.seconds_per_scan(8, scans=1)
    for rules, (name, params, boards) in product(SCANNING_RULES, SCANNING):
        params = replace(params, unattacked_move=True, prefer_row_mates=False, **rules)
        for n in boards:
            seconds = actions = 0.0
            scans = []
            for seed in range(20):
                system = ALifeSystem(Queens(n), params, seed=seed)
                system.solve(max_steps=0)  # so that the set-up is not timed below
                results = system.solve_all(2_000)
                seconds += sum(result.seconds for result in results)
                actions += sum(result.actions for result in results)
                scans.append(dense.seconds_per_scan(n, scans=50_000))
            ours, theirs = 1e9 * seconds / actions, 1e9 * median(scans)
            print(
                f"{name}, {params.ties} ties, order {params.order}, N={n:,}: "
                f"{ours:.1f} ns an action, {theirs:.0f} a scan: {ours / theirs:.2f}× that"
            )


def against_sosic_gu() -> None:
    peer_run("sosic_gu", 8, 0)
    for n, seeds in (10**6, 21), (10**7, 7), (10**8, 1):
        pairs = [
            (solved_in(solve(Queens(n), seed=seed)), peer_run("sosic_gu", n, seed)["seconds"])
            for seed in range(seeds)
        ]
        ours, theirs = map(median, zip(*pairs, strict=True))
        print(f"Tuned, N={n:,}: {ours:.3f} s, Sosič–Gu {theirs:.3f} s: {ours / theirs:.2f}× that")
        runs = partial(solve, Queens(n)), partial(peer_run, "sosic_gu", n, 0)
        ours, theirs = ((with_peak_bytes(run)[1] or 0) / n for run in runs)
        print(f"  with the check, {ours:.0f} B a queen, Sosič–Gu {theirs:.0f}")


def growth() -> None:
    ALifeSystem(Queens(40_000), NO_RANDOM).solve()
    seconds: dict[int, list[float]] = {10**6: [], 10**7: []}
    peaks = {}
    for seed in range(3):
        for n in (10**6, 10**6, 10**7):
            result, peaks[n] = with_peak_bytes(partial(solve, Queens(n), NO_RANDOM, seed=seed))
            seconds[n].append(solved_in(result))
    for n, times in seconds.items():
        print(
            f"No random moves, N={n:,}: {median(times):.2f} s, {(peaks[n] or 0) / n:.0f} B a queen"
        )
    print(f"Growth from one to the other: {median(seconds[10**7]) / median(seconds[10**6]):.1f}×")


def figure_6() -> None:
    times = [solved_in(solve(Queens(1500), FIGURE_6, seed=seed)) for seed in range(101)]
    print(f"N=1,500 with Figure 6's parameters: {1e3 * median(times):.1f} ms")


def against_general_solvers() -> None:
    for name in ("cp_sat", "python_constraint"):
        try:
            solvers.load(name).check("queens", {})
        except InputError as missing:
            print(missing)
            continue
        ours = median(solved_in(solve(Queens(200), seed=seed)) for seed in range(21))
        runs = [peer_run(name, 200, seed) for seed in range(3)]
        theirs, solved = median(run["seconds"] for run in runs), sum(run["solved"] for run in runs)
        print(
            f"N=200: tuned {1e3 * ours:.2f} ms, {name} {theirs:.1f} s (solved {solved} of 3): "
            f"{theirs / ours:,.0f}×"
        )


def whole_process() -> None:
    def seconds(words: str, given: str = "", **env: str) -> float:
        began, command = time.perf_counter(), [sys.executable, "-m", "alife_csp", *words.split()]
        options: Any = {"env": os.environ | env, "capture_output": True, "check": True}
        subprocess.run(command, input=given.encode(), **options)
        return time.perf_counter() - began

    for name, (words, given) in FIRST_COMMANDS.items():
        with tempfile.TemporaryDirectory() as empty:
            print(f"First run, {name}: {seconds(words, given, NUMBA_CACHE_DIR=empty):.1f} s")
    print(f"alife-csp queens 1000: {median(seconds('queens 1000') for _ in range(5)):.2f} s")


def ctrl_c() -> None:
    """Time the wait for an interrupt. A timer's signal waits for the loop just as Ctrl-C does."""
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    for n, params in (1000, Params(max_random_p=50)), (10**7, NO_RANDOM):
        waits = []
        for delay in (0.1, 0.5, 1.0, 2.0, 4.0):
            due = time.perf_counter() + delay
            signal.setitimer(signal.ITIMER_REAL, delay)
            try:
                solve(Queens(n), params)
            except KeyboardInterrupt:
                waits.append(time.perf_counter() - due)
            signal.setitimer(signal.ITIMER_REAL, 0)
        print(f"Longest wait for an interrupt, N={n:,}: {max(waits):.2f} s")


PARTS: list[Callable[[], None]] = [
    *(against_dense, against_row_scan, against_sosic_gu, growth, figure_6),
    *(against_general_solvers, whole_process, ctrl_c),
]

if __name__ == "__main__":
    print(cpu_name())
    for n in 8, 40_000:  # small and large boards have separate compiled code
        ALifeSystem(Queens(n)).solve()
    for part in PARTS:
        if part.__name__ in sys.argv or len(sys.argv) == 1:
            part()
