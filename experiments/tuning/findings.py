"""What a study found: its trials as a table and a plot, and the check of the best."""

import io
from pathlib import Path

import numpy as np
import pandas as pd
import seaborn as sns
import yaml
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from rich.console import Console

from experiments.analysis import style, write_outputs
from experiments.analysis.runs import endings, prepare, tally
from experiments.analysis.stats.estimate import number
from experiments.analysis.tables import Table
from experiments.analysis.text import escape_plot
from experiments.tuning.study import Study, Trial

_NOTE = (
    "Expected cost is all that a point's runs spent over the solutions they found, with a 95% "
    "bootstrap interval; of several points, the geometric mean. ≥ marks a lower bound."
)
_PANELS_A_ROW = 3


def write(study: Study, best: Trial, checks: dict[str, Trial], folder: Path) -> None:
    console = Console()
    numbered = {str(number): trial for number, trial in enumerate(study.trials, start=1)}
    _table("Trials", "trial", numbered, study).write(folder, "trials")
    _table("The check, on fresh seeds", "settings", checks, study).write(folder, "check", console)
    style.save(plot(study, best, checks), folder, "trials")
    runs = pd.concat([each.runs.assign(job=name) for name, each in checks.items()])
    unseen = Console(file=io.StringIO())
    write_outputs([], runs.reset_index(drop=True), folder, unseen)
    if outputs := best.job.plan.experiment.outputs:
        write_outputs(outputs, checks["best"].runs, folder / "best", unseen)
    results = {"name": "optuna", "best_params": best.values, "best_value": best.score}
    results["checked_value"] = checks["best"].score
    text = yaml.safe_dump(results, sort_keys=False, allow_unicode=True)
    (folder / "optimization_results.yaml").write_text(text, encoding="utf-8")
    console.out(f"Best settings: {best.job.label}", highlight=False)
    if "untuned" in checks:
        console.out(comparison(checks["best"], checks["untuned"], study.cost), highlight=False)


def comparison(best: Trial, untuned: Trial, cost: str) -> str:
    if np.isinf(best.score) or np.isinf(untuned.score):
        which = "they" if np.isinf(best.score) else "the untuned settings"
        return f"On fresh seeds {which} found no solution at some point, so there is no ratio."
    ratio = best.cost / untuned.cost
    low, high = ratio.interval()
    if len(best.runs["seed"].unique()) == len(best.job.plan.points):
        verdict = "but single runs cannot tell whether that is chance"
    else:
        finding = "better" if high < 1 else "worse" if low > 1 else "no clear difference"
        verdict = f"95% interval {number(low)} to {number(high)}: {finding}"
    return f"On fresh seeds they take {number(ratio.least[0])} times the untuned {cost}, {verdict}."


def _table(title: str, heading: str, trials: dict[str, Trial], study: Study) -> Table:
    shown, data = [], []
    for name, trial in trials.items():
        labels = {heading: name} | {key: trial.values.get(key) for key in study.line.searched}
        estimate, runs = trial.cost.estimate(), prepare(trial.runs)
        shown.append(labels | {"solved": tally(runs), f"expected {study.cost}": estimate})
        data.append(labels | endings(runs) | estimate.columns(f"expected_{study.cost}"))
    return Table(title, pd.DataFrame(shown, dtype=object), _NOTE, pd.DataFrame(data, dtype=object))


@style.themed
def plot(study: Study, best: Trial, checks: dict[str, Trial]) -> Figure:
    """The trials in their order, and against each searched key."""
    keys, trials = study.line.searched, study.trials
    rows, columns = -(-(1 + len(keys)) // _PANELS_A_ROW), min(1 + len(keys), _PANELS_A_ROW)
    title = escape_plot(f"Tuning {best.job.plan.experiment.name}")
    figure, axes = style.panels(title, rows, columns, 0.9 + 2.5 * rows, sharey=True)
    order = np.arange(1, len(trials) + 1)
    so_far = np.minimum.accumulate([trial.score for trial in trials])
    stairs = {"drawstyle": "steps-post", "color": style.OURS, "label": "lowest so far"}
    sns.lineplot(x=order, y=so_far, lw=1, ax=axes[0], **stairs)
    _draw_trials(axes[0], "Trial", list(order), trials, best)
    for ax, key in zip(axes[1:], keys, strict=False):
        _draw_trials(ax, key, [trial.values[key] for trial in trials], trials, best)
    styles = {"best": (style.COLOURS[1], "-"), "untuned": (style.GUIDE, "--")}
    for ax in axes[: 1 + len(keys)]:
        for name, check in checks.items():
            if np.isfinite(check.score):
                colour, line = styles[name]
                ax.axhline(check.score, c=colour, ls=line, lw=1, label=f"{name}, on fresh seeds")
    for ax in axes[1 + len(keys) :]:
        ax.set_axis_off()
    for ax in axes[::columns]:
        ax.set_ylabel(f"{style.LABELS[study.cost]} per solution")
    style.log_scale(axes[0])
    style.legend(figure)
    return figure


def _draw_trials(
    ax: Axes, name: str, values: list[object], trials: list[Trial], best: Trial
) -> None:
    is_numeric = all(
        isinstance(v, int | float | np.integer) and type(v) is not bool for v in values
    )
    x = np.array(values if is_numeric else [escape_plot(str(value)) for value in values])
    y = np.array([trial.cost.least[0] for trial in trials])
    known = np.isfinite([trial.score for trial in trials])
    chosen = np.array([trial is best for trial in trials])
    for which, label, look in [
        (known, "a trial", {"color": style.OURS}),
        (~known, "lower bound only", {"color": style.GUIDE, "marker": "^"}),
        (
            chosen,
            "the best",
            {"facecolor": "none", "edgecolor": style.COLOURS[1], "s": 60, "lw": 1},
        ),
    ]:
        sns.scatterplot(x=x[which], y=y[which], label=label, ax=ax, **look)
    ax.set_xlabel(escape_plot(name))
    if not is_numeric:
        ax.margins(x=0.25)
    elif x.dtype.kind == "i":
        ax.xaxis.set_major_locator(MaxNLocator("auto", integer=True))
