"""The joint test: could one program, on one clock, have given all the paper's values at once?"""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from experiments.analysis.paper import clock
from experiments.analysis.paper.paper_values import TABLE_NAMES, TABLES, PaperRow
from experiments.analysis.paper.readings.pools import Pool
from experiments.analysis.paper.readings.scoring import paper_numbers
from experiments.analysis.runs import NoRuns

PAPERS = 4000  # simulated for each reading
FALL = "Table 2: the mean saving from 10 more of a weight, in %"
GROWTH = "Table 2: N = 1,000 ÷ N = 300"
LEAST_OVER_COOP = "Table 3: mostly Least-P ÷ mostly Coop-P"
BETWEEN_TABLES = "N = 700: Table 3 ÷ Table 2"


@dataclass(frozen=True)
class Numbers:
    """The times and slopes of some papers, real or simulated. An array has a row for each paper."""

    rows: list[PaperRow]
    log_times: NDArray  # a column for each of `rows`
    slopes: NDArray  # over their row's time; a column for each row that has a possible line

    @staticmethod
    def of(table: str, numbers: NDArray) -> "Numbers":
        """Build from a table's mean times followed by its slopes, in any unit of time."""
        times, slopes = np.split(np.atleast_2d(numbers), [len(TABLES[table])], axis=1)
        sloped = [row.has_possible_line for row in TABLES[table]]
        return Numbers(TABLES[table], np.log(times), slopes / times[:, sloped])

    @staticmethod
    def joined(tables: list["Numbers"]) -> "Numbers":
        times, slopes = (np.hstack([vars(t)[at] for t in tables]) for at in ("log_times", "slopes"))
        return Numbers([row for table in tables for row in table.rows], times, slopes)

    def without_clock(self) -> NDArray:
        """Each time over the geometric mean of all, as a logarithm, and then the slopes."""
        return np.hstack([self.log_times - self.log_times.mean(1, keepdims=True), self.slopes])

    def summaries(self) -> dict[str, NDArray]:
        """Return statistics that combine several values, and so show a misfit that those share."""

        def time(table: str, **setting: object) -> NDArray:
            alike = [setting.items() <= row.setting._asdict().items() for row in self.rows]
            chosen = np.array(alike) & [row in TABLES[table] for row in self.rows]
            return np.exp(self.log_times[:, chosen].mean(axis=1))

        has2, has3 = (TABLES[table][0] in self.rows for table in ("table2", "table3"))
        found = {}
        if has2:
            of_table2 = [row in TABLES["table2"] for row in self.rows if row.has_possible_line]
            found[FALL] = -10 * 100 * self.slopes[:, of_table2].mean(axis=1)
            found[GROWTH] = time("table2", n=1000) / time("table2", n=300)
        if has3:
            least, coop = (time("table3", variant=f"mostly_{each}") for each in ("least", "coop"))
            found[LEAST_OVER_COOP] = least / coop
        if has2 and has3:
            found[BETWEEN_TABLES] = time("table3", n=700) / time("table2", n=700)
        return found


