"""Which of Hydra's own settings take effect here. Any other is refused, with what to write."""

import re
from collections.abc import Sequence
from typing import Any

from hydra.types import RunMode
from omegaconf import DictConfig, OmegaConf

from alife_csp.errors import InputError
from experiments.config.settings import Setting, Settings

_TAKEN = r"hydra[./](mode|launcher|sweeper|run\.dir|sweep\.dir|job\.name)\b"
# These ask for what the harness does anyway.
_IDLE = r"hydra[./](job\.chdir|verbose|output_subdir|\w+_logging)=(false|null|none|disabled)"
_INSTEAD = {
    "sweeper.max_batch_size": "the runs of all jobs are pooled; n_jobs limits the workers",
    "searchpath": "write --config-dir DIR",
    "sweep.subdir": "a job's folder is named after its values; hydra.sweep.dir moves them all",
    "output": "the settings go to config.yaml in the output folder, which hydra.run.dir moves",
    "job.chdir": "the working folder never changes; hydra.run.dir names the output folder",
    "job.env": "set the variable in your shell, or on Slurm in hydra.launcher.setup",
    "callbacks": "name a function of yours under `outputs`",
    "logging": "messages go to standard error; add 2>FILE to keep them",
    "verbose": "--info and the command `show` say what is composed and planned",
    "help": "write --help",
}
_OTHERWISE = "of Hydra's settings, use mode, launcher, sweeper, run.dir, sweep.dir and job.name"


def check_typed(words: Sequence[str]) -> None:
    for word in words:
        _require_effect(word.lstrip("+~"), Setting(None))


def check(typed: Sequence[str], in_files: Settings, hydra: DictConfig, multirun: bool) -> None:
    """Refuse what would have no effect. A file may serve both modes; a command line has but one."""
    for key, setting in in_files.items():
        if key[0] == "hydra":
            _require_effect(f"{'.'.join(key)}={setting.value}", setting)
    for group, choice in hydra.runtime.choices.items():
        if group.startswith("hydra/") and choice not in (None, "default"):
            _require_effect(f"{group}={choice}", Setting(None))
    for word in (word.lstrip("+~") for word in typed):
        if word.startswith("hydra.run.dir") and multirun:
            raise InputError("hydra.run.dir has no effect on a sweep: write hydra.sweep.dir")
        if re.match(r"hydra[./]sweep(?!er=basic)", word) and not multirun:
            raise InputError(f"{word.partition('=')[0]} is for a sweep: add -m")
    if multirun and hydra.mode == RunMode.RUN:
        raise InputError("hydra.mode=RUN forbids a sweep: leave out -m, or set hydra.mode=MULTIRUN")


def _require_effect(word: str, setting: Setting) -> None:
    key = word.partition("=")[0]
    is_taken = re.match(_TAKEN, key) and not key.endswith("max_batch_size")
    if not is_taken and not re.fullmatch(_IDLE, word.lower()):
        hint = next((text for name, text in _INSTEAD.items() if name in key), _OTHERWISE)
        raise setting.error(f"{key} would have no effect: {hint}")


def sweeper_params(hydra: DictConfig) -> dict[str, str]:
    """``hydra.sweeper.params``, as the text of each key on a command line."""
    params: Any = OmegaConf.to_container(hydra.sweeper)
    return {key.lstrip("+"): text for key, text in (params.get("params") or {}).items()}
