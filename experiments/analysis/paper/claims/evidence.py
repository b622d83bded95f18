"""What the runs say about one quantity: an estimate, its interval, and one-sided tests."""

from dataclasses import dataclass
from typing import Protocol

from scipy import stats

from experiments.analysis.stats.bootstrap import Bounds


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
