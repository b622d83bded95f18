"""When evidence counts for a claim, and when against it. No evidence can do both."""

import math
from dataclasses import dataclass
from typing import Protocol

from experiments.analysis.paper.claims.evidence import Evidence
from experiments.analysis.stats.estimate import number


class Rule(Protocol):
    """Its text, `str(rule)`, goes into verdicts.csv."""

    def p_values(self, evidence: Evidence) -> tuple[float, float]:
        """For the claim, and against it."""


@dataclass(frozen=True)
class Below:
    """Holds below `limit`. It fails above it, or for vague words only above `fails_above`."""

    limit: float
    fails_above: float = -math.inf

    def p_values(self, evidence: Evidence) -> tuple[float, float]:
        return evidence.p_below(self.limit), evidence.p_above(max(self.limit, self.fails_above))

    def __str__(self) -> str:
        fails = max(self.limit, self.fails_above)
        return f"holds if < {number(self.limit, 2)}, fails if > {number(fails, 2)}"


@dataclass(frozen=True)
class Above:
    limit: float

    def p_values(self, evidence: Evidence) -> tuple[float, float]:
        return evidence.p_above(self.limit), evidence.p_below(self.limit)

    def __str__(self) -> str:
        return f"holds if > {number(self.limit, 2)}, fails if < {number(self.limit, 2)}"


class HalfOf(Below):
    """A ratio that shows at least half of a claimed saving, on a logarithmic scale.

    No runs can prove that there is no effect, but they can show that it is less than this.
    """

    def __init__(self, claimed_ratio: float) -> None:
        super().__init__(math.sqrt(claimed_ratio))


@dataclass(frozen=True)
class Never:
    """One case refutes it. It holds if there is none in enough runs to exclude `rate`."""

    rate: float

    def p_values(self, evidence: Evidence) -> tuple[float, float]:
        surely, possibly = evidence.value()
        return 1.0 if possibly else evidence.p_below(self.rate), 0.0 if surely else 1.0

    def __str__(self) -> str:
        return f"holds if none in enough runs to exclude {self.rate:.0%}, fails on one case"


@dataclass(frozen=True)
class Sometimes:
    """The denial of `Never`."""

    rate: float

    def p_values(self, evidence: Evidence) -> tuple[float, float]:
        p_against, p_for = Never(self.rate).p_values(evidence)
        return p_for, p_against

    def __str__(self) -> str:
        return f"holds on one case, fails if none in enough runs to exclude {self.rate:.0%}"
