"""Two answers for every claim: is the effect there in our model, and does the paper's number fit?

docs/replication.md explains the verdicts and the columns.
"""

import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from experiments.analysis.paper.claims.catalogue import CLAIMS, OBSERVATIONS
from experiments.analysis.paper.claims.claim import Claim, Comparison, Printed
from experiments.analysis.paper.claims.rules import HalfOf
from experiments.analysis.paper.claims.study import Rerun, Study
from experiments.analysis.paper.printed import PAPER
from experiments.analysis.runs import NoRuns
from experiments.analysis.stats.estimate import number

REPLICATED = "replicated"
DIRECTION_ONLY = "direction only"
DEPENDS = "depends on the measure"
INCONCLUSIVE = "inconclusive"
NOT_REPLICATED = "not replicated"
UNTESTABLE = "cannot be tested"
BY_CONSTRUCTION = "true by construction"
STRONGEST_FIRST = (REPLICATED, DIRECTION_ONLY, DEPENDS, INCONCLUSIVE, NOT_REPLICATED)
VERDICTS = (*STRONGEST_FIRST, UNTESTABLE, BY_CONSTRUCTION)
INSIDE, OUTSIDE = "inside", "outside"
ALPHA = 0.05
COLUMNS = [
    *("id", "topic", "claim", "verdict", "quantity", "paper", "ours", "least", "most", "low"),
    *("high", "test", "rule", "p_for", "p_against", "holm_for", "holm_against", "observation"),
    *("note", "predicted_low", "predicted_high", "paper_fits", "paper_runs", "paper_value"),
    *("p_direction", "holm_direction", "kind", "part_of", "label", "sense"),
]

Row = dict[str, object]  # of verdicts.csv


def judge(study: Study, claims: Sequence[Claim] = CLAIMS, predict: bool = True) -> pd.DataFrame:
    """A row for each Observation and claim, and for each comparison of a claim that has several."""
    comparisons = [comparison for claim in claims for comparison in claim.comparisons]
    reruns = {table: Rerun(study, table) for table in PAPER["samples"]}
    rows = [_weigh(c, study) | (_predict(c, reruns) if predict else {}) for c in comparisons]
    weighed = _decide(pd.DataFrame(rows).reindex(columns=COLUMNS), comparisons)
    table = pd.DataFrame([row for claim in claims for row in _rows(claim, weighed, study)])
    observations = [_observation(index, table[table["kind"] == "claim"]) for index in OBSERVATIONS]
    whole = pd.DataFrame([*observations, *table.to_dict("records")], columns=COLUMNS)
    text = ["paper", "ours", "note", "paper_fits", "paper_runs", "part_of", "label", "sense"]
    whole[text] = whole[text].astype(object).fillna("")
    return whole.astype({"observation": "Int64"})


def holm(p_values: NDArray) -> NDArray:
    """Holm's adjusted p-values: they bound the chance of any false rejection at all."""
    order = np.argsort(p_values)
    stepped = np.maximum.accumulate(p_values[order] * np.arange(len(order), 0, -1))
    return np.minimum(stepped, 1.0)[np.argsort(order)]


def count(answers: pd.Series) -> str:
    """As in "3 replicated, 1 inconclusive"."""
    counts = answers.value_counts()
    known = [answer for answer in (INSIDE, OUTSIDE, *VERDICTS) if answer in counts]
    return ", ".join(f"{counts[answer]} {answer}" for answer in known)


def verdict_of_all(parts: pd.Series) -> str:
    """The verdict on a statement that needs each of its parts: that of the weakest."""
    judged = [verdict for verdict in parts if verdict in STRONGEST_FIRST]
    return max(judged, key=STRONGEST_FIRST.index, default=INCONCLUSIVE)


def _predict(comparison: Comparison, reruns: dict[str, Rerun]) -> Row:
    """Where 95% of the paper's numbers would fall, had its few runs come from our model."""
    paper = comparison.paper
    if not isinstance(paper, Printed):
        return {}
    sample = PAPER["samples"][paper.table]
    row: Row = {"paper_runs": f"{sample['runs']} a point" + " (assumed)" * sample["assumed"]}
    try:
        evidence = comparison.measure(reruns[paper.table])
    except NoRuns:
        return row | {"paper_fits": INCONCLUSIVE}
    low, high = evidence.interval()
    fits = INSIDE if low <= paper.ratio <= high else OUTSIDE
    least, most = evidence.value()
    if fits == INSIDE and least < most:  # the budget has left the interval open at one end
        fits = INCONCLUSIVE
    return row | {"predicted_low": low, "predicted_high": high, "paper_fits": fits}


