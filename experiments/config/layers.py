"""Settings that know their file and line, as layers that override one another."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from omegaconf import MISSING

from alife_csp.errors import InputError
from experiments.config.files import ConfigFile, Key

SECTIONS = ("problem", "agents", "solver")
SELECTORS = {"problem": ("problem", "kind"), "solver": ("solver", "name")}
STRUCTURE = ("title", "outputs", "imports", "include", "variants")


@dataclass(frozen=True, eq=False)
class Entry:
    """One setting's value, from a file or (``file`` is None) from the command line."""

    value: Any
    file: ConfigFile | None = None
    key_in_file: Key = ()

    @property
    def folder(self) -> Path:
        """What a path in this setting is relative to."""
        return Path() if self.file is None or self.file.built_in else self.file.path.parent

    def error(self, message: str) -> InputError:
        where = f"{self.file.where(self.key_in_file)}: " if self.file else ""
        return InputError(where + message)


# Flat, and in order of precedence: a later entry came from a higher layer.
Layer = dict[Key, Entry]


def layer(
    values: Mapping[str, Any], file: ConfigFile | None = None, at: Key = (), package: Key = ()
) -> Layer:
    """Flatten the mapping at key ``at`` of a file, which Hydra puts in ``package``."""
    flat: Layer = {}
    for name, value in values.items():
        if file and (name == "defaults" or (value is None and name in (*SECTIONS, *STRUCTURE))):
            continue  # Hydra's own, or a heading with nothing under it
        for key, leaf in _flatten((*package, *str(name).split(".")), value):
            if key[0] in SELECTORS and key[1:] in ((), ("_target_",)):
                key = SELECTORS[key[0]]
            flat[key] = Entry(canonical(leaf), file, (*at, *key[len(package) :]))
    # A choice of solver or problem comes before its options, which then are its own.
    return dict(sorted(flat.items(), key=lambda item: item[0] not in SELECTORS.values()))


def _flatten(key: Key, value: Any) -> Iterator[tuple[Key, Any]]:
    if isinstance(value, dict) and key[0] in (*SECTIONS, "hydra") and (value or len(key) == 1):
        if "from" in value and "to" in value:
            value = {"step": 1, **value}  # a whole range does not inherit a step
        for name, child in value.items():
            yield from _flatten((*key, str(name)), child)
    else:
        yield key, value


def merge(layers: Iterable[Layer]) -> Layer:
    """Lay each layer over the ones before it. Unlike in OmegaConf, a list may replace a range."""
    merged: Layer = {}
    for key, setting in (item for settings in layers for item in settings.items()):
        if setting.value == MISSING and key in merged:
            continue
        for old in [old for old in merged if old[: len(key)] == key[: len(old)]]:
            del merged[old]
        merged[key] = setting
    return merged


def without(settings: Layer, keys: Sequence[Key]) -> Layer:
    """The settings but these keys, and all under them."""
    return {at: each for at, each in settings.items() if all(at[: len(k)] != k for k in keys)}


def nested(flat: Mapping[Key, Any]) -> dict[str, Any]:
    """Flat settings, or their values, as nested dictionaries."""
    tree: dict[str, Any] = {}
    for key, value in flat.items():
        node = tree
        for part in key[:-1]:
            node = node.setdefault(part, {})
        node[key[-1]] = value.value if isinstance(value, Entry) else value
    return tree


def canonical(value: Any) -> Any:
    """1, 1.0 and 1e0 are one setting, so they share their runs."""
    return int(value) if isinstance(value, float) and value.is_integer() else value


def names(setting: Entry) -> list[str]:
    listed = [setting.value] if isinstance(setting.value, str) else setting.value
    if not isinstance(listed, list) or not all(isinstance(name, str) for name in listed):
        raise setting.error(f"{setting.key_in_file[0]} must be a list of names, such as [a, b]")
    return listed
