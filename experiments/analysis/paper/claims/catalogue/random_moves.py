"""What §4.2 says of random moves: Figure 8, and doing without them."""

from collections.abc import Iterator

from experiments.analysis.paper.claims import measures
from experiments.analysis.paper.claims.claim import COST_RATIO, Claim, Comparison, applied
from experiments.analysis.paper.claims.rules import Above, HalfOf, Rule, Sometimes
from experiments.analysis.paper.claims.study import Setting, Study

# Where the paper has words and no number, these are our readings of them.
MUCH_BETTER = HalfOf(1 / 4)  # at least twice as fast
SOMETIMES = Sometimes(0.01)
INDISPENSABLE = Above(0.1)  # the share of runs that fail without it


def claims() -> Iterator[Claim]:
    yield Claim(
        "fewer-random-moves",
        "Figure 8",
        "halving the largest weight of random moves makes it much faster",
        [_figure8("exp3b", coop=50), _figure8("exp3c", coop=20)],
        observation=2,
    )
    topic = "No random moves"
    fails = _without_random_moves("fails-large", "sometimes", SOMETIMES)
    yield Claim(fails.id, topic, "without random moves it sometimes fails", [fails], observation=2)
    needed = _without_random_moves("indispensable", "indispensable", INDISPENSABLE)
    statement = "random moves are indispensable"
    yield Claim(needed.id, topic, statement, [needed], observation=2, remark=_small_boards)


def _figure8(experiment: str, coop: int) -> Comparison:
    fewer = Setting(experiment, run_seq=3, max_random_p=1, max_coop_p=coop)
    more = Setting("exp4", run_seq=3, max_random_p=2)
    return Comparison(
        f"fig8-coop{coop}",
        "3rd solution: MaxRandom-p 1 ÷ 2",
        COST_RATIO,
        "well below 1",
        applied(measures.cost_ratio, fewer, more),
        MUCH_BETTER,
        sense=f"Experiment 3 with MaxCoop-P {coop}",  # the paper defines it both ways
    )


def _without_random_moves(name: str, paper: str, rule: Rule) -> Comparison:
    stuck = applied(measures.stuck, Setting("no_random", variant="none_large", max_random_p=0))
    label = "No random moves, on the boards of Figure 8"
    return Comparison(name, label, "share of runs stuck", paper, stuck, rule)


def _small_boards(study: Study) -> str:
    without = measures.stuck(study, Setting("no_random", variant="none", max_random_p=0))
    with_some = measures.stuck(study, Setting("no_random", variant="some", max_random_p=1))
    control = f"{with_some.possibly:,} of {with_some.trials:,} with random moves"
    return f"on small boards {without.note}, against {control}"
