"""Runs of all the paper's experiments, made up from formulas, so that every answer is known."""

import zlib
from itertools import product

import numpy as np
import pandas as pd

from experiments.analysis.paper.paper_values import PAPER, SWEPT
from experiments.analysis.runs import prepare

AGREE, NOISE, DISAGREE = 1, 0, -1
RANKS = {(1, 1): 0, (2, 1): 1, (3, 1): 2, (2, 2): 3, (3, 2): 4, (3, 3): 5}  # by RowNum and RunSeq


def point(experiment, n, efforts, *, variant="", solved=True, **columns):
    """The rows of one setting, with these efforts. The RunSeqs of a setting share their seeds."""
    named = (experiment, variant, n, columns.get("max_least_p"), columns.get("max_coop_p"))
    usual = {
        **{"experiment": experiment, "variant": variant, "n": n, "run_seq": 1, "solved": solved},
        "seed": zlib.crc32(repr(named).encode()) + np.arange(len(efforts)),
        **{"actions": np.asarray(efforts) / n, "steps": 5000, "seconds": 1, "reached": True},
        **{"row_num": 1, "max_random_p": 1, "max_least_p": 90, "max_coop_p": 20},
        **{"deaths": 0, "agents": n, "initial_energy": 100, "step_lose_energy": 1},
        **{"use_energy": True, "prefer_row_mates": False, "fixed_weights": False},
        **{"solver": "alife", "problem": "queens", "code": "c0"},
        **{"max_steps": 5000, "time_limit": None},
    }
    return pd.DataFrame(usual | columns)


def runs_of(*points):
    return prepare(pd.concat(points, ignore_index=True))


def table3(efforts):
    """`efforts(row)` gives those of a row of the paper's Table 3."""
    return [
        point(
            *(row["experiment"], row["n"], efforts(row)),
            **{"variant": row["variant"], "max_least_p": row["least"], "max_coop_p": row["coop"]},
        )
        for row in PAPER["table3"]
    ]


def whole_paper(sign):
    """Runs that agree with all that the paper says, that deny it all, or that say little."""
    rng, points = np.random.default_rng(0), []

    def efforts(mean, scatter=0.1, runs=100):
        if sign == NOISE:
            return rng.permutation(np.geomspace(0.001, 1000, 10))
        return mean * rng.permutation(1 + scatter * np.linspace(-1, 1, runs))

    for row, n in product(PAPER["table1"], (100, 190, 210, 300)):
        rank = RANKS[row["row_num"], row["run_seq"]]
        mean = 4.0 ** (-sign * (rank + (rank == 5 and n > 200)))
        if rank == 0 and n < 200 and sign == AGREE:
            mean = 1 / 8  # one agent a row wins on small boards
        deaths = {AGREE: 0, DISAGREE: n, NOISE: n // 5 * (row["row_num"] > 1)}[sign]
        line = {"row_num": row["row_num"], "run_seq": row["run_seq"], "deaths": deaths}
        agents = n + (np.arange(10) > 0 if sign == NOISE else sign == AGREE)
        scatter = 0.01 * 2.0 ** (-sign * rank)
        points.append(point(row["experiment"], n, efforts(mean, scatter), agents=agents, **line))
    for n in (100, 600):
        points.append(point("exp3c", n, efforts(1.0 if n == 100 else 4.0**sign), run_seq=1))
    for name, random, coop, mean in [("exp3b", 1, 50, 1), ("exp3c", 1, 20, 2), ("exp4", 2, 20, 8)]:
        weights = {"max_random_p": random, "max_coop_p": coop}
        points += [point(name, n, efforts(mean**sign), run_seq=3, **weights) for n in (100, 600)]
    for row, weight in product(PAPER["table2"], (20, 65, 110, 155, 200)):
        mean = 1 - sign * (weight - 110) * row["n"] / 100_000
        best = row["n"] == (300 if sign == AGREE else 1000) and weight == 110
        if sign == AGREE and best:
            mean = 0.5  # in the middle of the sweep, so that the slope stays as it is
        weights = dict.fromkeys(SWEPT.values(), 150) | {SWEPT[row["variant"]]: weight}
        sweep = point(row["experiment"], row["n"], efforts(mean), variant=row["variant"], **weights)
        points.append(sweep)
    points += table3(lambda row: efforts(4.0 ** (-sign * (row["variant"] == "mostly_least"))))
    runs, failing = {AGREE: (100, 30), DISAGREE: (1000, 0), NOISE: (10, 0)}[sign]
    solved = np.arange(runs) >= failing
    for variant, n in ("none", 8), ("none_large", 100):
        columns = {"variant": variant, "solved": solved, "max_random_p": 0}
        points.append(point("no_random", n, np.ones(runs), **columns))
    solved = np.arange(20) < 10 + 10 * sign
    return runs_of(*points, point("large", 1500, np.ones(20), solved=solved))
