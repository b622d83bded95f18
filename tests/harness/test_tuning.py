"""Optuna's sweeper, on a solver whose costs are known."""

from pathlib import Path

import pandas as pd
import pytest
import yaml

pytest.importorskip("hydra_plugins.hydra_optuna_sweeper")

# At x = 3 the two sizes cost 10 and 40. At x = 2 only every other run solves. x = 1 gives up.
LAB = """
def known(problem, params, *, seed, max_steps, time_limit, x=5):
    steps = {1: 1, 2: 8, 3: 10, 4: 12, 5: 40}[x] * (problem.n // 8) ** 2
    return [{"solved": x > 2 or (x == 2 and seed % 2 == 0), "steps": steps, "seconds": 0}]
"""
TUNE = (
    "run -m exp=own.yaml hydra/sweeper=optuna hydra/sweeper/sampler=grid solver.x=1,2,3,4 "
    "hydra.sweeper.n_jobs=1"
)


@pytest.fixture(autouse=True)
def study(lab):
    Path("costs.py").write_text(LAB)
    Path("own.yaml").write_text(
        "problem: {n: [8, 16]}\nsolver: {_target_: costs.known}\nrepeats: 4"
    )


def test_the_best_has_the_least_cost_per_solution_and_is_checked_on_fresh_seeds(lab):
    done = lab(TUNE)
    assert done.status == 0, done.err
    (folder,) = Path("results").glob("own--tuning*")
    trials = pd.read_csv(folder / "trials.csv").set_index("solver.x").sort_index()
    assert trials["expected_steps"].tolist() == pytest.approx([8, 32, 20, 24])
    assert trials["expected_steps_at_least"].tolist() == [True, False, False, False]
    best = yaml.safe_load((folder / "optimization_results.yaml").read_text())
    assert (best["best_params"], best["checked_value"]) == ({"solver.x": 3}, pytest.approx(20))
    assert "Best settings: solver.x=3" in done.out
    assert "0.25 times the untuned steps" in done.out and done.out.rstrip().endswith("better.")
    assert (folder / "trials.png").stat().st_size > 10_000

    runs = lab.rows()
    checks = runs["job"].str.startswith("check")
    assert (len(runs), checks.sum(), lab.stored()) == (48, 16, 48)
    assert not set(runs.loc[checks, "seed"]) & set(runs.loc[~checks, "seed"])


def test_a_search_that_cannot_work_is_refused(lab):
    assert "nothing to tune" in lab("run -m exp=own.yaml hydra/sweeper=optuna").err
    assert "the objective is a cost" in lab(f"{TUNE} hydra.sweeper.direction=maximize").err
    done = lab("run -m exp=own.yaml hydra/sweeper=optuna agents.row_num=int(interval(200,300))")
    assert (done.status, "row_num must be at most 100" in done.err, lab.stored()) == (2, True, 0)
