"""The code that makes a run, and its key: a digest of what was seen to run, not of an analysis.

Our own code counts whole. A user's is imported and briefly called in a fresh process, and each file
of theirs that this opens counts. Their modules then travel as text, so an edit changes no run that
is already planned, and a worker needs no copy of them.
"""

import hashlib
import importlib.metadata
import inspect
import json
import pickle
import reprlib
import sys
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import alife_csp
from alife_csp.errors import InputError
from alife_csp.sources import IMPORTED, digest_of, last_saved
from experiments import solvers
from experiments.locations import LIBRARY
from experiments.messages import first_line, say
from experiments.own_code import notebook
from experiments.own_code.importing import Importer, Reads, Text, behaviours, file_digest, is_users
from experiments.own_code.processes import ProcessDied, Processes

Functions = dict[str, Callable[..., Any]]
Folders = tuple[str, ...]

_OURS = (LIBRARY[0], LIBRARY[1] / "solvers")  # the harness around them changes no run


@dataclass(frozen=True, eq=False)
class Code:
    """All that makes a run, but for its settings."""

    # Which of the user's code, and where it is sought. None of this is in the key.
    functions: tuple[str, ...] = ()  # such as lab.anneal
    behaviours: tuple[str, ...] = ()
    imports: tuple[str, ...] = ()
    folders: Folders = ()
    # What it was found to be.
    library: str = ""
    packages: dict[str, str | None] = field(default_factory=dict)
    modules: dict[str, Text] = field(default_factory=dict)
    data: dict[str, str] = field(default_factory=dict)  # the digest of each other file
    carried: bytes = b""  # from a notebook
    carried_digest: str = ""
    stays_here: str = ""  # why it cannot be carried
    is_as_imported: bool = False  # whether our code is still what the planning process imported
    token: str = field(default_factory=lambda: uuid.uuid4().hex)

    @property
    def is_own(self) -> bool:
        return bool(self.functions or self.behaviours)

    @cached_property
    def key(self) -> str:
        """The same in any folder. The letter keeps spreadsheets from reading a number."""
        data = sorted((Path(path).name, digest) for path, digest in self.data.items())
        parts = self.library, self.packages, self.module_digests(), data, self.carried_digest
        return "c" + hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()[:11]

    def module_digests(self) -> dict[str, str]:
        return {name: hashlib.sha256(text).hexdigest() for name, (_, text) in self.modules.items()}

    @contextmanager
    def loaded(self) -> Iterator[None]:
        """Within this, `function` answers, and the behaviours are registered."""
        with ExitStack() as stack:
            if self.is_own:
                if self.token not in _states:
                    _states[self.token] = _State(self)
                stack.enter_context(_states[self.token].active(self))
            yield

    def function(self, target: str) -> Callable[..., Any]:
        return _states[self.token].functions[target]

    def also_read(self) -> dict[str, str]:
        """The files that runs in this process have read, and that the key does not cover."""
        read = _states[self.token].reads.files if self.is_own else {}
        for path in read.keys() & self.data.keys():
            if read.pop(path) != self.data[path]:
                raise InputError(f"{path} has changed since the command began; run it again")
        return read

    def check_library(self) -> None:
        versions = {name: package_version(name) for name in self.packages}
        if (digest_of(*_OURS), versions) != (self.library, self.packages):
            raise InputError(
                "a worker has other solver code than the command that planned this run; "
                "give both the same code, and run the command again"
            )


class _State:
    """One `Code` in one process."""

    def __init__(self, code: Code) -> None:
        self.importer = Importer(code.folders, code.modules, (*code.functions, *code.imports))
        self.reads, self.functions = Reads(), Functions()
        self.in_memory: Any = None  # in place of `Code.carried`
        self.is_ready = False

    @contextmanager
    def active(self, code: Code) -> Iterator[None]:
        with ExitStack() as stack:
            if not code.stays_here:
                stack.enter_context(self.reads.active())
            stack.enter_context(self.importer.active())
            if not self.is_ready:
                self._load(code)
            yield

    def _load(self, code: Code) -> None:
        for name in code.imports:
            self.importer.module(name)
        functions, extras, values = self.in_memory or _unpacked(code.carried)
        self.functions = {
            name: functions.get(name) or self.importer.function(name) for name in code.functions
        }
        for name, function in extras.items():
            alife_csp.behaviour(name)(function)
        for (home, name), value in values.items():
            setattr(self.importer.module(home), name, value)
        self.is_ready = True


