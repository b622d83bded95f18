"""What `Params.tuned` chooses for a CSP, by its kind. docs/strategies.md has it as a table."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np

from alife_csp.csp import constraints as stated
from alife_csp.csp.constraints import ClauseBlock, Constraints, EdgeBlock
from alife_csp.csp.expressions import Expr, names_in
from alife_csp.csp.scope import Domain
from alife_csp.params import Params, greedy_least_moves

LARGE_FORMULA = 600  # variables. In a smaller random formula, memory does more good than harm
# The best warmth for random formulas lies in a narrow window, lower for longer clauses.
WARMTH_OF_3_SAT, WARMTH_PER_LITERAL, LEAST_WARMTH = 0.2, 0.85, 0.01
SMALL_MODEL = 100  # variables, which soon recover from an upset
FEW_CONSTRAINTS = 8


def tuned_for(constraints: Constraints, domains: Mapping[Any, Domain]) -> Params:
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
    return _tuned_for_a_model(constraints, domains)


def _tuned_for_a_model(constraints: Constraints, domains: Mapping[Any, Domain]) -> Params:
    kinds, singles = constraints.kinds(), constraints.singles
    # A random move undoes more where it breaks sums, tables and permutations.
    calm = greedy_least_moves(memory=40, random_rate=0.003)
    has_helpers, has_groups = any(map(mixes, singles)), stated.AllDifferent in kinds
    has_sums = has_helpers or bool(kinds & {stated.Requirement, stated.Decomposed})
    # A table is slow to rehearse, and neither an exchange nor a glance suits it.
    tables = sum(isinstance(each, stated.Table) for each in singles)
    if 2 * tables > len(constraints) and not has_helpers:
        if len(domains) <= SMALL_MODEL:
            return replace(calm, warmth=0.01, memory=4, random_rate=0.03)
        return replace(calm, warmth=0.01, sight=16) if has_sums else calm
    givens = sum(len(domain) == 1 for domain in domains.values())
    if not (has_sums or (has_groups and 10 * givens < len(domains))):
        return calm  # as in a Sudoku, most exchanges are ruled out
    team = replace(calm, warmth=0.01, sight=16, teamwork=True)
    if len(domains) > SMALL_MODEL or not has_sums:
        return team
    # Weights cannot lead out of a trap that only one or two constraints make.
    if not has_helpers and _are_few(singles):
        return replace(team, memory=10, random_rate=0.2)
    if not has_groups:
        return team
    # An exchange upsets many sums at once, and the more so the fewer the variables.
    warmth = 0.1 if has_helpers else round((18 / max(len(domains), 25)) ** 2, 2)
    return replace(team, warmth=warmth, memory=10)


def _are_few(constraints: list[stated.Constraint]) -> bool:
    """Not counting conditions on one variable, which pruning settles."""
    on_several = (
        part
        for part in stated.basic_parts(constraints)
        if not isinstance(part, stated.Requirement) or len(set(names_in(part.expression))) > 1
    )
    return not any(islice(on_several, FEW_CONSTRAINTS, None))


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


def mixes(constraint: stated.Constraint) -> bool:
    """Whether it is an all-different with a term of several variables."""
    return isinstance(constraint, stated.AllDifferent) and any(
        isinstance(term, Expr) and len(set(names_in(term))) > 1 for term in constraint.terms
    )
