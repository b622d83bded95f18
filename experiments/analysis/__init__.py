"""Turn stored runs into statistics, tables, figures and reports. Nothing here solves anything.

An output named `x` is the module `outputs/x.py`, with a function `write(runs, folder, console)`.
The module may also have:

- `TELLS_APART`: the settings that it shows separately. If the runs differ in any other setting, the
  output is written once for each value of that setting.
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
    """Draw one of the built-in figures from a table of runs.

    Nothing is solved, shown or saved. The table and your matplotlib settings are left as they are.

    Parameters
    ----------
    name : str
        The figure to draw.

        - ``"summary"`` suits any runs. It shows the expected cost of a solution at each setting.
        - ``"fig6"``, ``"fig7a"``, ``"fig7b"`` and ``"fig8"`` are the paper's figures. They need
          runs of the experiment ``fig6``, ``fig7`` or ``fig8``.
        - ``"table2_points"`` shows the points behind Table 2, and ``"weight_sum"`` the runtime
          against Least-P + Coop-P. Both need runs of ``table2``.
        - ``"forest"`` sets the ratios of runtimes in the paper's Tables 1 to 3 beside ours.
        - ``"ablation"``, ``"evolution"``, ``"peers"``, ``"scaling"``, ``"selection"``,
          ``"transfer"`` and ``"warmth"`` need runs of the experiment of the same name.
    runs : pandas.DataFrame
        The runs, with a row for each run and RunSeq, as `run` and `report` return them. You may
        select rows first. The paper's figures ignore the rows of other experiments.

    Returns
    -------
    matplotlib.figure.Figure
        A new figure, which pyplot does not manage. A notebook shows it, and its ``savefig`` method
        saves it.

    Raises
    ------
    InputError
        If the name is unknown, or ``runs`` lacks the runs that the figure needs. Also if the runs
        differ in a setting that the figure would have to average over; the message names it.

    Examples
    --------
    >>> import experiments
    >>> overrides = ["problem.n=[8,12]", "repeats=3", "n_jobs=1"]
    >>> runs = experiments.run("exp1", *overrides)  # doctest: +ELLIPSIS
    <BLANKLINE>
    Summary of exp1...
    >>> drawn = experiments.figure("fig7a", runs)
    >>> drawn.axes[0].get_xlabel()
    'Board size N'
    >>> drawn.savefig("fig7a.pdf")
    """
    from experiments.analysis.runs import NoRuns, prepare

    owners = {plot: output for output in map(load, output_names()) for plot in output.plots}
    if name not in owners:
        raise InputError(f"unknown figure {name!r}. {suggest(name, owners)}")
    if runs.empty:
        raise InputError(f"cannot draw {name}: there are no runs")
    (setting, rows), *others = owners[name].parts(prepare(runs))
    if others:
        settings = listing(list(setting))
        raise InputError(f"{name} would average over {settings}; select the runs with one value")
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
            part = f"{output.name} with {label}" if label else output.name
            say(f"Skipped {part}: {missing}.")


@contextmanager
def _labelled(output: Output, runs: DataFrame, setting: dict[str, object]) -> Iterator[None]:
    """Add the runs' reading, users' rules and this setting to every title that is made inside."""
    from experiments.analysis.paper.design import RULES, reading_of, users_rules
    from experiments.analysis.settings import describe

    compares_readings = set(RULES) <= set(output.tells_apart or ())  # and so names each itself
    reading = {} if compares_readings else reading_of(runs)
    titles = SETTING.set(describe(reading | users_rules(runs) | setting))
    columns = READING.set(describe(reading).removeprefix("reading="))
    try:
        yield
    finally:
        SETTING.reset(titles)
        READING.reset(columns)
