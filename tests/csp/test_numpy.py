"""On variables, a function of numpy or pandas means what it does on numbers, or is refused.

In each text, `x` holds three variables, `c` is `x == 1`, `d` is `x != k`, and `k` is one variable.
"""

import functools
import operator
import warnings
from itertools import product

import numpy as np
import pandas as pd
import pytest

from alife_csp import CSP, InputError
from alife_csp.csp.checker import evaluate

NAMES = {
    "np": np,
    "pd": pd,
    "reduce": functools.reduce,
    "W": np.array([3, 1, 2]),
    "S": pd.Series([3, 1, 2]),
    "M": np.ma.array([1, 9, 4], mask=[0, 1, 0]),
}


def texts(lines):
    return [text.strip() for text in lines.strip().replace("\n", ";").split(";")]


BUILT = texts("""
    np.logical_and(c, d); np.logical_or(c, d); np.logical_xor(c, d); np.logical_not(x)
    np.logical_and(W, x); reduce(np.logical_or, [c, d]); np.any(c); np.all(x); np.equal(x, W)
    np.isin(x, [0, 2]); np.isin(x, [0, 2], invert=True); np.isin(x, [k]); np.isin(W, x)
    np.count_nonzero(c); np.count_nonzero(x); np.array_equal(c, d); np.sign(x - 1)
    np.clip(x, 1, 2); np.clip(x, None, 1); np.clip(W, x, 2); np.fmod(x - 2, W); +x
    np.minimum(x, W); np.fmax(x, k); np.where(c, x, W); np.where(x, 5, W)
    np.select([c, d], [x, 5], 7); np.cumsum(x * W); np.outer(x, W); np.ptp(x); np.maximum(S, x)
    x == W; W <= x; k < x; S * x; x - S; np.int64(1) == x; np.int64(2) - x
""")
BUILT_FOR_ARRAYS = texts("""
    c.astype(int) * 3; x.astype(bool); x.astype(float); x.clip(1, 2); x.clip(max=1)
    np.sum(x, where=W > 1); np.array_equal(x, W - 1); np.logical_or.accumulate(c); np.diff(x)
""")
BUILT_FOR_ONE = texts("""
    (x == W).any(); (W != x).all(); (x == W).sum() == 1; x <= S; x == S; S <= x; (x * M).sum()
""")
REFUSED = texts("""
    np.nonzero(c); np.where(c); np.flatnonzero(c); np.extract(c, W); np.argmax(x); np.sort(x)
    np.unique(x); np.bincount(x); np.setdiff1d(x, W); np.trim_zeros(x); np.sqrt(x); np.mean(x)
    np.choose(x, [4, 5, 6]); np.sum(W, where=c); np.array(c, bool); np.array(c, int); x[c]
    np.logical_and.reduce([c, d]); np.asarray(x) == 1; np.isin(x, {0, 2}); S.isin(x)
    x * M; x @ M; x <= M; np.isin(x, M); np.where(c, M, 0); np.ma.masked_equal(x, 1).sum()
""")
ON_OTHERS = texts("""
    c.any(); c.all(); c.astype(bool); (x == 1).sum(); (x[:2] != x[1:]).sum(); np.equal(c, d)
    x.isin([1, 2]); x.isin({1, 2}); x.isin(S); x.map({0: 5, 1: 7, 2: 1}).sum(); x.map(S).sum()
    x.replace(1, 5); x.eq(1); x.between(1, 2); x.nunique(); x.value_counts().max(); x.mode()[0]
    c.groupby([0, 0, 1]).any(); x.groupby([0, 0, 1]).sum(); x.apply(lambda each: each == 1)
""")


def first(items):
    return items[0]


def column(items):
    return pd.DataFrame({"p": items})


def computed(text, container, values, k):
    x, c, d = list(values), [each == 1 for each in values], [each != k for each in values]
    found = eval(text, NAMES | {"x": container(x), "c": container(c), "d": container(d), "k": k})
    return list(np.asarray(found, object).flat)


def on_numbers(text, container):
    every = product(range(3), repeat=4)
    return [computed(text, container, values, k) for *values, k in every]


