"""`CSP`: named variables, their domains, and constraints between them."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import islice
from numbers import Integral
from typing import TYPE_CHECKING, Any

from alife_csp.csp import bulk, checker, limits
from alife_csp.csp import constraints as stated
from alife_csp.csp.expressions import Expr, Term, Var, as_term, is_set
from alife_csp.csp.tuning import tuned_for
from alife_csp.errors import InputError
from alife_csp.params import Params
from alife_csp.problem import Problem

if TYPE_CHECKING:
    from alife_csp.engine.space import Space
    from alife_csp.problem import Legend

Domain = tuple[Hashable, ...] | range

_COMPARISONS = {"<": "lt", "<=": "le", ">=": "ge", ">": "gt", "==": "eq", "!=": "ne"}
_BITS = frozenset((0, 1))


class CSP(Problem):
    """A constraint satisfaction problem. Names and values may be anything hashable.

    >>> problem = CSP()
    >>> x, y = problem.add_variables(["x", "y"], range(4))
    >>> problem.require(x + 2 < y)
    >>> problem.violations({"x": 0, "y": 3})
    0
    """

    def __init__(self, name: str = "") -> None:
        self.name = name
        self.domains: dict[Any, Domain] = {}
        self.constraints = bulk.Constraints()
        self._cells = 0
        self._has_integer_names = False
        self._symbolic: set[Hashable] = set()  # variables with a value that is no integer
        self._bits: set[Hashable] = set()  # variables with no value but 0 and 1
        self._last_tuples: tuple[int, object] = (0, None)

    def __repr__(self) -> str:
        return f"<CSP {self.name!r}: {self.n} variables, {len(self.constraints)} constraints>"

    @property
    def n(self) -> int:
        """The number of variables, which is the number of rows in the space."""
        return len(self.domains)

    def add_variable(self, name: Hashable, domain: Iterable[Hashable]) -> Var:
        """Declare a variable, and return it for use in expressions."""
        return self.add_variables([name], domain)[0]

    def add_variables(self, names: Iterable[Hashable], domain: Iterable[Hashable]) -> list[Var]:
        """Declare variables that share a domain."""
        values = _as_domain(domain)
        new = list(islice(_several(names, "names"), limits.MAX_VARIABLES + 1))
        cells = self._cells + len(new) * len(values)
        limits.refuse_past(limits.MAX_VARIABLES, self.n + len(new), "variables")
        limits.refuse_past(limits.MAX_CELLS, cells, "values in all domains together")
        declared: dict[Hashable, Domain] = {}
        for name in new:
            if isinstance(name, Var | Expr) or not _is_hashable(name):
                raise InputError(f"{name!r} cannot name a variable: use a string, number or tuple")
            if name in self.domains or name in declared:
                raise InputError(f"variable {name!r} is declared twice")
            declared[name] = values
        self.domains.update(declared)
        self._cells = cells
        self._has_integer_names |= any(isinstance(name, Integral) for name in new)
        if not (isinstance(values, range) or all(isinstance(v, Integral) for v in values)):
            self._symbolic.update(new)
        elif len(values) <= 2 and _BITS.issuperset(values):
            self._bits.update(new)
        return [Var(name) for name in new]

    def not_equal(self, a: Hashable, b: Hashable) -> None:
        """The two variables take different values."""
        self.constraints.append(stated.NotEqual(self._name(a), self._name(b)))

    def all_different(
        self, terms: Iterable[Hashable], except_values: Iterable[Hashable] = ()
    ) -> None:
        """No two of the variables or expressions share a value, `except_values` aside."""
        checked = tuple(self._variable(term, numeric=False) for term in _several(terms, "terms"))
        excepted = frozenset(_as_domain(_several(except_values, "except_values")))
        self.constraints.append(stated.AllDifferent(checked, excepted))

    def allowed(self, names: Iterable[Hashable], tuples: Iterable[Sequence[Hashable]]) -> None:
        """The variables take one of these tuples of values. `ANY` matches every value."""
        self._table(names, tuples, allowed=True)

    def forbidden(self, names: Iterable[Hashable], tuples: Iterable[Sequence[Hashable]]) -> None:
        """The variables take none of these tuples of values. `ANY` matches every value."""
        self._table(names, tuples, allowed=False)

    def clause(self, positive: Iterable[Hashable] = (), negative: Iterable[Hashable] = ()) -> None:
        """One of `positive` is 1 (or True), or one of `negative` is 0 (or False)."""
        clause = stated.Clause(self._names(positive), self._names(negative))
        for name in clause.positive + clause.negative:
            if name not in self._bits:
                raise InputError(f"a clause needs variables of 0 and 1, and {name!r} is not one")
        self.constraints.append(clause)

    def linear(
        self, terms: Iterable[Hashable], coefficients: Iterable[Hashable], op: str, bound: Any
    ) -> None:
        """The sum of coefficient × term compares with `bound` by <, <=, ==, !=, >= or >.

        With `op` "in" or "notin", `bound` is a range or a collection of integers.
        """
        summed = tuple(self._variable(term) for term in _several(terms, "terms"))
        factors = tuple(self._operand(c) for c in _several(coefficients, "coefficients"))
        if len(summed) != len(factors):
            raise InputError(f"a sum has {len(summed)} terms but {len(factors)} coefficients")
        op = _COMPARISONS.get(op, op)
        if op in _COMPARISONS.values():
            bound = self._operand(bound)
        elif op not in ("in", "notin"):
            raise InputError(f"unknown comparison {op!r}; use {', '.join(_COMPARISONS)}, in, notin")
        elif not (isinstance(bound, range) and bound.step == 1):
            members: tuple[Any, ...] = tuple(_as_domain(bound))
            if not all(isinstance(member, Integral) for member in members):
                raise InputError(f"the bound of {op!r} must hold only integers")
            bound = frozenset(map(int, members))
        self.constraints.append(stated.Linear(summed, factors, op, bound))

    def element(
        self, items: Iterable[Hashable], index: Hashable, value: Hashable, start: int = 0
    ) -> None:
        """`items[index - start] == value`. Integers in `items` and `value` are constants."""
        listed = tuple(self._operand(item, numeric=False) for item in _several(items, "items"))
        if not listed:
            raise InputError("element needs at least one item")
        if not isinstance(start, Integral):
            raise InputError(f"start must be an integer, not {start!r}")
        wanted = self._operand(value, numeric=False)
        self.constraints.append(stated.Element(listed, self._variable(index), wanted, int(start)))

    def predicate(self, names: Iterable[Hashable], function: Callable[..., object]) -> None:
        """`function(*values)` is true. It is called on each combination before the search."""
        scope = self._names(names)
        if not callable(function):
            raise InputError(f"a predicate must be a function, not {function!r}")
        size = math.prod(len(self.domains[name]) for name in set(scope))
        what = "combinations of values to tabulate a predicate (require() has no such limit)"
        limits.refuse_past(limits.MAX_PREDICATE, size, what)
        self.constraints.append(stated.Predicate(scope, function))

    def require(self, expression: Term) -> None:
        """The expression is true, that is, not 0."""
        if isinstance(expression, bool):
            raise InputError(f"require() got {expression}: for == and != write a.eq(b), a.ne(b)")
        self.constraints.append(stated.Requirement(self._checked(as_term(expression), True)))

    def violations(self, assignment: Mapping[Any, Any]) -> int:
        """How many constraints the assignment breaks, judged without any of the search's code."""
        for name, domain in self.domains.items():
            if name not in assignment:
                raise InputError(f"the assignment has no value for {name!r}")
            if assignment[name] not in domain:
                raise InputError(f"{assignment[name]!r} is not in the domain of {name!r}")
        broken = sum(not checker.holds(each, assignment) for each in self.constraints.singles)
        return broken + len(self.constraints.violated_in_block(assignment))

    def describe(self, index: int) -> str:
        block = self.constraints.block
        return block.describe(index) if block and index < len(block) else f"constraint {index + 1}"

    @property
    def revision(self) -> Hashable:
        return len(self.domains), len(self.constraints)

    def any_assignment(self) -> dict[Any, Hashable]:
        return {name: domain[0] for name, domain in self.domains.items()}

    def build_space(self, params: Params) -> tuple[Space, Legend]:
        from alife_csp.csp.lowering.build import build_space  # loads numba

        return build_space(self, params)

    def tuned_params(self) -> Params:
        return tuned_for(self.constraints)

    def _table(self, names: Iterable[Hashable], tuples: Any, *, allowed: bool) -> None:
        scope = self._names(names)
        # Files apply one long table to many scopes; it is then checked and stored once.
        if self._last_tuples[0] != len(scope) or self._last_tuples[1] is not tuples:
            rows = tuple(tuple(_several(row, "a tuple")) for row in _several(tuples, "tuples"))
            for row in rows:
                if len(row) != len(scope) or not _is_hashable(row):
                    raise InputError(f"{row!r} is not a tuple of {len(scope)} hashable value(s)")
            if not (isinstance(tuples, tuple) and rows == tuples):
                tuples = rows
            self._last_tuples = (len(scope), tuples)
        self.constraints.append(stated.Table(scope, tuples, allowed))

    def _name(self, name: Hashable) -> Hashable:
        if isinstance(name, Var):
            name = name.name
        try:
            self.domains[name]
        except (KeyError, TypeError):
            raise InputError(f"unknown variable {name!r}") from None
        return name

    def _names(self, names: Iterable[Hashable]) -> tuple[Hashable, ...]:
        return tuple(map(self._name, _several(names, "names")))

    def _variable(self, term: Hashable, *, numeric: bool = True) -> Term:
        """A term where a variable is expected: an integer is a name, if the problem has such."""
        if self._has_integer_names and isinstance(term, Integral):
            term = Var(term)
        return self._operand(term, numeric=numeric)

    def _operand(self, term: Hashable, *, numeric: bool = True) -> Term:
        """A term where a number is expected: an integer is a constant."""
        if isinstance(term, float) and term not in self.domains:
            raise InputError(f"{term!r} is not an integer; scale the constraint to whole numbers")
        is_term = isinstance(term, Var | Expr | Integral)
        return self._checked(as_term(term) if is_term else Var(term), numeric)

    def _checked(self, term: Term, numeric: bool) -> Term:
        if is_set(term):
            raise InputError("a set is the second operand of in or notin, and only that")
        self._check_variables(term, numeric)
        return term

    def _check_variables(self, term: Term, numeric: bool) -> None:
        if isinstance(term, Expr):
            for arg in term.args:
                self._check_variables(arg, term.op not in ("eq", "ne"))
        elif isinstance(term, Var) and self._name(term) in self._symbolic and numeric:
            raise InputError(f"arithmetic needs integers, and {term.name!r} has other values")


def _is_hashable(value: object) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True


def _several(items: Any, what: str) -> Iterable[Any]:
    # A lone name would otherwise be read letter by letter.
    if isinstance(items, str) or not hasattr(items, "__iter__"):
        raise InputError(f"{what} must be a list or the like, not {items!r}")
    return items


def _as_domain(values: Iterable[Hashable]) -> Domain:
    if isinstance(values, range):
        size = max(0, -((values.start - values.stop) // values.step))  # len() can overflow
        limits.refuse_past(limits.MAX_DOMAIN, size, "values in a domain")
        return values
    if not isinstance(values, Iterable):
        raise InputError(f"expected a list or range of values, not {values!r}")
    listed = tuple(islice(values, limits.MAX_DOMAIN + 1))
    limits.refuse_past(limits.MAX_DOMAIN, len(listed), "values in a domain")
    if not _is_hashable(listed):
        raise InputError("values must be hashable: use tuples, not lists")
    if isinstance(values, set | frozenset):
        # A set of strings has another order in each process, and a seed must repeat its run.
        return tuple(sorted(listed, key=repr))
    return tuple(dict.fromkeys(listed))
