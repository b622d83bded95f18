"""The agents, with a column `drift` that shows how their weights change during a run."""

from alife_csp import ALifeSystem, Params
from alife_csp.problem import Problem
from experiments.solvers.alife import row, set_up
from experiments.solvers.contract import Row, extended

SPACING = 1.3  # the ratio between recorded steps, which spaces them evenly on a log axis


def run(
    problem: Problem, params: Params, *, seed: int, max_steps: int | None, time_limit: float | None
) -> list[Row]:
    """Solve RunSeq 1 only. `drift` lists the recorded steps, and each mean weight at them."""
    drift: dict[str, list[float]] = {"step": []}

    def record(system: ALifeSystem) -> None:
        steps = system.progress.steps
        if not drift["step"] or steps > SPACING * drift["step"][-1]:
            group = system.group
            drift["step"].append(steps)
            for name, mean in zip(
                group.behaviours, group.weights.mean(axis=0, dtype=float), strict=True
            ):
                drift.setdefault(name, []).append(float(f"{mean:.3g}"))
            if group.warmth is not None:
                drift.setdefault("warmth", []).append(float(f"{group.warmth.mean():.3g}"))

    system = set_up(problem, params, seed, max_steps, time_limit)
    result = system.solve(max_steps, time_limit, observer=record)
    return [extended(row(result), {"drift": drift})]
