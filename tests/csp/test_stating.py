"""Models as people write them in Python: each is right, or it is refused, or it warns."""

import pickle
import warnings
from itertools import combinations, product

import numpy as np
import pandas as pd
import pytest

from alife_csp import CSP, Expr, InputError, Var, solve
from alife_csp.csp import Value

SHIFTS = ["day", "night", "off"]
LOW = {0, 1}


def with_xyz(domain=range(-2, 3)):
    problem = CSP()
    return problem, *problem.add_variables(["x", "y", "z"], domain)


def as_tuples(assignments):
    return {tuple(each.values()) for each in assignments}


# Python gives each of these a meaning on plain numbers too, which the constraint must have.
CONDITIONS = [
    lambda x, y, z: (y > 1) & (x != y),
    lambda x, y, z: (x == 1) | (y == 1) ^ (z != x),
    lambda x, y, z: sum(v == 1 for v in (x, y, z)) == 2,
    lambda x, y, z: (x < 0) == (y != z),
    lambda x, y, z: x % 3 == y // 2,
    lambda x, y, z: x % -2 == 7 // (abs(y) + 1) // -4 + z,
    lambda x, y, z: 7 % (x + 3) == y,
    lambda x, y, z: 2 ** abs(x) - y - z - 1 == 3,
    lambda x, y, z: (np.int64(1) == x) & (np.int64(0) <= y - z),
    lambda x, y, z: (np.array([1, 2]) * x).sum() == np.dot([2, 1], [y, z]),
]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("condition", CONDITIONS)
def test_operators_mean_what_they_do_in_python(solutions, condition):
    problem, *variables = with_xyz()
    problem.require(condition(*variables))
    expected = {values for values in product(range(-2, 3), repeat=3) if condition(*values)}
    assert as_tuples(solutions(problem)) == expected
    assert tuple(solve(problem).assignment.values()) in expected


def in_order(values, *wanted):
    return [value for value in dict.fromkeys(values) if value in wanted] in [
        list(wanted[:count]) for count in range(len(wanted) + 1)
    ]


ON_SHIFTS = [
    (
        lambda p, v: p.require((v[0] == "night").implies(v[1] != "day")),
        lambda a, b, c: (a, b) != ("night", "day"),
    ),
    (lambda p, v: p.require(each.is_in(["day", "off"]) for each in v), lambda *v: "night" not in v),
    (
        lambda p, v: p.linear([s == "off" for s in v], [1, 1, 2], "==", 2),
        lambda a, b, c: (a == b == "off" != c) or (c == "off" not in (a, b)),
    ),
    (lambda p, v: p.count(v, "night", ">=", 2), lambda *v: v.count("night") >= 2),
    (
        lambda p, v: p.count(["x", "y"], ["off", v[2]], "==", 0),
        lambda a, b, c: not {a, b} & {"off", c},
    ),
    (
        lambda p, v: p.cardinality(v, {"day": 1, "off": range(1, 4)}, closed=True),
        lambda *v: sorted(v) == ["day", "off", "off"],
    ),
    (lambda p, v: p.n_values(v, "==", 1, ["off"]), lambda *v: len(set(v) - {"off"}) == 1),
    (lambda p, v: p.all_equal(v), lambda a, b, c: a == b == c),
    (
        lambda p, v: p.all_different([*v[:2], Value("off")]),
        lambda a, b, c: {a, b} == {"day", "night"},
    ),
    (lambda p, v: p.precedence(v, ["off", "day"]), lambda *v: in_order(v, "off", "day")),
    (lambda p, v: p.bin_packing(v, [2, 2, 1], 3), lambda a, b, c: a != b),
    (
        lambda p, v: p.regular(v, [(0, "day", 0), (0, "off", 1)], 0, [1]),
        lambda *v: v == ("day", "day", "off"),
    ),
]
ON_NUMBERS = [
    (lambda p, v: p.ordered(v, "<=", [1, 0]), lambda a, b, c: a < b <= c),
    (lambda p, v: p.lex([v[:2], v[1:]], ">"), lambda a, b, c: (a, b) > (b, c)),
    (lambda p, v: p.channel(v[:1], v[1:], start=1), lambda a, b, c: a > 0 and (b, c)[a - 1] == 1),
    (
        lambda p, v: p.predicate([*v, v[0]], lambda a, b, c, d: b < c == d),
        lambda a, b, c: b < c == a,
    ),
    (lambda p, v: p.minimum(v[:2], "==", v[2]), lambda a, b, c: min(a, b) == c),
    (lambda p, v: p.maximum(v, "<", 2), lambda *v: max(v) < 2),
    (lambda p, v: p.circuit(v), lambda *v: v in [(1, 2, 0), (2, 0, 1)]),
    (lambda p, v: p.no_overlap(v, [1, 1, 2]), lambda *v: v in [(0, 1, 2), (1, 0, 2)]),
    (
        lambda p, v: p.no_overlap([v[:2], (0, v[2])], [(1, 1), (2, 1)]),
        lambda a, b, c: a == 2 or b != c,
    ),
    (lambda p, v: p.cumulative(v, [1, 1, 1], [1, 1, 2], 2), lambda a, b, c: c not in (a, b)),
    (lambda p, v: p.all_equal(np.array([v[:2], [v[2] + 1, 1]])), lambda *v: v == (1, 1, 0)),
]


