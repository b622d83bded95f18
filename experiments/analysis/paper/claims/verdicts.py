"""Judge every claim on a table of runs, with Holm's correction across all the tests."""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from experiments.analysis.paper.claims.catalogue import CLAIMS, OBSERVATIONS, Claim
from experiments.analysis.paper.claims.measures import Study
from experiments.analysis.render.text import number
from experiments.analysis.runs import NoRuns

REPLICATED, NOT_REPLICATED, INCONCLUSIVE = "replicated", "not replicated", "inconclusive"
VERDICTS = (REPLICATED, NOT_REPLICATED, INCONCLUSIVE)
ALPHA = 0.05
OBSERVATION_TOPIC = "Observations"
COLUMNS = [
    *("id", "topic", "claim", "verdict", "quantity", "paper", "ours", "least", "most", "low"),
    *("high", "test", "rule", "p_for", "p_against", "holm_for", "holm_against", "observation"),
    "note",
]


def judge(study: Study, claims: Sequence[Claim] = CLAIMS) -> pd.DataFrame:
    """A row per Observation, then a row per claim; docs/replication.md explains the columns."""
    table = pd.DataFrame([_weigh(claim, study) for claim in claims]).reindex(columns=COLUMNS)
    # A claim without runs stays in the family, so that a partial store is not judged more easily.
    raw = table[["p_for", "p_against"]].fillna(1.0).to_numpy()
    table[["holm_for", "holm_against"]] = holm(raw.ravel()).reshape(raw.shape)
    holds, fails = table["holm_for"] <= ALPHA, table["holm_against"] <= ALPHA
    table["verdict"] = np.select([holds, fails], [REPLICATED, NOT_REPLICATED], INCONCLUSIVE)
    weaker = table.loc[holds & fails, "note"] + "; less than half of the paper's effect"
    table.loc[holds & fails, "note"] = weaker.str.removeprefix("; ")
    observations = [_observation(index, table) for index in OBSERVATIONS]
    whole = pd.DataFrame([*observations, *table.to_dict("records")], columns=COLUMNS)
    return whole.astype({"observation": "Int64"})


def holm(p_values: NDArray) -> NDArray:
    """Holm's adjusted p-values: they bound the chance of any false rejection at all."""
    order = np.argsort(p_values)
    stepped = np.maximum.accumulate(p_values[order] * np.arange(len(order), 0, -1))
    return np.minimum(stepped, 1.0)[np.argsort(order)]


def count(verdicts: pd.Series) -> str:
    """As in "3 replicated, 1 inconclusive"."""
    counts = verdicts.value_counts()
    return ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS if verdict in counts)


def verdict_of_all(parts: pd.Series) -> str:
    """The verdict on a statement that needs each of its parts to hold."""
    if (parts == NOT_REPLICATED).any():
        return NOT_REPLICATED
    return REPLICATED if len(parts) and (parts == REPLICATED).all() else INCONCLUSIVE


def _weigh(claim: Claim, study: Study) -> dict[str, object]:
    row: dict[str, object] = {
        "id": claim.id,
        "topic": claim.topic,
        "claim": claim.statement,
        "quantity": claim.quantity,
        "paper": claim.paper,
        "rule": str(claim.rule),
        "observation": claim.observation,
    }
    try:
        evidence = claim.measure(study)
    except NoRuns as missing:
        return row | {"ours": "–", "test": "none", "note": str(missing)}
    (least, most), (low, high) = evidence.value(), evidence.interval()
    p_for, p_against = claim.rule.p_values(evidence)
    return row | {
        "ours": f"{_range(least, most)} [{number(low)}, {number(high)}]",
        **{"least": least, "most": most, "low": low, "high": high},
        **{"test": evidence.test, "p_for": p_for, "p_against": p_against, "note": evidence.note},
    }


def _range(least: float, most: float) -> str:
    if number(least) == number(most):
        return number(least)
    no_floor = least == 0 or math.isinf(least)
    if math.isinf(most):
        return "unknown" if no_floor else f"≥ {number(least)}"
    return f"≤ {number(most)}" if no_floor else f"{number(least)} to {number(most)}"


def _observation(index: int, claims: pd.DataFrame) -> dict[str, object]:
    parts = claims[claims["observation"] == index]
    return {
        "id": f"observation-{index}",
        "topic": OBSERVATION_TOPIC,
        "claim": OBSERVATIONS[index],
        "verdict": verdict_of_all(parts["verdict"]),
        "quantity": "verdicts on its parts",
        "paper": "holds",
        "ours": count(parts["verdict"]),
        "test": "all of its parts",
        "rule": "holds if every part holds, fails if one fails",
        "note": "parts: " + ", ".join(parts["id"]),
    }
