"""A model means the same in dicts, sets, arrays, Series and DataFrames, or gets a clear error."""

import copy
import json
import random
from itertools import product

import numpy as np
import pandas as pd
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from alife_csp import CSP, Expr, InputError, Value, Var, solve

pytestmark = pytest.mark.filterwarnings("error")

SHIFTS = ["day", "night", "off"]
NAMES = ["x", "y", "z"]
BY_NUMBER = dict(enumerate(map(Var, NAMES)))


def with_xyz(domain=range(3)):
    problem = CSP()
    return problem, problem.add_variables(NAMES, domain)


class RandomContainers(random.Random):
    """Puts each argument in a random container, with shuffled labels, or if `plainly` in a list."""

    def __init__(self, seed, *, plainly):
        super().__init__(seed)
        self.plainly = plainly

    def terms(self, variables, *, any_order=False):
        self.labels = [each.name for each in variables]
        if self.plainly:
            return variables
        items = self.choice([variables, self.labels])
        makers = [list, tuple, iter, np.array, pd.Series, *[set] * any_order]
        if self.random() < 0.5:
            return self.choice(makers)(items)
        self.labels = self.choice([self.labels, [f"item {name}" for name in self.labels]])
        return self.choice([dict, pd.Series])(dict(zip(self.labels, items, strict=True)))

    def numbers(self, numbers):
        if self.plainly:
            return numbers
        numbers = self.choice([numbers, list(map(float, numbers))])
        if self.random() < 0.3:
            return self.choice([tuple, iter, np.array, pd.Series])(numbers)
        pairs = list(zip(self.labels, numbers, strict=False))
        column = pd.Series(dict(self.sample(pairs, len(pairs))))
        return self.choice([column, column.to_dict(), column.to_frame()])

    def table(self, rows):
        if self.plainly:
            return rows
        frame = pd.DataFrame(rows, columns=self.labels)[self.sample(self.labels, len(self.labels))]
        ways = [set(rows), np.array(rows), dict.fromkeys(rows), frame.to_dict("list"), frame]
        return self.choice([*ways, frame.to_dict("records"), [row for _, row in frame.iterrows()]])

    def by_value(self, numbers):
        pairs = list(enumerate(numbers))
        if self.plainly:
            return dict(pairs)
        return self.choice([dict(self.sample(pairs, len(pairs))), pd.Series(numbers)])


def random_model(seed, wrap):
    rng, problem = random.Random(seed), CSP()
    everyone = problem.add_variables(list("abcd"), range(3))
    for _ in range(2):
        some, op = rng.sample(everyone, 3), rng.choice(["<=", ">=", "!="])
        first, second = ([rng.randint(1, 3) for _ in some] for _ in range(2))
        rows = rng.sample(list(product(range(3), repeat=3)), 13)
        match rng.randrange(13):
            case 0:
                problem.all_different(wrap.terms(some, any_order=True))
            case 1:
                problem.linear(wrap.terms(some), wrap.numbers(first), op, 6)
            case 2:
                rng.choice([problem.allowed, problem.forbidden])(wrap.terms(some), wrap.table(rows))
            case 3:
                problem.cumulative(wrap.terms(some), wrap.numbers(first), wrap.numbers(second), 4)
            case 4:
                limits = wrap.by_value([size + 1 for size in second])
                problem.bin_packing(wrap.terms(some), wrap.numbers(first), limits)
            case 5:
                problem.no_overlap(wrap.terms(some[:2]), wrap.numbers(first[:2]))
            case 6:
                problem.ordered(wrap.terms(some), "<=", wrap.numbers([first[0] - 2, first[1] - 2]))
            case 7:
                problem.element(wrap.by_value([each - 1 for each in first]), *some[:2])
            case 8:
                problem.cardinality(
                    wrap.terms(some, any_order=True), wrap.by_value([1, first[0] - 1])
                )
            case 9:
                problem.count(wrap.terms(some, any_order=True), 1, op, 1)
            case 10:
                problem.predicate(wrap.terms(some), lambda *taken, rows=rows: taken in rows)
            case 11:
                problem.precedence(wrap.terms(some), [2, 0])
            case 12:
                problem.require(Expr("max", some if wrap.plainly else dict(enumerate(some))) == 1)
    return problem


