"""Stored runs to statistics, tables, figures and the report. Nothing here solves anything.

An output named `x` is the module `outputs/x.py`, with a function `write(runs, folder, console)`.
The module may also have:

- `TELLS_APART`: the settings that it never averages over. Runs that differ in another are split.
- `EXPERIMENTS`: the only experiments that it reads.
- `INCLUDES`: other outputs that it writes, which are then not written twice.
- `PLOTS`: its figures by name, each a function of the runs.

An output named `lab.histogram` is a user's own function, with `tells_apart` as an attribute.
Importing this package is cheap: pandas and matplotlib load only when something is drawn.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from alife_csp.errors import InputError, suggest
from experiments.analysis.lookup import Output, check_outputs, load, output_names
from experiments.analysis.text import READING, SETTING, for_terminal, listing
from experiments.storage.folders import folder_name

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from pandas import DataFrame
    from rich.console import Console

__all__ = ["check_outputs", "figure", "output_names", "write_outputs"]


def write_outputs(names: Sequence[str], runs: DataFrame, folder: Path, console: Console) -> None:
    """Write the named outputs into `folder`; with no names, a summary across what varies."""
    from experiments.analysis.runs import prepare

    outputs = {name: load(name) for name in names or ["summary"]}
    if runs.empty:
        console.print("There are no runs to draw.")
        return
    runs = prepare(runs)
    included = {part for output in outputs.values() for part in output.includes}
    for name, output in outputs.items():
        if name not in included:
            _write_parts(output, runs, folder, console)


def figure(name: str, runs: DataFrame) -> Figure:
    """A figure such as "fig7a", drawn from a table of runs. Nothing is shown or saved.

    It knows fig6, fig7a, fig7b, fig8, table2_points, weight_sum, forest, summary, ablation,
    evolution, transfer, warmth, scaling and peers. It refuses runs that it would have to average
    over, and names the setting.
    """
    from experiments.analysis.runs import NoRuns, prepare

    owners = {plot: output for output in map(load, output_names()) for plot in output.plots}
    if name not in owners:
        raise InputError(f"unknown figure {name!r}. {suggest(name, owners)}")
    if runs.empty:
        raise InputError(f"cannot draw {name}: there are no runs")
    (setting, rows), *others = owners[name].parts(prepare(runs))
    if others:
        raise InputError(f"{name} would average over {listing(list(setting))}; choose one value")
    try:
        with _labelled(owners[name], rows, {}):
            return owners[name].plots[name](rows)
    except NoRuns as missing:
        raise InputError(f"cannot draw {name}: {missing}") from None


def _write_parts(output: Output, runs: DataFrame, folder: Path, console: Console) -> None:
    from experiments.analysis.runs import NoRuns
    from experiments.analysis.settings import describe

    def say(text: str) -> None:
        console.out(for_terminal(text, console.encoding), highlight=False)

    parts = output.parts(runs)
    if columns := list(dict.fromkeys(column for setting, _ in parts for column in setting)):
        say(f"{output.name} has {len(parts)} parts, in a folder for each {listing(columns)}.")
        if "." in output.name:
            say(f"To get all the runs at once, set {output.name}.tells_apart = {columns}.")
    for setting, rows in parts:
        label = describe(setting)
        place = folder / folder_name(label.replace(", ", "--"))
        place.mkdir(parents=True, exist_ok=True)
        try:
            with _labelled(output, rows, setting):
                output.write(rows, place, console)
        except NoRuns as missing:
            say(f"Skipped {output.name}{label and ' with '}{label}: {missing}.")


@contextmanager
def _labelled(output: Output, runs: DataFrame, setting: dict[str, object]) -> Iterator[None]:
    """Within this, each table and figure bears the reading of the runs, and the setting."""
    from experiments.analysis.paper.design import RULES, reading_of
    from experiments.analysis.settings import describe

    compares_readings = set(RULES) <= set(output.tells_apart or ())  # and so names each itself
    reading = {} if compares_readings else reading_of(runs)
    titles = SETTING.set(describe(reading | setting))
    columns = READING.set(describe(reading).removeprefix("reading="))
    try:
        yield
    finally:
        SETTING.reset(titles)
        READING.reset(columns)
