"""The quantities that the claims are about. Each raises NoRuns if the runs are too few."""

from collections.abc import Sequence
from functools import reduce

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from experiments.analysis.paper.claims.evidence import Resampled, Share
from experiments.analysis.paper.claims.study import Setting, Study
from experiments.analysis.paper.printed import SWEPT
from experiments.analysis.render.text import span
from experiments.analysis.runs import NoRuns
from experiments.analysis.stats.bootstrap import Bounds
from experiments.analysis.stats.curves import FEWEST_PER_POINT, Curve, lowest_sum

FEWEST_RUNS = 10  # with fewer on a side, chance alone can part two samples more often than we allow
STUCK_STEPS = 1000  # a run that a smaller budget stopped does not count as a failure
LOW_WEIGHT, HIGH_WEIGHT = 65, 155  # the middles of the two halves of Table 2's range


def cost_ratio(study: Study, top: Setting, bottom: Setting) -> Resampled:
    """Of the mean over N, as in the paper's averaged runtime."""
    (first, second), _, note = _align(study, [top, bottom])
    return Resampled(first.mean() / second.mean(), note, _bootstrap(top, bottom))


def mean_ratio(study: Study, pairs: Sequence[tuple[Setting, Setting]]) -> Resampled:
    """The geometric mean of several cost ratios."""
    ratios = Bounds.stack([cost_ratio(study, *pair).bounds for pair in pairs])
    least, most = (bound.prod(axis=0) ** (1 / len(pairs)) for bound in (ratios.least, ratios.most))
    return Resampled(Bounds(least, most))


def scatter_ratio(study: Study, top: Setting, bottom: Setting) -> Resampled:
    """Of the standard deviation between runs at one N, averaged over N."""
    (first, second), _, note = _align(study, [top, bottom], "scatter")
    return Resampled(first.mean() / second.mean(), note, _bootstrap(top, bottom))


def relative_scatter_ratio(study: Study, top: Setting, bottom: Setting) -> Resampled:
    """Of that standard deviation as a share of the mean cost."""
    scatter, cost = scatter_ratio(study, top, bottom), cost_ratio(study, top, bottom)
    return Resampled(scatter.bounds / cost.bounds, scatter.note, scatter.test)


def ratio_change(study: Study, top: Setting, bottom: Setting) -> Resampled:
    """The cost ratio on the larger half of the boards, over the same on the smaller half."""
    (first, second), n, note = _align(study, [top, bottom], fewest=2)
    large = n > np.median(n)
    on_large, on_small = (first[half].mean() / second[half].mean() for half in (large, ~large))
    return Resampled(on_large / on_small, note, _bootstrap(top, bottom))


def line_ratio(study: Study, sweeps: Sequence[Setting]) -> Resampled:
    """The line fitted to a sweep, at a high weight over at a low one: its slope without a unit.

    Of several sweeps, the lines are averaged.
    """
    high, low = [], []
    for sweep in sweeps:
        (cost,), weights, _ = _align(study, [sweep], fewest=2)
        high.append(_line_at(cost, weights, HIGH_WEIGHT))
        low.append(_line_at(cost, weights, LOW_WEIGHT))
    ratio = Bounds.stack(high).mean() / Bounds.stack(low).mean()
    return Resampled(ratio, _budget_note([study.curve(sweep) for sweep in sweeps]))


def line_ratio_change(
    study: Study, small: Sequence[Setting], large: Sequence[Setting]
) -> Resampled:
    change = line_ratio(study, large).bounds / line_ratio(study, small).bounds
    return Resampled(change, _budget_note([study.curve(sweep) for sweep in [*small, *large]]))


def best_sum_ratio(study: Study, small: Sequence[Setting], large: Sequence[Setting]) -> Resampled:
    """The cheapest Least-P + Coop-P on the small board, over that on the large one."""
    boards = [[study.curve(sweep) for sweep in sweeps] for sweeps in (small, large)]
    every = [curve for curves in boards for curve in curves]
    for curve in every:
        _common_points([curve], fewest=2)
    on_small, on_large = (lowest_sum(curves, SWEPT.values()) for curves in boards)
    return Resampled(on_small / on_large, _budget_note(every))


def deaths_per_row(study: Study, setting: Setting) -> Resampled:
    (deaths,), _, note = _align(study, [setting], "deaths_per_row")
    return Resampled(deaths.mean(), note)


