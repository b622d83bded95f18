"""Which program did the authors run? Each reading is scored against Tables 1 to 3."""

from pathlib import Path

import pandas as pd
from rich.console import Console

from experiments.analysis.paper import design
from experiments.analysis.paper.readings.lines import TABLES, printed_numbers
from experiments.analysis.paper.readings.rules import OPEN, find_readings
from experiments.analysis.paper.readings.scoring import Scores
from experiments.analysis.render.tables import Table

TELLS_APART = ("scenario", *design.TELLS_APART, *OPEN)


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    readings = find_readings(runs)
    printed = {table: printed_numbers(table)[None] for table in TABLES}
    (scores,) = Scores.of([reading.pools for reading in readings], printed)
    fits = {name: scores.only([table]).fit() for table, name in TABLES.items()}
    frame = pd.DataFrame({"Reading": [r.name for r in readings], **fits, "All": scores.fit()})
    Table("How well each reading fits", frame).write(folder, "readings", console)
