"""Machine code on disk. The cache may be stale, damaged or unwritable, and the run goes on."""

import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import FunctionCache
from numba.core.dispatcher import Dispatcher

from alife_csp.sources import digest_of


def keep_on_disk(dispatcher: Any, modules: tuple[str, ...]) -> None:
    """The function's name must carry the `source_digest` of these modules."""
    with suppress(RuntimeError, OSError):  # no writable folder: each process compiles
        dispatcher._cache = _ForgivingCache(dispatcher.py_func)
        dispatcher._cache.places = _places(modules)


def is_at_hand(dispatcher: Any, *arguments: Any) -> bool:
    """Whether a call would find its machine code in memory or on disk."""
    signature = tuple(map(numba.typeof, arguments))
    with suppress(Exception):  # no cache, or a damaged one
        disk, codegen = dispatcher._cache, dispatcher.targetctx.codegen()
        if disk._index_key(signature, codegen) in disk._cache_file._load_index():
            return True
    return signature in dispatcher.overloads


def never_keep(is_meant: Callable[[str], bool]) -> None:
    """Ignore `cache=True` in these files. numba would miss an edit to what their code reads."""
    enable: Any = Dispatcher.enable_caching

    def enable_for_others(dispatcher: Any) -> None:
        if not is_meant(dispatcher.py_func.__code__.co_filename):
            enable(dispatcher)

    Dispatcher.enable_caching = enable_for_others  # type: ignore[method-assign, assignment]


class _ForgivingCache(FunctionCache):
    places: tuple[Path, ...]

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(sig, target_context)
        except Exception:  # unpickling a damaged file can raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(Exception):  # a full disk, or an index that could not be replaced
            # After an edit, what was compiled may be part old and part new.
            if digest_of(*self.places) == _first_digest(*self.places):
                super().save_overload(sig, data)


def source_digest(*modules: str) -> str:
    """Of every file of our package and of these modules' own, as this process first saw them."""
    return _first_digest(*_places(modules))


_first_digest = cache(digest_of)


def _places(modules: tuple[str, ...]) -> tuple[Path, ...]:
    tops = sorted({name.partition(".")[0] for name in (*modules, __name__)})
    files = (Path(file) for top in tops if (file := getattr(sys.modules[top], "__file__", None)))
    return tuple(file.parent if file.stem == "__init__" else file for file in files)
