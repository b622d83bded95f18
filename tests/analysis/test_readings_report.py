"""The study of readings from end to end, on made-up programs whose fate is known."""

import io

import numpy as np
import pandas as pd
import pytest
from rich.console import Console

import experiments
from experiments.analysis.outputs import readings as output
from experiments.analysis.paper.readings import agreement, checks, findings, lines
from experiments.analysis.paper.readings.inquiry import Inquiry
from experiments.analysis.paper.readings.timings import Timing
from tests.analysis.made_up_readings import program

TRUE, SLOW, STALLING = "threshold 10", "our reading", "any cooperative cell"


@pytest.fixture(scope="module")
def runs():
    """One program follows the paper. Each of the others departs from it in one way."""
    true = program(merge_threshold=10)
    slow = program("slow", slower={"exp3": 3}, seed=1).query("experiment in ['exp2', 'exp3']")
    starving = program("starving", initial_energy=99, slower={"exp2": 1.1}, seed=2)
    starving.loc[(starving["experiment"] == "exp1") & (starving["n"] == 390), "deaths"] = 0.2
    table3 = "experiment in ['exp9', 'exp10']"
    stalling = program("stalling", coop_target="any", noise=0, seed=3).query(table3)
    late = (stalling["experiment"] == "exp10") & (stalling["variant"] == "balanced")
    stalling = stalling.assign(solved=~late)
    stalling.loc[late, ["actions", "moves", "least_searches", "coop_searches"]] *= 50
    partial = program("partial", coop_density=0.9, seed=4).query(table3)
    return pd.concat([true, slow, starving, stalling, partial], ignore_index=True)


@pytest.fixture(scope="module")
def inquiry(runs):
    return Inquiry(runs)


def test_each_reading_meets_the_fate_that_it_was_made_for(inquiry):
    table = inquiry.table.set_index("reading")
    assert table["status"].to_dict() == {
        TRUE: "remains",
        SLOW: "misfit",
        "energy 99": "agents die",
        STALLING: "does not finish",
        "density 0.9": "not fully tested",
    }
    assert table.loc[SLOW, "p_table1"] < 0.001 and table.loc[SLOW, "p_table2"] > 0.5
    assert table.loc[TRUE, "p_by_effort"] > 0.5 and table.loc[STALLING, "p"] == 0
    assert table["no_deaths"].dropna().tolist() == [1, 1, 0]
    assert findings.headline(inquiry).startswith(
        "**Of 5 readings, 1 could have printed all three tables.** The paper rules out 1 by "
        "the printed times, 1 because their runs do not finish and 1 because agents die in "
        "Experiment 1. For 1, some table was not run. The likeliest is *threshold 10*"
    )
    rules = findings.by_rule(inquiry).frame.set_index("Rule")
    assert rules["Remain"].to_dict() == dict.fromkeys(rules.index, 0) | {TRUE: 1}


def test_each_table_gets_the_clock_that_made_it(inquiry):
    effort = np.array([Timing().prices()])
    clocks = [pool.clock(effort)[0] for pool in inquiry.readings[0].pools.values()]
    assert clocks == pytest.approx([0.1e-6, 0.2e-6, 0.8e-6], rel=0.03)


def test_runs_that_do_not_finish_are_counted_and_bounded(inquiry):
    (table,) = findings.on_stalling(inquiry)
    assert table.cells()[1][:4] == [STALLING, "Table 3", "8 of 48", "1,000,000"]
    pool = inquiry.readings[3].pools["table3"]
    assert pool.overrun(np.array([Timing().prices()])) == pytest.approx(50)
    kindest = np.array([Timing().prices(), Timing(start_boards=100).prices()])
    assert pool.overrun(kindest) == pool.overrun(kindest[1:]) < 50


def test_a_synthetic_paper_leads_back_to_its_reading(inquiry):
    trials = checks.recover(inquiry.readings[:2], folds=2)
    assert trials["true"].tolist() == trials["likeliest"].tolist() == [TRUE, SLOW] * 2
    assert trials["true_is_credible"].all() and (trials["credible"] == 1).all()


def test_the_sentence_on_recovery_counts_its_trials():
    trials = pd.DataFrame(
        {
            **{"true": list("aabb"), "likeliest": list("abbb"), "readings": 2},
            **{"true_is_credible": [True, False, True, False], "credible": [1, 1, 1, 2]},
            **{"true_p": [0.5, 0.009, 0.01, 0.2], "best_p": 0.5, "ruled_out": [0, 1, 1, 2]},
        }
    )
    text = findings.on_recovery(trials)
    for part in ("first in 3 (75%)", "1 at the median, in 2 (50%)", "ruled it out in 1 (25%)"):
        assert part in text
    assert "every reading in 0 (0%); at the median it ruled out 1. The shares" in text


