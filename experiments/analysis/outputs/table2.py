"""Table 2: runtime regressed on Least-P and on Coop-P, with a plot of the points behind it."""

from contextlib import suppress
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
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
from experiments.analysis.render.document import Block, Picture
from experiments.analysis.render.tables import Table
from experiments.analysis.runs import NoRuns, endings, select, tally
from experiments.analysis.stats.censored import summarise
from experiments.analysis.stats.curves import Curve, lowest_sum
from experiments.analysis.stats.estimate import Estimate

EXPERIMENTS = tuple(PAPER["best_sum"])
TELLS_APART = (*design.TELLS_APART, "n")
MIDDLE = sum(PAPER["table2_weights"]) / 2
NOTE = (
    "A slope is the change in runtime for 10 more of the weight, as a share of the line's height "
    f"at {MIDDLE:g}; ours are of effort, actions × N. The best sum is the Least-P + Coop-P of "
    "lowest cost, ours with a 95% interval. We read the paper's last slope as negative."
)
DETAILS = ["Exp.", "N", "Source", "Least-P swept", "Coop-P swept", "Best sum", "Solved"]
DETAIL_NOTE = (
    "Lines are fitted to the expected cost at each weight; the other weight stays fixed. * So "
    "printed; the paper's two lines meet at 150 only if this slope is negative."
)
CAPTION = (
    "The points behind Table 2. Our expected effort with 95% bands, and dashed, the paper's lines. "
    "Each is divided by its own mean, so no clock is needed to compare them."
)


@dataclass(frozen=True)
class _Board:
    """The sweeps of one experiment at one N, by variant."""

    experiment: str
    n: int
    sweeps: dict[str, pd.DataFrame]

    def paper(self, variant: str) -> dict[str, Any]:
        return paper_row("table2", experiment=self.experiment, n=self.n, variant=variant)


@dataclass(frozen=True)
class _Fit:
    """Of a board, in one cost."""

    curves: dict[str, Curve]
    best_sum: Estimate


def write(runs: pd.DataFrame, folder: Path, console: Console) -> list[Block]:
    (made := table(runs)).write(folder, "table2", console)
    plots.save(plot(runs), folder, "table2_points")
    return [made, Picture("table2_points", CAPTION)]


def table(runs: pd.DataFrame) -> Table:
    overview, details, data = [], [], []
    boards = _boards(runs)
    every = pd.concat(sweep for board in boards for sweep in board.sweeps.values())
    for board in boards:
        fits = {cost: _fit(board, cost) for cost, _, _ in OUR_UNITS}
        overview += [_overview(board, variant, fits["effort"]) for variant in board.sweeps]
        details += _details(board, fits)
        data += [_record(board, variant, fits) for variant in board.sweeps]
    return Table(
        "Table 2. Linear regression of runtime on the weights",
        pd.DataFrame(overview),
        f"{NOTE} We solved {tally(every)}.",
        data=pd.DataFrame(data),
        detail=Table("Table 2 in detail", pd.DataFrame(details, columns=DETAILS), DETAIL_NOTE),
    )


@plots.styled
def plot(runs: pd.DataFrame) -> Figure:
    boards = _boards(runs)
    size = (max(plots.PAGE_WIDTH, 1.5 * len(boards)), 4.2)
    whole, axes = plots.panels(len(SWEPT), len(boards), size, sharey=True)
    for ax, (variant, board) in zip(axes, product(SWEPT, boards), strict=True):
        if variant in board.sweeps:
            _draw_sweep(ax, board, variant)
        ax.set(title=f"N = {board.n:,}" * (ax in axes[: len(boards)]), xlabel=WEIGHT_NAMES[variant])
    for ax in axes[:: len(boards)]:
        ax.set(ylabel="Runtime ÷ its mean", ylim=(0, None))
    plots.legend(axes[0])
    plots.headline(whole, "Table 2. Runtime against Least-P and Coop-P")
    return whole


