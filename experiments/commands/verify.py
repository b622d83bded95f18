"""``verify``: solve a sample of the published runs again, and compare."""

import random
from pathlib import Path

from alife_csp.errors import InputError, whole_number
from experiments.execution import verification
from experiments.messages import count

_DIFFERENCES_SHOWN = 10


def main(folder: Path, runs: int, seed: int) -> int:
    whole_number("--runs", runs, 1, 10**9)
    strata = verification.repeatable_runs(folder)
    if not strata:
        raise InputError(f"there is nothing to verify: {folder} holds no run that can be repeated")
    sample = verification.sample(strata, runs, random.Random(seed))
    different = [found for run in sample if (found := verification.first_difference(run))]
    for difference in different[:_DIFFERENCES_SHOWN]:
        print(difference)
    if different:
        print(f"{len(different)} of {count(len(sample), 'run')} differ from those in {folder}.")
        return 1
    experiments = {run[0]["experiment"] for run in sample}
    print(f"Verified {count(len(sample), 'run')} of {count(len(experiments), 'experiment')}.")
    return 0
