"""Finished runs on disk, one JSON line each.

Every writer appends to a file of its own, so no lock is needed, on any file system, and a crash can
tear at most the last line of one file.
"""

from __future__ import annotations

import json
import os
import re
import time
import uuid
from collections.abc import Container, Iterator
from contextlib import suppress
from io import FileIO
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from alife_csp.errors import InputError
from experiments.storage.columns import run_columns, setup_columns
from experiments.storage.records import FORMAT, Record, decode

if TYPE_CHECKING:
    from pandas import DataFrame

_SYNC_SECONDS = 2.0
# The key leads each line, so the runs of other experiments are skipped without parsing them.
_LINE_START = re.compile(rb'\{"format": ?(\d+)(?:, ?"point": ?"(\w+)")?')


class StoreError(OSError):
    """A finished run could not be written."""


class Store:
    def __init__(self, out: Path) -> None:
        self.folder = out / "store"
        self.damaged_lines = 0  # in the last scan

    def scan(self, points: Container[str] | None = None) -> Iterator[tuple[Path, Record]]:
        """Each whole record of these points, with its file."""
        self.damaged_lines = 0
        for path in sorted(self.folder.glob("*.jsonl")):
            with suppress(FileNotFoundError), path.open("rb") as file:
                for line in file:
                    start = _LINE_START.match(line)
                    if start and int(start[1]) > FORMAT:
                        raise InputError(
                            f"{path} is in store format {int(start[1])}, and this version reads "
                            f"format {FORMAT}; upgrade alife-csp or choose another `out`"
                        )
                    if (
                        start
                        and start[2]
                        and points is not None
                        and start[2].decode() not in points
                    ):
                        continue
                    if record := decode(line):
                        yield path, record
                    elif line.strip():
                        self.damaged_lines += 1

    def origin(self, path: Path) -> dict[str, Any]:
        """The provenance of the command that wrote a file; empty if that was lost."""
        try:
            return json.loads(path.with_suffix(".origin").read_bytes())
        except (OSError, ValueError):
            return {}


class Writer:
    """Appends records to a new file of the store, which the first of them creates."""

    def __init__(self, store: Store, origin: dict[str, Any]) -> None:
        started = time.strftime("%Y%m%d-%H%M%S", time.gmtime())
        self._path = store.folder / f"{started}-{uuid.uuid4().hex[:12]}.jsonl"
        self._origin = origin
        self._file: FileIO | None = None
        self._synced = time.monotonic()

    def append(self, line: bytes) -> None:
        """Hand a record to the operating system, so that it outlives this process."""
        try:
            file = self._file or self._open()
            size = file.tell()
            try:
                written = 0
                while written < len(line):
                    written += file.write(line[written:])
            except BaseException:
                with suppress(OSError):
                    file.truncate(size)  # a torn line would trip up other programs
                raise
            if time.monotonic() - self._synced > _SYNC_SECONDS:
                os.fsync(file.fileno())
                self._synced = time.monotonic()
        except OSError as error:
            raise self._failed(error) from None

    def _open(self) -> FileIO:
        self._path.parent.mkdir(parents=True, exist_ok=True)
        self._path.with_suffix(".origin").write_text(json.dumps(self._origin), encoding="utf-8")
        self._file = FileIO(self._path, "x")
        return self._file

    def _failed(self, error: OSError) -> StoreError:
        return StoreError(
            f"cannot write to {self._path.parent}: {error.strerror}. The runs stored so far are "
            "safe, and the same command resumes from them"
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        if self._file is None:
            return
        try:
            with self._file:
                os.fsync(self._file.fileno())  # a network disk may only now report that it is full
        except OSError as error:
            if kind is None:
                raise self._failed(error) from None


def read_store(out: str | os.PathLike[str] = "results") -> DataFrame:
    """Every run stored under ``out``, by any code: a row per run and RunSeq.

    Of a run that was solved twice by the same code, the newer record counts.
    """
    import pandas as pd

    store = Store(Path(out).expanduser())
    if not store.folder.is_dir():
        raise InputError(f"there is no store at {store.folder}")
    newest: dict[tuple[str, int, str], Record] = {}
    for _, record in store.scan():
        key = record["point"], record["repeat"], record["code"]
        if record["finished"] >= newest.get(key, record)["finished"]:
            newest[key] = record
    return pd.DataFrame(
        {"point": record["point"], "finished": record["finished"]} | row | planned
        for record in newest.values()
        for planned in [setup_columns(record["setup"])]
        for row in run_columns(record, planned)
    )
