"""The quantities that the claims are about, measured on the runs."""

from functools import reduce

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from experiments.analysis.paper.claims.evidence import Exceptions, Resampled, Share
from experiments.analysis.paper.printed import PAPER, SWEPT
from experiments.analysis.render.text import span
from experiments.analysis.runs import NoRuns, select, up_to
from experiments.analysis.stats.bootstrap import Bounds, per_solution
from experiments.analysis.stats.curves import FEWEST_PER_POINT, Curve, lowest_sum

FEWEST_RUNS = 10  # with fewer on a side, chance alone can part two samples more often than we allow

Key = tuple[str, int]  # an experiment and a RunSeq


class Study:
    """The runs of the paper's experiments. Each method raises NoRuns if they are too few."""

    def __init__(self, runs: pd.DataFrame) -> None:
        self.runs = runs
        self._curves: dict[tuple[object, ...], Curve] = {}

    def curve(self, experiment: str, run_seq: int = 1, variant: str = "") -> Curve:
        key = (experiment, run_seq, variant)
        if key not in self._curves:
            where = {"variant": variant} if variant else {}
            rows = select(self.runs, experiment, run_seq=run_seq, **where)
            self._curves[key] = Curve(rows, SWEPT.get(variant, "n"))
        return self._curves[key]

    def ratio(self, top: Key, bottom: Key, statistic: str = "expected") -> Resampled:
        """Of a Curve statistic's mean over N, as in the paper's averaged runtime."""
        (first, second), _, note = _align([self.curve(*top), self.curve(*bottom)], statistic)
        return Resampled(first.mean() / second.mean(), note, _bootstrap(top, bottom))

    def ratio_change(self, top: Key, bottom: Key) -> Resampled:
        """That ratio on the larger half of the boards, over the same on the smaller half."""
        (first, second), n, note = _align([self.curve(*top), self.curve(*bottom)], fewest=2)
        large = n > np.median(n)
        on_large, on_small = (first[half].mean() / second[half].mean() for half in (large, ~large))
        return Resampled(on_large / on_small, note, _bootstrap(top, bottom))

    def variant_ratio(self, experiment: str, top: str, bottom: str) -> Resampled:
        (first, second), _, note = _align([self.curve(experiment, 1, v) for v in (top, bottom)])
        return Resampled(first.mean() / second.mean(), note)

    def third_solution_ratio(self, top: str, bottom: str) -> Resampled:
        """Of all the effort spent per third solution found. Every group counts, at every N."""
        curves = [Curve(up_to(select(self.runs, name), 3)) for name in (top, bottom)]
        costs = []
        for curve, used in zip(curves, _common_points(curves), strict=True):
            spent, solved = curve.spent_and_solved[:, used].sum(axis=1)
            costs.append(per_solution(spent, solved, curve.runs.max()))
        return Resampled(costs[0] / costs[1], _budget_note(curves))

    def deaths(self, key: Key) -> Resampled:
        (deaths,), _, note = _align([self.curve(*key)], "deaths_per_row")
        return Resampled(deaths.mean(), note)

    def runs_with_deaths(self, experiment: str) -> Exceptions:
        rows = select(self.runs, experiment, run_seq=1)
        count = int((rows["deaths"] > 0).sum())
        return Exceptions(count, count, len(rows))

    def spare_agents(self) -> Share:
        """A group's solutions are not independent: it counts surely if all have spare agents."""
        rows = pd.concat([select(self.runs, name, solved=True) for name in ("exp2", "exp3")])
        spare = (rows["agents"] > rows["n"]).groupby([rows[c] for c in ("experiment", "n", "seed")])
        note = f"{spare.sum().sum():,} of {len(rows):,} solutions"
        return Share(int(spare.all().sum()), int(spare.any().sum()), spare.ngroups, note)

    def failures(self, small: bool) -> Share:
        """Runs without random moves that found no solution."""
        rows = select(self.runs, "no_random", variant="none" if small else "none_large", run_seq=1)
        failed = int((~rows["solved"]).sum())
        note = f"{failed:,} of {len(rows):,} runs at N = {span(rows['n'])}"
        return Share(failed, failed, len(rows), note)

    def rescue(self) -> Resampled:
        """How much more often small boards are solved with random moves than without."""
        return self.gain_in_solved(*(self.curve("no_random", 1, v) for v in ("some", "none")))

    def gain_in_solved(self, *curves: Curve) -> Resampled:
        """The share that the first curve's runs solved, less that of the second's."""
        first, second = (
            curve.spent_and_solved[1, used].mean(axis=0)
            for curve, used in zip(curves, _common_points(list(curves)), strict=True)
        )
        return Resampled(Bounds(first - second, first - second))

    def slope(self, experiment: str, variant: str) -> Resampled:
        (cost,), weights, note = _align([self.curve(experiment, 1, variant)], fewest=2)
        return Resampled(cost.slope(weights), note)

    def slope_trend(self, variant: str) -> Resampled:
        """The slope against N of Table 2's four slopes."""
        names = list(PAPER["best_sum"])
        slopes = Bounds.stack([self.slope(name, variant).bounds for name in names])
        curves = [self.curve(name, 1, variant) for name in names]
        sizes = np.array([curve.rows["n"].mean() for curve in curves])
        if np.ptp(sizes) == 0:
            raise NoRuns("the four experiments ran on one board size")
        return Resampled(slopes.slope(sizes), _budget_note(curves))

    def best_sum_rise(self) -> Resampled:
        first, *_, last = PAPER["best_sum"]
        small, large = ([self.curve(name, 1, v) for v in SWEPT] for name in (first, last))
        for curve in [*small, *large]:
            _common_points([curve], fewest=2)
        rise = lowest_sum(large, SWEPT.values()) - lowest_sum(small, SWEPT.values())
        return Resampled(rise, _budget_note([*small, *large]))

    def largest_solved(self) -> Share:
        rows = select(self.runs, "large", n=PAPER["largest"]["n"], run_seq=1)
        solved = int(rows["solved"].sum())
        return Share(solved, solved, len(rows), f"{solved:,} of {len(rows):,} runs")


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
    curves: list[Curve], statistic: str = "expected", fewest: int = 1
) -> tuple[list[Bounds], NDArray, str]:
    """A statistic of each curve on their common points, those points, and what to say of it."""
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


def _bootstrap(top: Key, bottom: Key) -> str:
    return "paired bootstrap" if top[0] == bottom[0] else "bootstrap"
