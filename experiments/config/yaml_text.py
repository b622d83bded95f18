"""Mending a config file's text where YAML would not read it as its author meant.

OmegaConf reads YAML 1.1, in which 010 is 8, 1:3 is 63, and the names 1.1 and 1.10 are one number.
"""

import json
import re
from collections.abc import Iterator

import yaml
from yaml import MappingNode, Node, ScalarNode

_NAMED = ("variants", "include")  # the keys under these are names
_OCTAL = re.compile(r"[-+]?0[0-7_]+")
_FREE_COPIES, _COPIES_A_VALUE, _MOST_VALUES = 5_000, 100, 2_000_000


def as_meant(text: str) -> str:
    """The same lines, with leading zeros dropped and with quotes around what must stay text."""
    if (root := yaml.compose(text, yaml.SafeLoader)) is None:
        return text
    _check_aliases(root)
    changes = dict(_changes(root, ()))
    for node in sorted(changes, key=lambda node: -node.end_mark.index):
        end = node.end_mark.index  # its start may be that of an anchor
        text = text[: end - len(node.value)] + changes[node] + text[end:]
    return text


def _changes(node: Node, at: tuple[str, ...]) -> Iterator[tuple[Node, str]]:
    if isinstance(node, MappingNode):
        are_names = len(at) == 1 and at[0] in _NAMED
        if not are_names:
            _check_numbers_differ([key for key, _ in node.value])
        for key, value in node.value:
            # yes and no are refused by name later, and << merges another mapping in.
            if are_names and _is_bare_word(key) and not key.tag.endswith((":bool", ":merge")):
                yield key, json.dumps(key.value)
            yield from _changes(value, (*at, str(key.value)))
    elif not isinstance(node, ScalarNode):
        for item in node.value:
            yield from _changes(item, at)
    elif _is_number(node) and _OCTAL.fullmatch(node.value):
        yield node, str(int(node.value.replace("_", "")))
    elif _is_number(node) and ":" in node.value and at[-1:] != ("time_limit",):  # 1:30 is 90 s
        yield node, json.dumps(node.value)


def _is_bare_word(node: Node) -> bool:
    is_bare = isinstance(node, ScalarNode) and node.style is None
    return is_bare and bool(re.fullmatch(r"[!-~]+", node.value))


def _is_number(node: Node) -> bool:
    return _is_bare_word(node) and node.tag.endswith((":int", ":float"))


def _check_numbers_differ(keys: list[Node]) -> None:
    """OmegaConf refuses a repeated key only if it is text."""
    first: dict[object, Node] = {}
    for key in filter(_is_number, keys):
        if (same := first.setdefault(yaml.safe_load(key.value), key)) is not key:
            problem = f"the keys {same.value} and {key.value} are one number; quote them"
            raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)


def _check_aliases(root: Node) -> None:
    """Each alias is copied in full, so a few nested ones stand for billions of values."""
    sizes: dict[Node, int] = {}

    def size(node: Node) -> int:
        if node not in sizes:
            sizes[node] = _MOST_VALUES + 1  # what it counts as, should it hold itself
            parts = [] if isinstance(node, ScalarNode) else node.value
            if isinstance(node, MappingNode):
                parts = [part for entry in parts for part in entry]
            sizes[node] = 1 + sum(map(size, parts))
        return sizes[node]

    size(root)
    limit = min(_FREE_COPIES + _COPIES_A_VALUE * len(sizes), _MOST_VALUES)
    if too_large := [node for node in sizes if sizes[node] > limit]:
        problem = f"its aliases (*name) stand for more than {limit:,} values, the limit"
        mark = min(too_large, key=sizes.__getitem__).start_mark
        raise yaml.MarkedYAMLError(problem=problem, problem_mark=mark)
