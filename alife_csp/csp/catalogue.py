"""The methods of `CSP` that state a `Kind`. docs/csp.md has them in a table."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import repeat
from typing import Any

from alife_csp.containers import (
    Listed,
    entries,
    is_frame,
    is_mask,
    is_whole,
    listed,
    outermost,
    paired,
    plain,
    several,
    warn_of_positions,
)
from alife_csp.csp import kinds
from alife_csp.csp.arguments import Arguments, offset, order
from alife_csp.csp.constraints import Bound, Kind, same_length
from alife_csp.csp.expressions import (
    Expr,
    Term,
    Terms,
    Value,
    Var,
    all_of,
    is_hashable,
    is_term,
    name_of,
    total,
)
from alife_csp.csp.wording import written
from alife_csp.errors import InputError, shown, warn
from alife_csp.labels import form, match

Items = Iterable[Any]  # any container of variables, their names, expressions or integers


class Catalogue(ABC):
    """Wherever `op` and `bound` appear, they are as in `linear`."""

    _read: Arguments

    @abstractmethod
    def add(self, kind: Kind, *, name: str = "") -> None: ...

    def linear(
        self, terms: Items, coefficients: Items, op: str, bound: Any, *, name: str = ""
    ) -> None:
        """The sum of coefficient × term compares with `bound` by <, <=, ==, !=, >= or >.

        With `op` "in" or "notin", `bound` is a range or a collection of integers.
        """
        read = self._read
        if is_mask(terms) and any(map(is_term, listed(coefficients, "coefficients").items)):
            terms, coefficients = coefficients, terms
        summed, factors = read.beside(read.terms(terms), coefficients=coefficients)
        self.add(kinds.Linear(summed, factors, read.bound(op, bound)), name=name)

    def element(
        self, items: Items, index: Any, value: Any, start: int = 0, *, name: str = ""
    ) -> None:
        """`items[index - start] == value`. Integers in `items` and `value` are constants.

        A dict's items are picked by their keys. For a matrix, `index` is (row, column).
        """
        self.add(_Lookup(self._read, offset(start)).element(items, index, value), name=name)

    def count(self, terms: Items, value: Any, op: str, bound: Any, *, name: str = "") -> None:
        """So many terms take the value, or one from a list, set or range of values."""
        read = self._read
        values = read.values(value if read.is_several(value) else [value])
        self.add(kinds.Count(self._labels(terms), values, read.bound(op, bound)), name=name)

    def cardinality(
        self, terms: Items, occurs: Mapping[Any, Any], *, closed: bool = False, name: str = ""
    ) -> None:
        """Each value occurs `occurs[value]` times: a number, a variable, a range or a set.

        If `closed`, no other value occurs.
        """
        read, amounts = self._read, entries(occurs, "occurs")
        if amounts.labels is None:
            raise InputError(f"occurs must be a dict from values to how often, not {occurs!r}")
        values, bounds = read.values(amounts.labels), tuple(map(read.amount, amounts.items))
        self.add(kinds.Cardinality(self._labels(terms), values, bounds, closed), name=name)

    def n_values(
        self, terms: Items, op: str, bound: Any, except_values: Items = (), *, name: str = ""
    ) -> None:
        """The terms take so many different values, `except_values` aside."""
        limit, excepted = self._read.bound(op, bound), self._read.constants(except_values)
        self.add(kinds.NValues(self._labels(terms), limit, excepted), name=name)

    def all_equal(self, terms: Items, except_values: Items = (), *, name: str = "") -> None:
        """The terms take one value, `except_values` aside."""
        excepted = self._read.constants(except_values)
        self.add(kinds.AllEqual(self._labels(terms), excepted), name=name)

    def ordered(
        self, terms: Items, op: str = "<=", lengths: Items | None = None, *, name: str = ""
    ) -> None:
        """Each term, plus its length if `lengths` are given, is <, <=, >= or > the next."""
        read, gaps = self._read, None
        chain = read.terms(terms)
        if lengths is not None:
            given = read.numbers(lengths, "lengths")
            # A length goes by the label of the term before it, or else of the one after.
            labels = chain.labels or list(map(name_of, chain.items))
            theirs, ours = set(map(form, given.labels or ())), list(map(form, labels))
            by_later = theirs.isdisjoint(ours[:1]) and not theirs.isdisjoint(ours[-1:])
            part = slice(1, None) if by_later else slice(-1)
            items, labels = chain.in_order()[part], labels[part] if chain.labels else []
            lead = Listed("the terms", items, (len(items),), chain.origin, labels or None)
            gaps = tuple(read.pair(lead, given).items)
        self.add(kinds.Ordered(tuple(chain.in_order()), order(op), gaps), name=name)

    def lex(self, lists: Iterable[Items], op: str = "<=", *, name: str = "") -> None:
        """Each list is <, <=, >= or > the next, as Python compares tuples."""
        rows = [self._read.terms(row, "a list") for row in outermost(lists, "lists").in_order()]
        for place, row in enumerate(rows):
            first = rows[0]
            # A list may be compared with itself, turned round.
            ours, theirs = first.labels or (), row.labels or ()
            found = match(ours, theirs)
            has_its_labels = (found and not found.has_unrelated_level) or set(ours) == set(theirs)
            if theirs and has_its_labels and set(row.items) != set(first.items):
                rows[place] = paired(first, row)
        self.add(kinds.Lex(tuple(tuple(row.in_order()) for row in rows), order(op)), name=name)

    def precedence(
        self, terms: Items, values: Items, *, covered: bool = False, name: str = ""
    ) -> None:
        """A value occurs only after the one before it has. If `covered`, all of them occur."""
        if isinstance(values, set | frozenset):
            warn("the order of values matters, and a set has none; taking them sorted")
        chain = tuple(self._read.terms(terms, numeric=False).in_order())
        self.add(kinds.Precedence(chain, self._read.constants(values), covered), name=name)

    def channel(self, terms: Items, inverse: Items, start: int = 0, *, name: str = "") -> None:
        """Where the i-th term is j, the j-th of `inverse` is i, counting from `start`."""
        read, first = self._read, offset(start)
        lists = read.by_position(terms, "terms", first), read.by_position(inverse, "inverse", first)
        self.add(kinds.Channel(*lists, first, first), name=name)

    def minimum(self, terms: Items, op: str, bound: Any, *, name: str = "") -> None:
        """The least of the terms compares with the bound."""
        read = self._read
        self.add(kinds.Minimum(tuple(read.terms(terms).items), read.bound(op, bound)), name=name)

    def maximum(self, terms: Items, op: str, bound: Any, *, name: str = "") -> None:
        """The greatest of the terms compares with the bound."""
        read = self._read
        self.add(kinds.Maximum(tuple(read.terms(terms).items), read.bound(op, bound)), name=name)

    def regular(
        self,
        names: Items,
        transitions: Iterable[Sequence[Hashable]],
        start: Hashable,
        finals: Iterable[Hashable],
        *,
        name: str = "",
    ) -> None:
        """The values lead from `start` to a final state by transitions (state, value, state)."""
        if isinstance(transitions, Mapping):  # from (state, value) to the next state
            transitions = [
                (*key, to) if isinstance(key, tuple) and len(key) == 2 else key
                for key, to in transitions.items()
            ]
        rows = outermost(transitions, "transitions").items
        steps: Any = tuple(plain(tuple(outermost(t, "a transition").in_order())) for t in rows)
        for step in steps:
            if len(step) != 3 or not is_hashable(step):
                raise InputError(f"a transition is (state, value, next state), not {shown(step)}")
        self._read.constants({value for _, value, _ in steps})
        word = tuple(map(Var, self._read.names(names).in_order()))
        self.add(kinds.Regular(word, steps, start, tuple(several(finals, "finals"))), name=name)

    def circuit(self, successors: Items, start: int = 0, *, name: str = "") -> None:
        """Node i leads to the i-th successor, counting from `start`, on one tour of all nodes."""
        nodes = self._read.by_position(successors, "successors", offset(start))
        self.add(kinds.Circuit(nodes, len(nodes), offset(start)), name=name)

    def no_overlap(self, starts: Items, lengths: Items, *, name: str = "") -> None:
        """No two tasks are under way at once. For boxes, each start and length is a list."""
        is_column = is_frame(lengths) and len(list(lengths)) == 1
        read, sizes = self._read, (listed if is_column else outermost)(lengths, "lengths")
        if sizes.items and read.is_several(sizes.items[0]):
            corners = outermost(starts, "starts")
            same_length("the starts and the lengths", corners.items, sizes.items)
            pairs = zip(corners.items, paired(corners, sizes).items, strict=True)
            boxes = [read.beside(read.terms(at, "a start"), lengths=size) for at, size in pairs]
            origins, extents = zip(*boxes, strict=True)
        else:
            tasks = read.beside(read.terms(starts, "starts"), lengths=sizes)
            origins, extents = (tuple(zip(each)) for each in tasks)
        self.add(kinds.NoOverlap(origins, extents), name=name)

    def cumulative(
        self, starts: Items, lengths: Items, heights: Items, capacity: Any, *, name: str = ""
    ) -> None:
        """The heights of the tasks under way never add up to more than the capacity."""
        read = self._read
        at, long, high = read.beside(read.terms(starts, "starts"), lengths=lengths, heights=heights)
        self.add(kinds.Cumulative(at, long, high, read.bound("le", capacity)), name=name)

    def bin_packing(self, bins: Items, sizes: Items, capacity: Any, *, name: str = "") -> None:
        """Item i goes into the i-th of `bins`, and the sizes in no bin pass the capacity.

        `capacity` is one for all bins, a list for the bins from 0 on, or a dict by bin.
        """
        read = self._read
        amounts: Any
        items, amounts = read.beside(read.terms(bins, "bins", numeric=False), sizes=sizes)
        if not read.is_several(capacity):
            self.add(kinds.BinPacking(items, amounts, read.bound("le", capacity)), name=name)
            return
        limits = read.numbers(capacity, "capacity")
        places = limits.labels or range(len(limits.in_order()))
        for place in (place for place in read.scope.takers(items) if place not in places):
            raise InputError(f"capacity has nothing for the bin {place!r}; give a dict by bin")
        bounds = tuple(Bound("le", limit) for limit in limits.items)
        self.add(kinds.BinPacking(items, amounts, bounds, places), name=name)

    def _labels(self, terms: Items) -> Terms:
        """Terms in any order that are only compared, and so need not be numbers."""
        return tuple(self._read.terms(terms, numeric=False).items)


class _Lookup:
    """Reads one `items[index] == value`, where the items may have labels and several axes."""

    def __init__(self, read: Arguments, start: int) -> None:
        self._read, self._scope, self._start = read, read.scope, start
        self._words: list[Any] = []  # what stood bare, and is a name or a value but no number

    def element(self, items: Any, index: Any, value: Any) -> kinds.Element:
        read, scope = self._read, self._scope
        axes = outermost(index, "the indices").in_order() if read.is_several(index) else [index]
        indices = [read.terms([each], numeric=False).items[0] for each in axes]
        if not indices:
            raise InputError("element needs an index")
        if isinstance(items, Mapping) and all(is_term(key) or read.is_name(key) for key in items):
            is_keyed = not items.keys().isdisjoint(scope.values(indices[0]))
            items = items if is_keyed else read.terms(items, numeric=False).items
        place, *choices = self._choice(items, indices)
        words = set(self._words)
        wanted = self._item(value)
        # Words that no variable takes are values all the same, unless they may be mistyped names.
        if not (scope.is_numeric(wanted) or any(map(read.is_name, words))):
            scope.check_slips([(wanted, words)], quietly=True)
            scope.symbols |= words
        for word in self._words:
            read.number(word, numeric=False)
            if word in words and read.is_name(word) and word in scope.symbols:
                warn(f"{word!r} is a variable and a value; write Var({word!r}) or Value({word!r})")
        return kinds.Element(tuple(choices), place, Bound("eq", wanted))

    def _item(self, thing: Any) -> Term:
        if is_term(thing) or is_whole(thing) or not is_hashable(thing):
            return self._read.number(thing, numeric=False)
        self._words.append(word := plain(thing))
        return Var(word) if self._read.is_name(word) else Value(word)

    def _choice(self, given: Any, indices: list[Term]) -> list[Term]:
        """A position from 0, and then the items along the first axis, of which it picks one."""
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
        """Each item's label, as a value for each index that it spans. Empty to go by position."""
        labels, positions = found.labels, range(self._start, self._start + len(found.items))
        if labels is None or labels == list(positions):
            return []
        if all(isinstance(label, tuple) and len(label) == len(indices) > 1 for label in labels):
            return labels
        if found.origin != "dict" and self._scope.is_numeric(indices[0]):
            takes, forms = set(map(form, self._scope.values(indices[0]))), list(map(form, labels))
            are_labels, are_positions = takes <= set(forms), takes <= set(map(form, positions))
            if are_positions or not are_labels:
                is_unclear = are_labels == are_positions and not takes.isdisjoint(forms)
                if is_unclear and forms != list(map(form, range(len(labels)))):
                    warn_of_positions("items")
                return []
        return list(zip(labels))

    def _place_among(self, keys: list[Any], indices: list[Term]) -> Term:
        """The position of the key that the indices spell, or -1."""
        if self._start or len(set(keys)) < len(keys):
            raise InputError("items that are picked by label need different labels, and no start")
        columns = map(set, zip(*keys, strict=True))
        self._scope.check_slips(zip(indices, columns, strict=True), quietly=True)
        takes = [set(self._scope.values(index)) for index in indices]
        hits = [
            position * all_of(map(Expr, repeat("eq"), zip(indices, key, strict=True)))
            for position, key in enumerate(keys, 1)
            if all(map(set.__contains__, takes, key))
        ]
        if not hits:
            raise InputError(f"no label of items is a value of {written(indices)}")
        return total(hits) - 1
