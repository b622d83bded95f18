"""The peak memory of one run, from Linux's account of the process."""

import ctypes
import gc
import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")


def with_peak_bytes(work: Callable[[], T]) -> tuple[T, int | None]:
    """Return the result of ``work()``, and the peak rise in resident memory, or None if unknown."""
    gc.collect()
    try:
        # Release what glibc kept from earlier runs, or reusing it would not show as a rise.
        with suppress(AttributeError):
            ctypes.CDLL(None).malloc_trim(0)
        Path("/proc/self/clear_refs").write_text("5")  # resets the high-water mark
        before = _bytes("VmRSS")
    except (OSError, TypeError):
        return work(), None
    return work(), max(_bytes("VmHWM") - before, 0)


def _bytes(field: str) -> int:
    return 1024 * int(re.findall(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[0])
