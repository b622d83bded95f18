"""What a worker does: solve a few runs of one point, and return their records."""

import json
import logging
import os
import signal
import threading
import time
import traceback
from contextlib import suppress
from dataclasses import dataclass, field, replace

from alife_csp import InputError, Params
from alife_csp.problem import Problem
from experiments import solvers
from experiments.execution.memory import with_peak_bytes
from experiments.messages import first_line
from experiments.planning import problems
from experiments.planning.fingerprint import solver_code
from experiments.planning.plan import Point, Setup
from experiments.solvers.contract import Row, extended
from experiments.storage.provenance import cpu_name, host_name
from experiments.storage.records import Record, encode

# A chunk of runs that were expected to be short is handed back after this long, finished or not,
# so that a finished run never waits for long to be stored.
_HAND_BACK_SECONDS = 0.25
_one_at_a_time = threading.Lock()  # the threads of a Dask worker would slow each other's runs
_warmed_up: set[str] = set()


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


def solve_chunk(chunk: Chunk) -> Outcome:
    point, outcome = chunk.point, Outcome(chunk.number)
    with _one_at_a_time:
        try:
            warm_up(point.setup)
            if solver_code(point.setup.solver, point.setup.problem["kind"]) != point.code:
                raise InputError(
                    "a worker has other solver code than the command that planned this run; "
                    "restart the workers on the same code, and run the command again"
                )
            started = time.perf_counter()
            for repeat in chunk.repeats:
                outcome.lines.append(_solve(point, repeat))
                outcome.seconds = time.perf_counter() - started
                if outcome.seconds > _HAND_BACK_SECONDS:
                    break
        except InputError as error:
            outcome.failure = Failure(str(error))
        except Exception as error:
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
    if not rows or not all({"solved", "seconds"} <= row.keys() for row in rows):
        raise TypeError(f"solver {setup.solver} must return rows with `solved` and `seconds`")
    return rows


def _solve(point: Point, repeat: int) -> bytes:
    setup, seed, problem_seed = point.setup, point.seed(repeat), point.problem_seed(repeat)
    problem = problems.build(setup.problem, problem_seed)
    params = setup.params(problem)
    if setup.peak_memory:
        rows, peak = with_peak_bytes(lambda: run_once(setup, problem, params, seed))
        rows = [extended(row, {"peak_bytes": peak}) for row in rows]
    else:
        rows = run_once(setup, problem, params, seed)
    record = Record(
        point=point.id,
        repeat=repeat,
        code=point.code,
        finished=time.time(),
        seed=seed,
        problem_seed=problem_seed,
        host=host_name(),
        cpu=cpu_name(),
        setup={
            "problem": setup.problem,
            "variables": problem.n,
            "params": params.as_dict(),
            "tuned": setup.tuned,
            "solver": setup.solver,
            "solver_options": setup.solver_options,
            "max_steps": setup.max_steps,
            "time_limit": setup.time_limit,
        },
        rows=rows,
    )
    return encode(record)


def warm_up(setup: Setup) -> None:
    """Pay for imports and compilation, once in each process, on a tiny problem."""
    kind = setup.problem["kind"]
    key = json.dumps([setup.solver, kind, setup.solver_options])
    if key not in _warmed_up:
        _warmed_up.add(key)
        solver_code(setup.solver, kind)  # now, so that it names the code that is being imported
        with suppress(InputError):  # the solver may refuse the tiny problem, yet take the real one
            problem = problems.tiny(kind)
            brief = replace(setup, max_steps=2, time_limit=5.0)
            run_once(brief, problem, setup.params(problem), seed=0)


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
