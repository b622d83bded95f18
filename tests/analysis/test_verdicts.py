"""The verdict on whether an effect is there, on runs whose answers were worked out by hand."""

from functools import cache

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rich.console import Console

from experiments.analysis.outputs import csp
from experiments.analysis.paper import design, measures
from experiments.analysis.paper.claims import CLAIMS
from experiments.analysis.paper.measures import Resampled
from experiments.analysis.paper.paper_values import Setting
from experiments.analysis.paper.study import Study
from experiments.analysis.paper.verdicts import holm, judge, verdict_of_all, verdict_on
from experiments.analysis.paper.verdicts import tests_table as table_of_tests
from experiments.analysis.stats.bootstrap import Bounds
from tests.analysis.made_up_paper import AGREE, DISAGREE, NOISE, point, runs_of, table3, whole_paper

LUCK = np.linspace(0.9, 1.1, 40)


@cache
def judged(sign):
    return judge(Study(whole_paper(sign)))


def judge_only(claim, *points):
    chosen = [one for one in CLAIMS if one.id == claim]
    return judge(Study(runs_of(*points)), chosen, predict=False).set_index("id")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("sign", "verdict"),
    [(AGREE, "replicated"), (DISAGREE, "not replicated"), (NOISE, "inconclusive")],
)
def test_every_claim_that_can_be_tested_can_get_each_verdict(sign, verdict):
    table = judged(sign).set_index("id")
    others = table.loc[table["verdict"] != verdict, "verdict"].to_dict()
    untestable = ["many-deaths", "row-mates-gather", "largest-seconds"]
    assert others == dict.fromkeys(untestable, "cannot be tested")
    assert table.index[table["test"] == "none"].tolist() == untestable


def test_each_comparison_measures_what_its_label_says():
    ours = judged(AGREE).set_index("id")["least"]
    expected = {
        "faster-2.2-vs-2.1": 1 / 16,
        "faster-3.2-vs-3.1": 1 / 16,
        "faster-3.3-vs-3.2": 1 / 8,  # a quarter on the small boards and a sixteenth on the large
        "faster-2.1-vs-1.1": 1 / 4,
        "faster-3.1-vs-2.1": 1 / 4,
        "faster-2.2-vs-1.1": 1 / 64,
        "faster-3.3-vs-2.2": 1 / 64,  # on the large boards alone
        "lead-grows": 1 / 4 / 8,
        "gain-grows-exp3": 1 / 4,
        "gain-grows-exp3c": 1 / 4,
        "crossover": 190,
        "steadier-2.2-vs-2.1": 1 / 16 / 4,
        "relatively-steadier-2.2-vs-2.1": 1 / 4,
        "relatively-steadier-3.1-vs-2.1": 1 / 2,
        "fig8-coop50": 1 / 8,
        "fig8-coop20": 1 / 4,
        "indispensable-large": 0.3,
        "slope-least-300": (0.9 - 0.135) / (0.9 + 0.135),
        "slope-coop-1000": 0.55 / 1.45,
        "slope-grows": 0.55 / 1.45 / (0.765 / 1.035),
        "best-sum-rises": 260 / 350,
        "least-200-vs-125-700": 1 / 4,
        "largest-board": 1,
    }
    assert ours[list(expected)].to_dict() == pytest.approx(expected, rel=2e-3)
    assert judged(NOISE).set_index("id").loc["deaths-3.2", "least"] == pytest.approx(0.2)


def test_the_papers_ratios_follow_from_its_tables():
    table = judged(AGREE).set_index("id")
    expected = {
        "faster-2.1-vs-1.1": 54.5 / 150,
        "faster-3.3-vs-2.2": 6 / 18.5,
        "slope-coop-1000": 57.21409 / 145.74907,
        "slope-grows": (61.29785 + 57.21409) / (163.85555 + 145.74907) / (5.844185 / 6.223715),
        "best-sum-rises": 240 / 350,
        "least-200-vs-125-300": 1.7 / 4.5,
    }
    assert table.loc[list(expected), "paper_value"].to_dict() == pytest.approx(expected)
    assert table.loc["faster-2.1-vs-1.1", "paper"] == "0.36"
    assert table.loc["faster-2.1-vs-1.1", "rule"] == "holds if < 0.6, fails if > 0.6"


