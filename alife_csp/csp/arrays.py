"""Makes numpy's functions build expressions from terms, element by element.

A function that needs the terms' values raises an error that says what to write instead.
"""

import operator
from collections.abc import Callable, Hashable, Iterable
from typing import Any

import numpy as np

from alife_csp.containers import as_iterable, is_pandas
from alife_csp.csp import equality
from alife_csp.csp.expressions import NO_INDEX, Expr, _Operand, among, is_condition, is_term
from alife_csp.errors import InputError, users_frame


class TermArray(np.ndarray):
    """An array of terms. `CSP.add_array` returns one, and so do numpy's functions on one."""

    def __getitem__(self, key: Any) -> Any:
        parts = key if isinstance(key, tuple) else [key]
        if any(is_term(part) or isinstance(part, TermArray) for part in parts):
            raise equality.NoValueYet(NO_INDEX)
        return super().__getitem__(key)

    def __bool__(self) -> bool:
        raise equality.NoValueYet(equality.NO_TRUTH_VALUE)

    def implies(self, other: Any) -> Any:
        """Build, for each element, the condition that it implies its counterpart in `other`."""
        return _elementwise("imp")(self, other)

    def is_in(self, values: Iterable[Hashable]) -> Any:
        """Build, for each element, the condition that it takes one of the `values`."""
        members = list(as_iterable(values, "values"))
        return np.frompyfunc(lambda term: among(term, members), 1, 1)(self)

    def astype(self, dtype: Any, *args: Any, **options: Any) -> Any:
        """Convert to conditions for bool. For a numeric type, copy: terms are integers already."""
        kind = np.dtype(dtype).kind
        if kind == "b":
            return _as_conditions(self)
        return self.copy() if kind in "iuf" else super().astype(dtype, *args, **options)

    def clip(self, min: Any = None, max: Any = None, out: Any = None, **options: Any) -> Any:
        """Build, for each element, the expression that limits it to between `min` and `max`."""
        return _clip(self, min, max, out, **options)

    def __array_ufunc__(self, ufunc: np.ufunc, method: Any, *inputs: Any, **options: Any) -> Any:
        return _apply_ufunc(ufunc, method, inputs, options)

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Any:
        return _apply_function(function, args, options)


def _term_ufunc(term: Any, ufunc: np.ufunc, method: Any, *inputs: Any, **options: Any) -> Any:
    """Apply a ufunc to a single term, as in `np.logical_and(p, q)` or `weights * x`."""
    if ufunc in _OPERATORS and method == "__call__" and not options:
        other = inputs[1] if inputs[0] is term else inputs[0]
        if type(other) is np.ndarray and not other.ndim:  # how numpy passes a number to compare
            other = other[()]
        if isinstance(other, np.generic):
            # Use Python's operator, which is quicker, and lets == look a term up in a list.
            equality.check_constant(other)
            return _OPERATORS[ufunc](*(term if each is term else other.item() for each in inputs))
    return _apply_ufunc(ufunc, method, inputs, options)


def _term_function(term: Any, function: Any, types: Any, args: Any, options: Any) -> Any:
    return _apply_function(function, args, options)


# Set here, because expressions.py cannot import the arrays that are made of its terms.
_Operand.__array_ufunc__ = _term_ufunc  # type: ignore[attr-defined]
_Operand.__array_function__ = _term_function  # type: ignore[attr-defined]


def _apply_ufunc(ufunc: np.ufunc, method: str, inputs: Any, options: dict[str, Any]) -> Any:
    for each in inputs:
        equality.check_constant(each)
    if any(map(np.ma.is_masked, inputs)):
        raise InputError(_NO_MASK.format(ufunc.__name__))
    if np.asarray(options.get("where", True)).dtype == object:
        raise InputError(
            "where= cannot hold conditions on variables: use np.where(condition, x, 0)"
        )
    options.pop("dtype", None)  # any() asks for bool
    if method == "reduce" and ufunc.identity is not None and options.get("where", True) is not True:
        options.setdefault("initial", int(ufunc.identity))  # numpy has no identity for objects
    if "out" in options:
        options["out"] = tuple(map(np.asarray, options["out"]))
        if any(map(is_term, inputs)) and not equality.calls_numpy(users_frame()):
            del options["out"]  # `array += x` makes a new array: one of integers cannot hold it
    operands = [
        np.asarray(each.item() if isinstance(each, np.generic) else each, object) for each in inputs
    ]
    if ufunc in _LOGIC:
        operands = list(map(_as_conditions, operands))
    try:
        result = _wrapped(getattr(_BUILDERS.get(ufunc, ufunc), method)(*operands, **options))
    except (equality.NoValueYet, TypeError, AttributeError):  # it needs what only numbers have
        raise _refusal_of(ufunc.__name__) from None
    labelled = next(filter(is_pandas, inputs), None)
    if labelled is not None and labelled.shape == np.shape(result):
        return type(labelled)(np.asarray(result), *labelled.axes)
    return result


