"""The output `warmth`, on runs worked out by hand."""

import json

from pytest import approx

from tests.analysis.small_runs import curves, point, rows_of, together, write


def traces(*warmths):
    return [json.dumps({"step": list(range(len(each))), "warmth": each}) for each in warmths]


def test_fixed_warmths_are_set_beside_the_drift_of_inherited_ones(tmp_path, drawn):
    fixed = {"variant": "fixed_warmth", "fixed_weights": True}
    inherited = {"variant": "some_births", "birth_rate": 0.01, "warmth": 1.0}
    runs = together(
        point("a", [10, 30], warmth=0.2, drift=traces([0.2], [0.2]), **fixed),
        point("a", [10, -50], warmth=0.3, drift=traces([0.3], [0.3]), **fixed),
        point("a", [4, 8], drift=traces([0.5, 0.4, 0.1], [0.5, 0.2]), **inherited),
    )
    write("warmth", runs, tmp_path)
    assert [row[1:3] + row[4:] for row in rows_of(tmp_path / "warmth.md")] == [
        ["0.2", "2/2", "20", "0.2"],
        ["0.3", "1/2 (1 hit the budget)", "≥ 30", "0.3"],
        ["0 to 1", "2/2", "6", "0.15"],
    ]
    shown = [row[0] for row in rows_of(tmp_path / "warmth.md")]
    assert shown == ["Fixed warmth", "Fixed warmth", "Birth rate 0.01"]
    left, right = drawn["warmth"].axes
    assert left.lines[0].get_xydata().tolist() == [[1, 0.2], [0.5, 0.3]]
    assert curves(right) == {"Birth rate 0.01: 2 of 2 solved": approx({1: 0.3, 2: 0.1})}
