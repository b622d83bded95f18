"""The text inside a constraint's elements: lists, expressions, conditions and matrices."""

import re
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import NoReturn, TypeAlias, TypeVar

from alife_csp.csp import limits
from alife_csp.csp.constraints import Bound
from alife_csp.csp.expressions import XCSP3_OPERATORS, Expr, Term, Value, Var
from alife_csp.csp.model import CSP
from alife_csp.errors import InputError
from alife_csp.readers.source import Source, integer, quoted
from alife_csp.readers.xcsp3.tree import Node, enter
from alife_csp.readers.xcsp3.variables import Variables, interval

MAX_TERMS = 20_000_000  # in a whole file, with x[], 0x9 and groups written out

# Beside terms: "*", a range, a set, and None for a hole in an array.
Item: TypeAlias = Term | str | range | frozenset[int] | None
T = TypeVar("T")

_TOKEN = re.compile(r"\{[^{}]*\}|[^\s(),]+|[(),]")
_REPEAT = re.compile(r"([+-]?[0-9]+|\*)x([0-9]+)")
_PARAMETER = re.compile(r"%([0-9]+)")
_COMPARISONS = ("lt", "le", "ge", "gt", "eq", "ne")
_CONSTANTS = {"true": 1, "false": 0}


class TermReader:
    """Reads the content of nodes. Inside a <group>, %0 and %... stand for the bound arguments."""

    def __init__(self, source: Source, problem: CSP, variables: Variables) -> None:
        self.source = source
        self.domains = problem.domains
        self.symbols = variables.symbols
        self._variables = variables
        self._arguments: list[Item] | None = None
        self._numbered = 0
        self._terms_counted = 0
        self._tokens: list[str] = []
        self._next = 0

    def bind(self, arguments: list[Item] | None, numbered: int = 0) -> None:
        """Set a template's arguments, of which %... takes all but the first `numbered`."""
        self._arguments, self._numbered = arguments, numbered

    def count_terms(self, count: int) -> None:
        """Add to the file's count of terms, and refuse the file once that passes MAX_TERMS."""
        self._terms_counted += count
        limits.refuse_past(
            MAX_TERMS, self._terms_counted, "terms once compact forms are written out"
        )

    def items(self, node: Node) -> list[Item]:
        """Read a list separated by spaces."""
        return self._read(node, self._sequence)

    def terms(self, node: Node) -> list[Term]:
        """Read a list of variables, integers and expressions, without the holes of its arrays."""
        return as_terms(item for item in self.items(node) if item is not None)

    def term(self, node: Node) -> Term:
        found = self.items(node)
        if len(found) != 1:
            raise InputError(f"<{node.tag}> must hold one term, not {len(found)}")
        return as_terms(found)[0]

    def conditions(self, node: Node) -> list[Bound]:
        """Read one or more conditions such as (le,10), (eq,z) or (in,2..5)."""
        return self._read(node, self._conditions)

    def matrix(self, node: Node) -> list[list[Item]]:
        """Read either rows in parentheses, or a reference with two ranges such as x[][]."""
        rows = self._read(node, self._rows)
        if not rows or not rows[0] or any(len(row) != len(rows[0]) for row in rows):
            raise InputError(f"the rows of <{node.tag}> must be of one length, and not empty")
        return rows

    def _read(self, node: Node, parse: Callable[[], T]) -> T:
        args_line = self.source.line if self._arguments is not None else 0
        enter(self.source, node, ())
        self._tokens, self._next = _TOKEN.findall(node.text), 0
        self.count_terms(len(self._tokens))
        try:
            result = parse()
            if self._peek():
                raise InputError(f"unexpected {quoted(self._take())}")
        except InputError:
            self.source.line = node.line_of(self._tokens[self._next - 1] if self._next else "")
            raise
        # From here on, a fault in a template's instance lies in its <args>.
        self.source.line = args_line or node.line
        return result

    def _peek(self) -> str:
        return self._tokens[self._next] if self._next < len(self._tokens) else ""

    def _take(self, expected: str = "") -> str:
        token = self._peek()
        if not token:
            wanted = repr(expected) if expected else "more"
            raise InputError(f"the text ends too early: expected {wanted}")
        self._next += 1
        if expected and token != expected:
            raise InputError(f"expected {expected!r}, found {quoted(token)}")
        return token

    def _sequence(self) -> list[Item]:
        found: list[Item] = []
        while self._peek():
            found += self._item(0)
        return found

    def _conditions(self) -> list[Bound]:
        bounds = [self._condition()]
        while self._peek():
            bounds.append(self._condition())
        return bounds

    def _condition(self) -> Bound:
        self._take("(")
        op = self._take()
        if op not in (*_COMPARISONS, "in", "notin"):
            raise InputError(f"the condition {quoted(op)} is not supported")
        self._take(",")
        operands = self._item(0)
        self._take(")")
        if len(operands) != 1:
            raise InputError(f"a condition has one operand, not {len(operands)}")
        operand = operands[0]
        if op in _COMPARISONS:
            return Bound(op, as_terms(operands)[0])
        if isinstance(operand, Expr) and operand.op == "set":
            operand = frozenset(as_integers(operand.args))
        if not isinstance(operand, range | frozenset):
            raise InputError(f"the condition {op} needs a range or a set")
        return Bound(op, operand)

    def _rows(self) -> list[list[Item]]:
        if self._peek() != "(":
            reference = self._take()
            if "[" in reference:
                cells, shape = self._select(reference)
                if len(shape) == 2:
                    return [cells[i : i + shape[1]] for i in range(0, len(cells), shape[1])]
            raise InputError(
                f"a matrix is x[][] or rows such as (a,b)(c,d), not {quoted(reference)}"
            )
        rows = []
        while self._peek():
            rows.append(self._parenthesised(0))
        return rows

    def _parenthesised(self, depth: int) -> list[Item]:
        self._take("(")
        found = [] if self._peek() == ")" else self._item(depth)
        while self._peek() == ",":
            self._take()
            found += self._item(depth)
        self._take(")")
        return found

    def _item(self, depth: int) -> list[Item]:
        """Read one entry of a list. A compact form, such as x[] or 0x9, gives several items."""
        token = self._take()
        if self._peek() == "(" and token[0].isalpha():
            return [self._call(token, depth + 1)]
        if token in self.domains:
            return [Var(token)]
        if token[0] == "%":
            return self._parameter(token)
        if "[" in token:
            cells, shape = self._select(token)
            if not shape and cells[0] is None:
                raise InputError(f"{token} has no domain: it is a hole in its array")
            return cells
        if repeat := _REPEAT.fullmatch(token):
            count = integer(repeat[2])
            self.count_terms(count)
            return [self._constant(repeat[1])] * count
        return [self._constant(token)]

    def _constant(self, token: str) -> Item:
        if token[0] in "+-0123456789":
            return interval(token) if ".." in token else integer(token)
        if token[0] == "{" and token[-1] == "}":
            return frozenset(map(integer, token[1:-1].replace(",", " ").split()))
        if token == "*":
            return token
        if token in self.symbols:
            return Value(token)
        if token in _CONSTANTS:
            return _CONSTANTS[token]
        problem = "unknown variable" if token[0].isalpha() else "unexpected"
        raise InputError(f"{problem} {quoted(token)}")

    def _call(self, op: str, depth: int) -> Expr:
        if op not in XCSP3_OPERATORS:
            raise InputError(f"the operator {quoted(op)} is not supported")
        limits.refuse_past(limits.MAX_DEPTH, depth, "levels of nesting in an expression")
        operands = [item for item in self._parenthesised(depth) if item is not None]
        if op in ("in", "notin") and operands and isinstance(operands[-1], range | frozenset):
            tested = as_terms(operands[:-1])
            if len(tested) == 1:
                return Bound(op, operands[-1]).on(tested[0])
        call = Expr(op, as_terms(operands))
        return _power(*call.args) if op == "pow" else call

    def _parameter(self, token: str) -> list[Item]:
        if self._arguments is None:
            raise InputError(f"the parameter {quoted(token)} is outside a <group> or a <slide>")
        if token == "%...":
            self.count_terms(len(self._arguments))
            return self._arguments[self._numbered :]
        if not _PARAMETER.fullmatch(token):
            raise InputError(f"unexpected {quoted(token)}")
        return [self._arguments[int(token[1:])]]

    def _select(self, reference: str) -> tuple[list[Item], list[int]]:
        names, shape = self._variables.select(reference)
        self.count_terms(len(names))
        return [Var(name) if name in self.domains else None for name in names], shape


