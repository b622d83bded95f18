"""The ``key=value`` words of a command line, in Hydra's override grammar."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Override, QuotedString
from hydra.errors import HydraException

from alife_csp.errors import InputError
from experiments.config import files
from experiments.config.schema import OPTION_KEYS, check_keys
from experiments.config.settings import Settings, layer, merge

MAX_JOBS = 1000
# Hydra's grammar rejects much that a path may hold: accents, brackets, `=`, `~`.
_PATH_KEYS = ("exp", "out", "runs", "scheduler", "problem.path", "problem.colors")


@dataclass(frozen=True)
class CommandLine:
    """Each key's values: several if it is swept, else one."""

    choices: dict[str, list[Any]]
    hydra: list[str]  # Hydra's own settings, as typed

    @property
    def swept(self) -> list[str]:
        return [key for key, values in self.choices.items() if len(values) > 1]

    def jobs(self) -> list[dict[str, Any]]:
        """Every combination of the values."""
        combinations = itertools.product(*self.choices.values())
        return [dict(zip(self.choices, values, strict=True)) for values in combinations]


def parse(words: Sequence[str], multirun: bool = False) -> CommandLine:
    choices: dict[str, list[Any]] = {}
    hydra: list[str] = []
    for word in words:
        key, equals, text = word.lstrip("+").partition("=")
        if key.startswith(("hydra.", "hydra/")):
            hydra.append(word)
        elif not equals or not key:
            raise InputError(f"expected key=value, such as exp=table1, not {word!r}")
        else:
            choices[key] = _values(key, text, multirun)
            if len(choices[key]) > 1 and not multirun:
                raise InputError(
                    f"{word} gives several values: add -m to sweep over them, "
                    f"or write {key}=[a,b] for a grid"
                )
    if math.prod(map(len, choices.values())) > MAX_JOBS:
        raise _too_many_jobs()
    line = CommandLine(choices, hydra)
    for key in set(OPTION_KEYS).intersection(line.swept) - {"n_jobs"}:
        raise InputError(f"{key} cannot be swept: it holds for the whole command")
    return line


def settings_of(job: dict[str, Any]) -> Settings:
    """The top layer: one job's overrides."""
    settings = merge(layer({key: value}) for key, value in job.items() if key != "exp")
    # Laid out again as one layer, so that the order of the words does not matter.
    settings = layer({".".join(key): setting.value for key, setting in settings.items()})
    check_keys(settings, also=("exp", *OPTION_KEYS))
    return settings


def _values(key: str, text: str, multirun: bool) -> list[Any]:
    if key in _PATH_KEYS and not text.startswith(("'", '"')):
        if key in ("out", "runs", "scheduler") or (text and files.expand_home(text).exists()):
            return [None if (key, text) == ("scheduler", "null") else text]
        if key == "exp" or (key == "problem.path" and not text.startswith("[")):
            return list(text.split(",")) if multirun or key == "exp" else [text]
    try:
        override = OverridesParser.create().parse_override(f"key={text}")
    except HydraException:
        raise InputError(
            f"cannot read the value in {key}={text}; text with special characters "
            f"needs quotes that the shell keeps: \"{key}='...'\""
        ) from None
    return _swept(key, override) if override.is_sweep_override() else [override.value()]


def _swept(key: str, override: Override) -> list[Any]:
    sweep: Any = override.value()
    if override.is_range_sweep():
        if not sweep.step:
            raise InputError(f"{key}: the step of a range cannot be 0")
        if (sweep.stop - sweep.start) / sweep.step > MAX_JOBS:
            raise _too_many_jobs()
    try:
        values = [_plain(value) for value in override.sweep_iterator()]
    except HydraException:  # an interval or a glob
        raise InputError(f"{key}: sweep a list such as 1,2,3 or a range(start,stop,step)") from None
    if not values:
        raise InputError(f"{key}: the range is empty")
    return [value for index, value in enumerate(values) if value not in values[:index]]


def _plain(value: Any) -> Any:
    if isinstance(value, list):
        return [_plain(item) for item in value]
    if isinstance(value, dict):
        return {_plain(name): _plain(item) for name, item in value.items()}
    return value.text if isinstance(value, QuotedString) else value


def _too_many_jobs() -> InputError:
    return InputError(
        f"a sweep is limited to {MAX_JOBS:,} jobs; give long axes as a grid, such as "
        "problem.n=[100,200] or 'problem.n={from:100,to:900,step:10}'"
    )
