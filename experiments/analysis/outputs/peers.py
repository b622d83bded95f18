"""Solved against time, for solvers that met the same instances. The first is the yardstick."""

from pathlib import Path

import pandas as pd
from rich.console import Console
from scipy import stats

from experiments.analysis.render import plots
from experiments.analysis.render.tables import Table
from experiments.analysis.runs import tally

TELLS_APART = ("variant", "instance", "n")
INSTANCE = ["instance", "n", "repeat"]


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    runs = runs[runs["run_seq"] == 1]
    solvers = {str(name): part for name, part in runs.groupby("variant", sort=False)}
    first, yardstick = next(iter(solvers.items()))
    rows = []
    for name, part in solvers.items():
        pairs = part.merge(yardstick, on=INSTANCE, suffixes=("", "_first"))
        ratios = pairs["seconds"] / pairs["seconds_first"]
        both = pairs["solved"] & pairs["solved_first"]
        rows.append(
            {
                "Solver": name,
                "Solved": tally(part),
                "Time ratio, both solved": stats.gmean(ratios[both]) if both.any() else None,
                "Time ratio, all": stats.gmean(ratios) if len(ratios) else None,
                "Faster on": int((pairs["solved"] & ((ratios < 1) | ~pairs["solved_first"])).sum()),
            }
        )
    note = (
        f"Ratios are geometric means of CPU time over that of {first}, instance by instance. In "
        "the second, a run that found nothing counts with the time that it was given."
    )
    Table("Peers", pd.DataFrame(rows), note).write(folder, "peers", console)
    with plots.figure(folder, "peers") as (ax,):
        for index, (name, part) in enumerate(solvers.items()):
            plots.draw_solved(ax, part, "seconds", name, index)
        ax.set(xlabel=plots.LABELS["seconds"], ylabel="Share of runs solved")
        plots.legend(ax)
