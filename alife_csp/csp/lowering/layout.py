"""Collects units as the forms give them, and turns them into the arrays of a `Network`."""

import math
import statistics
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from alife_csp.compiled.jit import entry
from alife_csp.csp.limits import MAX_ENTRIES, refuse_past
from alife_csp.csp.lowering.domains import Codes, Mask
from alife_csp.csp.space import (
    CLAUSE,
    GAUGE,
    HALF_LINK,
    LINK,
    LOOKUP,
    PROGRAM,
    ROW,
    SLOT,
    SPOT,
    SUM,
    TUPLES,
    UNIT,
)
from alife_csp.csp.space.distances import UNDEFINED
from alife_csp.deadline import checkpoint

_BATCH = 2**20


class Lists:
    """A list for each key below `count`, laid end to end in `items`.

    First `expect` all keys, then `open`, and then `append` the items under the same keys.
    """

    def __init__(self, count: int) -> None:
        self.bounds = np.zeros(count + 1, np.int32)  # a key's list ends where the next begins
        self.items = np.zeros(0, np.int32)

    @classmethod
    def of(cls, count: int, keys: np.ndarray, items: np.ndarray | None = None) -> "Lists":
        """Each item under its key. Without `items`, the places in `keys` that hold each key."""
        lists = cls(count)
        lists.expect(keys)
        lists.open(np.empty(len(keys), np.int32))
        lists.append(keys, np.arange(len(keys), dtype=np.int32) if items is None else items)
        return lists

    def expect(self, keys: np.ndarray) -> None:
        for batch in batches(len(keys)):
            np.add.at(self.bounds[1:], keys[batch], np.int32(1))

    def open(self, items: np.ndarray) -> None:
        """Take the room for the items. Until all are there, `bounds[key + 1]` is a key's next."""
        self.items = items
        np.cumsum(self.bounds[:-1], dtype=np.int32, out=self.bounds[1:])

    def append(self, keys: np.ndarray, items: np.ndarray) -> None:
        for batch in batches(len(keys)):
            # Fresh arrays of one type, so that one compiled form serves every caller.
            these_keys, these_items = keys[batch].astype(np.int32), items[batch].astype(np.int32)
            _deal(these_keys, these_items, self.bounds[1:], self.items)

    def __getitem__(self, key: int) -> list[int]:
        return self.items[self.bounds[key] : self.bounds[key + 1]].tolist()


@entry
def _deal(keys: np.ndarray, items: np.ndarray, places: np.ndarray, out: np.ndarray) -> None:
    for index in range(len(keys)):
        out[places[keys[index]]] = items[index]
        places[keys[index]] += 1


def batches(count: int) -> Iterator[slice]:
    """Cuts long work into pieces, between which the time limit is looked at."""
    for start in range(0, count, _BATCH):
        checkpoint("building the space")
        yield slice(start, min(start + _BATCH, count))


def owners(sizes: np.ndarray, first: int = 0) -> np.ndarray:
    """For each item of lists of these sizes, the number of its list."""
    return np.repeat(np.arange(first, first + len(sizes), dtype=np.int32), sizes)


Relation = tuple[int, int]  # its place in `indices`, as seen from each of its two rows


class Goal(NamedTuple):
    """A value should lie in low..high, or else outside that."""

    low: int
    high: int
    inside: bool = True

    def met_by(self, values: Codes) -> Mask:
        within = (self.low <= values) & (values <= self.high)
        return np.asarray((within == self.inside) & (values != UNDEFINED))


class EndToEnd:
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


