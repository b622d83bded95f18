"""The report's sentences follow its runs, and what is published agrees with itself."""

import re
import shutil
from functools import cache

import numpy as np
import pandas as pd
import pytest
from rich.console import Console

from experiments.analysis.document import write_report
from experiments.analysis.outputs import report
from experiments.analysis.paper import published
from experiments.analysis.paper.study import Study
from experiments.analysis.paper.verdicts import judge, signed
from experiments.analysis.runs import prepare
from experiments.analysis.tables import Table
from experiments.locations import PUBLISHED
from experiments.storage.runs_file import read_runs
from tests.analysis.made_up_paper import AGREE, DISAGREE, NOISE, point, runs_of, whole_paper
from tests.analysis.small_runs import rows_of


@pytest.fixture
def article(tmp_path, monkeypatch):
    """The report of some runs, on one line. Its figures are made but not saved."""

    def save(figure, folder, name, **_):
        (folder / f"{name}.png").touch()

    def write(runs):
        report.write(runs, tmp_path, Console(quiet=True))
        return " ".join((tmp_path / "report.md").read_text("utf-8").split())

    monkeypatch.setattr("experiments.analysis.style.save", save)
    return write


@cache
def published_runs(study):
    return prepare(read_runs(PUBLISHED / study))


FOUND = [
    "find a second solution faster than the first, and a third faster still",
    "More agents a row help on large boards",
    "but they are a burden on small ones",
    "As the paper says, selection pays most on large boards",
    "Doubling the weight of random moves slows the search",
    "Without them the search sometimes gets stuck",
    "More weight on those moves is faster, and the more so on larger boards",
    "The least-move matters more than the coop-move",
    "which matches the paper's remark",
    "lead over one agent a row grows with the board. Their gain on their own first solution grows",
    "Every one of our lines falls",
    "So do we.",
]
DENIED = [
    "selection pays most on large boards, which we do not find",
    "We do not find that the least-move matters more",
    "Their gain on their own first solution shrinks",
    "The paper's advantage of Least-P is not there",
]
NEITHER = ["vary less in absolute terms, but more", "common on small boards and rare on large"]


@pytest.mark.parametrize(
    ("sign", "verdict", "true"),
    [
        (AGREE, "replicated", FOUND),
        (DISAGREE, "not replicated", DENIED),
        (NOISE, "inconclusive", []),
    ],
)
def test_a_sentence_is_there_only_if_the_runs_bear_it_out(article, sign, verdict, true):
    text = article(whole_paper(sign)).partition("## Which guesses matter")[0]
    assert re.findall(r"\*\*Observation \d, .*?: ([a-z ]+)\.\*\*", text) == [verdict] * 3
    assert [each for each in FOUND + DENIED + NEITHER if each in text] == true


def test_the_numbers_in_the_prose_are_those_of_the_runs(article):
    text = article(whole_paper(AGREE))
    for sentence in [
        r"the second solution then takes 0.06\d \[0.06\d, 0.06\d\] times the effort of the first",
        r"The third takes 0.1[23] \[.*?\] times that of the second "
        r"\(below 1 on 4 of 4 boards\), or 0.06\d \[",
        r"two agents a row need 2 \[.*?\] times the effort of one up to N = 200, and 0.25 \[",
        r"cross at N = 190 to 210 \[190, 210\]",
        r"the third takes 2 \[.*?\] times the effort of the first up to N = 200, and 0.5 \[",
        r"MaxRandom-p 1 takes 0.25 \[",
        r"no solution was found in 30 of 100 runs at N = 100, and in 30 of 100 runs at N = 8\.",
        r"could have printed\]\(\S+\) 0 of the 4 ratios",
        r"Of 8,020 RunSeqs, 60 hit the budget, and 0 more never began",
        r"Table 1's lines for RowNum 3 are steeper",
        r"sum to 250, Table 2's lines give 27 s and Table 3's cells 54 s",
    ]:
        assert re.search(sentence, text), sentence


