"""From the store's records to the table of runs, which has a row per run and RunSeq."""

from __future__ import annotations

import json
import os
import sys
from collections import Counter, defaultdict
from collections.abc import Container, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from alife_csp import InputError, Params
from experiments.locations import expand_home
from experiments.messages import count, say
from experiments.planning.point import Point, PointKey
from experiments.planning.problems import PLACE
from experiments.storage.resaved import LABELS
from experiments.storage.runs_file import exact_table, with_plain_gaps
from experiments.storage.store import Record, Store, old_codes

if TYPE_CHECKING:
    from pandas import DataFrame

    from experiments.planning.experiment import Experiment

LEADING = (
    *("experiment", "scenario", "variant", "solver", "problem", "instance", "n", "repeat", "seed"),
    *("run_seq", "reached", "solved", "violations", "steps", "actions", "moves", "deaths"),
    *("births", "restarts", "seconds", "agents", "random_load_start", "random_load_end"),
)
TRAILING = ("problem_options", "solver_options", "code", "host")
_ADDED_LATER = (*LABELS, "base_seed", "problem_seed", "point", "finished")
_DEFAULT_PARAMS = Params().as_dict()
_FILE_BOOKKEEPING = ("path", "sha256", "index")
_GAPS_SHOWN = 20


class StoredRun(NamedTuple):
    finished: float
    setup: dict[str, Any]
    rows: list[dict[str, Any]]
    source: tuple[Path, str, str]  # its file, code and processor


Runs = dict[PointKey, dict[int, StoredRun]]  # the inner key is the repeat


def stored_runs(points: Sequence[Point], store: Store, codes: Sequence[str] | None = None) -> Runs:
    """The runs of these points. Those of two versions of a solver are never mixed.

    The version is the first there is of: one in ``codes``, today's, and the one that ran last, if
    possible in the same folder. If ``codes`` is None, only today's will do.
    """
    by_solver = _versions(points, store)
    known, asked = dict.fromkeys(code for each in by_solver.values() for code in each), codes or ()
    if unknown := [code for code in asked if code not in known]:
        stored = ", ".join(known) or "none"
        raise InputError(f"no stored run of this plan has code {unknown[0]}; stored: {stored}")
    chosen: Runs = {}
    older, fuller = Counter[tuple[str, str]](), Counter[str]()
    for (today, *_), found in by_solver.items():
        best = max(found, key=lambda code: (code in asked, code == today, found[code].recency))
        best = today if codes is None else best
        sizes = Counter({code: sum(map(len, each.runs.values())) for code, each in found.items()})
        chosen |= found[best].runs
        older[best, today] += sizes[best] if best != today else 0
        fuller.update({code: size for code, size in sizes.items() if size > sizes[best]})
    for (code, today), size in (+older).items():
        made = count(size, "run")
        say(f"Drawn from {made} made by older code, {code}. The solver's code is now {today}.")
    for code, size in fuller.items():
        say(f"Code {code} made {count(size, 'run')}; `report code={code}` draws those.")
    return chosen


@dataclass
class _Version:
    runs: Runs = field(default_factory=dict)
    recency: tuple[bool, float] = (False, 0.0)  # whether it ran in today's folder, and when


def _versions(points: Sequence[Point], store: Store) -> dict[tuple[Any, ...], dict[str, _Version]]:
    """For today's code and what it is asked to run, the runs by the code that made them."""
    found: dict[tuple[Any, ...], dict[str, _Version]] = defaultdict(lambda: defaultdict(_Version))
    setups: dict[str, tuple[dict[str, Any], set[str]]] = {}
    for point, code, file, record in store.runs_of(points):
        today = point.code
        version = found[today.key, point.solver, point.problem.kind, today.behaviours][code]
        runs = version.runs.setdefault(point.key, {})
        repeat, finished, setup = record["repeat"], record["finished"], record["setup"]
        if repeat not in runs or runs[repeat].finished <= finished:
            if point.id not in setups or setups[point.id][0] != setup:
                setups[point.id] = setup, set(setup_columns(setup))
            setup, planned = setups[point.id]  # one copy serves all repeats
            source = file, code, sys.intern(record.get("cpu", ""))
            rows = run_columns(record | {"code": code}, planned)
            runs[repeat] = StoredRun(finished, setup, rows, source)
        is_near = setup.get("own_code", {}).get("folders", [])[:1] == [*today.folders[:1]]
        version.recency = max(version.recency, (is_near, finished))
    return found


def of_point(point: Point, runs: Runs) -> list[StoredRun]:
    own = runs.get(point.key, {})
    return [own[repeat] for repeat in sorted(own) if repeat < point.repeats]


def say_what_is_missing(experiments: Sequence[Experiment], runs: Runs) -> None:
    planned, missing, sizes = Counter[str](), Counter[str](), defaultdict(set)
    for experiment in experiments:
        for point in experiment.points:
            name = ", ".join(filter(None, (experiment.label, point.name)))
            planned[name] += point.repeats
            if lacking := point.repeats - len(of_point(point, runs)):
                missing[name] += lacking
                sizes[name].add(point.problem.n)
    if missing:
        say(f"This report is partial: {count(missing.total(), 'run')} missing.")
    for name in list(missing)[:_GAPS_SHOWN]:
        low, high = min(sizes[name]), max(sizes[name])
        at = f"n = {low}" if low == high else f"{len(sizes[name])} sizes from n = {low} to {high}"
        say(f"  {name}: {missing[name]:,} of {planned[name]:,} missing, at {at}")
    if len(missing) > _GAPS_SHOWN:
        say(f"  and {len(missing) - _GAPS_SHOWN} more")


