"""The users' behaviours and rules that a system needs: finding, checking and compiling them."""

from collections.abc import Hashable, Iterable
from typing import Any

import numba

from alife_csp.compiled.jit import COMPILING, kernel
from alife_csp.compiled.pointers import compiled_address
from alife_csp.compiled.user_functions import Frozen
from alife_csp.compiled.views import FIELDS
from alife_csp.engine.agent import Agent, Misuse, is_index
from alife_csp.engine.custom import NO_DEFAULT, REGISTERED, UserFunction
from alife_csp.engine.events import EVENTS
from alife_csp.engine.space import Space, row_of
from alife_csp.engine.world import World
from alife_csp.errors import InputError, suggest
from alife_csp.group import Group
from alife_csp.params import BUILT_IN_BEHAVIOURS, READINGS, Params
from alife_csp.system.user_errors import NO_MEMORY, why_not_compiled

_REPLACES = {
    "meeting": "the law of the jungle",
    "attacked": "what an attacked agent pays",
    "move": "what the mover pays",
}
_UNCHECKED = ("flat", "ctypes", "as_strided", "carray", "farray")  # numba checks no index there
_addresses: dict[Hashable, int] = {}


def needed_by(params: Params, group: Group | None) -> list[UserFunction]:
    """The behaviours that the parameters or the group give a weight to, and then the rules."""
    behaviours = list(params.extra_weights)
    if group is not None:
        columns = zip(group.behaviours, group.weights.T, strict=True)
        used = [name for name, weights in columns if weights.any()]
        behaviours += [name for name in used if name not in (*BUILT_IN_BEHAVIOURS, *behaviours)]
    return [
        *(_find("behaviour", name) for name in behaviours),
        *(_find("rule", name) for name in params.rules),
    ]


def _find(kind: str, name: str) -> UserFunction:
    if (kind, name) in REGISTERED:
        return REGISTERED[kind, name]
    if ("behaviour", name) in REGISTERED:
        raise InputError(f"{name!r} is a behaviour and no rule; give it a weight in extra_weights")
    if ("rule", name) in REGISTERED:
        raise InputError(f"{name!r} is a rule and no behaviour; list it in rules")
    known = [*(BUILT_IN_BEHAVIOURS if kind == "behaviour" else ())]
    known += [each for its_kind, each in REGISTERED if its_kind == kind]
    raise InputError(
        f"no {kind} is called {name!r}; there are {', '.join(known) or 'none'}. "
        "Import the module that defines it first"
    )


def latest(functions: Iterable[UserFunction]) -> list[UserFunction]:
    """The latest definition of each. In a system that was unpickled, none may be registered."""
    return [REGISTERED.get((each.kind, each.name), each) for each in functions]


def check(functions: list[UserFunction], params: Params) -> list[Frozen]:
    """Refuse what could not take effect, without compiling. Return the functions ready for that."""
    check_settings(functions, params)
    return [_frozen(each, params) for each in functions]


def check_settings(functions: list[UserFunction], params: Params) -> None:
    """Refuse functions and parameters that do not go together."""
    if params.notes and not functions:
        raise InputError("notes has no effect, since no rule or behaviour of yours is in use")
    if params.options:
        _check_options(functions, params)
    if params.rules:
        _check_replacements(functions, params)


def _check_options(functions: list[UserFunction], params: Params) -> None:
    own = [
        name
        for each in functions
        for name, default in each.further_arguments.items()
        if default is not NO_DEFAULT
    ]
    for name in params.options.keys() - own:
        raise InputError(
            f"options.{name} has no effect, since no rule or behaviour in use has such an argument "
            f"with a default. {suggest(name, own)}"
        )


def _check_replacements(functions: list[UserFunction], params: Params) -> None:
    """Refuse two rules that replace the same rule of the paper, and settings of a replaced one."""
    replacing: dict[str, UserFunction] = {}
    for each in functions:
        if each.event in _REPLACES and replacing.setdefault(each.event, each) is not each:
            raise InputError(
                f"{replacing[each.event]} and {each} both replace {_REPLACES[each.event]}; "
                "keep one, or join them into one rule"
            )
    if "meeting" in replacing and params.row_num == 1:
        raise InputError(
            f"{replacing['meeting']} has no effect, since with row_num=1 no two agents ever meet"
        )
    taken = {
        name
        for each in functions
        for name, default in each.further_arguments.items()
        if default is NO_DEFAULT
    }
    if params.birth_rate:
        taken.add("merge_threshold")
    for event, name in (
        ("meeting", "eating"),
        ("meeting", "merge_threshold"),
        ("move", "step_lose_energy"),
    ):
        # A named reading's value passes, so that any rule can be tried under any reading.
        usual = (reading.get(name, getattr(Params, name)) for reading in READINGS.values())
        if event in replacing and name not in taken and getattr(params, name) not in usual:
            how = "" if name == "eating" else f"; to use it, give the rule an argument {name}"
            raise InputError(
                f"{name}={getattr(params, name)} has no effect, since {replacing[event]} "
                f"replaces {_REPLACES[event]}{how}"
            )


