"""The joint test and the search, on made-up programs whose right verdict is known."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from rich.console import Console

from experiments.analysis.outputs import search
from experiments.analysis.paper import clock
from experiments.analysis.paper.paper_values import TABLES
from experiments.analysis.paper.readings import figures, joint, ranking
from experiments.analysis.paper.readings.joint import JointTest, pools_of
from experiments.analysis.paper.readings.rules import find_readings
from experiments.analysis.paper.readings.scoring import paper_numbers
from experiments.analysis.runs import NoRuns
from tests.analysis.made_up_readings import program
from tests.analysis.small_runs import linked_files

# `program` gives each table a clock of its own. These make that of Table 2 the only one.
ONE_CLOCK = {"exp1": 0.5, "exp2": 0.5, "exp3": 0.5, "exp9": 4, "exp10": 4}
TABLE3 = "experiment in ['exp9', 'exp10']"


@pytest.fixture(scope="module")
def true():
    return program(slower=ONE_CLOCK)


def test_the_clock_is_the_geometric_mean_and_a_miss_counts_either_way():
    effort_per_second, misses = clock.fit([20, 80, 10], [2, 1, 8])
    assert effort_per_second == approx(10) and misses == approx([1, 1 / 8, 8])
    assert clock.worst_miss(np.array([[0.2, 3], [0.5, 3]])).tolist() == [5, 3]


def test_a_program_that_follows_the_paper_on_one_clock_fits(true):
    test = JointTest(pools_of(true))
    assert test.p > 0.9 and test.worst_miss < 1.1
    assert test.effort_per_second == approx(5e6, rel=0.02)
    numbers = test.numbers()
    assert numbers["paper"][[0, 19, 20]].tolist() == approx([150, 36.5, 1.696 / 150])
    assert numbers.eval("low < paper < high").all() and len(numbers) == 31


def test_a_clock_for_each_table_is_not_good_enough():
    test = JointTest(pools_of(program()))
    assert test.p < 0.001
    # The clocks are 0.1, 0.2 and 0.8 µs, for 6, 8 and 6 times; their geometric mean is 0.246.
    assert test.worst_miss == approx(0.8 / 0.246, rel=0.07)


def test_slopes_that_each_pass_are_rejected_together(true):
    """Every line of Table 2 is made steeper by 1.8 of its own standard deviations."""
    pools, printed = pools_of(true), {table: paper_numbers(table) for table in TABLES}
    ours = JointTest(pools).numbers().query("table == 'Table 2' and number == 'slope'")
    slopes = ours["ours"] + 1.8 * (ours["high"] - ours["low"]) / 3.92
    printed["table2"][8:] = slopes * printed["table2"][:8]
    test = JointTest(pools, printed)
    assert test.numbers().eval("low < paper < high").all()
    assert test.summaries().loc[joint.FALL, "p"] < 0.001
    assert JointTest({"table2": pools["table2"]}, printed).p < 0.1


def test_the_summaries_of_the_real_paper(true):
    summaries = JointTest(pools_of(true)).summaries()
    assert summaries["paper"].to_dict() == approx(
        {
            joint.FALL: 4.57,
            joint.GROWTH: (112.577 * 101.482 / 2.982 / 3.052) ** 0.5,
            joint.LEAST_OVER_COOP: (1.7 * 36.5 / 3.4 / 61.5) ** 0.5,
            joint.BETWEEN_TABLES: (61.5 * 63.5 * 36.5) ** (1 / 3) / (25.201 * 26.162) ** 0.5,
        },
        rel=0.003,
    )
    assert summaries["ours"].to_numpy() == approx(summaries["paper"], rel=0.06)
    assert (summaries["p"] > 0.1).all()


@pytest.mark.slow
def test_a_true_reading_is_seldom_rejected_although_its_runs_are_skewed():
    readings = [find_readings(program(noise=0.5, repeats=20, seed=seed))[0] for seed in range(12)]
    p = ranking.p_of_own_papers(readings)
    assert len(p) == 48 and (p < 0.01).sum() <= 2 and 0.3 < np.median(p) < 0.7


@pytest.mark.slow
def test_chance_alone_misses_by_more_where_the_runs_scatter_more():
    calm, wild = (JointTest(pools_of(program(noise=noise, repeats=30))) for noise in (0.02, 0.5))
    # The largest of six normal deviates, in either direction, has a median of 1.6.
    assert np.log(np.median(calm.own_worst_misses)) == approx(1.6 * 0.02, rel=0.2)
    assert np.median(wild.own_worst_misses) > 2


def test_single_runs_and_batches_are_tested_alike_and_an_unfinished_run_lowers_p(true):
    single = true.query(TABLE3).drop(columns=["batch", "coop_searches"])
    assert pools_of(single)["table3"].samples[0].draws == 4
    late = (true["experiment"] == "exp9") & (true["variant"] == "balanced") & (true["repeat"] < 4)
    assert 0.45 < JointTest(pools_of(true.assign(solved=~late))).p <= 0.5
    with pytest.raises(NoRuns):
        JointTest(pools_of(single.assign(solved=False)))


@pytest.mark.slow
def test_the_search_ranks_the_readings_and_reports_what_it_found(true, tmp_path):
    leftmost = {"unattacked_move": True, "ties": "leftmost", "prefer_row_mates": False}
    fitting = program("a", ONE_CLOCK, seed=1, merge_threshold=60, **leftmost)
    partial = program("b", seed=2, coop_density=0.9).query(TABLE3)
    stalling = program("c", seed=3, coop_target="any").query(TABLE3).assign(solved=False)
    runs = pd.concat([program(), partial, stalling, fitting], ignore_index=True)
    search.write(runs, tmp_path, Console(quiet=True))
    scored = pd.read_csv(tmp_path / "search.csv").fillna({"name": ""})
    assert scored[["name", "status"]].to_numpy().tolist() == [
        ["leftmost", "fits"],
        ["first", "rejected"],
        ["", "not fully tested"],
        ["", "does not finish"],
    ]
    assert scored["reading"].tolist() == [
        "leftmost, threshold 60",
        "first, threshold 20",
        "density 0.9, threshold 20",
        "any cooperative cell, threshold 20",
    ]
    assert (scored["p_any_timing"] > 0.01).tolist() == [True, True, True, False]
    verdicts = pd.read_csv(tmp_path / "verdicts.csv").set_index("id")
    assert set(verdicts["reading"]) == {scored["reading"][0]}
    assert verdicts["verdict"]["second-faster"] == "replicated"
    without_runs = {"observation-2", "fewer-random-moves", "gain-grows", "gain-grows-exp3c"}
    assert "gain-grows-exp3" in verdicts.index and not without_runs & set(verdicts.index)
    report = " ".join((tmp_path / "report.md").read_text("utf-8").split())
    for sentence in [
        "all three tables: 1 of 4.** The test rejects 1. Under 1, runs do not finish",
        "named first: rejected, with p below 0.001 and a worst miss of 3.",
        "it is under 2 for 1 of them",
        "is 2 or more for 0% of its own simulated papers",
        "We made 8 simulated papers",
        "It rejected 0,",
        "Table 3 reversed: p below 0.001.",
        "Then 3 of the 4 readings pass, among them 1 that the joint test rejects, and 1 of the 1",
    ]:
        assert sentence in report
    assert linked_files(tmp_path) == {"search.csv"}


def test_each_p_of_the_search_stands_in_the_cell_of_its_reading():
    scored = pd.DataFrame(
        {"rules": ["b", "b", "a"], "threshold": [100, 20, 5], "p": [0.1, 0.2, 0.3]}
    ).assign(tables="table1", status=ranking.FITS)
    ax = figures.plot_search(scored).axes[0]
    rows, columns = ([t.get_text() for t in axis.get_ticklabels()] for axis in (ax.yaxis, ax.xaxis))
    places = {text.get_text(): map(int, text.get_position()) for text in ax.texts}
    assert {p: (rows[y], columns[x]) for p, (x, y) in places.items()} == {
        ".10": ("b", "100"),
        ".20": ("b", "20"),
        ".30": ("a", "5"),
    }
