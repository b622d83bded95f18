"""A small board as a GIF, a frame for each move."""

import io
import os
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from alife_csp import ALifeSystem, InputError, Params, Queens, Result
from alife_csp.errors import real_number, whole_number
from alife_csp.problem import Problem
from experiments.analysis.style import COLOURS
from experiments.watch.board import AGENT, CHOSEN, Colour, cell_points, draw_state, figure_size
from experiments.watch.state import DrawnBoard, State

MAX_QUEENS = 16
MAX_SIDE = 30  # of a CSP's board
MAX_MOVES = 400
# Experiment 3's threshold of 20 is seldom passed in the few moves that one can watch.
WATCHABLE = Params(row_num=2, merge_threshold=3)
DEATH, SOLUTION = (0.6, 0.0, 0.1), COLOURS[2]

Place = tuple[int, int]  # column and row, as x and y


class _Agent(NamedTuple):
    index_in_group: int
    place: Place
    energy: int


@dataclass(frozen=True)
class _Frame:
    state: State
    step: int
    restarts: int

    @property
    def agents(self) -> dict[int, _Agent]:
        """By their ids, which last from frame to frame."""
        group = self.state.group
        return {
            int(group.ids[index]): _Agent(index, place, int(group.energy[index]))
            for index, place in self.state.places.items()
        }


class _Enough(Exception):
    pass


def animate(
    path: str | os.PathLike[str],
    n: int | Problem = 8,
    params: Params = WATCHABLE,
    *,
    seed: int = 0,
    moves_per_second: float = 3.0,
) -> Result | None:
    """Write RunSeq 1 as a GIF. Returns its result, or None if it was cut at 400 moves.

    `n` is a number of queens, or any small problem.
    """
    what = "the number of queens to animate"
    problem = n if isinstance(n, Problem) else Queens(whole_number(what, n, 4, MAX_QUEENS))
    board = DrawnBoard(problem, MAX_SIDE)
    pause = 1000 / real_number("moves_per_second", moves_per_second, 0.1, 50)
    target = Path(path).expanduser()
    if target.suffix.lower() != ".gif":
        raise InputError(f"{target}: an animation's name must end in .gif")
    frames, result = _record(ALifeSystem(problem, params, seed=seed), board)
    if result and result.proof:
        raise InputError(f"there is nothing to animate: {result.proof}")
    darkest = float(np.nanquantile(frames[0].state.numbers, 0.9)) + 1
    images, pauses = [], []
    for before, frame in zip([None, *frames], frames, strict=False):
        image, is_event = _draw(board, before, frame, darkest)
        images.append(image)
        pauses.append(pause * (4 if is_event else 1))
    ending = "Solved" if result and result.solved else "No solution yet"
    images.append(_draw(board, None, frames[-1], darkest, ending)[0])
    gif = io.BytesIO()
    images[0].save(
        gif, "GIF", save_all=True, append_images=images[1:], duration=[*pauses, 3000], loop=0
    )
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_bytes(gif.getvalue())
    except OSError as error:
        raise InputError(f"cannot write {target}: {error.strerror}") from None
    return result


def _record(system: ALifeSystem, board: DrawnBoard) -> tuple[list[_Frame], Result | None]:
    frames: list[_Frame] = []

    def note(system: ALifeSystem) -> None:
        progress = system.progress
        frames.append(_Frame(board.state(system), progress.steps, progress.restarts))
        if len(frames) > MAX_MOVES:
            raise _Enough

    try:
        return frames, system.solve(max_steps=10_000, observer=note, observe="move")
    except _Enough:
        return frames, None


def _draw(
    board: DrawnBoard, before: _Frame | None, frame: _Frame, darkest: float, ending: str = ""
) -> tuple[Image.Image, bool]:
    """The picture, and whether it shows more than a move."""
    width, height = (4.2, 4.2) if board.is_queens else figure_size(board)
    canvas = FigureCanvasAgg(Figure(figsize=(width, height + 0.4), dpi=100))
    # Fixed margins, so that the board stands still while the titles change.
    left, bottom = (0.08, 0.08) if board.is_queens else (1.3, 1.1)
    box = left / width, bottom / (height + 0.4), 1 - (left + 0.08) / width
    ax = canvas.figure.add_axes((*box, 1 - (bottom + 0.45) / (height + 0.4)))
    colours = dict.fromkeys(frame.state.places, SOLUTION if ending == "Solved" else AGENT)
    if before is None or before.restarts < frame.restarts:
        event = ending or ("A row died out: new agents" if before else "Agents are born")
    else:
        event = _draw_changes(ax, before, frame, colours)
    draw_state(ax, board, frame.state, colours, darkest)
    if board.is_queens:
        ax.set(xticks=[], yticks=[])
    top = 1 - 0.25 / (height + 0.4)
    canvas.figure.text(0.02, top, f"Step {frame.step}, {len(colours)} agents", size=9)
    canvas.figure.text(0.98, top, event, ha="right", size=9, weight="bold")
    canvas.draw()
    image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    return image.quantize(64, Image.Quantize.FASTOCTREE), bool(event)


def _draw_changes(ax: Axes, before: _Frame, frame: _Frame, colours: dict[int, Colour]) -> str:
    """Marks moves and deaths, and returns the words for a death."""
    event, then, now = "", before.agents, frame.agents
    for agent, was in then.items():
        if agent in now and now[agent].place != was.place:
            colours[now[agent].index_in_group] = CHOSEN
            _arrow(ax, was.place, now[agent].place, CHOSEN)
        elif agent not in now:
            # Only a meal keeps a mate's energy from falling when a row loses an agent.
            mates = [mate for mate in now if mate in then and now[mate].place[1] == was.place[1]]
            eater = next(
                (now[mate] for mate in mates if now[mate].energy > then[mate].energy), None
            )
            event = "An agent starves" if eater is None else "The richer eats the poorer"
            end = was.place if eater is None else eater.place
            _arrow(ax, was.place, end, DEATH)
            ax.plot(*end, "x", color=DEATH, markersize=0.8 * cell_points(ax, frame.state), mew=3)
    return event


def _arrow(ax: Axes, start: Place, end: Place, colour: Colour) -> None:
    if start != end:
        style = {"arrowstyle": "-|>", "color": colour, "lw": 2, "shrinkB": 12}
        ax.annotate("", end, start, arrowprops=style)
