"""The quantities that the claims are about. Each raises NoRuns if the runs are too few.

The study comes last among the arguments, so that a claim can give the others in advance.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import stats

from experiments.analysis.paper import clock
from experiments.analysis.paper.paper_values import PAPER, Setting
from experiments.analysis.paper.study import Study
from experiments.analysis.runs import NoRuns
from experiments.analysis.stats.bootstrap import Bounds
from experiments.analysis.stats.censored import expected_cost
from experiments.analysis.stats.curves import lowest_sum
from experiments.analysis.stats.estimate import Estimate
from experiments.analysis.text import span

FEWEST_PER_POINT = 3
FEWEST_RUNS = 10  # on each side; with fewer, two samples differ by chance too often
STUCK_STEPS = 1000  # a run that a smaller budget stopped does not count as a failure
LOW_WEIGHT, HIGH_WEIGHT = 65, 155  # the middles of the two halves of Table 2's range

Boards = tuple[float, float]  # (low, high) stands for the boards with low < N ≤ high
EVERY_BOARD = (0, math.inf)


@dataclass(frozen=True)
class Resampled:
    """A bootstrapped statistic. Each end of its interval takes the bound that widens it."""

    bounds: Bounds
    note: str = ""
    test = "bootstrap"

    def value(self) -> tuple[float, float]:
        """The least and the most that the estimate can be."""
        return float(self.bounds.least[0]), float(self.bounds.most[0])

    def interval(self) -> tuple[float, float]:
        return self.bounds.interval()

    def p_below(self, limit: float) -> float:
        return (1 + int((self.bounds.most[1:] >= limit).sum())) / len(self.bounds.most)

    def p_above(self, limit: float) -> float:
        return (1 + int((self.bounds.least[1:] <= limit).sum())) / len(self.bounds.least)


@dataclass(frozen=True)
class Share:
    """A share of `trials` independent groups. At least `surely` count, and at most `possibly`."""

    surely: int
    possibly: int
    trials: int
    note: str = ""
    test = "exact binomial"

    def value(self) -> tuple[float, float]:
        return self.surely / self.trials, self.possibly / self.trials

    def interval(self) -> tuple[float, float]:
        low = stats.binomtest(self.surely, self.trials).proportion_ci().low
        return low, stats.binomtest(self.possibly, self.trials).proportion_ci().high

    def p_below(self, limit: float) -> float:
        return float(stats.binom.cdf(self.possibly, self.trials, limit))

    def p_above(self, limit: float) -> float:
        return float(stats.binom.sf(self.surely - 1, self.trials, limit))


Evidence = Resampled | Share


def cost_ratio(
    top: Setting, bottom: Setting, study: Study, boards: Boards = EVERY_BOARD
) -> Resampled:
    """Measure the ratio of two costs, as a geometric mean so that each board counts alike."""
    (first, second), n, note = _align(study, [top, bottom], boards=boards)
    wins = f"below 1 on {(first.most[:, 0] < second.least[:, 0]).sum()} of {len(n)} boards"
    notes = filter(None, [wins if len(n) > 1 else "", note])
    return Resampled(first.geometric_mean() / second.geometric_mean(), "; ".join(notes))


def ratio_of_means(top: Setting, bottom: Setting, study: Study) -> Resampled:
    """Measure the ratio of the means over N, as the paper does. The largest boards dominate it."""
    (first, second), _, note = _align(study, [top, bottom])
    return Resampled(first.mean() / second.mean(), note)


def ratio_by_board(top: Setting, bottom: Setting, study: Study) -> pd.DataFrame:
    (first, second), n, _ = _align(study, [top, bottom])
    ratios = first / second
    return pd.DataFrame(vars(ratios[at].estimate()) | {"n": size} for at, size in enumerate(n))


def scatter_ratio(top: Setting, bottom: Setting, study: Study) -> Resampled:
    """Measure the ratio of the standard deviations of cost, as a geometric mean over the boards."""
    (first, second), _, note = _align(study, [top, bottom], "scatter")
    return Resampled(first.geometric_mean() / second.geometric_mean(), note)


def relative_scatter_ratio(top: Setting, bottom: Setting, study: Study) -> Resampled:
    """Measure the ratio of the coefficients of variation (standard deviation over mean cost)."""
    scatter, cost = scatter_ratio(top, bottom, study), cost_ratio(top, bottom, study)
    return Resampled(scatter.bounds / cost.bounds, scatter.note)


def ratio_change(top: Setting, bottom: Setting, study: Study) -> Resampled:
    """The cost ratio on the larger half of the boards, over the same on the smaller half."""
    (first, second), n, note = _align(study, [top, bottom], fewest=2)
    halves = n <= np.median(n), n > np.median(n)
    small, large = (first[half].geometric_mean() / second[half].geometric_mean() for half in halves)
    return Resampled(large / small, note)


def crossover(top: Setting, bottom: Setting, study: Study) -> Resampled:
    """Find the N that best divides the boards where `top` is slower from those where it is faster.

    It lies between two of the boards, or beyond them all.
    """
    (first, second), n, note = _align(study, [top, bottom], fewest=2)
    ratios, edges = first / second, np.r_[0, n, np.inf]
    logs = np.log(np.clip([ratios.least, ratios.most], 1e-9, 1e9))
    earliest, latest = np.pad(logs, [(0, 0), (1, 0), (0, 0)]).cumsum(axis=1).argmax(axis=1)
    return Resampled(Bounds(edges[earliest], edges[latest + 1]), note)


def line_ratio(sweeps: Sequence[Setting], study: Study) -> Resampled:
    """Fit a line to a sweep, and divide its value at HIGH_WEIGHT by that at LOW_WEIGHT.

    This measures the slope without a unit of time. The lines of several sweeps are averaged.
    """
    aligned = [_align(study, [sweep], fewest=2) for sweep in sweeps]
    high, low = (
        Bounds.stack([cost.line_at(weights, at) for (cost,), weights, _ in aligned]).mean()
        for at in (HIGH_WEIGHT, LOW_WEIGHT)
    )
    return Resampled(high / low, _budget_note(study, sweeps))


def line_ratio_change(small: list[Setting], large: list[Setting], study: Study) -> Resampled:
    change = line_ratio(large, study).bounds / line_ratio(small, study).bounds
    return Resampled(change, _budget_note(study, small + large))


def best_sum_ratio(small: list[Setting], large: list[Setting], study: Study) -> Resampled:
    """The cheapest Least-P + Coop-P on the small board, over that on the large one."""
    for sweep in small + large:
        _common_points(study, [sweep], fewest=2)
    on_small, on_large = (lowest_sum([*map(study.curve, sweeps)]) for sweeps in (small, large))
    return Resampled(on_small / on_large, _budget_note(study, small + large))


def deaths_per_row(setting: Setting, study: Study) -> Resampled:
    (deaths,), _, note = _align(study, [setting], "deaths_per_row")
    return Resampled(deaths.mean(), note)


def runs_with_deaths(setting: Setting, study: Study) -> Share:
    rows = study.rows(setting)
    count = int((rows["deaths"] > 0).sum())
    return Share(count, count, len(rows), f"{count:,} of {len(rows):,} runs")


def spare_agents(settings: Sequence[Setting], study: Study) -> Share:
    """Measure the share of groups whose solutions have more agents than rows.

    A group's solutions are not independent, so groups are counted. One counts surely if all its
    solutions have spare agents, and possibly if any has.
    """
    rows = pd.concat([study.rows(setting) for setting in settings]).query("solved")
    if rows.empty or "batch" in rows:  # a mean of runs does not say how many had agents to spare
        raise NoRuns("no single run found a solution")
    spare = (rows["agents"] > rows["n"]).groupby([rows[c] for c in ("experiment", "n", "seed")])
    note = f"{spare.sum().sum():,} of {len(rows):,} solutions"
    return Share(int(spare.all().sum()), int(spare.any().sum()), spare.ngroups, note)


def stuck(setting: Setting, study: Study) -> Share:
    """Measure the share of runs that are stuck. One that a small budget stopped only may be."""
    rows = study.rows(setting)
    unsolved = rows[~rows["solved"]]
    surely = int((unsolved["steps"] >= STUCK_STEPS).sum())
    note = f"{len(unsolved):,} of {len(rows):,} runs at N = {span(rows['n'])}"
    return Share(surely, len(unsolved), len(rows), note)


def solved(setting: Setting, study: Study) -> Share:
    failed = stuck(setting, study)
    runs, found = failed.trials, failed.trials - failed.possibly
    return Share(found, runs - failed.surely, runs, f"{found:,} of {runs:,} runs")


def seconds_on_largest_board(study: Study) -> Estimate:
    """The expected runtime of the paper's largest board, in its seconds."""
    rows = study.rows(Setting("large", n=PAPER["largest"]["n"]))
    return expected_cost(rows["effort"], rows["solved"]).scaled(clock.seconds_per_effort())


