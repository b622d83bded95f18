"""What a notebook or script has only in memory, packed for a fresh process."""

import copy
import functools
import hashlib
import io
import sys
from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import ExitStack
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

import cloudpickle

from alife_csp.sources import last_saved
from experiments.own_code.importing import Importer

Globals = dict[tuple[str, str], Any]  # by module and name
_CACHED = type(functools.cache(print))


def holds(module: str, importer: Importer) -> bool:
    """Whether this process has a module that no other could import."""
    return module in sys.modules and not importer.locate(module.partition(".")[0])


def packed(functions: object, modules: Collection[str]) -> tuple[bytes, str]:
    """The functions with all that they read of these ``modules``, and a digest of that."""
    carried, outline = io.BytesIO(), io.BytesIO()
    with ExitStack() as stack:
        for name in {*modules} - {"__main__", *cloudpickle.list_registry_pickle_by_value()}:
            cloudpickle.register_pickle_by_value(module := sys.modules[name])
            stack.callback(cloudpickle.unregister_pickle_by_value, module)
        _Packer(carried).dump(functions)
        _Outliner(outline).dump(functions)
    return carried.getvalue(), hashlib.sha256(outline.getvalue()).hexdigest()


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


def plain_globals(modules: Mapping[str, ModuleType]) -> Globals:
    """A copy of their numbers and texts, and of their lists, tuples and dicts of those."""
    return {
        (home, name): copy.deepcopy(value)
        for home, module in modules.items()
        for name, value in vars(module).items()
        if not name.startswith("__") and _is_plain(value)
    }


def _is_plain(value: Any, depth: int = 8) -> bool:
    if type(value) in (list, tuple, dict):
        items = value.items() if type(value) is dict else value
        return depth > 0 and all(_is_plain(item, depth - 1) for item in items)
    return type(value) in (bool, int, float, str, type(None))


def set_here(fresh: Globals) -> Globals:
    """This process's values of those globals that a fresh import gives another value."""
    here = {
        (home, name): vars(sys.modules[home]).get(name, fresh[home, name]) for home, name in fresh
    }
    return {key: value for key, value in here.items() if repr(value) != repr(fresh[key])}


def imported_since(module: str, files: Iterable[str]) -> bool:
    """Whether these files were all saved before the module was imported, by its .pyc's time."""
    compiled = Path(vars(sys.modules[module]).get("__cached__") or "")
    return compiled.is_file() and last_saved(*map(Path, files)) <= compiled.stat().st_mtime
