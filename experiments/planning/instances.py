"""Finding the problems in a file, a folder, or the files that match a pattern."""

import csv
import glob
import io
import os
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from alife_csp.errors import InputError
from experiments.config.files import expand_home, read_text
from experiments.planning.problems import InFile, file_digest, problems_in

_NOT_INSTANCES = (".md", ".csv", ".yaml", ".yml")


def instances(pattern: Path, colors: int | Path | None, format: str | None) -> Iterator[InFile]:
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
    common = Path(os.path.commonpath(paths))
    names_repeat = len({path.name for path in paths}) < len(paths)
    for path, its_colors in colors_of.items():
        sha256 = file_digest(path)
        sizes = _sizes(str(path), sha256, its_colors, format)
        name = path.relative_to(common).as_posix() if names_repeat else path.name
        for index, n in enumerate(sizes):
            instance = f"{name}#{index + 1}" if len(sizes) > 1 else name
            yield InFile(n, instance, str(path), sha256, index, its_colors, format)


@cache
def _sizes(path: str, sha256: str, colors: int | None, format: str | None) -> list[int]:
    return [problem.n for problem in problems_in(path, sha256, colors, format)]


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
