"""Converts the arguments of a `CSP`'s methods to checked terms.

It tells names from constants, decides whether a dict's keys or its values are meant, and pairs
terms with their coefficients, lengths and the like.
"""

from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np

from alife_csp.containers import (
    Listed,
    as_iterable,
    is_frame,
    is_mask,
    is_whole,
    listed,
    outermost,
    paired,
    to_python,
)
from alife_csp.csp import equality
from alife_csp.csp.constraints import ANY, Bound, Rows, same_length
from alife_csp.csp.expressions import (
    Expr,
    Term,
    Terms,
    Value,
    Var,
    as_term,
    as_value,
    is_hashable,
    is_term,
    name_of,
    names_in,
)
from alife_csp.csp.scope import Scope, as_domain, refuse_terms
from alife_csp.csp.wording import SIGNS
from alife_csp.errors import InputError, shown, warn
from alife_csp.labels import match

_BY_SIGN = {sign: op for op, sign in SIGNS.items()}


class _Table(NamedTuple):
    """A table as the user gave it, its checked rows, and the values in each column."""

    given: object
    rows: Rows
    columns: list[set[Hashable]]


class Arguments:
    """Reads arguments for one problem. A parameter `what` is what messages call the argument."""

    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self._name_types: set[type] = set()
        self._constants: set[Hashable] = set()  # given bare, where a name was possible too
        self._tables: dict[Rows, Rows] = {}
        self._last_table = _Table((), (), [])

    def copy(self, scope: Scope) -> "Arguments":
        twin = Arguments(scope)
        twin._name_types, twin._constants = set(self._name_types), set(self._constants)
        return twin

    def register_names(self, names: Collection[Hashable]) -> None:
        """Take note of new names. Refuse one that an earlier constraint took for a constant."""
        if self._constants and (clashes := self._constants.intersection(names)):
            name = next(iter(clashes))
            raise InputError(
                f"an earlier constraint took {name!r} for a constant, and now it names a variable: "
                f"declare the variable first, or write the constant as Value({name!r})"
            )
        self._name_types.update(map(type, names))

    def is_name(self, thing: object) -> bool:
        return not is_term(thing) and is_hashable(thing) and thing in self.scope.domains

    def is_container(self, thing: object) -> bool:
        """Whether it is a container, and not one name or one value such as ("room", 1)."""
        if isinstance(thing, str) or not np.iterable(thing):
            return False
        return not (self.is_name(thing) or (is_hashable(thing) and thing in self.scope.symbols))

    # Where variables are expected.

    def names(self, given: Any, what: str = "names") -> Listed:
        found = self._variables_in(given, what)
        return found.with_items(map(self.scope.name, found.items))

    def terms(self, given: Any, what: str = "terms", *, numeric: bool = True) -> Listed:
        """Read a container of terms, in which a whole number may be the name of a variable."""
        _refuse_mask(given, what)
        found = self._variables_in(given, what)
        items = list(found.items)
        has_integer_names = any(issubclass(kind, Integral) for kind in self._name_types)
        are_names = has_integer_names and not any(map(is_term, items))
        for position, term in enumerate(items):
            if not isinstance(term, int | np.integer):
                continue
            if are_names:
                items[position] = Var(to_python(term))
            elif term in self.scope.domains:
                raise InputError(
                    f"{term} may be a constant or the variable of that name: "
                    f"write Value({term}) or Var({term})"
                )
            else:
                self._constants.add(term)
        return found.with_items([self.number(term, numeric=numeric) for term in items])

    def by_position(self, given: Any, what: str, start: int) -> Terms:
        """Read terms that are numbered from `start`, by their order or by a dict's keys."""
        found = self.terms(given, what)
        places = Listed(f"the positions from {start}", found.items, (len(found.items),))
        return tuple(paired(places, found, start=start).items)

    def _variables_in(self, given: Any, what: str) -> Listed:
        """List a container's variables.

        A dict or a DataFrame gives its values, unless its keys or its columns are the variables.
        """
        if isinstance(given, list) or not (isinstance(given, Mapping) or is_frame(given)):
            return listed(given, what)
        keys, found = list(given), _by_name(listed(given, what))
        are_variables = [is_term(each) or self.is_name(each) for each in found.items]
        has_names = any(map(self.is_name, keys)) and not any(map(is_term, found.items))
        if has_names or any(map(is_term, keys)):
            if all(are_variables) and list(map(name_of, found.items)) != found.labels:
                warn(f"both the keys and the values of {what} may be variables; taking the keys")
            return listed(keys, what)
        if found.items and not any(are_variables):
            raise InputError(f"{what} has no variable among its labels or its values")
        return found

    # Where numbers and values are expected.

    def with_numbers(self, target: Listed, **others: Any) -> list[Terms]:
        """Return the terms of `target`, and then each of the `others` as numbers in that order."""
        columns = [self.pair(target, self.numbers(given, what)) for what, given in others.items()]
        if all(each.origin in ("pandas", "record") for each in columns) and len(columns) == 2:
            one, other = (each.labels or [] for each in columns)
            found = match(one, other)
            is_reordered = found and found.order != sorted(found.order)
            if is_reordered or (one != other and set(one) == set(other)):
                raise InputError(
                    f"{' and '.join(others)} have their labels in different orders, "
                    f"and {target.what} does not tell which is meant"
                )
        return [tuple(each.items) for each in (target, *columns)]

    def pair(self, target: Listed, other: Listed) -> Listed:
        """Reorder `other` to match `target`.

        If each term has one variable, as x == 1 has, those variables' names can serve as labels.
        """
        each_has = [set(names_in(term)) for term in target.items] if other.labels else []
        are_named = all(len(names) == 1 for names in each_has)
        return paired(target, other, list(chain.from_iterable(each_has)) if are_named else ())

    def numbers(self, given: Any, what: str) -> Listed:
        found = _by_name(listed(given, what))
        return found.with_items(map(self.number, found.items))

    def number(self, term: Any, *, numeric: bool = True) -> Term:
        """Read one term. A whole number is a constant here, even if a variable has that name."""
        scope = self.scope
        is_float_name = isinstance(term, float) and float in self._name_types and self.is_name(term)
        if is_term(term) or (is_whole(term) and not is_float_name):
            return scope.check(as_term(term), numeric=numeric)
        if not is_hashable(term):
            raise InputError(f"expected one number or variable, not a {type(term).__name__}")
        if term not in scope.domains:
            if term in scope.symbols and not numeric:
                self._constants.add(term)
                return Value(to_python(term))
            if isinstance(term, float | np.floating):
                return as_term(term)  # raises, since it is not whole
        return scope.check(Var(to_python(term)), numeric=numeric)

    def values(self, values: Iterable[Any]) -> Terms:
        """Read values. Anything but a `Var` or an `Expr` is a constant here, even a name."""
        if isinstance(values, set | frozenset):
            values = sorted(values, key=repr)
        terms = map(as_value, as_iterable(values, "values"))
        return tuple(self.scope.check(term, numeric=False) for term in terms)

    def constants(self, values: Iterable[Hashable]) -> Terms:
        return self.values(as_domain(as_iterable(values, "values")))

    def rows(self, given: Any, variables: Listed) -> Rows:
        """Read a table with a column for each variable. Labelled cells are paired by label."""
        known = self._last_table  # cached, since many constraints may share one long table
        is_known = known.given is given and len(known.columns) == len(variables.items)
        if not is_known or not variables.has_order:
            rows = self.interned(self._rows(given, variables))
            known = _Table(given, rows, [set(column) - {ANY} for column in zip(*rows, strict=True)])
            if type(given) is tuple and all(type(row) is tuple for row in given):
                self._last_table = known
        self.scope.check_typos(zip(map(Var, variables.items), known.columns, strict=False))
        return known.rows

    def interned(self, rows: Rows) -> Rows:
        """Return one shared object for all equal tables, so that they are lowered only once."""
        return self._tables.setdefault(rows, rows)

    def _rows(self, given: Any, variables: Listed) -> Rows:
        names, are_named = variables.items, True
        rows: list[tuple[Hashable, ...]] = []
        # For each layout of a row, the position in it of each variable's value.
        columns: dict[Hashable, Listed] = {}
        in_order = variables._replace(origin="list")
        for row in _tuples_in(given, in_order):
            if type(row) in (tuple, list):
                are_named = False
            else:
                cells = _by_name(outermost(row, "a tuple"))
                layout = cells.origin, len(cells.items), *(cells.labels or ())
                if layout not in columns:  # as a rule, all rows have the same
                    places = cells.with_items(range(len(cells.items)))
                    columns[layout] = paired(in_order, places, names)
                    _warn_of_lost_labels(cells, names)
                row = [cells.items[place] for place in columns[layout].items]
                are_named = are_named and columns[layout].labels == names
            rows.append(tuple(row))
            if len(row) != len(names) or not is_hashable(rows[-1]):
                raise InputError(
                    f"{shown(rows[-1])} is not a tuple of {len(names)} hashable value(s)"
                )
        refuse_terms(chain.from_iterable(rows))
        if not (variables.has_order or are_named):
            check_symmetric(set(rows), variables)
        return tuple(rows)

    def bound(self, op: str, limit: Any) -> Bound:
        op = _BY_SIGN.get(op, op) if isinstance(op, str) else shown(op)
        if op in SIGNS:
            return Bound(op, self.number(limit))
        if op not in ("in", "notin"):
            raise InputError(f"unknown comparison {op!r}; use {', '.join(_BY_SIGN)}, in, notin")
        if isinstance(limit, range) and limit.step == 1:
            return Bound(op, limit)
        members: Sequence[Any] = as_domain(limit)
        if not all(map(is_whole, members)):
            raise InputError(f"the bound of {op!r} must hold only integers")
        return Bound(op, frozenset(map(int, members)))

    def occurrences(self, allowed: Any) -> Bound:
        """Read how often a value must occur: an exact number or term, or a range or a set."""
        if isinstance(allowed, range | set | frozenset):
            return self.bound("in", allowed)
        if self.is_container(allowed):
            raise InputError(f"{shown(allowed)} may be a range or a set: give a range() or a set")
        return self.bound("eq", allowed)

    def conditions(self, given: Any) -> list[Term]:
        """List the conditions in nested containers. Drop a plain True, as from an empty sum."""
        found = list(_leaves(given))
        for truth in {bool(each) for each in found if isinstance(each, bool | np.bool_)}:
            equality.check_plain_truth(truth, lambda it: isinstance(it, str) and self.is_name(it))
        equality.check_statement()
        asked = [each for each in found if each is not True and each is not np.True_]
        return [self.scope.check_condition(as_term(each)) for each in asked]


