"""Declaring a field of `Params` once. Its check and its documentation follow from the declaration.

The annotation gives the type: `bool`, `int`, `float`, `float | None`, or a `Literal` of the allowed
words. `parameter` gives the default, the meaning and the range.
"""

import math
import textwrap
from collections.abc import Callable
from dataclasses import dataclass, field, fields
from functools import cache
from typing import Any, Literal, get_args, get_origin, get_type_hints

from alife_csp.errors import InputError, real_number, whole_number

_LARGEST_INT = 2**63 - 1  # compiled code holds a whole number in 64 bits


def parameter(
    default: Any,
    meaning: str,
    *,
    between: tuple[float, float] | None = None,
    check: Callable[[Any], Any] | None = None,
) -> Any:
    """A field with this default. A number must lie `between` two bounds, which are allowed too.

    A field of any other type, such as a dict, needs a `check`: a function that returns the value
    to keep, or raises `InputError`.
    """
    metadata = {"meaning": meaning, "between": between, "check": check}
    if isinstance(default, dict):  # it can be neither shared nor hashed
        return field(default_factory=default.copy, hash=False, metadata=metadata)
    return field(default=default, metadata=metadata)


@dataclass(frozen=True)
class Declaration:
    """All that is declared about one field."""

    name: str
    annotation: Any
    default: Any
    meaning: str = ""
    between: tuple[Any, Any] | None = None
    check: Callable[[Any], Any] | None = None

    @property
    def choices(self) -> tuple[str, ...]:
        """The allowed words. It is empty unless the field is a `Literal`."""
        return get_args(self.annotation) if get_origin(self.annotation) is Literal else ()

    @property
    def scalar_type(self) -> type | None:
        """`bool`, `int` or `float`; None for any other type."""
        if self.annotation == float | None:
            return float
        return self.annotation if self.annotation in (bool, int, float) else None

    def checked(self, value: Any) -> Any:
        """Return the value in the declared type, or raise `InputError`."""
        name, kind = self.name, self.scalar_type
        if self.check is not None:
            return self.check(value)
        if value is None and self.annotation == float | None:
            return None
        if kind is int:
            return whole_number(name, value, *self.between or (-_LARGEST_INT, _LARGEST_INT))
        if kind is float:
            return real_number(name, value, *self.between or (-math.inf, math.inf))
        if kind is bool:
            if not isinstance(value, bool):
                raise InputError(f"{name} must be true or false, not {value!r}")
            return value
        if not self.choices:
            raise TypeError(f"declare {name} with parameter(..., check=...), since it is no number")
        if value not in self.choices:
            raise InputError(f"{name} must be one of {', '.join(self.choices)}, not {value!r}")
        return value

    def documentation(self) -> str:
        """The field's entry in the `Parameters` section of a numpy-style docstring."""
        kind = (self.scalar_type or get_origin(self.annotation) or self.annotation).__name__.lower()
        if self.choices:
            kind = f"{{{', '.join(map(repr, self.choices))}}}"
        if self.annotation == float | None:
            kind = "float or None"
        text = self.meaning
        if self.between is not None:
            text += " From {:,} to {:,}.".format(*self.between)
        body = textwrap.fill(text, 92, initial_indent=" " * 4, subsequent_indent=" " * 4)
        return f"{self.name} : {kind}, default {self.default!r}\n{body}"


@cache
def declarations(cls: type) -> tuple[Declaration, ...]:
    """The declaration of each field of a dataclass, in order."""
    hints = get_type_hints(cls)
    return tuple(
        Declaration(
            each.name,
            hints[each.name],
            each.default_factory() if callable(each.default_factory) else each.default,
            **{key: each.metadata.get(key) for key in ("between", "check")},
            meaning=each.metadata.get("meaning", ""),
        )
        for each in fields(cls)
    )
