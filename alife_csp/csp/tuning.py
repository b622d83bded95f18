"""The parameters that suit each kind of CSP."""

from collections import Counter
from typing import Any

import numpy as np

from alife_csp.csp import constraints as stated
from alife_csp.csp.bulk import ClauseBlock, Constraints, EdgeBlock
from alife_csp.csp.expressions import names_in
from alife_csp.params import Params, greedy_least_moves

LARGE_FORMULA = 600  # variables. In a smaller random formula, memory does more good than harm
# The best warmth for random formulas lies in a narrow window, lower for longer clauses.
WARMTH_OF_3_SAT, WARMTH_PER_LITERAL, LEAST_WARMTH = 0.2, 0.85, 0.01


def tuned_for(constraints: Constraints) -> Params:
    kinds = constraints.kinds()
    if kinds == {stated.Clause}:
        lengths, uses = _shape(constraints)
        is_uniform = len(uses) >= LARGE_FORMULA and 3 <= lengths.min() == lengths.max()
        if is_uniform and 0.75 < _unevenness(uses) < 1.3:
            warmth = WARMTH_OF_3_SAT * WARMTH_PER_LITERAL ** (int(lengths[0]) - 3)
            return greedy_least_moves(warmth=max(round(warmth, 3), LEAST_WARMTH))
    # Where no part of a graph is harder than another, there is little worth remembering.
    # Degrees that are all equal are no chance either: they betray a Latin square or the like.
    if kinds == {stated.NotEqual} and 0 < _unevenness(_shape(constraints)[1]) < 1.3:
        return greedy_least_moves(warmth=0.02, memory=10, random_rate=0.003)
    if kinds <= {stated.NotEqual, stated.Clause}:
        return greedy_least_moves(warmth=0.02, memory=40, random_rate=0.01)
    # A random move undoes more where it breaks sums, tables and permutations.
    has_helpers = any(map(_mixes, constraints.singles))
    if has_helpers or kinds & {stated.Requirement, stated.Decomposed}:
        # A table is slow to rehearse, and an exchange seldom suits it.
        tables = sum(isinstance(each, stated.Table) for each in constraints.singles)
        teamwork = has_helpers or 2 * tables <= len(constraints)
        return greedy_least_moves(
            warmth=0.01, sight=16, teamwork=teamwork, memory=40, random_rate=0.003
        )
    return greedy_least_moves(memory=40, random_rate=0.003)


def _shape(constraints: Constraints) -> tuple[np.ndarray, np.ndarray]:
    """Of edges or clauses: their lengths, and how many there are on each variable.

    A block speaks for the whole, as a few further constraints change little.
    """
    match constraints.block:
        case ClauseBlock() as block:
            return np.diff(block.bounds), np.bincount(abs(block.literals))[1:]
        case EdgeBlock() as block if len(block):
            return np.array([2]), np.bincount(block.ends.ravel())
    singles: list[Any] = constraints.singles
    scopes = [
        (each.a, each.b) if isinstance(each, stated.NotEqual) else each.positive + each.negative
        for each in singles
    ]
    uses = Counter(name for scope in scopes for name in scope)
    return np.array([len(scope) for scope in scopes]), np.array([*uses.values()])


def _unevenness(uses: np.ndarray) -> float:
    """About 1 if constraints fall on variables by chance, and less if they are dense."""
    return float(uses.var() / uses.mean())


def _mixes(constraint: stated.Constraint) -> bool:
    """Whether it is an all-different with a term of several variables."""
    return isinstance(constraint, stated.AllDifferent) and any(
        len(set(names_in(term))) > 1 for term in constraint.terms
    )
