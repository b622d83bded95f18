"""Lists, dicts, sets, arrays, Series and DataFrames: what each holds, and which items go together.

pandas is known by its ways, and never imported.
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import repeat
from numbers import Integral
from typing import Any, Literal, NamedTuple

import numpy as np

from alife_csp.errors import InputError, warn
from alife_csp.labels import are_shuffled, form, match, misplaced


class Listed(NamedTuple):
    """The items of the argument called `what`, with their labels if they have any."""

    what: str
    items: list[Any]
    shape: tuple[int, ...]
    origin: Literal["list", "set", "dict", "pandas", "record"] = "list"  # a named tuple or the like
    labels: list[Hashable] | None = None

    @property
    def has_order(self) -> bool:
        """A set has none, and a dict such as {1: b, 0: a} has two."""
        if self.origin != "dict":
            return self.origin != "set" or len(self.items) < 2
        places = _places(self.shape, 0)
        return self.labels == places or not are_shuffled(places, self.labels or ())

    def in_order(self) -> list[Any]:
        if not self.has_order:
            why = "a set has none" if self.origin == "set" else "its keys give another"
            raise InputError(f"the order of {self.what} matters, and {why}: give a list")
        return self.items

    def holding(self, items: Iterable[Any]) -> "Listed":
        return Listed(self.what, list(items), self.shape, self.origin, self.labels)

    def by(self, labels: Sequence[Hashable]) -> "Listed":
        item_of = dict(zip(self.labels or (), self.items, strict=True))
        return self._replace(items=[item_of[label] for label in labels], labels=list(labels))


_ROWS = (list, np.ndarray, Listed)  # a tuple may be a name or a value
_MOST_LEVELS = 200  # of nesting: short of where Python itself gives up


def several(given: Any, what: str) -> Iterable[Any]:
    """What Python's `for` gives, where that is what is meant: of a dict, the keys."""
    if isinstance(given, str) or not np.iterable(given):  # a name is not its letters
        raise InputError(f"{what} must be a list or the like, not {given!r}")
    if is_frame(given):
        raise InputError(f"{what} cannot be a whole DataFrame: give one column, or its .columns")
    return given


def outermost(given: Any, what: str) -> Listed:
    """A dict's values, or a table's rows. Each row of a DataFrame is itself `Listed`."""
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
            f"some entries of {what} are masked: give .filled(0) or .compressed(), as is meant"
        )
    if fields := _fields(given):
        return Listed(what, list(given), (len(fields),), "record", list(fields))
    if len(getattr(given, "shape", ())) > 1:
        given = np.asarray(given)
    items = list(several(given, what))
    return Listed(what, items, (len(items),))


def listed(given: Any, what: str, depth: int = 0) -> Listed:
    """All the items of a container. A table goes row by row, and labels a cell by (row, column)."""
    outer = outermost(given, what)
    if not outer.items or not all(map(isinstance, outer.items, repeat(_ROWS))):
        return outer
    if depth == _MOST_LEVELS:
        raise InputError(f"{what} has lists within lists more than {_MOST_LEVELS} deep")
    rows = [listed(row, what, depth + 1) for row in outer.items]
    if len({row.shape for row in rows}) > 1:
        raise InputError(f"the rows of {what} must be of one length")
    items = [item for row in rows for item in row.items]
    if is_frame(given) and 1 in given.shape:  # as good as a Series
        return (outer if given.shape[1] == 1 else rows[0])._replace(items=items)
    labels: list[Hashable] | None = None
    if outer.labels is not None:
        columns = rows[0].labels or range(len(rows[0].items))
        labels = [(row, column) for row in outer.labels for column in columns]
    return Listed(what, items, (len(rows), *rows[0].shape), outer.origin, labels)


def entries(given: Any, what: str) -> Listed:
    """As `listed`, but a dict's values stay whole."""
    return (outermost if isinstance(given, Mapping) else listed)(given, what)


def paired(lead: Listed, other: Listed, names: Sequence[Hashable] = (), start: int = 0) -> Listed:
    """`other` in the order of `lead`: by the lead's labels or `names`, or else by position."""
    if other.labels is not None:
        places = _places(lead.shape, start)
        # A Series is seldom labelled 0, 1, 2 on purpose, so such labels are no names.
        names_count = other.origin == "pandas" and are_shuffled(places, names)
        if found := _by_label(lead, other, () if names_count else names):
            return found
        if other.origin != "dict":
            _check_positions(lead, other, names, list(names) if names_count else places)
        elif lead.origin in ("list", "record") and are_shuffled(places, other.labels):
            other = other.by(places)
        else:
            raise _mismatch(lead, other, lead.labels or names or places)
    if len(lead.shape) > 1 and len(other.shape) > 1 and lead.shape != other.shape:
        raise InputError(
            f"{lead.what} has the shape {lead.shape}, and {other.what} has {other.shape}"
        )
    if not lead.has_order and len(set(map(repr, other.items))) > 1:
        lead.in_order()
    other.in_order()
    return other


