"""Formats terms and lists as a user would write them, shortened to fit in a message."""

from alife_csp.csp.expressions import Expr, Var, op_of

SIGNS = {"lt": "<", "le": "<=", "ge": ">=", "gt": ">", "eq": "==", "ne": "!="}
_INFIX = SIGNS | {"add": "+", "sub": "-", "mul": "*", "floordiv": "//", "floormod": "%"}
_INFIX |= {"pow": "**", "and": "&", "or": "|", "xor": "^", "in": "in", "notin": "not in"}
_PREFIX = {"neg": "-", "not": "~"}
# For each operator, those that bind more tightly and so need no brackets as its operands.
_TIGHTER = {"add": ("mul",), "sub": ("mul",), **dict.fromkeys(SIGNS, ("add", "sub", "mul"))}
_MOST_ITEMS = 6
_MOST_LETTERS = 160


def written(thing: object) -> str:
    """Format a term, a constant, or a collection of these."""
    return shortened(_write(thing))


def shortened(text: str) -> str:
    return text if len(text) <= _MOST_LETTERS else text[: _MOST_LETTERS - 3] + "..."


def _write(thing: object) -> str:
    if isinstance(thing, Expr):
        return _expression(thing)
    if isinstance(thing, frozenset):
        thing = sorted(thing, key=repr)
    if isinstance(thing, list | tuple):
        return f"[{', '.join(map(_write, _few(thing)))}]"
    if thing is ...:
        return "..."
    return repr(thing) if isinstance(thing, str) else str(thing)


def _few(items: list | tuple) -> list:
    return list(items) if len(items) <= _MOST_ITEMS else [*items[:3], ..., items[-1]]


def _expression(term: Expr) -> str:
    op, args = term.op, term.args
    if op == "set":
        return _write(args)
    if op == "element":
        return f"{_write(args[1:])}[{_write(args[0])}]"
    if op in _PREFIX:
        return _PREFIX[op] + _operand(args[0], op)
    if op in _INFIX and (op != "ne" or len(args) == 2):
        return f" {_INFIX[op]} ".join(_operand(arg, op) for arg in _few(args)).replace("+ -", "- ")
    if op == "imp":
        condition = str(args[0]) if isinstance(args[0], Var) else f"({_write(args[0])})"
        return f"{condition}.implies({_write(args[1])})"
    return f"{op}({_write(args)[1:-1]})"


def _operand(term: object, of: str) -> str:
    is_loose = op_of(term) in _INFIX and op_of(term) not in _TIGHTER.get(of, ())
    return f"({_write(term)})" if is_loose else _write(term)