class Column(NamedTuple):
    """What each cell of a row adds to a sum. Many sums may share one."""

    place: int  # in `numbers`
    first: int
    step: float  # from one cell to the next, on average
    span: tuple[int, int]  # the cells outside it add 0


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
        self.indices, self.numbers = EndToEnd(np.int32), EndToEnd(np.int64)
        self.links: list[Links] = []
        self.lone_links: list[int] = []  # five each: two rows, two relations, the source
        self.units: list[Units] = []
        self.gauges: list[dict[str, Any]] = []  # the fields of each one's unit and record
        self.slots: list[int] = []  # six each: row, gauge, position, data, span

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

    def add_column(self, numbers: Codes) -> Column:
        step = int(np.ptp(numbers)) / max(len(numbers) - 1, 1)
        adding = np.flatnonzero(numbers)
        span = (int(adding[0]), int(adding[-1]) + 1) if len(adding) else (0, 0)
        return Column(self.numbers.add(numbers), int(numbers[0]), step, span)

    def add_sum(
        self, rows: Sequence[int], parts: Sequence[Column], goal: Goal, source: int
    ) -> None:
        free = {row: part for row, part in zip(rows, parts, strict=True) if self.widths[row] > 1}
        free = free or {rows[0]: parts[0]}  # a unit is judged only when one of its rows is placed
        fixed = sum(part.first for row, part in zip(rows, parts, strict=True) if row not in free)
        goal = Goal(goal.low - fixed, goal.high - fixed, goal.inside)
        scale = 1 / max(1.0, statistics.median([part.step for part in free.values()]))
        places = [part.place for part in free.values()]
        spans = [part.span for part in free.values()]
        self._add_gauge(SUM, list(free), places, goal, source, spans, scale=scale)

    def add_lookup(self, rows: Sequence[int], grid: int, goal: Goal, source: int) -> None:
        free = [row for row in rows if self.widths[row] > 1]
        widths = self.widths[free].tolist()
        # A cell adds its stride to the place in the grid, whose last row varies fastest.
        strides = [math.prod(widths[axis + 1 :]) for axis in range(len(widths))]
        parts = [np.arange(width) * stride for width, stride in zip(widths, strides, strict=True)]
        self._add_gauge(LOOKUP, free, list(map(self.numbers.add, parts)), goal, source, at=grid)

    def add_tuples(
        self, rows: Sequence[int], columns: int, count: int, allowed: bool, source: int
    ) -> None:
        state = self.indices.add(np.zeros(count, np.int32))
        places = [0] * len(rows)  # a table reads no numbers
        goal = Goal(0, 0, inside=allowed)
        self._add_gauge(TUPLES, rows, places, goal, source, at=columns, state=state, length=count)

    def add_program(
        self, rows: Sequence[int], values: Sequence[Codes], code: Codes, goal: Goal, source: int
    ) -> None:
        data, places = self.numbers.add(code), list(map(self.numbers.add, values))
        self._add_gauge(PROGRAM, rows, places, goal, source, at=data, length=len(code) // 4)

    def _add_gauge(
        self,
        kind: int,
        rows: Sequence[int],
        places: Sequence[int],
        goal: Goal,
        source: int,
        spans: Sequence[tuple[int, int]] = (),
        **fields: float,
    ) -> None:
        for position, (row, place) in enumerate(zip(rows, places, strict=True)):
            span = spans[position] if spans else (0, self.widths[row])
            self.slots += (row, len(self.gauges), position, place, *span)
        start = self.indices.add(self.first[list(rows)])
        unit = {"kind": kind, "source": source, "start": start, "stop": self.indices.size}
        self.gauges.append({**unit, **goal._asdict(), "scale": 1.0, **fields})


def assemble(layout: Layout) -> dict[str, np.ndarray]:
    """The fields that hold the constraints. The layout is used up.

    The units come in this order: groups and clauses, gauges, links.
    """
    links = _all_links(layout)
    first_gauge = sum(len(batch.sizes) for batch in layout.units)
    first_link = first_gauge + len(layout.gauges)
    rows = np.zeros(len(layout.first), ROW)
    rows["first"] = layout.first
    units = np.zeros(first_link + len(links.ends), UNIT)
    spots, indices = _lay_spots(layout, units)
    return {
        "rows": rows,
        "units": units,
        "spots": spots,
        "indices": indices,
        "numbers": layout.numbers.join(),
        "gauges": _lay_gauges(layout, units[first_gauge:first_link]),
        "slots": _lay_slots(layout, rows, first_gauge),
        "links": _lay_links(links, rows, units, first_link),
    }


def _lay_spots(layout: Layout, units: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Tell each group and clause its spots, and each spot its groups and then its clauses."""
    first_list = layout.indices.reserve(sum(int(batch.sizes.sum()) for batch in layout.units))
    indices = layout.indices.join()
    members = [indices[batch.start : batch.start + batch.sizes.sum()] for batch in layout.units]
    spots = np.zeros(layout.first[-1] + 1, SPOT)
    lists = Lists(2 * len(spots))  # two for each spot
    for batch, its_spots in zip(layout.units, members, strict=True):
        lists.expect(2 * its_spots + (batch.kind == CLAUSE))
    lists.open(indices[first_list:])
    first_unit = 0
    for batch, its_spots in zip(layout.units, members, strict=True):
        lists.append(2 * its_spots + (batch.kind == CLAUSE), owners(batch.sizes, first_unit))
        these = units[first_unit : first_unit + len(batch.sizes)]
        these["kind"], these["source"] = batch.kind, batch.sources
        these["stop"] = stops = batch.start + np.cumsum(batch.sizes)
        these["start"] = stops - batch.sizes
        first_unit += len(these)
    lists.bounds += first_list
    spots["units"], spots["clauses"] = lists.bounds[0:-1:2], lists.bounds[1::2]
    del lists
    spots["row"][:-1] = owners(layout.widths)
    return spots, indices


def _lay_gauges(layout: Layout, units: np.ndarray) -> np.ndarray:
    gauges = np.zeros(len(units), GAUGE)
    units["gauge"] = np.arange(len(units))
    for name in ("kind", "source", "start", "stop"):
        units[name] = [gauge[name] for gauge in layout.gauges]
    for name in GAUGE.names or ():
        gauges[name] = [gauge.get(name, 0) for gauge in layout.gauges]
    return gauges


def _lay_slots(layout: Layout, rows: np.ndarray, first_gauge: int) -> np.ndarray:
    row, gauge, position, at, first, last = np.array(layout.slots, np.int64).reshape(-1, 6).T
    by_row = Lists.of(len(rows), row)
    rows["slots"], order = by_row.bounds[:-1], by_row.items
    slots = np.zeros(len(order), SLOT)
    slots["unit"] = first_gauge + gauge[order]
    slots["position"], slots["at"] = position[order], at[order]
    slots["first"], slots["last"] = first[order], last[order]
    return slots


def _all_links(layout: Layout) -> Links:
    lone = np.array(layout.lone_links, np.int32).reshape(-1, 5)
    parts = [*layout.links, Links(lone[:, :2], lone[:, 2:4], lone[:, 4])]
    return Links(*(np.concatenate(field, dtype=np.int32) for field in zip(*parts, strict=True)))


def _lay_links(links: Links, rows: np.ndarray, units: np.ndarray, first_link: int) -> np.ndarray:
    """Link i has the ends 2i and 2i + 1. Each end becomes a half link, in its row's stretch."""
    row_of_end, relation_of_end = links.ends.ravel(), links.relations.ravel()
    by_row = Lists.of(len(rows), row_of_end)
    rows["links"] = by_row.bounds[:-1]
    first_spot = rows["first"].copy()
    halves = np.zeros(len(row_of_end), HALF_LINK)
    half_of_end = np.empty(len(halves), np.int32)
    for batch in batches(len(halves)):
        these, ends = halves[batch], by_row.items[batch]
        these["row"] = other_rows = row_of_end[ends ^ 1]
        these["first"] = first_spot[other_rows]
        these["relation"] = relation_of_end[ends]
        these["unit"] = first_link + ends // 2
        half_of_end[ends] = np.arange(batch.start, batch.stop)
    for batch in batches(len(links.ends)):
        these = units[first_link:][batch]
        these["kind"], these["source"] = LINK, links.sources[batch]
        these["start"], these["stop"] = half_of_end.reshape(-1, 2)[batch].T
    return halves
