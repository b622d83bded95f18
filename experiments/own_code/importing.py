"""Importing the user's modules from their folders, or on a worker from the text that was sent.

The folders are not put on sys.path, where a file such as random.py would hide Python's own.
"""

import importlib
import importlib.util
import pkgutil
import sys
from collections.abc import Callable, Mapping, Sequence
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import CodeType
from typing import Any, NamedTuple

from experiments.own_code.whose import is_installed, is_ours


class Source(NamedTuple):
    path: str
    text: bytes | None  # None for a folder without __init__.py, or a file that is gone

    @classmethod
    def read(cls, path: str) -> "Source":
        try:
            return cls(path, Path(path).read_bytes())
        except OSError:
            return cls(path, None)


Sources = Mapping[str, Source]


class _Importer:
    """A finder for sys.meta_path, which remembers the text of each module that it loaded."""

    def __init__(self) -> None:
        self.folders: list[str] = []
        self.loaded: dict[str, Source] = {}
        self.loads = 0  # changes whenever the user's code may have
        self._sent: Sources = {}

    def look_in(self, folders: list[str]) -> None:
        importlib.invalidate_caches()
        self.loads += 1
        self.folders, self._sent = folders, {}
        # A notebook may have imported a module before we were asked to.
        tops = {module.name for module in pkgutil.iter_modules(folders) if self._find(module.name)}
        for name, module in list(sys.modules.items()):
            if name.partition(".")[0] in tops and name not in self.loaded:
                path = getattr(module, "__file__", None) or ""
                if path.endswith(".py") and not is_installed(path):
                    self.loaded[name] = Source.read(path)
        if any(self._is_stale(name, source) for name, source in self.loaded.items()):
            self._forget()
        self._install()

    def adopt(self, sent: Sources, folders: Sequence[str]) -> None:
        """On a worker: import from these texts, whatever its own disk holds."""
        if sent != self._sent:
            self._forget()
        self._sent, self.folders = sent, list(folders)
        self._install()

    def find_spec(self, name: str, path: Sequence[str] | None, target: Any = None) -> Any:
        if (source := self._sent.get(name)) is None:
            is_users = path is None or name.partition(".")[0] in self.loaded
            if not (spec := is_users and self._find(name, path)):
                return None
            if spec.origin and not spec.origin.endswith(".py"):
                return spec
            source = Source.read(_place(spec))
        loader = _Loader(name, source, self.loaded)
        return importlib.util.spec_from_file_location(name, source.path, loader=loader)

    def _find(self, name: str, path: Sequence[str] | None = None) -> ModuleSpec | None:
        if path is not None:
            return PathFinder.find_spec(name, path)
        if is_ours(name) or name in sys.stdlib_module_names or name == "__main__":
            return None
        spec = PathFinder.find_spec(name, self.folders)
        # As in Python, a folder without __init__.py gives way to any module of its name.
        return None if spec and not spec.origin and _is_elsewhere(name) else spec

    def _is_stale(self, name: str, source: Source) -> bool:
        if "." in name:
            return Source.read(source.path) != source
        return Source.read(_place(self._find(name) or PathFinder.find_spec(name))) != source

    def _forget(self) -> None:
        """All of them, since any may hold a name from the one that changed."""
        for name in self.loaded:
            sys.modules.pop(name, None)
        for name, function in list(behaviours_now().items()):
            if function.__module__ in self.loaded:
                del behaviours_now()[name]
        self.loaded.clear()

    def _install(self) -> None:
        if self not in sys.meta_path:
            sys.meta_path.insert(0, self)


class _Loader(SourceFileLoader):
    """It keeps no .pyc, which would hide an edit made within the same second."""

    def __init__(self, name: str, source: Source, loaded: dict[str, Source]) -> None:
        super().__init__(name, source.path)
        self._source, self._loaded = source, loaded

    def get_code(self, name: str) -> CodeType:
        self._loaded[name] = self._source
        return self.source_to_code(self._source.text or b"", self.path)


def behaviours_now() -> dict[str, Callable[..., Any]]:
    """The registry of users' behaviours. Importing it loads numba, and until then it is empty."""
    return getattr(sys.modules.get("alife_csp.engine.custom"), "REGISTERED", {})


def _place(spec: ModuleSpec | None) -> str:
    if spec is None:
        return ""
    folders = list(spec.submodule_search_locations or [""])
    return spec.origin or str(Path(folders[0], "__init__.py"))


def _is_elsewhere(name: str) -> bool:
    spec = PathFinder.find_spec(name)
    return bool(spec and spec.origin)


importer = _Importer()
