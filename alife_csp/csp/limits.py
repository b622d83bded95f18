"""The largest problems accepted. Past a limit the answer is an InputError, not a full memory."""

from alife_csp.errors import InputError

MAX_VARIABLES = 4_000_000
MAX_DIMENSIONS = 20  # of an array
MAX_DOMAIN = 1_000_000  # values of one variable
MAX_CELLS = 20_000_000  # values of all variables together
MAX_PREDICATE = 1_000_000  # combinations of values on which a Python predicate is called
MAX_DEPTH = 100  # nesting of an expression
MAX_NODES = 1_000_000  # operators and operands of one expression
MAX_TERMS = 5_000_000  # in the decomposition of one constraint
MAX_EXPRESSION_PAIRS = 200_000  # in an all-different whose terms have several variables
MAX_ENTRIES = 100_000_000  # numbers in the compiled form of all constraints
MAX_INTEGER = 2**60  # any value that an expression or a part of it can take


def check_decomposition_size(terms: int) -> None:
    """Refuse a decomposition before it is built, if its estimated number of terms is too large."""
    refuse_past(MAX_TERMS, terms, "terms in the decomposition of one constraint")


def refuse_past(limit: int, size: int, what: str) -> None:
    """Raise InputError if `size` is above `limit`. `what` names the things that were counted."""
    if size > limit:
        shown = f"{size:,}" if size < 10**30 else "more than 10^30"
        raise InputError(f"too many {what}: {shown}, and the limit is {limit:,}")
