"""The kinds of constraint that decompose into simpler ones. docs/kinds.md shows how to add one."""

from alife_csp.csp.kinds.comparing import (
    AllEqual,
    Cardinality,
    Count,
    DifferentExpressions,
    DifferentLists,
    Lex,
    Linear,
    NValues,
    Ordered,
    Precedence,
)
from alife_csp.csp.kinds.indexing import (
    Channel,
    Circuit,
    Element,
    Indicator,
    Maximum,
    Minimum,
    Regular,
)
from alife_csp.csp.kinds.packing import BinPacking, Cumulative, NoOverlap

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
