"""Does the number of random moves expected in a step set the length of a run?"""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from experiments.analysis.paper.claims.study import Study
from experiments.analysis.paper.explanations.regression import (
    FEWEST_POINTS,
    Regression,
    from_to,
    regress,
)
from experiments.analysis.render import plots
from experiments.analysis.render.document import Block, Picture
from experiments.analysis.render.tables import Table
from experiments.analysis.runs import NoRuns
from experiments.analysis.stats.censored import summarise
from experiments.analysis.stats.estimate import Estimate, number

FAMILIES = {
    "drawn": "One agent a row, drawn weights",
    "fixed": "One agent a row, equal weights",
    "first": "Several a row, first solution",
    "later": "Several a row, later solutions",
}
SETTING = ["family", "n", "row_num", "max_random_p", "max_least_p", "max_coop_p", "run_seq"]
INTRODUCTION = (
    "The *random load* is the number of random moves to expect in a step: the sum of the living "
    "agents' random-move probabilities. It is smaller with a lower Random-p, with a higher Least-P "
    "or Coop-P, and once agents that move at random have been eaten. So a law that tied the length "
    "of a run to the load could be behind all three Observations."
)
CAPTION = (
    "A point for each board, set of weights and RunSeq, with the load at the end of the run. A "
    "straight line on these axes is an exponential."
)
NOTE = (
    "Least squares on the logarithm of the median steps, with 95% intervals that treat the "
    "settings as independent."
)


@dataclass(frozen=True)
class Fits:
    """The logarithm of one family's median steps, regressed on each thing that might set it."""

    points: int
    on_load_after: Regression
    on_load_before: Regression
    on_n: Regression

    @staticmethod
    def through(points: pd.DataFrame) -> "Fits":
        causes = (points[column] for column in ("random_load_end", "random_load_start", "n"))
        return Fits(len(points), *(regress(cause, np.log(points["value"])) for cause in causes))


def explain(study: Study, folder: Path) -> list[Block]:
    points = settings(study.runs)
    known = points[~points["at_least"] & (points["value"] > 0)]
    families = {family: known[known["family"] == family] for family in FAMILIES}
    families = {family: part for family, part in families.items() if _can_fit(part)}
    if not families:
        raise NoRuns(f"no kind of group has {FEWEST_POINTS} settings with a known median")
    fits = {family: Fits.through(part) for family, part in families.items()}
    rows = [_row(family, fit) for family, fit in fits.items()]
    table = Table("Median steps regressed on the random load", pd.DataFrame(rows), NOTE)
    table.write(folder, "law")
    shared = {"sharex": True, "sharey": True}
    with plots.figure(folder, "law", rows=2, columns=2, size=(6.4, 4.6), **shared) as axes:
        for ax, (family, fit) in zip(axes, fits.items(), strict=False):
            _draw(ax, family, families[family], fit.on_load_after)
        axes[0].set_yscale("log")
        axes[0].figure.supxlabel("Random moves to expect in a step", size="medium")
        axes[0].figure.supylabel("Median steps to a solution", size="medium")
        plots.headline(axes[0].figure, _headline(fits.values()))
    finding = _finding(list(fits.values()), pd.concat(families.values()))
    if bounds := int(points["at_least"].sum()):
        finding += f" We leave out {bounds} more, whose median is only a lower bound."
    return [INTRODUCTION, finding, *_at_one_board(known), Picture("law", CAPTION), table]


def settings(runs: pd.DataFrame) -> pd.DataFrame:
    """A row for each setting of the paper's experiments: its median steps and mean random loads."""
    runs = runs[runs["reached"] & (runs["experiment"] != "no_random")]
    if runs.empty:
        raise NoRuns("no runs of the paper's experiments")
    single, fixed = runs["row_num"] == 1, runs["fixed_weights"].astype(bool)
    kinds = [single & ~fixed, single, runs["run_seq"] == 1]
    runs = runs.assign(family=np.select(kinds, ["drawn", "fixed", "first"], "later"))
    runs = runs.drop_duplicates([*SETTING, "seed"])  # experiments that overlap share their runs
    loads = runs.groupby(SETTING)[["random_load_start", "random_load_end"]].mean()
    return summarise(runs, SETTING, "steps", median=True).join(loads, on=SETTING)


def _can_fit(points: pd.DataFrame) -> bool:
    varied = points[["random_load_end", "value"]].nunique().min() > 1
    return len(points) >= FEWEST_POINTS and varied


def _factor(fit: Regression) -> Estimate:
    """What one more unit of load multiplies the steps by."""
    return Estimate(*np.exp([fit.slope.value, fit.slope.low, fit.slope.high]))


def _row(family: str, fit: Fits) -> dict[str, object]:
    return {
        "Settings": FAMILIES[family],
        "Points": fit.points,
        "Factor per unit of load": _factor(fit.on_load_after),
        "Steps at no load": np.exp(fit.on_load_after.intercept),
        "R²": fit.on_load_after.r_squared,
        "R² of the load before the run": fit.on_load_before.r_squared,
        "R² of N alone": fit.on_n.r_squared,
    }


def _headline(fits: Iterable[Fits]) -> str:
    factors = from_to(_factor(fit.on_load_after).value for fit in fits)
    return f"One more random move a step goes with runs {factors} times as long"


def _finding(fits: list[Fits], points: pd.DataFrame) -> str:
    total = np.log(points["value"]).var(ddof=0) * len(points)

    def explained(unexplained: Iterable[float]) -> str:
        return f"{1 - sum(unexplained) / total:.0%}"

    return (
        f"**{_headline(fits)}**, in lines fitted to {len(points):,} settings, a line for each kind "
        f"of group. The lines explain {explained(f.on_load_after.unexplained for f in fits)} of "
        "the variance in the logarithm of the steps. But that load is measured after the run: the "
        f"load before it explains {explained(f.on_load_before.unexplained for f in fits)}, N alone "
        f"{explained(f.on_n.unexplained for f in fits)}, and the kind of group alone "
        f"{explained(f.on_n.total for f in fits)}. Within a kind, the line's R² is "
        f"{from_to(f.on_load_after.r_squared for f in fits)}."
    )


def _at_one_board(points: pd.DataFrame) -> list[str]:
    """Table 2 varies the load and not N, and nobody is eaten there: the cleanest test."""
    boards = points[points["family"] == "fixed"].groupby("n")
    fits = {n: Fits.through(board).on_load_before for n, board in boards if _can_fit(board)}
    if not fits:
        return []
    factors = [f"{_factor(fit)} at N = {n:,}" for n, fit in fits.items()]
    return [
        "Table 2's sweeps change the load while N stays the same, and set it before the run. There "
        f"a unit of load multiplies the steps by {'; '.join(factors)}."
    ]


def _draw(ax: Axes, family: str, points: pd.DataFrame, fit: Regression) -> None:
    load = points["random_load_end"]
    ax.plot(load, points["value"], "o", color=plots.OURS, ms=2.5, mew=0, alpha=0.6)
    ends = [load.min(), load.max()]
    ax.plot(ends, np.exp(fit.at(ends)), color="0.25", lw=1)
    ax.set_title(f"{FAMILIES[family]}: × {number(_factor(fit).value, 2)}")
