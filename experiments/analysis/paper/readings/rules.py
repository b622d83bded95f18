"""Sort runs into readings. A reading is a set of rules that differ from `Params()`."""

import math
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from alife_csp.params import READINGS, Params
from experiments.analysis.paper.design import OPEN
from experiments.analysis.paper.paper_values import TABLES
from experiments.analysis.paper.readings.pools import Pool
from experiments.analysis.runs import NoRuns, select
from experiments.analysis.settings import written

_NEED_ROW_MATES = {"merge_threshold", "prefer_row_mates", "count", "eating"}
_NEED_DEATHS = {"staying_costs", "reset_energy"}
_NEED_DRAWN_WEIGHTS = {"min_least_p", "min_coop_p"}
_WORDS = {
    "unattacked_move": "unattacked agents move",
    "prefer_own_cell": "a tie keeps an agent in place",
    "coop_target": "any cooperative cell",
    "ties": "leftmost ties",
    "coop_stays": "a coop-move stays {}",
    "coop_fallback": "a blocked coop-move is a least-move",
    "order": "{} order",
    "random_target": "random moves to a neighbour",
    "whole_weights": "real weights",
    "coop_density": "density {:g}",
    "drawn_density": "density drawn up to {:g}",
    "initial_energy": "energy {:,}",
    "min_random_p": "Random-p from {}",
    "min_least_p": "Least-P from {}",
    "min_coop_p": "Coop-P from {}",
    "count": "a shared cell counts once",
    "prefer_row_mates": "no pull to row-mates",
    "eating": "eating: {}",
    "staying_costs": "staying costs",
    "reset_energy": "energy is reset",
    "merge_threshold": "threshold {:,}",
}
CONTROL = "our reading"

Rules = frozenset[tuple[str, Any]]
Key = tuple[str, Rules]  # an experiment, and the rules that it ran under


@dataclass(frozen=True, eq=False)
class Reading:
    rules: Rules
    runs: pd.DataFrame
    pools: dict[str, Pool]  # for the tables that its runs cover

    @property
    def name(self) -> str:
        return describe(self.rules)

    @property
    def threshold(self) -> int:
        return int(dict(self.rules).get("merge_threshold", Params.merge_threshold))

    @property
    def brief_name(self) -> str:
        return f"{describe_briefly(self.rules)}, threshold {self.threshold}"

    @property
    def settings(self) -> str:
        """The reading's rules, as overrides for the command line."""
        return " ".join(f"agents.{name}={written(value)}" for name, value in sorted(self.rules))

    @property
    def chance_of_no_deaths(self) -> float:
        """The probability that no agent dies in all of Experiment 1, as Table 1 reports."""
        if "table1" not in self.pools:
            return math.nan
        alone = self.pools["table1"].samples[0]
        rows = select(self.runs, alone.row.setting.experiment)
        return float(np.prod((rows["deaths"] == 0).groupby(rows["n"]).mean() ** alone.draws))

    @property
    def has_all_tables(self) -> bool:
        return len(self.pools) == len(TABLES)


def describe(rules: Rules) -> str:
    """Describe each rule in a few words, in a fixed order."""
    values = dict(rules)
    if values.get("drawn_density"):
        values["drawn_density"] = values.pop("coop_density", Params.coop_density)
    names = [name for name in dict.fromkeys([*_WORDS, *OPEN]) if name in values]
    words = [_WORDS.get(name, name + "={}").format(values[name]) for name in names]
    return ", ".join(words).replace("if_", "if ") or CONTROL


def describe_briefly(rules: Rules) -> str:
    """Describe the rules but for the threshold, with "leftmost" standing for that reading's."""
    own, leftmost = (
        frozenset((name, value) for name, value in each if name != "merge_threshold")
        for each in (rules, READINGS["leftmost"].items())
    )
    if not own:
        return "first"
    if not own >= leftmost:
        return describe(own)
    return "leftmost" if own == leftmost else f"leftmost + {describe(own - leftmost)}"


def find_readings(runs: pd.DataFrame) -> list[Reading]:
    """Return every reading in the runs. Readings share the runs on which they cannot differ."""
    parts = _parts(runs)

    @cache  # so that a shared table is one pool, and is simulated once
    def pool(table: str, keys: tuple[Key, ...]) -> Pool:
        return Pool.of(table, pd.concat([parts[key] for key in keys]))

    idle = {key: _without_effect(rows) for key, rows in parts.items()}
    readings = []
    for rules in dict.fromkeys(rules for _, rules in parts):
        usable = [key for key in parts if {name for name, _ in rules ^ key[1]} <= idle[key]]
        keys = {key[0]: key for key in sorted(usable, key=lambda key: key[1] == rules)}
        pools = {}
        for table in TABLES:
            needed = dict.fromkeys(row.setting.experiment for row in TABLES[table])
            if needed.keys() <= keys.keys():
                with suppress(NoRuns):
                    pools[table] = pool(table, tuple(keys[name] for name in needed))
        readings.append(Reading(rules, pd.concat([parts[key] for key in keys.values()]), pools))
    return readings


def _parts(runs: pd.DataFrame) -> dict[Key, pd.DataFrame]:
    """Split the runs by experiment and rules. Of two scenarios with both alike, keep the larger."""
    parts: dict[Key, pd.DataFrame] = {}
    columns = ["scenario", "experiment", *(name for name in OPEN if name in runs)]
    for _, rows in runs.groupby(columns, sort=False, dropna=False):
        experiment, rules = key = (rows["experiment"].iloc[0], _departures(rows))
        fewer, parts[key] = sorted([parts.get(key, rows), rows], key=len)
        if not fewer["seed"].isin(parts[key]["seed"]).all():
            raise NoRuns(f"two variants ran {experiment} differently under {describe(rules)}")
    return parts


def _departures(rows: pd.DataFrame) -> Rules:
    first = rows.iloc[:1].to_dict("records")[0]
    given = {name: first[name] for name in OPEN if pd.notna(first.get(name))}
    return frozenset((name, value) for name, value in given.items() if value != OPEN[name])


def _without_effect(rows: pd.DataFrame) -> set[str]:
    """Return the rules that cannot have changed these runs."""
    alone, fixed = (rows["row_num"].iloc[0] == 1), rows["fixed_weights"].iloc[0]
    idle = _NEED_DRAWN_WEIGHTS if fixed else set()
    if alone:  # then only starvation can kill
        idle = idle | _NEED_ROW_MATES | (set() if rows["deaths"].any() else _NEED_DEATHS)
    return idle