def test_the_largest_board_is_timed_by_table_2_and_small_boards_have_their_control(article):
    large = [point("large", n, [cost] * 3, max_least_p=200) for n, cost in [(1000, 1), (1500, 30)]]
    stuck = [
        point("no_random", 8, np.ones(9), variant=name, solved=np.arange(9) >= k, max_random_p=p)
        for name, k, p in [("none_large", 3, 0), ("none", 5, 0), ("some", 1, 1)]
    ]
    text = article(runs_of(*large, *stuck, point("exp4", 8, [1], run_seq=3)))
    assert "they would have needed about 300 s" in text  # 30 times the 10.02 s at N = 1,000
    assert "in 5 of 9 runs at N = 8, where with them 1 of 9 failed." in text
    assert "*Table 1 is missing" in text


def test_runs_of_another_reading_are_named_and_set_beside_both_published_ones(article):
    text = article(runs_of(point("exp1", 8, [1], ties="<b>", initial_energy=10**9, max_least_p=7)))
    assert r"our default reading:** ties=\<b\> and prefer\_row\_mates=false." in text
    assert r"from the paper:** max\_least\_p=7 in exp1." in text
    assert "| These runs | Default reading (published) | Best-fitting reading (published) |" in text


def test_without_published_studies_nothing_is_said_of_them(article, tmp_path, monkeypatch):
    old = tmp_path / "published" / "paper"
    old.mkdir(parents=True)
    (old / "verdicts.csv").write_text("id,verdict,least\nsecond-faster,depends on the measure,1\n")
    monkeypatch.setattr(published, "PUBLISHED", old.parent)
    text = article(whole_paper(DISAGREE))
    assert [word for word in ("†", "(published)", "rules it out", " of 11") if word in text] == []


def test_a_verdict_depends_on_a_guess_if_a_likely_reading_reverses_some_part(monkeypatch):
    def table(reading, **verdicts):
        rows = pd.DataFrame({"id": list(verdicts), "verdict": list(verdicts.values())})
        part_of = rows["id"].map({"a1": "a", "a2": "a"}).fillna("")
        least = np.where(rows["verdict"].isna(), np.nan, 1)
        return rows.assign(reading=reading, part_of=part_of, label="x", least=least)

    yes, no, weak, open_ = "replicated", "not replicated", "direction only", "inconclusive"
    studies = {
        published.DEFAULT: table("", a1=yes, a2=yes, b=no, c=yes, d=yes),
        published.BEST: table("", a1=yes, a2=yes, b=no, c=open_, d=no),
    }
    monkeypatch.setattr(published, "verdicts", studies.get)
    likeliest = [table("x", a1=no, a2=no, b=weak, c=weak), table("y", a1=yes, b=None, c=open_)]
    counts = published.reversals(pd.concat(likeliest, ignore_index=True))
    assert counts.T.to_dict("list") == {"a": [2, 1], "b": [1, 1], "c": [2, 0]}
    assert published.guessed(pd.concat(likeliest)) == {"a", "b", "d"}


def test_users_text_stays_text_in_the_page(tmp_path):
    name = "<script>alert(1)</script> ![x](runs.csv) *"
    (tmp_path / "csp.png").touch()
    table = Table("t", pd.DataFrame({name: [name]}))
    write_report("csp.md.j2", tmp_path, table=table, tests={name: table})
    page = (tmp_path / "report.html").read_text("utf-8")
    assert page.count("&lt;script&gt;alert(1)&lt;/script&gt; ![x](runs.csv) *") == 5
    assert (page.count("<script"), page.count("<img")) == (0, 1)


@pytest.mark.parametrize("study", [published.DEFAULT, published.BEST])
def test_a_published_report_is_what_its_runs_give_today(article, study):
    text = (PUBLISHED / study / "report.md").read_text("utf-8")
    assert article(published_runs(study)) == " ".join(text.split())
    lines = text.partition("\n## Appendix\n")[0].splitlines()
    assert len(" ".join(line for line in lines if not line.startswith("|")).split()) <= 2000


