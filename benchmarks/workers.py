"""Two workers beside one on hard formulas and graphs: mean wall time, on two idle cores."""

import time
from statistics import mean

from alife_csp import CSP, ALifeSystem, solve
from benchmarks import kinds

SEEDS = 100  # run times are close to exponential, so a mean's standard error is a tenth


def wall_seconds(problem: CSP, seed: int, workers: int) -> float:
    began = time.perf_counter()
    if not solve(problem, seed=seed, workers=workers, time_limit=600).solved:
        raise RuntimeError("a run that is being timed found no solution")
    return time.perf_counter() - began


if __name__ == "__main__":
    cases = {
        "5-SAT, 250 at 20.0": kinds.formula(250, 5, 20.0, 0),
        "3-SAT, 2,000 at 4.2": kinds.formula(2000, 3, 4.2, 0),
        "G(250, 0.9), 73 colours": kinds.colouring(kinds.random_graph(250, 0.9, 1), 73),
        "G(300, 0.5), 33 colours": kinds.colouring(kinds.random_graph(300, 0.5, 1), 33),
        "G(250, 0.5), 29 colours": kinds.colouring(kinds.random_graph(250, 0.5, 1), 29),
    }
    print("| problem | one worker | two | gain |")
    for name, problem in cases.items():
        ALifeSystem(problem).solve(max_steps=1)  # compiles
        pairs = [[wall_seconds(problem, seed, k) for k in (1, 2)] for seed in range(SEEDS)]
        one, two = map(mean, zip(*pairs, strict=True))
        print(f"| {name} | {one:.2f} s | {two:.2f} s | {one / two:.2f} |", flush=True)
