"""What users' rules cost: beside the built-in ones, beside Mesa, and in a run that has none.

`python -m benchmarks.rules FOLDER` also compares runs without rules with those of the checkout in
that folder, seed by seed.
"""

import inspect
import subprocess
import sys
import time
from dataclasses import replace
from statistics import mean, median

import examples.rules_of_life.paper  # noqa: F401 (it defines the rules)
from alife_csp import ALifeSystem, Params, Queens
from alife_csp.generators import blocked_queens
from alife_csp.problem import Problem

RESTATED = ["jungle", "wound", "toll"]
SEEDS, MAX_STEPS = 41, 2_000
CASES = {
    "Experiment 1, N = 300": "Queens(300), Params(row_num=1)",
    "Experiment 3, N = 20": "Queens(20), Params()",
    "Experiment 3, N = 300": "Queens(300), Params()",
    "Experiment 3, N = 1,000": "Queens(1000), Params()",
    "Experiment 3, N = 300, shuffled": "Queens(300), Params.reading('shuffled')",
    "blocked queens, N = 40": "blocked_queens(40), Params()",
    "tuned, N = 30,000": "Queens(30_000), None",
}


def timed(problem: Problem, params: Params, seed: int) -> tuple[int, float]:
    """The moves of a run, and the least of three times, with all that Python does around it."""
    times = []
    for _ in range(3):
        began = time.process_time()
        moves = ALifeSystem(problem, params, seed=seed).solve(MAX_STEPS).moves
        times.append(time.process_time() - began)
    return moves, min(times)


# For another process: it reads "case;seed" from each line, and prints what `timed` returns.
TIMER = f"""
import functools, sys, time
from alife_csp import ALifeSystem, Params, Queens
from alife_csp.generators import blocked_queens
from alife_csp.problem import Problem
MAX_STEPS, made = {MAX_STEPS}, functools.cache(eval)
{inspect.getsource(timed)}
for line in sys.stdin:
    case, seed = line.split(";")
    print(*timed(*made(case), int(seed)), flush=True)
"""


def ratio(pairs: list[list[tuple[int, float]]]) -> float:
    """The median over the seeds of the second time to the first. Both must be of the same run."""
    if any(first[0] != second[0] for first, second in pairs):
        raise RuntimeError("the two runs that are being compared differ")
    return median(second[1] / first[1] for first, second in pairs)


def restated_against_built_in() -> None:
    for name, case in CASES.items():
        problem, params = eval(case, globals() | {"blocked_queens": blocked_queens})
        if params is not None:
            both = params, replace(params, rules=RESTATED[params.row_num == 1 :])
            pairs = [[timed(problem, each, seed) for each in both] for seed in range(SEEDS)]
            print(f"{name}: restated rules take {ratio(pairs):.2f} times as long", flush=True)


def against_checkout(folder: str) -> None:
    def ask(timer: subprocess.Popen[str], line: str) -> tuple[int, float]:
        assert timer.stdin and timer.stdout
        print(line, file=timer.stdin, flush=True)
        moves, seconds = timer.stdout.readline().split()
        return int(moves), float(seconds)

    command, pipe = [sys.executable, "-c", TIMER], subprocess.PIPE
    with (
        subprocess.Popen(command, cwd=folder, stdin=pipe, stdout=pipe, text=True) as theirs,
        subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True) as ours,
    ):
        for name, case in CASES.items():
            lines = [f"{case};{seed}" for seed in range(SEEDS)]
            pairs = [[ask(timer, line) for timer in (theirs, ours)] for line in lines]
            print(f"{name}: no rules take {ratio(pairs):.3f} of that checkout's time", flush=True)


def against_mesa(n: int, seeds: int, steps: int = 300) -> None:
    """Time the first steps of Experiment 3. The counts show that it is the same model."""
    from benchmarks.in_mesa import Kingdom

    ours, theirs = [], []
    for seed in range(seeds):
        result = ALifeSystem(Queens(n), Params(rules=RESTATED), seed=seed).solve(steps)
        ours.append((result.seconds, result.steps, result.moves, result.agents))
        began = time.process_time()
        model = Kingdom(n, Params(), seed)
        while model.running and model.steps < steps:
            model.step()
        theirs.append((time.process_time() - began, model.steps, model.moves, len(model.agents)))
    (seconds, *counts), (its_seconds, *its_counts) = (
        [mean(column) for column in zip(*runs, strict=True)] for runs in (ours, theirs)
    )
    factor = (its_seconds / its_counts[0]) / (seconds / counts[0])
    shown = ", ".join(
        f"{name} {one:,.0f} and {other:,.0f}"
        for name, one, other in zip(
            ("steps", "moves", "survivors"), counts, its_counts, strict=True
        )
    )
    print(f"N = {n}: a step in Mesa takes {factor:,.0f} times as long as with rules ({shown})")


if __name__ == "__main__":
    if len(sys.argv) > 1:
        against_checkout(sys.argv[1])
    restated_against_built_in()
    for n, seeds in (20, 60), (100, 20), (300, 5):
        against_mesa(n, seeds)
