"""What a trial is judged by: the expected cost of a solution, over all of its points."""

import numpy as np
from pandas import DataFrame

from experiments.analysis.runs import prepare
from experiments.analysis.settings import varied
from experiments.analysis.stats.bootstrap import Bounds, per_solution, resampled_means

# The first two are the same on any machine. A solver may count neither.
COSTS = ("effort", "steps", "seconds")


def measured_cost(runs: DataFrame) -> str:
    """The first kind of cost that all these runs have."""
    runs = prepare(runs)
    return next(cost for cost in COSTS if runs[cost].notna().all())


def objective(runs: DataFrame, cost: str) -> Bounds:
    """At each point, all that was spent over the solutions found; then the geometric mean.

    So a run that hit its budget adds its cost and no solution, and large problems weigh no more
    than small ones. A point without any solution leaves only a lower bound.
    """
    runs = prepare(runs)
    settings = varied(runs).astype(str)
    logs = []
    for _, point in runs.groupby([settings[name] for name in settings], dropna=False, sort=False):
        totals = point.groupby("seed")[[cost, "solved"]].sum()  # a run's RunSeqs stay together
        spent, solved = resampled_means(totals.index, totals.to_numpy(float))
        bounds = per_solution(spent, solved, len(totals))
        with np.errstate(divide="ignore"):
            logs.append(Bounds(np.log(bounds.least), np.log(bounds.most)))
    with np.errstate(invalid="ignore"):
        mean = Bounds.stack(logs).mean()
    return Bounds(np.exp(mean.least), np.where(np.isnan(mean.most), np.inf, np.exp(mean.most)))
