"""Our files as Hydra's config source, and the one place that uses Hydra's private classes."""

import os
import pickle
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote_to_bytes

from hydra import version
from hydra._internal.callbacks import Callbacks
from hydra._internal.config_loader_impl import ConfigLoaderImpl
from hydra._internal.hydra import Hydra
from hydra._internal.utils import create_config_search_path
from hydra.core.config_loader import ConfigLoader
from hydra.core.object_type import ObjectType
from hydra.core.plugins import Plugins
from hydra.core.utils import setup_globals
from hydra.plugins.config_source import ConfigResult, ConfigSource
from omegaconf import OmegaConf

from experiments.config import files
from experiments.config.files import ConfigFile
from experiments.config.settings import layer, nested
from experiments.locations import CONF

__all__ = ["Callbacks", "Hydra", "Source", "choosing", "key_of", "loader", "unsealed"]


def loader(folders: Sequence[tuple[str, Path]]) -> ConfigLoader:
    """A loader of our own, so that a user's ``hydra.initialize`` stays as it is."""
    Plugins.instance().register(Source)
    setup_globals()
    if type(version.getbase()) is object:  # unless the user has chosen one
        version.setbase("1.3")
    search_path = create_config_search_path(None)
    for provider, folder in reversed(folders):
        search_path.prepend(provider, f"{Source.scheme()}://{folder}")
    return ConfigLoaderImpl(search_path)


class Source(ConfigSource):
    """A folder of YAML files in any encoding, with our short forms spelled out."""

    @staticmethod
    def scheme() -> str:
        return "alife"

    def available(self) -> bool:
        return True

    def is_group(self, config_path: str) -> bool:
        return bool(self.list(config_path, ObjectType.CONFIG))

    def is_config(self, config_path: str) -> bool:
        return self._find(config_path) is not None

    def list(self, config_path: str, results_filter: ObjectType | None) -> list[str]:
        configs = files.experiments_in([Path(self.path, config_path)])
        return [] if results_filter == ObjectType.GROUP else sorted(configs)

    def _find(self, config_path: str) -> Path | None:
        group, _, name = config_path.rpartition("/")
        if config_path == "config":
            return CONF / "config.yaml"
        if group == "exp" and name.lower().endswith(files.SUFFIXES):  # see `choosing`
            return files.file_at(Path(os.fsdecode(unquote_to_bytes(name))))
        found = files.file_at(Path(self.path, config_path))
        if not found and (self.provider, group) == ("--config-dir", "exp"):
            return files.file_at(Path(self.path, name))
        return found

    def file(self, config_path: str) -> ConfigFile:
        file = files.load(self._find(config_path) or Path(config_path))
        if file.path.parent == CONF / "solver":  # its options are the solver's own defaults
            return ConfigFile(file.path, file.text, {"name": file.path.stem})
        return file

    def load_config(self, config_path: str) -> ConfigResult:
        file, group = self.file(config_path), config_path.rpartition("/")[0]
        header = re.search(r"^# *@package +(\S+)", file.text, re.MULTILINE)
        unless_stated = "_global_" if group == "exp" else None
        package = header[1] if header else unless_stated
        at = key_of(package or group)
        settings = layer(file.values, file, package=at).items()
        values = nested({key[len(at) :]: _sealed(key, each.value) for key, each in settings})
        if defaults := file.values.get("defaults"):
            folder = file.path.parent
            values["defaults"] = _absolute(defaults, folder) if group == "exp" else defaults
        config = OmegaConf.create(values)
        return ConfigResult(self.provider, self.full_path(), config, {"package": package})


def key_of(package: str) -> files.Key:
    return tuple(re.findall(r"[^./]+", package.removeprefix("_global_")))


def choosing(path: Path | None) -> list[str]:
    """The override that chooses an experiment file, wherever it lies and whatever its name."""
    if path is None:
        return []
    return [f"exp='{path.stem if path.parent == files.BUILT_IN else _encoded(path)}'"]


def _encoded(path: Path) -> str:
    return quote(os.fsencode(path), safe="")


def _absolute(defaults: Any, folder: Path) -> list[Any]:
    """An experiment's defaults list, as Hydra needs it: from the root, and overrides last."""
    listed = defaults if isinstance(defaults, list) else [defaults]
    entries = [_group(e) if isinstance(e, dict) else _config(str(e), folder) for e in listed]
    return sorted(entries, key=lambda entry: str(entry).startswith("{'override "))


def _group(entry: dict[Any, Any]) -> Any:
    entry = {re.sub(r"/?(\S+)$", r"/\1", str(key), count=1): value for key, value in entry.items()}
    if list(entry) == ["override /solver"]:  # takes effect where it stands, over earlier entries
        return f"/solver/{entry['override /solver']}"
    return entry


def _config(entry: str, folder: Path) -> str:
    """A file beside the experiment comes first. Any other bare name is an experiment's."""
    if entry == "_self_":
        return entry
    name = entry.removeprefix("/exp/")
    if not files.file_at(folder / name):  # then an @ is Hydra's, and no part of a file's name
        name = name.partition("@")[0]
    package = entry.removeprefix("/exp/").removeprefix(name)
    if beside := files.file_at(folder / files.expand_home(name)):
        name = _encoded(beside)
    return f"/{name.lstrip('/')}{package}" if "/" in name else f"/exp/{name}{package}"


def _sealed(key: files.Key, value: Any) -> Any:
    """A list or mapping as bytes, which replace what an earlier file said.

    OmegaConf would refuse to put a list over a range, and would blend two files' variants.
    """
    is_whole = key[0] != "hydra" and isinstance(value, list | dict | bytes)
    return pickle.dumps(value) if is_whole else value


def unsealed(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: unsealed(item) for key, item in value.items()}
    return pickle.loads(value) if isinstance(value, bytes) else value
