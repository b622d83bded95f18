"""What several kinds need."""

from collections.abc import Hashable, Iterable, Sized
from typing import TypeAlias

from alife_csp.csp.expressions import Expr, Term
from alife_csp.csp.limits import MAX_TERMS, refuse_past
from alife_csp.csp.scope import Scope
from alife_csp.errors import InputError

Terms: TypeAlias = tuple[Term, ...]


def same_length(what: str, *lists: Sized) -> None:
    lengths = list(dict.fromkeys(map(len, lists)))
    if len(lengths) > 1:
        raise InputError(f"{what} must be of one length, not {lengths[0]} and {lengths[1]}")


def afford(terms: int) -> None:
    """Refuse a decomposition of about so many terms before any is built."""
    refuse_past(MAX_TERMS, terms, "terms in the decomposition of one constraint")


def among(term: Term, values: Iterable[Hashable]) -> Expr:
    return Expr("in", (term, Expr("set", values)))


def outside(term: Term, values: Iterable[Hashable]) -> Expr:
    return Expr("notin", (term, Expr("set", values)))


def takers(terms: Terms, scope: Scope) -> dict[Hashable, list[int]]:
    """For each value, the positions of the terms that may take it."""
    afford(sum(len(scope.values(term)) for term in terms))
    found: dict[Hashable, list[int]] = {}
    for position, term in enumerate(terms):
        for value in scope.values(term):
            found.setdefault(value, []).append(position)
    return found
