"""The parameters of the agents, each with its default, its meaning and its range.

To add one, declare it in `Params`. The engine then finds it in `world.params`.
"""

from __future__ import annotations

import inspect
import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, fields
from numbers import Integral
from typing import Any, Literal, Protocol, runtime_checkable

from alife_csp.declarations import declarations, parameter
from alife_csp.errors import InputError, real_number, shown, suggest, whole_number

MAX_ROW_NUM = 100
MAX_NOTES = 100_000
MAX_WEIGHT = 1_000_000  # whole numbers up to here are exact in the float32 that holds a weight
MAX_ENERGY = 10**15  # a whole row's energy, eaten by one agent, still fits 64 bits
_WEIGHT, _ENERGY, _SHARE = (0, MAX_WEIGHT), (0, MAX_ENERGY), (0, 1)

BUILT_IN_BEHAVIOURS = ("random", "least", "coop", "better")  # each has a max_..._p
_PAPER_BEHAVIOURS = ("random", "least", "coop")  # each has a min_..._p too

# Ways to fill in the rules that the paper leaves open, each as its changes to `Params()`.
# A name never changes its meaning. conf/reading/ has the same for the experiments.
_LEFTMOST = {
    "unattacked_move": True,
    "ties": "leftmost",
    "prefer_row_mates": False,
    "merge_threshold": 60,
}
READINGS: dict[str, dict[str, Any]] = {
    "first": {},
    "no_pull": {"prefer_row_mates": False},
    "leftmost": _LEFTMOST,
    "shuffled": _LEFTMOST | {"order": "random", "coop_density": 0.1, "coop_stays": "if_tied"},
}


@runtime_checkable
class Tunable(Protocol):
    def tuned_params(self) -> Params: ...


def _checked_extra_weights(weights: Any) -> dict[str, int]:
    if not isinstance(weights, Mapping) or not all(isinstance(name, str) for name in weights):
        raise InputError(f"extra_weights must map behaviour names to weights, not {weights!r}")
    for name in BUILT_IN_BEHAVIOURS:
        if name in weights:
            raise InputError(f"set max_{name}_p, not extra_weights.{name}")
    return {
        name: whole_number(f"extra_weights.{name}", weights[name], 0, MAX_WEIGHT)
        for name in sorted(weights)
    }


def _checked_rules(rules: Any) -> tuple[str, ...]:
    if isinstance(rules, str):
        return (rules,)
    if not isinstance(rules, Sequence) or not all(isinstance(name, str) for name in rules):
        raise InputError(f'rules must be a list of names, such as ["ageing"], not {shown(rules)}')
    for name in rules:
        if rules.count(name) > 1:
            raise InputError(f"rules names {name!r} twice")
    return tuple(map(str, rules))


def _checked_options(options: Any) -> dict[str, float]:
    if not isinstance(options, Mapping) or not all(isinstance(name, str) for name in options):
        raise InputError(f"options must map names to numbers, not {shown(options)}")

    def checked(name: str, value: Any) -> float:
        if isinstance(value, bool):
            return value
        if isinstance(value, Integral):
            return whole_number(f"options.{name}", value, -(2**63), 2**63 - 1)
        return real_number(f"options.{name}", value, -1e300, 1e300)

    return {name: checked(name, options[name]) for name in sorted(options)}


