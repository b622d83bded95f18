"""A parameter is declared once: its check, its documentation and the engine's copy follow."""

import subprocess
import sys
from dataclasses import dataclass
from typing import Literal

import pytest

from alife_csp import InputError, Params
from alife_csp.declarations import declarations, parameter


@dataclass(frozen=True, kw_only=True)
class Extended(Params):
    gain: int = parameter(2, "The energy regained on a free cell.", between=(0, 9))
    share: float = 0.5
    who: Literal["all", "rich"] = "all"


def test_a_new_field_is_checked_by_its_type_and_range():
    made = Extended(gain=3.0, share=1, who="rich")
    assert [repr(value) for value in (made.gain, made.share, made.who)] == ["3", "1.0", "'rich'"]
    for change, message in [
        ({"gain": 10}, "gain must be at most 9, not 10"),
        ({"gain": True}, "gain must be a whole number"),
        ({"share": "half"}, "share must be a number"),
        ({"who": "poor"}, "who must be one of all, rich, not 'poor'"),
    ]:
        with pytest.raises(InputError, match=message):
            Extended(**change)


def test_a_field_of_another_type_asks_for_a_check():
    @dataclass(frozen=True, kw_only=True)
    class Named(Params):
        title: str = "mine"

    with pytest.raises(TypeError, match=r"declare title with parameter\(\.\.\., check=\.\.\.\)"):
        Named()


def test_the_docstring_gives_each_fields_default_meaning_and_range():
    text = " ".join(Params.__doc__.split())
    assert "row_num : int, default 3 The paper's RowNum: how many" in text
    assert "each row. From 1 to 100. run_num" in text
    assert "ties : {'random', 'leftmost'}, default 'random' Which" in text
    for each in declarations(Params):
        assert each.meaning and each.meaning in text
        assert (each.between is not None) == (each.scalar_type in (int, float))


@pytest.mark.slow
def test_one_new_line_in_params_reaches_the_engine_and_the_experiments(checkout, monkeypatch):
    def insert(name, before, line):
        file = checkout / "alife_csp" / name
        file.write_text(file.read_text("utf-8").replace(before, f"{line}\n{before}"), "utf-8")

    insert("params.py", "    run_num: int", '    gift: int = parameter(0, "", between=(0, 99))')
    insert("engine/birth.py", "    world.coop_keys[agent] = ", "    print('gift', params.gift)")
    monkeypatch.setenv("NUMBA_DISABLE_JIT", "1")
    command = "-m experiments run exp=table3 problem.n=4 repeats=1 agents.gift=7 n_jobs=1"
    done = subprocess.run([sys.executable, *command.split()], cwd=checkout, capture_output=True)
    assert done.returncode == 0 and b"gift 7" in done.stdout
