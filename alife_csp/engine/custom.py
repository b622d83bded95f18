"""The decorators by which users add behaviours and rules of life, and the registry of both."""

import inspect
from collections.abc import Callable
from types import FunctionType
from typing import Any, NamedTuple, TypeVar

from alife_csp.declarations import declarations
from alife_csp.engine.events import EVENTS
from alife_csp.errors import InputError, shown, suggest
from alife_csp.params import BUILT_IN_BEHAVIOURS, Params

Function = TypeVar("Function", bound=Callable[..., Any])
NO_DEFAULT = inspect.Parameter.empty
_SECOND_AGENT = {"meeting": "mate", "attacked": "mover"}
_NUMBERS_OF_PARAMS = {each.name for each in declarations(Params) if each.scalar_type}


class UserFunction(NamedTuple):
    """A user's behaviour or rule."""

    name: str
    event: str  # one of EVENTS
    function: Callable[..., Any]

    @property
    def kind(self) -> str:
        return "behaviour" if self.event == "choice" else "rule"

    @property
    def agents(self) -> tuple[str, ...]:
        """The usual names of the agents that it is called with."""
        return ("me", _SECOND_AGENT[self.event]) if self.event in _SECOND_AGENT else ("me",)

    @property
    def further_arguments(self) -> dict[str, Any]:
        """The default of each argument after the agents. It is NO_DEFAULT if it has none."""
        # Not by `inspect.signature`, which takes as long as a small run.
        plain, first = self.plain, len(self.agents)
        code, defaults = plain.__code__, plain.__defaults__ or ()
        names = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
        given = dict(zip(names[code.co_argcount - len(defaults) :], defaults, strict=False))
        given |= plain.__kwdefaults__ or {}
        return {name: given.get(name, NO_DEFAULT) for name in names[first:]}

    @property
    def plain(self) -> Any:
        """The function, without the `njit` that its author may have put round it."""
        return getattr(self.function, "py_func", self.function)

    def __str__(self) -> str:
        return f"{self.kind} {self.name!r}"


REGISTERED: dict[tuple[str, str], UserFunction] = {}  # by kind and name


def behaviour(name: str) -> Callable[[Function], Function]:
    """Add a behaviour of your own: a decorator for a function that chooses an agent's cell.

    The function gets the agent, ``me``, and returns the cell of its row that the agent wants,
    counted from 0. To stay, it returns ``me.cell``. It is asked only while the agent has a
    collision, unless `Params.unattacked_move` is set. It can read all that a `rule` can, and take
    further arguments in the same way, but it may change only notes.

    Parameters
    ----------
    name : str
        The name under which `Params.extra_weights` gives the behaviour a weight. It replaces any
        earlier behaviour of that name.

    Returns
    -------
    callable
        The decorator. It registers the function, and returns it unchanged.

    Raises
    ------
    InputError
        If the name is empty or that of a built-in behaviour, or if the function has the wrong
        arguments. A function that numba cannot compile is refused when a run begins.

    Examples
    --------
    >>> from alife_csp import Params, Queens, solve
    >>> @behaviour("step_right")
    ... def step_right(me):
    ...     return (me.cell + 1) % me.width
    >>> result = solve(Queens(20), Params(extra_weights={"step_right": 30}))
    >>> result.solved, result.choices["step_right"] > 0
    (True, True)
    """
    if not isinstance(name, str) or not name:
        raise InputError('a behaviour needs a name, as in @behaviour("sidestep")')
    if name in BUILT_IN_BEHAVIOURS:
        raise InputError(f"{name!r} is a built-in behaviour; choose another name")

    def decorate(function: Function) -> Function:
        register(UserFunction(name, "choice", function))
        return function

    return decorate


def rule(event: str) -> Callable[[Function], Function]:
    """Add a rule of life: a decorator for a function that is called at an event.

    The rule has its function's name, and is in force where `Params.rules` lists that name. It
    replaces any earlier rule of that name. The function gets the agent, ``me``, and returns
    nothing. It can read and change energy, weights and notes, and let agents eat or die.
    :doc:`extending` lists all that ``me`` offers. numba compiles it, so it must keep to numbers
    and arrays.

    It may have further arguments. One with a default is the rule's own number, which
    `Params.options` can change. One without a default gets the field of `Params` of that name.

    Parameters
    ----------
    event : {'meeting', 'attacked', 'move', 'step', 'birth'}
        When the function is called. The first three replace a rule of the paper.

        - 'meeting': with ``me`` and ``mate``, for each row-mate on the cell that ``me`` has moved
          to. It replaces the law of the jungle.
        - 'attacked': with ``me`` and ``mover``, if the mover's new cell collides with ``me``. It
          replaces the unit of energy that ``me`` pays.
        - 'move': with the mover, last of all. It replaces what the mover pays.
        - 'step': with each living agent, after each step.
        - 'birth': with each newborn agent, once it stands on a cell.

    Returns
    -------
    callable
        The decorator. It registers the function, and returns it unchanged.

    Raises
    ------
    InputError
        If there is no such event, or if the function has no name or the wrong arguments. A
        function that numba cannot compile, or that cannot take effect, is refused by the run.

    Examples
    --------
    >>> from alife_csp import Params, Queens, solve
    >>> @rule("step")
    ... def ageing(me, lifespan=500):
    ...     me.notes[0] += 1
    ...     if me.notes[0] > lifespan:
    ...         me.die()
    >>> params = Params(rules=["ageing"], notes=1, options={"lifespan": 2})
    >>> solve(Queens(100), params, max_steps=9).restarts
    3
    """
    if not isinstance(event, str):
        raise InputError('a rule needs an event, as in @rule("step")')
    if event not in EVENTS[1:]:
        raise InputError(f"no event is called {shown(event)}. {suggest(event, EVENTS[1:])}")

    def decorate(function: Function) -> Function:
        if not (name := getattr(function, "__name__", "")).isidentifier():
            raise InputError("a rule has the name of its function, so make that with `def`")
        register(UserFunction(name, event, function))
        return function

    return decorate


def register(new: UserFunction) -> None:
    """Add a function to the registry, or refuse its arguments."""
    usual = f"def {new.name}({', '.join(new.agents)})"
    try:
        if not isinstance(new.plain, FunctionType):
            raise TypeError
        inspect.signature(new.plain).bind_partial(*new.agents)
    except TypeError:
        raise InputError(f"{new} must be a function such as `{usual}`") from None
    for name, default in new.further_arguments.items():
        has_default = default is not NO_DEFAULT
        if not has_default and name not in _NUMBERS_OF_PARAMS:
            raise InputError(
                f"{new} is called as `{usual}`. A further argument such as {name} needs a default, "
                "unless it is a number of Params, such as merge_threshold"
            )
        if has_default and name in _NUMBERS_OF_PARAMS and new.kind == "rule":
            raise InputError(
                f"{new}: its argument {name} has the name of a parameter. Drop the default to get "
                "that parameter's value, or choose another name"
            )
    REGISTERED[new.kind, new.name] = new
