"""What was run, read back from the runs, and which of our readings of the paper they used."""

import pandas as pd

from alife_csp.params import Params
from experiments.analysis.paper.printed import SWEPT
from experiments.analysis.render.tables import Table
from experiments.analysis.render.text import number, span
from experiments.analysis.runs import tally
from experiments.analysis.settings import Only

# What the paper's experiments vary. Tables 2 and 3 have one N in each experiment.
TELLS_APART = (
    "experiment",
    "variant",
    Only("n", experiment=["exp1", "exp2", "exp3", "exp3b", "exp3c", "exp4", "large", "no_random"]),
    *(Only(weight, variant=[variant]) for variant, weight in SWEPT.items()),
)

# The parameters that the paper's experiments set themselves.
SET_BY_THE_PAPER = {"row_num", "run_num", "fixed_weights"} | {
    f"max_{behaviour}_p" for behaviour in ("random", "least", "coop")
}


def readings_table() -> Table:
    rows = [
        ("a coop-move takes the cooperative cell of fewest collisions", "coop_target", "Table 3"),
        ("ties are drawn at random", "ties", "Table 3"),
        ("a tie goes to a cell that holds a row-mate", "prefer_row_mates", "Table 1"),
        ("weights are whole numbers", "whole_weights", "Table 1"),
        ("eating takes an energy gap above 20", "merge_threshold", "Table 1"),
        ("each agent on a shared cell counts as a collision", "count", "Table 1"),
    ]
    columns = ["Our reading", "Parameter", "Chosen by looking at"]
    return Table("Where the paper is silent", pd.DataFrame(rows, columns=columns))


def departures(runs: pd.DataFrame) -> list[str]:
    """The settings that differ from our default reading, as in "merge_threshold=5"."""
    found = []
    for name, default in (Params().as_dict() | {"extra_weights": "{}"}).items():  # as runs.csv
        if name in runs and name not in SET_BY_THE_PAPER:
            values = runs[name].dropna().unique()
            found += [f"{name}={value}" for value in values if value != default]
    return found


def design_table(runs: pd.DataFrame) -> Table:
    rows = []
    for experiment, part in runs.groupby("experiment", sort=False):
        first = part[part["run_seq"] == 1]
        points = first.groupby(["variant", "n", "max_least_p", "max_coop_p"]).size()
        maxima = (span(part[f"max_{name}_p"]) for name in ("random", "least", "coop"))
        budgets = part["max_steps"].dropna()
        rows.append(
            {
                "Experiment": experiment,
                "N": span(part["n"]),
                "RowNum": span(part["row_num"]),
                "Random, Least, Coop": ", ".join(maxima),
                "Points": len(points),
                "Repeats": span(points),
                "Budget, steps": (span(budgets) if len(budgets) else "none") + _time_limit(part),
                "RunSeqs solved": tally(part),
            }
        )
    note = "The weights are maxima. A RunSeq never begins if the one before it hit the budget."
    return Table("The runs behind this page", pd.DataFrame(rows), note)


def _time_limit(runs: pd.DataFrame) -> str:
    limits = runs["time_limit"].dropna()
    return f" or {number(limits.max())} s" if len(limits) else ""