def test_each_statement_of_the_paper_is_one_claim_and_belongs_to_its_observation():
    observations, claims = (judged(AGREE).query(f"kind == '{k}'") for k in ("observation", "claim"))
    counts = claims["topic"].value_counts()
    assert (counts["Figure 8"], counts["Table 2"], counts["Table 3"]) == (1, 3, 2)
    assert observations["ours"].tolist() == ["10 replicated", "3 replicated", "4 replicated"]
    assert judged(AGREE)["id"].is_unique


@pytest.mark.parametrize(
    ("ratio", "verdict"),
    [
        (0.68, "replicated"),
        (0.74, "direction only"),
        (0.95, "direction only"),
        (1, "not replicated"),
    ],
)
def test_an_effect_needs_half_of_the_papers_size_on_a_logarithmic_scale(ratio, verdict):
    points = table3(lambda row: LUCK * (ratio if row["variant"] == "mostly_least" else 1))
    row = judge_only("least-over-coop", *points).loc["least-200-vs-50-300"]  # the paper: 0.5
    assert row["verdict"] == verdict


RULES = {str(each.rule): each.rule for claim in CLAIMS for each in claim.comparisons}


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.sampled_from(sorted(RULES)), st.lists(st.floats(0, 1.3), min_size=4, max_size=4))
def test_a_narrower_interval_never_reverses_a_verdict(rule, ends):
    a, b, c, d = np.sort(ends) * (300 if "150" in rule else 1)
    wide, narrow = verdict_on(RULES[rule], a, d), verdict_on(RULES[rule], b, c)
    stronger = {"direction only": {"direction only", "replicated"}}.get(wide, {wide})
    one_case_decides = a == 0
    smaller_than_claimed = (wide, narrow) == ("not replicated", "direction only")
    assert wide == "inconclusive" or narrow in stronger or one_case_decides or smaller_than_claimed


@pytest.mark.parametrize(
    ("parts", "verdict"),
    [
        (["replicated", "replicated"], "replicated"),
        (["replicated", "direction only"], "direction only"),
        (["direction only", "inconclusive"], "inconclusive"),
        (["not replicated", "inconclusive"], "not replicated"),
        (["not replicated", "direction only", "inconclusive"], "partly replicated"),
        (["partly replicated", "inconclusive"], "partly replicated"),
    ],
)
def test_one_failing_part_does_not_hide_the_others(parts, verdict):
    assert verdict_of_all(parts) == verdict


def test_an_observation_with_a_failing_claim_is_partly_replicated():
    runs = whole_paper(AGREE)
    runs.loc[runs["variant"] == "none_large", "solved"] = True
    table = judge(Study(runs), [claim for claim in CLAIMS if claim.observation == 2])
    verdicts = table.set_index("id")["verdict"][["fewer-random-moves", "observation-2"]]
    assert verdicts.tolist() == ["replicated", "partly replicated"]


def test_a_few_large_boards_do_not_decide_a_ratio():
    """The third solution takes half the time on nine boards, and the same on a far larger one."""
    costs = {n: (1, 0.5) if n < 100 else (1000, 1000) for n in range(10, 110, 10)}
    points = [
        point("exp3", n, LUCK * cost, row_num=3, run_seq=seq)
        for n, pair in costs.items()
        for seq, cost in enumerate(pair, start=2)
    ]
    row = judge_only("faster-3.3-vs-3.2", *points).loc["faster-3.3-vs-3.2"]
    assert (row["verdict"], row["note"]) == ("replicated", "below 1 on 9 of 10 boards")
    assert row["least"] == pytest.approx(0.5**0.9)
    pair = Setting("exp3", 3), Setting("exp3", 2)
    as_the_paper = measures.ratio_of_means(*pair, Study(runs_of(*points)))
    assert as_the_paper.value()[0] == pytest.approx(1004.5 / 1009)


