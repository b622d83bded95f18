"""NamedTuples that compiled code holds by reference.

numba passes a tuple by value, at seven words an array, so each call in the engine would copy a few
hundred words. A pointer halves the time to compile and the time to run.
"""

import operator
import zlib
from functools import cache
from typing import Any

import numpy as np
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AttributeTemplate
from numba.core.typing.typeof import typeof_impl
from numba.extending import (
    NativeValue,
    infer_getattr,
    lower_builtin,
    lower_getattr_generic,
    models,
    register_model,
    unbox,
)
from numba.np.numpy_support import from_dtype


class Reference(types.Type):
    """The numba type of a pointer to a NamedTuple."""

    def __init__(self, target: Any) -> None:
        self.target = target
        self.instance_class = target.instance_class
        super().__init__(f"&{target}")

    @property
    def key(self) -> Any:
        return self.target

    @property
    def mangling_args(self) -> tuple[str, tuple[Any, ...]]:
        return self.instance_class.__name__, (zlib.crc32(self.name.encode()),)  # keeps names short


class _ForwardArray(types.Array):
    """An array that takes no negative index, which spares a test in every access."""

    def __init__(self, dtype: Any, ndim: int, layout: Any) -> None:
        super().__init__(dtype, ndim, layout, name=f"forward({dtype}, {ndim}, {layout})")


register_model(_ForwardArray)(models.ArrayModel)


def _element(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    kind, index = signature.args[:2]
    array = context.make_array(kind)(context, builder, args[0])
    position = context.cast(builder, args[1], index, types.intp)
    checked = context.enable_boundscheck
    return cgutils.get_item_pointer(context, builder, kind, array, [position], boundscheck=checked)


@lower_builtin(operator.getitem, _ForwardArray, types.Integer)
def _get_element(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    pointer = _element(context, builder, signature, args)
    return context.unpack_value(builder, signature.return_type, pointer)


@lower_builtin(operator.setitem, _ForwardArray, types.Integer, types.Any)
def _set_element(context: Any, builder: Any, signature: Any, args: Any) -> None:
    dtype = signature.args[0].dtype
    value = context.cast(builder, args[2], signature.args[2], dtype)
    context.pack_value(builder, dtype, value, _element(context, builder, signature, args))


def pass_by_reference(cls: type) -> None:
    """From now on, instances of `cls` that Python hands to compiled code arrive as pointers."""

    @typeof_impl.register(cls)
    def type_of(instance: Any, context: Any) -> Reference:
        fields = [_type_of_field(field, context) for field in instance]
        return Reference(types.BaseTuple.from_types(fields, type(instance)))


# numba would build these types anew at every call, which takes longer than a small run.
_record_type = cache(from_dtype)
_array_types: dict[tuple[Any, ...], Any] = {}


def _type_of_field(field: Any, context: Any) -> Any:
    if isinstance(field, np.void):
        return _record_type(field.dtype)
    if type(field) is not np.ndarray:
        return typeof_impl(field, context)
    key = field.dtype, field.ndim, field.flags.num
    if key not in _array_types:
        _array_types[key] = typeof_impl(field, context)
    return _array_types[key]


@register_model(Reference)
class _Pointer(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Reference) -> None:
        super().__init__(manager, kind, manager.lookup(kind.target).get_value_type().as_pointer())


@infer_getattr
class _Fields(AttributeTemplate):
    key = Reference

    def generic_resolve(self, kind: Reference, name: str) -> Any:  # type: ignore[override]
        field = dict(zip(kind.target.fields, kind.target.types, strict=True)).get(name)
        if isinstance(field, types.Array) and field.ndim == 1 and field.mutable:
            return _ForwardArray(field.dtype, field.ndim, field.layout)
        return field


@lower_getattr_generic(Reference)
def _load_field(context: Any, builder: Any, kind: Reference, pointer: Any, name: str) -> Any:
    index = kind.target.fields.index(name)
    value = builder.load(cgutils.gep_inbounds(builder, pointer, 0, index))
    # A tuple never changes. Saying so lets its fields stay in registers across stores.
    value.set_metadata("invariant.load", builder.module.add_metadata([]))
    if context.enable_nrt:
        context.nrt.incref(builder, kind.target[index], value)
    return value


@unbox(Reference)
def _unbox(kind: Reference, instance: Any, c: Any) -> NativeValue:
    fields = c.unbox(kind.target, instance)

    def release() -> None:
        c.context.nrt.decref(c.builder, kind.target, fields.value)
        if fields.cleanup is not None:
            fields.cleanup()

    pointer = cgutils.alloca_once_value(c.builder, fields.value)
    return NativeValue(pointer, is_error=fields.is_error, cleanup=release)
