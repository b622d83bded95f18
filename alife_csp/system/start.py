"""Where a run starts: what is checked first, and the values or the group that it starts from.

Values are carried over, never cell numbers, since a value's cell depends on what pruning has left.
"""

from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np

from alife_csp.compiled.rng import GOLDEN_GAMMA, scramble
from alife_csp.containers import entries, is_whole
from alife_csp.engine.space import NOWHERE, Space
from alife_csp.engine.world import World
from alife_csp.errors import InputError
from alife_csp.group import Group
from alife_csp.params import Params
from alife_csp.problem import Decoder, Problem
from alife_csp.system import user_functions

MAX_AGENTS = 100_000_000
_FORMS_OF_INITIAL = "initial must map names to values, or list {:,} values"


def check_start(problem: object, params: Any, workers: int = 1) -> None:
    """Refuse a system of newborn agents that could not run, without building it."""
    check_problem(problem, params, workers)
    user_functions.check(user_functions.needed_by(params, None), params)


def check_problem(problem: object, params: object, workers: int = 1) -> None:
    """Refuse a problem and parameters that are none, or that do not suit each other."""
    if not isinstance(problem, Problem):
        raise InputError(f"the problem must be a Queens or a CSP, not {type(problem).__name__}")
    if not isinstance(params, Params):
        raise InputError(f"params must be a Params, not {type(params).__name__}")
    if workers * problem.n * params.row_num > MAX_AGENTS:
        raise InputError(
            f"{workers * problem.n:,} rows of {params.row_num} agents are more than the limit of "
            f"{MAX_AGENTS:,} agents"
        )
    problem.check_params(params)


def check_group(group: object, params: Params, keep_positions: bool, initial: object) -> None:
    """Refuse a group that does not fit the parameters, and options that contradict each other."""
    if keep_positions and initial is not None:
        raise InputError("initial and keep_positions both say where to start; choose one")
    if group is None and keep_positions:
        raise InputError("keep_positions needs a group")
    if group is None:
        return
    if not isinstance(group, Group):
        raise InputError(f"group must be a Group, not {type(group).__name__}; see Group.load")
    if (most := np.bincount(group.rows).max()) > params.row_num:
        raise InputError(f"the group has {most} agents in one row, but row_num is {params.row_num}")
    for name in ("coop_density", "drawn_density"):
        if (theirs := getattr(group, name)) != (ours := getattr(params, name)):
            raise InputError(f"the group's CoopVectors need {name}={theirs}, not {ours}")
    if group.notes is not None and (notes := group.notes.shape[1]) > params.notes:
        raise InputError(
            f"the group's agents need notes={notes}, not {params.notes}; to drop their notes, "
            "use dataclasses.replace(group, notes=None)"
        )


def checked_initial(initial: Any, problem: Problem) -> dict[Hashable, Any]:
    """Turn the user's `initial` into a dict from variables' names to values, or refuse it."""
    whole = problem.any_assignment()
    names = whole.keys() if isinstance(whole, Mapping) else range(problem.n)
    if isinstance(initial, str) or not np.iterable(initial):
        raise InputError(_FORMS_OF_INITIAL.format(problem.n))
    found = entries(initial, "initial")
    labels = found.labels
    # A Series with the default index, or a record, is read as a list unless its labels are names.
    is_numbered = found.origin == "pandas" and labels == list(range(problem.n))
    if labels and (is_numbered or found.origin == "record"):
        labels = labels if all(label in names for label in labels) else None
    if labels is None and len(found.in_order()) != problem.n:
        raise InputError(_FORMS_OF_INITIAL.format(problem.n))
    # Python ints, since looking up a numpy integer in a range goes through all its members.
    values = [int(value) if is_whole(value) else value for value in found.items]
    initial = dict(zip(names if labels is None else labels, values, strict=True))
    if len(initial) < len(values):
        raise InputError("initial repeats a label")
    try:
        given = problem.keyed(initial)
        trial = {name: given.get(name, whole[name]) for name in names}
        # The checker knows which values are allowed.
        problem.violations(trial if isinstance(whole, Mapping) else list(trial.values()))
    except InputError as error:
        raise InputError(f"initial: {error}") from None
    return given


def cells_of_initial(initial: Mapping[Hashable, Any], space: Space, decoder: Decoder) -> np.ndarray:
    """For each slot, its starting cell: NOWHERE without a value, or if pruning ruled that out."""
    cells = np.full(len(space.cells), NOWHERE, np.int32)
    for row, name in enumerate(decoder.names):
        if name in initial and initial[name] in (values := decoder.values(row)):
            first = row * space.slots_per_row
            cells[first : first + space.slots_per_row] = values.index(initial[name])
    return cells


