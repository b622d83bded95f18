"""Compare readings with the paper under every timing: which are ruled out, why, and how firmly."""

import math
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pandas as pd

from experiments.analysis.paper.paper_values import TABLE_NAMES, TABLES
from experiments.analysis.paper.readings import checks
from experiments.analysis.paper.readings.rules import CONTROL, describe, find_readings
from experiments.analysis.paper.readings.scoring import ALPHA, Scores, paper_numbers
from experiments.analysis.paper.readings.timings import TIMINGS, Timing, work
from experiments.analysis.paper.study import Study
from experiments.analysis.paper.verdicts import judge
from experiments.analysis.runs import NoRuns

MISFIT, STALLS, DEATHS = "misfit", "does not finish", "agents die"
UNTESTED, REMAINS = "not fully tested", "remains"


class ReadingComparison:
    """Scores every reading that some runs hold.

    `table` has a row for each of `readings`; docs/readings.md explains its columns.
    """

    def __init__(self, runs: pd.DataFrame) -> None:
        self.readings = find_readings(runs)
        self.is_scored = any(reading.pools for reading in self.readings)
        self.trials, self.widest_gap = pd.DataFrame(), math.inf
        with suppress(NoRuns):
            self.trials = checks.recover(self.readings, checks.FOLDS)
            self.widest_gap = checks.widest_gap(self.trials["true_gap"])
        # The paper as printed, and then with each of its tables reversed in turn.
        papers = {table: np.tile(paper_numbers(table), (1 + len(TABLES), 1)) for table in TABLES}
        for index, table in enumerate(TABLES, start=1):
            papers[table][index] = checks.reversed_numbers(table)
        self.scores, *self._reversed = Scores.of([r.pools for r in self.readings], papers)
        self.timings = self._best_timings()
        self.table = self._tabulate(self.scores).assign(timing=[*map(str, self.timings)])

    def controls(self) -> pd.DataFrame:
        """Repeat the scoring on each half of our runs, and with each table reversed in turn."""
        scores = {"As printed": self.scores}
        printed = {table: paper_numbers(table)[None] for table in TABLES}
        for which, name in enumerate(("One half of our runs", "The other half")):
            halves = {pool: pool.half(which) for r in self.readings for pool in r.pools.values()}
            pools = [
                {table: halves[pool] for table, pool in r.pools.items()} for r in self.readings
            ]
            (scores[name],) = Scores.of(pools, printed)
        for name, each in zip(TABLE_NAMES.values(), self._reversed, strict=True):
            scores[f"{name} reversed"] = each
        rows = {name: self._findings(self._tabulate(each)) for name, each in scores.items()}
        return pd.DataFrame.from_dict(rows, orient="index")

    def verdicts(self) -> pd.DataFrame:
        """Judge the claims under each reading that remains, with its timing in place of effort.

        If none remains, they are judged under every reading that was tried.
        """
        remaining, judged = self.table.index[self.table["status"] == REMAINS], []
        for at in remaining if len(remaining) else self.table.index:
            reading, timing = self.readings[at], self.timings[at]
            runs = reading.runs
            if timing != Timing():
                runs = runs.assign(effort=work(runs) @ timing.prices())
            table = judge(Study(runs), predict=False).assign(timing=str(timing))
            table.insert(0, "reading", reading.name)
            judged.append(table)
        return pd.concat(judged, ignore_index=True)

    def _findings(self, table: pd.DataFrame) -> dict[str, object]:
        likeliest = table[table["credible"]].sort_values("share", ascending=False)
        rules = [self.readings[at].rules for at in likeliest.index]
        shared = frozenset.intersection(*rules) if rules else None
        return {
            "remain": (table["status"] == REMAINS).sum(),
            "ours": next(iter(table.loc[table["reading"] == CONTROL, "status"]), ""),
            "likeliest": len(likeliest),
            "first": next(iter(likeliest["reading"]), ""),
            "shared": describe(shared) if shared else "",
        }

    def _best_timings(self) -> list[Timing]:
        """For each reading, the likeliest of the timings that fit, or of all if none does."""
        fits = self.scores.joint_p() >= ALPHA
        allowed = fits | ~fits.any(axis=1, keepdims=True)
        best = np.where(allowed, np.nansum(self.scores.log_likelihood, axis=1), -np.inf).argmax(1)
        pairs = zip(self.readings, best, strict=True)
        return [TIMINGS[at] if reading.has_all_tables else Timing() for reading, at in pairs]

    def _tabulate(self, scores: Scores) -> pd.DataFrame:
        readings = self.readings
        chances = [{t: pool.chance_to_finish for t, pool in r.pools.items()} for r in readings]
        finish = pd.DataFrame(chances, columns=list(TABLES), dtype=float)
        no_deaths = np.array([reading.chance_of_no_deaths for reading in readings])
        # A misfit is the firmer cause, so it is named if the tables that do finish show one.
        stalls = (finish < ALPHA).to_numpy()
        finishing = replace(scores, p=np.where(stalls[..., None], np.nan, scores.p))
        causes = {
            MISFIT: finishing.fit() < ALPHA,
            STALLS: stalls.any(axis=1),
            DEATHS: no_deaths < ALPHA,
            UNTESTED: finish.isna().any(axis=1),
        }
        status = np.select(list(causes.values()), list(causes), REMAINS)
        pools = [reading.pools.values() for reading in readings]
        return pd.DataFrame(
            {
                "reading": [reading.name for reading in readings],
                "settings": [reading.settings for reading in readings],
                "status": status,
                **{f"p_{table}": scores.only([table]).fit() for table in TABLES},
                "p": scores.fit(),
                "p_by_effort": scores.joint_p()[:, TIMINGS.index(Timing())],
                "repeats": [min((pool.repeats for pool in own), default=0) for own in pools],
                "share": scores.weights().sum(axis=1),
                "credible": (status == REMAINS) & (scores.gaps() <= self.widest_gap),
                **finish.add_prefix("finish_"),
                "no_deaths": no_deaths,
                "overrun": [
                    pd.Series([p.overrun for p in own], dtype=float).max() for own in pools
                ],
            }
        )
