"""Give each claim its verdict, and predict a range for each of the paper's ratios.

docs/replication.md explains the verdicts and the columns.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from experiments.analysis.paper.claims import (
    CLAIMS,
    OBSERVATIONS,
    Claim,
    Comparison,
    PaperRatio,
    Rule,
)
from experiments.analysis.paper.measures import Evidence
from experiments.analysis.paper.paper_values import PAPER
from experiments.analysis.paper.study import SimulatedPapers, Study
from experiments.analysis.runs import NoRuns
from experiments.analysis.stats.estimate import rounded
from experiments.analysis.tables import Table

REPLICATED = "replicated"
DIRECTION_ONLY = "direction only"
PARTLY = "partly replicated"
INCONCLUSIVE = "inconclusive"
NOT_REPLICATED = "not replicated"
UNTESTABLE = "cannot be tested"
BY_CONSTRUCTION = "true by construction"
SYMBOLS = {
    REPLICATED: "✓",
    DIRECTION_ONLY: "(✓)",
    PARTLY: "±",
    INCONCLUSIVE: "?",
    NOT_REPLICATED: "✗",
    UNTESTABLE: "–",
    BY_CONSTRUCTION: "=",
}
INSIDE, OUTSIDE = "inside", "outside"
COLUMNS = [
    *("id", "topic", "claim", "verdict", "quantity", "paper", "ours", "least", "most", "low"),
    *("high", "test", "rule", "p_for", "p_against", "holm_for", "holm_against", "observation"),
    *("note", "predicted_low", "predicted_high", "paper_fits", "paper_runs", "paper_value"),
    *("p_direction", "holm_direction", "kind", "part_of", "label", "sense"),
    *("like_paper", "like_paper_low", "like_paper_high"),
]
_TEXT = ["paper", "ours", "note", "paper_fits", "paper_runs", "part_of", "label", "sense"]

Row = dict[str, Any]  # of verdicts.csv


def judge(study: Study, claims: Sequence[Claim] = CLAIMS, predict: bool = True) -> pd.DataFrame:
    """Judge the claims, and return the rows of verdicts.csv.

    There is a row for each Observation and claim, and for each comparison of a claim with several.
    """
    rerun = SimulatedPapers(study) if predict else None
    rows = [row for claim in claims for row in _rows(claim, study, rerun)]
    observations = [_observation(index, rows) for index in OBSERVATIONS]
    table = pd.DataFrame([*observations, *rows], columns=COLUMNS)
    table[_TEXT] = table[_TEXT].astype(object).fillna("")
    for test in "for", "against", "direction":
        made = table[f"p_{test}"].dropna()
        table[f"holm_{test}"] = pd.Series(holm(made.to_numpy(float)), made.index)
    return table.astype({"observation": "Int64"})


def verdict_on(rule: Rule, low: float, high: float) -> str:
    """Return the verdict that a 95% interval gets under a rule.

    The order of the tests matters where `holds` and `allows` conflict: a single case then refutes
    a "never", and confirms a "sometimes".
    """
    if rule.counts_direction and rule.holds[1] <= high < 1:
        return DIRECTION_ONLY
    if low > rule.allows[1]:
        return NOT_REPLICATED
    if rule.holds[0] < low and high < rule.holds[1]:
        return REPLICATED
    return NOT_REPLICATED if high < rule.allows[0] else INCONCLUSIVE


def verdict_of_all(parts: Iterable[str]) -> str:
    """The verdict on a statement that has several parts."""
    found = set(parts)
    if PARTLY in found or (NOT_REPLICATED in found and found & {REPLICATED, DIRECTION_ONLY}):
        return PARTLY
    weakest_first = (NOT_REPLICATED, INCONCLUSIVE, DIRECTION_ONLY, REPLICATED)
    return next((verdict for verdict in weakest_first if verdict in found), INCONCLUSIVE)


def holm(p_values: NDArray) -> NDArray:
    """Holm's adjusted p-values, for readers of verdicts.csv who want a stricter test."""
    order = np.argsort(p_values)
    stepped = np.maximum.accumulate(p_values[order] * np.arange(len(order), 0, -1))
    return np.minimum(stepped, 1.0)[np.argsort(order)]


def with_symbol(verdict: str) -> str:
    return f"{SYMBOLS[verdict]} {verdict}"


def count(verdicts: Iterable[str]) -> str:
    """Count the verdicts, as in "3 replicated, 1 inconclusive"."""
    found = list(verdicts)
    return ", ".join(f"{found.count(verdict)} {verdict}" for verdict in SYMBOLS if verdict in found)


def headlines(verdicts: pd.DataFrame) -> pd.Series:
    """Return the name of each Observation and the statement of each claim, indexed by id."""
    rows = verdicts[verdicts["kind"] != "comparison"].set_index("id")
    names = rows.index.str.replace("observation-", "Observation ")
    return rows["claim"].where(rows["kind"] == "claim", names)


def comparisons(verdicts: pd.DataFrame) -> pd.DataFrame:
    """The rows that hold a measurement. A claim with one comparison is its own such row."""
    return verdicts[verdicts["label"] != ""]


