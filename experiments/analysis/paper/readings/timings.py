"""What each kind of work may have cost the authors' program.

The unit is a look at one cell. A scan of a row is N looks, and a board is N × N.
"""

from dataclasses import dataclass
from itertools import product

import numpy as np
import pandas as pd
from numpy.typing import NDArray

COUNTS = ["n", "actions", "moves", "least_searches", "coop_searches"]


@dataclass(frozen=True)
class Timing:
    """A price for each kind of work. The defaults make time proportional to effort, actions × N."""

    action_looks: float | None = None  # with a price here, only attacked agents scan their row
    coop_scans: float = 1  # what a coop-move's search costs, where a least-move's is one scan
    move_scans: float = 0  # a move may update three lines of the board ...
    move_looks: float = 0  # ... or take a time of its own, as drawing it would
    start_boards: float = 0  # each RunSeq may first lay out or draw all N × N cells

    def prices(self) -> list[float]:
        """The price of each column of `work`."""
        if self.action_looks is None:
            actions = [1, self.coop_scans - 1, 0, 0, 0]
        else:
            actions = [0, 0, 1, self.coop_scans, self.action_looks]
        return [*actions, self.move_scans, self.move_looks, self.start_boards]

    def __str__(self) -> str:
        prices = [
            ("an action", self.action_looks, "look"),
            ("a coop-move", self.coop_scans if self.coop_scans != 1 else 0, "scan"),
            ("a move", self.move_scans, "scan"),
            ("a move", self.move_looks, "look"),
            ("a start", self.start_boards, "board"),
        ]
        costs = [
            f"{work} costs {price:,} {unit if price == 1 else unit + 's'}"
            for work, price, unit in prices
            if price
        ]
        who = "all" if self.action_looks is None else "only attacked"
        return ", ".join([f"{who} agents scan their row", *costs])


_MOVES = [(0, 0), (3, 0), (30, 0), (0, 10_000), (0, 100_000)]
TIMINGS = [
    Timing(action_looks, coop_scans, *move, start_boards)
    for action_looks, coop_scans, move, start_boards in product(
        (None, 1, 10, 100), (1, 2, 4, 8), _MOVES, (0, 1, 10, 100)
    )
]
PRICES = np.array([timing.prices() for timing in TIMINGS], dtype=float)


def work(runs: pd.DataFrame) -> NDArray:
    """For each run, the amounts that a timing puts a price on. The first is effort."""
    n, actions, moves, least, coop = runs[COUNTS].to_numpy(float).T
    # Agents that are not attacked are taken to draw the coop-move as often as those that are.
    coop_actions = actions * coop / np.maximum(least + coop, 1e-9)
    scans = [actions * n, coop_actions * n, least * n, coop * n]
    return np.stack([*scans, actions, moves * n, moves, n * n], axis=-1)
