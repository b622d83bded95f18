"""What a worker does: solve a few runs of one point, and return their records."""

import json
import logging
import math
import os
import reprlib
import signal
import threading
import time
import traceback
from collections.abc import Hashable
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from functools import cache
from numbers import Real

from alife_csp import InputError, Params
from alife_csp.problem import Problem
from experiments import solvers
from experiments.execution.memory import with_peak_bytes
from experiments.execution.parcel import Parcel
from experiments.messages import first_line
from experiments.own_code import is_target
from experiments.planning.plan import Point, Setup
from experiments.solvers.contract import Row, extended
from experiments.storage.provenance import cpu_name, host_name
from experiments.storage.records import Record, StoredSetup, encode

# A chunk of runs that were expected to be short is handed back after this long, finished or not,
# so that a finished run never waits for long to be stored.
_HAND_BACK_SECONDS = 0.25
_one_at_a_time = threading.Lock()  # the threads of a Dask worker would slow each other's runs
_warmed_up: set[Hashable] = set()


@dataclass(frozen=True, slots=True)
class Chunk:
    number: int
    point: Point
    repeats: list[int]


@dataclass(frozen=True)
class Failure:
    message: str
    details: str = ""


@dataclass
class Outcome:
    """The records of a chunk's first repeats. The rest were not reached."""

    number: int
    lines: list[bytes] = field(default_factory=list)
    seconds: float = 0.0
    failure: Failure | None = None


def solve_chunk(chunk: Chunk, parcel: Parcel) -> Outcome:
    outcome = Outcome(chunk.number)
    try:
        with _one_at_a_time, parcel.opened():
            warm_up(chunk.point.setup, parcel)
            started = time.perf_counter()
            for repeat in chunk.repeats:
                outcome.lines.append(encode(_solve(chunk.point, repeat)))
                outcome.seconds = time.perf_counter() - started
                if outcome.seconds > _HAND_BACK_SECONDS:
                    break
    except InputError as error:
        outcome.failure = Failure(str(error))
    except (Exception, SystemExit) as error:
        message = f"{type(error).__name__}: {first_line(error)}"
        outcome.failure = Failure(message, traceback.format_exc())
    return outcome


def run_once(setup: Setup, problem: Problem, params: Params, seed: int) -> list[Row]:
    rows = solvers.load(setup.solver).run(
        problem,
        params,
        seed=seed,
        max_steps=setup.max_steps,
        time_limit=setup.time_limit,
        **setup.solver_options,
    )
    if not (isinstance(rows, list | tuple) and rows and all(map(_is_row, rows))):
        raise InputError(
            f"solver {setup.solver} must return a list with a dict for each RunSeq, such as "
            f'[{{"solved": True, "seconds": 0.1}}], not {reprlib.repr(rows)}'
        )
    return [extended(row, {"solved": bool(row["solved"])}) for row in rows]


def _is_row(row: object) -> bool:
    match row:
        case {"solved": solved, "seconds": Real() as seconds}:
            return solved in (False, True) and 0 <= float(seconds) < math.inf
    return False


def _solve(point: Point, repeat: int) -> Record:
    setup, seed, problem_seed = point.setup, point.seed(repeat), point.problem_seed(repeat)
    problem = setup.problem.build(problem_seed)
    params = setup.params(problem)
    if setup.peak_memory:
        rows, peak = with_peak_bytes(lambda: run_once(setup, problem, params, seed))
        rows = [extended(row, {"peak_bytes": peak}) for row in rows]
    else:
        rows = run_once(setup, problem, params, seed)
    stored = StoredSetup(
        problem=setup.problem.as_dict(),
        variables=problem.n,
        params=params.as_dict(),
        tuned=setup.tuned,
        solver=setup.solver,
        solver_options=setup.solver_options,
        max_steps=setup.max_steps,
        time_limit=setup.time_limit,
    )
    if params.extra_weights or is_target(setup.solver) or is_target(setup.problem.kind):
        stored["own_code"] = asdict(setup.own_code)
    return Record(
        point=point.id,
        repeat=repeat,
        code=point.code,
        finished=time.time(),
        seed=seed,
        problem_seed=problem_seed,
        host=host_name(),
        cpu=cpu_name(),
        setup=stored,
        rows=rows,
    )


def warm_up(setup: Setup, parcel: Parcel) -> None:
    """Pay for imports and compilation, once in each process, on a tiny problem."""
    key = parcel.key, parcel.sent, setup.problem.kind, json.dumps(setup.solver_options)
    if key not in _warmed_up:
        parcel.check()  # now, so that it reads the code that is being imported
        _warmed_up.add(key)
        # The solver may refuse the tiny problem, yet take the real one. If not, the run will say.
        with suppress(Exception):
            problem = setup.problem.tiny()
            brief = replace(setup, max_steps=2, time_limit=1.0)
            run_once(brief, problem, setup.params(problem), seed=0)


@cache  # a launcher's worker gets here with each job
def start_local_worker(parent: int) -> None:
    """Leave Ctrl-C and all talking to the command, and do not outlive it if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    logging.getLogger("alife_csp").setLevel(logging.ERROR)

    def exit_when_orphaned() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    if os.name == "posix":
        threading.Thread(target=exit_when_orphaned, daemon=True).start()
