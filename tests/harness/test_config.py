"""Experiment files and the command line: what they mean, and what is refused."""

import os
import re
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import experiments
from alife_csp import InputError
from experiments.storage.folders import folder_name

pytestmark = pytest.mark.slow

OWN = "# @package _global_\ntitle: Café\nproblem:\n  n: {from: 8, to: 12, step: 2}\nrepeats: 2\n"
NESTED_ALIASES = "a0: &a0 x\n" + "".join(
    f"a{level + 1}: &a{level + 1} [{f'*a{level},' * 10}]\n" for level in range(12)
)


def test_list_names_every_experiment(lab):
    names = [line.split()[0] for line in lab("list").out.splitlines()]
    assert set(names) == {
        file.stem for file in (Path(__file__).parents[2] / "conf/exp").glob("*.yaml")
    }
    assert names.index("exp9") < names.index("exp10")
    assert {f"exp{number}" for number in range(1, 11)} < set(names)


def test_the_papers_experiments_have_enough_repeats_and_the_stated_budget(lab):
    for name, least in [("table1", 10), ("fig6", 10), ("fig8", 10), ("table2", 30), ("table3", 30)]:
        parts = lab.show(f"exp={name}")["parts"]
        assert all(part["repeats"] >= least and part["max_steps"] == 200_000 for part in parts)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("run exp=tabel1", "Did you mean table1?"),
        ("rnu exp=table1", "Did you mean run?"),
        ("run", "name an experiment"),
        ("run exp=exp1 agents.rownum=2", "Did you mean agents.row_num?"),
        ("run exp=exp1 repeat=2", "Did you mean repeats?"),
        ("run exp=exp1 repeats=many", "repeats must be a whole number"),
        ("run exp=exp1 agents.row_num=1.5", "row_num must be a whole number"),
        ("run exp=exp1 problem.n=-5", "n must be at least 1"),
        ("run exp=exp1 problem.n.to=10", "is empty"),
        ("run exp=exp1 problem.n=[]", "empty list"),
        ("run exp=exp1 agents={max_random_p:0,max_least_p:0,max_coop_p:0}", "all weights are zero"),
        ("run exp=exp1 agents.row_num=1,2", "add -m"),
        ("run exp=exp1 repeats=1000000", "the limit is 1,000,000"),
        ("run exp=exp1 problem.n=1e12", "at most 100,000,000"),
        ("run exp=exp3 problem.n=5e7", "more than the limit"),
        ("run exp=exp1 max_steps=null", "needs a budget"),
        ("run exp=exp1 out=tiny.yaml/x", "cannot write to"),
        ("run exp=exp1 solver=sosic", "Did you mean sosic_gu?"),
        ("run exp=exp1 solver=sosic_gu problem=latin_square problem.n=5", "takes only queens"),
        ("run exp=exp1 agents.memory=5", "memory needs a CSP"),
        ("report exp=exp1", "no run of this experiment is stored"),
        ("animate 99", "at most 16"),
    ],
)
def test_bad_input_gets_one_line_before_any_work(lab, line, message):
    done = lab(line)
    assert (done.status, len(done.err.splitlines()), lab.stored()) == (2, 1, 0), done.err
    assert message in done.err


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("problem: {n: 8}\nagents:\n  row_nun: 2\n", "own.yaml, line 3: unknown key"),
        ("problem: {n: 8}\nagents:\n  row_num: 0\n", "own.yaml, line 3: row_num must be"),
        ("problem: {n: 8\nrepeats: 2\n", "own.yaml, line 2: not valid YAML"),
        ("include: [own]\n", "cannot include itself"),
        (
            "solver:\n  _target_: a.b\n  by: {1.1: a, 1.10: b}",
            "line 3: not valid YAML: the keys 1.1",
        ),
        ("title: a\nvariants: &all {again: *all}", "line 2: not valid YAML: its aliases"),
        (NESTED_ALIASES, "own.yaml, line 5: not valid YAML: its aliases (*name) stand for more"),
        ("problem: {n: 1:3}", "line 1: n must be a whole number, not '1:3'"),
    ],
)
def test_a_fault_in_a_users_file_names_its_line(lab, text, message):
    Path("own.yaml").write_text(text)
    assert message in lab("run exp=own.yaml").err


def test_numbers_and_names_in_a_file_mean_what_they_say(lab, undrawn):
    text = "problem: {n: [&n 010, 020]}\nrepeats: 1\ntime_limit: 1:30\nagents: {run_num: 1}\n"
    variants = "1.1: &a {max_steps: *n}", "1.10: {<<: *a, seed: 1}", "010: {}", "1e3: {}", "é 1: {}"
    lab.write({"own.yaml": text + "variants:\n  " + "\n  ".join(variants)})
    runs = lab.runs("own.yaml")
    assert (set(runs["n"]), set(runs["time_limit"])) == ({10, 20}, {90})
    budgets = dict(zip(runs["variant"], runs["max_steps"], strict=True))
    assert budgets == {"1.1": 10, "1.10": 10} | dict.fromkeys(("010", "1e3", "é 1"), 200_000)


