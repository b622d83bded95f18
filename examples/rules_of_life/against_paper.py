"""An output: the cost of each variant, as a multiple of that of the variant `paper`."""

from pathlib import Path

import numpy as np
from pandas import DataFrame
from rich.console import Console
from scipy import stats


def cost(actions: np.ndarray, solutions: np.ndarray, runs: np.ndarray) -> float:
    """The actions for each solution. Those of a search that hit its budget count too."""
    return actions[runs].sum() / solutions[runs].sum()


def ratio(ours: DataFrame, papers: DataFrame) -> dict[str, float]:
    """The ratio of two costs, with a 95% interval from resampling each side's whole runs."""
    one, other = (side[["actions", "solved"]].to_numpy(float).T for side in (ours, papers))

    def statistic(our_runs: np.ndarray, papers_runs: np.ndarray) -> float:
        return cost(*one, our_runs) / cost(*other, papers_runs)

    runs = np.arange(len(ours)), np.arange(len(papers))
    rng = np.random.default_rng(0)
    resampled = stats.bootstrap(runs, statistic, method="percentile", random_state=rng)
    low, high = resampled.confidence_interval
    return {"ratio": statistic(*runs), "low": low, "high": high}


def table(runs: DataFrame, folder: Path, console: Console) -> None:
    rows = []
    for (n, variant), own in runs.groupby(["n", "variant"], sort=False):
        papers = runs[(runs["n"] == n) & (runs["variant"] == "paper")]
        totals = [side.groupby("seed")[["actions", "solved"]].sum() for side in (own, papers)]
        if variant != "paper":
            rows.append({"n": n, "variant": variant, "solved": own["solved"].mean()})
            rows[-1] |= ratio(*totals)
    found = DataFrame(rows)
    found.to_csv(folder / "against_paper.csv", index=False)
    console.print(found.to_string(index=False, float_format="{:.2f}".format))
