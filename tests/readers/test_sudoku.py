"""A Sudoku means the same however it was printed, pasted or exported."""

import json
import math
import random
import re
from string import ascii_uppercase, digits

import numpy as np
import pandas as pd
import pytest

from alife_csp import InputError, read, read_all, solve


def solution(side, rng):
    box, symbols = math.isqrt(side), rng.sample(range(1, side + 1), side)
    return [[symbols[(box * r + r // box + c) % side] for c in range(side)] for r in range(side)]


def puzzle(side, seed, blank=0.5):
    """Rows of numbers, with 0 for a blank. Two rows and a column are wholly blank."""
    rng = random.Random(seed)
    grid = solution(side, rng)
    kept = [[value * (rng.random() > blank) for value in row] for row in grid]
    for line in range(side):
        kept[1][line] = kept[side - 2][line] = kept[line][2] = 0
    kept[0][0], kept[-1][-1], kept[0][-1], kept[-1][1] = (
        grid[0][0],
        grid[-1][-1],
        grid[0][-1],
        grid[-1][1],
    )
    return kept


def givens(problem):
    values = [domain[0] if len(domain) == 1 else 0 for domain in problem.domains.values()]
    return np.reshape(values, (math.isqrt(len(values)), -1)).tolist()


def written(grid, blank=".", alphabet=digits + ascii_uppercase):
    return [[alphabet[value] if value else blank for value in row] for row in grid]


def joined(grid, between="", blank=".", end="\n"):
    return "".join(between.join(row) + end for row in written(grid, blank))


def numbered(grid, between, blank):
    return "".join(between.join(str(value or blank) for value in row) + "\n" for row in grid)


def boxed(grid, blank=".", between=" ", bar=" | ", edge="", rule=None):
    box, lines = math.isqrt(len(grid)), []
    for number, row in enumerate(written(grid, blank)):
        boxes = (between.join(row[left : left + box]) for left in range(0, len(row), box))
        line = edge + bar.join(boxes) + edge[::-1]
        drawn = "".join("+" if mark == "|" else "-" for mark in line) if rule is None else rule
        lines += [drawn, line] if number % box == 0 and (number or edge) else [line]
    return "\n".join(lines + [drawn] * bool(edge)) + "\n"


def with_labels(grid):
    rows = [f"{ascii_uppercase[r]} | {' '.join(row)}" for r, row in enumerate(written(grid))]
    return "\n".join(["    " + " ".join(map(str, range(1, len(grid) + 1))), *rows])


def markdown(grid):
    rows = [ascii_uppercase[: len(grid)], [":-:"] * len(grid), *written(grid, " ")]
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


def spreadsheet(grid):
    """With a title, and margins."""
    empty = "," * (len(grid) + 1) + "\n"
    rows = "".join(f",{row},\n" for row in numbered(grid, ",", "").splitlines())
    return "Puzzle 1" + empty + empty + rows + empty


def rows_of(grid):
    return numbered(grid, " ", ".").splitlines()


def frame(grid):
    return pd.DataFrame(grid).replace(0, np.nan)


PRINTERS = {
    "line": lambda g: joined(g, end="") + "\n",
    "zeros": lambda g: joined(g, blank="0", end="") + "\n",
    "named": lambda g: f"easy {joined(g, end='')} 3.5\n",
    "named-in-rows": lambda g: f"hard {joined(g, end=' ')}\n",
    "slashes": lambda g: joined(g, end="/") + "\n",
    "record": lambda g: f'id,puzzle,level\n17,"{joined(g, end="")}",easy\n',
    "json-record": lambda g: json.dumps({"id": 4, "puzzle": joined(g, end="")}, indent=1) + "\n",
    "numbers-on-a-line": lambda g: numbered(g, " ", 0).replace("\n", " ") + "\n",
    "titled": lambda g: "Grid 01 from easy to hard, 2024-01-15\n" + joined(g, blank="0"),
    "lower-case": lambda g: joined(g, " ", "_").lower(),
    "numbers": lambda g: numbered(g, " ", "."),
    "boxed": boxed,
    "full-width": lambda g: joined(g).translate({ord(d): 0xFF10 + int(d) for d in digits}),
    "framed": lambda g: boxed(g, edge="| "),
    "box-drawing": lambda g: boxed(g, edge="| ").translate(str.maketrans("|-+.", "│─┼·")),
    "banded": lambda g: boxed(g, bar="   ", rule=""),
    "dashes": lambda g: boxed(g, "-"),
    "dashes-and-rules": lambda g: boxed(g, "-", "", "|", rule="-" * len(g)),
    "spaces": lambda g: boxed(g, " ", edge="| "),
    "row-names": lambda g: "".join(f"Row {r}: {t}\n" for r, t in enumerate(rows_of(g), 1)),
    "labelled": with_labels,
    "csv": lambda g: numbered(g, ",", ""),
    "csv-zeros": lambda g: numbered(g, ",", 0),
    "csv-trailing": lambda g: numbered(g, ";", "").replace("\n", ";\n"),
    "csv-quoted": lambda g: "".join(f'"{row}"\n' for row in numbered(g, '","', "").splitlines()),
    "csv-spacers": lambda g: boxed(g, "", ",", ",,", rule="," * len(g)),
    "spreadsheet": spreadsheet,
    "tabs": lambda g: numbered(g, "\t", ""),
    "pandas-csv": lambda g: pd.DataFrame(g).to_csv(),
    "pandas-floats": lambda g: frame(g).to_csv(),
    "pandas-print": lambda g: frame(g).to_string() + "\n",
    "markdown": markdown,
    "latex": lambda g: joined(g, " & ", " ", " \\\\ \\hline\n"),
    "python": lambda g: "board = " + str(g).replace("], ", "],\n    ") + "\n",
    "python-none": lambda g: str([[v or None for v in row] for row in g]) + "\n",
    "minus-one": lambda g: numbered(g, ", ", -1),
    "python-strings": lambda g: str(written(g, "")).replace("], ", "],\n") + "\n",
    "c": lambda g: "int g[9][9] = {\n" + numbered(g, ", ", 0).replace("\n", ",\n") + "};\n",
    "json": lambda g: json.dumps({"board": g}, indent=2) + "\n",
    "numpy": lambda g: repr(np.array(g, float)) + "\n",
    "savetxt": lambda g: "".join(" ".join(f"{v:.18e}" for v in row) + "\n" for row in g),
}


@pytest.mark.slow
@pytest.mark.parametrize("printer", PRINTERS)
@pytest.mark.parametrize("side", [4, 9, 16, 25])
def test_every_way_of_printing_a_grid_means_the_same(saved, printer, side):
    grid = puzzle(side, side)
    assert givens(read(saved(PRINTERS[printer](grid)))) == grid


@pytest.mark.parametrize("printer", PRINTERS)
def test_several_puzzles_printed_alike_are_all_read(saved, printer):
    grids = [puzzle(9, seed) for seed in range(3)]
    problems = read_all(
        saved("\n".join(PRINTERS[printer](grid) + "\n" for grid in grids)), colors=3
    )
    assert list(map(givens, problems)) == grids
    assert [problem.name[-2:] for problem in problems] == ["#1", "#2", "#3"]


# A margin above eight rows is a grid whose first row is blank.
@pytest.mark.parametrize("printer", sorted(set(PRINTERS) - {"spreadsheet"}))
def test_a_file_that_is_cut_gives_no_wrong_puzzle_and_loses_none_silently(saved, caplog, printer):
    first, second = puzzle(9, 0), puzzle(9, 1)
    start, end = PRINTERS[printer](first) + "\n", PRINTERS[printer](second)
    # Within the last row, a blank that is not written cannot be told from a cut.
    for size in range(len(end) // 3, int(0.85 * len(end)), len(end) // 7):
        caplog.clear()
        try:
            found = list(map(givens, read_all(saved(start + end[:size]))))
        except InputError:
            continue
        assert found == [first, second] or (found == [first] and caplog.text)


def test_a_count_of_four_digits_is_no_row(saved):
    with pytest.raises(InputError, match="several puzzles"):
        read(saved("1000\n" + f"{LINE}\n" * 1000))


def test_styles_and_sizes_may_be_mixed_and_need_read_all(saved):
    grids = [puzzle(side, 0) for side in (9, 4, 9, 16, 9)]
    styles = ["line", "boxed", "csv", "numbers", "spaces"]
    path = saved("\n".join(PRINTERS[style](g) for style, g in zip(styles, grids, strict=True)))
    assert list(map(givens, read_all(path))) == grids
    with pytest.raises(InputError, match="use read_all"):
        read(path)


@pytest.mark.parametrize("count", [2, 10])
@pytest.mark.parametrize("empty_row", [0, 4, 8])
def test_an_empty_row_between_grids_separates_them_and_one_within_is_a_row(saved, count, empty_row):
    grids = [puzzle(9, seed) for seed in range(count)]
    grids[1][empty_row] = [0] * 9
    text = ",,,,,,,,\n".join(numbered(grid, ",", "") for grid in grids)
    assert list(map(givens, read_all(saved(text)))) == grids


def test_without_a_frame_spaces_are_blanks_too(saved):
    assert givens(read(saved(joined(puzzle(9, 0), blank=" ")))) == puzzle(9, 0)


def test_a_first_row_that_counts_up_is_no_heading(saved):
    grid = [list(range(1, 10)), *[[0] * 9] * 8]
    assert givens(read(saved(joined(grid, " ")))) == grid


def test_where_a_grid_starts_is_not_guessed_silently(saved, caplog):
    grid = [[0] * 9, *puzzle(9, 0)[1:]]
    grid[1][0] = 1
    assert givens(read(saved(numbered(grid, ",", "") + ",,,,,,,,\n"))) == grid
    assert "could belong to the grid or not" in caplog.text


LINE, FULL = joined(puzzle(9, 0), end=""), joined(solution(9, random.Random(0)), end="")
ROWS = joined(puzzle(9, 0)).splitlines()


@pytest.mark.parametrize(
    ("text", "count"),
    [
        (f"2  \n{LINE}\n{LINE}\n", 2),
        (f"1.\n{LINE}\n2.\n{LINE}\n", 2),
        ("9\n" + "\n".join(ROWS), 1),
        (f"solution,puzzle\n{FULL},{LINE}\n", 1),
        (f"{LINE},{FULL}\n{LINE}:1:{FULL}\n", 2),
        (json.dumps([LINE, LINE]), 2),
    ],
    ids=["count", "numbered", "side", "solution-first", "solution-last", "list"],
)
def test_counts_and_solutions_are_not_taken_for_puzzles(saved, text, count):
    problems = read_all(saved(text))
    assert (len(problems), givens(problems[0])) == (count, puzzle(9, 0))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LINE[:-1], "line 1: found 80 cell"),
        (f"name,puzzle\neasy,{LINE}\nhard,{LINE[:25]}\n", "line 3: .*cut short"),
        (f"name,puzzle\neasy,{LINE}\nhard,\nlast,{LINE}\n", "line 3: .*cut short"),
        (f"easy {LINE}\nhard {LINE[:25]}\nlast {LINE}\n", "line 2: .*cut short"),
        (f"{FULL},{LINE[:40]}\n", "line 1: found 40 cell"),
        (f"{LINE} {LINE[:50]}\n", "line 1: found 50 cell"),
        (f"3\n{LINE}\n{LINE}\n", "line 1: 3 is not the number of puzzles, which is 2"),
        ("\n".join(ROWS[:8]), "truncated: it has 8 of 9 rows"),
        ("\n".join([*ROWS, ROWS[0]]), "the 10 rows from line 1 do not make whole grids"),
        ("\n".join([*ROWS[:4], ROWS[4][1:], *ROWS[5:]]), "line 5: found 8 cells"),
        ("\n".join([*ROWS[:2], "o" + ROWS[2][1:], *ROWS[3:]]), "line 3: 'o' is not a cell"),
        ("1..5\n....\n....\n....\n", "line 1: '5' is not a cell of a Sudoku of side 4"),
        ("1.....\n" * 6, "line 1: found 6 cells"),
        ("Nothing but words\n", "no Sudoku"),
    ],
)
def test_a_faulty_puzzle_is_refused_with_its_line(saved, text, message):
    with pytest.raises(InputError, match=message):
        read_all(saved(text))


@pytest.mark.parametrize("between", ",;\t")
@pytest.mark.parametrize(
    ("row", "column", "error"),
    [(0, 0, "#DIV/0!"), (4, 4, "#N/A"), (8, 8, "#WERT!"), (3, 0, "#NAME?")],
)
def test_a_spreadsheets_error_in_a_cell_is_no_comment(saved, between, row, column, error):
    grid = puzzle(9, 0)
    grid[row][column] = error
    with pytest.raises(InputError, match=f"line {row + 1}: a cell holds '{re.escape(error)}'"):
        read(saved(numbered(grid, between, "")))


@pytest.mark.parametrize(("row", "word"), [(0, "inf"), (4, "n/a"), (8, "see note")])
def test_a_word_in_a_cell_is_refused_with_its_own_line(saved, row, word):
    grid = puzzle(9, 0)
    grid[row][2] = word
    with pytest.raises(InputError, match=f"line {row + 1}: a cell holds '{word}'"):
        read(saved(numbered(grid, ",", "")))


def test_a_spreadsheets_error_beside_a_puzzle_does_no_harm(saved):
    for text in numbered(puzzle(9, 0), ",", 0).replace("\n", ",#REF!\n"), f"{LINE},a,b,#N/A\n":
        assert givens(read(saved(text))) == puzzle(9, 0)


@pytest.mark.parametrize("printer", ["line", "boxed", "csv", "record"])
@pytest.mark.parametrize(
    "title",
    [
        "Levels 1 2 3 4",
        "Puzzle 100000001",
        "Easy ... to ... hard",
        "Grid 2, hard",
        "Seed " + "7" * 20,
    ],
)
def test_a_title_is_skipped_though_it_goes_on_like_cells(saved, printer, title):
    grids = [puzzle(9, seed) for seed in range(2)]
    text = "".join(f"{title}\n{PRINTERS[printer](grid)}" for grid in grids)
    assert list(map(givens, read_all(saved(text)))) == grids


@pytest.mark.parametrize(
    ("side", "alphabet", "first"),
    [(16, "." + ascii_uppercase, 1), (25, "." + ascii_uppercase, 1), (16, ".0123456789ABCDEF", 0)],
)
def test_large_grids_may_be_written_in_letters_or_in_hexadecimal(saved, side, alphabet, first):
    rows = written(puzzle(side, 0), alphabet=alphabet)
    problem = read(saved("\n".join(map("".join, rows))))
    assert problem.symbols == dict(enumerate(alphabet[1 : side + 1], first))
    shown = [problem.symbols[d[0]] if len(d) == 1 else "." for d in problem.domains.values()]
    assert shown == [cell for row in rows for cell in row]


def test_rows_columns_and_boxes_are_numbered_as_they_are_read(saved):
    problem = read(saved("0" * 15 + "1\n"))
    grid = [[3, 4, 1, 2], [1, 2, 3, 4], [4, 1, 2, 3], [2, 3, 4, 1]]
    answer = {f"r{r + 1}c{c + 1}": grid[r][c] for r in range(4) for c in range(4)}
    assert problem.violated(answer | {"r2c3": 4}) == ["row 2", "column 3", "box 2"]


@pytest.mark.parametrize("side", [4, 9, 16, 25])
def test_a_sudoku_is_solved_by_its_rules(saved, side):
    given, box = np.array(puzzle(side, 0, blank=0.25)), math.isqrt(side)
    answer = solve(read(saved(joined(given))), max_steps=10**6).assignment
    cells = range(1, side + 1)
    grid = np.array([[answer[f"r{row}c{column}"] for column in cells] for row in cells])
    boxes = grid.reshape(box, box, box, box).swapaxes(1, 2).reshape(side, side)
    assert all(sorted(unit) == list(cells) for unit in [*grid, *grid.T, *boxes])
    assert (grid == given)[given > 0].all()
