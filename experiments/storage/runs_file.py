"""runs.csv: writing it safely for spreadsheets, and reading its rows back."""

from __future__ import annotations

import csv
import gzip
import os
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from alife_csp.errors import InputError
from experiments.analysis.render.text import escape_csv

if TYPE_CHECKING:
    from pandas import DataFrame


def write_runs(runs: DataFrame, path: Path) -> None:
    """Compressed if the name ends in .gz."""
    safe = runs.rename(columns=escape_csv)
    for name, column in safe.items():
        if column.dtype.kind == "O":
            if any(isinstance(cell, str) and escape_csv(cell) != cell for cell in column.unique()):
                safe[name] = column.map(escape_csv)
        elif column.dtype.kind == "f" and column.hasnans and _is_whole(column.dropna()):
            safe[name] = column.astype("Int64")  # a gap must not turn counts into 12.0
    with (
        path.open("wb") as file,
        # No name or time in the gzip header, so that equal runs give equal bytes.
        gzip.GzipFile("", "wb", 9, file, 0) if path.suffix == ".gz" else file as stream,
    ):
        safe.to_csv(stream, index=False, lineterminator="\n", errors="backslashreplace")


def _is_whole(numbers: Any) -> bool:
    return bool(((numbers % 1 == 0) & (numbers.abs() < 2**53)).all())


def read_rows(path: Path) -> Iterator[dict[str, str]]:
    """The rows of a runs.csv or runs.csv.gz, as text."""
    opener: Any = gzip.open if path.suffix == ".gz" else open
    try:
        with opener(os.fspath(path), "rt", encoding="utf-8-sig", newline="") as file:
            for row in csv.DictReader(file, restval=""):
                yield {name: text.removeprefix("'") for name, text in row.items() if name}
    except (OSError, EOFError, zlib.error, UnicodeDecodeError, csv.Error) as error:
        raise InputError(f"cannot read {path}: {getattr(error, 'strerror', 0) or error}") from None
