"""The kinds of problem: queens, the generators, and instance files."""

import csv
import glob
import hashlib
import inspect
import io
import json
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import alife_csp
from alife_csp.errors import InputError
from alife_csp.problem import Problem
from experiments.config.files import expand_home, read_text

QUEENS, FILES = "queens", "files"
_NOT_INSTANCES = (".md", ".csv", ".yaml", ".yml")

# All that is needed to build a problem again, as plain JSON: its kind, n and options.
Spec = dict[str, Any]


def _generators() -> dict[str, Callable[..., Any]]:
    from alife_csp.generators import GENERATORS

    return dict(GENERATORS)


def kinds() -> list[str]:
    return [QUEENS, FILES, *_generators()]


def option_names(kind: str) -> list[str]:
    if kind == QUEENS:
        return ["n"]
    if kind == FILES:
        return ["path", "colors", "format"]
    return list(inspect.signature(_generators()[kind]).parameters)


@cache
def default_options(kind: str) -> dict[str, Any]:
    """A generator's defaults, but for the seed: without one, each repeat has its own instance."""
    if kind in (QUEENS, FILES):
        return {}
    parameters = inspect.signature(_generators()[kind]).parameters.values()
    return {p.name: p.default for p in parameters if p.default is not p.empty and p.name != "seed"}


def is_drawn_anew(spec: Spec) -> bool:
    return spec["kind"] not in (QUEENS, FILES) and "seed" not in spec


def identity(spec: Spec) -> Spec:
    """What decides the problem: not a file's name or place, nor an option left at its default."""
    if spec["kind"] == FILES:
        return {key: value for key, value in spec.items() if key not in ("path", "instance")}
    defaults = default_options(spec["kind"])
    return {key: value for key, value in spec.items() if (key, value) not in defaults.items()}


def build(spec: Spec, seed: int | None) -> Problem:
    """The problem itself. ``seed`` draws the instance, for a generator."""
    if spec["kind"] == QUEENS:
        return alife_csp.Queens(spec["n"])
    if spec["kind"] == FILES:
        found = _read(spec["path"], spec["sha256"], spec["colors"], spec["format"])
        return found[spec["index"]]
    return _generate(json.dumps({"seed": seed, **spec}))


def tiny(kind: str) -> Problem:
    """A problem that needs the same compiled code as those of this kind, and no time."""
    if kind == QUEENS:
        return alife_csp.Queens(8)
    return _generators()["graph_coloring" if kind == FILES else kind](8)


@lru_cache(maxsize=1)
def _generate(spec_json: str) -> Problem:
    options = json.loads(spec_json)
    return _generators()[options.pop("kind")](**options)


@lru_cache(maxsize=1)
def _read(path: str, sha256: str, colors: int | None, format: str | None) -> list[Any]:
    if _digest(Path(path)) != sha256:
        raise InputError(f"{path} has changed since this run was planned")
    return alife_csp.read_all(path, colors=colors, format=format)


def _digest(path: Path) -> str:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None


def instances(pattern: Path, colors: int | Path | None, format: str | None) -> Iterator[Spec]:
    """A spec for each problem in a file, a folder or the files that match a glob.

    ``colors`` may be a table of each graph's colours; the files that it omits are left out.
    """
    paths = [path.absolute() for path in _matching(pattern)]  # a worker may start anywhere
    colors_of: dict[Path, Any] = dict.fromkeys(paths, colors)
    if isinstance(colors, Path):
        table = _colors_table(colors)
        colors_of = {path: table[path.name] for path in paths if path.name in table}
        if not colors_of:
            raise InputError(f"{colors} lists none of the files in {pattern}")
    names_repeat = len({path.name for path in paths}) < len(paths)
    for path, its_colors in colors_of.items():
        sha256 = _digest(path)
        sizes = _sizes(str(path), sha256, its_colors, format)
        name = f"{path.parent.name}/{path.name}" if names_repeat else path.name
        for index, n in enumerate(sizes):
            yield {
                "kind": FILES,
                "n": n,
                "instance": f"{name}#{index + 1}" if len(sizes) > 1 else name,
                "path": str(path),
                "sha256": sha256,
                "index": index,
                "colors": its_colors,
                "format": format,
            }


@cache
def _sizes(path: str, sha256: str, colors: int | None, format: str | None) -> list[int]:
    return [problem.n for problem in _read(path, sha256, colors, format)]


def _matching(pattern: Path) -> list[Path]:
    if pattern.is_file():
        return [pattern]
    if pattern.is_dir():
        found = [path for path in pattern.iterdir() if not _is_beside_instances(path)]
    else:
        # Only what follows the last real folder is a pattern: a folder's name may hold brackets.
        root = next((folder for folder in pattern.parents if folder.is_dir()), Path())
        names = glob.glob(str(pattern.relative_to(root)), root_dir=root, recursive=True)  # noqa: PTH207
        found = [root / name for name in names]
    if not (paths := sorted(path for path in found if path.is_file())):
        raise InputError(f"there are no instance files at {pattern}")
    return paths


def _is_beside_instances(path: Path) -> bool:
    name = path.name.lower()
    return name.startswith((".", "readme", "licen")) or name.endswith(_NOT_INSTANCES)


def _colors_table(path: Path) -> dict[str, int | None]:
    rows = csv.DictReader(io.StringIO(read_text(path)), restval="", skipinitialspace=True)
    if not {"file", "colors"} <= set(rows.fieldnames or ()):
        raise InputError(f"{path}, line 1: expected comma-separated columns named file and colors")
    table = {}
    for row in rows:
        colors = row["colors"].strip()
        if colors and not colors.isdecimal():
            raise InputError(f"{path}, line {rows.line_num}: {colors!r} is no number of colours")
        table[expand_home(row["file"].strip()).name] = int(colors) if colors else None
    return table