def gain_in_solved(first: Setting, second: Setting, study: Study) -> Resampled:
    """Measure the share of runs solved under the first setting, minus that under the second."""
    common, curves = _common_points(study, [first, second]), map(study.curve, (first, second))
    more, fewer = (c.means(c.rows["solved"])[0, np.isin(c.x, common)].mean(0) for c in curves)
    return Resampled(Bounds(more - fewer, more - fewer))


def _common_points(
    study: Study, settings: list[Setting], fewest: int = 1, boards: Boards = EVERY_BOARD
) -> NDArray:
    """Return the points at which every setting has enough runs, and all of those runs began."""
    curves = [study.curve(setting) for setting in settings]
    usable = [c.x[c.all_began & (c.runs >= FEWEST_PER_POINT)] for c in curves]
    common = _within(reduce(np.intersect1d, usable), boards)
    if (
        len(common) < fewest
        or min(c.runs[np.isin(c.x, common)].sum() for c in curves) < FEWEST_RUNS
    ):
        stalled = not all(curve.all_began.all() for curve in curves)
        raise NoRuns("too few groups got this far within the budget" if stalled else "too few runs")
    return common


def _align(
    study: Study,
    settings: list[Setting],
    statistic: str = "expected",
    fewest: int = 1,
    boards: Boards = EVERY_BOARD,
) -> tuple[list[Bounds], NDArray, str]:
    """Return each setting's statistic at their common points, those points, and a note."""
    used, curves = _common_points(study, settings, fewest, boards), [*map(study.curve, settings)]
    values = [getattr(curve, statistic)[np.isin(curve.x, used)] for curve in curves]
    every = _within(reduce(np.union1d, [curve.x for curve in curves]), boards)
    left_out = f"{len(every) - len(used)} more left out, where some runs are missing or never began"
    notes = [left_out if len(used) < len(every) else "", _budget_note(study, settings)]
    return values, used, "; ".join(filter(None, notes))


def _within(x: NDArray, boards: Boards) -> NDArray:
    return x if boards == EVERY_BOARD else x[(boards[0] < x) & (x <= boards[1])]


def _budget_note(study: Study, settings: Sequence[Setting]) -> str:
    every = [study.curve(setting).rows for setting in settings]
    hits = sum(int((rows["reached"] & ~rows["solved"]).sum()) for rows in every)
    return f"{hits:,} of {sum(map(len, every)):,} runs hit the budget" if hits else ""
