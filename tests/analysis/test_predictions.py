"""The second answer: where the paper's number would fall, had its few runs come from our model."""

import numpy as np
import pytest
from scipy import stats

from experiments.analysis.paper.claims import forest, measures, summary, wording
from experiments.analysis.paper.claims.catalogue import CLAIMS
from experiments.analysis.paper.claims.study import FewRuns, Rerun, Setting, Study
from experiments.analysis.paper.claims.verdicts import judge
from experiments.analysis.paper.printed import SWEPT, paper_grid
from experiments.analysis.runs import NoRuns
from tests.analysis.made_up_paper import point, runs_of, table3

EXPONENTIAL = stats.expon.ppf((np.arange(500) + 0.5) / 500)


def judged(claim, *points):
    return judge(Study(runs_of(*points)), [one for one in CLAIMS if one.id == claim])


def test_four_exponential_runs_a_cell_give_the_f_distribution():
    table = judged("least-over-coop", *table3(lambda _: EXPONENTIAL))
    row = table.set_index("id").loc["least-200-vs-50-300"]
    # A ratio of two means of four exponentials is F(8, 8), whose 97.5th percentile is 4.43.
    assert (row["predicted_low"], row["predicted_high"]) == pytest.approx(
        (1 / 4.43, 4.43), rel=0.06
    )
    assert (row["verdict"], row["paper_fits"]) == ("not replicated", "inside")
    assert row["paper_runs"] == "4 a point"
    assert wording.overview(table).cells()[1][2:] == ["✗ not replicated", "✓ 4 inside"]
    # The log of their geometric mean has variance 0.75·ψ′(4) = 0.213, so 0.503 is 1.49 SD below 1.
    assert summary.paragraphs(table)[-1][1].endswith(
        "Table 3 (4 runs a point): all 4 ratios lie inside our prediction, although our model does "
        "not show the effect; the geometric mean of the paper's ratios, 0.5, is as low or lower in "
        "7% of our reruns of its table."
    )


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
        study = Study(rows.assign(effort=rng.exponential(np.repeat(means, 20))))
        few = FewRuns(study.curve(Setting("exp1")), np.arange(12), few=1)
        low, high = np.searchsorted(new_papers, few.expected.mean().interval())
        covered.append((high - low) / len(new_papers))
    assert 0.925 < np.mean(covered) < 0.97


def test_the_prediction_allows_for_the_doubt_in_our_own_mean():
    curve = Study(runs_of(point("exp1", 1, [1, 3] * 5))).curve(Setting("exp1"))
    means = FewRuns(curve, np.arange(1), few=100).expected.least[0, 1:]
    assert means.std() == pytest.approx(np.sqrt(1 / 100 + 1 / 9), rel=0.15)


def test_table_1_is_rerun_with_one_group_on_each_of_the_papers_boards():
    def lines(boards, runs=20):
        luck, points = np.geomspace(1, 100, runs), []
        for n in boards:
            points.append(point("exp2", n, luck))
            points.append(point("exp2", n, luck * (0.5 if n <= 410 else 9), run_seq=2))
        return Rerun(Study(runs_of(*points)), "table1")

    pair = Setting("exp2", 2), Setting("exp2", 1)
    rerun = lines([*paper_grid("table1"), 500])
    assert measures.cost_ratio(rerun, *pair).interval() == pytest.approx((0.5, 0.5))
    single = rerun.curve(pair[1]).expected.least[:, 1:]
    assert single.shape[0] == 40
    assert 1 < single.std() / np.geomspace(1, 100, 20).std() < 1.25  # two runs would give 0.85
    with pytest.raises(NoRuns, match="leave out some of the paper's points"):
        measures.cost_ratio(lines(paper_grid("table1")[1:]), *pair)
    with pytest.raises(NoRuns, match="10 runs a point"):
        measures.cost_ratio(lines(paper_grid("table1"), runs=9), *pair)


def test_a_run_that_hit_the_budget_is_followed_by_another():
    solved = np.arange(1000) % 2 == 0
    rows = point("exp1", 1, np.where(solved, 1, 10), solved=solved)
    curve = Study(runs_of(rows)).curve(Setting("exp1"))
    costs = FewRuns(curve, np.arange(1), few=1).expected.least[0, 1:]
    shares = np.histogram(costs, [0, 6, 16, 26])[0] / len(costs)  # 1, 11 and 21
    assert shares == pytest.approx([1 / 2, 1 / 4, 1 / 8], abs=0.02)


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
    assert "0 of 3 ratios lie inside our prediction, and 1 more" in summary.paragraphs(table)[-1][1]


def test_the_forest_plot_draws_the_numbers_of_the_verdicts():
    table = judged("least-over-coop", *table3(lambda _: EXPONENTIAL[::10]))
    rows, ax = wording.comparisons(table), forest.plot(table).axes[0]
    dots = {line.get_label(): line.get_xdata() for line in ax.lines}
    assert list(dots["the paper"]) == pytest.approx(
        [1.7 / 3.4, 1.7 / 4.5, 36.5 / 61.5, 36.5 / 63.5]
    )
    assert list(dots["our model"]) == pytest.approx([1] * 4)
    ours, predicted = (np.array(bars.get_segments())[:, :, 0] for bars in ax.collections[-2:])
    assert ours == pytest.approx(rows[["low", "high"]].to_numpy())
    assert predicted == pytest.approx(rows[["predicted_low", "predicted_high"]].to_numpy())


def test_the_table_of_evidence_shows_the_prediction():
    table = judged("least-over-coop", *table3(lambda _: np.ones(10)))
    table = table.assign(predicted_low=0.321, predicted_high=3.47)
    shown = wording.evidence_table(wording.comparisons(table)).frame
    assert shown["95% prediction"].iloc[0] == "✗ outside 0.32 to 3.5"


def test_table_2_is_rerun_with_two_runs_a_weight_and_its_sweeps_apart():
    weights, luck = np.array(paper_grid("table2")), np.linspace(0.5, 1.5, 100)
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
    assert ends == pytest.approx([-margin, margin], rel=0.05)
    rerun = Rerun(Study(runs_of(*sweeps)), "table2")  # both sweeps have the same seeds
    least, coop = (rerun.curve(Setting("exp5", 1, v)).expected.least[0] for v in SWEPT)
    assert abs(np.corrcoef(least, coop)[0, 1]) < 0.1