def _boards(runs: pd.DataFrame) -> list[_Board]:
    found: dict[tuple[str, int], dict[str, pd.DataFrame]] = {}
    for row in PAPER["table2"]:
        with suppress(NoRuns):
            rows = select(runs, row["experiment"], variant=row["variant"], run_seq=1)
            for n, sweep in rows.groupby("n"):
                found.setdefault((row["experiment"], int(n)), {})[row["variant"]] = sweep
    if not found:
        raise NoRuns("no runs of exp5 to exp8")
    return [_Board(*key, sweeps) for key, sweeps in found.items()]


def _fit(board: _Board, cost: str) -> _Fit:
    curves = {variant: Curve(rows, SWEPT[variant], cost) for variant, rows in board.sweeps.items()}
    return _Fit(curves, lowest_sum(list(curves.values()), SWEPT.values()).estimate())


def _overview(board: _Board, variant: str, ours: _Fit) -> dict[str, object]:
    paper, line = board.paper(variant), ours.curves[variant].line()
    return {
        "Exp.": board.experiment.removeprefix("exp"),
        "N": board.n,
        "Swept": WEIGHT_NAMES[variant],
        "Paper's slope": _relative_slope(paper["slope"], paper["intercept"]) if paper else None,
        "Our slope": _relative_slope(line.slope, line.intercept),
        "Paper's best sum": PAPER["best_sum"][board.experiment] if paper else None,
        "Our best sum": ours.best_sum,
    }


def _relative_slope(slope: float, intercept: float) -> str | None:
    height = slope * MIDDLE + intercept
    return f"{10 * slope / height:+.1%}".replace("-", "−") if height > 0 else None


def _details(board: _Board, fits: dict[str, _Fit]) -> list[list[object]]:
    key, lines = [board.experiment.removeprefix("exp"), board.n], []
    paper = {name: board.paper(variant) for variant, name in WEIGHT_NAMES.items()}
    if all(paper.values()):
        formulas = [
            paper_formula(row, name) + " *" * ("printed_slope" in row)
            for name, row in paper.items()
        ]
        lines.append([*key, PAPER_UNIT, *formulas, PAPER["best_sum"][board.experiment], ""])
    for cost, unit, factor in OUR_UNITS:
        curves = fits[cost].curves
        formulas = [
            curves[variant].line().scaled(factor).formula(name) if variant in curves else "–"
            for variant, name in WEIGHT_NAMES.items()
        ]
        solved = tally(pd.concat(board.sweeps.values())) if cost == "seconds" else ""
        lines.append([*key, unit, *formulas, fits[cost].best_sum, solved])
    return lines


def _record(board: _Board, variant: str, fits: dict[str, _Fit]) -> dict[str, object]:
    record = {"experiment": board.experiment, "n": board.n, "swept": SWEPT[variant]}
    record |= endings(board.sweeps[variant])
    for name in ("slope", "printed_slope", "intercept"):
        record[f"paper_{name}"] = board.paper(variant).get(name)
    for cost, fit in fits.items():
        record |= fit.curves[variant].line().columns(cost) | fit.best_sum.columns(
            f"{cost}_best_sum"
        )
    return record


def _draw_sweep(ax: Axes, board: _Board, variant: str) -> None:
    points = summarise(board.sweeps[variant], [SWEPT[variant]], "effort")
    points[["value", "low", "high"]] /= points["value"].mean()
    plots.draw_curve(
        ax, points, SWEPT[variant], "ours, with its 95% band", plots.hue("wine")
    )  # as in Figure 6
    if paper := board.paper(variant):
        ends = np.array(PAPER["table2_weights"])
        seconds = paper["slope"] * ends + paper["intercept"]
        ax.plot(ends, seconds / seconds.mean(), "--", color=plots.THEIRS, label="the paper's line")


PLOTS = {"table2_points": plot}
