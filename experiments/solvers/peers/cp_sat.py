"""Google's OR-Tools CP-SAT, on one worker."""

import importlib

from alife_csp import CSP, Params
from alife_csp.problem import Problem
from experiments.solvers.contract import Row, SolverOptions
from experiments.solvers.peers.boolean import Encoding
from experiments.solvers.peers.trial import Trial, require_package

PACKAGES = ("ortools",)


def check(problem_kind: str, options: SolverOptions) -> None:
    require_package("cp_sat", "ortools", *PACKAGES)


def run(
    problem: Problem, params: Params, *, seed: int, max_steps: int | None, time_limit: float | None
) -> list[Row]:
    """Solve with CP-SAT. It has no steps, so only the time limit applies."""
    cp_model = importlib.import_module("ortools.sat.python.cp_model")
    trial, model = Trial(problem, None, time_limit), cp_model.CpModel()
    if isinstance(problem, CSP):
        encoding = Encoding(problem)
        unknowns = [model.new_bool_var("") for _ in range(encoding.variables)]
        by_literal = [None, *unknowns, *(~each for each in reversed(unknowns))]
        for clause in encoding.clauses:
            model.add_bool_or([by_literal[literal] for literal in clause])
        for group in encoding.groups:
            model.add_at_most_one([by_literal[literal] for literal in group])
    else:  # the model of the OR-Tools manual
        unknowns = [model.new_int_var(0, problem.n - 1, "") for _ in range(problem.n)]
        for slope in (0, 1, -1):
            model.add_all_different([queen + slope * row for row, queen in enumerate(unknowns)])
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.random_seed = seed % 2**31
    solver.parameters.max_time_in_seconds = trial.seconds_left
    solver.parameters.catch_sigint_signal = False  # or Ctrl-C would be stored as a budget hit
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return trial.finish(None, unsatisfiable=status == cp_model.INFEASIBLE)
    values = [solver.value(each) for each in unknowns]
    if isinstance(problem, CSP):
        return trial.finish(encoding.decode(i for i, true in enumerate(values, start=1) if true))
    return trial.finish(values)
