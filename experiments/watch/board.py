"""The space as the paper's Figures 1 to 3 draw it, from a real state."""

from dataclasses import dataclass
from typing import Self

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PatchCollection
from matplotlib.patches import Circle
from matplotlib.ticker import MaxNLocator

from alife_csp import ALifeSystem, Group, InputError
from alife_csp.errors import whole_number
from experiments.analysis.render.plots import COLOURS

MAX_SIDE = 500
NUMBERED_SIDE = 24  # past this, the numbers could not be read
AGENT, SPARED, CHOSEN = COLOURS[0], COLOURS[2], (0.0, 0.0, 0.0)


@dataclass(frozen=True)
class State:
    """What is drawn of a system, kept while the system moves on."""

    numbers: np.ndarray  # NaN past the end of a short row
    group: Group

    @classmethod
    def of(cls, system: ALifeSystem) -> Self:
        if max(system.problem.n, len(system.collisions(0))) > MAX_SIDE:
            raise InputError(f"a board is drawn with at most {MAX_SIDE} rows and columns")
        rows = [system.collisions(row) for row in range(system.problem.n)]
        numbers = np.full((len(rows), max(map(len, rows))), np.nan)
        for row, cells in zip(numbers, rows, strict=True):
            row[: len(cells)] = cells
        return cls(numbers, system.group)


def plot_board(system: ALifeSystem, ax: Axes | None = None, *, agent: int | None = None) -> Axes:
    """Each cell's collision number, and a ring for each agent.

    `agent`, an index into `system.group`, is drawn in black, with its CoopVector.
    """
    state = State.of(system)
    if agent is not None:
        agent = whole_number("agent", agent, 0, len(state.group) - 1)
    ax = ax or plt.subplots(figsize=(4.5, 4.2), layout="constrained")[1]
    colours = [AGENT] * len(state.group)
    if agent is not None:
        vector = state.group.coop_vector(agent)
        colours = [SPARED if vector[row] else AGENT for row in state.group.rows]
        colours[agent] = CHOSEN
        beside = ax.secondary_yaxis("right")
        own = state.group.rows[agent]
        beside.set_ticks(
            range(len(vector)), ["" if r == own else str(int(v)) for r, v in enumerate(vector)]
        )
        beside.tick_params(length=0, labelcolor=SPARED)
        beside.set_ylabel("CoopVector", color=SPARED)
    draw_state(ax, state, colours)
    return ax


def draw_state(ax: Axes, state: State, colours: list, darkest: float | None = None) -> None:
    numbers, group = state.numbers, state.group
    side, darkest = max(numbers.shape), darkest or max(np.nanmax(numbers), 1)
    edges = [np.arange(size + 1) - 0.5 for size in numbers.shape[::-1]]
    # Only the light half of the colour map, so that numbers and rings stand out.
    grid = 0.5 if side <= NUMBERED_SIDE else 0
    ax.pcolormesh(*edges, numbers, cmap="Oranges", vmin=0, vmax=2.2 * darkest, ec="0.8", lw=grid)
    if side <= NUMBERED_SIDE:
        size = min(12, 110 / side)
        for (row, cell), number in np.ndenumerate(numbers):
            if not np.isnan(number):
                ax.text(cell, row, f"{number:.0f}", ha="center", va="center", size=size, c="0.15")
    rings: list[Circle] = []
    seen: dict[tuple[int, int], int] = {}
    for place in zip(group.cells.tolist(), group.rows.tolist(), strict=True):
        seen[place] = seen.get(place, 0) + 1
        rings.append(Circle(place, 0.48 - 0.2 / seen[place]))
    width = min(2.0, 20 / side + 0.3)
    ax.add_collection(PatchCollection(rings, facecolors="none", edgecolors=colours, lw=width))
    ax.set(aspect="equal", xlim=edges[0][[0, -1]], ylim=edges[1][[-1, 0]])
    ax.grid(visible=False)
    ax.tick_params(length=0)
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_locator(MaxNLocator(12, integer=True))
