"""The verdicts in a few plain sentences. Every one of them is put together from the judged rows."""

from collections.abc import Iterator

import pandas as pd

from experiments.analysis.paper.claims.verdicts import (
    DEPENDS,
    DIRECTION_ONLY,
    INCONCLUSIVE,
    INSIDE,
    NOT_REPLICATED,
    OUTSIDE,
    REPLICATED,
)
from experiments.analysis.paper.claims.wording import comparisons, split
from experiments.analysis.paper.printed import PAPER
from experiments.analysis.render.text import listing

SUBJECTS = {1: "Selection", 2: "Random moves", 3: "The weights"}
TABLES = {
    "table1": ("Table 1", ("RunSeq ordering", "RowNum ranking")),
    "table2": ("Table 2", ("Table 2",)),
    "table3": ("Table 3", ("Table 3",)),
}
_SENTENCES = {  # how a sentence begins, and the word before each clause in it
    REPLICATED: ("We find", "that"),
    DIRECTION_ONLY: ("We find, in direction only,", "that"),
    DEPENDS: ("It depends on the measure", "whether"),
    INCONCLUSIVE: ("Our runs leave open", "whether"),
    NOT_REPLICATED: ("We do not find", "that"),
}


def paragraphs(verdicts: pd.DataFrame) -> list[tuple[str, str]]:
    """Each a heading and its sentences."""
    return [*_on_observations(verdicts), ("The paper's numbers.", _on_numbers(verdicts))]


def _on_observations(verdicts: pd.DataFrame) -> Iterator[tuple[str, str]]:
    observations, claims = split(verdicts)
    for (index, subject), whole in zip(SUBJECTS.items(), observations["verdict"], strict=True):
        parts, sentences = claims[claims["observation"] == index], []
        for verdict, (opening, word) in _SENTENCES.items():
            chosen = parts[parts["verdict"] == verdict]
            if len(chosen):
                clauses = [f"{word} {_clause(claim)}" for claim in chosen["claim"]]
                sentences.append(f"{opening} {listing(clauses)}.")
        if "indispensable" in set(parts.query("test != 'none'")["id"]):
            sentences.append(f"Without random moves, {_note(verdicts, 'indispensable')}.")
        yield f"{subject} (Observation {index}): {whole} as a whole.", " ".join(sentences)


def _on_numbers(verdicts: pd.DataFrame) -> str:
    """How many of each table's ratios our model could have printed."""
    sentences = ["Our prediction is the 95% range of a ratio from as few runs as it made."]
    for table, (name, _) in TABLES.items():
        rows = printed_ratios(verdicts, table)
        told = rows[rows["paper_fits"].isin([INSIDE, OUTSIDE])]
        if told.empty:
            sentences.append(f"For {name} these runs allow no prediction.")
            continue
        inside = int((told["paper_fits"] == INSIDE).sum())
        share = f"all {inside} ratios" if inside == len(told) else f"{inside} of {len(told)} ratios"
        sentence = f"{name} ({sample_size(table)}): {share} lie inside our prediction"
        if inside == len(rows) and (rows["verdict"] == NOT_REPLICATED).all():
            sentence += ", although our model does not show the effect"
        if len(told) < len(rows):
            sentence += f", and {len(rows) - len(told)} more cannot be told"
        if table == "table3" and len(told) == len(rows):
            sentence += f"; {_note(verdicts, 'least-over-coop')}"
        sentences.append(sentence + ".")
    return " ".join(sentences)


def printed_ratios(verdicts: pd.DataFrame, table: str) -> pd.DataFrame:
    """The comparisons for which one of the paper's tables has a number."""
    rows = comparisons(verdicts)
    return rows[rows["paper_value"].notna() & rows["topic"].isin(TABLES[table][1])]


def sample_size(table: str) -> str:
    sample = PAPER["samples"][table]
    runs = "1 run" if sample["runs"] == 1 else f"{sample['runs']} runs"
    return f"{runs} a point" + ", assumed" * sample["assumed"]


def _note(verdicts: pd.DataFrame, claim: str) -> str:
    return str(verdicts.loc[verdicts["id"] == claim, "note"].item())


def _clause(claim: str) -> str:
    """A claim inside a sentence: its first word loses the capital, unless it is a name."""
    return claim if claim.startswith(("Least-P", "Coop-P")) else claim[0].lower() + claim[1:]
