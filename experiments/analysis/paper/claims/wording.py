"""Verdicts as a reader sees them: tables and sentences, all computed from the judged claims."""

import pandas as pd

from experiments.analysis.paper.claims.verdicts import (
    INCONCLUSIVE,
    NOT_REPLICATED,
    OBSERVATION_TOPIC,
    REPLICATED,
    count,
)
from experiments.analysis.render.tables import Table
from experiments.analysis.render.text import escape_markdown, number

SIGNS = {REPLICATED: "✓", NOT_REPLICATED: "✗", INCONCLUSIVE: "?"}


def signed(verdict: str) -> str:
    return f"{SIGNS[verdict]} {verdict}"


def split(verdicts: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The three Observations, and the single claims."""
    whole = verdicts["topic"] == OBSERVATION_TOPIC
    return verdicts[whole], verdicts[~whole]


def observations_table(verdicts: pd.DataFrame) -> Table:
    observations, _ = split(verdicts)
    rows = [
        (f"{index}. {row.claim}", signed(row.verdict), row.ours)
        for index, row in enumerate(observations.itertuples(), start=1)
    ]
    columns = ["Observation", "Verdict", "Its parts"]
    note = "An Observation is replicated if all of its parts are, and not if any one is not."
    return Table("The paper's three Observations", pd.DataFrame(rows, columns=columns), note)


def topics_table(verdicts: pd.DataFrame) -> Table:
    _, claims = split(verdicts)
    counts = claims.groupby("topic", sort=False)["verdict"].agg(count)
    return Table("All claims", counts.rename_axis("Topic").reset_index(name="Verdicts"))


def claims_table(claims: pd.DataFrame) -> Table:
    """The claims of one topic, each with its evidence."""
    rows = [
        {
            "Claim": row.claim + _part_of(row.observation),
            "Verdict": signed(row.verdict),
            "Paper": row.paper,
            "Ours [95% interval]": row.ours,
            "Quantity and rule": f"{row.quantity}; {row.rule}",
            "Test": _test(row.test, row.verdict, row.holm_for, row.holm_against, row.note),
        }
        for row in claims.itertuples()
    ]
    return Table("", pd.DataFrame(rows))


def bullets(claims: pd.DataFrame) -> str:
    """A Markdown list of claims, with our value beside the paper's."""
    lines = [
        f"{row.claim}. {row.quantity[0].upper()}{row.quantity[1:]}: {row.ours}; paper: {row.paper}."
        if row.test != "none"
        else f"{row.claim}: {row.note}."
        for row in claims.itertuples()
    ]
    return "\n".join(f"- {escape_markdown(line)}" for line in lines)


def _part_of(observation: int) -> str:
    return "" if pd.isna(observation) else f" (Obs. {observation})"


def _test(test: str, verdict: str, holm_for: float, holm_against: float, note: str) -> str:
    if test == "none":
        return note
    p = holm_for if verdict == REPLICATED else min(holm_for, holm_against)
    shown = "p < 0.001" if p < 0.001 else f"p = {number(p, 2)}"
    return "; ".join(filter(None, [f"{test}, {shown}", note]))
