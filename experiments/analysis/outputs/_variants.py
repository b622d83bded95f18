"""What the studies beyond the paper share: their variants in words, and the drift of a trait."""

import json

import pandas as pd

_WORDS = {
    # ablation
    "full": "The full model",
    "no_eating": "No eating",
    "blind_eating": "A coin says who eats whom",
    "no_cooperation": "No cooperation",
    "no_random": "No random moves",
    "one_agent": "One agent a row",
    "better_move": "With the better-move",
    # evolution
    "paper": "The paper's rules",
    "reproduction": "Reproduction and mutation",
    "no_mutation": "Reproduction, no mutation",
    "own_row_only": "Offspring stay in their row",
    "real_weights": "Reproduction, real-valued weights",
    # warmth
    "no_births": "No reproduction",
    "rare_births": "Birth rate 0.001",
    "some_births": "Birth rate 0.01",
    "many_births": "Birth rate 0.1",
    # transfer
    "fresh": "A fresh group",
    "agents_only": "The evolved agents, placed at random",
    "with_positions": "The evolved agents, on their old cells",
    # scaling and peers
    "tuned": "Agents, tuned",
    "paper_rules": "Agents, the paper's rules",
    "sosic_gu": "Sosič and Gu",
    "tabucol": "TabuCol (gcol)",
    "compiled_tabucol": "TabuCol, compiled",
    "min_conflicts": "Min-conflicts",
    "cp_sat": "CP-SAT",
    "python_constraint": "python-constraint",
    "python_sat": "PySAT",
}


def in_words(variant: str) -> str:
    """A user's own variant keeps its name."""
    return _WORDS.get(variant, variant)


def drift(runs: pd.DataFrame, trait: str) -> pd.DataFrame:
    """For each variant and step, the mean and range of the runs that are still searching."""
    parts = []
    for variant, part in runs.groupby("variant", sort=False):
        traces = pd.concat(pd.DataFrame(json.loads(text)) for text in part["drift"])
        by_step = traces[traces["step"] > 0].groupby("step", as_index=False)[trait]
        label = f"{in_words(str(variant))}: {part['solved'].sum():,} of {len(part):,} solved"
        parts.append(by_step.agg(value="mean", low="min", high="max").assign(series=label))
    return pd.concat(parts) if parts else pd.DataFrame(columns=["step", "value"])