def _tuples_in(given: Any, variables: Listed) -> Iterable[Any]:
    """Return a table's rows. A dict has a column for each variable, or has the rows as its keys."""
    if not isinstance(given, Mapping):
        return outermost(given, "tuples").items
    keys = list(map(name_of, given))
    if keys and set(keys) in (set(variables.items), set(variables.labels or ())):
        columns = [outermost(column, "a column").in_order() for column in given.values()]
        same_length("the columns", *columns)
        return (dict(zip(keys, row, strict=True)) for row in zip(*columns, strict=True))
    if not all(isinstance(key, tuple) for key in keys):
        raise InputError("this dict may mean several tables: give its .values() or .items()")
    if any(value is False for value in given.values()):
        warn("all keys of the dict are taken as tuples, also those whose value is False")
    return keys


def _warn_of_lost_labels(row: Listed, names: list[Hashable]) -> None:
    """Warn of the fields _0, _1 and so on that `itertuples` makes of labels such as "x[0]"."""
    has_lost_one = row.origin == "record" and any(str(f)[:1] == "_" for f in row.labels or ())
    if has_lost_one and any(isinstance(name, str) and not name.isidentifier() for name in names):
        warn(
            "these named tuples have lost their columns' labels, so they are paired with the "
            "variables by position. Give the DataFrame itself, or plain tuples"
        )


