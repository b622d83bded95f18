"""When this process imported each of the user's modules, and what its file said then.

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

from experiments.user_code.importing import Reads, Text, is_users

SINCE = time.time()  # of earlier imports there is no note


class Import(NamedTuple):
    time: float
    text: bytes


class _Finder:
    """Finds just what Python's PathFinder does, and leaves a note on a user's module."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path, target)
        file = spec.origin if spec and not Reads.is_active() else None
        if file and file.endswith(".py") and is_users(file):
            with suppress(OSError):  # the import will say
                vars(spec)["_past_import"] = Import(time.time(), Path(file).read_bytes())
        return spec


def take_notes() -> None:
    """From now on, note each import of a user's module."""
    with suppress(ValueError):  # a frozen program has no PathFinder
        sys.meta_path.insert(sys.meta_path.index(PathFinder), _Finder())


def of(module: ModuleType | None) -> Import | None:
    """The note of a module's last import or reload, if there is one."""
    return getattr(getattr(module, "__spec__", None), "_past_import", None)


def files() -> dict[str, str | None]:
    """The file of each module that this process has imported."""
    return {name: getattr(each, "__file__", None) for name, each in [*sys.modules.items()]}


def older_texts(texts: Mapping[str, Text]) -> dict[str, Text]:
    """Those of these modules that were edited after this process imported them, as they were."""
    imported = files()
    return {
        name: (path, noted.text)
        for name, (path, text) in texts.items()
        if imported.get(name) == path and (noted := of(sys.modules[name])) and noted.text != text
    }