def on_variables(text, container):
    """The values of the terms that the text builds, for each assignment."""
    problem = CSP()
    x, k = problem.add_array("x", 3, range(3)), problem.add_variable("k", range(3))
    terms = [0 * k + each for each in computed(text, container, x, k)]
    problem.require(sum(terms, k) >= 0)
    every = (dict(zip(problem.domains, each, strict=True)) for each in product(range(3), repeat=4))
    return [[evaluate(term, assignment) for term in terms] for assignment in every]


def term_array(items):
    return np.array(items).view(type(CSP().add_array("x", 1, [0])))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("text", BUILT + BUILT_FOR_ARRAYS)
def test_on_an_array_of_variables_it_means_what_it_does_on_numbers(text):
    assert on_variables(text, term_array) == on_numbers(text, np.array)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("text", BUILT + BUILT_FOR_ONE)
def test_on_one_variable_it_means_what_it_does_on_a_number(text):
    assert on_variables(text, first) == on_numbers(text, first)


@pytest.mark.parametrize("text", REFUSED)
def test_what_needs_values_is_refused_with_what_to_write(text):
    with pytest.raises(InputError, match=r"[Uu]se |write|give |Declare"):
        on_variables(text, term_array)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("container", [list, np.array, pd.Series, column])
def test_in_other_containers_it_means_the_same_or_raises(container):
    # On objects, logical_and returns its last operand without testing it. The isin is a lookup.
    exceptions = {"np.logical_and(W, x)", "np.isin(x, [k])"}
    compared = 0
    for text in sorted({*BUILT, *BUILT_FOR_ARRAYS, *REFUSED, *ON_OTHERS} - exceptions):
        try:
            found, expected = on_variables(text, container), on_numbers(text, container)
        except (ValueError, TypeError, LookupError, AttributeError, RuntimeError):
            continue  # the user is stopped, by us or by the library
        assert found == expected, text
        compared += 1
    assert compared >= 3


def with_series():
    problem = CSP()
    return problem, pd.Series(problem.add_variables(list("abc"), range(3)))


def test_pandas_isin_is_refused_however_much_later_its_answer_is_used():
    problem, series = with_series()
    with warnings.catch_warnings(action="ignore"):
        count = int(series.isin([1, 2]).sum())
    k = problem.add_variable("k", range(3))
    with pytest.raises(InputError, match=r"isin\(\) on line \d+ .* x.is_in\(values\)"):
        problem.require(count <= k)
    problem.require(series.apply(lambda x: x.is_in([1, 2])).sum() <= k)
    assert problem.violations({"a": 1, "b": 2, "c": 0, "k": 1}) == 1


def test_pandas_is_unique_is_refused_as_a_constraint():
    problem, series = with_series()
    with pytest.raises(InputError, match="all_different"):
        problem.require(series.is_unique)


def test_masked_coefficients_are_refused():
    problem, series = with_series()
    with pytest.raises(InputError, match="coefficients are masked"):
        problem.linear(series, NAMES["M"], "<=", 3)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("look_up", "answer"),
    [
        (lambda s: s.isin([s[1]]).tolist(), [False, True, False]),
        (lambda s: s.map({s[0]: 4, s[1]: 5, s[2]: 6}).tolist(), [4, 5, 6]),
        (lambda s: np.isin(list(s), [s[1]]).tolist(), [False, True, False]),
        (lambda s: len(pd.concat([s, s]).drop_duplicates()), 3),
        (lambda s: list(np.array(s)).index(s[2]), 2),
        (lambda s: pd.Series([1, 2, 2], s).nunique(), 2),
        (lambda s: [pd.Series([1, 2, 3], s).get(f"w{i}") for i in range(50)], [None] * 50),
    ],
)
def test_variables_can_still_be_looked_up_among_others(look_up, answer):
    problem, series = with_series()
    assert look_up(series) == answer
    problem.require(np.int64(2) * series[0] <= 3)
    assert len(problem.constraints) == 1


def test_adding_a_variable_in_place_leaves_the_first_array_as_it_is():
    problem = CSP()
    x, k = problem.add_array("x", 2, range(3)), problem.add_variable("k", range(3))
    row, numbers = x, np.arange(2)
    row += k
    assert list(map(str, [*x, *row])) == ["x[0]", "x[1]", "add(x[0],k)", "add(x[1],k)"]
    assert list(map(str, operator.iadd(numbers, k))) == ["add(0,k)", "add(1,k)"]
    np.add(x, k, out=x)
    assert str(x[0]) == "add(x[0],k)"
