"""Scheduling and packing constraints: no-overlap, cumulative and bin packing."""

import operator
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from alife_csp.csp.constraints import Bound, Kind, Part, ValueOf, same_length
from alife_csp.csp.expressions import Expr, Term, Terms, any_of, is_same, total
from alife_csp.csp.limits import check_decomposition_size
from alife_csp.csp.scope import Scope
from alife_csp.errors import InputError

MOMENTS_PER_TASK = 20  # over a longer horizon, a load is measured only where it can change
BINS_PER_ITEM = 20  # with more bins than this, a load is measured for each item, not each bin


@dataclass(frozen=True)
class NoOverlap(Kind):
    """Any two boxes lie apart along some axis. A box has an origin and a length on each axis."""

    origins: tuple[Terms, ...]
    lengths: tuple[Terms, ...]
    zero_ignored: bool = True  # a box with a length of 0 may lie anywhere

    def __post_init__(self) -> None:
        same_length("the starts and the lengths", self.origins, self.lengths)
        same_length("each box's start and lengths", *self.origins, *self.lengths)

    def holds(self, value: ValueOf) -> bool:
        boxes = [
            [(start, start + length) for start, length in zip(origin, lengths, strict=True)]
            for origin, lengths in zip(value(self.origins), value(self.lengths), strict=True)
            if not (self.zero_ignored and 0 in lengths)
        ]
        return all(
            any(a[1] <= b[0] or b[1] <= a[0] for a, b in zip(one, other, strict=True))
            for one, other in combinations(boxes, 2)
        )

    def decompose(self, scope: Scope) -> Iterator[Part]:
        check_decomposition_size(len(self.origins) * sum(map(len, self.origins)))
        for pair in combinations(zip(self.origins, self.lengths, strict=True), 2):
            ways = []
            for (origin, lengths), (other, _) in pair, pair[::-1]:
                for start, length, other_start in zip(origin, lengths, other, strict=True):
                    ways.append(total((start, length)) <= other_start)
                    if self.zero_ignored and scope.may_take(length, 0):
                        ways.append(Expr("eq", (length, 0)))
            yield any_of(ways)


@dataclass(frozen=True)
class Cumulative(Kind):
    """At every moment, the heights of the tasks under way add up to a load that meets the bound."""

    origins: Terms
    lengths: Terms
    heights: Terms
    bound: Bound

    def __post_init__(self) -> None:
        same_length("the starts, lengths and heights", self.origins, self.lengths, self.heights)

    def holds(self, value: ValueOf) -> bool:
        changes: Counter[int] = Counter()
        for start, length, height in map(value, self._tasks()):
            if length > 0:
                changes[start] += height
                changes[start + length] -= height
        loads = [0]
        for moment in sorted(changes):
            loads.append(loads[-1] + changes[moment])
        return all(self.bound.met_by(load, value) for load in loads)

    def decompose(self, scope: Scope) -> Iterator[Part]:
        yield self.bound.on(0)  # before the first task
        tasks = [task for task in self._tasks() if not is_same(task[2], 0)]
        starts, ends = [task[0] for task in tasks], [total(task[:2]) for task in tasks]
        # When each task may be under way.
        spans = [
            range(scope.bounds(start)[0], scope.bounds(end)[1])
            for start, end in zip(starts, ends, strict=True)
        ]
        first = min((span.start for span in spans), default=0)
        last = max((span.stop for span in spans), default=0)
        moments: list[Term]
        if last - first <= MOMENTS_PER_TASK * len(spans):
            moments = list(range(first, last))
        elif self.bound.op in ("le", "lt") and all(scope.bounds(h)[0] >= 0 for h in self.heights):
            moments = starts  # the load peaks when some task starts
        else:
            moments = [*starts, *ends]
        check_decomposition_size(len(moments) * len(spans))
        for moment in moments:
            yield self.bound.on(
                total(
                    _is_under_way(start, length, moment) * height
                    for (start, length, height), span in zip(tasks, spans, strict=True)
                    if not isinstance(moment, int) or moment in span
                )
            )

    def _tasks(self) -> Iterator[Terms]:
        return zip(self.origins, self.lengths, self.heights, strict=True)


@dataclass(frozen=True)
class BinPacking(Kind):
    """Item i goes into `bins[i]`, and the sizes in a bin add up to a load that meets its bound.

    A single bound applies to every bin that has an item. With a tuple, `bounds[k]` applies to the
    bin `places[k]`.
    """

    bins: Terms
    sizes: tuple[int, ...]
    bounds: Bound | tuple[Bound, ...]
    places: Sequence[Hashable] = ()

    def __post_init__(self) -> None:
        same_length("the items and their sizes", self.bins, self.sizes)
        if not all(isinstance(size, int) for size in self.sizes):
            raise InputError("the sizes of the items must be integers")

    def holds(self, value: ValueOf) -> bool:
        loads: Counter[Hashable] = Counter()
        for place, size in zip(value(self.bins), self.sizes, strict=True):
            loads[place] += size
        if isinstance(self.bounds, Bound):
            return all(self.bounds.met_by(load, value) for load in loads.values())
        pairs = zip(self.places, self.bounds, strict=True)
        return all(bound.met_by(loads[place], value) for place, bound in pairs)

    def decompose(self, scope: Scope) -> Iterator[Part]:
        if isinstance(self.bounds, Bound) and self._has_few_items(scope):
            # Bound the load of each item's bin. An empty bin has no bound to meet.
            for own in self.bins:
                sharers = (Expr("eq", (other, own)) for other in self.bins)
                yield self.bounds.on(total(map(operator.mul, self.sizes, sharers)))
            return
        items = scope.positions_by_value(self.bins)

        def load(place: object) -> Expr:
            inside = items.get(place, ())
            return total(self.sizes[i] * Expr("eq", (self.bins[i], place)) for i in inside)

        if not isinstance(self.bounds, Bound):
            yield from map(Bound.on, self.bounds, map(load, self.places))
            return
        may_be_empty = self.bounds.op in ("le", "lt") and scope.bounds(self.bounds.limit)[0] > 0
        for place, inside in items.items():
            is_used = any_of(Expr("eq", (self.bins[i], place)) for i in inside)
            fits = self.bounds.on(load(place))
            yield fits if may_be_empty else is_used.implies(fits)

    def _has_few_items(self, scope: Scope) -> bool:
        return sum(map(scope.count_values, self.bins)) > BINS_PER_ITEM * len(self.bins) ** 2


def _is_under_way(start: Any, length: Any, moment: Any) -> Expr:
    return Expr("le", (moment - length + 1, start, moment))