@dataclass(frozen=True, kw_only=True)
class Params:
    """How agents are born, move and die. The defaults are the paper's Experiment 3.

    The fields come in three groups. Those up to `merge_threshold` are the paper's parameters. Those
    from `coop_target` to `reset_energy` fill in rules that the paper leaves open. The rest go
    beyond the paper, and are off by default. All are given by keyword, and cannot be changed
    later; ``dataclasses.replace`` makes a changed copy.

    Parameters
    ----------
    {fields}

    Raises
    ------
    InputError
        If a value is out of range, or cannot take effect together with the others.

    Examples
    --------
    >>> params = Params(row_num=1, merge_threshold=60)
    >>> params.row_num, params.max_least_p
    (1, 90)
    """

    # The paper's parameters (§3.1, Figure 5).
    row_num: int = parameter(
        3, "The paper's RowNum: how many agents are born in each row.", between=(1, MAX_ROW_NUM)
    )
    run_num: int = parameter(
        3,
        "The paper's RunNum: how many solutions `ALifeSystem.solve_all` and an experiment's run "
        "look for, one after another.",
        between=(1, 10_000),
    )
    max_random_p: int = parameter(
        1,
        "The largest Random-p, an agent's weight for moving to a random cell. Each agent draws its "
        "weights at birth, and then chooses its behaviours in proportion to them.",
        between=_WEIGHT,
    )
    max_least_p: int = parameter(
        90,
        "The largest Least-P, the weight for moving to a cell with the fewest collisions.",
        between=_WEIGHT,
    )
    max_coop_p: int = parameter(
        20,
        "The largest Coop-P, the weight for moving to a cell that attacks no agent in the rows of "
        "the mover's CoopVector.",
        between=_WEIGHT,
    )
    fixed_weights: bool = parameter(
        False,
        "Whether every weight but Random-p is set to its maximum instead of drawn, as in the "
        "paper's Experiments 5 to 10.",
    )
    coop_density: float = parameter(
        0.5, "The probability that a row is in an agent's CoopVector.", between=_SHARE
    )
    initial_energy: int = parameter(
        10**9,
        "An agent's energy at birth. An agent dies when its energy falls below 0. The default is "
        "so large that nobody starves in the paper's experiments.",
        between=_ENERGY,
    )
    step_lose_energy: int = parameter(
        1,
        "The energy that any move costs. The mover also pays 1 for each collision on its new cell.",
        between=_ENERGY,
    )
    merge_threshold: int = parameter(
        20,
        "When two agents of a row meet on a cell, one eats the other if their energies differ by "
        "more than this.",
        between=_ENERGY,
    )

    # Where the paper is silent. The defaults are our first reading of it.
    coop_target: Literal["least", "any"] = parameter(
        "least",
        "Which cooperative cell a coop-move takes: one with the fewest collisions, or any. A cell "
        "is cooperative if it attacks no agent in the rows of the CoopVector.",
    )
    ties: Literal["random", "leftmost"] = parameter(
        "random", "Which of several equally good cells an agent takes."
    )
    prefer_row_mates: bool = parameter(
        True, "Whether a tie goes to a cell that holds another agent of the same row."
    )
    whole_weights: bool = parameter(
        True, "Whether weights are drawn as whole numbers. Otherwise they are real numbers."
    )
    count: Literal["agents", "cells"] = parameter(
        "agents",
        "What a collision number counts: every attacking agent, or every cell that holds one.",
    )
    min_random_p: int = parameter(0, "The smallest Random-p.", between=_WEIGHT)
    min_least_p: int = parameter(1, "The smallest Least-P.", between=_WEIGHT)
    min_coop_p: int = parameter(0, "The smallest Coop-P.", between=_WEIGHT)
    drawn_density: bool = parameter(
        False, "Whether each agent draws the density of its CoopVector, from 0 to `coop_density`."
    )
    unattacked_move: bool = parameter(
        False,
        "Whether an agent without collisions chooses a cell like any other. Otherwise it stays, "
        "unless it draws a random move.",
    )
    prefer_own_cell: bool = parameter(
        False, "Whether an agent stays when its own cell is among the best."
    )
    coop_stays: Literal["never", "if_unattacked", "if_tied", "if_cooperative"] = parameter(
        "never",
        "When a coop-move keeps the agent on its cell: in no more cases than a least-move; if the "
        "agent has no collisions; if its cell is among the best; or if its cell is cooperative.",
    )
    coop_fallback: Literal["stay", "least"] = parameter(
        "stay", "What a coop-move does if no cell is cooperative: stay, or make a least-move."
    )
    random_target: Literal["any", "neighbour"] = parameter(
        "any", "Where a random move goes: to any cell of the row, or one cell left or right."
    )
    order: Literal["rows", "random", "simultaneous"] = parameter(
        "rows",
        "The order in which agents act: row by row; shuffled anew in each step; or all at once, "
        "so that all choose on the same board and then all move.",
    )
    staying_costs: bool = parameter(
        False,
        "Whether an agent that stays pays for its collisions, and its attackers pay 1 each, as "
        "they would after a move.",
    )
    reset_energy: bool = parameter(
        False, "Whether the survivors start each RunSeq with `initial_energy` again."
    )

    # Beyond the paper. The defaults leave all of it off.
    eating: Literal["richer", "mover", "coin", "never"] = parameter(
        "richer",
        "Who eats at a meeting: the agent with more energy; the mover, and only if it has more; "
        "either one, by the toss of a coin; or nobody.",
    )
    use_energy: bool = parameter(
        True, "Whether moves cost energy. If not, no agent eats or starves."
    )
    max_better_p: int = parameter(
        0,
        "The largest weight for the better-move, which tries one random cell and takes it if it "
        "has fewer collisions.",
        between=_WEIGHT,
    )
    extra_weights: Mapping[str, int] = parameter(
        {},
        "The largest weight for each behaviour of your own, by its name. See `behaviour`.",
        check=_checked_extra_weights,
    )
    random_rate: float | None = parameter(
        None,
        "The expected number of random moves in a step, while all agents live. It is shared "
        "equally among them, and takes the place of Random-p.",
        between=(0, 10**9),
    )
    greedy_start: bool = parameter(
        False, "Whether each agent starts on a cell with few collisions. Otherwise it is random."
    )
    memory: int = parameter(
        0,
        "For a CSP only. Above 0, a violated constraint gains weight in each step, and a tenth of "
        "all gains fades about once in this many steps.",
        between=(0, 1_000_000),
    )
    birth_rate: float = parameter(
        0.0,
        "The share of the agents that are challenged after each step. A challenger with more than "
        "`merge_threshold` more energy replaces the agent with its own offspring.",
        between=_SHARE,
    )
    mutation_rate: float = parameter(
        0.05,
        "The probability that an offspring's weight differs from its parent's. It holds for each "
        "weight, and for the CoopVector.",
        between=_SHARE,
    )
    migration: float = parameter(
        0.5,
        "The probability that a challenger comes from a random row, and not the agent's own.",
        between=_SHARE,
    )
    warmth: float = parameter(
        0.0,
        "Above 0, the warm move replaces the least-move. An agent then takes the best other cell "
        "even if that has d more collisions, with a probability of up to this to the power d.",
        between=_SHARE,
    )
    sight: int = parameter(
        0,
        "How many cells of a wide row a warm move samples. With 0 it looks at all of them.",
        between=(0, 1_000_000),
    )
    teamwork: bool = parameter(
        False,
        "For a CSP only. Whether a warm move may move other agents too, as when two variables of "
        "an all-different exchange their values.",
    )
    rules: Sequence[str] = parameter(
        (), "The names of your own rules of life. See `rule`.", check=_checked_rules
    )
    notes: int = parameter(
        0,
        "How many numbers each agent keeps for your rules and behaviours, as ``me.notes``.",
        between=(0, MAX_NOTES),
    )
    options: Mapping[str, float] = parameter(
        {},
        "Values for the further arguments of your rules and behaviours, by the argument's name.",
        check=_checked_options,
    )

    def __setstate__(self, state: dict[str, Any]) -> None:
        # An older version's pickle has no `options`, and the class holds no default for it.
        vars(self).update({"options": {}} | state)

    def __post_init__(self) -> None:
        for each in declarations(type(self)):  # type: ignore[arg-type]
            object.__setattr__(self, each.name, each.checked(getattr(self, each.name)))
        self._check_together()
        self._refuse_settings_without_effect()

    @staticmethod
    def reading(name: str, **changes: Any) -> Params:
        """Return the parameters of a *reading*: one way to fill in what the paper leaves open.

        Parameters
        ----------
        name : {'first', 'no_pull', 'leftmost', 'shuffled'}
            The reading, as ``reading=NAME`` takes it in an experiment. :doc:`readings` describes
            them. 'first' is ``Params()``, and 'shuffled' comes closest to the paper's tables.
        **changes
            Any fields of `Params`. They override the reading's own values.

        Returns
        -------
        Params
            The paper's Experiment 3 under this reading, with the changes.

        Raises
        ------
        InputError
            If no reading has this name, or a change is refused.

        Examples
        --------
        >>> Params.reading("shuffled", row_num=1).unattacked_move
        True
        >>> Params.reading("first") == Params()
        True
        """
        if not isinstance(name, str) or name not in READINGS:
            raise InputError(f"no reading is called {name!r}. {suggest(str(name), READINGS)}")
        return Params(**READINGS[name] | changes)

    @staticmethod
    def tuned(problem: Tunable) -> Params:
        """Return the best parameters that we know for this kind of problem.

        They make a good solver, and are not the paper's model. A later version may improve them.

        Parameters
        ----------
        problem : Queens or CSP
            The problem to solve. Its size and its kinds of constraint decide.

        Returns
        -------
        Params
            One agent a row, a greedy start and no energy, with the strategies that suit it.

        Raises
        ------
        InputError
            If `problem` is neither a `Queens` nor a `CSP`.

        Examples
        --------
        >>> from alife_csp import Queens
        >>> params = Params.tuned(Queens(1000))
        >>> params.row_num, params.greedy_start
        (1, True)
        """
        if not isinstance(problem, Tunable):
            raise InputError(f"the problem must be a Queens or a CSP, not {type(problem).__name__}")
        return problem.tuned_params()

    def as_dict(self) -> dict[str, Any]:
        """Return every field as a plain value that JSON can hold.

        Returns
        -------
        dict
            The value of each field, by its name.

        Examples
        --------
        >>> params = Params(row_num=1)
        >>> Params(**params.as_dict()) == params
        True
        """
        # Not vars(self): an older version's pickle lacks the newer fields.
        values = {each.name: getattr(self, each.name) for each in fields(self)}
        mappings = {"extra_weights": dict(self.extra_weights), "options": dict(self.options)}
        return values | mappings | {"rules": list(self.rules)}

    def max_weights(self) -> dict[str, int]:
        """Return the largest weight that an agent can draw for each behaviour.

        Returns
        -------
        dict
            The weight by the behaviour's name, with those of `extra_weights` last.

        Examples
        --------
        >>> Params().max_weights()
        {'random': 1, 'least': 90, 'coop': 20, 'better': 0}
        """
        built_in = {name: getattr(self, f"max_{name}_p") for name in BUILT_IN_BEHAVIOURS}
        return {**built_in, **self.extra_weights}

    def min_weights(self) -> dict[str, int]:
        """Return the smallest weight that an agent can draw for the paper's three behaviours.

        Returns
        -------
        dict
            The weight by the behaviour's name. For any other behaviour it is 0.

        Examples
        --------
        >>> Params().min_weights()
        {'random': 0, 'least': 1, 'coop': 0}
        """
        maxima = self.max_weights()
        return {
            name: min(getattr(self, f"min_{name}_p"), maxima[name]) for name in _PAPER_BEHAVIOURS
        }

    def _check_together(self) -> None:
        maxima = self.max_weights()
        if not any(maxima.values()):
            raise InputError(
                "all weights are zero (max_random_p, max_least_p, max_coop_p), "
                "so no agent could choose a behaviour"
            )
        for name in _PAPER_BEHAVIOURS:
            least = getattr(self, f"min_{name}_p")
            if least == getattr(Params, f"min_{name}_p"):  # the default gives way to any maximum
                continue
            if least > maxima[name]:
                raise InputError(f"min_{name}_p is {least:,}, which is more than max_{name}_p")
            if name == "random" and self.random_rate is not None:
                raise InputError("min_random_p has no effect together with random_rate")
            if name != "random" and self.fixed_weights:
                raise InputError(f"min_{name}_p has no effect together with fixed_weights")
        del maxima["random"]
        has_fixed_other = self.fixed_weights and any(maxima.values())
        if self.max_least_p < self.min_least_p and not has_fixed_other:
            raise InputError(
                "max_least_p must be at least 1, since Least-P is drawn from 1 up; to do without "
                "least-moves, set fixed_weights and give the coop- or better-move a weight"
            )
        if self.birth_rate and not self.use_energy:
            raise InputError("birth_rate needs use_energy, since energy decides who reproduces")
        if self.teamwork and self.order == "simultaneous":
            raise InputError(
                "teamwork moves other agents at once, so it cannot go with order=simultaneous"
            )
        for name in ("sight", "teamwork"):
            if getattr(self, name) and not self.warmth:
                raise InputError(f"{name} belongs to the warm move, so it needs warmth above 0")

    def _refuse_settings_without_effect(self) -> None:
        def refuse(name: str, reason: str) -> None:
            """Raise `InputError` unless this field has its default."""
            if (value := getattr(self, name)) != getattr(Params, name):
                raise InputError(f"{name}={str(value).lower()} has no effect, since {reason}")

        if not self.max_coop_p:
            refuse("coop_stays", "max_coop_p is 0")
            refuse("coop_fallback", "max_coop_p is 0")
            if self.warmth or not self.max_least_p:
                refuse("prefer_own_cell", "no agent makes a least-move or a coop-move")
        if not self.coop_density:
            refuse("coop_fallback", "with a coop_density of 0 every cell is cooperative")
        if not (self.max_random_p or self.random_rate):
            refuse("random_target", "no agent moves at random")
        if not self.use_energy:
            refuse("staying_costs", "use_energy is false")
            refuse("reset_energy", "use_energy is false")
            if self.eating == "mover":
                refuse("eating", "use_energy is false")
        if self.coop_stays == "if_unattacked" and not self.unattacked_move:
            refuse("coop_stays", "unattacked agents stay anyway; set unattacked_move")
        if self.coop_stays in ("if_unattacked", "if_tied") and self.prefer_own_cell:
            refuse("coop_stays", "prefer_own_cell already keeps such an agent on its cell")
        # Which behaviours could take an unattacked agent off its cell?
        by_least = self.max_least_p and (self.warmth or not self.prefer_own_cell)
        by_coop = self.max_coop_p and self.coop_stays == "never" and not self.prefer_own_cell
        if not (by_least or by_coop or any(self.extra_weights.values())):
            refuse(
                "unattacked_move",
                "with these weights, prefer_own_cell and coop_stays no behaviour would take "
                "an unattacked agent off its cell",
            )


