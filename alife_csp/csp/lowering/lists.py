"""Many lists in one array, and the counting sort that fills them in linear time."""

from collections.abc import Iterator

import numpy as np

from alife_csp.compiled.jit import entry
from alife_csp.deadline import checkpoint

_BATCH = 2**20


class Lists:
    """A list for each key below `count`, laid end to end in `items`.

    First `expect` all keys, then `open`, and then `append` the items under the same keys.
    """

    def __init__(self, count: int) -> None:
        self.bounds = np.zeros(count + 1, np.int32)  # a key's list ends where the next begins
        self.items = np.zeros(0, np.int32)

    @classmethod
    def of(cls, count: int, keys: np.ndarray, items: np.ndarray | None = None) -> "Lists":
        """Each item under its key. Without `items`, the places in `keys` that hold each key."""
        lists = cls(count)
        lists.expect(keys)
        lists.open(np.empty(len(keys), np.int32))
        lists.append(keys, np.arange(len(keys), dtype=np.int32) if items is None else items)
        return lists

    def expect(self, keys: np.ndarray) -> None:
        for batch in batches(len(keys)):
            np.add.at(self.bounds[1:], keys[batch], np.int32(1))

    def open(self, items: np.ndarray) -> None:
        """Take the room for the items. Until all are there, `bounds[key + 1]` is a key's next."""
        self.items = items
        np.cumsum(self.bounds[:-1], dtype=np.int32, out=self.bounds[1:])

    def append(self, keys: np.ndarray, items: np.ndarray) -> None:
        for batch in batches(len(keys)):
            # Fresh arrays of one type, so that one compiled form serves every caller.
            these_keys, these_items = keys[batch].astype(np.int32), items[batch].astype(np.int32)
            _deal(these_keys, these_items, self.bounds[1:], self.items)

    def __getitem__(self, key: int) -> list[int]:
        return self.items[self.bounds[key] : self.bounds[key + 1]].tolist()


@entry
def _deal(keys: np.ndarray, items: np.ndarray, places: np.ndarray, out: np.ndarray) -> None:
    for index in range(len(keys)):
        out[places[keys[index]]] = items[index]
        places[keys[index]] += 1


def batches(count: int) -> Iterator[slice]:
    """Cuts long work into pieces, between which the time limit is looked at."""
    for start in range(0, count, _BATCH):
        checkpoint("building the space")
        yield slice(start, min(start + _BATCH, count))


def owners(sizes: np.ndarray, first: int = 0) -> np.ndarray:
    """For each item of lists of these sizes, the number of its list."""
    return np.repeat(np.arange(first, first + len(sizes), dtype=np.int32), sizes)
