"""Machine code on disk: it follows every edit, and damage to it costs only time."""

import errno
import importlib
import os
import subprocess
import sys

import pytest
from numba.core import caching

from alife_csp.compiled.jit import entry

DIGESTS = """
from alife_csp.compiled.caching import source_digest
from alife_csp.csp.space import network
from alife_csp.engine import loop
from alife_csp.queens import board
from pathlib import Path
import sys

def digests():
    source_digest.cache_clear()
    return [source_digest(loop.__name__, space.__name__) for space in (board, network)]

for name in sys.argv[1:]:
    before = digests()
    with Path("alife_csp", name).open("a") as file:
        file.write("\\nEDITED = True\\n")
    print(*(old != new for old, new in zip(before, digests())))
"""


def test_an_edit_in_any_folder_compiles_anew_just_the_loops_that_use_it(checkout):
    expected = {
        "engine/survival.py": "True True",
        "compiled/rng.py": "True True",
        "queens/sampling.py": "True False",
        "csp/space/records.py": "False True",
        "readers/dimacs.py": "False False",
    }
    env = {**os.environ, "PYTHONPATH": str(checkout)}
    command = [sys.executable, "-c", DIGESTS, *expected]
    done = subprocess.run(command, cwd=checkout, env=env, capture_output=True, text=True)
    assert done.stdout.splitlines() == list(expected.values()), done.stderr


@pytest.fixture
def double(tmp_path, monkeypatch):
    (tmp_path / "tiny.py").write_text("def double(x):\n    return 2 * x\n")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr("numba.config.CACHE_DIR", str(tmp_path))
    yield importlib.import_module("tiny").double
    del sys.modules["tiny"]


@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc"])
@pytest.mark.parametrize("kept", [0, 0.5])
def test_a_truncated_cache_file_is_compiled_again_and_replaced(double, tmp_path, pattern, kept):
    entry(double)(1)
    (file,) = tmp_path.rglob(pattern)
    os.truncate(file, int(kept * file.stat().st_size))
    assert entry(double)(4) == 8
    mended = entry(double)
    assert mended(5) == 10 and mended.stats.cache_hits.total() == 1


def test_a_full_disk_leaves_the_code_uncached(double, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(caching.IndexDataCacheFile, "_open_for_write", full)
    assert entry(double)(4) == 8
