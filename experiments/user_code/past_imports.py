"""Recording when this process imported each of the user's modules, and its source at that time.

Python keeps neither. The time of a .pyc will not do, since any other Python may write it again.
"""

import sys
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

from experiments.user_code.importing import Reads, Source, is_user_file

SINCE = time.time()  # earlier imports are not recorded


class Import(NamedTuple):
    time: float
    text: bytes


class _Finder:
    """Finds what Python's PathFinder does, and attaches an `Import` to each user module's spec."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path, target)
        file = spec.origin if spec and not Reads.is_active() else None
        if file and file.endswith(".py") and is_user_file(file):
            with suppress(OSError):  # the import itself will report it
                vars(spec)["_past_import"] = Import(time.time(), Path(file).read_bytes())
        return spec


def start_recording() -> None:
    """Record each later import of a user's module."""
    with suppress(ValueError):  # a frozen program has no PathFinder
        sys.meta_path.insert(sys.meta_path.index(PathFinder), _Finder())


def last_import(module: ModuleType | None) -> Import | None:
    """Return the record of a module's last import or reload, if there is one."""
    return getattr(getattr(module, "__spec__", None), "_past_import", None)


def files() -> dict[str, str | None]:
    """The file of each module that this process has imported."""
    return {name: getattr(each, "__file__", None) for name, each in [*sys.modules.items()]}


def older_sources(sources: Mapping[str, Source]) -> dict[str, Source]:
    """Return the imported source of each of these modules that has been edited since."""
    imported = files()
    return {
        name: (path, past.text)
        for name, (path, text) in sources.items()
        if imported.get(name) == path
        and (past := last_import(sys.modules[name]))
        and past.text != text
    }
