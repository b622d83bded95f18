"""The agents, averaged over a batch of runs as the paper averages its own."""

from collections.abc import Sequence

from alife_csp import ALifeSystem, Params, Result
from alife_csp.errors import whole_number
from alife_csp.problem import Problem
from experiments.solvers.contract import Row, SolverOptions, extended

_COUNTS = ("steps", "actions", "moves", "deaths", "restarts", "agents")
_SEARCHES = ("least", "coop")


def check(problem_kind: str, options: SolverOptions) -> None:
    whole_number("batch", options["batch"], 1, 1_000_000)


def run(
    problem: Problem,
    params: Params,
    *,
    seed: int,
    max_steps: int | None,
    time_limit: float | None,
    batch: int,
) -> list[Row]:
    """Return a row of means for each RunSeq. It is solved if every run of the batch solved it."""
    seeds = range(seed * batch, (seed + 1) * batch)  # no other repeat has any of these
    runs = [ALifeSystem(problem, params, seed=s).solve_all(max_steps, time_limit) for s in seeds]
    return [
        _mean([results[index] for results in runs if index < len(results)], batch)
        for index in range(params.run_num)
    ]


def _mean(begun: Sequence[Result], batch: int) -> Row:
    """Average one RunSeq. A run that never began it adds 0, so an unsolved row is a lower bound."""
    totals = {name: sum(getattr(result, name) for result in begun) for name in _COUNTS}
    for name in _SEARCHES:
        totals[f"{name}_searches"] = sum(result.choices[name] for result in begun)
    row = Row(
        reached=len(begun) == batch,
        solved=sum(result.solved for result in begun) == batch,
        seconds=float(f"{sum(result.seconds for result in begun) / batch:.1g}"),
    )
    # Further digits would be noise, and would double the size of the published runs.
    return extended(row, {name: float(f"{total / batch:.3g}") for name, total in totals.items()})
