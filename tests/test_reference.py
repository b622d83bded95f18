"""Everything in docs/reference.rst explains each argument and its result, and has an example."""

import inspect
import re
from pathlib import Path
from pkgutil import resolve_name

import pytest

validate = pytest.importorskip("numpydoc.validate").validate

# numpydoc's codes. Sections are known and in order (GL). Every argument is there, in order, with a
# type and a description (PR). So is the result (RT, YD). There is an example (EX).
CHECKS = {"GL06", "GL07", "GL08", "RT01", "RT03", "YD01", "EX01"}
CHECKS |= {"PR01", "PR02", "PR03", "PR04", "PR07", "PR10"}


def entries():
    """The full name of each function, class and method, and whether users call it."""
    text = (Path(__file__).parents[1] / "docs/reference.rst").read_text("utf-8")
    for kind, name, rest in re.findall(r"^\.\. (\w+):: ([\w.]+)(.*(?:\n   .*)*)", text, re.M):
        if kind.endswith("module"):
            module = name
        elif kind in ("autofunction", "autoclass", "autoexception"):
            yield f"{module}.{name}", kind != "autoexception" and not rest.startswith("()")
        if kind == "autoclass" and (members := re.search(r":members:([\w,\s]*)", rest)):
            cls = resolve_name(f"{module}.{name}")
            public = [each for each in vars(cls) if not each.startswith("_")]
            for member in re.findall(r"\w+", members[1]) or public:
                if inspect.isroutine(getattr(cls, member, None)):
                    yield f"{module}.{name}.{member}", True


ENTRIES = dict(entries())


def test_the_entries_are_found():
    assert ENTRIES.keys() >= {"alife_csp.CSP.add", "alife_csp.Group.load", "experiments.run"}


@pytest.mark.parametrize("name", ENTRIES)
def test_the_docstring_is_complete(name):
    checks = CHECKS if ENTRIES[name] else CHECKS - {"PR01"}
    assert [message for code, message in validate(name)["errors"] if code in checks] == []
