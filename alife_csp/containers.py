"""Lists, dicts, sets, arrays, Series and DataFrames: what each holds, and which items go together.

pandas is never imported: its objects are recognised by their attributes.
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import repeat
from numbers import Integral
from typing import Any, Literal, NamedTuple

import numpy as np

from alife_csp.errors import InputError, warn
from alife_csp.labels import is_permutation, match, misplaced, normalised


class Listed(NamedTuple):
    """The items of one of the user's arguments as a list, with their labels if they have any."""

    what: str  # what messages call the argument
    items: list[Any]
    shape: tuple[int, ...]
    # The kind of container. A "record" is a named tuple or a row of a structured array.
    origin: Literal["list", "set", "dict", "pandas", "record"] = "list"
    labels: list[Hashable] | None = None

    @property
    def has_order(self) -> bool:
        """Whether the items have one clear order.

        A set has no order. A dict such as {1: b, 0: a} has two: as written, and by its keys.
        """
        if self.origin != "dict":
            return self.origin != "set" or len(self.items) < 2
        positions = _positions(self.shape, 0)
        return self.labels == positions or not is_permutation(positions, self.labels or ())

    def in_order(self) -> list[Any]:
        """Return the items, or raise InputError if they have no clear order."""
        if not self.has_order:
            why = "a set has none" if self.origin == "set" else "the dict's keys are out of order"
            raise InputError(f"the order of {self.what} matters, and {why}: give a list")
        return self.items

    def with_items(self, items: Iterable[Any]) -> "Listed":
        return Listed(self.what, list(items), self.shape, self.origin, self.labels)

    def reordered(self, labels: Sequence[Hashable]) -> "Listed":
        item_of = dict(zip(self.labels or (), self.items, strict=True))
        return self._replace(items=[item_of[label] for label in labels], labels=list(labels))


_ROWS = (list, np.ndarray, Listed)  # not tuple, since a tuple may be a name or a value
_MOST_LEVELS = 200  # of nesting, which is well within Python's recursion limit


def as_iterable(given: Any, what: str) -> Iterable[Any]:
    """Return `given` if looping over it gives what the user meant. A dict gives its keys."""
    if isinstance(given, str) or not np.iterable(given):  # a name is not its letters
        raise InputError(f"{what} must be a list or the like, not {given!r}")
    if is_frame(given):
        raise InputError(f"{what} cannot be a whole DataFrame: give one column, or its .columns")
    return given


def outermost(given: Any, what: str) -> Listed:
    """List a container's top level: a dict's values, or a table's rows.

    Each row of a DataFrame is itself a `Listed`.
    """
    items: list[Any]
    if type(given) in (list, tuple):  # the usual case, and a model may state a million
        return Listed(what, list(given), (len(given),))
    if isinstance(given, Listed):
        return given._replace(what=what)
    if isinstance(given, Mapping):
        return Listed(what, list(given.values()), (len(given),), "dict", list(given))
    if isinstance(given, set | frozenset):
        # A set of strings has another order in each process, and a seed must repeat its run.
        return Listed(what, sorted(given, key=repr), (len(given),), "set")
    if is_pandas(given):
        items = given.to_numpy(object).tolist()
        if given.ndim > 1:
            columns = list(given.columns)
            items = [Listed(what, row, (len(row),), "pandas", columns) for row in items]
        return Listed(what, items, (len(items),), "pandas", list(given.index))
    if np.ma.is_masked(given):
        raise InputError(
            f"some entries of {what} are masked: give .filled(0) to replace them, "
            "or .compressed() to leave them out"
        )
    if fields := _fields(given):
        return Listed(what, list(given), (len(fields),), "record", list(fields))
    if len(getattr(given, "shape", ())) > 1:
        given = np.asarray(given)
    items = list(as_iterable(given, what))
    return Listed(what, items, (len(items),))


