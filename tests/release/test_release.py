"""The two promises, held against what each release wrote into the folder of its name."""

import hashlib
import json
import pickle
import shutil
from collections import Counter
from pathlib import Path

import pandas as pd
import pickled
import pytest

from alife_csp import ALifeSystem, InputError, Params, Queens, Var, solve
from experiments import read_store
from experiments.api import CommandRunner
from experiments.cli import main
from experiments.config.command import Command
from experiments.storage.runs_file import read_runs, write_runs

HERE = Path(__file__).parent
MADE = HERE / "e9556d9"
RELEASES = [MADE, HERE / "cd34326", HERE / "b50b40f"]
COMMANDS = {each.name: json.loads((each / "commands.json").read_text()) for each in RELEASES}
each_release = pytest.mark.parametrize("made", RELEASES, ids=COMMANDS)
POINTS = {line for file in HERE.glob("*/points.txt") for line in file.read_text().splitlines()}
PICKLES = {each.name: pickle.loads((each / "objects.pickle").read_bytes()) for each in RELEASES}
OF_THE_MACHINE = ["seconds", "evolving_seconds", "host", "code", "own_code"]


@pytest.fixture(autouse=True)
def users_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("study.yaml", "square.col"):
        shutil.copy(HERE / name, tmp_path)
    shutil.copytree(HERE / "own", tmp_path / "own")


def table(file):
    """Read by pandas alone, with each file's path as the user wrote it."""
    runs = pd.read_csv(file, dtype={"variant": str})
    options = runs["problem_options"].map(json.loads)
    return runs.assign(problem_options=[str({**each, "path": None}) for each in options])


@pytest.mark.slow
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


@pytest.mark.slow
@pytest.mark.parametrize("line", sorted(POINTS))
def test_every_point_of_a_built_in_experiment_keeps_its_id_and_seeds(line):
    name, count, digest = line.split()
    with CommandRunner(Command([f"exp={name}"]), []) as runner:
        points = runner.plan()[0].points
    facts = [(p.name, p.id, p.repeats, p.seed(0), p.problem_seed(0)) for p in points]
    assert len(facts) == int(count)
    assert hashlib.sha256(json.dumps(facts).encode()).hexdigest()[:16] == digest


@pytest.mark.slow
@pytest.mark.parametrize(
    ("release", "name"), [(release, name) for release in COMMANDS for name in COMMANDS[release]]
)
def test_a_command_gives_the_same_folder_seeds_and_rows(release, name, monkeypatch):
    monkeypatch.setattr("experiments.analysis.write_outputs", lambda *_: None)
    assert main([*COMMANDS[release][name].split(), "n_jobs=1", "out=out"]) == 0
    (file,) = (HERE / release / name).glob("*/runs.csv*")
    then = table(file).drop(columns=OF_THE_MACHINE, errors="ignore")
    noisy = "0.30000000000000004", "0.3"  # labels and folders are rounded now, and seeds stay
    folder = file.parent.name.replace(*noisy)
    if "job" in then:
        then["job"] = then["job"].str.replace(*noisy)
    now = table(Path("out", folder, "runs.csv"))[then.columns]
    planned = ["variant", "solver", "problem", "n", "repeat", "seed", "problem_seed", "run_seq"]
    pd.testing.assert_frame_equal(now[planned], then[planned])
    # The search on other problems may improve, and so may Params.tuned.
    kept = ((then["problem"] == "queens") & ~then["tuned"]) | (then["solver"] == "lab.guess")
    pd.testing.assert_frame_equal(now[kept], then[kept], check_dtype=False, rtol=1e-9)


def runs_by_origin(provenance):
    counts = Counter()
    for made in provenance["made_by"]:
        origin = made | {"code": made["code"].removesuffix("-old"), "runs": None}
        counts[json.dumps(origin, sort_keys=True)] += made["runs"]
    return counts


