"""The tuned solver on a folder of public files, and beside TabuCol on its graphs.

The folder needs an answers.csv with the columns file, answer (sat, unsat, ...) and colors.
"""

import argparse
import csv
from collections import defaultdict
from pathlib import Path
from statistics import geometric_mean, mean

from alife_csp import CSP, InputError, Params, Result, read_all, solve
from experiments.solvers.peers import tabucol

SECONDS = {".xml": 30.0}  # 10 for the others
UNSOLVABLE_SECONDS = 0.2
WRONG = {"sat": "unsatisfiable", "unsat": "solved"}


def main(folder: Path, seed: int, with_tabucol: bool) -> int:
    with (folder / "answers.csv").open(newline="") as file:
        answers = list(csv.DictReader(file))
    results: dict[str, dict[str, Result]] = defaultdict(dict)
    graphs: list[tuple[CSP, Result]] = []
    wrong = 0
    for row in answers:
        path, answer = folder / row["file"], row["answer"]
        try:
            problems = read_all(path, int(row["colors"] or 3))
        except InputError as error:
            print(f"refused ({answer}): {str(error).removeprefix(str(folder))}")
            continue
        limit = SECONDS.get(path.suffix, 10.0) if answer == "sat" else UNSOLVABLE_SECONDS
        for problem in problems:
            result = solve(problem, seed=seed, time_limit=limit)
            wrong += result.status == WRONG.get(answer)
            kind = path.name if len(problems) > 1 else path.suffix
            results[f"{kind} ({answer})"][Path(problem.name).name] = result
            if path.suffix == ".col" and answer == "sat":
                graphs.append((problem, result))
    for kind, by_name in results.items():
        _summarise(kind, by_name)
    print(f"Wrong answers: {wrong}")
    if with_tabucol:
        _against_tabucol(graphs, seed)
    return int(wrong > 0)


def _summarise(kind: str, by_name: dict[str, Result]) -> None:
    times = {name: result.seconds for name, result in by_name.items() if result.solved}
    line = f"{kind}: solved {len(times)} of {len(by_name)}"
    if times:
        slowest = max(times, key=times.__getitem__)
        line += f", mean {mean(times.values()):.3f} s, slowest {slowest} {times[slowest]:.2f} s"
    if kind.endswith("(sat)") and len(times) < len(by_name):
        line += f"; missed {', '.join(name for name in by_name if name not in times)}"
    print(line, flush=True)


def _against_tabucol(graphs: list[tuple[CSP, Result]], seed: int) -> None:
    tabucol.check("files", {})
    pairs = [
        (ours, tabucol.run(graph, Params(), seed=seed, max_steps=None, time_limit=10)[0])
        for graph, ours in graphs
    ]
    every = [theirs["seconds"] / ours.seconds for ours, theirs in pairs]
    both = [
        ratio
        for ratio, (ours, theirs) in zip(every, pairs, strict=True)
        if ours.solved and theirs["solved"]
    ]
    print(
        f"TabuCol solved {sum(theirs['solved'] for _, theirs in pairs)} of {len(pairs)}. Geometric "
        f"mean of its time over ours: {geometric_mean(every):.1f} on all, a miss counting as 10 s; "
        f"{geometric_mean(both):.1f} on those that both solved. It was faster on "
        f"{sum(ratio < 1 for ratio in both)}."
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--tabucol", action="store_true", dest="with_tabucol")
    raise SystemExit(main(**vars(parser.parse_args())))
