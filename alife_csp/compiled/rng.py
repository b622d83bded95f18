"""Random numbers: SplitMix64 (Steele, Lea and Flood, 2014).

We carry our own generator because it inlines into the loop, and because a seed must give the same
run under every version of numpy and numba.
"""

from typing import Any, NamedTuple

import numpy as np

from alife_csp.compiled.intrinsics import scale
from alife_csp.compiled.jit import compiled_methods, kernel, record

GOLDEN_GAMMA = np.uint64(0x9E3779B97F4A7C15)


@kernel
def scramble(word: np.uint64) -> np.uint64:
    """A one-to-one hash of 64 bits."""
    word = (word ^ (word >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    word = (word ^ (word >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return word ^ (word >> np.uint64(31))


@kernel
def as_fraction(word: np.uint64) -> float:
    """Map 64 random bits to [0, 1)."""
    return np.int64(word >> np.uint64(11)) * 2.0**-53


@compiled_methods
class Rng(NamedTuple):
    state: Any

    def bits(self) -> np.uint64:
        self.state.counter += GOLDEN_GAMMA
        return scramble(self.state.counter)

    def uniform(self) -> float:
        """A number in [0, 1)."""
        return as_fraction(self.bits())

    def below(self, bound: int) -> int:
        """A whole number from 0 to bound - 1."""
        return scale(self.bits(), bound)

    def skip(self, draws: int) -> None:
        self.state.counter += np.uint64(draws) * GOLDEN_GAMMA

    def peek_below(self, bound: int, skipped: int) -> int:
        """What `below` would give after so many other draws. It changes nothing."""
        return scale(scramble(self.state.counter + np.uint64(skipped + 1) * GOLDEN_GAMMA), bound)


def seeded(seed: int) -> Rng:
    state = record(counter=np.uint64)
    with np.errstate(over="ignore"):
        state.counter = scramble(np.uint64(seed))  # so that near seeds give far streams
    return Rng(state)