@pytest.mark.slow
@settings(max_examples=150)
@given(seed=st.integers(0, 2**32))
def test_a_random_model_has_the_same_solutions_in_any_containers(allowed_by, seed):
    plain, wrapped = (
        random_model(seed, RandomContainers(seed, plainly=flag)) for flag in (True, False)
    )
    assert allowed_by(wrapped) == allowed_by(plain)


GRID = [[0, 1, 2], [2, 2, 0]]
HOURS = {"day": 2, "night": 1, "off": 0}
ON_NUMBERS = [
    (lambda p, v: p.all_different(dict(enumerate(v))), lambda *v: len(set(v)) == 3),
    (lambda p, v: p.all_different(p.domains), lambda *v: len(set(v)) == 3),
    (lambda p, v: p.all_equal(pd.DataFrame([v])), lambda x, y, z: x == y == z),
    (lambda p, v: p.all_equal([v[:2], v[1:]]), lambda x, y, z: x == y == z),
    (lambda p, v: p.linear(v, {v[2]: 4, v[0]: 1, v[1]: 0}, "==", 5), lambda x, y, z: x == z == 1),
    (lambda p, v: p.linear(w := {"y": 2, "x": 1}, w.values(), "==", 1), lambda x, y, z: x == 1 > y),
    (lambda p, v: p.linear(v, {2: 4, 0: 1, 1: 0}, "==", 5), lambda x, y, z: x == z == 1),
    (lambda p, v: p.linear(set(v), {"z": 4, "x": 1, "y": 0}, "==", 5), lambda x, y, z: x == z == 1),
    (lambda p, v: p.linear(set(v), np.ones(3), "==", 5.0), lambda *v: sum(v) == 5),
    (
        lambda p, v: p.linear(v, pd.Series([1, 0, 4], [7, 3, 5]), "==", 5),
        lambda x, y, z: x == z == 1,
    ),
    (lambda p, v: p.linear(np.array([True, False, True]), v, "==", 4), lambda x, y, z: x == z == 2),
    (
        lambda p, v: p.linear(
            pd.DataFrame([v, [v[1], v[2], v[0]]], ["p", "q"], ["r", "s", "t"]),
            pd.DataFrame([[0, 1, 2], [8, 4, 16]], ["q", "p"], ["t", "r", "s"]),
            "==",
            18,
        ),
        lambda x, y, z: 4 * x + 17 * y + 10 * z == 18,
    ),
    (
        lambda p, v: p.linear([v, v], dict(np.ndenumerate([[1, 2, 4], [8, 0, 0]])), "==", 11),
        lambda x, y, z: (x, y, z) == (1, 1, 0),
    ),
    (lambda p, v: p.forbidden({*v[:2]}, [(0, 1), (1, 0)]), lambda x, y, z: x + y != 1),
    (lambda p, v: p.allowed({*v[:2]}, [{"y": 1, "x": 0}]), lambda x, y, z: (x, y) == (0, 1)),
    (lambda p, v: p.allowed(v[:2], [(0, 1), (7, 7)]), lambda x, y, z: (x, y) == (0, 1)),
    (lambda p, v: p.predicate(set(v), lambda *v: sum(v) == 2), lambda *v: sum(v) == 2),
    (
        lambda p, v: p.bin_packing(v, [1, 2, 3], [1, 5, 2]),
        lambda x, y, z: z == 1 and y > 0 and (x, y) not in [(1, 1), (2, 2)],
    ),
    (
        lambda p, v: p.circuit({2: v[2], 0: v[0], 1: v[1] + 0}),
        lambda *v: v in [(1, 2, 0), (2, 0, 1)],
    ),
    (lambda p, v: p.channel({1: v[1], 0: v[0]}, [v[2], 0]), lambda *v: v == (1, 0, 1)),
    (
        lambda p, v: p.lex([{"p": v[0], "q": 1}, {"q": v[2], "p": v[1]}], "<"),
        lambda x, y, z: (x, 1) < (y, z),
    ),
    (lambda p, v: p.lex([s := pd.Series(v), s[::-1]], "<"), lambda *v: v < v[::-1]),
    (
        lambda p, v: p.no_overlap({"p": v[:2], "q": (0, v[2])}, {"q": (2, 1), "p": (1, 1)}),
        lambda x, y, z: x == 2 or y != z,
    ),
    (lambda p, v: p.ordered(v, "<=", {"z": 0, "y": 2}), lambda *v: v == (0, 2, 2)),
    (
        lambda p, v: p.linear([v[0] == 1, v[1] > 0], pd.Series({"y": 2, "x": 1}), "==", 1),
        lambda x, y, z: x == 1 > y,
    ),
    (lambda p, v: p.count(v, np.array([0, 2]), "==", 0), lambda *v: v == (1, 1, 1)),
    (lambda p, v: p.element(GRID, v[:2], v[2]), lambda x, y, z: x < 2 and GRID[x][y] == z),
    (
        lambda p, v: p.element(np.array(GRID, float), ("x", "y"), "z", start=1),
        lambda x, y, z: 0 not in (x, y) and GRID[x - 1][y - 1] == z,
    ),
    (
        lambda p, v: p.element({(0, 2): 1, (2, 1): 0}, v[:2], v[2]),
        lambda *v: v in [(0, 2, 1), (2, 1, 0)],
    ),
    (
        lambda p, v: p.element({2: 0, 1: 2, 9: 1}, v[0], v[1]),
        lambda x, y, z: (x, y) in [(2, 0), (1, 2)],
    ),
    (
        lambda p, v: p.element({"y": v[1], "z": v[2]}, v[0], 2),
        lambda x, y, z: x < 2 and (y, z)[x] == 2,
    ),
    (
        lambda p, v: p.element(pd.Series([2, 0, 1], list("pqr")), *v[:2]),
        lambda x, y, z: y == (x + 2) % 3,
    ),
    (lambda p, v: p.element(["cat", "cart", "cat"], v[0], "cat"), lambda x, y, z: x != 1),
    (
        lambda p, v: p.require({"low": v[0] < 1, "high": pd.Series([v[1] > 1])}),
        lambda x, y, z: y - x == 2,
    ),
    (lambda p, v: p.require(2.0 * v[0] == np.float32(2) + v[1]), lambda x, y, z: 2 * x == 2 + y),
]
ON_SHIFTS = [
    (
        lambda p, v: p.cardinality(v, pd.Series({"off": 2.0, "day": 1})),
        lambda *v: sorted(v) == ["day", "off", "off"],
    ),
    (lambda p, v: p.count(v, ("day", "off"), "==", 0), lambda *v: set(v) == {"night"}),
    (
        lambda p, v: p.bin_packing(v, [1, 1, 1], HOURS),
        lambda *v: sorted(v) == ["day", "day", "night"],
    ),
    (lambda p, v: p.element(HOURS, v[0], 1), lambda x, y, z: x == "night"),
    (lambda p, v: p.element(pd.Series(HOURS), v[0], 2), lambda x, y, z: x == "day"),
    (
        lambda p, v: p.element(np.array(["off", "leave"]), (v[0] == "day") + 0, v[1]),
        lambda x, y, z: x != "day" and y == "off",
    ),
    (
        lambda p, v: p.element(pd.DataFrame(GRID, ["off", "day"], SHIFTS), v[:2], 2),
        lambda x, y, z: (x, y) in [("off", "off"), ("day", "day"), ("day", "night")],
    ),
    (
        lambda p, v: p.regular(v, {(0, "day"): 0, (0, "off"): 1}, 0, [1]),
        lambda *v: v == ("day", "day", "off"),
    ),
]


