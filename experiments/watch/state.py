"""What a picture shows of a system: a table of collision numbers, and where the agents stand."""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from alife_csp import CSP, ALifeSystem, Group, InputError, Params
from alife_csp.csp.answers import Answers
from alife_csp.problem import Problem, Unsatisfiable
from experiments.messages import count


@dataclass(frozen=True)
class State:
    """It keeps while the system moves on. Agents in a CSP's helper rows are left out."""

    numbers: np.ndarray  # NaN where a row does not have the value
    group: Group
    places: dict[int, tuple[int, int]]  # the column and row of an agent, by its index in the group


class DrawnBoard:
    """A row for each variable and a column for each value, so that equal values line up."""

    def __init__(self, problem: Problem, largest_side: int) -> None:
        self.is_queens = not isinstance(problem, CSP)
        self.names: Sequence[Hashable] = range(problem.n)
        self.values: Sequence[Hashable] = range(problem.n)
        if isinstance(problem, CSP):
            self.names, self.values = list(problem.domains), _all_values(problem, largest_side)
        if not 0 < max(len(self.names), len(self.values)) <= largest_side:
            has = "more values" if 0 < problem.n <= largest_side else count(problem.n, "row")
            raise InputError(
                f"this picture takes 1 to {largest_side} rows and at most as many different "
                f"values, but the problem has {has}"
            )
        self._column_of = {value: column for column, value in enumerate(self.values)}

    def columns(self, system: ALifeSystem) -> list[list[int]]:
        """The column of each cell of each row. Empty where a variable is computed from others."""
        decoder = system.decoder
        computed = decoder.computed if isinstance(decoder, Answers) else {}
        return [
            [] if name in computed else [self._column_of[value] for value in decoder.values(row)]
            for row, name in enumerate(self.names)
        ]

    def state(self, system: ALifeSystem) -> State:
        group, decoder = system.group, system.decoder
        rows, cells = group.rows.tolist(), group.cells.tolist()
        held = [decoder.values(row)[cell] for row, cell in zip(rows, cells, strict=True)]
        if system.params.memory or system.params.sight:
            counts = _unweighted(system, group, held)
        else:
            counts = [
                dict(zip(decoder.values(row), system.collisions(row), strict=True))
                for row in range(len(self.names))
            ]
        columns = {row: found for row, found in enumerate(self.columns(system)) if found}
        numbers = np.full((len(self.names), len(self.values)), np.nan)
        for row in columns:
            numbers[row] = [counts[row].get(value, np.nan) for value in self.values]
        places = {
            agent: (columns[row][cell], row)
            for agent, (row, cell) in enumerate(zip(rows, cells, strict=True))
            if row in columns
        }
        return State(numbers, group, places)


def _all_values(problem: CSP, most: int) -> list[Hashable]:
    """Numbers in their order, and other values in the order in which they were declared."""
    values: dict[Hashable, None] = {}
    for domain in problem.domains.values():
        values.update(dict.fromkeys(domain[: most + 1]))
        if len(values) > most:
            break
    with suppress(TypeError):
        return sorted(values, key=lambda value: value + 0)  # type: ignore[operator]
    return list(values)


def _unweighted(system: ALifeSystem, group: Group, held: list[Hashable]) -> list[dict]:
    """With `memory` or `sight`, a space weighs its collisions. This counts them in a plain one."""
    params = Params(row_num=system.params.row_num, count=system.params.count)
    try:
        space, decoder = system.problem.build_space(params)
    except Unsatisfiable as proof:  # without a limited sight, pruning sees more
        raise InputError(f"there is nothing to draw: {proof}") from None
    space.clear()
    for seat, row, value in zip(group.ids.tolist(), group.rows.tolist(), held, strict=True):
        # Some helpers exist only with teamwork. They are the last rows.
        if seat < len(space.cells) and value in decoder.values(row):
            space.place(seat, decoder.values(row).index(value))
    return [
        {value: space.collisions(row, cell) for cell, value in enumerate(decoder.values(row))}
        for row in range(system.problem.n)
    ]
