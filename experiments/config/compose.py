"""Composing an experiment: its defaults, includes and variants, under the command line."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from alife_csp.errors import InputError
from experiments.config import files
from experiments.config.files import ConfigFile, Key
from experiments.config.schema import OPTION_KEYS, check_keys, defaults
from experiments.config.settings import Setting, Settings, layer, merge, nested

MAX_PARTS = 10_000
_STRUCTURE = ("title", "outputs", "include", "variants", "defaults")


@dataclass(frozen=True)
class Part:
    """One grid of runs: an experiment that includes no other, in one of its variants."""

    experiment: str
    scenario: str  # the variant of the experiment that includes it
    variant: str
    settings: Settings

    def as_dict(self) -> dict[str, Any]:
        labels = {"experiment": self.experiment, "scenario": self.scenario, "variant": self.variant}
        return labels | nested({key: setting.value for key, setting in self.settings.items()})


@dataclass(frozen=True)
class Experiment:
    name: str
    title: str
    outputs: list[str]
    parts: list[Part]
    file: ConfigFile


@dataclass(frozen=True)
class _Definition:
    """A file laid over those in its defaults list."""

    settings: Settings
    structure: dict[str, Setting]


def compose(name: str, command_line: Settings, folders: Sequence[Path]) -> Experiment:
    """The experiment with this name or path."""
    file = files.load(files.find_experiment(name, folders))
    composer = _Composer(folders)
    structure = composer.define(file, ()).structure
    parts = []
    for part in composer.parts(file, ()):
        settings = merge([defaults(), part.settings, command_line])
        settings = {key: value for key, value in settings.items() if key[0] not in OPTION_KEYS}
        parts.append(replace(part, settings=settings))
        if len(parts) > MAX_PARTS:
            raise InputError(f"{name} has more than {MAX_PARTS:,} variants in all, the limit")
    title = structure["title"].value if "title" in structure else ""
    outputs = _names(structure["outputs"], "outputs") if "outputs" in structure else []
    return Experiment(file.path.stem, str(title), outputs, parts, file)


class _Composer:
    """``chain`` is the files that led to the present one, to catch a circle."""

    def __init__(self, folders: Sequence[Path]) -> None:
        self._folders = folders
        self._files: dict[Path, ConfigFile] = {}

    def parts(self, file: ConfigFile, chain: tuple[Path, ...]) -> Iterator[Part]:
        definition = self.define(file, chain)
        variants = _named_layers(definition.structure.get("variants"), "variants") or {"": {}}
        if "include" not in definition.structure:
            for name, variant in variants.items():
                yield Part(file.path.stem, "", name, merge([definition.settings, variant]))
            return
        include = definition.structure["include"]
        chain = (*chain, file.path.resolve())
        included = _named_layers(include, "include")
        if not included:
            raise include.error("include names no experiment")
        for scenario, variant in variants.items():
            for name, special in included.items():
                for part in self.parts(self._open(name, include, chain), chain):
                    yield replace(
                        part,
                        scenario="/".join(filter(None, (scenario, part.scenario))),
                        settings=merge([part.settings, definition.settings, special, variant]),
                    )

    def define(self, file: ConfigFile, chain: tuple[Path, ...]) -> _Definition:
        own = layer({k: v for k, v in file.values.items() if k not in _STRUCTURE}, file)
        check_keys(own, also=_STRUCTURE)
        structure = {
            key: Setting(value, file, (key,))
            for key, value in file.values.items()
            if key in _STRUCTURE and value is not None
        }
        itself = _Definition(own, structure)
        if "defaults" not in structure:
            return itself
        listed = structure.pop("defaults")
        chain = (*chain, file.path.resolve())
        entries = listed.value if isinstance(listed.value, list) else [listed.value]
        stack = [
            itself if entry == "_self_" else self._default(entry, listed, chain)
            for entry in (entries if "_self_" in entries else [*entries, "_self_"])
        ]
        return _Definition(
            merge(definition.settings for definition in stack),
            {key: value for definition in stack for key, value in definition.structure.items()},
        )

    def _default(self, entry: Any, listed: Setting, chain: tuple[Path, ...]) -> _Definition:
        if isinstance(entry, str):
            return self.define(self._open(entry.removeprefix("/exp/"), listed, chain), chain)
        if isinstance(entry, dict) and list(entry) == ["override /solver"]:
            return _Definition(layer({"solver": entry["override /solver"]}, listed.file), {})
        raise listed.error(
            f"a default is an experiment, _self_ or `override /solver: NAME`, not {entry!r}"
        )

    def _open(self, name: str, named_by: Setting, chain: tuple[Path, ...]) -> ConfigFile:
        assert named_by.file is not None
        beside = named_by.file.path.parent
        # A user's file never changes what a built-in experiment means.
        folders = [files.BUILT_IN] if named_by.file.built_in else [beside, *self._folders]
        try:
            path = files.find_experiment(name, folders, beside)
        except InputError as error:
            raise named_by.error(str(error)) from None
        if path.resolve() in chain:
            circle = " -> ".join(step.stem for step in (*chain, path))
            raise named_by.error(f"an experiment cannot be built on itself: {circle}")
        if path not in self._files:
            self._files[path] = files.load(path)
        return self._files[path]


def _names(setting: Setting, key: str) -> list[str]:
    names = [setting.value] if isinstance(setting.value, str) else setting.value
    if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
        raise setting.error(f"{key} must be a list of names, such as [table1, fig7]")
    return names


def _named_layers(setting: Setting | None, key: str) -> dict[str, Settings]:
    """The entries of ``variants`` or ``include``, each with its own settings."""
    if setting is None:
        return {}
    if key == "include" and not isinstance(setting.value, dict):
        return {name: {} for name in _names(setting, key)}
    if not isinstance(setting.value, dict):
        raise setting.error(f"{key} must map each name to its settings")
    layers = {}
    for name, values in setting.value.items():
        at: Key = (key, str(name))
        if isinstance(name, bool):
            raise setting.error(f"YAML reads yes, no, on and off as {name}: quote such {key}")
        if not isinstance(values, dict | None):
            raise Setting(values, setting.file, at).error(f"{key}.{name} must hold settings")
        layers[str(name)] = layer(values or {}, setting.file, at)
        check_keys(layers[str(name)])
    return layers
