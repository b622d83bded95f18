"""`CSP`: named variables, their domains, and constraints between them."""

from __future__ import annotations

import math
import operator
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, compress, islice, product
from typing import TYPE_CHECKING, Any, NamedTuple, Self

import numpy as np

from alife_csp.containers import is_frame, is_pandas, plain, several
from alife_csp.csp import checker, equality, limits
from alife_csp.csp import constraints as stated
from alife_csp.csp.answers import Answers, Assignment, Definitions
from alife_csp.csp.arguments import Arguments, check_symmetric
from alife_csp.csp.arrays import TermArray
from alife_csp.csp.catalogue import Catalogue, Items
from alife_csp.csp.constraints import Constraints, decomposed
from alife_csp.csp.expressions import Var, is_hashable, is_term, name_of
from alife_csp.csp.kinds import DifferentExpressions
from alife_csp.csp.scope import Domain, Scope, as_domain
from alife_csp.csp.symmetry import Order, without_orders
from alife_csp.csp.tuning import mixes, tuned_for
from alife_csp.csp.wording import shortened
from alife_csp.errors import InputError, shown, whole_number
from alife_csp.params import Params
from alife_csp.problem import Decoder, Problem

if TYPE_CHECKING:
    from alife_csp.engine.space import Space

MOST_PAIRED_TERMS = math.isqrt(2 * limits.MAX_EXPRESSION_PAIRS)


