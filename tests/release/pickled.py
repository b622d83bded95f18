"""Objects for a release to pickle, and the facts about each that must survive.

make.py runs this under each release, so it uses only what that release has.
"""

import dataclasses
import random
from pathlib import Path

import numpy as np

from alife_csp import ANY, CSP, ALifeSystem, Expr, Group, Params, Queens, Result, read, solve

FILES = {
    "graph.col": "p edge 4 3\ne 1 2\ne 2 3\ne 2 4\n",
    "clauses.cnf": "p cnf 3 3\n1 -2 0\n2 3 0\n-1 -3 0\n",
    "sudoku.txt": "1..4" + "..1." + "2..3" + ".3.." + "\n",
    "wide.xml": """<instance format="XCSP3" type="CSP">
      <variables> <array id="x" size="[2]"> 1..3 </array>
        <var id="s"> 0..9000000 </var> </variables>
      <constraints>
        <intension> eq(s,add(mul(1000,x[0]),x[1])) </intension> <intension> gt(s,2001) </intension>
      </constraints> </instance>""",
}


def every_constraint():
    """Its solutions are few, and each constraint rules some assignments out."""
    problem = CSP("every constraint")
    a, b, c = v = problem.add_variables(["a", ("b", 1), 7], range(3))
    p, q = problem.add_variables(["p", "q"], [False, True])
    week = problem.add_variables([f"day {i}" for i in range(4)], ["work", "rest"])
    problem.require((a + 2 * b > c // 2) | (Expr("max", [a, b]) == 0), name="a named one")
    problem.not_equal(a, c)
    problem.all_different([a, b + c], except_values=[3])
    problem.allowed([a, b], [(1, ANY), (2, 0)])
    problem.forbidden([b, c], [(0, 0)])
    problem.predicate([a, c], lambda one, other: one + other != 2)
    problem.clause([p], [q])
    problem.linear(v, [1, 2, 3], "in", range(3, 7))
    problem.element([1, 0, 2], c, a)
    problem.count(week, "work", ">=", 2)
    problem.cardinality(week, {"rest": range(1, 3)})
    problem.n_values([*v, a + 0], "<=", 3)
    problem.all_equal(week[:2])
    problem.ordered([c, a], "<")
    problem.lex([[c, a], [b, a]], "<")
    problem.precedence(week, ["work", "rest"])
    problem.channel([a], [b, c])
    problem.minimum(v[:2], ">=", 1)
    problem.maximum([a, c], "<", 2)
    problem.regular(week, [(0, "work", 0), (0, "rest", 1), (1, "rest", 1)], 0, [1])
    problem.circuit(v)
    problem.no_overlap([a, c], [1, 1])
    problem.cumulative(v, [1, 1, 2], [1, 2, 1], 2)
    problem.bin_packing(v, [1, 2, 2], 2)
    return problem


def objects(has_kinds):
    """To be called in an empty folder."""
    params = Params(row_num=2, ties="leftmost", merge_threshold=7, max_better_p=3)
    system = ALifeSystem(Queens(12), params, seed=5)
    found = {"params": params, "queens": Queens(12), "queens result": system.solve()}
    found |= {"queens group": system.group, "tuned params": Params.tuned(Queens(12))}
    if not has_kinds:
        return found
    for name, text in FILES.items():
        Path(name).write_text(text)
        found[name] = read(name, colors=2) if name.endswith(".col") else read(name)
    system = ALifeSystem(found["graph.col"], params, seed=1)
    found |= {"csp result": system.solve(), "csp group": system.group, "csp": every_constraint()}
    impossible = CSP()
    impossible.require(impossible.add_variable("x", range(2)) > 5)
    return found | {"proof": solve(impossible)}


def facts(thing):
    """What a user can see of it, as JSON would keep it."""
    if isinstance(thing, Params):
        return plain(thing.as_dict())
    if isinstance(thing, Result | Group):
        return {each.name: plain(getattr(thing, each.name)) for each in dataclasses.fields(thing)}
    if isinstance(thing, Queens):
        return {"n": thing.n, "violations": thing.violations([0, 1, *range(1, thing.n - 1)])}
    rng, domains = random.Random(0), thing.domains
    tried = [{name: rng.choice(values) for name, values in domains.items()} for _ in range(40)]
    return {
        "name": thing.name,
        "domains": repr(domains),
        "constraints": len(thing.constraints),
        "violations": list(map(thing.violations, tried)),
    }


def plain(value):
    if isinstance(value, dict):
        return {str(key): plain(each) for key, each in value.items()}
    return np.asarray(value).tolist() if isinstance(value, tuple | np.ndarray) else value
