"""Python processes that are started for one command, so that nothing in them outlives an edit."""

import logging
import multiprocessing.resource_tracker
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
_interruptions: list[int] = []  # in a worker: each Ctrl-C since its present call began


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
            with _ctrl_c_held_back():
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
def _ctrl_c_held_back() -> Iterator[None]:
    """A process that starts now hears none until `end_with`, and so prints no traceback."""
    with ExitStack() as stack:
        if os.name == "posix":
            from joblib.externals.loky.backend import resource_tracker

            # The first process would start these two, and each lets the signal through again.
            resource_tracker.ensure_running()
            multiprocessing.resource_tracker.ensure_running()
            before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
            stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, before)
        yield


def _call(function: Callable[..., T], *arguments: Any) -> T:
    _interruptions.clear()
    try:
        result = function(*arguments)
    finally:
        sys.stdout.flush()
    if _interruptions:  # Ctrl-C may have stopped a program that the solver was waiting for
        raise KeyboardInterrupt
    return result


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
    # The signal is neither ignored nor blocked: programs that a solver starts would inherit that.
    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        signal.signal(signal.SIGINT, lambda number, _: _interruptions.append(number))
    if os.name == "posix":
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])

    def exit_when_orphaned() -> None:
        _wait_for_end_of(parent)
        os._exit(1)

    threading.Thread(target=exit_when_orphaned, daemon=True).start()


def _wait_for_end_of(parent: int) -> None:
    if sys.platform == "win32":  # where a process keeps the number of its dead parent
        import _winapi

        with suppress(OSError):  # it has ended already
            handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, parent)
            _winapi.WaitForSingleObject(handle, _winapi.INFINITE)
    else:
        while os.getppid() == parent:
            time.sleep(0.5)
