"""The methods of `CSP` that state a `Kind`. docs/csp.md has them in a table."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from alife_csp.csp import kinds
from alife_csp.csp.constraints import Bound, Kind
from alife_csp.csp.expressions import Var, is_hashable, several
from alife_csp.csp.operands import Operands, offset, order
from alife_csp.errors import InputError

Items = Iterable[Any]  # of variables, their names, expressions or integers


class Catalogue(ABC):
    """Wherever `op` and `bound` appear, they are as in `linear`."""

    _read: Operands

    @abstractmethod
    def add(self, kind: Kind, *, name: str = "") -> None: ...

    def linear(
        self, terms: Items, coefficients: Items, op: str, bound: Any, *, name: str = ""
    ) -> None:
        """The sum of coefficient × term compares with `bound` by <, <=, ==, !=, >= or >.

        With `op` "in" or "notin", `bound` is a range or a collection of integers.
        """
        read = self._read
        factors = read.numbers(several(coefficients, "coefficients"))
        self.add(kinds.Linear(read.variables(terms), factors, read.bound(op, bound)), name=name)

    def element(
        self, items: Items, index: Any, value: Any, start: int = 0, *, name: str = ""
    ) -> None:
        """`items[index - start] == value`. Integers in `items` and `value` are constants."""
        read = self._read
        listed = read.numbers(several(items, "items"), numeric=False)
        wanted = Bound("eq", read.number(value, numeric=False))
        (position,) = read.variables([index])
        self.add(kinds.Element(listed, position, wanted, offset(start)), name=name)

    def count(self, terms: Items, value: Any, op: str, bound: Any, *, name: str = "") -> None:
        """So many terms take the value, or one from a list, set or range of values."""
        read = self._read
        values = read.values(
            value if isinstance(value, list | set | frozenset | range) else [value]
        )
        self.add(kinds.Count(self._labels(terms), values, read.bound(op, bound)), name=name)

    def cardinality(
        self, terms: Items, occurs: Mapping[Any, Any], *, closed: bool = False, name: str = ""
    ) -> None:
        """Each value occurs `occurs[value]` times: a number, a variable, a range or a set.

        If `closed`, no other value occurs.
        """
        if not isinstance(occurs, Mapping):
            raise InputError(f"occurs must be a dict from values to how often, not {occurs!r}")
        values, bounds = self._read.values(occurs), tuple(map(self._read.amount, occurs.values()))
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
        gaps = None if lengths is None else self._read.numbers(lengths)
        self.add(kinds.Ordered(self._read.variables(terms), order(op), gaps), name=name)

    def lex(self, lists: Iterable[Items], op: str = "<=", *, name: str = "") -> None:
        """Each list is <, <=, >= or > the next, as Python compares tuples."""
        rows = tuple(map(self._read.variables, several(lists, "lists")))
        self.add(kinds.Lex(rows, order(op)), name=name)

    def precedence(
        self, terms: Items, values: Items, *, covered: bool = False, name: str = ""
    ) -> None:
        """A value occurs only after the one before it has. If `covered`, all of them occur."""
        sequence = self._read.constants(values)
        self.add(kinds.Precedence(self._labels(terms), sequence, covered), name=name)

    def channel(self, terms: Items, inverse: Items, start: int = 0, *, name: str = "") -> None:
        """Where the i-th term is j, the j-th of `inverse` is i, counting from `start`."""
        lists = self._read.variables(terms), self._read.variables(inverse)
        self.add(kinds.Channel(*lists, offset(start), offset(start)), name=name)

    def minimum(self, terms: Items, op: str, bound: Any, *, name: str = "") -> None:
        """The least of the terms compares with the bound."""
        self.add(kinds.Minimum(self._read.variables(terms), self._read.bound(op, bound)), name=name)

    def maximum(self, terms: Items, op: str, bound: Any, *, name: str = "") -> None:
        """The greatest of the terms compares with the bound."""
        self.add(kinds.Maximum(self._read.variables(terms), self._read.bound(op, bound)), name=name)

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
        steps: Any = tuple(tuple(several(t, "a transition")) for t in transitions)
        for step in steps:
            if len(step) != 3 or not is_hashable(step):
                raise InputError(f"a transition is (state, value, next state), not {step!r}")
        self._read.constants({value for _, value, _ in steps})
        word = tuple(map(Var, self._read.names(names)))
        self.add(kinds.Regular(word, steps, start, tuple(several(finals, "finals"))), name=name)

    def circuit(self, successors: Items, start: int = 0, *, name: str = "") -> None:
        """Node i leads to the i-th successor, counting from `start`, on one tour of all nodes."""
        nodes = self._read.variables(successors)
        self.add(kinds.Circuit(nodes, len(nodes), offset(start)), name=name)

    def no_overlap(self, starts: Items, lengths: Items, *, name: str = "") -> None:
        """No two tasks are under way at once. For boxes, each start and length is a list."""
        starts, lengths = list(several(starts, "starts")), list(several(lengths, "lengths"))
        read = self._read
        if lengths and isinstance(lengths[0], Iterable) and not read.is_name(lengths[0]):
            boxes = tuple(map(read.variables, starts)), tuple(map(read.numbers, lengths))
        else:
            boxes = tuple(zip(read.variables(starts))), tuple(zip(read.numbers(lengths)))
        self.add(kinds.NoOverlap(*boxes), name=name)

    def cumulative(
        self, starts: Items, lengths: Items, heights: Items, capacity: Any, *, name: str = ""
    ) -> None:
        """The heights of the tasks under way never add up to more than the capacity."""
        read = self._read
        tasks = read.variables(starts), read.numbers(lengths), read.numbers(heights)
        self.add(kinds.Cumulative(*tasks, read.bound("le", capacity)), name=name)

    def bin_packing(self, bins: Items, sizes: Items, capacity: Any, *, name: str = "") -> None:
        """Item i goes into the i-th of `bins`, and the sizes in no bin pass the capacity."""
        amounts: Any = self._read.numbers(sizes)
        limit = self._read.bound("le", capacity)
        self.add(kinds.BinPacking(self._labels(bins), amounts, limit), name=name)

    def _labels(self, terms: Items) -> Any:
        """Terms that are only compared, and so need not be numbers."""
        return self._read.variables(terms, numeric=False)