@pytest.mark.parametrize(
    ("domain", "state", "meaning"),
    [(range(3), *case) for case in ON_NUMBERS] + [(SHIFTS, *case) for case in ON_SHIFTS],
    ids=range(len(ON_NUMBERS) + len(ON_SHIFTS)),
)
def test_a_container_is_used_as_meant(allowed_by, solutions_of_space, domain, state, meaning):
    problem, variables = with_xyz(domain)
    state(problem, variables)
    expected = {values for values in product(domain, repeat=3) if meaning(*values)}
    assert allowed_by(problem) == solutions_of_space(problem) == expected != set()


def series(values, labels):
    return pd.Series(values, list(labels))


REFUSALS = [
    (lambda p, v: p.allowed({*v[:2]}, [(0, 1)]), "order of names matters"),
    (lambda p, v: p.allowed(set(v), [(0, 1, 2), (1, 2, 0), (2, 0, 1)]), "order of names matters"),
    (lambda p, v: p.allowed(set(v), [(0, 1, 2), (1, 0, 2)]), "order of names matters"),
    (lambda p, v: p.allowed(v[:2], [{0, 1}]), "order of a tuple matters"),
    (lambda p, v: p.predicate({*v[:2]}, lambda a, b: a < b), "order of names matters"),
    (lambda p, v: p.linear(set(v), [1, 2, 3], "<", 4), "order of terms matters"),
    (lambda p, v: p.linear(v, {1, 2, 3}, "<", 4), "order of coefficients matters"),
    (lambda p, v: p.ordered([], "<=", {"p": 1}), "the label 'p', which matches nothing"),
    (lambda p, v: p.ordered(set(v)), "order of terms matters"),
    (lambda p, v: p.ordered({1: v[1], 0: v[0]}), "keys are out of order"),
    (lambda p, v: p.linear({1: v[1], 0: v[0]}, [1, 2], "<", 2), "keys are out of order"),
    (lambda p, v: p.linear(v, series([1, 2, 3], "zyw"), "<", 4), "no label 'x'"),
    (lambda p, v: p.allowed(v[:2], {0: [1, 2], 1: [2, 0]}), "may mean several tables"),
    (lambda p, v: p.require(sum(BY_NUMBER) <= 3), "adds up the keys"),
    (lambda p, v: p.require(len(set(v)) == 3), "got Python's True"),
    (lambda p, v: p.require(0 <= p.add_array("a", 2, [0]) <= 1), "no truth value"),
    (lambda p, v: p.require(p.add_array("a", (2, 2), [0])[0, v[0]] == 0), "use element"),
    (lambda p, v: p.circuit(set(v)), "order of successors matters"),
    (lambda p, v: p.element({1, 2}, *v[:2]), "order of items matters"),
    (lambda p, v: p.require(Expr("lt", {*v[:2]})), "order of the operands of lt"),
    (
        lambda p, v: p.linear(v, {"x": 1, "y": 2, "zed": 3}, "<", 4),
        "no label 'z' and has the label 'zed'",
    ),
    (lambda p, v: p.linear(series(v, "pqr"), series([1, 2, 3], "qps"), "<", 4), "no label 'r'"),
    (lambda p, v: p.linear(series(v, "ppq"), series([1, 2, 3], "pqp"), "<", 4), "repeats a label"),
    (
        lambda p, v: p.cumulative(v, series([1, 2, 3], "pqr"), series([1, 2, 3], "rqp"), 4),
        "different orders",
    ),
    (
        lambda p, v: p.linear([v, v], np.ones((3, 2)), "<", 4),
        r"shape \(2, 3\), and coefficients has \(3, 2\)",
    ),
    (lambda p, v: p.linear(v, np.full(3, 0.5), "<", 4), "0.5 is not an integer"),
    (lambda p, v: p.all_different({"p": 1, "q": 2}), "no variable among its labels or its values"),
    (lambda p, v: p.all_different({"x": 1, "why": 2}), "unknown variable 'why'"),
    (lambda p, v: p.add_variable("w", pd.DataFrame({"p": [1]})), "whole DataFrame"),
    (lambda p, v: p.bin_packing(v, [1, 1, 1], [2, 2]), "no capacity is given for the bin 2"),
    (lambda p, v: p.cardinality(v, {0: (1, 2)}), "may be a range or a set"),
    (lambda p, v: p.element({"p": 1}, *v[:2]), r"no label of items is a value of \[x\]"),
    (lambda p, v: p.element({2: 1}, *v[:2], start=1), "start must be 0"),
    (lambda p, v: p.element(["x", "why"], v[2], "shift"), "unknown variable 'why'"),
    (lambda p, v: p.element(["p", "q"], *v[:2]), "unknown variable 'p'"),
    (lambda p, v: p.element(["Night", "day"], v[0], "shift"), "Did you mean 'night'"),
    (lambda p, v: p.element({"Night": 1, "day": 2}, "shift", v[0]), "Did you mean 'night'"),
    (
        lambda p, v: p.forbidden(["shift", "x"], [("Night", 0), ("night", 1)]),
        "shift has no value 'Night'. Did you mean 'night'",
    ),
    (lambda p, v: p.allowed(["shift"], [["nihgt"], ["day"]]), "Did you mean 'night'"),
    (lambda p, v: p.forbidden(v[:1], [["1"]]), r"x has no value '1'. Did you mean 1\?"),
    (lambda p, v: p.all_different(["shift", Value("day")], ["Off"]), "Did you mean 'off'"),
]


