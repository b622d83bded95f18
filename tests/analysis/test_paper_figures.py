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
from tests.analysis.small_runs import bars, curves, marks, point, together, write


def clock_of(ax):
    """The paper's seconds per unit of effort, as the axis on the right shows it."""
    (seconds,) = (other for other in ax.figure.axes if other is not ax and twins(ax, other))
    low, high = seconds.get_ylim()
    assert seconds.get_yscale() == ax.get_yscale()
    assert low / high == approx(ax.get_ylim()[0] / ax.get_ylim()[1])
    return high / ax.get_ylim()[1]


def twins(ax, other):
    return ax.get_subplotspec() == other.get_subplotspec()


def test_figure6_matches_the_papers_seconds_by_one_factor():
    runs = together(
        point("large", [10, 30], n=1000, max_least_p=200),
        point("large", [100, 300], n=1500, max_least_p=200),
    )
    linear, logarithmic, *_ = figure("fig6", runs).axes
    # The paper has 10.019 s at 1,000 and √(200 × 500) s at 1,500; we have 20 and 450 million.
    clock = (10.019 / 20e6 * 316.228 / 450e6) ** 0.5
    for ax, scale in (linear, "linear"), (logarithmic, "log"):
        ours, table2, _ = curves(ax).values()
        assert ours == {1000: 20e6, 1500: 450e6}
        assert bars(ax) == [[1000, 10e6, 1000, 30e6], [1500, 225e6, 1500, 675e6]]
        assert (ax.get_yscale(), clock_of(ax)) == (scale, approx(clock, rel=1e-4))
        assert table2[700] * clock == approx(15.42, rel=1e-4)
        assert [end * clock_of(ax) for end in ax.lines[-1].get_ydata()] == approx([200, 500])
    assert linear.get_ylabel().endswith("millions")
    assert linear.yaxis.get_major_formatter()(4e8, 0) == "400"


# Mean efforts at N = 200 and 400, in millions: exp1 8 and 64; exp2 4 and 16, then 2 and 8.
FIGURE7 = together(
    *(point("exp1", [steps - 50, steps + 50], n=n) for n, steps in {200: 200, 400: 400}.items()),
    *(point("exp2", [100, 100], n=n) for n in (200, 400)),
    *(point("exp2", [50, 50], n=n, run_seq=2) for n in (200, 400)),
)


def test_figure7_draws_the_last_and_the_first_runseq_with_the_papers_lines(tmp_path, drawn):
    write("fig7", FIGURE7, tmp_path)
    # At N = 300 the paper's lines give 294.32, 96.95 and 33.33 s; our means are 36, 10, 5 million.
    clock = (294.32 / 36e6 * 96.95 / 10e6 * 33.33 / 5e6) ** (1 / 3)
    for name, label, efforts, formula, at_400 in [
        ("fig7a", "ours: RowNum 2, RunSeq 2", {200: 2e6, 400: 8e6}, "0.176·N − 19.47", 50.93),
        ("fig7b", "ours: RowNum 2, RunSeq 1", {200: 4e6, 400: 16e6}, "0.497·N − 52.15", 146.65),
    ]:
        for ax in drawn[name].axes[:2]:
            lines = curves(ax)
            assert len(lines) == 4
            assert lines["ours: RowNum 1, RunSeq 1"] == {200: 8e6, 400: 64e6}
            assert lines[label] == efforts
            (theirs,) = (line for text, line in lines.items() if formula in text)
            assert clock_of(ax) == approx(clock)
            assert theirs[400] * clock == approx(at_400)


@pytest.mark.parametrize(
    ("name", "runs"),
    [
        ("fig6", point("large", [-1, -1], n=1500, max_least_p=200)),
        ("fig7a", point("exp1", [-1, -1], n=300)),
    ],
)
def test_no_clock_is_fitted_to_a_lower_bound(name, runs):
    assert len(figure(name, runs).axes) == 2


def test_without_a_board_of_the_papers_there_is_no_clock():
    whole = figure("fig7a", point("exp1", [1, 3], n=8))
    assert [curves(ax) for ax in whole.axes] == [{"ours: RowNum 1, RunSeq 1": {8: 128}}] * 2


def test_figure8_counts_the_groups_that_never_got_to_runseq_3():
    steps = {1: [10, 10, -40, 10], 2: [10, 10, None, 10], 3: [20, 40, None, -30]}
    runs = together(
        *(point("exp4", counts, n=100, run_seq=seq) for seq, counts in steps.items()),
        *(point("exp3c", [5, 5], n=300, run_seq=seq) for seq in steps),
    )
    linear, logarithmic, from_birth, stopped, _ = figure("fig8", runs).axes
    exp3, exp4 = "Exp. 3: MaxRandom-p 1, MaxCoop-P 20", "Exp. 4: MaxRandom-p 2, MaxCoop-P 20"
    assert curves(linear) == {exp3: {300: 450_000}, exp4: {100: 450_000}}  # 90 steps, 2 solutions
    assert set(marks(linear)) == {"some runs hit the budget", "some groups never got this far"}
    assert curves(from_birth) == {exp3: {300: 1_350_000}, exp4: {100: 950_000}}  # 190 steps
    assert bars(stopped) == [[100, 0, 100, 0.5]]
    assert [text.get_text() for text in stopped.texts] == ["0 of 2 groups", "2 of 4 groups"]
    assert clock_of(logarithmic) == approx((0.154 * 300 - 28.72) / 450_000)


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
