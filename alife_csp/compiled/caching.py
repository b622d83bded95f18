"""Machine code on disk. The cache may be stale, damaged or unwritable, and the run goes on."""

import hashlib
import pickle
import sys
import uuid
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite
import numba
from numba.core.caching import FunctionCache
from numba.core.dispatcher import Dispatcher
from numba.core.serialize import dumps

from alife_csp.compiled.patches import check_unpatched
from alife_csp.sources import digest_of


def keep_on_disk(dispatcher: Any, modules: tuple[str, ...]) -> None:
    """The function's name must carry the `source_digest` of these modules."""
    with suppress(RuntimeError, OSError):  # no writable folder: each process compiles
        dispatcher._cache = _ForgivingCache(dispatcher.py_func, _places(modules))


def is_at_hand(dispatcher: Any, *arguments: Any) -> bool:
    """Whether a call would find its machine code in memory or on disk."""
    signature, disk = tuple(map(numba.typeof, arguments)), dispatcher._cache
    if signature in dispatcher.overloads:
        return True
    return isinstance(disk, _ForgivingCache) and disk.has(signature, dispatcher.targetctx)


def never_keep(is_meant: Callable[[str], bool]) -> None:
    """Ignore `cache=True` in these files. numba would miss an edit to what their code reads."""
    enable: Any = Dispatcher.enable_caching

    def enable_for_others(dispatcher: Any) -> None:
        if not is_meant(dispatcher.py_func.__code__.co_filename):
            enable(dispatcher)

    Dispatcher.enable_caching = enable_for_others  # type: ignore[method-assign, assignment]


class _ForgivingCache(FunctionCache):
    def __init__(self, function: Callable[..., Any], places: tuple[Path, ...]) -> None:
        super().__init__(function)
        self._places = places
        self._cache_file: Any = _Files(Path(self.cache_path), self._impl.filename_base)

    def has(self, signature: Any, context: Any) -> bool:
        return self._cache_file.load(self._index_key(signature, context.codegen())) is not None

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        check_unpatched()  # numba asks here before it compiles anything
        return super().load_overload(sig, target_context)

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(Exception):  # a full disk, or a signature that cannot be pickled
            check_unpatched()
            # After an edit, what was compiled may be part old and part new.
            if digest_of(*self._places) == _first_digest(*self._places):
                super().save_overload(sig, data)


class _Files:
    """A file for each of numba's keys (a signature and a processor). It holds that key too.

    numba's own way is an index that points to numbered files. A failed write, or two processes at
    once, can leave it pointing to the code of another signature, which crashes whoever runs it.
    """

    def __init__(self, folder: Path, function: str) -> None:
        self._folder, self._function = folder, function

    def _path(self, key: Any) -> Path:
        text = f"{key} {numba.__version__} {llvmlite.__version__}"
        return self._folder / f"{self._function}.{_checksum(text.encode())[:16]}.nbc"

    def load(self, key: Any) -> Any:
        """The machine code, or None unless it is whole and was made for this key."""
        with suppress(Exception):  # there is no file, or it names a class that is gone
            checksum, _, pickled = self._path(key).read_bytes().partition(b"\n")
            if checksum.decode() == _checksum(pickled):
                its_key, code = pickle.loads(pickled)
                return code if its_key == key else None
        return None

    def save(self, key: Any, code: Any) -> None:
        pickled, draft = dumps((key, code)), self._folder / f"{uuid.uuid4().hex}.tmp"
        try:
            draft.write_bytes(_checksum(pickled).encode() + b"\n" + pickled)
            draft.replace(self._path(key))
        finally:
            draft.unlink(missing_ok=True)

    def flush(self) -> None:
        for path in self._folder.glob(f"{self._function}.*.nbc"):
            path.unlink(missing_ok=True)


def _checksum(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def source_digest(*modules: str) -> str:
    """Of every file of our package and of these modules' own, as this process first saw them."""
    return _first_digest(*_places(modules))


_first_digest = cache(digest_of)


def _places(modules: tuple[str, ...]) -> tuple[Path, ...]:
    tops = sorted({name.partition(".")[0] for name in (*modules, __name__)})
    files = (Path(file) for top in tops if (file := getattr(sys.modules[top], "__file__", None)))
    return tuple(file.parent if file.stem == "__init__" else file for file in files)
