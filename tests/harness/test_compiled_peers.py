"""probSAT and TabuCol: the peers that our speed on formulas and graphs is measured against."""

import pytest

from alife_csp import CSP, InputError, Params, Queens
from alife_csp.generators import graph_coloring, latin_square, random_ksat
from benchmarks import kinds
from experiments import solvers


def run(name, problem, seed=0, max_steps=None, time_limit=None):
    solver = solvers.load(name)
    return solver.run(problem, Params(), seed=seed, max_steps=max_steps, time_limit=time_limit)[0]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "make", "steps"),
    [
        ("probsat", lambda: kinds.formula(2000, 3, 4.1, 0), 3000),
        ("probsat", lambda: kinds.formula(500, 5, 18, 0), 1000),
        ("compiled_tabucol", lambda: kinds.colouring(kinds.random_graph(125, 0.5, 0), 18), 1000),
    ],
)
def test_a_peer_has_its_known_strength_and_repeats_its_run(name, make, steps):
    problem = make()
    first, again, other = (run(name, problem, seed, steps) | {"seconds": 0} for seed in (0, 0, 1))
    assert first["solved"] and other["solved"]
    assert first == again != other


def test_a_peer_keeps_to_either_budget():
    graph = graph_coloring(100, colors=3, degree=30, planted=False)
    formula = random_ksat(100, ratio=9, planted=False)
    assert run("compiled_tabucol", graph, max_steps=7)["actions"] == 700
    assert run("probsat", formula, max_steps=7)["moves"] == 700
    assert run("compiled_tabucol", graph, time_limit=0.05)["status"] == "budget"
    assert run("probsat", formula, time_limit=0.05)["status"] == "budget"


def test_tabucol_respects_each_vertexs_list_and_survives_a_loop():
    problem = CSP()
    for vertex, colors in enumerate(["gb", "rg", "r"]):
        problem.add_variable(vertex, list(colors))
    problem.not_equal(0, 1)
    problem.not_equal(1, 2)
    assert all(run("compiled_tabucol", problem, seed, 99)["solved"] for seed in range(9))
    problem.not_equal(0, 0)
    assert run("compiled_tabucol", problem, max_steps=99)["violations"] == 1


def test_probsat_takes_units_repeats_and_the_empty_clause():
    problem = CSP()
    a, b, c = problem.add_variables(list("abc"), (True, False))
    for positive, negative in ([a, a], []), ([b], [a]), ([c], [c]), ([], [b, c, c]):
        problem.clause(positive, negative)
    assert all(run("probsat", problem, seed, 99)["solved"] for seed in range(9))
    problem.clause()
    assert run("probsat", problem, max_steps=99)["violations"] == 1


@pytest.mark.parametrize("name", ["probsat", "compiled_tabucol"])
def test_a_peer_refuses_other_problems(name):
    for problem in Queens(8), latin_square(4):
        with pytest.raises(InputError, match="takes only"):
            run(name, problem)
    with pytest.raises(InputError, match="takes only"):
        solvers.load(name).check("queens", {})
