"""Builds the leaner space, for the problems and parameters that allow it."""

import numpy as np

from alife_csp.compiled.bitset import empty_bitset
from alife_csp.compiled.jit import record
from alife_csp.compiled.vectors import CEILING
from alife_csp.csp.lowering.clauses import Clauses
from alife_csp.csp.lowering.domains import Domains
from alife_csp.csp.lowering.edges import Edges
from alife_csp.csp.lowering.lists import Lists, batches, owners
from alife_csp.csp.space.memory import new_memory
from alife_csp.csp.space.plain import Plain
from alife_csp.csp.space.records import PLAIN_HALF, PLAIN_UNIT
from alife_csp.engine.space import NOWHERE
from alife_csp.params import Params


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
        seats=1,
        widest=width,
        cells=np.full(rows, NOWHERE, np.int32),
        awake=empty_bitset(rows),
        table=np.empty(rows * width, np.int32),
        found=np.empty(rows, np.int32),
        tally=record(work=np.int64, violated=np.int64),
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
