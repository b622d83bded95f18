"""The forms that allow or forbid whole combinations of values: sums, tables and formulas."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from alife_csp.csp.lowering.domains import Codes, Domains, Mask, cannot_hold, cells_of
from alife_csp.csp.lowering.forms import tabulate
from alife_csp.csp.lowering.layout import Goal, Layout
from alife_csp.csp.lowering.programs import Program
from alife_csp.csp.space.interpreter import UNDEFINED

MAX_GRID = 65_536  # combinations that are tabulated for a constraint on three or more rows
MAX_PAIRS = 4_000_000  # and on two
WILDCARD = UNDEFINED  # stands for ANY among a table's codes


@dataclass
class Relation(ABC):
    """What the three share: while the combinations are few, a grid of them answers everything."""

    rows: Sequence[int]
    source: int

    def prune(self, domains: Domains) -> None:
        masks = domains.once(("masks", *self._key(domains)), lambda: self._supported(domains))
        if masks is None:
            raise cannot_hold(self.source)
        for position, mask in masks:
            domains.keep(self.rows[position], mask)

    def lower(self, domains: Domains, layout: Layout) -> None:
        free = [row for row in self.rows if len(domains.live[row]) > 1]
        key = self._key(domains)
        if self._is_small(domains):
            holds = self._grid(domains)
            if domains.once(("always", *key), holds.all):
                return
            if not free:
                raise cannot_hold(self.source)
            if len(free) == 2:
                grid = holds.reshape(domains.widths(free))
                layout.add_link(free, domains.once(key, lambda: layout.add_grid(grid)), self.source)
                return
        self.lower_as_gauge(domains, layout)

    def _key(self, domains: Domains) -> tuple[Hashable, ...]:
        return (self._shape(), domains.identity(self.rows))

    def _is_small(self, domains: Domains) -> bool:
        is_pair = sum(width > 1 for width in domains.widths(self.rows)) <= 2
        return domains.affords(self.rows, self._most_pairs(domains) if is_pair else MAX_GRID)

    def _most_pairs(self, domains: Domains) -> int:
        return MAX_PAIRS

    def _grid(self, domains: Domains) -> Mask:
        return domains.once(("grid", *self._key(domains)), lambda: self._holds(domains))

    def _supported(self, domains: Domains) -> list[tuple[int, Mask]] | None:
        """The positions that lose values, with what they keep; None if nothing is allowed."""
        if self._is_small(domains):
            grid = self._grid(domains)
            if not grid.any():
                return None
            axes = range(grid.ndim)
            masks = [np.any(grid, axis=tuple(a for a in axes if a != axis)) for axis in axes]
            domains.work += grid.size * grid.ndim
        else:
            masks = self._supported_wide(domains)
        return [(position, mask) for position, mask in enumerate(masks) if not mask.all()]

    @abstractmethod
    def _shape(self) -> Hashable:
        """Equal for constraints that differ only in their rows."""

    @abstractmethod
    def _holds(self, domains: Domains) -> Mask:
        """The grid of combinations, with an axis per row."""

    @abstractmethod
    def _supported_wide(self, domains: Domains) -> list[Mask]: ...

    @abstractmethod
    def lower_as_gauge(self, domains: Domains, layout: Layout) -> None: ...


@dataclass
class Sum(Relation):
    """A sum of one part per row. A part is a multiple of the variable, or a program of it."""

    parts: tuple[int | Program, ...]
    goal: Goal

    def _shape(self) -> Hashable:
        return (
            tuple(part if isinstance(part, int) else part.code for part in self.parts),
            self.goal,
        )

    def _most_pairs(self, domains: Domains) -> int:
        return min(MAX_PAIRS, domains.max_sum_pairs)

    def _columns(self, domains: Domains) -> list[Codes]:
        domains.work += sum(domains.widths(self.rows))
        return [
            part * domains.live[row] if isinstance(part, int) else tabulate(part, (row,), domains)
            for row, part in zip(self.rows, self.parts, strict=True)
        ]

    def _holds(self, domains: Domains) -> Mask:
        return self.goal.met_by(
            reduce(np.add.outer, self._columns(domains), np.zeros((), np.int64))
        )

    def _supported_wide(self, domains: Domains) -> list[Mask]:
        if not self.goal.inside:
            return []
        columns = self._columns(domains)
        least = sum(int(column.min()) for column in columns)
        most = sum(int(column.max()) for column in columns)
        return [
            (column - column.min() + least <= self.goal.high)
            & (column - column.max() + most >= self.goal.low)
            for column in columns
        ]

    def lower_as_gauge(self, domains: Domains, layout: Layout) -> None:
        layout.add_sum(self.rows, self._columns(domains), self.goal, self.source)


@dataclass
class Tuples(Relation):
    """A table of codes, with a column per row."""

    codes: Codes
    allowed: bool

    def _shape(self) -> Hashable:
        return (id(self.codes), self.allowed)

    def _cells(self, domains: Domains) -> Codes:
        """The tuples that can still occur, as cells, with -1 for the wildcard."""
        cells = np.empty_like(self.codes)
        for position, row in enumerate(self.rows):
            cells[:, position] = cells_of(self.codes[:, position], domains.live[row])
        domains.work += 2 * cells.size
        return cells[((cells >= 0) | (self.codes == WILDCARD)).all(axis=1)]

    def _holds(self, domains: Domains) -> Mask:
        cells = self._cells(domains)
        listed = np.zeros(domains.widths(self.rows), bool)
        starred = (cells < 0).any(axis=1)
        if not starred.all():
            listed[tuple(cells[~starred].T)] = True
        for pattern in cells[starred].tolist():
            listed[tuple(slice(None) if cell < 0 else cell for cell in pattern)] = True
        return listed == self.allowed

    def _supported_wide(self, domains: Domains) -> list[Mask]:
        if not self.allowed:
            return []
        counts = [
            np.bincount(column + 1, minlength=width + 1)
            for column, width in zip(self._cells(domains).T, domains.widths(self.rows), strict=True)
        ]
        return [count[1:] + count[0] > 0 for count in counts]

    def lower_as_gauge(self, domains: Domains, layout: Layout) -> None:
        def store() -> tuple[int, int]:
            cells = self._cells(domains)
            return layout.indices.add(cells.T), len(cells)

        columns, count = domains.once(("tuples", *self._key(domains)), store)
        if count:
            layout.add_tuples(self.rows, columns, count, self.allowed, self.source)
        elif self.allowed:
            raise cannot_hold(self.source)


@dataclass
class Formula(Relation):
    """Any other expression, with a goal for its value."""

    program: Program
    goal: Goal

    def _shape(self) -> Hashable:
        return (self.program.code, self.goal)

    def _holds(self, domains: Domains) -> Mask:
        return self.goal.met_by(tabulate(self.program, self.rows, domains))

    def _supported_wide(self, domains: Domains) -> list[Mask]:
        return []

    def lower_as_gauge(self, domains: Domains, layout: Layout) -> None:
        key = self._key(domains)
        if self._is_small(domains):
            grid = tabulate(self.program, self.rows, domains)
            place = domains.once(("lookup", *key), lambda: layout.numbers.add(grid))
            layout.add_lookup(self.rows, place, self.goal, self.source)
        else:
            values = [domains.live[row] for row in self.rows]
            layout.add_program(self.rows, values, self.program.array(), self.goal, self.source)
