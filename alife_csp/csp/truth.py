"""What `x == y` means when Python asks whether it is true.

`==` builds a constraint. But Python also uses it to find a variable in a list or a dict, and there
it must say whether the two are the same variable. Only the asking code tells the uses apart.
"""

import dis
import warnings
from functools import lru_cache
from itertools import pairwise
from types import CodeType, FrameType

from alife_csp.errors import InputError

Place = tuple[CodeType, int]

NO_TRUTH_VALUE = (
    "an expression has no truth value: write (a < b) & (b < c) for a < b < c; "
    '&, |, ~ for and, or, not; a.implies(b) for if; and Expr("max", terms) for max(terms)'
)


def place_of(frame: FrameType) -> Place:
    return frame.f_code, frame.f_lasti


def object_to_test(comparison: str, made_at: Place, asker: FrameType, of_a_value: bool) -> None:
    """Refuse, or warn of, a truth test that was probably meant as part of a constraint."""
    connectives, comparisons = _truth_tests(asker.f_code)
    if asker.f_lasti in connectives:
        raise InputError(NO_TRUTH_VALUE)
    # A lookup compares and asks within one instruction. So does == on lists or arrays of terms.
    is_lookup = place_of(asker) == made_at and asker.f_lasti not in comparisons
    if of_a_value or not is_lookup:
        warnings.warn(
            f"Python asked whether {comparison} is true, and that only tells whether both sides "
            "are the same term. For a constraint, use require() with &, |, ~, .implies() and "
            ".is_in(); to tell variables apart, use `is`",
            stacklevel=3,
        )


@lru_cache(maxsize=256)
def _truth_tests(code: CodeType) -> tuple[set[int], set[int]]:
    """Where `and`, `or` or a chained comparison picks a value, and where == stands."""
    steps = [step for step in dis.get_instructions(code) if step.opname != "EXTENDED_ARG"]
    connectives = {
        step.offset
        for before, step in pairwise(steps)
        if step.opname.endswith("_OR_POP")  # Python 3.11; later ones test a copy
        or (before.opname == "COPY" and step.opname.startswith(("POP_JUMP", "TO_BOOL")))
    }
    # In `a and b or c`, a false `a` jumps straight to `c`.
    operands = {after.offset for step, after in pairwise(steps) if step.offset in connectives}
    connectives |= {s.offset for s in steps if "POP_JUMP" in s.opname and s.argval in operands}
    return connectives, {step.offset for step in steps if step.opname == "COMPARE_OP"}
