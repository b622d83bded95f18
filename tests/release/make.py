"""Writes the folder of a release, which must only ever be written by that release.

Run `make.py COMMIT` with that commit first on PYTHONPATH. It takes out host names and paths.
"""

import gzip
import hashlib
import json
import os
import pickle
import platform
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pickled

import alife_csp
from alife_csp import ALifeSystem, Params, Queens

HERE = Path(__file__).resolve().parent
COUNTS = ("solved", "violations", "steps", "actions", "moves", "deaths", "births", "restarts")
CHANGES = [
    {},
    *({"row_num": rows} for rows in (1, 2, 7)),
    *({"max_random_p": weight} for weight in (0, 10)),
    *({"max_least_p": 20}, {"max_coop_p": 0}, {"max_coop_p": 200}, {"fixed_weights": True}),
    *({"coop_density": density} for density in (0.0, 0.1, 1.0)),
    *({"initial_energy": 30}, {"initial_energy": 60, "step_lose_energy": 4}),
    *({"merge_threshold": threshold} for threshold in (0, 500)),
    *({"coop_target": "any"}, {"ties": "leftmost"}, {"prefer_row_mates": False}),
    *({"whole_weights": False}, {"count": "cells"}, {"use_energy": False}),
    *({"eating": "coin"}, {"eating": "never"}, {"max_better_p": 40}, {"random_rate": 0.02}),
    *({"greedy_start": True, "row_num": 1, "max_random_p": weight} for weight in (0, 1)),
    {"max_least_p": 0, "fixed_weights": True, "max_better_p": 9},
    {"birth_rate": 0.2},
    {"birth_rate": 0.5, "mutation_rate": 0.6, "migration": 0.1, "initial_energy": 200},
]
COMMANDS = {
    "e9556d9": {
        "study": "run exp=study.yaml",
        "table1": "run exp=table1 problem.n=[20,110,410] repeats=4",
        "sweep": "run -m exp=table3 agents.max_random_p=0,1,2 problem.n=[100,200] repeats=2",
    },
    "cd34326": {
        "study": "run exp=own/study.yaml",
        "sweep": "run -m exp=exp9,inner --config-dir own seed=range(1,3) problem.n=9 repeats=1",
    },
    "b50b40f": {
        "study": "run exp=own/study.yaml",
        "floats": "run -m exp=exp9 agents.coop_density=range(0.1,0.35,0.1) problem.n=9 repeats=2",
    },
}


def queens_runs():
    for number, changes in enumerate(CHANGES):
        for n, seed in ((9, number), (33, 2**40 + number), (130, 1000 + number)):
            system = ALifeSystem(Queens(n), Params(**changes), seed=seed)
            results = [system.solve(max_steps=1500) for _ in range(2)]
            counts = [{name: getattr(result, name) for name in COUNTS} for result in results]
            last = results[-1].assignment[:9].tolist()
            yield {"params": changes, "n": n, "seed": seed, "counts": counts, "first_queens": last}


def points_of(name, release):
    if release == "cd34326":
        from experiments.planning.command_line import CommandLine
        from experiments.planning.request import plan_request

        return plan_request(CommandLine([f"exp={name}"])).points
    from experiments import api
    from experiments.config.command import Command

    runner_class = api.Work if release == "b50b40f" else api.CommandRunner
    with runner_class(Command([f"exp={name}"]), []) as runner:
        return runner.plan()[0].points


def planned_points(release):
    """For each built-in experiment, a digest of its points' ids and seeds."""
    from experiments.config import files

    for name in sorted(files.experiments_in([files.BUILT_IN])):
        points = points_of(name, release)
        facts = [(p.name, p.id, p.repeats, p.seed(0), p.problem_seed(0)) for p in points]
        yield name, [len(facts), hashlib.sha256(json.dumps(facts).encode()).hexdigest()[:16]]


def write_pickles(made):
    """A pickle of each object's own pickle, so that each is loaded alone, and of its facts."""
    found = pickled.objects(has_kinds=made.name != "e9556d9")
    kept = {name: (pickle.dumps(each), pickled.facts(each)) for name, each in found.items()}
    (made / "objects.pickle").write_bytes(pickle.dumps(kept))


def harness_output(name, command, folder, made):
    words = [sys.executable, "-m", "experiments", *command.split(), "n_jobs=1", f"out={name}"]
    subprocess.run(words, cwd=folder, check=True)
    for file in (folder / name).rglob("*"):
        kept = ("runs.csv", "provenance.json", ".jsonl", ".origin") if name == "study" else ()
        is_top_table = file.name == "runs.csv" and file.parents[1].name == name
        if is_top_table or file.name.endswith(kept):
            text = file.read_text().replace(f"{folder}/", "").replace(str(folder), ".")
            text = text.replace(str(Path(alife_csp.__file__).parents[1]), "release")
            for before in (",{}\n", ",{},", '"{}"'):
                text = text.replace(before.format(platform.node()), before.format("somewhere"))
            copy = made / file.relative_to(folder)
            copy.parent.mkdir(parents=True, exist_ok=True)
            if kept:
                copy.write_text(text)
            else:
                copy.with_suffix(".csv.gz").write_bytes(gzip.compress(text.encode(), mtime=0))


if __name__ == "__main__":
    made = HERE / sys.argv[1]
    shutil.rmtree(made, ignore_errors=True)
    made.mkdir()
    if made.name == "e9556d9":
        (made / "queens.jsonl").write_text("".join(json.dumps(run) + "\n" for run in queens_runs()))
    else:
        lines = (
            f"{name} {count} {digest}\n" for name, (count, digest) in planned_points(made.name)
        )
        (made / "points.txt").write_text("".join(lines))
    (made / "commands.json").write_text(json.dumps(COMMANDS[made.name], indent=2) + "\n")
    with tempfile.TemporaryDirectory() as scratch:
        for name in ("study.yaml", "square.col"):
            shutil.copy(HERE / name, scratch)
        shutil.copytree(HERE / "own", Path(scratch, "own"))
        for name, command in COMMANDS[made.name].items():
            harness_output(name, command, Path(scratch), made)
        os.chdir(scratch)
        write_pickles(made)
        os.chdir(HERE)
