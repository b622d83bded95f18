"""From vertices and edges to a colouring problem, whichever format they came in."""

from collections.abc import Mapping, Sequence

import numpy as np

from alife_csp.csp.constraints import Constraints, EdgeBlock
from alife_csp.csp.model import CSP
from alife_csp.deadline import checkpoint
from alife_csp.errors import InputError
from alife_csp.readers.source import Source

MAX_CONSTRAINTS = 10_000_000  # edges or clauses
_BATCH = 2**16


def declare_many(problem: CSP, names: list[str], domain: Sequence[int]) -> None:
    """Declare variables in batches, and check the time limit between: millions take seconds."""
    for start in range(0, len(names), _BATCH):
        checkpoint("reading")
        problem.declare(names[start : start + _BATCH], domain)


def distinct_edges(
    source: Source, ends: np.ndarray, lines: np.ndarray | None
) -> tuple[np.ndarray, np.ndarray | None]:
    """Drop repeated edges and self-loops. Return the rest, lower end first, and their lines."""
    checkpoint("reading")
    low, high = np.minimum(*ends.T), np.maximum(*ends.T)
    kept = low != high
    if not kept.all():
        source.line = 0 if lines is None else lines[np.argmin(kept)]
        source.warn("self-loops are ignored, as in the published colour counts")
    keys = low.astype(np.int64) << 32 | high
    checkpoint("reading")
    is_new = np.diff(np.sort(keys), prepend=-1) != 0
    if not is_new.all():
        checkpoint("reading")
        firsts = np.minimum.reduceat(np.argsort(keys), np.flatnonzero(is_new))
        kept &= np.bincount(firsts, minlength=len(keys)) > 0
    checkpoint("reading")
    return np.column_stack([low[kept], high[kept]]), None if lines is None else lines[kept]


def coloring(
    source: Source,
    names: list[str],
    ends: np.ndarray,
    lines: np.ndarray | None,
    colors: int | None,
    palettes: Mapping[str, list[int]],
) -> CSP:
    """Return the problem of colouring a graph whose edges `ends` index into `names`.

    A vertex that has a palette takes only colours from it.
    """
    source.line = 0
    if colors is None:
        if len(palettes) < len(names):
            raise InputError("a graph needs a number of colours: give --colors K (colors=K)")
        colors = max((palette[-1] for palette in palettes.values()), default=1)
    problem, every = CSP(source.name), range(1, colors + 1)
    if palettes:
        for name in names:
            checkpoint("reading")
            palette = palettes.get(name)
            problem.add_variable(name, [c for c in palette if c in every] if palette else every)
    else:
        declare_many(problem, names, every)
    problem.constraints = Constraints(EdgeBlock(names, ends, lines))
    return problem
