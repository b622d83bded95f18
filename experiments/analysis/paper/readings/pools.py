"""The runs of each reading, sorted into the paper's tables, and the papers simulated from them."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from experiments.analysis.paper.paper_values import SWEPT, TABLES, PaperRow
from experiments.analysis.paper.readings.timings import COUNTS, PRICES, work
from experiments.analysis.runs import NoRuns
from experiments.analysis.stats.bootstrap import slope_weights

FEWEST_REPEATS = 3
_COLUMNS = [
    *("experiment", "variant", "run_seq", "repeat", "seed", "batch", "solved"),
    *COUNTS,
    *SWEPT.values(),
]


@dataclass(frozen=True)
class Sample:
    """The runs behind one row of a table."""

    row: PaperRow
    x: NDArray  # its points
    work: NDArray  # points × repeats × kinds of work
    finished: NDArray  # points × repeats: whether every RunSeq was solved
    draws: int  # the repeats at each point that make up the paper's number of runs

    @property
    def repeats(self) -> int:
        return self.finished.shape[1]

    @cached_property
    def freedom(self) -> float:
        """The degrees of freedom of its mean's variance, by Satterthwaite's rule.

        A run's spread is taken to be proportional to its point's mean effort.
        """
        variances = self.work[..., 0].mean(axis=1) ** 2 + 1
        return (self.repeats - 1) * variances.sum() ** 2 / (variances @ variances)

    def numbers(self, chosen: NDArray) -> tuple[NDArray, NDArray | None]:
        """Return the mean and slope of each kind of work. `chosen` is papers × points × draws."""
        at_points = self.work[np.arange(len(self.x))[:, None], chosen].mean(axis=-2)
        slope = slope_weights(self.x) @ at_points if self.row.has_possible_line else None
        return at_points.mean(axis=-2), slope

    def draw(self, papers: int, rng: np.random.Generator) -> NDArray:
        """Choose finished repeats at random, as an array of papers × points × draws."""
        return np.stack(
            [rng.choice(np.flatnonzero(at), (papers, self.draws)) for at in self.finished], axis=1
        )

    def part(self, repeats: NDArray) -> Self:
        return replace(self, work=self.work[:, repeats], finished=self.finished[:, repeats])


@dataclass(frozen=True, eq=False)
class Pool:
    """The runs behind one table. Its numbers are arrays of papers × numbers × kinds of work."""

    table: str
    samples: list[Sample]

    @classmethod
    def of(cls, table: str, runs: pd.DataFrame) -> Self:
        """Collect the runs of a table. Raises NoRuns unless they cover all of it."""
        if "coop_searches" not in runs or runs["coop_searches"].isna().any():
            raise NoRuns("a timing needs counts that only the solver alife_mean records")
        runs = runs[_COLUMNS]  # selecting rows is slow with all sixty
        return cls(table, [_sample(row, runs) for row in TABLES[table]])

    @property
    def repeats(self) -> int:
        return min(sample.repeats for sample in self.samples)

    @cached_property
    def freedom(self) -> float:
        """The degrees of freedom of the row that has the fewest."""
        return min(sample.freedom for sample in self.samples)

    @property
    def chance_to_finish(self) -> float:
        """The probability that all the runs of one paper finish within the budget."""
        firsts = [sample for sample in self.samples if sample.row.setting.run_seq == 1]
        return float(np.prod([np.prod(s.finished.mean(axis=1) ** s.draws) for s in firsts]))

    @property
    def overrun(self) -> float:
        """How many times too slow an unfinished row already is, on the clock of a finished one.

        This is under the timing that makes it smallest, and a larger budget could only raise it.
        """
        done = np.array([sample.finished.all() for sample in self.samples])
        if done.all() or not done.any():
            return np.nan
        seconds = np.array([[sample.row.seconds] for sample in self.samples])
        looks = np.stack([sample.work.mean(axis=(0, 1)) for sample in self.samples]) @ PRICES.T
        pace = seconds / np.maximum(looks, 1)
        return float((pace[done].max(axis=0) / pace[~done].min(axis=0)).min())

    def simulate(self, papers: int, rng: np.random.Generator) -> NDArray:
        """Simulate papers with the real one's sample sizes, from the runs that finished."""
        chosen: list[NDArray] = []
        for sample in self.samples:  # a later RunSeq is the same groups again
            chosen.append(
                sample.draw(papers, rng) if sample.row.setting.run_seq == 1 else chosen[-1]
            )
        return self._numbers(chosen)

    def split(self, fold: int) -> tuple[NDArray | None, Self]:
        """Take out the runs of one paper, and return its numbers and a pool of the other runs.

        The numbers are None if one of its runs did not finish.
        """
        taken, rest = [], []
        for sample in self.samples:
            repeats = np.roll(np.arange(sample.finished.shape[1]), -fold * sample.draws)
            taken.append(repeats[: sample.draws])
            rest.append(sample.part(repeats[sample.draws :]))
        pairs = list(zip(self.samples, taken, strict=True))
        paper = self._numbers([np.tile(at, (1, len(sample.x), 1)) for sample, at in pairs])
        finished = all(sample.finished[:, at].all() for sample, at in pairs)
        return paper if finished else None, replace(self, samples=rest)

    def half(self, which: int) -> Self:
        """Return a pool of every other repeat, or of all of them if that would leave too few."""
        if self.repeats < 2 * FEWEST_REPEATS:
            return self
        halves = [s.part(np.arange(which, s.finished.shape[1], 2)) for s in self.samples]
        return replace(self, samples=halves)

    def _numbers(self, chosen: list[NDArray]) -> NDArray:
        means, slopes = zip(*map(Sample.numbers, self.samples, chosen), strict=True)
        return np.stack([*means, *(slope for slope in slopes if slope is not None)], axis=1)


def _sample(row: PaperRow, runs: pd.DataFrame) -> Sample:
    setting, axis, paper_runs = row.setting, row.setting.axis, row.repeats * len(row.grid)
    runs = runs[(runs["experiment"] == setting.experiment) & (runs["variant"] == setting.variant)]
    runs = runs if setting.n is None else runs[runs["n"] == setting.n]
    rows = runs.assign(finished=runs.groupby([axis, "seed"])["solved"].transform("all"))
    rows = rows[rows["run_seq"] == setting.run_seq].sort_values([axis, "repeat"], kind="stable")
    counts = rows.groupby(axis).size()
    x = counts.index.to_numpy(float)
    if rows.empty or counts.min() < FEWEST_REPEATS or not _represents(x, row.grid):
        raise NoRuns(f"too few runs of {row.name}")
    draws = paper_runs / len(x) / rows["batch"].max()
    if not draws.is_integer():
        raise NoRuns(f"the batches of {row.name} do not add up to the paper's {paper_runs} runs")
    rows = rows.groupby(axis).head(counts.min())  # an interrupted command leaves points uneven
    shape = (len(x), counts.min())
    finished = rows["finished"].to_numpy().reshape(shape)
    return Sample(row, x, work(rows).reshape(*shape, -1), finished, int(draws))


def _represents(x: NDArray, grid: tuple[int, ...]) -> bool:
    """Whether the points are the middles of equal stretches of the paper's grid."""
    divides = len(x) >= min(len(grid), 2) and len(grid) % len(x) == 0
    return divides and np.array_equal(x, np.reshape(grid, (len(x), -1)).mean(axis=1))
