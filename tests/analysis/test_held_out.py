"""The evidence that the search did not use, on runs whose answers are known."""

import numpy as np
import pytest

from experiments.analysis.paper import held_out
from experiments.analysis.paper.paper_values import PAPER, SWEPT
from experiments.analysis.paper.study import Study
from experiments.analysis.runs import NoRuns
from tests.analysis.made_up_paper import point, runs_of

SECOND = 1e6  # of effort, by the tests' clock
LUCK = np.linspace(0.99, 1.01, 20)


def findings(*points, sharing=None):
    """The last two cells of each row: our value, and whether it agrees."""
    rows = held_out.table(Study(runs_of(*points)), sharing).cells()[1:]
    return [tuple(row[2:]) for row in rows]


@pytest.mark.parametrize(
    ("seconds", "agrees"), [(50, "no"), (150, "cannot tell"), (300, "yes"), (2000, "no")]
)
def test_the_largest_board_takes_a_few_hundred_seconds(seconds, agrees):
    runs = point("large", 1500, LUCK * seconds * SECOND), point("large", 1000, LUCK * SECOND)
    ((ours, verdict),) = findings(*runs)
    assert (ours.partition(" [")[0], verdict) == (f"{seconds:,}", agrees)


@pytest.mark.parametrize(("stuck", "agrees"), [(0, "no"), (4, "cannot tell"), (60, "yes")])
def test_runs_without_random_moves_are_sometimes_stuck(stuck, agrees):
    columns = {"variant": "none_large", "max_random_p": 0, "solved": np.arange(200) >= stuck}
    found = findings(point("no_random", 100, np.ones(200), **columns))
    assert found == [(f"{stuck} of 200 runs at N = 100", agrees)]


@pytest.mark.parametrize(("deaths", "agrees"), [((90, 10, 80), "yes"), ((90, 20, 10), "no")])
def test_fewest_die_in_the_second_search(deaths, agrees):
    runs = [
        point("exp3", 100, LUCK, row_num=3, run_seq=at + 1, deaths=count)
        for at, count in enumerate(deaths)
    ]
    assert findings(*runs) == [(", ".join(f"{count / 100:g}" for count in deaths), agrees)]


@pytest.mark.parametrize(
    ("first_slow", "expected"), [(210, ("190 to 210", "yes")), (310, ("290 to 310", "no"))]
)
def test_two_agents_overtake_one_near_200_queens(first_slow, expected):
    boards = (100, 190, 210, 290, 310)
    one = [point("exp1", n, LUCK * (2 if n >= first_slow else 0.5)) for n in boards]
    assert findings(*one, *(point("exp2", n, LUCK, row_num=2) for n in boards)) == [expected]


def test_the_lines_for_three_agents_are_fitted_to_the_boards_of_figure_8():
    runs = [
        point("exp3c", n, LUCK * slope * n * SECOND, row_num=3, run_seq=at + 1)
        for at, slope in enumerate([0.772, 0.25, 0.154])  # the paper has 0.125 in the middle
        for n in range(100, 601, 10)
    ]
    found = [(ours.partition(";")[0], agrees) for ours, agrees in findings(*runs)]
    assert found == [("0.772", "yes"), ("0.25", "no"), ("0.154", "yes")]


def test_the_best_sum_of_weights_is_found_from_two_runs_a_point():
    runs = [
        point(
            *(row["experiment"], row["n"], LUCK * (1 if weight == 100 else 2)),
            **{"variant": row["variant"]} | dict.fromkeys(SWEPT.values(), 150),
        ).assign(**{SWEPT[row["variant"]]: weight})
        for row in PAPER["table2"]
        for weight in range(20, 201, 10)
    ]
    ours = "250; from so few runs, 250 to 250"
    assert findings(*runs) == [(ours, "no"), (ours, "yes"), (ours, "no"), (ours, "no")]


def test_row_mates_often_share_a_cell_and_runs_without_evidence_give_no_table():
    other = point("exp9", 8, [1])
    assert findings(other, sharing=0.4) == [("40%", "yes")]
    assert findings(other, sharing=0.04) == [("4%", "no")]
    with pytest.raises(NoRuns):
        findings(other)
