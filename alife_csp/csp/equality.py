"""What `x == y` and `x in values` mean when Python wants a yes or no.

`==` builds a condition. But Python also uses it to find a variable in a list, and there it must
say whether the two sides are the same term. Such an answer has no place in a constraint. Only the
asking code tells the uses apart, so this module reads it. It warns where a condition was probably
meant, and notes a *doubt*, for which the next constraint may be refused. numpy and pandas get no
answer to `x == 1` at all, since they would compute with it.
"""

import dis
import threading
from bisect import bisect_right
from collections.abc import Callable, Iterator
from functools import lru_cache
from types import CodeType, FrameType
from typing import Any, NamedTuple

import numpy as np

from alife_csp.containers import is_pandas
from alife_csp.errors import InputError, users_frame, warn

Place = tuple[CodeType, int]

NO_TRUTH_VALUE = (
    "an expression has no truth value: write (a < b) & (b < c) for a < b < c; "
    '&, |, ~ for and, or, not; a.implies(b) for if; and Expr("max", terms) for max(terms)'
)
PLAIN_ARRAY = (
    "on a list, a plain numpy array or a pandas object, a comparison gives True or False and no "
    "condition. Declare the variables with add_array(), or compare them one by one"
)
_ADVICE = "write &, |, ~ for and, or, not, and x.is_in(values) for x in values"
_NO_ARITHMETIC = {"!=", "IS_OP", "CONTAINS_OP", "set", "BUILD_SET"}  # as in len(set(vs)) == 3
_CALLERS = 10  # through so many frames, a doubt is traced to the statement of a constraint
_CONTAINS = dis.opmap["CONTAINS_OP"]
# Methods of pandas that go by the terms' hashes, and what to write for each.
_PANDAS_ON_VALUES = {
    "isin": "series.apply(lambda x: x.is_in(values))",
    "map": "element(items, x, value)",
    "nunique": "n_values() or all_different()",
    "value_counts": "count() or cardinality()",
    "mode": "count() or cardinality()",
}
_PANDAS_ON_LABELS = ("pandas.core.index", "pandas.io")  # modules that only look labels up
_COMPARING = ("equal", "not_equal", "array_equal")  # numpy's
_PANDAS_ON_REPEATS = ("unique", "is_unique", "duplicated", "drop_duplicates")


class NoValueYet(InputError):
    """Python, numpy or pandas asked for a term's value, or whether a condition holds."""


class _Step(NamedTuple):
    """One instruction of the asking code."""

    offset: int
    name: str
    argument: Any
    start: tuple[int, int]  # the line and column of the expression that it belongs to
    end: tuple[int, int]
    is_connective: bool  # `and`, `or` or a chained comparison picks a value here
    steers: bool  # the answer only chooses a branch, as in `if`

    def covers(self, other: "_Step") -> bool:
        return self.start <= other.start and other.end <= self.end


class _Doubts(threading.local):
    def __init__(self) -> None:
        # By the places of the asker and its callers: the refusal, or "" after a mere lookup.
        self.noted: dict[tuple[Place, ...], str] = {}
        self.connective: Place | None = None  # the last that was answered
        self.has_unseen_set = False  # a term was sought in a set whose members we could not see
        self.has_compared_arrays = False  # numpy was told which variables are the same ones
        self.refusal = ""  # of the next constraint, wherever it is stated


_doubts = _Doubts()


def place_of(frame: FrameType) -> Place:
    return frame.f_code, frame.f_lasti


def why_no_truth(asker: FrameType) -> str:
    """Why Python cannot be told whether, say, x < y."""
    user = users_frame(asker)
    is_elementwise = _step_at(*place_of(user)).name == "COMPARE_OP" or _is_numpy_asking(asker)
    return f"{NO_TRUTH_VALUE}. And {PLAIN_ARRAY}" if is_elementwise else NO_TRUTH_VALUE


def calls_numpy(frame: FrameType) -> bool:
    """Whether the frame is at a call of a function of numpy's, or of an array's method."""
    if not (loads := _call_at(frame)):
        return False
    first = _loaded(loads[0], frame)
    is_passed = any(str(step.argument).startswith("logical_") for step in loads)  # as to reduce()
    return first is np or isinstance(first, np.ndarray | np.ufunc) or is_passed


