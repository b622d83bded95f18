"""What a report quotes from the project's published studies, and the verdicts side by side.

No command has the runs of every reading at hand, so each report reads the others' findings here.
"""

from collections.abc import Mapping

import pandas as pd

from experiments.analysis.paper.verdicts import HOLDS, NOT_REPLICATED, comparisons, signed
from experiments.analysis.tables import Table
from experiments.locations import PUBLISHED

DEFAULT, BEST = "paper", "better_reading"
# The two experiments that judge the whole paper, by how they depart from `Params()`.
STUDIES = {(): DEFAULT, ("prefer_row_mates=false",): BEST}
_NAMES = {DEFAULT: "Default reading", BEST: "Best-fitting reading"}
_TEXT = ["reading", "timing", "settings", "status", "id", "kind", "claim", "part_of", "label"]
_TEXT += ["verdict", "paper_fits"]


def verdicts(study: str) -> pd.DataFrame:
    own = ["least", "most"] if study == "readings" else ["least", "paper_value", "like_paper"]
    return _read(f"{study}/verdicts.csv", own)


def readings() -> pd.DataFrame:
    return _read("readings/readings.csv", ["p_by_effort", "credible", "overrun"])


def _read(name: str, numbers: list[str]) -> pd.DataFrame:
    """No rows if the file is not there, or is from a version that judged by other rules."""
    table = pd.read_csv(PUBLISHED / name) if (PUBLISHED / name).is_file() else pd.DataFrame()
    table = table if set(numbers) <= set(table) else pd.DataFrame()
    return (
        table.reindex(columns=_TEXT).astype(object).fillna("").join(table.reindex(columns=numbers))
    )


def reversals(others: pd.DataFrame) -> pd.DataFrame:
    """For each claim, how many of these readings were `tried` on it, and how many `reverse` it.

    To reverse it is to fail a comparison that holds in our published default, or the other way.
    """
    default = comparisons(verdicts(DEFAULT)).set_index("id")
    rows = others[others["least"].notna() & others["id"].isin(default.index)]
    ours, theirs = rows["id"].map(default["verdict"]), rows["verdict"]
    opposed = ours.isin(HOLDS) & (theirs == NOT_REPLICATED)
    opposed |= theirs.isin(HOLDS) & (ours == NOT_REPLICATED)
    claim = rows["id"].map(default["part_of"].where(default["part_of"] != "", default.index))
    by_reading = opposed.groupby([claim, rows["reading"]]).any()
    return by_reading.groupby(level=0).agg(tried="size", reverse="sum")


def guessed(likeliest: pd.DataFrame) -> set[str]:
    """The claims whose verdict the best-fitting reading, or one of the likeliest, reverses."""
    counts = reversals(pd.concat([verdicts(BEST), likeliest], ignore_index=True))
    return set(counts.index[counts["reverse"] > 0])


def side_by_side(own: Mapping[str, pd.DataFrame], likeliest: pd.DataFrame) -> Table:
    """Each claim under both published readings. Verdicts in `own` go first, and replace those."""
    columns = {study: own.get(study, verdicts(study)) for study in dict.fromkeys([*own, *_NAMES])}
    columns = {study: table.set_index("id") for study, table in columns.items() if len(table)}
    if not columns:
        return Table("", pd.DataFrame({"The paper says": []}))
    claims = next(iter(columns.values())).query("kind != 'comparison'")
    names = claims.index.str.replace("observation-", "Observation ")
    shown = {"The paper says": claims["claim"].where(claims["kind"] == "claim", names)}
    for study, table in columns.items():
        source = "these runs" if study in own else "published"
        heading = f"{_NAMES[study]} ({source})" if study in _NAMES else study
        shown[heading] = table["verdict"].map(signed)
    counts, depends = reversals(likeliest), guessed(likeliest)
    shown["Depends on a guess?"] = {
        claim: f"{'yes' if claim in depends else 'no'} ({row['reverse']} of {row['tried']})"
        for claim, row in counts.iterrows()
    }
    note = (
        "In brackets is how many of the likeliest readings that were tried on the claim reverse "
        "the published default's verdict on some part of it, each by its own timing."
    )
    return Table("", pd.DataFrame(shown, index=claims.index, dtype=object).fillna(""), note)