def runs_with_deaths(study: Study, setting: Setting) -> Share:
    rows = study.rows(setting)
    count = int((rows["deaths"] > 0).sum())
    return Share(count, count, len(rows), f"{count:,} of {len(rows):,} runs")


def spare_agents(study: Study, settings: Sequence[Setting]) -> Share:
    """A group's solutions are not independent: it counts surely if all have spare agents."""
    rows = pd.concat([study.rows(setting) for setting in settings]).query("solved")
    if rows.empty:
        raise NoRuns("no run found a solution")
    spare = (rows["agents"] > rows["n"]).groupby([rows[c] for c in ("experiment", "n", "seed")])
    note = f"{spare.sum().sum():,} of {len(rows):,} solutions"
    return Share(int(spare.all().sum()), int(spare.any().sum()), spare.ngroups, note)


def stuck(study: Study, setting: Setting) -> Share:
    """Runs that find no solution. One that a small budget cut short may be among them."""
    rows = study.rows(setting)
    unsolved = rows[~rows["solved"]]
    surely = int((unsolved["steps"] >= STUCK_STEPS).sum())
    note = f"{len(unsolved):,} of {len(rows):,} runs at N = {span(rows['n'])} found no solution"
    return Share(surely, len(unsolved), len(rows), note)


def solved(study: Study, setting: Setting) -> Share:
    failed = stuck(study, setting)
    runs, found = failed.trials, failed.trials - failed.possibly
    return Share(found, runs - failed.surely, runs, f"{found:,} of {runs:,} runs")


def gain_in_solved(study: Study, *settings: Setting) -> Resampled:
    """The share that the first setting's runs solved, less that of the second's."""
    curves = [study.curve(setting) for setting in settings]
    first, second = (
        curve.spent_and_solved[1, used].mean(axis=0)
        for curve, used in zip(curves, _common_points(curves), strict=True)
    )
    return Resampled(Bounds(first - second, first - second))


def _line_at(cost: Bounds, x: NDArray, at: float) -> Bounds:
    """The least-squares line through the points, read off at one x. No cost is below zero."""
    mean, slope, distance = cost.mean(), cost.slope(x), at - x.mean()
    rises = np.array([slope.least, slope.most]) * distance if distance else np.zeros(1)
    least, most = mean.least + rises.min(axis=0), mean.most + rises.max(axis=0)
    return Bounds(np.maximum(least, 0), np.maximum(most, 0))


def _common_points(curves: list[Curve], fewest: int = 1) -> list[NDArray]:
    """Each curve's mask of the points where every curve has enough runs, all of them begun."""
    usable = [c.x[c.all_began & (c.runs >= FEWEST_PER_POINT)] for c in curves]
    common = reduce(np.intersect1d, usable)
    masks = [np.isin(curve.x, common) for curve in curves]
    runs = min(curve.runs[mask].sum() for curve, mask in zip(curves, masks, strict=True))
    if len(common) < fewest or runs < FEWEST_RUNS:
        stalled = not all(curve.all_began.all() for curve in curves)
        raise NoRuns("too few groups got this far within the budget" if stalled else "too few runs")
    return masks


def _align(
    study: Study, settings: list[Setting], statistic: str = "expected", fewest: int = 1
) -> tuple[list[Bounds], NDArray, str]:
    """A statistic of each curve on their common points, those points, and what to say of it."""
    curves = [study.curve(setting) for setting in settings]
    masks = _common_points(curves, fewest)
    values = [getattr(curve, statistic)[mask] for curve, mask in zip(curves, masks, strict=True)]
    used, every = curves[0].x[masks[0]], reduce(np.union1d, [curve.x for curve in curves])
    notes = [_budget_note(curves)]
    if len(used) < len(every):
        notes.append(
            f"rests on the {len(used)} of {len(every)} points ({span(used)}) with every run begun"
        )
    return values, used, "; ".join(filter(None, notes))


def _budget_note(curves: list[Curve]) -> str:
    hits = sum(int((curve.rows["reached"] & ~curve.rows["solved"]).sum()) for curve in curves)
    return f"{hits:,} of {sum(len(c.rows) for c in curves):,} runs hit the budget" if hits else ""


def _bootstrap(top: Setting, bottom: Setting) -> str:
    return "paired bootstrap" if top._replace(run_seq=bottom.run_seq) == bottom else "bootstrap"
