"""Users' rules, and simultaneous steps, in a trace, a recording and the player."""

import re

import pytest

from alife_csp import ALifeSystem, Params, Queens, rule
from alife_csp.engine.death import BY_RULE
from alife_csp.system.recorder import Recorder
from experiments.watch import Trace, play

pytestmark = pytest.mark.slow

PARAMS = Params(rules=["grow_old"], notes=2, run_num=1, eating="never", max_random_p=40)


@rule("step")
def grow_old(me):
    me.notes[0] += 1
    me.notes[1] = -123456789.25 / me.notes[0]
    me.weights["better"] += 0.5
    if me.notes[0] == 3 and me.row == 1 and len(me.mates()):
        me.die()


def test_a_trace_has_the_mean_of_each_note():
    trace = Trace()
    ALifeSystem(Queens(8), PARAMS).solve(4, observer=trace)
    frame = trace.to_frame()
    assert frame["mean_note_0"].tolist() == [0, 1, 2, 3, 4]
    assert frame["mean_better_p"].tolist() == [0, 0.5, 1, 1.5, 2]


@pytest.mark.parametrize("order", ["rows", "simultaneous"])
def test_the_moments_of_a_recording_add_up_to_the_unwatched_run(order):
    params, moments = Params(**PARAMS.as_dict() | {"order": order}), []
    system = Recorder(Queens(8), params)
    system.watch(moments.append, max_steps=5, max_moves=1000)
    plain = ALifeSystem(Queens(8), params)
    expected, stages = plain.solve(5), [moment.stage for moment in moments]
    assert system.group.energy.tolist() == plain.group.energy.tolist()
    moves = [moment.move for moment in moments if moment.move]
    assert len(moves) == expected.moves and all(move.chooser == move.agent for move in moves)
    assert sum(move.behaviour == 0 for move in moves) <= expected.choices["random"] < len(moves)
    assert (stages.count("step rules"), stages.count("meetings")) == (5, 5 * (order != "rows"))
    deaths = [death[:2] for moment in moments for death in moment.deaths]
    assert deaths == [(3, BY_RULE), (4, BY_RULE)]


def test_the_player_shows_notes_changed_weights_and_deaths_by_a_rule(opened):
    tab = opened(play(8, PARAMS, max_moves=80).html)
    frames = tab.evaluate(
        """() => {
            const panel = document.querySelector("#agent p");
            slide(0), player.pick(3);
            return walk("forward", () => [look().words, panel.textContent]);
        }"""
    )
    ends = [panel for words, panel in frames if "the step rules run" in words]
    assert "Better-p 0. Notes: 0; 0." in frames[0][1]
    assert ends[0].endswith("Better-p 0.5. Notes: 1; -123,456,789.25.")
    assert ends[1].endswith("Better-p 1. Notes: 2; -61,728,394.625.")
    assert ends[2] == "It died in RunSeq 1, step 3. It was killed by a rule."
    killed = re.findall(r"Agent (\d+) \(row 1\) was killed by a rule", str(frames))
    assert killed == ["3", "4"]
    assert "rules of life that are not the paper's: grow_old" in tab.text_content("main")
