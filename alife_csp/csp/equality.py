"""Catches comparisons that were meant as conditions, but that Python turned into True or False.

`x == y` builds a condition. But Python also uses `==` to find a variable in a list or a dict, and
there the result must have a truth value: whether both sides are the same term. That truth value is
a mistake in a constraint, as in `require(x == 1 or y == 1)`, which would lose half of its meaning.

Only the calling code tells the two uses apart, so this module inspects the caller's bytecode. Where
a condition was probably meant, it warns and records a *suspect comparison*. The next constraint is
refused if such a comparison was made within its arguments. If numpy or pandas asks for the truth of
`x == 1`, an error is raised at once, since they would go on to compute with it.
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

Place = tuple[CodeType, int]  # a code object, and the offset of an instruction in it

NO_TRUTH_VALUE = (
    "an expression has no truth value: write (a < b) & (b < c) for a < b < c; "
    '&, |, ~ for and, or, not; a.implies(b) for if; and Expr("max", terms) for max(terms)'
)
PLAIN_ARRAY = (
    "on a list, a plain numpy array or a pandas object, a comparison gives True or False instead "
    "of a condition. Declare the variables with add_array(), or compare them one by one"
)
_ADVICE = "write &, |, ~ for and, or, not, and x.is_in(values) for x in values"
# Operations that suggest that a True or False came from comparing variables, not from an empty sum,
# as in len(set(vs)) == 3.
_SUSPECT_OPERATIONS = {"!=", "IS_OP", "CONTAINS_OP", "set", "BUILD_SET"}
_MOST_FRAMES = 10  # how far up the stack a suspect comparison is traced to a constraint's call
_CONTAINS = dis.opmap["CONTAINS_OP"]
# Methods of pandas that would compare the terms' hashes, not their values, and what to use instead.
_PANDAS_ON_VALUES = {
    "isin": "series.apply(lambda x: x.is_in(values))",
    "map": "element(items, x, value)",
    "nunique": "n_values() or all_different()",
    "value_counts": "count() or cardinality()",
    "mode": "count() or cardinality()",
}
_PANDAS_ON_LABELS = ("pandas.core.index", "pandas.io")  # modules that only look labels up
_COMPARING = ("equal", "not_equal", "array_equal")  # numpy's functions for == and !=
_PANDAS_ON_REPEATS = ("unique", "is_unique", "duplicated", "drop_duplicates")


class NoValueYet(InputError):
    """Python, numpy or pandas asked for a term's value, or whether a condition holds."""


class _Instruction(NamedTuple):
    """One bytecode instruction of the calling code."""

    offset: int
    name: str
    argument: Any
    start: tuple[int, int]  # the line and column of the expression that it belongs to
    end: tuple[int, int]
    is_connective: bool  # `and`, `or` or a chained comparison picks a value here
    chooses_branch: bool  # its result is only used to choose a branch, as in `if`

    def covers(self, other: "_Instruction") -> bool:
        """Whether the other's source text lies within this one's."""
        return self.start <= other.start and other.end <= self.end


class _Suspects(threading.local):
    """What this thread has recently done with terms that may be a mistake."""

    def __init__(self) -> None:
        # The call stack of each suspect comparison, and the error message to raise if it was made
        # in a constraint's arguments. The message is "" if the comparison may be harmless there.
        self.comparisons: dict[tuple[Place, ...], str] = {}
        self.connective: Place | None = None  # the last `and` or `or` that got a truth value
        self.has_unseen_set = False  # `term in s` was run on a set that could not be inspected
        self.has_compared_arrays = False  # == on plain arrays of terms gave True and False
        self.pending_error = ""  # raised by the next constraint, wherever that is stated


_suspects = _Suspects()


def place_of(frame: FrameType) -> Place:
    return frame.f_code, frame.f_lasti