def test_the_environment_may_give_any_number(lab, undrawn, monkeypatch):
    for name, value in {"ONE": "1", "NINE": "09", "HALF": "0.5", "NO": "false"}.items():
        monkeypatch.setenv(name, value)
    line = (
        "exp1 n_jobs=ONE shards=ONE force=NO repeats=ONE seed=NINE max_steps=NINE time_limit=HALF "
        "problem.n={from:8,to:NINE} agents.run_num=ONE agents.coop_density=HALF "
        "agents.use_energy=NO"
    )
    typed = re.sub("[A-Z]+", lambda name: os.environ[name[0]].lstrip("0"), line)
    runs = lab.runs(re.sub("[A-Z]+", r"${oc.env:\g<0>}", line))
    assert list(runs["n"]) == [8, 9] and runs.equals(lab.runs(typed))
    assert "n_jobs must be a whole number" in lab("run exp=exp1 n_jobs=${oc.env:HALF}").err


def test_a_swept_range_is_named_by_the_numbers_meant_and_keeps_its_seeds(lab, undrawn):
    line = "-m tiny.yaml problem.n=8 repeats=1 agents.run_num=1 agents.coop_density="
    runs = lab.runs(f"{line}range(0.1,0.4,0.1)")
    assert list(runs["job"]) == [f"agents.coop_density=0.{digit}" for digit in "123"]
    assert len(list(Path("results").glob("tiny--agents.coop_density=0.1,0.2,0.3--*"))) == 1
    assert list(runs["seed"]) == list(lab.runs(f"{line}0.1,0.2,0.30000000000000004")["seed"])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_byte_order_mark_and_crlf_change_nothing(lab, undrawn, encoding):
    Path("clean.yaml").write_text(OWN, "utf-8")
    Path("saved.yaml").write_text(OWN, encoding, newline="\r\n")
    lab("run exp=clean.yaml")
    assert "6 runs at 3 points, 0 to solve" in lab("show exp=saved.yaml").err


@pytest.mark.parametrize(
    "arguments",
    [
        ("t", "--config-dir=my"),
        ("t", "--config-dir", "my"),
        ("-cd", "my", "-m", "t"),
        ("-cd=my", "exp=t"),
        (Path("my/t.yaml"),),
    ],
)
def test_python_takes_the_arguments_of_the_command_line(lab, undrawn, arguments):
    lab.write({"my/t.yaml": OWN})
    assert set(experiments.run(*arguments, "n_jobs=1")["n"]) == {8, 10, 12}


@pytest.mark.parametrize(("flag", "message"), [("--cfg=job", "command line"), ("--fast", "--fast")])
def test_python_refuses_a_flag_that_it_does_not_support(lab, flag, message):
    with pytest.raises(InputError, match=message):
        experiments.run("tiny.yaml", flag)


def test_a_file_alone_gives_a_table_and_a_plot_in_any_folder(lab, monkeypatch):
    monkeypatch.setenv("HOME", str(lab.folder))
    Path("mine").mkdir()
    Path("mine/study.yaml").write_text(OWN, "utf-8")
    assert lab("run exp=study --config-dir mine", "out=~/résultats (1) [a=b]").status == 0
    folder = Path("résultats (1) [a=b]/study")
    assert pd.read_csv(folder / "summary.csv")["n"].unique().tolist() == [8, 10, 12]
    assert {"summary.png", "summary.pdf", "summary.tex"} <= {file.name for file in folder.iterdir()}


def test_a_folder_of_instances_is_a_problem_and_its_names_stay_text(lab):
    Path("graphs").mkdir()
    for name in ("=cmd.col", "path.col"):
        Path("graphs", name).write_text(f"c {name}\np edge 3 2\ne 1 2\ne 2 3\n")
    Path("own.yaml").write_text("problem: {path: graphs, colors: 2}\nagents: {tuned: true}\n")
    assert lab("run exp=own.yaml repeats=2").status == 0
    assert lab.rows()["instance"].tolist() == ["'=cmd.col"] * 2 + ["path.col"] * 2
    assert lab("replay results/own--repeats=2 1").status == 0


@given(st.text(), st.text())
def test_different_settings_never_share_a_folder(one, other):
    assert (folder_name(one) == folder_name(other)) == (one == other)
    assert "/" not in folder_name(one)


@pytest.mark.parametrize("command", ["list", "run", "replay", "animate", "publish", "verify"])
def test_each_command_has_its_help(lab, capsys, command):
    with pytest.raises(SystemExit, match="0"):
        lab(f"{command} --help")
    assert f"experiments {command} [-h]" in capsys.readouterr().out
