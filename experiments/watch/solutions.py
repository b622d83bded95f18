"""How the player writes out a solution: as grids where the variables form them, else as a list."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from alife_csp import Result
from alife_csp.problem import Problem
from alife_csp.readers.sudoku import Sudoku
from experiments.watch.state import DrawnBoard

# Names that end in a row and a column: "r1c2", "x[0][1]", "x_0_1" and (0, 1); or else "A2".
_NUMBERED = re.compile(
    r"(?P<before>.*\D|)(?P<row>\d+)(?P<between>\D+)(?P<column>\d+)(?P<after>\D*)"
)
_LETTERED = re.compile(r"(?P<row>[A-Z])(?P<column>\d+)")


def solution_texts(board: DrawnBoard, result: Result) -> list[str] | None:
    """Return each variable's value in the result as text, or None if it is no solution."""
    if not result.solved:
        return None
    return [board.value_label(result.assignment[name]) for name in board.names]


def grids(problem: Problem, names: Sequence[str]) -> list[dict[str, Any]]:
    """Find the sets of variables whose names fill a rectangle of at least 2 by 2.

    A grid has the headings of its `rows` and `columns`, the index of the variable in each of its
    `cells`, and the side of a Sudoku's `box`, or 0.
    """
    families: dict[tuple[str | None, ...], dict[tuple[str, str], int]] = defaultdict(dict)
    for index, name in enumerate(names):
        if match := _NUMBERED.fullmatch(name) or _LETTERED.fullmatch(name):
            family = tuple(map(match.groupdict().get, ("before", "between", "after")))
            families[family][match["row"], match["column"]] = index
    found = []
    for cells in families.values():
        rows = sorted({row for row, _ in cells}, key=_numeric_order)
        columns = sorted({column for _, column in cells}, key=_numeric_order)
        if min(len(rows), len(columns)) >= 2 and len(cells) == len(rows) * len(columns):
            found.append(
                {
                    "rows": rows,
                    "columns": columns,
                    "cells": [[cells[row, column] for column in columns] for row in rows],
                    "box": math.isqrt(len(rows)) if isinstance(problem, Sudoku) else 0,
                }
            )
    return found


def _numeric_order(heading: str) -> tuple[int, str]:
    return len(heading), heading  # "9" before "10"
