"""Rewrites conditions into equivalent ones that suit local search."""

from collections.abc import Iterator

from alife_csp.csp.expressions import Expr, Term, any_of, names_in, op_of, total

_OPPOSITE = {"lt": "ge", "le": "gt", "eq": "ne", "in": "notin"}
_OPPOSITE |= {b: a for a, b in _OPPOSITE.items()}
_ARITHMETIC = ("add", "sub", "mul", "dist", "abs")


def normal(term: Term, *, negated: bool = False) -> Term:
    """The condition, or its opposite, with no imp, and no not above an and or an or."""
    if isinstance(term, Expr):
        op, args = term.op, term.args
        if op == "not":
            return normal(args[0], negated=not negated)
        if op == "imp":
            return normal(any_of((Expr("not", args[:1]), args[1])), negated=negated)
        if op in ("and", "or"):
            op = "and" if (op == "and") != negated else "or"
            parts = [part for arg in args for part in _joined(normal(arg, negated=negated), op)]
            return Expr(op, parts) if len(parts) > 1 else parts[0]
        if negated and op in _OPPOSITE and len(args) == 2:
            return Expr(_OPPOSITE[op], args)
    return Expr("not", (term,)) if negated else term


def conjuncts(term: Term) -> Iterator[Term]:
    """Splits a normal condition, so that each part can gain a weight of its own."""
    for part in _joined(term, "and"):
        ways = _joined(part, "or")
        compound = [way for way in ways if op_of(way) == "and"]
        if len(compound) == 1 and len(ways) <= 3 and len(set(names_in(part))) > 2:
            simple = [way for way in ways if op_of(way) != "and"]
            for each in _joined(compound[0], "and"):
                yield any_of([*simple, *_joined(each, "or")])
        else:
            yield part


def shortfall(term: Term) -> Term:
    """How far a normal condition is from holding: 0 exactly where it holds, and never less."""
    match term:
        case Expr("and", parts):
            return total(map(shortfall, parts))
        case Expr("or", ways):
            return Expr("min", map(shortfall, ways))
        case Expr("le" | "lt" | "ge" | "gt" as op, (a, b)):
            excess = Expr("sub", (a, b) if op in ("le", "lt") else (b, a))
            return Expr("max", (excess + 1 if op in ("lt", "gt") else excess, 0))
        case Expr("eq", (a, b)) if _is_measure(a, b):
            return Expr("dist", (a, b))
    return Expr("not", (term,))


def is_graded(term: Term) -> bool:
    """Whether `shortfall` can tell more than true from false."""
    match term:
        case Expr("or", ways):
            return all(map(is_graded, ways))
        case Expr("and" | "le" | "lt" | "ge" | "gt", _):
            return True
        case Expr("eq", (a, b)):
            return _is_measure(a, b)
    return False


def _is_measure(a: Term, b: Term) -> bool:
    """Whether being close means anything. Bare variables are often labels."""
    return all(op_of(side) in _ARITHMETIC or isinstance(side, int) for side in (a, b))


def _joined(term: Term, op: str) -> tuple[Term, ...]:
    return term.args if isinstance(term, Expr) and term.op == op else (term,)
