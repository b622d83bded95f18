"""How a run is watched from outside. None of this changes it.

Compiled code hears neither Ctrl-C nor the clock, so now and then it calls the supervisor in Python.
"""

from alife_csp.compiled.jit import kernel, outlined_kernel
from alife_csp.compiled.pointers import call_python
from alife_csp.engine.space import Space
from alife_csp.engine.world import World

# The occasions for a call, as bits of `state.watched`.
SLICES, STEPS, MOVES, DEATHS, BIRTHS, EXTINCTIONS = 1, 2, 4, 8, 16, 32
ACTION_WORK = 16
NO_BEST = 2**62  # `state.fewest_violations` until the agents are first placed


class Stop(Exception):
    """Ends a RunSeq without a solution."""


@kernel
def spend(world: World, space: Space) -> None:
    """Count the work of one agent's turn. A slice ends when enough has been done."""
    space.counters.work += ACTION_WORK
    if space.counters.work >= world.state.slice_work:
        world.state.work += space.counters.work
        space.counters.work = 0
        _call_supervisor(world, SLICES)


@kernel
def show(world: World, occasions: int) -> None:
    if world.state.watched & occasions:
        _call_supervisor(world, occasions)


@kernel
def show_fate(world: World, occasion: int, agent: int, cause: int) -> None:
    """The agent is about to be eaten by `cause`, to starve, or to yield to `cause`'s offspring."""
    world.state.fated, world.state.cause = agent, cause
    show(world, occasion)


@outlined_kernel
def _call_supervisor(world: World, occasions: int) -> None:
    state = world.state
    state.occasions, state.go_on = occasions, False
    call_python(state.supervisor)
    if not state.go_on:
        raise Stop


@kernel
def keep_if_best(world: World, space: Space) -> None:
    if space.violations() < world.state.fewest_violations or space.solved():
        world.state.fewest_violations = space.violations()
        space.snapshot(world.best)
        space.counters.work += len(world.best) // 4
