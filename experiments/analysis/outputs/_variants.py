"""Descriptions of the variants of the studies beyond the paper, for their tables and figures.

A user may give a variant one of our names and other settings. So each description lists the
settings that it speaks of, and `label_variants` uses it only for runs that have them.
"""

import json
from collections import Counter
from collections.abc import Mapping
from typing import Any

import pandas as pd

from alife_csp.params import Params
from experiments.analysis.paper.design import OPEN, RULES
from experiments.analysis.settings import written

# By the variant's name: its description, and for each setting the value or a test of the value.
Descriptions = Mapping[str, tuple[str, Mapping[str, Any]]]

_DEFAULTS = Params().as_dict() | OPEN


def _positive(value: Any) -> bool:
    return value > 0


def _anything(value: Any) -> bool:
    return True


def _is_agents(solver: str) -> bool:
    return solver.startswith("alife")


_PAPER_RULES = {"solver": _is_agents, "tuned": False, "eating": "richer"} | {
    name: value for name, value in OPEN.items() if name not in RULES
}

_FULL_MODEL = {
    "solver": _is_agents,
    "eating": "richer",
    "coop_density": _positive,
    "max_random_p": _positive,
    "row_num": lambda agents: agents > 1,
    "max_better_p": 0,
}
ABLATION: Descriptions = {
    "full": ("The full model", _FULL_MODEL),
    "no_eating": ("No eating", _FULL_MODEL | {"eating": "never"}),
    "blind_eating": ("A coin says who eats whom", _FULL_MODEL | {"eating": "coin"}),
    "no_cooperation": ("No cooperation", _FULL_MODEL | {"coop_density": 0}),
    "no_random": ("No random moves", _FULL_MODEL | {"max_random_p": 0}),
    "one_agent": ("One agent a row", _FULL_MODEL | {"row_num": 1}),
    "better_move": ("With the better-move", _FULL_MODEL | {"max_better_p": _positive}),
    "min_conflicts": ("Min-conflicts", {"solver": "min_conflicts"}),
}

_BIRTHS = dict.fromkeys(("birth_rate", "mutation_rate", "migration"), _positive) | {
    "whole_weights": True
}
EVOLUTION: Descriptions = {
    "paper": ("The paper's rules", _PAPER_RULES),
    "reproduction": ("Reproduction and mutation", _BIRTHS),
    "no_mutation": ("Reproduction, no mutation", _BIRTHS | {"mutation_rate": 0}),
    "own_row_only": ("Offspring stay in their row", _BIRTHS | {"migration": 0}),
    "real_weights": ("Reproduction, real-valued weights", _BIRTHS | {"whole_weights": False}),
}

_DRAWN_WARMTH = {"fixed_weights": False, "warmth": _anything}  # the table has a column for it
WARMTH: Descriptions = {
    "fixed_warmth": ("Fixed warmth", _DRAWN_WARMTH | {"fixed_weights": True, "birth_rate": 0}),
    "no_births": ("No reproduction", _DRAWN_WARMTH | {"birth_rate": 0}),
    "rare_births": ("Birth rate 0.001", _DRAWN_WARMTH | {"birth_rate": 0.001}),
    "some_births": ("Birth rate 0.01", _DRAWN_WARMTH | {"birth_rate": 0.01}),
    "many_births": ("Birth rate 0.1", _DRAWN_WARMTH | {"birth_rate": 0.1}),
}

_EVOLVED = {"solver": "alife_transfer", "run_num": _anything}
TRANSFER: Descriptions = {
    "fresh": ("A fresh group", {"solver": "alife", "run_num": _anything}),
    "agents_only": ("The evolved agents, placed at random", _EVOLVED | {"keep_positions": False}),
    "with_positions": (
        "The evolved agents, on their old cells",
        _EVOLVED | {"keep_positions": True},
    ),
}

SELECTION: Descriptions = {
    "survivors": ("The true survivors", {"group": "survivors"}),
    "coin": ("The survivors of a coin", {"group": "coin"}),
    "fresh": ("Fresh agents, as many to a row", {"group": "fresh"}),
    "best": ("The best agents of each row", {"group": "best"}),
}

SOLVERS: Descriptions = {
    "tuned": ("Agents, tuned", {"solver": "alife", "tuned": True}),
    "paper_rules": ("Agents, the paper's rules", _PAPER_RULES),
    **{
        solver: (description, {"solver": solver})
        for solver, description in {
            "sosic_gu": "Sosič and Gu",
            "tabucol": "TabuCol (gcol)",
            "compiled_tabucol": "TabuCol, compiled",
            "min_conflicts": "Min-conflicts",
            "cp_sat": "CP-SAT",
            "python_constraint": "python-constraint",
            "python_sat": "PySAT",
        }.items()
    },
}


def label_variants(runs: pd.DataFrame, descriptions: Descriptions) -> dict[str, str]:
    """Map each variant to its description, or to its own name if no description is true of it.

    A description is true if the variant has the settings that it lists, and no other parameter
    sets the variant apart from the rest.
    """
    labels, unusual = {}, _unusual_parameters(runs)
    for name, rows in runs.groupby("variant", sort=False):
        description, required = descriptions.get(name, (name, {}))
        has_settings = all(_has(rows, setting, wanted) for setting, wanted in required.items())
        is_true = has_settings and unusual.get(name, set()) <= set(required)
        labels[name] = description if is_true else name
    return labels


def _has(runs: pd.DataFrame, setting: str, wanted: Any) -> bool:
    """Whether all the runs have this value, or pass this test. Old runs may lack a column."""
    values = runs[setting].unique() if setting in runs else [_DEFAULTS.get(setting)]
    if callable(wanted):
        return all(wanted(value) for value in values)
    return all(written(value) == written(wanted) for value in values)


def _unusual_parameters(runs: pd.DataFrame) -> dict[str, set[str]]:
    """For each variant of untuned agents, the parameters in which it differs from most others.

    If two values are equally common, the earlier variant's counts as the usual one.
    """
    variants = runs[runs["solver"].map(_is_agents) & ~runs["tuned"]].drop_duplicates("variant")
    unusual: dict[str, set[str]] = {name: set() for name in variants["variant"]}
    for parameter in variants.columns.intersection(list(_DEFAULTS)):
        values = dict(zip(variants["variant"], map(written, variants[parameter]), strict=True))
        counts = Counter(values.values())
        for name, value in values.items():
            if value != counts.most_common(1)[0][0]:
                unusual[name].add(parameter)
    return unusual


def drift(runs: pd.DataFrame, trait: str, labels: Mapping[str, str]) -> pd.DataFrame:
    """Return the mean and range of a trait by variant and step, over the runs still searching."""
    parts = []
    for variant, part in runs.groupby("variant", sort=False):
        traces = pd.concat(pd.DataFrame(json.loads(text)) for text in part["drift"])
        by_step = traces[traces["step"] > 0].groupby("step", as_index=False)[trait]
        label = f"{labels[variant]}: {part['solved'].sum():,} of {len(part):,} solved"
        parts.append(by_step.agg(value="mean", low="min", high="max").assign(series=label))
    return pd.concat(parts) if parts else pd.DataFrame(columns=["step", "value"])
