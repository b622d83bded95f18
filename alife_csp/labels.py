"""Recognises the same labels in another form: in another case, as text, or with axes exchanged.

A table's cell has the label (row, column), and each part of such a label is called a *level*.
"""

import re
from collections.abc import Hashable, Iterator, Sequence
from itertools import permutations
from typing import NamedTuple

_MOST_LEVELS = 4  # up to which every order of the levels is tried
_WHOLE_NUMBER = re.compile(r"([-+]?\d{1,30})(\.0*)?")

Form = tuple[str, ...]


class Match(NamedTuple):
    """How two lists of labels, called ours and theirs, are paired."""

    order: list[int]  # for each of our labels, the position of theirs
    shared_levels: int  # how many levels have the same labels on both sides
    has_unrelated_level: bool  # on some level no label is shared, so it was paired by position


def normalised(label: Hashable) -> Form:
    """Return the label's levels as plain text, so that "Tent " is "tent" and 101 is "101"."""
    return tuple(map(_text, _levels(label)))


def match(ours: Sequence[Hashable], theirs: Sequence[Hashable]) -> Match | None:
    """Pair two lists of labels, or return None. Once normalised, they must share a level."""
    one, other = list(map(normalised, ours)), list(map(normalised, theirs))
    depths = set(map(len, one + other))
    if len(one) != len(other) or len(depths) != 1:
        return None
    our_levels, their_levels = list(zip(*one, strict=True)), list(zip(*other, strict=True))
    orders = permutations(their_levels) if depths.pop() <= _MOST_LEVELS else [their_levels]
    found = filter(None, (_match_levels(our_levels, order) for order in orders))
    # On a tie `max` takes the first match, which is the one that exchanges no axes.
    return max(found, key=lambda each: each.shared_levels, default=None)


def is_permutation(ours: Sequence[Hashable], theirs: Sequence[Hashable]) -> bool:
    """Whether they are the same labels, each once, in any order."""
    return len(ours) == len(theirs) == len(set(theirs)) and set(ours) == set(theirs)


def misplaced(ours: Sequence[Hashable], theirs: Sequence[Hashable]) -> list[Hashable]:
    """Return the labels of `theirs` that, once normalised, are at another position in `ours`."""
    one = list(map(normalised, ours))
    known = set(one)
    pairs = zip(one, map(normalised, theirs), theirs, strict=False)
    return [label for our, their, label in pairs if their != our and their in known]


def _match_levels(ours: Sequence[Form], theirs: Sequence[Form]) -> Match | None:
    our_keys, their_keys, shared, has_unrelated = [], [], 0, False
    for one, other in zip(ours, theirs, strict=True):
        if set(one) == set(other):
            shared += 1
        else:
            # Labels 0, 1, 2 are mere positions, which fit any labels on the other side.
            if not (one == _ranks(one) or other == _ranks(other)):
                if not set(one).isdisjoint(other):
                    return None
                has_unrelated = True
            one, other = _ranks(one), _ranks(other)
        our_keys.append(one)
        their_keys.append(other)
    wanted, offered = list(zip(*our_keys, strict=True)), list(zip(*their_keys, strict=True))
    if not shared or not is_permutation(wanted, offered):
        return None
    position = {key: place for place, key in enumerate(offered)}
    return Match([position[key] for key in wanted], shared, has_unrelated)


def _ranks(level: Form) -> Form:
    """Number the labels "0", "1" and so on, in the order in which they first appear."""
    rank = {label: str(number) for number, label in enumerate(dict.fromkeys(level))}
    return tuple(rank[label] for label in level)


def _levels(label: Hashable) -> Iterator[Hashable]:
    if isinstance(label, tuple):
        for part in label:
            yield from _levels(part)
    else:
        yield label


def _text(label: Hashable) -> str:
    if type(label) is int:
        return str(label)
    text = re.sub(r"[\s_]+", " ", str(label)).strip().casefold()
    if whole := _WHOLE_NUMBER.fullmatch(text):
        return str(int(whole[1]))
    return text.removesuffix(" 00:00:00")  # pandas gives a date a time
