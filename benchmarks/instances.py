"""The tuned solver on a folder of public files, beside the compiled peers where they apply.

The folder needs an answers.csv with the columns file, answer (sat, unsat, ...) and colors.
"""

import argparse
import csv
from collections import defaultdict
from pathlib import Path

from alife_csp import InputError, read_all, solve
from benchmarks.search import report, seconds

PEERS = {".col": ["compiled_tabucol"], ".cnf": ["probsat"]}
LIMIT, UNSOLVABLE_LIMIT = 10.0, 0.2  # seconds


def main(folder: Path, seed: int) -> int:
    with (folder / "answers.csv").open(newline="") as file:
        answers = [row for row in csv.DictReader(file) if row["answer"] in ("sat", "unsat")]
    times: dict[str, dict[str, list[float | None]]] = defaultdict(lambda: defaultdict(list))
    wrong = 0
    for row in answers:
        path = folder / row["file"]
        try:
            problems = read_all(path, int(row["colors"]) if row["colors"] else None)
        except InputError as error:
            print(f"refused: {str(error).removeprefix(str(folder))}")
            continue
        kind = row["file"] if len(problems) > 1 else f"{path.parent.name}/*{path.suffix}"
        for problem in problems:
            if row["answer"] == "unsat":
                wrong += solve(problem, seed=seed, time_limit=UNSOLVABLE_LIMIT).solved
                continue
            wrong += solve(problem, max_steps=0).status == "unsatisfiable"
            for solver in ["alife", *PEERS.get(path.suffix, [])]:
                times[kind][solver].append(taken := seconds(solver, problem, seed, LIMIT))
                if taken is None or taken > 1:
                    outcome = f"took {taken:.1f} s on" if taken else "missed"
                    print(f"{solver} {outcome} {row['file']}", flush=True)
    for kind, by_solver in times.items():
        report(kind, list(by_solver.values()), LIMIT)
    print(f"Wrong answers: {wrong}")
    return int(wrong > 0)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seed", type=int, default=0)
    raise SystemExit(main(**vars(parser.parse_args())))
