"""The player, in a real browser. What it draws is compared with the same run, unrecorded."""

import json
import re
from itertools import pairwise
from types import SimpleNamespace

import numpy as np
import pytest

from alife_csp import CSP, ALifeSystem, Params, Queens, behaviour
from alife_csp.generators import blocked_queens
from experiments.watch import play
from experiments.watch.animation import WATCHABLE

pytestmark = pytest.mark.slow


def walk(tab, button="forward"):
    return json.loads(tab.evaluate(f"JSON.stringify(walk('{button}'))"))


def solvers_states(problem, params, seed=0):
    """Return the state after each placement, move and step with births, and the results."""
    system, states = ALifeSystem(problem, params, seed=seed), {}
    domains = getattr(problem, "domains", {0: range(problem.n)})
    values = sorted({value for domain in domains.values() for value in domain})

    def note(system):
        now, group = system.progress, system.group
        columns = [[values.index(v) for v in system.decoder.values(r)] for r in range(problem.n)]
        numbers = {
            (row, column): number / (10 if params.memory else 1)
            for row in range(problem.n)
            for column, number in zip(columns[row], system.collisions(row), strict=True)
        }
        cells = zip(group.rows, group.cells, strict=True)
        places = [(row, columns[row][cell]) for row, cell in cells if row < problem.n]
        state = SimpleNamespace(progress=now, group=group, numbers=numbers, places=places)
        states.setdefault((now.run_seq, now.restarts, now.moves, now.births), state)

    results = [system.solve(observer=note, observe="move") for _ in range(params.run_num)]
    return list(states.values()), results


def sums():
    """Return a problem that has helper rows, and whose tuned agents have a memory and teamwork."""
    problem = CSP()
    marks = problem.add_variables(list("abcde"), range(12))
    problem.all_different([high - low for i, low in enumerate(marks) for high in marks[i + 1 :]])
    for low, high in pairwise(marks):
        problem.require(low < high)
    return problem


RUNS = {
    "meals": (Queens(8), WATCHABLE),
    "famine": (Queens(5), Params(row_num=2, initial_energy=9, merge_threshold=2)),
    "births": (Queens(6), Params(birth_rate=0.2, merge_threshold=1, mutation_rate=0.5, run_num=2)),
    "shared cells": (Queens(6), Params(count="cells", initial_energy=10**15, merge_threshold=0)),
    "clones": (Queens(8), Params.tuned(Queens(8))),
    "closed cells": (blocked_queens(7, planted=True, blocked=0.2), WATCHABLE),
    "helpers": (sums(), Params.tuned(sums())),
    "unattacked": (Queens(7), Params.reading("leftmost", order="random", row_num=2, run_num=2)),
}


def test_an_agent_that_starves_where_it_stays_has_a_frame_of_its_own(opened):
    params = Params(row_num=2, run_num=1, staying_costs=True, initial_energy=12)
    said = [frame["words"] for frame in walk(opened(play(6, params, max_moves=60).html))]
    assert any(re.fullmatch(r"(Agent \d+ \(row \d\) starved\. ?)+", words) for words in said)


@pytest.mark.parametrize("name", RUNS)
def test_the_board_after_any_move_forward_or_back_is_the_solvers(opened, name):
    problem, params = RUNS[name]
    states, _ = solvers_states(problem, params)
    tab = opened(play(problem, params).html)
    forward, back = walk(tab), walk(tab, "back")
    assert forward == back[::-1]
    # An observer is not shown a board on which a row has died out.
    frames = [frame for frame in forward if "died out" not in frame["words"]]
    assert (len(frames) < len(forward)) == (name == "famine")
    for frame, state in zip(frames, states, strict=True):
        now, group = state.progress, state.group
        assert {(row, column): float(n) for row, column, n in frame["numbers"]} == state.numbers
        assert [(disc["row"], disc["column"]) for disc in frame["discs"]] == state.places
        assert [disc["isFree"] for disc in frame["discs"]] == [
            state.numbers[place] == 0 for place in state.places
        ]
        radii = np.array([disc["radius"] for disc in frame["discs"]])
        energy = group.energy[: len(radii)]
        assert (np.sign(radii - radii[:, None]) == np.sign(energy - energy[:, None])).all()
        assert frame["place"].startswith(f"RunSeq {now.run_seq}, step {now.steps}, ")
        assert frame["counts"] == [now.violations, now.living]
        used = [params.max_weights()[each] > 0 for each in group.behaviours]
        assert frame["means"] == pytest.approx(group.weights.mean(axis=0)[used], abs=0.0051)


