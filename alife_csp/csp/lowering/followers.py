"""Finds the equations that define a row, such as y == abs(a - b). With teamwork, y then follows.

Only an equation's last row can follow, so no row ever follows itself, however indirectly.
"""

from alife_csp.csp.lowering.domains import Domains
from alife_csp.csp.lowering.forms import Form
from alife_csp.csp.lowering.layout import Goal, Layout
from alife_csp.csp.lowering.relations import Formula, Sum
from alife_csp.csp.space.interpreter import EQ, SUB

_EQUATIONS = {SUB: Goal(0, 0), EQ: Goal(0, 0, inside=False)}  # a formula's root, and its goal


def lower_definitions(forms: list[Form], domains: Domains, layout: Layout) -> list[Form]:
    """Lay out the first definition of each row as a gauge that knows it. Return the other forms."""
    others: list[Form] = []
    followers: set[int] = set()
    for form in forms:
        free = [row for row in form.rows if layout.widths[row] > 1]
        if (
            isinstance(form, Sum | Formula)
            and len(free) > 1
            and max(free) not in followers
            and _defines(form, list(form.rows).index(max(free)))
        ):
            followers.add(max(free))
            form.lower_as_gauge(domains, layout)
            layout.gauges[-1]["follower"] = max(free)
        else:
            others.append(form)
    return others


def _defines(form: Sum | Formula, position: int) -> bool:
    """Whether the row at this position stands alone on one side of an equation."""
    if isinstance(form, Formula):
        code = form.program.array()  # see interpreter.py
        path_length = code[3 + 3 * position] - code[2 + 3 * position]
        return bool(path_length == 1) and _EQUATIONS.get(code[code[0] + 1]) == form.goal
    own, goal = form.parts[position], form.goal
    is_outermost = position in (0, len(form.parts) - 1)
    has_other_side = any(part != own for part in form.parts)
    return own in (1, -1) and is_outermost and has_other_side and goal == Goal(goal.low, goal.low)
