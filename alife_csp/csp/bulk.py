"""Edges and clauses by the million: held as arrays, and checked without a loop.

A reader or a generator gives a problem one *block* of them, on its first variables. The checks
here share no code with the search.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import Any, ClassVar, TypeAlias

import numpy as np

from alife_csp.csp.constraints import Clause, Constraint, NotEqual


@dataclass(frozen=True, eq=False)
class EdgeBlock:
    """The two variables of each edge differ."""

    kind: ClassVar[type] = NotEqual
    names: Sequence[Hashable]
    ends: np.ndarray  # two places in `names` for each edge
    lines: np.ndarray | None = None  # where a file has each edge

    def __len__(self) -> int:
        return len(self.ends)

    def __getitem__(self, index: int) -> NotEqual:
        a, b = self.ends[index].tolist()
        return NotEqual(self.names[a], self.names[b])

    def __iter__(self) -> Iterator[NotEqual]:
        return (NotEqual(self.names[a], self.names[b]) for a, b in self.ends.tolist())

    def violated(self, assignment: Mapping[Any, Any]) -> np.ndarray:
        numbers: dict[Hashable, int] = {}
        taken = [numbers.setdefault(assignment[name], len(numbers)) for name in self.names]
        values = np.array(taken, np.int32)
        return np.flatnonzero(values[self.ends[:, 0]] == values[self.ends[:, 1]])

    def describe(self, index: int) -> str:
        edge = self[index]
        return f"{_where(self.lines, index)}{edge.a} != {edge.b}"


@dataclass(frozen=True, eq=False)
class ClauseBlock:
    """Each clause has a true literal."""

    kind: ClassVar[type] = Clause
    names: Sequence[Hashable]
    literals: np.ndarray  # as in DIMACS: 3 is the third of `names`, and -3 its negation
    bounds: np.ndarray  # clause i is literals[bounds[i] : bounds[i + 1]]
    lines: np.ndarray | None = None  # where a file begins each clause

    def __len__(self) -> int:
        return len(self.bounds) - 1

    def __getitem__(self, index: int) -> Clause:
        return self._record(self._literals_of(index))

    def __iter__(self) -> Iterator[Clause]:
        literals = self.literals.tolist()
        return (self._record(literals[a:b]) for a, b in pairwise(self.bounds.tolist()))

    def violated(self, assignment: Mapping[Any, Any]) -> np.ndarray:
        values = np.array([assignment[name] for name in self.names], bool)
        truth = np.concatenate([[False], values, ~values[::-1]])  # a literal is its own index
        true_so_far = np.zeros(len(self.literals) + 1, np.int32)
        np.cumsum(truth[self.literals], dtype=np.int32, out=true_so_far[1:])
        return np.flatnonzero(np.diff(true_so_far[self.bounds]) == 0)

    def describe(self, index: int) -> str:
        literals = " ".join(map(str, self._literals_of(index)))
        return _where(self.lines, index) + (f"clause {literals}" if literals else "empty clause")

    def _literals_of(self, index: int) -> list[int]:
        return self.literals[self.bounds[index] : self.bounds[index + 1]].tolist()

    def _record(self, literals: list[int]) -> Clause:
        return Clause(
            tuple(self.names[literal - 1] for literal in literals if literal > 0),
            tuple(self.names[-literal - 1] for literal in literals if literal < 0),
        )


Block: TypeAlias = EdgeBlock | ClauseBlock


class Constraints(Sequence[Constraint]):
    """A problem's constraints: those of its block, and then those that were stated one by one.

    It reads as a list of records. Those of the block are made when they are asked for.
    """

    def __init__(self, block: Block | None = None) -> None:
        self.block = block
        self.singles: list[Constraint] = []

    @property
    def first_single(self) -> int:
        return len(self.block or ())

    def __len__(self) -> int:
        return self.first_single + len(self.singles)

    def __getitem__(self, index: Any) -> Any:
        place = range(len(self))[index]
        if isinstance(place, range):
            return [self[each] for each in place]
        if self.block and place < len(self.block):
            return self.block[place]
        return self.singles[place - self.first_single]

    def __iter__(self) -> Iterator[Constraint]:
        return chain(self.block or (), self.singles)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Constraints | list) and list(self) == list(other)

    def __repr__(self) -> str:
        return f"<{len(self):,} constraints>"

    def append(self, constraint: Constraint) -> None:
        self.singles.append(constraint)

    def kinds(self) -> set[type]:
        return set(map(type, self.singles)) | ({self.block.kind} if self.block else set())

    def violated_in_block(self, assignment: Mapping[Any, Any]) -> np.ndarray:
        """The indices of the block's constraints that the assignment breaks."""
        return self.block.violated(assignment) if self.block else np.zeros(0, np.int64)


def _where(lines: np.ndarray | None, index: int) -> str:
    return "" if lines is None else f"line {lines[index]}: "
