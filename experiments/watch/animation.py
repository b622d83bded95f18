"""A small board as a GIF, a frame for each move."""

import io
import os
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from alife_csp import ALifeSystem, InputError, Params, Queens, Result
from alife_csp.errors import real_number, whole_number
from experiments.analysis.render.plots import COLOURS
from experiments.watch.board import AGENT, CHOSEN, State, draw_state

MAX_QUEENS = 16
MAX_MOVES = 400
# Experiment 3's threshold of 20 is seldom passed in the few moves that one can watch.
WATCHABLE = Params(row_num=2, merge_threshold=3)
DEATH, SOLUTION = (0.6, 0.0, 0.1), COLOURS[2]

Place = tuple[int, int]  # cell and row, as x and y


@dataclass(frozen=True)
class _Frame:
    state: State
    step: int
    restarts: int

    @property
    def agents(self) -> dict[int, tuple[Place, int]]:
        """The place and energy of each agent, by its id."""
        group = self.state.group
        places = zip(group.cells.tolist(), group.rows.tolist(), strict=True)
        return dict(
            zip(group.ids.tolist(), zip(places, group.energy.tolist(), strict=True), strict=True)
        )


class _Enough(Exception):
    pass


def animate(
    path: str | os.PathLike[str],
    n: int = 8,
    params: Params = WATCHABLE,
    *,
    seed: int = 0,
    moves_per_second: float = 3.0,
) -> Result | None:
    """Write RunSeq 1 as a GIF. Returns its result, or None if it was cut at 400 moves."""
    problem = Queens(whole_number("the number of queens to animate", n, 4, MAX_QUEENS))
    pause = 1000 / real_number("moves_per_second", moves_per_second, 0.1, 50)
    target = Path(path).expanduser()
    if target.suffix.lower() != ".gif":
        raise InputError(f"{target}: an animation's name must end in .gif")
    frames, result = _record(ALifeSystem(problem, params, seed=seed))
    darkest = float(np.quantile(frames[0].state.numbers, 0.9)) + 1
    images, pauses = [], []
    for before, frame in zip([None, *frames], frames, strict=False):
        image, is_event = _draw(before, frame, darkest)
        images.append(image)
        pauses.append(pause * (4 if is_event else 1))
    ending = "Solved" if result and result.solved else "No solution yet"
    images.append(_draw(None, frames[-1], darkest, ending)[0])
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


def _record(system: ALifeSystem) -> tuple[list[_Frame], Result | None]:
    frames: list[_Frame] = []

    def note(system: ALifeSystem) -> None:
        progress = system.progress
        frames.append(_Frame(State.of(system), progress.steps, progress.restarts))
        if len(frames) > MAX_MOVES:
            raise _Enough

    try:
        return frames, system.solve(max_steps=10_000, observer=note, observe="move")
    except _Enough:
        return frames, None


def _draw(
    before: _Frame | None, frame: _Frame, darkest: float, ending: str = ""
) -> tuple[Image.Image, bool]:
    """The picture, and whether it shows more than a move."""
    canvas = FigureCanvasAgg(Figure(figsize=(4.2, 4.6), dpi=100))
    ax = canvas.figure.add_axes((0.02, 0.02, 0.96, 0.875))
    now, colours = (
        frame.agents,
        dict.fromkeys(frame.agents, SOLUTION if ending == "Solved" else AGENT),
    )
    event = ending
    if before is None or before.restarts < frame.restarts:
        event = ending or ("A row died out: new agents" if before else "Agents are born")
    else:
        for agent, (place, _) in before.agents.items():
            if agent in now and now[agent][0] != place:
                colours[agent] = CHOSEN
                _arrow(ax, place, now[agent][0], CHOSEN)
            elif agent not in now:
                # Only a meal keeps a mate's energy from falling when a row loses an agent.
                mates = [a for a in now if now[a][0][1] == place[1]]
                eater = next((a for a in mates if now[a][1] > before.agents[a][1]), None)
                event = "An agent starves" if eater is None else "The richer eats the poorer"
                end = place if eater is None else now[eater][0]
                _arrow(ax, place, end, DEATH)
                ax.plot(*end, "x", color=DEATH, markersize=230 / len(frame.state.numbers), mew=3)
    draw_state(ax, frame.state, list(colours.values()), darkest)
    ax.set(xticks=[], yticks=[])
    ax.set_title(f"Step {frame.step}, {len(now)} agents", loc="left", size=10)
    ax.set_title(event, loc="right", size=10, weight="bold")
    canvas.draw()
    image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    return image.quantize(64, Image.Quantize.FASTOCTREE), bool(event)


def _arrow(ax: Axes, start: Place, end: Place, colour: tuple) -> None:
    if start != end:
        style = {"arrowstyle": "-|>", "color": colour, "lw": 2, "shrinkB": 12}
        ax.annotate("", end, start, arrowprops=style)
