import gc
import shutil
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

gc.set_threshold(100_000)  # as the commands do: numba and matplotlib make many objects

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
