"""What a report quotes from the project's published studies, and the verdicts side by side.

No single command has the runs of every reading, so a report reads the other findings from files.
"""

from collections import Counter

import pandas as pd

from experiments.analysis.paper.design import CLOSEST
from experiments.analysis.paper.verdicts import (
    DIRECTION_ONLY,
    INCONCLUSIVE,
    NOT_REPLICATED,
    PARTLY,
    REPLICATED,
    SYMBOLS,
    headlines,
    with_symbol,
)
from experiments.analysis.tables import Table
from experiments.locations import PUBLISHED

STUDIES = {CLOSEST: "replication", "first": "paper"}  # the readings with a published report


def verdicts(study: str) -> pd.DataFrame:
    return _read(f"{study}/verdicts.csv", "id", "kind", "claim", "verdict")


def search() -> pd.DataFrame:
    """A row for each reading that the search tried."""
    return _read("search/search.csv", "reading", "name", "status", "p", "worst_miss")


def verdicts_of_the_search() -> pd.DataFrame:
    """A row for each reading that fits, and each claim or comparison that its runs cover."""
    return _read("search/verdicts.csv", "reading", "id", "verdict")


def selection() -> pd.DataFrame:
    """A row for each group that made a second search."""
    ratios = ("over_survivors_small", "over_survivors_large", "over_own_first")
    columns = [ratio + end for ratio in ratios for end in ("", "_low", "_high")]
    return _read("selection/selection.csv", "group", *columns).set_index("group")


def sharing() -> dict[str, float]:
    """The share of row-mates that stand on one cell, for each rule for ties."""
    return dict(_read("selection/sharing.csv", "ties", "share").to_numpy())


def _read(name: str, *columns: str) -> pd.DataFrame:
    """Read columns of a published CSV. A missing file, or one that lacks them, gives no rows."""
    table = pd.read_csv(PUBLISHED / name) if (PUBLISHED / name).is_file() else pd.DataFrame()
    return table[[*columns]] if set(columns) <= set(table) else pd.DataFrame(columns=[*columns])


def reversed_claims(own: pd.DataFrame, others: pd.DataFrame) -> set[str]:
    """Return the ids of the claims on which another reading gives the opposite verdict.

    It is enough that one part of a claim is replicated on one side and not replicated on the other.
    A verdict of "direction only" or "inconclusive" is the opposite of nothing.
    """
    pairs = own.merge(others[["id", "verdict"]], on="id", suffixes=("", "_elsewhere"))
    sides = pairs[["verdict", "verdict_elsewhere"]]
    opposed = pairs[sides.eq(REPLICATED).any(axis=1) & sides.eq(NOT_REPLICATED).any(axis=1)]
    return set(opposed["part_of"].where(opposed["part_of"] != "", opposed["id"]))


def side_by_side(own: pd.DataFrame | None, reading: str, others: pd.DataFrame) -> Table:
    """Tabulate the verdicts of these runs, of the other published readings, and of `others`."""
    columns = {} if own is None else {"These runs": own}
    for name, study in STUDIES.items():
        if name != reading and len(table := verdicts(study)):
            columns[f"Reading {name} (published)"] = table
    if not columns:
        return Table("", pd.DataFrame({"The paper says": []}))
    says = headlines(next(iter(columns.values())))
    shown = {
        name: table.set_index("id")["verdict"].map(with_symbol) for name, table in columns.items()
    }
    shown["The readings that fit"] = others.groupby("id")["verdict"].agg(_counted)
    key = map(with_symbol, (REPLICATED, DIRECTION_ONLY, PARTLY, INCONCLUSIVE, NOT_REPLICATED))
    note = (
        f"The last column counts readings by their verdict: {', '.join(key)}. They have fewer runs "
        "and share many, so they are not independent. It is empty where they have no runs."
    )
    frame = pd.DataFrame({"The paper says": says} | shown, index=says.index, dtype=object)
    return Table("", frame.fillna(""), note)


def _counted(found: pd.Series) -> str:
    counts = Counter(found)
    return ", ".join(f"{counts[each]} {sign}" for each, sign in SYMBOLS.items() if each in counts)
