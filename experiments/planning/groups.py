"""Words such as ``budget=short``, which choose a file from a folder: a config group of Hydra's."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from experiments.config import files
from experiments.config.compose import Composer
from experiments.config.schema import FILE_KEYS, RUN_KEYS
from experiments.config.settings import SECTIONS, Settings
from experiments.locations import CONF


@dataclass(frozen=True)
class Groups:
    """The groups that the experiment file at ``path`` can see."""

    composer: Composer
    path: Path | None

    def options(self, key: str) -> list[str]:
        if key == "exp":
            return sorted(files.experiments_in(self.composer.folders))
        group = key.lstrip("~").partition("@")[0]
        if group in (*RUN_KEYS, *FILE_KEYS) or "." in group:  # a setting, whatever folders exist
            return []
        return self.composer.loader(self.path).get_group_options(group)

    def chosen(self, job: dict[str, Any]) -> dict[str, Any]:
        """Those of a job's values that choose a file, or drop one."""
        return {key: value for key, value in job.items() if self._chooses(key, value)}

    def overrides(self, job: dict[str, Any], path: Path | None) -> tuple[str, ...]:
        """As Hydra wants them: with a ``+``, unless the defaults list of ``path`` has the group."""
        return tuple(
            key if key[0] == "~" else f"{'' if key in self._listed(path) else '+'}{key}={value}"
            for key, value in self.chosen(job).items()
        )

    def added(self, job: dict[str, Any]) -> Settings:
        """The settings of the chosen files, but for those that replace one in a defaults list."""
        added = {
            key: value
            for key, value in self.chosen(job).items()
            if key in SECTIONS or key.lstrip("~") not in self._listed(self.path)
        }
        if not added:
            return {}
        return self.composer.compose(None, self.overrides(added, None), near=self.path).own

    def _chooses(self, key: str, value: Any) -> bool:
        if key.lstrip("~") in SECTIONS:  # `solver=x` is a plain name, unless x is the user's file
            return value in self.options(key) and not files.file_at(CONF / key / value)
        return key != "exp" and bool(self.options(key))

    def _listed(self, path: Path | None) -> Any:
        return self.composer.compose(path).config.hydra.runtime.choices