def no_truth_message(asker: FrameType) -> str:
    """Return the error message for a caller that asks whether a term such as x < y is true."""
    user = users_frame(asker)
    is_operator = _instruction_at(*place_of(user)).name == "COMPARE_OP"
    is_elementwise = is_operator or _is_numpy_asking(asker)
    return f"{NO_TRUTH_VALUE}. And {PLAIN_ARRAY}" if is_elementwise else NO_TRUTH_VALUE


def calls_numpy(frame: FrameType) -> bool:
    """Whether the frame is at a call of a function of numpy's, or of an array's method."""
    if not (loads := _call_at(frame)):
        return False
    first = _loaded(loads[0], frame)
    # numpy's function may also be an argument, as in reduce(np.logical_or, conditions).
    is_passed = any(str(load.argument).startswith("logical_") for load in loads)
    return first is np or isinstance(first, np.ndarray | np.ufunc) or is_passed


def check_comparison(
    comparison: str, with_constant: bool, made_at: Place, asker: FrameType
) -> None:
    """Judge a request for the truth of == or != between different terms.

    Depending on the calling code, this raises, warns, records a suspect comparison or does nothing.
    `with_constant` says that a term is compared with a constant, and `made_at` is where the
    comparison was built.
    """
    user = users_frame(asker)
    instruction = _instruction_at(*place_of(user))
    # A lookup compares and asks within one instruction. So does == on lists or arrays of terms.
    is_at_once = place_of(asker) == made_at
    if is_at_once and asker.f_globals.get("__name__", "").startswith(_PANDAS_ON_LABELS):
        return
    is_elementwise = is_at_once and _is_comparison(user)
    if (with_constant or not is_at_once) and (
        _is_numpy_asking(asker) or (is_elementwise and not instruction.chooses_branch)
    ):
        raise NoValueYet(f"whether {comparison} holds is not known before solving: {PLAIN_ARRAY}")
    _suspects.has_compared_arrays |= is_elementwise and not instruction.chooses_branch
    if instruction.is_connective:
        _suspects.connective = place_of(user)
    is_lookup = is_at_once and not (with_constant or is_elementwise)
    if not is_lookup:
        if instruction.is_connective:
            _record_suspect(user, NO_TRUTH_VALUE)
        else:
            _record_suspect(user, PLAIN_ARRAY if is_elementwise else "")
        _warn_of(comparison)
    elif not instruction.chooses_branch:
        _record_suspect(user, "")


def check_hash(term: object, asker: FrameType) -> None:
    """Detect `x in {1, 2}`, which never calls == and only asks for the term's hash."""
    if _package_of(asker) == "pandas":
        _check_pandas_method(asker)
        asker = users_frame(asker)
    code = asker.f_code
    if code.co_code[asker.f_lasti] != _CONTAINS:
        return
    load = _instruction_at(code, asker.f_lasti - 1)
    members, user = _loaded(load, asker), users_frame(asker)
    if isinstance(members, set | frozenset | dict):
        if not members or not all(map(_is_constant, members)):
            return  # it is looked up among other variables
        _warn_of(f"{term} in {{{next(iter(members))!r}, ...}}")
    elif _instruction_at(*place_of(user)).chooses_branch:
        return
    else:
        _suspects.has_unseen_set = True
    _record_suspect(user, "")


def _check_pandas_method(method: FrameType) -> None:
    """Record that a method of pandas hashed a term, if that method needs the term's value.

    pandas swallows any error from a hash, so the error is raised by the next constraint.
    """
    user = users_frame(method)
    while method.f_back and method.f_back is not user:
        method = method.f_back
    name, arguments = method.f_code.co_name, method.f_code.co_varnames
    if name in _PANDAS_ON_REPEATS:
        message = f"pandas's {name} compares variables, not values: use all_different()"
        _record_suspect(user, message)
    if name not in _PANDAS_ON_VALUES or _suspects.pending_error:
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
    _suspects.pending_error = (
        f"pandas's {name}() on line {user.f_lineno} needs values, and a variable has no value "
        f"yet: use {_PANDAS_ON_VALUES[name]}"
    )


