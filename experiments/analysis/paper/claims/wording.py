"""Verdicts as tables for a reader."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from experiments.analysis.paper.claims.verdicts import (
    BY_CONSTRUCTION,
    DEPENDS,
    DIRECTION_ONLY,
    INCONCLUSIVE,
    INSIDE,
    NOT_REPLICATED,
    OUTSIDE,
    REPLICATED,
    UNTESTABLE,
    count,
)
from experiments.analysis.render.document import Block
from experiments.analysis.render.tables import Table
from experiments.analysis.render.text import escape_markdown
from experiments.analysis.stats.estimate import number

SIGNS = {
    REPLICATED: "✓",
    DIRECTION_ONLY: "(✓)",
    DEPENDS: "±",
    INCONCLUSIVE: "?",
    NOT_REPLICATED: "✗",
    UNTESTABLE: "–",
    BY_CONSTRUCTION: "=",
}
_FIT_SIGNS = {INSIDE: "✓", OUTSIDE: "✗", INCONCLUSIVE: "?"}
EFFECT, FIT = "Is the effect there?", "Is the paper's number inside our prediction?"


def signed(verdict: str) -> str:
    return f"{SIGNS[verdict]} {verdict}"


def split(verdicts: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The three Observations, and the claims."""
    return verdicts[verdicts["kind"] == "observation"], verdicts[verdicts["kind"] == "claim"]


def comparisons(verdicts: pd.DataFrame) -> pd.DataFrame:
    """The rows that hold a measurement. A claim with one comparison is its own such row."""
    return verdicts[verdicts["label"] != ""]


def overview(verdicts: pd.DataFrame) -> Table:
    """Both answers for each claim."""
    rows = []
    for claim in split(verdicts)[1].itertuples():
        parts = verdicts[(verdicts["part_of"] == claim.id) & (verdicts["paper_fits"] != "")]
        fit = count(parts["paper_fits"]) or claim.paper_fits
        rows.append(
            {
                "Observation": claim.observation,
                "The paper says": claim.claim,
                EFFECT: signed(claim.verdict),
                FIT: f"{_FIT_SIGNS[claim.paper_fits]} {fit}" if fit else "no number to compare",
            }
        )
    return Table("", pd.DataFrame(rows))


def evidence_for(claim: Any, verdicts: pd.DataFrame) -> Iterator[Block]:
    """A claim's row of the verdicts in a sentence, and then its comparisons."""
    parts = comparisons(verdicts[(verdicts["id"] == claim.id) | (verdicts["part_of"] == claim.id)])
    text = f"**{escape_markdown(claim.claim)}:** {signed(claim.verdict)}"
    if len(parts) != 1 and claim.note:  # a lone comparison shows the note in its own row
        text += f" ({escape_markdown(claim.note)})"
    if parts.empty:
        yield f"{text}."
    else:
        yield f"{text}. We measure the {' and the '.join(parts['quantity'].unique())}."
        yield evidence_table(parts)


def evidence_table(rows: pd.DataFrame) -> Table:
    """Comparisons, each with its numbers, its rule and its test."""
    shown = pd.DataFrame(
        {
            "Comparison": row.label + (f" ({row.sense})" if row.sense else ""),
            "Paper": row.paper,
            "Ours [95% interval]": row.ours,
            "Effect": signed(row.verdict),
            "95% prediction": _prediction(row),
            "Rule and test": f"{row.rule}; {_test(row)}",
        }
        for row in rows.itertuples()
    )
    return Table("", shown.loc[:, ~shown.isin(["", "–"]).all()])


def _prediction(row: Any) -> str:
    if pd.isna(row.predicted_low):
        return "? too few of the paper's points were run" if row.paper_fits else ""
    interval = f"{number(row.predicted_low, 2)} to {number(row.predicted_high, 2)}"
    return f"{_FIT_SIGNS[row.paper_fits]} {row.paper_fits} {interval}"


def _test(row: Any) -> str:
    if row.test == "none":
        return str(row.note)
    deciding = {DIRECTION_ONLY: row.holm_direction, NOT_REPLICATED: row.holm_against}
    p = deciding.get(row.verdict, min(row.holm_for, row.holm_against))
    shown = "p < 0.001" if p < 0.001 else f"p = {number(p, 2)}"
    return "; ".join(filter(None, [f"{row.test}, {shown}", row.note]))
