"""What §3.1 and §4.1 say of selection: Table 1, and who survives."""

from collections.abc import Iterator

from experiments.analysis.paper.claims import measures
from experiments.analysis.paper.claims.claim import COST_RATIO, Claim, Comparison, Printed, applied
from experiments.analysis.paper.claims.rules import Above, Below, HalfOf, Never
from experiments.analysis.paper.claims.study import Setting, Study, setting_of
from experiments.analysis.paper.printed import PAPER, paper_row

# Where the paper has words and no number, these are our readings of them.
A_FEW_DEATHS = Below(0.1, fails_above=0.25)  # for each row of the board
NEARLY_ALL = Above(0.9)

Line = tuple[int, int]  # of Table 1: RowNum and RunSeq
_SOLUTIONS = {1: "1st solution", 2: "2nd solution", 3: "3rd solution"}


def _table1_row(line: Line) -> dict:
    return paper_row("table1", row_num=line[0], run_seq=line[1])


def _table1_setting(line: Line) -> Setting:
    return setting_of(_table1_row(line))


def _pair(top: Line, bottom: Line) -> tuple[str, str, tuple[Setting, Setting]]:
    """Two lines of Table 1: as part of an id, in words, and as arguments of a measure."""
    if top[0] == bottom[0]:
        words = f"{top[0]} agents a row: {_SOLUTIONS[top[1]]} ÷ {_SOLUTIONS[bottom[1]]}"
    else:
        solution = _SOLUTIONS[1] if top[1] == 1 else "Last solution"
        words = f"{solution}: {top[0]} agents a row ÷ {bottom[0]}"
    settings = _table1_setting(top), _table1_setting(bottom)
    return f"{top[0]}.{top[1]}-vs-{bottom[0]}.{bottom[1]}", words, settings


def _faster(*pairs: tuple[Line, Line]) -> list[Comparison]:
    comparisons = []
    for top, bottom in pairs:
        name, words, settings = _pair(top, bottom)
        ratio = _table1_row(top)["seconds"] / _table1_row(bottom)["seconds"]
        measure, paper = applied(measures.cost_ratio, *settings), Printed(ratio, "table1")
        comparisons.append(
            Comparison(f"faster-{name}", words, COST_RATIO, paper, measure, HalfOf(ratio))
        )
    return comparisons


def _steadier(*pairs: tuple[Line, Line]) -> list[Comparison]:
    """The paper does not say how it judged stability, and a smaller cost tends to vary less."""
    senses = [
        ("steadier", "standard deviation", measures.scatter_ratio),
        ("relatively-steadier", "coefficient of variation", measures.relative_scatter_ratio),
    ]
    return [
        Comparison(
            f"{prefix}-{name}",
            words,
            f"ratio of the {sense}",
            "below 1",
            applied(measure, *settings),
            Below(1),
            sense,
        )
        for prefix, sense, measure in senses
        for name, words, settings in (_pair(*pair) for pair in pairs)
    ]


def runtime_claims() -> Iterator[Claim]:
    second, third = [((2, 2), (2, 1)), ((3, 2), (3, 1))], [((3, 3), (3, 2))]
    yield Claim(
        "second-faster",
        "RunSeq ordering",
        "survivors find a second solution faster than the first",
        _faster(*second),
        observation=1,
    )
    yield Claim(
        "faster-3.3-vs-3.2",
        "RunSeq ordering",
        "the third solution comes faster than the second",
        _faster(*third),
        observation=1,
    )
    yield Claim(
        "more-agents-first",
        "RowNum ranking",
        "more agents a row find the first solution faster",
        _faster(((2, 1), (1, 1)), ((3, 1), (2, 1))),
        observation=1,
    )
    yield Claim(
        "more-agents-last",
        "RowNum ranking",
        "more agents a row leave faster survivors",
        _faster(((2, 2), (1, 1)), ((3, 3), (2, 2))),
        observation=1,
    )
    _, words, settings = _pair((3, 3), (1, 1))
    change = applied(measures.ratio_change, *settings)
    quantity = "cost ratio on the larger half of the boards over that on the smaller"
    yield Claim(
        "lead-grows",
        "RowNum ranking",
        "the survivors' lead grows with the board",
        [Comparison("lead-grows", words, quantity, "below 1", change, Below(1))],
        observation=1,
    )
    first = [((3, 1), (1, 1)), ((3, 1), (2, 1))]
    for name, statement, pairs in [
        ("second", "the second solution's time is steadier than the first's", second),
        ("third", "the third solution's time is steadier than the second's", third),
        ("three", "the first solution's time is steadiest with three agents a row", first),
    ]:
        yield Claim(f"{name}-steadier", "Stability", statement, _steadier(*pairs), observation=1)


def population_claims() -> Iterator[Claim]:
    topic = "Deaths and spare agents"
    deaths = applied(measures.runs_with_deaths, _table1_setting((1, 1)))
    none = Comparison(
        "deaths-1.1", "1 agent a row", "share of runs with a death", "0", deaths, Never(0.05)
    )
    yield Claim(none.id, topic, "with one agent a row none dies", [none], built_in=_nobody_starves)
    few = [
        Comparison(
            f"deaths-{row_num}.2",
            f"{row_num} agents a row: {_SOLUTIONS[2]}",
            "deaths per row",
            "a few",
            applied(measures.deaths_per_row, _table1_setting((row_num, 2))),
            A_FEW_DEATHS,
        )
        for row_num in (2, 3)
    ]
    yield Claim("few-deaths", topic, "only a few agents die on the way to the second solution", few)
    yield Claim(
        "many-deaths",
        topic,
        "“≈ TN” agents die on the way to the first and the third solution",
        remark=lambda _: "the count is unreadable in our copy",
    )
    yield Claim(
        "row-mates-gather",
        topic,
        "agents of one row often move to the same cell",
        remark=lambda _: "the runs do not record where agents stand",
        built_in=_ties_gather,
    )
    crowded = [setting_of(row) for row in PAPER["table1"] if row["row_num"] > 1]
    spare = Comparison(
        "spare-agents",
        "2 or 3 agents a row",
        "share of groups whose solutions all do",
        "nearly all",
        applied(measures.spare_agents, crowded),
        NEARLY_ALL,
    )
    yield Claim(spare.id, topic, "nearly every solution has more agents than rows", [spare])


def _nobody_starves(study: Study) -> str:
    rows = study.rows(_table1_setting((1, 1)))
    # In a step an agent pays for its own move, and at most 1 for the move of each other agent.
    most_lost = rows["steps"] * (rows["step_lose_energy"] + 2 * rows["n"])
    safe = (rows["initial_energy"] >= most_lost) | ~rows["use_energy"].astype(bool)
    return "we give each agent more energy than it can lose" if safe.all() else ""


def _ties_gather(study: Study) -> str:
    built_in = study.rows(_table1_setting((2, 1)))["prefer_row_mates"].all()
    return "we break ties towards a row-mate because the paper says this" if built_in else ""
