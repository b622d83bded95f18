"""runs.csv: read as it was written, also after other programs have saved or joined it."""

import csv
import gzip
import io
import re
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from alife_csp import InputError
from experiments.storage.runs_file import read_rows, read_runs, with_nan_for_none, write_runs

TEXT = st.sampled_from(
    ["007", "NA", "true", "=1+1", "'", " -1", 'a,"b"\n', "\r", "é", "1e3", "a ", "1,5"]
)
NUMBERS = st.integers(-(2**52), 2**52) | st.floats(allow_nan=False)
CELLS = [TEXT, st.booleans(), NUMBERS, st.integers(0, 9), TEXT | st.booleans() | st.integers(2, 9)]


@pytest.mark.slow
@settings(max_examples=30, phases=[Phase.generate])  # shrinking takes minutes
@given(st.data(), st.sampled_from(["runs.csv", "runs.csv.gz"]))
def test_a_runs_file_is_read_as_the_table_that_was_written(tmp_path_factory, data, name):
    def column(cells):
        return data.draw(st.lists(cells, min_size=3, max_size=3))

    runs = pd.DataFrame(
        {"solver": "alife", "n": 8, "seed": 2**36, "run_seq": 1, "solved": column(st.booleans())}
        | {"seconds": column(st.floats(0, 1e9)), "variant": column(TEXT | st.just(""))}
        | {f"={number}": column(cells | st.none()) for number, cells in enumerate(CELLS)}
    )
    folder = tmp_path_factory.mktemp("runs")
    write_runs(runs := with_nan_for_none(runs), folder / name)
    pd.testing.assert_frame_equal(read_runs(folder), runs, check_exact=True)
    assert [row["variant"] for row in read_rows(folder / name)] == list(runs["variant"])


HEADER = b"solver,n,seed,run_seq,solved,seconds,steps\n"


@pytest.mark.parametrize(
    ("contents", "complaint"),
    [
        (b"", "there is no column named n"),
        (HEADER, "holds no runs"),
        (HEADER + b"alife,8,1,1,True,0.1,4\nalife,8,1,1,Tr", "line 3 has 5 cells"),
        (HEADER + b"alife,8,1,1,yes,0.1,4\n", "row 1: solved cannot be 'yes'"),
        (HEADER + b"alife,8,1,1,True,,4\n", "row 1: seconds cannot be ''"),
        (HEADER + b'alife,8,1,1,True,0.1,"1,000"\n', "row 1: steps cannot be '1,000'"),
        (HEADER + b'alife,8,1,1,True,"0,1",1.000\n', "row 1: steps is 1.000, though .* commas"),
        (HEADER + HEADER.replace(b"steps", b"moves"), "line 2 is a header with other columns"),
        (b"My runs\n\n" + HEADER, "its header is line 3; delete the lines above"),
        (HEADER.replace(b"steps", b"n"), "line 1 has two columns named n"),
        (gzip.compress(HEADER, mtime=0), "cannot read"),
    ],
)
def test_a_damaged_runs_file_is_refused(tmp_path, contents, complaint):
    (tmp_path / "runs.csv").write_bytes(contents)
    with pytest.raises(InputError, match=complaint):
        read_runs(tmp_path)


def test_a_runs_file_that_a_spreadsheet_saved_is_read(tmp_path):
    text = b"\xef\xbb\xbf" + HEADER + b"alife,8,1,1,FALSE,1.5E-03,\n\n"
    (tmp_path / "runs.csv").write_bytes(text.replace(b"\n", b"\r\n"))
    assert read_runs(tmp_path).iloc[0].tolist()[:6] == ["alife", 8, 1, 1, False, 0.0015]


def saved_again(path, cell=str, rows=list, encoding="utf-8", **dialect):
    text = io.StringIO()
    with Path(path).open(newline="") as file:
        csv.writer(text, **dialect).writerows(rows([*map(cell, row)] for row in csv.reader(file)))
    return text.getvalue().encode(encoding)


def in_german(cell):
    is_number = re.fullmatch(r"[\d.e-]+", cell)
    return {"True": "WAHR", "False": "FALSCH"}.get(
        cell, cell.replace(".", ",") if is_number else cell
    )


def in_r(cell):
    return {"True": "TRUE", "False": "FALSE", "": "NA", "200000": "2e+05"}.get(cell, cell)