def test_what_the_report_quotes_of_the_readings_is_in_their_files():
    text = " ".join((PUBLISHED / "paper/report.md").read_text("utf-8").split())
    readings = pd.read_csv(PUBLISHED / "readings/readings.csv")
    judged = pd.read_csv(PUBLISHED / "readings/verdicts.csv").merge(readings.query("credible"))
    ahead = judged.query("id == 'least-200-vs-50-700' and high < 1")["least"]
    stuck = judged.query("id == 'indispensable-large'")["least"].dropna()
    fits = pd.read_csv(PUBLISHED / "better_reading/verdicts.csv").dropna(subset="paper_value")
    inside = fits.eval("predicted_low <= paper_value <= predicted_high").sum()
    for sentence in [
        f"under {len(readings)} readings",
        f"Of these, {(readings['status'] == 'remains').sum()} could have",
        f"the {readings['credible'].sum()} likeliest apart",
        f"Under {len(ahead)} of the {readings['credible'].sum()} likeliest",
        f"takes {ahead.min():.2g} to {ahead.max():.2g} times as long",
        f"{(stuck > 0.1).sum()} got stuck in more than a tenth of their runs. The most was",
        f"The most was {stuck.max():.0%}",
        f"printed {inside} of the paper's {len(fits)} ratios",
    ]:
        assert sentence in text


def test_both_reports_and_the_readme_quote_one_verdict_for_each_claim():
    both = [
        judge(Study(published_runs(study)), predict=False) for study in published.STUDIES.values()
    ]
    verdicts = {
        row.claim if row.kind == "claim" else f"Observation {row.id[-1]}": [*map(signed, pair)]
        for row, *pair in zip(both[0].itertuples(), *(t["verdict"] for t in both), strict=True)
        if row.kind != "comparison"
    }
    pages = [PUBLISHED / study / "report.md" for study in ("paper", "better_reading", "readings")]
    quoted = [[row for row in rows_of(page) if row[0] in verdicts] for page in pages]
    quoted[1] = [[claim, default, best, *rest] for claim, best, default, *rest in quoted[1]]
    assert quoted[0] == quoted[1] == quoted[2] and len(quoted[0]) > 20
    assert all(row[1:3] == verdicts[row[0]] for row in quoted[0])
    readme = [row for row in rows_of(PUBLISHED.parents[1] / "README.md") if len(row) == 4]
    assert readme and all(row in quoted[0] for row in readme)


def test_publishing_draws_the_quoting_reports_again(tmp_path, monkeypatch):
    from experiments import api, cli

    def write(names, words, to, config_dir):
        calls.append((names, words))
        (to / "paper/verdicts.csv").write_text("new")
        return 1

    calls = []
    for name in "paper", "readings":
        (tmp_path / name).mkdir()
        shutil.copy(PUBLISHED / name / "verdicts.csv", tmp_path / name)
    monkeypatch.setattr(cli, "PUBLISHED", tmp_path)
    monkeypatch.setattr(api, "publish", write)
    for _ in range(2):  # the second time, nothing that is quoted changes
        assert cli.main(["publish", "paper", "--to", str(tmp_path)]) == 0
    assert calls == [
        (["paper"], []),
        (["paper", "readings"], [f"runs={tmp_path}"]),
        (["paper"], []),
    ]


def test_more_agents_are_no_burden_on_small_boards_where_the_runs_cannot_tell(article):
    luck = np.linspace(0.9, 1.1, 20)
    points = [
        point(f"exp{agents}", n, luck * (1 if n < 200 else 4.0**-agents), row_num=agents)
        for agents in (1, 2, 3)
        for n in (100, 300)
    ]
    assert "More agents a row help on large boards†. " in article(runs_of(*points))
