"""What Hydra composes, and which of its own flags and settings work."""

import datetime
import subprocess
import sys
from pathlib import Path

import hydra
import pytest
import yaml
from omegaconf import OmegaConf

import experiments
from alife_csp import InputError, Params

pytestmark = pytest.mark.slow

CONF = Path(__file__).parents[2] / "conf"
GLOBAL = "# @package _global_\n"
FILES = {
    "my/budget/short.yaml": GLOBAL + "max_steps: 50\nrepeats: 2\n",
    "my/budget/long.yaml": GLOBAL + "max_steps: 5000\n",
    "my/agents/fast.yaml": "row_num: 1\n",
    "my/agents/slow.yaml": "max_coop_p: 3\n",
    "my/solver/quick.yaml": "defaults: [min_conflicts]\ngreedy_start: false\n",
    "my/extra/brief.yaml": GLOBAL + "max_steps: 9\n",
    "my/grouped.yaml": "defaults: [budget: short, agents: slow]\nproblem: {n: 8}\n"
    "variants: {a: {}, b: {max_steps: 7, agents: {row_num: 2}}}\n",
}


@pytest.fixture(autouse=True)
def files(lab, undrawn):
    lab.write(FILES)


def test_a_group_in_a_defaults_list_is_replaced_and_one_that_is_added_reaches_every_variant(lab):
    def setups(overrides):
        parts = lab.show(f"exp=my/grouped.yaml {overrides}")["parts"]
        return [(part["max_steps"], part.get("agents", {})) for part in parts]

    slow, fast = {"max_coop_p": 3}, {"row_num": 1}
    assert setups("") == [(50, slow), (7, slow | {"row_num": 2})]
    assert setups("budget=long agents=fast") == [(5000, fast), (7, fast)]
    assert setups("+extra=brief ~agents") == [(9, {}), (9, {})]
    assert setups("~budget ~agents.row_num") == [(200_000, slow), (7, slow)]


def test_removing_a_key_that_is_not_set_leaves_it_at_its_default(lab):
    removed = "~seed ~agents.ties ~agents.extra_weights ~time_limit ~n_jobs ~outputs ~solver"
    assert lab.show(f"exp=exp9 {removed}")["parts"] == lab.show("exp=exp9")["parts"]
    assert lab.show("exp=tiny.yaml solver=min_conflicts ~solver.greedy_start")


def test_a_package_and_a_solver_of_the_users_config(lab):
    lab.write({"my/ties.yaml": "ties: leftmost\n"})
    lab.write({"my/own.yaml": "defaults: [ties@agents]\nproblem: {n: 8}\n"})
    (part,) = lab.show("exp=my/own.yaml solver=quick")["parts"]
    assert part["agents"] == {"ties": "leftmost"}
    assert part["solver"] == {"name": "min_conflicts", "greedy_start": False}


def test_lists_ranges_and_variants_replace_those_of_a_default(lab):
    folder = "é (1)=~@,"
    lab.write(
        {
            f"{folder}/listed.yml": "defaults: [exp9, exp1]\nproblem.n: [5, 6]\nvariants: {x: {}}",
            f"{folder}/ranged.yaml": "defaults: [listed]\nproblem.n: {from: 8, to: 20, step: 2}\n",
            f"{folder}/cut@a b.yaml": "defaults: [ranged]\nproblem: {n: {to: 10}}\n",
        }
    )
    for name, sizes in ("listed.yml", [5, 6]), ("cut@a b.yaml", [8, 10]):
        runs = lab.runs("max_steps=5", f"exp={folder}/{name}")
        assert runs.groupby(["variant", "n"]).size().to_dict() == {("x", n): 20 for n in sizes}


