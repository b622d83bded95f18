"""The replication report: verdicts.csv, and report.md and report.html with every table and figure.

Sentences that state a finding are computed from the runs; the fixed text states only the method.
"""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd
from rich.console import Console

from experiments.analysis.outputs import fig6, fig7, fig8, table1, table2, table3
from experiments.analysis.paper.claims import wording
from experiments.analysis.paper.claims.measures import Study
from experiments.analysis.paper.claims.verdicts import (
    ALPHA,
    INCONCLUSIVE,
    NOT_REPLICATED,
    REPLICATED,
    count,
    judge,
)
from experiments.analysis.paper.design import departures, design_table, readings_table
from experiments.analysis.paper.explanations import clock, growth, law, survival
from experiments.analysis.render.document import Block, Picture, write_document
from experiments.analysis.render.tables import write_csv
from experiments.analysis.render.text import escape_markdown, listing
from experiments.analysis.runs import NoRuns, endings

INCLUDES = ("table1", "table2", "table3", "fig6", "fig7", "fig8")
TITLE = "Does “From ALife Agents to a Kingdom of N Queens” replicate?"
INTRODUCTION = (
    "Han, Liu and Cai solve N queens with agents that move along their rows, lose energy in "
    "collisions and eat one another. We rebuilt the system from their text, ran their experiments "
    "again and tested each claim by a rule fixed in advance. RowNum is the number of agents born "
    "in a row; RunSeq counts the solutions that one group and its survivors find in turn."
)
SECTIONS = ("Claims", "The paper's tables and figures", "Explanations", "Method and limits")
PICTURES = {
    "fig6": "Figure 6. Expected cost up to the paper's largest board, with 95% bootstrap bands.",
    "fig7a": "Figure 7(a). The last RunSeq of Experiments 1 to 3, with 95% bootstrap bands.",
    "fig7b": "Figure 7(b). Their first RunSeq, with 95% bootstrap bands.",
    "fig8": "Figure 8. MaxRandom-p 1 against 2, with 95% bands. Panels (a) and (b) can show only "
    "the groups that got to RunSeq 3, which flatters a setting that often stalls before it; "
    "(c) and (d) count every group.",
    "table2_points": "The points behind Table 2. Expected effort with 95% bootstrap bands.",
}
SLIPS = """\
- Experiment 3 has MaxCoop-P 20 in §4.1 and 50 in §4.2. Table 1 uses 20; Figure 8 shows both.
- The Coop-P slope of Experiment 8 is printed as positive. We read it as negative, since only then \
do the two lines of that row meet at the setting that they share.
- In Table 1 the lines for RowNum 3 do not pass through their own averages. We compare averages.
- Table 1's death count “≈ TN” is unreadable in our copy. We read it as “of the order of N”.
- §4.3 breaks off in mid-sentence; Table 3 shows that Least-P + Coop-P is held at 250.
- Figure 5 as written finds RunNum + 1 solutions; the text means RunNum.
- Figure 6 gives no parameters, so we take the best end of Table 2. Only Figure 6 gives a grid step.
- Our copy has no images, so the figures are compared with their captions and the text alone."""


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    study = Study(runs)
    verdicts = judge(study)
    write_csv(verdicts, folder / "verdicts.csv")
    bodies = (
        _claims(verdicts),
        _tables_and_figures(runs, folder, console),
        _explanations(study, folder),
        _method(runs, verdicts),
    )
    blocks = list(_summary(runs, verdicts))
    for heading, body in zip(SECTIONS, bodies, strict=True):
        blocks += [f"## {heading}", *body]
    write_document(TITLE, blocks, folder, "report")
    wording.observations_table(verdicts).show(console)
    wording.topics_table(verdicts).show(console)
    console.print("The full report is report.html, also as report.md.", highlight=False)


def _summary(runs: pd.DataFrame, verdicts: pd.DataFrame) -> Iterator[Block]:
    _, claims = wording.split(verdicts)
    yield INTRODUCTION
    yield (
        f"**Of {len(claims)} claims: {count(claims['verdict'])}.** We chose some of the rules that "
        "the paper leaves open by looking at its Tables 1 and 3, so agreement with those is partly "
        "[calibration](#calibration)."
    )
    if changed := departures(runs):
        yield f"**These runs depart from our reading:** {escape_markdown(listing(changed))}."
    if untested := int((claims["test"] == "none").sum()):
        yield f"**{untested} claims could not be tested on these runs**, and are inconclusive."
    yield wording.observations_table(verdicts)
    yield wording.topics_table(verdicts)
    for verdict in (NOT_REPLICATED, INCONCLUSIVE):
        if len(chosen := claims[(claims["verdict"] == verdict) & (claims["test"] != "none")]):
            yield f"**{verdict.capitalize()}** (ours with its 95% interval):"
            yield wording.bullets(chosen)
    anchors = [name.lower().replace("'", "").replace(" ", "-") for name in SECTIONS]
    yield "Below: " + " · ".join(f"[{n}](#{a})" for n, a in zip(SECTIONS, anchors, strict=True))


