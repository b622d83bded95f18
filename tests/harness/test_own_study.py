"""The example study, whose behaviour, generator, solver and output are in the user's folder."""

import shutil
from pathlib import Path

import pytest

STUDY = Path(__file__).resolve().parents[2] / "examples" / "study"
RUN = "run exp=my/study.yaml repeats=2 max_steps=20"


def edit(before, after):
    text = Path("my/lab.py").read_text("utf-8")
    assert before in text
    Path("my/lab.py").write_text(text.replace(before, after), "utf-8")


def test_the_study_runs_replays_and_solves_again_only_what_an_edit_affects(lab):
    shutil.copytree(STUDY, "my")
    done = lab(RUN)
    assert done.status == 0, done.err
    runs = lab.rows()
    assert runs.groupby(["variant", "solver", "problem"], sort=False).size().to_dict() == {
        ("plain", "alife", "lab.rings"): 4,
        ("sidestep", "alife", "lab.rings"): 4,
        ("anneal", "lab.anneal", "lab.rings"): 4,
    }
    assert runs["problem_seed"].nunique() == 4
    (picture,) = Path("results").glob("*/histogram.png")
    assert [lab("replay", picture.parent, row).status for row in (5, 9)] == [0, 0]

    edit("heat: float = 0.1", "heat: float = 0.3")
    assert "12 runs at 6 points, 4 to solve" in lab(RUN.replace("run", "show")).err


@pytest.mark.parametrize(
    ("function", "message"),
    [
        ("def make(size): ...", "own.yaml, line 1: maker.make must take the size `n`"),
        ("def make(n): return n", "must return a CSP or a Queens, not int"),
        ("def make(n): return 1 / 0", "maker.py, line 1: ZeroDivisionError"),
        ("def make(n, shape): ...", "missing 1 required positional argument: 'shape'"),
    ],
)
def test_a_faulty_generator_gets_one_line_before_any_work(lab, function, message):
    Path("maker.py").write_text(function)
    Path("own.yaml").write_text("problem: {_target_: maker.make, n: 5}\n")
    done = lab("run exp=own.yaml")
    assert (done.status, len(done.err.splitlines()), lab.stored()) == (2, 1, 0)
    assert message in done.err