def test_a_prediction_never_sees_the_table_that_it_predicts(inquiry):
    """Tables 2 and 3 cannot tell the first two programs apart, so each gets half of Table 1."""
    pair = inquiry.readings[:2]
    scores = type(inquiry.scores)(inquiry.scores.log_likelihood[:2], inquiry.scores.p[:2])
    prediction = checks.predict(pair, scores, "table1")
    first = prediction.numbers.iloc[0]
    assert first["high"] / first["low"] > 3**0.5  # what the slow program does to the clock
    assert first["low"] < 150 < first["high"]


def test_predicted_numbers_are_in_the_papers_units():
    printed = lines.printed_numbers("table1")
    papers = lines.without_clock("table1", printed) + np.linspace(-1, 1, 2001)[:, None] / 1000
    numbers = checks.against_print("table1", papers + 0.001).iloc[[0, 6]]
    assert numbers["low"].tolist() == pytest.approx([150 * np.exp(5e-5), 1.696 + 150 * 5e-5])
    assert numbers["high"].tolist() == pytest.approx([150 * np.exp(0.00195), 1.696 + 150 * 0.00195])
    assert numbers["sds"].tolist() == pytest.approx([-(3**0.5)] * 2, rel=0.001)


def test_agreement_sorts_claims_by_their_verdicts():
    yes, no, open_ = "replicated", "not replicated", "inconclusive"
    claims = {"a": (yes, "direction only"), "b": (no, open_), "c": (open_, open_)}
    claims |= {"d": (yes, no), "e": (no, no)}
    judged = pd.DataFrame(
        {"id": id, "claim": id.upper(), "kind": "claim", "reading": name, "verdict": verdict}
        for id, verdicts in claims.items()
        for name, verdict in zip("xy", verdicts, strict=True)
    )
    _, sentences, table = agreement.compare(judged, {"Both": ["x", "y"]})
    assert sentences.splitlines() == [
        "- The effect is there under all: “A”.",
        "- It fails under some and is there under none: “B” and “E”.",
        "- The readings contradict each other: “D”.",
    ]
    assert [row[1] for row in table.cells()[2:]] == ["1 ✗, 1 ?", "2 ?", "1 ✓, 1 ✗", "2 ✗"]


def test_the_report_has_both_figures_and_judges_the_claims(runs, inquiry, tmp_path, monkeypatch):
    monkeypatch.setattr(output, "Inquiry", lambda _: inquiry)
    monkeypatch.setattr(checks, "FOLDS", 1)
    output.write(runs, tmp_path, Console(file=io.StringIO()))
    report = (tmp_path / "report.md").read_text("utf-8")
    assert "(fits.png)" in report and "(predictions.png)" in report
    assert "Our own reading, `Params()`, is ruled out with p < 0.002 for Table 1" in report
    assert "worst miss there is the mean of RowNum" in report
    assert "6 of 6 in Table 3" in report
    verdicts = pd.read_csv(tmp_path / "verdicts.csv").set_index(["reading", "id"])
    assert verdicts.loc[(TRUE, "second-faster"), "verdict"] == "replicated"
    assert verdicts.loc[(SLOW, "more-agents-first"), "verdict"] == "not replicated"


def test_a_reading_is_judged_by_its_own_timing(inquiry, monkeypatch):
    """If laying out the board takes all the time, no RunSeq is faster than another."""
    monkeypatch.setattr(inquiry, "timings", [Timing(start_boards=10**9)] * len(inquiry.readings))
    verdicts = agreement.verdicts(inquiry).set_index(["reading", "id"])["verdict"]
    assert verdicts[SLOW, "second-faster"] == "replicated" != verdicts[TRUE, "second-faster"]


def test_the_clocks_are_told_in_microseconds(inquiry, monkeypatch):
    monkeypatch.setattr(inquiry, "timings", [Timing()] * len(inquiry.readings))
    _, clocks = findings.on_timings(inquiry)
    assert "0.1 µs in Table 1, 0.2 µs in Table 2 and 0.79 µs" in clocks and "0.0043 µs" in clocks


def test_a_file_written_for_the_output_sensitivity_still_has_its_variants_judged(tmp_path):
    (tmp_path / "old.yaml").write_text(
        "include: [exp9]\nrepeats: 10\noutputs: [sensitivity]\n"
        "variants: {default: {}, real: {agents: {whole_weights: false}}}\n"
    )
    experiments.run(str(tmp_path / "old.yaml"), f"out={tmp_path}", "n_jobs=1")
    verdicts = pd.read_csv(tmp_path / "old" / "verdicts.csv")
    assert verdicts["reading"].unique().tolist() == ["our reading", "real weights"]
    assert "No reading was scored" in (tmp_path / "old" / "report.md").read_text("utf-8")


def test_both_names_lead_to_the_study(tmp_path):
    """A report from a table of runs keeps the rows of the experiments that it includes."""
    program().query("experiment in ['exp9', 'exp10']").to_csv(tmp_path / "runs.csv", index=False)
    for name in ("readings", "sensitivity"):
        experiments.report(name, f"runs={tmp_path / 'runs.csv'}", f"out={tmp_path}")
        (row,) = pd.read_csv(tmp_path / name / "readings.csv").itertuples()
        assert row.status == "not fully tested" and row.p_table3 > 0.5
