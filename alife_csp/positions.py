"""Where agents begin, if they are told: on the values of an assignment, or where a group stood.

Values are carried over, never cell numbers, since a value's cell depends on what pruning has left.
"""

from collections.abc import Hashable, Mapping, Sequence
from numbers import Integral
from typing import Any

import numpy as np

from alife_csp.engine.space import NOWHERE, Space
from alife_csp.errors import InputError
from alife_csp.group import Group
from alife_csp.problem import Legend, Problem


def checked_initial(initial: Any, problem: Problem) -> dict[Hashable, Any]:
    """A value for some of the variables, by name. A list gives one for each, in order."""
    whole = problem.any_assignment()
    names = whole.keys() if isinstance(whole, Mapping) else range(problem.n)
    if not isinstance(initial, Mapping):
        if not isinstance(initial, Sequence | np.ndarray) or len(initial) != problem.n:
            raise InputError(f"initial must map names to values, or list {problem.n:,} values")
        initial = dict(zip(names, initial, strict=True))
    try:
        given = problem.keyed(initial)
        trial = {name: given.get(name, whole[name]) for name in names}
        # The checker knows which values are allowed.
        problem.violations(trial if isinstance(whole, Mapping) else list(trial.values()))
    except InputError as error:
        raise InputError(f"initial: {error}") from None
    # A range finds a numpy integer only by going through all its members.
    return {name: int(v) if isinstance(v, Integral) else v for name, v in given.items()}


def cells_of_initial(initial: Mapping[Hashable, Any], space: Space, legend: Legend) -> np.ndarray:
    """For each seat, its cell. NOWHERE if it has no value, or one that pruning has ruled out."""
    cells = np.full(len(space.cells), NOWHERE, np.int32)
    for row, name in enumerate(legend.names):
        if name in initial and initial[name] in (values := legend.values(row)):
            cells[row * space.seats : (row + 1) * space.seats] = values.index(initial[name])
    return cells


def cells_of_group(group: Group, space: Space, legend: Legend) -> np.ndarray:
    """For each seat, the cell with the value that the group has there, or NOWHERE."""
    cells = np.full(len(space.cells), NOWHERE, np.int32)
    firsts = np.searchsorted(group.rows, np.arange(group.n + 1)).tolist()
    has_labels = group.variables is not None and len(group.variables) > 0
    held = np.asarray(group.values if has_labels else group.cells.astype(str)).tolist()
    cell_of: dict[Hashable, dict[str, int]] = {}  # rows often share their values
    for row, theirs in _rows_in_group(group, legend).items():
        values = legend.values(row) if group.variables is not None else range(space.width(row))
        key = values if isinstance(values, range) else tuple(values)
        if key not in cell_of:
            cell_of[key] = {_text(value): cell for cell, value in enumerate(values)}
        members = held[firsts[theirs] : firsts[theirs + 1]]
        for seat in range(space.seats):
            value = members[seat % len(members)]
            cells[row * space.seats + seat] = cell_of[key].get(value, NOWHERE)
    return cells


def _rows_in_group(group: Group, legend: Legend) -> dict[int, int]:
    """For our rows, the group's: by name, or in order if the two have no name in common."""
    names = [] if group.variables is None else group.variables.tolist()
    theirs = {name: row for row, name in enumerate(names[: group.n])}
    ours = enumerate(map(_text, legend.names)) if theirs else ()
    by_name = {row: theirs[name] for row, name in ours if name in theirs}
    return by_name or {row: row for row in range(min(group.n, len(legend.names)))}


def labels_of(rows: np.ndarray, cells: np.ndarray, legend: Legend) -> tuple[np.ndarray, np.ndarray]:
    """`Group.variables` and `Group.values`."""
    if isinstance(legend.names, range):  # a board
        return np.array([], str), np.array([], str)
    named, places = len(legend.names), zip(rows.tolist(), cells.tolist(), strict=True)
    values = [_text(legend.values(row)[cell]) if row < named else "" for row, cell in places]
    return np.array([_text(name) for name in legend.names], str), np.array(values, str)


def _text(value: Any) -> str:
    """Text can be saved, whatever the value. Equal numbers get equal text."""
    value = value.item() if isinstance(value, np.generic) else value
    is_whole = isinstance(value, int) or (isinstance(value, float) and value.is_integer())
    return str(int(value)) if is_whole else repr(value)
