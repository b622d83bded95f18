"""runs.csv: writing it safely for spreadsheets, and reading its rows back."""

from __future__ import annotations

import csv
import gzip
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from alife_csp.errors import InputError
from experiments.messages import count, say
from experiments.storage.resaved import COUNTS, LABELS, NUMBERS, SETUP, SPACES, TEXT, columns_of

if TYPE_CHECKING:
    from pandas import DataFrame, Series

_EXACT = 2**53  # a float holds every whole number up to this
# What tells a run from any other.
_OF_A_RUN = (
    *("solver", "problem", "instance", "n", "repeat", "seed", "base_seed", "tuned", *SETUP),
    *("problem_options", "solver_options"),
)
_TRUTH = {"true": True, "false": False}  # a spreadsheet saves TRUE and FALSE
_NUMBER = re.compile(r"\s*[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|inf|infinity)\s*", re.I | re.A)


def escape_csv(cell: object) -> object:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe.

    So does text that starts with an apostrophe, so that `removeprefix("'")` gives any text back.
    """
    return f"'{cell}" if isinstance(cell, str) and re.match(r"['\t\r]|\s*[=+\-@]", cell) else cell


def exact_column(values: Sequence[Any]) -> Series:
    """pandas makes floats of whole numbers that stand beside a gap, which rounds the large ones."""
    import pandas as pd

    is_large = any(isinstance(value, int) and abs(value) > _EXACT for value in values)
    if is_large and not all(type(value) is int and abs(value) < 2**63 for value in values):
        return pd.Series(values, dtype=object)
    return pd.Series(values)


def exact_table(rows: Sequence[Mapping[str, Any]]) -> DataFrame:
    """A table of these rows, in which no whole number is rounded."""
    import pandas as pd

    table = pd.DataFrame(rows)
    for name, column in table.select_dtypes(float).items():
        if column.abs().max() >= _EXACT:
            table[name] = exact_column([row.get(str(name), math.nan) for row in rows])
    return table


def exactly_joined(tables: Sequence[DataFrame]) -> DataFrame:
    """The rows of these tables, which may have different columns, with no whole number rounded."""
    import pandas as pd

    def large(table: DataFrame) -> list[Any]:
        whole = table.select_dtypes("integer")
        return list(whole.columns[((whole > _EXACT) | (whole < -_EXACT)).any()])

    kept = [table.astype(dict.fromkeys(large(table), object)) for table in tables]
    return pd.concat(kept, ignore_index=True)


def with_plain_gaps(runs: DataFrame) -> DataFrame:
    """With NaN, and never None, for what is missing: a file cannot tell the two apart."""
    for name in [name for name, kind in runs.dtypes.items() if kind == "object"]:
        cells = [math.nan if cell is None else cell for cell in runs[name]]
        runs[name] = exact_column(cells).set_axis(runs.index)
    return runs


def write_runs(runs: DataFrame, path: Path) -> None:
    """Compressed if the name ends in .gz."""
    safe = runs.rename(columns=escape_csv)
    texts = set(map(str, safe.columns))
    for name, column in safe.items():
        if column.dtype.kind == "O":
            guard = _kept_as_label if name in TEXT else _kept_as_text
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
    return bool(((numbers % 1 == 0) & (numbers.abs() < _EXACT)).all())


def _kept_as_label(cell: object) -> object:
    """An apostrophe also marks text that would be taken for a gap, or lose its outer spaces."""
    is_at_risk = isinstance(cell, str) and (cell == "NA" or cell != cell.strip(SPACES))
    return f"'{cell}" if is_at_risk else escape_csv(cell)


def _kept_as_text(cell: object) -> object:
    """And text, such as 007, that would be read as something else."""
    return f"'{cell}" if isinstance(cell, str) and _value(cell) != cell else _kept_as_label(cell)


def _value(text: str) -> Any:
    if _NUMBER.fullmatch(text):
        return int(text) if text.strip().lstrip("+-").isdecimal() else float(text)
    return _TRUTH.get(text.strip().lower(), _unguarded(text)) if text.strip(SPACES) else math.nan


def runs_file_at(path: Path) -> Path:
    """The file itself, or that of a folder."""
    if not path.is_dir():
        return path
    plain, packed = path / "runs.csv", path / "runs.csv.gz"
    return packed if packed.exists() and not plain.exists() else plain


def read_runs(path: Path) -> DataFrame:
    """The table that `write_runs` wrote to a runs.csv or runs.csv.gz, or to one in this folder."""
    import pandas as pd

    columns = columns_of(path := runs_file_at(path))
    if lacking := [name for name in (*NUMBERS, "solved", "solver") if name not in columns]:
        raise InputError(f"{path}, line 1: of its columns, none is {lacking[0]}")
    if not columns["seed"]:
        raise InputError(f"{path} holds no runs")
    runs = {}
    for name, cells in columns.items():
        which, texts = pd.Series(cells, dtype=object).factorize()
        values = list(map(_unguarded if name in TEXT else _value, texts))
        for text, value in zip(texts, values, strict=True):
            if not _fits(name, value):
                raise InputError(f"{path}, row {cells.index(text) + 1}: {name} cannot be {text!r}")
        runs[_unguarded(name)] = exact_column(values).array.take(which)
    return pd.DataFrame(runs)


def _fits(column: object, value: object) -> bool:
    if column in ("solved", "reached"):
        return isinstance(value, bool)
    if column in NUMBERS:
        return isinstance(value, int | float) and 0 <= value < math.inf
    return column not in COUNTS or not isinstance(value, str)


def without_repeated_runs(runs: DataFrame, path: Path) -> DataFrame:
    """Joined files may share runs, as a pilot does with the full study. The later row counts."""
    setups = runs[runs.columns.intersection([*LABELS, *_OF_A_RUN, "run_seq"])]
    # One file's 0.30000000000000004 is another's 0.3, if a spreadsheet has saved that.
    is_repeated = setups.round(12).duplicated(keep="last")
    if is_repeated.any():
        say(f"Left out {count(is_repeated.sum(), 'row')} that {path} holds more than once.")
    return _in_planned_order(runs[~is_repeated], setups.round(12))


def _in_planned_order(runs: DataFrame, setups: DataFrame) -> DataFrame:
    """Each point's rows by repeat, however they were sorted: the bootstrap draws by position."""
    within = [name for name in ("repeat", "run_seq") if name in setups]
    of_a_point = list(setups.columns.difference([*within, "seed"]))
    points = setups.groupby(of_a_point, sort=False, dropna=False).ngroup()
    order = runs[within].assign(point=points).sort_values(["point", *within], kind="stable")
    return runs.loc[order.index].reset_index(drop=True)


