"""The manual's examples run, and its links lead somewhere."""

import re
import shlex
from importlib.util import find_spec
from pathlib import Path

import matplotlib
import pytest

from alife_csp import Params
from alife_csp.cli import arguments
from experiments.cli import main

ROOT = Path(__file__).parents[1]
PAGES = {page.name: page for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}


def blocks(name, language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGES[name].read_text("utf-8"), re.M | re.S)


def commands(start):
    scripts = (block for name in PAGES for block in blocks(name, "sh"))
    lines = (line for script in scripts for line in script.replace("\\\n", "").splitlines())
    return [shlex.split(line.partition(start)[2], comments=True) for line in lines if start in line]


@pytest.mark.parametrize("name", [name for name in PAGES if blocks(name, "python")])
def test_the_python_examples_run(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    matplotlib.use("agg")
    for example in blocks(name, "python"):
        exec(example, {})


def test_the_example_experiment_and_every_run_command_make_a_plan(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("my").mkdir()
    Path("my/threshold.yaml").write_text(blocks("experiments.md", "yaml")[0], "utf-8")
    lines = [words for words in commands("-m experiments run ") if "exp=NAME" not in words]
    for extra in ("submitit", "optuna"):
        if find_spec(extra) is None:
            lines = [words for words in lines if extra not in " ".join(words)]
    assert len(lines) > 10
    assert [words for words in lines if main(["show", *words]) != 0] == []


def test_every_alife_csp_command_parses():
    assert {arguments.parse(words).command for words in commands("alife-csp ")} == {
        "queens",
        "solve",
    }


def test_every_parameter_is_described():
    page = PAGES["model.md"].read_text("utf-8")
    assert [name for name in Params().as_dict() if f"`{name}`" not in page] == []


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_to_files_and_headings_that_exist(name):
    page = PAGES[name]
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", page.read_text("utf-8")):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        assert target.exists(), link
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
