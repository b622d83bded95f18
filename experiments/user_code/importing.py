"""Importing a user's modules afresh, and recording which files their code reads.

The folders are not put on sys.path, where a file such as random.py would hide Python's own.
"""

import hashlib
import importlib
import importlib.util
import os
import re
import sys
import sysconfig
import traceback
import uuid
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

from alife_csp.errors import InputError, suggest
from experiments.locations import CONF, HARNESS, SOLVING
from experiments.messages import first_line

Source = tuple[str, bytes]  # a module's path and its source
Registered = tuple[str, str]  # "behaviour" or "rule", and its name

_SYSTEM = ("/proc", "/sys", "/etc", "/usr/share", "/usr/lib", sysconfig.get_path("stdlib"))
_NOT_USER_FOLDERS = tuple(f"{folder}{os.sep}" for folder in (*_SYSTEM, *SOLVING, CONF / "solver"))
_HARNESS = tuple(f"{place}{os.sep}" for place in HARNESS)
_CACHES = re.compile(r"\.nb[ic]$|\bfontlist-v[\d.]+\.json$")  # numba's and matplotlib's
_WRITING = os.O_WRONLY | os.O_CREAT | os.O_TRUNC  # not O_RDWR: np.memmap opens inputs with that


def is_target(name: str) -> bool:
    """Whether a name is a ``_target_`` such as ``lab.anneal``. No built-in name has a dot."""
    return "." in name


def is_user_file(path: str) -> bool:
    """Whether a file is neither the system's, an installed package's nor the project's code."""
    if path.endswith(".py") and f"{path}{os.sep}".startswith(_HARNESS):
        return False
    installed = (
        each for each in sys.path if str(each).endswith(("site-packages", "dist-packages"))
    )
    return not path.startswith((*_NOT_USER_FOLDERS, *(f"{each}{os.sep}" for each in installed)))


def registry() -> dict[Registered, Any]:
    """Return users' behaviours and rules, without importing their module, which loads numba.

    Until something else imports that module, nothing is registered.
    """
    return getattr(sys.modules.get("alife_csp.engine.custom"), "REGISTERED", {})


class Importer:
    """Imports one study's modules, which are in sys.modules only while it is `active`.

    So two studies may each have a lab.py. A module comes from ``sources``, or else from
    ``folders``, or else from where Python finds it. The packages in ``named`` count as user code
    even if they are installed.
    """

    def __init__(
        self,
        folders: Sequence[str],
        sources: Mapping[str, Source] | None = None,
        named: Collection[str] = (),
    ) -> None:
        importlib.invalidate_caches()
        self.folders, self.sources = list(folders), dict(sources or {})
        self.modules: dict[str, ModuleType] = {}
        self._named = {name.partition(".")[0] for name in named}
        self._registry: dict[Registered, Any] = {}
        self._loaded: set[str] = set()
        # A notebook may have imported an older lab.py, or that of another study.
        shadows = cache(self._in_folders)
        self._shadowed = [
            name
            for name, module in list(sys.modules.items())
            if shadows(name.partition(".")[0]) and is_user_file(_file_of(module.__spec__))
        ]

    @contextmanager
    def active(self) -> Iterator[None]:
        outer = {name: sys.modules.pop(name) for name in self._shadowed if name in sys.modules}
        outer_registry = dict(registry())
        sys.modules.update(self.modules)
        registry().update(self._registry)
        sys.meta_path.insert(0, self)
        try:
            yield
        finally:
            sys.meta_path.remove(self)
            self.modules = {name: sys.modules.pop(name) for name in self._loaded & {*sys.modules}}
            self._registry = dict(registry())
            registry().clear()
            registry().update(outer_registry)
            sys.modules.update(outer)

    def module(self, name: str) -> ModuleType:
        """Import a module, or raise an InputError that says in one line why that fails."""
        if not all(part.isidentifier() for part in name.split(".")):
            raise InputError(f"{name!r} is not the name of a module; for lab.py, write lab")
        try:
            return importlib.import_module(name)
        except SyntaxError as error:
            raise InputError(f"{error.filename}, line {error.lineno}: {error.msg}") from None
        except (Exception, SystemExit) as error:
            frames = traceback.extract_tb(error.__traceback__)
            frames[:] = [f for f in frames if f.name == "<module>" and is_user_file(f.filename)]
            reason = f"cannot import {name}: {type(error).__name__}: {first_line(error)}"
            if frames:
                reason = f"{frames[-1].filename}, line {frames[-1].lineno}: {reason}"
            elif isinstance(error, ModuleNotFoundError):
                places = "".join(f"in {folder} or " for folder in self.folders)
                reason = f"there is no module {name} {places}among the installed packages"
            raise InputError(reason) from None

    def function(self, target: str) -> Callable[..., Any]:
        """The function that a name such as ``lab.anneal`` stands for."""
        module_name, _, name = target.rpartition(".")
        module = self.module(module_name)
        if not callable(getattr(module, name, None)):
            known = [key for key, each in vars(module).items() if callable(each) and key[0] != "_"]
            raise InputError(
                f"module {module_name} has no function {name!r}. {suggest(name, known)}"
            )
        return getattr(module, name)

    def find_spec(self, name: str, path: Sequence[str] | None, target: Any = None) -> Any:
        """Find a module for Python's import system, and keep its source if it is user code."""
        if name not in self.sources:
            if not (spec := self.locate(name, path)):
                return None
            file, top = _file_of(spec), name.partition(".")[0]
            is_in_study = top in self.sources or os.path.dirname(file) in self.folders  # noqa: PTH120
            if not (is_user_file(file) or is_in_study or top in self._named):
                return spec
            if spec.origin and not file.endswith(".py"):  # a compiled extension
                Reads.record(file)
                self._loaded.add(name)
                return spec
            self.sources[name] = file, Path(file).read_bytes() if spec.origin else b""
        loader = _Loader(name, *self.sources[name], self._loaded)
        return importlib.util.spec_from_file_location(name, loader.path, loader=loader)

    def locate(self, name: str, path: Sequence[str] | None = None) -> ModuleSpec | None:
        if _is_reserved(name.partition(".")[0]):
            return None
        in_folders = None if path else self._in_folders(name)
        if in_folders and in_folders.origin:
            return in_folders
        others = (finder for finder in sys.meta_path if not isinstance(finder, Importer))
        elsewhere = next(filter(None, (finder.find_spec(name, path) for finder in others)), None)
        # As in Python, a folder without __init__.py gives way to any module of its name.
        return elsewhere if elsewhere and elsewhere.origin else in_folders or elsewhere

    def _in_folders(self, name: str) -> ModuleSpec | None:
        return None if _is_reserved(name) else PathFinder.find_spec(name, self.folders)


