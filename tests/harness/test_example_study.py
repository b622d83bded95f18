"""The example study, whose behaviour, generator, solver and output are in the user's folder."""

import shutil
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow

STUDY = Path(__file__).resolve().parents[2] / "examples" / "study"
RUN = "run exp=my/study.yaml repeats=2 max_steps=20"


def test_the_study_runs_replays_and_is_solved_again_after_an_edit(lab):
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

    assert lab.to_solve(RUN.removeprefix("run")) == 0
    lab.edit("my/lab.py", "heat: float = 0.1", "heat: float = 0.3")
    assert lab.to_solve(RUN.removeprefix("run")) == 12


def test_each_job_is_drawn_by_its_own_output_as_it_is_now(lab):
    output = "def note(runs, folder, console): (folder / 'note.txt').write_text({!r})"
    for name in "ab":
        lab.write({f"{name}/lab.py": output.format(name)})
        lab.write({f"{name}/{name}.yaml": "problem: {n: 8}\nrepeats: 1\noutputs: [lab.note]"})
    assert lab("run -m exp=a/a.yaml,b/b.yaml").status == 0
    assert sorted(file.read_text() for file in Path("results").rglob("note.txt")) == ["a", "b"]
    lab.edit("a/lab.py", "'a'", "'c'")
    assert lab("report exp=a/a.yaml").status == 0
    assert Path("results/a/note.txt").read_text() == "c"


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