@pytest.mark.parametrize(
    ("line", "labels"),
    [
        ("-m exp=choice(exp1,exp2,exp3) problem.n=8", ["exp=exp1", "exp=exp2", "exp=exp3"]),
        ("-m exp=glob(exp3*,exclude=exp3b) problem.n=8", ["exp=exp3", "exp=exp3c"]),
        ("-m exp=my/grouped.yaml budget=glob(*)", ["budget=long", "budget=short"]),
        ("-m exp=missing,exp9,exp10", ["exp=exp9", "exp=exp10"]),
        ("-m exp=exp9 seed=sort(range(10,25,10),reverse=true)", ["seed=20", "seed=10"]),
        ("-m exp=exp9 seed=sort(sweep=range(25,10,-10))", ["seed=15", "seed=25"]),
        ("-m exp=exp9 time_limit=range(0.3,0.9,0.3)", ["time_limit=0.3", "time_limit=0.6"]),
        ("-m exp=exp9 time_limit=sort(range(0.3,0.9,0.3))", ["time_limit=0.3", "time_limit=0.6"]),
        ("exp=exp9 hydra.mode=MULTIRUN seed=range(1,6,2)", ["seed=1", "seed=3", "seed=5"]),
        ("-m exp=exp9 +hydra.sweeper.params={seed:'1,2'}", ["seed=1", "seed=2"]),
        ("-m exp=exp9 +hydra.sweeper.params.seed='1,2,1'", ["seed=1", "seed=2"]),
    ],
)
def test_a_sweep_has_a_job_for_each_value(lab, line, labels):
    assert list(yaml.safe_load(lab(f"show {line}").out)["jobs"]) == labels


def test_a_file_can_hold_a_sweep_and_a_slurm_set_up(lab):
    pytest.importorskip("hydra_plugins.hydra_submitit_launcher")
    saved = """
        defaults: [override hydra/launcher: submitit_slurm, exp9]
        shards: 4
        hydra:
          mode: MULTIRUN
          launcher: {partition: main, array_parallelism: "${shards}"}
          sweep: {dir: "sweeps/${hydra:runtime.choices.exp}"}
          sweeper: {params: {agents.row_num: "1,2", seed: "5,6"}}
    """
    lab.write({"saved.yaml": saved, "outer.yaml": "include: [saved]\n"})
    firsts = [job["parts"][0] for job in lab.show("exp=saved.yaml seed=3")["jobs"].values()]
    assert [(part["agents"]["row_num"], part["seed"]) for part in firsts] == [(1, 3), (2, 3)]
    launcher = yaml.safe_load(lab("exp=saved.yaml --cfg hydra --resolve -p hydra.launcher").out)
    assert (launcher["partition"], launcher["array_parallelism"]) == ("main", 4)
    assert f"for {Path('sweeps/saved')}" in lab("show exp=saved.yaml").err
    assert "saved.yaml, line 3: shards applies to a whole command" in lab("show exp=outer.yaml").err