@pytest.mark.parametrize(("state", "message"), REFUSALS, ids=range(len(REFUSALS)))
def test_what_cannot_be_used_as_meant_is_refused_with_the_reason(state, message):
    problem, variables = with_xyz()
    problem.add_variable("shift", SHIFTS)
    with pytest.raises(InputError, match=message):
        state(problem, variables)
    assert not problem.constraints


WARNINGS = [
    (
        lambda p, v: p.linear(v, series([1, 0, 4], [2, 0, 1]), "==", 5),
        "may be positions",
        lambda x, y, z: x == z == 1,
    ),
    (
        lambda p, v: p.element(series([0, 0, 1], [2, 0, 1]), v[0], 1),
        "may be positions",
        lambda x, y, z: x == 2,
    ),
    (lambda p, v: p.all_equal({v[0]: v[1], v[2]: v[1]}), "taking the keys", lambda x, y, z: x == z),
    (
        lambda p, v: p.allowed(v[:1], [[1], ["none"]]),
        "x has no value 'none'",
        lambda x, y, z: x == 1,
    ),
    (lambda p, v: p.precedence(v[:1], {1, 0}), "taking them sorted", lambda x, y, z: x != 1),
]


@pytest.mark.parametrize(("state", "message", "meaning"), WARNINGS, ids=range(len(WARNINGS)))
def test_an_ambiguous_argument_keeps_its_released_meaning_with_a_warning(
    allowed_by, state, message, meaning
):
    problem, variables = with_xyz()
    with pytest.warns(UserWarning, match=message) as caught:
        state(problem, variables)
    assert {each.filename for each in caught} == {__file__}
    assert allowed_by(problem) == {v for v in product(range(3), repeat=3) if meaning(*v)}


