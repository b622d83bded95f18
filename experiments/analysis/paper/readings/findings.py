"""What the inquiry found, as sentences and tables. Every number in them comes from the runs."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from experiments.analysis.paper.printed import PAPER
from experiments.analysis.paper.readings.checks import Prediction, against_print
from experiments.analysis.paper.readings.inquiry import (
    DEATHS,
    MISFIT,
    REMAINS,
    STALLS,
    UNTESTED,
    Inquiry,
)
from experiments.analysis.paper.readings.lines import TABLES
from experiments.analysis.paper.readings.rules import CONTROL, describe, words
from experiments.analysis.paper.readings.scoring import ALPHA, CREDIBLE, PAPERS, timed
from experiments.analysis.paper.readings.timings import PRICES, TIMINGS
from experiments.analysis.render.document import Block
from experiments.analysis.render.tables import Table
from experiments.analysis.render.text import escape_markdown, listing
from experiments.analysis.stats.estimate import number

_CAUSES = {
    MISFIT: "by the printed times",
    STALLS: "because their runs do not finish",
    DEATHS: "because agents die in Experiment 1",
}


def shown_p(p: float) -> str:
    """No simulation here resolves a p-value below a fifth of the threshold."""
    return f"< {number(ALPHA / 5)}" if p < ALPHA / 5 else number(p, 2)


def stated_p(p: float) -> str:
    return f"p = {shown_p(p)}".replace("= <", "<")


def headline(inquiry: Inquiry) -> str:
    table, remaining = inquiry.table, inquiry.remaining
    counts = table["status"].value_counts()
    causes = [f"{counts[status]} {cause}" for status, cause in _CAUSES.items() if status in counts]
    tried = f"{len(table)} reading{'s' * (len(table) != 1)}"
    text = f"**Of {tried}, {len(remaining)} could have printed all three tables.**"
    if causes:
        text += f" The paper rules out {listing(causes)}."
    if UNTESTED in counts:
        text += f" For {counts[UNTESTED]}, some table was not run."
    if len(remaining):
        best = remaining.iloc[0]
        text += (
            f" The likeliest is *{escape_markdown(best['reading'])}* ({stated_p(best['p'])}), "
            f"with a timing in which {best['timing']}."
        )
    if len(inquiry.likeliest) > 1:
        rules = [inquiry.readings[at].rules for at in inquiry.likeliest.index]
        text += f" The paper cannot tell the {len(rules)} likeliest apart."
        if shared := frozenset.intersection(*rules):
            text += f" They have in common: **{escape_markdown(describe(shared))}**."
    return text


def on_the_control(inquiry: Inquiry) -> Iterator[str]:
    for at, row in inquiry.table[inquiry.table["reading"] == CONTROL].to_dict("index").items():
        p = {table: row[f"p_{table}"] for table in inquiry.readings[at].pools}
        each = [f"{stated_p(p[table])} for {TABLES[table]}" for table in p]
        fate = "is ruled out" if row["status"] in _CAUSES else "is not ruled out"
        yield " ".join(
            [
                f"Our own reading, `Params()`, {fate}{' with ' * bool(p)}{listing(each)}.",
                *(_worst_miss(inquiry, at, table) for table in p if 0 < p[table] < ALPHA),
            ]
        )


def _worst_miss(inquiry: Inquiry, at: int, table: str) -> str:
    timing = inquiry.scores.only([table]).log_likelihood[at, 0].argmax()
    pool = inquiry.readings[at].pools[table]
    papers = timed(pool, pool.simulate(PAPERS, np.random.default_rng(0)), PRICES[[timing]])[0]
    worst = max(against_print(table, papers).to_dict("records"), key=lambda row: abs(row["sds"]))
    return (
        f"Under the timing that suits {TABLES[table]} best, its worst miss there is the "
        f"{worst['number']} of {worst['line']}: the paper has {number(worst['paper'])} s, against "
        f"{number(worst['low'], 2)} to {number(worst['high'], 2)}."
    )


def likeliest_table(inquiry: Inquiry) -> Table:
    """The likeliest readings or, if there are none, those that fit best."""
    rows, title = inquiry.likeliest, "The likeliest readings"
    if rows.empty:
        rows, title = inquiry.table.sort_values("p", ascending=False).head(), "The best fits"
    shown = {
        "Reading": rows["reading"],
        **{name: rows[f"p_{table}"].map(shown_p) for table, name in TABLES.items()},
        "All three": rows["p"].map(shown_p),
        "Likelihood": rows["share"].map(lambda share: "–" if pd.isna(share) else f"{share:.0%}"),
    }
    note = (
        "Each p-value is under its own best timing. The likeliest readings remain, and are among "
        f"the fewest that hold {CREDIBLE:.0%} of the likelihood. readings.csv has every reading."
    )
    return Table(title, pd.DataFrame(shown), note, inquiry.table)


def on_timings(inquiry: Inquiry) -> Iterator[str]:
    whole = [reading.is_whole for reading in inquiry.readings]
    fits = inquiry.scores.joint_p()[whole] >= ALPHA
    all_scan = np.array([timing.action_looks is None for timing in TIMINGS])
    yield (
        f"Readings whose times fit if time is proportional to effort, as the main report assumes: "
        f"{(inquiry.table['p_by_effort'][whole] >= ALPHA).sum()}. Under some timing in which all "
        f"agents scan their row: {fits[:, all_scan].any(axis=1).sum()}. Under one in which only "
        f"attacked agents do: {fits[:, ~all_scan].any(axis=1).sum()}."
    )
    if len(inquiry.remaining):
        yield _on_clocks(inquiry)


def _on_clocks(inquiry: Inquiry) -> str:
    at, fits = inquiry.remaining.index, inquiry.scores.joint_p() >= ALPHA
    clocks = np.array([[inquiry.readings[i].pools[t].clock(PRICES) for t in TABLES] for i in at])
    best = clocks[0, :, TIMINGS.index(inquiry.timings[at[0]])]
    each = [
        f"{number(1e6 * s, 2)} µs in {name}" for s, name in zip(best, TABLES.values(), strict=True)
    ]
    closest = (clocks.max(axis=1) / clocks.min(axis=1))[fits[at]].min()
    return (
        f"The likeliest reading needs a look at a cell to take {listing(each)}, where one cycle "
        f"of the authors' processor took {number(1 / PAPER['megahertz'], 2)} µs. No reading that "
        f"remains fits with its three clocks closer than a factor of {number(closest, 2)}."
    )


def by_rule(inquiry: Inquiry) -> Table:
    """For each rule that some reading changes, how the readings with that change fared."""
    rows = []
    changes = [words(reading.rules) for reading in inquiry.readings]
    named = {rule for each in changes for rule in each}
    for rule in sorted(named, key=_by_name_then_number):
        part = inquiry.table[[rule in each for each in changes]]
        counts = part["status"].value_counts()
        rows.append(
            {
                "Rule": rule,
                "Readings": len(part),
                "Remain": counts.get(REMAINS, 0),
                "Best p": shown_p(part["p"].max()),
                "The others": ", ".join(f"{n} {s}" for s, n in counts.items() if s != REMAINS),
            }
        )
    note = "A rule is ruled out only in the company in which it was tried."
    return Table("Each rule that differs from our reading", pd.DataFrame(rows), note)


def _by_name_then_number(rule: str) -> tuple[str, int, str]:
    return rule.rstrip("0123456789.,").lower(), len(rule), rule


def on_stalling(inquiry: Inquiry) -> Iterator[Block]:
    rows = []
    for at in inquiry.table.index[inquiry.table["status"] == STALLS]:
        reading = inquiry.readings[at]
        pool = min(reading.pools.values(), key=lambda pool: pool.chance_to_finish)
        runs = reading.runs[reading.runs["experiment"].isin(pool.experiments)]
        cut_off = runs[~runs["solved"]]
        rows.append(
            {
                "Reading": reading.name,
                "In": TABLES[pool.table],
                "Batches cut off": f"{cut_off['seed'].nunique():,} of {runs['seed'].nunique():,}",
                "Budget, steps": cut_off["max_steps"].max(),
                "Already too slow by": number(pool.overrun(PRICES), 2),
            }
        )
    if rows:
        note = (
            "The last column is a factor. It compares a line that was cut off with one that "
            "finished, against the paper's ratio of the two, under the timing that is kindest to "
            "the reading. A larger budget could only raise it. Near 1 or below, the refutation "
            "rests on the budget alone."
        )
        yield Table("Readings whose runs do not finish", pd.DataFrame(rows), note)


def on_recovery(trials: pd.DataFrame) -> str:
    def share(which: pd.Series) -> str:
        return f"{which.sum()} ({which.mean():.0%})"

    text = (
        f"We made {len(trials)} synthetic papers, each from runs of one reading that were kept out "
        f"of the scoring, with a timing and clocks unknown to it. Of {trials['readings'].max()} "
        f"readings, the true one came first in {share(trials['true'] == trials['likeliest'])}. It "
        f"was among those that hold {CREDIBLE:.0%} of the likelihood, "
        f"{number(trials['credible'].median())} at the median, in "
        f"{share(trials['true_is_credible'])}. The test, at {ALPHA:.0%}, wrongly ruled it out in "
        f"{share(trials['true_p'] < ALPHA)} and ruled out every reading in "
        f"{share(trials['best_p'] < ALPHA)}; at the median it ruled out "
        f"{number(trials['ruled_out'].median())}."
    )
    if trials["true_is_credible"].mean() < CREDIBLE:
        text += " The shares of the likelihood are therefore too sure of themselves."
    return text


def on_prediction(predictions: Sequence[Prediction]) -> str:
    each = []
    for prediction in predictions:
        numbers = prediction.numbers
        inside = numbers["paper"].between(numbers["low"], numbers["high"]).sum()
        name = TABLES[prediction.table]
        each.append(f"{inside} of {len(numbers)} in {name} ({stated_p(prediction.p)})")
    return (
        "We weighed the readings and timings by two tables, and predicted the third. The paper's "
        f"numbers inside the 95% prediction are {listing(each)}."
    )
