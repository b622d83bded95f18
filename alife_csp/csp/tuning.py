"""The parameters that suit each kind of CSP."""

from collections import Counter
from typing import Any

import numpy as np

from alife_csp.csp import constraints as stated
from alife_csp.csp.bulk import ClauseBlock, Constraints
from alife_csp.csp.expressions import Expr, names_in
from alife_csp.params import Params, greedy_least_moves

LARGE_FORMULA = 600  # variables. In a smaller random formula, memory does more good than harm
# The best warmth for random formulas lies in a narrow window, lower for longer clauses.
WARMTH_OF_3_SAT, WARMTH_PER_LITERAL = 0.2, 0.85


def tuned_for(constraints: Constraints) -> Params:
    kinds = constraints.kinds()
    if kinds == {stated.Clause} and (length := _length_if_large_and_random(constraints)):
        warmth = WARMTH_OF_3_SAT * WARMTH_PER_LITERAL ** (length - 3)
        return greedy_least_moves(warmth=round(warmth, 3) or 0.001)
    if kinds <= {stated.NotEqual, stated.Clause}:
        return greedy_least_moves(warmth=0.03, memory=20, random_rate=0.01)
    # A random move undoes more where it breaks sums, tables and permutations.
    if kinds & {stated.Requirement, stated.Decomposed} or any(map(_mixes, constraints.singles)):
        return greedy_least_moves(
            warmth=0.01, sight=16, teamwork=True, memory=40, random_rate=0.003
        )
    return greedy_least_moves(memory=40, random_rate=0.003)


def _mixes(constraint: stated.Constraint) -> bool:
    """Whether it is an all-different with a term of several variables."""
    return isinstance(constraint, stated.AllDifferent) and any(
        isinstance(term, Expr) and len(set(names_in(term))) > 1 for term in constraint.terms
    )


def _length_if_large_and_random(constraints: Constraints) -> int | None:
    """The clauses' common length, if their variables occur as unevenly as chance would have it."""
    singles: list[Any] = constraints.singles
    if isinstance(block := constraints.block, ClauseBlock):  # a few further clauses change little
        lengths, uses = np.diff(block.bounds), np.bincount(abs(block.literals))[1:]
    else:
        clauses = [clause.positive + clause.negative for clause in singles]
        lengths = np.array([len(clause) for clause in clauses])
        uses = np.array([*Counter(name for clause in clauses for name in clause).values()])
    if len(uses) < LARGE_FORMULA or not 3 <= lengths.min() == lengths.max():
        return None
    return int(lengths[0]) if 0.75 < uses.var() / uses.mean() < 1.3 else None
