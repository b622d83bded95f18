"""Drawing a runs.csv again, with no store and no solver."""

import json
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import experiments

pytestmark = pytest.mark.slow

ROOT = Path(__file__).resolve().parents[2]


def test_published_runs_are_drawn_without_numba_and_cut_to_the_experiment(lab):
    script = f"""if True:
        import experiments, sys
        runs = experiments.report("table3", {f"runs={ROOT / 'results/published/paper'}"!r})
        assert set(runs["experiment"]) == {{"exp9", "exp10"}} and "numba" not in sys.modules
    """
    subprocess.run([sys.executable, "-c", script], env={"PYTHONPATH": str(ROOT)}, check=True)
    assert Path("results/table3/table3.csv").is_file() and not Path("results/store").exists()


def test_a_redrawn_folder_has_the_same_numbers_and_a_published_one_the_same_bytes(lab):
    runs = experiments.run("tiny.yaml", "n_jobs=1")
    assert experiments.report("tiny.yaml", "runs=results/tiny/runs.csv", "out=again").equals(runs)
    for name in "runs.csv", "summary.csv", "config.yaml":
        assert Path("again/tiny", name).read_bytes() == Path("results/tiny", name).read_bytes()

    assert lab("publish tiny.yaml runs=results/tiny --to one").status == 0
    assert lab("publish tiny.yaml runs=one --to two").status == 0
    assert Path("one/tiny/runs.csv.gz").read_bytes() == Path("two/tiny/runs.csv.gz").read_bytes()
    assert "host" not in pd.read_csv("two/tiny/runs.csv.gz")
    made, kept = (
        json.loads(Path(f, "tiny/provenance.json").read_text()) for f in ("results", "two")
    )
    assert (kept["started"], kept["runs"]) == (made["started"], {"planned": 6, "stored": 6})
    assert kept["drawn_by"]["command"].endswith("publish tiny.yaml runs=one n_jobs=1")

    assert "leave out repeats" in lab("report exp=tiny.yaml runs=one/tiny repeats=2").err
    assert "no run of exp1; it has: tiny" in lab("report exp=exp1 runs=one/tiny").err
    assert "belongs to `report`" in lab("run exp=tiny.yaml runs=one/tiny").err
