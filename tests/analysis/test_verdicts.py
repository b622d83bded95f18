"""Every rule can give every verdict: on runs made up to agree, to disagree, and to say little."""

import zlib
from itertools import product

import numpy as np
import pandas as pd
import pytest

from experiments.analysis.paper.claims.catalogue import CLAIMS, OBSERVATIONS
from experiments.analysis.paper.claims.measures import Study
from experiments.analysis.paper.claims.verdicts import holm, judge
from experiments.analysis.paper.printed import PAPER, SWEPT, paper_row
from experiments.analysis.runs import prepare

AGREE, NOISE, DISAGREE = 1, 0, -1
RANKS = {
    ("exp1", 1): 0,
    ("exp2", 1): 1,
    ("exp3", 1): 2,
    ("exp2", 2): 3,
    ("exp3", 2): 4,
    ("exp3", 3): 5,
}


def made_up_runs(sign):
    rng, frames = np.random.default_rng(0), []

    def add(experiment, n, cost, *, run_seq=1, variant="", failing=0.0, many=False, **columns):
        count = (1500 if many else 80) if sign else 10 if variant or experiment == "large" else 5
        luck = np.geomspace(0.9, 1.1, count) if sign else np.geomspace(0.001, 1000, count)
        actions = 1e6 * cost * rng.permutation(luck)
        point = zlib.crc32(repr((experiment, variant, n, columns.get("max_least_p"))).encode())
        frame = {
            **{"experiment": experiment, "variant": variant, "n": n, "run_seq": run_seq},
            "seed": np.arange(count) + point + 10_000 * columns.get("max_coop_p", 0),
            **{"actions": actions / n, "steps": 1, "seconds": 1, "row_num": 3, "deaths": 0},
            "solved": np.arange(count) >= failing * count,
            "agents": n + (sign != DISAGREE),
        }
        frames.append(pd.DataFrame(frame | columns))

    for ((experiment, run_seq), rank), n in product(RANKS.items(), (100, 200)):
        said = paper_row("table1", experiment=experiment, run_seq=run_seq)["deaths"]
        few = (said in ("zero", "a few")) == (sign == AGREE)
        deaths = 0 if few else n
        if sign == NOISE:
            deaths = 0 if said == "zero" else np.array([0, 0, 0, 0, n // 2])
        lead = rank + (rank == 5 and n == 200)
        add(experiment, n, np.exp(-sign * lead), run_seq=run_seq, deaths=deaths)
    for experiment, run_seq, n in product(("exp3b", "exp3c", "exp4"), (1, 2, 3), (100, 200)):
        add(experiment, n, np.exp(-sign * (experiment != "exp4")), run_seq=run_seq)
    for row, weight in product(PAPER["table2"], (20, 65, 110, 155, 200)):
        dip = 0.5 if (row["n"], weight) == (300, 110) and sign else 1
        weights = dict.fromkeys(SWEPT.values(), 150) | {SWEPT[row["variant"]]: weight}
        cost = dip * (2 - sign * weight * row["n"] / 200_000)
        add(row["experiment"], row["n"], cost, variant=row["variant"], **weights)
    for row in PAPER["table3"]:
        cost = np.exp(-sign * (row["variant"] == "mostly_least"))
        add(row["experiment"], row["n"], cost, variant=row["variant"])
    for variant in ("none", "none_large", "some"):
        fails = sign == (DISAGREE if variant == "some" else AGREE)
        add("no_random", 8, 1, variant=variant, failing=0.5 * fails, many=True)
    add("large", 1500, 1, failing=(1 - sign) / 2)
    return prepare(pd.concat(frames, ignore_index=True))


@pytest.mark.parametrize(
    ("sign", "verdict"),
    [(AGREE, "replicated"), (DISAGREE, "not replicated"), (NOISE, "inconclusive")],
)
def test_every_claim_and_observation_can_get_each_verdict(sign, verdict):
    table = judge(Study(made_up_runs(sign))).set_index("id")
    assert len(table) == len(CLAIMS) + len(OBSERVATIONS)
    assert table.index[table["test"] == "none"].tolist() == []
    assert table.index[table["verdict"] != verdict].tolist() == []


def test_runs_that_hit_the_budget_cannot_make_a_setting_look_fast():
    runs = made_up_runs(AGREE)
    runs.loc[runs["variant"] == "mostly_least", "solved"] = False
    claims = [claim for claim in CLAIMS if claim.topic == "Table 3"]
    table = judge(Study(runs), claims)
    assert set(table.loc[table["topic"] == "Table 3", "verdict"]) == {"not replicated"}


def test_the_runseqs_of_a_group_are_resampled_together():
    first = pd.DataFrame({"seed": range(30), "actions": np.geomspace(1, 1e4, 30), "run_seq": 1})
    second = first.assign(run_seq=2, actions=0.9 * first["actions"]).iloc[::-1]
    runs = prepare(pd.concat([first, second]).assign(experiment="exp2", n=8, solved=True))
    assert Study(runs).ratio(("exp2", 2), ("exp2", 1)).interval() == pytest.approx((0.9, 0.9))


def test_without_runs_a_claim_is_inconclusive_and_says_why():
    runs = made_up_runs(NOISE)
    table = judge(Study(runs[runs["experiment"] != "large"])).set_index("id")
    assert table.loc["largest-board", "verdict"] == "inconclusive"
    assert "no runs of large" in table.loc["largest-board", "note"]


def test_holms_correction():
    assert holm(np.array([0.04, 0.01, 0.03, 0.5])) == pytest.approx([0.09, 0.04, 0.09, 0.5])
