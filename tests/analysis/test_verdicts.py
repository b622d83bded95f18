"""The first answer, whether an effect is there, on runs whose answers were worked out by hand."""

from functools import cache
from itertools import islice

import numpy as np
import pandas as pd
import pytest
from rich.console import Console

from experiments.analysis.outputs import csp
from experiments.analysis.paper import method
from experiments.analysis.paper.claims import measures, summary, wording
from experiments.analysis.paper.claims.catalogue import CLAIMS
from experiments.analysis.paper.claims.evidence import Resampled, Share
from experiments.analysis.paper.claims.study import Setting, Study
from experiments.analysis.paper.claims.verdicts import holm, judge, verdict_of_all
from experiments.analysis.stats.bootstrap import Bounds
from tests.analysis.made_up_paper import AGREE, DISAGREE, NOISE, point, runs_of, table3, whole_paper

LUCK = np.linspace(0.9, 1.1, 40)


@cache
def judged(sign):
    return judge(Study(whole_paper(sign)))


def judge_only(claim, *points):
    chosen = [one for one in CLAIMS if one.id == claim]
    return judge(Study(runs_of(*points)), chosen, predict=False).set_index("id")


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
        "faster-3.3-vs-3.2": (1 / 4 + 1 / 16) / 2,
        "faster-2.1-vs-1.1": 1 / 4,
        "faster-3.1-vs-2.1": 1 / 4,
        "faster-2.2-vs-1.1": 1 / 64,
        "faster-3.3-vs-2.2": (1 / 16 + 1 / 64) / 2,
        "lead-grows": 1 / 4,
        "steadier-2.2-vs-2.1": 1 / 16 / 4,
        "relatively-steadier-2.2-vs-2.1": 1 / 4,
        "relatively-steadier-3.1-vs-2.1": 1 / 2,
        "fig8-coop50": 1 / 8,
        "fig8-coop20": 1 / 4,
        "indispensable": 0.3,
        "slope-least-300": (0.9 - 0.135) / (0.9 + 0.135),
        "slope-coop-1000": 0.55 / 1.45,
        "slope-grows": 0.55 / 1.45 / (0.765 / 1.035),
        "best-sum-rises": 260 / 350,
        "least-200-vs-125-700": 1 / 4,
        "largest-board": 1,
    }
    assert ours[list(expected)].to_dict() == pytest.approx(expected, rel=1e-6)
    assert judged(NOISE).set_index("id").loc["deaths-3.2", "least"] == pytest.approx(0.2)


def test_the_papers_ratios_follow_from_its_printed_numbers():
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
    observations, claims = wording.split(judged(AGREE))
    counts = claims["topic"].value_counts()
    assert (counts["Figure 8"], counts["Table 2"], counts["Table 3"]) == (1, 3, 1)
    assert observations["ours"].tolist() == ["8 replicated", "3 replicated", "4 replicated"]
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


