"""A behaviour, a kind of problem, a solver and an output. study.yaml names them all."""

import math
import random
import time
from pathlib import Path

import seaborn as sns
from matplotlib.figure import Figure
from pandas import DataFrame
from rich.console import Console

from alife_csp import CSP, Params, behaviour


@behaviour("sidestep")
def sidestep(me):
    """The next cell to the left or the right, if it is no worse."""
    there = (me.cell + 2 * me.below(2) - 1) % me.width
    return there if me.collisions(there) <= me.collisions(me.cell) else me.cell


def rings(n: int, seed: int = 0, colors: int = 3) -> CSP:
    """Two round tables seat the same n guests. Neighbours must wear different colours."""
    problem = CSP()
    problem.add_variables(range(n), range(colors))
    for table in (list(range(n)), random.Random(seed).sample(range(n), n)):
        for seat in range(n):
            problem.not_equal(table[seat - 1], table[seat])
    return problem


def anneal(
    problem: CSP,
    params: Params,
    *,
    seed: int,
    max_steps: int | None,
    time_limit: float | None,
    heat: float = 0.1,
) -> list[dict]:
    """Metropolis at one temperature. As among the agents, every variable has a turn in a step."""
    started, rng = time.process_time(), random.Random(seed)
    domains = {name: list(domain) for name, domain in problem.domains.items()}
    values = {name: rng.choice(domain) for name, domain in domains.items()}
    cost, steps, seconds = problem.violations(values), 0, 0.0
    while cost and steps < (max_steps or math.inf) and seconds < (time_limit or math.inf):
        for name, domain in domains.items():
            proposal = values | {name: rng.choice(domain)}
            rise = problem.violations(proposal) - cost
            if cost and rng.random() < math.exp(-max(rise, 0) / heat):
                values, cost = proposal, cost + rise
        steps, seconds = steps + 1, time.process_time() - started
    return [{"assignment": values, "steps": steps, "seconds": seconds}]


def histogram(runs: DataFrame, folder: Path, console: Console) -> None:
    """How many steps each variant took, with a panel for each size."""
    figure = Figure(figsize=(8, 3), layout="constrained")
    axes = figure.subplots(1, runs["n"].nunique(), squeeze=False, sharey=True)[0]
    for ax, (n, of_size) in zip(axes, runs.groupby("n"), strict=True):
        steps = {
            f"{variant}, {rows['solved'].mean():.0%} solved": rows.loc[rows["solved"], "steps"]
            for variant, rows in of_size.groupby("variant", sort=False)
        }
        sns.histplot(steps, bins=8, multiple="dodge", shrink=0.8, ax=ax)
        ax.set(title=f"{n} guests", xlabel="Steps to a solution", ylabel="Runs")
    figure.savefig(folder / "histogram.png")
    console.print(f"Drew {len(runs)} runs in histogram.png.")
