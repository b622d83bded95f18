"""Each thing that the paper says of its experiments, with the comparisons that test it."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from experiments.analysis.paper import measures
from experiments.analysis.paper.measures import HIGH_WEIGHT, LOW_WEIGHT, Evidence
from experiments.analysis.paper.paper_values import PAPER, TABLE1, TABLE2, TABLE3, PaperRow, Setting
from experiments.analysis.paper.study import Study
from experiments.analysis.stats.estimate import number

Measure = Callable[[Study], Evidence]


@dataclass(frozen=True)
class Rule:
    """The limits that decide a comparison.

    It holds if our whole interval is within `holds`, and fails if the whole interval is outside
    `allows`. The two ranges are the same unless the paper's words are vague.
    """

    holds: tuple[float, float]
    allows: tuple[float, float]
    # Whether a ratio that is below 1, but not by enough, gets the verdict "direction only".
    counts_direction: bool = False
    words: str = ""  # shown in place of the limits, for a rule that a single run can decide

    def __str__(self) -> str:
        if self.words:
            return self.words

        def beyond(ends: tuple[float, float], signs: str, joint: str) -> str:
            pairs = zip(signs, ends, strict=True)
            return joint.join(f"{s} {number(end, 2)}" for s, end in pairs if math.isfinite(end))

        holds, fails = beyond(self.holds, "><", " and "), beyond(self.allows, "<>", " or ")
        return f"holds if {holds}, fails if {fails}"


def below(limit: float, fails_above: float | None = None) -> Rule:
    return Rule((-math.inf, limit), (-math.inf, limit if fails_above is None else fails_above))


def above(limit: float, fails_below: float | None = None) -> Rule:
    return Rule((limit, math.inf), (limit if fails_below is None else fails_below, math.inf))


def half_of(ratio: float) -> Rule:
    """Make the rule that asks for at least half of a claimed saving, on a logarithmic scale.

    No runs can prove that there is no effect, but they can show that it is less than this.
    """
    ends = (-math.inf, math.sqrt(ratio))
    return Rule(ends, ends, counts_direction=True)


@dataclass(frozen=True)
class PaperRatio:
    """A ratio that follows from the numbers of one table, and the same statistic of our runs."""

    ratio: float
    table: str
    label: str
    measure: Measure


@dataclass(frozen=True)
class Comparison:
    """A quantity that we measure on the runs, with the rule that it must meet."""

    id: str
    label: str
    quantity: str
    paper: PaperRatio | str  # its words, where it has no number
    measure: Measure
    rule: Rule
    sense: str = ""  # which meaning it tests, of a claim that can be taken in more than one


@dataclass(frozen=True)
class Claim:
    """A statement of the paper. If it has no comparisons it cannot be tested; `note` says why."""

    id: str
    topic: str
    statement: str
    comparisons: Sequence[Comparison] = ()
    observation: int | None = None  # the Observation that it is part of
    note: str = ""
    # Returns why these runs could not have shown otherwise, or "" if they could.
    by_construction: Callable[[Study], str] = lambda _: ""


OBSERVATIONS = {
    1: "Selection makes the system faster and steadier, the more so on large boards and with more "
    "agents a row",
    2: "Random moves are indispensable, but too many of them do harm",
    3: "Larger boards call for larger Least-P and Coop-P, and Least-P matters more than Coop-P",
}
COST_RATIO = "ratio of effort"
CHANGE = "ratio of effort on the larger half of the boards over that on the smaller half"
LONG_BEYOND = PAPER["one_agent_long_beyond"]
SMALL, LARGE = (0, LONG_BEYOND), (LONG_BEYOND, math.inf)

# Where the paper has words and no number, we chose these limits.
NEAR_200 = Rule((150, 250), (150, 250))
MUCH_BETTER = half_of(1 / 4)  # at least twice as fast
SOMETIMES = replace(
    above(0, fails_below=0.01),
    words="holds if any run is stuck, fails if none is and the interval is below 1%",
)
NEVER = replace(
    below(0.05, fails_above=0),
    words="holds if no run has a death and the interval is below 5%, fails if any run has one",
)
INDISPENSABLE = above(0.1)  # the share of runs that fail without it
A_FEW_DEATHS = below(0.1, fails_above=0.25)  # for each row of the board
NEARLY_ALL, SOLVES = above(0.9), above(0.5)

# A row of Table 1 goes by RowNum.RunSeq: "3.2" is the second solution with three agents a row.
ROWS = {f"{row.setting.row_num}.{row.setting.run_seq}": row for row in TABLE1}
Pair = tuple[str, str]
# Table 1's rows 3.3 and 3.1, but on the boards of Figure 8.
THIRD_OVER_FIRST = Setting("exp3c", 3), Setting("exp3c", 1)
FEWER_RANDOM_MOVES = Setting("exp3c", 3), Setting("exp4", 3)
NO_RANDOM = Setting("no_random", variant="none_large", max_random_p=0)
_ORDINALS = {1: "1st", 2: "2nd", 3: "3rd"}


def settings(top: str, bottom: str) -> tuple[Setting, Setting]:
    return ROWS[top].setting, ROWS[bottom].setting


def in_words(top: str, bottom: str) -> str:
    """Name the ratio of two rows of Table 1, as in "3 agents a row: 2nd solution ÷ 1st"."""
    one, other = settings(top, bottom)
    solution, other_solution = _ORDINALS[one.run_seq], _ORDINALS[other.run_seq]
    if one.row_num == other.row_num:
        return f"{one.row_num} agents a row: {solution} solution ÷ {other_solution}"
    if one.run_seq == other.run_seq:
        return f"{solution} solution: {one.row_num} agents a row ÷ {other.row_num}"
    return (
        f"{solution} solution with {one.row_num} agents a row ÷ "
        f"{other_solution} with {other.row_num}"
    )


def _faster(*pairs: Pair, boards: measures.Boards = measures.EVERY_BOARD) -> Iterator[Comparison]:
    for top, bottom in pairs:
        ratio, words = ROWS[top].seconds / ROWS[bottom].seconds, in_words(top, bottom)
        both = settings(top, bottom)
        paper = PaperRatio(ratio, "table1", words, partial(measures.ratio_of_means, *both))
        label = f"{words}, N > {LONG_BEYOND}" if boards == LARGE else words
        ours = partial(measures.cost_ratio, *both, boards=boards)
        name = f"faster-{top}-vs-{bottom}"
        yield Comparison(name, label, COST_RATIO, paper, ours, half_of(ratio))


def _grows(name: str, label: str, top: Setting, bottom: Setting) -> Comparison:
    change = partial(measures.ratio_change, top, bottom)
    return Comparison(name, f"{label}, large boards ÷ small", CHANGE, "below 1", change, below(1))


def _steadier(*pairs: Pair) -> Iterator[Comparison]:
    """Compare the scatter of each pair, both absolutely and relative to the mean.

    The paper does not say how it judged stability, and a smaller cost tends to vary less.
    """
    for prefix, sense, measure in [
        ("steadier", "standard deviation", measures.scatter_ratio),
        ("relatively-steadier", "coefficient of variation", measures.relative_scatter_ratio),
    ]:
        for top, bottom in pairs:
            name, ours = f"{prefix}-{top}-vs-{bottom}", partial(measure, *settings(top, bottom))
            words = in_words(top, bottom)
            yield Comparison(name, words, f"ratio of the {sense}", "below 1", ours, below(1), sense)


def _selection() -> Iterator[Claim]:
    def claim(name: str, topic: str, statement: str, *comparisons: Comparison) -> Claim:
        return Claim(name, topic, statement, comparisons, observation=1)

    second, third = [("2.2", "2.1"), ("3.2", "3.1")], [("3.3", "3.2")]
    topic = "RunSeq ordering"
    statement = "Survivors find a second solution faster than the first"
    yield claim("second-faster", topic, statement, *_faster(*second))
    statement = "The third solution comes faster than the second"
    yield claim("faster-3.3-vs-3.2", topic, statement, *_faster(*third))
    table1 = _grows("gain-grows-exp3", "Table 1: 3rd solution ÷ 1st", *settings("3.3", "3.1"))
    figure8 = _grows("gain-grows-exp3c", "Figure 8: 3rd solution ÷ 1st", *THIRD_OVER_FIRST)
    statement = "The survivors' gain on their own first solution grows with the board"
    yield claim("gain-grows", topic, statement, table1, figure8)

    topic = "RowNum ranking"
    ours = partial(measures.crossover, *settings("2.1", "1.1"))
    label, paper = "The N from which 2 agents a row beat 1", str(LONG_BEYOND)
    crossover = Comparison("crossover", label, "board size", paper, ours, NEAR_200)
    yield claim(crossover.id, topic, f"One agent a row falls behind near N = {paper}", crossover)
    first = _faster(("2.1", "1.1"), ("3.1", "2.1"), boards=LARGE)
    statement = "On large boards, more agents a row find the first solution faster"
    yield claim("more-agents-first", topic, statement, *first)
    last = _faster(("2.2", "1.1"), ("3.3", "2.2"), boards=LARGE)
    statement = "On large boards, more agents a row leave faster survivors"
    yield claim("more-agents-last", topic, statement, *last)
    lead = _grows("lead-grows", in_words("3.3", "1.1"), *settings("3.3", "1.1"))
    statement = "The survivors' lead over one agent a row grows with the board"
    yield claim(lead.id, topic, statement, lead)

    three = [("3.1", "1.1"), ("3.1", "2.1")]
    for name, statement, pairs in [
        ("second", "The second solution's time is steadier than the first's", second),
        ("third", "The third solution's time is steadier than the second's", third),
        ("three", "The first solution's time is steadiest with three agents a row", three),
    ]:
        yield claim(f"{name}-steadier", "Stability", statement, *_steadier(*pairs))


def _random_moves() -> Iterator[Claim]:
    def figure8(experiment: str, coop: int) -> Comparison:
        fewer = Setting(experiment, run_seq=3, max_random_p=1, max_coop_p=coop)
        ours = partial(measures.cost_ratio, fewer, Setting("exp4", run_seq=3, max_random_p=2))
        name, label = f"fig8-coop{coop}", "3rd solution: MaxRandom-p 1 ÷ 2"
        sense = f"Experiment 3 with MaxCoop-P {coop}"  # the paper defines it both ways
        return Comparison(name, label, COST_RATIO, "well below 1", ours, MUCH_BETTER, sense)

    def stuck(name: str, variant: str, paper: str, rule: Rule) -> Comparison:
        label = f"No random moves, on {'small' if variant == 'none' else 'large'} boards"
        ours = partial(measures.stuck, NO_RANDOM._replace(variant=variant))
        return Comparison(name, label, "share of runs stuck", paper, ours, rule)

    statement = "Halving the largest weight of random moves makes it much faster"
    both = [figure8("exp3b", coop=50), figure8("exp3c", coop=20)]
    yield Claim("fewer-random-moves", "Figure 8", statement, both, 2)
    topic, fails = "No random moves", stuck("fails-large", "none_large", "sometimes", SOMETIMES)
    yield Claim(fails.id, topic, "Without random moves it sometimes fails", [fails], 2)
    needed = [
        stuck(f"indispensable-{size}", variant, "indispensable", INDISPENSABLE)
        for size, variant in [("small", "none"), ("large", "none_large")]
    ]
    yield Claim("indispensable", topic, "Random moves are indispensable", needed, 2)


def _weights() -> Iterator[Claim]:
    def with_ratio(
        name: str, label: str, quantity: str, ratio: float, ours: Measure, table: str = "table2"
    ) -> Comparison:
        paper = PaperRatio(ratio, table, label, ours)
        return Comparison(name, label, quantity, paper, ours, half_of(ratio))

    def line_ratio(*rows: PaperRow) -> float:
        high, low = (sum(row.line.at(at) for row in rows) for at in (HIGH_WEIGHT, LOW_WEIGHT))
        return float(high / low)

    slopes = [
        with_ratio(
            f"slope-{row.setting.variant}-{row.setting.n}",
            f"{row.name}: high ÷ low",
            f"fitted line at weight {HIGH_WEIGHT} over that at {LOW_WEIGHT}",
            line_ratio(row),
            partial(measures.line_ratio, [row.setting]),
        )
        for row in TABLE2
    ]
    yield Claim("larger-weights", "Table 2", "Larger Least-P and Coop-P are faster", slopes, 3)
    small, large = [row.setting for row in TABLE2[:2]], [row.setting for row in TABLE2[-2:]]
    steepens = with_ratio(
        "slope-grows",
        f"High weight ÷ low: N = {large[0].n:,} ÷ {small[0].n}",
        "mean line's ratio on the largest board over that on the smallest",
        line_ratio(*TABLE2[-2:]) / line_ratio(*TABLE2[:2]),
        partial(measures.line_ratio_change, small, large),
    )
    yield Claim(steepens.id, "Table 2", "Larger weights help more on larger boards", [steepens], 3)
    rises = with_ratio(
        "best-sum-rises",
        f"Best sum of weights: N = {small[0].n} ÷ {large[0].n:,}",
        "best Least-P + Coop-P on the smallest board over that on the largest",
        PAPER["best_sum"][small[0].experiment] / PAPER["best_sum"][large[0].experiment],
        partial(measures.best_sum_ratio, small, large),
    )
    yield Claim(rises.id, "Table 2", "The best sum of weights rises with the board", [rises], 3)

    def table3(words: str, others: Sequence[PaperRow]) -> list[Comparison]:
        return [
            with_ratio(
                f"least-{best.setting.max_least_p}-vs-{row.setting.max_least_p}-{row.setting.n}",
                f"N = {row.setting.n}: mostly Least-P ÷ {words}",
                COST_RATIO,
                best.seconds / row.seconds,
                partial(measures.ratio_of_means, best.setting, row.setting),
                "table3",
            )
            for best, row in zip(TABLE3[2::3], others, strict=True)
        ]

    statement, coop = "Least-P matters more than Coop-P", table3("mostly Coop-P", TABLE3[::3])
    yield Claim("least-over-coop", "Table 3", statement, coop, 3)
    statement, equal = "Mostly Least-P beats equal weights", table3("equal weights", TABLE3[1::3])
    yield Claim("least-over-equal", "Table 3", statement, equal)


def _others() -> Iterator[Claim]:
    topic = "Deaths and spare agents"
    ours = partial(measures.runs_with_deaths, ROWS["1.1"].setting)
    none = Comparison("deaths-1.1", "1 agent a row", "share of runs with a death", "0", ours, NEVER)
    yield Claim(
        none.id, topic, "With one agent a row none dies", [none], by_construction=_nobody_starves
    )
    few = [
        Comparison(
            f"deaths-{row}",
            f"{ROWS[row].setting.row_num} agents a row: 2nd solution",
            "deaths per row",
            "a few",
            partial(measures.deaths_per_row, ROWS[row].setting),
            A_FEW_DEATHS,
        )
        for row in ("2.2", "3.2")
    ]
    yield Claim("few-deaths", topic, "Only a few agents die on the way to the second solution", few)
    statement = "“≈ TN” agents die on the way to the first and the third solution"
    note = "the count is unreadable in our copy; the report compares the order of the counts"
    yield Claim("many-deaths", topic, statement, note=note)
    statement = "Agents of one row often move to the same cell"
    note = "these runs do not record where agents stand; those of exp=selection do"
    yield Claim("row-mates-gather", topic, statement, note=note, by_construction=_ties_gather)
    ours = partial(measures.spare_agents, [row.setting for row in TABLE1[1:]])
    label = "2 or 3 agents a row"
    quantity = "share of groups with more agents than rows in every solution"
    spare = Comparison("spare-agents", label, quantity, "nearly all", ours, NEARLY_ALL)
    yield Claim(spare.id, topic, "Nearly every solution has more agents than rows", [spare])

    n = PAPER["largest"]["n"]
    queens, ours = f"{n:,} queens", partial(measures.solved, Setting("large", n=n))
    solves = Comparison("largest-board", queens, "share of runs solved", "solved", ours, SOLVES)
    yield Claim(solves.id, queens, f"It solves {queens}", [solves])
    note = "the paper gives no parameters for this run; the report has the time with our guess"
    yield Claim("largest-seconds", queens, "It does so in a few hundred seconds", note=note)


def _nobody_starves(study: Study) -> str:
    rows = study.rows(ROWS["1.1"].setting)
    # In a step an agent pays for its own move, and at most 1 for the move of each other agent.
    most_lost = rows["steps"] * (rows["step_lose_energy"] + 2 * rows["n"])
    safe = (rows["initial_energy"] >= most_lost) | ~rows["use_energy"].astype(bool)
    return "we give each agent more energy than it can lose" if safe.all() else ""


def _ties_gather(study: Study) -> str:
    by_construction = study.rows(ROWS["2.1"].setting)["prefer_row_mates"].all()
    return "we break ties towards a row-mate because the paper says this" if by_construction else ""


CLAIMS = [*_selection(), *_random_moves(), *_weights(), *_others()]
# The claims that the terminal's short list of verdicts shows.
MAIN_CLAIMS = (
    *("second-faster", "faster-3.3-vs-3.2", "gain-grows", "more-agents-first"),
    *("fewer-random-moves", "fails-large", "indispensable"),
    *("larger-weights", "slope-grows", "least-over-coop"),
)
