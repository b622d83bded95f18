"""Numbers reach the variables that their labels name, in whatever form the labels come."""

import datetime
from collections import namedtuple

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from alife_csp import CSP, InputError, solve

pytestmark = pytest.mark.filterwarnings("error")

W = pd.DataFrame([[1, 2, 3], [5, 7, 11]], index=["r", "s"], columns=["x", "y", "z"])
WEIGHTS = dict(zip("abcdef", W.to_numpy().flat, strict=True))
KIT = ["tent", "stove", "rope", "map", "water bottle", "torch"]
DAYS = [datetime.date(2026, 1, day) for day in range(1, 7)]
Kit = namedtuple("Kit", ["torch", "water_bottle", "map", "rope", "stove", "tent"])


def weights_in(terms, coefficients, names="abcdef"):
    """The coefficient that `linear` gives to each of six variables."""
    problem = CSP()
    problem.linear(terms(problem.add_variables(list(names), range(2))), coefficients, "<=", 7)
    kind = problem.constraints[0].kind
    found = {term.name: c for term, c in zip(kind.terms, kind.coefficients, strict=True)}
    return {letter: found[name] for letter, name in zip("abcdef", names, strict=True)}


def keyed(labels):
    return lambda variables: dict(zip(labels, variables, strict=True))


def backwards(labels):
    return pd.Series(list(WEIGHTS.values()), labels)[::-1]


def framed(variables):
    return pd.DataFrame([variables[:3], variables[3:]], W.index, W.columns)


CELLS = keyed(W.stack().index)
SAME_LABELS = {
    "a frame": (CELLS, W),
    "transposed": (CELLS, W.T),
    "unstacked": (CELLS, W.unstack()),
    "unstacked into a dict": (CELLS, W.unstack().to_dict()),
    "two frames": (framed, W.T),
    "transposed in capitals": (framed, W.rename(index=str.upper, columns=str.upper).T[::-1]),
    "rows of a dict": (lambda v: {"s": v[3:], "r": v[:3]}, W),
    "columns of a dict": (lambda v: {"z": v[2::3], "x": v[0::3], "y": v[1::3]}, W),
    "a dict beside a frame": (framed, {"s": [5, 7, 11], "r": [1, 2, 3]}),
    "numbered cells": (keyed(list(np.ndindex(2, 3))), pd.DataFrame(W.to_numpy()).T),
    "numbers as text": (keyed(range(101, 107)), backwards([str(i) for i in range(101, 107)])),
    "padded numbers": (keyed(range(6)), backwards([f"{i:03}" for i in range(6)])),
    "capitals and spaces": (keyed(KIT), backwards([f"{item.title()} " for item in KIT])),
    "dates": (keyed(list(map(str, DAYS))), backwards(pd.to_datetime(DAYS))),
    "the variables' names": (list, backwards(list("ABCDEF"))),
    "a named tuple": (keyed(KIT), Kit(11, 7, 5, 3, 2, 1)),
    "a record": (list, backwards(list("abcdef")).to_frame().T.to_records(index=False)[0]),
}


@pytest.mark.parametrize("case", SAME_LABELS)
def test_the_same_labels_in_another_form_are_paired(case):
    assert weights_in(*SAME_LABELS[case]) == WEIGHTS


def test_variables_that_are_named_as_cells_get_their_cells():
    assert weights_in(list, W.T, names=list(W.stack().index)) == WEIGHTS


@given(rows=st.permutations([0, 1]), columns=st.permutations([0, 1, 2]), form=st.integers(0, 3))
def test_the_order_of_a_tables_rows_and_columns_does_not_matter(rows, columns, form):
    table = W.iloc[rows, columns].rename(columns=str.upper)
    assert weights_in(framed, [table, table.T, table.stack(), table.unstack()][form]) == WEIGHTS


def test_a_table_with_the_same_labels_on_both_axes_is_never_transposed():
    problem, distances = CSP(), pd.DataFrame([[0, 1], [2, 0]], ["P", "Q"], ["P", "Q"])
    trips = problem.add_variables([(a, b) for a in "pq" for b in "pq"], range(2))
    problem.linear(trips, distances, "<=", 1)
    assert problem.constraints[0].kind.coefficients == (0, 1, 2, 0)


