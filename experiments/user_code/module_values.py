"""The values that a notebook or script has set on a module it imported, as in ``lab.HEAT = 5``.

Runs import the module afresh, so such a value must be found and sent to the workers. It is found by
comparing the notebook's module with a fresh import. But the two also differ if a file was edited in
between, and then the file's value counts.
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
from experiments.user_code.importing import Source, is_user_file

Name = tuple[str, str]  # a module, and a global such as HEAT or an attribute such as Config.heat
_DEEPEST = 20  # containers within containers; below that, a value is hashed whole


class Summary(NamedTuple):
    digest: str  # equal for equal values, in any process
    shown: str


Summaries = dict[Name, Summary]
_UNDEFINED = Summary("", "nothing")


def summaries(sources: Mapping[str, Source], imported: Mapping[str, str | None]) -> Summaries:
    """Summarise the values in these modules, for those that the notebook has ``imported`` too."""
    return {name: _summary(value) for name, value in _values(sources, imported)}


def set_in_this_process(
    fresh: Summaries,
    sources: Mapping[str, Source],
    data: Sequence[str],
    import_afresh: Callable[[dict[str, Source]], Summaries],
) -> dict[Name, Any]:
    """Return the values that this process has set on modules, and print each difference.

    ``fresh`` summarises a fresh import of the modules in ``sources``, which read the files in
    ``data``. ``import_afresh`` gives such summaries for other sources of the same modules.
    """
    differing = {
        (module_name, name): value
        for (module_name, name), value in _values(sources, past_imports.files())
        if (module_name, name) in fresh
        or any(name.encode() in text for _, text in sources.values())
        if _summary(value).digest != fresh.get((module_name, name), _UNDEFINED).digest
    }
    older = past_imports.older_sources(sources)
    before_edits = import_afresh(older) if older and differing else fresh
    others = [
        *data,
        *(path for module_name, (path, _) in sources.items() if module_name not in older),
    ]
    found = {}
    for (module_name, name), value in differing.items():
        digest, in_file = fresh.get((module_name, name), _UNDEFINED)
        in_memory = reprlib.repr(value)
        is_edited = before_edits.get((module_name, name), _UNDEFINED).digest != digest
        if is_edited or _saved_after_import(module_name, others, name):
            say(
                f"The runs take {module_name}.{name} = {in_file} from its file; "
                f"this Python session has {in_memory}."
            )
        else:
            say(
                f"The runs take {module_name}.{name} = {in_memory} from this Python session; "
                f"its file gives {in_file}."
            )
            found[module_name, name] = value
    return found


def _saved_after_import(module_name: str, files: Sequence[str], name: str) -> bool:
    """Whether any of the files was saved after this process imported the module."""
    module = sys.modules[module_name]
    saved = max((last_saved(file) for file in map(Path, files) if file.is_file()), default=0.0)
    if past := past_imports.last_import(module):
        return saved > past.time
    if saved > past_imports.SINCE:
        return True
    # The module was imported before recording began. That wrote its .pyc, unless it was up to date.
    if (pyc := Path(getattr(module, "__cached__", None) or "")).is_file():
        compiled = pyc.stat().st_mtime
        if saved <= compiled < past_imports.SINCE:
            return False
        if compiled < Path(module.__file__ or "").stat().st_mtime and not sys.dont_write_bytecode:
            return True
    raise InputError(
        f"{module_name}.{name} differs from the value in its file, and it is unclear whether you "
        f"set it or edited a file. Import experiments before {module_name}, or call "
        f"importlib.reload({module_name}) and then set the values that you want"
    )


def _values(
    sources: Mapping[str, Source], imported: Mapping[str, str | None]
) -> Iterator[tuple[Name, Any]]:
    """Yield each module's globals, its classes' public attributes and its functions' defaults."""
    for module_name, (path, _) in sources.items():
        if imported.get(module_name) != path or module_name not in sys.modules:
            continue
        for name, value in list(vars(sys.modules[module_name]).items()):
            if name.startswith("__") or isinstance(value, ModuleType):
                continue
            yield (module_name, name), value
            if _defined_as(value) != f"{module_name}.{name}":
                continue
            if isinstance(value, type):
                attributes = [each for each in vars(value) if not each.startswith("_")]
            else:
                attributes = ["__defaults__", "__kwdefaults__"] if inspect.isfunction(value) else []
            for attribute in attributes:
                yield (module_name, f"{name}.{attribute}"), getattr(value, attribute, None)


def _defined_as(value: Any) -> str | None:
    """The full name of a function or class that a `def` or `class` in some file has made."""
    if not callable(value) or isinstance(value, MethodType):
        return None
    # A notebook's wrapper may have copied the name of what it wraps, but not its globals.
    is_from_notebook = (
        isinstance(value, FunctionType) and value.__globals__.get("__name__") == "__main__"
    )
    module_name, name = getattr(value, "__module__", None), getattr(value, "__qualname__", None)
    if is_from_notebook or module_name == "__main__" or not isinstance(name, str) or "<" in name:
        return None
    return f"{module_name}.{name}"


def _summary(value: Any) -> Summary:
    import joblib

    return Summary(joblib.hash(repr(_contents(value, {}, _DEEPEST))), reprlib.repr(value))


def _contents(value: Any, seen: dict[int, Any], depth: int) -> Any:
    """Describe a value as nested lists of text, without addresses, which differ by process."""
    if isinstance(value, int | float | str | bytes | None):
        return repr(value)
    if name := _defined_as(value):
        return name
    if depth == 0 or (parts := _parts(value)) is None:
        return _hashed(value)
    if not isinstance(value, tuple | frozenset):  # Python may or may not share equal ones
        if id(value) in seen:
            return "seen before"
        seen[id(value)] = value
    if isinstance(value, set | frozenset):
        return sorted(repr(_contents(part, dict(seen), depth - 1)) for part in parts)
    return [type(value).__name__, *(_contents(part, seen, depth - 1) for part in parts)]


def _parts(value: Any) -> list[Any] | None:
    """Return the members of a container, a function or a user's object; None for a library's."""
    if isinstance(value, dict):
        return list(value.items())
    if isinstance(value, list | tuple | set | frozenset):
        return list(value)
    if isinstance(value, FunctionType):
        code, closure = value.__code__, inspect.getclosurevars(value).nonlocals
        constants = re.sub(r" at 0x[^>]*", "", repr(code.co_consts))
        return [value.__globals__.get("__name__"), code.co_code, code.co_names, constants, closure]
    file = getattr(sys.modules.get(type(value).__module__), "__file__", None)
    if isinstance(value, SimpleNamespace) or (file and is_user_file(file)):
        with suppress(Exception):
            return list(value.__reduce_ex__(2)[1:3])  # what pickle would make it from
    return None


def _hashed(value: Any) -> str:
    import joblib

    try:
        return joblib.hash(value)
    except Exception:  # a lock, a connection or an open file
        return type(value).__name__
