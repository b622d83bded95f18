"""Lists and ranges in a part's settings, expanded to the points of a grid."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from omegaconf import OmegaConf
from omegaconf.errors import OmegaConfBaseException

from alife_csp.errors import suggest
from experiments.config.files import Key
from experiments.config.layers import SECTIONS, Entry, Layer, nested
from experiments.messages import first_line

MAX_RUNS = 1_000_000
RANGE_PARTS = ("from", "to", "step")


class Grid:
    """Every combination of the listed values. Its size is known before any point is made."""

    def __init__(self, settings: Layer, defaults: dict[Key, Any] | None = None) -> None:
        self._defaults = defaults or {}  # for `${...}` to refer to
        self._settings: Layer = {}
        self._values: dict[Key, Sequence[Any]] = {}
        ranges = {key[:-1] for key in settings if len(key) > 2 and key[-1] in RANGE_PARTS}
        for key, setting in settings.items():
            if key[:-1] in ranges:
                self._settings[key[:-1]] = setting
            else:
                self._settings[key] = setting
                if key[0] in SECTIONS and isinstance(setting.value, list):
                    self._values[key] = _listed(key, setting)
        for key in sorted(ranges):
            parts = {at[-1]: setting for at, setting in settings.items() if at[:-1] == key}
            self._values[key] = _range(key, parts)

    @property
    def size(self) -> int:
        return math.prod(map(len, self._values.values()))

    def __iter__(self) -> Iterator[Layer]:
        interpolates = any("${" in str(setting.value) for setting in self._settings.values())
        for values in itertools.product(*self._values.values()):
            point = dict(self._settings)
            for key, value in zip(self._values, values, strict=True):
                point[key] = replace(point[key], value=value)
            yield _interpolated(point, self._defaults) if interpolates else point


def _listed(key: Key, setting: Entry) -> list[Any]:
    if not setting.value:
        raise setting.error(f"{'.'.join(key)} is an empty list")
    return setting.value


def _range(key: Key, parts: dict[str, Entry]) -> list[int | float]:
    """From ``from`` to ``to``, both included."""
    name, blamed = ".".join(key), list(parts.values())[-1]
    for part, setting in parts.items():
        if part not in RANGE_PARTS:
            raise setting.error(f"unknown key {name}.{part}. {suggest(part, RANGE_PARTS)}")
        if type(setting.value) not in (int, float) or not math.isfinite(setting.value):
            raise setting.error(f"{name}.{part} must be a number, not {setting.value!r}")
    if "from" not in parts or "to" not in parts:
        raise blamed.error(f"the range {name} needs both `from` and `to`")
    given = [parts[part].value if part in parts else 1 for part in RANGE_PARTS]
    # In exact fractions, so that steps of 0.1 reach 0.3 and not 0.30000000000000004.
    first, last, step = (Fraction(str(value)) for value in given)
    if step <= 0:
        raise blamed.error(f"{name}.step must be positive, not {given[2]}")
    if last < first:
        raise blamed.error(f"the range {name} from {given[0]} to {given[1]} is empty")
    length = (last - first) // step + 1
    if length > MAX_RUNS:
        raise blamed.error(f"{name} has {length:,} values; the limit is {MAX_RUNS:,} runs")
    if first.denominator == step.denominator == 1:
        return list(range(int(first), math.floor(last) + 1, int(step)))
    return [float(first + index * step) for index in range(length)]


def _interpolated(point: Layer, defaults: dict[Key, Any]) -> Layer:
    """Resolve ``${...}`` at one point, so that a value can follow an axis."""
    if ("agents", "tuned") in point and point["agents", "tuned"].value:  # the problem decides
        defaults = {key: value for key, value in defaults.items() if key[0] != "agents"}
    taken = {key[:2] for key in point}
    values = nested({key: value for key, value in defaults.items() if key not in taken} | point)
    resolved = dict(point)
    for key, setting in point.items():
        if "${" in str(setting.value):
            try:
                value = OmegaConf.select(OmegaConf.create(values), ".".join(key))
            except OmegaConfBaseException as error:
                raise setting.error(f"{'.'.join(key)}: {first_line(error)}") from None
            resolved[key] = replace(setting, value=value)
    return resolved
