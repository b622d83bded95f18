"""The baseline for our solver's speed: the rules of docs/model.md, compiled in the plain way.

It visits every living agent in every step, and scans the row for each least- or coop-move of an
agent that collides. Within that plan it is as fast as we could make it: collisions come from line
counts, and the scans and the energy accounts run as vector code.
"""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from alife_csp import InputError, Params, Queens, solve
from alife_csp.compiled.clocks import cpu_clock
from alife_csp.compiled.intrinsics import lowest_bit
from alife_csp.compiled.jit import (
    compiled_methods,
    entry,
    kernel,
    outlined_kernel,
    record,
)
from alife_csp.compiled.rng import Rng, seeded
from experiments.solvers.peers import scan
from experiments.solvers.peers.scan import Lines

DEAD = -(2**30)  # a cell so far off the board that it attacks nothing
EXCLUDED = 2**14  # the cost of a cell that a coop-move may not take
SLICE_ACTIONS = 2**22
SUPPORTED = (
    *("row_num", "run_num", "max_random_p", "max_least_p", "max_coop_p", "fixed_weights"),
    *("initial_energy", "step_lose_energy", "merge_threshold"),
)


@dataclass(frozen=True)
class Run:
    solved: bool
    steps: int
    deaths: int
    restarts: int
    seconds: float


@compiled_methods
class World(NamedTuple):
    """The state of a run. Agent `a` is in row `a // slots_per_row`."""

    rows: np.ndarray
    cells: np.ndarray
    energy: np.ndarray
    random_below: np.ndarray  # a uniform draw below this is a random move,
    least_below: np.ndarray  # and one from there to this a least-move
    coop_vectors: np.ndarray  # agents × rows, a bit each
    living: np.ndarray  # the first `state.listed` entries; brought up to date between steps
    counts: Lines
    costs: np.ndarray
    padded_costs: np.ndarray  # the same memory, and one cell more
    state: Any
    slots_per_row: int
    step_lose_energy: int
    merge_threshold: int


