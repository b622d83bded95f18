"""Progress of a long recording: a bar on a terminal, a line in a notebook, and else nothing."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn

QUIET_SECONDS = 1.5  # work that ends sooner shows no progress
UPDATE_SECONDS = 0.25

Report = Callable[[int, str], None]  # takes the amount of work done, and a line that describes it


@contextmanager
def progress(total: int) -> Iterator[Report]:
    """Yield a function that reports progress towards `total`. What it shows is erased at the end.

    The quiet time starts with the first report, so that compiling the solver does not count.
    """
    console = Console(stderr=True)
    show: Report | None = None
    due = math.inf

    def report(done: int, text: str) -> None:
        nonlocal show, due
        now = time.monotonic()
        due = min(due, now + QUIET_SECONDS)
        if now < due or not (console.is_jupyter or console.is_terminal):
            return
        if show is None:
            show = shown.enter_context(_line() if console.is_jupyter else _bar(console, total))
        show(done, text)
        due = now + UPDATE_SECONDS

    with ExitStack() as shown:
        yield report


@contextmanager
def _bar(console: Console, total: int) -> Iterator[Report]:
    columns = BarColumn(bar_width=20), TextColumn("{task.description}")
    with Progress(
        *columns, console=console, transient=True, auto_refresh=False, redirect_stdout=False
    ) as bar:
        task = bar.add_task("", total=total)
        yield lambda done, text: bar.update(task, completed=done, description=text, refresh=True)


@contextmanager
def _line() -> Iterator[Report]:
    """Show a line of text in a notebook, where Rich's bar would need ipywidgets."""
    from IPython.display import display

    line = display({"text/plain": ""}, raw=True, display_id=True)
    try:
        yield lambda _, text: line.update({"text/plain": text}, raw=True)
    finally:
        line.update({"text/plain": ""}, raw=True)
