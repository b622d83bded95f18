"""What every constraint is brought to: forms, which can prune and lay themselves out.

This file has the all-different. relations.py has sums, tables and formulas. Edges and clauses,
which can be very many, are each handled all at once, in edges.py and clauses.py.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from alife_csp.csp.lowering.domains import Codes, Domains, Mask
from alife_csp.csp.lowering.layout import Layout
from alife_csp.csp.lowering.lists import Lists
from alife_csp.csp.lowering.programs import Program
from alife_csp.csp.space.interpreter import UNDEFINED
from alife_csp.csp.space.records import CLAUSE, GROUP, IMPLIED
from alife_csp.problem import Unsatisfiable


class Form(Protocol):
    rows: Sequence[int]
    source: int  # the stated constraint's index, or IMPLIED

    def prune(self, domains: Domains) -> None:
        """Remove values that are in no solution. Lowering never relies on this."""

    def lower(self, domains: Domains, layout: Layout) -> None:
        """Add the form to the layout, for the values that are left."""


@dataclass
class Distinct:
    """All-different over terms of one variable each: the variable plus a number, or a program."""

    rows: Sequence[int]
    programs: Sequence[Program | int]
    excepted: Sequence[int]
    source: int

    def __post_init__(self) -> None:
        """In the order of the rows, so that the space can bisect a group for a row's cell."""
        order = sorted(range(len(self.rows)), key=self.rows.__getitem__)
        self.rows = [self.rows[term] for term in order]
        self.programs = [self.programs[term] for term in order]

    def prune(self, domains: Domains) -> None:
        keys, count = self._keys(domains)
        widths = np.array(domains.widths(self.rows))
        starts = np.cumsum(widths) - widths
        fixed = np.repeat(widths == 1, widths)
        taken = np.bincount(keys[fixed], minlength=count + 1).astype(np.int32)
        taken[count] = 0
        drop = taken[keys] > fixed  # a fixed term's value is no other term's
        if count <= len(self.rows) and keys.max() < count:  # no term can escape to an exception
            if count < len(self.rows):
                names = ", ".join(repr(domains.names[row]) for row in self.rows[:3])
                raise Unsatisfiable(
                    f"{len(self.rows)} variables ({names}, ...) must differ, "
                    f"and only {count} value(s) are left to them"
                )
            # Every value is needed, so one that a single term can take goes to that term.
            only = (np.bincount(keys) == 1)[keys]
            drop |= np.repeat(np.add.reduceat(only, starts, dtype=np.int32), widths) > only
        masks: dict[int, Mask] = {}
        for term in np.flatnonzero(np.logical_or.reduceat(drop, starts)).tolist():
            row, kept = self.rows[term], ~drop[starts[term] : starts[term] + widths[term]]
            masks[row] = masks.get(row, kept) & kept
        for row, mask in masks.items():
            domains.keep(row, mask)

    def lower(self, domains: Domains, layout: Layout) -> None:
        """A group for each value that two cells give. If all values are needed, a clause too."""
        keys, count = self._keys(domains)
        guides = layout.guided and keys.max() < count and self._is_permutation(count, domains)
        spots = np.concatenate(
            [np.arange(*layout.first[row : row + 2], dtype=np.int32) for row in self.rows]
        )
        if len(set(self.rows)) < len(self.rows):  # two terms may give one cell the same value
            keys, spots = np.unique([keys, spots], axis=1)
        by_value = Lists.of(count + 1, keys, spots)
        sizes = np.diff(by_value.bounds)
        is_shared = np.append(sizes[:count] > 1, False)
        members, sizes = by_value.items[np.repeat(is_shared, sizes)], sizes[is_shared]
        if self.source != IMPLIED:
            layout.add_units(GROUP, members, sizes, self.source)
        if guides:
            layout.add_units(CLAUSE, members, sizes, IMPLIED)

    def _is_permutation(self, count: int, domains: Domains) -> bool:
        if not count == len(self.rows) == len(set(self.rows)):
            return False
        columns = (
            tabulate(program, (row,), domains)
            for row, program in zip(self.rows, self.programs, strict=True)
            if isinstance(program, Program)
        )
        return all(len(np.unique(column)) == len(column) for column in columns)

    def _keys(self, domains: Domains) -> tuple[np.ndarray, int]:
        """The rank of the value on each cell of each term, and how many values there are.

        A value that is excepted or undefined has that number as its rank.
        """
        taken = np.concatenate(
            [
                tabulate(program, (row,), domains)
                if isinstance(program, Program)
                else domains.live[row]
                for row, program in zip(self.rows, self.programs, strict=True)
            ]
        )
        shifts = [program if isinstance(program, int) else 0 for program in self.programs]
        if any(shifts):
            taken += np.repeat(shifts, domains.widths(self.rows))
        domains.work += 4 * len(taken)
        counted = taken != UNDEFINED
        if self.excepted:
            counted &= ~np.isin(taken, self.excepted)
        if counted.all():
            return _ranks(taken)
        ranks, count = _ranks(taken[counted])
        keys = np.full(len(taken), count, np.int32)
        keys[counted] = ranks
        return keys, count


def _ranks(values: Codes) -> tuple[np.ndarray, int]:
    """Each value's place among the different values, and their number. `values` is used up."""
    if len(values) == 0 or int(values.max()) - int(values.min()) > 4 * len(values):
        different, ranks = np.unique(values, return_inverse=True)
        return ranks.astype(np.int32), len(different)
    values -= values.min()  # close together, they can be counted, which is faster than sorting
    so_far = np.cumsum(np.bincount(values) > 0, dtype=np.int32)
    return (so_far - 1)[values], int(so_far[-1])


def tabulate(program: Program, rows: Sequence[int], domains: Domains) -> Codes:
    def compute() -> Codes:
        grid = program.tabulate([domains.live[row] for row in rows])
        domains.work += grid.size * (4 + len(program.code) // 256)
        return grid

    return domains.once((program.code, domains.identity(rows)), compute)
