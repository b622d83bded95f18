"""A CSP as CP-SAT's users would state it: with integers, sums, tables and all-differents."""

from functools import reduce
from itertools import pairwise
from typing import Any

from ortools.sat.python import cp_model

from alife_csp import CSP
from alife_csp.csp import constraints as stated
from alife_csp.csp.expressions import Expr, Term, Value, Var
from experiments.solvers.peers.trial import Trial

_OPPOSITES = {"eq": "ne", "ne": "eq", "lt": "ge", "ge": "lt", "le": "gt", "gt": "le"}


class Model(cp_model.CpModel):
    """Translates a CSP for CP-SAT. It knows the operators of textbook.py, and no others."""

    def __init__(self, problem: CSP) -> None:
        super().__init__()
        self.scope = problem.scope
        self.known: dict[str, Any] = {}
        symbols = sorted(problem.scope.symbols, key=repr)
        self.codes: dict[Any, Any] = {symbol: code for code, symbol in enumerate(symbols)}
        self.unknowns = {
            name: self.new_int_var_from_domain(
                cp_model.Domain.from_values([self.codes.get(each, each) for each in values]), ""
            )
            for name, values in problem.domains.items()
        }
        for constraint in problem.constraints:
            for part in getattr(constraint, "parts", [constraint]):
                self.state(part)

    def state(self, constraint: stated.Basic) -> None:
        match constraint:
            case stated.AllDifferent(terms):
                self.add_all_different(list(map(self.variable, terms)))
            case stated.Table(names, tuples, allowed):
                add = self.add_allowed_assignments if allowed else self.add_forbidden_assignments
                rows = [[self.codes.get(each, each) for each in row] for row in tuples]
                add([self.unknowns[name] for name in names], rows)
            case stated.Requirement(Expr(op, args)):
                for pair in pairwise(args):
                    self.compare(op, *pair)
            case _:
                raise NotImplementedError(constraint)

    def compare(self, op: str, a: Term, b: Term) -> Any:
        return self.add(getattr(self.number(a) - self.number(b), f"__{op}__")(0))

    def variable(self, term: Term) -> Any:
        if isinstance(term, Var):
            return self.unknowns[term.name]
        self.add((own := self.new_int_var(*self.scope.bounds(term), "")) == self.number(term))
        return own

    def number(self, term: Any) -> Any:
        match term:
            case Var():
                return self.variable(term)
            case Value(value):
                return self.codes[value]
            case Expr("add", args):
                return sum(map(self.number, args))
            case Expr("sub", (a, b)):
                return self.number(a) - self.number(b)
            case Expr("mul", (int(factor), a)) | Expr("mul", (a, int(factor))):
                return factor * self.number(a)
            case Expr("mul", args):
                own = self.new_int_var(*self.scope.bounds(term), "")
                self.add_multiplication_equality(own, list(map(self.number, args)))
                return own
            case Expr("in", (a, Expr("set", members))):
                return sum(self.truth("eq", a, each) for each in members)
            case Expr("first", args):  # only its sign matters, and its operands are -1, 0 or 1
                return reduce(lambda rest, a: self.first(a, rest), reversed(args), 0)
            case Expr(op, (a, b)):
                return self.truth(op, a, b)
        return int(term)

    def first(self, a: Term, rest: Any) -> Any:
        """Return a variable that equals `a`, or `rest` if `a` is zero."""
        own, is_zero = self.new_int_var(-1, 1, ""), self.truth("eq", a, 0)
        self.add(own == rest).only_enforce_if(is_zero)
        self.add(own == self.number(a)).only_enforce_if(~is_zero)
        return own

    def truth(self, op: str, a: Term, b: Term) -> Any:
        """Return a Boolean variable that is true exactly when the comparison holds."""
        if (key := repr((op, a, b))) not in self.known:
            self.known[key] = holds = self.new_bool_var("")
            self.compare(op, a, b).only_enforce_if(holds)
            self.compare(_OPPOSITES[op], a, b).only_enforce_if(~holds)
        return self.known[key]


def seconds(problem: CSP, seed: int, limit: float) -> float | None:
    """The CPU time to a checked solution on one worker, without the translation."""
    model, solver = Model(problem), cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.random_seed = 1, seed
    solver.parameters.max_time_in_seconds = limit
    trial, symbols = Trial(problem, None, limit), list(model.codes)
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    values = {name: solver.value(unknown) for name, unknown in model.unknowns.items()}
    (row,) = trial.finish({name: symbols[at] if symbols else at for name, at in values.items()})
    if not row["solved"]:
        raise RuntimeError("CP-SAT's solution breaks a constraint, so the translation is wrong")
    return row["seconds"]
