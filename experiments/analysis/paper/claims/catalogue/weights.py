"""What §4.3 says of Least-P and Coop-P: Tables 2 and 3."""

import statistics
from collections.abc import Iterator

from experiments.analysis.paper.claims import measures
from experiments.analysis.paper.claims.claim import (
    COST_RATIO,
    Claim,
    Comparison,
    Measure,
    Printed,
    applied,
)
from experiments.analysis.paper.claims.measures import HIGH_WEIGHT, LOW_WEIGHT
from experiments.analysis.paper.claims.rules import HalfOf
from experiments.analysis.paper.claims.study import Rerun, Study, setting_of
from experiments.analysis.paper.printed import PAPER, WEIGHT_NAMES, paper_row
from experiments.analysis.stats.estimate import number


def _line_ratio(*rows: dict) -> float:
    high, low = (
        sum(row["slope"] * weight + row["intercept"] for row in rows)
        for weight in (HIGH_WEIGHT, LOW_WEIGHT)
    )
    return high / low


def _table2(name: str, label: str, quantity: str, ratio: float, measure: Measure) -> Comparison:
    return Comparison(name, label, quantity, Printed(ratio, "table2"), measure, HalfOf(ratio))


def claims() -> Iterator[Claim]:
    rows = PAPER["table2"]
    yield Claim(
        "larger-weights",
        "Table 2",
        "larger Least-P and Coop-P are faster",
        [
            _table2(
                f"slope-{row['variant']}-{row['n']}",
                f"N = {row['n']:,}: high {WEIGHT_NAMES[row['variant']]} ÷ low",
                f"fitted line at weight {HIGH_WEIGHT} over that at {LOW_WEIGHT}",
                _line_ratio(row),
                applied(measures.line_ratio, [setting_of(row)]),
            )
            for row in rows
        ],
        observation=3,
    )
    small, large = rows[:2], rows[-2:]
    boards = [*map(setting_of, small)], [*map(setting_of, large)]
    first, last = (f"N = {part[0]['n']:,}" for part in (small, large))
    steepens = _table2(
        "slope-grows",
        f"High weight ÷ low: {last} ÷ {first}",
        "mean line's ratio on the largest board over that on the smallest",
        _line_ratio(*large) / _line_ratio(*small),
        applied(measures.line_ratio_change, *boards),
    )
    yield Claim(steepens.id, "Table 2", "larger weights help more on larger boards", [steepens], 3)
    best = PAPER["best_sum"]
    rises = _table2(
        "best-sum-rises",
        f"Best sum of weights: {first} ÷ {last}",
        "best Least-P + Coop-P on the smallest board over that on the largest",
        best[small[0]["experiment"]] / best[large[0]["experiment"]],
        applied(measures.best_sum_ratio, *boards),
    )
    yield Claim(rises.id, "Table 2", "the best sum of weights rises with the board", [rises], 3)
    statement, table3 = "Least-P matters more than Coop-P", list(_table3())
    yield Claim("least-over-coop", "Table 3", statement, table3, 3, remark=_table3_together)


def _table3_pairs() -> Iterator[tuple[dict, dict]]:
    """The row with mostly Least-P, with each other row of its board."""
    for row in PAPER["table3"]:
        best = paper_row("table3", experiment=row["experiment"], variant="mostly_least")
        if row is not best:
            yield best, row


def _table3() -> Iterator[Comparison]:
    others = {"mostly_coop": "mostly Coop-P", "balanced": "equal weights"}
    for best, row in _table3_pairs():
        ratio = best["seconds"] / row["seconds"]
        yield Comparison(
            f"least-{best['least']}-vs-{row['least']}-{row['n']}",
            f"N = {row['n']}: mostly Least-P ÷ {others[row['variant']]}",
            COST_RATIO,
            Printed(ratio, "table3"),
            applied(measures.cost_ratio, setting_of(best), setting_of(row)),
            HalfOf(ratio),
        )


def _table3_together(study: Study) -> str:
    """Each ratio may be likely on its own, and still not all four of them at once."""
    ratios = [best["seconds"] / row["seconds"] for best, row in _table3_pairs()]
    settings = [(setting_of(best), setting_of(row)) for best, row in _table3_pairs()]
    mean = statistics.geometric_mean(ratios)
    chance = measures.mean_ratio(Rerun(study, "table3"), settings).p_above(mean)
    return (
        f"the geometric mean of the paper's ratios, {number(mean, 2)}, is as low or lower in "
        f"{number(100 * chance, 1 if chance < 0.1 else 2)}% of our reruns of its table"
    )
