"""Finding out what a run's code is, by watching it and not by analysing it.

Our own code counts whole. A user's is imported and briefly called in a fresh process, and each file
of theirs that this opens counts.
"""

import inspect
import json
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from alife_csp.errors import InputError
from alife_csp.sources import IMPORTED, digest_of, last_saved
from experiments import solvers
from experiments.locations import SOLVING
from experiments.user_code import module_values, notebook, past_imports
from experiments.user_code.code import Code, Folders, Loaded, new_token, package_version
from experiments.user_code.importing import Importer, Reads, Text, behaviours, file_digest, is_users
from experiments.user_code.module_values import Name, Summaries
from experiments.user_code.notebook import InMemory, NotCarried

Rehearse = Callable[[Code], object]  # makes a brief call of the code


class DependencyTracker:
    """Finds the `Code` of each point, and caches it for the length of one command.

    ``call(function, *arguments)`` must call the function in a process that was started for this
    command, and raise ChildProcessError if that process dies. `execution.processes` provides it.
    """

    def __init__(self, call: Callable[..., Any]) -> None:
        self._call = call
        self.signature, self.defined_by = cache(self._signature), cache(self._defined_by)
        self._found: dict[tuple[object, ...], Code] = {}

    def close(self) -> None:
        """Unload any user code that was loaded into this process."""
        for code in self._found.values():
            Loaded.ALL.pop(code.token, None)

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
            return self._call(question, code, *more)
        except ChildProcessError:
            names = ", ".join((*code.functions, *code.imports, *code.behaviours))
            raise InputError(f"Python crashed while it imported {names}") from None

    def code(self, wanted: Code, solver: str, rehearse: Rehearse) -> Code:
        """Fill in what the wanted code is today."""
        name = solver, wanted.functions, wanted.behaviours, wanted.imports, wanted.folders
        if name not in self._found:
            code = _with_our_part(wanted, solver)
            self._found[name] = self._with_own_part(code, rehearse) if code.is_own else code
        return self._found[name]

    def _with_own_part(self, code: Code, rehearse: Rehearse) -> Code:
        importer = Importer(code.folders)
        imported = {name for each in code.imports for name in self.defined_by(each, code.folders)}
        in_memory = InMemory.of(code.functions, code.behaviours, imported, importer)
        on_disk = (name for name in code.imports if not notebook.holds(name, importer))
        code = replace(code, imports=tuple(on_disk))
        try:
            found, fresh = self._observe(code, in_memory, rehearse)
            if values := self._values_set_here(found, fresh, code, in_memory, rehearse):
                in_memory = replace(in_memory, values=values)
                found, _ = self._observe(code, in_memory, rehearse)
            return found
        except NotCarried as reason:
            if not in_memory.values:  # look for them in the modules alone
                in_files = (name for name in code.functions if name not in in_memory.functions)
                rest = replace(code, functions=tuple(in_files))
                found, fresh = self._observe(rest, InMemory(), None)
                values = self._values_set_here(found, fresh, rest, InMemory(), None)
                in_memory = replace(in_memory, values=values)
            # Nothing can tell what it reads, so no stored run is ever taken for one of its own.
            code = replace(code, stays_here=str(reason), carried_digest=code.token)
            Loaded.ALL[code.token] = Loaded(code, in_memory)
            return code

    def _values_set_here(
        self, found: Code, fresh: Summaries, code: Code, held: InMemory, rehearse: Rehearse | None
    ) -> dict[Name, Any]:
        def import_anew(texts: dict[str, Text]) -> Summaries:
            with suppress(InputError):  # the older text may need a file that is gone
                return self._observe(replace(code, modules=texts), held, rehearse)[1]
            return {}

        return module_values.set_here(fresh, found.modules, list(found.data), import_anew)

    def _observe(
        self, code: Code, in_memory: InMemory, rehearse: Rehearse | None
    ) -> tuple[Code, Summaries]:
        carried, digest = in_memory.packed(Importer(code.folders))
        code = replace(code, carried=carried, carried_digest=digest, token=new_token())
        imported = past_imports.files()
        try:
            return self._call(_observed, code, imported, rehearse)
        except ChildProcessError:  # the real runs will crash too, and report it
            return self._ask(_observed, code, imported, None)


def _with_our_part(code: Code, solver: str) -> Code:
    ours = None if solver in code.functions else solvers.load(solver)
    helpers = list(filter(is_users, ours.imported if ours else ()))
    return replace(
        code,
        library=digest_of(*SOLVING),
        packages={name: package_version(name) for name in (ours.packages if ours else ())},
        data={path: file_digest(path) for path in helpers},
        is_as_imported=last_saved(*SOLVING, *map(Path, helpers)) < IMPORTED,
        token=new_token(),
    )


# What follows is called in a fresh process.


def _observed(
    code: Code, imported: dict[str, str | None], rehearse: Rehearse | None
) -> tuple[Code, Summaries]:
    """The code with its files, and the globals of those modules that the caller has imported."""
    loaded = Loaded.ALL[code.token] = Loaded(code)
    with loaded.active():
        began = time.time()
        texts = loaded.importer.texts
        fresh = module_values.summaries(texts, imported)
        at_first = set(texts)
        if rehearse:
            rehearse(code)
        later = {name: text for name, text in texts.items() if name not in at_first}
        fresh |= module_values.summaries(later, imported)
        # A study inside the harness's own package is imported as that is, and only once.
        for name, file in past_imports.files().items():
            if file and name.startswith("experiments."):
                Reads.note(file)
    scopes = (getattr(inspect.unwrap(f), "__globals__", {}) for f in loaded.functions.values())
    listed = {name: package_version(name) for each in scopes for name in each.get("PACKAGES", ())}
    code = replace(code, modules=dict(texts), packages=code.packages | listed)
    # What another program has only now written is no input. A file's clock ticks slowly.
    read = {at: was for at, was in code.also_read().items() if last_saved(Path(at)) < began - 0.02}
    return replace(code, data=code.data | read), fresh


def _signature_of(code: Code) -> inspect.Signature:
    with code.loaded():
        return _plain(inspect.signature(code.function(*code.functions)))


def _behaviours_of(code: Code) -> list[str]:
    with Loaded(code).active():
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
