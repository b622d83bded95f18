"""Wording shared by the harness's messages."""

import sys


def say(text: str) -> None:
    """Print a message to standard error. Standard output is kept for results."""
    print(text, file=sys.stderr, flush=True)


def count(number: int, noun: str) -> str:
    """``count(1200, "run")`` is "1,200 runs"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def first_line(error: BaseException) -> str:
    """Return the first line of an exception's message, or its type if it has none."""
    lines = str(error).strip().splitlines()
    return lines[0] if lines else type(error).__name__


def refusal(refused: dict[str, str]) -> str:
    """Explain why no job can run, given each job's reason by its label."""
    if len(reasons := set(refused.values())) == 1:
        return reasons.pop()
    return "no job can run" + "".join(f"\n  {job}: {reason}" for job, reason in refused.items())
