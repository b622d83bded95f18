"""Stored runs to statistics, tables, figures and the report. Nothing here solves anything.

An output named `x` is the module `outputs/x.py`, with a function `write(runs, folder, console)`.
If it writes other outputs too, it lists them in `INCLUDES`, and they are not written twice.
Importing this package is cheap: pandas and matplotlib load only when something is drawn.
"""

from __future__ import annotations

import importlib
import pkgutil
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from alife_csp.errors import InputError, suggest

if TYPE_CHECKING:
    from pandas import DataFrame
    from rich.console import Console

__all__ = ["check_outputs", "output_names", "write_outputs"]


def output_names() -> list[str]:
    """The names that an experiment may list under `outputs`."""
    modules = pkgutil.iter_modules([str(Path(__file__).parent / "outputs")])
    return sorted(module.name for module in modules if not module.name.startswith("_"))


def check_outputs(names: Sequence[str]) -> None:
    """Refuse a name that is not an output, suggesting the nearest."""
    known = output_names()
    for name in names:
        if name not in known:
            raise InputError(f"unknown output {name!r}. {suggest(name, known)}")


def write_outputs(
    names: Sequence[str],
    runs: DataFrame,
    folder: Path,
    console: Console,
    varied: Sequence[str] = (),
) -> None:
    """Write the named outputs into `folder`; with no names, a summary across `varied` columns."""
    from experiments.analysis.runs import NoRuns, prepare

    check_outputs(names)
    if runs.empty:
        console.print("There are no runs to draw.")
        return
    folder.mkdir(parents=True, exist_ok=True)
    runs = prepare(runs)
    outputs = {n: importlib.import_module(f"{__name__}.outputs.{n}") for n in names or ["summary"]}
    included = {part for output in outputs.values() for part in getattr(output, "INCLUDES", ())}
    for name, output in outputs.items():
        if name in included:
            continue
        try:
            if name == "summary":
                output.write(runs, folder, console, varied)
            else:
                output.write(runs, folder, console)
        except NoRuns as missing:
            console.print(f"Skipped {name}: {missing}.", markup=False, highlight=False)