def listed(given: Any, what: str, depth: int = 0) -> Listed:
    """Flatten a container. A table is read row by row, and a cell's label is (row, column)."""
    outer = outermost(given, what)
    if not outer.items or not all(map(isinstance, outer.items, repeat(_ROWS))):
        return outer
    if depth == _MOST_LEVELS:
        raise InputError(f"{what} has lists within lists more than {_MOST_LEVELS} deep")
    rows = [listed(row, what, depth + 1) for row in outer.items]
    if len({row.shape for row in rows}) > 1:
        raise InputError(f"the rows of {what} must be of one length")
    items = [item for row in rows for item in row.items]
    if is_frame(given) and 1 in given.shape:  # one row or column counts as a Series
        return (outer if given.shape[1] == 1 else rows[0])._replace(items=items)
    labels: list[Hashable] | None = None
    if outer.labels is not None:
        columns = rows[0].labels or range(len(rows[0].items))
        labels = [(row, column) for row in outer.labels for column in columns]
    return Listed(what, items, (len(rows), *rows[0].shape), outer.origin, labels)


def entries(given: Any, what: str) -> Listed:
    """List a dict's values without flattening them. Flatten any other container."""
    return (outermost if isinstance(given, Mapping) else listed)(given, what)


def paired(target: Listed, other: Listed, names: Sequence[Hashable] = (), start: int = 0) -> Listed:
    """Return `other`, reordered so that each item is at the position of its partner in `target`.

    Items are paired by label if the labels of `other` fit those of `target`, or fit `names`, the
    names of the variables in `target`. Otherwise they are paired by position, counted from `start`.
    """
    if other.labels is not None:
        positions = _positions(target.shape, start)
        # A Series is seldom labelled 0, 1, 2 on purpose. So even if the variables are named
        # 0, 1, 2, its labels are not taken for their names.
        names_are_positions = other.origin == "pandas" and is_permutation(positions, names)
        if found := _by_label(target, other, () if names_are_positions else names):
            return found
        if other.origin != "dict":
            expected = list(names) if names_are_positions else positions
            _check_positions(target, other, names, expected)
        elif target.origin in ("list", "record") and is_permutation(positions, other.labels):
            other = other.reordered(positions)
        else:
            raise _mismatch(target, other, target.labels or names or positions)
    if len(target.shape) > 1 and len(other.shape) > 1 and target.shape != other.shape:
        raise InputError(
            f"{target.what} has the shape {target.shape}, and {other.what} has {other.shape}"
        )
    if not target.has_order and len(set(map(repr, other.items))) > 1:
        target.in_order()  # raises: the order matters unless all of the other items are equal
    other.in_order()  # raises if it has no order
    return other


def _by_label(target: Listed, other: Listed, names: Sequence[Hashable]) -> Listed | None:
    """Reorder `other` by the labels of `target` or by `names`. Return None if neither fits."""
    theirs, candidates = other.labels or [], (target.labels or (), names)
    for ours in candidates:
        if list(ours) == theirs:
            return other
        if is_permutation(ours, theirs):
            return other.reordered(ours)
    if not _has_own_labels(other) and len(target.shape) >= len(other.shape):
        return None
    for ours in filter(None, candidates):
        found = match(ours, theirs)
        if found and not (found.has_unrelated_level and other.origin == "dict"):
            if found.has_unrelated_level and ours is target.labels:
                _warn_of_unrelated(target, other)
            return other._replace(items=[other.items[i] for i in found.order], labels=list(ours))
    return None


