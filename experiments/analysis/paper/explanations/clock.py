"""The paper's seconds against our effort: does one constant turn the one into the other?"""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from experiments.analysis.paper.claims.measures import Study
from experiments.analysis.paper.printed import PAPER, WEIGHT_NAMES, curve_name
from experiments.analysis.render import plots
from experiments.analysis.render.document import Block, Picture
from experiments.analysis.render.tables import Table
from experiments.analysis.render.text import number
from experiments.analysis.runs import NoRuns, select
from experiments.analysis.stats.curves import Curve

CAPTION = (
    "Every runtime of the paper against our effort for the same settings, with 95% intervals. A "
    "line of Table 2 stands at its mean. The shading is a factor of two about the fitted constant."
)


@dataclass(frozen=True)
class Fit:
    seconds_per_effort: float
    factors: pd.Series  # the paper's time over the fitted one, by name


def explain(study: Study, folder: Path) -> list[Block]:
    points = matched(study)
    fitted = fit(points)
    ratio = points["paper_seconds"] / (points["value"] * fitted.seconds_per_effort)
    points["paper_over_fit"] = ratio.mask(points["at_least"])
    table = points.rename(columns={"value": "effort"})
    Table("The paper's seconds and our effort", table).write(folder, "clock")
    largest = _largest(study)
    with plots.figure(folder, "clock", size=(5.5, 4.2)) as (ax,):
        _draw(ax, points, fitted.seconds_per_effort, largest)
    return [_finding(fitted, len(points), largest), Picture("clock", CAPTION)]


def matched(study: Study) -> pd.DataFrame:
    """A row per runtime that the paper gives and we have runs for."""
    middle = sum(PAPER["table2_weights"]) / 2
    wanted = [("Table 1", curve_name(row), row, row["seconds"]) for row in PAPER["table1"]]
    for row in PAPER["table2"]:
        name = f"{WEIGHT_NAMES[row['variant']]} swept at N = {row['n']:,}"
        wanted.append(("Table 2", name, row, row["slope"] * middle + row["intercept"]))
    for row in PAPER["table3"]:
        name = f"Least-P {row['least']} at N = {row['n']}"
        wanted.append(("Table 3", name, row, row["seconds"]))
    points = []
    for table, name, row, seconds in wanted:
        with suppress(NoRuns):
            curve = study.curve(row["experiment"], row.get("run_seq", 1), row.get("variant", ""))
            effort = vars(curve.expected.mean().estimate())
            points.append({"table": table, "setting": name, "paper_seconds": seconds, **effort})
    if not any(point["value"] > 0 and not point["at_least"] for point in points):
        raise NoRuns("no setting of Tables 1 to 3 has a known cost")
    return pd.DataFrame(points)


def fit(points: pd.DataFrame) -> Fit:
    """Least squares on log axes with the slope held at 1: the geometric mean of the ratios."""
    known = points[~points["at_least"] & (points["value"] > 0)]
    ratios = known["paper_seconds"] / known["value"]
    constant = float(np.exp(np.log(ratios).mean()))
    return Fit(constant, (ratios / constant).set_axis(known["table"] + ", " + known["setting"]))


def _largest(study: Study) -> float | None:
    """Our effort on the paper's largest board, if it is known."""
    with suppress(NoRuns):
        rows = select(study.runs, "large", n=PAPER["largest"]["n"], run_seq=1)
        effort = Curve(rows).expected.mean().estimate()
        return None if effort.at_least else effort.value
    return None


def _finding(fitted: Fit, points: int, largest: float | None) -> str:
    misses = np.maximum(fitted.factors, 1 / fitted.factors)
    text = (
        f"One constant, **{number(fitted.seconds_per_effort * 1e6, 2)} µs per unit of effort**, "
        f"puts {(misses <= 2).sum()} of the paper's {len(misses)} runtimes within a factor of two "
        f"of ours. The median miss is a factor of {number(misses.median(), 2)}, and the worst "
        f"{number(misses.max(), 2)} ({misses.idxmax()})."
    )
    if points > len(misses):
        text += f" For {points - len(misses)} more we have only a lower bound, which is not fitted."
    if largest:
        text += (
            f" At that rate our {PAPER['largest']['n']:,} queens would have taken "
            f"{number(largest * fitted.seconds_per_effort, 2)} s on the authors' machine; they "
            "report a few hundred, with parameters that they do not give."
        )
    return text


def _draw(ax: Axes, points: pd.DataFrame, constant: float, largest: float | None) -> None:
    points = points[points["value"] > 0]
    for index, (table, rows) in enumerate(points.groupby("table")):
        style, bounds = plots.series_style(index), rows[rows["at_least"]]
        known = rows[~rows["at_least"]]
        high = plots.upper_end(known)
        ax.hlines(known["paper_seconds"], known["low"], high, color=style["color"])
        ax.plot(known["value"], known["paper_seconds"], ls="", ms=4, label=table, **style)
        if len(bounds):
            label, colour = f"{table}, lower bound", style["color"]
            ax.plot(bounds["value"], bounds["paper_seconds"], ">", c=colour, mfc="w", label=label)
    if largest:
        label = f"{PAPER['largest']['n']:,} queens (not fitted)"
        ax.plot([largest] * 2, PAPER["largest"]["seconds"], lw=3, c=plots.COLOURS[3], label=label)
    ax.set(xscale="log", yscale="log", xlabel="Our effort (actions × N)")
    ax.set_ylabel("The paper's runtime (s)")
    ends = np.array(ax.get_xlim())
    label = f"{number(constant * 1e6, 2)} µs per unit"
    ax.plot(ends, ends * constant, color="0.3", lw=0.8, label=label)
    ax.fill_between(ends, ends * constant / 2, ends * constant * 2, color="0.5", alpha=0.15, lw=0)
    ax.set_xlim(*ends)
    plots.legend(ax)