def note_answer(comparison: str, of_a_value: bool, made_at: Place, asker: FrameType) -> None:
    """Python is about to be told that the two sides of == or != are not the same term."""
    user = users_frame(asker)
    step = _step_at(*place_of(user))
    # A lookup compares and asks within one instruction. So does == on lists or arrays of terms.
    is_at_once = place_of(asker) == made_at
    if is_at_once and asker.f_globals.get("__name__", "").startswith(_PANDAS_ON_LABELS):
        return
    is_elementwise = is_at_once and _is_comparison(user)
    if (of_a_value or not is_at_once) and (
        _is_numpy_asking(asker) or (is_elementwise and not step.steers)
    ):
        raise NoValueYet(f"whether {comparison} holds is not known before solving: {PLAIN_ARRAY}")
    _doubts.has_compared_arrays |= is_elementwise and not step.steers
    if step.is_connective:
        _doubts.connective = place_of(user)
    is_lookup = is_at_once and not (of_a_value or is_elementwise)
    if not is_lookup:
        _note(user, NO_TRUTH_VALUE if step.is_connective else PLAIN_ARRAY if is_elementwise else "")
        _warn_of(comparison)
    elif not step.steers:
        _note(user, "")


def note_hash(term: object, asker: FrameType) -> None:
    """`x in {1, 2}` compares nothing: all that the term sees of it is a call for its hash."""
    if _package_of(asker) == "pandas":
        _note_pandas_method(asker)
        asker = users_frame(asker)
    code = asker.f_code
    if code.co_code[asker.f_lasti] != _CONTAINS:
        return
    load = _step_at(code, asker.f_lasti - 1)
    members, user = _loaded(load, asker), users_frame(asker)
    if isinstance(members, set | frozenset | dict):
        if not members or not all(map(_is_constant, members)):
            return  # it is looked up among other variables
        _warn_of(f"{term} in {{{next(iter(members))!r}, ...}}")
    elif _step_at(*place_of(user)).steers:
        return
    else:
        _doubts.has_unseen_set = True
    _note(user, "")


def _note_pandas_method(method: FrameType) -> None:
    """pandas swallows any error from a hash, so the refusal waits for the next constraint."""
    user = users_frame(method)
    while method.f_back and method.f_back is not user:
        method = method.f_back
    name, arguments = method.f_code.co_name, method.f_code.co_varnames
    if name in _PANDAS_ON_REPEATS:
        _note(user, f"pandas's {name} compares variables, not values: use all_different()")
    if name not in _PANDAS_ON_VALUES or _doubts.refusal:
        return
    if name in ("isin", "map"):  # they may well look variables up among others
        sought: Any = method.f_locals.get(arguments[1])
        if name == "map" and is_pandas(sought):
            sought = sought.index
        if not np.iterable(sought) or isinstance(sought, Iterator):
            return
        holder: Any = method.f_locals.get(arguments[0])
        if not all(map(_is_constant, sought)) and not all(map(_is_constant, np.ravel(holder))):
            return
    _doubts.refusal = (
        f"pandas's {name}() on line {user.f_lineno} needs values, and a variable has no value "
        f"yet: use {_PANDAS_ON_VALUES[name]}"
    )


def _is_numpy_asking(asker: FrameType) -> bool:
    """Whether it is numpy or pandas. Their compiled code has no frame: the user's code names it."""
    return _package_of(asker) in ("numpy", "pandas") or calls_numpy(asker)


def _is_comparison(user: FrameType) -> bool:
    """Whether the user's code is at == or !=, or at a function that does the same for arrays."""
    is_operator = _step_at(*place_of(user)).name == "COMPARE_OP"
    return is_operator or any(str(step.argument) in _COMPARING for step in _call_at(user)[:2])


def _call_at(frame: FrameType) -> list[_Step]:
    """The loads of the function and the arguments, if the frame is at a call."""
    call = _step_at(*place_of(frame))
    if "CALL" not in call.name:
        return []
    return [step for step in _steps(frame.f_code) if call.covers(step) and "LOAD" in step.name]


