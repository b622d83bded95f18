"""Numbers for people to read, and escaping so that users' text stays text in every format."""

import math
import re
from collections.abc import Iterable

_LATEX = {
    **{sign: "\\" + sign for sign in "&%$#_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
    **{"<": "$<$", ">": "$>$", "|": "$|$", "[": "{[}", "]": "{]}", "*": "{*}"},
    **{"≥": r"$\geq$", "≤": r"$\leq$", "≈": r"$\approx$", "∞": r"$\infty$", "±": r"$\pm$"},
    **{"×": r"$\times$", "·": r"$\cdot$", "−": "$-$", "–": "--", "µ": r"$\mu$", "§": r"\S{}"},
    **{"²": "$^2$", "⁶": "$^6$", "÷": r"$\div$", "→": r"$\to$"},
}


def number(value: float, digits: int = 3) -> str:
    """`digits` significant figures, without an exponent at everyday sizes.

    >>> [number(x) for x in (1234.5, 0.012345, -2.0, 3.2e12)]
    ['1,230', '0.0123', '−2', '3.2e+12']
    """
    if math.isnan(value):
        return "–"
    sign, size = "−" if value < 0 else "", abs(value)
    if math.isinf(size):
        return sign + "∞"
    rounded = f"{size:.{digits}g}"
    if 1e-6 <= size < 1e10:
        rounded = f"{float(rounded):,.12f}".rstrip("0").rstrip(".")
    return sign + rounded


def span(values: Iterable[float]) -> str:
    """The range of some whole numbers, as in "20–410"."""
    low, *rest = sorted({int(value) for value in values})
    return f"{number(low, 10)}–{number(rest[-1], 10)}" if rest else number(low, 10)


def listing(items: list[str]) -> str:
    """Items joined as in "a, b and c"."""
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def one_line(text: str) -> str:
    """Without line breaks or the control characters that a terminal would obey."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]+", " ", text)


def escape_markdown(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|&~$#])", r"\\\1", one_line(text))


def escape_latex(text: str) -> str:
    return "".join(_LATEX.get(character, character) for character in one_line(text))


def escape_csv(cell: object) -> object:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    if isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@")):
        return "'" + cell
    return cell


def escape_plot(text: object) -> str:
    """Text that matplotlib shows as it is: no mathtext, and not hidden from a legend."""
    shown = one_line(str(text)).replace("$", r"\$")
    return " " + shown if shown.startswith("_") else shown