def _is_numpy_asking(asker: FrameType) -> bool:
    """Whether the request comes from numpy or pandas.

    Their compiled code has no frame. The frame is then the user's, and is at a call of numpy.
    """
    return _package_of(asker) in ("numpy", "pandas") or calls_numpy(asker)


def _is_comparison(user: FrameType) -> bool:
    """Whether the user's code is at == or !=, or at a function that does the same for arrays."""
    is_operator = _instruction_at(*place_of(user)).name == "COMPARE_OP"
    return is_operator or any(str(load.argument) in _COMPARING for load in _call_at(user)[:2])


def _call_at(frame: FrameType) -> list[_Instruction]:
    """Return the instructions that load the function and arguments, if the frame is at a call."""
    call = _instruction_at(*place_of(frame))
    if "CALL" not in call.name:
        return []
    within = filter(call.covers, _instructions(frame.f_code))
    return [each for each in within if "LOAD" in each.name]


def _package_of(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__", "")).partition(".")[0]


def continues_connective(frame: FrameType) -> bool:
    """Whether the frame is at the `c != d` of `a != b and c != d`.

    The first comparison got a truth value, so the second must give one too, and not a condition.
    """
    if _suspects.connective is None:
        return False
    code, offset = _suspects.connective
    is_later = frame.f_code is code and frame.f_lasti > offset
    return is_later and _instruction_at(code, offset).covers(_instruction_at(code, frame.f_lasti))


def check_constant(value: Any) -> None:
    """Refuse or warn of a constant in an expression, if it may come from a suspect comparison."""
    if _suspects.has_compared_arrays and isinstance(value, bool | np.generic | np.ndarray):
        kind = np.asarray(value).dtype.kind
        if kind == "b" or (kind == "i" and not np.ndim(value)):  # a mask, or its sum
            forget_comparisons()
            raise InputError(PLAIN_ARRAY)
    if _suspects.has_unseen_set and isinstance(value, bool | np.bool_):
        warn(f"Python's {value} is used where a condition on a variable may be meant: {_ADVICE}")


def check_statement() -> None:
    """Refuse the constraint being stated, if a condition in its arguments became True or False."""
    if not (_suspects.comparisons or _suspects.pending_error):
        return
    refusals = list(filter(None, [_suspects.pending_error, *_suspects_within_call()]))
    forget_everything()
    if refusals:
        raise InputError(refusals[0])


def check_plain_truth(truth: bool, is_name: Callable[[object], bool]) -> None:
    """Refuse a plain True or False given to `require`, unless it seems to come from an empty sum.

    `sum([]) <= 1` is rightly True. Almost any other plain truth value is a mistake.
    """
    caller = users_frame()
    call = _instruction_at(*place_of(caller))
    within = [each for each in _instructions(caller.f_code) if call.covers(each)]
    instructions = list(_nested(within))
    words = {each.name for each in instructions}
    words |= {each.argument for each in instructions if type(each.argument) is str}
    has_names = any(is_name(_loaded(instruction, caller)) for instruction in instructions)
    is_mistake = words & _SUSPECT_OPERATIONS or has_names or _suspects.comparisons
    is_meant = "sum" in words or (not is_mistake and (truth or words & {"<", "<=", ">=", ">"}))
    code = [instruction for instruction in instructions if instruction.name != "PUSH_NULL"]
    for function, operand, after in zip(code, code[1:], code[2:], strict=False):
        is_sum = function.argument == "sum" and after.name.endswith("CALL")
        if is_sum and isinstance(summed := _loaded(operand, caller), dict) and summed:
            raise InputError("sum() adds up the keys of a dict: give it the .values()")
    if not is_meant or _suspects_within_call() or _suspects.has_compared_arrays:
        check_statement()
        raise InputError(
            f"require() got Python's {truth} instead of a condition on a variable: {_ADVICE}. "
            "If it comes from a sum of no terms, which is Python's 0, write sum(terms, Value(0))"
        )


def forget_comparisons() -> None:
    """Forget the suspect comparisons, but keep any pending error."""
    _suspects.comparisons.clear()
    _suspects.connective = None
    _suspects.has_unseen_set = _suspects.has_compared_arrays = False


def forget_everything() -> None:
    """Forget the suspect comparisons and any pending error."""
    forget_comparisons()
    _suspects.pending_error = ""


def _warn_of(comparison: str) -> None:
    warn(
        f"Python asked whether {comparison} is true, and that only tells whether both sides are "
        "the same term. For a constraint, use require() with &, |, ~, .implies() and .is_in(), and "
        "add_array() for arrays; to tell variables apart, use `is`"
    )


def _record_suspect(asker: FrameType, refusal: str) -> None:
    places, frame = [place_of(asker)], asker.f_back
    while frame is not None and len(places) < _MOST_FRAMES:
        places.append(place_of(frame))
        frame = frame.f_back
    _suspects.comparisons[tuple(places)] = refusal or _suspects.comparisons.get(tuple(places), "")


def _suspects_within_call() -> list[str]:
    """Return the messages of the suspect comparisons within the arguments of the user's call.

    Comparisons that only chose a branch are left out.
    """
    code, offset = place_of(users_frame())
    call, found = _instruction_at(code, offset), []
    for places, refusal in _suspects.comparisons.items():
        for place in places:
            if _instruction_at(*place).chooses_branch:
                break
            if place[0] is code and call.covers(_instruction_at(*place)):
                found.append(refusal)
                break
    return found


def _loaded(instruction: _Instruction, frame: FrameType) -> object:
    """Return the constant or the Python variable's value that an instruction loads, or None."""
    if instruction.name == "LOAD_CONST":
        return instruction.argument
    if not instruction.name.startswith(("LOAD_FAST", "LOAD_DEREF", "LOAD_NAME", "LOAD_GLOBAL")):
        return None
    name = instruction.argument
    if isinstance(name, tuple):  # from Python 3.13, one instruction may load two variables
        name = name[-1]
    return frame.f_locals.get(name, frame.f_globals.get(name))


def _is_constant(value: object) -> bool:
    if isinstance(value, tuple):
        return all(map(_is_constant, value))
    return isinstance(value, str) or hasattr(value, "real")


def _nested(instructions: list[_Instruction]) -> Iterator[_Instruction]:
    """Yield the instructions, and those of the lambdas and comprehensions among them."""
    for instruction in instructions:
        yield instruction
        if isinstance(instruction.argument, CodeType):
            yield from _nested(_instructions(instruction.argument))


def _instruction_at(code: CodeType, offset: int) -> _Instruction:
    instructions = _instructions(code)
    return instructions[
        bisect_right(instructions, offset, key=lambda instruction: instruction.offset) - 1
    ]


@lru_cache(maxsize=256)
def _instructions(code: CodeType) -> list[_Instruction]:
    found = [each for each in dis.get_instructions(code) if each.opname != "EXTENDED_ARG"]
    tests = [each.opname.startswith(("POP_JUMP", "TO_BOOL")) for each in found] + [False]
    # Python 3.11 has instructions for `and` and `or`. Later versions test a copy of the operand.
    picks = [
        each.opname.endswith("_OR_POP") or (tests[i] and found[i - 1].opname == "COPY")
        for i, each in enumerate(found)
    ]
    # In `a and b or c`, a false `a` jumps straight to `c`.
    operands = {each.offset for i, each in enumerate(found) if picks[i - 1]}
    instructions = []
    for i, each in enumerate(found):
        is_connective = picks[i] or ("POP_JUMP" in each.opname and each.argval in operands)
        chooses_branch = (tests[i] or tests[i + 1]) and not is_connective
        line, end_line, column, end_column = (number or 0 for number in each.positions or [0] * 4)
        span = (line, column), (end_line, end_column)
        instructions.append(
            _Instruction(
                each.offset, each.opname, each.argval, *span, is_connective, chooses_branch
            )
        )
    return instructions
