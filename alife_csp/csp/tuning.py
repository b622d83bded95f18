"""The parameters that suit each kind of CSP."""

from alife_csp.csp import constraints as stated
from alife_csp.csp.bulk import Constraints
from alife_csp.params import Params, greedy_least_moves


def tuned_for(constraints: Constraints) -> Params:
    # A random move undoes more where it breaks sums, tables and permutations.
    heals_quickly = constraints.kinds() <= {stated.NotEqual, stated.Clause}
    return greedy_least_moves(random_rate=0.05 if heals_quickly else 0.003, memory=40)
