"""Arrays of terms, on which numpy's comparisons and logic build conditions element by element."""

from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np

from alife_csp.containers import several
from alife_csp.csp.equality import NO_TRUTH_VALUE
from alife_csp.csp.expressions import NO_INDEX, Expr, among, is_term
from alife_csp.errors import InputError


def _elementwise(op: str, operands: int = 2, **identity: Any) -> np.ufunc:
    return np.frompyfunc(lambda *args: Expr(op, args), operands, 1, **identity)


# On objects, numpy's own versions of these ask Python for a truth value. Its arithmetic does not.
_BUILDERS = {
    np.equal: _elementwise("eq"),
    np.not_equal: _elementwise("ne"),
    np.less: _elementwise("lt"),
    np.less_equal: _elementwise("le"),
    np.greater: _elementwise("gt"),
    np.greater_equal: _elementwise("ge"),
    np.minimum: _elementwise("min", identity=None),
    np.maximum: _elementwise("max", identity=None),
    np.logical_and: _elementwise("and", identity=1),
    np.logical_or: _elementwise("or", identity=0),
    np.logical_xor: _elementwise("xor", identity=0),
    np.logical_not: _elementwise("not", 1),
}


class TermArray(np.ndarray):
    """What `CSP.add_array` gives, and what numpy's functions make of it."""

    def __getitem__(self, key: Any) -> Any:
        if any(map(is_term, key if isinstance(key, tuple) else [key])):
            raise InputError(NO_INDEX)
        return super().__getitem__(key)

    def __bool__(self) -> bool:
        raise InputError(NO_TRUTH_VALUE)

    def implies(self, other: Any) -> Any:
        return _elementwise("imp")(self, other)

    def is_in(self, values: Iterable[Hashable]) -> Any:
        members = list(several(values, "values"))
        return np.frompyfunc(lambda term: among(term, members), 1, 1)(self)

    def __array_ufunc__(self, ufunc: np.ufunc, method: Any, *inputs: Any, **options: Any) -> Any:
        options.pop("dtype", None)  # any() asks for bool
        if "out" in options:
            options["out"] = tuple(map(np.asarray, options["out"]))
        operands = (np.asarray(each, object) for each in inputs)
        return _wrapped(getattr(_BUILDERS.get(ufunc, ufunc), method)(*operands, **options))

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Any:
        if function is np.where and len(args) == 3:
            return _elementwise("if", 3)(*args)
        return _wrapped(super().__array_function__(function, types, args, options))


def _wrapped(result: Any) -> Any:
    has_terms = isinstance(result, np.ndarray) and result.dtype == object
    return result.view(TermArray) if has_terms else result
