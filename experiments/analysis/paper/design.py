"""Read from some runs what their design was, and how it departs from the paper and a reading."""

import pandas as pd

from alife_csp.params import READINGS, Params
from experiments.analysis.paper.paper_values import PAPER, SWEPT
from experiments.analysis.runs import describe_solved
from experiments.analysis.settings import Only, Setting, written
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
OPEN |= {"extra_weights": "{}", "rules": "[]", "options": "{}"}
# Those of them that make up a reading. The others go beyond the paper.
RULES = (
    *("unattacked_move", "ties", "prefer_own_cell", "prefer_row_mates", "order", "random_target"),
    *("coop_target", "coop_stays", "coop_fallback", "coop_density", "drawn_density", "count"),
    *("whole_weights", "min_random_p", "min_least_p", "min_coop_p", "merge_threshold", "eating"),
    *("initial_energy", "step_lose_energy", "staying_costs", "reset_energy"),
)
CLOSEST = "shuffled"  # the winner of the published search


def rules_of(runs: pd.DataFrame) -> Setting:
    """The rules on which the agents' runs agree. Runs older than a rule had its default."""
    runs = runs[_is_by_the_agents(runs)]
    values = {name: runs[name].dropna().unique() for name in RULES if name in runs}
    agreed = [name for name in RULES if len(values.get(name, ())) < 2]
    return {name: next(iter(values.get(name, ())), OPEN[name]) for name in agreed}


def _is_by_the_agents(runs: pd.DataFrame) -> pd.Series:
    return runs["solver"].str.startswith("alife")


def nearest_reading(rules: Setting) -> Setting:
    """Return the name of the nearest `reading`, followed by the rules that differ from it."""

    def changes(name: str) -> Setting:
        named = OPEN | READINGS[name]
        return {rule: value for rule, value in rules.items() if value != named[rule]}

    name = min(READINGS, key=lambda name: len(changes(name)))
    return {"reading": name} | changes(name)


def name_of(departures: Setting) -> str:
    """Name the reading that differs from `Params()` in just these rules. Empty if there is none."""
    return next((name for name, rules in READINGS.items() if rules == departures), "")


def reading_of(runs: pd.DataFrame) -> Setting:
    """Return the runs' `nearest_reading`. Empty unless untuned agents ran, all in one reading."""
    is_tuned = "tuned" in runs and runs["tuned"].any()
    if is_tuned or not _is_by_the_agents(runs).any():
        return {}
    rules = rules_of(runs)
    return nearest_reading(rules) if {"unattacked_move", "prefer_row_mates"} <= set(rules) else {}


def users_rules(runs: pd.DataFrame) -> Setting:
    """The setting `rules`, if all the runs have the same rules of a user. Else it is empty."""
    lists = runs["rules"].unique() if "rules" in runs else []
    is_shared = len(lists) == 1 and pd.notna(lists[0]) and lists[0] != OPEN["rules"]
    return {"rules": lists[0]} if is_shared else {}


def settings_of_reading(runs: pd.DataFrame, stated: Setting) -> list[str]:
    """Return the overrides that give the runs' reading. Empty if `stated` gives it already."""
    reading = reading_of(runs)
    if not reading or all((OPEN | stated)[rule] == own for rule, own in rules_of(runs).items()):
        return []
    name = reading.pop("reading")
    overrides = [f"agents.{rule}={written(value)}" for rule, value in sorted(reading.items())]
    return overrides if name == "first" and overrides else [*overrides, f"reading={name}"]


def has_closer_reading(runs: pd.DataFrame) -> bool:
    """Whether these are runs on queens under a reading other than the closest one."""
    name = reading_of(runs).get("reading", CLOSEST)
    return name != CLOSEST and "problem" in runs and bool((runs["problem"] == "queens").all())


def beyond_the_paper(runs: pd.DataFrame) -> list[str]:
    """The settings that no reading of the paper has, as in "birth_rate=0.01"."""
    usual = {name: value for name, value in OPEN.items() if name not in RULES}
    return [
        f"{name}={written(value)}"
        for name, default in (
            usual | {"solver": "alife", "problem": "queens", "tuned": False}
        ).items()
        if name in runs
        for value in runs[name].dropna().unique()
        if value != default
    ]


def unlike_the_paper(runs: pd.DataFrame) -> list[str]:
    """List the settings that differ from the paper's, as in "max_least_p=50 in exp1"."""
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
                "RunSeqs solved": describe_solved(part),
            }
        )
    note = "The weights are maxima. A RunSeq never begins if the one before it hit the budget."
    return Table("", pd.DataFrame(rows), note)
