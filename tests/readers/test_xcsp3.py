"""Each form of each XCSP3 constraint, against what it means."""

from itertools import product

import pytest

from alife_csp import InputError, read, solve

SQUARE = '<array id="x" size="[2][2]"> 0..2 </array>'


def instance(constraints, variables=SQUARE):
    return (
        f'<instance format="XCSP3" type="CSP">\n<variables>{variables}</variables>\n'
        f"<constraints>\n{constraints}\n</constraints>\n</instance>"
    )


def table(kind, scope, tuples):
    return f"<extension><list>{scope}</list><{kind}>{tuples}</{kind}></extension>"


def different(*values):
    return len(set(values)) == len(values)


FORMS = {
    table("supports", "x[0][]", "(0,1)(2,*)"): lambda a, b, c, d: (a, b) == (0, 1) or a == 2,
    table("conflicts", "x[][0] x[1][1]", "(0,*,1)"): lambda a, b, c, d: (a, d) != (0, 1),
    table("supports", "x[0][0]", "0 2..9"): lambda a, b, c, d: a != 1,
    table("supports", "x[0][]", "({0,1},2)"): lambda a, b, c, d: a < 2 == b,
    table("conflicts", "x[0][]", ""): lambda a, b, c, d: True,
    "<intension> eq(add(x[0][0],x[0][1]),mul(2,x[1][1])) </intension>": (
        lambda a, b, c, d: a + b == 2 * d
    ),
    "<intension><function> imp(in(x[0][0],set(0,2)),gt(dist(x[1][0],x[1][1]),1)) </function>"
    "</intension>": lambda a, b, c, d: a == 1 or abs(c - d) > 1,
    "<intension> eq(div(sub(x[0][0],3),2),-1) </intension>": lambda a, b, c, d: a < 2,
    "<allDifferent> x[0][] x[1][0] </allDifferent>": lambda a, b, c, d: different(a, b, c),
    "<allDifferent> x[0][0] add(x[0][1],1) sub(x[1][0],x[1][1]) </allDifferent>": (
        lambda a, b, c, d: different(a, b + 1, c - d)
    ),
    "<allDifferent><list> x[][] </list><except> 0 </except></allDifferent>": (
        lambda *values: different(*filter(None, values))
    ),
    "<allDifferent><matrix> x[][] </matrix></allDifferent>": (
        lambda a, b, c, d: a != b != d != c != a
    ),
    "<allDifferent><list> x[0][] </list><list> x[1][] </list></allDifferent>": (
        lambda a, b, c, d: (a, b) != (c, d)
    ),
    "<sum><list> x[][] </list><condition> (in,3..4) </condition></sum>": (
        lambda *values: 3 <= sum(values) <= 4
    ),
    "<sum><list> x[0][] x[1][0] </list><coeffs> 2x2 -1 </coeffs>"
    "<condition> (le,x[1][1]) </condition></sum>": lambda a, b, c, d: 2 * a + 2 * b - c <= d,
    "<sum><list> x[0][] </list><coeffs> x[1][] </coeffs><condition> (eq,2) </condition></sum>": (
        lambda a, b, c, d: a * c + b * d == 2
    ),
    '<element><list startIndex="1"> x[0][] </list><index> x[1][0] </index>'
    "<value> x[1][1] </value></element>": lambda a, b, c, d: c > 0 and (a, b)[c - 1] == d,
    "<element><list> 2 0 1 </list><index> x[0][0] </index>"
    "<condition> (lt,x[0][1]) </condition></element>": lambda a, b, c, d: (2, 0, 1)[a] < b,
    "<element><list> x[0][] </list><value> 2 </value></element>": lambda a, b, c, d: 2 in (a, b),
    '<element><list> x[0][] </list><index rank="first"> x[1][0] </index><value> 1 </value>'
    "</element>": lambda a, b, c, d: 1 in (a, b) and (a, b).index(1) == c,
    "<element><matrix> (0,1)(2,0) </matrix><index> x[0][] </index><value> x[1][0] </value>"
    "</element>": lambda a, b, c, d: max(a, b) < 2 and ((0, 1), (2, 0))[a][b] == c,
    "<instantiation><list> x[][0] </list><values> 1x2 </values></instantiation>": (
        lambda a, b, c, d: a == c == 1
    ),
    "<block><group><intension> lt(%0,%1) </intension><args> x[0][] </args>"
    "<args> x[1][0] 1 </args></group></block>": lambda a, b, c, d: a < b and c == 0,
    "<group><sum><list> %... </list><condition> (eq,%0) </condition></sum>"
    "<args> 3 x[0][] </args></group>": lambda a, b, c, d: a + b == 3,
}


@pytest.mark.parametrize(("form", "meaning"), FORMS.items(), ids=range(len(FORMS)))
def test_a_form_has_the_solutions_of_its_meaning(solutions_of, saved, form, meaning):
    expected = {values for values in product(range(3), repeat=4) if meaning(*values)}
    assert solutions_of(instance(form)) == expected
    found = solve(read(saved(instance(form))), max_steps=100_000).assignment
    assert tuple(found.values()) in expected


def test_domains_may_be_copied_mixed_and_symbolic(saved):
    variables = (
        '<var id="a"> 1 3..4 </var><var id="b" as="a"/><var id="c" type="symbolic"> red blue </var>'
        '<array id="y" size="[3]"><domain for="y[0] y[2]"> 5 </domain>'
        '<domain for="others"> 0 1 </domain></array>'
    )
    problem = read(saved(instance("<intension> ne(c,red) </intension>", variables)))
    assert {name: list(domain) for name, domain in problem.domains.items()} == {
        **{"a": [1, 3, 4], "b": [1, 3, 4], "c": ["red", "blue"]},
        **{"y[0]": [5], "y[1]": [0, 1], "y[2]": [5]},
    }
    assert solve(problem).assignment["c"] == "blue"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (instance("<stretch/>"), "line 4: the constraint <stretch> is not supported"),
        (instance("").replace("</instance>", "<objectives/></instance>"), "<objectives> are not"),
        (instance('<intension reifiedBy="b"> eq(1,1) </intension>'), "reifiedBy"),
        (instance("<allDifferent>\nx[0][0]\nx[0][2]</allDifferent>"), "line 6: .* out of range"),
        (instance("<intension> sqrt(x[0][0]) </intension>"), "operator 'sqrt' is not supported"),
        (instance(table("supports", "x[0][]", "(0,1)\n(0,1,2)")), "line 5: .* 3 value"),
        (instance("")[:-12], "line 5: the file is truncated"),
        (instance(f"<intension>{'not(' * 5000}1{')' * 5000}</intension>"), "levels of nesting"),
        (instance("<block>" * 5000 + "</block>" * 5000), "nested XML elements"),
        (instance("", '<array id="x" size="[99999][99999]"> 0 </array>'), "too many variables"),
        (instance("", '<var id="x"> 0..999999999999 </var>'), "too many values"),
        (instance("<sum><list> 1x99999999999 </list></sum>"), "too many terms"),
        ('<!DOCTYPE a [<!ENTITY b "bb"><!ENTITY c "&b;&b;">]>' + instance("&c;"), "entities"),
    ],
    ids=range(13),
)
def test_what_is_unsupported_or_too_large_is_refused_by_name(saved, text, message):
    with pytest.raises(InputError, match=message):
        read(saved(text))
