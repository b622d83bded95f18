"""Finding the code that a run depends on, by recording which files it opens.

All of the solver's files count. User code is imported and given a dry run in a fresh process, and
each of the user's files that is opened meanwhile counts too.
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
from experiments.user_code.importing import (
    Importer,
    Reads,
    Registered,
    Source,
    file_digest,
    is_user_file,
    registry,
)
from experiments.user_code.module_values import Name, Summaries
from experiments.user_code.notebook import InMemory, NotPicklable

DryRun = Callable[[Code], object]  # calls the code briefly: see `Point.dry_run`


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
        if notebook.is_only_in_memory(target.rpartition(".")[0], importer):
            return _picklable(inspect.signature(importer.function(target)))
        return self._call_or_refuse(_signature_of, Code((target,), folders=folders))

    def _defined_by(self, module: str, folders: Folders) -> list[Registered]:
        """Return the behaviours and rules that importing a module defines."""
        if notebook.is_only_in_memory(module, Importer(folders)):
            return []
        return self._call_or_refuse(_registered_by, Code(imports=(module,), folders=folders))

    def _call_or_refuse(self, function: Callable[..., Any], code: Code, *more: object) -> Any:
        try:
            return self._call(function, code, *more)
        except ChildProcessError:
            names = ", ".join((*code.functions, *code.imports, *code.names("behaviour", "rule")))
            raise InputError(f"Python crashed while it imported {names}") from None

    def code(self, wanted: Code, solver: str, dry_run: DryRun) -> Code:
        """Complete ``wanted`` with the current sources, digests and versions of what it uses."""
        name = solver, wanted.functions, wanted.registered, wanted.imports, wanted.folders
        if name not in self._found:
            code = _with_library(wanted, solver)
            self._found[name] = self._with_user_code(code, dry_run) if code.has_user_code else code
        return self._found[name]

    def _with_user_code(self, code: Code, dry_run: DryRun) -> Code:
        importer = Importer(code.folders)
        imported = {name for each in code.imports for name in self.defined_by(each, code.folders)}
        in_memory = InMemory.of(code.functions, code.registered, imported, importer)
        on_disk = (name for name in code.imports if not notebook.is_only_in_memory(name, importer))
        code = replace(code, imports=tuple(on_disk))
        try:
            found, fresh = self._trace(code, in_memory, dry_run)
            if values := self._values_set_on_modules(found, fresh, code, in_memory, dry_run):
                in_memory = replace(in_memory, values=values)
                found, _ = self._trace(code, in_memory, dry_run)
            return found
        except NotPicklable as reason:
            if not in_memory.values:  # trace only the functions in files, to find the set values
                in_files = (name for name in code.functions if name not in in_memory.functions)
                rest = replace(code, functions=tuple(in_files))
                found, fresh = self._trace(rest, InMemory(), None)
                values = self._values_set_on_modules(found, fresh, rest, InMemory(), None)
                in_memory = replace(in_memory, values=values)
            # It runs in this process, where its reads are not recorded. A random digest keeps any
            # stored run from being reused for it.
            code = replace(code, pickle_error=str(reason), pickled_digest=code.token)
            Loaded.ALL[code.token] = Loaded(code, in_memory)
            return code

    def _values_set_on_modules(
        self, found: Code, fresh: Summaries, code: Code, in_memory: InMemory, dry_run: DryRun | None
    ) -> dict[Name, Any]:
        def import_afresh(sources: dict[str, Source]) -> Summaries:
            with suppress(InputError):  # the older text may need a file that is gone
                return self._trace(replace(code, modules=sources), in_memory, dry_run)[1]
            return {}

        return module_values.set_in_this_process(
            fresh, found.modules, list(found.data), import_afresh
        )

    def _trace(
        self, code: Code, in_memory: InMemory, dry_run: DryRun | None
    ) -> tuple[Code, Summaries]:
        """Call `_traced` in a fresh process."""
        pickled, digest = in_memory.to_pickle(Importer(code.folders))
        code = replace(code, pickled=pickled, pickled_digest=digest, token=new_token())
        imported = past_imports.files()
        try:
            return self._call(_traced, code, imported, dry_run)
        except ChildProcessError:  # the real runs will crash too, and report it
            return self._call_or_refuse(_traced, code, imported, None)


def _with_library(code: Code, solver: str) -> Code:
    """Fill in the digest of our files, and the packages and files that our solver imports."""
    ours = None if solver in code.functions else solvers.load(solver)
    helpers = list(filter(is_user_file, ours.imported if ours else ()))
    return replace(
        code,
        library=digest_of(*SOLVING),
        packages={name: package_version(name) for name in (ours.packages if ours else ())},
        data={path: file_digest(path) for path in helpers},
        is_unedited=last_saved(*SOLVING, *map(Path, helpers)) < IMPORTED,
        token=new_token(),
    )


# The functions below are called in a fresh process.


def _traced(
    code: Code, imported: dict[str, str | None], dry_run: DryRun | None
) -> tuple[Code, Summaries]:
    """Load the code, give it a dry run, and return it with the files that it opened.

    Also return summaries of the globals of those modules that the caller has ``imported`` too.
    """
    loaded = Loaded.ALL[code.token] = Loaded(code)
    with loaded.active():
        began = time.time()
        sources = loaded.importer.sources
        fresh = module_values.summaries(sources, imported)
        at_first = set(sources)
        if dry_run:
            dry_run(code)
        later = {name: text for name, text in sources.items() if name not in at_first}
        fresh |= module_values.summaries(later, imported)
        # A study inside the package `experiments` is imported by Python and not by our importer,
        # so its modules are recorded here.
        for name, file in past_imports.files().items():
            if file and name.startswith("experiments."):
                Reads.record(file)
    scopes = (getattr(inspect.unwrap(f), "__globals__", {}) for f in loaded.functions.values())
    listed = {name: package_version(name) for each in scopes for name in each.get("PACKAGES", ())}
    code = replace(code, modules=dict(sources), packages=code.packages | listed)
    # A file that another program wrote during the dry run is not an input. The 0.02 s allow for
    # the coarse clock of file times.
    read = {at: was for at, was in code.also_read().items() if last_saved(Path(at)) < began - 0.02}
    return replace(code, data=code.data | read), fresh


def _signature_of(code: Code) -> inspect.Signature:
    with code.loaded():
        return _picklable(inspect.signature(code.function(*code.functions)))


def _registered_by(code: Code) -> list[Registered]:
    with Loaded(code).active():
        return list(registry())


def _picklable(signature: inspect.Signature) -> inspect.Signature:
    """Strip the user's objects from a signature, so that another process can unpickle it.

    A default that is not a number, a text or None becomes ``...``.
    """

    def plain(argument: inspect.Parameter) -> inspect.Parameter:
        default = argument.default
        if isinstance(default, int | float | str | None):
            default = json.loads(json.dumps(default))
        elif default is not argument.empty:
            default = ...
        return argument.replace(default=default, annotation=argument.empty)

    return inspect.Signature(list(map(plain, signature.parameters.values())))