class _Stated(NamedTuple):
    """What lowering is told of a problem. The domains include those of the helpers."""

    domains: Mapping[Any, Domain]
    constraints: Constraints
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
        equality.forget_all_doubts()  # they concern some other problem
        self.name = name
        self.scope = Scope()
        self.constraints = Constraints()
        self.place = ""  # a reader's file and line, for the constraints that it states next
        self._read = Arguments(self.scope)
        self._names: dict[int, str] = {}
        self._places: dict[int, str] = {}

    def __repr__(self) -> str:
        return f"<CSP {self.name!r}: {self.n} variables, {len(self.constraints)} constraints>"

    def copy(self) -> Self:
        """The same problem, to which variables and constraints can be added apart from this one."""
        twin = object.__new__(type(self))
        vars(twin).update(vars(self), scope=self.scope.copy(), constraints=self.constraints.copy())
        twin._read = self._read.copy(twin.scope)
        twin._names, twin._places = dict(self._names), dict(self._places)
        return twin

    __copy__ = copy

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

    def add_array(
        self, name: str, shape: int | Iterable[int], domain: Iterable[Hashable]
    ) -> TermArray:
        """Declare a numpy array of variables, named "x[0][0]" and so on.

        Its comparisons work element by element, and an assignment takes it as a key.

        >>> problem = CSP()
        >>> x = problem.add_array("x", (2, 3), range(2))
        >>> problem.require(x.sum(axis=0) <= 1)
        >>> problem.violated(dict.fromkeys(x.flat, 1), limit=1)
        ['x[0][0] + x[1][0] <= 1']
        """
        if not isinstance(name, str):
            raise InputError(f"the name of an array must be a string, not {name!r}")
        sizes: Any = shape if np.iterable(shape) and not isinstance(shape, str) else [shape]
        sizes = [whole_number("a size in shape", size, 0, limits.MAX_VARIABLES) for size in sizes]
        if not 0 < len(sizes) <= limits.MAX_DIMENSIONS:
            raise InputError(
                f"shape must have 1 to {limits.MAX_DIMENSIONS} sizes, not {len(sizes)}"
            )
        limits.refuse_past(limits.MAX_VARIABLES, math.prod(sizes), "variables")
        places = product(*([f"[{i}]" for i in range(size)] for size in sizes))
        variables = self.add_variables([name + "".join(place) for place in places], domain)
        return np.fromiter(variables, object, len(variables)).reshape(sizes).view(TermArray)

    def declare(self, names: Iterable[Hashable], domain: Iterable[Hashable]) -> list[Hashable]:
        """For readers: `add_variables`, without the cost of a `Var` for each name."""
        equality.forget_doubts()
        values = as_domain(domain)
        new = list(islice(several(names, "names"), limits.MAX_VARIABLES + 1))
        kinds = set(map(type, new))
        if not kinds <= {str, int}:
            new = list(map(plain, new))
            for name in (name for name in new if is_term(name) or not is_hashable(name)):
                raise InputError(
                    f"{shown(name)} cannot name a variable: use a string, number or tuple"
                )
        if len(set(new)) < len(new) or not self.domains.keys().isdisjoint(new):
            ((twice, _),) = Counter(chain(self.domains, new)).most_common(1)
            raise InputError(f"variable {twice!r} is declared twice")
        self._read.admit(new)
        # A set of strings has another order in each process, and a seed must repeat its run.
        is_unordered = isinstance(names, set | frozenset) and kinds != {int}
        self.scope.declare(sorted(new, key=repr) if is_unordered else new, values, self.domains)
        return new

    def require(self, expression: Any, *, name: str = "") -> None:
        """The condition is true, or each in a list, dict or array of them is."""
        for condition in self._read.conditions(expression):
            self.state(stated.Requirement(condition), name)

    def not_equal(self, a: Hashable, b: Hashable, *, name: str = "") -> None:
        """The two variables take different values."""
        self.state(stated.NotEqual(self.scope.name(a), self.scope.name(b)), name)

    def all_different(
        self, terms: Items, except_values: Iterable[Hashable] = (), *, name: str = ""
    ) -> None:
        """No two of the variables or expressions share a value, `except_values` aside."""
        checked = self._labels(terms)
        excepted = frozenset(as_domain(several(except_values, "except_values")))
        if excepted and not any(self.scope.is_numeric(term) for term in checked):
            self.scope.check_slips((term, set(excepted)) for term in checked[:1])
        self.state(stated.AllDifferent(checked, excepted), name)

    def allowed(self, names: Items, tuples: Iterable[Sequence[Any]], *, name: str = "") -> None:
        """The variables take one of these tuples of values. `ANY` matches every value."""
        self._table(names, tuples, True, name)

    def forbidden(self, names: Items, tuples: Iterable[Sequence[Any]], *, name: str = "") -> None:
        """The variables take none of these tuples of values. `ANY` matches every value."""
        self._table(names, tuples, False, name)

    def clause(self, positive: Items = (), negative: Items = (), *, name: str = "") -> None:
        """One of `positive` is 1 (or True), or one of `negative` is 0 (or False)."""
        sides = self._read.names(positive, "positive"), self._read.names(negative, "negative")
        clause = stated.Clause(*(tuple(side.items) for side in sides))
        for each in clause.positive + clause.negative:
            if not self.scope.is_bit(each):
                raise InputError(f"a clause needs variables of 0 and 1, and {each!r} is not one")
        self.state(clause, name)

    def predicate(self, names: Items, function: Callable[..., object], *, name: str = "") -> None:
        """`function(*values)` is true. It is called now, on each combination, and never again."""
        given = self._read.names(names)
        arguments = given.items
        if not callable(function):
            raise InputError(f"a predicate must be a function, not {function!r}")
        scope = tuple(dict.fromkeys(arguments))
        domains, order = [self.domains[each] for each in scope], list(map(scope.index, arguments))
        what = "combinations of values to tabulate a predicate (require() has no such limit)"
        limits.refuse_past(limits.MAX_PREDICATE, math.prod(map(len, domains)), what)
        if not given.has_order:
            every = as_domain(chain.from_iterable(domains))
            limits.refuse_past(limits.MAX_PREDICATE, len(every) ** len(scope), what)
            true = {taken for taken in product(every, repeat=len(scope)) if function(*taken)}
            check_symmetric(true, given)
        holds = [bool(function(*[taken[i] for i in order])) for taken in product(*domains)]
        allowed = 2 * sum(holds) <= len(holds)  # list whichever are fewer
        rows = tuple(compress(product(*domains), (truth == allowed for truth in holds)))
        rows = self._read.shared(rows)
        called = getattr(function, "__name__", "a function")
        self.state(stated.Predicate(scope, rows, allowed, called), name)

    def add(self, kind: stated.Kind, *, name: str = "") -> None:
        """State a constraint of any `Kind`, such as one of your own."""
        if not isinstance(kind, stated.Kind):
            raise InputError(
                f"add() takes a Kind, not {shown(kind)}; for a condition, use require()"
            )
        equality.check_statement()  # before any helper is added
        self.state(decomposed(kind, self.scope), name)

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

    @property
    def closing_seconds(self) -> float:
        # Measured seconds for a variable, a constraint, and more for one outside the block.
        return 7e-7 * self.n + 5e-8 * len(self.constraints) + 1e-6 * len(self.constraints.singles)

    def any_assignment(self) -> dict[Any, Hashable]:
        firsts = map(operator.itemgetter(0), self.domains.values())
        return Assignment(zip(self.domains, firsts, strict=True))

    def build_space(self, params: Params, *, afresh: bool = False) -> tuple[Space, Decoder]:
        # Imported here, as it loads numba.
        from alife_csp.csp.lowering import build_space

        problem, orders = self, list[Order]()
        if params.teamwork and (found := without_orders(self.constraints, self.scope)):
            problem = self.copy()
            problem.constraints.singles, orders = found
        problem = problem._with_helpers(params)
        domains, constraints, computed = problem.domains, problem.constraints, {}
        if wide := problem.scope.wide:
            definitions = problem.definitions()
            computed = {n: (definitions.resolved(Var(n)), wide[n]) for n in definitions.terms}
            constraints = Constraints(constraints.block)
            constraints.singles = list(map(definitions.rewritten, problem.constraints.singles))
        if computed or problem.scope.helpers:
            domains = domains | dict.fromkeys(computed, ("computed",)) | problem.scope.helpers
        space, decoder = build_space(_Stated(domains, constraints, self.describe), params)
        return space, Answers(decoder, self.n, computed, orders)

    def _with_helpers(self, params: Params) -> CSP:
        """With teamwork, a helper follows each term of several variables in an all-different.

        Without, nobody would move it in step, so the terms are compared in pairs unless many.
        """
        problem, fewest = self, 3 if params.teamwork else MOST_PAIRED_TERMS + 1
        for place, each in enumerate(self.constraints.singles):
            if isinstance(each, stated.AllDifferent) and len(each.terms) >= fewest and mixes(each):
                problem = self.copy() if problem is self else problem
                kind = DifferentExpressions(each.terms, each.except_values)
                problem.constraints.singles[place] = decomposed(kind, problem.scope)
        return problem

    def definitions(self) -> Definitions:
        """How to compute a reader's wide variables. Refuses others that are too wide to search."""
        definitions = Definitions(self.scope.wide, self.constraints.singles)
        self.scope.check_cells(definitions.terms)
        return definitions

    def tuned_params(self) -> Params:
        return tuned_for(self.constraints, self.domains)

    def state(self, constraint: stated.Constraint, name: str = "") -> None:
        """For readers: add a record as it is."""
        equality.check_statement()
        if name:
            self._names[len(self.constraints)] = str(name)
        if self.place:
            self._places[len(self.constraints)] = self.place
        self.constraints.append(constraint)

    def _checked(self, assignment: Mapping[Any, Any]) -> dict[Any, Any]:
        """A value for each variable, in their order."""
        if not (isinstance(assignment, Mapping) or is_pandas(assignment)) or is_frame(assignment):
            raise InputError(
                f"an assignment is a dict from variables to values, not {shown(assignment)}"
            )
        values = dict(assignment)
        if Var in set(map(type, values)):
            values = {name_of(key): value for key, value in values.items()}
        if list(values) != list(self.domains):  # else spare millions of look-ups
            for name in (name for name in self.domains if name not in values):
                raise InputError(f"the assignment has no value for {name!r}")
            values = {name: values[name] for name in self.domains}
        is_inside = map(operator.contains, self.domains.values(), values.values())
        for name in compress(values, map(operator.not_, is_inside)):
            raise InputError(f"{shown(values[name])} is not in the domain of {name!r}")
        return values

    def _broken(self, values: dict[Any, Any]) -> Iterator[int]:
        for index, constraint in enumerate(self.constraints.singles, self.constraints.first_single):
            if not checker.holds(constraint, values):
                yield index

    def _table(self, names: Items, tuples: Any, allowed: bool, name: str) -> None:
        variables = self._read.names(names)
        rows = self._read.rows(tuples, variables)
        self.state(stated.Table(tuple(variables.items), rows, allowed), name)
