"""Two checks on the method: does it find a known reading, and does it predict an unseen table?"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from experiments.analysis.paper.readings.lines import TABLES, lines, printed_numbers, without_clock
from experiments.analysis.paper.readings.pools import FEWEST_REPEATS, Pool
from experiments.analysis.paper.readings.rules import Reading
from experiments.analysis.paper.readings.scoring import (
    ALPHA,
    PAPERS,
    Scores,
    compare,
    credible,
    timed,
)
from experiments.analysis.paper.readings.timings import PRICES
from experiments.analysis.runs import NoRuns

FOLDS = 4


def recover(readings: Sequence[Reading], folds: int) -> pd.DataFrame:
    """A row for each synthetic paper: which reading made it, and what the method made of it.

    A paper is made of runs that are first taken out of every pool. Its clocks are random, and its
    timing is a random one with each price changed by up to √2, so it is not among those tried.
    """
    readings = [reading for reading in readings if _can_spare_a_paper(reading)]
    if len(readings) < 2:
        raise NoRuns("it takes two readings with runs to spare, to tell one from the other")
    rng, trials = np.random.default_rng(0), []
    for fold in range(folds):
        split = {pool: pool.split(fold) for r in readings for pool in r.pools.values()}
        papers = {}
        for index, reading in enumerate(readings):
            prices = rng.choice(PRICES) * 2 ** rng.uniform(-0.5, 0.5, PRICES.shape[1])
            printed = {
                table: work[0] @ prices * 10 ** rng.uniform(-8, -6)
                for table, pool in reading.pools.items()
                if (work := split[pool][0]) is not None
            }
            if len(printed) == len(TABLES):
                papers[index] = printed
        if papers:
            observed = {table: np.array([p[table] for p in papers.values()]) for table in TABLES}
            rest = [{table: split[pool][1] for table, pool in r.pools.items()} for r in readings]
            for index, scores in zip(papers, Scores.of(rest, observed, PAPERS // 2), strict=True):
                trials.append({"fold": fold, **_trial(readings, index, scores)})
    if not trials:
        raise NoRuns("every synthetic paper had a run that did not finish")
    return pd.DataFrame(trials)


def _can_spare_a_paper(reading: Reading) -> bool:
    samples = [sample for pool in reading.pools.values() for sample in pool.samples]
    spare = all(s.finished.shape[1] - s.draws >= FEWEST_REPEATS for s in samples)
    return reading.is_whole and spare


def _trial(readings: Sequence[Reading], true: int, scores: Scores) -> dict[str, object]:
    weights, fit = scores.weights().sum(axis=1), scores.fit()
    kept = credible(weights)
    return {
        "true": readings[true].name,
        "likeliest": readings[int(weights.argmax())].name,
        "true_is_credible": kept[true],
        "credible": kept.sum(),
        "readings": len(readings),
        "true_p": fit[true],
        "best_p": fit.max(),
        "ruled_out": (fit < ALPHA).sum(),
    }


@dataclass(frozen=True)
class Prediction:
    table: str
    p: float  # how often a predicted table is as far out as the printed one
    numbers: pd.DataFrame


def predict(readings: Sequence[Reading], scores: Scores, table: str) -> Prediction:
    """One table, from readings and timings weighed by the other two. Only its clock is its own."""
    weights = scores.only(set(TABLES) - {table}).weights()
    weights[[not reading.is_whole for reading in readings]] = 0
    finish = np.array([r.pools[table].chance_to_finish if r.is_whole else 0 for r in readings])
    printable = weights * finish[:, None]
    if not printable.any():
        raise NoRuns(f"no reading that has runs of all three tables finishes {TABLES[table]}")
    rng = np.random.default_rng(0)
    counts = rng.multinomial(PAPERS, printable.ravel() / printable.sum()).reshape(weights.shape)
    drawn = [
        _papers(reading.pools[table], by_timing, rng)
        for reading, by_timing in zip(readings, counts, strict=True)
        if by_timing.any()
    ]
    papers, printed = np.concatenate(drawn), without_clock(table, printed_numbers(table))
    likeliest = readings[printable.sum(axis=1).argmax()].pools[table]
    _, p = compare(papers[None, :, 1:], printed[None, 1:], likeliest.freedom)
    finishing = printable.sum() / weights.sum()
    return Prediction(table, float(p.item() * finishing), against_print(table, papers))


def _papers(pool: Pool, by_timing: NDArray, rng: np.random.Generator) -> NDArray:
    papers = timed(pool, pool.simulate(PAPERS, rng), PRICES[by_timing > 0])
    timing = np.repeat(np.arange(len(papers)), by_timing[by_timing > 0])
    return papers[timing, np.arange(len(timing))]


def against_print(table: str, papers: NDArray) -> pd.DataFrame:
    """Each printed number, the middle 95% of the papers' in its units, and its distance in SDs."""
    printed, means = printed_numbers(table), len(lines(table))
    sloped = [line for line in lines(table) if line.slope is not None]
    ends = np.quantile(papers, [0.025, 0.975], axis=0)
    clock = np.exp(np.log(printed[:means]).mean())
    seconds = [np.exp(ends[:, :means]) * clock, ends[:, means:] * [ln.seconds for ln in sloped]]
    low, high = np.concatenate(seconds, axis=1)
    return pd.DataFrame(
        {
            "table": TABLES[table],
            "line": [line.name for line in (*lines(table), *sloped)],
            "number": ["mean"] * means + ["slope"] * len(sloped),
            "paper": printed,
            "low": low,
            "high": high,
            "sds": (without_clock(table, printed) - papers.mean(axis=0)) / papers.std(axis=0),
        }
    )
