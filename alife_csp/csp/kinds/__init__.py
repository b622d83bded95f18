"""The kinds of constraint that decompose into simpler ones. docs/kinds.md shows how to add one."""

from alife_csp.csp.kinds.comparison import (
    AllEqual,
    DifferentExpressions,
    DifferentLists,
    Lex,
    Ordered,
    Precedence,
)
from alife_csp.csp.kinds.connection import Channel, Element, Indicator, Maximum, Minimum
from alife_csp.csp.kinds.counting import Cardinality, Count, Linear, NValues
from alife_csp.csp.kinds.packing import BinPacking, Cumulative, NoOverlap
from alife_csp.csp.kinds.paths import Circuit, Regular

__all__ = [
    "AllEqual",
    "BinPacking",
    "Cardinality",
    "Channel",
    "Circuit",
    "Count",
    "Cumulative",
    "DifferentExpressions",
    "DifferentLists",
    "Element",
    "Indicator",
    "Lex",
    "Linear",
    "Maximum",
    "Minimum",
    "NValues",
    "NoOverlap",
    "Ordered",
    "Precedence",
    "Regular",
]
