"""What Figures 6 to 8 draw, and having them as matplotlib figures."""

import subprocess
import sys

import matplotlib
import pandas as pd
import pytest
from PIL import Image
from pytest import approx

from alife_csp import InputError
from experiments.analysis import figure
from tests.analysis.small_runs import bars, curves, dots, marks, point, together, write

FIGURE6 = together(
    point("large", [10, 30], n=1000, max_least_p=200),
    point("large", [100, 300], n=1500, max_least_p=200),
)


def test_figure6_takes_its_scale_from_table_2_and_not_from_the_time_that_it_is_compared_with():
    (ax,) = figure("fig6", FIGURE6).axes
    second = 20e6 / 10.019  # at N = 1,000 the paper's line ends at 10.019 s
    assert list(curves(ax).values()) == [{1000: 20e6, 1500: 450e6}]
    assert bars(ax) == [[1000, 10e6, 1000, 30e6], [1500, 225e6, 1500, 675e6]]
    assert dict(dots(ax))[700] == approx(15.42 * second, rel=1e-4)
    assert ax.lines[-1].get_ydata() == approx([200 * second, 500 * second])
    assert ax.get_title("left").endswith("an effort of 2,000,000")


# Mean efforts at N = 200 and 400, in millions: exp1 8 and 64; exp2 4 and 16, then 2 and 8.
FIGURE7 = together(
    *(
        point("exp1", [steps - 50, steps + 50], n=n, row_num=1)
        for n, steps in {200: 200, 400: 400}.items()
    ),
    *(point("exp2", [100, 100], n=n, row_num=2) for n in (200, 400)),
    *(point("exp2", [50, 50], n=n, row_num=2, run_seq=2) for n in (200, 400)),
)


def test_figure7_draws_the_last_and_the_first_runseq_with_the_papers_lines(tmp_path, drawn):
    third = point("exp3", [7, 7], n=400, row_num=3)  # its line has no part in the scale
    write("fig7", together(FIGURE7, third), tmp_path)
    # At N = 300 the paper's lines give 294.32, 96.95 and 33.33 s; our means are 36, 10, 5 million.
    second = (36e6 / 294.32 * 10e6 / 96.95 * 5e6 / 33.33) ** (1 / 3)
    for name, seq, efforts, formula, at_400 in [
        ("fig7a", 2, {200: 2e6, 400: 8e6}, "0.176·N − 19.47", 50.93),
        ("fig7b", 1, {200: 4e6, 400: 16e6}, "0.497·N − 52.15", 146.65),
        ("fig7_linear", 1, {200: 4e6, 400: 16e6}, "0.497·N − 52.15", 146.65),
    ]:
        (ax,) = drawn[name].axes
        lines = curves(ax)
        assert len(lines) == 6
        assert lines["Exp. 1: RowNum 1, RunSeq 1"] == {200: 8e6, 400: 64e6}
        assert lines[f"Exp. 2: RowNum 2, RunSeq {seq}"] == efforts
        assert lines[f"paper: {formula} s"][400] == approx(at_400 * second)
        assert "paper: 0.772·N − 110.1 s, at odds with its mean of 46 s" in lines
        assert ax.get_yscale() == ("linear" if name == "fig7_linear" else "log")


@pytest.mark.parametrize(
    ("name", "runs"),
    [
        ("fig6", point("large", [-1, -1], n=1000, max_least_p=200)),
        ("fig7a", point("exp1", [-1, -1], n=300)),
        ("fig7a", point("exp1", [1, 3], n=8)),
    ],
)
def test_no_scale_is_fitted_to_a_lower_bound_or_a_board_that_the_paper_lacks(name, runs):
    (ax,) = figure(name, runs).axes
    assert (len(curves(ax)), ax.get_title("left")) == (1, "")


def test_figure8_marks_the_groups_that_never_got_to_runseq_3(tmp_path, drawn):
    steps = {1: [10, 10, -40, 10], 2: [10, 10, None, 10], 3: [20, 40, None, -30]}
    runs = together(
        *(point("exp4", counts, n=100, run_seq=s, max_random_p=2) for s, counts in steps.items()),
        *(point("exp3c", [5, 5], n=300, run_seq=seq) for seq in steps),
    )
    write("fig8", runs, tmp_path)
    (third,), (from_birth,) = drawn["fig8"].axes, drawn["fig8_from_birth"].axes
    exp3, exp4 = "Exp. 3: MaxRandom-p 1, MaxCoop-P 20", "Exp. 4: MaxRandom-p 2, MaxCoop-P 20"
    assert curves(third) == {exp3: {300: 450_000}, exp4: {100: 450_000}}  # 90 steps, 2 solutions
    assert set(marks(third)) == {"some runs hit the budget", "some groups never got this far"}
    assert curves(from_birth) == {exp3: {300: 1_350_000}, exp4: {100: 950_000}}  # 190 steps
    assert marks(from_birth) == {"some runs hit the budget": [[100, 950_000]]}


def test_a_curve_of_many_points_has_a_band():
    runs = together(*(point("large", [1, 3], n=n) for n in range(10, 20)))
    (band,) = figure("fig6", runs).axes[0].collections
    corners = {tuple(corner) for corner in band.get_paths()[0].vertices}
    assert corners == {(n, steps * n * n) for n in range(10, 20) for steps in (1, 3)}


def test_a_figure_is_saved_small_with_its_setting(tmp_path):
    runs = together(*(point("large", [1, 3], n=20, ties=ties) for ties in ("random", "leftmost")))
    write("fig6", runs, tmp_path)
    for suffix in "png", "pdf":
        assert 5_000 < (tmp_path / "ties=leftmost" / f"fig6.{suffix}").stat().st_size < 80_000
    assert b"/Type3" not in (tmp_path / "ties=leftmost/fig6.pdf").read_bytes()
    pictures = [Image.open(path).convert("RGB") for path in tmp_path.glob("*/fig6.png")]
    assert pictures[0].getpixel((0, 0)) == (255, 255, 255)
    assert pictures[0].tobytes() != pictures[1].tobytes()  # the runs are alike, but not the titles


@pytest.mark.parametrize(
    ("name", "runs", "message"),
    [
        ("fig7", FIGURE7, "Did you mean fig7"),
        ("fig6", FIGURE7, "cannot draw fig6: no runs of large"),
        ("fig7a", together(FIGURE7, FIGURE7.assign(memory=3)), "would average over memory"),
        ("fig7a", pd.DataFrame({"n": [1]}), "not a table of runs"),
    ],
)
def test_a_figure_that_cannot_be_drawn_is_refused(name, runs, message):
    with pytest.raises(InputError, match=message):
        figure(name, runs)


def test_a_figure_leaves_the_users_data_and_matplotlib_alone():
    with matplotlib.rc_context({"font.size": 23}):
        runs, before = FIGURE7.copy(), dict(matplotlib.rcParams.copy())
        assert figure("fig7a", runs)._repr_png_().startswith(b"\x89PNG")
        assert dict(matplotlib.rcParams.copy()) == before
    pd.testing.assert_frame_equal(runs, FIGURE7)


def test_importing_the_analysis_loads_nothing_heavy():
    check = "import sys, experiments.analysis; assert not {'pandas', 'numpy'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", check], check=True)
