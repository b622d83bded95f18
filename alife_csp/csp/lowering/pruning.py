"""Before the search: removes values that one constraint alone rules out, until none is left.

Nothing is guessed or tried, so an emptied domain proves that there is no solution.
"""

from collections import deque
from collections.abc import Iterator

from alife_csp.csp.lowering.domains import WORK_BUDGET, Domains
from alife_csp.csp.lowering.forms import Distinct, Edges, Form
from alife_csp.csp.space.records import IMPLIED

_COST_OF_A_VISIT = 200  # in the units of WORK_BUDGET
_MAX_CLIQUE_ROWS = 20_000  # the search for cliques keeps a bit for each pair of rows


def prune(domains: Domains, edges: Edges, forms: list[Form]) -> None:
    watchers: dict[int, list[int]] = {}
    for index, form in enumerate(forms):
        for row in dict.fromkeys(form.rows):  # as in all_different([x, x + 1, y])
            watchers.setdefault(row, []).append(index)
    # Short constraints go first: givens make the long ones cheap.
    queue = deque(sorted(range(len(forms)), key=lambda index: len(forms[index].rows)))
    queued = set(queue)
    domains.changed = [row for row, live in enumerate(domains.live) if len(live) == 1]
    while domains.changed or queue:
        if domains.changed:
            rows, domains.changed = list(dict.fromkeys(domains.changed)), []
            edges.prune_around(rows, domains)
            for row in rows if domains.work < WORK_BUDGET else ():
                woken = [index for index in watchers.get(row, ()) if index not in queued]
                queue.extend(woken)
                queued.update(woken)
        else:
            index = queue.popleft()
            queued.remove(index)
            domains.work += _COST_OF_A_VISIT
            forms[index].prune(domains)


def full_cliques(domains: Domains, edges: Edges) -> Iterator[Distinct]:
    """The all-differents that a Latin square or a Sudoku hides when it is stated as a graph.

    These are cliques with no more values than rows, sought greedily. Only givens make them worth
    seeking, so a graph whose rows all have the same domain is skipped.
    """
    if len(edges.ends) == 0 or len(domains.live) > _MAX_CLIQUE_ROWS:
        return
    if len({id(live) for live in domains.live}) == 1:
        return
    adjacent = {
        row: sum(1 << other for other in set(others)) for row, others in edges.neighbours.items()
    }
    uncovered = dict(adjacent)
    tries = 4 * len(adjacent)  # a Sudoku needs one for every three rows
    for row in adjacent:
        while uncovered[row] and tries:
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
                    yield Distinct(clique, [None] * len(clique), (), IMPLIED)
