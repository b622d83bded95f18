"""The prediction: where the paper's number would fall, had its few runs come from our model."""

import numpy as np
import pytest
from scipy import stats

from experiments.analysis.paper import measures, ratios
from experiments.analysis.paper.claims import CLAIMS
from experiments.analysis.paper.paper_values import BOARDS, SWEPT, WEIGHTS, Setting
from experiments.analysis.paper.study import FewRuns, SimulatedPapers, Study
from experiments.analysis.paper.verdicts import comparisons, judge
from experiments.analysis.runs import NoRuns
from tests.analysis.made_up_paper import point, runs_of, table3
from tests.analysis.small_runs import bars, dots

EXPONENTIAL = stats.expon.ppf((np.arange(500) + 0.5) / 500)


def judged(claim, *points):
    return judge(Study(runs_of(*points)), [one for one in CLAIMS if one.id == claim])


def test_four_exponential_runs_a_cell_give_the_f_distribution():
    table = judged("least-over-coop", *table3(lambda _: EXPONENTIAL))
    row = table.set_index("id").loc["least-200-vs-50-300"]
    # A ratio of two means of four exponentials is F(8, 8), whose 97.5th percentile is 4.43.
    assert (row["predicted_low"], row["predicted_high"]) == pytest.approx((1 / 4.43, 4.43), rel=0.1)
    assert (row["verdict"], row["paper_fits"]) == ("not replicated", "inside")
    assert row["paper_runs"] == "4 a point"
    assert row["like_paper"] == pytest.approx(1)
    assert row["like_paper_high"] == pytest.approx(np.exp(1.96 * np.sqrt(2 / 500)), rel=0.01)


@pytest.mark.parametrize(("ratio", "fit"), [(0.1, "outside"), (0.5, "inside"), (0.6, "outside")])
def test_an_effect_can_be_there_while_the_papers_number_is_outside(ratio, fit):
    luck = np.linspace(0.95, 1.05, 20)
    points = table3(lambda row: luck * (ratio if row["variant"] == "mostly_least" else 1))
    table = judged("least-over-coop", *points).set_index("id")
    assert table.loc["least-200-vs-50-300", ["verdict", "paper_fits"]].tolist() == [
        "replicated",
        fit,
    ]
    assert table.loc["least-over-coop", "paper_fits"] == "outside"


def test_the_intervals_cover_about_95_percent_of_new_papers():
    """With 20 skewed runs a board, of which the largest few decide the mean, as in Experiment 1."""
    rng, means = np.random.default_rng(0), 2 ** (np.arange(12) / 3)
    new_papers = np.sort(rng.exponential(means, size=(20_000, 12)).mean(axis=1))
    rows = runs_of(*(point("exp1", n, np.ones(20)) for n in range(1, 13)))
    covered = []
    for _ in range(40):
        few = FewRuns(rows.assign(effort=rng.exponential(np.repeat(means, 20))), "n", few=1)
        low, high = np.searchsorted(new_papers, few.expected.mean().interval())
        covered.append((high - low) / len(new_papers))
    assert 0.925 < np.mean(covered) < 0.97


def test_the_prediction_allows_for_the_error_in_our_own_mean():
    means = FewRuns(runs_of(point("exp1", 1, [1, 3] * 5)), "n", few=100).expected.least[0, 1:]
    assert means.std() == pytest.approx(np.sqrt(1 / 100 + 1 / 9), rel=0.15)


def test_table_1_is_rerun_with_one_group_on_each_of_the_papers_boards():
    def lines(boards, runs=20):
        luck, points = np.geomspace(1, 100, runs), []
        for n in boards:
            points.append(point("exp2", n, luck, row_num=2))
            points.append(point("exp2", n, luck * (0.5 if n <= 410 else 9), row_num=2, run_seq=2))
        return SimulatedPapers(Study(runs_of(*points)))

    pair = Setting("exp2", 2, row_num=2), Setting("exp2", 1, row_num=2)
    rerun = lines([*BOARDS, 500])
    assert measures.ratio_of_means(*pair, rerun).interval() == pytest.approx((0.5, 0.5))
    single = rerun.curve(pair[1]).expected.least[:, 1:]
    assert single.shape[0] == 40
    assert 1 < single.std() / np.geomspace(1, 100, 20).std() < 1.25  # two runs would give 0.85
    with pytest.raises(NoRuns, match="leave out some of the paper's points"):
        measures.ratio_of_means(*pair, lines(BOARDS[1:]))
    with pytest.raises(NoRuns, match="10 runs a point"):
        measures.ratio_of_means(*pair, lines(BOARDS, runs=9))


