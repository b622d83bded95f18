"""Rules that cannot take effect, cannot be compiled, or ask for the impossible."""

import inspect
import random
import re
import time
from dataclasses import replace

import numba
import numpy as np
import pytest

from alife_csp import ALifeSystem, InputError, Params, Queens, behaviour, rule, solve

TABLE, SEEN, GENERATOR, COUNT = np.zeros(4), {}, np.random.default_rng(0), 0
unchecked = numba.njit(lambda index: TABLE[index])
with_signature = numba.njit("int64(int64)")(lambda number: number)


def run(function, event="step", n=8, **changes):
    function.__name__ = "mine"
    rule(event)(function)
    return ALifeSystem(Queens(n), Params(**{"rules": ["mine"], "notes": 2} | changes)).solve(3)


def place_of(function, words=""):
    """A pattern for the file and the function's first line that has these words."""
    lines, first = inspect.getsourcelines(function)
    line = first + next(at for at, text in enumerate(lines) if words in text)
    return rf"{re.escape(__file__)}, line {line}: "


def misuse(me):
    """The size of the board chooses the mistake, so that one compilation serves all."""
    mate, n = me.mates()[0], me.rows
    if n == 10:
        me.notes[2] = 1
    elif n == 11:
        me.eat(me.agents_in(me.row + 1)[0])
    elif n == 12:
        mate.die()
        me.eat(mate)  # dead
    elif n == 13:
        me.eat(me)
    elif n == 14:
        me.energy -= 0.5
    elif n == 15:
        me.energy = 10**16
    elif n == 16:
        me.weights["coop"] = -1
    elif n == 17:
        me.weights["lest"] = 1
    elif n == 18:
        me.weights[4] = 1
    elif n == 19:
        me.weights = (1, 2)
    elif n == 20:
        me.agents_in(me.rows)
    elif n == 21:
        me.collisions(np.nan)
    elif n == 22:
        me.die()
        me.energy += 1
    elif n == 23:
        me.cell = 0
    elif n == 24:
        me.below(0)
    elif n == 25:
        unchecked(10**9)
    elif n == 26:
        me.mates()[5].die()
    else:
        return 1
    return None


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n", "words", "message"),
    [
        (10, "notes[2]", "an index is out of range. An agent has notes 0 to 1, since Params.notes"),
        (11, "row + 1", "an agent can eat only its row-mates"),
        (12, "# dead", "a dead agent can neither eat nor be eaten"),
        (13, "eat(me)", "an agent cannot eat itself"),
        (14, "0.5", r"energy is a whole number .* cannot be 9999999\d\d.5\. .* round"),
        (15, "10**16", r"energy is a whole number of at most 10\*\*15, and cannot be 1e\+16"),
        (16, "coop", "a weight lies from 0 to 1,000,000, and cannot be -1"),
        (17, "lest", "there is no such weight; the weights are 'random', 'least', 'coop', 'bet"),
        (18, "[4]", "there is no such weight; .* or 0 to 3"),
        (19, "(1, 2)", "an agent needs a weight for each of"),
        (20, "(me.rows)", "it asked about row 20, but there are rows 0 to 19"),
        (21, "nan", "it asked about cell nan, but the row has cells 0 to 20"),
        (22, "+= 1", "it changes an agent that is dead"),
        (23, "cell = 0", "only a behaviour moves an agent"),
        (24, "below", r"me.below\(n\) needs an n of at least 1, not 0"),
        (25, "unchecked", "an index is out of range"),
        (26, "[5]", "an index is out of range"),
        (27, "return", "what a rule returns has no effect"),
    ],
)
def test_the_impossible_is_refused_with_the_rules_name_and_line(n, words, message):
    with pytest.raises(InputError, match=f"^rule 'mine': {place_of(misuse, words)}{message}"):
        run(misuse, n=n, eating="never")


