"""Every reading against the real paper: which are ruled out, and why."""

from dataclasses import replace

import numpy as np
import pandas as pd

from experiments.analysis.paper.readings.lines import TABLES, printed_numbers
from experiments.analysis.paper.readings.rules import Reading, find_readings
from experiments.analysis.paper.readings.scoring import ALPHA, Scores, credible
from experiments.analysis.paper.readings.timings import TIMINGS, Timing

MISFIT, STALLS, DEATHS = "misfit", "does not finish", "agents die"
UNTESTED, REMAINS = "not fully tested", "remains"


class Inquiry:
    """`table` has a row for each of `readings`; docs/readings.md explains its columns."""

    def __init__(self, runs: pd.DataFrame) -> None:
        self.readings = find_readings(runs)
        printed = {table: printed_numbers(table)[None] for table in TABLES}
        (self.scores,) = Scores.of([reading.pools for reading in self.readings], printed)
        self.timings = [
            TIMINGS[best] if reading.is_whole else Timing()
            for reading, best in zip(self.readings, _best_timings(self.scores), strict=True)
        ]
        self.table = _tabulate(self.readings, self.scores).assign(timing=[*map(str, self.timings)])

    @property
    def remaining(self) -> pd.DataFrame:
        """The rows of the readings that the paper does not rule out, the likeliest first."""
        return self.table[self.table["status"] == REMAINS].sort_values("share", ascending=False)

    @property
    def likeliest(self) -> pd.DataFrame:
        """Those of them that the paper cannot tell apart."""
        return self.remaining[self.remaining["credible"]]

    @property
    def not_ruled_out(self) -> pd.DataFrame:
        """Those that remain or, if none does, the readings that lack the runs of some table."""
        untested = self.table[self.table["status"] == UNTESTED]
        return self.remaining if len(self.remaining) else untested


def _best_timings(scores: Scores) -> list[int]:
    """For each reading, the likeliest of the timings that fit, or of all if none does."""
    fits = scores.joint_p() >= ALPHA
    allowed = fits | ~fits.any(axis=1, keepdims=True)
    return np.where(allowed, np.nansum(scores.log_likelihood, axis=1), -np.inf).argmax(1).tolist()


def _tabulate(readings: list[Reading], scores: Scores) -> pd.DataFrame:
    chances = [{t: pool.chance_to_finish for t, pool in r.pools.items()} for r in readings]
    finish = pd.DataFrame(chances, columns=list(TABLES), dtype=float)
    share = scores.weights().sum(axis=1)
    table = pd.DataFrame(
        {
            "reading": [reading.name for reading in readings],
            "settings": [reading.settings for reading in readings],
            "status": REMAINS,
            **{f"p_{table}": scores.only([table]).fit() for table in TABLES},
            "p": scores.fit(),
            "p_by_effort": scores.joint_p()[:, TIMINGS.index(Timing())],
            "repeats": [min((p.repeats for p in r.pools.values()), default=0) for r in readings],
            "share": share,
            "credible": credible(share),
            **finish.add_prefix("finish_"),
            "no_deaths": [reading.chance_of_no_deaths for reading in readings],
        }
    )
    # A misfit is the firmer cause, so it is named if the tables that do finish show one.
    stalls = (finish < ALPHA).to_numpy()
    finishing = replace(scores, p=np.where(stalls[..., None], np.nan, scores.p))
    causes = {
        MISFIT: finishing.fit() < ALPHA,
        STALLS: stalls.any(axis=1),
        DEATHS: table["no_deaths"] < ALPHA,
        UNTESTED: finish.isna().any(axis=1),
    }
    return table.assign(status=np.select(list(causes.values()), list(causes), REMAINS))
