"""Which readings fit which tables, and how well two tables predict the third."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.patches import Patch, Rectangle

from alife_csp.params import Params
from experiments.analysis.paper.readings.checks import Prediction
from experiments.analysis.paper.readings.findings import stated_p
from experiments.analysis.paper.readings.inquiry import DEATHS, STALLS, UNTESTED, Inquiry
from experiments.analysis.paper.readings.lines import TABLES
from experiments.analysis.paper.readings.rules import describe
from experiments.analysis.paper.readings.scoring import ALPHA
from experiments.analysis.render import plots
from experiments.analysis.render.document import Picture
from experiments.analysis.render.text import escape_plot
from experiments.analysis.stats.estimate import number

_FITS, _FAILS = "fits, with its p-value", f"ruled out, p < {ALPHA}"
_LOOKS: dict[str, dict[str, Any]] = {
    _FITS: {"facecolor": plots.OURS},
    _FAILS: {"facecolor": "0.85"},
    STALLS: {"facecolor": "0.85", "hatch": "////"},
    DEATHS: {"facecolor": plots.PALETTE["pink"]},
}
_WIDEST_SDS = 6


def draw_fits(inquiry: Inquiry, folder: Path) -> Picture:
    cells = inquiry.table.assign(
        family=[
            describe(frozenset(rule for rule in reading.rules if rule[0] != "merge_threshold"))
            for reading in inquiry.readings
        ],
        threshold=[
            dict(reading.rules).get("merge_threshold", Params.merge_threshold)
            for reading in inquiry.readings
        ],
    )
    cells["row"], families = pd.factorize(cells["family"])
    cells["column"], thresholds = pd.factorize(cells["threshold"], sort=True)
    widths = [len(thresholds), 1.4, 1.4, len(thresholds)]
    size = (plots.PAGE_WIDTH + 1, 1.5 + 0.2 * len(families))
    with plots.figure(folder, "fits", 1, 4, size, sharey=True, width_ratios=widths) as axes:
        for ax, table in zip(axes, TABLES, strict=False):
            stalls = cells[f"finish_{table}"] < ALPHA
            shown = cells.assign(p=cells[f"p_{table}"], status=stalls.map({True: STALLS}))
            alike = shown.drop_duplicates("row").assign(column=0)  # no row-mates, so no eating
            _draw_cells(ax, *((shown, thresholds) if table == "table1" else (alike, [])))
            ax.set_title(TABLES[table])
        _draw_cells(axes[-1], cells[cells["status"] != UNTESTED], thresholds)
        axes[-1].set_title("All three at once", weight="bold")
        axes[0].set_yticks(range(len(families)), map(escape_plot, families))
        axes[0].set_ylim(len(families) - 0.5, -0.5)
        handles = [Patch(label=meaning, edgecolor="w", **look) for meaning, look in _LOOKS.items()]
        axes[0].figure.legend(handles=handles, loc="outside lower center", ncols=len(handles))
    return Picture(
        "fits",
        "Which readings could have printed each table. A cell is a reading, under the timing that "
        "suits it best; on the right, one timing must serve all three tables, and the p-value "
        "allows for three tests. Blank cells were not run.",
    )


def _draw_cells(ax: Axes, cells: pd.DataFrame, thresholds: Sequence[int]) -> None:
    for cell in cells.dropna(subset="p").to_dict("records"):
        x, y, p = cell["column"], cell["row"], cell["p"]
        meaning = cell["status"] if cell["status"] in _LOOKS else _FAILS if p < ALPHA else _FITS
        ax.add_patch(Rectangle((x - 0.5, y - 0.5), 1, 1, edgecolor="w", **_LOOKS[meaning]))
        if meaning == _FITS:
            ax.text(x, y, f"{p:.2f}", color="w", size=6, ha="center", va="center")
    ax.set_xticks(range(len(thresholds)), map(str, thresholds))
    ax.set(xlim=(-0.5, max(len(thresholds), 1) - 0.5))
    ax.set_xlabel("Threshold for eating" if len(thresholds) > 2 else "")
    ax.grid(visible=False)
    ax.tick_params(length=0, labelsize=7.5)
    ax.spines[:].set_visible(False)


def draw_predictions(predictions: Sequence[Prediction], folder: Path) -> Picture:
    heights = [len(prediction.numbers) for prediction in predictions]
    size = (plots.PAGE_WIDTH, 1.5 + 0.17 * sum(heights))
    layout = {"sharex": True, "height_ratios": heights}
    with plots.figure(folder, "predictions", len(heights), 1, size, **layout) as axes:
        for ax, prediction in zip(axes, predictions, strict=True):
            _draw_prediction(ax, prediction)
        axes[-1].set_xlabel("The paper's number less our prediction, in standard deviations")
    return Picture(
        "predictions",
        "Each table as the other two predict it. Only its clock is fitted to it. About one dot in "
        "twenty should lie outside the band. On the right are the paper's number and the 95% "
        "prediction, in seconds.",
    )


def _draw_prediction(ax: Axes, prediction: Prediction) -> None:
    numbers, rows = prediction.numbers, np.arange(len(prediction.numbers))
    ax.axvspan(-2, 2, color=plots.OURS, alpha=0.15, lw=0)
    ax.axvline(0, color=plots.OURS, lw=0.8)
    for row, sds in zip(rows, numbers["sds"], strict=True):
        marker = "o" if abs(sds) <= _WIDEST_SDS else ">" if sds > 0 else "<"
        ax.plot(np.clip(sds, -_WIDEST_SDS, _WIDEST_SDS), row, marker, c=plots.THEIRS, ms=4)
    ax.set_yticks(rows, numbers["line"] + ": " + numbers["number"], size=7.5)
    ax.set(xlim=(-_WIDEST_SDS - 0.3, _WIDEST_SDS + 0.3), ylim=(len(rows) - 0.5, -0.5))
    ax.set_title(f"{TABLES[prediction.table]} from the other two: {stated_p(prediction.p)}")
    values = [
        f"{number(paper)} against {number(low, 2)} to {number(high, 2)}"
        for paper, low, high in numbers[["paper", "low", "high"]].to_numpy()
    ]
    right = ax.secondary_yaxis("right")
    right.set_yticks(rows, values, size=7, color="0.35")
    right.tick_params(length=0)
    right.spines[:].set_visible(False)