def _claims(verdicts: pd.DataFrame) -> Iterator[Block]:
    yield (
        "Our cost is *effort*, actions × N, which does not depend on the machine. Intervals are "
        "for one claim at a time; p-values are corrected for all the tests together, so a claim "
        "can be inconclusive although its interval is on one side. `verdicts.csv` has the numbers."
    )
    for topic, claims in wording.split(verdicts)[1].groupby("topic", sort=False):
        yield f"### {topic}"
        yield wording.claims_table(claims)


def _tables_and_figures(runs: pd.DataFrame, folder: Path, console: Console) -> Iterator[Block]:
    for number, module in enumerate((table1, table2, table3), start=1):
        try:
            table = module.table(runs)
        except NoRuns as missing:
            yield _missing(f"Table {number}", missing)
            continue
        table.write(folder, f"table{number}", console)
        yield table
        if module is table2:
            table2.draw(runs, folder)
            yield Picture("table2_points", PICTURES["table2_points"])
    for number, module in enumerate((fig6, fig7, fig8), start=6):
        try:
            module.write(runs, folder, console)
        except NoRuns as missing:
            yield _missing(f"Figure {number}", missing)
            continue
        yield from (Picture(*item) for item in PICTURES.items() if f"fig{number}" in item[0])


def _explanations(study: Study, folder: Path) -> Iterator[Block]:
    for heading, module in {
        "The paper's seconds and our effort": clock,
        "Straight lines or exponentials": growth,
        "Run length and random moves": law,
        "How long runs stay unsolved": survival,
    }.items():
        yield f"### {heading}"
        try:
            yield from module.explain(study, folder)
        except NoRuns as missing:
            yield _missing("This", missing)


def _missing(what: str, why: NoRuns) -> str:
    return f"*{what} is missing: {escape_markdown(str(why))}.*"


def _method(runs: pd.DataFrame, verdicts: pd.DataFrame) -> Iterator[Block]:
    tests, ended = 2 * len(wording.split(verdicts)[1]), endings(runs)
    yield "### Verdicts"
    yield (
        f"Each claim has a one-sided test for it and another against it. It is *{REPLICATED}* if "
        f"the first is significant, *{NOT_REPLICATED}* if only the second is, and otherwise "
        f"*{INCONCLUSIVE}*. Holm's correction over all {tests} tests holds the chance of any wrong "
        f"verdict to about {ALPHA:.0%}. Where the paper gives a ratio, the test against it asks "
        "whether even half of that effect is excluded. The bootstrap resamples whole groups at "
        "each point, so the RunSeqs of a group stay paired. The project's `docs/replication.md` "
        "has the rules in full."
    )
    yield "### Runs that hit the budget"
    yield (
        f"Of {ended['runs']:,} RunSeqs, {ended['budget_hits']:,} hit the budget, and "
        f"{ended['unreached']:,} more never began for that reason. Costs are *expected* costs: all "
        "that the runs at a point spent, over the solutions that they found. Where none was found "
        "there is only a lower bound, and each test takes the bound least favourable to it."
    )
    yield design_table(runs)
    yield "### Calibration"
    yield (
        "The paper leaves open several rules that decide whether the system converges. We chose "
        "among the alternatives by comparing trial runs with its tables, and had seen such runs "
        "when we fixed the tests; the repeats of Experiments 1 to 3 were raised after a pilot with "
        "ten. Tables 1 and 3 are therefore not independent confirmations. "
        "`python -m experiments run exp=sensitivity` judges every claim under each alternative."
    )
    yield readings_table()
    yield "### Slips in the paper"
    yield SLIPS
    yield "### Provenance"
    yield (
        f"Solver code {escape_markdown(listing([str(code) for code in runs['code'].unique()]))}. "
        "`provenance.json`, beside this page, has the command, the package versions, the commit "
        "and the CPU. Our times are CPU times on that machine; no verdict rests on them."
    )
