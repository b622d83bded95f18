"""Which verdicts survive the other readings of the paper? Each scenario is judged on its own."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd
import seaborn as sns
from matplotlib.colors import ListedColormap
from matplotlib.patches import Patch
from rich.console import Console

from experiments.analysis.paper.claims.measures import Study
from experiments.analysis.paper.claims.verdicts import (
    INCONCLUSIVE,
    NOT_REPLICATED,
    REPLICATED,
    VERDICTS,
    judge,
)
from experiments.analysis.paper.claims.wording import SIGNS, split
from experiments.analysis.paper.design import departures, design_table, readings_table
from experiments.analysis.render import plots
from experiments.analysis.render.document import Block, Picture, write_document
from experiments.analysis.render.tables import Table, write_csv
from experiments.analysis.render.text import escape_markdown, escape_plot, listing
from experiments.analysis.runs import NoRuns

CONTROL = "default"
TITLE = "Which verdicts survive other readings of the paper?"
INTRODUCTION = (
    "The paper leaves some rules open, and we chose ours by looking at its Tables 1 and 3. Here "
    "each choice is changed in turn, and every claim is judged again by the same rule. The design "
    "is thinner than that of the main report (see the last table), so more claims stay open: "
    f"compare each reading with the control, *{CONTROL}*, which is our reading on this design."
)
KEY = ", ".join(f"{sign} {verdict}" for verdict, sign in SIGNS.items())
SHADES = {REPLICATED: "#9fcbe8", NOT_REPLICATED: "#f0a56c", INCONCLUSIVE: "#f0f0f0"}


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    scenarios = {str(name): rows for name, rows in runs.groupby("scenario", sort=False)}
    if CONTROL not in scenarios:
        raise NoRuns(f"no runs of the control, a variant named {CONTROL}")
    scenarios = {CONTROL: scenarios[CONTROL]} | scenarios
    judged = {name: judge(Study(rows)) for name, rows in scenarios.items()}
    every = pd.concat(judged, names=["reading"]).reset_index(level=0)
    write_csv(every, folder / "verdicts.csv")

    grid = pd.DataFrame({name: table.set_index("id")["verdict"] for name, table in judged.items()})
    statements = judged[CONTROL].set_index("id")["claim"]
    shown = grid.map(SIGNS.get).set_axis(statements.rename("Claim")).reset_index()
    by_claim = Table("Each claim under each reading", shown, KEY + ".", grid.reset_index())
    by_claim.write(folder, "claims")
    by_reading = _by_reading(scenarios, judged)
    by_reading.write(folder, "readings", console)
    _draw(grid, folder)
    blocks = [
        INTRODUCTION,
        *_findings(grid.loc[split(judged[CONTROL])[1]["id"]], statements),
        by_reading,
        Picture(
            "sensitivity", f"Each claim, by its name in verdicts.csv, under each reading: {KEY}."
        ),
        by_claim,
        readings_table(),
        design_table(scenarios[CONTROL]),
    ]
    write_document(TITLE, blocks, folder, "report")
    console.print("Each claim under each reading is in report.html.", highlight=False)


def changes(control: pd.Series, other: pd.Series) -> tuple[pd.Series, pd.Series]:
    """Of the control's decided verdicts: which are reversed, and which are left open."""
    decided, open_now = control != INCONCLUSIVE, other == INCONCLUSIVE
    return decided & ~open_now & (other != control), decided & open_now


def _by_reading(scenarios: dict[str, pd.DataFrame], judged: dict[str, pd.DataFrame]) -> Table:
    control, rows = split(judged[CONTROL])[1]["verdict"], []
    for name, runs in scenarios.items():
        observations, claims = (part["verdict"] for part in split(judged[name]))
        reverses, opens = changes(control, claims)
        rows.append(
            {
                "Reading": name,
                "Sets": ", ".join(departures(runs)),
                "Solved": f"{runs['solved'].mean():.0%}",
                "Obs. 1, 2, 3": ", ".join(observations.map(SIGNS)),
                **{SIGNS[verdict]: (claims == verdict).sum() for verdict in VERDICTS},
                "Reversed": reverses.sum(),
                "Left open": opens.sum(),
            }
        )
    note = f"{KEY}. The last two columns count changes to verdicts that the control decides."
    return Table("Verdicts under each reading", pd.DataFrame(rows), note)


def _findings(grid: pd.DataFrame, statements: pd.Series) -> Iterator[Block]:
    control = grid[CONTROL]
    reverses = pd.DataFrame({name: changes(control, grid[name])[0] for name in grid})
    opens = pd.DataFrame({name: changes(control, grid[name])[1] for name in grid})
    decided, flipped = (control != INCONCLUSIVE).sum(), reverses.any(axis=1)
    weakened = (opens.any(axis=1) & ~flipped).sum()
    yield (
        f"**The control decides {decided} of the {len(grid)} claims. Of those verdicts, "
        f"{decided - flipped.sum() - weakened} stand under all {grid.shape[1] - 1} alternatives, "
        f"{weakened} are left open by some but reversed by none, "
        f"and {flipped.sum()} are reversed.**"
    )
    lines = []
    for claim, row in grid.iterrows():
        sides = {v: listing(list(row.index[row == v])) for v in (REPLICATED, NOT_REPLICATED)}
        if all(sides.values()):
            under = "; ".join(f"{verdict} under {names}" for verdict, names in sides.items())
            lines.append(f"- {escape_markdown(f'{statements[claim]}: {under}.')}")
    if lines:
        yield "Claims on which readings contradict each other:"
        yield "\n".join(lines)


def _draw(grid: pd.DataFrame, folder: Path) -> None:
    size = (2.4 + 0.45 * grid.shape[1], 1.6 + 0.15 * len(grid))
    with plots.figure(folder, "sensitivity", size=size) as (ax,):
        sns.heatmap(
            grid.map(VERDICTS.index).astype(int),
            annot=grid.map(SIGNS.get).to_numpy(dtype=object),
            fmt="",
            annot_kws={"color": "0.15", "size": 7},
            cmap=ListedColormap([SHADES[verdict] for verdict in VERDICTS]),
            vmin=0,
            vmax=len(VERDICTS) - 1,
            cbar=False,
            linewidths=0.5,
            xticklabels=True,
            yticklabels=True,
            ax=ax,
        )
        ax.grid(visible=False)
        ax.xaxis.tick_top()
        ax.set_xticks(ax.get_xticks(), map(escape_plot, grid), rotation=40, ha="left")
        ax.tick_params(length=0, labelsize=7)
        ax.set_ylabel("")
        handles = [Patch(color=shade, label=verdict) for verdict, shade in SHADES.items()]
        ax.figure.legend(handles=handles, loc="outside lower center", ncols=3)
