"""Set-up: the CPU time and memory from a large file to the end of the agents' first step.

Each case runs in a process of its own, which has first solved a small problem of the same kind, so
that compiled code is loaded. The baseline is `numpy.loadtxt` on the same file.
"""

import argparse
import resource
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeVar

import numpy as np

from alife_csp import CSP, ALifeSystem, read, solve

CLAUSES_PER_VARIABLE, EDGES_PER_VERTEX, COLORS = 4, 5, 6
T = TypeVar("T")


def write(path: Path, count: int) -> None:
    """Write a random 3-SAT formula to a .cnf file, or a random graph to any other."""
    rng = np.random.default_rng(0)
    if path.suffix == ".cnf":
        n, kind, line = count // CLAUSES_PER_VARIABLE, "cnf", "%d %d %d 0\n"
        rows = rng.integers(1, n + 1, (count, 3)) * rng.choice([-1, 1], (count, 3))
    else:
        n, kind, line = count // EDGES_PER_VERTEX, "edge", "e %d %d\n"
        first = rng.integers(0, n, count)
        rows = np.column_stack([first, (first + rng.integers(1, n, count)) % n]) + 1
    with path.open("w") as file:
        file.write(f"p {kind} {n} {count}\n")
        for part in np.array_split(rows, count // 10**5 + 1):
            file.write(line * len(part) % tuple(part.ravel().tolist()))


def numpy_seconds(path: Path) -> float:
    began = time.process_time()
    np.loadtxt(path, np.int64, skiprows=1, usecols=None if path.suffix == ".cnf" else (1, 2))
    return time.process_time() - began


def queens(n: int) -> CSP:
    problem = CSP()
    columns = problem.add_variables([f"q{row}" for row in range(n)], range(n))
    for slope in (0, 1, -1):
        problem.all_different([column + slope * row for row, column in enumerate(columns)])
    return problem


def first_step(small: Path | int, large: Path | int) -> tuple[float, float]:
    """Return the CPU seconds to the large problem's first step, and the process's peak MB.

    A problem is a file, or a number of queens.
    """
    for case in small, small, large:  # twice, since a first run may load no compiled code
        began = time.process_time()
        solve(queens(case) if isinstance(case, int) else read(case, COLORS), max_steps=1)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return time.process_time() - began, peak / (1e6 if sys.platform == "darwin" else 1e3)


def longest_overrun(small: Path, large: Path) -> float:
    """Return the most seconds by which `solve` overruns a time limit, in set-up or in search."""
    ALifeSystem(read(small, COLORS)).solve(max_steps=1)
    problem, overruns = read(large, 3), []  # too few colours to end early
    for limit in 3, 4, 5, 6, 8, 10:
        began = time.perf_counter()
        result = solve(problem, time_limit=limit)
        overruns.append(time.perf_counter() - began - limit)
        del result  # freeing it is not the run's work
    return max(overruns)


def in_new_process(function: Callable[..., T], *arguments: object) -> T:
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        return process.submit(function, *arguments).result()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=int, nargs="*", default=[10**5, 10**6, 10**7])
    parser.add_argument("--queens", type=int, nargs="*", default=[3000])
    options = parser.parse_args()
    print("| problem | seconds | times numpy's parse | peak MB |\n|---|---|---|---|")
    with TemporaryDirectory() as folder:
        for suffix, what in (".cnf", "clauses"), (".col", "edges"):
            small, large = Path(folder, "small" + suffix), Path(folder, "large" + suffix)
            write(small, 10**4)
            for size in options.sizes:
                in_new_process(write, large, size)
                seconds, peak = in_new_process(first_step, small, large)
                ratio = seconds / in_new_process(numpy_seconds, large)
                print(f"| {size:,} {what} | {seconds:.2f} | {ratio:.1f} | {peak:.0f} |", flush=True)
            overrun = in_new_process(longest_overrun, small, large)
            print(f"| at most {overrun:.1f} s past a time limit | | | |")
    for n in options.queens:
        seconds, peak = in_new_process(first_step, 30, n)
        print(f"| {n:,} queens as a CSP | {seconds:.2f} | | {peak:.0f} |")


if __name__ == "__main__":
    main()