@pytest.mark.slow
def test_after_a_rule_has_failed_amid_deaths_the_system_goes_on_with_new_agents():
    rule("step")(misuse)
    system = ALifeSystem(Queens(12), Params(rules=[misuse.__name__], notes=2, eating="never"))
    with pytest.raises(InputError, match="a dead agent"):
        system.solve()
    assert system.solve(max_steps=0).agents == len(system.group) == 36


def change(me):
    if me.rows == 10:
        me.energy = -1
    elif me.rows == 11:
        me.weights[0] = 1
    else:
        me.die()
    return 0


@pytest.mark.slow
def test_a_behaviour_changes_only_notes_and_nobody_dies_at_birth():
    behaviour("changing")(change)
    for n in (10, 11, 12):
        with pytest.raises(InputError, match=r"behaviour 'changing': .* may change only notes"):
            solve(Queens(n), Params(extra_weights={"changing": 90}))
    for n in (10, 12):
        with pytest.raises(InputError, match="no agent can die or starve in a birth rule"):
            run(change, "birth", n)


def new_attribute(me):
    me.age = 0


def to_global_array(me):
    TABLE[0] = me.cell


def to_global_dict(me):
    SEEN[me.row] = me.cell


def to_global(me):
    global COUNT
    COUNT += 1


def importing(me):
    import math  # noqa: F401


def recursive(me):
    recursive(me)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("function", "words", "message"),
    [
        (new_attribute, "age", r"an agent takes no new attribute, such as age\. Keep .* me.notes"),
        (to_global_array, "TABLE", r"it changes a global array\. .* me.notes"),
        (to_global_dict, "SEEN", r"compiled code cannot use a global list, dict .* me.notes"),
        (to_global, "+=", r"it assigns to COUNT, which lies outside it\. .* me.notes"),
        (importing, "math", "it has an import statement; move that"),
        (recursive, " recursive(me)\n", r"\w+ calls itself, .*; write a loop"),
        (lambda me: me.enrgy, "", "an agent has no attribute 'enrgy'. Did you mean energy"),
        (lambda me: me.eat(3), "", r"eat is called as me.eat\(mate\)"),
        (lambda me: len(me.mates), "", r"mates is called as me.mates\(\)"),
        (lambda me: me.cell(), "", "it calls a value that is no function"),
        (lambda me: TABLE[me.notes[0]], "", r"an index must be a whole number, .* int\("),
        (lambda me: me.notes["age"], "", "notes are an array of Params.notes numbers"),
        (lambda me: sum(me.weights), "", r"a weight is one number, .* range\(len\("),
        (lambda me: sum(each.cell for each in me.mates()), "", "compiled code has no generators"),
        (lambda me: unheard_of, "", "there is nothing called unheard_of"),  # noqa: F821
        (lambda me: time.time(), "", r"numba cannot compile it: .*'time'.*\. Keep to numbers"),
        (lambda me: random.random(), "", "it draws random numbers of its own"),
        (lambda me: np.random.rand(), "", "it draws random numbers of its own"),
        (lambda me: GENERATOR.random(), "", "it draws random numbers of its own"),
        (lambda me: with_signature(1), "", "it calls code that is compiled already"),
        (lambda me: TABLE.flat[10**11], "", "indices into flat cannot be checked"),
        (lambda me: me._world, "", "_world is private to the engine"),
    ],
)
def test_what_cannot_be_compiled_gets_a_sentence_that_says_what_to_write(function, words, message):
    with pytest.raises(InputError, match=f"^rule 'mine': {place_of(function, words)}({message})"):
        run(function)


def without_value(me):
    """With one agent a row there are no mates, so the loop assigns nothing."""
    n, richest = me.rows, None
    for mate in me.mates():
        richest, gain = mate, 1
    me.notes[0] = len([mate.row for mate in me.attackers()])  # the same name again is no mistake
    if n == 10:
        mate.die()
    elif n == 11:
        me.energy += gain
    elif n == 12:
        (mate if me.alive else me).die()
    elif n == 13:
        richest.die()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n", "words", "message"),
    [
        (10, "mate.die", "it uses a variable that has no value yet"),
        (11, "+= gain", "it uses a variable that has no value yet"),
        (12, "else me", "it uses a variable that has no value yet"),
        (13, "richest.die", "it uses a value that is None"),
    ],
)
def test_a_variable_without_a_value_is_refused_as_in_python(n, words, message):
    with pytest.raises(InputError, match=f"{place_of(without_value, words)}{message}"):
        run(without_value, n=n, row_num=1)
    assert run(without_value, n=14, row_num=1).steps > 0


