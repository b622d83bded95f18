"""The ``key=value`` words of a command line, read by Hydra's parser."""

import os
import re
from collections.abc import Callable, Iterable
from itertools import islice
from typing import Any

from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Glob, Override, Quote, QuotedString
from hydra.errors import HydraException

from alife_csp.errors import InputError
from experiments.config.files import expand_home

MAX_JOBS = 1000
_PARAMS = "hydra.sweeper.params"
_PATHS = ("out", "runs", "scheduler", "hydra.run.dir", "hydra.sweep.dir")


def split(words: Iterable[str]) -> tuple[dict[str, str], tuple[str, ...]]:
    """The text of each of our keys, and Hydra's own settings. A key needs no ``+``."""
    texts: dict[str, str] = {}
    for_hydra = []
    for word in words:
        key, equals, text = word.lstrip("+").partition("=")
        if key == _PARAMS and isinstance(params := _parse(key, text).value(), dict):
            texts |= {str(name).lstrip("+"): str(value) for name, value in params.items()}
        elif key.startswith(f"{_PARAMS}."):  # the long ways to write a sweep
            texts[key.removeprefix(f"{_PARAMS}.")] = text.strip("'\"")
        elif key.lstrip("~").startswith(("hydra.", "hydra/")):
            if is_sweep(key, text):
                raise InputError(f"{key} cannot be swept: it holds for the whole command")
            is_path = _as_paths(key, text, multirun=False)
            for_hydra.append(f"{key}={quoted(text)}" if is_path else word)
        elif key.startswith("~") and equals:
            raise InputError(f"to remove a setting, write {key} without its value")
        elif key.startswith("~") or (key and equals):
            texts[key] = text
        else:
            raise InputError(f"expected key=value, such as exp=table1, not {word!r}")
    return texts, tuple(for_hydra)


def quoted(text: str) -> str:
    return QuotedString(text, Quote.single).with_quotes()


def _parse(key: str, text: str) -> Override:
    try:
        return OverridesParser.create().parse_override(f"key={text}")
    except HydraException:
        raise InputError(
            f"cannot read the value in {key}={text}; text with special characters "
            f"needs quotes that the shell keeps: \"{key}='...'\""
        ) from None


def _as_paths(key: str, text: str, multirun: bool) -> list[str] | None:
    """Hydra's grammar rejects much that a path may hold: accents, brackets, ``=``, ``~``."""
    if text.startswith(("'", '"')) or text == "null":
        return None
    is_pattern = key in ("exp", "problem.path") and not re.fullmatch(r"\[.*|\w+\(.*\)", text)
    exists = key in ("exp", "problem.path", "problem.colors") and os.path.exists(expand_home(text))  # noqa: PTH110
    if key in _PATHS or exists:
        return [text]
    return (text.split(",") if multirun or key == "exp" else [text]) if is_pattern else None


def is_sweep(key: str, text: str) -> bool:
    return not _as_paths(key, text, multirun=False) and _parse(key, text).is_sweep_override()


def values(key: str, text: str, multirun: bool, options: Callable[[str], list[str]]) -> list[Any]:
    """One value, or all those of a sweep. ``options`` lists a group's configs, for a glob."""
    if key[0] == "~":
        return [None]
    if paths := _as_paths(key, text, multirun):
        return list(dict.fromkeys(paths))
    override = _parse(key, text)
    if not override.is_sweep_override():
        return [override.value()]
    if override.is_interval_sweep():
        raise InputError(f"{key}: an interval needs -m hydra/sweeper=optuna; or sweep a range(...)")
    try:
        if isinstance(glob := override.value(), Glob):
            found = glob.filter(options(key))
        else:
            texts = dict.fromkeys(islice(override.sweep_string_iterator(), MAX_JOBS + 1))
            found = [_parse(key, each).value() for each in texts]
    except (HydraException, ValueError):
        raise InputError(f"{key}: the step of a range cannot be 0") from None
    if not found:
        raise InputError(f"{key}={text} gives no value")
    return [value for index, value in enumerate(found) if value not in found[:index]]
