"""Collects units as the forms give them. assembly.py turns them into the arrays of a `Network`."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from alife_csp.csp.limits import MAX_ENTRIES, refuse_past
from alife_csp.csp.lowering.domains import Codes, Mask
from alife_csp.csp.space.interpreter import UNDEFINED
from alife_csp.csp.space.records import LOOKUP, PROGRAM, SUM, TUPLES

Relation = tuple[int, int]  # its place in `indices`, as seen from each of its two rows


class Goal(NamedTuple):
    """A value should lie in low..high, or else outside that."""

    low: int
    high: int
    inside: bool = True

    def met_by(self, values: Codes) -> Mask:
        within = (self.low <= values) & (values <= self.high)
        return np.asarray((within == self.inside) & (values != UNDEFINED))


class Pool:
    """Arrays laid end to end."""

    def __init__(self, dtype: type) -> None:
        self._dtype = dtype
        self._parts: list[np.ndarray] = []
        self.size = 0

    def add(self, array: np.ndarray) -> int:
        """Returns where the array will begin."""
        place = self.reserve(array.size)
        self._parts.append(array.astype(self._dtype, copy=False).ravel())
        return place

    def reserve(self, size: int) -> int:
        """Room that the caller fills, after the last array."""
        self.size += size
        refuse_past(MAX_ENTRIES, self.size, "numbers in the constraints' compiled form")
        return self.size - size

    def join(self) -> np.ndarray:
        """Give up the parts for one array, without ever holding all of them twice."""
        whole: np.ndarray = np.empty(self.size, self._dtype)
        place = 0
        self._parts.reverse()
        while self._parts:
            part = self._parts.pop()
            whole[place : place + len(part)] = part
            place += len(part)
        return whole


class Units(NamedTuple):
    """Groups or clauses that were added together. Their spots follow each other in `indices`."""

    kind: int
    start: int
    sizes: np.ndarray
    sources: np.ndarray | int


class Links(NamedTuple):
    ends: np.ndarray  # two rows each
    relations: np.ndarray  # as seen from each of the two
    sources: np.ndarray


class Layout:
    def __init__(self, widths: np.ndarray, guided: bool) -> None:
        self.guided = guided  # whether implied units are wanted
        self.widths = widths
        self.first = np.append(0, np.cumsum(widths))  # each row's first spot
        self.indices, self.numbers = Pool(np.int32), Pool(np.int64)
        self.links: list[Links] = []
        self.lone_links: list[int] = []  # five each: two rows, two relations, the source
        self.units: list[Units] = []
        self.gauges: list[dict[str, Any]] = []  # the fields of each one's unit and record
        self.slots: list[int] = []  # four each: row, gauge, position, data

    def add_links(self, ends: np.ndarray, relations: np.ndarray | int, sources: np.ndarray) -> None:
        self.links.append(Links(ends, np.broadcast_to(relations, ends.shape), sources))

    def add_link(self, rows: Sequence[int], relation: Relation, source: int) -> None:
        self.lone_links += (*rows, *relation, source)

    def add_relation(self, a: Codes, b: Codes, widths: Sequence[int], conflicts: bool) -> Relation:
        """The pairs of cells (a[i], b[i]) are the conflicts of two rows, or else the supports."""
        places = []
        for cells, partners, width in (a, b, widths[0]), (b, a, widths[1]):
            order = np.argsort(cells, kind="stable")
            bounds = np.searchsorted(cells[order], np.arange(width + 1))
            lists = bounds + self.indices.size + width + 2
            sign = [1 if conflicts else -1]
            places.append(self.indices.add(np.concatenate([sign, lists, partners[order]])))
        return places[0], places[1]

    def add_grid(self, allowed: Mask) -> Relation:
        conflicts = bool(2 * allowed.sum() >= allowed.size)  # list whichever are fewer
        a, b = np.nonzero(allowed != conflicts)
        return self.add_relation(a, b, allowed.shape, conflicts)

    def add_units(
        self, kind: int, spots: np.ndarray, sizes: np.ndarray, sources: np.ndarray | int
    ) -> None:
        """Groups or clauses: the first has the first `sizes[0]` of the spots, and so on."""
        self.units.append(Units(kind, self.indices.add(spots), sizes, sources))

    def add_sum(self, rows: Sequence[int], parts: Sequence[Codes], goal: Goal, source: int) -> None:
        free = {row: part for row, part in zip(rows, parts, strict=True) if len(part) > 1}
        free = free or {rows[0]: parts[0]}  # a unit is judged only when one of its rows is placed
        fixed = sum(int(part[0]) for row, part in zip(rows, parts, strict=True) if row not in free)
        goal = Goal(goal.low - fixed, goal.high - fixed, goal.inside)
        steps = [np.ptp(part) / max(len(part) - 1, 1) for part in free.values()]
        scale = 1 / max(1.0, float(np.median(steps)))
        self._add_gauge(SUM, list(free), list(free.values()), goal, source, scale=scale)

    def add_lookup(self, rows: Sequence[int], grid: int, goal: Goal, source: int) -> None:
        free = [row for row in rows if self.widths[row] > 1]
        widths = self.widths[free].tolist()
        # A cell adds its stride to the place in the grid, whose last row varies fastest.
        strides = [math.prod(widths[axis + 1 :]) for axis in range(len(widths))]
        parts = [np.arange(width) * stride for width, stride in zip(widths, strides, strict=True)]
        self._add_gauge(LOOKUP, free, parts, goal, source, at=grid)

    def add_tuples(
        self, rows: Sequence[int], columns: int, count: int, allowed: bool, source: int
    ) -> None:
        state = self.indices.add(np.zeros(2 * count, np.int32))
        parts = [np.zeros(0, np.int64)] * len(rows)
        goal = Goal(0, 0, inside=allowed)
        self._add_gauge(TUPLES, rows, parts, goal, source, at=columns, state=state, length=count)

    def add_program(
        self, rows: Sequence[int], values: Sequence[Codes], code: Codes, goal: Goal, source: int
    ) -> None:
        data = self.numbers.add(code)
        self._add_gauge(PROGRAM, rows, values, goal, source, at=data, length=len(code) // 4)

    def _add_gauge(
        self,
        kind: int,
        rows: Sequence[int],
        parts: Sequence[Codes],
        goal: Goal,
        source: int,
        **fields: float,
    ) -> None:
        for position, (row, part) in enumerate(zip(rows, parts, strict=True)):
            self.slots += (row, len(self.gauges), position, self.numbers.add(part))
        start = self.indices.add(self.first[list(rows)])
        unit = {"kind": kind, "source": source, "start": start, "stop": self.indices.size}
        self.gauges.append({**unit, **goal._asdict(), "scale": 1.0, **fields})
