"""A set of agents that can be iterated in order while it changes."""

from typing import NamedTuple

import numpy as np

from alife_csp.compiled.intrinsics import lowest_bit
from alife_csp.compiled.jit import compiled_methods, kernel


@kernel
def _bit(index: int) -> np.uint64:
    return np.uint64(1) << np.uint64(index & 63)


@kernel
def _bits_from(words: np.ndarray, index: int) -> np.uint64:
    """The word that holds bit `index`, without the bits before it."""
    return words[index >> 6] & ~(_bit(index) - np.uint64(1))


@compiled_methods
class BitSet(NamedTuple):
    """Adding and discarding cost O(1). Iterating reads each member, and a word per 4,096 slots."""

    words: np.ndarray
    summary: np.ndarray  # a bit for each word that is not zero

    def add(self, member: int) -> None:
        self.words[member >> 6] |= _bit(member)
        self.summary[member >> 12] |= _bit(member >> 6)

    def discard(self, member: int) -> None:
        self.words[member >> 6] &= ~_bit(member)
        emptied = np.uint64(self.words[member >> 6] == 0)
        self.summary[member >> 12] &= ~(emptied * _bit(member >> 6))

    def first_from(self, start: int) -> int:
        """The smallest member that is at least `start`, or -1."""
        word = start >> 6
        bits = _bits_from(self.words, start)
        if bits == 0:
            block = (word + 1) >> 6
            filled = _bits_from(self.summary, word + 1)
            while filled == 0:
                block += 1
                if block == len(self.summary):
                    return -1
                filled = self.summary[block]
            word = (block << 6) + lowest_bit(filled)
            bits = self.words[word]
        return (word << 6) + lowest_bit(bits)

    def clear(self) -> None:
        self.words.fill(0)
        self.summary.fill(0)


def empty_bitset(size: int) -> BitSet:
    """A set for 0..size-1. `first_from(size)` is allowed too."""
    words = size // 64 + 1
    return BitSet(np.zeros(words, np.uint64), np.zeros(words // 64 + 1, np.uint64))
