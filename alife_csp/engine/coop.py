"""An agent's CoopVector (§3.1.2, Figure 2), in 8 bytes instead of N bits."""

from typing import NamedTuple

import numpy as np

from alife_csp.compiled.jit import compiled_methods, kernel
from alife_csp.compiled.rng import GOLDEN_GAMMA, Rng, as_fraction, scramble

GENES = 32


@compiled_methods
class CoopVector(NamedTuple):
    """Whether a row is in the vector is a hash of the row and the agent's key.

    The high half of the key enters the hash of every row. Each bit of its low half is a gene, which
    enters for one row in 32. So a mutation, which flips a gene, redraws those rows only.
    """

    key: np.uint64
    density: float

    def includes(self, row: int) -> bool:
        gene = (self.key >> np.uint64(row % GENES)) & np.uint64(1)
        high_half = self.key >> np.uint64(GENES) << np.uint64(GENES)
        word = (high_half | np.uint64(row) << np.uint64(1) | gene) * GOLDEN_GAMMA
        return as_fraction(scramble(word)) < self.density


@kernel
def drawn_density(key: np.uint64, most: float) -> float:
    """An agent's own density, uniform up to `most`. Its offspring have the same."""
    return most * as_fraction(scramble(~key >> np.uint64(GENES)))


@kernel
def mutated_key(key: np.uint64, rng: Rng) -> np.uint64:
    return key ^ (np.uint64(1) << np.uint64(rng.below(GENES)))
