"""What is checked before a system is built."""

from alife_csp.engine import custom
from alife_csp.errors import InputError
from alife_csp.group import Group
from alife_csp.params import BUILT_IN_BEHAVIOURS, Params
from alife_csp.problem import Problem

MAX_AGENTS = 100_000_000


def check_start(problem: object, params: object) -> None:
    """Refuse a system that could not run, without building it."""
    if not isinstance(problem, Problem):
        raise InputError(f"the problem must be a Queens or a CSP, not {type(problem).__name__}")
    if not isinstance(params, Params):
        raise InputError(f"params must be a Params, not {type(params).__name__}")
    if problem.n * params.row_num > MAX_AGENTS:
        raise InputError(
            f"{problem.n:,} rows of {params.row_num} agents are more than the limit of "
            f"{MAX_AGENTS:,} agents"
        )
    custom_behaviours(params, None)
    problem.check_params(params)


def custom_behaviours(params: Params, group: Group | None) -> dict[str, custom.Behaviour]:
    """The users' behaviours that the parameters or the group give a weight to."""
    names = list(params.extra_weights)
    if group is not None:
        columns = zip(group.behaviours, group.weights.T, strict=True)
        used = [name for name, weights in columns if weights.any()]
        names += [name for name in used if name not in BUILT_IN_BEHAVIOURS]
    for name in names:
        if name not in custom.REGISTERED:
            known = ", ".join([*BUILT_IN_BEHAVIOURS, *custom.REGISTERED])
            raise InputError(
                f"no behaviour is called {name!r}; there are {known}. "
                "Import the module that defines it first"
            )
    return {name: custom.REGISTERED[name] for name in names}


def check_group(group: object, keep_positions: bool, initial: object) -> None:
    if keep_positions and initial is not None:
        raise InputError("initial and keep_positions both say where to start; choose one")
    if group is None and keep_positions:
        raise InputError("keep_positions needs a group")
    if group is not None and not isinstance(group, Group):
        raise InputError(f"group must be a Group, not {type(group).__name__}; see Group.load")
