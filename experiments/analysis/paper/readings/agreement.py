"""Which verdicts on the paper's claims hold under all the readings that remain?"""

from collections.abc import Iterator

import pandas as pd

from experiments.analysis.paper.claims.catalogue import CLAIMS
from experiments.analysis.paper.claims.study import Study
from experiments.analysis.paper.claims.verdicts import (
    DIRECTION_ONLY,
    NOT_REPLICATED,
    REPLICATED,
    judge,
)
from experiments.analysis.paper.claims.wording import SIGNS, signed
from experiments.analysis.paper.readings.inquiry import Inquiry
from experiments.analysis.paper.readings.rules import CONTROL
from experiments.analysis.paper.readings.timings import Timing, work
from experiments.analysis.render.document import Block
from experiments.analysis.render.tables import Table
from experiments.analysis.render.text import escape_markdown, listing

# A row that is a mean of runs keeps their ratios of costs and of spreads, but not how many of them
# had agents to spare.
_JUDGED = [claim for claim in CLAIMS if claim.comparisons and claim.id != "spare-agents"]


def verdicts(inquiry: Inquiry) -> pd.DataFrame:
    """The verdicts of the control by effort, and of each remaining reading by its own timing."""
    timings = {at: Timing() for at, reading in enumerate(inquiry.readings) if not reading.rules}
    timings |= {at: inquiry.timings[at] for at in inquiry.not_ruled_out.index}
    judged = []
    for at, timing in timings.items():
        runs = inquiry.readings[at].runs
        if timing != Timing():
            runs = runs.assign(effort=work(runs) @ timing.prices())
        table = judge(Study(runs), _JUDGED, predict=False)
        judged.append(
            table[table["kind"] != "comparison"].assign(reading=inquiry.readings[at].name)
        )
    return pd.concat(judged) if judged else pd.DataFrame()


def compare(judged: pd.DataFrame, groups: dict[str, list[str]]) -> Iterator[Block]:
    """For each named group of readings, where they agree; then a table of every claim."""
    statements = judged.drop_duplicates("id").set_index("id")["claim"]
    grid = judged.pivot(index="id", columns="reading", values="verdict").loc[statements.index]
    is_claim = ~grid.index.str.startswith("observation")
    names = statements.where(is_claim, grid.index.str.replace("observation-", "Observation "))
    shown = pd.DataFrame({"The paper says": names})
    if CONTROL in grid:
        shown[CONTROL.capitalize()] = [signed(verdict) for verdict in grid[CONTROL]]
    for group, readings in groups.items():
        shown[group] = grid[readings].apply(_tally, axis="columns")
        yield f"**{group}:**"
        yield "\n".join(_agreements(grid.loc[is_claim, readings], statements))
    key = ", ".join(signed(verdict) for verdict in SIGNS if grid.eq(verdict).any(axis=None))
    note = f"{key}. A claim is also inconclusive where it lacks runs."
    yield Table("Each claim across the readings", shown, note)


def _tally(verdicts: pd.Series) -> str:
    return ", ".join(f"{count} {SIGNS[name]}" for name, count in verdicts.value_counts().items())


def _agreements(grid: pd.DataFrame, statements: pd.Series) -> Iterator[str]:
    there, absent = grid.isin([REPLICATED, DIRECTION_ONLY]), grid == NOT_REPLICATED
    ever_there, ever_absent = there.any(axis="columns"), absent.any(axis="columns")
    kinds = {
        "The effect is there under all": there.all(axis="columns"),
        "It fails under some and is there under none": ever_absent & ~ever_there,
        "The readings contradict each other": ever_absent & ever_there,
    }
    for kind, which in kinds.items():
        if which.any():
            quoted = [f"“{statement}”" for statement in statements[grid.index[which]]]
            yield escape_markdown(f"- {kind}: {listing(quoted)}.")
