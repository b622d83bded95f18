"""Moving a group out of a system, and into one of the same or another size (§6, iii)."""

import numpy as np

from alife_csp.engine.space import Space
from alife_csp.engine.world import World
from alife_csp.errors import InputError
from alife_csp.group import Group
from alife_csp.positions import labels_of
from alife_csp.problem import Legend


def take_group(world: World, space: Space, legend: Legend, behaviours: list[str]) -> Group:
    ids = np.flatnonzero(world.alive)
    rows, cells = ids // space.seats, space.cells[ids].astype(np.int64)
    variables, values = labels_of(rows, cells, legend)
    return Group(
        ids=ids,
        rows=rows,
        cells=cells,
        energy=world.energy[ids],
        weights=world.weights[ids],
        coop_keys=world.coop_keys[ids],
        behaviours=tuple(behaviours),
        coop_density=float(world.rules.coop_density),
        drawn_density=bool(world.rules.drawn_density),
        warmth=world.warmth[ids] if world.rules.warmth else None,
        variables=variables,
        values=values,
    )


def seat_group(group: Group, world: World, space: Space, behaviours: list[str]) -> None:
    """Give each row the agents of the group's same row. Further rows get copies, in turn."""
    rows = len(world.best)
    sizes = np.bincount(group.rows)
    if sizes.max() > space.seats:
        raise InputError(
            f"the group has {sizes.max()} agents in one row, but row_num is {space.seats}"
        )
    for name in ("coop_density", "drawn_density"):
        if (theirs := getattr(group, name)) != (ours := world.rules[name]):
            raise InputError(f"the group's CoopVectors need {name}={theirs}, not {ours}")
    row, seat = np.divmod(np.arange(rows * space.seats), space.seats)
    source_row = row % group.n
    world.alive[:] = seat < sizes[source_row]
    agents = np.flatnonzero(world.alive)
    members = ((sizes.cumsum() - sizes)[source_row] + seat)[agents]

    world.energy[agents] = group.energy[members]
    world.coop_keys[agents] = group.coop_keys[members]
    if world.rules.warmth and group.warmth is not None:
        world.warmth[agents] = group.warmth[members]
    world.weights[agents] = 0
    for name, column in zip(group.behaviours, group.weights.T, strict=True):
        if name in behaviours:
            world.weights[agents, behaviours.index(name)] = column[members]
    world.state.created = True
