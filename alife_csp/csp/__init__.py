"""General constraint problems (§5 of the paper): stating, checking, pruning, and their space."""

from alife_csp.csp import former_names
from alife_csp.csp.constraints import ANY, Kind
from alife_csp.csp.expressions import Expr, Value, Var
from alife_csp.csp.model import CSP

former_names.register()

__all__ = ["ANY", "CSP", "Expr", "Kind", "Value", "Var"]
