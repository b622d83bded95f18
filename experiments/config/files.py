"""Finding and reading config files."""

import codecs
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import yaml
from omegaconf import OmegaConf
from omegaconf.errors import OmegaConfBaseException

from alife_csp.errors import InputError, suggest
from experiments.messages import first_line

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries conf/ inside the package; a clone keeps it beside the package.
CONF = _PACKAGE / "conf" if (_PACKAGE / "conf").is_dir() else _PACKAGE.parent / "conf"
BUILT_IN = CONF / "exp"
SUFFIXES = (".yaml", ".yml")
MAX_FILE_BYTES = 1_000_000

Key = tuple[str, ...]


@dataclass(frozen=True)
class ConfigFile:
    """The contents of one YAML file, and where each key stands in it."""

    path: Path
    text: str
    values: dict[str, Any]

    @property
    def built_in(self) -> bool:
        return CONF in self.path.parents

    def where(self, key: Key) -> str:
        """The file and line of a key, or of the nearest enclosing key."""
        name = f"conf/{self.path.relative_to(CONF).as_posix()}" if self.built_in else self.path
        while key and key not in self._lines:
            key = key[:-1]
        return f"{name}, line {self._lines[key]}" if key else str(name)

    @cached_property
    def _lines(self) -> dict[Key, int]:
        return dict(_key_lines(yaml.compose(self.text, yaml.SafeLoader), ()))


def _key_lines(node: yaml.Node | None, prefix: Key) -> Iterator[tuple[Key, int]]:
    if isinstance(node, yaml.MappingNode):
        for name, child in node.value:
            key = (*prefix, str(name.value))
            yield key, name.start_mark.line + 1
            yield from _key_lines(child, key)


def read_text(path: Path) -> str:
    """A text file, whatever byte-order mark and line endings an editor gave it."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"{path} is larger than the limit of {MAX_FILE_BYTES:,} bytes")
    encoding = "utf-8-sig"
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}, line {line}: this is not UTF-8; save it as UTF-8") from None
    if "\0" in text:
        raise InputError(f"{path} is not UTF-8 text; save it as UTF-8")
    return re.sub(r"\r\n?", "\n", text)


def load(path: Path) -> ConfigFile:
    """Read a YAML mapping. Interpolations are left for later, when a grid point is known."""
    text = read_text(path)
    try:
        values = OmegaConf.to_container(OmegaConf.create(text))
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise InputError(f"{path}{line}: not valid YAML: {error.problem}") from None
    except (yaml.YAMLError, OmegaConfBaseException, RecursionError, ValueError) as error:
        raise InputError(f"{path}: not valid YAML: {first_line(error)}") from None
    except AssertionError:  # OmegaConf's answer to a lone number
        values = None
    if not isinstance(values, dict):
        raise InputError(f"{path}: expected lines of the form `key: value`")
    return ConfigFile(path, text, {str(key): value for key, value in values.items()})


def experiments_in(folders: Sequence[Path]) -> dict[str, Path]:
    """Experiment files by name, in natural order. An earlier folder hides a later one."""
    found: dict[str, Path] = {}
    for folder in folders:
        for path in sorted(folder.glob("*"), key=_natural_order):
            if path.suffix.lower() in SUFFIXES and not path.name.startswith("."):
                found.setdefault(path.stem, path)
    return found


def _natural_order(path: Path) -> list[str]:
    return [part.zfill(9) if part.isdigit() else part for part in re.split(r"(\d+)", path.stem)]


def search_folders(config_dir: Path | None) -> list[Path]:
    """Where experiments are looked up by name: the user's folder, then the built-in one."""
    if config_dir is None:
        return [BUILT_IN]
    if not config_dir.is_dir():
        raise InputError(f"--config-dir: there is no folder {config_dir}")
    return [config_dir / "exp", config_dir, BUILT_IN]


def find_experiment(name: str, folders: Sequence[Path], beside: Path = Path()) -> Path:
    """The file of an experiment, given by its name or by a path relative to ``beside``."""
    if name.lower().endswith(SUFFIXES) or len(Path(name).parts) > 1:
        path = beside / expand_home(name)
        for candidate in (path, Path(f"{path}.yaml")):
            if candidate.is_file():
                return candidate
        raise InputError(f"there is no experiment file {path}")
    known = experiments_in(folders)
    if name not in known:
        raise InputError(f"unknown experiment {name!r}. {suggest(name, known)}")
    return known[name]


def expand_home(path: str) -> Path:
    """A path with ``~`` expanded. If it names no user, the ``~`` is just a character."""
    try:
        return Path(path).expanduser()
    except RuntimeError:
        return Path(path)
