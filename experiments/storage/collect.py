"""Matching a plan with the store: what is missing, and the table of what is there."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from alife_csp.errors import InputError
from experiments.planning.plan import Point
from experiments.storage.columns import LEADING, TRAILING, run_columns, setup_columns
from experiments.storage.records import StoredSetup
from experiments.storage.runs_file import with_plain_gaps
from experiments.storage.store import Store

if TYPE_CHECKING:
    from pandas import DataFrame

Todo = list[tuple[Point, list[int]]]  # points, each with the repeats to solve


def distinct(points: Iterable[Point]) -> list[Point]:
    """One of each set of equal points: that with the most repeats."""
    by_id: dict[str, Point] = {}
    for point in points:
        if point.id not in by_id or by_id[point.id].repeats < point.repeats:
            by_id[point.id] = point
    return list(by_id.values())


def missing(points: Iterable[Point], store: Store, since: float = 0.0) -> Todo:
    """The runs that today's code has not stored, or not after the time ``since``."""
    by_id = {point.id: point for point in distinct(points)}
    done = defaultdict(set)
    for _, record in store.scan(by_id):
        if record["code"] == by_id[record["point"]].code and record["finished"] >= since:
            done[record["point"]].add(record["repeat"])
    todo = [
        (point, [repeat for repeat in range(point.repeats) if repeat not in done[point.id]])
        for point in by_id.values()
    ]
    return [(point, repeats) for point, repeats in todo if repeats]


def size(todo: Todo) -> int:
    return sum(len(repeats) for _, repeats in todo)


class _Run(NamedTuple):
    finished: float
    setup: StoredSetup
    rows: list[dict[str, Any]]
    file: Path
    cpu: str


@dataclass(frozen=True)
class Gap:
    """The runs that one experiment lacks."""

    name: str
    missing: int
    planned: int
    sizes: list[int]


class Collected:
    """The stored runs of some points.

    Runs of two versions of a solver are never mixed. The version is the first there is of: one in
    ``codes``, today's, and the one that ran last. If ``codes`` is None, only today's will do.
    """

    def __init__(self, points: Sequence[Point], store: Store, codes: Sequence[str] | None) -> None:
        by_id = {point.id: point for point in distinct(points)}
        self._runs: dict[tuple[str, str], dict[int, _Run]] = defaultdict(dict)
        setups: dict[str, StoredSetup] = {}
        planned: dict[str, set[str]] = {}
        cpus: dict[str, str] = {}
        for file, record in store.scan(by_id):
            runs, repeat = self._runs[record["point"], record["code"]], record["repeat"]
            is_newest = repeat not in runs or runs[repeat].finished <= record["finished"]
            if repeat < by_id[record["point"]].repeats and is_newest:
                if setups.get(record["point"]) != record["setup"]:
                    setups[record["point"]] = record["setup"]  # one copy serves all repeats
                    planned[record["point"]] = set(setup_columns(record["setup"]))
                cpu = cpus.setdefault(record.get("cpu", ""), record.get("cpu", ""))
                rows = run_columns(record, planned[record["point"]])
                runs[repeat] = _Run(record["finished"], setups[record["point"]], rows, file, cpu)

        self.versions: dict[str, Counter[str]] = defaultdict(Counter)  # by today's code
        last_ran: dict[str, float] = defaultdict(float)
        for (point_id, code), runs in self._runs.items():
            if runs:
                self.versions[by_id[point_id].code][code] += len(runs)
                last_ran[code] = max(last_ran[code], *(run.finished for run in runs.values()))
        asked = codes or ()
        self.chosen = {
            today: max(found, key=lambda code: (code in asked, code == today, last_ran[code]))
            for today, found in self.versions.items()
            if codes is not None or today in found
        }
        if unknown := [code for code in asked if code not in last_ran]:
            stored = ", ".join(last_ran) or "none"
            raise InputError(f"no stored run of this plan has code {unknown[0]}; stored: {stored}")

    def _runs_of(self, point: Point) -> list[_Run]:
        runs = self._runs.get((point.id, self.chosen.get(point.code, "")), {})
        return [runs[repeat] for repeat in sorted(runs) if repeat < point.repeats]

    def gaps(self, points: Sequence[Point]) -> list[Gap]:
        by_name = defaultdict(list)
        for point in points:
            by_name[point.name].append((point, point.repeats - len(self._runs_of(point))))
        gaps = [
            Gap(
                name,
                missing=sum(lacking for _, lacking in found),
                planned=sum(point.repeats for point, _ in found),
                sizes=sorted({point.setup.problem.n for point, lacking in found if lacking}),
            )
            for name, found in by_name.items()
        ]
        return [gap for gap in gaps if gap.missing]

    def sources(self, points: Sequence[Point]) -> Counter[tuple[Path, str, str]]:
        """How many runs come from each file of the store, code and processor."""
        return Counter(
            (run.file, self.chosen[point.code], run.cpu)
            for point in distinct(points)
            for run in self._runs_of(point)
        )

    def table(self, points: Sequence[Point]) -> DataFrame:
        """A row per run and RunSeq, in the order of the plan."""
        import pandas as pd

        rows: list[dict[str, Any]] = []
        setups: list[dict[str, Any]] = []
        setup_of_row: list[int] = []
        for point in points:
            setup = None
            for run in self._runs_of(point):
                if run.setup is not setup:
                    setup = run.setup
                    setups.append(_labelled(point, setup))
                rows += run.rows
                setup_of_row += [len(setups) - 1] * len(run.rows)
        planned = pd.DataFrame(setups).take(setup_of_row).reset_index(drop=True)
        measured = pd.DataFrame(rows)
        # One solver's option may have the name of another solver's result.
        for name in planned.columns.intersection(measured.columns):
            planned[name] = planned[name].where(planned[name].notna(), measured.pop(name))
        table = pd.concat([measured, planned], axis=1)
        between = [name for name in table if name not in (*LEADING, *TRAILING)]
        return with_plain_gaps(table.reindex(columns=[*LEADING, *between, *TRAILING]))


def _labelled(point: Point, stored: StoredSetup) -> dict[str, Any]:
    # A file may have been moved or renamed since its runs were stored.
    place = {k: v for k, v in point.setup.problem.as_dict().items() if k in ("path", "instance")}
    return setup_columns(stored | {"problem": stored["problem"] | place}) | {
        "experiment": point.experiment,
        "scenario": point.scenario,
        "variant": point.variant,
        "base_seed": point.base_seed,
    }
