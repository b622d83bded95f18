"""``--cfg`` and ``--info``: what Hydra composed and how, as any Hydra application prints it."""

import logging
import sys
from typing import Any

from omegaconf import OmegaConf
from omegaconf.errors import OmegaConfBaseException

from alife_csp.errors import InputError
from experiments.config import source
from experiments.messages import first_line, say
from experiments.planning.command_line import CommandLine

_TOPICS = {
    "all": ("plugins", "searchpath", "defaults-tree", "defaults"),
    "config": ("searchpath", "defaults-tree", "defaults"),
}


def main(
    line: CommandLine, cfg: str | None, resolve: bool, package: str | None, info: str | None
) -> int:
    if varying := [*line.swept, *line.searched]:
        say(f"This is the config before the sweep sets {', '.join(varying)}.")
    if info:
        hydra = source.Hydra("alife-csp", line.composer.loader(line.path))
        for topic in _TOPICS.get(info, (info,)):
            handlers, level = logging.root.handlers[:], logging.root.level
            hydra.show_info(topic, "config", [*source.choosing(line.path), *line.overrides])
            logging.root.handlers, logging.root.level = handlers, level  # it adds one each time
    if cfg or info in _TOPICS:
        sys.stdout.write(_as_yaml(line, cfg or "job", resolve, package))
    return 0


def _as_yaml(line: CommandLine, which: str, resolve: bool, package: str | None) -> str:
    try:
        with line.resolving():
            values: Any = OmegaConf.to_container(line.config, resolve=resolve, enum_to_str=True)
    except OmegaConfBaseException as error:
        raise InputError(f"{error.full_key}: {first_line(error)}") from None
    values = {
        k: v for k, v in values.items() if which in ("all", "hydra" if k == "hydra" else "job")
    }
    if package in (None, "_global_"):
        return OmegaConf.to_yaml(values)
    for name in str(package).split("."):
        if not isinstance(values, dict) or name not in values:
            raise InputError(f"--package: the config has no key {package}")
        values = values[name]
    is_leaf = not isinstance(values, dict | list)
    return f"{values}\n" if is_leaf else f"# @package {package}\n{OmegaConf.to_yaml(values)}"
