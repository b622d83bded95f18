"""The parameters that suit each kind of CSP."""

from collections.abc import Sequence

from alife_csp.csp import constraints as stated
from alife_csp.params import Params, greedy_least_moves


def tuned_for(constraints: Sequence[stated.Constraint]) -> Params:
    # A random move undoes more where it breaks sums, tables and permutations.
    heals_quickly = set(map(type, constraints)) <= {stated.NotEqual, stated.Clause}
    return greedy_least_moves(random_rate=0.05 if heals_quickly else 0.003, memory=40)