def tests_table(verdicts: pd.DataFrame) -> Table:
    """Make a table of the comparisons, each with its estimate, verdict and rule."""
    rows = [
        {
            "Comparison": row.label + (f" ({row.sense})" if row.sense else ""),
            "Ours [95% interval]": row.ours,
            "Verdict": with_symbol(row.verdict),
            "Rule": row.rule,
            "Note": row.note,
        }
        for row in comparisons(verdicts).itertuples()
    ]
    return Table("", pd.DataFrame(rows))


def _rows(claim: Claim, study: Study, rerun: SimulatedPapers | None) -> Iterator[Row]:
    shared = {"topic": claim.topic, "observation": claim.observation}
    parts = [
        _measure_and_judge(each, study) | _predict(each, rerun) | shared
        for each in claim.comparisons
    ]
    row = parts[0] if len(parts) == 1 else _all_of(parts) | shared | {"note": claim.note}
    if not parts:
        row = {"verdict": UNTESTABLE, "test": "none", "note": claim.note, **shared}
    with suppress(NoRuns):
        if row["verdict"] != NOT_REPLICATED and (reason := claim.by_construction(study)):
            row |= {"verdict": BY_CONSTRUCTION, "note": reason}
    yield row | {"id": claim.id, "claim": claim.statement, "kind": "claim"}
    if len(parts) > 1:
        for part in parts:
            statement = f"{claim.statement} ({part['label']})"
            yield part | {"claim": statement, "kind": "comparison", "part_of": claim.id}


def _measure_and_judge(comparison: Comparison, study: Study) -> Row:
    paper, rule = comparison.paper, comparison.rule
    row: Row = {name: getattr(comparison, name) for name in ("id", "label", "sense", "quantity")}
    row |= {"rule": str(rule), "paper": paper}
    if isinstance(paper, PaperRatio):
        row |= {"paper": rounded(paper.ratio), "paper_value": paper.ratio}
    try:
        evidence = comparison.measure(study)
    except NoRuns as missing:
        return row | {"verdict": INCONCLUSIVE, "ours": "–", "test": "none", "note": str(missing)}
    (least, most), (low, high) = evidence.value(), evidence.interval()
    return row | {
        "verdict": verdict_on(rule, low, high),
        "ours": f"{_range(least, most)} [{rounded(low)}, {rounded(high)}]",
        **{"least": least, "most": most, "low": low, "high": high},
        **{"test": evidence.test, "note": evidence.note, **_p_values(rule, evidence)},
    }


def _p_values(rule: Rule, evidence: Evidence) -> Row:
    def beyond(above: float, below: float) -> list[float]:
        tests = [(evidence.p_above, above), (evidence.p_below, below)]
        return [test(limit) for test, limit in tests if math.isfinite(limit)]

    return {
        "p_for": max(beyond(*rule.holds)),
        "p_against": min(beyond(*rule.allows[::-1])),
        "p_direction": evidence.p_below(1) if rule.counts_direction else math.nan,
    }


def _predict(comparison: Comparison, rerun: SimulatedPapers | None) -> Row:
    """Predict the 95% range of the paper's ratio, supposing that its few runs were of our model."""
    paper = comparison.paper
    if rerun is None or not isinstance(paper, PaperRatio):
        return {}
    sample = PAPER["samples"][paper.table]
    runs = f"{sample['runs']} a point" + (" (assumed)" if sample["assumed"] else "")
    row: Row = {"paper_runs": runs, "paper_fits": INCONCLUSIVE}
    with suppress(NoRuns):
        reruns, ours = paper.measure(rerun), paper.measure(rerun.study)
        (low, high), (least, most) = reruns.interval(), reruns.value()
        row |= {"predicted_low": low, "predicted_high": high}
        row["like_paper_low"], row["like_paper_high"] = ours.interval()
        if least == most:  # or the budget has left the prediction open at one end
            row |= {"like_paper": ours.value()[0], "paper_fits": INSIDE}
        if not low <= paper.ratio <= high:
            row["paper_fits"] = OUTSIDE
    return row


def _all_of(parts: list[Row]) -> Row:
    verdicts, fits = ([part.get(name) for part in parts] for name in ("verdict", "paper_fits"))
    verdict = verdict_of_all(map(str, verdicts))
    if verdict == NOT_REPLICATED and any(part["test"] == "none" for part in parts):
        verdict = INCONCLUSIVE  # the part without runs might hold
    return {
        "verdict": verdict,
        "quantity": "verdicts on its parts",
        "paper": "holds",
        "ours": count(map(str, verdicts)),
        "test": "all of its parts",
        "rule": "holds if every part holds; partly if some hold and some fail",
        "paper_fits": next((fit for fit in (OUTSIDE, INCONCLUSIVE, INSIDE) if fit in fits), ""),
        "paper_runs": parts[0].get("paper_runs") if parts else "",
    }


def _observation(index: int, rows: list[Row]) -> Row:
    parts = [row for row in rows if row["kind"] == "claim" and row["observation"] == index]
    named = {"id": f"observation-{index}", "topic": "Observations", "claim": OBSERVATIONS[index]}
    note = "parts: " + ", ".join(part["id"] for part in parts)
    unpredicted = {"paper_fits": "", "paper_runs": ""}
    return _all_of(parts) | named | unpredicted | {"kind": "observation", "note": note}


def _range(least: float, most: float) -> str:
    low, high = rounded(least), rounded(most)
    if low == high:
        return low
    if math.isinf(most):
        return "unknown" if least == 0 else f"≥ {low}"
    return f"≤ {high}" if least == 0 else f"{low} to {high}"
