"""The three Observations on other problems, judged as the paper's claims on queens are."""

from collections.abc import Callable, Iterator
from itertools import groupby
from pathlib import Path

import pandas as pd
from rich.console import Console

from experiments.analysis.paper.claims import measures
from experiments.analysis.paper.claims.claim import COST_RATIO, Claim, Comparison
from experiments.analysis.paper.claims.evidence import Evidence
from experiments.analysis.paper.claims.rules import Above, HalfOf, Rule
from experiments.analysis.paper.claims.study import Setting, Study
from experiments.analysis.paper.claims.verdicts import judge, verdict_of_all
from experiments.analysis.paper.claims.wording import evidence_table, signed, split
from experiments.analysis.render import plots
from experiments.analysis.render.document import Block, Picture, write_document
from experiments.analysis.render.tables import Table, write_csv
from experiments.analysis.render.text import escape_markdown, escape_plot
from experiments.analysis.stats.censored import summarise

TELLS_APART = ("problem", "variant", "n")
TITLE = "Do the three Observations hold beyond queens?"
INTRODUCTION = (
    "The paper's rules, unchanged, on generated problems, with a new one for each repeat. Each "
    "Observation has two parts, and holds if both do. Cost is actions × n, and Holm's correction "
    "covers every test on this page. The paper gives no figures here, so a ratio holds when it is "
    "shown to be below 0.71, half way to a halving on a logarithmic scale. If it is only shown to "
    "be below 1, it holds in direction only."
)
SETTINGS = {
    "one": "one agent a row",
    "three": "three a row",
    "no_random": "no random moves",
    "much_random": "many random moves",
    "light": "small weights",
    "mostly_least": "mostly Least-P",
    "mostly_coop": "mostly Coop-P",
}
ONE, THREE, NO_RANDOM, MUCH_RANDOM, LIGHT, LEAST, COOP = map(Setting, SETTINGS)
SURVIVORS = Setting("three", run_seq=2)

Measure = Callable[[Study, Setting, Setting], Evidence]
Test = tuple[Measure, str, Rule]  # with the name of the quantity that it measures
_RATIO: Test = (measures.cost_ratio, COST_RATIO, HalfOf(0.5))
_GAIN: Test = (measures.gain_in_solved, "gain in the share solved", Above(0))
_CHANGE: Test = (measures.ratio_change, "their ratio at the larger n over the smaller", HalfOf(0.5))
_PARTS = [
    (1, "RunSeq 2 is faster than RunSeq 1", SURVIVORS, THREE, _RATIO),
    (1, "Survivors of three a row beat one a row", SURVIVORS, ONE, _RATIO),
    (2, "Random moves make failures rarer", ONE, NO_RANDOM, _GAIN),
    (2, "Few random moves beat many", ONE, MUCH_RANDOM, _RATIO),
    (3, "Large weights gain on small ones as n grows", LEAST, LIGHT, _CHANGE),
    (3, "Mostly Least-P beats mostly Coop-P", LEAST, COOP, _RATIO),
]


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    runs = runs.assign(experiment=runs["variant"], variant="")
    kinds = {str(kind): part for kind, part in runs.groupby("problem", sort=False)}
    claims = [claim for kind, part in kinds.items() for claim in _claims(kind, Study(part))]
    _, verdicts = split(judge(Study(runs), claims))
    write_csv(verdicts, folder / "verdicts.csv")
    whole = verdicts.groupby(["topic", "observation"], sort=False)["verdict"].agg(verdict_of_all)
    grid = whole.map(signed).unstack().loc[list(kinds)].add_prefix("Observation ")
    parts = groupby(_PARTS, key=lambda part: part[0])
    note = " ".join(f"{number}: {'. '.join(part[1] for part in both)}." for number, both in parts)
    table = Table(TITLE, grid.rename_axis("Problem").reset_index(), note)
    table.write(folder, "csp", console)
    _draw(kinds, folder)
    blocks: list[Block] = [
        INTRODUCTION,
        table,
        Picture("csp", "Expected actions, with 95% intervals."),
    ]
    for kind, parts in verdicts.groupby("topic", sort=False):
        blocks += [f"## {escape_markdown(str(kind))}", evidence_table(parts)]
    write_document(TITLE, blocks, folder, "report")


def _claims(kind: str, study: Study) -> Iterator[Claim]:
    def on_this_kind(measure: Measure, *settings: Setting) -> Callable[[Study], Evidence]:
        return lambda _: measure(study, *settings)

    for number, (observation, statement, first, second, test) in enumerate(_PARTS, start=1):
        name, (measure, quantity, rule) = f"{kind}-{number}", test
        measured = on_this_kind(measure, first, second)
        comparison = Comparison(name, statement, quantity, "–", measured, rule)
        yield Claim(name, kind, statement, [comparison], observation)


def _draw(kinds: dict[str, pd.DataFrame], folder: Path) -> None:
    with plots.figure(folder, "csp", columns=len(kinds), size=(9, 3.2), sharey=True) as axes:
        settings: dict[str, int] = {}
        for ax, (kind, runs) in zip(axes, kinds.items(), strict=True):
            again = runs["run_seq"].map(lambda seq: "" if seq == 1 else f", RunSeq {seq}")
            runs = runs.assign(setting=runs["experiment"].replace(SETTINGS) + again)
            for name in runs["setting"].unique():
                settings.setdefault(name, len(settings))
            for index, (_, part) in enumerate(runs.groupby("n")):
                points, style = summarise(part, ["setting"], "actions"), plots.series_style(index)
                y = points["setting"].map(settings) + 0.25 * index - 0.12
                ax.hlines(y, points["low"], plots.upper_end(points), color=style["color"])
                size = ("smallest n", "larger n", "larger still")[min(index, 2)]
                ax.plot(points["value"], y, ls="", label=size, **style)
                plots.mark_censored(ax, points["value"], y, points, style["color"], sideways=True)
            ax.set(
                xscale="log",
                title=escape_plot(kind.replace("_", " ")),
                xlabel="Actions per solution",
            )
        axes[0].set_yticks(list(settings.values()), [escape_plot(name) for name in settings])
        axes[0].invert_yaxis()
        plots.headline(axes[0].figure, "What each setting costs on each kind of problem")
        plots.legend(axes[0], columns=5)
