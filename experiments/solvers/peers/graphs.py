"""A CSP as a graph, for the peers that only colour graphs."""

from collections.abc import Hashable

from alife_csp import CSP, InputError
from alife_csp.csp.constraints import NotEqual


def edges_of(problem: CSP, solver: str) -> list[tuple[Hashable, Hashable]]:
    edges = [(each.a, each.b) for each in problem.constraints if isinstance(each, NotEqual)]
    if len(edges) < len(problem.constraints):
        raise InputError(f"solver {solver} takes only graph colouring, and no other CSP")
    return edges