def test_a_tables_values_outside_the_domains_are_not_taken_for_typos():
    problem = CSP()
    problem.add_variable("room", ["room1", "lab"])
    with pytest.warns(UserWarning, match="has no value"):
        problem.allowed(["room"], [["room3"], ["lab"]])
        problem.allowed(["room"], [["labs"], ["attic"], ["room1"]])
    assert len(problem.constraints) == 2


def test_numbers_that_name_variables_are_still_coefficients(allowed_by):
    problem = CSP()
    problem.linear(problem.add_variables(np.arange(2), range(3)), np.ones(2), "==", 3)
    assert allowed_by(problem) == {(1, 2), (2, 1)}


def test_a_set_of_names_is_declared_in_one_order_and_returned_in_its_own():
    problem, names = CSP(), set("abcdefgh")
    assert [each.name for each in problem.add_variables(names, [0])] == list(names)
    assert list(problem.domains) == sorted(names)


def test_an_assignment_holds_pythons_own_values():
    problem = CSP()
    problem.add_variables(np.arange(1), np.arange(4, 5))
    problem.add_variable(np.str_("a"), np.array(["red"]))
    problem.require(problem.add_variable("b", np.linspace(0, 3, 4)) * 2 == 4)
    found = solve(problem).assignment
    assert json.dumps(found) == '{"0": 4, "a": "red", "b": 2.0}'
    for dump in yaml.safe_dump, yaml.dump:
        assert dump(found) == "0: 4\na: red\nb: 2.0\n"
    assert problem.violations(pd.Series(found)) == 0


@pytest.mark.parametrize("duplicate", [CSP.copy, copy.copy, copy.deepcopy])
def test_a_copy_and_its_original_are_independent(allowed_by, duplicate):
    problem, (x, y, z) = with_xyz(range(2))
    problem.require(x == y, name="alike")
    twin = duplicate(problem)
    twin.require(x == twin.add_variable("w", [1]), name="twin's")
    twin.regular([z], [(0, 0, 1)], 0, [1])
    problem.require(z == 1)
    assert (allowed_by(problem), allowed_by(twin)) == ({(0, 0, 1), (1, 1, 1)}, {(1, 1, 0, 1)})
    assert problem.violated({x: 0, y: 1, z: 0}) == ["alike", "z == 1"]
    assert not problem.scope.helpers and solve(twin).solved