def parameters(template: Node) -> tuple[int, bool]:
    """Return how many numbered parameters a template has, and whether it has %... as well."""
    text = " ".join(_texts(template))
    highest = max(map(integer, _PARAMETER.findall(text)), default=-1)
    return highest + 1, "%..." in text


def _texts(node: Node) -> Iterator[str]:
    yield node.text
    yield from (child.text for child in node.children)


def _power(base: Term, exponent: Term) -> Expr:
    """Return XCSP3's pow, which rounds a fraction towards zero, where our own has no value."""
    power = Expr("pow", (base, exponent))
    if isinstance(exponent, int) and exponent >= 0:
        return power
    return Expr("if", (Expr("lt", (exponent, 0)) & (Expr("abs", (base,)) > 1), 0, power))


def as_terms(items: Iterable[Item]) -> list[Term]:
    return [item if isinstance(item, Term) else _refuse(item, "a term") for item in items]


def as_integers(items: Iterable[Item]) -> list[int]:
    return [item if isinstance(item, int) else _refuse(item, "an integer") for item in items]


def as_variables(items: Iterable[Item]) -> list[Var]:
    return [item if isinstance(item, Var) else _refuse(item, "a variable") for item in items]


def as_values(items: Iterable[Item]) -> list[Hashable]:
    return [item.value if isinstance(item, Value) else as_integers([item])[0] for item in items]


def _refuse(item: Item, wanted: str) -> NoReturn:
    kinds = {type(None): "a hole of an array", range: "a range", frozenset: "a set"}
    raise InputError(f"expected {wanted}, found {kinds.get(type(item)) or quoted(str(item))}")
