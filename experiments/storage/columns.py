"""A stored record as the flat columns of runs.csv."""

import json
import sys
from collections.abc import Container
from typing import Any

from alife_csp import Params
from experiments.storage.records import Record, StoredSetup

LEADING = (
    *("experiment", "scenario", "variant", "solver", "problem", "instance", "n", "repeat", "seed"),
    *("run_seq", "reached", "solved", "violations", "steps", "actions", "moves", "deaths"),
    *("births", "restarts", "seconds", "agents", "random_load_start", "random_load_end"),
)
TRAILING = ("problem_options", "solver_options", "code", "host")
LABELS = ("experiment", "scenario", "variant", "job")
_ADDED_LATER = (*LABELS, "base_seed", "problem_seed", "point", "finished")
_DEFAULT_PARAMS = Params().as_dict()
_FILE_BOOKKEEPING = ("path", "sha256", "index")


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


def setup_columns(setup: StoredSetup) -> dict[str, Any]:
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
