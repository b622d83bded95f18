"""Does one number, the random moves expected per step, set the length of every run?"""

from pathlib import Path

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from scipy import stats

from experiments.analysis.paper.claims.measures import Study
from experiments.analysis.render import plots
from experiments.analysis.render.document import Block, Picture
from experiments.analysis.render.tables import Table
from experiments.analysis.render.text import number
from experiments.analysis.runs import NoRuns
from experiments.analysis.stats.censored import Estimate, summarise

SETTING = ["family", "experiment", "variant", "n", "max_least_p", "max_coop_p", "run_seq"]
FAMILIES = [
    "RowNum 1, drawn weights",
    "RowNum 1, fixed weights",
    "RowNum above 1, RunSeq 1",
    "RowNum above 1, later RunSeq",
]
EVERYTHING = "All settings"
FEWEST_POINTS = 4
INTRODUCTION = (
    "The *random load* is the sum of the living agents' random-move probabilities: the random "
    "moves to expect in a step. Selection, a lower Random-p and a higher Least-P or Coop-P all "
    "shrink it, so if run length is exponential in it, one law is behind the three Observations."
)
CAPTION = (
    "A point per experiment, N, weight and RunSeq. The load is the mean at the end of the RunSeq, "
    "after selection has acted. A straight line on these axes is an exponential."
)


def explain(study: Study, folder: Path) -> list[Block]:
    points = settings(study.runs)
    known = points[~points["at_least"] & (points["value"] > 0)]
    if not _can_fit(known):
        raise NoRuns(f"fewer than {FEWEST_POINTS} settings have a known median")
    parts = {EVERYTHING: known} | {name: known[known["family"] == name] for name in FAMILIES}
    rows = [{"Settings": name, **fit(part)} for name, part in parts.items() if _can_fit(part)]
    table = Table(
        "Median steps regressed on the random load",
        pd.DataFrame(rows),
        "Least squares on the logarithm of the steps, with 95% intervals that treat the settings "
        "as independent. The last column is the same fit with N in place of the load.",
    )
    table.write(folder, "law")
    with plots.figure(folder, "law", size=(6.5, 4.6)) as (ax,):
        _draw(ax, points, known)
    finding = _finding(rows, len(points) - len(known))
    return [INTRODUCTION, finding, Picture("law", CAPTION), table]


def settings(runs: pd.DataFrame) -> pd.DataFrame:
    """A row per setting of the paper's experiments: its median steps and mean random load."""
    runs = runs[runs["reached"] & (runs["experiment"] != "no_random")]
    if runs.empty:
        raise NoRuns("no runs of the paper's experiments")
    single, fixed = runs["row_num"] == 1, runs["fixed_weights"].astype(bool)
    kinds = [single & ~fixed, single, runs["run_seq"] == 1]
    runs = runs.assign(family=np.select(kinds, FAMILIES[:-1], FAMILIES[-1]))
    load = runs.groupby(SETTING)["random_load_end"].mean().rename("load")
    return summarise(runs, SETTING, "steps", median=True).join(load, on=SETTING)


def fit(points: pd.DataFrame) -> dict:
    steps = np.log(points["value"])
    line = stats.linregress(points["load"], steps)
    margin = stats.t.ppf(0.975, len(points) - 2) * line.stderr
    by_n = stats.linregress(points["n"], steps).rvalue ** 2 if points["n"].nunique() > 1 else 0.0
    return {
        "Points": len(points),
        "Factor per unit of load": Estimate(*np.exp(line.slope + np.array([0, -margin, margin]))),
        "Steps at no load": np.exp(line.intercept),
        "R²": line.rvalue**2,
        "R² of N alone": by_n,
    }


def _can_fit(points: pd.DataFrame) -> bool:
    return len(points) >= FEWEST_POINTS and points["load"].nunique() > 1


def _finding(fits: list[dict], bounds: int) -> str:
    whole, *families = fits
    text = (
        f"Across {whole['Points']:,} settings, **each unit of load multiplies the median steps by "
        f"{whole['Factor per unit of load']}**. The load explains {whole['R²']:.0%} of the "
        f"variance of their logarithm; N alone explains {whole['R² of N alone']:.0%}."
    )
    if len(families) > 1:
        factors = [family["Factor per unit of load"].value for family in families]
        starts = [family["Steps at no load"] for family in families]
        text += (
            f" Fitted apart, the {len(families)} kinds of group have factors from "
            f"{number(min(factors), 2)} to {number(max(factors), 2)}, and start from "
            f"{number(min(starts), 2)} to {number(max(starts), 2)} steps: that much the load "
            "does not explain."
        )
    if bounds:
        text += f" At {bounds} more settings the median is only a lower bound: drawn, not fitted."
    return text


def _draw(ax: Axes, points: pd.DataFrame, known: pd.DataFrame) -> None:
    for index, name in enumerate(FAMILIES):
        style, family = plots.series_style(index), points[points["family"] == name]
        if len(family):
            exact = family[~family["at_least"]]
            sns.scatterplot(exact, x="load", y="value", s=11, lw=0, label=name, ax=ax, **style)
            plots.mark_censored(ax, family["load"], family["value"], family, style["color"])
    line = stats.linregress(known["load"], np.log(known["value"]))
    ends = np.array([known["load"].min(), known["load"].max()])
    ax.plot(ends, np.exp(line.intercept + line.slope * ends), c="0.2", lw=1, label="fit to all")
    ax.set(yscale="log", xlabel="Random load (random moves per step)", ylabel="Median steps")
    ax.legend().remove()
    plots.legend(ax)
