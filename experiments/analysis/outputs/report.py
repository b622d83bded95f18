"""The replication report: verdicts.csv, and report.md and report.html with every table and figure.

Sentences that state a finding are computed from the runs; the fixed text states only the method.
"""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import pandas as pd
from rich.console import Console

from experiments.analysis.outputs import fig6, fig7, fig8, table1, table2, table3
from experiments.analysis.paper import design, method
from experiments.analysis.paper.claims import forest, summary, wording
from experiments.analysis.paper.claims.study import Study
from experiments.analysis.paper.claims.verdicts import judge
from experiments.analysis.paper.explanations import clock, growth, law, survival
from experiments.analysis.render import plots
from experiments.analysis.render.document import Block, Picture, write_document
from experiments.analysis.render.tables import write_csv
from experiments.analysis.render.text import escape_markdown, for_terminal, listing
from experiments.analysis.runs import NoRuns

INCLUDES = ("table1", "table2", "table3", "fig6", "fig7", "fig8")
PARTS = {
    **{"Table 1": table1, "Table 2": table2, "Table 3": table3},
    **{"Figure 6": fig6, "Figure 7": fig7, "Figure 8": fig8},
}
TELLS_APART = (*design.TELLS_APART, "n")  # a claim about one board reads the runs of that board
TITLE = "Does “From ALife Agents to a Kingdom of N Queens” replicate?"
INTRODUCTION = (
    "Han, Liu and Cai solve N queens with agents that move along their rows, lose energy in "
    "collisions and eat one another. An agent chooses among three moves by its weights: to a "
    "random cell (Random-p), to the cell of fewest collisions (Least-P), or to one that spares "
    "certain rows (Coop-P). We rebuilt the system from their text and ran their experiments again. "
    "Of each claim we ask two things: is the effect there in our model, and could the paper's "
    "number have come from our model, given how few runs it made?"
)
CAVEAT = (
    "All of this is for one reading of the paper, which leaves several rules open. We chose some "
    "of them by looking at its Tables 1 and 3, so agreement with those is partly "
    "[calibration](#calibration), and a disagreement may be a wrong guess of ours."
)
TERMS = (
    "RowNum is the number of agents born in a row. RunSeq counts the solutions that a group and "
    "its survivors find in turn. Our cost is *effort*, actions × N, which does not depend on the "
    "machine. [The method](#verdicts) defines the verdicts, and `verdicts.csv` has the numbers."
)
SECTIONS = ("Claims", "The paper's tables and figures", "Explanations", "Method and limits")
PLOTS = {"forest": lambda runs: forest.plot(judge(Study(runs)))}


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    study = Study(runs)
    verdicts = judge(study)
    write_csv(verdicts, folder / "verdicts.csv")
    bodies = (
        _claims(verdicts),
        _tables_and_figures(runs, folder, console),
        _explanations(study, verdicts, folder),
        method.describe(runs, verdicts),
    )
    blocks = list(_opening(runs, verdicts, folder))
    for heading, body in zip(SECTIONS, bodies, strict=True):
        blocks += [f"## {heading}", *body]
    write_document(TITLE, blocks, folder, "report")
    for heading, sentences in summary.paragraphs(verdicts):
        text = for_terminal(f"{heading} {sentences}", console.encoding)
        console.print(f"\n{text}", markup=False, highlight=False)
    console.print("\nThe full report is report.html, also as report.md.", highlight=False)


def _opening(runs: pd.DataFrame, verdicts: pd.DataFrame, folder: Path) -> Iterator[Block]:
    yield INTRODUCTION
    if changed := design.departures(runs):
        yield f"**These runs depart from our reading:** {escape_markdown(listing(changed))}."
    if changed := method.unlike_the_paper(runs):
        yield f"**These runs depart from the paper:** {escape_markdown(listing(changed))}."
    if untested := int((wording.comparisons(verdicts)["test"] == "none").sum()):
        yield f"**These runs are too few for {untested} of the comparisons**, which stay open."
    plots.save(forest.plot(verdicts), folder, "forest")
    yield Picture("forest", forest.CAPTION)
    paragraphs = summary.paragraphs(verdicts)
    yield "\n".join(f"- **{heading}** {escape_markdown(text)}" for heading, text in paragraphs)
    yield CAVEAT
    anchors = [name.lower().replace("'", "").replace(" ", "-") for name in SECTIONS]
    yield "Below: " + " · ".join(f"[{n}](#{a})" for n, a in zip(SECTIONS, anchors, strict=True))


def _claims(verdicts: pd.DataFrame) -> Iterator[Block]:
    yield TERMS
    yield wording.overview(verdicts)
    for topic, claims in wording.split(verdicts)[1].groupby("topic", sort=False):
        yield f"### {topic}"
        for claim in claims.itertuples():
            yield from wording.evidence_for(claim, verdicts)


def _tables_and_figures(runs: pd.DataFrame, folder: Path, console: Console) -> Iterator[Block]:
    for name, module in PARTS.items():
        try:
            yield from module.write(runs, folder, console)
        except NoRuns as missing:
            yield _missing(name, missing)


def _explanations(study: Study, verdicts: pd.DataFrame, folder: Path) -> Iterator[Block]:
    explanations: dict[str, Callable[[Path], list[Block]]] = {
        "How far single runs scatter": partial(survival.explain, study),
        "The paper's seconds and our effort": partial(clock.explain, study, verdicts),
        "How cost grows with the board": partial(growth.explain, study),
        "Run length and random moves": partial(law.explain, study),
    }
    for heading, explain in explanations.items():
        yield f"### {heading}"
        try:
            yield from explain(folder)
        except NoRuns as missing:
            yield _missing("This", missing)


def _missing(what: str, why: NoRuns) -> str:
    return f"*{what} is missing: {escape_markdown(str(why))}.*"
