"""Which verdicts on the paper's claims hold under all the readings that remain?"""

from collections.abc import Iterator

import pandas as pd

from experiments.analysis.paper.claims.catalogue import CLAIMS
from experiments.analysis.paper.claims.study import Study
from experiments.analysis.paper.claims.verdicts import INCONCLUSIVE, judge
from experiments.analysis.paper.claims.wording import SIGNS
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
        judged.append(table.assign(reading=inquiry.readings[at].name))
    return pd.concat(judged).set_index("reading").reset_index() if judged else pd.DataFrame()


def compare(judged: pd.DataFrame, remaining: list[str]) -> Iterator[Block]:
    """A sentence on where the remaining readings agree, and a table of every claim."""
    claims = judged[judged["kind"] != "comparison"]
    grid = claims.pivot(index="id", columns="reading", values="verdict").loc[claims["id"].unique()]
    statements = claims.drop_duplicates("id").set_index("id")["claim"]
    is_claim = ~grid.index.str.startswith("observation")
    names = statements.where(is_claim, grid.index.str.replace("observation-", "Observation "))
    shown = pd.DataFrame({"The paper says": names})
    if CONTROL in grid:
        shown[CONTROL.capitalize()] = [f"{SIGNS[verdict]} {verdict}" for verdict in grid[CONTROL]]
    if remaining:
        shown["Readings that remain"] = grid[remaining].apply(_tally, axis="columns")
        yield _sentence(grid.loc[is_claim, remaining], statements)
    note = "A claim is inconclusive where these runs are too few to decide it."
    yield Table("Each claim across the readings", shown, note)


def _tally(verdicts: pd.Series) -> str:
    return ", ".join(f"{SIGNS[name]} {name} ×{n}" for name, n in verdicts.value_counts().items())


def _sentence(grid: pd.DataFrame, statements: pd.Series) -> str:
    decided = grid.where(grid != INCONCLUSIVE)
    answers, by_all = decided.nunique(axis="columns"), decided.notna().all(axis="columns")
    alike = answers == 1
    text = (
        f"Of {len(grid)} claims, {(alike & by_all).sum()} get the same verdict under every reading "
        f"that remains, {(alike & ~by_all).sum()} get the same wherever they are decided, "
        f"{(answers == 0).sum()} are decided under none, and {(answers > 1).sum()} differ"
    )
    differing = [f"“{statement}”" for statement in statements[grid.index[answers > 1]]]
    return escape_markdown(f"{text}: {listing(differing)}." if differing else f"{text}.")
