"""What the rows and cells of a CSP's space stand for."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np

from alife_csp.csp.checker import evaluate
from alife_csp.csp.expressions import Term, Var
from alife_csp.problem import Legend


class Assignment(dict[Any, Any]):
    """A dict from names to values, in which a `Var` finds its name."""

    def __missing__(self, key: Hashable) -> Any:
        if isinstance(key, Var):
            return self[key.name]
        raise KeyError(key)

    def __contains__(self, key: object) -> bool:
        return super().__contains__(name_of(key))

    def __setitem__(self, key: Hashable, value: Any) -> None:
        super().__setitem__(name_of(key), value)

    def get(self, key: Hashable, default: Any = None) -> Any:
        return super().get(name_of(key), default)

    def copy(self) -> "Assignment":
        return Assignment(self)


@dataclass(frozen=True)
class Answers:
    """The `Legend` of a space whose first `named` rows are the user's variables."""

    whole: Legend
    named: int
    computed: Mapping[Hashable, tuple[Term, range]]  # their rows have one cell, of no meaning

    @property
    def names(self) -> Sequence[Hashable]:
        names = self.whole.names
        return names if len(names) == self.named else names[: self.named]

    def values(self, row: int) -> Sequence[Hashable]:
        return self.whole.values(row)

    def assignment(self, cells: np.ndarray) -> Assignment:
        values = self.whole.assignment(cells)
        for name, (term, domain) in self.computed.items():
            value = evaluate(term, values)
            # Outside the domain its equation is violated, but an assignment stays within it.
            values[name] = int(value) if isinstance(value, int) and value in domain else domain[0]
        return Assignment(islice(values.items(), self.named))


def name_of(key: Any) -> Any:
    return key.name if isinstance(key, Var) else key
