"""A user's module, as the release cd34326 took it."""

from alife_csp import CSP, behaviour


@behaviour("stay")
def stay(me):
    return me.cell


def ring(n, seed=0, colors=3):
    problem = CSP()
    problem.add_variables(range(n + seed % 3), range(colors))
    for seat in range(1, n):
        problem.not_equal(seat - 1, seat)
    return problem


def guess(problem, params, *, seed, max_steps, time_limit, heat=2, moves=(1, 2)):
    return [{"solved": seed % 2, "seconds": 0.5, "steps": seed % 97 * heat, "size": problem.n}]


def tally(runs, folder, console):
    (folder / "tally.txt").write_text(str(len(runs)))
