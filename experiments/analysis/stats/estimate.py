"""A number with its uncertainty, and how numbers are written for people."""

import math
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Estimate:
    """A value and its 95% interval. With `at_least`, censoring left only a lower bound."""

    value: float
    low: float = math.nan
    high: float = math.nan
    at_least: bool = False

    def __str__(self) -> str:
        return self.shown(number)

    def shown(self, written: Callable[[float], str]) -> str:
        if self.at_least:
            return f"≥ {written(self.value)}"
        if math.isnan(self.low):
            return written(self.value)
        return f"{written(self.value)} [{written(self.low)}, {written(self.high)}]"

    def scaled(self, factor: float) -> "Estimate":
        return Estimate(self.value * factor, self.low * factor, self.high * factor, self.at_least)

    def over(self, other: "Estimate") -> float:
        """The ratio of two values; not a number if either is only a bound."""
        known = not (self.at_least or other.at_least) and other.value > 0
        return self.value / other.value if known else math.nan

    def columns(self, name: str) -> dict[str, float]:
        """Return the estimate as plain numbers, for a CSV."""
        parts = {"": self.value, "_low": self.low, "_high": self.high, "_at_least": self.at_least}
        return {name + suffix: value for suffix, value in parts.items()}


def number(value: float, digits: int = 3) -> str:
    """Write a number to `digits` significant figures, without an exponent at everyday sizes.

    >>> [number(x) for x in (1234.5, 0.012345, -2.0, 3.2e12)]
    ['1,230', '0.0123', '−2', '3.2e+12']
    """
    if math.isnan(value):
        return "–"
    sign, size = "−" if value < 0 else "", abs(value)
    if math.isinf(size):
        return sign + "∞"
    rounded = f"{size:.{digits}g}"
    if 1e-6 <= size < 1e10:
        rounded = f"{float(rounded):,.12f}".rstrip("0").rstrip(".")
    return sign + rounded


def rounded(value: float) -> str:
    """Write a number for a sentence: two figures, or three from 1 to 2 and from 100 up.

    >>> [rounded(x) for x in (0.0412, 0.834, 1.034, 13.4, 204)]
    ['0.041', '0.83', '1.03', '13', '204']
    """
    return number(value, 3 if 0.995 <= value < 2 or value >= 100 else 2)