def test_no_evidence_meets_both_the_rule_for_a_claim_and_the_rule_against_it():
    rng = np.random.default_rng(0)
    rules = {str(c.rule): c.rule for claim in CLAIMS for c in claim.comparisons}
    shares = [Share(k, k, n) for n in (10, 1000, 10**5) for k in (0, 1, n // 20, n // 2, n)]
    samples = (centre + 0.003 * rng.normal(size=200) for centre in np.linspace(0, 1.2, 61))
    for evidence in [*shares, *(Resampled(Bounds(sample, sample)) for sample in samples)]:
        assert [text for text, rule in rules.items() if max(rule.p_values(evidence)) < 0.4] == []


def test_a_statement_is_as_strong_as_its_weakest_part():
    ladder = ["replicated", "direction only", "depends on the measure", "inconclusive"]
    for rung, weakest in enumerate([*ladder, "not replicated"]):
        assert verdict_of_all(pd.Series([*ladder[:rung], weakest, "replicated"])) == weakest
    runs = whole_paper(AGREE)
    runs.loc[runs["variant"] == "none_large", "solved"] = True
    table = judge(Study(runs), [claim for claim in CLAIMS if claim.observation == 2])
    verdicts = table.set_index("id")["verdict"]
    assert verdicts[["fewer-random-moves", "observation-2"]].tolist() == [
        "replicated",
        "not replicated",
    ]


@pytest.mark.parametrize(
    ("scatter", "verdict"),
    [
        (0.2, "replicated"),
        (1, "inconclusive"),
        (3, "depends on the measure"),
        (10, "inconclusive"),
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


@pytest.mark.parametrize(
    ("steps", "sometimes", "indispensable"),
    [(20_000, "replicated", "not replicated"), (999, "inconclusive", "not replicated")],
)
def test_four_stuck_runs_in_a_thousand_are_sometimes_and_not_indispensable(
    steps, sometimes, indispensable
):
    columns = {"solved": np.arange(1000) >= 4, "steps": steps, "max_random_p": 0}
    large = point("no_random", 100, np.ones(1000), variant="none_large", **columns)
    small = point("no_random", 8, LUCK, variant="none", solved=LUCK > 1, max_random_p=0)
    control = point("no_random", 8, LUCK, variant="some", solved=LUCK > 0.9)
    assert judge_only("fails-large", large).loc["fails-large", "verdict"] == sometimes
    row = judge_only("indispensable", large, small, control).loc["indispensable"]
    assert row["verdict"] == indispensable
    assert row["high"] == pytest.approx(0.010210, abs=1e-6)  # Clopper–Pearson, from tables
    assert row["note"] == (
        "4 of 1,000 runs at N = 100 found no solution; on small boards 20 of 40 runs at N = 8 "
        "found no solution, against 1 of 40 with random moves"
    )


def test_a_small_budget_does_not_refute_the_largest_board():
    runs = point("large", 1500, LUCK, solved=False, steps=50)
    assert judge_only("largest-board", runs).loc["largest-board", "verdict"] == "inconclusive"


def test_a_group_has_spare_agents_surely_only_if_all_its_solutions_do():
    first = point("exp2", 8, [1, 1, 1, 1], agents=[9, 9, 8, 9], solved=[True, True, True, False])
    second = point("exp2", 8, [1, 1, 1], agents=[9, 8, 8], run_seq=2)
    share = measures.spare_agents(
        Study(runs_of(first, second)), [Setting("exp2", s) for s in (1, 2)]
    )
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
    ratio = measures.cost_ratio(Study(runs_of(*lines)), Setting("exp2", 2), Setting("exp2", 1))
    assert ratio.value() == pytest.approx((1, 1))
    assert ratio.note == "rests on the 1 of 2 points (10) with every run begun"


def test_the_interval_of_a_ratio_is_the_one_that_the_normal_approximation_gives():
    luck = np.linspace(0.5, 1.5, 100)
    row = judge_only("least-over-coop", *table3(lambda _: luck)).loc["least-200-vs-50-300"]
    margin = 1.96 * np.sqrt(2) * luck.std(ddof=1) / 10
    assert np.log([row["low"], row["high"]]) == pytest.approx([-margin, margin], rel=0.05)


def test_the_runseqs_of_a_group_are_resampled_together():
    first = point("exp2", 8, np.geomspace(1, 1e4, 30))
    second = first.assign(run_seq=2, actions=0.9 * first["actions"]).iloc[::-1]
    ratio = measures.cost_ratio(Study(runs_of(first, second)), Setting("exp2", 2), Setting("exp2"))
    assert ratio.interval() == pytest.approx((0.9, 0.9))


@pytest.mark.parametrize("change", [{"n": 299}, {"max_least_p": 60}, {"experiment": "other"}])
def test_a_claim_is_not_judged_on_runs_of_another_setting(change):
    points = table3(lambda row: LUCK / (10 if row["variant"] == "mostly_least" else 1))
    points[0] = points[0].assign(**change)
    table = judge_only("least-over-coop", *points)
    assert table.loc["least-200-vs-50-300", "note"].startswith("no runs of exp9")
    assert table.loc["least-over-coop", "ours"] == "3 replicated, 1 inconclusive"


def test_nine_runs_a_side_decide_nothing():
    points = table3(lambda row: LUCK[:9] / (10 if row["variant"] == "mostly_least" else 1))
    row = judge_only("least-over-coop", *points).loc["least-over-coop"]
    assert (row["verdict"], row["note"]) == ("inconclusive", "too few runs")


def test_holms_correction_covers_every_test_even_those_without_runs():
    assert holm(np.array([0.04, 0.01, 0.03, 0.5])) == pytest.approx([0.09, 0.04, 0.09, 0.5])
    runs = runs_of(point("large", 1500, np.ones(10)))
    row = judge(Study(runs)).set_index("id").loc["largest-board"]
    tests = 2 * 41 + 23  # for and against each comparison, and the direction of the ratios
    assert (row["p_for"], row["holm_for"]) == pytest.approx((2**-10, tests * 2**-10))
    assert row["verdict"] == "inconclusive"


def test_the_summary_says_what_the_verdicts_say():
    agreed, denied = (dict(summary.paragraphs(judged(sign))) for sign in (AGREE, DISAGREE))
    clauses = (
        "that larger Least-P and Coop-P are faster, that larger weights help more on larger "
        "boards, that the best sum of weights rises with the board and that Least-P matters more "
        "than Coop-P."
    )
    assert agreed["The weights (Observation 3): replicated as a whole."] == f"We find {clauses}"
    assert denied["The weights (Observation 3): not replicated as a whole."] == (
        f"We do not find {clauses}"
    )
    assert agreed["The paper's numbers."].startswith(
        "Our prediction is the 95% range of a ratio from as few runs as it made. "
        "For Table 1 these runs allow no prediction. For Table 2 these runs allow no prediction. "
        "Table 3 (4 runs a point): 0 of 4 ratios lie inside our prediction; "
    )


def test_the_report_names_weights_that_are_not_the_papers():
    runs = runs_of(point("exp1", 8, [1], max_least_p=50), point("exp4", 8, [1], max_random_p=2))
    assert method.unlike_the_paper(runs) == ["max_least_p=50 in exp1"]


def test_other_problems_are_judged_by_the_same_rules(tmp_path, monkeypatch):
    monkeypatch.setattr(csp, "_draw", lambda *_: None)
    monkeypatch.setattr(csp, "write_document", lambda *_: None)
    means = {"one": 2, "three": 8, "much_random": 5, "mostly_least": 1, "mostly_coop": 1.1}
    points = [point("", n, LUCK * m, variant=v) for v, m in means.items() for n in (10, 20)]
    for n in (10, 20):
        points.append(point("", n, LUCK * 4, variant="three", run_seq=2))
        points.append(point("", n, LUCK * n, variant="light"))
        points.append(point("", n, LUCK, variant="no_random", solved=LUCK > 1))
    csp.write(runs_of(*points).assign(problem="rings"), tmp_path, Console(quiet=True))
    table = pd.read_csv(tmp_path / "verdicts.csv")
    assert table["least"].tolist() == pytest.approx([1 / 2, 2, 1 / 2, 2 / 5, 1 / 2, 1 / 1.1])
    assert pd.read_csv(tmp_path / "csp.csv").iloc[0].tolist() == [
        *("rings", "✗ not replicated", "✓ replicated", "(✓) direction only")
    ]


def test_our_readings_of_the_papers_words_are_those_that_the_docs_give():
    rules = judged(AGREE).set_index("id")["rule"]
    limits = {"fig8-coop20": 0.5, "lead-grows": 1, "steadier-2.2-vs-2.1": 1}
    shares = {"indispensable": 0.1, "spare-agents": 0.9, "largest-board": 0.5}
    expected = {name: f"holds if < {at}, fails if > {at}" for name, at in limits.items()}
    expected |= {name: f"holds if > {at}, fails if < {at}" for name, at in shares.items()}
    expected["fails-large"] = "holds on one case, fails if none in enough runs to exclude 1%"
    expected["deaths-1.1"] = "holds if none in enough runs to exclude 5%, fails on one case"
    expected["deaths-2.2"] = "holds if < 0.1, fails if > 0.25"
    assert rules[list(expected)].to_dict() == expected


@pytest.mark.parametrize(("runs", "verdict"), [(5, "inconclusive"), (6, "replicated")])
def test_a_finding_needs_a_corrected_p_of_at_most_5_percent(runs, verdict):
    table = judge_only("largest-board", point("large", 1500, np.ones(runs)))  # p = 2 / 2**runs
    assert table.loc["largest-board", "verdict"] == verdict


def test_each_test_takes_the_bound_that_is_worse_for_it():
    unknown = Resampled(Bounds(np.full(100, 0.1), np.full(100, 9.0)))
    assert (unknown.p_below(1), unknown.p_above(1)) == (1, 1)
    assert (unknown.p_below(10), unknown.p_above(0)) == (0.01, 0.01)


@pytest.mark.parametrize(("solved", "bounds"), [(True, (110 / 150,) * 2), (False, (0, np.inf))])
def test_a_line_is_known_only_if_every_weight_found_a_solution(solved, bounds):
    low = point("exp5", 300, [170] * 5, variant="least", max_least_p=20, solved=solved)
    high = point("exp5", 300, [90] * 5, variant="least", max_least_p=200)
    ratio = measures.line_ratio(Study(runs_of(low, high)), [Setting("exp5", variant="least")])
    assert ratio.value() == pytest.approx(bounds)  # the line is 150 at 65, and 110 at 155


def test_the_tables_show_the_test_that_decided_and_the_method_counts_them_all():
    points = table3(lambda row: LUCK * (0.9 if row["variant"] == "mostly_least" else 1))
    table = judge_only("least-over-coop", *points).reset_index()
    shown = wording.evidence_table(wording.comparisons(table)).frame.iloc[0]
    assert shown["Effect"] == "(✓) direction only"
    assert shown["Rule and test"].endswith("p = 0.0012")  # 12 tests, and no resample against
    blocks = method.describe(whole_paper(AGREE), table)
    assert any("over all 12 of them" in block for block in islice(blocks, 3))