def _by_label(lead: Listed, other: Listed, names: Sequence[Hashable]) -> Listed | None:
    """`other` with the labels of `lead`, or with the names, if it has the same in some form."""
    theirs, candidates = other.labels or [], (lead.labels or (), names)
    for ours in candidates:
        if list(ours) == theirs:
            return other
        if are_shuffled(ours, theirs):
            return other.by(ours)
    if not _has_own_labels(other) and len(lead.shape) >= len(other.shape):
        return None
    for ours in filter(None, candidates):
        found = match(ours, theirs)
        if found and not (found.has_unrelated_level and other.origin == "dict"):
            if found.has_unrelated_level and ours is lead.labels:
                _warn_of_unrelated(lead, other)
            return other._replace(items=[other.items[i] for i in found.order], labels=list(ours))
    return None


def _check_positions(
    lead: Listed, other: Listed, names: Sequence[Hashable], places: list[Hashable]
) -> None:
    """Items are about to be paired by position. Refuse or warn if their labels speak against it."""
    ours, theirs = lead.labels or [], other.labels or []
    may_refuse = other.origin != "record" and lead.origin != "record"  # fields are often arbitrary
    if words := [label for label in misplaced(names, theirs) if isinstance(label, str)]:
        if may_refuse and not set(words).isdisjoint(names):
            raise _mismatch(lead, other, names)
        warn(
            f"the items of {other.what} are paired by position, although {words[0]!r} may name "
            "a variable at another position. Give them the variables' names, or give a list"
        )
    elif not _has_own_labels(lead):
        expected, given = list(map(form, places)), list(map(form, theirs))
        if expected != given and are_shuffled(expected, given):
            warn_of_positions(other.what)
    elif _has_own_labels(other):
        if may_refuse and (not set(theirs).isdisjoint(ours) or misplaced(ours, theirs)):
            raise _mismatch(lead, other, ours)
        _warn_of_unrelated(lead, other)


def _has_own_labels(found: Listed) -> bool:
    """pandas labels with 0, 1, 2 what it was given no labels for."""
    return found.labels is not None and found.labels != _places(found.shape, 0)


def _warn_of_unrelated(lead: Listed, other: Listed) -> None:
    ours, theirs = (each.labels or [None] for each in (lead, other))
    warn(
        f"{lead.what} and {other.what} have different labels, such as {ours[0]!r} and "
        f"{theirs[0]!r}, so they are paired by position. Give both the same labels, or give lists"
    )


def warn_of_positions(what: str) -> None:
    warn(
        f"the labels of {what} may be positions, but its items are taken in the order in which "
        "they stand. Say which is meant, with .to_numpy() or .to_dict()"
    )


def _places(shape: tuple[int, ...], start: int) -> list[Any]:
    return list(np.ndindex(shape) if len(shape) > 1 else range(start, start + shape[0]))


def _fields(given: object) -> Sequence[str]:
    """The field names of a named tuple, or of a row of a structured array."""
    if isinstance(given, np.void):
        return given.dtype.names or ()
    return getattr(given, "_fields", ()) if isinstance(given, tuple) else ()


def _mismatch(lead: Listed, other: Listed, ours: Sequence[Hashable]) -> InputError:
    theirs = other.labels or []
    faults = [
        *(f"has no label {label!r}" for label in _without(ours, theirs)[:1]),
        *(f"has the label {label!r}, which fits none" for label in _without(theirs, ours)[:1]),
    ]
    return InputError(
        f"cannot pair {other.what} with {lead.what}: it {' and '.join(faults) or 'repeats a label'}"
        ". Give both the same labels, or give lists in one order"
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


def plain(value: Any, depth: int = 0) -> Any:
    """Python's own number or string for numpy's, so that an answer can go into JSON or YAML."""
    if type(value) is tuple:
        if depth == _MOST_LEVELS:
            raise InputError(f"a name or value has tuples in tuples more than {_MOST_LEVELS} deep")
        return tuple([plain(part, depth + 1) for part in value])
    return value.item() if isinstance(value, np.generic) and value.dtype.kind in "biufU" else value
