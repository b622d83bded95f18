"""What a notebook or script has only in memory, packed for a fresh process."""

import functools
import hashlib
import io
import pickle
import sys
from collections.abc import Callable, Collection, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from types import CodeType
from typing import Any, Self

import cloudpickle

from alife_csp.errors import InputError
from experiments.messages import first_line, say
from experiments.user_code.importing import Importer, behaviours
from experiments.user_code.module_values import Name

Functions = dict[str, Callable[..., Any]]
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
    values: dict[Name, Any] = field(default_factory=dict)  # that the notebook has set on modules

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
