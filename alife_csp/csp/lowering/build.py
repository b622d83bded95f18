"""Builds the space of a CSP."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from alife_csp.compiled.bitset import empty_bitset
from alife_csp.compiled.jit import record
from alife_csp.csp.lowering.domains import Domains
from alife_csp.csp.lowering.layout import Layout
from alife_csp.csp.lowering.pruning import full_cliques, prune
from alife_csp.csp.lowering.translate import translate
from alife_csp.csp.model import CSP
from alife_csp.csp.space.memory import new_memory
from alife_csp.csp.space.network import Network
from alife_csp.engine.space import NOWHERE
from alife_csp.params import Params
from alife_csp.problem import Unsatisfiable


@dataclass(frozen=True)
class Labels:
    """The `Legend` of a CSP's space."""

    names: Sequence[Hashable]
    live_values: Sequence[Sequence[Hashable]]

    def values(self, row: int) -> Sequence[Hashable]:
        return self.live_values[row]

    def assignment(self, cells: np.ndarray) -> dict[Any, Hashable]:
        return {name: self.live_values[row][cells[row]] for row, name in enumerate(self.names)}


def build_space(problem: CSP, params: Params) -> tuple[Network, Labels]:
    """An empty space for the pruned problem, and what its rows and cells stand for."""
    for name, domain in problem.domains.items():
        if not domain:
            raise Unsatisfiable(f"the domain of {name!r} is empty")
    domains = Domains(problem.domains)
    edges, forms = translate(problem.constraints, domains)
    forms += full_cliques(domains, edges)
    prune(domains, edges, forms)
    layout = Layout(domains.widths(range(problem.n)), guided=params.memory > 0)
    edges.lower(domains, layout)
    for form in forms:
        form.lower(domains, layout)
    values = [domains.values(row) for row in range(problem.n)]
    return _empty_network(layout, len(problem.constraints), params), Labels(domains.names, values)


def _empty_network(layout: Layout, constraints: int, params: Params) -> Network:
    arrays = layout.arrays()
    agents, units = len(layout.widths) * params.row_num, len(arrays["units"])
    widest = int(layout.widths.max(initial=1))
    counts = ("work", "violated", "violations", "arrivals")
    return Network(
        seats=params.row_num,
        widest=widest,
        by_cell=params.count == "cells",
        cells=np.full(agents, NOWHERE, np.int32),
        awake=empty_bitset(agents),
        table=np.zeros(widest, np.int32),
        found=np.empty(agents, np.int32),
        tally=record(**dict.fromkeys(counts, np.int64)),
        memory=new_memory(params.memory),
        violated=np.empty(units, np.int32),
        raised=np.empty(units, np.int32),
        broken=np.zeros(constraints, np.int32),
        arrived=np.zeros(agents, np.int64),
        noted=np.zeros(agents, np.bool_),
        distances=np.empty(widest, np.int64),
        **arrays,
    )