_states: dict[str, _State] = {}


class _NotCarried(InputError):
    """A notebook's functions cannot go to another process."""


def _unpacked(carried: bytes) -> Any:
    try:
        return pickle.loads(carried) if carried else ({}, {}, {})
    except Exception as error:  # unpickling can raise anything
        raise _NotCarried(first_line(error)) from None


class Observer:
    """Looks at the user's code for one command, and never in the command's own process."""

    def __init__(self, is_alone: bool) -> None:
        self.processes = Processes(is_alone)
        self.signature, self.defined_by = cache(self._signature), cache(self._defined_by)
        self._found: dict[tuple[object, ...], Code] = {}

    def close(self) -> None:
        self.processes.close()
        for code in self._found.values():
            _states.pop(code.token, None)

    def _signature(self, target: str, folders: Folders) -> inspect.Signature:
        importer = Importer(folders)
        if notebook.holds(target.rpartition(".")[0], importer):
            return _plain(inspect.signature(importer.function(target)))
        return self._ask(_signature_of, Code((target,), folders=folders))

    def _defined_by(self, module: str, folders: Folders) -> list[str]:
        """The behaviours that importing a module defines."""
        if notebook.holds(module, Importer(folders)):
            return []
        return self._ask(_behaviours_of, Code(imports=(module,), folders=folders))

    def _ask(self, question: Callable[..., Any], code: Code, *more: object) -> Any:
        try:
            return self.processes.call(question, code, *more)
        except ProcessDied:
            names = ", ".join((*code.functions, *code.imports, *code.behaviours))
            raise InputError(f"Python crashed while it imported {names}") from None

    def code(self, wanted: Code, solver: str, rehearse: Callable[[Code], object]) -> Code:
        """Fill in what the wanted code is today. ``rehearse`` makes a brief call of it."""
        name = solver, wanted.functions, wanted.behaviours, wanted.imports, wanted.folders
        if name not in self._found:
            code = replace(wanted, **_our_part(None if solver in wanted.functions else solver))
            self._found[name] = self._with_own_part(code, rehearse) if code.is_own else code
        return self._found[name]

    def _with_own_part(self, code: Code, rehearse: Callable[[Code], object]) -> Code:
        importer = Importer(code.folders)
        homes = {name: name.rpartition(".")[0] for name in code.functions}
        held = {name: home for name, home in homes.items() if notebook.holds(home, importer)}
        functions = {name: importer.function(name) for name in held}
        extras = self._behaviours_in_memory(code, importer)
        named = [*held.values(), *(each.__module__ for each in extras.values()), *code.imports]
        modules = [home for home in named if notebook.holds(home, importer)]
        code = replace(code, imports=tuple(name for name in code.imports if name not in modules))
        try:
            found, fresh = self._observe(_with(code, (functions, extras, {}), modules), rehearse)
            if values := _values_to_carry(found, fresh):
                code = _with(code, (functions, extras, values), modules)
                found, _ = self._observe(code, rehearse)
            return found
        except _NotCarried as reason:
            # Nothing can tell what it reads, so no stored run is ever taken for one of its own.
            code = replace(code, stays_here=str(reason), carried_digest=code.token)
            _states[code.token] = _State(code)
            _states[code.token].in_memory = functions, extras, {}
            return code

    def _behaviours_in_memory(self, code: Code, importer: Importer) -> Functions:
        imported = {name for each in code.imports for name in self.defined_by(each, code.folders)}
        found = {name: behaviours()[name] for name in code.behaviours if name in behaviours()}
        for name in imported & found.keys():
            if notebook.holds(found[name].__module__, importer):
                say(f"The behaviour {name} of this Python replaces the one in `imports`.")
            else:
                del found[name]
        return found

    def _observe(self, code: Code, rehearse: Callable[[Code], object]) -> tuple[Code, Any]:
        imported = {name: getattr(each, "__file__", None) for name, each in [*sys.modules.items()]}
        try:
            return self.processes.call(_observed, code, rehearse, imported)
        except ProcessDied:  # the runs will die too, and say so
            return self._ask(_observed, code, id, imported)


