"""All not-equal constraints of a problem at once, as a graph can have very many."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from alife_csp.csp.bulk import EdgeBlock
from alife_csp.csp.lowering.domains import Codes, Contradiction, Domains, cells_of
from alife_csp.csp.lowering.layout import Layout, Relation
from alife_csp.csp.lowering.lists import Lists
from alife_csp.csp.space.records import SAME_CELL
from alife_csp.deadline import checkpoint


@dataclass
class Edges:
    ends: np.ndarray  # two rows per edge
    sources: np.ndarray

    def after(self, block: EdgeBlock) -> "Edges":
        """These edges, preceded by those of the problem's block."""
        ends = np.concatenate([block.ends, self.ends], dtype=np.int32)
        return Edges(ends, np.concatenate([np.arange(len(block)), self.sources], dtype=np.int32))

    @cached_property
    def _halves(self) -> Lists:
        """For each row, its places in `ends.flat`."""
        return Lists.of(int(self.ends.max(initial=-1)) + 1, self.ends.ravel())

    def neighbours(self, row: int) -> list[int]:
        if row + 1 >= len(self._halves.bounds):
            return []
        return [self.ends.item(half ^ 1) for half in self._halves[row]]

    def prune_around(self, fixed: Sequence[int], domains: Domains) -> None:
        """Take the value of each of these rows from its neighbours."""
        taken: dict[int, set[int]] = defaultdict(set)
        for row in fixed:
            checkpoint("pruning")
            value = domains.live[row].item()
            for other in self.neighbours(row):
                taken[other].add(value)
        for other, values in taken.items():
            checkpoint("pruning")
            live = domains.live[other].tolist()
            if values.issuperset(live):
                raise Contradiction(domains.emptied(other), self._blame(other, domains))
            if not values.isdisjoint(live):
                domains.keep(other, np.array([value not in values for value in live]))

    def _blame(self, row: int, domains: Domains) -> int:
        """The source of an edge to a fixed row that takes this row's first value."""
        value = domains.live[row][:1].tolist()
        sources = {self.ends.item(half ^ 1): self.sources[half // 2] for half in self._halves[row]}
        return next(int(sources[o]) for o in sources if domains.live[o].tolist() == value)

    def lower(self, domains: Domains, layout: Layout) -> None:
        if len(self.ends) == 0:
            return
        distinct, kind_of = domains.kinds()
        if len(distinct) == 1:
            layout.add_links(self.ends, SAME_CELL, self.sources)
            return
        kinds = kind_of[self.ends]
        alike = kinds[:, 0] == kinds[:, 1]
        layout.add_links(self.ends[alike], SAME_CELL, self.sources[alike])
        # Pruning has taken the value of every fixed row from its neighbours.
        others = ~alike & (layout.widths > 1)[self.ends].all(axis=1)
        pairs, pair_of = np.unique(kinds[others] @ (len(distinct), 1), return_inverse=True)
        relations = [
            _equal_cells(distinct[a], distinct[b], layout)
            for a, b in zip(*np.divmod(pairs, len(distinct)), strict=True)
        ]
        of_each_edge = np.array(relations, np.int32).reshape(-1, 2)[pair_of]
        layout.add_links(self.ends[others], of_each_edge, self.sources[others])


def _equal_cells(a: Codes, b: Codes, layout: Layout) -> Relation:
    checkpoint("building the space")
    partners = cells_of(a, b)
    cells = np.flatnonzero(partners >= 0)
    return layout.add_relation(cells, partners[cells], (len(a), len(b)), conflicts=True)
