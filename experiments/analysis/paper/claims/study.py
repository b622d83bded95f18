"""The runs as curves: all of ours, or as few of them at a time as the paper had."""

import zlib
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from experiments.analysis.paper.printed import PAPER, SWEPT, paper_grid
from experiments.analysis.runs import NoRuns, select
from experiments.analysis.stats.bootstrap import RESAMPLES, Bounds
from experiments.analysis.stats.curves import Curve

FEWEST_TO_DRAW_FROM = 10  # fewer runs show too little of the tail to predict from


class Setting(NamedTuple):
    """The runs that a claim speaks of. It gives every value that the claim's words name."""

    experiment: str
    run_seq: int = 1
    variant: str | None = None
    n: int | None = None
    row_num: int | None = None
    max_random_p: int | None = None
    max_least_p: int | None = None
    max_coop_p: int | None = None


def setting_of(row: dict) -> Setting:
    """The runs behind a row of one of the paper's tables."""
    named: dict = row | {"max_least_p": row.get("least"), "max_coop_p": row.get("coop")}
    return Setting(**{name: named[name] for name in Setting._fields if name in named})


class Study:
    """Each method raises NoRuns if the runs that it needs are not there."""

    def __init__(self, runs: pd.DataFrame) -> None:
        self.runs = runs
        self._curves: dict[Setting, Curve] = {}

    @cached_property
    def _experiments(self) -> dict[object, pd.DataFrame]:
        return dict(iter(self.runs.groupby("experiment")))

    def rows(self, setting: Setting) -> pd.DataFrame:
        named = {column: value for column, value in setting._asdict().items() if value is not None}
        runs = self._experiments.get(setting.experiment, self.runs)
        return select(runs, **named)

    def curve(self, setting: Setting) -> Curve:
        """Along the weight that the setting's variant sweeps, or else along N."""
        if setting not in self._curves:
            self._curves[setting] = self._curve(setting)
        return self._curves[setting]

    def _curve(self, setting: Setting) -> Curve:
        return Curve(self.rows(setting), SWEPT.get(setting.variant or "", "n"))


class Rerun(Study):
    """One of the paper's tables, made again and again from our runs at its own sample size.

    Whatever is measured on it has the spread of the number that the paper would have printed,
    had its program been our model.
    """

    def __init__(self, study: Study, table: str) -> None:
        super().__init__(study.runs)
        self.study, self.table = study, table

    def _curve(self, setting: Setting) -> Curve:
        ours, sample = self.study.curve(setting), PAPER["samples"][self.table]
        grid = paper_grid(self.table) if "step" in sample else ours.x
        if not np.isin(grid, ours.x).all():
            raise NoRuns("these runs leave out some of the paper's points")
        chosen = np.flatnonzero(np.isin(ours.x, grid))
        if not ours.all_began[chosen].all() or ours.runs[chosen].min() < FEWEST_TO_DRAW_FROM:
            raise NoRuns(f"it takes {FEWEST_TO_DRAW_FROM} runs a point, all of them begun")
        return FewRuns(ours, chosen, sample["runs"])


class FewRuns(Curve):
    """Some points of a curve, whose resamples of the expected cost are means of `few` runs."""

    def __init__(self, whole: Curve, chosen: NDArray, few: int) -> None:
        self.rows, self.cost, self.few = whole.rows, whole.cost, few
        self.points = [whole.points[index] for index in chosen]
        self.x, self.runs = whole.x[chosen], whole.runs[chosen]
        self.all_began, self.measured = whole.all_began[chosen], whole.expected[chosen]

    @cached_property
    def expected(self) -> Bounds:
        least, most = self.measured.least.copy(), self.measured.most.copy()
        for index in np.flatnonzero(np.isfinite(most[:, 0])):
            # Our own mean is uncertain too. Without this factor the intervals are too narrow.
            estimate, resamples = least[index, 0], least[index, 1:]
            doubt = np.divide(estimate, resamples, out=np.ones(RESAMPLES), where=resamples > 0)
            least[index, 1:] = most[index, 1:] = self._means_of_few(self.points[index]) * doubt
        return Bounds(least, most)

    def _means_of_few(self, point: dict[str, NDArray]) -> NDArray:
        """A run that hit the budget is followed by another, as the expected cost supposes."""
        cost, solved = point[self.cost], point["solved"]
        # The RunSeqs of a group share these seeds, and so are drawn together.
        variant = zlib.crc32(point["variant"][0].encode())
        rng = np.random.default_rng([variant, *map(int, point["seed"])])
        spent = np.zeros(RESAMPLES * self.few)
        unfinished = np.arange(len(spent))
        while len(unfinished):
            drawn = rng.integers(len(cost), size=len(unfinished))
            spent[unfinished] += cost[drawn]
            unfinished = unfinished[~solved[drawn]]
        return spent.reshape(self.few, RESAMPLES).mean(axis=0)