@pytest.mark.parametrize(
    ("terms", "coefficients", "message"),
    [
        (keyed(KIT), backwards(list("uvwxyz")[::-1])[::-1], "such as 'tent' and 'z'"),
        (framed, W.set_axis(["p", "q"]).set_axis(list("uvw"), axis=1), "different labels"),
        (framed, W.set_axis(list("uvw"), axis=1)[::-1], "different labels"),
        (keyed(list("uvwxyz")), Kit(1, 2, 3, 5, 7, 11), "different labels"),
        (list, namedtuple("Row", list("bcdefg"))(1, 2, 3, 5, 7, 11), "'b' may name a variable"),
        (list, backwards(list("102345"))[::-1], "may be positions"),
    ],
)
def test_unrelated_labels_are_paired_by_position_with_a_warning(terms, coefficients, message):
    with pytest.warns(UserWarning, match=message) as caught:
        assert weights_in(terms, coefficients) == WEIGHTS
    assert [each.filename for each in caught] == [__file__]


@pytest.mark.parametrize(
    ("terms", "coefficients"),
    [(list, backwards(KIT)[::-1]), (keyed(KIT), pd.Series(WEIGHTS.values())), (pd.Series, W)],
)
def test_labels_on_one_side_only_are_paired_by_position(terms, coefficients):
    assert weights_in(terms, coefficients) == WEIGHTS


def test_labels_that_partly_agree_in_another_form_are_refused():
    with pytest.raises(InputError, match="cannot pair coefficients"):
        weights_in(keyed(KIT), backwards(["Tents", *map(str.title, KIT[1:])]))


def test_the_fields_of_a_tables_rows_are_labels(allowed_by):
    problem, table = CSP(), pd.DataFrame({"b": [0, 2], "a": [1, 1]})
    problem.allowed(problem.add_variables(["a", "b"], range(3)), table.itertuples(index=False))
    problem.forbidden(["a", "b"], table[1:].to_records(index=False))
    assert allowed_by(problem) == {(1, 0)}


def test_named_tuples_that_have_lost_their_labels_get_a_warning():
    problem, table = CSP(), pd.DataFrame({"x[1]": [0], "x[0]": [1]})
    with pytest.warns(UserWarning, match="lost their columns' labels"):
        problem.allowed(problem.add_array("x", 2, range(2)), table.itertuples(index=False))


def test_every_method_that_pairs_knows_labels_in_another_form(allowed_by):
    problem = CSP()
    x, y, z = problem.add_variables(list("xyz"), range(4))
    problem.ordered({"p": x, "q": y, "r": z}, "<=", pd.Series({"R": 0, "Q": 2}))
    problem.lex([{"p": y, "q": 0}, {"Q": z, "P": 2}], "<")
    assert allowed_by(problem) == {(0, 2, 2), (0, 2, 3)}
    lengths, heights = pd.Series({"p": 1, "q": 2}), pd.Series({"Q": 1, "P": 2})
    with pytest.raises(InputError, match="different orders"):
        problem.cumulative([x, y], lengths, heights, 2)
    with pytest.raises(InputError, match=r"Did you mean 10\d"):
        problem.element(pd.Series({"102": 0, "101": 1}), x % 2 + 101, y)


def test_a_named_tuple_is_still_a_list_where_its_fields_name_nothing(allowed_by):
    problem, Pair = CSP(), namedtuple("Pair", ["y", "x"])
    problem.add_variables(["x", "y"], range(3))
    started = [Pair(1, 2), namedtuple("Other", ["p", "q"])(1, 2)]
    answers = [solve(problem, initial=each).assignment for each in started]
    assert answers == [{"x": 2, "y": 1}, {"x": 1, "y": 2}]
    problem.element(Pair(2, 0), "x", "y")
    assert allowed_by(problem) == {(0, 2), (1, 0)}
