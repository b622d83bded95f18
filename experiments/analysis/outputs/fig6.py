"""Figure 6: runtime up to 1,500 queens."""

from pathlib import Path

import pandas as pd
from rich.console import Console

from experiments.analysis.paper.figures import Series, available, draw_costs
from experiments.analysis.render import plots

EXPERIMENTS = ("large",)
TELLS_APART = ("n",)


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    curves = available(runs, [Series("expected cost and its 95% interval", "large", 1, 0)])
    with plots.figure(folder, "fig6", columns=2) as axes:
        draw_costs(axes, curves)
        plots.legend(axes[0])
