"""The `alife-csp` command. docs/files.md describes it."""

import io
import logging
import os
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from alife_csp.cli import arguments
from alife_csp.errors import InputError

_BROKEN_PIPE = 141  # the status that a shell reports when a program's output pipe is closed


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a file's name may not fit the locale
    try:
        with _ctrl_c_ends_the_process():
            options = arguments.parse(argv)
            from alife_csp.cli import commands  # loads numpy, which --help can do without

            with _silenced(options.quiet):
                return commands.run(options)
    except InputError as error:
        message = str(error)
    except MemoryError:
        message = "out of memory: the problem is too large for this machine"
    except OSError as error:
        # Python flushes again at exit, and would then print a traceback of its own.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return _BROKEN_PIPE
        message = f"cannot write {error.filename or 'the answer'}: {error.strerror}"
    print(f"alife-csp: {message}", file=sys.stderr)
    return 2


@contextmanager
def _ctrl_c_ends_the_process() -> Iterator[None]:
    """Let Ctrl-C kill the process, and not raise KeyboardInterrupt.

    That exception can be swallowed inside the compiler, and would not stop a shell's loop. Nothing
    is lost, because each answer is flushed when it is complete.
    """
    ours = signal.getsignal(signal.SIGINT) is signal.default_int_handler
    if not ours or threading.current_thread() is not threading.main_thread():
        yield
        return
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)


@contextmanager
def _silenced(quiet: bool) -> Iterator[None]:
    logger = logging.getLogger("alife_csp")
    level = logger.level
    logger.setLevel(logging.ERROR if quiet else level)
    try:
        yield
    finally:
        logger.setLevel(level)
