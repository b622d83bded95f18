"""From a stated CSP to its space: translate to a few forms, prune, and lay out as arrays."""

import operator
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from alife_csp.compiled.bitset import empty_bitset
from alife_csp.compiled.jit import record
from alife_csp.compiled.vectors import CEILING
from alife_csp.csp.answers import Assignment
from alife_csp.csp.constraints import ClauseBlock, Constraints, EdgeBlock
from alife_csp.csp.lowering.domains import Contradiction, Domains
from alife_csp.csp.lowering.forms import Form, Formula, Sum
from alife_csp.csp.lowering.layout import Goal, Layout, Lists, assemble, batches, owners
from alife_csp.csp.lowering.pruning import Clauses, Disjunction, Edges, full_cliques, prune
from alife_csp.csp.lowering.translate import translate
from alife_csp.csp.space import IMPLIED, PLAIN_HALF, PLAIN_UNIT, PLANNED, new_memory
from alife_csp.csp.space.distances import EQ, SUB
from alife_csp.csp.space.network import Network
from alife_csp.csp.space.plain import Plain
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

    def assignment(self, cells: np.ndarray) -> Assignment:
        values = map(operator.getitem, self.live_values, np.asarray(cells).tolist())
        return Assignment(zip(self.names, values, strict=False))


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
        labels = Labels(domains.names, domains.all_values())
        if not forms and is_plain(domains, clauses, params):
            return empty_plain(domains, edges, clauses, params), labels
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
    return _empty_network(layout, len(problem.constraints), params), labels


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
    turn = ("in_sum", "drawn_sum", "offset", "hasty")  # what joint_moves.py has drawn for this turn
    return Network(
        slots_per_row=params.row_num,
        widest=widest,
        by_cell=params.count == "cells",
        measures_depth=params.sight > 0,
        cells=np.full(agents, NOWHERE, np.int32),
        awake=empty_bitset(agents),
        table=np.zeros(widest, np.int32),
        found=np.empty(agents, np.int32),
        counters=record(**dict.fromkeys(counts + turn, np.int64)),
        memory=new_memory(params.memory),
        violated=np.empty(units, np.int32),
        places=np.empty(units, np.int32),
        raised=np.empty(units, np.int32),
        broken=np.zeros(constraints, np.int32),
        arrived=np.zeros(agents, np.int64),
        noted=np.zeros(agents, np.bool_),
        distances=np.empty(widest, np.int64),
        plan=np.zeros(len(layout.widths) if params.teamwork else 0, PLANNED),
        unsettled=empty_bitset(len(layout.widths)),
        **arrays,
    )


def is_plain(domains: Domains, clauses: Clauses, params: Params) -> bool:
    """For a problem of edges and clauses. Without warmth, a seed keeps its run in a `Network`."""
    if not params.warmth or params.teamwork or params.row_num > 1:
        return False
    distinct, _ = domains.kinds()
    return len(distinct) == 1 and (len(clauses.sizes) == 0 or distinct[0].tolist() == [0, 1])


def empty_plain(domains: Domains, edges: Edges, clauses: Clauses, params: Params) -> Plain:
    rows, width = len(domains.live), len(domains.live[0])
    row_of_end, units = edges.ends.astype(np.int32).ravel(), len(edges.ends) + len(clauses.sizes)
    ends = Lists.of(rows, row_of_end)
    halves, half_of_end = np.empty(len(row_of_end), PLAIN_HALF), np.empty_like(row_of_end)
    for batch in batches(len(halves)):
        halves["row"][batch] = row_of_end[ends.items[batch] ^ 1]
        half_of_end[ends.items[batch]] = np.arange(batch.start, batch.stop)
    uses = Lists.of(2 * rows, clauses.literals, owners(clauses.sizes, len(edges.ends)))
    literal_bounds = np.zeros(units + 1, np.int32)
    np.cumsum(clauses.sizes, out=literal_bounds[len(edges.ends) + 1 :])
    most_units = int(np.diff(ends.bounds).max() + np.diff(uses.bounds).max())  # on one cell
    return Plain(
        slots_per_row=1,
        widest=width,
        cells=np.full(rows, NOWHERE, np.int32),
        awake=empty_bitset(rows),
        table=np.empty(rows * width, np.int32),
        found=np.empty(rows, np.int32),
        counters=record(work=np.int64, violated=np.int64),
        memory=new_memory(params.memory, CEILING // (most_units + 1)),
        units=np.empty(units, PLAIN_UNIT),
        violated=np.empty(units, np.int32),
        places=np.empty(units, np.int32),
        raised=np.empty(units, np.int32),
        noted=np.zeros(rows, np.bool_),
        halves=halves,
        half_bounds=ends.bounds,
        end_of_half=ends.items,
        half_of_end=half_of_end,
        literals=clauses.literals,
        literal_bounds=literal_bounds,
        uses=uses.items,
        use_bounds=uses.bounds if len(clauses.sizes) else uses.bounds[:0],
    )


_EQUATIONS = {SUB: Goal(0, 0), EQ: Goal(0, 0, inside=False)}  # a formula's root, and its goal


def lower_definitions(forms: list[Form], domains: Domains, layout: Layout) -> list[Form]:
    """Lay out the first definition of each row as a gauge that knows it. Return the other forms."""
    others: list[Form] = []
    followers: set[int] = set()
    for form in forms:
        free = [row for row in form.rows if layout.widths[row] > 1]
        if (
            isinstance(form, Sum | Formula)
            and len(free) > 1
            and max(free) not in followers
            and _defines(form, list(form.rows).index(max(free)))
        ):
            followers.add(max(free))
            form.lower_as_gauge(domains, layout)
            layout.gauges[-1]["follower"] = max(free)
        else:
            others.append(form)
    return others


def _defines(form: Sum | Formula, position: int) -> bool:
    """Whether the row at this position stands alone on one side of an equation."""
    if isinstance(form, Formula):
        code = form.program.array()  # see space/distances.py
        path_length = code[3 + 3 * position] - code[2 + 3 * position]
        return bool(path_length == 1) and _EQUATIONS.get(code[code[0] + 1]) == form.goal
    own, goal = form.parts[position], form.goal
    is_outermost = position in (0, len(form.parts) - 1)
    has_other_side = any(part != own for part in form.parts)
    return own in (1, -1) and is_outermost and has_other_side and goal == Goal(goal.low, goal.low)
