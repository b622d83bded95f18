"""The controls for selection, and the count of row-mates that share a cell."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from alife_csp import ALifeSystem, InputError, Params, Queens
from experiments.solvers import alife_selection, alife_sharing
from tests.analysis.small_runs import curves, point, rows_of, together, write

PARAMS, BUDGET = Params(run_num=2), {"max_steps": 10_000, "time_limit": None}


def chance_of_a_random_move(group):
    return group.weights[:, 0] / group.weights.sum(axis=1)


@pytest.mark.parametrize("by_merit", [False, True])
def test_a_control_group_differs_from_the_survivors_only_in_what_it_was_born_with(by_merit):
    system = ALifeSystem(Queens(40), PARAMS, seed=1)
    system.solve(max_steps=0)
    born = system.group
    system.solve()
    survivors = system.group
    control = alife_selection.in_place_of(survivors, born, by_merit)
    assert len(set(np.bincount(survivors.rows))) > 1
    assert (control.rows == survivors.rows).all() and (control.energy == survivors.energy).all()
    for row in range(40):
        ours = chance_of_a_random_move(control)[control.rows == row].tolist()
        pool = chance_of_a_random_move(born)[born.rows == row].tolist()
        assert ours == (sorted(pool) if by_merit else pool)[: len(ours)]


@pytest.mark.slow
def test_each_group_begins_its_second_search_with_the_random_load_that_it_should():
    rows = {
        group: pd.DataFrame(
            alife_selection.run(Queens(60), PARAMS, seed=seed, group=group, **BUDGET)[1]
            for seed in range(60)
        )
        for group in alife_selection.GROUPS
    }
    each = {
        group: own["random_load_start"].sum() / (own["agents"] + own["deaths"]).sum()
        for group, own in rows.items()
    }
    # A coin selects a little too, since only agents whose energies differ ever toss it.
    assert each["best"] < each["survivors"] < each["coin"] < each["fresh"]
    assert each["fresh"] == approx(0.0132, rel=0.1)  # as at birth


def test_a_second_search_never_begins_if_the_first_is_unsolved():
    budget = {"max_steps": 1, "time_limit": None}
    _, second = alife_selection.run(Queens(60), PARAMS, seed=0, group="best", **budget)
    assert not second["reached"]


def test_what_cannot_be_measured_is_refused():
    with pytest.raises(InputError, match="group must be one of"):
        alife_selection.check("queens", {"group": "worst"})
    with pytest.raises(InputError, match="run_num=2"):
        alife_selection.run(Queens(8), Params(), seed=0, group="coin", **BUDGET)
    with pytest.raises(InputError, match="more than one agent"):
        alife_sharing.run(Queens(8), Params(row_num=1, run_num=1), seed=0, **BUDGET)


def test_pairs_of_row_mates_are_counted_after_every_step():
    params = Params(run_num=1, eating="never")
    system = ALifeSystem(Queens(4), params)
    system.solve(max_steps=0)
    group = replace(system.group, cells=np.array([3, 3, 3, 0, 0, 1, 0, 1, 2, 2, 3, 2]))
    assert alife_sharing.pairs_of_row_mates(group) == (12, 5)
    (row,) = alife_sharing.run(Queens(30), params, seed=0, max_steps=4, time_limit=None)
    assert row["pairs"] == 4 * 30 * 3 and 0 < row["pairs_on_one_cell"] < row["pairs"]


def test_the_table_compares_each_group_with_the_survivors(tmp_path, drawn):
    def searches(group, first, second):
        for n, steps in zip((100, 300), second, strict=True):
            load = {"variant": group, "n": n, "random_load_start": steps / 10}
            load["solver_options"] = {"group": group}
            yield point("selection", [first] * 10, **load)
            yield point("selection", [steps] * 10, run_seq=2, **load)

    pairs = {"pairs": [10, 30], "pairs_on_one_cell": [1, 29]}
    sharing = point("selection", [1, 1], variant="sharing", **pairs)
    runs = together(
        *(each.assign(variant="mine") for each in searches("best", 10, (30, 30))),
        *searches("survivors", 40, (10, 10)),
        *searches("coin", 100, (20, 80)),
        sharing,
    )
    write("selection", runs, tmp_path)
    assert rows_of(tmp_path / "selection.md") == [
        ["The true survivors", "20/20", "1", "1", "0.25", "1"],
        ["The survivors of a coin", "20/20", "2", "8", "0.4", "8"],
        ["mine", "20/20", "3", "3", "3", "3"],
    ]
    assert pd.read_csv(tmp_path / "sharing.csv")["share"].tolist() == [0.75]
    coin = curves(drawn["selection"].axes[0])["The survivors of a coin"]
    assert coin == approx({100: 0.2, 300: 7.2})