def solve_all(n: int, params: Params, *, seed: int, max_steps: int) -> list[Run]:
    """The counterpart of `ALifeSystem(Queens(n), params, seed=seed).solve_all(max_steps)`."""
    if params != replace(Params(), **{name: getattr(params, name) for name in SUPPORTED}):
        raise InputError("the dense version has only the paper's rules, in their default reading")
    began, births, rng = cpu_clock(), np.random.default_rng(seed), seeded(seed)
    world = _new_group(n, params, births)
    runs: list[Run] = []
    while len(runs) < params.run_num and all(run.solved for run in runs):
        steps = deaths = restarts = 0
        _place_all(world, rng)
        while (world.state.pairs and steps < max_steps) or world.state.extinct:
            if world.state.extinct:
                deaths, restarts = deaths + world.state.deaths, restarts + 1
                world = _new_group(n, params, births)
                _place_all(world, rng)
            steps += _advance(world, rng, min(max_steps - steps, 1 + SLICE_ACTIONS // n))
        seconds = cpu_clock() - began
        columns = world.cells.reshape(n, -1).max(axis=1)
        solved = bool(world.state.pairs == 0) and Queens(n).violations(columns) == 0
        runs.append(Run(solved, steps, int(deaths + world.state.deaths), restarts, seconds))
        began = cpu_clock()
    return runs


def seconds_per_scan(n: int, scans: int) -> float:
    """The time to find a row's least attacked cells and draw one, on a solved board."""
    counts = scan.empty_lines(n)
    for row, column in enumerate(solve(Queens(n)).assignment.tolist()):
        scan.add_queens(counts, row, column, 1)
    began = cpu_clock()
    _scan_rows(counts, np.empty(n, np.int16), seeded(0), scans)
    return (cpu_clock() - began) / scans


@entry
def _scan_rows(counts: Lines, costs: np.ndarray, rng: Rng, scans: int) -> int:
    total = row = 0
    for _ in range(scans):
        scan.scan_row(counts, row, costs)
        total += scan.draw_cell(costs, scan.smallest(costs), rng)
        row = row + 1 if row + 1 < len(costs) else 0
    return total


def _new_group(n: int, params: Params, births: np.random.Generator) -> World:
    agents = n * params.row_num
    random_p = births.integers(0, params.max_random_p + 1, agents)
    least_p, coop_p = np.full(agents, params.max_least_p), np.full(agents, params.max_coop_p)
    if not params.fixed_weights:
        least_p = births.integers(1, params.max_least_p + 1, agents)
        coop_p = births.integers(0, params.max_coop_p + 1, agents)
    total = random_p + least_p + coop_p
    padded_costs = np.zeros(n + 1, np.int16)
    return World(
        rows=np.repeat(np.arange(n, dtype=np.int32), params.row_num),
        cells=np.zeros(agents, np.int32),
        energy=np.full(agents, params.initial_energy),
        random_below=random_p / total,
        least_below=(random_p + least_p) / total,
        coop_vectors=births.bit_generator.random_raw((agents, n // 64 + 1)),
        living=np.zeros(agents, np.uint32),
        counts=scan.empty_lines(n),
        costs=padded_costs[:n],
        padded_costs=padded_costs,
        state=record(pairs=np.int64, deaths=np.int64, listed=np.int64, extinct=np.bool_),
        slots_per_row=params.row_num,
        step_lose_energy=params.step_lose_energy,
        merge_threshold=params.merge_threshold,
    )


@entry
def _place_all(world: World, rng: Rng) -> None:
    world.counts.columns[:] = world.counts.sums[:] = world.counts.differences[:] = 0
    world.state.pairs = world.state.deaths = 0
    _list_living(world)
    world.cells[:] = DEAD
    for agent in world.living[: world.state.listed]:
        _put(world, agent, world.rows[agent], rng.below(len(world.costs)))


@entry
def _advance(world: World, rng: Rng, steps: int) -> int:
    """Make that many steps, or stop at a solution or an empty row. Return the steps begun."""
    state = world.state
    for step in range(steps):
        if state.pairs == 0:
            return step
        deaths = state.deaths
        for index in range(state.listed):
            agent = world.living[index]
            row, here = world.rows[agent], world.cells[agent]
            if here == DEAD:
                continue
            draw = rng.uniform()
            if draw < world.random_below[agent]:
                target = rng.below(len(world.costs))
            elif scan.queens_through(world.counts, row, here) == 3 or _is_unattacked(
                world, row, here
            ):
                continue
            else:
                target = _best_cell(world, rng, agent, draw >= world.least_below[agent])
            if target != here:
                _move(world, agent, row, target)
                if state.pairs == 0 or state.extinct:
                    return step + 1
        if state.deaths > deaths:
            _list_living(world)
    return steps


@kernel
def _list_living(world: World) -> None:
    listed = 0
    for agent in range(len(world.cells)):
        world.living[listed] = agent
        listed += world.cells[agent] != DEAD
    world.state.listed = listed


@kernel
def _collisions(world: World, row: int, cell: int) -> int:
    count = scan.queens_through(world.counts, row, cell)
    for slot in range(world.slots_per_row):
        count -= 3 * (world.cells[np.uint64(row * world.slots_per_row + slot)] == cell)
    return count


@kernel
def _is_unattacked(world: World, row: int, cell: int) -> bool:
    return _collisions(world, row, cell) == 0


@kernel
def _best_cell(world: World, rng: Rng, agent: int, cooperate: bool) -> int:
    row, here, costs = world.rows[agent], world.cells[agent], world.costs
    mates = world.cells[row * world.slots_per_row : (row + 1) * world.slots_per_row]
    scan.scan_row(world.counts, row, costs)
    for cell in mates:
        if cell != DEAD:
            costs[cell] -= 3
    least = scan.smallest(costs)
    if cooperate and least > 0:  # a cell without collisions is cooperative anyway
        _exclude_attacks_on_coop_rows(world, agent, row)
        least = scan.smallest(costs)
        if least == EXCLUDED:
            return here
    target, tied_mates = here, 0
    for cell in mates:
        if cell != DEAD and cell != here and costs[cell] == least:
            costs[cell] = EXCLUDED  # a cell with two row-mates is one candidate
            tied_mates += 1
            if rng.below(tied_mates) == 0:
                target = cell
    return target if tied_mates else scan.draw_cell(costs, least, rng)


@kernel
def _exclude_attacks_on_coop_rows(world: World, agent: int, row: int) -> None:
    # Branch-free, since the CoopVector's random bits would defeat branch prediction. A cell that
    # is off the board is written to the spare one past the end of the row.
    costs, n = world.padded_costs, np.uint64(len(world.costs))
    for index, word in enumerate(world.coop_vectors[agent]):
        while word:
            other = 64 * index + lowest_bit(word)
            word &= word - np.uint64(1)
            if other != row and other < len(world.costs):
                for slot in range(world.slots_per_row):
                    cell = world.cells[np.uint64(other * world.slots_per_row + slot)]
                    costs[min(np.uint64(cell), n)] = EXCLUDED
                    costs[min(np.uint64(cell + other - row), n)] = EXCLUDED
                    costs[min(np.uint64(cell - other + row), n)] = EXCLUDED


@kernel
def _move(world: World, agent: int, row: int, cell: int) -> None:
    energy = world.energy
    _lift(world, agent)
    collisions = _put(world, agent, row, cell)
    for mate in range(row * world.slots_per_row, (row + 1) * world.slots_per_row):
        if world.cells[mate] == cell and abs(energy[agent] - energy[mate]) > world.merge_threshold:
            eater, eaten = (agent + 0, mate) if energy[agent] > energy[mate] else (mate, agent + 0)
            energy[eater] += energy[eaten]
            _die(world, eaten)
            if eaten == agent:
                return
    energy[agent] -= world.step_lose_energy + collisions
    if (collisions and _charge_attackers(world, row, cell)) or energy[agent] < 0:
        for other in range(len(energy)):
            if energy[other] < 0 and world.cells[other] != DEAD:
                _die(world, other)


@kernel
def _charge_attackers(world: World, row: int, cell: int) -> bool:
    """Return whether anybody is now starving."""
    rows, cells, energy = world.rows, world.cells, world.energy
    signs = 0
    for other in range(len(cells)):
        down, across = np.int32(rows[other] - row), np.int32(cells[other] - cell)
        in_line = (across == 0) | (across == down) | (np.int32(across + down) == 0)
        energy[other] -= in_line & (down != 0)
        signs |= energy[other]
    return signs < 0


@kernel
def _put(world: World, agent: int, row: int, cell: int) -> int:
    collisions = _collisions(world, row, cell)
    world.state.pairs += collisions
    world.cells[agent] = cell
    scan.add_queens(world.counts, row, cell, 1)
    return collisions


@kernel
def _lift(world: World, agent: int) -> None:
    row, cell = world.rows[agent], world.cells[agent]
    world.state.pairs -= _collisions(world, row, cell)
    world.cells[agent] = DEAD
    scan.add_queens(world.counts, row, cell, -1)


@outlined_kernel
def _die(world: World, agent: int) -> None:
    _lift(world, agent)
    world.energy[agent] = 0
    world.state.deaths += 1
    first = world.rows[agent] * world.slots_per_row
    for mate in range(first, first + world.slots_per_row):
        if world.cells[mate] != DEAD:
            return
    world.state.extinct = True