def table(points: Sequence[Point], runs: Runs) -> DataFrame:
    """A row per run and RunSeq, in the order of the plan."""
    import pandas as pd

    rows: list[dict[str, Any]] = []
    setups: list[dict[str, Any]] = []
    setup_of_row: list[int] = []
    for point in points:
        setup = None
        for run in of_point(point, runs):
            if run.setup is not setup:
                setup = run.setup
                setups.append(_labelled(point, setup))
            rows += run.rows
            setup_of_row += [len(setups) - 1] * len(run.rows)
    planned = exact_table(setups).take(setup_of_row).reset_index(drop=True)
    measured = exact_table(rows)
    # One solver's option may have the name of another solver's result.
    for name in planned.columns.intersection(measured.columns):
        own = planned[name].astype(object)
        planned[name] = own.where(own.notna(), measured.pop(name).astype(object))
    whole = pd.concat([measured, planned], axis=1)
    between = [name for name in whole if name not in (*LEADING, *TRAILING)]
    return with_plain_gaps(whole.reindex(columns=[*LEADING, *between, *TRAILING]))


def _labelled(point: Point, stored: dict[str, Any]) -> dict[str, Any]:
    # A file may have been moved or renamed since its runs were stored.
    place = {k: v for k, v in point.problem.options.items() if k in PLACE}
    return setup_columns(stored | {"problem": stored["problem"] | place}) | {
        "experiment": point.experiment,
        "scenario": point.scenario,
        "variant": point.variant,
        "base_seed": point.base_seed,
    }


def read_store(out: str | os.PathLike[str] = "results") -> DataFrame:
    """Every run stored under ``out``, by any code: a row per run and RunSeq.

    Of a run that was solved twice by the same code, the newer record counts. Runs that read a data
    file which has changed since have the code CODE-old, or CODE-old2 for a version before that.
    """
    store = Store(expand_home(out))
    if not store.folder.is_dir():
        raise InputError(f"there is no store at {store.folder}")
    records = [record for _, record in store.scan()]
    outdated = list(filter(store.has_old_data, records))
    for record, code in zip(outdated, old_codes(outdated), strict=True):
        record["code"] = code
    newest: dict[tuple[object, ...], Record] = {}
    for record in records:
        place = "also_read" in record and str(record["setup"]["own_code"]["folders"])
        key = record["point"], record["repeat"], record["code"], place
        if record["finished"] >= newest.get(key, record)["finished"]:
            newest[key] = record
    rows = [
        {"point": record["point"], "finished": record["finished"]} | row | planned
        for record in newest.values()
        for planned in [setup_columns(record["setup"])]
        for row in run_columns(record, planned)
    ]
    return exact_table(rows)


def run_columns(record: Record, planned: Container[str]) -> list[dict[str, Any]]:
    """What differs between the repeats of a point: a dict for each RunSeq.

    ``planned`` names the point's other columns, which a solver's results must not be taken for.
    """
    shared = {name: record.get(name) for name in ("repeat", "seed", "problem_seed", "code", "host")}

    def column(name: str) -> str:
        is_taken = name in planned or name in shared or name in _ADDED_LATER
        # Interned, or each of a million rows would keep its own copy of the column names.
        return sys.intern(f"measured_{name}" if is_taken else name)

    return [
        {"run_seq": run_seq, "reached": True}
        | {column(name): _cell(value) for name, value in row.items()}
        | shared
        for run_seq, row in enumerate(record["rows"], start=1)
    ]


def setup_columns(setup: dict[str, Any]) -> dict[str, Any]:
    """What the repeats of a point have in common."""
    options = dict(setup["problem"])
    columns = {
        "solver": setup["solver"],
        "problem": options.pop("kind"),
        "instance": options.pop("instance", ""),
        "n": options.pop("n"),
        "variables": setup["variables"],
        "max_steps": setup["max_steps"],
        "time_limit": setup["time_limit"],
        "tuned": setup["tuned"],
        **_DEFAULT_PARAMS | setup["params"],  # a run that is older than a parameter had its default
        # Whole, too, so that a row alone is enough to replay its run.
        "problem_options": options,
        "solver_options": setup["solver_options"],
    }
    if "own_code" in setup:
        columns["own_code"] = setup["own_code"]
    for section, values in (("problem", options), ("solver", setup["solver_options"])):
        for name, value in values.items():
            if name not in _FILE_BOOKKEEPING and (section, name) != ("problem", "seed"):
                taken = name in columns or name in (*LEADING, *TRAILING, *_ADDED_LATER)
                columns[f"{section}_{name}" if taken else name] = value
    return {name: _cell(value) for name, value in columns.items()}


def _cell(value: Any) -> Any:
    return json.dumps(value, ensure_ascii=False) if isinstance(value, dict | list) else value
