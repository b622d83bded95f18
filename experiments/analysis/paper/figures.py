"""Figures 6 to 8. Each is a tidy table of our effort against N, with the paper's lines as rows."""

from collections.abc import Mapping
from contextlib import suppress

import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy import stats

from experiments.analysis import style
from experiments.analysis.paper.printed import BOARDS, PAPER, TABLE2, WEIGHTS, PaperRow
from experiments.analysis.paper.study import of_table1
from experiments.analysis.runs import NoRuns, select, up_to
from experiments.analysis.stats.censored import known_costs, summarise
from experiments.analysis.stats.estimate import number, rounded

FIGURE8 = ("exp3b", "exp3c", "exp4")


@style.themed
def figure6(runs: pd.DataFrame) -> Figure:
    rows = select(runs, "large", run_seq=1)
    ours = _efforts({"ours, with its 95% band": rows})
    figure, ax = _plot("Figure 6. Runtime on large boards", ours)
    if second := second_of_table2(runs):
        table2, (low, high) = _ends_of_table2(rows), PAPER["largest"]["seconds"]
        label = "paper: its Table 2 at the same Least-P, which sets the scale"
        sns.scatterplot(table2 * second, marker="D", color=style.THEIRS, label=label, ax=ax)
        label = f"paper: a few hundred seconds, which we read as {low} to {high}"
        ends = [PAPER["largest"]["n"]] * 2, [low * second, high * second]
        ax.plot(*ends, "_-", color=style.THEIRS, label=label)
        _state_scale(ax, second)
    style.legend(figure, columns=1)
    return figure


@style.themed
def figure7(runs: pd.DataFrame, part: str) -> Figure:
    """Part "a" has the last RunSeq of each experiment, and "b" the first."""
    points, second = _table1(runs, part)
    which = "last" if part == "a" else "first"
    figure, ax = _plot(f"Figure 7({part}). The {which} RunSeq of Experiments 1 to 3", points)
    _state_scale(ax, second)
    style.legend(figure, columns=2)
    return figure


@style.themed
def figure7_linear(runs: pd.DataFrame) -> Figure:
    """Where the paper's lines are straight. They set the height."""
    points, second = _table1(runs, "b")
    figure, ax = _plot("Figure 7(b) on a linear scale, cut off above the paper's lines", points)
    ax.set_yscale("linear")
    theirs = points.loc[points["beside"].notna(), "value"]
    ax.set_ylim(0, 1.2 * theirs.max() if len(theirs) else None)
    ax.yaxis.set_major_formatter(lambda effort, _: number(effort))
    _state_scale(ax, second)
    style.legend(figure, columns=2)
    return figure


@style.themed
def figure8(runs: pd.DataFrame, from_birth: bool = False) -> Figure:
    """RunSeq 3 shows only the groups that got so far. The cost from birth counts every group."""
    curves = {}
    for experiment in FIGURE8:
        with suppress(NoRuns):
            rows = select(runs, experiment, run_seq=3)
            random, coop = rows[["max_random_p", "max_coop_p"]].iloc[0]
            label = f"Exp. {experiment[3]}: MaxRandom-p {random:g}, MaxCoop-P {coop:g}"
            label += f" ({experiment})" * (label in curves)
            curves[label] = up_to(select(runs, experiment), 3) if from_birth else rows
    if not curves:
        raise NoRuns(f"no runs of {', '.join(FIGURE8)} with a RunSeq 3")
    what = "from birth to the third solution" if from_birth else "in RunSeq 3"
    figure, _ = _plot(f"Figure 8. Experiments 3 and 4, {what}", _efforts(curves))
    style.legend(figure, columns=2)
    return figure


def second_of_table1(found: Mapping[PaperRow, pd.DataFrame]) -> float | None:
    """The effort that goes with one of the paper's seconds, by the lines that are possible."""
    ratios = []
    for row, rows in found.items():
        ours = known_costs(rows).loc[BOARDS[0] : BOARDS[-1]]
        if row.has_possible_line and len(ours) and (theirs := row.line.at(ours.index).mean()) > 0:
            ratios.append(ours.mean() / theirs)
    return float(stats.gmean(ratios)) if ratios else None


def second_of_table2(runs: pd.DataFrame) -> float | None:
    """As that, for Figure 6. The paper's time for 1,500 queens has no part in it."""
    rows = select(runs, "large", run_seq=1)
    ratios = (known_costs(rows) / _ends_of_table2(rows)).dropna()
    return float(stats.gmean(ratios)) if len(ratios) else None


def _ends_of_table2(rows: pd.DataFrame) -> pd.Series:
    """For each N, the seconds at which the paper's line passes the Least-P of these runs."""
    least_p = rows["max_least_p"].iloc[0]
    swept = [row for row in TABLE2 if row.setting.variant == "least" and least_p in WEIGHTS]
    return pd.Series({row.setting.n: float(row.line.at(least_p)) for row in swept}, dtype=float)


def _plot(title: str, points: pd.DataFrame) -> tuple[Figure, Axes]:
    figure, (ax,) = style.panels(title, height=4.4)
    style.curves(ax, points, "n")
    ax.set(xlabel=style.LABELS["n"], ylabel=style.LABELS["effort"])
    style.log_scale(ax)
    return figure, ax


def _state_scale(ax: Axes, second: float | None) -> None:
    if second:
        ax.set_title(f"One of the paper's seconds is drawn as an effort of {number(second, 2)}")


def _table1(runs: pd.DataFrame, part: str) -> tuple[pd.DataFrame, float | None]:
    """Our curve and the paper's line for each experiment, and the effort of one of its seconds."""
    found = of_table1(runs)
    chosen = {row.setting.experiment: row for row in (found if part == "a" else reversed(found))}
    second, ours, theirs = second_of_table1(found), [], []
    for experiment, row in sorted(chosen.items()):
        agents = found[row]["row_num"].iloc[0]
        name = f"Exp. {experiment[3:]}: RowNum {agents:.0f}, RunSeq {row.setting.run_seq}"
        ours.append(_efforts({name: found[row]}))
        theirs += [_printed(row, second).assign(beside=name)] if second else []
    return pd.concat(ours + theirs), second


def _efforts(curves: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    parts = (summarise(rows, ["n"], "effort").assign(series=name) for name, rows in curves.items())
    return pd.concat(parts).assign(beside=None)


def _printed(row: PaperRow, second: float) -> pd.DataFrame:
    """The line of Table 1, where it is above zero."""
    label = f"paper: {number(row.line.slope, 7)}·N − {number(-row.line.intercept, 7)} s"
    if not row.has_possible_line:
        label += f", at odds with its mean of {rounded(row.seconds)} s"
    line = pd.DataFrame({"n": BOARDS, "value": row.line.at(BOARDS) * second, "series": label})
    return line[line["value"] > 0]
