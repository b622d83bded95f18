"""The variants of our experiments in words, each with the colour that it has in every figure."""

from collections.abc import Iterator
from itertools import count

import pandas as pd

from experiments.analysis.render import plots

# In one figure, no two have the same colour. Those without one are drawn only as rows.
_KNOWN = {
    # ablation
    "full": ("The full model", None),
    "no_eating": ("No eating", None),
    "blind_eating": ("A coin says who eats whom", None),
    "no_cooperation": ("No cooperation", None),
    "no_random": ("No random moves", None),
    "one_agent": ("One agent a row", None),
    "better_move": ("With the better-move", None),
    # evolution
    "paper": ("The paper's rules", "vermilion"),
    "reproduction": ("Reproduction and mutation", "blue"),
    "no_mutation": ("Reproduction, no mutation", "sky"),
    "own_row_only": ("Offspring stay in their row", "purple"),
    "real_weights": ("Reproduction, real-valued weights", "green"),
    # warmth
    "no_births": ("No reproduction", "vermilion"),
    "rare_births": ("Birth rate 0.001", "sky"),
    "some_births": ("Birth rate 0.01", "blue"),
    "many_births": ("Birth rate 0.1", "green"),
    # transfer
    "fresh": ("A fresh group", "vermilion"),
    "agents_only": ("The evolved agents, placed at random", "blue"),
    "with_positions": ("The evolved agents, on their old cells", "green"),
    # scaling and peers
    "tuned": ("Agents, tuned", "blue"),
    "paper_rules": ("Agents, the paper's rules", "vermilion"),
    "sosic_gu": ("Sosič and Gu", "green"),
    "tabucol": ("TabuCol (gcol)", "mint"),
    "compiled_tabucol": ("TabuCol, compiled", "green"),
    "min_conflicts": ("Min-conflicts", "purple"),
    "cp_sat": ("CP-SAT", "gold"),
    "python_constraint": ("python-constraint", "wine"),
    "python_sat": ("PySAT", "sky"),
}


def in_words(variant: str) -> str:
    """A user's own variant keeps its name."""
    return _KNOWN[variant][0] if variant in _KNOWN else variant.replace("_", " ")


def series(
    runs: pd.DataFrame, among: pd.DataFrame | None = None
) -> Iterator[tuple[str, int, pd.DataFrame]]:
    """Each variant's words, colour and runs. Colours are dealt out `among` a figure's runs."""
    names = (runs if among is None else among)["variant"].unique()
    hues = {name: plots.hue(hue) for name, (_, hue) in _KNOWN.items() if hue and name in names}
    free = (index for index in count() if index not in hues.values())
    for name in names:
        hue = hues[name] if name in hues else next(free)
        if len(rows := runs[runs["variant"] == name]):
            yield in_words(name), hue, rows
