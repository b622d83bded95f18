"""The space as the paper's Figures 1 to 3 draw it, from a real state."""

import math
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.collections import PatchCollection
from matplotlib.patches import Circle
from matplotlib.ticker import MaxNLocator

from alife_csp import ALifeSystem
from alife_csp.errors import whole_number
from experiments.analysis.style import COLOURS
from experiments.watch.state import DrawnBoard, State

MAX_SIDE = 500
READABLE_CELL = 9  # points; a smaller cell gets no number
LONGEST_LABEL = 16
AGENT, SPARED, CHOSEN, CLOSED = COLOURS[0], COLOURS[2], (0.0, 0.0, 0.0), "0.72"

Colour = tuple[float, float, float]


def plot_board(system: ALifeSystem, ax: Axes | None = None, *, agent: int | None = None) -> Axes:
    """Each cell's collision number, and a ring for each agent.

    `agent`, an index into `system.group`, is drawn in black, with its CoopVector.
    """
    board = DrawnBoard(system.problem, MAX_SIDE)
    state = board.state(system)
    if agent is not None:
        agent = whole_number("agent", agent, 0, max(state.places))
    ax = ax or plt.subplots(figsize=figure_size(board), layout="constrained")[1]
    colours = dict.fromkeys(state.places, AGENT)
    if agent is not None:
        vector = state.group.coop_vector(agent)[: len(board.names)]
        colours |= {other: SPARED for other, (_, row) in state.places.items() if vector[row]}
        colours[agent] = CHOSEN
        beside = ax.secondary_yaxis("right")
        own = state.group.rows[agent]
        bits = ["" if row == own else str(int(bit)) for row, bit in enumerate(vector)]
        beside.set_ticks(range(len(vector)), bits)
        beside.tick_params(length=0, labelcolor=SPARED)
        beside.set_ylabel("CoopVector", color=SPARED)
    draw_state(ax, board, state, colours)
    return ax


def figure_size(board: DrawnBoard) -> tuple[float, float]:
    """Inches. A CSP's board may be long and narrow, and needs room for its labels."""
    if board.is_queens:
        return 4.5, 4.2
    rows, columns = len(board.names), len(board.values)
    cell = min(0.45, 16 / max(rows, columns))
    return max(3.6, 1.4 + cell * columns), 1.2 + cell * rows


def draw_state(
    ax: Axes,
    board: DrawnBoard,
    state: State,
    colours: Mapping[int, Colour],
    darkest: float | None = None,
) -> None:
    numbers, cell = state.numbers, cell_points(ax, state)
    edges = [np.arange(size + 1) - 0.5 for size in numbers.shape[::-1]]
    # Only the light half of the colour map, so that numbers and rings stand out.
    shades = plt.get_cmap("Oranges").with_extremes(bad=CLOSED)
    top = 2.2 * (darkest or max(np.nanmax(numbers), 1))
    grid = 0.5 if cell >= READABLE_CELL else 0
    ax.pcolormesh(*edges, numbers, cmap=shades, vmin=0, vmax=top, ec="0.8", lw=grid)
    if cell >= READABLE_CELL:
        size = min(12, 0.45 * cell)
        for row, column in np.argwhere(~np.isnan(numbers)).tolist():
            text = f"{numbers[row, column]:.0f}"
            ax.text(column, row, text, ha="center", va="center", size=size, c="0.15")
    rings, sharing = [], Counter[tuple[int, int]]()
    for place in state.places.values():
        sharing[place] += 1
        rings.append(Circle(place, 0.48 - 0.2 / sharing[place]))
    edge_colours, width = [colours[agent] for agent in state.places], min(2.0, cell / 12 + 0.3)
    ax.add_collection(PatchCollection(rings, facecolors="none", edgecolors=edge_colours, lw=width))
    ax.set(aspect="equal", xlim=edges[0][[0, -1]], ylim=edges[1][[-1, 0]])
    ax.grid(visible=False)
    ax.tick_params(length=0)
    if board.is_queens:
        for axis in (ax.xaxis, ax.yaxis):
            axis.set_major_locator(MaxNLocator(12, integer=True))
    else:
        _label(ax.yaxis, board.names, cell)
        longest = _label(ax.xaxis, board.values, cell)
        ax.tick_params("x", labelrotation=90 if 6 * longest > cell and longest > 2 else 0)


def cell_points(ax: Axes, state: State) -> float:
    """The side of a cell on the page."""
    rows, columns = state.numbers.shape
    room = ax.get_position(original=True).transformed(ax.figure.transSubfigure)
    return min(room.width / columns, room.height / rows) * 72 / ax.figure.dpi


def _label(axis: Axis, labels: Sequence[Hashable], cell: float) -> int:
    """Write as many labels as there is room for, and return the length of the longest."""
    places = range(0, len(labels), math.ceil(READABLE_CELL / cell))
    texts = [str(labels[place]) for place in places]
    texts = [t if len(t) <= LONGEST_LABEL else t[: LONGEST_LABEL - 1] + "…" for t in texts]
    # A name with two $ in it is no formula.
    axis.set_ticks(places, texts, parse_math=False, size=min(10, 0.7 * cell * places.step))
    return max(map(len, texts))
