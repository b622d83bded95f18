"""`CSP`: named variables, their domains, and constraints between them."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, compress, islice, product
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from alife_csp.csp import bulk, checker, limits
from alife_csp.csp import constraints as stated
from alife_csp.csp.answers import Answers, Assignment, name_of
from alife_csp.csp.catalogue import Catalogue, Items
from alife_csp.csp.computed import Definitions
from alife_csp.csp.constraints import Rows
from alife_csp.csp.decomposition import decomposed
from alife_csp.csp.expressions import Expr, Value, Var, as_term, is_hashable, names_in, several
from alife_csp.csp.kinds import DifferentExpressions
from alife_csp.csp.operands import Operands
from alife_csp.csp.scope import Domain, Scope, as_domain, refuse_terms
from alife_csp.csp.tuning import tuned_for
from alife_csp.csp.wording import shortened
from alife_csp.errors import InputError
from alife_csp.params import Params
from alife_csp.problem import Legend, Problem

if TYPE_CHECKING:
    from alife_csp.engine.space import Space


class _Stated(NamedTuple):
    """What lowering is told of a problem. The domains include those of the helpers."""

    domains: Mapping[Any, Domain]
    constraints: bulk.Constraints
    describe: Callable[[int], str]


class CSP(Catalogue, Problem):
    """A constraint satisfaction problem. Names and values may be anything hashable.

    Each method that states a constraint takes a `name`, by which `violated` and proofs call it.

    >>> problem = CSP()
    >>> x, y = problem.add_variables(["x", "y"], range(4))
    >>> problem.require(x + 2 < y)
    >>> problem.require(x != y, name="apart")
    >>> problem.violated({x: 1, y: 1})
    ['x + 2 < y', 'apart']
    """

    def __init__(self, name: str = "") -> None:
        self.name = name
        self.scope = Scope()
        self.constraints = bulk.Constraints()
        self.place = ""  # a reader's file and line, for the constraints that it states next
        self._read = Operands(self.scope)
        self._names: dict[int, str] = {}
        self._places: dict[int, str] = {}
        self._last_tuples: tuple[int, object] = (0, None)
        self._predicate_tables: dict[Rows, Rows] = {}

    def __repr__(self) -> str:
        return f"<CSP {self.name!r}: {self.n} variables, {len(self.constraints)} constraints>"

    @property
    def domains(self) -> dict[Any, Domain]:
        """The values of each variable, by its name."""
        return self.scope.domains

    @property
    def n(self) -> int:
        """The number of variables."""
        return len(self.domains)

    def add_variable(self, name: Hashable, domain: Iterable[Hashable]) -> Var:
        """Declare a variable, and return it for use in expressions."""
        return self.add_variables([name], domain)[0]

    def add_variables(self, names: Iterable[Hashable], domain: Iterable[Hashable]) -> list[Var]:
        """Declare variables that share a domain."""
        return list(map(Var, self.declare(names, domain)))

    def declare(self, names: Iterable[Hashable], domain: Iterable[Hashable]) -> list[Hashable]:
        """For readers: `add_variables`, without the cost of a `Var` for each name."""
        values = as_domain(domain)
        new = list(islice(several(names, "names"), limits.MAX_VARIABLES + 1))
        if not set(map(type, new)) <= {str, int}:
            for name in new:
                if isinstance(name, Var | Expr | Value) or not is_hashable(name):
                    raise InputError(
                        f"{name!r} cannot name a variable: use a string, number or tuple"
                    )
        if len(set(new)) < len(new) or not self.domains.keys().isdisjoint(new):
            ((twice, _),) = Counter(chain(self.domains, new)).most_common(1)
            raise InputError(f"variable {twice!r} is declared twice")
        self._read.admit(new)
        self.scope.declare(new, values, self.domains)
        return new

    def require(self, expression: Any, *, name: str = "") -> None:
        """The condition is true, or each in a list of them is."""
        if isinstance(expression, bool | np.bool_):
            raise InputError(
                f"require() got Python's {expression}, and no condition on a variable: "
                "write &, |, ~ for and, or, not, and x.is_in(values) for x in values"
            )
        if isinstance(expression, Iterable) and not isinstance(expression, str | Mapping):
            for each in expression:
                self.require(each, name=name)
        else:
            self._state(stated.Requirement(self.scope.check_condition(as_term(expression))), name)

    def not_equal(self, a: Hashable, b: Hashable, *, name: str = "") -> None:
        """The two variables take different values."""
        self._state(stated.NotEqual(self.scope.name(a), self.scope.name(b)), name)

    def all_different(
        self, terms: Items, except_values: Iterable[Hashable] = (), *, name: str = ""
    ) -> None:
        """No two of the variables or expressions share a value, `except_values` aside."""
        checked = self._labels(terms)
        excepted = frozenset(as_domain(several(except_values, "except_values")))
        if len(checked) > 2 and any(len(set(names_in(term))) > 1 for term in checked):
            self.add(DifferentExpressions(checked, excepted), name=name)
        else:
            self._state(stated.AllDifferent(checked, excepted), name)

    def allowed(self, names: Items, tuples: Iterable[Sequence[Any]], *, name: str = "") -> None:
        """The variables take one of these tuples of values. `ANY` matches every value."""
        scope = self._read.names(names)
        self._state(stated.Table(scope, self._rows(tuples, len(scope)), allowed=True), name)

    def forbidden(self, names: Items, tuples: Iterable[Sequence[Any]], *, name: str = "") -> None:
        """The variables take none of these tuples of values. `ANY` matches every value."""
        scope = self._read.names(names)
        self._state(stated.Table(scope, self._rows(tuples, len(scope)), allowed=False), name)

    def clause(self, positive: Items = (), negative: Items = (), *, name: str = "") -> None:
        """One of `positive` is 1 (or True), or one of `negative` is 0 (or False)."""
        clause = stated.Clause(self._read.names(positive), self._read.names(negative))
        for each in clause.positive + clause.negative:
            if not self.scope.is_bit(each):
                raise InputError(f"a clause needs variables of 0 and 1, and {each!r} is not one")
        self._state(clause, name)

    def predicate(self, names: Items, function: Callable[..., object], *, name: str = "") -> None:
        """`function(*values)` is true. It is called now, on each combination, and never again."""
        arguments = self._read.names(names)
        if not callable(function):
            raise InputError(f"a predicate must be a function, not {function!r}")
        scope = tuple(dict.fromkeys(arguments))
        domains, order = [self.domains[each] for each in scope], list(map(scope.index, arguments))
        what = "combinations of values to tabulate a predicate (require() has no such limit)"
        limits.refuse_past(limits.MAX_PREDICATE, math.prod(map(len, domains)), what)
        holds = [bool(function(*[taken[i] for i in order])) for taken in product(*domains)]
        allowed = 2 * sum(holds) <= len(holds)  # list whichever are fewer
        rows = tuple(compress(product(*domains), (truth == allowed for truth in holds)))
        rows = self._predicate_tables.setdefault(rows, rows)
        called = getattr(function, "__name__", "a function")
        self._state(stated.Predicate(scope, rows, allowed, called), name)

    def add(self, kind: stated.Kind, *, name: str = "") -> None:
        """State a constraint of any `Kind`, such as one of your own."""
        if not isinstance(kind, stated.Kind):
            raise InputError(f"add() takes a Kind, not {kind!r}; for a condition, use require()")
        self._state(decomposed(kind, self.scope), name)

    def violations(self, assignment: Mapping[Any, Any]) -> int:
        """How many constraints the assignment breaks, judged without any of the search's code."""
        values = self._checked(assignment)
        return len(self.constraints.violated_in_block(values)) + len(list(self._broken(values)))

    def violated(self, assignment: Mapping[Any, Any], limit: int | None = None) -> list[str]:
        """The constraints that the assignment breaks, or the first `limit` of them."""
        values = self._checked(assignment)
        in_block = map(int, self.constraints.violated_in_block(values))
        return list(map(self.describe, islice(chain(in_block, self._broken(values)), limit)))

    def describe(self, index: int) -> str:
        """A constraint by its name, or else as it was written, with its file and line if any."""
        block = self.constraints.block
        if block and index < len(block):
            text = block.describe(index)
            return f"{self.name}, {text}" if self.name and block.lines is not None else text
        text = self._names.get(index) or shortened(str(self.constraints[index]))
        return f"{self._places[index]}: {text}" if index in self._places else text

    def keyed(self, values: Mapping[Any, Any]) -> dict[Any, Any]:
        """The same values by name, where a key may be a `Var`."""
        named = {self.scope.name(key): value for key, value in values.items()}
        if len(named) < len(values):
            raise InputError("a variable is given twice: by its name and as a Var")
        return named

    @property
    def revision(self) -> Hashable:
        return len(self.domains), len(self.constraints)

    def any_assignment(self) -> dict[Any, Hashable]:
        return Assignment((name, domain[0]) for name, domain in self.domains.items())

    def build_space(self, params: Params) -> tuple[Space, Legend]:
        # Imported here, as it loads numba.
        from alife_csp.csp.lowering.build import build_space

        domains, constraints, computed = self.domains, self.constraints, {}
        if wide := self.scope.wide:
            definitions = self.definitions()
            computed = {n: (definitions.resolved(Var(n)), wide[n]) for n in definitions.terms}
            constraints = bulk.Constraints(constraints.block)
            constraints.singles = list(map(definitions.rewritten, self.constraints.singles))
        if computed or self.scope.helpers:
            domains = domains | dict.fromkeys(computed, ("computed",)) | self.scope.helpers
        space, legend = build_space(_Stated(domains, constraints, self.describe), params)
        return space, Answers(legend, self.n, computed)

    def definitions(self) -> Definitions:
        """How to compute a reader's wide variables. Refuses others that are too wide to search."""
        definitions = Definitions(self.scope.wide, self.constraints.singles)
        self.scope.check_cells(definitions.terms)
        return definitions

    def tuned_params(self) -> Params:
        return tuned_for(self.constraints)

    def _state(self, constraint: stated.Constraint, name: str) -> None:
        if name:
            self._names[len(self.constraints)] = str(name)
        if self.place:
            self._places[len(self.constraints)] = self.place
        self.constraints.append(constraint)

    def _checked(self, assignment: Mapping[Any, Any]) -> dict[Any, Any]:
        if not isinstance(assignment, Mapping):
            raise InputError(
                f"an assignment is a dict from variables to values, not {assignment!r}"
            )
        values = dict(assignment)
        if Var in set(map(type, values)):
            values = {name_of(key): value for key, value in values.items()}
        for name, domain in self.domains.items():
            if name not in values:
                raise InputError(f"the assignment has no value for {name!r}")
            if values[name] not in domain:
                raise InputError(f"{values[name]!r} is not in the domain of {name!r}")
        return values

    def _broken(self, values: dict[Any, Any]) -> Iterator[int]:
        for index, constraint in enumerate(self.constraints.singles, self.constraints.first_single):
            if not checker.holds(constraint, values):
                yield index

    def _rows(self, tuples: Any, arity: int) -> Rows:
        # Files apply one long table to many scopes; it is then checked and stored once.
        if self._last_tuples[0] != arity or self._last_tuples[1] is not tuples:
            rows = tuple(tuple(several(row, "a tuple")) for row in several(tuples, "tuples"))
            for row in rows:
                if len(row) != arity or not is_hashable(row):
                    raise InputError(f"{row!r} is not a tuple of {arity} hashable value(s)")
            refuse_terms(chain.from_iterable(rows))
            if not (isinstance(tuples, tuple) and rows == tuples):
                tuples = rows
            self._last_tuples = (arity, tuples)
        return tuples
