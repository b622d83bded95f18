"""The paper's seconds against our effort: is the one proportional to the other?"""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from experiments.analysis.paper.claims.study import Study, setting_of
from experiments.analysis.paper.claims.summary import printed_ratios
from experiments.analysis.paper.claims.verdicts import OUTSIDE
from experiments.analysis.paper.explanations.regression import FEWEST_POINTS, Regression, regress
from experiments.analysis.paper.printed import PAPER, WEIGHT_NAMES, curve_name, paper_grid
from experiments.analysis.render import plots
from experiments.analysis.render.document import Block, Picture
from experiments.analysis.render.tables import Table
from experiments.analysis.runs import NoRuns
from experiments.analysis.stats.estimate import number

CAPTION = (
    "Every runtime of the paper against our effort for the same settings. A line of Table 2 "
    "stands at its mean. The interval of the power treats these points as independent."
)
MARKERS = {"Table 1": "o", "Table 2": "s", "Table 3": "^"}


@dataclass(frozen=True)
class Clock:
    """Two ways to turn effort into the paper's seconds: a power of it, or one constant."""

    power: Regression  # of the logarithms
    seconds_per_effort: float


def explain(study: Study, verdicts: pd.DataFrame, folder: Path) -> list[Block]:
    points = matched(study)
    known = points[~points["at_least"] & (points["effort"] > 0)]
    if known["effort"].nunique() < FEWEST_POINTS:
        raise NoRuns(f"fewer than {FEWEST_POINTS} of the paper's runtimes have a known effort")
    clock = fit(known)
    factors = known["paper_seconds"] / (known["effort"] * clock.seconds_per_effort)
    table = Table("The paper's seconds and our effort", points.assign(paper_over_fit=factors))
    table.write(folder, "clock")
    with plots.figure(folder, "clock", size=(5.5, 3.9)) as (ax,):
        _draw(ax, known, clock)
        power = number(clock.power.slope.value, 2)
        plots.headline(ax.figure, f"The paper's seconds go as our effort to the power {power}")
    return [_finding(clock, factors), _consequence(clock, verdicts), Picture("clock", CAPTION)]


def matched(study: Study) -> pd.DataFrame:
    """A row for each runtime that the paper gives, if we have run all the points behind it."""
    boards, weights = paper_grid("table1"), paper_grid("table2")
    wanted = [("Table 1", curve_name(row), row, boards, row["seconds"]) for row in PAPER["table1"]]
    for row in PAPER["table2"]:
        name = f"{WEIGHT_NAMES[row['variant']]} swept at N = {row['n']:,}"
        seconds = row["slope"] * np.mean(weights) + row["intercept"]
        wanted.append(("Table 2", name, row, weights, seconds))
    for row in PAPER["table3"]:
        name = f"Least-P {row['least']} at N = {row['n']}"
        wanted.append(("Table 3", name, row, [row["n"]], row["seconds"]))
    points = []
    for table, name, row, grid, seconds in wanted:
        with suppress(NoRuns):
            curve = study.curve(setting_of(row))
            if np.isin(grid, curve.x).all():
                effort = curve.expected[np.isin(curve.x, grid)].mean().estimate()
                points.append((table, name, seconds, *vars(effort).values()))
    columns = ["table", "setting", "paper_seconds", "effort", "low", "high", "at_least"]
    return pd.DataFrame(points, columns=columns).astype({"at_least": bool})


def fit(points: pd.DataFrame) -> Clock:
    """Least squares on logarithmic axes, with the slope free and with it held at 1."""
    effort, seconds = np.log(points["effort"]), np.log(points["paper_seconds"])
    return Clock(regress(effort, seconds), float(np.exp((seconds - effort).mean())))


def _finding(clock: Clock, factors: pd.Series) -> str:
    power, misses = clock.power.slope, np.maximum(factors, 1 / factors)
    proportional = "may be" if power.low <= 1 <= power.high else "are not"
    return (
        f"**The paper's seconds go as our effort to the power {power}**, so the two {proportional} "
        f"proportional. The best single constant, {number(clock.seconds_per_effort * 1e6, 2)} µs "
        f"for a unit of effort, puts {(misses <= 2).sum()} of its {len(misses)} runtimes within a "
        f"factor of two, and misses the worst by a factor of {number(misses.max(), 2)}."
    )


def _consequence(clock: Clock, verdicts: pd.DataFrame) -> str:
    text = "The verdicts compare ratios of effort with ratios of seconds, as if proportional."
    rows, power = printed_ratios(verdicts, "table1"), clock.power.slope.value
    rows = rows[rows["predicted_low"].notna()]
    if rows.empty or power <= 0:
        return text
    inside = rows["paper_value"].between(
        rows["predicted_low"] ** power, rows["predicted_high"] ** power
    )
    return (
        f"{text} Raising our prediction intervals to the fitted power leaves {(~inside).sum()} of "
        f"Table 1's {len(rows)} ratios outside them, against "
        f"{(rows['paper_fits'] == OUTSIDE).sum()} before. A power does not change which of two "
        "averages is the larger."
    )


def _draw(ax: Axes, points: pd.DataFrame, clock: Clock) -> None:
    for table, rows in points.groupby("table"):
        x, y = rows["effort"] / 1e6, rows["paper_seconds"]
        ax.plot(x, y, MARKERS[str(table)], color=plots.THEIRS, mfc="none", ms=5, label=table)
    ends, power = points["effort"].agg(["min", "max"]) * [0.7, 1.4], clock.power
    ax.plot(ends / 1e6, np.exp(power.at(np.log(ends))), color=plots.OURS, label="fitted power")
    constant = ends * clock.seconds_per_effort
    ax.plot(ends / 1e6, constant, "--", color=plots.GUIDE, label="if they were proportional")
    ax.set(xscale="log", yscale="log", xlabel="Our effort (millions of actions × N)")
    ax.set_ylabel("The paper's runtime (s)")
    ax.legend()