def _package_of(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__", "")).partition(".")[0]


def continues_connective(frame: FrameType) -> bool:
    """Whether this is the `c != d` of `a != b and c != d`, which then is Python's to answer too."""
    if _doubts.connective is None:
        return False
    code, offset = _doubts.connective
    is_later = frame.f_code is code and frame.f_lasti > offset
    return is_later and _step_at(code, offset).covers(_step_at(code, frame.f_lasti))


def note_constant(value: Any) -> None:
    """A truth value, or something of numpy's, is about to become part of a constraint."""
    if _doubts.has_compared_arrays and isinstance(value, bool | np.generic | np.ndarray):
        kind = np.asarray(value).dtype.kind
        if kind == "b" or (kind == "i" and not np.ndim(value)):  # a mask, or its sum
            forget_doubts()
            raise InputError(PLAIN_ARRAY)
    if _doubts.has_unseen_set and isinstance(value, bool | np.bool_):
        warn(f"Python's {value} stands where a condition on a variable may be meant: {_ADVICE}")


def check_statement() -> None:
    """Refuse the constraint that is being stated, if a condition was lost in its arguments."""
    if not (_doubts.noted or _doubts.refusal):
        return
    refusals = list(filter(None, [_doubts.refusal, *_doubts_within_call()]))
    forget_all_doubts()
    if refusals:
        raise InputError(refusals[0])


def check_constant(truth: bool, is_name: Callable[[object], bool]) -> None:
    """`require` got True or False. That is right for a sum of nothing, and else a mistake."""
    caller = users_frame()
    call = _step_at(*place_of(caller))
    steps = list(_nested([step for step in _steps(caller.f_code) if call.covers(step)]))
    words = {step.name for step in steps} | {s.argument for s in steps if type(s.argument) is str}
    has_names = any(is_name(_loaded(step, caller)) for step in steps)
    is_mistake = words & _NO_ARITHMETIC or has_names or _doubts.noted
    is_meant = "sum" in words or (not is_mistake and (truth or words & {"<", "<=", ">=", ">"}))
    code = [step for step in steps if step.name != "PUSH_NULL"]
    for function, operand, after in zip(code, code[1:], code[2:], strict=False):
        is_sum = function.argument == "sum" and after.name.endswith("CALL")
        if is_sum and isinstance(summed := _loaded(operand, caller), dict) and summed:
            raise InputError("sum() adds up the keys of a dict: give it the .values()")
    if not is_meant or _doubts_within_call() or _doubts.has_compared_arrays:
        check_statement()
        raise InputError(
            f"require() got Python's {truth}, and no condition on a variable: {_ADVICE}. "
            "If it comes of a sum of no terms, which is Python's 0, write sum(terms, Value(0))"
        )


def forget_doubts() -> None:
    _doubts.noted.clear()
    _doubts.connective = None
    _doubts.has_unseen_set = _doubts.has_compared_arrays = False


def forget_all_doubts() -> None:
    """Also a waiting refusal, which outlasts the declaring of variables."""
    forget_doubts()
    _doubts.refusal = ""


def _warn_of(comparison: str) -> None:
    warn(
        f"Python asked whether {comparison} is true, and that only tells whether both sides are "
        "the same term. For a constraint, use require() with &, |, ~, .implies() and .is_in(), and "
        "add_array() for arrays; to tell variables apart, use `is`"
    )


def _note(asker: FrameType, refusal: str) -> None:
    places, frame = [place_of(asker)], asker.f_back
    while frame is not None and len(places) < _CALLERS:
        places.append(place_of(frame))
        frame = frame.f_back
    _doubts.noted[tuple(places)] = refusal or _doubts.noted.get(tuple(places), "")


def _doubts_within_call() -> list[str]:
    """Those that arose between the brackets of the user's call, and not to choose a branch."""
    code, offset = place_of(users_frame())
    call, found = _step_at(code, offset), []
    for places, refusal in _doubts.noted.items():
        for place in places:
            if _step_at(*place).steers:
                break
            if place[0] is code and call.covers(_step_at(*place)):
                found.append(refusal)
                break
    return found


def _loaded(step: _Step, frame: FrameType) -> object:
    """The constant or the variable's value that this instruction loads, if it does so."""
    if step.name == "LOAD_CONST":
        return step.argument
    if not step.name.startswith(("LOAD_FAST", "LOAD_DEREF", "LOAD_NAME", "LOAD_GLOBAL")):
        return None
    name = step.argument[-1] if isinstance(step.argument, tuple) else step.argument
    return frame.f_locals.get(name, frame.f_globals.get(name))


def _is_constant(value: object) -> bool:
    if isinstance(value, tuple):
        return all(map(_is_constant, value))
    return isinstance(value, str) or hasattr(value, "real")


def _nested(steps: list[_Step]) -> Iterator[_Step]:
    for step in steps:
        yield step
        if isinstance(step.argument, CodeType):
            yield from _nested(_steps(step.argument))


def _step_at(code: CodeType, offset: int) -> _Step:
    steps = _steps(code)
    return steps[bisect_right(steps, offset, key=lambda step: step.offset) - 1]


@lru_cache(maxsize=256)
def _steps(code: CodeType) -> list[_Step]:
    found = [each for each in dis.get_instructions(code) if each.opname != "EXTENDED_ARG"]
    tests = [each.opname.startswith(("POP_JUMP", "TO_BOOL")) for each in found] + [False]
    # Python 3.11 has instructions for connectives, and later ones test a copy.
    picks = [
        each.opname.endswith("_OR_POP") or (tests[i] and found[i - 1].opname == "COPY")
        for i, each in enumerate(found)
    ]
    # In `a and b or c`, a false `a` jumps straight to `c`.
    operands = {each.offset for i, each in enumerate(found) if picks[i - 1]}
    steps = []
    for i, each in enumerate(found):
        is_connective = picks[i] or ("POP_JUMP" in each.opname and each.argval in operands)
        steers = (tests[i] or tests[i + 1]) and not is_connective
        line, end_line, column, end_column = (number or 0 for number in each.positions or [0] * 4)
        span = (line, column), (end_line, end_column)
        steps.append(_Step(each.offset, each.opname, each.argval, *span, is_connective, steers))
    return steps
