"""The trace, the plots and the animation."""

import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.figure import Figure
from PIL import Image

from alife_csp import CSP, ALifeSystem, InputError, Params, Queens
from alife_csp.generators import blocked_queens
from experiments.watch import Trace, animate, plot_board, plot_timeline


def traced(every=1):
    system, trace = ALifeSystem(Queens(30), Params(), seed=0), Trace(every)
    return [system.solve(observer=trace) for _ in range(2)], trace


@pytest.mark.parametrize("every", [1, 7])
def test_a_trace_ends_each_runseq_where_its_result_does(every):
    results, trace = traced(every)
    last = trace.to_frame().groupby("run_seq").last()
    assert last[["step", "moves", "living", "collisions"]].to_numpy().tolist() == [
        [result.steps, result.moves, result.agents, 0] for result in results
    ]
    assert last["mean_least_p"].tolist() == pytest.approx(
        [r.mean_weights["least"] for r in results]
    )
    assert trace.to_frame()["energy"].is_monotonic_decreasing


def test_the_timeline_marks_each_solution_at_its_step():
    (first, second), trace = traced()
    ax = plot_timeline(trace, Figure().subplots())
    stars = [x for line in ax.lines if line.get_marker() == "*" for x in line.get_xdata()]
    assert stars == [first.steps, first.steps + second.steps]


@pytest.mark.parametrize("problem", [Queens(6), blocked_queens(6, planted=True, blocked=0.2)])
def test_the_board_shows_each_cells_number_each_agent_and_a_coop_vector(problem):
    system = ALifeSystem(problem, Params(row_num=2))
    system.solve(max_steps=0)
    ax = plot_board(system, Figure().subplots(), agent=0)
    ax.figure.draw_without_rendering()
    numbers = [number for row in range(6) for number in system.collisions(row)]
    assert [int(text.get_text()) for text in ax.texts] == numbers
    assert ax.collections[0].get_array().compressed().tolist() == numbers  # the shades
    assert ax.yaxis_inverted() and len(ax.collections[-1].get_paths()) == 12  # row 0 is on top
    shown = [label.get_text() == "1" for label in ax.child_axes[0].get_yticklabels()]
    assert shown == system.group.coop_vector(0).tolist()


@pytest.mark.slow
def test_an_animation_has_a_frame_for_each_move_and_for_the_start_and_the_end(tmp_path):
    result = animate(tmp_path / "run.gif", 5, seed=1)
    with Image.open(tmp_path / "run.gif") as gif:
        assert result.solved and gif.n_frames == result.moves + 2
    with pytest.raises(InputError, match=r"\.gif"):
        animate(tmp_path / "run.png")


BORDERS = ["WA NT", "WA SA", "NT SA", "NT Q", "SA Q", "SA NSW", "SA V", "Q NSW", "NSW V"]
STATES, COLOURS = ["WA", "NT", "SA", "Q", "NSW", "V", "$T$\\"], ["red", "green", "blue"]


def australia(colours=COLOURS):
    problem = CSP()
    problem.add_variables(STATES, colours)
    for border in BORDERS:
        problem.not_equal(*border.split())
    return problem


def drawn(system):
    """The labels of the rows and columns, each cell's number, and the rings' columns."""
    ax = plot_board(system, Figure().subplots())
    ax.figure.draw_without_rendering()
    rows = [label.get_text() for label in ax.get_yticklabels()]
    columns = [label.get_text() for label in ax.get_xticklabels()]
    numbers = {
        (rows[text.get_position()[1]], columns[text.get_position()[0]]): int(text.get_text())
        for text in ax.texts
    }
    centres = [
        path.get_extents().get_points().mean(axis=0) for path in ax.collections[-1].get_paths()
    ]
    return rows, columns, numbers, [columns[round(x)] for x, _ in centres]


def test_a_csp_is_drawn_with_its_names_and_values_and_with_collisions_not_weights():
    system = ALifeSystem(australia(COLOURS[:2]), Params(row_num=1, memory=40, use_energy=False))
    system.solve(max_steps=30)
    rows, columns, numbers, held = drawn(system)
    assert (rows, columns) == (STATES, COLOURS[:2])
    colour_of = dict(zip(rows, held, strict=True))
    neighbours = [pair[::way] for pair in map(str.split, BORDERS) for way in (1, -1)]
    assert numbers == {
        (state, colour): sum(a == state and colour_of[b] == colour for a, b in neighbours)
        for state in rows
        for colour in columns
    }


def test_the_framed_cells_of_a_solved_csp_are_its_assignment():
    problem = CSP()
    nurses = problem.add_variables(list("abcde"), ["day", "night", "off"])
    problem.count(nurses, "day", ">=", 2)
    problem.count(nurses, "night", ">=", 1)
    system = ALifeSystem(problem, Params(row_num=2), seed=1)
    answer = system.solve().assignment
    ax = plot_board(system, Figure().subplots())
    framed = [np.round(frame.get_center()).astype(int) for frame in ax.patches]
    assert {"abcde"[row]: problem.domains["a"][column] for column, row in framed} == answer
    assert len(set(zip(system.group.rows, system.group.cells, strict=True))) > 5


@pytest.mark.slow
def test_long_labels_stay_different_and_inside_the_figure():
    problem = CSP()
    courses = ["Introduction to Physics lecture", "Introduction to Physics laboratory"]
    problem.add_variables([*courses, *(f"{'a' * 30}{n}{'z' * 30}" for n in (1, 2))], [1, "1"])
    system = ALifeSystem(problem)
    system.solve()
    ax = plot_board(system)
    ax.figure.draw_without_rendering()
    rows = ax.get_yticklabels()
    assert [label.get_text() for label in rows[:2]] == courses
    assert len({label.get_text() for label in rows}) == 4
    assert min(label.get_window_extent().x0 for label in rows) >= 0
    assert [label.get_text() for label in ax.get_xticklabels()] == ["1", "'1'"]
    plt.close(ax.figure)


def test_blocked_queens_stand_in_their_true_columns():
    problem = blocked_queens(8, seed=1)
    system = ALifeSystem(problem)
    answer = system.solve().assignment
    _, columns, numbers, held = drawn(system)
    assert columns == list("01234567")
    assert held == [str(column) for column in answer.values()]
    assert all(int(column) in problem.domains[queen] for queen, column in numbers)


def test_helper_rows_are_not_drawn():
    problem = CSP()
    x, y, z = problem.add_variables(list("xyz"), range(4))
    problem.all_different([x + y, y + z, x + z])
    system = ALifeSystem(problem)
    answer = system.solve().assignment
    rows, _, _, held = drawn(system)
    assert (rows, held) == (list("xyz"), [str(value) for value in answer.values()])


@pytest.mark.slow
def test_a_csp_can_be_animated_unless_it_is_too_large_or_has_no_solution(tmp_path):
    result = animate(tmp_path / "run.gif", australia(), Params(row_num=1), seed=1)
    with Image.open(tmp_path / "run.gif") as gif:
        assert result.solved and gif.n_frames == result.moves + 2
    with pytest.raises(InputError, match=r"nothing to animate: .*no value"):
        animate(tmp_path / "run.gif", australia(["red"]))
    with pytest.raises(InputError, match="1 to 30 rows"):
        animate(tmp_path / "run.gif", australia(np.arange(31)))