@pytest.mark.slow
def test_a_ratio_over_many_boards_of_few_skewed_runs_keeps_its_error_rate():
    """Equal means, but only one side is skewed. Without its correction, half would show a gain."""
    rng, n = np.random.default_rng(0), np.repeat(np.arange(40), 4)
    rows = pd.DataFrame({"n": n, "run_seq": 1, "solved": True, "reached": True})
    intervals = []
    for _ in range(60):
        sides = [
            rows.assign(experiment=name, effort=rng.gamma(shape, 1 / shape, len(n)))
            for name, shape in [("skewed", 1), ("steady", 50)]
        ]
        runs = pd.concat(sides).assign(seed=rng.integers(2**60, size=2 * len(n)))
        ratio = measures.cost_ratio(Setting("skewed"), Setting("steady"), Study(runs))
        intervals.append(ratio.interval())
    low, high = np.transpose(intervals)
    assert ((low > 1) | (high < 1)).mean() < 0.12


@pytest.mark.parametrize(
    ("faster_from", "ours", "verdict"),
    [
        (200, "180 to 200 [180, 200]", "replicated"),
        (300, "280 to 300 [280, 300]", "not replicated"),
        (999, "≥ 400 [400, ∞]", "not replicated"),
        (0, "≤ 20 [0, 20]", "not replicated"),
    ],
)
def test_the_crossover_parts_the_boards_where_one_agent_wins_from_the_rest(
    faster_from, ours, verdict
):
    points = []
    for n in range(20, 420, 20):
        ratio = 0.5 if n >= faster_from else 0.9 if n == 60 else 2  # a stray board does not count
        points += [point("exp1", n, LUCK), point("exp2", n, LUCK * ratio, row_num=2)]
    row = judge_only("crossover", *points).loc["crossover"]
    assert (row["ours"], row["verdict"]) == (ours, verdict)


def test_the_lead_over_one_agent_can_grow_while_the_gain_on_the_first_solution_shrinks():
    points = []
    for n, alone, first, third in [(100, 1, 5, 1), (400, 100, 10, 5)]:
        points.append(point("exp1", n, LUCK * alone))
        for name in "exp3", "exp3c":
            points.append(point(name, n, LUCK * first, row_num=3))
            points.append(point(name, n, LUCK * third, row_num=3, run_seq=3))
    table = judge(Study(runs_of(*points))).set_index("id")
    assert table["verdict"][["lead-grows", "gain-grows"]].tolist() == [
        "replicated",
        "not replicated",
    ]
    assert table["least"][["lead-grows", "gain-grows-exp3"]].tolist() == pytest.approx([0.05, 2.5])


@pytest.mark.parametrize(
    ("scatter", "verdict"),
    [
        (0.2, "replicated"),
        (1, "inconclusive"),
        (3, "partly replicated"),
        (10, "not replicated"),
        (30, "not replicated"),
    ],
)
def test_steadier_is_judged_both_absolutely_and_beside_the_mean(scatter, verdict):
    wobble = np.linspace(-0.01, 0.01, 100)
    shuffled = np.random.default_rng(0).permutation(wobble)
    second = point("exp3", 50, 10 * (1 + wobble), row_num=3, run_seq=2)
    third = point("exp3", 50, 1 + scatter * shuffled, row_num=3, run_seq=3)
    assert judge_only("third-steadier", second, third).loc["third-steadier", "verdict"] == verdict


@pytest.mark.parametrize(
    ("energy", "deaths", "verdict"),
    [
        (505_000, 0, "true by construction"),  # 5,000 steps that each cost at most 2·50 + 1
        (504_999, 0, "replicated"),
        (505_000, np.arange(200) == 7, "not replicated"),
    ],
)
def test_no_deaths_is_no_finding_where_nobody_could_starve(energy, deaths, verdict):
    runs = point("exp1", 50, np.ones(200), initial_energy=energy, deaths=deaths)
    assert judge_only("deaths-1.1", runs).loc["deaths-1.1", "verdict"] == verdict


