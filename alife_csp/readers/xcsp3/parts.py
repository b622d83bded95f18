"""A constraint's element, whose children are read by their tags."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, TypeVar

from alife_csp.csp.constraints import Bound
from alife_csp.csp.expressions import Term, Terms
from alife_csp.errors import InputError
from alife_csp.readers.xcsp3.terms import Item, TermReader, as_terms
from alife_csp.readers.xcsp3.tree import Node

T = TypeVar("T")


@dataclass
class Parts:
    node: Node
    reader: TermReader
    tables: dict[Hashable, Any]  # those read so far in the file

    def every(self, *tags: str) -> list[Node]:
        return [child for child in self.node.children if child.tag in tags]

    def has(self, tag: str) -> bool:
        return bool(self.every(tag))

    def one(self, *tags: str) -> Node:
        """Return the only child with one of these tags.

        XCSP3 lets a lone <list> or <function> go without its tags. Then this is the element itself.
        """
        found = self.every(*tags)
        if len(found) > 1:
            raise InputError(
                f"<{self.node.tag}> cannot hold both <{found[0].tag}> and <{found[1].tag}>"
            )
        if not self.node.children and tags[0] in ("list", "function"):
            return self.node
        if not found:
            raise InputError(f"<{self.node.tag}> needs {' or '.join(f'<{tag}>' for tag in tags)}")
        return found[0]

    def items(self, tag: str) -> list[Item]:
        return self.reader.items(self.one(tag))

    def terms(self, tag: str = "list") -> Terms:
        return tuple(self.reader.terms(self.one(tag)))

    def optional_terms(self, tag: str) -> Terms:
        return self.terms(tag) if self.has(tag) else ()

    def term(self, tag: str) -> Term:
        return self.reader.term(self.one(tag))

    def lists(self) -> tuple[Terms, ...]:
        return tuple(tuple(self.reader.terms(node)) for node in self.every("list"))

    def rows(self, tag: str) -> tuple[Terms, ...]:
        return tuple(tuple(as_terms(row)) for row in self.reader.matrix(self.one(tag)))

    def start(self) -> int:
        return self.one("list").number("startIndex")

    def bound(self, node: Node | None = None) -> Bound:
        bounds = self.reader.conditions(node or self.one("condition"))
        if len(bounds) > 1:
            raise InputError(f"<condition> must hold one condition, not {len(bounds)}")
        return bounds[0]

    def cached(self, key: Hashable, read: Callable[[], T]) -> T:
        """Read a table only once, since a group may apply a long one to many lists."""
        if key not in self.tables:
            self.tables[key] = read()
        return self.tables[key]
