"""The built-in experiments, shrunk: each draws everything that it promises."""

import re
from pathlib import Path

import pandas as pd
import pytest
from PIL import Image

pytestmark = pytest.mark.slow


def written(name):
    (folder,) = Path("results").glob(f"{name}--*")
    for picture in folder.glob("*.png"):
        with Image.open(picture) as image:
            assert len(image.convert("L").getcolors()) > 10, f"{picture.name} is blank"
        assert picture.with_suffix(".pdf").read_bytes().startswith(b"%PDF")
    return folder, {file.name for file in folder.iterdir()}


def test_the_paper_writes_its_tables_figures_and_a_self_contained_report(lab):
    done = lab("run exp=paper repeats=3 max_steps=150 problem.n=[12,20,30,40]")
    assert done.status == 0
    assert "Table 1" in done.out
    folder, names = written("paper")
    tables = {f"table{number}.{kind}" for number in (1, 2, 3) for kind in ("csv", "md", "tex")}
    assert tables | {f"fig{name}.png" for name in ("6", "7a", "7b", "8")} <= names
    assert not lab.rows()["solved"].all()  # budget hits are kept
    assert len(pd.read_csv(folder / "verdicts.csv")) > 40
    assert set(re.findall(r"\]\((\w+\.png)\)", (folder / "report.md").read_text("utf-8"))) <= names
    page = (folder / "report.html").read_text("utf-8")
    assert set(re.findall(r'src="(data:|.)', page)) == {"data:"}
    assert {"verdicts.csv"} <= set(re.findall(r'href="(?!data:|#)([^"]+)', page)) <= names


@pytest.mark.parametrize(
    ("name", "settings", "packages"),
    [
        ("evolution", "problem.n=30 repeats=2 max_steps=100", []),
        ("transfer", "problem.n=[12,20] solver.source_n=10 repeats=3 max_steps=500", []),
        ("ablation", "problem.n=[8,20] repeats=3 max_steps=100", []),
        ("warmth", "problem.n=30 repeats=2 max_steps=100", []),
        ("csp", "problem.n=[8,10] repeats=3 max_steps=100", []),
        ("scaling", "problem.n=[8,12] repeats=1 time_limit=1", ["ortools", "constraint", "pysat"]),
        (
            "peers",
            "problem.n=16 problem.degree=3 repeats=2",
            ["ortools", "constraint", "pysat", "gcol"],
        ),
    ],
)
def test_an_experiment_beyond_the_paper_writes_its_table_and_figure(lab, name, settings, packages):
    for package in packages:
        pytest.importorskip(package)
    done = lab(f"run exp={name} {settings}")
    assert done.status == 0, done.err
    assert {f"{name}.csv", f"{name}.md", f"{name}.png"} <= written(name)[1]