def test_row_mates_gather_by_construction_if_ties_send_them_together():
    table = judge_only(
        "row-mates-gather", point("exp2", 50, LUCK, row_num=2, prefer_row_mates=True)
    )
    assert table.loc["row-mates-gather", "verdict"] == "true by construction"


@pytest.mark.parametrize(("steps", "sometimes"), [(20_000, "replicated"), (999, "inconclusive")])
def test_four_stuck_runs_in_a_thousand_are_sometimes_and_not_indispensable(steps, sometimes):
    columns = {"solved": np.arange(1000) >= 4, "steps": steps, "max_random_p": 0}
    large = point("no_random", 100, np.ones(1000), variant="none_large", **columns)
    small = point("no_random", 8, LUCK, variant="none", solved=LUCK > 1, max_random_p=0)
    assert judge_only("fails-large", large).loc["fails-large", "verdict"] == sometimes
    table = judge_only("indispensable", large, small)
    row = table.loc["indispensable-large"]
    assert (row["verdict"], row["note"]) == ("not replicated", "4 of 1,000 runs at N = 100")
    assert row["high"] == pytest.approx(0.010210, abs=1e-6)  # Clopper–Pearson, from tables
    assert table.loc["indispensable", "verdict"] == "partly replicated"
    # Without the small boards it could be either "partly" or "not".
    assert judge_only("indispensable", large).loc["indispensable", "verdict"] == "inconclusive"


def test_a_small_budget_does_not_refute_the_largest_board():
    runs = point("large", 1500, LUCK, solved=False, steps=50)
    assert judge_only("largest-board", runs).loc["largest-board", "verdict"] == "inconclusive"


def test_a_group_has_spare_agents_surely_only_if_all_its_solutions_do():
    first = point("exp2", 8, [1, 1, 1, 1], agents=[9, 9, 8, 9], solved=[True, True, True, False])
    second = point("exp2", 8, [1, 1, 1], agents=[9, 8, 8], run_seq=2)
    both = [Setting("exp2", seq) for seq in (1, 2)]
    share = measures.spare_agents(both, Study(runs_of(first, second)))
    assert (share.surely, share.possibly, share.trials, share.note) == (1, 2, 3, "3 of 6 solutions")


def test_runs_that_hit_the_budget_cannot_make_a_setting_look_fast():
    points = table3(lambda row: LUCK / (10 if row["variant"] == "mostly_least" else 1))
    cut = [rows.assign(solved=rows["variant"] != "mostly_least") for rows in points]
    row = judge_only("least-over-coop", *cut).loc["least-200-vs-50-300"]
    assert (row["verdict"], row["least"], row["most"]) == (
        "not replicated",
        pytest.approx(4),
        np.inf,
    )
    assert (row["ours"][:4], row["note"]) == ("≥ 4 ", "40 of 80 runs hit the budget")


def test_a_later_runseq_is_compared_only_where_every_group_began_it():
    lines = [point("exp2", n, LUCK * n, run_seq=seq) for n in (10, 20) for seq in (1, 2)]
    lines[-1] = lines[-1].assign(actions=1e-6, reached=LUCK > 1, solved=LUCK > 1)
    ratio = measures.cost_ratio(Setting("exp2", 2), Setting("exp2", 1), Study(runs_of(*lines)))
    assert ratio.value() == pytest.approx((1, 1))
    assert ratio.note == "1 more left out, where some runs are missing or never began"


def test_the_interval_of_a_ratio_is_the_one_that_the_normal_approximation_gives():
    luck = np.linspace(0.5, 1.5, 100)
    row = judge_only("least-over-coop", *table3(lambda _: luck)).loc["least-200-vs-50-300"]
    margin = 1.96 * np.sqrt(2) * luck.std(ddof=1) / 10
    assert np.log([row["low"], row["high"]]) == pytest.approx([-margin, margin], rel=0.07)


def test_the_runseqs_of_a_group_are_resampled_together():
    first = point("exp2", 8, np.geomspace(1, 1e4, 30))
    second = first.assign(run_seq=2, actions=0.9 * first["actions"]).iloc[::-1]
    ratio = measures.cost_ratio(Setting("exp2", 2), Setting("exp2"), Study(runs_of(first, second)))
    assert ratio.interval() == pytest.approx((0.9, 0.9))