@pytest.mark.parametrize("start", [500, 10**9])
def test_an_agent_bears_its_energy_or_what_it_has_gained(opened, start):
    params = Params(row_num=2, initial_energy=start, eating="never", run_num=1)
    states, _ = solvers_states(Queens(6), params)
    frames = walk(tab := opened(play(6, params).html))
    assert ("gained or lost" if start > 500 else "its energy") in tab.inner_text("#energy-label")
    origin = 0 if start == 500 else start
    assert [[int(disc["label"]) for disc in frame["discs"]] for frame in frames] == [
        (state.group.energy - origin).tolist() for state in states
    ]


def test_each_move_is_told_in_words(opened):
    params = Params(row_num=2, merge_threshold=3, max_random_p=9, max_coop_p=60, run_num=2)
    states, results = solvers_states(Queens(8), params)
    frames = walk(opened(play(8, params).html))
    assert frames[0]["words"] == "A new group of 16 agents is born and placed."
    again = frames[results[0].moves + 1]["words"]
    assert again == f"The {results[0].agents} survivors are placed again."
    solved = [place for place, frame in enumerate(frames) if "Solved" in frame["words"]]
    assert solved == [results[0].moves, len(frames) - 1]
    sentence = r"Agent (\d+) \(row (\d+)\) chose the (\w+)-move, .* column (\d+) to column (\d+)\."
    chosen, meals, moves = set(), 0, 0
    for frame, before, after in zip(frames[1:], states, states[1:], strict=False):
        if after.progress.moves == 0:
            continue
        moves += 1
        assert frame["place"].endswith(f"move {moves} of {sum(r.moves for r in results)}")
        *numbers, name, start, target = re.match(sentence, frame["words"]).groups()
        agent, row, start, target = map(int, [*numbers, start, target])
        cells = dict(zip(before.group.ids, before.group.cells, strict=True))
        assert (row, start) == (agent // 2, cells[agent])
        assert frame["arrow"] == [[row, start], [row, target]]
        least = min(before.numbers[row, column] for column in range(8))
        assert name != "least" or before.numbers[row, target] == least
        chosen.add(name)
        cells[agent] = target
        for eater, eaten in re.findall(r"Agent (\d+) ate agent (\d+)\.", frame["words"]):
            assert cells[int(eater)] == cells.pop(int(eaten))
            assert [row, target] in frame["crosses"]
            meals += 1
        assert cells == dict(zip(after.group.ids, after.group.cells, strict=True))
    assert chosen == {"random", "least", "coop"} and meals == sum(r.deaths for r in results) > 0


@pytest.mark.parametrize(
    ("name", "phrases"),
    [
        (
            "famine",
            [r"Agent \d \(row \d\) starved\. A row has died out", r"A restart\. A new group of 10"],
        ),
        ("helpers", [r"chose the warm move, and as part of it agent \d+ \(a helper variable\)"]),
    ],
)
def test_other_events_are_told_too(opened, name, phrases):
    frames = walk(opened(play(*RUNS[name]).html))
    story = " ".join(frame["words"] for frame in frames[1:])
    assert [phrase for phrase in phrases if not re.search(phrase, story)] == []


BIRTH = r"Agent (\d+), an offspring of agent (\d+), replaced agent (\d+)"


def test_a_birth_is_told_with_its_parent(opened):
    params = Params(eating="never", merge_threshold=0, birth_rate=0.05, mutation_rate=0, run_num=1)
    states, (result,) = solvers_states(Queens(8), params)
    told, slots = 0, {number: number for number in range(24)}
    for frame, before, after in zip(
        walk(opened(play(8, params).html))[1:], states, states[1:], strict=False
    ):
        keys = before.group.coop_keys.copy()
        births = re.findall(BIRTH, frame["words"] + frame["list"])
        for child, parent, replaced in (map(int, birth) for birth in births):
            assert child == 24 + told
            slots[child] = slots.pop(replaced)
            keys[slots[child]] = keys[slots[parent]]
            told += 1
        assert keys.tolist() == after.group.coop_keys.tolist()
    assert told == result.births > 0


def test_an_agent_with_the_warm_move_shows_its_own_warmth(opened):
    params = Params(warmth=0.5, run_num=1)
    (system := ALifeSystem(Queens(4), params)).solve(max_steps=0)
    tab = opened(play(4, params, max_moves=0).html)
    tab.press("#board", "ArrowUp")
    assert f"Warmth {system.group.warmth[-1]:.3g}." in tab.inner_text("#agent")


def agent_numbers(frames, slots):
    """Return the number of each slot's agent in each frame, going by the page's own sentences."""
    numbers, born, history = [], 0, []
    for frame in frames:
        if "A new group" in frame["words"]:
            numbers, born = list(range(born, born + slots)), born + slots
        for _, _, replaced in re.findall(BIRTH, frame["words"] + frame["list"]):
            numbers[numbers.index(int(replaced))] = born
            born += 1
        history.append(list(numbers))
    return history


@pytest.mark.parametrize("name", ["famine", "births", "shared cells"])
def test_a_click_on_an_agent_shows_its_energy_its_weights_and_its_coop_vector(opened, name):
    states, _ = solvers_states(*RUNS[name])
    group, tab = states[-1].group, opened(play(*RUNS[name]).html)
    numbers = agent_numbers(walk(tab), RUNS[name][0].n * RUNS[name][1].row_num)[-1]
    for index, disc in enumerate(tab.evaluate("look().discs")):
        tab.click("#board", position={"x": disc["x"], "y": disc["y"]}, force=True)
        panel, spared = tab.inner_text("#agent"), np.flatnonzero(group.coop_vector(index)).tolist()
        assert tab.inner_text("#agent h2") == (
            f"Agent {numbers[group.ids[index]]} (row {group.rows[index]})"
        )
        assert f"On column {group.cells[index]}, with 0 collisions." in panel
        assert f"Energy {group.energy[index]:,}." in panel
        assert "Random-p {:g}, Least-P {:g}, Coop-P {:g}.".format(*group.weights[index]) in panel
        assert f"): {', '.join(map(str, spared)) or 'none'}." in panel
        assert tab.evaluate("look().bars") == spared


@pytest.mark.parametrize(
    ("params", "causes"),
    [
        (Params(row_num=2, initial_energy=12, run_num=2), ["It starved", "a restart replaced"]),
        (Params(row_num=2, birth_rate=0.3, merge_threshold=1, run_num=2), ["the newborn agent"]),
        (Params(row_num=2, merge_threshold=1, run_num=1), [r"Agent \d+ ate it"]),
    ],
)
def test_the_panel_follows_an_agent_from_birth_to_death_and_not_its_slot(opened, params, causes):
    tab = opened(play(8, params).html)
    frames = walk(tab)
    history = agent_numbers(frames, 16)
    lives = """number => {
        slide(0), player.pick(number);
        return walk("forward", () => document.querySelector("#agent p").textContent);
    }"""
    endings = []
    for number in sorted({*history[0][:4], history[-1][0], max(history[-1])}):
        panels = tab.evaluate(lives, number)
        died = rf"ate agent {number}\.|Agent {number} \(row \d\) starved"
        is_dead = np.logical_or.accumulate(
            [bool(re.search(died, frame["words"] + frame["list"])) for frame in frames]
        )
        alive = np.flatnonzero(np.array([number in numbers for numbers in history]) & ~is_dead)
        assert [at for at, text in enumerate(panels) if "Weights" in text] == alive.tolist()
        assert len({panels[at].partition("Weights")[2] for at in alive}) == 1
        born, death = alive[0], alive[-1] + 1
        when = [frame["place"].partition(", move")[0] for frame in frames]
        assert set(panels[:born]) <= {f"It is not born until {when[born]}."}
        assert all(text.startswith(f"It died in {when[death]}. ") for text in panels[death:])
        endings += panels[death:][:1]
    assert all(re.search(cause, " ".join(endings)) for cause in causes), endings


def test_after_a_restart_the_survivors_are_compared_with_their_own_birth(opened):
    params = Params(row_num=2, initial_energy=12)
    states, results = solvers_states(Queens(8), params)
    births, restarts = {}, 0  # the row of the table for the group that each RunSeq ends with
    for before, after in pairwise([None, *states]):
        if before is None or after.progress.restarts > before.progress.restarts:
            means = [
                f"{mean + 1e-9:.2f}" for mean in after.group.weights.mean(0, float)[:3]
            ]  # .125 up
            born = [f"at restart {restarts}" if restarts else "at birth", "", "16", *means]
            restarts += 1
        births[after.progress.run_seq] = born
    assert [result.restarts > 0 for result in results] == [False, True, True]
    tab = opened(play(8, params).html)
    tables = tab.evaluate("walk('forward', () => chart().table)")
    assert tables[-1][::2] == list(births.values())
    assert [row[0] for row in tables[-1][1::2]] == ["1", "2", "3"]
    # A group that dies out unsolved is listed only while it lives.
    labels = [[row[0] for row in table] for table in tables]
    assert ["at birth", "1", "at restart 1"] in labels and "at restart 1" not in labels[-1]


@pytest.mark.parametrize(("queens", "width"), [(8, 1280), (8, 390), (13, 390), (40, 390)])
def test_a_deaths_cross_is_beside_the_eater_and_on_the_canvas(opened, queens, width):
    tab = opened(play(queens, Params(merge_threshold=1, run_num=1), max_moves=150).html, width)
    frames = tab.evaluate("walk('forward', () => crosses().length && [crosses(), look()])")
    size = tab.locator("#board").bounding_box()
    deaths = [(cross, frame) for crosses, frame in filter(None, frames) for cross in crosses]
    assert len(deaths) > 2
    for cross, frame in deaths:
        assert 0 < cross["x"] < size["width"] and 0 < cross["y"] < size["height"]
        gaps = [
            np.hypot(disc["x"] - cross["x"], disc["y"] - cross["y"]) - disc["radius"]
            for disc in frame["discs"]
        ]
        assert 0.98 * cross["reach"] <= min(gaps) < 2 * cross["reach"]


def test_the_key_explains_all_that_is_drawn_and_nothing_else(opened):
    key = opened(play(8).html).inner_text("#key")
    phrases = ["is a queen", "more discs than rows", "The arrow is", "number in its corner"]
    phrases += ["Random-p is for", "Least-P is for", "Coop-P is for", "just died"]
    assert [phrase for phrase in phrases if phrase not in key] == []
    assert "cell that counts" not in key and "Better-p" not in key
    bare = Params(row_num=1, max_coop_p=0, use_energy=False)
    key = opened(play(60, bare, max_moves=5).html).inner_text("#key")
    assert [phrase for phrase in phrases if phrase in key] == [phrases[i] for i in (0, 2, 4, 5)]


def test_space_plays_after_a_click_but_works_a_button_reached_by_keyboard(opened):
    tab = opened(play(8, moves_per_second=0.1).html)
    for control in ("#forward", "#back", "#next-event", "#slider", "#solution button", "#board"):
        tab.click(control)
        place = tab.input_value("#slider")
        tab.keyboard.press("Space")
        assert (tab.inner_text("#play"), tab.input_value("#slider")) == ("Pause", place)
        tab.keyboard.press("Space")
        assert (tab.inner_text("#play"), tab.input_value("#slider")) == ("Play", place)
    tab.click("#forward")
    for key in ("Home", "Shift+Tab", "Tab", "Space", "Enter"):  # away from Forward, and back
        tab.keyboard.press(key)
    assert (tab.inner_text("#play"), tab.input_value("#slider")) == ("Play", "2")

    tab.press("#board", "ArrowDown")
    tab.press("#agent button >> text=Agent 1", "Space")
    assert tab.inner_text("#agent h2") == "Agent 1 (row 0)"
    assert tab.evaluate("document.activeElement.textContent") == "Agent 1"


@pytest.mark.parametrize("name", ["meals", "famine", "births", "helpers"])
def test_on_a_phone_each_sentence_is_whole_and_the_board_seldom_shifts(opened, name):
    tab = opened(play(*RUNS[name]).html, width=390, height=740)
    frames = tab.evaluate(
        """walk("forward", () => {
            const words = document.getElementById("words");
            const isWhole = words.scrollHeight <= words.clientHeight + 1 && isInView(words);
            return [isWhole, words.offsetHeight];
        })"""
    )
    are_whole, heights = zip(*frames, strict=True)
    assert all(are_whole) and sorted(heights) == list(heights) and heights[-1] < 150
    assert "Solved" in tab.inner_text("#words")


def test_many_births_at_once_are_counted_in_the_sentence_and_listed_under_the_board(opened):
    params = Params(birth_rate=1, merge_threshold=1, run_num=1)
    frames = walk(opened((page := play(12, params)).html))
    listed = [(frame["words"], len(re.findall(BIRTH, frame["list"]))) for frame in frames]
    assert max(births for _, births in listed) > 2
    for words, births in listed:
        assert not births or words.startswith(f"{births} agents were replaced by offspring, as ")
    told = sum(len(re.findall(BIRTH, words)) + births for words, births in listed)
    assert told == page.results[0].births


def test_figure_4_grows_and_the_table_lists_the_survivors_of_each_solved_runseq(opened):
    states, results = solvers_states(Queens(30), Params())
    tab = opened(play(30, Params()).html)
    newborn = ALifeSystem(Queens(30), Params()).solve(max_steps=0)
    rows = [
        [label, steps, str(result.agents), *(f"{w:.2f}" for w in result.mean_weights.values())][:6]
        for label, steps, result in [
            ("at birth", "", newborn),
            *((str(result.run_seq), str(result.steps), result) for result in results),
        ]
    ]
    ends = np.cumsum([result.steps for result in results])
    solutions = np.cumsum([result.moves + 1 for result in results]) - 1
    for solved, frame in enumerate(solutions):
        for back in (0, 1):
            chart = tab.evaluate("frame => (slide(frame), chart())", int(frame - back))
            assert chart["table"] == rows[: solved + 2 - back]
            assert chart["stars"] == pytest.approx(ends[: solved + 1 - back].tolist(), abs=0.01)
            assert ends[solved] - 1 < chart["shownUpTo"] < ends[solved] + 1 or back
    assert chart["firstCollisions"] == pytest.approx(states[0].progress.violations, rel=0.01)
    assert chart["lastLiving"] == pytest.approx(results[-1].agents, rel=0.01)
    assert chart["lastRandomP"] == pytest.approx(results[-1].mean_weights["random"], abs=0.01)
    assert tab.evaluate("slide(0), chart().shownUpTo") < 1


def test_figure_4_never_goes_backwards_when_agents_act_in_a_random_order(opened):
    shown = opened(play(*RUNS["unattacked"]).html).evaluate(
        "walk('forward', () => chart().shownUpTo)"
    )
    assert shown == sorted(shown)


def test_figure_4_shows_a_stuck_run_as_a_long_flat_line(opened):
    tab = opened(play(6, Params(row_num=1, max_random_p=0, ties="leftmost")).html)
    chart = tab.evaluate("slide(1000), chart()")
    assert chart["stars"] == [] and chart["lastChange"] < 500
    assert chart["shownUpTo"] == pytest.approx(100_000, rel=0.01)


def test_it_is_worked_by_mouse_and_by_keyboard(opened):
    states, _ = solvers_states(Queens(8), WATCHABLE, seed=1)
    meal = next(place for place, state in enumerate(states) if state.progress.deaths)
    tab, last = opened(play(8, seed=1).html), len(states) - 1

    def place_after(*keys):
        for key in keys:
            tab.click(key) if key.startswith("#") else tab.keyboard.press(key)
        return int(tab.input_value("#slider"))

    assert place_after("ArrowLeft", "ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft") == 2
    assert place_after("Shift+ArrowRight") == meal
    assert place_after("End", "ArrowRight") == last
    assert place_after("Home", "#forward", "#forward", "#back") == 1
    assert (place_after("#next-event"), place_after("#last-event")) == (meal, 0)
    middle = place_after("#slider")
    assert abs(middle - last / 2) <= 2 and place_after("ArrowRight") == middle + 1
    place_after("Home", "+", "+", "-")
    assert tab.input_value("#speed") == "10"

    tab.clock.install()
    tab.clock.pause_at("2100-01-01")
    place_after("Space")
    tab.clock.run_for(2100)
    assert tab.inner_text("#play") == "Pause" and place_after("#play") == 20
    tab.clock.run_for(1000)
    assert tab.inner_text("#play") == "Play" and place_after() == 20
    tab.select_option("#speed", "300")
    place_after("Space")  # the button has the focus, and must not be pressed twice
    tab.clock.run_for(1000)
    assert tab.inner_text("#play") == "Play" and place_after() == last

    tab.focus("#board")
    place_after("Home", "ArrowDown", "ArrowDown", "ArrowDown", "ArrowUp")
    assert tab.inner_text("#agent h2") == "Agent 1 (row 0)"
    tab.click("#agent button >> text=Agent 0")
    assert tab.inner_text("#agent h2") == "Agent 0 (row 0)"
    place_after("Escape")
    assert tab.inner_text("#agent h2") == "An agent"


def test_a_hundred_queens_and_20000_moves_fit_in_2_mb_and_can_be_seen_in_any_order(opened):
    params = Params(max_random_p=6)
    page, boards = play(Queens(100), params), {}
    assert " in 20,000 moves" in page.summary and len(page.html.encode()) < 2_000_000
    assert round(len(page.html.encode()) / 1e6, 1) == 1.4  # as docs/watching.md says
    tab, moves = opened(page.html), [20_000, 1, 12_345, 12_344]
    assert tab.input_value("#speed") == "300"  # the slowest that shows it all in two minutes

    def note(system):
        if (move := system.progress.moves) in moves:
            boards[move] = np.array([system.collisions(row) for row in range(100)]), system.group

    system = ALifeSystem(Queens(100), params)
    system.solve(
        max_steps=tab.evaluate("player.recording.facts.step.at(-1)"), observer=note, observe="move"
    )
    for move in moves:
        numbers, group = boards[move]
        discs = tab.evaluate("move => (slide(move), look().discs)", move)
        assert [[disc["row"], disc["column"]] for disc in discs] == np.c_[
            group.rows, group.cells
        ].tolist()
        # Cells this small bear no number. A number has one shade, and a higher one a darker.
        darkest = int(tab.inner_text("#darkest"))
        shades = zip(
            numbers.clip(max=darkest).flat,
            json.loads(tab.evaluate("`[${blueOfCells()}]`")),
            strict=True,
        )
        levels, blues = np.array(sorted(set(shades))).T
        assert (np.diff(levels) > 0).all() and (np.diff(blues) < 0).all()


def test_names_stay_text(opened):
    names = ["</script><script>alert(1)</script>", "<!--<script>", '"><img src=x>', "{{ 7*7 }}&lt;"]
    values = ["<b>red</b>", "'`${alert(2)}`", "</style>", "\\u0041$&"]
    problem = CSP()
    problem.add_variables(names, values)
    problem.all_different(names)

    @behaviour("<i>hop</i>")
    def hop(me):
        return me.below(me.width)

    page = play(problem, Params(row_num=2, extra_weights={"<i>hop</i>": 200}, run_num=9))
    for html in (page.html, page._repr_html_()):
        frame = opened(html).frames[-1]
        story = " ".join(each["words"] for each in walk(frame))
        assert [text for text in [*names, *values, "<i>hop</i>"] if text not in story] == []
        frame.press("#board", "ArrowDown")
        assert names[0] in frame.inner_text("#agent")
        assert dict(frame.evaluate("solution()")) == page.results[-1].assignment
        assert frame.locator("#names span").all_text_contents() == names
        assert frame.locator("#headings span").all_text_contents() == values
        assert frame.locator("b, i, img").count() == 0 and frame.locator("script").count() == 2


def test_in_a_notebook_two_players_keep_apart_and_each_frame_fits_its_page(opened):
    tab = opened(play(4)._repr_html_() + play(8)._repr_html_())
    first, second = tab.frames[1:]
    first.press("#forward", "ArrowRight")
    assert (first.input_value("#slider"), second.input_value("#slider")) == ("1", "0")
    for frame in (first, second):
        assert frame.evaluate("innerHeight - document.body.offsetHeight") in range(5)


def contrast(one, other):
    """Return the contrast ratio of the Web Content Accessibility Guidelines, which ignores hue."""
    linear = (np.array([list(bytes.fromhex(each[1:])) for each in (one, other)]) / 255) ** 2.2
    dark, light = sorted(linear @ [0.2126, 0.7152, 0.0722])
    return (light + 0.05) / (dark + 0.05)


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_it_can_be_read_on_a_phone_in_either_scheme_without_telling_hues_apart(opened, scheme):
    problem = CSP()
    names = problem.add_variables([f"{'long' * 30} {each}" for each in "abc"], ["wide" * 30, 1, 2])
    problem.all_different(names)
    tab = opened(play(problem).html, width=320, color_scheme=scheme, has_touch=True)
    tab.tap("#forward")
    disc = tab.evaluate("look().discs[0]")
    tab.tap("#board", position={"x": disc["x"], "y": disc["y"]})
    assert "Weights" in tab.inner_text("#agent")
    assert tab.evaluate("document.documentElement.scrollWidth") == 320
    colours = tab.evaluate("player.board.colours")
    assert (contrast(colours["paper"], "#000000") < 2) == (scheme == "dark")
    pairs = ["ink paper", "ink heat", "faint paper", "agent paper", "assigned paper"]
    assert [pair for pair in pairs if contrast(*map(colours.get, pair.split())) < 4.5] == []
    assert contrast(colours["heat"], colours["paper"]) > 2
    assert contrast(colours["heat"], colours["assigned"]) > 3
