"""Builds the space of a CSP."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from alife_csp.compiled.bitset import empty_bitset
from alife_csp.compiled.jit import record
from alife_csp.csp.bulk import ClauseBlock, Constraints, EdgeBlock
from alife_csp.csp.lowering.assembly import assemble
from alife_csp.csp.lowering.clauses import Clauses, Disjunction
from alife_csp.csp.lowering.domains import Contradiction, Domains
from alife_csp.csp.lowering.edges import Edges
from alife_csp.csp.lowering.followers import lower_definitions
from alife_csp.csp.lowering.forms import Form
from alife_csp.csp.lowering.layout import Layout
from alife_csp.csp.lowering.plain import empty_plain, is_plain
from alife_csp.csp.lowering.pruning import full_cliques, prune
from alife_csp.csp.lowering.translate import translate
from alife_csp.csp.space.memory import new_memory
from alife_csp.csp.space.network import Network
from alife_csp.csp.space.records import IMPLIED, PLANNED
from alife_csp.deadline import checkpoint
from alife_csp.engine.space import NOWHERE, Space
from alife_csp.params import Params
from alife_csp.problem import Unsatisfiable

# Agents with a limited sight need to tell near misses from far ones, which a link does not.
MAX_TABULATED_SUM = 1_024


@dataclass(frozen=True)
class Labels:
    """The `Legend` of a CSP's space."""

    names: Sequence[Hashable]
    live_values: Sequence[Sequence[Hashable]]

    def values(self, row: int) -> Sequence[Hashable]:
        return self.live_values[row]

    def assignment(self, cells: np.ndarray) -> dict[Any, Hashable]:
        rows = zip(self.names, self.live_values, np.asarray(cells).tolist(), strict=False)
        return {name: values[cell] for name, values, cell in rows}


class Stated(Protocol):
    """What lowering needs of a problem."""

    @property
    def domains(self) -> Mapping[Any, Sequence[Hashable]]: ...

    @property
    def constraints(self) -> Constraints: ...

    def describe(self, index: int) -> str:
        """A constraint, as its user would know it."""


def build_space(problem: Stated, params: Params) -> tuple[Space, Labels]:
    """An empty space for the pruned problem, and what its rows and cells stand for."""
    if not all(problem.domains.values()):
        name = next(name for name, domain in problem.domains.items() if not domain)
        raise Unsatisfiable(f"the domain of {name!r} is empty")
    checkpoint("building the space")
    domains = Domains(problem.domains)
    if params.sight:
        domains.max_sum_pairs = MAX_TABULATED_SUM
    try:
        edges, clauses, forms = _pruned(problem.constraints, domains)
        if not forms and is_plain(domains, clauses, params):
            return empty_plain(domains, edges, clauses, params), _labels(domains)
        layout = Layout(domains.all_widths(), guided=params.memory > 0)
        if params.teamwork:
            forms = lower_definitions(forms, domains, layout)
        edges.lower(domains, layout)
        clauses.lower(domains, layout)
        for form in forms:
            checkpoint("building the space")
            form.lower(domains, layout)
    except Contradiction as proof:
        where = "" if proof.source == IMPLIED else f"; see {problem.describe(proof.source)}"
        raise Unsatisfiable(f"{proof}{where}") from None
    del edges, clauses, forms  # the layout has their content now, and memory is about to peak
    return _empty_network(layout, len(problem.constraints), params), _labels(domains)


def _labels(domains: Domains) -> Labels:
    return Labels(domains.names, list(map(domains.values, range(len(domains.names)))))


def _pruned(constraints: Constraints, domains: Domains) -> tuple[Edges, Clauses, list[Form]]:
    """All edges, all clauses and the other forms, once they have pruned the domains."""
    block = constraints.block
    edges, translated = translate(constraints.singles, domains, constraints.first_single)
    if isinstance(block, EdgeBlock):
        edges = edges.after(block)
    lone = [form for form in translated if isinstance(form, Disjunction)]
    forms = [form for form in translated if not isinstance(form, Disjunction)]
    clauses = Clauses(block if isinstance(block, ClauseBlock) else None, lone, len(domains.names))
    forms += full_cliques(domains, edges)
    prune(domains, edges, clauses, forms)
    return edges, clauses, forms


def _empty_network(layout: Layout, constraints: int, params: Params) -> Network:
    arrays = assemble(layout)
    agents, units = len(layout.widths) * params.row_num, len(arrays["units"])
    widest = int(layout.widths.max(initial=1))
    counts = ("work", "violated", "violations", "arrivals", "planned")
    return Network(
        seats=params.row_num,
        widest=widest,
        by_cell=params.count == "cells",
        measures_depth=params.sight > 0,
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
        plan=np.zeros(len(layout.widths) if params.teamwork else 0, PLANNED),
        unsettled=empty_bitset(len(layout.widths)),
        **arrays,
    )