@pytest.mark.parametrize(
    ("domain", "state", "meaning"),
    [(SHIFTS, *case) for case in ON_SHIFTS] + [(range(3), *case) for case in ON_NUMBERS],
    ids=lambda _: "",
)
def test_each_method_has_its_meaning(solutions, domain, state, meaning):
    problem, *variables = with_xyz(domain)
    state(problem, variables)
    expected = {values for values in product(domain, repeat=3) if meaning(*values)}
    assert as_tuples(solutions(problem)) == expected
    assert tuple(solve(problem, max_steps=10_000).assignment.values()) in expected


@pytest.mark.filterwarnings("error")
def test_terms_still_work_as_keys_and_in_lists():
    _, x, y, z = with_xyz()
    assert {x: 1, y: 2, x + y: 3}[Var("x") + Var("y")] == 3
    assert [x, y, z].index(Var("z")) == 2
    assert y in [x, y]
    assert z not in (x, y, z + 1)
    assert len({x, Var("x"), "x", y}) == 3
    chosen, pairs = {x, y}, {(x, y)}
    assert [(v in chosen) * v for v in (x, z)][1].args[0] == 0
    assert (y, x) not in pairs


@pytest.mark.parametrize(
    ("write", "message"),
    [
        (lambda x, y, z: x == 1 or x == 2, "no truth value"),
        (lambda x, y, z: x != y and y != z, "no truth value"),
        (lambda x, y, z: (x == y and y == z) or z > 1, "no truth value"),
        (lambda x, y, z: x == y == z, "no truth value"),
        (lambda x, y, z: x != y != z, "no truth value"),
        (lambda x, y, z: x == 1 | y == 2, "no truth value"),
        (lambda x, y, z: max(x, y) == 1, "no truth value"),
        (lambda x, y, z: x + y.eq(8), r"x \+ \(y == 8\) is not a condition"),
        (lambda x, y, z: (x > 1) & y, "y is not a condition"),
        (lambda x, y, z: x, "x is not a condition"),
        (lambda x, y, z: {x > 0: 0}, "expected an integer"),
        (lambda x, y, z: x is y, "got Python's False"),
        (lambda x, y, z: x != y and y < z, "no truth value"),
        (lambda x, y, z: [(z > 0).implies(a == 1 or a == 2) for a in (x, y)], "no truth value"),
        (lambda x, y, z: x not in {1, 2}, "got Python's True"),
        (lambda x, y, z: sum(v in {1, 2} for v in (x, y)) <= 1, "got Python's True"),
        (lambda x, y, z: all(a != b for a, b in [(x, y)]), "got Python's True"),
        (lambda x, y, z: [x, y] != [y, z], "compare them one by one"),
        (lambda x, y, z: x / 2 == 1, "use //"),
        (lambda x, y, z: [1, 2][x] == 1, "use element"),
        (lambda x, y, z: x == "y", r"write Var\('y'\)"),
        (lambda x, y, z: Var("shift") == "nihgt", "Did you mean night"),
    ],
)
def test_what_is_not_the_condition_meant_is_refused(write, message):
    problem, *variables = with_xyz()
    problem.add_variable("shift", SHIFTS)
    with warnings.catch_warnings(action="ignore"), pytest.raises(InputError, match=message):
        problem.require(write(*variables))


