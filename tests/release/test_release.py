"""The two promises, held against what version 0.1.0 wrote into made/."""

import json
import shutil
from pathlib import Path

import pandas as pd
import pytest

from alife_csp import ALifeSystem, Params, Queens
from experiments import read_store
from experiments.commands.cli import main
from experiments.storage.runs_file import read_runs, write_runs

HERE = Path(__file__).parent
MADE = HERE / "e9556d9"
COMMANDS = json.loads((MADE / "commands.json").read_text())
OF_THE_MACHINE = ["seconds", "evolving_seconds", "host", "code"]


@pytest.fixture(autouse=True)
def users_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("study.yaml", "square.col"):
        shutil.copy(HERE / name, tmp_path)


def table(file):
    """Read by pandas alone, with each file's path as the user wrote it."""
    runs = pd.read_csv(file, dtype={"variant": str})
    options = runs["problem_options"].map(json.loads)
    return runs.assign(problem_options=[str({**each, "path": None}) for each in options])


def test_the_same_params_and_seed_give_the_same_run_on_queens():
    for line in (MADE / "queens.jsonl").read_text().splitlines():
        run = json.loads(line)
        system = ALifeSystem(Queens(run["n"]), Params(**run["params"]), seed=run["seed"])
        for counts in run["counts"]:
            result = system.solve(max_steps=1500)
            if counts["steps"] == 1500:  # that version could take a budget hit for a solution
                counts["solved"] = False
            assert {name: getattr(result, name) for name in counts} == counts, run
        assert result.assignment[:9].tolist() == run["first_queens"], run


@pytest.mark.parametrize("name", COMMANDS)
def test_a_command_gives_the_same_folder_seeds_and_rows(name, monkeypatch):
    monkeypatch.setattr("experiments.reports.stored.write_outputs", lambda *_, **__: None)
    assert main([*COMMANDS[name].split(), "n_jobs=1", "out=out"]) == 0
    (file,) = (MADE / name).glob("*/runs.csv*")
    then = table(file).drop(columns=OF_THE_MACHINE, errors="ignore")
    now = table(Path("out", file.parent.name, "runs.csv"))[then.columns]
    planned = ["variant", "solver", "problem", "n", "repeat", "seed", "problem_seed", "run_seq"]
    pd.testing.assert_frame_equal(now[planned], then[planned])
    on_queens = then["problem"] == "queens"  # the search on other problems may improve
    pd.testing.assert_frame_equal(now[on_queens], then[on_queens], check_dtype=False, rtol=1e-9)


def test_report_draws_a_stored_run_as_it_was_and_leaves_the_store_alone(capsys):
    shutil.copytree(MADE / "study", "out")
    assert main(["report", "exp=study.yaml", "out=out"]) == 0
    said = capsys.readouterr().err
    assert "older code" in said and "missing" not in said
    then = table(MADE / "study/study/runs.csv")
    pd.testing.assert_frame_equal(table("out/study/runs.csv")[then.columns], then)
    before, after = (
        json.loads((folder / "study/provenance.json").read_text())
        for folder in (MADE / "study", Path("out"))
    )
    assert after.keys() >= before.keys()
    for key in ("format", "runs", "made_by"):
        assert after[key] == before[key]
    for file in (MADE / "study/store").iterdir():
        assert Path("out/store", file.name).read_bytes() == file.read_bytes()


def test_read_store_gives_every_stored_row():
    stored, drawn = read_store(MADE / "study"), table(MADE / "study/study/runs.csv")
    counts = ["seed", "run_seq", "n", "solver", "solved", "steps", "actions"]
    assert sorted(stored[counts].itertuples(False)) == sorted(drawn[counts].itertuples(False))
    assert sorted(stored["seconds"]) == pytest.approx(sorted(drawn["seconds"]), rel=1e-9)


def test_a_runs_file_is_read_whole_and_its_rows_replay():
    file = MADE / "study/study/runs.csv"
    runs = read_runs(file)
    write_runs(runs, Path("again.csv"))
    assert Path("again.csv").read_text() == file.read_text()
    for row in runs[runs["problem"] == "queens"].groupby("variant").tail(1).index:
        assert main(["replay", str(file), str(row + 1)]) == 0


def test_a_solver_of_two_files_is_found_by_its_name(tmp_path, monkeypatch):
    from experiments import solvers

    (tmp_path / "solver").mkdir()
    (tmp_path / "solver/dozy.yaml").write_text("naps: 2\n")
    (tmp_path / "dozy.py").write_text(
        "from alife_csp import InputError\n"
        "PACKAGES = ('numpy',)\n"
        "def check(problem_kind, options):\n"
        "    raise InputError(f'{options} on {problem_kind}')\n"
        "def run(problem, params, *, seed, max_steps, time_limit, **options):\n"
        "    return [{'solved': False, 'seconds': 0.1, **options}]\n"
    )
    monkeypatch.setattr(solvers, "CONF", tmp_path)
    monkeypatch.setattr(solvers, "__path__", [*solvers.__path__, str(tmp_path)])
    dozy = solvers.load("dozy")
    assert (dozy.defaults, dozy.packages) == ({"naps": 2}, ("numpy",))
    assert dozy.run(None, None, seed=0, max_steps=1, time_limit=None, naps=3)[0]["naps"] == 3
    with pytest.raises(ValueError, match="on queens"):
        dozy.check("queens", {})