def _weigh(comparison: Comparison, study: Study) -> Row:
    paper = comparison.paper
    row: Row = {
        **{"id": comparison.id, "label": comparison.label, "sense": comparison.sense},
        **{"quantity": comparison.quantity, "paper": paper, "rule": str(comparison.rule)},
    }
    if isinstance(paper, Printed):
        row |= {"paper": number(paper.ratio, 2), "paper_value": paper.ratio}
    try:
        evidence = comparison.measure(study)
    except NoRuns as missing:
        return row | {"ours": "–", "test": "none", "note": str(missing)}
    (least, most), (low, high) = evidence.value(), evidence.interval()
    p_for, p_against = comparison.rule.p_values(evidence)
    if isinstance(comparison.rule, HalfOf):
        row["p_direction"] = evidence.p_below(1)
    return row | {
        "ours": f"{_range(least, most)} [{number(low)}, {number(high)}]",
        **{"least": least, "most": most, "low": low, "high": high},
        **{"test": evidence.test, "p_for": p_for, "p_against": p_against, "note": evidence.note},
    }


def _decide(table: pd.DataFrame, comparisons: list[Comparison]) -> pd.DataFrame:
    """Correct all the tests together, and give each comparison its verdict."""
    # A test without runs stays in the family, so that a partial store is not judged more easily.
    raw = table[["p_for", "p_against", "p_direction"]].fillna(1.0).to_numpy(float)
    asked = np.ones(raw.shape, dtype=bool)
    asked[:, -1] = [isinstance(comparison.rule, HalfOf) for comparison in comparisons]
    corrected = np.full(raw.shape, np.nan)
    corrected[asked] = holm(raw[asked])
    table[["holm_for", "holm_against", "holm_direction"]] = corrected
    holds, fails, same_direction = (corrected <= ALPHA).T
    table["verdict"] = np.select(
        [holds, same_direction, fails], [REPLICATED, DIRECTION_ONLY, NOT_REPLICATED], INCONCLUSIVE
    )
    return table


def _rows(claim: Claim, weighed: pd.DataFrame, study: Study) -> Iterator[Row]:
    parts = weighed[weighed["id"].isin([comparison.id for comparison in claim.comparisons])]
    shared = {"topic": claim.topic, "observation": claim.observation}
    row = _combine(parts) | shared
    built_in = _said(claim.built_in, study)
    if built_in and row["verdict"] != NOT_REPLICATED:
        row |= {"verdict": BY_CONSTRUCTION, "note": built_in}
    else:
        row["note"] = "; ".join(filter(None, [str(row["note"]), _said(claim.remark, study)]))
    statement = claim.statement[0].upper() + claim.statement[1:]
    yield row | {"id": claim.id, "claim": statement, "kind": "claim"}
    if len(parts) > 1:
        for part in parts.to_dict("records"):
            named = {"claim": f"{statement} ({part['label']})", "part_of": claim.id}
            yield {**part, **shared, **named, "kind": "comparison"}


def _combine(parts: pd.DataFrame) -> Row:
    """A claim's row, from those of its comparisons."""
    if parts.empty:
        return {"verdict": UNTESTABLE, "test": "none", "note": ""}
    if len(parts) == 1:
        return dict(parts.iloc[0])
    senses = parts.groupby("sense", sort=False)["verdict"].agg(verdict_of_all)
    row = _all_of(parts)
    if senses.nunique() > 1:
        opposed = NOT_REPLICATED in set(senses) and INCONCLUSIVE not in set(senses)
        either = DEPENDS if opposed else verdict_of_all(senses[senses != NOT_REPLICATED])
        note = "; ".join(f"{sense}: {verdict}" for sense, verdict in senses.items())
        row |= {"verdict": either, "note": note}
    fits = [fit for fit in (OUTSIDE, INCONCLUSIVE, INSIDE) if fit in set(parts["paper_fits"])]
    if fits:
        row |= {"paper_fits": fits[0], "paper_runs": parts["paper_runs"].iloc[0]}
    if (parts["test"] == "none").all():
        row |= {"test": "none", "note": parts["note"].iloc[0]}
    return row


def _all_of(parts: pd.DataFrame) -> Row:
    return {
        "verdict": verdict_of_all(parts["verdict"]),
        "quantity": "verdicts on its parts",
        "paper": "holds",
        "ours": count(parts["verdict"]),
        "test": "all of its parts",
        "rule": "holds if every part holds, fails if one fails",
        "note": "",
    }


def _observation(index: int, claims: pd.DataFrame) -> Row:
    parts = claims[claims["observation"] == index]
    named = {"id": f"observation-{index}", "topic": "Observations", "claim": OBSERVATIONS[index]}
    note = "parts: " + ", ".join(parts["id"])
    return _all_of(parts) | named | {"kind": "observation", "note": note}


def _said(remark: Callable[[Study], str], study: Study) -> str:
    try:
        return remark(study)
    except NoRuns:
        return ""


def _range(least: float, most: float) -> str:
    if number(least) == number(most):
        return number(least)
    no_floor = least == 0 or math.isinf(least)
    if math.isinf(most):
        return "unknown" if no_floor else f"≥ {number(least)}"
    return f"≤ {number(most)}" if no_floor else f"{number(least)} to {number(most)}"
