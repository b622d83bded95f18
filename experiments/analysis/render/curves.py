"""Moved to stats/bootstrap.py and stats/curves.py."""

from functools import partial

from experiments.analysis.stats import curves
from experiments.analysis.stats.bootstrap import Bounds
from experiments.analysis.stats.curves import FEWEST_PER_POINT, Curve

__all__ = ["FEWEST_PER_POINT", "Bounds", "Curve", "lowest_sum"]
lowest_sum = partial(curves.lowest_sum, columns=("max_least_p", "max_coop_p"))
