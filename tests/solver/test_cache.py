"""Machine code on disk: it follows every edit, and damage to it costs only time."""

import errno
import importlib
import os
import subprocess
import sys
from pathlib import Path

import pytest

from alife_csp import ALifeSystem, InputError, Queens, solve
from alife_csp.compiled.jit import entry
from alife_csp.engine import loop, survival
from alife_csp.queens.board import Board

PACKAGE = {
    "__init__.py": "",
    "rule.py": "from alife_csp.compiled.jit import kernel\n@kernel\ndef rule(): return 1\n",
    "loop.py": "from alife_csp.compiled.jit import entry\nfrom .rule import rule\n"
    "@entry\ndef loop(): return rule()\n",
}


@pytest.mark.slow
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


@pytest.mark.slow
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


DIGESTS = """
from alife_csp.compiled.cache_keys import source_digest, sources_of
{meanwhile}
for space in "alife_csp.queens.board", "alife_csp.csp.space.network":
    print(source_digest(sources_of("alife_csp.engine.loop", space)))
print(source_digest(sources_of("re")))
"""


def digests(checkout, meanwhile=""):
    """Those that name the loop for queens, the loop for a CSP, and a foreign package's code."""
    script = DIGESTS.format(meanwhile=meanwhile)
    done = subprocess.run([sys.executable, "-c", script], cwd=checkout, capture_output=True)
    return dict(zip(["queens", "csp", "foreign"], done.stdout.split(), strict=True))


def append(checkout, name, line):
    with (checkout / "alife_csp" / name).open("a") as file:
        file.write(f"{line}\n")


def changed_by(checkout, name):
    before = digests(checkout)
    append(checkout, name, "# edited")
    return {code for code, digest in digests(checkout).items() if digest != before[code]}


@pytest.mark.slow
def test_an_edit_leads_to_new_machine_code_only_where_it_bears(checkout):
    everything = {"queens", "csp", "foreign"}
    expected = {
        "engine/survival.py": everything,
        "params.py": everything,
        "a_new_file.txt": everything,
        "queens/sampling.py": {"queens", "foreign"},
        "csp/lowering/layout.py": {"csp", "foreign"},
        "readers/dimacs.py": {"foreign"},
    }
    assert {name: changed_by(checkout, name) for name in expected} == expected


@pytest.mark.slow
@pytest.mark.parametrize(
    "line",
    [
        "from alife_csp.readers.dimacs import LIMIT",
        "from ..readers import dimacs",
        "from alife_csp import deadline, readers",
        "from alife_csp import read",
        "import numpy, alife_csp.readers",
        'importlib.import_module("alife_csp.readers")',
    ],
)
def test_a_file_reader_counts_once_the_engine_may_import_it(checkout, line):
    append(checkout, "engine/survival.py", line)
    assert "queens" in changed_by(checkout, "readers/dimacs.py")


@pytest.mark.slow
def test_loaded_code_is_not_named_after_an_edit_that_came_later(checkout):
    edit = "open('alife_csp/queens/board.py', 'a').write('# edited')"
    assert digests(checkout) == digests(checkout, meanwhile=edit) != digests(checkout)


@pytest.fixture
def double(tmp_path, monkeypatch):
    (tmp_path / "tiny.py").write_text("def double(x):\n    return 2 * x\n")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr("numba.config.CACHE_DIR", str(tmp_path))
    yield importlib.import_module("tiny").double
    del sys.modules["tiny"]


def is_served(function, argument):
    """Whether a new process would get the right answer from the cache alone."""
    compiled = entry(function)
    answer = compiled(argument)
    assert answer == 2 * argument and type(answer) is type(argument)
    return compiled.stats.cache_hits.total() == 1


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[: len(data) // 2],
        lambda data: data.replace(b"\x7fELF", bytes(4)).replace(b"double", b"trebel"),
    ],
    ids=["empty", "cut short", "whole but changed"],
)
def test_a_damaged_cache_file_is_compiled_again_and_replaced(double, tmp_path, damage):
    assert not is_served(double, 1)
    (file,) = tmp_path.rglob("*.nb*")
    file.write_bytes(damage(file.read_bytes()))
    assert [is_served(double, 4), is_served(double, 5)] == [False, True]


def test_code_that_was_made_for_another_signature_is_never_run(double, tmp_path):
    assert [is_served(double, number) for number in (1, 1.5, 1, 1.5)] == [False, False, True, True]
    first, second = tmp_path.rglob("*.nb*")
    was_first = first.read_bytes()
    first.write_bytes(second.read_bytes())
    second.write_bytes(was_first)
    assert [is_served(double, number) for number in (1, 1.5, 1, 1.5)] == [False, False, True, True]


def test_another_version_of_numba_has_its_own_code(double, monkeypatch):
    assert not is_served(double, 1)
    with monkeypatch.context() as upgrade:
        upgrade.setattr("numba.__version__", "99.0")
        assert not is_served(double, 1)
    assert is_served(double, 1)


def test_a_full_disk_leaves_the_code_uncached_and_the_rest_as_it_was(double, tmp_path, monkeypatch):
    def fill_up(path, data, write=Path.write_bytes):
        write(path, data[:100])
        raise OSError(errno.ENOSPC, "No space left on device")

    assert not is_served(double, 1)
    files = set(tmp_path.rglob("*"))
    with monkeypatch.context() as full:
        full.setattr(Path, "write_bytes", fill_up)
        assert not is_served(double, 1.5)
    assert set(tmp_path.rglob("*")) == files
    assert [is_served(double, 1), is_served(double, 1.5)] == [True, False]


@pytest.mark.parametrize(
    ("owner", "name", "value", "said"),
    [
        (survival, "maybe_eat", lambda *_: None, "alife_csp.engine.survival.maybe_eat"),
        (survival, "maybe_eat", survival.go_to, "alife_csp.engine.survival.maybe_eat"),
        (survival, "NOBODY", -2, "alife_csp.engine.survival.NOBODY"),
        (loop, "move", lambda *_: None, "alife_csp.engine.loop.move"),
        (Board, "place", lambda *_: None, "Board.place"),
        (survival.maybe_eat, "__code__", survival.move.__code__, "maybe_eat.__code__"),
    ],
)
@pytest.mark.parametrize("workers", [1, 2])
def test_a_patch_to_the_engine_is_refused(monkeypatch, owner, name, value, said, workers):
    system = ALifeSystem(Queens(8), seed=0)
    assert system.solve().solved
    with monkeypatch.context() as patch:
        patch.setattr(owner, name, value)
        for attempt in system.solve, lambda: solve(Queens(8), workers=workers):
            with pytest.raises(InputError, match=f"^{said} was replaced .* make the change there"):
                attempt()
    assert system.solve().run_seq == 2


@pytest.mark.slow
def test_a_patch_is_never_compiled_into_the_cache_and_takes_effect_in_plain_python(tmp_path):
    def run(patch, **env):
        script = f"import game.loop as game\n{patch}\nprint(game.loop())"
        options = {"cwd": tmp_path, "env": os.environ | env, "capture_output": True, "text": True}
        done = subprocess.run([sys.executable, "-Bc", script], **options)
        return (done.stdout or done.stderr).splitlines()[-1]

    (tmp_path / "game").mkdir()
    for name, text in PACKAGE.items():
        (tmp_path / "game" / name).write_text(text)
    patch = "from alife_csp.compiled.jit import kernel\ngame.rule = kernel(lambda: 2)"
    assert "game.loop.rule was replaced" in run(patch)
    assert [run(patch, NUMBA_DISABLE_JIT="1"), run("")] == ["2", "1"]
