"""Which keys exist, and what their values may be."""

import dataclasses
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from alife_csp import Params
from alife_csp.errors import suggest
from experiments.config import files
from experiments.config.settings import Setting, Settings, dotted, layer, merge

Rule = tuple[str, Callable[[Any], bool]]


def is_number(value: Any) -> bool:
    return type(value) is int or (type(value) is float and math.isfinite(value))


def is_whole(value: Any) -> bool:
    """Whole numbers may be written as 1e6."""
    return is_number(value) and value == int(value)


def _is_text(value: Any) -> bool:
    return isinstance(value, str) and bool(value) and "\0" not in value


_AT_LEAST_ONE: Rule = ("a whole number, 1 or more", lambda v: is_whole(v) and v >= 1)
_SWITCH: Rule = ("true or false", lambda v: isinstance(v, bool))

RUN_KEYS: dict[str, Rule] = {
    "repeats": _AT_LEAST_ONE,
    "seed": ("a whole number, 0 or more", lambda v: is_whole(v) and v >= 0),
    "max_steps": (
        "a whole number from 1 to 10^18, or null",
        lambda v: v is None or (is_whole(v) and 1 <= v <= 10**18),
    ),
    "time_limit": (
        "a positive number of seconds, or null",
        lambda v: v is None or (is_number(v) and v > 0),
    ),
    "peak_memory": _SWITCH,
}
OPTION_KEYS: dict[str, Rule] = {
    "out": ("the path of a folder", _is_text),
    "n_jobs": (
        "a number of workers up to 4096, or -1 for all cores",
        lambda v: is_whole(v) and v != 0 and v <= 4096,
    ),
    "force": _SWITCH,
    "backend": ("local or dask", lambda v: v in ("local", "dask")),
    "scheduler": ("an address such as tcp://host:8786", lambda v: v is None or _is_text(v)),
    "shards": ("a whole number from 1 to 1000", lambda v: is_whole(v) and 1 <= v <= 1000),
    "runs": ("the path of a runs.csv or its folder", lambda v: v is None or _is_text(v)),
    "code": (
        "a value of the code column, or a list of them",
        lambda v: v is None or _is_text(v) or (isinstance(v, list) and all(map(_is_text, v))),
    ),
}
AGENT_KEYS = (*(field.name for field in dataclasses.fields(Params)), "tuned")


@dataclass(frozen=True)
class Options:
    """Where and how to run. Unlike the other settings, these never change a result."""

    out: Path
    n_jobs: int
    force: bool
    backend: str
    scheduler: str | None
    shards: int
    code: tuple[str, ...]
    runs: Path | None = None


@cache
def defaults() -> Settings:
    """The bottom layer, conf/config.yaml, with the solver that its defaults list chooses."""
    file = files.load(files.CONF / "config.yaml")
    values = dict(file.values)
    for entry in values.pop("defaults"):
        if isinstance(entry, dict) and "solver" in entry:
            values["solver"] = entry["solver"]
    return layer(values, file)


def options_from(command_line: Settings) -> Options:
    settings = merge([defaults(), command_line])
    value = {name: checked(name, settings[name,], rule) for name, rule in OPTION_KEYS.items()}
    code = value["code"] or []
    return Options(
        out=files.expand_home(value["out"]),
        n_jobs=value["n_jobs"],
        force=value["force"],
        backend="dask" if value["scheduler"] else value["backend"],
        scheduler=value["scheduler"],
        shards=value["shards"],
        code=(code,) if isinstance(code, str) else tuple(code),
        runs=value["runs"] and files.expand_home(value["runs"]),
    )


def checked(name: str, setting: Setting, rule: Rule) -> Any:
    expected, holds = rule
    if not holds(setting.value):
        raise setting.error(f"{name} must be {expected}, not {setting.value!r}")
    return int(setting.value) if is_whole(setting.value) else setting.value


def check_keys(settings: Settings, also: tuple[str, ...] = ()) -> None:
    """Refuse unknown keys. Options of problems and solvers wait until those are chosen."""
    for key, setting in settings.items():
        if key[0] in ("problem", "solver") or (len(key) == 1 and key[0] in (*RUN_KEYS, *also)):
            continue
        if key == ("agents",):
            raise setting.error("agents must be a mapping, such as {row_num: 2}")
        if key[0] == "agents" and key[1] in AGENT_KEYS:
            continue
        if key[0] in OPTION_KEYS and setting.file is not None:
            raise setting.error(f"{key[0]} can be set only on the command line")
        known = [*RUN_KEYS, *also, "problem", "problem.n", "agents", "solver"]
        known += [f"agents.{name}" for name in AGENT_KEYS]
        raise setting.error(f"unknown key {dotted(key[:2])}. {suggest(dotted(key[:2]), known)}")