def _our_part(solver: str | None) -> dict[str, Any]:
    packages = solvers.load(solver).packages if solver else ()
    helpers = list(filter(is_users, solvers.load(solver).imported if solver else ()))
    return {
        "library": digest_of(*_OURS),
        "packages": {name: package_version(name) for name in packages},
        "data": {path: file_digest(path) for path in helpers},
        "is_as_imported": last_saved(*_OURS, *map(Path, helpers)) < IMPORTED,
    }


def _with(code: Code, in_memory: tuple[Any, ...], modules: list[str]) -> Code:
    if not any(in_memory):
        return code
    try:
        carried, digest = notebook.packed(in_memory, modules)
    except Exception as error:  # each kind of object refuses in its own way
        raise _NotCarried(first_line(error)) from None
    return replace(code, carried=carried, carried_digest=digest, token=uuid.uuid4().hex)


def _values_to_carry(code: Code, fresh: notebook.Globals) -> notebook.Globals:
    """A global differs because the notebook set it, or because a file was edited since."""
    files, carried = [*code.data, *(path for path, _ in code.modules.values())], {}
    for (home, name), value in notebook.set_here(fresh).items():
        here, there = reprlib.repr(value), reprlib.repr(fresh[home, name])
        if notebook.imported_since(home, files):
            carried[home, name] = value
            say(f"The runs take {home}.{name} = {here} from this Python; its file gives {there}.")
        else:
            say(f"The runs take {home}.{name} = {there} from its file; this Python has {here}.")
    return carried


# These run in a fresh process.


def _observed(
    code: Code, rehearse: Callable[[Code], object], imported: dict[str, str | None]
) -> tuple[Code, notebook.Globals]:
    """The code with its files, and the globals of those modules that the caller has imported."""

    def plain_globals() -> notebook.Globals:
        same = [name for name, (path, _) in texts.items() if imported.get(name) == path]
        return notebook.plain_globals(
            {name: sys.modules[name] for name in {*same} & {*sys.modules}}
        )

    with code.loaded():
        state, began = _states[code.token], time.time()
        texts = state.importer.texts
        fresh = plain_globals()
        rehearse(code)
        fresh = plain_globals() | fresh
    listed = [name for each in state.functions.values() for name in _packages_of(each)]
    # What another program wrote for the call is no input of it.
    read = {path: each for path, each in state.reads.files.items() if _is_older(path, began)}
    packages = code.packages | {name: package_version(name) for name in listed}
    return replace(code, modules=dict(texts), data=code.data | read, packages=packages), fresh


def _packages_of(function: Callable[..., Any]) -> tuple[str, ...]:
    return tuple(getattr(inspect.unwrap(function), "__globals__", {}).get("PACKAGES", ()))


def _is_older(path: str, moment: float) -> bool:
    return Path(path).stat().st_mtime < moment - 0.02  # a file's clock ticks slowly


def _signature_of(code: Code) -> inspect.Signature:
    with code.loaded():
        return _plain(inspect.signature(code.function(*code.functions)))


def _behaviours_of(code: Code) -> list[str]:
    with _State(code).active(code):
        return list(behaviours())


def _plain(signature: inspect.Signature) -> inspect.Signature:
    """Without the user's own objects. A default that no column could show becomes ``...``."""

    def plain(argument: inspect.Parameter) -> inspect.Parameter:
        default = argument.default
        if isinstance(default, int | float | str | None):
            default = json.loads(json.dumps(default))
        elif default is not argument.empty:
            default = ...
        return argument.replace(default=default, annotation=argument.empty)

    return inspect.Signature(list(map(plain, signature.parameters.values())))


def package_version(name: str) -> str | None:
    try:
        return importlib.metadata.version(name)
    except importlib.metadata.PackageNotFoundError:
        return None