def is_rounded_seed(seed: object) -> bool:
    """Whether a spreadsheet has saved a seed as it showed it, such as 5.05E+10."""
    return isinstance(seed, float) and seed > 0 and seed % 10_000 == 0


def with_distinct_seeds(runs: DataFrame, path: Path) -> DataFrame:
    """The analysis tells runs apart by their seeds, so a rounded one needs a stand-in."""
    is_rounded = runs["seed"].astype(float).map(is_rounded_seed)
    # One true seed in 10,000 looks rounded too, but it was saved as a whole number.
    if not (is_rounded.any() if runs["seed"].dtype == float else is_rounded.all()):
        return runs
    if "repeat" not in runs:
        raise InputError(f"{path} has rounded seeds and no column repeat to tell its runs apart")
    say(
        f"The seeds in {path} are rounded, as a spreadsheet does. The runs can be drawn, with "
        "slightly other intervals, but not replayed."
    )
    stand_ins = runs.groupby(list(runs.columns.intersection(_OF_A_RUN)), dropna=False).ngroup()
    return runs.assign(seed=runs["seed"].mask(is_rounded, stand_ins).astype(int))


def read_rows(path: Path) -> Iterator[dict[str, str]]:
    """The rows of a runs.csv or runs.csv.gz, as text."""
    columns = columns_of(path)
    rows = zip(*columns.values(), strict=True)
    return (dict(zip(columns, map(_unguarded, row), strict=True)) for row in rows)


def _unguarded(text: Any) -> str:
    return text.removeprefix("'")
