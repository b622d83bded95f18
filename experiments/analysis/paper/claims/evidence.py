"""What the runs say about one quantity, and the rule that turns it into two one-sided tests."""

import math
from dataclasses import dataclass
from typing import Protocol

from scipy import stats

from experiments.analysis.stats.bootstrap import Bounds
from experiments.analysis.stats.estimate import number


class Evidence(Protocol):
    @property
    def test(self) -> str: ...

    @property
    def note(self) -> str: ...

    def value(self) -> tuple[float, float]:
        """The least and the most that the estimate can be; they differ only through censoring."""

    def interval(self) -> tuple[float, float]: ...

    def p_below(self, threshold: float) -> float:
        """Small when the quantity is below the threshold."""

    def p_above(self, threshold: float) -> float: ...


@dataclass(frozen=True)
class Resampled:
    """A bootstrapped statistic. Each test takes the bound that is least favourable to it."""

    bounds: Bounds
    note: str = ""
    test: str = "bootstrap"

    def value(self) -> tuple[float, float]:
        return float(self.bounds.least[0]), float(self.bounds.most[0])

    def interval(self) -> tuple[float, float]:
        return self.bounds.interval()

    def p_below(self, threshold: float) -> float:
        return (1 + int((self.bounds.most[1:] >= threshold).sum())) / len(self.bounds.most)

    def p_above(self, threshold: float) -> float:
        return (1 + int((self.bounds.least[1:] <= threshold).sum())) / len(self.bounds.least)


@dataclass(frozen=True)
class Share:
    """Of `trials` independent groups, `surely` count and `possibly` might (at least as many)."""

    surely: int
    possibly: int
    trials: int
    note: str = ""
    test: str = "exact binomial"

    def value(self) -> tuple[float, float]:
        return self.surely / self.trials, self.possibly / self.trials

    def interval(self) -> tuple[float, float]:
        low = stats.binomtest(self.surely, self.trials).proportion_ci().low
        return low, stats.binomtest(self.possibly, self.trials).proportion_ci().high

    def p_below(self, threshold: float) -> float:
        return float(stats.binom.cdf(self.possibly, self.trials, threshold))

    def p_above(self, threshold: float) -> float:
        return float(stats.binom.sf(self.surely - 1, self.trials, threshold))


class Exceptions(Share):
    """The share of exceptions to a claim of "never": a single one leaves it no support."""

    def p_below(self, threshold: float) -> float:
        return 1.0 if self.possibly else super().p_below(threshold)


@dataclass(frozen=True)
class Rule:
    """Replicated if significantly past `claimed`; not, if significantly short of `refuted`."""

    below: bool
    claimed: float
    refuted: float

    def p_values(self, evidence: Evidence) -> tuple[float, float]:
        """For the claim, and against it."""
        if self.below:
            return evidence.p_below(self.claimed), evidence.p_above(self.refuted)
        return evidence.p_above(self.claimed), evidence.p_below(self.refuted)

    def __str__(self) -> str:
        holds, fails = ("<", ">") if self.below else (">", "<")
        return (
            f"holds if {holds} {number(self.claimed)}, fails if {fails} {number(self.refuted, 2)}"
        )


def below(threshold: float) -> Rule:
    return Rule(True, threshold, threshold)


def above(threshold: float) -> Rule:
    return Rule(False, threshold, threshold)


def cheaper(paper_ratio: float = 1.0) -> Rule:
    """A ratio below 1. No data can prove "no effect", but it can exclude half of the paper's."""
    return Rule(True, 1.0, math.sqrt(paper_ratio))
