"""The state of a system apart from its space: the paper's AgentGroup and Schedule (§3)."""

from typing import Any, NamedTuple

import numpy as np

from alife_csp.compiled.jit import compiled_methods, record
from alife_csp.compiled.rng import Rng, seeded
from alife_csp.engine.calendar import Calendar, empty_calendar
from alife_csp.engine.coop import CoopVector
from alife_csp.engine.space import Space
from alife_csp.group import Group
from alife_csp.params import Params

RANDOM = 0  # the random move's place among the behaviours
NO_RATE = -1.0

_RULE_TYPES = {
    "fixed_weights": np.bool_,
    "whole_weights": np.bool_,
    "coop_density": np.float64,
    "initial_energy": np.int64,
    "step_lose_energy": np.int64,
    "merge_threshold": np.int64,
    "prefer_row_mates": np.bool_,
    "use_energy": np.bool_,
    "greedy_start": np.bool_,
    "birth_rate": np.float64,
    "mutation_rate": np.float64,
    "migration": np.float64,
}
COUNTS = ("steps", "actions", "moves", "deaths", "births", "restarts")
_LOOP_STATE = ("living", "fewest_violations", "phase", "turn")


@compiled_methods
class World(NamedTuple):
    rules: Any  # a record of the parameters, as numbers
    state: Any  # a record of the counts, and of where the loop stands
    rng: Rng
    calendar: Calendar
    min_weights: np.ndarray  # for each behaviour
    max_weights: np.ndarray

    # For each agent: 33 bytes with four behaviours.
    alive: np.ndarray
    energy: np.ndarray
    weights: np.ndarray
    coop_keys: np.ndarray

    start_cells: np.ndarray  # where the agents of a loaded group begin; usually empty
    best: np.ndarray  # for each row, its cell in the best state seen
    tied: np.ndarray  # scratch space: a bit for each tied cell of a row

    def coop_vector(self, agent: int) -> CoopVector:
        return CoopVector(self.coop_keys[agent], self.rules.coop_density)

    def deliberate_weight(self, agent: int) -> float:
        """The sum of the agent's weights, less Random-p."""
        total = 0.0
        for behaviour in range(RANDOM + 1, len(self.max_weights)):
            total += float(self.weights[agent, behaviour])
        return total

    def random_probability(self, agent: int) -> float:
        if self.rules.random_probability != NO_RATE:
            return self.rules.random_probability
        weight = float(self.weights[agent, RANDOM])
        return weight / (weight + self.deliberate_weight(agent)) if weight else 0.0

    def has_random_moves(self) -> bool:
        return len(self.calendar.due) > 0

    def book_random_move(self, agent: int) -> None:
        if self.has_random_moves():
            self.calendar.book(agent, self.state.steps, self.random_probability(agent), self.rng)


def new_world(
    params: Params, behaviours: list[str], space: Space, seed: int, group: Group | None
) -> World:
    """A world whose agents are yet to be born."""
    agents = len(space.cells)
    maxima = params.max_weights()
    moves_at_random = params.max_random_p or params.random_rate or group is not None
    return World(
        rules=_rules(params, agents),
        state=record(
            **dict.fromkeys(COUNTS + _LOOP_STATE, np.int64),
            extinct=np.bool_,
            first_random_load=np.float64,
        ),
        rng=seeded(seed),
        calendar=empty_calendar(agents if moves_at_random else 0),
        min_weights=np.array([name == "least" and maxima[name] > 0 for name in behaviours], float),
        max_weights=np.array([maxima.get(name, 0) for name in behaviours], float),
        alive=np.zeros(agents, np.bool_),
        energy=np.empty(agents, np.int64),
        weights=np.empty((agents, len(behaviours)), np.float32),
        coop_keys=np.empty(agents, np.uint64),
        start_cells=np.empty(0, np.int32),
        best=np.empty(agents // space.seats, np.int32),
        tied=np.empty(space.widest // 64 + 1, np.uint64),
    )


def _rules(params: Params, agents: int) -> Any:
    switches = {
        "coop_takes_any": params.coop_target == "any",
        "leftmost_ties": params.ties == "leftmost",
        "eats": params.eating != "never",
        "eats_by_coin": params.eating == "coin",
    }
    rules = record(
        **_RULE_TYPES, **dict.fromkeys(switches, np.bool_), random_probability=np.float64
    )
    for name in _RULE_TYPES:
        rules[name] = getattr(params, name)
    for name, value in switches.items():
        rules[name] = value
    rate = params.random_rate
    rules["random_probability"] = NO_RATE if rate is None else min(rate / max(agents, 1), 1.0)
    return rules
