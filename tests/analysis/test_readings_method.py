"""The parts of the study of readings, each against numbers worked out another way."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from alife_csp import ALifeSystem, InputError, Params, Queens
from experiments.analysis.paper.paper_values import TABLE1, TABLES
from experiments.analysis.paper.readings import scoring
from experiments.analysis.paper.readings.pools import Pool
from experiments.analysis.paper.readings.rules import find_readings
from experiments.analysis.paper.readings.scoring import Scores
from experiments.analysis.paper.readings.timings import PRICES, TIMINGS, Timing, work
from experiments.analysis.runs import NoRuns
from experiments.solvers import alife_mean
from tests.analysis.made_up_readings import BOARDS, program

EFFORT = np.array([Timing().prices()])


@pytest.fixture(scope="module")
def runs():
    return program()


def rng():
    return np.random.default_rng(1)


def test_a_row_is_the_mean_of_its_batch_to_three_digits():
    params, budget = Params(row_num=2, run_num=2), {"max_steps": 5000, "time_limit": None}
    rows = alife_mean.run(Queens(30), params, seed=7, batch=3, **budget)
    groups = [ALifeSystem(Queens(30), params, seed=s).solve_all(**budget) for s in (21, 22, 23)]
    for row, results in zip(rows, zip(*groups, strict=True), strict=True):
        assert row["solved"] and row["reached"]
        assert row["moves"] == pytest.approx(np.mean([r.moves for r in results]), rel=0.005)
        for name in ("least", "coop"):
            searches = np.mean([result.choices[name] for result in results])
            assert row[f"{name}_searches"] == pytest.approx(searches, rel=0.005)


def test_one_unfinished_run_leaves_its_batch_unsolved():
    params = Params(row_num=1, run_num=2)
    steps = sorted(ALifeSystem(Queens(30), params, seed=s).solve(9999).steps for s in range(4))
    assert steps[-2] < steps[-1]
    budget = {"max_steps": steps[-2], "time_limit": None}
    first, second = alife_mean.run(Queens(30), params, seed=0, batch=4, **budget)
    assert (first["solved"], first["reached"], second["reached"]) == (False, True, False)
    assert first["steps"] == pytest.approx((sum(steps[:-1]) + steps[-2]) / 4, rel=0.005)
    with pytest.raises(InputError, match="batch"):
        alife_mean.check("queens", {"batch": 0})


def test_the_papers_values_leave_out_the_three_impossible_slopes():
    shortest = 1.696 / (195 / 13_325)  # the mean, if the last board takes all the time
    possible = [replace(TABLE1[0], seconds=shortest * k).has_possible_line for k in (0.99, 1.01)]
    assert possible == [False, True]
    table1 = [150, 54.5, 18.5, 46, 7.6, 6, 1.696, 0.497, 0.176]
    assert scoring.paper_numbers("table1").tolist() == table1
    table2 = scoring.paper_numbers("table2")
    assert table2[[0, 7, 15]] == pytest.approx([2.982, 101.48158, -0.983722])
    assert [rows[0].repeats * len(rows[0].grid) for rows in TABLES.values()] == [40, 38, 4]


def test_a_clock_changes_nothing_that_is_scored():
    numbers = np.array([1, 2, 4, 1, 2, 4, 0.5, 0.5, 0.5])
    expected = [*np.log([0.5, 1, 2, 0.5, 1, 2]), 0.5, 0.25, 0.125]
    assert scoring.without_clock("table1", 37 * numbers) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("timing", "looks"),
    [
        (Timing(), 1000 * 10),
        (Timing(coop_scans=4), (750 + 4 * 250) * 10),
        (Timing(action_looks=2, coop_scans=4), 2 * 1000 + (30 + 4 * 10) * 10),
        (Timing(move_scans=3, start_boards=5), 1000 * 10 + 3 * 20 * 10 + 5 * 100),
        (Timing(action_looks=1, move_looks=500), 1000 + 40 * 10 + 500 * 20),
    ],
)
def test_a_timing_prices_the_counts_of_a_run(timing, looks):
    counts = {"n": 10, "actions": 1000, "moves": 20, "least_searches": 30, "coop_searches": 10}
    assert work(pd.DataFrame([counts])) @ timing.prices() == pytest.approx([looks])


def test_a_paper_kept_out_has_the_mean_and_line_of_its_own_runs_and_no_others(runs):
    paper, rest = Pool.of("table1", runs).split(fold=2)
    second = runs[(runs["experiment"] == "exp2") & (runs["run_seq"] == 2)]
    own = second[second["repeat"] == 2]["effort"]
    assert (paper[0] @ EFFORT[0])[[2, 8]] == pytest.approx(
        [own.mean(), np.polyfit(BOARDS, own, 1)[0]]
    )
    kept = (rest.samples[2].work @ EFFORT[0]).ravel()
    assert sorted(kept) == pytest.approx(sorted(second[second["repeat"] != 2]["effort"]))


def test_simulated_papers_have_the_spread_of_the_papers_sample_size(runs):
    """Table 3 averages four runs, so single runs are drawn four at a time."""
    one = runs[(runs["experiment"] == "exp9") & (runs["variant"] == "balanced")]["effort"]
    for batch, draws in [(4, 1), (1, 4)]:
        papers = Pool.of("table3", runs.assign(batch=batch)).simulate(20_000, rng()) @ EFFORT[0]
        assert papers[:, 1].std() == pytest.approx(one.std(ddof=0) / draws**0.5, rel=0.03)


def test_papers_are_spread_out_for_the_smallness_of_the_pool(runs):
    pool = Pool.of("table3", runs)
    plain = scoring.without_clock("table3", pool.simulate(500, rng()) @ EFFORT[0])
    widened = scoring.timed(pool, pool.simulate(500, rng()), EFFORT)[0]
    assert widened.var(axis=0) == pytest.approx(plain.var(axis=0) * 9 / 7)
    assert widened.mean(axis=0) == pytest.approx(plain.mean(axis=0))


def test_the_run_seqs_of_a_group_are_drawn_together(runs):
    tied = runs.assign(actions=1.0 + runs["repeat"])
    papers = Pool.of("table1", tied).simulate(50, rng()) @ EFFORT[0]
    assert (papers[:, 3] == papers[:, 5]).all() and (papers[:, 1] != papers[:, 3]).any()


@pytest.mark.parametrize(
    "spoil",
    [
        lambda runs: runs[runs["n"] != 390],
        lambda runs: runs[runs["repeat"] < 2],
        lambda runs: runs.assign(batch=3),
        lambda runs: runs.drop(columns="coop_searches"),
    ],
)
def test_a_table_is_not_simulated_from_another_design(runs, spoil):
    with pytest.raises(NoRuns):
        Pool.of("table1", spoil(runs))


def test_density_and_p_value_agree_with_students_distribution():
    covariance = [[4, 1, 0], [1, 1, 0], [0, 0, 0.01]]
    simulated = rng().multivariate_normal([1, 2, 3], covariance, 40_000)
    observed = np.array([[1, 2, 3], [5, 3, 3.1], [1, 200, 3]])  # the second is √5 from the mean
    log_density, p = scoring.compare(simulated[None], observed, freedom=7)
    fitted = stats.multivariate_t(simulated.mean(axis=0), np.cov(simulated.T), df=7)
    assert log_density[:, 0] == pytest.approx(fitted.logpdf(observed))
    assert p[:2, 0] == pytest.approx([1, stats.f(3, 7).sf(5 / 3)], abs=0.01)
    assert p[2, 0] == 1 / 40_001


def test_a_variance_rests_on_the_points_that_take_the_time(runs):
    assert Pool.of("table3", runs).freedom == pytest.approx(7)
    assert Pool.of("table2", runs.assign(actions=50)).freedom == pytest.approx(7 * 19)
    two_boards = runs.assign(actions=1e6 * (runs["n"] > 300) / runs["n"])
    assert Pool.of("table1", two_boards).freedom == pytest.approx(7 * 2)


def test_an_unfinished_run_is_never_drawn_and_only_lowers_the_score(runs):
    late = (runs["experiment"] == "exp9") & (runs["variant"] == "balanced") & (runs["repeat"] < 2)
    printed, scores = scoring.paper_numbers("table3")[None], []
    for spent in (1, 1e12):
        cut = runs.assign(solved=~late, actions=runs["actions"].mask(late, spent))
        pool = Pool.of("table3", cut)
        assert pool.chance_to_finish == 6 / 8
        scores.append(scoring.score_table(pool, printed, 200))
    assert np.array_equal(*scores)
    simulated = scoring.timed(pool, pool.simulate(200, np.random.default_rng(0)), PRICES)
    log_density, p = scoring.compare(
        simulated[..., 1:], scoring.without_clock("table3", printed)[:, 1:], freedom=7
    )
    assert scores[0][0] == pytest.approx(log_density + np.log(0.75))
    assert scores[0][1] == pytest.approx(0.75 * p)


def test_every_run_of_a_paper_has_to_finish(runs):
    """Of single runs, Table 3 draws four at each point."""
    late = (runs["experiment"] == "exp9") & (runs["variant"] == "balanced") & (runs["repeat"] < 2)
    pool = Pool.of("table3", runs.assign(solved=~late, batch=1))
    assert pool.chance_to_finish == pytest.approx((6 / 8) ** 4)


def test_every_run_of_experiment_1_has_to_end_without_a_death(runs):
    deadly = (runs["experiment"] == "exp1") & (runs["n"] == 390) & (runs["repeat"] < 2)
    (reading,) = find_readings(runs.assign(deaths=1.0 * deadly, batch=1))
    assert reading.chance_of_no_deaths == pytest.approx((6 / 8) ** 5)


def test_the_halves_of_a_pool_share_no_run(runs):
    pool = Pool.of("table3", runs)
    one, other = (set(pool.half(which).samples[0].work[0, :, 0]) for which in (0, 1))
    assert (len(one), len(other), len(one | other)) == (4, 4, 8)
    assert Pool.of("table3", runs[runs["repeat"] < 5]).half(1).repeats == 5


def test_a_late_run_seq_that_does_not_finish_counts_once(runs):
    late = (runs["experiment"] == "exp3") & (runs["n"] == 390) & (runs["repeat"] == 0)
    cut = runs.assign(solved=~(late & (runs["run_seq"] > 1)))
    assert Pool.of("table1", cut).chance_to_finish == 7 / 8


def test_one_timing_must_serve_every_table():
    p = np.array([[[0.5, 0.001], [0.002, 0.5], [0.9, 0.9]], [[0.1, 0.2], [np.nan] * 2, [0.3, 0.3]]])
    likelihood = np.array([[[2, 1], [3, 1], [1, 2]], [[1, 1], [np.nan] * 2, [9, 9]]])
    scores = Scores(np.log(likelihood), p)
    assert scores.fit() == pytest.approx([1 - 0.998**3, 1 - 0.8**2])
    assert scores.only(["table2"]).fit()[0] == 0.5
    assert scores.weights() == pytest.approx(np.array([[0.75, 0.25], [0, 0]]))
    assert scores.only(["table1", "table3"]).gaps() == pytest.approx([np.log(18 / 4), 0])
    assert scores.only(["table1", "table3"]).weights().sum(axis=1) == pytest.approx(
        [4 / 22, 18 / 22]
    )


def test_a_reading_shares_only_the_runs_that_its_rules_cannot_touch(runs):
    def of(experiments, **rules):
        return runs[runs["experiment"].isin(experiments)].assign(scenario=str(rules), **rules)

    every = [
        runs,
        of(["exp2", "exp3"], merge_threshold=5),
        of(["exp1", "exp2", "exp3"], min_least_p=10),
        of(["exp2", "exp3"], min_coop_p=1),
        of(["exp9", "exp10"], coop_density=0.9),
    ]
    control, *others = find_readings(pd.concat(every))
    shared = {r.name: {t: pool is control.pools[t] for t, pool in r.pools.items()} for r in others}
    assert shared == {
        "threshold 5": {"table1": False, "table2": True, "table3": True},
        "Least-P from 10": {"table1": False, "table2": True, "table3": True},
        "Coop-P from 1": {"table2": True, "table3": True},
        "density 0.9": {"table3": False},
    }
    assert others[0].settings == "agents.merge_threshold=5"


@pytest.mark.slow
def test_a_variant_may_prolong_another_but_not_differ_from_it_unnamed(runs):
    shorter = runs[runs["repeat"] < 4].assign(scenario="short")
    for both in ([shorter, runs], [runs, shorter]):
        (reading,) = find_readings(pd.concat(both))
        assert len(reading.runs) == len(runs)
    with pytest.raises(NoRuns, match="two variants ran exp1 differently"):
        find_readings(pd.concat([runs, shorter.assign(seed=shorter["seed"] + 100)]))


def test_the_timings_are_distinct_and_say_what_they_charge():
    assert len({str(timing) for timing in TIMINGS}) == len(np.unique(PRICES, axis=0)) == 320
    assert str(Timing(action_looks=1, coop_scans=2, move_looks=10_000)) == (
        "only attacked agents scan their row, an action costs 1 look, a coop-move costs 2 scans, "
        "a move costs 10,000 looks"
    )
