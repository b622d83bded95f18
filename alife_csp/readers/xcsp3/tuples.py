"""The tuples of <supports>, <conflicts> and <transitions>."""

import math
import re
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cache
from itertools import product

from alife_csp.csp.constraints import ANY
from alife_csp.errors import InputError
from alife_csp.readers.source import integer, quoted
from alife_csp.readers.xcsp3.terms import TermReader
from alife_csp.readers.xcsp3.tree import Node
from alife_csp.readers.xcsp3.variables import SYMBOL, interval

Row = tuple[Hashable, ...]

_TUPLE = re.compile(r"\(([^()]*)\)|\S+")  # the second branch catches what is not a tuple
_COMPRESSED_FIELD = re.compile(r"\{([^{}]*)\}|([^,\s]+)")


def read_tuples(reader: TermReader, node: Node, arity: int, symbolic: bool) -> tuple[Row, ...]:
    """Read tuples such as (1,2)(3,*)({4,5},6)."""

    @cache  # a long table has few distinct values
    def value(field: str) -> Hashable:
        field = field.strip()
        if field == "*":
            return ANY
        return field if symbolic and SYMBOL.fullmatch(field) else integer(field)

    def rows(match: re.Match[str]) -> Iterable[Row]:
        if "{" not in match[1]:
            row = tuple(map(value, match[1].split(",")))
            _check_arity(match[0], len(row), arity)
            return [row]
        choices = [list(map(value, fields)) for fields in _choices(match[1])]
        _check_arity(match[0], len(choices), arity)
        reader.count_terms(arity * math.prod(map(len, choices)))
        return product(*choices)

    return _each_tuple(reader, node, rows)


def read_transitions(reader: TermReader, node: Node) -> tuple[Row, ...]:
    """Read transitions such as (a,0,b)(b,{1,2},b). The states may be any words."""

    def rows(match: re.Match[str]) -> Iterable[Row]:
        fields = list(_choices(match[1]))
        if len(fields) != 3:
            raise InputError(f"expected a transition such as (a,0,b), found {quoted(match[0])}")
        sources, values, targets = fields
        reader.count_terms(math.prod(map(len, fields)))
        return product(sources, [v if v in reader.symbols else integer(v) for v in values], targets)

    return _each_tuple(reader, node, rows)


def _each_tuple(
    reader: TermReader, node: Node, rows: Callable[[re.Match[str]], Iterable[Row]]
) -> tuple[Row, ...]:
    found: list[Row] = []
    for match in _TUPLE.finditer(node.text):
        try:
            if match[1] is None:
                raise InputError(f"expected a tuple such as (1,2), found {quoted(match[0])}")
            found += rows(match)
        except InputError:
            reader.source.line = node.line + node.text.count("\n", 0, match.start())
            raise
    return tuple(found)


def read_unary(reader: TermReader, node: Node, name: Hashable) -> list[Row]:
    """Return the values of one variable that a list such as 1 3 5..9 covers, as 1-tuples."""
    domain = reader.domains[name]
    tokens = node.text.split()
    reader.count_terms(len(tokens))
    if isinstance(domain[0], str):
        return [(token,) for token in tokens]
    values: set[Hashable] = set()
    for span in map(interval, tokens):
        # A range may be far wider than the domain.
        reader.count_terms(min(len(span), len(domain)))
        values.update(span if len(span) <= len(domain) else filter(span.__contains__, domain))
    return [(value,) for value in values]


def _choices(text: str) -> Iterator[list[str]]:
    for members, single in _COMPRESSED_FIELD.findall(text):
        yield [single] if single else [member.strip() for member in members.split(",")]


def _check_arity(text: str, found: int, arity: int) -> None:
    if found != arity:
        raise InputError(f"{quoted(text)} has {found} value(s); expected {arity}")
