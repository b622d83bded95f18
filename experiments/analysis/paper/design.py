"""What was run, read back from the runs, and how it departs from the paper and our reading."""

import pandas as pd

from alife_csp.params import Params
from experiments.analysis.paper.printed import PAPER, SWEPT
from experiments.analysis.runs import tally
from experiments.analysis.settings import Only, written
from experiments.analysis.stats.estimate import number
from experiments.analysis.tables import Table
from experiments.analysis.text import span

# What the paper's experiments vary. Tables 2 and 3 have one N in each experiment.
TELLS_APART = (
    "experiment",
    "variant",
    Only("n", experiment=["exp1", "exp2", "exp3", "exp3b", "exp3c", "exp4", "large", "no_random"]),
    *(Only(weight, variant=[variant]) for variant, weight in SWEPT.items()),
)
_SET_BY_THE_PAPER = {"row_num", "run_num", "fixed_weights"} | {
    f"max_{behaviour}_p" for behaviour in ("random", "least", "coop")
}
# The parameters that the paper leaves open, with our values as runs.csv has them.
OPEN = {name: value for name, value in Params().as_dict().items() if name not in _SET_BY_THE_PAPER}
OPEN["extra_weights"] = "{}"


def departures(runs: pd.DataFrame) -> list[str]:
    """The settings that differ from our default reading, as in "merge_threshold=5"."""
    return [
        f"{name}={written(value)}"
        for name, default in (
            OPEN | {"solver": "alife", "problem": "queens", "tuned": False}
        ).items()
        if name in runs
        for value in runs[name].dropna().unique()
        if value != default
    ]


def unlike_the_paper(runs: pd.DataFrame) -> list[str]:
    """The settings that differ from those it gives, as in "max_least_p=50 in exp1"."""
    changed: dict[str, list[str]] = {}
    for stated in PAPER["settings"]:
        weights = [name for name in stated if name != "experiments"]
        used = runs.loc[runs["experiment"].isin(stated["experiments"]), ["experiment", *weights]]
        for experiment, weight, value in used.drop_duplicates().melt("experiment").to_numpy():
            if value != stated[weight]:
                changed.setdefault(f"{weight}={value:g}", []).append(experiment)
    return [f"{setting} in {', '.join(names)}" for setting, names in changed.items()]


def design_table(runs: pd.DataFrame) -> Table:
    rows = []
    for experiment, part in runs.groupby("experiment", sort=False):
        points = part.groupby(["variant", "n", "max_least_p", "max_coop_p"])["seed"].nunique()
        maxima = (span(part[f"max_{name}_p"].unique()) for name in ("random", "least", "coop"))
        budgets, limits = part["max_steps"].dropna().unique(), part["time_limit"].dropna()
        budget = span(budgets) if len(budgets) else "none"
        rows.append(
            {
                "Experiment": experiment,
                "N": span(part["n"].unique()),
                "RowNum": span(part["row_num"].unique()),
                "Random, Least, Coop": ", ".join(maxima),
                "Points": len(points),
                "Repeats": span(points),
                "Budget, steps": budget + (f" or {number(limits.max())} s" if len(limits) else ""),
                "RunSeqs solved": tally(part),
            }
        )
    note = "The weights are maxima. A RunSeq never begins if the one before it hit the budget."
    return Table("", pd.DataFrame(rows), note)
