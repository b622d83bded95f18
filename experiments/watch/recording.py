"""A run as plain data, from which the player shows any moment without knowing a rule.

A *frame* is one moment: a move, the births of a step, or a placement. player/recording.js reads it.
"""

import base64
import zlib
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from alife_csp import InputError, Params, Result
from alife_csp.engine.space import NOBODY, NOWHERE
from alife_csp.problem import Problem
from alife_csp.system.recorder import Moment, Move, Recorder
from experiments.watch.state import DrawnBoard

MAX_SIDE = 200
MAX_STEPS = 100_000  # of a RunSeq, since agents that are stuck may never move again
MAX_NUMBERS = 50_000_000  # a browser unpacks them all
_NO_MOVE = Move(NOBODY, NOWHERE, NOWHERE, NOBODY, 0)


class Recording:
    """`params.run_num` RunSeqs, or as much of them as `max_moves` moves show."""

    def __init__(self, problem: Problem, params: Params, seed: int, max_moves: int) -> None:
        self.board = DrawnBoard(problem, MAX_SIDE)
        self.system = Recorder(problem, params, seed=seed)
        self.results: list[Result] = []
        self.moves = self._frame = self._size = 0
        self._facts: dict[str, list[Any]] = defaultdict(list)  # each has an entry a frame
        self._tracks: dict[str, _Track] = defaultdict(_Track)
        self._events: dict[int, dict[str, Any]] = {}
        self._roster: dict[str, list[Any]] = defaultdict(list)  # every agent that ever lived
        self._seated = np.zeros(problem.n * params.row_num, np.int64)  # as places in the roster
        for _ in range(params.run_num):
            result = self.system.watch(self._note, MAX_STEPS, max_moves - self.moves)
            if result and result.proof:
                raise InputError(f"there is nothing to play: {result.proof}")
            self.results += [result] if result else []
            if not (result and result.solved):
                break

    def _note(self, moment: Moment) -> None:
        system, progress = self.system, self.system.progress
        if self._frame == 0:
            self._columns = self.board.columns(system)
            self._drawn_rows = np.flatnonzero([len(row) for row in self._columns])
        if moment.deaths or not moment.move:
            self._note_event(moment, is_new_group=self._frame == 0 or progress.restarts > 0)
        self.moves += moment.move is not None
        facts = {
            "runSeq": progress.run_seq,
            "step": progress.steps,
            "moves": self.moves,
            "collisions": progress.violations,
            "living": progress.living,
            "means": self._means,
            **(moment.move or _NO_MOVE)._asdict(),
        }
        for name, fact in facts.items():
            self._facts[name].append(fact)
        slots_per_row = len(self._seated)  # a CSP's helper rows have further ones
        arrays = {
            "numbers": system.collisions_in(self._drawn_rows),
            "cells": system.cells[:slots_per_row],
            "energy": system.energy[:slots_per_row],
            "seated": self._seated.copy(),
        }
        self._size += sum(self._tracks[name].add(array) for name, array in arrays.items())
        self._frame += 1
        if self._size > MAX_NUMBERS:
            raise InputError(
                f"too much happens in this run: a page has room for {max(self.moves - 1, 0):,} of "
                "its moves; ask for no more than that, or take a smaller problem"
            )

    def _note_event(self, moment: Moment, is_new_group: bool) -> None:
        """The group has changed, or has been placed."""
        is_placement = not (moment.move or moment.births or moment.deaths)
        self._events[self._frame] = {
            "placed": is_placement and ("newborn" if is_new_group else "survivors"),
            "deaths": moment.deaths,
            "births": moment.births,
            "rowDiedOut": moment.row_died_out,
        }
        if is_placement and is_new_group:
            self._enrol(range(len(self._seated)))
        elif moment.births:
            self._enrol([birth.agent for birth in moment.births])
        self._means = self.system.mean_weights

    def _enrol(self, slots_per_row: Sequence[int]) -> None:
        group, rows = self.system.group, len(self._columns)
        self._behaviours = group.behaviours
        for index in np.flatnonzero(
            np.isin(group.ids, slots_per_row) & (group.rows < rows)
        ).tolist():
            self._seated[group.ids[index]] = len(self._roster["weights"])
            self._roster["weights"].append(group.weights[index].copy())
            self._roster["warmth"].append(0 if group.warmth is None else group.warmth[index])
            self._roster["vectors"].append(np.packbits(group.coop_vector(index)[:rows]))
            self._size += rows

    def as_data(self) -> dict[str, Any]:
        """For JSON."""
        params, behaviours = self.system.params, self._behaviours
        return {
            "isQueens": self.board.is_queens,
            "names": [str(name) for name in self.board.names],
            "values": [str(value) for value in self.board.values],
            "columns": self._columns,
            "seats": params.row_num,
            "behaviours": behaviours,
            "maxWeights": [params.max_weights()[name] for name in behaviours],
            "isWarm": params.warmth > 0,
            "initialEnergy": params.initial_energy if params.use_energy else None,
            "oneCollision": self.system.one_collision,
            "results": [
                {"solved": result.solved, "steps": result.steps} for result in self.results
            ],
            "events": self._events,
            "facts": {name: _packed(column) for name, column in self._facts.items()},
            "roster": {name: _packed(column) for name, column in self._roster.items()},
            "tracks": {name: track.as_data() for name, track in self._tracks.items()},
        }


class _Track:
    """An array that changes from frame to frame, kept as what each frame adds to it."""

    def __init__(self) -> None:
        self._last = np.zeros(1, np.int64)
        self._gaps: list[np.ndarray] = []
        self._amounts: list[np.ndarray] = []

    def add(self, values: np.ndarray) -> int:
        """Note the next frame's array, and return how many of its numbers have changed."""
        change, self._last = values - self._last, values
        places = np.flatnonzero(change)
        # Sorted so, the gaps between the cells that a queen attacks recur, and compress 7× better.
        places = places[np.argsort(change[places], kind="stable")]
        self._gaps.append(_narrowest(np.diff(places, prepend=0)))
        self._amounts.append(_narrowest(change[places]))
        return len(places)

    def as_data(self) -> dict[str, Any]:
        return {
            "size": len(self._last),
            "counts": _packed([len(gaps) for gaps in self._gaps]),
            "gaps": _packed(np.concatenate(self._gaps)),
            "amounts": _packed(np.concatenate(self._amounts)),
        }


def _narrowest(numbers: np.ndarray) -> np.ndarray:
    """Signed integers, in as few bytes as hold them."""
    return numbers.astype(np.min_scalar_type(-1 - int(abs(numbers).max(initial=0))))


def _packed(numbers: Any) -> dict[str, str]:
    array = np.asarray(numbers)
    array = _narrowest(array) if array.dtype.kind == "i" else array
    data = array.astype(array.dtype.newbyteorder("<")).tobytes()
    return {"type": array.dtype.name, "zlib": base64.b64encode(zlib.compress(data, 9)).decode()}
