"""Pickling the functions and values that a notebook or script has only in memory."""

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
from experiments.user_code.importing import Importer, Registered, registry
from experiments.user_code.module_values import Name

Functions = dict[str, Callable[..., Any]]
_CACHED = type(functools.cache(print))


class NotPicklable(InputError):
    """A notebook's functions or values cannot be sent to another process."""


def is_only_in_memory(module: str, importer: Importer) -> bool:
    """Whether this process has a module, such as ``__main__``, that no other could import."""
    return module in sys.modules and not importer.locate(module.partition(".")[0])


@dataclass(frozen=True)
class InMemory:
    """The user code that a fresh process cannot import, and so must be sent."""

    functions: Functions = field(default_factory=dict)
    registered: dict[Registered, Any] = field(default_factory=dict)
    values: dict[Name, Any] = field(default_factory=dict)  # that the notebook has set on modules

    @classmethod
    def of(
        cls,
        targets: Sequence[str],
        registered: Sequence[Registered],
        imported: Collection[Registered],
        importer: Importer,
    ) -> Self:
        """Collect those of these functions, behaviours and rules that a fresh process would lack.

        ``imported`` names the behaviours and rules that the experiment's `imports` define.
        """
        in_memory = (
            name for name in targets if is_only_in_memory(name.rpartition(".")[0], importer)
        )
        found = {key: registry()[key] for key in registered if key in registry()}
        for kind, name in found.keys() & imported:
            if is_only_in_memory(found[kind, name].function.__module__, importer):
                say(f"The {kind} {name} of this Python session replaces the one in `imports`.")
            else:
                del found[kind, name]
        return cls({name: importer.function(name) for name in in_memory}, found)

    def to_pickle(self, importer: Importer) -> tuple[bytes, str]:
        """Return a pickle that includes the globals that the functions read, and its digest."""
        if self == InMemory():
            return b"", ""
        module_names = {name.rpartition(".")[0] for name in self.functions}
        module_names |= {each.function.__module__ for each in self.registered.values()}
        pickled, for_digest = io.BytesIO(), io.BytesIO()
        already_by_value = {"__main__", *cloudpickle.list_registry_pickle_by_value()}
        with ExitStack() as stack:
            for module_name in module_names - already_by_value:
                if is_only_in_memory(module_name, importer):
                    cloudpickle.register_pickle_by_value(module := sys.modules[module_name])
                    stack.callback(cloudpickle.unregister_pickle_by_value, module)
            try:
                _Pickler(pickled).dump(self)
                _DigestPickler(for_digest).dump(self)
            except Exception as error:  # each kind of object raises its own error
                raise NotPicklable(first_line(error)) from None
        return pickled.getvalue(), hashlib.sha256(for_digest.getvalue()).hexdigest()

    @classmethod
    def from_pickle(cls, pickled: bytes) -> Self:
        try:
            return pickle.loads(pickled) if pickled else cls()
        except Exception as error:
            raise NotPicklable(first_line(error)) from None


class _Pickler(cloudpickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, _CACHED) and value.__module__ == "__main__":  # sent with no entries
            return _cached, (value.__wrapped__, value.cache_parameters())
        return super().reducer_override(value)


def _cached(function: Callable[..., Any], parameters: dict[str, Any]) -> Any:
    return functools.lru_cache(**parameters)(function)


class _DigestPickler(_Pickler):
    """Leaves out what changes when a notebook restarts, so that its runs keep their key."""

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, CodeType):
            without_location = value.replace(co_filename="", co_firstlineno=1, co_linetable=b"")
            return self.dispatch_table[CodeType](without_location)
        if type(value).__name__ == "CPUDispatcher":  # numba's has a random id
            return tuple, ([value.py_func, value.targetoptions],)
        return super().reducer_override(value)
