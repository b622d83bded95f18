"""Runs of made-up programs, whose effort follows the paper's seconds as closely as we choose."""

import numpy as np
import pandas as pd

from alife_csp import Params
from experiments.analysis.paper.paper_values import PAPER
from experiments.analysis.runs import prepare
from tests.analysis.small_runs import as_columns

BOARDS = np.arange(40, 391, 50)
WEIGHTS = np.arange(20, 201, 10)
MICROSECONDS = {"table1": 0.1, "table2": 0.2, "table3": 0.8}  # for a unit of effort


def rising(mean, slope):
    """Positive times on BOARDS with this mean and slope: the first or last board takes the tilt."""
    times = np.exp(0.01 * BOARDS)
    times *= mean / times.mean()
    ends = np.zeros(len(BOARDS))
    ends[-1] = mean * len(BOARDS)
    have, most = (np.polyfit(BOARDS, each, 1)[0] for each in (times, ends))
    return times + (ends - times) * (slope - have) / (most - have)


def paper_points():
    """Each point of the three tables: its table, its columns, and the paper's seconds there."""
    for row in PAPER["table1"]:
        slope = min(row["slope"], 0.012 * row["seconds"])
        for n, seconds in zip(BOARDS, rising(row["seconds"], slope), strict=True):
            named = {name: row[name] for name in ("experiment", "row_num", "run_seq")}
            yield "table1", named | {"n": n, "batch": 5, "run_num": row["row_num"]}, seconds
    fixed = {"row_num": 1, "run_num": 1, "fixed_weights": True}
    for row in PAPER["table2"]:
        for weight in WEIGHTS:
            named = {name: row[name] for name in ("experiment", "variant", "n")}
            weights = {"max_least_p": 150, "max_coop_p": 150, f"max_{row['variant']}_p": weight}
            seconds = row["slope"] * weight + row["intercept"]
            yield "table2", named | fixed | weights | {"batch": 2}, seconds
    for row in PAPER["table3"]:
        named = {name: row[name] for name in ("experiment", "variant", "n")}
        weights = {"max_least_p": row["least"], "max_coop_p": row["coop"]}
        yield "table3", named | fixed | weights | {"batch": 4}, row["seconds"]


def program(scenario="", slower=None, noise=0.1, repeats=8, seed=0, **rules):
    """`slower` maps an experiment to a factor. Every count is proportional to the actions."""
    rng, rows = np.random.default_rng(seed), []
    for table, point, seconds in paper_points():
        usual = seconds * 1e6 / MICROSECONDS[table] / point["n"]
        usual *= (slower or {}).get(point["experiment"], 1)
        first_seed = 1000 * (point["n"] + 2000 * point.get("max_least_p", 0)) + 10**9 * seed
        first_seed += 10**12 * point.get("max_coop_p", 0)
        for repeat, actions in enumerate(usual * rng.lognormal(0, noise, repeats)):
            rows.append(point | {"repeat": repeat, "seed": first_seed + repeat, "actions": actions})
    runs = pd.DataFrame(rows)
    others = as_columns(Params(**rules)) | {"run_seq": 1}
    runs = runs.assign(**{name: value for name, value in others.items() if name not in runs})
    runs = runs.fillna(
        {name: others[name] for name in runs if name in others and others[name] is not None}
    )
    return prepare(
        runs.astype({"run_seq": int}).assign(
            **dict.fromkeys(["moves", "least_searches", "coop_searches"], runs["actions"] / 50),
            **{"scenario": scenario, "solver": "alife_mean", "problem": "queens", "solved": True},
            **{
                "steps": runs["actions"] / runs["n"],
                "max_steps": 10**6,
                "deaths": 0.0,
                "seconds": 0.1,
            },
            agents=runs["n"] + 1,
        )
    )
