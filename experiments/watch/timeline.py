"""A run step by step: as a table, and as the timeline of the paper's Figure 4."""

from dataclasses import asdict
from typing import Any

import matplotlib.pyplot as plt
import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes

from alife_csp import ALifeSystem, InputError
from alife_csp.errors import whole_number
from experiments.analysis.style import COLOURS, theme


class Trace:
    """An observer that records a run step by step, for a table or for `plot_timeline`.

    Pass it to `ALifeSystem.solve` as ``observer``. Pass the same trace to several calls to record
    several RunSeqs. It does not change the run.

    Parameters
    ----------
    every : int, default 1
        Record only the steps whose number is a multiple of this. Step 0, the placement of the
        agents, is always recorded, and so is the step that ends in a solution.

    Raises
    ------
    InputError
        If ``every`` is not a whole number of at least 1.

    Examples
    --------
    >>> from alife_csp import ALifeSystem, Params, Queens
    >>> from experiments.watch import Trace
    >>> trace = Trace()
    >>> result = ALifeSystem(Queens(20), Params(), seed=0).solve(observer=trace)
    >>> len(trace.to_frame()) == result.steps + 1
    True
    """

    def __init__(self, every: int = 1) -> None:
        self._every = whole_number("every", every, 1, 2**62)
        self._rows: list[dict[str, Any]] = []

    def __call__(self, system: ALifeSystem) -> None:
        progress = system.progress
        if progress.fewest_violations is None or (
            progress.steps % self._every and progress.violations
        ):
            return
        counts, group = asdict(progress), system.group
        del counts["fewest_violations"]
        means = group.weights.mean(axis=0, dtype=float)
        notes = () if group.notes is None else group.notes.mean(axis=0)
        self._rows.append(
            {
                "run_seq": counts.pop("run_seq"),
                "step": counts.pop("steps"),
                "collisions": counts.pop("violations"),
                "living": counts.pop("living"),
                "energy": sum(group.energy.tolist()),  # exact, where 64 bits would overflow
                **{f"mean_{b}_p": mean for b, mean in zip(group.behaviours, means, strict=True)},
                **{f"mean_note_{index}": mean for index, mean in enumerate(notes)},
                **counts,
            }
        )

    def to_frame(self) -> pd.DataFrame:
        """Return the trace as a table.

        Returns
        -------
        pandas.DataFrame
            A row for each recorded step, with these columns:

            - ``run_seq`` and ``step``. Step 0 is the placement of the agents.
            - ``collisions``: attacking pairs of queens, or violated constraints of a CSP.
            - ``living`` and ``energy``: the number of living agents, and their total energy.
            - ``mean_random_p``, ``mean_least_p`` and so on: their mean weight for each behaviour.
            - ``mean_note_0`` and so on: the mean of each of their notes, if they keep any.
            - ``actions``, ``moves``, ``deaths``, ``births`` and ``restarts``: the counts so far.
              They start again from zero in each RunSeq.

        Examples
        --------
        >>> from alife_csp import ALifeSystem, Params, Queens
        >>> from experiments.watch import Trace
        >>> trace = Trace(every=10)
        >>> result = ALifeSystem(Queens(20), Params(), seed=0).solve(observer=trace)
        >>> frame = trace.to_frame()
        >>> int(frame["living"].iloc[0]), int(frame["collisions"].iloc[-1])
        (60, 0)
        """
        return pd.DataFrame(self._rows)


@theme()
def plot_timeline(trace: Trace | pd.DataFrame, ax: Axes | None = None) -> Axes:
    """Plot the collisions and the living agents at each step, as the paper's Figure 4 does.

    The RunSeqs follow each other on one axis, and a star marks each solution.

    Parameters
    ----------
    trace : Trace or pandas.DataFrame
        The trace of one system, or the table that `Trace.to_frame` made of it.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Raises
    ------
    InputError
        If the trace is empty.

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> from alife_csp import ALifeSystem, Params, Queens
    >>> from experiments.watch import Trace, plot_timeline
    >>> trace = Trace()
    >>> result = ALifeSystem(Queens(20), Params(), seed=0).solve(observer=trace)
    >>> ax = plot_timeline(trace, Figure().subplots())
    >>> ax.figure.savefig("timeline.png")
    """
    frame = trace.to_frame() if isinstance(trace, Trace) else trace
    if frame.empty:
        raise InputError("the trace is empty: give it to solve() as observer=trace")
    ax = ax or plt.subplots(figsize=(7, 3), layout="constrained")[1]
    lengths = frame.groupby("run_seq")["step"].max()
    starts = lengths.cumsum() - lengths
    time = frame["step"] + frame["run_seq"].map(starts)
    in_order = {"x": time, "estimator": None, "sort": False, "ax": ax}
    sns.lineplot(y=frame["collisions"], color=COLOURS[1], lw=0.8, label="collisions", **in_order)
    sns.lineplot(y=frame["living"], color=COLOURS[0], label="living agents", **in_order)
    for run_seq, rows in frame.groupby("run_seq"):
        end = starts[run_seq] + lengths[run_seq]
        ax.axvspan(starts[run_seq], end, color="0.94" if run_seq % 2 else "1", zorder=0)
        if rows["collisions"].iloc[-1] == 0:
            ax.plot(end, 0, "*", color=COLOURS[2], markersize=11, clip_on=False, zorder=3)
    numbers = ax.secondary_xaxis("top")
    numbers.set_ticks(starts + lengths / 2, [str(run_seq) for run_seq in lengths.index])
    numbers.tick_params(length=0)
    numbers.set_xlabel("RunSeq")
    ax.plot([], [], "*", color=COLOURS[2], markersize=11, label="solution")
    ax.set_yscale("symlog", linthresh=1, linscale=0.4)
    ax.set(xlabel="Steps since the start", ylabel="Count", ylim=(0, None))
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    return ax
