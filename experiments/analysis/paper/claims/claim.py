"""A claim is one thing that the paper says. It rests on comparisons, which the runs can make."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Concatenate, ParamSpec

from experiments.analysis.paper.claims.evidence import Evidence
from experiments.analysis.paper.claims.rules import Rule
from experiments.analysis.paper.claims.study import Study

COST_RATIO = "ratio of mean costs"

Measure = Callable[[Study], Evidence]
Settings = ParamSpec("Settings")


def applied(
    measure: Callable[Concatenate[Study, Settings], Evidence],
    *settings: Settings.args,
    **named: Settings.kwargs,
) -> Measure:
    """A function of measures.py with its settings given, waiting for the runs."""
    return lambda study: measure(study, *settings, **named)


@dataclass(frozen=True)
class Printed:
    """A ratio that follows from the paper's numbers, and the table whose runs are behind it."""

    ratio: float
    table: str


@dataclass(frozen=True)
class Comparison:
    id: str
    label: str
    quantity: str  # what `paper` and `measure` are values of
    paper: Printed | str  # its words, where it has no number
    measure: Measure
    rule: Rule
    sense: str = ""  # which meaning it tests, of a claim that can be taken in more than one


@dataclass(frozen=True)
class Claim:
    """It holds if all of its comparisons do. With none, it cannot be tested."""

    id: str
    topic: str
    statement: str  # a clause that can follow "that" or "whether"
    comparisons: Sequence[Comparison] = ()
    observation: int | None = None  # the Observation that needs it
    remark: Callable[[Study], str] = lambda _: ""
    built_in: Callable[[Study], str] = lambda _: ""  # why these runs could not show otherwise