def endless(me):
    while me.collisions(me.cell) >= 0:  # forever
        pass


@pytest.mark.slow
def test_the_time_limit_ends_an_endless_loop_and_a_warning_names_it():
    rule("step")(endless)
    with pytest.warns(match=f"rule 'endless': {place_of(endless, 'forever')}the run ended inside"):
        result = ALifeSystem(Queens(50), Params(rules=["endless"])).solve(time_limit=0.2)
    assert (result.status, result.steps) == ("budget", 1)


def meet(me, other):
    me.energy += 1


def pay(me, gain=1):
    me.energy += gain


def forget_parentheses(me):
    me.die  # noqa: B018


@pytest.mark.parametrize(
    ("function", "event", "changes", "message"),
    [
        (meet, "meeting", {"row_num": 1}, "rule 'mine' has no effect, since with row_num=1"),
        (meet, "meeting", {"eating": "coin"}, "eating=coin has no effect, since rule 'mine' repl"),
        (meet, "meeting", {"merge_threshold": 5}, "give the rule an argument merge_threshold"),
        (pay, "move", {"step_lose_energy": 5}, "step_lose_energy=5 has no effect, since rule"),
        (pay, "step", {"use_energy": False}, rf"'mine': {place_of(pay, '+=')}it uses energy"),
        (pay, "step", {"options": {"gian": 2}}, "options.gian has no effect, .* mean gain"),
        (pay, "step", {"rules": ["nine"]}, "no rule is called 'nine'; there are .*mine"),
        (pay, "step", {"extra_weights": {"mine": 1}}, "'mine' is a rule and no behaviour"),
        (pay, "step", {"rules": []}, "notes has no effect, since no rule or behaviour"),
        (pay, "step", {"rules": ["mine", "mine"]}, "rules names 'mine' twice"),
        (pay, "step", {"rules": [pay]}, "rules must be a list of names"),
        (pay, "step", {"options": {"gain": "2"}}, "options.gain must be a number"),
        (forget_parentheses, "step", {}, "die does nothing without its parentheses"),
        (pay, "moves", {}, "no event is called 'moves'. Did you mean move"),
        (pay, pay, {}, r'a rule needs an event, as in @rule\("step"\)'),
        (meet, "step", {}, r"called as `def mine\(me\)`. A further argument such as other needs"),
        (to_global, "meeting", {}, r"must be a function such as `def mine\(me, mate\)`"),
        (lambda me, sight=3: None, "step", {}, "its argument sight has the name of a parameter"),
    ],
)
def test_a_rule_or_setting_that_cannot_take_effect_is_refused(function, event, changes, message):
    with pytest.raises(InputError, match=message):
        run(function, event, **changes)


@pytest.mark.parametrize("event", ["meeting", "attacked", "move"])
def test_two_rules_that_replace_the_same_thing_are_refused(event):
    for name in ("one", "two"):
        function = (lambda me: None) if event == "move" else (lambda me, other: None)
        function.__name__ = name
        rule(event)(function)
    with pytest.raises(InputError, match="rule 'one' and rule 'two' both replace"):
        ALifeSystem(Queens(8), Params(rules=["one", "two"]))


def test_a_rule_needs_a_name():
    with pytest.raises(InputError, match="make that with `def`"):
        rule("step")(lambda me: None)


def test_params_with_rules_stay_hashable_and_go_through_plain_values():
    params = Params(rules=["b", "a"], notes=1, options={"gain": np.int64(2), "rate": 0.5})
    assert Params(**params.as_dict()) == params != replace(params, rules=["a", "b"])
    assert len({params, replace(params, options={"gain": 2, "rate": 0.5})}) == 1