class _Loader(SourceFileLoader):
    """Loads a module from its source text. A .pyc could hide an edit made in the same second."""

    def __init__(self, name: str, path: str, text: bytes, loaded: set[str]) -> None:
        super().__init__(name, path)
        self._text, self._loaded = text, loaded

    def get_code(self, name: str) -> CodeType:
        self._loaded.add(name)
        if b"numba" in self._text and Reads.is_active():
            _disable_numba_cache()
        return self.source_to_code(self._text, self.path)


@cache
def _disable_numba_cache() -> None:
    from alife_csp.compiled.caching import never_keep

    never_keep(is_user_file)


def _is_reserved(name: str) -> bool:
    return name in ("alife_csp", "experiments", "__main__") or name in sys.stdlib_module_names


def _file_of(spec: ModuleSpec | None) -> str:
    """Return a module's file. For a folder without __init__.py, the path that one would have."""
    if spec and spec.origin:
        return spec.origin
    return str(Path(next(iter((spec and spec.submodule_search_locations) or [""])), "__init__.py"))


class Reads:
    """Records the user's files that are read while it is `active`, and their digests then.

    Python cannot remove an audit hook again, so only a fresh process may use this.
    """

    _active: "Reads | None" = None

    def __init__(self) -> None:
        self._digests: dict[str, str] = {}
        self._written: set[str] = set()

    @property
    def files(self) -> dict[str, str]:
        """The digest of each file read, except scratch files: those also written, or deleted."""
        kept = self._digests.keys() - self._written
        return {path: self._digests[path] for path in sorted(kept) if Path(path).is_file()}

    @contextmanager
    def active(self) -> Iterator[None]:
        _add_audit_hook()
        Reads._active = self
        try:
            yield
        finally:
            Reads._active = None

    @staticmethod
    def is_active() -> bool:
        return Reads._active is not None

    @staticmethod
    def record(file: str, is_written: bool = False) -> None:
        if (reads := Reads._active) is None or _CACHES.search(file):
            return
        with suppress(ValueError):
            file = importlib.util.source_from_cache(file)  # a .pyc stands for its source
        if not is_user_file(path := os.path.abspath(file)):  # noqa: PTH100 (resolves no links)
            return
        if is_written:
            reads._written.add(path)
        elif (digest := file_digest(path)) and reads._digests.setdefault(path, digest) != digest:
            reads._digests[path] = f"edited meanwhile, {uuid.uuid4().hex}"  # equal to no other


@cache
def _add_audit_hook() -> None:
    def on_event(event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open" and not isinstance(arguments[0], int):
            Reads.record(os.fsdecode(arguments[0]), bool(arguments[2] & _WRITING))

    sys.addaudithook(on_event)


def file_digest(path: str) -> str | None:
    """Return a file's SHA-256, or None unless it is a regular file that can be read."""
    reads, Reads._active = Reads._active, None  # or this read would be recorded too
    try:
        if not Path(path).is_file():
            return None
        with Path(path).open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except (OSError, ValueError):
        return None
    finally:
        Reads._active = reads
