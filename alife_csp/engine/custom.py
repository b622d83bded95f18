"""Users' own behaviours. Each is compiled by itself, and the loop calls it by its address."""

import inspect
from collections.abc import Callable, Hashable
from functools import cache
from typing import Any, TypeVar

import numba
from numba.experimental import jitclass

from alife_csp.compiled.intrinsics import as_int
from alife_csp.compiled.jit import COMPILING, kernel
from alife_csp.compiled.pointers import call_compiled, compiled_address
from alife_csp.compiled.user_functions import Frozen, summary_of_numba_error
from alife_csp.engine.space import Space, row_of
from alife_csp.engine.world import World
from alife_csp.errors import InputError
from alife_csp.params import BUILT_IN_BEHAVIOURS


class Me:
    """The agent whose turn it is, as its behaviour sees it."""

    def __init__(self, world: World, space: Space, agent: int) -> None:
        self.row = row_of(agent, space.slots_per_row)
        self.cell = as_int(space.cells[agent])
        self.width = space.width(self.row)
        self.energy = world.energy[agent]
        self.step = world.state.steps
        self._world, self._space, self._row = world, space, self.row

    def collisions(self, cell: int) -> int:
        """The collision number of a cell of my row."""
        width = self._space.width(self._row)
        if not 0 <= cell < width:
            raise _OutsideRow("asked about", cell, width)
        return self._space.collisions(self._row, cell)

    def below(self, n: int) -> int:
        """A random whole number from 0 to n - 1."""
        if n < 1:
            raise ValueError("me.below(n) needs an n of at least 1")
        return self._world.rng.below(n)

    def uniform(self) -> float:
        """A random number from 0 up to 1."""
        return self._world.rng.uniform()


class _OutsideRow(Exception):
    def __str__(self) -> str:
        did, cell, width = self.args
        return f"it {did} cell {cell}, but the row has cells 0 to {width - 1}"


Behaviour = Callable[[Me], int]
Function = TypeVar("Function", bound=Behaviour)
REGISTERED: dict[str, Behaviour] = {}
_addresses: dict[Hashable, int] = {}


def behaviour(name: str) -> Callable[[Function], Function]:
    """Add a behaviour of your own: a decorator for a function that chooses an agent's cell.

    The function takes one argument, ``me``, and returns the cell of its row that the agent wants,
    counted from 0. To stay, it returns ``me.cell``. It is asked only while the agent has a
    collision, unless `Params.unattacked_move` is set. numba compiles it, so it must keep to numbers
    and arrays. ``me`` offers:

    - ``me.row``, ``me.cell`` and ``me.width``: its row, its cell, and how many cells the row has;
    - ``me.energy``, and ``me.step``: the number of the current step;
    - ``me.collisions(cell)``: the collision number of a cell of its row;
    - ``me.below(n)`` and ``me.uniform()``: a random whole number from 0 to n - 1, and a random
      number from 0 up to 1. Any other source of random numbers is refused, since a seed would not
      repeat the run.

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
        If the name is empty or that of a built-in behaviour, or if the function cannot be called
        with ``me`` alone. A function that numba cannot compile is refused when a run begins.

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

    def register(function: Function) -> Function:
        try:
            inspect.signature(function).bind("me")
        except TypeError:
            raise InputError(f"behaviour {name!r} must be a function of `me` alone") from None
        REGISTERED[name] = function
        return function

    return register


@kernel
def custom_move(world: World, space: Space, agent: int, behaviour: int) -> int:
    """Ask a user's behaviour for a cell."""
    world.state.running_behaviour = behaviour  # so that an error can name it
    cell = call_compiled(world.addresses[behaviour], world, space, agent)
    world.state.running_behaviour = 0
    return cell


def address_of(name: str, function: Behaviour, world: World, space: Space) -> int:
    """Compile a user's function for this kind of space, unless that is done; return its address."""
    try:
        frozen = Frozen(function)
        key = frozen.key, type(space), space.table.dtype
        if key not in _addresses:
            _addresses[key] = _compile(frozen.function, world, space)
    except InputError as error:
        raise InputError(f"behaviour {name!r}: {error}") from None
    except Exception as error:  # numba's errors have no common class
        cause = summary_of_numba_error(error)
        raise InputError(f"behaviour {name!r}: numba cannot compile it: {cause}") from None
    return _addresses[key]


def _compile(function: Any, world: World, space: Space) -> int:
    me: Any = Me
    if COMPILING:
        me = _compiled_me(numba.typeof(world), numba.typeof(space))
        signature = function.get_call_template((me.class_type.instance_type,), {})[0].cases[0]
        if not isinstance(signature.return_type, numba.types.Integer):
            raise InputError(f"it must always return a whole number, not {signature.return_type}")

    def ask(world: World, space: Space, agent: int) -> int:
        cell = function(me(world, space, agent))
        width = space.width(row_of(agent, space.slots_per_row))
        if not 0 <= cell < width:
            raise _OutsideRow("returned", cell, width)
        return cell

    return compiled_address(ask, world, space, 0)


@cache
def _compiled_me(world: Any, space: Any) -> Any:
    numbers = dict.fromkeys(("row", "cell", "width", "energy", "step", "_row"), numba.int64)
    compile_class: Any = jitclass
    return compile_class(Me, {**numbers, "_world": world, "_space": space})
