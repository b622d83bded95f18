"""The output `readings`, and with it a grid of every claim under every reading."""

from pathlib import Path

import pandas as pd
from rich.console import Console

from experiments.analysis import style
from experiments.analysis.outputs import readings
from experiments.analysis.paper.readings.comparison import ReadingComparison
from experiments.analysis.paper.readings.figures import plot_verdicts
from experiments.analysis.paper.readings.rules import CONTROL
from experiments.analysis.paper.verdicts import (
    DIRECTION_ONLY,
    INCONCLUSIVE,
    NOT_REPLICATED,
    REPLICATED,
    SYMBOLS,
    with_symbol,
)
from experiments.analysis.tables import Table, write_csv

TELLS_APART = readings.TELLS_APART
INCLUDES = ("readings",)
TITLE = "Each claim under each reading, by its own timing"


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    comparison = ReadingComparison(runs)
    judged = comparison.verdicts()
    write_csv(judged, folder / "verdicts.csv")
    rows = judged.drop_duplicates("id").set_index("id")
    grid = judged.pivot(index="id", columns="reading", values="verdict")
    grid = grid.loc[rows.index, judged["reading"].unique()]
    variants = {reading.name: reading.runs["scenario"].iloc[0] for reading in comparison.readings}
    if len(set(filter(None, variants.values()))) < len(variants):  # or each reading is one variant
        variants = {name: name for name in variants}
    counts = _counts(comparison, grid, rows["kind"], variants)
    grid = grid.rename(columns=variants)
    claims = grid[rows["kind"] != "comparison"]
    shown = claims.map(SYMBOLS.get)
    shown.insert(0, "The paper says", rows["claim"], allow_duplicates=True)
    key, data = ", ".join(map(with_symbol, SYMBOLS)), grid.reset_index(allow_duplicates=True)
    Table(TITLE, shown, f"{key}.", data).write(folder, "claims")
    style.save(plot_verdicts(claims, TITLE), folder, "sensitivity")
    data = comparison.table.join(counts, on="reading")
    best = readings.best_fits(data)
    if not comparison.is_scored:
        note = (
            f"{key}. Of the claims that our reading replicates or refutes, Reversed counts those "
            "with the opposite verdict, and Left open those that become inconclusive."
        )
        best = Table("Verdicts under each reading", counts, note, data)
    readings.write_findings(comparison, judged, best, folder, console)


def _counts(
    comparison: ReadingComparison, grid: pd.DataFrame, kinds: pd.Series, names: dict[str, str]
) -> pd.DataFrame:
    """Count the claims that hold, fail and are inconclusive under each reading."""
    claims = grid[kinds == "claim"]
    sides = claims.eq(REPLICATED).astype(int) - claims.eq(NOT_REPLICATED)
    is_open, rows = claims.eq(INCONCLUSIVE), {}
    control = sides.get(CONTROL, 0)
    for reading in (reading for reading in comparison.readings if reading.name in grid):
        side, observations = sides[reading.name], grid.loc[kinds == "observation", reading.name]
        rows[reading.name] = (
            {"Reading": names[reading.name], "Sets": reading.settings.replace("agents.", "")}
            | {"Solved": f"{reading.runs['solved'].mean():.0%}"}
            | {"Obs. 1, 2, 3": ", ".join(observations.map(SYMBOLS))}
            | {"✓": (side > 0).sum(), "✗": (side < 0).sum(), "?": is_open[reading.name].sum()}
            | {"Reversed": (side * control < 0).sum()}
            | {"Left open": (is_open[reading.name] & (control != 0)).sum()}
            | {"(✓)": claims[reading.name].eq(DIRECTION_ONLY).sum()}
        )
    return pd.DataFrame.from_dict(rows, orient="index")