class JointTest:
    """Tests a paper against one reading, on the tables that the reading's `pools` cover.

    `observed` holds the paper's values by table. By default they are the real paper's.

    Raises NoRuns if no table is left in which all the runs of a paper could finish.
    """

    def __init__(
        self, pools: Mapping[str, Pool], observed: Mapping[str, NDArray] | None = None
    ) -> None:
        self.chance_to_finish = float(np.prod([pool.chance_to_finish for pool in pools.values()]))
        self.tables = [table for table, pool in pools.items() if pool.chance_to_finish]
        if not self.tables:
            raise NoRuns("these runs cover no whole table, or do not finish")
        observed = observed or {table: paper_numbers(table) for table in self.tables}
        self.paper = Numbers.joined([Numbers.of(table, observed[table]) for table in self.tables])
        means, papers = zip(*(_simulated(pools[table]) for table in self.tables), strict=True)
        self.expected, self.simulated = Numbers.joined([*means]), Numbers.joined([*papers])
        rate, misses = clock.fit(np.exp(self.expected.log_times), np.exp(self.paper.log_times))
        self.effort_per_second, self.worst_miss = float(rate[0]), float(clock.worst_miss(misses)[0])

    @cached_property
    def p(self) -> float:
        """The share of simulated papers that finish, and lie as far from their mean as this one.

        The distance is Mahalanobis'. The centred times add up to zero, so the first is left out.
        """
        simulated, paper = (each.without_clock()[:, 1:] for each in (self.simulated, self.paper))
        gaps = np.vstack([paper, simulated]) - simulated.mean(axis=0)
        covariance = np.cov(simulated.T) + 1e-14 * np.eye(paper.size)  # a number may never vary
        distances = (gaps * np.linalg.solve(covariance, gaps.T).T).sum(axis=1)
        return float((distances >= distances[0]).mean() * self.chance_to_finish)

    @cached_property
    def own_worst_misses(self) -> NDArray:
        """The worst miss of each simulated paper, which shows how large a miss chance can cause."""
        times = (np.exp(each.log_times) for each in (self.expected, self.simulated))
        return clock.worst_miss(clock.fit(*times)[1])

    def numbers(self) -> pd.DataFrame:
        """Tabulate the paper's values, ours and the 95% prediction. Slopes are over their time."""
        rows, times = self.paper.rows, len(self.paper.rows)
        rows = rows + [row for row in rows if row.has_possible_line]
        simulated, paper = self.simulated.without_clock(), self.paper.without_clock()[0]
        ends = np.quantile(simulated, [0.025, 0.975], axis=0)
        values = np.vstack([paper, self.expected.without_clock(), ends])
        values[:, :times] = np.exp(values[:, :times] + self.paper.log_times.mean())
        table_of = {row: name for table, name in TABLE_NAMES.items() for row in TABLES[table]}
        return pd.DataFrame(values.T, columns=["paper", "ours", "low", "high"]).assign(
            table=[table_of[row] for row in rows],
            line=[row.name for row in rows],
            number=["time"] * times + ["slope"] * (len(rows) - times),
            sds=(paper - simulated.mean(axis=0)) / simulated.std(axis=0).clip(1e-12),
        )

    def summaries(self) -> pd.DataFrame:
        """Tabulate each of `Numbers.summaries`, with its 95% prediction and a two-sided p-value."""
        paper, ours, rows = self.paper.summaries(), self.expected.summaries(), {}
        for name, values in self.simulated.summaries().items():
            tail = min((values <= paper[name]).sum(), (values >= paper[name]).sum())
            p = min(2 * (tail + 1) / (len(values) + 1), 1)
            rows[name] = [paper[name][0], ours[name][0], *np.quantile(values, [0.025, 0.975]), p]
        return pd.DataFrame.from_dict(rows, "index", columns=["paper", "ours", "low", "high", "p"])


def pools_of(runs: pd.DataFrame) -> dict[str, Pool]:
    """Return a pool for each table that one reading's runs cover, whichever solver made them."""
    batch = runs["batch"].fillna(1) if "batch" in runs else 1
    # The joint test uses only effort, so the other counts may be zero.
    runs = runs.assign(batch=batch, moves=0, least_searches=0, coop_searches=0)
    pools = {}
    for table in TABLES:
        with suppress(NoRuns):
            pools[table] = Pool.of(table, runs)
    return pools


@lru_cache(maxsize=16)  # many readings share Tables 2 and 3
def _simulated(pool: Pool) -> tuple[Numbers, Numbers]:
    """A table's expected numbers, and those of papers with as few runs as the real one.

    Our own runs are few too. So the papers are spread out for the error in our mean, and scattered
    as Student's t is for the error in our variance.
    """
    rng = np.random.default_rng(list(TABLES).index(pool.table))
    efforts = pool.simulate(PAPERS, rng)[..., 0]
    papers = Numbers.of(pool.table, efforts)
    widths = np.column_stack(
        [
            np.sqrt((sample.repeats + sample.draws) / (sample.repeats - 1))
            * np.sqrt(sample.freedom / rng.chisquare(sample.freedom, PAPERS))
            for sample in pool.samples
        ]
    )

    def widened(numbers: NDArray, by: NDArray) -> NDArray:
        return numbers.mean(axis=0) + (numbers - numbers.mean(axis=0)) * by

    sloped = [row.has_possible_line for row in papers.rows]
    times, slopes = widened(papers.log_times, widths), widened(papers.slopes, widths[:, sloped])
    return Numbers.of(pool.table, efforts.mean(axis=0)), Numbers(papers.rows, times, slopes)
