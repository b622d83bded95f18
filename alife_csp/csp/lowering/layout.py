"""Collects units as the forms give them, and lays them out as the arrays of a `Network`."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from alife_csp.csp.limits import MAX_ENTRIES, refuse_past
from alife_csp.csp.lowering.domains import Codes, Mask
from alife_csp.csp.space import records
from alife_csp.csp.space.interpreter import UNDEFINED
from alife_csp.csp.space.records import CLAUSE, GROUP, LINK, LOOKUP, PROGRAM, SUM, TUPLES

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
        self._parts: list[np.ndarray] = [np.zeros(0, dtype)]
        self.size = 0

    def add(self, array: np.ndarray) -> int:
        place = self.size
        self.size += array.size
        refuse_past(MAX_ENTRIES, self.size, "numbers in the constraints' compiled form")
        self._parts.append(array.astype(self._parts[0].dtype, copy=False).ravel())
        return place

    def array(self) -> np.ndarray:
        return np.concatenate(self._parts)


class Layout:
    def __init__(self, widths: Sequence[int], guided: bool) -> None:
        self.guided = guided  # whether implied units are wanted
        self.widths = np.array(widths, np.int64)
        self.first: list[int] = [0, *np.cumsum(self.widths).tolist()]
        self.indices, self.numbers = Pool(np.int32), Pool(np.int64)
        self._edges = np.zeros((0, 5), np.int64)  # like the links
        self._links: list[int] = []  # five each: two rows, the relation from each, the source
        self._units: list[int] = []  # four each: kind, source, number of spots, gauge
        self._spots: list[int] = []  # the spots of those units
        self._gauges: list[dict[str, Any]] = []
        self._slots: list[int] = []  # four each: row, unit, position, data

    def add_edges(self, ends: Codes, sources: Codes) -> None:
        relations = np.full_like(ends, records.SAME_CELL)
        self._edges = np.concatenate([self._edges, np.column_stack([ends, relations, sources])])

    def add_link(self, rows: Sequence[int], relation: Relation, source: int) -> None:
        self._links += (*rows, *relation, source)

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

    def add_group(self, spots: Sequence[int], source: int) -> None:
        self._add_unit(GROUP, spots, source)

    def add_clause(self, spots: Sequence[int], source: int) -> None:
        self._add_unit(CLAUSE, spots, source)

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
        strides = np.cumprod([1, *self.widths[free][:0:-1]])[::-1]
        parts = [np.arange(self.widths[row]) * s for row, s in zip(free, strides, strict=True)]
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

    def _add_unit(self, kind: int, spots: Sequence[int], source: int) -> None:
        self._units += (kind, source, len(spots), len(self._gauges))
        self._spots += spots
        refuse_past(MAX_ENTRIES, len(self._spots), "numbers in the constraints' compiled form")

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
            self._slots += (row, len(self._units) // 4, position, self.numbers.add(part))
        self._add_unit(kind, [self.first[row] for row in rows], source)
        self._gauges.append({"scale": 1.0, **goal._asdict(), **fields})

    def arrays(self) -> dict[str, np.ndarray]:
        """The fields of a `Network` that hold the constraints. Links are the last units."""
        rows = np.zeros(len(self.first), records.ROW)
        rows["first"] = self.first
        pairs = np.concatenate([self._edges, _columns(self._links, 5)])
        listed = _columns(self._units, 4)
        units = np.zeros(len(listed) + len(pairs), records.UNIT)
        spots = self._lay_spots(listed, units[: len(listed)])
        links = self._lay_links(pairs, rows, units[len(listed) :], len(listed))
        gauges = np.zeros(len(self._gauges), records.GAUGE)
        for name in (records.GAUGE.names if self._gauges else None) or ():
            gauges[name] = [gauge.get(name, 0) for gauge in self._gauges]
        parts = _columns(self._slots, 4)
        order, rows["slots"] = _grouped(parts[:, 0], len(rows))
        slots = np.zeros(len(parts), records.SLOT)
        slots["unit"], slots["position"], slots["at"] = parts[order, 1:].T
        arrays = {"rows": rows, "spots": spots, "links": links, "units": units, "gauges": gauges}
        pools = {"indices": self.indices.array(), "numbers": self.numbers.array()}
        return {**arrays, "slots": slots, **pools}

    def _lay_spots(self, listed: Codes, units: np.ndarray) -> np.ndarray:
        """List each unit's spots, and each spot's groups and clauses."""
        units["kind"], units["source"], sizes, units["gauge"] = listed.T
        members = np.array(self._spots, np.int64)
        units["stop"] = self.indices.add(members) + np.cumsum(sizes)
        units["start"] = units["stop"] - sizes
        owners = np.repeat(np.arange(len(units)), sizes)
        kinds = units["kind"][owners]
        narrow = kinds <= CLAUSE
        spots = np.zeros(self.first[-1] + 1, records.SPOT)
        spots["row"][:-1] = np.repeat(np.arange(len(self.widths)), self.widths)
        order, bounds = _grouped((2 * members + (kinds == CLAUSE))[narrow], 2 * len(spots))
        bounds += self.indices.add(owners[narrow][order])
        spots["units"], spots["clauses"] = bounds[0::2], bounds[1::2]
        return spots

    def _lay_links(
        self, pairs: Codes, rows: np.ndarray, units: np.ndarray, first_unit: int
    ) -> np.ndarray:
        order, rows["links"] = _grouped(pairs[:, :2].ravel(), len(rows))
        links = np.zeros(len(order), records.HALF_LINK)
        links["row"] = others = pairs[:, 1::-1].ravel()[order]
        links["first"] = rows["first"][others]
        links["relation"] = pairs[:, 2:4].ravel()[order]
        links["unit"] = first_unit + order // 2
        halves = np.empty_like(order)
        halves[order] = np.arange(len(order))
        units["kind"], units["source"] = LINK, pairs[:, 4]
        units["start"], units["stop"] = halves[0::2], halves[1::2]
        return links


def _columns(flat: list[int], count: int) -> Codes:
    return np.array(flat, np.int64).reshape(-1, count)


def _grouped(keys: Codes, count: int) -> tuple[Codes, Codes]:
    """The order that sorts keys below `count`, and where each key begins in it."""
    sizes = np.bincount(keys, minlength=count)
    narrowest = keys.astype(np.min_scalar_type(count))  # up to 16 bits, numpy sorts by radix
    return np.argsort(narrowest, kind="stable"), np.cumsum(sizes) - sizes
