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
from alife_csp.compiled.user_functions import Frozen, gist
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
    """Make a function a behaviour, to which `Params(extra_weights={name: 30})` gives a weight.

    The function gets an agent, and returns the cell that it wants. The agent has a collision,
    unless `Params.unattacked_move` is set. `me` has `row`, `cell`, `width`, `energy`, `step`,
    `collisions(cell)`, `below(n)` and `uniform()`.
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
    world.state.asking = behaviour  # to name it, should it fail
    cell = call_compiled(world.addresses[behaviour], world, space, agent)
    world.state.asking = 0
    return cell


def address_of(name: str, function: Behaviour, world: World, space: Space) -> int:
    """Where `custom_move` finds the function as it stands now, compiled for this kind of space."""
    try:
        frozen = Frozen(function)
        key = frozen.key, type(space), space.table.dtype
        if key not in _addresses:
            _addresses[key] = _compile(frozen.function, world, space)
    except InputError as error:
        raise InputError(f"behaviour {name!r}: {error}") from None
    except Exception as error:  # numba's errors have no common class
        raise InputError(f"behaviour {name!r}: numba cannot compile it: {gist(error)}") from None
    return _addresses[key]


def _compile(function: Any, world: World, space: Space) -> int:
    me: Any = Me
    if COMPILING:
        me = _compiled_me(numba.typeof(world), numba.typeof(space))
        returned = function.get_call_template((me.class_type.instance_type,), {})[0].cases[0]
        if not isinstance(returned.return_type, numba.types.Integer):
            raise InputError(f"it must always return a whole number, not {returned.return_type}")

    def ask(world: World, space: Space, agent: int) -> int:
        cell, width = (
            function(me(world, space, agent)),
            space.width(row_of(agent, space.slots_per_row)),
        )
        if not 0 <= cell < width:
            raise _OutsideRow("returned", cell, width)
        return cell

    return compiled_address(ask, world, space, 0)


@cache
def _compiled_me(world: Any, space: Any) -> Any:
    numbers = dict.fromkeys(("row", "cell", "width", "energy", "step", "_row"), numba.int64)
    compile_class: Any = jitclass
    return compile_class(Me, {**numbers, "_world": world, "_space": space})
