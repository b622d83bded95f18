"""Machine code on disk: it follows every edit, and damage to it costs only time."""

import errno
import importlib
import os
import subprocess
import sys

import pytest
from numba.core import caching

from alife_csp.compiled.caching import source_digest
from alife_csp.compiled.jit import entry
from alife_csp.sources import digest_of

PACKAGE = {
    "__init__.py": "",
    "rule.py": "from alife_csp.compiled.jit import kernel\n@kernel\ndef rule(): return 1\n",
    "loop.py": "from alife_csp.compiled.jit import entry\nfrom .rule import rule\n"
    "@entry\ndef loop(): return rule()\n",
}


def test_an_edit_to_a_module_that_is_imported_in_any_way_is_compiled(tmp_path):
    def run(before=""):
        script = (
            f"from game.loop import loop\n{before}\nprint(loop(), loop.stats.cache_hits.total())"
        )
        done = subprocess.run([sys.executable, "-Bc", script], cwd=tmp_path, capture_output=True)
        return done.stdout.decode().strip()

    (tmp_path / "game").mkdir()
    for name, text in PACKAGE.items():
        (tmp_path / "game" / name).write_text(text)
    # What is compiled after an edit in mid-process is not kept.
    assert run("open('game/new.py', 'w')") == "1 0"
    (tmp_path / "game/new.py").unlink()
    assert [run(), run()] == ["1 0", "1 1"]
    (tmp_path / "game/rule.py").write_text(PACKAGE["rule.py"].replace("1", "2"))
    assert run() == "2 0"


def test_bounds_are_checked_on_request_though_the_cache_is_warm(tmp_path):
    (tmp_path / "peek.py").write_text(
        "import numpy as np\nfrom alife_csp.compiled.jit import entry\n"
        "print(entry(lambda numbers: numbers[2])(np.arange(5)[:2]))\n"
    )
    unchecked, checked = (
        subprocess.run(
            [sys.executable, "-B", "peek.py"], cwd=tmp_path, env=env, capture_output=True, text=True
        )
        for env in (os.environ | {"NUMBA_BOUNDSCHECK": switch} for switch in "01")
    )
    assert unchecked.stdout == "2\n" and "IndexError" in checked.stderr


def test_an_edit_in_any_folder_of_the_solver_changes_the_digest_that_names_machine_code(checkout):
    digests = [digest_of(checkout / "alife_csp")]
    for name in "engine/survival.py", "compiled/rng.py", "csp/space/network.py", "engine/new.py":
        with (checkout / "alife_csp" / name).open("a") as file:
            file.write("EDITED = True\n")
        digests.append(digest_of(checkout / "alife_csp"))
    assert len(set(digests)) == 5 and digests[0] == source_digest("alife_csp.engine.loop")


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