@pytest.mark.slow
@each_release
def test_report_draws_a_stored_run_as_it_was_and_leaves_the_store_alone(made, capsys):
    shutil.copytree(made / "study", "out")
    assert main(["report", *COMMANDS[made.name]["study"].split()[1:], "out=out"]) == 0
    said = capsys.readouterr().err
    assert "older code" in said and "missing" not in said
    then = table(made / "study/study/runs.csv")
    now = table("out/study/runs.csv")[then.columns]
    # Some of b50b40f's runs read a file of that checkout, which is not here.
    pd.testing.assert_frame_equal(now.assign(code=now["code"].str.removesuffix("-old")), then)
    before, after = (
        json.loads((folder / "study/provenance.json").read_text())
        for folder in (made / "study", Path("out"))
    )
    assert after.keys() >= before.keys()
    for key in ("format", "runs"):
        assert after[key] == before[key]
    assert runs_by_origin(after) == runs_by_origin(before)
    for file in (made / "study/store").iterdir():
        assert Path("out/store", file.name).read_bytes() == file.read_bytes()


@each_release
def test_read_store_gives_every_stored_row(made):
    stored, drawn = read_store(made / "study"), table(made / "study/study/runs.csv")
    counts = ["seed", "run_seq", "n", "solver", "solved", "steps", "actions"]
    found, expected = (sorted(each[counts].fillna(0).itertuples(False)) for each in (stored, drawn))
    assert found == expected
    assert sorted(stored["seconds"]) == pytest.approx(sorted(drawn["seconds"]), rel=1e-9)


@pytest.mark.slow
@each_release
def test_a_runs_file_is_read_whole_and_its_rows_replay(made):
    file = made / "study/study/runs.csv"
    runs = read_runs(file)
    write_runs(runs, Path("again.csv"))
    assert Path("again.csv").read_text() == file.read_text()
    for row in runs[runs["problem"].isin(["queens", "lab.ring"])].groupby("variant").tail(1).index:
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


def unpickled(release, name):
    return pickle.loads(PICKLES[release][name][0])


@pytest.mark.parametrize(
    ("release", "name"), [(release, name) for release in PICKLES for name in PICKLES[release]]
)
def test_a_pickle_loads_whole_and_can_be_pickled_again(release, name):
    then, loaded = PICKLES[release][name][1], unpickled(release, name)
    for thing in loaded, pickle.loads(pickle.dumps(loaded)):
        now = pickled.facts(thing)  # which asks for every field, also the later ones
        assert {key: now[key] for key in then} == then


@pytest.mark.parametrize("release", PICKLES)
def test_pickled_params_and_groups_repeat_their_run(release):
    queens, params, result, group = (
        unpickled(release, name) for name in ("queens", "params", "queens result", "queens group")
    )
    assert params == Params(row_num=2, ties="leftmost", merge_threshold=7, max_better_p=3)
    system = ALifeSystem(queens, params, seed=5)
    assert system.solve().moves == result.moves
    assert system.group.energy.tolist() == group.energy.tolist()
    assert ALifeSystem(queens, params, group=group).solve().solved


@pytest.mark.parametrize("release", ["cd34326", "b50b40f"])
def test_pickled_problems_are_solved_and_take_further_constraints(release):
    for name in pickled.FILES:
        assert solve(unpickled(release, name), seed=0).solved, name
    graph, params = unpickled(release, "graph.col"), unpickled(release, "params")
    assert ALifeSystem(graph, params, group=unpickled(release, "csp group")).solve().solved
    assert graph.violations(unpickled(release, "csp result").assignment) == 0

    problem = unpickled(release, "csp").copy()
    assert pickled.facts(problem) == pickled.facts(pickled.every_constraint())
    problem.require(problem.add_variable("new", range(3)) == Var("a") + 1)
    problem.forbidden(["day 2"], [["work"]])
    answer = solve(problem, seed=0).assignment
    assert (answer["new"], answer["day 2"]) == (2, "rest")
    assert "a named one" in problem.violated(answer | {"a": 1, ("b", 1): 0, 7: 2})
    with pytest.raises(InputError, match="constant or the variable"):
        problem.all_different([Var("a"), 7])