@pytest.mark.parametrize(
    ("ask", "answer"),
    [
        (lambda v: len([(a, b) for a in v for b in v if a != b]), 6),
        (lambda v: 1 if v[0] == 1 else 2, 2),
        (lambda v: v[0] in (1, 2), False),
        (lambda v: v[0] not in {1, 2}, True),
        (lambda v: 1 if v[0] + 1 in LOW else 2, 2),
        (lambda v: (v[0], v[1]) in {(1, 2), (2, 1)}, False),
        (lambda v: v.count(1), 0),
        (lambda v: repr(v[0] != v[1] and (v[1] != v[2])), "True"),
        (lambda v: repr(v[0] == v[1] or v[1] == v[2]), "False"),
        (lambda v: v[0] != v[1] and "apart", "apart"),
        (lambda v: repr(v[0] != v[1] != v[2]), "True"),
        (lambda v: any(a == b for a, b in combinations(v, 2)), False),
        (lambda v: (np.array(v[:2]) != np.array(v[1:])).sum(), 2),
    ],
)
def test_asking_python_about_equality_compares_the_terms_and_warns(ask, answer):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert ask(with_xyz()[1:]) == answer
    assert {(each.filename, "same term" in str(each.message)) for each in caught} == {
        (__file__, True)
    }


@pytest.mark.parametrize("sets", [{"low": LOW}, {"low": pd.Series([0, 1])}])
def test_membership_in_a_set_that_cannot_be_inspected_warns_where_it_is_used(sets):
    problem, x, y, _ = with_xyz()
    with pytest.warns(UserWarning, match="Python's True is used where"):
        problem.require((x == 1).implies(y not in sets["low"]))


@pytest.mark.filterwarnings("ignore:Python asked")
def test_a_comparison_of_variables_may_choose_what_is_stated(solutions):
    problem, x, y, z = with_xyz(range(2))
    apart = x != y and y != z
    problem.require(x < y if apart else x > y)
    problem.require(apart and y == z)
    problem.require(a <= y for a in (x, y, z) if (lambda b: b != x and b != y)(a))
    assert as_tuples(solutions(problem)) == {(0, 1, 1)}


@pytest.mark.filterwarnings("error")
def test_an_empty_sum_is_zero():
    problem, x, y, _ = with_xyz()
    groups, load, most = [[], [x, y]], sum([]), 1
    problem.require(sum([]) <= 1)
    problem.require([sum(group) != 1 for group in groups])
    problem.require(np.sum(groups[0]) == 0)
    problem.require(load <= most)
    problem.require((x == 1).implies(load <= most))
    assert (len(problem.constraints), solve(problem).solved) == (2, True)
    problem.require(sum([]) == 1, name="somebody on duty")
    assert "somebody on duty" in solve(problem).proof


def test_an_empty_sum_that_cannot_be_recognised_is_named_in_the_refusal():
    problem, *_ = with_xyz()
    load = sum([])
    with pytest.raises(InputError, match=r"sum of no terms.* write sum\(terms, Value\(0\)\)"):
        problem.require(load != 1)
    load = sum([], Value(0))
    problem.require(load != 1)
    problem.require(load == 1, name="somebody on duty")
    assert problem.violated(dict.fromkeys("xyz", 0)) == ["somebody on duty"]


@pytest.mark.parametrize(
    "state",
    [
        lambda p, a, b: p.require(a != b),
        lambda p, a, b: p.require(a < b),
        lambda p, a, b: p.require("x" <= "y"),
        lambda p, a, b: p.require([one != other for one, other in [(a, b)]]),
        lambda p, a, b: p.require(Var(a) is not Var(b)),
    ],
)
def test_a_comparison_of_names_is_not_taken_for_an_empty_sum(state):
    with pytest.raises(InputError, match="got Python's True"):
        state(with_xyz()[0], "x", "y")


def test_predicates_made_in_a_loop_each_keep_their_own_value():
    problem = CSP()
    for wanted in range(3):
        problem.add_variable(f"v{wanted}", range(3))
        problem.predicate([f"v{wanted}"], lambda value: value == wanted)  # noqa: B023
    assert list(solve(pickle.loads(pickle.dumps(problem))).assignment.values()) == [0, 1, 2]


def test_a_whole_number_that_may_be_a_name_or_a_constant_is_refused(solutions):
    problem = CSP()
    a, b = problem.add_variables([0, 1], range(3))
    with pytest.raises(InputError, match=r"write Value\(0\) or Var\(0\)"):
        problem.all_different([a, b, 0], except_values=[0])
    problem.all_different([0, 1])
    problem.all_different([b, Value(0), 2])
    assert as_tuples(solutions(problem)) == {(0, 1), (2, 1)}

    early = CSP()
    early.all_different([0, 1, 2])
    with pytest.raises(InputError, match="took 1 for a constant"):
        early.add_variable(1, range(3))


