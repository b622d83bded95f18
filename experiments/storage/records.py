"""One finished run, as a line of the store holds it. docs/store.md describes the format."""

import json
from typing import TYPE_CHECKING, Any, NotRequired, TypedDict

if TYPE_CHECKING:
    from experiments.solvers.contract import Row

FORMAT = 1


class StoredSetup(TypedDict):
    problem: dict[str, Any]
    variables: int
    params: dict[str, Any]
    tuned: bool
    solver: str
    solver_options: dict[str, Any]
    max_steps: int | None
    time_limit: float | None
    own_code: NotRequired[dict[str, Any]]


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
    setup: StoredSetup
    rows: "list[Row]"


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
    """None for a line that is not whole."""
    try:
        record: Any = json.loads(line)
        return record if record.keys() >= Record.__required_keys__ else None
    except (ValueError, AttributeError):
        return None
