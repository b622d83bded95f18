"""Reads the arguments of `CSP.element`: items that are picked by position, by label or both."""

from collections.abc import Mapping
from itertools import repeat
from typing import Any

from alife_csp.containers import (
    Listed,
    is_whole,
    listed,
    outermost,
    to_python,
    warn_of_positions,
)
from alife_csp.csp import kinds
from alife_csp.csp.arguments import Arguments
from alife_csp.csp.constraints import Bound
from alife_csp.csp.expressions import (
    Expr,
    Term,
    Value,
    Var,
    all_of,
    is_hashable,
    is_term,
    total,
)
from alife_csp.csp.wording import written
from alife_csp.errors import InputError, warn
from alife_csp.labels import normalised


class ElementReader:
    """Reads the arguments of one `element`, whose items may have labels and several axes."""

    def __init__(self, read: Arguments, start: int) -> None:
        self._read, self._scope, self._start = read, read.scope, start
        # The bare non-integers that were read, such as "night". Each may be a name or a value.
        self._symbols: list[Any] = []

    def element(self, items: Any, index: Any, value: Any) -> kinds.Element:
        read, scope = self._read, self._scope
        axes = outermost(index, "the indices").in_order() if read.is_container(index) else [index]
        indices = [read.terms([each], numeric=False).items[0] for each in axes]
        if not indices:
            raise InputError("element needs an index")
        if isinstance(items, Mapping) and all(is_term(key) or read.is_name(key) for key in items):
            is_keyed = not items.keys().isdisjoint(scope.values(indices[0]))
            items = items if is_keyed else read.terms(items, numeric=False).items
        place, *choices = self._choice(items, indices)
        symbols = set(self._symbols)
        wanted = self._item(value)
        # An item may be a value that no variable has. But if other items are names, or the value
        # sought is a number, it is more likely a mistyped name, and is refused below.
        if not (scope.is_numeric(wanted) or any(map(read.is_name, symbols))):
            scope.check_typos([(wanted, symbols)], quietly=True)
            scope.symbols |= symbols
        for symbol in self._symbols:
            read.number(symbol, numeric=False)
            if symbol in symbols and read.is_name(symbol) and symbol in scope.symbols:
                warn(
                    f"{symbol!r} is a variable and a value; "
                    f"write Var({symbol!r}) or Value({symbol!r})"
                )
        return kinds.Element(tuple(choices), place, Bound("eq", wanted))

    def _item(self, thing: Any) -> Term:
        if is_term(thing) or is_whole(thing) or not is_hashable(thing):
            return self._read.number(thing, numeric=False)
        self._symbols.append(symbol := to_python(thing))
        return Var(symbol) if self._read.is_name(symbol) else Value(symbol)

    def _choice(self, given: Any, indices: list[Term]) -> list[Term]:
        """Return the operands of an "element": a position from 0, then the first axis's items."""
        found = (listed if len(indices) == 1 else outermost)(given, "items")
        if not found.items:
            raise InputError("element needs at least one item")
        if keys := self._keys(found, indices):
            items, spanned = found.items, len(keys[0])
            place, rest = self._place_among(keys, indices[:spanned]), indices[spanned:]
        else:
            items, (place, *rest) = found.in_order(), indices
            place = Expr("sub", (place, self._start)) if self._start else place
        if rest:
            return [place, *(Expr("element", self._choice(row, rest)) for row in items)]
        return [place, *map(self._item, items)]

    def _keys(self, found: Listed, indices: list[Term]) -> list[Any]:
        """Return each item's key, or an empty list if the items are picked by position.

        A key is a tuple with one value for each index that it uses up.
        """
        labels, positions = found.labels, range(self._start, self._start + len(found.items))
        if labels is None or labels == list(positions):
            return []
        if all(isinstance(label, tuple) and len(label) == len(indices) > 1 for label in labels):
            return labels
        if found.origin != "dict" and self._scope.is_numeric(indices[0]):
            # The index's values may be labels or positions. Positions win unless only labels fit.
            takes = set(map(normalised, self._scope.values(indices[0])))
            forms = list(map(normalised, labels))
            are_labels = takes <= set(forms)
            are_positions = takes <= set(map(normalised, positions))
            if are_positions or not are_labels:
                is_unclear = are_labels == are_positions and not takes.isdisjoint(forms)
                if is_unclear and forms != list(map(normalised, range(len(labels)))):
                    warn_of_positions("items")
                return []
        return list(zip(labels))

    def _place_among(self, keys: list[Any], indices: list[Term]) -> Term:
        """Build an expression for the position of the key that equals the indices, or else -1."""
        if self._start or len(set(keys)) < len(keys):
            raise InputError("to pick items by label, the labels must differ and start must be 0")
        columns = map(set, zip(*keys, strict=True))
        self._scope.check_typos(zip(indices, columns, strict=True), quietly=True)
        takes = [set(self._scope.values(index)) for index in indices]
        hits = [
            position * all_of(map(Expr, repeat("eq"), zip(indices, key, strict=True)))
            for position, key in enumerate(keys, 1)
            if all(map(set.__contains__, takes, key))
        ]
        if not hits:
            raise InputError(f"no label of items is a value of {written(indices)}")
        return total(hits) - 1
