"""runs.csv: writing it safely for spreadsheets, and reading its rows back."""

from __future__ import annotations

import csv
import gzip
import math
import os
import re
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from alife_csp.errors import InputError

if TYPE_CHECKING:
    from pandas import DataFrame

LABELS = ("experiment", "scenario", "variant", "job")
# Text even where it looks like a number, and empty where it is missing.
_TEXT = (*LABELS, "solver", "problem", "instance", "code", "host")
_NUMBERS = ("n", "seed", "run_seq", "seconds")
_COUNTS = ("steps", "actions", "moves", "deaths", "births", "restarts", "violations")
_TRUTH = {"true": True, "false": False}  # a spreadsheet saves TRUE and FALSE
_NUMBER = re.compile(r"\s*[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|inf|infinity)\s*", re.I | re.A)


def escape_csv(cell: object) -> object:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe.

    So does text that starts with an apostrophe, so that `removeprefix("'")` gives any text back.
    """
    return f"'{cell}" if isinstance(cell, str) and re.match(r"['\t\r]|\s*[=+\-@]", cell) else cell


def with_plain_gaps(runs: DataFrame) -> DataFrame:
    """With NaN, and never None, for what is missing: a file cannot tell the two apart."""
    mixed = [name for name, kind in runs.dtypes.items() if kind == "object"]
    runs[mixed] = runs[mixed].map(lambda cell: math.nan if cell is None else cell)
    return runs


def write_runs(runs: DataFrame, path: Path) -> None:
    """Compressed if the name ends in .gz."""
    safe = runs.rename(columns=escape_csv)
    texts = set(map(str, safe.columns))
    for name, column in safe.items():
        if column.dtype.kind == "O":
            guard = escape_csv if name in _TEXT else _kept_as_text
            texts.update(own := [cell for cell in column.unique() if isinstance(cell, str)])
            if any(guard(text) != text for text in own):
                safe[name] = column.map(guard)
        elif column.dtype.kind == "f" and column.hasnans and _is_whole(column.dropna()):
            safe[name] = column.astype("Int64")  # a gap must not turn counts into 12.0
    # Before Python 3.13, a lone carriage return gets no quotes, and so would start a row.
    quoting: Any = csv.QUOTE_ALL if any("\r" in text for text in texts) else csv.QUOTE_MINIMAL
    with (
        path.open("wb") as file,
        # No name or time in the gzip header, so that equal runs give equal bytes.
        gzip.GzipFile("", "wb", 9, file, 0) if path.suffix == ".gz" else file as stream,
    ):
        safe.to_csv(
            stream, index=False, quoting=quoting, lineterminator="\n", errors="backslashreplace"
        )


def _is_whole(numbers: Any) -> bool:
    return bool(((numbers % 1 == 0) & (numbers.abs() < 2**53)).all())


def _kept_as_text(cell: object) -> object:
    """An apostrophe also marks text, such as 007, that would be read as something else."""
    return f"'{cell}" if isinstance(cell, str) and _value(cell) != cell else escape_csv(cell)


def _value(text: str) -> Any:
    if _NUMBER.fullmatch(text):
        return int(text) if text.strip().lstrip("+-").isdecimal() else float(text)
    return _TRUTH.get(text.lower(), _unguarded(text)) if text else math.nan


def runs_file_at(path: Path) -> Path:
    """The file itself, or that of a folder."""
    if not path.is_dir():
        return path
    plain, packed = path / "runs.csv", path / "runs.csv.gz"
    return packed if packed.exists() and not plain.exists() else plain


def read_runs(path: Path) -> DataFrame:
    """The table that `write_runs` wrote to a runs.csv or runs.csv.gz, or to one in this folder."""
    import pandas as pd

    path = runs_file_at(path)
    lines = _lines(path)
    header = next(lines, [])
    if lacking := [name for name in (*_NUMBERS, "solved", "solver") if name not in header]:
        raise InputError(f"{path}, line 1: of its comma-separated columns, none is {lacking[0]}")
    if not sum(1 for _ in lines):  # also finds a line that is cut short, which pandas would fill
        raise InputError(f"{path} holds no runs")
    runs = {}
    for name, column in pd.read_csv(path, dtype=object, na_filter=False).items():
        which, texts = column.factorize()
        values = list(map(_unguarded if name in _TEXT else _value, texts))
        for text, value in zip(texts, values, strict=True):
            if not _fits(name, value):
                row = list(column).index(text) + 1
                raise InputError(f"{path}, row {row}: {name} cannot be {text!r}")
        runs[_unguarded(name)] = pd.Series(values).array.take(which)
    return pd.DataFrame(runs)


def _fits(column: object, value: object) -> bool:
    if column in ("solved", "reached"):
        return isinstance(value, bool)
    if column in _NUMBERS:
        return isinstance(value, int | float) and 0 <= value < math.inf
    return column not in _COUNTS or not isinstance(value, str)


def read_rows(path: Path) -> Iterator[dict[str, str]]:
    """The rows of a runs.csv or runs.csv.gz, as text."""
    lines = _lines(path)
    header = next(lines, [])
    return (dict(zip(header, map(_unguarded, line), strict=True)) for line in lines)


def _unguarded(text: Any) -> str:
    return text.removeprefix("'")


def _lines(path: Path) -> Iterator[list[str]]:
    opener: Any = gzip.open if path.suffix == ".gz" else open
    csv.field_size_limit(2**31 - 1)  # a solver may put a whole trace in a cell
    try:
        with opener(os.fspath(path), "rt", encoding="utf-8-sig", newline="") as file:
            reader, width = csv.reader(file), 0
            for line in filter(None, reader):
                if len(line) != (width := width or len(line)):
                    raise csv.Error(f"line {reader.line_num} has {len(line)} cells, not {width}")
                yield line
    except UnicodeDecodeError:
        raise InputError(f"cannot read {path}: it is not UTF-8 text; save it as that") from None
    except (OSError, EOFError, zlib.error, csv.Error) as error:
        raise InputError(f"cannot read {path}: {getattr(error, 'strerror', 0) or error}") from None
