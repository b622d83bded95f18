"""The arrays of records that make up a `Network`.

A stated constraint becomes one or more *units*, each with a weight of its own:

- a link forbids pairs of cells in two rows;
- a group is a set of cells, any two of which collide if they are in different rows;
- a clause is a set of cells, one of which must hold its row's lead agent;
- a gauge measures how far its rows' leads are from a goal, by a sum, grid, table or program.

A *spot* is a cell under its number in the whole space: `rows[row].first + cell`.
"""

import numpy as np

LINK, GROUP, CLAUSE, SUM, LOOKUP, TUPLES, PROGRAM = range(7)
SAME_CELL = -1  # the relation of a not-equal link between rows with the same values
NO_FOLLOWER = 0  # the first row comes after no other, so it cannot follow
IMPLIED = -1  # the source of a unit that follows from stated constraints but is none of them


def _record(small: str, large: str = "", real: str = "") -> np.dtype:
    kinds = ((large, np.int64), (real, np.float64), (small, np.int32))
    fields = [(name, kind) for names, kind in kinds for name in names.split()]
    return np.dtype((np.record, np.dtype(fields, align=True)))


# A row's spots, links and slots run up to those of the next row; a last, empty row closes them.
# `cost` is added to that of each of its spots, and `load` counts its agents.
ROW = _record("first links slots lead lead_cell load", "cost")
# `units` is where the spot's groups and then `clauses` are listed in `indices`.
SPOT = _record("row load units clauses", "cost")
# One direction of a link. `first` is the other row's. At `relation` in `indices` stand a sign,
# and for each cell the bounds of its list of partners: conflicts if the sign is 1, else supports.
HALF_LINK = _record("row first unit relation weight")
# A link's two halves are `start` and `stop`; other units list their spots there in `indices`.
# `amount` is 0 while the unit holds: the colliding pairs, or a gauge's distance from its goal.
# A clause or group counts its `true` spots, those taken, and has their exclusive or in `witness`.
UNIT = _record("kind source weight start stop place true witness gauge", "amount")
# `total` should lie `inside` low..high, or outside. `at` is the place of the grid or program
# in `numbers`, or of a table's columns in `indices`; a table also has `state` there.
# An equation that gives its last row as a function of the others has that row as `follower`.
GAUGE = _record("inside at state length near follower", "total low high", "scale")
# A row's part in a gauge. `at` is where `numbers` has a number for each of its cells.
SLOT = _record("unit position at")
# One of the moves that a rehearsal plans.
PLANNED = _record("agent cell")

# A `Plain` space's unit, and an edge as one of its rows sees it, with the other `row`.
PLAIN_UNIT = _record("true witness weight")
PLAIN_HALF = _record("row weight")
