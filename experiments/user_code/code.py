"""The code that makes a run: its key in the store, and loading it into a process.

A user's modules are sent to the workers as source text. So an edit changes no run that is already
planned, and a worker needs no copy of the files.
"""

import hashlib
import importlib.metadata
import inspect
import json
import re
import sys
import uuid
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass, field
from functools import cached_property, reduce
from pathlib import Path
from types import FunctionType
from typing import Any, ClassVar

from alife_csp.compiled import patches
from alife_csp.errors import InputError
from alife_csp.sources import digest_of
from experiments.locations import SOLVING
from experiments.user_code.importing import (
    Importer,
    Reads,
    Registered,
    Source,
    is_user_file,
    registry,
)
from experiments.user_code.notebook import Functions, InMemory

Folders = tuple[str, ...]


def new_token() -> str:
    return uuid.uuid4().hex


@dataclass(frozen=True, eq=False)
class Code:
    """Everything that decides a run apart from its settings: our files, user code and packages."""

    # Which user code is needed, and where to look for it. None of this is in the key.
    functions: tuple[str, ...] = ()  # such as lab.anneal
    registered: tuple[Registered, ...] = ()  # behaviours and rules
    imports: tuple[str, ...] = ()
    folders: Folders = ()
    # What `DependencyTracker` finds out about it.
    library: str = ""  # the digest of alife_csp/ and experiments/solvers/
    packages: dict[str, str | None] = field(default_factory=dict)  # the version of each
    modules: dict[str, Source] = field(default_factory=dict)  # the user's
    data: dict[str, str | None] = field(default_factory=dict)  # the digest of each other file
    pickled: bytes = b""  # the functions and values that exist only in a notebook's memory
    pickled_digest: str = ""
    pickle_error: str = ""  # why they cannot be pickled, and so cannot go to another process
    is_unedited: bool = False  # no file of ours was saved since the command imported it
    token: str = field(default_factory=new_token)  # a process loads each code once

    @property
    def has_user_code(self) -> bool:
        return bool(self.functions or self.registered)

    def names(self, *kinds: str) -> list[str]:
        """The names of its behaviours and rules, of these kinds."""
        return [name for kind, name in self.registered if kind in kinds]

    @cached_property
    def key(self) -> str:
        """The column `code`, which does not depend on the folder that the files are in.

        Its first letter keeps a spreadsheet from reading it as a number.
        """
        # In the order of their paths, which tells apart two files of one name.
        data = [(Path(path).name, digest) for path, digest in sorted(self.data.items())]
        parts = self.library, self.packages, self.module_digests(), data, self.pickled_digest
        return "c" + hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()[:11]

    def module_digests(self) -> dict[str, str]:
        return {name: hashlib.sha256(text).hexdigest() for name, (_, text) in self.modules.items()}

    def loaded(self) -> AbstractContextManager[None]:
        """Return a context in which `function` works and behaviours and rules are registered."""
        if not self.has_user_code:
            return nullcontext()
        if self.token not in Loaded.ALL:
            Loaded.ALL[self.token] = Loaded(self)
        return Loaded.ALL[self.token].active()

    def function(self, target: str) -> Callable[..., Any]:
        return Loaded.ALL[self.token].functions[target]

    def also_read(self) -> dict[str, str]:
        """Return the digest of each file that the code has read here and the key does not cover."""
        read = Loaded.ALL[self.token].reads.files if self.has_user_code else {}
        for path, _ in self.modules.values():
            read.pop(path, None)
        for path in read.keys() & self.data.keys():
            if read.pop(path) != self.data[path]:
                raise InputError(f"{path} has changed since the command began; run it again")
        return read

    def check_library(self) -> None:
        """Raise InputError if this process has other solver files or packages than the planner."""
        versions = {name: package_version(name) for name in self.packages}
        if (digest_of(*SOLVING), versions) != (self.library, self.packages):
            raise InputError(
                "a worker has other solver code than the command that planned this run; "
                "give both the same code, and run the command again"
            )


class Loaded:
    """The user code of one `Code`, imported into this process on first use."""

    ALL: ClassVar[dict[str, "Loaded"]] = {}  # by token

    def __init__(self, code: Code, in_memory: InMemory | None = None) -> None:
        self.importer = Importer(code.folders, code.modules, (*code.functions, *code.imports))
        self.reads, self.functions = Reads(), Functions()
        self._code, self._in_memory, self._is_ready = code, in_memory, False

    @contextmanager
    def active(self) -> Iterator[None]:
        with (
            nullcontext() if self._code.pickle_error else self.reads.active(),
            self.importer.active(),
        ):
            if not self._is_ready:
                self._load()
            yield

    def _load(self) -> None:
        for name in self._code.imports:
            self.importer.module(name)
        in_memory = self._in_memory or InMemory.from_pickle(self._code.pickled)
        for (module_name, name), value in in_memory.values.items():
            *owners, attribute = name.split(".")
            setattr(reduce(getattr, owners, self.importer.module(module_name)), attribute, value)
        for name in self._code.functions:
            self.functions[name] = in_memory.functions.get(name) or self.importer.function(name)
        registry().update(in_memory.registered)  # each has imported the registry's module
        refuse_patches()
        self._is_ready = True


def refuse_patches() -> None:
    """Raise InputError if a program has replaced part of the solver in this process.

    Other processes would not have the patch, and the store would file the patched runs under the
    key of the unpatched solver.
    """
    patches.check_unpatched()
    for module_name, module in [*sys.modules.items()]:
        if module_name.partition(".")[0] != "alife_csp":
            continue
        classes = (each for each in vars(module).values() if isinstance(each, type))
        owners: list[Any] = [module, *(each for each in classes if each.__module__ == module_name)]
        for owner in owners:
            for name, value in vars(owner).items():
                # A name that the module's source lacks is an addition, and replaces nothing.
                if _is_user_function(value) and re.search(
                    rf"\b{name}\b", inspect.getsource(module)
                ):
                    raise patches.refusal(f"{owner.__name__}.{name}")


def _is_user_function(value: object) -> bool:
    function = value.fget if isinstance(value, property) else getattr(value, "__func__", value)
    if not isinstance(function, FunctionType):
        return False
    module_name, file = (
        function.__globals__.get("__name__", ""),
        function.__globals__.get("__file__"),
    )
    is_library = module_name.partition(".")[0] in ("numpy", "numba", "llvmlite")  # even in a clone
    return module_name == "__main__" or bool(file and is_user_file(file) and not is_library)


def package_version(name: str) -> str | None:
    try:
        return importlib.metadata.version(name)
    except importlib.metadata.PackageNotFoundError:
        return None
