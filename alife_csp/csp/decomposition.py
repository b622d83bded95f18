"""Breaks a `Kind` down until only constraints are left that can be lowered."""

from collections.abc import Iterator
from dataclasses import is_dataclass

from alife_csp.csp.constraints import Basic, Decomposed, Kind, Requirement, terms_in
from alife_csp.csp.expressions import Expr, Value, as_term, may_be_undefined
from alife_csp.csp.scope import Scope
from alife_csp.deadline import checkpoint
from alife_csp.errors import InputError


def decomposed(kind: Kind, scope: Scope) -> Decomposed:
    helpers = len(scope.helpers)
    try:
        return Decomposed(kind, tuple(_parts(kind, scope)))
    except BaseException:
        scope.drop_helpers(helpers)  # a refused constraint leaves nothing behind
        raise


def _parts(kind: Kind, scope: Scope) -> Iterator[Basic]:
    if not is_dataclass(kind):
        raise InputError(f"{type(kind).__name__} must be a dataclass, with its terms as fields")
    for term in terms_in(kind):
        if not isinstance(term, Value):
            scope.check(term, numeric=False)
        if kind.needs_every_term and may_be_undefined(term):
            yield Requirement(Expr("eq", (term, term)))
    for part in kind.decompose(scope):
        checkpoint("reading")  # only a reader states constraints against a clock
        if isinstance(part, Kind):
            yield from _parts(part, scope)
        elif isinstance(part, Basic):
            yield part
        else:
            yield Requirement(scope.check_condition(as_term(part)))
