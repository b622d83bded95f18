"""Turning what goes wrong in a user's behaviour or rule into a sentence that says what to write."""

import inspect
import re
import traceback
from pathlib import Path

from alife_csp.compiled.jit import COMPILING
from alife_csp.compiled.user_functions import Frozen
from alife_csp.engine.agent import Agent, Misuse
from alife_csp.engine.custom import UserFunction
from alife_csp.engine.world import World
from alife_csp.errors import suggest

_NOTES = "Keep what an agent must remember in me.notes[0], and so on, and set Params(notes=...)"
NO_MEMORY = f"Compiled code cannot change what lies outside it. {_NOTES}"
_OF_AGENT = [name for name in dir(Agent) if not name.startswith("_") and name != "numba_type"]
_CALLS = {
    name: f"me.{name}({', '.join(list(inspect.signature(method).parameters)[1:])})"
    for name, method in inspect.getmembers(Agent, inspect.isfunction)
}
_WEIGHT = 'a weight is one number, as in me.weights["least"] = 50'

# What numba's long message contains, and what we say. The first match counts.
_ADVICE = {
    r"Cannot set '(row|width|rows|step|alive)' of Agent": "me.{0} can be read but not changed",
    r"Cannot set '(\w+)' of Agent": f"an agent takes no new attribute, such as {{0}}. {_NOTES}",
    r"setitem\(readonly|Cannot modify readonly": f"it changes a global array. {NO_MEMORY}",
    r"Untyped global name.*\b(?:list|dict|set|collections)\b|reflected (?:list|set)|DictType": (
        "compiled code cannot use a global list, dict or set. For fixed values, use a tuple or a "
        f"numpy array. {_NOTES}"
    ),
    r"name '(\w+)' is not defined": "there is nothing called {0}",
    r"Untyped global name '(\w+)'": (
        "compiled code cannot use {0}. Use numbers, tuples, numpy arrays and plain functions"
    ),
    r"IMPORT_NAME": "it has an import statement; move that to the top of the file",
    r"[gs]etitem\(Weights|(?:type|set '\w+' of) Weights": (
        f"{_WEIGHT}. To copy them all, write me.weights = other.weights"
    ),
    r"\(Weights": f"{_WEIGHT}. To go through them, use range(len(me.weights))",
    r"[gs]etitem\([^\n]*array[^\n]*, float64|array index type float": (
        "an index must be a whole number, and notes are real numbers; write int(...)"
    ),
    r"[gs]etitem\(array[^\n]*Literal\[str|'(?:append|pop|add)' of type array": (
        "notes are an array of Params.notes numbers; write me.notes[0], me.notes[1] and so on"
    ),
    r">>> (?:max|min)\(list\(Agent": "compiled code has no max or min of agents; write a loop",
    r"yield in a closure": "compiled code has no generators; write a loop, or a list in [ ]",
    r">>> set_attribute\(Agent, Literal\[str\]\((\w+)\)": "me.{0} cannot take this kind of value",
    r"Invalid use of (?:int64|float64|bool|array|Weights)\b": (
        "it calls a value that is no function; drop the parentheses"
    ),
    r"Cannot unify .* for '([^.']+)": "{0} gets values of two kinds; let each variable keep to one",
    r"Can't unify return type": "it must return the same kind of value in every case",
    r"Cannot infer the type of variable '([^.']+)": (
        "the type of {0} is not known. Append to an empty list, or use a numpy array"
    ),
}


def why_not_compiled(error: Exception, frozen: Frozen) -> str:
    """The user's file and line, and the cause, picked from numba's message."""
    text = re.sub(r"\x1b\[[\d;]*m|(?<=Agent)<[^>]*>|(?<=Weights)<[^>]*>", "", str(error))
    return f"{_place(text, frozen)}{_cause(text) or type(error).__name__}"


def _place(text: str, frozen: Frozen) -> str:
    """The innermost of the user's lines that numba names, as the start of a message."""
    undefined = re.findall(r"name '(\w+)' is not defined", text)
    for name, operation, place, _ in frozen.mentions:  # numba gives no line for these two
        if name in undefined or operation == "IMPORT_NAME":
            return f"{place}: "
    for shown, line in re.findall(r'(?:File "|at )([^"\n]+?)(?:", line | \()(\d+)', text):
        for file in frozen.files:
            if Path(file).resolve() == Path(shown).resolve():  # numba's path may be relative
                return f"{file}, line {line}: "
    return ""


def _cause(text: str) -> str:
    if unknown := re.search(r"Unknown attribute '(\w+)' of type Agent", text):
        hint = suggest(unknown[1], _OF_AGENT)
        return f"an agent has no attribute {unknown[1]!r}. {hint if '?' in hint else _NOTES}"
    for pattern, advice in _ADVICE.items():
        if found := re.search(pattern, text):
            return advice.format(*found.groups())
    method = re.search(r"BoundFunction\(\(<class [^>]*>, '(\w+)'\) for Agent", text)
    if method and method[1] in _CALLS:
        return f"{method[1]} is called as {_CALLS[method[1]]}"
    lines = (line.strip() for line in text.splitlines())
    cause = next((line for line in lines if line and not line.startswith("Failed in")), "")
    if signature := re.search(r">>> (.+)", text):
        cause = f"it has no {signature[1]}"
    return cause and (
        f"numba cannot compile it: {cause[:200].rstrip('.:')}. Keep to numbers, tuples, numpy "
        "arrays, loops and `me`"
    )


def why_it_failed(error: Exception, user: UserFunction, world: World, behaviours: list[str]) -> str:
    """The message for an error that was raised while this function ran."""
    state, cause = world.state, str(error) or type(error).__name__
    if isinstance(error, Misuse):
        names = ", ".join(map(repr, behaviours))
        cause = cause.format(given=f"{state.given:.16g}", last=state.last, behaviours=names)
    elif isinstance(error, IndexError):
        cause, notes = "an index is out of range", int(world.params.notes)
        if "notes" in user.plain.__code__.co_names:
            has = {0: "no notes", 1: "only note 0"}.get(notes, f"notes 0 to {notes - 1}")
            cause += f". An agent has {has}, since Params.notes is {notes}"
    elif isinstance(error, UnboundLocalError):
        cause = "it uses a variable that has no value yet; give it one before the `if` or the loop"
    elif isinstance(error, TypeError) and cause.endswith("got None"):
        cause = "it uses a value that is None; ask `is not None` first"
    return f"{user}: {place_reached(user, world, error)}{cause}"


def place_reached(user: UserFunction, world: World, error: Exception | None = None) -> str:
    """The line of the function's own body that was running, as the start of a message."""
    code, line = user.plain.__code__, int(world.state.line)
    if not COMPILING:
        frames = traceback.walk_tb(error.__traceback__ if error else None)
        is_own = (code.co_filename, code.co_firstlineno).__eq__
        own = (at for f, at in frames if is_own((f.f_code.co_filename, f.f_code.co_firstlineno)))
        line = next(own, 0)
    return f"{code.co_filename}, line {line}: " if line else ""