def cells_of_group(group: Group, space: Space, decoder: Decoder) -> np.ndarray:
    """For each slot, the cell with the value that the group's agent held, or NOWHERE."""
    cells = np.full(len(space.cells), NOWHERE, np.int32)
    firsts = np.searchsorted(group.rows, np.arange(group.n + 1)).tolist()
    has_labels = group.variables is not None and len(group.variables) > 0
    held = np.asarray(group.values if has_labels else group.cells.astype(str)).tolist()
    cell_of: dict[Hashable, dict[str, int]] = {}  # rows often share their values
    for row, theirs in _rows_in_group(group, decoder).items():
        values = decoder.values(row) if group.variables is not None else range(space.width(row))
        key = values if isinstance(values, range) else tuple(values)
        if key not in cell_of:
            cell_of[key] = {_text(value): cell for cell, value in enumerate(values)}
        members = held[firsts[theirs] : firsts[theirs + 1]]
        for slot in range(space.slots_per_row):
            value = members[slot % len(members)]
            cells[row * space.slots_per_row + slot] = cell_of[key].get(value, NOWHERE)
    return cells


def _rows_in_group(group: Group, decoder: Decoder) -> dict[int, int]:
    """Match the problem's rows to the group's: by name, or in order if they share no name."""
    names = [] if group.variables is None else group.variables.tolist()
    theirs = {name: row for row, name in enumerate(names[: group.n])}
    ours = enumerate(map(_text, decoder.names)) if theirs else ()
    by_name = {row: theirs[name] for row, name in ours if name in theirs}
    return by_name or {row: row for row in range(min(group.n, len(decoder.names)))}


def labels_of(
    rows: np.ndarray, cells: np.ndarray, decoder: Decoder
) -> tuple[np.ndarray, np.ndarray]:
    """The arrays for `Group.variables` and `Group.values`. They are empty for a board."""
    if isinstance(decoder.names, range):  # a board
        return np.array([], str), np.array([], str)
    named, places = len(decoder.names), zip(rows.tolist(), cells.tolist(), strict=True)
    values = [_text(decoder.values(row)[cell]) if row < named else "" for row, cell in places]
    return np.array([_text(name) for name in decoder.names], str), np.array(values, str)


def _text(value: Any) -> str:
    """A name or value as text, which can always be saved. Equal numbers get equal text."""
    value = value.item() if isinstance(value, np.generic) else value
    return str(int(value)) if is_whole(value) else repr(value)


def take_group(world: World, space: Space, decoder: Decoder, behaviours: list[str]) -> Group:
    """Copy the living agents out of a world."""
    ids = np.flatnonzero(world.alive)
    rows, cells = ids // space.slots_per_row, space.cells[ids].astype(np.int64)
    variables, values = labels_of(rows, cells, decoder)
    own, keys = ids, world.coop_keys
    if world.has_clones():  # they share one record, and their keys were never stored
        own = np.zeros_like(ids)
        draws = np.arange(1, len(world.alive) + 1, dtype=np.uint64)
        keys = np.asarray(scramble(world.state.rng_at_birth + draws * GOLDEN_GAMMA))
    return Group(
        ids=ids,
        rows=rows,
        cells=cells,
        energy=world.energy[own],
        weights=world.weights[own],
        coop_keys=keys[ids],
        behaviours=tuple(behaviours),
        coop_density=float(world.params.coop_density),
        drawn_density=bool(world.params.drawn_density),
        warmth=world.warmth[ids] if world.params.warmth else None,
        notes=world.notes[own] if world.params.notes else None,
        variables=variables,
        values=values,
    )


def put_group(group: Group, world: World, space: Space, behaviours: list[str]) -> None:
    """Give each row the agents of the group's same row. Further rows get copies, in turn."""
    rows = len(world.best)
    sizes = np.bincount(group.rows)
    row, slot = np.divmod(np.arange(rows * space.slots_per_row), space.slots_per_row)
    source_row = row % group.n
    world.alive[:] = slot < sizes[source_row]
    agents = np.flatnonzero(world.alive)
    members = ((sizes.cumsum() - sizes)[source_row] + slot)[agents]

    world.energy[agents] = group.energy[members]
    world.coop_keys[agents] = group.coop_keys[members]
    if world.params.warmth and group.warmth is not None:
        world.warmth[agents] = group.warmth[members]
    if group.notes is not None:
        world.notes[agents, : group.notes.shape[1]] = group.notes[members]
    world.weights[agents] = 0
    for name, column in zip(group.behaviours, group.weights.T, strict=True):
        if name in behaviours:
            world.weights[agents, behaviours.index(name)] = column[members]
    world.state.created = True
