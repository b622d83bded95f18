"""The joint test of many readings, and the checks of that test."""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from experiments.analysis.paper import design
from experiments.analysis.paper.paper_values import TABLES
from experiments.analysis.paper.readings import checks
from experiments.analysis.paper.readings.joint import JointTest
from experiments.analysis.paper.readings.rules import Reading, describe_briefly
from experiments.analysis.paper.readings.scoring import ALPHA, Scores, paper_numbers
from experiments.analysis.runs import NoRuns

FITS, REJECTED, STALLS, UNTESTED = "fits", "rejected", "does not finish", "not fully tested"


def scored(readings: Sequence[Reading]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Apply the joint test to each reading, and return two tables.

    The first has a row for each reading, the best first, indexed by its place in `readings`. The
    second has a row for each reading and each of its `JointTest.summaries`.
    """
    rows, summaries = [], [pd.DataFrame(columns=["reading", "summary"])]
    for reading in readings:
        row: dict[str, object] = {"reading": reading.brief_name}
        row |= {"name": design.name_of(dict(reading.rules))}
        row |= {"rules": describe_briefly(reading.rules), "threshold": reading.threshold}
        row |= {"settings": reading.settings, "tables": " ".join(reading.pools)}
        try:
            test = JointTest(reading.pools)
        except NoRuns:
            rows.append(row | {"whole": False, "status": STALLS, "p": 0, "worst_miss": math.nan})
            continue
        causes = {
            STALLS: test.chance_to_finish < ALPHA,
            REJECTED: test.p < ALPHA,
            UNTESTED: not reading.has_all_tables,
        }
        status = next((status for status, holds in causes.items() if holds), FITS)
        rows.append(
            row
            | {"whole": len(test.tables) == len(TABLES), "status": status, "p": test.p}
            | {"worst_miss": test.worst_miss, "effort_per_second": test.effort_per_second}
            | {"chance_to_finish": test.chance_to_finish}
        )
        own = test.summaries().rename_axis("summary").reset_index()
        summaries.append(own.assign(reading=reading.brief_name))
    ranked = pd.DataFrame(rows).sort_values(["whole", "p"], ascending=False, kind="stable")
    return ranked, pd.concat(summaries, ignore_index=True)


def p_with_any_timing(readings: Sequence[Reading]) -> NDArray:
    """Return each reading's p in the lenient check: a clock for each table, and the best timing."""
    printed = {table: paper_numbers(table)[None] for table in TABLES}
    (scores,) = Scores.of([reading.pools for reading in readings], printed)
    return scores.fit()


def p_if_reversed(reading: Reading, table: str) -> float:
    """A negative control: the joint test of a paper in which one table says the opposite."""
    printed = {name: paper_numbers(name) for name in TABLES}
    return JointTest(reading.pools, printed | {table: checks.reversed_numbers(table)}).p


def p_of_own_papers(readings: Sequence[Reading]) -> NDArray:
    """A positive control: papers made of a reading's own runs, each tested against the others.

    Of several readings that share the runs of Table 2, only one is used.
    """
    whole = [reading for reading in readings if checks.can_spare_a_paper(reading)]
    found = []
    for reading in {reading.pools["table2"]: reading for reading in whole}.values():
        for fold in range(checks.FOLDS):
            split = {table: pool.split(fold) for table, pool in reading.pools.items()}
            paper = {t: work[0, :, 0] for t, (work, _) in split.items() if work is not None}
            rest = {table: pool for table, (_, pool) in split.items()}
            if len(paper) == len(TABLES) and all(pool.chance_to_finish for pool in rest.values()):
                found.append(JointTest(rest, paper).p)
    return np.array(found)
