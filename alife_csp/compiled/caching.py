"""Machine code on disk. The cache may be stale, damaged or unwritable, and the run goes on."""

import hashlib
import logging
import re
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from numba.core.caching import FunctionCache

_IMPORT = re.compile(rb"^from ([\w.]+) import (\([^)]*|.*)", re.M)


def keep_on_disk(dispatcher: Any) -> None:
    with suppress(RuntimeError, OSError):  # no writable folder: each process compiles
        dispatcher._cache = _ForgivingCache(dispatcher.py_func)


class _ForgivingCache(FunctionCache):
    def load_overload(self, sig: Any, target_context: Any) -> Any:
        loaded = None
        try:
            loaded = super().load_overload(sig, target_context)
        except Exception:  # unpickling a damaged file can raise anything
            with suppress(OSError):
                self.flush()
        if loaded is None:
            _announce()
        return loaded

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(Exception):  # a full disk, or an index that could not be replaced
            super().save_overload(sig, data)


@cache
def _announce() -> None:
    logging.getLogger("alife_csp").warning(
        "Compiling the solver. This happens once, and again after its code changes."
    )


@cache
def source_digest(*modules: str) -> str:
    """A digest of these modules, and of all that they import from their packages and from ours."""
    packages = {name.partition(".")[0] for name in (*modules, __name__)}
    sources: dict[str, bytes] = {}
    waiting = list(modules)
    while waiting:
        name = waiting.pop()
        file = getattr(sys.modules.get(name), "__file__", None)
        if file and name not in sources and name.partition(".")[0] in packages:
            sources[name] = Path(file).read_bytes()
            for parent, names in _IMPORT.findall(sources[name]):
                members = [b"%s.%s" % (parent, each) for each in re.findall(rb"\w+", names)]
                waiting += [each.decode() for each in (parent, *members)]
    return hashlib.sha256(b"".join(sources[name] for name in sorted(sources))).hexdigest()[:16]
