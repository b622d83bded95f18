"""Which program did the authors run? Each reading is scored against Tables 1 to 3."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import pandas as pd
from rich.console import Console

from experiments.analysis.paper import design
from experiments.analysis.paper.readings import agreement, checks, figures, findings
from experiments.analysis.paper.readings.inquiry import Inquiry
from experiments.analysis.paper.readings.lines import TABLES
from experiments.analysis.paper.readings.rules import OPEN
from experiments.analysis.paper.readings.timings import TIMINGS
from experiments.analysis.render.document import Block, write_document
from experiments.analysis.render.tables import Table, write_csv
from experiments.analysis.runs import NoRuns

TELLS_APART = ("scenario", *design.TELLS_APART, *OPEN)
TITLE = "Which program did the authors run?"
METHOD = (
    "A *reading* fills in the rules that the paper leaves open, and is named by what it changes in "
    "ours. A *timing* says what each kind of work cost their program, in looks at one cell, scans "
    f"of a row or passes over the board; we try {len(TIMINGS)}. Under each pair we simulate "
    "Tables 1 to 3 at the paper's own sample sizes, and give each table its own clock. A p-value "
    "is the share of simulated tables as unusual as the printed one. The readings and timings "
    "were chosen with the paper in view, so a fit is weaker evidence than a misfit. "
    "docs/readings.md has the method and its limits."
)
UNSCORED = (
    "No reading was scored against the paper's times. That takes the solver alife_mean and all the "
    "points of a table, as in exp=reading."
)


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    inquiry = Inquiry(runs)
    likeliest = findings.likeliest_table(inquiry)
    likeliest.write(folder, "readings", console)
    if any(reading.pools for reading in inquiry.readings):
        opening = findings.headline(inquiry)
        blocks = [*_fits(inquiry, likeliest, folder), *_checks(inquiry, folder)]
    else:
        opening, blocks = UNSCORED, []
    console.out(re.sub(r"[*\\]", "", opening), highlight=False)
    write_document(TITLE, [opening, *blocks, *_verdicts(inquiry, folder)], folder, "report")


def _fits(inquiry: Inquiry, likeliest: Table, folder: Path) -> Iterator[Block]:
    yield from findings.on_the_control(inquiry)
    yield from (figures.draw_fits(inquiry, folder), METHOD, "## What remains", likeliest)
    yield from findings.on_timings(inquiry)
    if len(inquiry.readings) > 1:
        yield "## What is ruled out"
        yield findings.by_rule(inquiry)
    yield from findings.on_stalling(inquiry)


def _checks(inquiry: Inquiry, folder: Path) -> Iterator[Block]:
    with suppress(NoRuns):
        trials = checks.recover(inquiry.readings, checks.FOLDS)
        write_csv(trials, folder / "recovery.csv")
        yield from ["## Does the method find a known reading", findings.on_recovery(trials)]
    with suppress(NoRuns):
        predictions = [checks.predict(inquiry.readings, inquiry.scores, table) for table in TABLES]
        write_csv(pd.concat(each.numbers for each in predictions), folder / "predictions.csv")
        yield from ["## Do two tables predict the third", findings.on_prediction(predictions)]
        yield figures.draw_predictions(predictions, folder)


def _verdicts(inquiry: Inquiry, folder: Path) -> Iterator[Block]:
    judged = agreement.verdicts(inquiry)
    if judged.empty:
        return
    write_csv(judged[["reading", "id", "verdict"]], folder / "verdicts.csv")
    groups = {
        "The likeliest readings": inquiry.likeliest,
        "All not ruled out": inquiry.not_ruled_out,
    }
    yield "## Which verdicts hold across the readings"
    yield from agreement.compare(
        judged, {name: list(rows["reading"]) for name, rows in groups.items() if len(rows)}
    )
