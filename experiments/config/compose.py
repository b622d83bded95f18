"""Having Hydra compose one file with its defaults list, and explaining what it refuses."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

from hydra.core.config_loader import ConfigLoader
from hydra.errors import HydraException, MissingConfigException
from hydra.types import RunMode
from omegaconf import DictConfig, OmegaConf

from alife_csp.errors import InputError, suggest
from experiments.config import files, source
from experiments.config.schema import FILE_KEYS, check_keys
from experiments.config.settings import Setting, Settings, layer, merge
from experiments.locations import CONF
from experiments.messages import first_line

_EXTRAS = {"joblib": "joblib-launcher", "submitit": "slurm", "optuna": "optuna"}


@dataclass(frozen=True)
class Composed:
    config: DictConfig  # with Hydra's own node
    base: Settings  # what conf/config.yaml says
    own: Settings  # what the other files say


class Composer:
    """Composes each file once for a command."""

    def __init__(self, config_dir: Path | None) -> None:
        self.config_dir, self.folders = config_dir, files.search_folders(config_dir)
        self.compose, self.loader = cache(self._compose), cache(self._loader)
        self.included: dict[Path, Settings] = {}

    def _loader(self, path: Path | None) -> ConfigLoader:
        given = [("--config-dir", self.config_dir)] if self.config_dir else []
        if path is None or CONF in path.parents:  # a user's file never changes a built-in one
            return source.loader([("alife-csp", CONF), *given])
        home = path.parent.parent if path.parent.name == "exp" else path.parent
        return source.loader([("experiment", home), *given, ("alife-csp", CONF)])

    def _compose(
        self, path: Path | None, words: tuple[str, ...] = (), near: Path | None = None
    ) -> Composed:
        """The file under these overrides. Without a file, groups are sought ``near`` another."""
        loader, overrides, own = self.loader(path or near), [*source.choosing(path), *words], {}
        try:
            layers = list(_layers(loader, overrides))
            check_keys(own := merge(each for is_base, each in layers if not is_base), FILE_KEYS)
            config = loader.load_configuration("config", overrides, RunMode.RUN)
        except InputError:
            raise
        except (HydraException, ValueError, RecursionError) as error:
            raise self._explained(error, path, own) from None
        # Hydra has the values, and the layers know where each came from.
        tree: Any = OmegaConf.to_container(config)
        values = layer(source.unsealed(tree | {"hydra": {}}))
        own = {key: replace(each, value=values.get(key, each).value) for key, each in own.items()}
        for group in ("launcher", "sweeper"):  # choosing one is a setting, too
            if path and (choice := config.hydra.runtime.choices[f"hydra/{group}"]) != "basic":
                own["hydra", group, "config"] = Setting(choice, files.load(path), ("defaults",))
        return Composed(config, merge(each for is_base, each in layers if is_base), own)

    def include(self, path: Path) -> Settings:
        """A file's own settings. Without a defaults list there is nothing to compose."""
        if path not in self.included:
            file = files.load(path)
            own = self.compose(path).own if "defaults" in file.values else layer(file.values, file)
            check_keys(own, FILE_KEYS)
            self.included[path] = own
        return self.included[path]

    def _explained(self, error: Exception, path: Path | None, own: Settings) -> InputError:
        cause = error.__cause__ or error.__context__ or error
        key = getattr(cause, "full_key", None) or ""
        if setting := own.get(tuple(key.split("."))):
            return setting.error(f"{key}: {first_line(cause)}")
        reason = " ".join(dict.fromkeys(first_line(each) for each in (error, cause) if str(each)))
        if isinstance(error, RecursionError):
            reason = "an experiment cannot be built on itself"
        elif isinstance(error, MissingConfigException):
            group, _, name = (error.missing_cfg_file or "").rpartition("/")
            hint = suggest(name, self.loader(path).get_group_options(group))
            if extra := _EXTRAS.get(name.partition("_")[0]):
                hint = f"It needs an extra: pip install 'alife-csp[{extra}]'"
            reason = f"there is no config {group}/{name}. {hint}"
        if path and "defaults" in (file := files.load(path)).values:
            reason = f"{file.where(('defaults',))}: {reason}"
        return InputError(reason)


def _layers(loader: ConfigLoader, overrides: list[str]) -> Iterator[tuple[bool, Settings]]:
    """Each of our files in Hydra's final defaults list, and whether it is conf/config.yaml's."""
    for default in loader.compute_defaults_list("config", overrides, RunMode.RUN).defaults:
        found = next(each for each in loader.get_sources() if each.is_config(default.config_path))
        if isinstance(found, source.Source):
            file = found.file(default.config_path)
            is_base = file.built_in and (default.primary or default.override_key == "solver")
            yield is_base, layer(file.values, file, package=source.key_of(default.package))