def test_resolvers_and_hydras_own_keys_name_the_output_folder(lab):
    folder = Path(f"{datetime.date.today().year}/500/exp9")
    assert f"for {folder}\n" in lab("show exp=exp9 out=${now:%Y}/${repeats}").err
    assert lab("run exp=tiny.yaml", "hydra.run.dir=là (1)").status == 0
    assert Path("là (1)/runs.csv").is_file() and lab.stored() == 6
    Path("config.yaml").write_text("mine")
    assert "would replace config.yaml" in lab("run exp=tiny.yaml hydra.run.dir=.").err


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("hydra.job.chdir=true", "hydra.run.dir names the output folder"),
        ("hydra.searchpath=[x]", "write --config-dir"),
        ("hydra.sweeper.max_batch_size=2 -m", "n_jobs limits the workers"),
        ("hydra/job_logging=stdout", "standard error"),
        ("hydra/sweeper=optuna", "add -m"),
        ("hydra.run.dir=x -m", "write hydra.sweep.dir"),
        ("hydra.launcher.n_jobs=1,2 -m", "cannot be swept"),
        ("out=a -m force=true,false", "cannot be swept"),
        ("seed=interval(0,9) -m", "hydra/sweeper=optuna"),
        ("seed=range(0,1000000000) -m", "limited to 1,000 jobs"),
        ("~sede", "Did you mean seed?"),
        ("~agents.rownum", "Did you mean agents.row_num?"),
        ("~solver.heat", "its solver has no such key"),
        ("~variants", "a file of your own"),
        ("out=${nowhere}", "out: Interpolation key 'nowhere' not found"),
        ("--config-name other", "write exp=NAME"),
    ],
)
def test_what_cannot_take_effect_is_refused_with_what_to_write(lab, line, message):
    if "optuna" in line:
        pytest.importorskip("optuna")
    done = lab(f"show exp=exp9 {line}")
    assert (done.status, len(done.err.splitlines())) == (2, 1) and message in done.err


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "title: x\ndefaults: [exp33]\n",
            "line 2: there is no config exp/exp33. Did you mean exp3",
        ),
        ("problem: {n: 8}\nrepeats: many\n", "line 2: repeats must be a whole number"),
        (
            "problem: {n: 8}\nhydra:\n  verbose: true\n",
            "line 3: hydra.verbose would have no effect",
        ),
        ("problem: {n: 8}\nvariants:\n  a:\n    seed: -1\n", "line 4: seed must be at least 0"),
        ("problem: {n: 8}\nvariants:\n  a: {out: x}\n", "line 3: unknown key out"),
        ("problem: {n: 8}\nimports: [nowhere]\n", "line 2: there is no module nowhere"),
        ("problem: {n: 8}\noutputs: [sumary]\n", "line 2: unknown output"),
    ],
)
def test_a_fault_names_its_file_and_line_through_a_defaults_list(lab, text, message):
    lab.write({"faulty.yaml": text, "own.yaml": "# built on it\ndefaults: [faulty]\n"})
    name = "faulty" if "exp33" in text else "own"
    with pytest.raises(InputError, match=f"^faulty.yaml, {message}"):
        experiments.run(f"{name}.yaml")


def test_cfg_and_info_print_the_composition_and_solve_nothing(lab):
    config = yaml.safe_load(lab("run exp=my/grouped.yaml problem.n=[4,5] --cfg job").out)
    assert (config["problem"]["n"], config["max_steps"], "hydra" in config) == ([4, 5], 50, False)
    assert (config["agents"]["max_coop_p"], config["agents"]["merge_threshold"]) == (3, 20)
    assert lab("exp=exp9 seed=${repeats} --cfg job --resolve -p seed").out == "500\n"
    assert lab("run exp=my/grouped.yaml --info").out.count("| budget/short ") == 1
    assert not Path("results").exists()


def test_plain_hydra_composes_conf_and_its_agents_are_the_defaults_of_params():
    with hydra.initialize_config_dir(str(CONF), version_base="1.3"):
        config = hydra.compose("config", ["exp=exp1", "agents.merge_threshold=5"])
        assert (config.agents.merge_threshold, config.agents.row_num, config.repeats) == (5, 1, 20)
        agents = OmegaConf.to_container(hydra.compose("config").agents)
    assert agents == Params().as_dict() | {"tuned": False}


def test_plain_hydra_needs_no_import_of_the_harness():
    script = f"""if True:
        import hydra
        with hydra.initialize_config_dir({str(CONF)!r}, version_base="1.3"):
            assert hydra.compose("config", ["exp=exp1", "agents.ties=x"]).agents.max_least_p == 90
    """
    subprocess.run([sys.executable, "-c", script], cwd=CONF.parent, check=True)


def test_run_returns_the_runs_inside_a_users_own_hydra(lab):
    with hydra.initialize_config_dir(str(lab.folder / "my"), version_base="1.3"):
        runs = experiments.run("tiny.yaml", "-m", "seed=1,2", "n_jobs=1")
        assert hydra.compose("budget/short").max_steps == 50
    assert len(runs) == 24 and runs["steps"].tolist() == lab.rows()["steps"].tolist()
