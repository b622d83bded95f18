"""The lenient check of readings: any timing is allowed, and each of Tables 1 to 3 has a clock."""

from contextlib import suppress
from pathlib import Path

import pandas as pd
from rich.console import Console

from experiments.analysis import style
from experiments.analysis.document import write_report
from experiments.analysis.outputs import search
from experiments.analysis.paper import design, published
from experiments.analysis.paper.paper_values import TABLE_NAMES
from experiments.analysis.paper.readings import checks, figures, ranking
from experiments.analysis.paper.readings.comparison import ReadingComparison
from experiments.analysis.paper.readings.scoring import ALPHA
from experiments.analysis.paper.readings.timings import TIMINGS
from experiments.analysis.paper.verdicts import comparisons
from experiments.analysis.runs import NoRuns
from experiments.analysis.stats.estimate import number
from experiments.analysis.tables import Table, write_csv

TELLS_APART = ("scenario", *design.TELLS_APART, *design.OPEN)
# What the main report's verdicts.csv says of each comparison is not repeated for every reading.
COLUMNS = ["reading", "id", "verdict", "least", "most", "low", "high", "timing"]


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    comparison = ReadingComparison(runs)
    judged = comparison.verdicts()
    write_csv(judged[COLUMNS].round(5), folder / "verdicts.csv")
    write_findings(comparison, judged, best_fits(comparison.table), folder, console)


def write_findings(
    comparison: ReadingComparison, judged: pd.DataFrame, best: Table, folder: Path, console: Console
) -> None:
    table, scored = comparison.table, comparison.is_scored
    best.write(folder, "readings", console)
    if scored:
        style.save(figures.plot_fits(comparison), folder, "fits")
    if len(comparison.trials):
        write_csv(comparison.trials, folder / "recovery.csv")
    predicted = pd.DataFrame()
    with suppress(NoRuns):
        each = [
            checks.predict(comparison.readings, comparison.scores, name) for name in TABLE_NAMES
        ]
        write_csv(predicted := pd.concat(each), folder / "predictions.csv")
        style.save(figures.plot_predictions(predicted), folder, "predictions")
    likeliest = judged[judged["reading"].isin(table.loc[table["credible"], "reading"])]
    write_report(
        "readings.md.j2",
        folder,
        readings=table,
        scored=scored,
        one_clock=_on_one_clock(comparison, folder, console) if scored else None,
        grid=(folder / "sensitivity.png").exists(),
        best=best,
        controls=comparison.controls() if scored else None,
        trials=comparison.trials,
        predicted=predicted,
        side_by_side=published.side_by_side(None, "", likeliest),
        effects=comparisons(likeliest).query("test != 'none'").groupby("id", sort=False),
        timings=len(TIMINGS),
        alpha=ALPHA,
    )
    counts = ", ".join(f"{status}: {n}" for status, n in table["status"].value_counts().items())
    where = "See report.html; readings.csv has every reading."
    console.print(f"Readings by status: {counts}. {where}", highlight=False)


def _on_one_clock(comparison: ReadingComparison, folder: Path, console: Console) -> Table:
    table = search.best_fits(ranking.scored([r for r in comparison.readings if r.pools])[0])
    table.write(folder, "search", console)
    return table


def best_fits(table: pd.DataFrame) -> Table:
    def shown(p: float) -> str:  # we simulate too few papers to resolve a smaller p
        return f"< {number(ALPHA / 5)}" if p < ALPHA / 5 else number(p, 2)

    rows, title = table[table["credible"]].sort_values("reading"), "The likeliest readings"
    if rows.empty:
        rows, title = table.sort_values("p", ascending=False).head(), "The best fits"
    fits = {name: rows[f"p_{key}"].map(shown) for key, name in TABLE_NAMES.items()}
    frame = pd.DataFrame({"Reading": rows["reading"], **fits, "All three": rows["p"].map(shown)})
    note = (
        "Each number is a p-value: the share of simulated tables that are as unusual as the "
        "paper's, under the timing that suits the reading best."
    )
    return Table(title, frame, note, table)
