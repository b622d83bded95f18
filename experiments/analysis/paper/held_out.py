"""Held-out evidence: statements of the paper that had no part in the choice of a reading.

docs/readings.md has the rules, which were fixed before the search.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from experiments.analysis.paper import claims, clock, measures
from experiments.analysis.paper.paper_values import PAPER, TABLE1, TABLE2, Setting
from experiments.analysis.paper.study import FewRuns, SimulatedPapers, Study
from experiments.analysis.paper.verdicts import NOT_REPLICATED, REPLICATED, verdict_on
from experiments.analysis.runs import NoRuns
from experiments.analysis.stats.bootstrap import Bounds, slope_weights
from experiments.analysis.stats.curves import lowest_sum
from experiments.analysis.stats.estimate import Estimate, number, rounded
from experiments.analysis.tables import Table

FIGURE8_BOARDS = np.arange(100, 601, 10)
LARGEST_SECONDS = claims.Rule(tuple(PAPER["largest"]["seconds"]), (100, 1000))
SOMETIMES_STUCK = claims.Rule((0.02, 0.9), (0.02, 0.9))
OFTEN = 0.1  # of the pairs of row-mates
_WORDS = {True: "yes", False: "no", None: "cannot tell"}


class Finding(NamedTuple):
    evidence: str
    paper: str
    ours: str
    agrees: bool | None


def table(study: Study, sharing: float | None) -> Table:
    """Tabulate the evidence that the runs cover. `sharing` is the share of row-mates on a cell."""
    found: list[Finding] = []
    tests: list[Callable[[Study], Iterator[Finding]]]
    tests = [_best_sums, _steep_lines, _crossover, _largest_board, _stuck, _order_of_deaths]
    for test in tests:
        try:
            found += list(test(study))
        except NoRuns:
            continue
    if sharing is not None:
        evidence = "Pairs of row-mates on one cell, N = 200"
        found.append(Finding(evidence, "often", f"{sharing:.0%}", sharing > OFTEN))
    if not found:
        raise NoRuns("these runs cover none of the evidence")
    rows = [(*finding[:3], _WORDS[finding.agrees]) for finding in found]
    frame = pd.DataFrame(rows, columns=["Evidence", "The paper", "Ours", "Agrees?"])
    return Table("Evidence that the search did not use", frame)


def _predicted(evidence: str, paper: float, reruns: Bounds) -> Finding:
    """Check whether the paper's value lies within 95% of the values in our simulated papers."""
    low, high = reruns.interval()
    ours = f"{number(reruns.least[0])}; from so few runs, {number(low)} to {number(high)}"
    return Finding(evidence, number(paper, 7), ours, low <= paper <= high)


def _agrees(rule: claims.Rule, low: float, high: float) -> bool | None:
    return {REPLICATED: True, NOT_REPLICATED: False}.get(verdict_on(rule, low, high))


def _best_sums(study: Study) -> Iterator[Finding]:
    rerun = SimulatedPapers(study)
    for experiment, best in PAPER["best_sum"].items():
        sweeps = [row.setting for row in TABLE2 if row.setting.experiment == experiment]
        reruns = lowest_sum([*map(rerun.curve, sweeps)])
        yield _predicted(f"Best Least-P + Coop-P, N = {sweeps[0].n:,}", best, reruns)


def _steep_lines(study: Study) -> Iterator[Finding]:
    for row in (row for row in TABLE1 if not row.has_possible_line):
        few = FewRuns(study.rows(Setting("exp3c", row.setting.run_seq)), "n", row.repeats)
        if not (np.array_equal(few.x, FIGURE8_BOARDS) and np.isfinite(few.expected.most).all()):
            raise NoRuns("some boards of Figure 8 have no known cost")
        slopes = slope_weights(few.x) @ few.expected.least * clock.seconds_per_effort()
        evidence = f"Slope for {row.name}, if fitted to N = 100–600"
        yield _predicted(evidence, row.line.slope, Bounds(slopes, slopes))


def _crossover(study: Study) -> Iterator[Finding]:
    found = measures.crossover(*claims.settings("2.1", "1.1"), study)
    low, high = found.interval()
    evidence, ours = "The N from which 2 agents a row beat 1", f"{number(low)} to {number(high)}"
    yield Finding(evidence, str(claims.LONG_BEYOND), ours, _agrees(claims.NEAR_200, low, high))


def _largest_board(study: Study) -> Iterator[Finding]:
    time = measures.seconds_on_largest_board(study)
    evidence, agrees = "Seconds for 1,500 queens", _agrees(LARGEST_SECONDS, time.low, time.high)
    yield Finding(evidence, "a few hundred", time.shown(rounded), agrees)


def _stuck(study: Study) -> Iterator[Finding]:
    found = measures.stuck(claims.NO_RANDOM, study)
    agrees = _agrees(SOMETIMES_STUCK, *found.interval())
    yield Finding("Stuck without random moves", "sometimes", found.note, agrees)


def _order_of_deaths(study: Study) -> Iterator[Finding]:
    three = [row.setting for row in TABLE1 if row.setting.row_num == 3]
    first, second, third = (measures.deaths_per_row(each, study).bounds for each in three)
    ends = [(second / other).interval() for other in (first, third)]
    each = [_agrees(claims.below(1), *interval) for interval in ends]
    deaths = [Estimate(float(own.least[0])).shown(rounded) for own in (first, second, third)]
    evidence = "Deaths for each row in RunSeq 1, 2 and 3, with 3 agents a row"
    agrees: bool | None = None  # unless one ratio disagrees, or both agree
    if False in each:
        agrees = False
    elif all(each):
        agrees = True
    yield Finding(evidence, "many, a few, many", ", ".join(deaths), agrees)
