"""Classes with properties and setters that cost nothing in compiled code.

numba's own `jitclass` allocates each instance, which takes longer than a whole rule. A `View` is
two pointers and a number, and is passed by value.
"""

import inspect
import operator
from collections.abc import Callable
from functools import cache, wraps
from types import FunctionType
from typing import Any, ClassVar

import numpy as np
from numba import types
from numba.core import cgutils
from numba.core.errors import TypingError
from numba.cpython.unicode import _get_code_point
from numba.extending import (
    lower_builtin,
    make_attribute_wrapper,
    models,
    overload,
    overload_attribute,
    overload_method,
    register_model,
    type_callable,
)

from alife_csp.compiled.jit import INLINED, Function
from alife_csp.compiled.patches import note_function

FIELDS = ("_world", "_space", "_slot")
_OPERATORS = {
    "__len__": len,
    "__getitem__": operator.getitem,
    "__setitem__": operator.setitem,
    "__eq__": operator.eq,
    "__ne__": operator.ne,
}
_allocating: set[Callable[..., Any]] = set()


class View:
    """One slot of a world and a space. Compiled code can use all that a subclass defines."""

    __slots__ = FIELDS
    numba_type: ClassVar[type["ViewType"]]

    def __init__(self, world: Any, space: Any, slot: int) -> None:
        self._world, self._space, self._slot = world, space, slot

    def __init_subclass__(cls) -> None:
        _teach_numba(cls)

    def __eq__(self, other: Any) -> bool:
        return self._slot == other._slot

    def __ne__(self, other: Any) -> bool:
        return self._slot != other._slot

    def __hash__(self) -> int:
        return hash(self._slot)


def allocates(method: Function) -> Function:
    """Mark a method of a `View` that makes a list or an array. The others are kernels."""
    _allocating.add(method)
    return method


class ViewType(types.Type):
    """The numba type of a `View`. Each subclass of that has a subclass of this."""

    view: type[View]

    def __init__(self, world: Any, space: Any) -> None:
        self.members = [("world", world), ("space", space), ("slot", types.int64)]
        super().__init__(f"{self.view.__name__}<{world.mangling_args}{space.mangling_args}>")


@register_model(ViewType)
class _Fields(models.StructModel):
    def __init__(self, manager: Any, kind: ViewType) -> None:
        super().__init__(manager, kind, kind.members)


def _teach_numba(cls: type[View]) -> None:
    kind = cls.numba_type = type(cls.__name__, (ViewType,), {"view": cls})
    register_model(kind)(_Fields)
    type_callable(cls)(lambda _: lambda world, space, slot: kind(world, space))
    lower_builtin(cls, types.Any, types.Any, types.int64)(_construct)
    for name in FIELDS:
        make_attribute_wrapper(kind, name.lstrip("_"), name)
    for name, member in inspect.getmembers(cls):
        if isinstance(member, property):
            _declare(overload_attribute, (kind, name), kind, member.fget)
            if member.fset:
                _declare(overload_method, (kind, f"_set_{name}"), kind, member.fset)
        elif name in _OPERATORS:
            _declare(overload, (_OPERATORS[name],), kind, member)
        elif inspect.isfunction(member) and not name.startswith("__"):
            _declare(overload_method, (kind, name), kind, member)


def _declare(declare: Any, what: tuple[Any, ...], kind: type, method: Any) -> None:
    @wraps(method)
    def choose(*kinds: Any, **_: Any) -> Any:
        return method if isinstance(kinds[0], kind) else None

    note_function(method)
    declare(*what, strict=False, jit_options=INLINED | {"_nrt": method in _allocating})(choose)


def _construct(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    fields = cgutils.create_struct_proxy(signature.return_type)(context, builder)
    fields.world, fields.space, fields.slot = values
    return fields._getvalue()


def set_attribute(target: Any, name: str, value: Any) -> None:
    """What instrumenting.py puts in place of `target.name = value`.

    numba would convert the value to the attribute's type first, and so turn 0.5 into 0 unseen.
    """
    setattr(target, name, value)


def _by_assignment(target: Any, name: str, value: Any) -> None:
    target.NAME = value


def _by_setter(target: Any, name: str, value: Any) -> None:
    target.NAME(value)


@overload(set_attribute, strict=False, prefer_literal=True, jit_options=INLINED | {"_nrt": True})
def _choose_assignment(target: Any, name: Any, value: Any) -> Any:
    if not isinstance(name, types.StringLiteral):
        return None
    pattern, attribute = _by_assignment, name.literal_value
    if isinstance(target, ViewType):
        if not getattr(getattr(target.view, attribute, None), "fset", None):
            raise TypingError(f"Cannot set '{attribute}' of {target}")
        pattern, attribute = _by_setter, f"_set_{attribute}"
    return FunctionType(pattern.__code__.replace(co_names=(attribute,)), globals())


@cache
def text_table(texts: tuple[str, ...]) -> np.ndarray:
    """The texts in a form that compiled code can hold: a row of code points for each, then 0s."""
    width = max(map(len, texts)) + 1
    return np.array(texts, f"U{width}").view(np.uint32).reshape(len(texts), width)


def find_text(table: np.ndarray, text: Any) -> Any:
    """The row of a `text_table` that holds this text, or -1. A number is returned as it is."""
    if not isinstance(text, str):
        return text
    texts = table.view(f"U{table.shape[1]}").ravel().tolist()
    return texts.index(text) if text in texts else -1


@overload(find_text, strict=False, jit_options=INLINED)
def _choose_find_text(table: Any, text: Any) -> Any:
    return _find_text if isinstance(text, types.UnicodeType) else lambda table, text: text


def _find_text(table: np.ndarray, text: Any) -> int:
    for row in range(len(table)):
        same = 0
        while same < len(text) and 0 != table[row, same] == _get_code_point(text, same):
            same += 1
        if same == len(text) and table[row, same] == 0:
            return row
    return -1
