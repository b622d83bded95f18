"""`play` and its command, as far as they can be tested without a browser."""

import html
import io
import re
import sys

import pytest

from alife_csp import CSP, ALifeSystem, InputError, Params, Queens, __version__
from experiments.cli import main
from experiments.watch import animate, play, progress, recording
from experiments.watch.animation import WATCHABLE


def test_a_page_records_the_run_that_a_system_makes_with_that_seed():
    results = ALifeSystem(Queens(10), WATCHABLE, seed=4).solve_all()
    page = play(Queens(10), WATCHABLE, seed=4)
    assert [r.assignment.tolist() for r in page.results] == [r.assignment.tolist() for r in results]
    assert page.summary == f"3 solutions in {sum(result.moves for result in results)} moves."
    assert f"alife-csp {__version__} with seed=4, row_num=2, merge_threshold=3." in page.html
    assert page.html == play(10, seed=4).html != play(10, seed=5).html


def test_a_recording_says_why_it_ends_early():
    first = play(10).results[0].moves
    assert play(10, max_moves=first + 1).summary == (
        f"1 solution in {first + 1} moves. "
        "That is the limit of this recording, and RunSeq 2 is cut short."
    )
    stubborn = Params(row_num=1, max_random_p=0, ties="leftmost")
    stuck = ALifeSystem(Queens(6), stubborn, seed=0).solve(max_steps=100_000)
    assert play(6, stubborn).summary == (
        f"0 solutions in {stuck.moves} moves. RunSeq 1 found none in 100,000 steps."
    )


def test_as_html_it_is_the_whole_page_in_a_frame():
    page = play(4)
    (source,) = re.fullmatch(
        r'<iframe [^>]* srcdoc="([^"<]*)">[^<]*</iframe>', page._repr_html_()
    ).groups()
    assert html.unescape(source) == page.html


def test_a_page_says_so_if_its_solved_board_is_not_yet_in_the_order_of_the_answer():
    design = CSP()
    x = design.add_array("x", (3, 3), [0, 1])
    design.require(x.sum(axis=1) == 1)
    design.lex(x)
    assert "their values, sorted" in play(design, Params.tuned(design)).html
    assert "their values, sorted" not in play(design).html


def test_a_run_without_moves_says_why():
    def summary(domains, params=WATCHABLE):
        problem = CSP()
        problem.all_different([problem.add_variable(*each) for each in enumerate(domains)])
        start, _, reason = play(problem, params).summary.partition(". ")
        assert start == "3 solutions in 0 moves"
        return reason

    pruning = (
        "Before the agents were placed, pruning removed the values that a constraint rules out."
    )
    assert summary([[1], [1, 2], [1, 2, 3]]) == (
        f"{pruning} That left one value for each variable, and so nothing to search for."
    )
    assert summary([[1], [1, 2, 3]]) == (
        f"{pruning} Random placement put the agents straight on a solution."
    )
    assert summary([[1], [2]]).startswith("Each variable has only one value")
    assert summary([range(3)] * 3, Params(row_num=1, greedy_start=True)) == (
        "A greedy start put the agents straight on a solution."
    )
    assert "placement" not in play(8, max_moves=0).summary


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.slow
@pytest.mark.parametrize("stream", [Terminal, io.StringIO])
@pytest.mark.parametrize("is_long", [True, False])
def test_only_a_long_recording_on_a_terminal_shows_progress(monkeypatch, tmp_path, stream, is_long):
    for name in ("FORCE_COLOR", "TTY_COMPATIBLE", "TTY_INTERACTIVE"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("COLUMNS", "100")
    quiet = play(4, max_moves=3)  # compiling has a message of its own
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0 if is_long else 600)
    monkeypatch.setattr(progress, "UPDATE_SECONDS", 0)
    monkeypatch.setattr(sys, "stderr", stream())
    assert play(4, max_moves=3).html == quiet.html
    animate(tmp_path / "run.gif", 4, seed=11)
    shown = sys.stderr.getvalue()
    if is_long and stream is Terminal:
        assert "Recording RunSeq 1 of 3: move 2 of at most 3" in shown
        assert "Drawing frame 2 of" in shown
    else:
        assert shown == ""


def one_variable(values):
    problem = CSP()
    problem.add_variable("x", values)
    return problem


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"problem": 201}, "at most 200"),
        ({"problem": Queens(10**7)}, "1 to 200 rows .* has 10,000,000 rows"),
        ({"problem": one_variable(range(10**6))}, "1 to 200 rows .* has more values"),
        ({"problem": CSP()}, "has 0 rows"),
        ({"problem": Queens(3)}, "nothing to play"),
        ({"problem": "graph.col"}, "must be a Queens or a CSP, not str"),
        ({"params": {"row_num": 1}}, "must be a Params"),
        ({"params": Params(memory=5)}, "memory needs a CSP"),
        ({"max_moves": 100_001}, "max_moves .* at most 100,000"),
        ({"moves_per_second": 0}, "moves_per_second"),
        ({"seed": -1}, "seed"),
    ],
)
def test_what_cannot_be_played_is_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        play(**arguments)


def test_a_run_too_large_for_a_page_is_refused_with_the_number_of_moves_that_fit(monkeypatch):
    monkeypatch.setattr(recording, "MAX_NUMBERS", 3_000)
    with pytest.raises(InputError, match="has room for") as refusal:
        play(10)
    fit = int(re.search(r"room for (\d+)", str(refusal.value))[1])
    assert f" in {fit} moves." in play(10, max_moves=fit).summary
    with pytest.raises(InputError, match="has room for"):
        play(10, max_moves=fit + 1)


def test_saving_overwrites_nothing_but_a_page(tmp_path):
    page, graph = play(4), tmp_path / "graph.col"
    graph.write_text("p edge 1 0")
    with pytest.raises(InputError, match=r"must end in \.html"):
        page.save(graph)
    with pytest.raises(InputError, match="cannot write"):
        page.save(graph / "run.html")
    assert graph.read_text() == "p edge 1 0"


def test_the_command_writes_the_page_that_play_makes(tmp_path, capsys):
    target = tmp_path / "new" / "é.HTML"
    words = ["animate", "20", "--to", str(target), "--seed", "2", "--set", "run_num=1"]
    assert main([*words, "--speed", "7"]) == 0
    page = play(20, Params(row_num=2, merge_threshold=3, run_num=1), 2, moves_per_second=7)
    assert target.read_text("utf-8") == page.html
    assert capsys.readouterr().err.endswith(f"Wrote {target}: {page.summary}\n")
    assert main([*words, "--max-moves", "5"]) == 1
    assert "0 solutions in 5 moves" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("201 --to run.html", "at most 200"),
        ("--to run.png", "must end in .gif or .html"),
        ("--to run.gif --max-moves 5", "--max-moves is for a page"),
    ],
)
def test_the_command_refuses_in_one_line(words, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["animate", *words.split()]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line and not list(tmp_path.iterdir())
