"""What a piece of source does, apart from how it is written."""

import ast
import hashlib


def digest(*parts: object) -> str:
    return hashlib.sha256(ascii(parts).encode()).hexdigest()


def meaning(node: ast.AST) -> str:
    """A digest that ignores comments, docstrings, layout, and the version of Python.

    >>> meaning(ast.parse("x = ('a')  # why")) == meaning(ast.parse('"Doc."; x="a"'))
    True
    """
    return digest(_outline(node))


def _outline(node: object) -> object:
    # Not ast.dump, whose text changes between versions, as they add fields and hide empty ones.
    if isinstance(node, list):
        return [_outline(each) for each in node if not _does_nothing(each)]
    if isinstance(node, ast.Constant):
        return (hex(node.value) if type(node.value) is int else node.value,)
    if isinstance(node, ast.JoinedStr):  # some versions pad its parts with empty text
        return ("f", _outline([part for part in node.values if vars(part).get("value") != ""]))
    if not isinstance(node, ast.AST):
        return node
    fields = ((name, _outline(value)) for name, value in ast.iter_fields(node))
    return (type(node).__name__, [field for field in fields if field[1] not in (None, [])])


def _does_nothing(node: object) -> bool:
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    return is_docstring or isinstance(node, ast.Pass)
