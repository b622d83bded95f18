"""How well each reading, under each timing, explains a paper: a synthetic likelihood and a test."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Self

import numpy as np
from numpy.typing import NDArray
from scipy.special import gammaln, logsumexp

from experiments.analysis.paper.paper_values import TABLES
from experiments.analysis.paper.readings.pools import Pool
from experiments.analysis.paper.readings.timings import PRICES

PAPERS = 2000  # simulated for each table, reading and timing
ALPHA = 0.01


def paper_numbers(table: str) -> NDArray:
    """Return the paper's means for a table, and then the slopes that are possible, in seconds."""
    slopes = [row.line.slope for row in TABLES[table] if row.has_possible_line]
    return np.array([row.seconds for row in TABLES[table]] + slopes)


def without_clock(table: str, numbers: NDArray) -> NDArray:
    """Make a table's numbers (the last axis) independent of the speed of the machine.

    Each mean becomes the logarithm of its ratio to the geometric mean of all. Each slope is divided
    by its own mean.
    """
    means, slopes = np.split(numbers, [len(TABLES[table])], axis=-1)
    sloped = [row.has_possible_line for row in TABLES[table]]
    logs = np.log(means)
    return np.concatenate([logs - logs.mean(-1, keepdims=True), slopes / means[..., sloped]], -1)


def timed(pool: Pool, papers: NDArray, prices: NDArray) -> NDArray:
    """Apply timings to simulated papers. Returns timings × papers × numbers, without a clock.

    Resampling k repeats gives (k - 1) / k of the true variance, about a mean that is itself off by
    1 / k of it. The papers are spread out to make up for both.
    """
    numbers = without_clock(pool.table, np.tensordot(prices, papers.T, 1).mT)
    centre = numbers.mean(axis=1, keepdims=True)
    return centre + (numbers - centre) * np.sqrt((pool.repeats + 1) / (pool.repeats - 1))


def compare(simulated: NDArray, observed: NDArray, freedom: float) -> tuple[NDArray, NDArray]:
    """The log density and p-value of each observed row, in each set of simulated rows.

    The density is Student's, about the set's mean and with its covariance, with `freedom` degrees
    of freedom. The p-value is the share of the set that lies as far from that mean, once
    its distances are scattered as Student's are. So it keeps the shape of the set.
    """
    _, papers, size = simulated.shape
    centre = simulated.mean(axis=1, keepdims=True)
    spread = (simulated - centre).mT
    floor = 1e-14 * np.eye(size)  # for a line that has only one finished run
    root = np.linalg.cholesky(spread @ spread.mT / (papers - 1) + floor)
    whiten = np.linalg.inv(root)
    own, theirs = (np.square(whiten @ at).sum(axis=1) for at in (spread, (observed - centre).mT))
    own = np.sort(own * _student_scales(freedom, papers))
    further = papers - np.array([*map(np.searchsorted, own, theirs)])
    peak = gammaln((freedom + size) / 2) - gammaln(freedom / 2) - size / 2 * np.log(freedom * np.pi)
    peak -= np.log(np.diagonal(root, axis1=1, axis2=2)).sum(axis=1, keepdims=True)
    log_density = peak - (freedom + size) / 2 * np.log1p(theirs / freedom)
    return log_density.T, ((further + 1) / (papers + 1)).T


@cache
def _student_scales(freedom: float, papers: int) -> NDArray:
    return freedom / np.random.default_rng(0).chisquare(freedom, papers)


def score_table(pool: Pool, observed: NDArray, papers: int) -> tuple[NDArray, NDArray]:
    """The log likelihood and p-value of each observed paper (a row) under each timing.

    The paper has a time for every run, so a simulated one with an unfinished run adds nothing
    to the likelihood or to the p-value, so a budget can only count against a reading.
    """
    finish = pool.chance_to_finish
    if finish == 0:
        shape = (len(observed), len(PRICES))
        return np.full(shape, -np.inf), np.zeros(shape)
    simulated = np.asfortranarray(pool.simulate(papers, np.random.default_rng(0)))
    # The centred logarithms add up to zero, so the first says nothing new.
    seen = without_clock(pool.table, observed)[:, 1:]
    compared = [
        compare(timed(pool, simulated, prices)[..., 1:], seen, pool.freedom)
        for prices in np.array_split(PRICES, len(PRICES) // 8)  # a few fit in the CPU's cache
    ]
    log_density, p = np.concatenate(compared, axis=-1)
    return log_density + np.log(finish), p * finish


@dataclass(frozen=True)
class Scores:
    """One paper's scores, as readings × tables × timings; NaN for a table that was not run."""

    log_likelihood: NDArray
    p: NDArray

    @classmethod
    def of(
        cls,
        readings: Sequence[Mapping[str, Pool]],
        observed: Mapping[str, NDArray],
        papers: int = PAPERS,
    ) -> list[Self]:
        """Score several papers at once. `observed` has a row for each, in each table."""
        count = len(next(iter(observed.values())))
        both = np.full((2, count, len(readings), len(TABLES), len(PRICES)), np.nan)
        pools = {pool for reading in readings for pool in reading.values()}
        scored = {pool: score_table(pool, observed[pool.table], papers) for pool in pools}
        for index, reading in enumerate(readings):
            for table, pool in reading.items():
                both[:, :, index, list(TABLES).index(table)] = scored[pool]
        return [cls(*both[:, paper]) for paper in range(count)]

    def only(self, tables: Iterable[str]) -> Self:
        columns = [list(TABLES).index(table) for table in tables]
        return type(self)(self.log_likelihood[:, columns], self.p[:, columns])

    def joint_p(self) -> NDArray:
        """Readings × timings: the least p of the tables, with Šidák's correction."""
        tested = np.maximum((~np.isnan(self.p)).sum(axis=1), 1)
        return 1 - (1 - np.fmin.reduce(self.p, axis=1)) ** tested

    def fit(self) -> NDArray:
        """Each reading's p-value, under the one timing that suits it best."""
        return self.joint_p().max(axis=1)

    def weights(self) -> NDArray:
        """Readings × timings: their shares of the likelihood, which needs every table."""
        total = np.nan_to_num(self.log_likelihood.sum(axis=1), nan=-np.inf, neginf=-np.inf)
        return np.exp(total - logsumexp(total) if np.isfinite(total).any() else total)

    def gaps(self) -> NDArray:
        """For each reading, the logarithm of how many times likelier the likeliest one is."""
        share = self.weights().sum(axis=1)
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where(share > 0, np.log(share.max() / share), np.inf)
