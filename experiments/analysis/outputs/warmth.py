"""The warm move: which fixed warmth solves, and where selection takes an inherited one."""

import json
from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter
from rich.console import Console

from experiments.analysis.outputs import _variants
from experiments.analysis.render import plots
from experiments.analysis.render.tables import Table
from experiments.analysis.runs import NoRuns, tally
from experiments.analysis.stats.censored import median_cost, success_rate

TELLS_APART = ("variant", "warmth")
NOTE = (
    "Brackets are 95% intervals; ≥ marks a lower bound. The last warmth is the agents' mean when "
    "it was last noted, averaged over the runs."
)


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    rows = [
        {
            "Variant": variant,
            "Warmth": f"{warmth:g}" if part["fixed_weights"].all() else f"0 to {warmth:g}",
            "Solved": tally(part),
            "Share": success_rate(part["solved"]),
            "Median steps": median_cost(part["steps"], part["solved"]),
            "Last warmth": part["drift"].map(lambda text: json.loads(text)["warmth"][-1]).mean(),
        }
        for (variant, warmth), part in _warm(runs).groupby(["variant", "warmth"], sort=False)
    ]
    Table("Finding a warmth", pd.DataFrame(rows), NOTE).write(folder, "warmth", console)
    plots.save(plot(runs), folder, "warmth")


@plots.styled
def plot(runs: pd.DataFrame) -> Figure:
    runs = _warm(runs)
    is_fixed = runs["fixed_weights"].astype(bool)
    whole, (fixed, evolving) = plots.panels(
        columns=2, size=(plots.PAGE_WIDTH, 3.5), sharey=True, width_ratios=(1, 2)
    )
    shares = runs[is_fixed].groupby("warmth")["solved"].mean()
    fixed.plot(shares, shares.index, "o-", color=plots.GUIDE, markersize=4)
    fixed.set(xlabel="Share of runs solved", ylabel="Warmth", xlim=(-0.05, 1.05))
    fixed.xaxis.set_major_formatter(PercentFormatter(1))
    fixed.set_title("Fixed for all agents")
    for words, hue, part in _variants.series(runs[~is_fixed]):
        drift = pd.concat(pd.DataFrame(json.loads(text)) for text in part["drift"])
        by_step = drift[drift["step"] > 0].groupby("step", as_index=False)["warmth"]
        points = by_step.agg(value="mean", low="min", high="max")
        points = points.assign(at_least=False, budget_hits=0, unreached=0)
        label = f"{words}: {part['solved'].sum():,} of {len(part):,} solved"
        plots.draw_curve(evolving, points, "step", label, hue)
    evolving.set(xscale="log", xlabel="Step", ylim=(0, None))
    evolving.set_title("Inherited: mean and range of the runs still searching")
    plots.legend(evolving, columns=2)
    plots.headline(whole, "The warmth that solves, and the warmth that evolves")
    return whole


def _warm(runs: pd.DataFrame) -> pd.DataFrame:
    if "drift" in runs and "warmth" in runs:
        runs = runs[runs["drift"].notna() & (runs["warmth"] > 0)]
        if len(runs):
            return runs
    raise NoRuns("no runs of the solver alife_traced with a warmth")


PLOTS = {"warmth": plot}