@pytest.mark.parametrize("change", [{"n": 299}, {"max_least_p": 60}, {"experiment": "other"}])
def test_a_claim_is_not_judged_on_runs_of_another_setting(change):
    points = table3(lambda row: LUCK / (10 if row["variant"] == "mostly_least" else 1))
    points[0] = points[0].assign(**change)
    table = judge_only("least-over-coop", *points)
    assert table.loc["least-200-vs-50-300", "note"].startswith("no runs of exp9")
    assert table.loc["least-over-coop", "ours"] == "1 replicated, 1 inconclusive"


def test_nine_runs_a_side_decide_nothing():
    points = table3(lambda row: LUCK[:9] / (10 if row["variant"] == "mostly_least" else 1))
    row = judge_only("least-over-coop", *points).loc["least-200-vs-50-300"]
    assert (row["verdict"], row["note"]) == ("inconclusive", "too few runs")


def test_the_csv_has_p_values_for_those_who_want_a_stricter_test():
    assert holm(np.array([0.04, 0.01, 0.03, 0.5])) == pytest.approx([0.09, 0.04, 0.09, 0.5])
    runs = runs_of(point("large", 1500, np.ones(10)), *table3(lambda _: LUCK))
    table = judge(Study(runs)).set_index("id")
    # The four ratios of Table 3 have larger p-values, so this one is the first of five.
    assert table.loc["largest-board", ["p_for", "holm_for", "p_against"]].tolist() == (
        pytest.approx([2**-10, 5 * 2**-10, 1])
    )
    ratio = table.loc["least-200-vs-50-300"]
    assert ratio[["p_for", "p_against", "holm_against"]].tolist() == [1, 0.0005, 0.0025]
    assert ratio["p_direction"] == pytest.approx(0.5, abs=0.05)


def test_the_report_names_weights_that_are_not_the_papers():
    runs = runs_of(point("exp1", 8, [1], max_least_p=50), point("exp4", 8, [1], max_random_p=2))
    assert design.unlike_the_paper(runs) == ["max_least_p=50 in exp1", "row_num=1 in exp4"]


@pytest.mark.slow
def test_other_problems_are_judged_by_the_same_rules(tmp_path):
    means = {"one": 2, "three": 8, "much_random": 5, "mostly_least": 1, "mostly_coop": 1.1}
    points = [point("", n, LUCK * m, variant=v) for v, m in means.items() for n in (10, 20)]
    for n in (10, 20):
        points.append(point("", n, LUCK * 4, variant="three", run_seq=2))
        points.append(point("", n, LUCK * n, variant="light"))
        points.append(point("", n, LUCK, variant="no_random", solved=LUCK > 1))
    csp.write(runs_of(*points).assign(problem="rings"), tmp_path, Console(quiet=True))
    table = pd.read_csv(tmp_path / "verdicts.csv")
    assert table["least"].tolist() == pytest.approx(
        [1 / 2, 2, 1 / 2, 2 / 5, 1 / 2, 1 / 1.1], rel=1e-3
    )
    assert pd.read_csv(tmp_path / "csp.csv").iloc[0].to_dict() == {
        "Problem": "rings",
        "Observation 1": "± partly replicated",
        "Observation 2": "✓ replicated",
        "Observation 3": "(✓) direction only",
    }


def test_our_readings_of_the_papers_words_are_those_that_the_docs_give():
    rules = judged(AGREE).set_index("id")["rule"]
    limits = {"fig8-coop20": 0.5, "lead-grows": 1, "steadier-2.2-vs-2.1": 1}
    shares = {"indispensable-large": 0.1, "spare-agents": 0.9, "largest-board": 0.5}
    expected = {name: f"holds if < {at}, fails if > {at}" for name, at in limits.items()}
    expected |= {name: f"holds if > {at}, fails if < {at}" for name, at in shares.items()}
    expected["fails-large"] = (
        "holds if any run is stuck, fails if none is and the interval is below 1%"
    )
    expected["crossover"] = "holds if > 150 and < 250, fails if < 150 or > 250"
    expected["deaths-1.1"] = (
        "holds if no run has a death and the interval is below 5%, fails if any run has one"
    )
    expected["deaths-2.2"] = "holds if < 0.1, fails if > 0.25"
    assert rules[list(expected)].to_dict() == expected


