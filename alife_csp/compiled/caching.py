"""The cache of machine code on disk. If it is damaged or unwritable, we compile and go on."""

import hashlib
import pickle
import uuid
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import llvmlite
import numba
from numba.core.caching import FunctionCache
from numba.core.dispatcher import Dispatcher
from numba.core.serialize import dumps

from alife_csp.compiled.cache_keys import are_unchanged
from alife_csp.compiled.patches import check_unpatched


def keep_on_disk(dispatcher: Any, sources: tuple[Path, ...]) -> None:
    """Cache a compiled function. Its name must carry the `source_digest` of these sources."""
    with suppress(RuntimeError, OSError):  # no writable folder: each process compiles
        dispatcher._cache = _CheckedCache(dispatcher.py_func, sources)


def is_cached(dispatcher: Any, *arguments: Any) -> bool:
    """Whether a call would find its machine code in memory or on disk."""
    signature, disk = tuple(map(numba.typeof, arguments)), dispatcher._cache
    if signature in dispatcher.overloads:
        return True
    return isinstance(disk, _CheckedCache) and disk.has(signature, dispatcher.targetctx)


def never_keep(is_uncached: Callable[[str], bool]) -> None:
    """Ignore numba's `cache=True` in the files whose paths `is_uncached` accepts.

    numba's cache would miss an edit to a function that their code calls from another file.
    """
    enable: Any = Dispatcher.enable_caching

    def enable_for_others(dispatcher: Any) -> None:
        if not is_uncached(dispatcher.py_func.__code__.co_filename):
            enable(dispatcher)

    Dispatcher.enable_caching = enable_for_others  # type: ignore[method-assign, assignment]


class _CheckedCache(FunctionCache):
    """numba's cache, which here keeps only code that matches the files, and raises no I/O error."""

    def __init__(self, function: Callable[..., Any], sources: tuple[Path, ...]) -> None:
        super().__init__(function)
        self._sources = sources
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
            if are_unchanged(self._sources):
                super().save_overload(sig, data)


class _Files:
    """One file for each of numba's keys (a signature and a processor), with the key inside it.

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