def test_a_long_sum_is_flat_and_its_partial_sums_keep_their_own_value():
    problem = CSP()
    bits = problem.add_variables(range(3000), (0, 1))
    total, halfway = 0, None
    for index, bit in enumerate(bits):
        total = [total + bit, total - bit, bit + total][index % 3]
        halfway = total if index == 1500 else halfway
    problem.require(total == 1000)
    problem.require(halfway - bits[0] == 500)
    assert problem.violated(dict.fromkeys(bits, 1)) == []
    assert len(total.args) < 3003


def test_the_partial_sums_of_a_long_sum_share_one_list_of_operands():
    total = first = Var("x") + 1
    for _ in range(1000):
        total -= Var("y")
    assert total._operands is first._operands  # which is what makes the time linear
    assert (str(first), str(first + 2)) == ("add(x,1)", "add(x,1,2)")


def test_a_variable_is_a_key_of_an_assignment():
    problem, x, y, _ = with_xyz()
    problem.require(x < y)
    found = solve(problem, initial={x: -1, "y": 2}, max_steps=0).assignment
    assert (found[x], found["x"], found.get(y), x in found) == (-1, -1, 2, True)
    assert Var("w") not in found
    assert list(found) == ["x", "y", "z"]


def test_violated_constraints_and_proofs_are_named():
    problem, x, y, z = with_xyz()
    problem.not_equal(x, y, name="neighbours")
    problem.require((x + 2 * y - z > 5) | (Expr("max", [x, y]) == 0))
    problem.count([x, y, z], 1, "<", 3)
    problem.ordered([x, y], "<=")
    problem.element([5, 2], x, z)
    problem.predicate([x], callable)
    problem.require((x > 0).implies(y < 0))
    assert problem.violated({x: 1, y: 1, z: 1}) == [
        "neighbours",
        "(x + 2 * y - z > 5) | (max(x, y) == 0)",
        "count([x, y, z], [1], < 3)",
        "[5, 2][x] == z",
        "predicate([x], callable)",
        "(x > 0).implies(y < 0)",
    ]
    assert problem.violated({x: 1, y: 1, z: 1}, limit=1) == ["neighbours"]
    with pytest.raises(InputError, match="limit must be at least 0, not -1"):
        problem.violated({x: 1, y: 1, z: 1}, limit=-1)

    impossible, x, y, _ = with_xyz()
    impossible.require(x + y > 4, name="the budget")
    assert "the budget" in solve(impossible).proof


def test_the_revision_changes_with_each_statement():
    problem, x, y, _ = with_xyz()
    seen = {problem.revision}
    for change in (problem.all_equal, problem.circuit, lambda _: problem.add_variable("w", [0])):
        change([x, y])
        seen.add(problem.revision)
    assert len(seen) == 4


def nested(thing, container=list):
    for _ in range(3000):
        thing = container([thing])
    return thing


def test_conditions_may_be_nested_to_any_depth_and_keep_their_order():
    problem, x, y, z = with_xyz()
    twice = [y == 1]
    problem.require([x == 1, nested({"some": twice, "more": twice}), z == 1])
    assert problem.violated({x: 0, y: 0, z: 0}) == ["x == 1", "y == 1", "y == 1", "z == 1"]
    twice.append(twice)
    with pytest.raises(InputError, match="holds itself"):
        problem.require(twice)


@pytest.mark.parametrize("container", [list, tuple])
@pytest.mark.parametrize(
    "state",
    [
        lambda p, deep: p.all_different(deep),
        lambda p, deep: p.linear(["x"], deep, "<", 2),
        lambda p, deep: p.linear(["x"], [1], deep, 2),
        lambda p, deep: p.add_variable(deep, [0]),
        lambda p, deep: p.not_equal(deep, "x"),
        lambda p, deep: p.require(Var("x") + deep > 0),
        lambda p, deep: p.violated({"x": deep, "y": 0, "z": 0}),
        lambda p, deep: solve(p, initial=deep),
    ],
)
def test_any_other_argument_that_is_nested_too_deeply_gets_a_short_message(state, container):
    with pytest.raises(InputError) as refusal:
        state(with_xyz()[0], nested(1, container))
    assert len(str(refusal.value)) < 200
