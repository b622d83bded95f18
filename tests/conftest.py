import gc
import math
import os
import shutil
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

from alife_csp import Params
from alife_csp.problem import Unsatisfiable

gc.set_threshold(100_000)  # as the commands do: numba and matplotlib make many objects
# For the workers of `pytest -n`, which inherit it. They have all the cores already.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# Seeded, and patient with the first example, which may have to wait for the compiler.
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")
# Hypothesis also draws constants from whichever of our modules are loaded, which would make its
# examples depend on the order of the tests.
if hasattr(providers, "_get_local_constants"):
    providers._get_local_constants = lambda: providers._local_constants


@pytest.fixture
def checkout(tmp_path):
    """A copy of the source, with its compiled code, that a test may edit."""
    for name in ("alife_csp", "experiments", "conf"):
        shutil.copytree(Path(__file__).parents[1] / name, tmp_path / "checkout" / name)
    return tmp_path / "checkout"


def _solutions_of_space(problem):
    """The answers that some values of the helpers complete; None if there are too many to try."""
    try:
        space, decoder = problem.build_space(Params(row_num=1, memory=5))
    except Unsatisfiable:
        return set()
    widths = [space.width(row) for row in range(len(space.cells))]
    if math.prod(widths) > 1500:
        return None
    space.clear()
    found = set()
    for cells in product(*map(range, widths)):
        for row, cell in enumerate(cells):
            if space.cells[row] != cell:
                space.place(row, cell)
        if space.solved():
            found.add(tuple(decoder.assignment(np.array(cells)).values()))
    return found


@pytest.fixture(scope="session")
def solutions_of_space():
    return _solutions_of_space
