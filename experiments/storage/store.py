"""Finished runs on disk, one JSON line each. docs/store.md describes the format.

Every writer appends to a file of its own, so no lock is needed, on any file system, and a crash can
cut short at most the last line of one file.
"""

import json
import os
import re
import time
import uuid
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from io import FileIO
from pathlib import Path
from typing import Any, NotRequired, Self, TypedDict

from alife_csp.errors import InputError
from experiments.planning.point import Point, Todo, distinct
from experiments.solvers.contract import Row
from experiments.user_code.importing import file_digest

FORMAT = 1
_SYNC_SECONDS = 2.0
# The key leads each line, so the runs of other experiments are skipped without parsing them.
_LINE_START = re.compile(rb'\{"format": ?(\d+)(?:, ?"point": ?"(\w+)")?')


class Record(TypedDict):
    format: NotRequired[int]
    point: str
    repeat: int
    code: str
    finished: float
    seed: int
    problem_seed: int | None
    host: NotRequired[str]
    cpu: NotRequired[str]
    setup: dict[str, Any]
    rows: list[Row]
    also_read: NotRequired[dict[str, str]]  # the digest of each file that `code` leaves out


def encode(record: Record) -> bytes:
    line = {"format": FORMAT, "point": record["point"], **record}
    return json.dumps(line, separators=(",", ":"), default=_plain).encode() + b"\n"


def _plain(value: Any) -> Any:
    try:
        return value.tolist()  # numpy's scalars and arrays
    except AttributeError:
        kind = type(value).__name__
        raise TypeError(f"a solver returned a {kind}, which JSON cannot hold") from None


def decode(line: bytes) -> Record | None:
    """Return the record, or None if the line is incomplete."""
    try:
        record: Any = json.loads(line)
        return record if record.keys() >= Record.__required_keys__ else None
    except (ValueError, AttributeError):
        return None


class Store:
    def __init__(self, out: Path) -> None:
        self.folder = out / "store"
        self.damaged_lines = 0  # in the last scan
        self.changed_meanwhile: set[str] = set()  # files of which this command read two versions
        self._opened, self._digest = time.time(), cache(file_digest)

    def scan(self, points: Container[str] | None = None) -> Iterator[tuple[Path, Record]]:
        """Yield each complete record of the points with these ids, or of all, with its file."""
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

    def runs_of(self, points: Iterable[Point]) -> Iterator[tuple[Point, str, Path, Record]]:
        """Yield each record that one of these points could use, with the code that made it.

        A record that read other versions of its data files gets a code from `old_codes`.
        """
        by_id = defaultdict(list)  # an id is not unique: two studies may each have a lab.anneal
        for point in distinct(points):
            by_id[point.id].append(point)
        outdated, first_read = [], dict[str, str]()
        for file, record in self.scan(by_id):
            with_id, code = by_id.get(record["point"], []), record["code"]
            for point in [each for each in with_id if each.code.key == code] or with_id:
                if record["repeat"] >= point.repeats:
                    continue
                if _folders_of(record) not in (None, point.code.folders) or self.has_old_data(
                    record
                ):
                    outdated.append((point, file, record))
                    continue
                for path, digest in record.get("also_read", {}).items():
                    if first_read.setdefault(path, digest) != digest:
                        self.changed_meanwhile.add(path)
                yield point, code, file, record
        codes = old_codes([record for _, _, record in outdated])
        for (point, file, record), code in zip(outdated, codes, strict=True):
            yield point, code, file, record

    def has_old_data(self, record: Record) -> bool:
        """Whether the record is from an earlier command, and a file in its `also_read` changed."""
        edited = (self._digest(path) != then for path, then in record.get("also_read", {}).items())
        return record["finished"] < self._opened and any(edited)

    def missing(self, points: Iterable[Point], since: float = 0.0) -> Todo:
        """Return the runs that the current code has not stored, or not after the time ``since``."""
        points, done = distinct(points), defaultdict(set)
        for point, code, _, record in self.runs_of(points):
            if code == point.code.key and record["finished"] >= since:
                done[point.key].add(record["repeat"])
        todo = ((point, sorted({*range(point.repeats)} - done[point.key])) for point in points)
        return [(point, repeats) for point, repeats in todo if repeats]


def _folders_of(record: Record) -> tuple[str, ...] | None:
    """Return the folders of a run's user code, if it read files that its key does not cover."""
    return tuple(record["setup"]["own_code"]["folders"]) if "also_read" in record else None


def old_codes(records: Sequence[Record]) -> list[str]:
    """Give a code to each record that read outdated data: CODE-old (newest), CODE-old2 and so on.

    Records share a name only if they agree on every file that both read.
    """
    versions: dict[str, list[dict[str, object]]] = defaultdict(list)
    codes = {}
    for index, record in sorted(enumerate(records), key=lambda each: -each[1]["finished"]):
        read, known = {"": _folders_of(record), **record["also_read"]}, versions[record["code"]]
        agreeing = (
            number
            for number, version in enumerate(known)
            if all(version.get(path, digest) == digest for path, digest in read.items())
        )
        if (number := next(agreeing, len(known))) == len(known):
            known.append({})
        known[number] |= read
        codes[index] = f"{record['code']}-old{number + 1 if number else ''}"
    return [codes[index] for index in range(len(records))]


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
                    file.truncate(size)  # other programs could not read past a partial line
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

    def _failed(self, error: OSError) -> OSError:
        return OSError(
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
