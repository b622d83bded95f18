"""The replication report, with every table and figure. Its prose is in templates/report.md.j2."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd
from rich.console import Console

from experiments.analysis import style
from experiments.analysis.document import write_report
from experiments.analysis.outputs import fig6, fig7, fig8, table1, table2, table3
from experiments.analysis.paper import (
    claims,
    design,
    figures,
    measures,
    mechanism,
    printed,
    published,
    ratios,
)
from experiments.analysis.paper.study import Study, of_table1
from experiments.analysis.paper.verdicts import comparisons, judge, signed, tests_table
from experiments.analysis.runs import NoRuns, endings
from experiments.analysis.stats.censored import known_costs
from experiments.analysis.stats.estimate import Estimate
from experiments.analysis.tables import Table, write_csv

PARTS = {
    "table1": table1,
    "table2": table2,
    "table3": table3,
    "fig6": fig6,
    "fig7": fig7,
    "fig8": fig8,
}
INCLUDES = tuple(PARTS)
TELLS_APART = (*design.TELLS_APART, "n")  # a claim about one board reads the runs of that board
PLOTS = {"forest": lambda runs: ratios.plot_forest(judge(Study(runs)))}


def write(runs: pd.DataFrame, folder: Path, console: Console) -> None:
    study = Study(runs)
    verdicts = judge(study)
    write_csv(verdicts, folder / "verdicts.csv")
    style.save(ratios.plot_forest(verdicts), folder, "forest")
    made = {
        name: _if_any(part.write, runs[runs["experiment"].isin(part.EXPERIMENTS)], folder, console)
        for name, part in PARTS.items()
    }
    for explain in mechanism.law, mechanism.growth, mechanism.clock, mechanism.scatter:
        made[explain.__name__] = _if_any(explain, study, folder)
    if by_board := _if_any(ratios.plot_by_board, study):
        style.save(by_board, folder, "by_board")
    write_report(
        "report.md.j2",
        folder,
        **made,
        **_about_the_runs(study),
        **_about_the_readings(verdicts, design.departures(runs)),
        drawn={picture.stem for picture in folder.glob("*.png")},
        claims=verdicts.set_index("id").to_dict("index"),
        ratios=ratios.printed(verdicts),
        tests=_tests_by_claim(verdicts),
        paper=printed,
    )
    shown = verdicts[verdicts["kind"] != "comparison"]
    names = shown["id"].str.replace("observation-", "Observation ")
    rows = {
        "The paper says": shown["claim"].where(shown["kind"] == "claim", names),
        "Verdict": shown["verdict"].map(signed),
    }
    note = "The full report is report.html, also as report.md."
    Table("Verdicts on these runs", pd.DataFrame(rows), note).show(console)


def _if_any(make: Callable[..., Any], *arguments: object) -> Any:
    """None if the runs are not there. The template then leaves that part out."""
    try:
        return make(*arguments)
    except NoRuns:
        return None


def _tests_by_claim(verdicts: pd.DataFrame) -> dict[str, Table]:
    rows = comparisons(verdicts)
    claim = rows["part_of"].where(rows["part_of"] != "", rows["id"])
    return {str(name): tests_table(own) for name, own in rows.groupby(claim)}


def _about_the_runs(study: Study) -> dict[str, object]:
    runs = study.runs
    return {
        "departures": design.departures(runs),
        "unlike_the_paper": design.unlike_the_paper(runs),
        "design": design.design_table(runs),
        "ended": endings(runs),
        "codes": [str(code) for code in runs["code"].unique()],
        "fig7_has_lines": bool(figures.second_of_table1(_if_any(of_table1, runs) or {})),
        "largest_in_seconds": _if_any(_largest_in_seconds, study),
        "ratio": partial(_ratio, study),
        "stuck_with_random_moves": _if_any(
            measures.stuck, claims.NO_RANDOM._replace(variant="some", max_random_p=1), study
        ),
    }


def _largest_in_seconds(study: Study) -> float | None:
    """Our effort on the paper's largest board, on the scale of Figure 6."""
    effort = known_costs(study.rows(printed.Setting("large"))).get(printed.PAPER["largest"]["n"])
    second = figures.second_of_table2(study.runs)
    return effort / second if effort and second else None


def _ratio(study: Study, which: str, low: float, high: float) -> Estimate | None:
    """Of two rows of Table 1, such as "2.1/1.1", on the boards above `low` and up to `high`."""
    pair = claims.WIDER if which == "wider" else claims.settings(*which.split("/"))
    found = _if_any(measures.cost_ratio, *pair, study, (low, high))
    return found and found.bounds.estimate()


def _about_the_readings(verdicts: pd.DataFrame, departures: list[str]) -> dict[str, object]:
    """Which reading these runs are of, and what the published studies say of the others."""
    own = published.STUDIES.get(tuple(departures), "These runs")
    readings, judged = published.readings(), published.verdicts("readings")
    likeliest = readings[readings["credible"].eq(True)]
    judged = judged[judged["reading"].isin(likeliest["reading"])]
    return {
        "own": own,
        "readings": readings,
        "likeliest": likeliest,
        "judged": judged,
        "guessed": published.guessed(judged),
        "side_by_side": published.side_by_side({own: verdicts}, judged),
        "published": {
            study: published.verdicts(study).set_index("id") for study in published.STUDIES.values()
        },
    }
