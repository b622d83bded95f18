"""The fitted numbers and their sentences, on runs that follow a formula."""

import numpy as np
import pandas as pd
import pytest

from experiments.analysis.paper import method
from experiments.analysis.paper.claims.study import Study
from experiments.analysis.paper.explanations import clock, growth, law, survival
from experiments.analysis.paper.explanations.regression import regress
from experiments.analysis.runs import NoRuns
from tests.analysis.made_up_paper import point, runs_of, table3


@pytest.fixture(autouse=True)
def unsaved_figures(monkeypatch):
    monkeypatch.setattr("experiments.analysis.render.canvas.save", lambda *_, **__: None)


def test_a_regression_has_students_interval():
    line = regress([0, 1, 2, 3], [0, 2, 1, 3])  # residuals ∓0.3 and ±0.9
    margin = 4.303 * np.sqrt(1.8 / 2 / 5)
    slope = (line.slope.value, line.slope.low, line.slope.high)
    assert slope == pytest.approx((0.8, 0.8 - margin, 0.8 + margin), abs=1e-3)
    assert (line.intercept, line.r_squared) == pytest.approx((0.3, 0.64))


def verdicts_with(low, high, paper):
    columns = {"predicted_low": low, "predicted_high": high, "paper_value": paper}
    return pd.DataFrame(columns).assign(label="x", topic="RunSeq ordering", paper_fits="outside")


def test_the_clock_finds_the_power_that_links_effort_to_seconds(tmp_path):
    study = Study(runs_of(*table3(lambda row: [1e6 * row["seconds"] ** 2] * 3)))
    verdicts = verdicts_with(low=[0.04, 0.04, 0.04], high=0.16, paper=[0.19, 0.3, 0.39])
    finding, consequence, _ = clock.explain(study, verdicts, tmp_path)
    # The constant is 1 over the geometric mean of the six times, 12.45 s.
    assert finding == (
        "**The paper's seconds go as our effort to the power 0.5 [0.5, 0.5]**, so the two are not "
        "proportional. The best single constant, 0.08 µs for a unit of effort, puts 0 of its 6 "
        "runtimes within a factor of two, and misses the worst by a factor of 7.3."
    )
    proportional = table3(
        lambda row: [1e6 * row["seconds"] * (1.5 if row["least"] > 99 else 1 / 2.25)]
    )
    finding, *_ = clock.explain(Study(runs_of(*proportional)), verdicts, tmp_path)
    assert "may be proportional. The best single constant, 1 µs" in finding
    assert "puts 4 of its 6 runtimes within a factor of two" in finding
    assert "leaves 1 of Table 1's 3 ratios outside them, against 3 before" in consequence


def test_the_clock_matches_a_line_of_table_2_at_its_mean_and_only_on_the_papers_grid():
    sweep = [
        point("exp7", 700, [weight] * 3, variant="least", max_least_p=weight)
        for weight in range(20, 220, 10)
    ]
    (row,) = clock.matched(Study(runs_of(*sweep))).to_dict("records")
    assert (row["paper_seconds"], row["effort"]) == pytest.approx((25.2013, 110))
    assert clock.matched(Study(runs_of(*sweep[1:]))).empty


def test_growth_tells_a_power_from_an_exponential(tmp_path):
    points = []
    for n in (10, 20, 40, 80):
        points.append(point("exp1", n, [n**3] * 2, steps=2 ** (n / 10), solved=[True, n < 80]))
        points.append(point("exp2", n, [2 ** (n / 10)], steps=2 ** (n / 10), row_num=2))
        points.append(point("exp3", n, [5 * n**3], steps=2 ** (n / 10), row_num=3))
    points[-3]["actions"] /= 2  # so that two runs for one solution still cost n³
    points[-3]["steps"] /= 2
    finding, _, table = growth.explain(Study(runs_of(*points)), tmp_path)
    cubic, doubling, _ = table.frame.to_dict("records")
    assert (cubic["Power of N"], cubic["R², power"]) == pytest.approx((3, 1))
    assert cubic["Paper's line is 0 at N"] == pytest.approx(214.48 / 1.696)
    assert doubling["R², exponential"] == pytest.approx(1)
    assert doubling["R², power"] == pytest.approx(0.92)  # of 1, 2, 4, 8 on 0, 1, 2, 3
    assert "the fitted powers are 2.3 to 3." in finding
    assert "up to an N of 105–143; 3 of the 3 lines" in finding
    assert "A power of N fits 2 of the 3 curves better" in finding
    assert "the exponential is the better fit for 3 of the 3" in finding


def test_the_law_is_fitted_within_each_kind_of_group(tmp_path):
    def setting(experiment, n, load, steps, before=None, **columns):
        loads = {"random_load_end": load, "random_load_start": load if before is None else before}
        return point(experiment, n, [1] * 3, steps=[1, steps, 10**9], **loads, **columns)

    points = []
    for load in range(4):
        weights = {"fixed_weights": True, "max_least_p": 200 - load}
        points.append(setting("exp5", 300, load, 4 * 2**load, **weights))
        points.append(setting("exp3", 10 + load, load, 64 * 4**load, before=9, row_num=3))
    again = points[-1][2:].assign(experiment="exp3c")  # one of the same runs, which counts once
    cut = setting("exp3", 99, 5, 7, row_num=3, solved=False)
    later = setting("exp3", 10, 0, 5, row_num=3, run_seq=2)  # another kind, too few to fit
    blocks = law.explain(Study(runs_of(*points, again, cut, later)), tmp_path)
    # In doublings the steps are 2, 3, 4, 5 and 6, 8, 10, 12: sums of squares 5 + 20 + 60.5 between.
    assert blocks[1] == (
        "**One more random move a step goes with runs 2 to 4 times as long**, in lines fitted to 8 "
        "settings, a line for each kind of group. The lines explain 100% of the variance in the "
        "logarithm of the steps. But that load is measured after the run: the load before it "
        "explains 77%, N alone 94%, and the kind of group alone 71%. Within a kind, the line's R² "
        "is 1. We leave out 1 more, whose median is only a lower bound."
    )
    assert blocks[2].endswith("multiplies the steps by 2 [2, 2] at N = 300.")
    assert blocks[-1].frame["Steps at no load"].tolist() == pytest.approx([4, 64])


def test_the_scatter_is_the_90th_percentile_over_the_10th_on_the_largest_board(tmp_path):
    steps = np.arange(1, 21)
    points = [
        point("exp1", 20, steps, steps=steps**4),
        point("exp1", 30, steps, steps=steps),
        point("exp2", 30, steps, steps=steps + 2),
        point("exp3", 30, steps, steps=steps, solved=steps < 15),
    ]
    finding, _ = survival.explain(Study(runs_of(*points)), tmp_path)
    assert finding.startswith("**At N = 30 a slow run takes 5 to 9 times the steps of a fast one**")
    assert "known for 2 of Table 1's 6 lines" in finding


@pytest.mark.parametrize("module", [growth, law, survival])
def test_an_explanation_says_so_when_the_runs_are_too_few(module, tmp_path):
    runs = runs_of(point("exp1", 20, [1, 2], random_load_start=1, random_load_end=1))
    with pytest.raises(NoRuns):
        module.explain(Study(runs), tmp_path)


def test_the_slips_are_worked_out_from_the_papers_numbers():
    slips = "\n".join(method._slips())
    assert "Table 1's lines for RowNum 3 are steeper than any runtimes over N = 20–410" in slips
    assert "Least-P + Coop-P = 250, Table 2's lines give 27 s and Table 3's cells 54 s" in slips
