"""``replay``: solve one row of a runs.csv again, and compare."""

from itertools import islice
from pathlib import Path

from alife_csp.errors import InputError
from experiments.execution.replay import COMPARED, Row
from experiments.messages import say
from experiments.storage.runs_file import read_rows, runs_file_at


def main(file: Path, row: int) -> int:
    file = runs_file_at(file)
    cells = next(islice(read_rows(file), row - 1, None), None) if 0 < row < 2**63 else None
    if cells is None:
        raise InputError(f"{file} has no row {row}; rows count from 1, under the header")
    stored = Row.parse(cells, f"{file}, row {row}")
    if cells.get("code") != (code := stored.code_today()):
        say(f"This row was made by code {cells.get('code')}. The solver's code is now {code}.")
    if stored.stopped_by_clock:
        steps = stored.steps_again()
        verdict = "the same" if steps == stored["steps"] else "DIFFERENT"
        print(f"{stored}: {verdict}: {steps} steps, of {stored['steps']} before the time limit")
        return 0 if steps == stored["steps"] else 1
    again = stored.solve_again()[stored["run_seq"] - 1 :]
    if differences := stored.differences(again[0] if again else {}):
        print(f"{stored}: DIFFERENT: {'; '.join(differences)}")
        return 1
    same = ", ".join(f"{name} {stored[name]}" for name in COMPARED if stored[name] is not None)
    print(f"{stored}: the same: {same}")
    return 0
