"""The last section of the report: how the verdicts were reached, and what limits them."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from experiments.analysis.paper.claims.verdicts import ALPHA
from experiments.analysis.paper.design import design_table, readings_table
from experiments.analysis.paper.printed import PAPER, paper_grid
from experiments.analysis.render.document import Block
from experiments.analysis.render.text import escape_markdown, listing, span
from experiments.analysis.runs import endings

VERDICTS = """\
- **Replicated:** the runs show the effect. Where the paper has a ratio, they show at least half \
of it on a logarithmic scale, which is the square root of that ratio.
- **Direction only:** they show a ratio below 1, but not that much of it.
- **Not replicated:** they show less than the rule asks for, and no ratio below 1.
- **Inconclusive:** they show neither.
- **Depends on the measure:** the paper's word has two meanings, and only one of them holds.
- **True by construction:** our own choices make it so; it is no evidence for the paper.
- **Cannot be tested:** the paper, or our copy of it, does not say enough."""
PREDICTION = (
    "For the second answer we make the paper's table again and again from our runs, drawing as few "
    "at each point as it had, and another after any that hit the budget. It states two for Table 2 "
    "and four for Table 3. For Table 1 it gives no count, and we assume one; more runs would "
    "narrow the interval. Only its Figure 6 gives a grid step, 10, which we assume for Tables 1 "
    "and 2. *Inside* does not confirm the paper's number: it says that so few runs cannot tell it "
    "from ours. About one ratio in twenty falls *outside* by chance, and ratios of one table share "
    "their runs."
)
CALIBRATION = (
    "The paper leaves open several rules that decide whether the system converges. We chose among "
    "the alternatives by comparing trial runs with its tables, so Tables 1 and 3 are not "
    "independent confirmations. The share of rows in an agent's CoopVector, its energy and the "
    "lower ends of the weights are plain guesses. The rules of the tests were written with the "
    "runs of the default seed in view, and the repeats of Experiments 1 to 3 were raised after an "
    "inconclusive pilot. The project's `docs/replication.md` reports a run on a fresh seed made "
    "after the rules were committed, and `docs/readings.md` what other readings change."
)
SUCCESSOR = (
    "Two of the authors went on to “Multi-agent oriented constraint satisfaction” "
    "(Liu, Han and Tang, *Artificial Intelligence* 136, 2002, 101–144). Its abstract keeps the "
    "random move and the least-move, adds a better-move, and names no energy, eating or coop-move."
)


def describe(runs: pd.DataFrame, verdicts: pd.DataFrame) -> Iterator[Block]:
    measured = verdicts[verdicts["label"] != ""]
    tests = measured[["holm_for", "holm_against", "holm_direction"]].notna().sum().sum()
    ended = endings(runs)
    yield "### Verdicts"
    yield VERDICTS
    yield (
        "A claim or an Observation gets the verdict of its weakest part. The tests are one-sided, "
        f"and Holm's correction over all {tests} of them holds the chance of any false finding to "
        f"about {ALPHA:.0%}. Intervals are for one comparison at a time, so a comparison can be "
        "inconclusive although its interval is on one side of the rule."
    )
    yield PREDICTION
    yield "### Runs that hit the budget"
    yield (
        f"Of {ended['runs']:,} RunSeqs, {ended['budget_hits']:,} hit the budget, and "
        f"{ended['unreached']:,} more never began for that reason. Costs are *expected* costs: all "
        "that the runs at a point spent, over the solutions that they found. Where none was found "
        "there is only a lower bound, and each test takes the bound least favourable to it."
    )
    yield design_table(runs)
    yield from ["### Calibration", CALIBRATION]
    yield readings_table()
    yield from ["### Slips in the paper", "\n".join(f"- {slip}" for slip in _slips())]
    yield from ["### The authors' next paper", SUCCESSOR]
    yield "### Provenance"
    yield (
        f"Solver code {escape_markdown(listing([str(code) for code in runs['code'].unique()]))}. "
        "`provenance.json`, beside the runs, has the command, the package versions, the commit "
        "and the CPU. Our times are CPU times on that machine; no verdict rests on them."
    )


def unlike_the_paper(runs: pd.DataFrame) -> list[str]:
    """The weights that differ from those it gives, as in "max_least_p=50 in exp1"."""
    changed: dict[str, list[str]] = {}
    for stated in PAPER["settings"]:
        weights = [name for name in stated if name != "experiments"]
        used = runs.loc[runs["experiment"].isin(stated["experiments"]), ["experiment", *weights]]
        for experiment, weight, value in used.drop_duplicates().melt("experiment").to_numpy():
            if value != stated[weight]:
                changed.setdefault(f"{weight}={value:g}", []).append(experiment)
    return [f"{setting} in {', '.join(names)}" for setting, names in changed.items()]


def _slips() -> Iterator[str]:
    yield "Experiment 3 has MaxCoop-P 20 in §4.1 and 50 in §4.2. Table 1 uses 20, Figure 8 both."
    yield (
        "The Coop-P slope of Experiment 8 is printed as positive. We read it as negative, since "
        "only then do the two lines of that row meet at the setting that they share."
    )
    boards = np.array(paper_grid("table1"))
    steepest = (boards.max() - boards.mean()) / boards.var()  # with all the time at the last board
    impossible = [row for row in PAPER["table1"] if row["slope"] > steepest * row["seconds"]]
    yield (
        f"Table 1's lines for RowNum {span(row['row_num'] for row in impossible)} are steeper than "
        f"any runtimes over N = {span(boards)} with the printed averages could make them. So the "
        "lines or the averages belong to other boards. We compare the averages."
    )
    yield _tables_disagree()
    yield "§4.3 breaks off in mid-sentence; Table 3 shows that Least-P + Coop-P is held constant."
    yield "Figure 5 as written finds RunNum + 1 solutions; the text means RunNum."
    yield "Figure 6 gives no parameters, so we take the best end of Table 2."
    yield "Our copy has no images, so the figures are compared with their captions and the text."


def _tables_disagree() -> str:
    last = PAPER["table3"][-1]
    n, total = last["n"], last["least"] + last["coop"]
    swept = total - PAPER["table2_other_weight"]
    lines = [row["slope"] * swept + row["intercept"] for row in PAPER["table2"] if row["n"] == n]
    cells = [row["seconds"] for row in PAPER["table3"] if row["n"] == n]
    return (
        f"At N = {n} and Least-P + Coop-P = {total}, Table 2's lines give {np.mean(lines):.0f} s "
        f"and Table 3's cells {np.mean(cells):.0f} s. So we compare ratios within a table only."
    )
