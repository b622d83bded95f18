"""A run as one web page, which needs no server and no network. Its parts are in player/."""

import html
import os
from dataclasses import dataclass
from pathlib import Path
from typing import SupportsIndex

import jinja2

from alife_csp import Params, Queens, Result, __version__
from alife_csp.csp.answers import Answers
from alife_csp.errors import real_number, whole_number
from alife_csp.problem import Problem
from alife_csp.system.start import check_start
from experiments.messages import count
from experiments.watch.animation import WATCHABLE, checked_name, write
from experiments.watch.recording import MAX_SIDE, Recording

MOVES, MAX_MOVES, MAX_SPEED = 20_000, 100_000, 10_000
SUFFIXES = (".html", ".htm")
_PLAYER = Path(__file__).with_name("player")
_SCRIPTS = ("recording.js", "words.js", "board.js", "charts.js", "agent.js", "controls.js")


@dataclass(frozen=True, repr=False)
class Page:
    """What `play` returns. A notebook shows it when it is a cell's last value."""

    html: str
    """The whole page."""
    results: tuple[Result, ...]
    """Of each RunSeq that ended before the moves ran out."""
    summary: str
    """A sentence on how the recording ends."""

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the page to a file whose name ends in .html."""
        write(checked_name(path, "a page", SUFFIXES), self.html.encode())

    def __repr__(self) -> str:
        return f"<Page: {self.summary}>"

    def _repr_html_(self) -> str:
        # A frame keeps the notebook's styles and keys apart from ours. The page sets its height.
        size = "width: 100%; height: 800px; border: 0"
        source = html.escape(self.html)
        return f'<iframe title="The agents at play" style="{size}" srcdoc="{source}"></iframe>'


def play(
    problem: int | Problem = 8,
    params: Params = WATCHABLE,
    seed: int = 0,
    *,
    max_moves: int = MOVES,
    moves_per_second: float | None = None,
) -> Page:
    """Record `params.run_num` RunSeqs, and return a page that plays them.

    `problem` is a number of queens, or a problem of up to 200 variables and 200 different values.
    The default `params` are `Params(row_num=2, merge_threshold=3)`. The recording stops after
    `max_moves` moves: 20,000, or up to 100,000. Without `moves_per_second`, the page starts at a
    speed that suits its length.

    >>> play(8, seed=1)
    <Page: 3 solutions in 103 moves.>
    """
    if isinstance(problem, SupportsIndex):
        problem = Queens(whole_number("the number of queens on a page", problem, 4, MAX_SIDE))
    check_start(problem, params)
    max_moves = whole_number("max_moves", max_moves, 0, MAX_MOVES)
    if moves_per_second is not None:
        moves_per_second = real_number("moves_per_second", moves_per_second, 0.1, MAX_SPEED)
    recording = Recording(problem, params, seed, max_moves)
    summary, usual = _summary(recording), Params().as_dict()
    changed = [
        f"{name}={value}" for name, value in params.as_dict().items() if value != usual[name]
    ]
    decoder, data = recording.system.decoder, recording.as_data()
    files = jinja2.Environment(loader=jinja2.FileSystemLoader(_PLAYER), autoescape=True)
    page = files.get_template("page.html.j2").render(
        title=count(problem.n, "queen" if recording.board.is_queens else "variable"),
        summary=summary,
        settings=", ".join([f"seed={recording.system.seed}", *changed]),
        version=__version__,
        params=params,
        has_closed_cells=any(len(row) < len(data["values"]) for row in data["columns"]),
        is_unsorted=isinstance(decoder, Answers) and decoder.orders,
        style=(_PLAYER / "player.css").read_text("utf-8"),
        script="\n".join((_PLAYER / name).read_text("utf-8") for name in _SCRIPTS),
        data=data | {"speed": moves_per_second, "summary": summary},
    )
    return Page(page, tuple(recording.results), summary)


def _summary(recording: Recording) -> str:
    results = recording.results
    solved = sum(result.solved for result in results)
    found = f"{count(solved, 'solution')} in {count(recording.moves, 'move')}."
    if solved == recording.system.params.run_num:
        return found
    if solved < len(results):
        return f"{found} RunSeq {solved + 1} found none in {count(results[-1].steps, 'step')}."
    return f"{found} That is the limit of this recording, and RunSeq {solved + 1} is cut short."