def check_symmetric(rows: set[Any], variables: Listed) -> None:
    """Refuse variables that have no order, unless every permutation of a row is a row too."""
    # A rotation and a swap of the first two values, repeated, make every permutation.
    if any({(*row[1:], *row[:1]), (*row[1::-1], *row[2:])} - rows for row in rows):
        variables.in_order()  # raises if they have no order


def order_operator(op: str) -> str:
    if not isinstance(op, str) or _BY_SIGN.get(op, op) not in ("lt", "le", "ge", "gt"):
        raise InputError(f"unknown order {op!r}; use <, <=, >= or >")
    return _BY_SIGN.get(op, op)


def checked_start(start: Any) -> int:
    if not is_whole(start):
        raise InputError(f"start must be an integer, not {start!r}")
    return int(start)


def _by_name(found: Listed) -> Listed:
    """Replace each label that is a `Var` by its name."""
    return found._replace(labels=list(map(name_of, found.labels))) if found.labels else found


def _leaves(given: Any) -> Iterator[Any]:
    """Yield every condition in nested containers. It does not recurse, so any depth works."""
    opened: dict[int, tuple[Any, Iterator[Any]]] = {0: (None, iter([given]))}  # the innermost last
    while opened:
        for each in next(reversed(opened.values()))[1]:
            if is_term(each) or isinstance(each, str) or not np.iterable(each):
                yield each
            elif id(each) in opened:
                raise InputError("require() got a container that holds itself")
            else:
                opened[id(each)] = each, iter(_conditions_in(each))
                break
        else:
            opened.popitem()


def _conditions_in(given: Any) -> list[Any]:
    _refuse_mask(given, "require()")
    if isinstance(given, Mapping) and any(isinstance(key, Expr) for key in given):
        raise InputError("expected an integer, a Var or an Expr, not a dict with them as its keys")
    return outermost(given, "the conditions").items


def _refuse_mask(given: Any, what: str) -> None:
    if is_mask(given):
        equality.forget_comparisons()
        raise InputError(f"{what} got no variable: {equality.PLAIN_ARRAY}")
