"""The cell on which a greedy start puts an agent."""

import numpy as np

from alife_csp.compiled.jit import kernel
from alife_csp.compiled.rng import Rng


@kernel
def least_cell(table: np.ndarray, start: int, width: int, rng: Rng) -> int:
    best = ties = 0
    for cell in range(width):
        if table[start + cell] <= table[start + best]:
            ties = ties + 1 if table[start + cell] == table[start + best] else 1
            if rng.below(ties) == 0:
                best = cell
    return best
