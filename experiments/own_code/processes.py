"""Python processes that are started for one command, so that nothing in them outlives an edit."""

import logging
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures.process import BrokenProcessPool
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from typing import Any, Self, TypeVar

T = TypeVar("T")

_IDLE_SECONDS = 300  # on a Dask worker, a command that is killed leaves its processes behind
_THREAD_POOLS = ("OMP", "OPENBLAS", "MKL", "BLIS", "NUMBA", "NUMEXPR")


class ProcessDied(ChildProcessError):
    """The process that made a call was killed, or crashed."""


class Processes:
    """As many as there are calls at one time. Each has one call, so a death has one culprit."""

    def __init__(self, is_alone: bool = False) -> None:
        self._is_alone = is_alone  # then a process may use all cores, and the keyboard
        self._idle: list[Any] = []
        self._all: list[Any] = []
        self._lock, self._is_closed = threading.Lock(), False

    def call(self, function: Callable[..., T], *arguments: Any) -> T:
        process = self._take()
        try:
            with _deaf_to_ctrl_c():
                future = process.submit(_call, function, *arguments)
            if isinstance(error := future.exception(), BrokenProcessPool):
                raise error
        except BrokenProcessPool:
            raise ProcessDied("a worker died; it may have run out of memory") from None
        self._idle.append(process)
        return future.result()

    def _take(self) -> Any:
        from joblib.externals.loky import ProcessPoolExecutor

        with self._lock:
            if self._is_closed:
                raise ProcessDied("the command has ended")
            if self._idle:
                return self._idle.pop()
            if multiprocessing.current_process().daemon:  # a Dask worker may then have no child
                multiprocessing.current_process().daemon = False
            limits = {f"{pool}_NUM_THREADS": "1" for pool in _THREAD_POOLS}
            process = ProcessPoolExecutor(
                max_workers=1,
                timeout=_IDLE_SECONDS,
                initializer=_start,
                initargs=(os.getpid(), not self._all, self._is_alone),
                env={} if self._is_alone else limits | dict(os.environ),
            )
            self._all.append(process)
            return process

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
        for process in self._all:
            is_busy = process not in self._idle
            process.shutdown(wait=is_busy, kill_workers=is_busy)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


@contextmanager
def _deaf_to_ctrl_c() -> Iterator[None]:
    """A process that starts now stays so, and prints no traceback while it is still importing."""
    with ExitStack() as stack:
        if os.name == "posix":
            before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
            stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, before)
        yield


def _call(function: Callable[..., T], *arguments: Any) -> T:
    try:
        return function(*arguments)
    finally:
        sys.stdout.flush()


def _start(parent: int, is_first: bool, is_alone: bool) -> None:
    end_with(parent)
    if not is_first:  # one process says that it compiles
        logging.getLogger("alife_csp").setLevel(logging.ERROR)
    if is_alone:
        with suppress(OSError):
            sys.stdin = os.fdopen(0, closefd=False)  # for breakpoint()


@cache  # a launcher's process gets here with each job
def end_with(parent: int) -> None:
    """Leave Ctrl-C to the command, and do not outlive it if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def exit_when_orphaned() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    if os.name == "posix":
        threading.Thread(target=exit_when_orphaned, daemon=True).start()