def test_a_run_that_hit_the_budget_is_followed_by_another():
    solved = np.arange(1000) % 2 == 0
    rows = point("exp1", 1, np.where(solved, 1, 10), solved=solved)
    costs = FewRuns(runs_of(rows), "n", few=1).expected.least[0, 1:]
    shares = np.histogram(costs, [0, 6, 16, 26])[0] / len(costs)  # 1, 11 and 21
    assert shares == pytest.approx([1 / 2, 1 / 4, 1 / 8], abs=0.03)


def test_a_number_is_not_called_inside_an_interval_that_the_budget_left_open():
    points = table3(lambda _: np.linspace(1, 2, 10))
    cut = [rows.assign(solved=rows["variant"] != "mostly_coop", actions=1e-3) for rows in points]
    cut[0]["actions"] = 1e-5
    table = judged("least-over-coop", *cut)
    fits = table.set_index("id")["paper_fits"]
    assert fits[["least-200-vs-50-300", "least-200-vs-50-700"]].tolist() == [
        "inconclusive",
        "outside",
    ]


def test_the_prediction_is_of_the_papers_own_statistic():
    """A ratio of means over all its boards, though the verdict takes the large ones, each alike."""
    points = [point("exp1", n, np.full(10, n**2)) for n in BOARDS]
    points += [point("exp2", n, np.full(10, 100 * n), row_num=2) for n in BOARDS]
    row = judged("more-agents-first", *points).set_index("id").loc["faster-2.1-vs-1.1"]
    n = np.array(BOARDS)
    numbers = row[["like_paper", "predicted_low", "predicted_high"]].tolist()
    assert numbers == pytest.approx([100 * n.mean() / (n**2).mean()] * 3)
    assert row["least"] == pytest.approx(stats.gmean(100 / n[n > 200]))


def test_the_forest_plot_draws_the_numbers_of_the_verdicts():
    table = judged("least-over-coop", *table3(lambda _: EXPONENTIAL[::10]))
    rows, (ax,) = comparisons(table), ratios.plot_forest(table).axes
    assert np.array(dots(ax, 0)) == pytest.approx(np.array([[1, 0], [1, 1]]))
    assert np.array(dots(ax, 1)) == pytest.approx(np.array([[1.7 / 3.4, 0], [36.5 / 61.5, 1]]))
    predicted, ours = np.array(bars(ax))[:, ::2].reshape(2, 2, 2)
    assert ours == pytest.approx(rows[["low", "high"]].to_numpy())
    assert predicted == pytest.approx(rows[["predicted_low", "predicted_high"]].to_numpy())


def test_table_2_is_rerun_with_two_runs_a_weight_and_its_sweeps_apart():
    weights, luck = np.array(WEIGHTS), np.linspace(0.5, 1.5, 100)
    sweeps = [
        point(
            "exp5",
            300,
            luck,
            variant=variant,
            seed=100 * weight + np.arange(100),
            **{column: weight},
        )
        for variant, column in SWEPT.items()
        for weight in weights
    ]
    row = judged("larger-weights", *sweeps).set_index("id").loc["slope-least-300"]
    # The line falls by 90 times its slope, whose error follows from that of a mean of two runs.
    margin = 1.96 * 90 * luck.std() * np.sqrt(1 / 2 + 1 / 100) / np.linalg.norm(weights - 110)
    ends = np.log([row["predicted_low"], row["predicted_high"]])
    assert ends == pytest.approx([-margin, margin], rel=0.08)
    rerun = SimulatedPapers(Study(runs_of(*sweeps)))  # both sweeps have the same seeds
    least, coop = (rerun.curve(Setting("exp5", 1, v, 300)).expected.least[0] for v in SWEPT)
    assert abs(np.corrcoef(least, coop)[0, 1]) < 0.1
