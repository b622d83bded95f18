"""The values that a notebook or script has set on a module it imported, as in ``lab.HEAT = 5``.

Runs import the module anew, so such a value must be found and sent along. It is found by comparing
the notebook's module with a fresh import. But the two also differ if a file was edited in between,
and then it is the file that counts.
"""

import inspect
import re
import reprlib
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from types import FunctionType, MethodType, ModuleType, SimpleNamespace
from typing import Any, NamedTuple

from alife_csp.errors import InputError
from alife_csp.sources import last_saved
from experiments.messages import say
from experiments.user_code import past_imports
from experiments.user_code.importing import Text, is_users

Name = tuple[str, str]  # a module, and a global such as HEAT or an attribute such as Config.heat
_DEEPEST = 20  # containers within containers; below that, a value is hashed whole


class Summary(NamedTuple):
    digest: str  # equal for equal values, in any process
    shown: str


Summaries = dict[Name, Summary]
_UNDEFINED = Summary("", "nothing")


def summaries(texts: Mapping[str, Text], imported: Mapping[str, str | None]) -> Summaries:
    """The values of those of these modules that the notebook has ``imported`` too."""
    return {name: _summary(value) for name, value in _values(texts, imported)}


def set_here(
    fresh: Summaries,
    texts: Mapping[str, Text],
    data: Sequence[str],
    import_anew: Callable[[dict[str, Text]], Summaries],
) -> dict[Name, Any]:
    """The values that this process has set. Each difference is told to the user.

    ``fresh`` is from a fresh import of the modules in ``texts``, which read the files in ``data``.
    ``import_anew`` gives the same for other texts of the modules.
    """
    differing = {
        (home, name): value
        for (home, name), value in _values(texts, past_imports.files())
        if (home, name) in fresh or any(name.encode() in text for _, text in texts.values())
        if _summary(value).digest != fresh.get((home, name), _UNDEFINED).digest
    }
    older = past_imports.older_texts(texts)
    before_edits = import_anew(older) if older and differing else fresh
    others = [*data, *(path for home, (path, _) in texts.items() if home not in older)]
    found = {}
    for (home, name), value in differing.items():
        digest, there = fresh.get((home, name), _UNDEFINED)
        here = reprlib.repr(value)
        is_edited = before_edits.get((home, name), _UNDEFINED).digest != digest
        if is_edited or _saved_after_import(home, others, name):
            say(f"The runs take {home}.{name} = {there} from its file; this Python has {here}.")
        else:
            say(f"The runs take {home}.{name} = {here} from this Python; its file gives {there}.")
            found[home, name] = value
    return found


def _saved_after_import(home: str, files: Sequence[str], name: str) -> bool:
    module = sys.modules[home]
    saved = max((last_saved(file) for file in map(Path, files) if file.is_file()), default=0.0)
    if noted := past_imports.of(module):
        return saved > noted.time
    if saved > past_imports.SINCE:
        return True
    # The module is older than our notes. Importing it wrote its .pyc, unless that was up to date.
    if (pyc := Path(getattr(module, "__cached__", None) or "")).is_file():
        compiled = pyc.stat().st_mtime
        if saved <= compiled < past_imports.SINCE:
            return False
        if compiled < Path(module.__file__ or "").stat().st_mtime and not sys.dont_write_bytecode:
            return True
    raise InputError(
        f"{home}.{name} differs from what its file gives, and nothing tells whether it was set or "
        f"a file was edited. Import experiments before {home}, or call importlib.reload({home}) "
        "and then set the values that you want"
    )


def _values(
    texts: Mapping[str, Text], imported: Mapping[str, str | None]
) -> Iterator[tuple[Name, Any]]:
    """Each global, each public attribute of a module's classes, and its functions' defaults."""
    for home, (path, _) in texts.items():
        if imported.get(home) != path or home not in sys.modules:
            continue
        for name, value in list(vars(sys.modules[home]).items()):
            if name.startswith("__") or isinstance(value, ModuleType):
                continue
            yield (home, name), value
            if _defined_as(value) != f"{home}.{name}":
                continue
            if isinstance(value, type):
                attributes = [each for each in vars(value) if not each.startswith("_")]
            else:
                attributes = ["__defaults__", "__kwdefaults__"] if inspect.isfunction(value) else []
            for attribute in attributes:
                yield (home, f"{name}.{attribute}"), getattr(value, attribute, None)


def _defined_as(value: Any) -> str | None:
    """The full name of a function or class that a `def` or `class` in some file has made."""
    if not callable(value) or isinstance(value, MethodType):
        return None
    # A notebook's wrapper may have copied the name of what it wraps, but not its globals.
    is_typed_in = (
        isinstance(value, FunctionType) and value.__globals__.get("__name__") == "__main__"
    )
    home, name = getattr(value, "__module__", None), getattr(value, "__qualname__", None)
    if is_typed_in or home == "__main__" or not isinstance(name, str) or "<" in name:
        return None
    return f"{home}.{name}"


def _summary(value: Any) -> Summary:
    import joblib

    return Summary(joblib.hash(repr(_contents(value, {}, _DEEPEST))), reprlib.repr(value))


def _contents(value: Any, seen: dict[int, Any], depth: int) -> Any:
    """What a value holds, as texts in lists, without what differs between processes."""
    if isinstance(value, int | float | str | bytes | None):
        return repr(value)
    if name := _defined_as(value):
        return name
    if depth == 0 or (parts := _parts(value)) is None:
        return _hashed(value)
    if not isinstance(value, tuple | frozenset):  # Python may share those or not
        if id(value) in seen:
            return "seen before"
        seen[id(value)] = value
    if isinstance(value, set | frozenset):
        return sorted(repr(_contents(part, dict(seen), depth - 1)) for part in parts)
    return [type(value).__name__, *(_contents(part, seen, depth - 1) for part in parts)]


def _parts(value: Any) -> list[Any] | None:
    """The members of a container, a function or an object of the user's. None for a library's."""
    if isinstance(value, dict):
        return list(value.items())
    if isinstance(value, list | tuple | set | frozenset):
        return list(value)
    if isinstance(value, FunctionType):
        code, closure = value.__code__, inspect.getclosurevars(value).nonlocals
        constants = re.sub(r" at 0x[^>]*", "", repr(code.co_consts))
        return [value.__globals__.get("__name__"), code.co_code, code.co_names, constants, closure]
    file = getattr(sys.modules.get(type(value).__module__), "__file__", None)
    if isinstance(value, SimpleNamespace) or (file and is_users(file)):
        with suppress(Exception):
            return list(value.__reduce_ex__(2)[1:3])  # what pickle would make it from
    return None


def _hashed(value: Any) -> str:
    import joblib

    try:
        return joblib.hash(value)
    except Exception:  # a lock, a connection or an open file
        return type(value).__name__
