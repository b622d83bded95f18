"""Each thing that the paper says of its experiments, with the comparisons that test it."""

from collections.abc import Iterator

from experiments.analysis.paper.claims import measures
from experiments.analysis.paper.claims.catalogue import random_moves, selection, weights
from experiments.analysis.paper.claims.claim import Claim, Comparison, applied
from experiments.analysis.paper.claims.rules import Above
from experiments.analysis.paper.claims.study import Setting
from experiments.analysis.paper.printed import PAPER

OBSERVATIONS = {
    1: "Selection makes the system faster and steadier, the more so on large boards and with more "
    "agents a row",
    2: "Random moves are indispensable, but too many of them do harm",
    3: "Larger boards call for larger Least-P and Coop-P, and Least-P matters more than Coop-P",
}
SOLVES = Above(0.5)  # the share of runs


def _largest() -> Iterator[Claim]:
    n = PAPER["largest"]["n"]
    queens, solved = f"{n:,} queens", applied(measures.solved, Setting("large", n=n))
    solves = Comparison("largest-board", queens, "share of runs solved", "solved", solved, SOLVES)
    yield Claim(solves.id, queens, f"it solves {queens}", [solves])
    yield Claim(
        "largest-seconds",
        queens,
        "it does so in a few hundred seconds",
        remark=lambda _: "the paper gives no parameters for this run, and we lack its program",
    )


CLAIMS = [
    *selection.runtime_claims(),
    *random_moves.claims(),
    *weights.claims(),
    *selection.population_claims(),
    *_largest(),
]