def _check_positions(
    target: Listed, other: Listed, names: Sequence[Hashable], positions: list[Hashable]
) -> None:
    """Items are about to be paired by position. Refuse or warn if their labels speak against it."""
    ours, theirs = target.labels or [], other.labels or []
    # The field names of a record are often arbitrary, so they only ever get a warning.
    may_refuse = other.origin != "record" and target.origin != "record"
    if words := [label for label in misplaced(names, theirs) if isinstance(label, str)]:
        if may_refuse and not set(words).isdisjoint(names):
            raise _mismatch(target, other, names)
        warn(
            f"the items of {other.what} are paired by position, although {words[0]!r} may name "
            "a variable at another position. Give them the variables' names, or give a list"
        )
    elif not _has_own_labels(target):
        expected, given = list(map(normalised, positions)), list(map(normalised, theirs))
        if expected != given and is_permutation(expected, given):
            warn_of_positions(other.what)
    elif _has_own_labels(other):
        if may_refuse and (not set(theirs).isdisjoint(ours) or misplaced(ours, theirs)):
            raise _mismatch(target, other, ours)
        _warn_of_unrelated(target, other)


def _has_own_labels(found: Listed) -> bool:
    """Whether it has labels other than 0, 1, 2 and so on, which are the default in pandas."""
    return found.labels is not None and found.labels != _positions(found.shape, 0)


def _warn_of_unrelated(target: Listed, other: Listed) -> None:
    ours, theirs = (each.labels or [None] for each in (target, other))
    warn(
        f"{target.what} and {other.what} have different labels, such as {ours[0]!r} and "
        f"{theirs[0]!r}, so they are paired by position. Give both the same labels, or give lists"
    )


def warn_of_positions(what: str) -> None:
    warn(
        f"the labels of {what} may be positions, but its items are taken in their present order. "
        "Use .to_numpy() to keep that order, or .to_dict() to go by the labels"
    )


def _positions(shape: tuple[int, ...], start: int) -> list[Any]:
    return list(np.ndindex(shape) if len(shape) > 1 else range(start, start + shape[0]))


def _fields(given: object) -> Sequence[str]:
    """The field names of a named tuple, or of a row of a structured array."""
    if isinstance(given, np.void):
        return given.dtype.names or ()
    return getattr(given, "_fields", ()) if isinstance(given, tuple) else ()


def _mismatch(target: Listed, other: Listed, ours: Sequence[Hashable]) -> InputError:
    theirs = other.labels or []
    faults = []
    if missing := _without(ours, theirs):
        faults.append(f"has no label {missing[0]!r}")
    if extra := _without(theirs, ours):
        faults.append(f"has the label {extra[0]!r}, which matches nothing")
    return InputError(
        f"cannot pair {other.what} with {target.what}: "
        f"it {' and '.join(faults) or 'repeats a label'}. "
        "Give both the same labels, or give lists in one order"
    )


def _without(labels: Sequence[Hashable], others: Sequence[Hashable]) -> list[Hashable]:
    excluded = set(others)
    return [label for label in labels if label not in excluded]


def is_pandas(given: object) -> bool:
    """Whether it is a Series or a DataFrame."""
    return hasattr(given, "axes") and hasattr(given, "to_numpy")


def is_frame(given: Any) -> bool:
    return is_pandas(given) and given.ndim > 1


def is_mask(given: Any) -> bool:
    """Whether it is an array, Series or DataFrame of nothing but truth values."""
    is_array = isinstance(given, np.ndarray) or is_pandas(given)
    return is_array and np.size(given) > 0 and np.asarray(given).dtype == bool


def is_whole(value: object) -> bool:
    """Whether it is an integer, a truth value, or a float such as 3.0."""
    if isinstance(value, (int, str)):
        return isinstance(value, int)
    if isinstance(value, float | np.floating):
        return float(value).is_integer()
    return isinstance(value, Integral | np.bool_)


def to_python(value: Any, depth: int = 0) -> Any:
    """Convert numpy's numbers and strings to Python's, so that JSON and YAML accept an answer."""
    if type(value) is tuple:
        if depth == _MOST_LEVELS:
            raise InputError(f"a name or value has tuples in tuples more than {_MOST_LEVELS} deep")
        return tuple([to_python(part, depth + 1) for part in value])
    return value.item() if isinstance(value, np.generic) and value.dtype.kind in "biufU" else value