def _frozen(user: UserFunction, params: Params) -> Frozen:
    """Give the function its further arguments, and refuse what its text shows to be wrong."""
    try:
        frozen = Frozen(user.plain, _arguments(user, params), is_strict=user.kind == "rule")
    except InputError as error:
        raise InputError(f"{user}: {error}") from None
    for name, operation, place, is_discarded in frozen.mentions:
        is_attribute, cause = operation.endswith(("ATTR", "METHOD")), ""
        if operation in ("STORE_GLOBAL", "STORE_DEREF") and COMPILING:
            cause = f"it assigns to {name}, which lies outside it. {NO_MEMORY}"
        elif is_attribute and name in FIELDS:
            cause = f"{name} is private to the engine"
        elif name in _UNCHECKED and user.kind == "rule" and (is_attribute or name != "flat"):
            cause = f"indices into {name} cannot be checked; index the array itself"
        elif is_attribute and is_discarded and name in ("die", "eat"):
            cause = f"{name} does nothing without its parentheses; write .{name}(...)"
        elif is_attribute and name == "energy" and user.kind == "rule" and not params.use_energy:
            cause = "it uses energy, which agents do not have while use_energy is false"
        if cause:
            raise InputError(f"{user}: {place}: {cause}")
    return frozen


def _arguments(user: UserFunction, params: Params) -> dict[str, Any]:
    values = user.further_arguments
    for name, default in values.items():
        if default is NO_DEFAULT:
            values[name] = getattr(params, name)
        elif name in params.options:
            values[name] = _like(default, params.options[name])
    return values


def _like(default: Any, value: float) -> float:
    """The value in the default's type, if that loses nothing. A config makes 1 of 1.0."""
    is_whole = value == int(value) and abs(value) < 2**63
    if type(default) is float or (type(default) is int and is_whole):
        return type(default)(value)
    return value


def load(functions: list[UserFunction], params: Params, world: World, space: Space) -> None:
    """Compile the functions for this kind of space, unless that is done, and tell the world."""
    first, world.state.events_with_rules = len(BUILT_IN_BEHAVIOURS), 0
    for index, (user, frozen) in enumerate(
        zip(functions, check(functions, params), strict=True), start=first
    ):
        key = frozen.key, user.kind, len(user.agents), type(space), space.table.dtype
        if key not in _addresses:
            try:
                _addresses[key] = _compile(user, frozen.compilable(), world, space)
            except InputError as error:
                raise InputError(f"{user}: {error}") from None
            except Exception as error:  # numba's errors have no common class
                raise InputError(f"{user}: {why_not_compiled(error, frozen)}") from None
        world.addresses[index], world.events[index] = _addresses[key], EVENTS.index(user.event)
        if user.kind == "rule":
            world.state.events_with_rules |= 1 << EVENTS.index(user.event)


def _compile(user: UserFunction, function: Any, world: World, space: Space) -> int:
    """Compile a call of the user's function, in the one form that the loop knows."""

    def as_behaviour(world: World, space: Space, agent: int, other: int) -> int:
        cell = function(Agent(world, space, agent))
        if not is_index(world, cell, space.width(row_of(agent, space.slots_per_row))):
            raise Misuse("it returned cell {given}, but the row has cells 0 to {last}")
        return int(cell)

    def as_rule_for_one(world: World, space: Space, agent: int, other: int) -> int:
        return _nothing(function(Agent(world, space, agent)))

    def as_rule_for_two(world: World, space: Space, agent: int, other: int) -> int:
        return _nothing(function(Agent(world, space, agent), Agent(world, space, other)))

    if user.kind == "rule":
        call = as_rule_for_one if len(user.agents) == 1 else as_rule_for_two
        return compiled_address(call, world, space, 0, 0)
    if COMPILING:
        me = Agent.numba_type(numba.typeof(world), numba.typeof(space))
        returned = function.typingctx.resolve_function_type(numba.typeof(function), (me,), {})
        if not isinstance(returned.return_type, numba.types.Integer):
            raise InputError(
                f"it must always return a whole number, not {returned.return_type}. "
                "To stay, return me.cell; for a note or a quotient, write int(...)"
            )
    return compiled_address(as_behaviour, world, space, 0, 0)


@kernel
def _nothing(returned: object) -> int:
    if returned is not None:
        raise Misuse("what a rule returns has no effect; change `me`, as in me.energy -= 1")
    return 0
