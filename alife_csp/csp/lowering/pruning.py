"""Before the search: removes values that one constraint alone rules out, until none is left.

Nothing is guessed or tried, so an emptied domain proves that there is no solution.
"""

from collections import deque
from collections.abc import Iterator

import numpy as np

from alife_csp.csp.lowering.clauses import Clauses
from alife_csp.csp.lowering.domains import WORK_BUDGET, Contradiction, Domains
from alife_csp.csp.lowering.edges import Edges
from alife_csp.csp.lowering.forms import Distinct, Form
from alife_csp.csp.space.records import IMPLIED
from alife_csp.deadline import checkpoint
from alife_csp.problem import Unsatisfiable

_COST_OF_A_VISIT = 200  # in the units of WORK_BUDGET
_MAX_CLIQUE_ROWS = 20_000  # the search for cliques keeps a bit for each pair of rows


def prune(domains: Domains, edges: Edges, clauses: Clauses, forms: list[Form]) -> None:
    watchers: dict[int, list[int]] = {}
    for index, form in enumerate(forms):
        checkpoint("pruning")
        for row in dict.fromkeys(form.rows):  # as in all_different([x, x + 1, y])
            watchers.setdefault(row, []).append(index)
    # Short constraints go first: givens make the long ones cheap.
    queue = deque(sorted(range(len(forms)), key=lambda index: len(forms[index].rows)))
    queued = set(queue)
    domains.changed = np.flatnonzero(domains.all_widths() == 1).tolist()
    clauses.prune_units(domains)
    while domains.changed or queue:
        if domains.changed:
            rows, domains.changed = list(dict.fromkeys(domains.changed)), []
            fixed = [row for row in rows if len(domains.live[row]) == 1]
            edges.prune_around(fixed, domains)
            clauses.prune_around(fixed, domains)
            for row in rows if domains.work < WORK_BUDGET else ():
                woken = [index for index in watchers.get(row, ()) if index not in queued]
                queue.extend(woken)
                queued.update(woken)
        else:
            index = queue.popleft()
            queued.remove(index)
            _visit(forms[index], domains)


def _visit(form: Form, domains: Domains) -> None:
    checkpoint("pruning")
    domains.work += _COST_OF_A_VISIT
    try:
        form.prune(domains)
    except Unsatisfiable as proof:
        raise Contradiction(str(proof), form.source) from None


def full_cliques(domains: Domains, edges: Edges) -> Iterator[Distinct]:
    """The all-differents that a Latin square or a Sudoku hides when it is stated as a graph.

    These are cliques with no more values than rows, sought greedily. Only givens make them worth
    seeking, so a graph whose rows all have the same domain is skipped.
    """
    if len(edges.ends) == 0 or len(domains.live) > _MAX_CLIQUE_ROWS:
        return
    if len(domains.kinds()[0]) == 1:
        return
    adjacent = {}  # each row's neighbours, as the bits of a number
    for row in np.flatnonzero(np.bincount(edges.ends.ravel())).tolist():
        checkpoint("pruning")
        adjacent[row] = sum(1 << other for other in set(edges.neighbours(row)))
    uncovered = dict(adjacent)
    tries = 4 * len(adjacent)  # a Sudoku needs one for every three rows
    for row in adjacent:
        while uncovered[row] and tries:
            checkpoint("pruning")
            tries -= 1
            clique, candidates, members = [row], uncovered[row], 1 << row
            common = adjacent[row]
            while common:
                clique.append((candidates & common or common).bit_length() - 1)
                members |= 1 << clique[-1]
                common &= adjacent[clique[-1]]
            for member in clique:
                uncovered[member] &= ~members
            distinct = {id(domains.live[member]): domains.live[member] for member in clique}
            if max(map(len, distinct.values())) <= len(clique) > 2:
                values = set().union(*(live.tolist() for live in distinct.values()))
                if len(values) <= len(clique):
                    yield Distinct(clique, [0] * len(clique), (), IMPLIED)
