"""Which program did the authors run? Each reading is scored against Tables 1 to 3."""

from contextlib import suppress
from pathlib import Path

import pandas as pd
from rich.console import Console

from experiments.analysis import style
from experiments.analysis.document import write_report
from experiments.analysis.paper import design, published
from experiments.analysis.paper.printed import TABLE_NAMES
from experiments.analysis.paper.readings import checks, figures
from experiments.analysis.paper.readings.inquiry import Inquiry
from experiments.analysis.paper.readings.scoring import ALPHA
from experiments.analysis.paper.readings.timings import TIMINGS
from experiments.analysis.paper.verdicts import SIGNS, comparisons, signed
from experiments.analysis.runs import NoRuns
from experiments.analysis.stats.estimate import number
from experiments.analysis.tables import Table, write_csv

TELLS_APART = ("scenario", *design.TELLS_APART, *design.OPEN)


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    inquiry = Inquiry(runs)
    table, judged = inquiry.table, inquiry.verdicts()
    scored = any(reading.pools for reading in inquiry.readings)
    best = _best_fits(table)
    best.write(folder, "readings", console)
    write_csv(judged, folder / "verdicts.csv")
    _write_grid(inquiry, judged, folder, by_variant=not scored)
    if scored:
        style.save(figures.plot_fits(inquiry), folder, "fits")
    if len(inquiry.trials):
        write_csv(inquiry.trials, folder / "recovery.csv")
    predicted = pd.DataFrame()
    with suppress(NoRuns):
        each = [checks.predict(inquiry.readings, inquiry.scores, name) for name in TABLE_NAMES]
        write_csv(predicted := pd.concat(each), folder / "predictions.csv")
        style.save(figures.plot_predictions(predicted), folder, "predictions")
    likeliest = judged[judged["reading"].isin(table.loc[table["credible"], "reading"])]
    write_report(
        "readings.md.j2",
        folder,
        readings=table,
        scored=scored,
        best=best,
        controls=inquiry.controls() if scored else None,
        trials=inquiry.trials,
        predicted=predicted,
        side_by_side=published.side_by_side({}, likeliest),
        effects=comparisons(likeliest).query("test != 'none'").groupby("id", sort=False),
        timings=len(TIMINGS),
        alpha=ALPHA,
    )
    counts = ", ".join(f"{n} {status}" for status, n in table["status"].value_counts().items())
    console.print(f"Readings: {counts}. The report is report.html.", highlight=False)


def _best_fits(table: pd.DataFrame) -> Table:
    def shown(p: float) -> str:  # no simulation here resolves less
        return f"< {number(ALPHA / 5)}" if p < ALPHA / 5 else number(p, 2)

    rows, title = table[table["credible"]].sort_values("reading"), "The likeliest readings"
    if rows.empty:
        rows, title = table.sort_values("p", ascending=False).head(), "The best fits"
    fits = {name: rows[f"p_{key}"].map(shown) for key, name in TABLE_NAMES.items()}
    frame = pd.DataFrame({"Reading": rows["reading"], **fits, "All three": rows["p"].map(shown)})
    note = (
        "Each number is the share of simulated tables that are as unusual as the printed one, "
        "under the timing that suits it best. readings.csv has every reading."
    )
    return Table(title, frame, note, table)


def _write_grid(inquiry: Inquiry, judged: pd.DataFrame, folder: Path, by_variant: bool) -> None:
    """Each claim under each reading. A study that only lists variants keeps their names."""
    rows = judged.drop_duplicates("id").set_index("id")
    grid = judged.pivot(index="id", columns="reading", values="verdict")
    grid = grid.loc[rows.index, judged["reading"].unique()]
    variants = {reading.name: reading.runs["scenario"].iloc[0] for reading in inquiry.readings}
    if by_variant and len(set(filter(None, variants.values()))) == len(variants):
        grid = grid.rename(columns=variants)
    claims = grid[rows["kind"] != "comparison"]
    shown = claims.map(SIGNS.get)
    shown.insert(0, "The paper says", rows["claim"], allow_duplicates=True)
    title, key = "Each claim under each reading, by its own timing", ", ".join(map(signed, SIGNS))
    data = grid.reset_index(allow_duplicates=True)
    Table(title, shown, f"{key}.", data).write(folder, "claims")
    style.save(figures.plot_verdicts(claims, title), folder, "sensitivity")
