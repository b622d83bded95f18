"""Checks of the method: recover a known reading, predict an unseen table, and reverse a table."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from experiments.analysis.paper.paper_values import TABLE_NAMES, TABLES
from experiments.analysis.paper.readings.pools import FEWEST_REPEATS, Pool
from experiments.analysis.paper.readings.rules import Reading
from experiments.analysis.paper.readings.scoring import (
    ALPHA,
    PAPERS,
    Scores,
    paper_numbers,
    timed,
    without_clock,
)
from experiments.analysis.paper.readings.timings import PRICES
from experiments.analysis.runs import NoRuns

FOLDS = 4
COVERAGE = 0.95


def recover(readings: Sequence[Reading], folds: int) -> pd.DataFrame:
    """Make synthetic papers from known readings, and test whether the method finds those again.

    The result has a row for each paper. A reading is credible if its gap in log likelihood to the
    best one is within the `widest_gap` of the other folds.
    """
    readings = [reading for reading in readings if can_spare_a_paper(reading)]
    if len(readings) < 2:
        raise NoRuns("this check needs two readings with enough runs to set a paper's aside")
    rng = np.random.default_rng(0)
    trials = [(fold, *trial) for fold in range(folds) for trial in _trials(readings, fold, rng)]
    if len({fold for fold, _, _ in trials}) < 2:
        raise NoRuns("too many synthetic papers had a run that did not finish")
    true_gaps = pd.Series([s.gaps()[true] for _, true, s in trials], [fold for fold, *_ in trials])
    rows = []
    for fold, true, scores in trials:
        gaps, fit = scores.gaps(), scores.fit()
        credible = gaps <= widest_gap(true_gaps.drop(fold))
        names = {"true": readings[true].name, "likeliest": readings[gaps.argmin()].name}
        rows.append(
            {"fold": fold, **names, "true_is_credible": credible[true], "credible": credible.sum()}
            | {"readings": len(readings), "true_p": fit[true], "best_p": fit.max()}
            | {"ruled_out": (fit < ALPHA).sum(), "true_gap": gaps[true]}
        )
    return pd.DataFrame(rows)


def widest_gap(true_gaps: pd.Series) -> float:
    """Return the gap in log likelihood that the true reading stays within in 95% of the papers."""
    return float(np.quantile(true_gaps, COVERAGE, method="higher"))


def can_spare_a_paper(reading: Reading) -> bool:
    """Whether it has all three tables, and enough runs left once those of one paper are removed."""
    samples = [sample for pool in reading.pools.values() for sample in pool.samples]
    spare = all(s.finished.shape[1] - s.draws >= FEWEST_REPEATS for s in samples)
    return reading.has_all_tables and spare


def _trials(
    readings: Sequence[Reading], fold: int, rng: np.random.Generator
) -> list[tuple[int, Scores]]:
    """Make a paper from each reading, and score it. Its runs are first taken out of every pool.

    Its timing is a random one with each price changed by up to √2, so it is not among those tried.
    """
    split = {pool: pool.split(fold) for reading in readings for pool in reading.pools.values()}
    papers = {}
    for index, reading in enumerate(readings):
        prices = rng.choice(PRICES) * 2 ** rng.uniform(-0.5, 0.5, PRICES.shape[1])
        works = {table: split[pool][0] for table, pool in reading.pools.items()}
        printed = {table: work[0] @ prices for table, work in works.items() if work is not None}
        if len(printed) == len(TABLES):
            papers[index] = printed
    if not papers:
        return []
    observed = {table: np.array([paper[table] for paper in papers.values()]) for table in TABLES}
    rest = [{table: split[pool][1] for table, pool in r.pools.items()} for r in readings]
    return list(zip(papers, Scores.of(rest, observed, PAPERS // 2), strict=True))


def reversed_numbers(table: str) -> NDArray:
    """Return a table's values changed to the opposite finding, which no reading should fit."""
    means, slopes = np.split(paper_numbers(table), [len(TABLES[table])])
    if table == "table2":  # larger weights are slower
        return np.r_[means, -slopes]
    if table == "table3":  # Least-P and Coop-P change places
        return means.reshape(-1, 3)[:, ::-1].ravel()
    return np.r_[means[::-1], slopes * (means[::-1] / means)[: len(slopes)]]  # selection does harm


def predict(readings: Sequence[Reading], scores: Scores, table: str) -> pd.DataFrame:
    """Predict one table, weighting readings and timings by how well they fit the other two.

    Only the clock is taken from the table itself.
    """
    finish = np.array(
        [r.pools[table].chance_to_finish if r.has_all_tables else 0 for r in readings]
    )
    weights = scores.only(set(TABLES) - {table}).weights() * finish[:, None]
    if not weights.any():
        raise NoRuns(f"no reading that has runs of all three tables finishes {TABLE_NAMES[table]}")
    rng = np.random.default_rng(0)
    counts = rng.multinomial(PAPERS, weights.ravel() / weights.sum()).reshape(weights.shape)
    drawn = [
        _papers(reading.pools[table], by_timing, rng)
        for reading, by_timing in zip(readings, counts, strict=True)
        if by_timing.any()
    ]
    return compare_with_paper(table, np.concatenate(drawn))


def _papers(pool: Pool, by_timing: NDArray, rng: np.random.Generator) -> NDArray:
    papers = timed(pool, pool.simulate(PAPERS, rng), PRICES[by_timing > 0])
    timing = np.repeat(np.arange(len(papers)), by_timing[by_timing > 0])
    return papers[timing, np.arange(len(timing))]


def compare_with_paper(table: str, papers: NDArray) -> pd.DataFrame:
    """Tabulate each of the paper's values, its 95% range in `papers`, and its distance in SDs."""
    printed, means = paper_numbers(table), len(TABLES[table])
    sloped = [row for row in TABLES[table] if row.has_possible_line]
    ends = np.quantile(papers, [0.025, 0.975], axis=0)
    clock = np.exp(np.log(printed[:means]).mean())
    seconds = [np.exp(ends[:, :means]) * clock, ends[:, means:] * [row.seconds for row in sloped]]
    low, high = np.concatenate(seconds, axis=1)
    return pd.DataFrame(
        {
            "table": TABLE_NAMES[table],
            "line": [row.name for row in (*TABLES[table], *sloped)],
            "number": ["mean"] * means + ["slope"] * len(sloped),
            **{"paper": printed, "low": low, "high": high},
            "sds": (without_clock(table, printed) - papers.mean(axis=0)) / papers.std(axis=0),
            "inside": (low <= printed) & (printed <= high),
        }
    )
