"""How well each reading, under each timing, explains a paper: a synthetic likelihood and a test."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray
from scipy.special import logsumexp

from experiments.analysis.paper.readings.lines import TABLES, without_clock
from experiments.analysis.paper.readings.pools import Pool
from experiments.analysis.paper.readings.timings import PRICES

PAPERS = 2000  # simulated for each table, reading and timing
ALPHA = 0.01
CREDIBLE = 0.95


def simulate(pool: Pool, prices: NDArray, papers: int, rng: np.random.Generator) -> NDArray:
    """Timings × papers × the table's numbers, without its clock.

    Resampling k repeats gives (k - 1) / k of the true variance, about a mean that is itself off by
    1 / k of it. The papers are spread out to make up for both.
    """
    numbers = without_clock(pool.table, np.tensordot(prices, pool.simulate(papers, rng), (1, 2)))
    centre = numbers.mean(axis=1, keepdims=True)
    return centre + (numbers - centre) * np.sqrt((pool.repeats + 1) / (pool.repeats - 1))


def compare(simulated: NDArray, observed: NDArray) -> tuple[NDArray, NDArray]:
    """The log density and p-value of each observed row, in each set of simulated rows.

    The density is the normal one with the set's mean and covariance. The p-value is the share of
    the set that lies as far from that mean, so it assumes no distribution.
    """
    papers = simulated.shape[1]
    centre = simulated.mean(axis=1, keepdims=True)
    spread = simulated - centre
    floor = 1e-14 * np.eye(spread.shape[-1])  # for a line that has only one finished run
    root = np.linalg.cholesky(spread.mT @ spread / (papers - 1) + floor)
    whiten = np.linalg.inv(root).mT
    own, theirs = (np.square(rows @ whiten).sum(axis=-1) for rows in (spread, observed - centre))
    log_volume = np.log(np.diagonal(root, axis1=1, axis2=2) * np.sqrt(2 * np.pi)).sum(axis=1)
    further = (own[:, None, :] >= theirs[:, :, None]).sum(axis=-1)
    return (-theirs / 2 - log_volume[:, None]).T, ((further + 1) / (papers + 1)).T


def score_table(pool: Pool, observed: NDArray, papers: int) -> tuple[NDArray, NDArray]:
    """The log likelihood and p-value of each observed paper (a row) under each timing.

    A simulated paper with a run that did not finish is unlike any that was printed. It adds nothing
    to the likelihood or to the p-value, so a budget can only count against a reading.
    """
    finish = pool.chance_to_finish
    if finish == 0:
        shape = (len(observed), len(PRICES))
        return np.full(shape, -np.inf), np.zeros(shape)
    simulated = simulate(pool, PRICES, papers, np.random.default_rng(0))
    # The centred logarithms add up to zero, so the first says nothing new.
    log_density, p = compare(simulated[..., 1:], without_clock(pool.table, observed)[:, 1:])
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
        return np.exp(total - logsumexp(total)) if np.isfinite(total).any() else 0 * self.p[:, 0]


def credible(weights: NDArray) -> NDArray:
    """The fewest readings that together hold 95% of the likelihood.

    >>> credible(np.array([0.06, 0.9, 0.04])).tolist()
    [True, True, False]
    """
    likelier = (weights * (weights > weights[:, None])).sum(axis=1)
    return (likelier < CREDIBLE) & (weights > 0)
