"""Wording shared by the harness's messages."""

import sys


def say(text: str) -> None:
    """Tell the user something. Standard output is kept for results."""
    print(text, file=sys.stderr, flush=True)


def count(number: int, noun: str) -> str:
    """``count(1200, "run")`` is "1,200 runs"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def first_line(error: BaseException) -> str:
    """The gist of a library's exception."""
    lines = str(error).strip().splitlines()
    return lines[0] if lines else type(error).__name__


def refusal(refused: dict[str, str]) -> str:
    """Why no job at all can run."""
    if len(reasons := set(refused.values())) == 1:
        return reasons.pop()
    return "no job can run" + "".join(f"\n  {job}: {reason}" for job, reason in refused.items())
