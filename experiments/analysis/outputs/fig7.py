"""Figure 7: (a) the last RunSeq of Experiments 1 to 3, and (b) their first."""

from pathlib import Path

import pandas as pd
from rich.console import Console

from experiments.analysis.paper.figures import TABLE1_SERIES, available, draw_costs
from experiments.analysis.render import plots

EXPERIMENTS = ("exp1", "exp2", "exp3")
TELLS_APART = ("experiment", "n")


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    curves = available(runs, TABLE1_SERIES)
    last = {series.experiment: series for series in curves}.values()
    first = [series for series in curves if series.run_seq == 1]
    for name, chosen in (("fig7a", last), ("fig7b", first)):
        with plots.figure(folder, name, columns=2) as axes:
            draw_costs(axes, {series: curves[series] for series in chosen})
            plots.legend(axes[0])
