"""A system that tells what happens in it, move by move: for the animation and the player."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from alife_csp.compiled.jit import entry
from alife_csp.engine.callbacks import BIRTHS, DEATHS, EXTINCTIONS
from alife_csp.engine.space import Space
from alife_csp.result import Result
from alife_csp.system.alife_system import ALifeSystem
from alife_csp.system.supervisor import Supervisor


class Move(NamedTuple):
    agent: int
    start: int
    target: int
    chooser: int
    """Whose turn it was. In a joint move, that is not the only agent that moves."""
    behaviour: int
    """The chooser's, as an index into `Group.behaviours`."""


class Fate(NamedTuple):
    agent: int
    cause: int
    """Who ate it, or NOBODY if it starved. At a birth, the parent of the one that replaces it."""
    cell: int


@dataclass
class Moment:
    """A move, its deaths or those from staying, or the births that end a step.

    With none of these, agents were placed.
    """

    move: Move | None = None
    deaths: list[Fate] = field(default_factory=list)
    births: list[Fate] = field(default_factory=list)
    row_died_out: bool = False


class _Enough(Exception):
    pass


class Recorder(ALifeSystem):
    """It makes the same run as any system. Agents are known by `Group.ids`. Not public."""

    def watch(
        self, listener: Callable[[Moment], object], max_steps: int, max_moves: int
    ) -> Result | None:
        """Run the next RunSeq, calling `listener` after each moment.

        If it takes more than `max_moves` moves there is no result, and the system is spent.
        """
        self._listener, self._max_moves, self._moment = listener, max_moves, Moment()
        self._cells_before, self._counts_before = np.empty(0), (0, -1)
        try:
            return self.solve(max_steps, observer=lambda _: self._notice(), observe="move")
        except _Enough:
            return None

    @property
    def cells(self) -> np.ndarray:
        """For each seat, its agent's cell, or NOWHERE."""
        return self._space.cells.astype(np.int64)

    @property
    def energy(self) -> np.ndarray:
        """For each seat, its agent's energy, or 0."""
        return np.where(self._world.alive, self._world.energy, 0)

    @property
    def mean_weights(self) -> np.ndarray:
        """For each of `Group.behaviours`, its mean weight among the living."""
        return self._census()[0]

    @property
    def one_collision(self) -> int:
        """What a collision counts in a cell's number, until `memory` adds to its weight."""
        return int(self._space.one_collision())

    def collisions_in(self, rows: np.ndarray) -> np.ndarray:
        """The `collisions` of these rows, end to end."""
        numbers = np.empty(len(rows) * self._space.widest, np.int64)
        return numbers[: _compiled_scan(type(self._space))(self._space, rows, numbers)]

    def _begin_run_seq(self, *arguments: Any) -> Supervisor:
        supervisor = super()._begin_run_seq(*arguments)
        self._world.state.watched |= DEATHS | BIRTHS | EXTINCTIONS
        return supervisor

    def _notice(self) -> None:
        state, moment = self._world.state, self._moment
        counts = moves, _ = int(state["moves"]), int(state["restarts"])
        if moves > self._max_moves:
            raise _Enough
        if moves > self._counts_before[0] and moment.move is None:
            moment.move = self._last_move()
        if state["occasions"] in (DEATHS, BIRTHS):  # the moment is not over yet
            fates = moment.deaths if state["occasions"] == DEATHS else moment.births
            agent = int(state["fated"])
            fates.append(Fate(agent, int(state["cause"]), int(self._space.cells[agent])))
        elif counts != self._counts_before or moment.births or moment.deaths:
            moment.row_died_out = bool(state["occasions"] == EXTINCTIONS)
            self._moment, self._cells_before, self._counts_before = Moment(), self.cells, counts
            self._listener(moment)

    def _last_move(self) -> Move:
        state, cells = self._world.state, self.cells
        (agent,) = np.flatnonzero(cells != self._cells_before).tolist()
        start, target = int(self._cells_before[agent]), int(cells[agent])
        chooser = self._world.agent_at(int(state["turn"]) - 1)
        return Move(agent, start, target, chooser, int(state["behaviour"]))


def _scan_rows(space: Space, rows: np.ndarray, numbers: np.ndarray) -> int:
    count = 0
    for row in rows:
        start = space.scan(row)
        for cell in range(space.width(row)):
            numbers[count] = space.table[start + cell]
            count += 1
    return count


@cache
def _compiled_scan(kind: type) -> Callable[[Space, np.ndarray, np.ndarray], int]:
    return entry(_scan_rows, using=kind)
