"""The three Observations on other problems, judged as the paper's claims on queens are."""

from collections.abc import Callable, Iterator
from pathlib import Path

import pandas as pd
from rich.console import Console

from experiments.analysis.paper.claims.catalogue import OBSERVATIONS, Claim
from experiments.analysis.paper.claims.evidence import Evidence, Rule, above, cheaper
from experiments.analysis.paper.claims.measures import Study
from experiments.analysis.paper.claims.verdicts import judge, verdict_of_all
from experiments.analysis.paper.claims.wording import claims_table, signed, split
from experiments.analysis.render import plots
from experiments.analysis.render.document import Block, Picture, write_document
from experiments.analysis.render.tables import Table, write_csv
from experiments.analysis.render.text import escape_markdown, escape_plot
from experiments.analysis.stats.censored import summarise

TITLE = "Do the three Observations hold beyond queens?"
INTRODUCTION = (
    "The paper's rules, unchanged, on generated problems of two sizes, with a new one for each "
    "repeat. Each Observation has two parts, and holds if both do. Cost is actions × n, and Holm's "
    "correction covers every test on this page. The paper gives no figures here, so a ratio fails "
    "when it is shown to be above 0.71: half way to a halving, on a logarithmic scale."
)
HALVED = cheaper(0.5)
RATIO = "ratio of mean costs"
ONE, THREE, SURVIVORS = ("one", 1), ("three", 1), ("three", 2)
LEAST, COOP = ("mostly_least", 1), ("mostly_coop", 1)

_PARTS: list[tuple[int, str, str, Callable[[Study], Evidence], Rule]] = [
    (1, "RunSeq 2 is faster than RunSeq 1", RATIO, lambda s: s.ratio(SURVIVORS, THREE), HALVED),
    (
        1,
        "Survivors of three a row beat one a row",
        RATIO,
        lambda s: s.ratio(SURVIVORS, ONE),
        HALVED,
    ),
    (
        2,
        "Random moves make failures rarer",
        "gain in the share solved",
        lambda s: s.gain_in_solved(s.curve("one"), s.curve("no_random")),
        above(0),
    ),
    (2, "MaxRandom-p 1 beats 8", RATIO, lambda s: s.ratio(ONE, ("much_random", 1)), HALVED),
    (
        3,
        "Large weights gain on small ones as n grows",
        "their ratio at the larger n over that at the smaller",
        lambda s: s.ratio_change(LEAST, ("light", 1)),
        HALVED,
    ),
    (3, "Mostly Least-P beats mostly Coop-P", RATIO, lambda s: s.ratio(LEAST, COOP), HALVED),
]


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    runs = runs.assign(experiment=runs["variant"], variant="")
    kinds = {str(kind): part for kind, part in runs.groupby("problem", sort=False)}
    claims = [claim for kind, part in kinds.items() for claim in _claims(kind, Study(part))]
    _, verdicts = split(judge(Study(runs), claims))
    write_csv(verdicts, folder / "verdicts.csv")
    whole = verdicts.groupby(["topic", "observation"], sort=False)["verdict"].agg(verdict_of_all)
    grid = whole.map(signed).unstack().loc[list(kinds)].add_prefix("Observation ")
    note = " ".join(f"{number}: {text}." for number, text in OBSERVATIONS.items())
    table = Table(TITLE, grid.rename_axis("Problem").reset_index(), note)
    table.write(folder, "csp", console)
    _draw(kinds, folder)
    blocks: list[Block] = [
        INTRODUCTION,
        table,
        Picture("csp", "Expected actions, with 95% intervals."),
    ]
    for kind, parts in verdicts.groupby("topic", sort=False):
        blocks += [f"## {escape_markdown(str(kind))}", claims_table(parts)]
    write_document(TITLE, blocks, folder, "report")


def _claims(kind: str, study: Study) -> Iterator[Claim]:
    def on_this_kind(measure: Callable[[Study], Evidence]) -> Callable[[Study], Evidence]:
        return lambda _: measure(study)

    for number, (observation, statement, quantity, measure, rule) in enumerate(_PARTS, start=1):
        name = f"{kind}-{number}"
        yield Claim(name, kind, statement, quantity, "–", on_this_kind(measure), rule, observation)


def _draw(kinds: dict[str, pd.DataFrame], folder: Path) -> None:
    with plots.figure(folder, "csp", columns=len(kinds), size=(9, 3.2), sharey=True) as axes:
        settings: dict[str, int] = {}
        for ax, (kind, runs) in zip(axes, kinds.items(), strict=True):
            again = runs["run_seq"].map(lambda seq: "" if seq == 1 else f", RunSeq {seq}")
            runs = runs.assign(setting=runs["experiment"] + again)
            for name in runs["setting"].unique():
                settings.setdefault(name, len(settings))
            for index, (_, part) in enumerate(runs.groupby("n")):
                points, style = summarise(part, ["setting"], "actions"), plots.series_style(index)
                y = points["setting"].map(settings) + 0.25 * index - 0.12
                ax.hlines(y, points["low"], plots.upper_end(points), color=style["color"])
                size = "larger n" if index else "smaller n"
                ax.plot(points["value"], y, ls="", label=size, **style)
                plots.mark_censored(ax, points["value"], y, points, style["color"])
            ax.set(xscale="log", title=escape_plot(kind), xlabel="Actions per solution")
        axes[0].set_yticks(list(settings.values()), [escape_plot(name) for name in settings])
        axes[0].invert_yaxis()
        plots.legend(axes[0], columns=5)