def _apply_function(function: Any, args: Any, options: dict[str, Any]) -> Any:
    if function in _FUNCTIONS and not (function is np.where and len(args) < 3):
        if any(map(np.ma.is_masked, [*args, *options.values()])):
            raise InputError(_NO_MASK.format(function.__name__))
        return _wrapped(_FUNCTIONS[function](*args, **options))
    # Any other function runs numpy's own code, which fails if it needs a term's value or truth.
    try:
        return _wrapped(np.empty(0).__array_function__(function, (np.ndarray,), args, options))
    except (equality.NoValueYet, TypeError) as error:
        if isinstance(error, TypeError) and "dtype('O')" not in str(error):
            raise
        raise _refusal_of(function.__name__) from None


def _refusal_of(name: str) -> InputError:
    advice = _ADVICE.get(name, "Use arithmetic, comparisons, sum, min, max and np.where")
    return equality.NoValueYet(
        f"numpy's {name} needs numbers, and a variable has no value yet. {advice}"
    )


def _wrapped(result: Any) -> Any:
    has_terms = type(result) is np.ndarray and result.dtype == object
    return result.view(TermArray) if has_terms else result


def _terms(given: Any) -> Any:
    return np.asarray(given, object).view(TermArray)


def _elementwise(op: str, operands: int = 2, **identity: Any) -> np.ufunc:
    return np.frompyfunc(lambda *args: Expr(op, args), operands, 1, **identity)


def _as_condition(item: Any) -> Any:
    """Convert to a condition as numpy converts to bool: every number but 0 is true."""
    if not is_term(item):
        return int(bool(item))
    return item if is_condition(item) else Expr("ne", (item, 0))


def _as_conditions(given: Any) -> Any:
    return np.frompyfunc(_as_condition, 1, 1)(given)


_OPERATORS = {np.equal: operator.eq, np.not_equal: operator.ne, np.multiply: operator.mul}
# On objects, numpy's own versions of these ask Python for a truth value. Its arithmetic does not.
_LOGIC = {
    np.logical_and: _elementwise("and", identity=1),
    np.logical_or: _elementwise("or", identity=0),
    np.logical_xor: _elementwise("xor", identity=0),
    np.logical_not: _elementwise("not", 1),
}
_BUILDERS: dict[Any, np.ufunc] = {
    **_LOGIC,
    np.equal: _elementwise("eq"),
    np.not_equal: _elementwise("ne"),
    np.less: _elementwise("lt"),
    np.less_equal: _elementwise("le"),
    np.greater: _elementwise("gt"),
    np.greater_equal: _elementwise("ge"),
    **dict.fromkeys([np.minimum, np.fmin], _elementwise("min", identity=None)),
    **dict.fromkeys([np.maximum, np.fmax], _elementwise("max", identity=None)),
    np.fmod: _elementwise("mod"),
    np.sign: np.frompyfunc(lambda x: Expr("gt", (x, 0)) - Expr("lt", (x, 0)), 1, 1),
}


# These take the arguments of numpy's functions, under the same names.


def _where(condition: Any, x: Any, y: Any) -> Any:
    return _elementwise("if", 3)(_as_conditions(condition), x, y)


def _select(condlist: Any, choicelist: Any, default: Any = 0) -> Any:
    for condition, choice in reversed(list(zip(condlist, choicelist, strict=True))):
        default = _where(condition, choice, default)
    return default


def _clip(a: Any, a_min: Any = None, a_max: Any = None, out: Any = None, **named: Any) -> Any:
    low, high = named.pop("min", a_min), named.pop("max", a_max)
    if out is not None or named:
        raise InputError("with variables, clip takes only the two bounds, and gives a new array")
    raised = _terms(a) if low is None else np.maximum(_terms(a), low)
    return raised if high is None else np.minimum(raised, high)


def _count_nonzero(a: Any, axis: Any = None, *, keepdims: bool = False) -> Any:
    return _terms(_as_conditions(a)).sum(axis=axis, keepdims=keepdims)


def _isin(element: Any, test_elements: Any, *_: Any, invert: bool = False, **__: Any) -> Any:
    if isinstance(test_elements, set | frozenset):
        raise InputError("numpy's isin does not look into a set: give a list, or use .is_in()")
    found = _terms(element).is_in(_terms(test_elements).flat)
    return ~found if invert else found


def _array_equal(a1: Any, a2: Any, equal_nan: bool = False) -> Any:
    return np.shape(a1) == np.shape(a2) and _terms(_terms(a1) == _terms(a2)).all()


_FUNCTIONS: dict[Any, Callable[..., Any]] = {
    np.where: _where,
    np.select: _select,
    np.clip: _clip,
    np.count_nonzero: _count_nonzero,
    np.isin: _isin,
    np.array_equal: _array_equal,
}

_NO_MASK = "with variables, numpy's {} would ignore the mask: give .filled(0) or the like"
_ADVICE = {
    **dict.fromkeys(["sort", "argsort"], "For variables in order, use the method ordered()"),
    **dict.fromkeys(["unique", "bincount"], "Use the methods n_values(), count() or cardinality()"),
    **dict.fromkeys(["argmax", "argmin"], "Use element(x, index, x.max()) or the like"),
    **dict.fromkeys(["take", "choose"], "For items[x], use element(items, x, value)"),
    **dict.fromkeys(
        ["where", "nonzero", "flatnonzero", "argwhere", "compress", "extract"],
        "To count or add up where a condition holds, use np.where(condition, x, 0).sum()",
    ),
}