Params.__doc__ = inspect.cleandoc(Params.__doc__ or "").format(
    fields="\n".join(each.documentation() for each in declarations(Params))
)


def greedy_least_moves(**extensions: Any) -> Params:
    """The base of all tuned parameters: one agent a row, a greedy start, and least-moves."""
    return Params(
        row_num=1,
        run_num=1,
        max_random_p=0,
        max_coop_p=0,
        fixed_weights=True,
        use_energy=False,
        greedy_start=True,
        **extensions,
    )


def makes_clones(params: Params) -> bool:
    """Whether all agents are born alike and stay so, with the least-move as their one behaviour."""
    has_others = sum(params.max_weights().values()) > params.max_least_p
    return params.fixed_weights and not (
        has_others or params.use_energy or params.warmth or params.rules
    )


def parameter_change(setting: str) -> tuple[str, Any]:
    """Parse the NAME=VALUE of a `--set` into the name of a field and its value."""
    name, equals, text = (part.strip() for part in setting.partition("="))
    if not equals:
        raise InputError(f"--set takes NAME=VALUE, such as row_num=1, not {setting!r}")
    if name not in (names := [each.name for each in fields(Params)]):
        raise InputError(f"no parameter is called {name!r}. {suggest(name, names)}")
    constants = {"true": True, "false": False, "none": None, "null": None}
    if text.lower() in constants:
        return name, constants[text.lower()]
    for convert in (int, float, json.loads):
        with suppress(ValueError):
            return name, convert(text)
    return name, text
