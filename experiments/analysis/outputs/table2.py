"""Table 2: runtime regressed on Least-P and on Coop-P, with a plot of the points behind it."""

from contextlib import suppress
from pathlib import Path

import pandas as pd
from rich.console import Console

from experiments.analysis.paper import design
from experiments.analysis.paper.printed import (
    OUR_UNITS,
    PAPER,
    PAPER_UNIT,
    SWEPT,
    WEIGHT_NAMES,
    paper_formula,
    paper_row,
)
from experiments.analysis.render import plots
from experiments.analysis.render.tables import Table
from experiments.analysis.runs import NoRuns, endings, select, tally
from experiments.analysis.stats.censored import summarise
from experiments.analysis.stats.curves import Curve, lowest_sum

EXPERIMENTS = tuple(PAPER["best_sum"])
TELLS_APART = (*design.TELLS_APART, "n")
COLUMNS = ["Exp.", "N", "Source", "Least-P swept", "Coop-P swept", "Best sum", "Solved"]
NOTE = (
    "Lines are fitted to the expected cost at each weight; the other weight stays fixed. Best sum "
    "is the Least-P + Coop-P with the lowest cost, with a 95% bootstrap interval. Effort is "
    "actions × N. * So printed; the paper's two lines meet at 150 only if this slope is negative."
)

Sweeps = dict[tuple[str, int], dict[str, pd.DataFrame]]  # by experiment and N, then by variant


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    table(runs).write(folder, "table2", console)
    draw(runs, folder)


def table(runs: pd.DataFrame) -> Table:
    shown: list[list[object]] = []
    data: list[dict[str, object]] = []
    for (experiment, n), sweeps in _sweeps(runs).items():
        key = [experiment.removeprefix("exp"), n]
        paper = {v: paper_row("table2", experiment=experiment, variant=v, n=n) for v in SWEPT}
        if all(paper.values()):
            lines = [
                paper_formula(row, WEIGHT_NAMES[variant]) + " *" * ("printed_slope" in row)
                for variant, row in paper.items()
            ]
            shown.append([*key, PAPER_UNIT, *lines, PAPER["best_sum"][experiment], ""])
        records = {
            variant: {"experiment": experiment, "n": n, "swept": SWEPT[variant], **endings(rows)}
            | {f"paper_{k}": paper[variant].get(k) for k in ("slope", "printed_slope", "intercept")}
            for variant, rows in sweeps.items()
        }
        for cost, unit, factor in OUR_UNITS:
            curves = {
                variant: Curve(rows, SWEPT[variant], cost) for variant, rows in sweeps.items()
            }
            formulas = dict.fromkeys(SWEPT, "–")
            best = lowest_sum(list(curves.values()), SWEPT.values())
            for variant, curve in curves.items():
                line = curve.line()
                formulas[variant] = line.scaled(factor).formula(WEIGHT_NAMES[variant])
                records[variant] |= {f"{cost}_{k}": v for k, v in vars(line).items()}
                records[variant] |= best.estimate().columns(f"{cost}_best_sum")
            solved = tally(pd.concat(sweeps.values())) if cost == "seconds" else ""
            shown.append([*key, unit, *formulas.values(), best.estimate(), solved])
        data += records.values()
    title = "Table 2. Linear regression of runtime on the weights"
    return Table(title, pd.DataFrame(shown, columns=COLUMNS), NOTE, pd.DataFrame(data))


def draw(runs: pd.DataFrame, folder: Path) -> None:
    sweeps = _sweeps(runs)
    with plots.figure(folder, "table2_points", columns=2, sharey=True) as axes:
        for ax, (variant, column) in zip(axes, SWEPT.items(), strict=True):
            for index, ((_, n), variants) in enumerate(sweeps.items()):
                if variant in variants:
                    points = summarise(variants[variant], [column], "effort")
                    plots.draw_curve(ax, points, column, f"N = {n:,}", index)
            ax.set_xlabel(WEIGHT_NAMES[variant])
            plots.log_scale(ax)
        axes[0].set_ylabel(plots.LABELS["effort"])
        plots.legend(axes[0], columns=4)


def _sweeps(runs: pd.DataFrame) -> Sweeps:
    sweeps: Sweeps = {}
    for row in PAPER["table2"]:
        with suppress(NoRuns):
            rows = select(runs, row["experiment"], variant=row["variant"], run_seq=1)
            for n, board in rows.groupby("n"):
                sweeps.setdefault((row["experiment"], int(n)), {})[row["variant"]] = board
    if not sweeps:
        raise NoRuns("no runs of exp5 to exp8")
    return sweeps
