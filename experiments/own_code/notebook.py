"""What a notebook or script has only in memory, packed for a fresh process."""

import copy
import functools
import hashlib
import io
import pickle
import reprlib
import sys
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from types import CodeType
from typing import Any, Self

import cloudpickle

from alife_csp.errors import InputError
from alife_csp.sources import last_saved
from experiments.messages import first_line, say
from experiments.own_code.importing import Importer, Text, behaviours

Functions = dict[str, Callable[..., Any]]
Globals = dict[tuple[str, str], Any]  # by module and name
_CACHED = type(functools.cache(print))


class NotCarried(InputError):
    """A notebook's functions cannot go to another process."""


def holds(module: str, importer: Importer) -> bool:
    """Whether this process has a module that no other could import."""
    return module in sys.modules and not importer.locate(module.partition(".")[0])


@dataclass(frozen=True)
class InMemory:
    functions: Functions = field(default_factory=dict)
    behaviours: Functions = field(default_factory=dict)
    values: Globals = field(default_factory=dict)  # that the notebook has set on modules

    @classmethod
    def of(
        cls, targets: Sequence[str], names: Sequence[str], imported: Collection[str], by: Importer
    ) -> Self:
        """Those of these functions and behaviours that are here, and not ``imported`` anew."""
        held = (name for name in targets if holds(name.rpartition(".")[0], by))
        found = {name: behaviours()[name] for name in names if name in behaviours()}
        for name in found.keys() & imported:
            if holds(found[name].__module__, by):
                say(f"The behaviour {name} of this Python replaces the one in `imports`.")
            else:
                del found[name]
        return cls({name: by.function(name) for name in held}, found)

    def packed(self, by: Importer) -> tuple[bytes, str]:
        """With all that the functions read, and a digest of that."""
        if self == InMemory():
            return b"", ""
        homes = {name.rpartition(".")[0] for name in self.functions}
        homes |= {each.__module__ for each in self.behaviours.values()}
        carried, outline = io.BytesIO(), io.BytesIO()
        with ExitStack() as stack:
            for home in homes - {"__main__", *cloudpickle.list_registry_pickle_by_value()}:
                if holds(home, by):
                    cloudpickle.register_pickle_by_value(module := sys.modules[home])
                    stack.callback(cloudpickle.unregister_pickle_by_value, module)
            try:
                _Packer(carried).dump(self)
                _Outliner(outline).dump(self)
            except Exception as error:  # each kind of object refuses in its own way
                raise NotCarried(first_line(error)) from None
        return carried.getvalue(), hashlib.sha256(outline.getvalue()).hexdigest()

    @classmethod
    def unpacked(cls, carried: bytes) -> Self:
        try:
            return pickle.loads(carried) if carried else cls()
        except Exception as error:
            raise NotCarried(first_line(error)) from None


class _Packer(cloudpickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, _CACHED) and value.__module__ == "__main__":  # starts empty
            return _cached, (value.__wrapped__, value.cache_parameters())
        return super().reducer_override(value)


def _cached(function: Callable[..., Any], parameters: dict[str, Any]) -> Any:
    return functools.lru_cache(**parameters)(function)


class _Outliner(_Packer):
    """Leaves out what differs after a notebook is restarted, so that its runs are found again."""

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, CodeType):
            placeless = value.replace(co_filename="", co_firstlineno=1, co_linetable=b"")
            return self.dispatch_table[CodeType](placeless)
        if type(value).__name__ == "CPUDispatcher":  # numba's has a random id
            return tuple, ([value.py_func, value.targetoptions],)
        return super().reducer_override(value)


def plain_globals(texts: Mapping[str, Text], imported: Mapping[str, str | None]) -> Globals:
    """The numbers and texts, alone or in containers, of modules that the notebook has too."""
    return {
        (home, name): copy.deepcopy(value)
        for home, (path, _) in texts.items()
        if imported.get(home) == path and home in sys.modules
        for name, value in vars(sys.modules[home]).items()
        if not name.startswith("__") and _is_plain(value)
    }


def _is_plain(value: Any, depth: int = 8) -> bool:
    if type(value) in (list, tuple, dict):
        items = value.items() if type(value) is dict else value
        return depth > 0 and all(_is_plain(item, depth - 1) for item in items)
    return type(value) in (bool, int, float, str, type(None))


def values_to_carry(fresh: Globals, files: Sequence[str]) -> Globals:
    """The globals that the notebook has set, as in ``lab.HEAT = 5``.

    One also differs from a fresh import's if a file was edited since the notebook imported it. The
    time of the module's .pyc tells the two apart, and the user is told which it was.
    """
    carried = {}
    for (home, name), there in fresh.items():
        scope = vars(sys.modules[home])
        if repr(here := scope.get(name, there)) == repr(there):
            continue
        ours, its = reprlib.repr(here), reprlib.repr(there)
        compiled = Path(scope.get("__cached__") or "")
        if compiled.is_file() and last_saved(*map(Path, files)) < compiled.stat().st_mtime:
            carried[home, name] = here
            say(f"The runs take {home}.{name} = {ours} from this Python; its file gives {its}.")
        else:
            say(f"The runs take {home}.{name} = {its} from its file; this Python has {ours}.")
    return carried