def test_a_comparison_is_labelled_by_the_searches_that_it_compares():
    labels = judged(AGREE).set_index("id")["label"]
    assert labels["faster-3.2-vs-3.1"] == "3 agents a row: 2nd solution ÷ 1st"
    assert labels["faster-3.1-vs-2.1"] == "1st solution: 3 agents a row ÷ 2, N > 200"
    assert labels["faster-2.2-vs-1.1"] == "2nd solution with 2 agents a row ÷ 1st with 1, N > 200"


@pytest.mark.parametrize(("runs", "verdict"), [(5, "inconclusive"), (6, "replicated")])
def test_a_finding_needs_its_whole_95_percent_interval(runs, verdict):
    table = judge_only(
        "largest-board", point("large", 1500, np.ones(runs))
    )  # from 0.025 ** (1 / runs)
    assert table.loc["largest-board", "verdict"] == verdict


def test_each_test_takes_the_bound_that_is_worse_for_it():
    unknown = Resampled(Bounds(np.full(100, 0.1), np.full(100, 9.0)))
    assert (unknown.p_below(1), unknown.p_above(1)) == (1, 1)
    assert (unknown.p_below(10), unknown.p_above(0)) == (0.01, 0.01)


@pytest.mark.parametrize(("solved", "bounds"), [(True, (110 / 150,) * 2), (False, (0, np.inf))])
def test_a_line_is_known_only_if_every_weight_found_a_solution(solved, bounds):
    low = point("exp5", 300, [170] * 5, variant="least", max_least_p=20, solved=solved)
    high = point("exp5", 300, [90] * 5, variant="least", max_least_p=200)
    ratio = measures.line_ratio([Setting("exp5", variant="least")], Study(runs_of(low, high)))
    assert ratio.value() == pytest.approx(bounds)  # the line is 150 at 65, and 110 at 155


def test_the_table_of_tests_shows_the_effect_and_its_interval():
    points = table3(lambda row: np.full(10, 0.9 if row["variant"] == "mostly_least" else 1))
    table = table_of_tests(judge_only("least-over-coop", *points))
    assert table.cells()[1][:4] == [
        *("N = 300: mostly Least-P ÷ mostly Coop-P", "0.9 [0.9, 0.9]", "(✓) direction only"),
        "holds if < 0.71, fails if > 0.71",
    ]


@pytest.mark.slow
def test_the_geometric_mean_of_few_runs_has_its_bias_taken_off():
    """The log of a mean of four exponential runs is too low by 0.13, on average."""
    rng = np.random.default_rng(0)
    points = [point("exp1", n, rng.exponential(size=4)) for n in range(1, 401)]
    expected = Study(runs_of(*points)).curve(Setting("exp1")).expected
    plain = np.log(expected.least[:, 0]).mean()
    assert np.log(expected.geometric_mean().least[0]) - plain == pytest.approx(0.13, abs=0.02)


def test_the_middle_one_of_three_boards_counts_as_small():
    points = [point("a", n, LUCK * cost) for n, cost in [(1, 1), (2, 4), (3, 6)]]
    points += [point("b", n, LUCK) for n in (1, 2, 3)]
    change = measures.ratio_change(Setting("a"), Setting("b"), Study(runs_of(*points)))
    assert change.value()[0] == pytest.approx(3)


def test_a_rule_with_two_ends_has_the_p_value_of_the_weaker():
    points = [point("exp1", n, LUCK) for n in (260, 280)]
    points += [point("exp2", n, LUCK * k, row_num=2) for n, k in [(260, 2), (280, 0.5)]]
    row = judge_only("crossover", *points).loc["crossover"]
    assert (row["p_for"], row["p_against"]) == (1, 0.0005)
