"""Every checkable claim of the paper, with the rule that judges it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from operator import methodcaller

from scipy import stats

from experiments.analysis.paper.claims.evidence import Evidence, Rule, above, below, cheaper
from experiments.analysis.paper.claims.measures import Key, Study
from experiments.analysis.paper.printed import PAPER, WEIGHT_NAMES, curve_name, paper_row
from experiments.analysis.render.text import number

# Where the paper has words and no number, these are our readings of them.
A_FEW_DEATHS = 0.1  # per row; more than this is "of the order of N"
NEARLY_ALL = 0.9
SOMETIMES = 0.01
NEVER = 0.05  # runs without a single death must rule out a rate this high

OBSERVATIONS = {
    1: "Selection makes the system faster and steadier, the more so on large boards and with more "
    "agents a row",
    2: "Random moves are needed, but too many of them do harm",
    3: "Larger boards call for larger Least-P and Coop-P, and Least-P matters more than Coop-P",
}


@dataclass(frozen=True)
class Claim:
    id: str
    topic: str
    statement: str
    quantity: str  # what `paper` and `measure` are values of
    paper: str
    measure: Callable[[Study], Evidence]
    rule: Rule
    observation: int | None = None  # the Observation that it is a necessary part of


def _row(key: Key) -> dict:
    return paper_row("table1", experiment=key[0], run_seq=key[1])


def _pair(top: Key, bottom: Key) -> str:
    return "-vs-".join(f"{_row(key)['row_num']}.{key[1]}" for key in (top, bottom))


def _faster(topic: str, top: Key, bottom: Key, observation: int | None) -> Claim:
    ratio = _row(top)["seconds"] / _row(bottom)["seconds"]
    return Claim(
        f"faster-{_pair(top, bottom)}",
        topic,
        f"{curve_name(_row(top))} is faster than {curve_name(_row(bottom))}",
        "ratio of mean costs",
        number(ratio, 2),
        methodcaller("ratio", top, bottom),
        cheaper(ratio),
        observation,
    )


def _table1() -> Iterator[Claim]:
    one, two, three = ("exp1", 1), ("exp2", 1), ("exp3", 1)
    two_2, three_2, three_3 = ("exp2", 2), ("exp3", 2), ("exp3", 3)
    for later, earlier in [(two_2, two), (three_2, three)]:
        yield _faster("RunSeq ordering", later, earlier, observation=1)
    yield _faster("RunSeq ordering", three_3, three_2, observation=None)
    for top, bottom in [(two, one), (three, two)]:
        yield _faster("RowNum ranking", top, bottom, observation=None)
    for top, bottom in [(two_2, one), (three_3, two_2)]:
        yield _faster("RowNum ranking", top, bottom, observation=1)
    yield Claim(
        "lead-grows",
        "RowNum ranking",
        "The lead of RowNum 3, RunSeq 3 over RowNum 1 grows with N",
        "their ratio on large boards over that on small",
        "below 1",
        methodcaller("ratio_change", three_3, one),
        cheaper(),
        observation=1,
    )
    steadier = [(two_2, two), (three_2, three), (three_3, three_2), (three, one), (three, two)]
    for top, bottom in steadier:
        yield Claim(
            f"steadier-{_pair(top, bottom)}",
            "Stability",
            f"{curve_name(_row(top))} is steadier than {curve_name(_row(bottom))}",
            "ratio of standard deviations",
            "below 1",
            methodcaller("ratio", top, bottom, "scatter"),
            cheaper(),
            observation=1 if top[1] == 2 else None,
        )


def _population() -> Iterator[Claim]:
    topic = "Deaths and spare agents"
    yield Claim(
        "deaths-1.1",
        topic,
        "No agent dies with RowNum 1",
        "share of runs with a death",
        "0",
        methodcaller("runs_with_deaths", "exp1"),
        Rule(below=True, claimed=NEVER, refuted=0),
    )
    for row in PAPER["table1"][1:]:
        few = row["deaths"] == "a few"
        yield Claim(
            f"deaths-{row['row_num']}.{row['run_seq']}",
            topic,
            f"{'Few agents die' if few else 'Deaths are of the order of N'} in {curve_name(row)}",
            "deaths per row",
            row["deaths"] + ("" if few else " (garbled)"),
            methodcaller("deaths", (row["experiment"], row["run_seq"])),
            below(A_FEW_DEATHS) if few else above(A_FEW_DEATHS),
        )
    yield Claim(
        "spare-agents",
        topic,
        "With RowNum above 1, nearly every solution has more than N agents",
        "share of groups whose solutions do",
        "nearly all",
        methodcaller("spare_agents"),
        above(NEARLY_ALL),
    )


def _random_moves() -> Iterator[Claim]:
    for small, where in [(True, "small boards"), (False, "the boards of Figure 8")]:
        yield Claim(
            "fails-small" if small else "fails-large",
            "No random moves",
            f"Without random moves it sometimes fails, on {where}",
            "share of runs unsolved",
            "sometimes (no N given)",
            methodcaller("failures", small),
            above(SOMETIMES),
            observation=2 if small else None,
        )
    yield Claim(
        "random-rescues",
        "No random moves",
        "Random moves make failures on small boards rarer",
        "gain in the share solved",
        "above 0",
        methodcaller("rescue"),
        above(0),
        observation=2,
    )
    for experiment, coop in [("exp3b", 50), ("exp3c", 20)]:
        beats = f"MaxRandom-p 1 (MaxCoop-P {coop}) beats MaxRandom-p 2"
        yield Claim(
            f"fig8-coop{coop}",
            "Figure 8",
            f"{beats} in RunSeq 3",
            "ratio of mean costs",
            "well below 1",
            methodcaller("ratio", (experiment, 3), ("exp4", 3)),
            cheaper(),
            observation=2 if experiment == "exp3c" else None,  # only this one is like for like
        )
        yield Claim(
            f"fig8-coop{coop}-total",
            "Figure 8",
            f"{beats} from birth to the third solution",
            "ratio of costs per third solution",
            "implied",
            methodcaller("third_solution_ratio", experiment, "exp4"),
            cheaper(),
        )


def _table2() -> Iterator[Claim]:
    for variant, weight in WEIGHT_NAMES.items():
        rows = [row for row in PAPER["table2"] if row["variant"] == variant]
        for row in rows:
            yield Claim(
                f"slope-{variant}-{row['n']}",
                "Table 2",
                f"A larger {weight} is faster at N = {row['n']:,}",
                "slope: cost per unit of weight",
                f"{number(row['slope'])} s" + (" (sign mended)" if "printed_slope" in row else ""),
                methodcaller("slope", row["experiment"], variant),
                below(0),
            )
        trend = stats.linregress([row["n"] for row in rows], [row["slope"] for row in rows]).slope
        yield Claim(
            f"slope-{variant}-grows",
            "Table 2",
            f"The {weight} slope steepens with N",
            "change of the slope per unit of N",
            f"{number(trend)} s",
            methodcaller("slope_trend", variant),
            below(0),
            observation=3,
        )
    first, *_, last = PAPER["best_sum"].values()
    yield Claim(
        "best-sum-rises",
        "Table 2",
        "The best Least-P + Coop-P rises with N",
        "its rise from the smallest N to the largest",
        str(last - first),
        methodcaller("best_sum_rise"),
        Rule(below=False, claimed=0, refuted=(last - first) / 2),
        observation=3,
    )


def _table3() -> Iterator[Claim]:
    for row in PAPER["table3"]:
        best = paper_row("table3", experiment=row["experiment"], variant="mostly_least")
        if row is not best:
            ratio = best["seconds"] / row["seconds"]
            yield Claim(
                f"least-{best['least']}-vs-{row['least']}-{row['n']}",
                "Table 3",
                f"Least-P {best['least']}, Coop-P {best['coop']} is faster than "
                f"Least-P {row['least']}, Coop-P {row['coop']} at N = {row['n']}",
                "ratio of mean costs",
                number(ratio, 2),
                methodcaller("variant_ratio", row["experiment"], best["variant"], row["variant"]),
                cheaper(ratio),
                observation=3 if row["variant"] == "mostly_coop" else None,
            )


def _largest() -> Claim:
    queens = f"{PAPER['largest']['n']:,} queens"
    return Claim(
        "largest-board",
        queens,
        f"It solves {queens}",
        "share of runs solved",
        "solved",
        methodcaller("largest_solved"),
        above(0.5),
    )


CLAIMS = [*_table1(), *_population(), *_random_moves(), *_table2(), *_table3(), _largest()]
