"""Table 1: runtime, its regression on N, and deaths, for each RowNum and RunSeq."""

from pathlib import Path

import numpy as np
import pandas as pd
from rich.console import Console

from experiments.analysis.paper.figures import TABLE1_SERIES, available
from experiments.analysis.paper.printed import OUR_UNITS, PAPER_UNIT, paper_formula, paper_row
from experiments.analysis.render.tables import Table
from experiments.analysis.render.text import number
from experiments.analysis.runs import endings, tally
from experiments.analysis.stats.curves import Curve

EXPERIMENTS = ("exp1", "exp2", "exp3")
TELLS_APART = ("experiment", "n")
COLUMNS = ["RowNum", "RunSeq", "Source", "Averaged runtime", "Regression", "Deaths", "Remarks"]
NOTE = (
    "Our average is the mean over N of the expected cost, with a 95% bootstrap interval; ≥ marks a "
    "lower bound. Effort is actions × N. SD is the standard deviation between runs at one N, "
    "averaged over N. The factor in the paper's ≈ TN is unreadable in our copy."
)


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    table(runs).write(folder, "table1", console)


def table(runs: pd.DataFrame) -> Table:
    shown, data = [], []
    for series, rows in available(runs, TABLE1_SERIES).items():
        paper = paper_row("table1", experiment=series.experiment, run_seq=series.run_seq)
        key = {"row_num": int(rows["row_num"].iloc[0]), "run_seq": series.run_seq}
        theirs = [paper["seconds"], paper_formula(paper, "N"), paper["deaths"], paper["remark"]]
        shown.append([*key.values(), PAPER_UNIT, *theirs])
        record = key | {f"paper_{name}": paper[name] for name in ("seconds", "slope", "intercept")}
        record |= endings(rows)
        for cost, unit, factor in OUR_UNITS:
            curve = Curve(rows, cost=cost)
            average, line = curve.expected.mean().estimate(), curve.line()
            record |= average.columns(cost) | {f"{cost}_{k}": v for k, v in vars(line).items()}
            if cost == "seconds":
                rest = ["", f"solved {tally(rows)}"]
            else:
                deaths = curve.deaths_per_row.mean().estimate()
                record |= deaths.columns("deaths_per_row")
                per_row = f"{'≥ ' * deaths.at_least}{number(deaths.value, 2)}·N"
                rest = [per_row if rows["deaths"].any() else "zero", _scatter(curve, factor)]
            cells = [average.scaled(factor), line.scaled(factor).formula("N"), *rest]
            shown.append([*key.values(), unit, *cells])
        data.append(record)
    title = "Table 1. Efficiency of Experiments 1 to 3"
    return Table(title, pd.DataFrame(shown, columns=COLUMNS), NOTE, pd.DataFrame(data))


def _scatter(curve: Curve, factor: float) -> str:
    if curve.runs.min() < 2:
        return ""
    scatter, average = curve.scatter.mean().estimate(), curve.expected.mean().estimate()
    if scatter.at_least or not np.isfinite(average.value) or average.value == 0:
        return f"SD ≥ {number(scatter.value * factor)}"
    return f"SD {number(scatter.value * factor)} ({scatter.value / average.value:.0%} of the mean)"