SAVERS = {
    "semicolons": {"delimiter": ";"},
    "German Excel": {"cell": in_german, "delimiter": ";", "encoding": "utf-8-sig"},
    "decimal commas in quotes": {"cell": in_german},
    "Unicode text": {"delimiter": "\t", "encoding": "utf-16"},
    "a hint for Excel": {"rows": lambda rows: [["sep=", ""], *rows], "delimiter": ";"},
    "R": {"cell": in_r, "rows": lambda rows: [[n or "", *row] for n, row in enumerate(rows)]},
    "spaces": {"cell": lambda cell: cell if "{" in cell else f" {cell} "},
    "empty rows": {"rows": lambda rows: [x for row in rows for x in ([""] * len(row), [], row)]},
    "an empty margin": {"rows": lambda rows: [[*row, "", ""] for row in rows]},
    "a repeated header": {"rows": lambda rows: (all := [*rows])[:3] + all[:1] + all[3:]},
}


@pytest.mark.slow
def test_a_file_that_was_saved_again_is_drawn_and_replayed_as_before(lab, undrawn):
    lab.write({"own.yaml": "problem: {n: 8}\nrepeats: 2\nvariants: {NA: {}, 1.5: {seed: 1}}"})
    runs = lab.runs("own.yaml")
    replayed = lab("replay results/own 4").out
    assert "the same" in replayed and set(runs["variant"]) == {"NA", "1.5"}
    for name, how in SAVERS.items():
        Path("saved.csv").write_bytes(saved_again("results/own/runs.csv", **how))
        done = lab("report exp=own.yaml runs=saved.csv out=again")
        assert done.status == 0 and "from 12 rows" in done.err, (name, done.err)
        pd.testing.assert_frame_equal(
            read_runs(Path("again/own")), runs, check_dtype=False, obj=name
        )
        assert lab("replay saved.csv 4").out == replayed, name


def test_text_in_a_file_that_we_wrote_is_never_taken_for_another_programs_convention(tmp_path):
    text = "solver,n,seed,run_seq,solved,seconds,variant,note\nalife,8,1,1,True,0.5,NA,{}\n"
    for note in "NA", "WAHR", "1,5", " a ":
        (tmp_path / "runs.csv").write_text(text.format(f'"{note}"'))
        assert read_runs(tmp_path)[["variant", "note"]].values.tolist() == [["NA", note]]


def drawn(lab, monkeypatch, file):
    """The runs that the outputs get from a file, and what the command says."""
    given = []
    monkeypatch.setattr(
        "experiments.analysis.write_outputs", lambda _, runs, *__: given.append(runs)
    )
    stderr = lab(f"report exp=tiny.yaml runs={file} out=again").err
    return given[0], stderr


@pytest.mark.slow
def test_joined_files_count_the_runs_that_they_share_once(lab, undrawn, monkeypatch):
    full = lab.runs("tiny.yaml")
    lab.runs("tiny.yaml repeats=2 out=pilot")
    files = "pilot/tiny--repeats=2/runs.csv", "results/tiny/runs.csv"
    Path("joined.csv").write_text("".join(Path(file).read_text() for file in files))
    runs, stderr = drawn(lab, monkeypatch, "joined.csv")
    assert runs.equals(full) and read_runs(Path("again/tiny")).equals(full)
    assert "Left out 8 rows that joined.csv holds more than once" in stderr
    assert "from 12 of the 20 rows" in stderr


@pytest.mark.slow
def test_rows_that_were_sorted_in_a_spreadsheet_are_drawn_in_their_first_order(
    lab, undrawn, monkeypatch
):
    full = lab.runs("tiny.yaml")
    full.sort_values("repeat", ascending=False, kind="stable").to_csv("sorted.csv", index=False)
    runs, _ = drawn(lab, monkeypatch, "sorted.csv")
    assert runs[["seed", "run_seq"]].equals(full[["seed", "run_seq"]])


@pytest.mark.slow
def test_rounded_seeds_still_tell_runs_apart_and_are_not_replayed(lab, undrawn, monkeypatch):
    full = lab.runs("tiny.yaml")
    full.assign(seed=full["seed"].map("{:.2E}".format)).to_csv("rounded.csv", index=False)
    runs, stderr = drawn(lab, monkeypatch, "rounded.csv")
    assert list(runs["seed"].factorize()[0]) == list(full["seed"].factorize()[0])
    assert "The seeds in rounded.csv are rounded" in stderr
    for file in "rounded.csv", "again/tiny":
        done = lab(f"replay {file} 1")
        assert done.status == 2 and "row 1: its seed is lost" in done.err
