"""Artificial-life agents that solve N queens and other constraint problems.

>>> from alife_csp import Queens, solve
>>> solve(Queens(8), seed=0).solved
True
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from alife_csp import sources  # noqa: F401 (it notes the time)

if TYPE_CHECKING:
    from alife_csp.csp import ANY, CSP, Expr, Kind, Value, Var
    from alife_csp.engine.custom import behaviour, rule
    from alife_csp.errors import InputError
    from alife_csp.group import Group
    from alife_csp.params import Params
    from alife_csp.queens import Queens
    from alife_csp.readers import read, read_all
    from alife_csp.result import Progress, Result
    from alife_csp.system import ALifeSystem, solve

__version__ = "0.4.0"
__all__ = [
    "ANY",
    "CSP",
    "ALifeSystem",
    "Expr",
    "Group",
    "InputError",
    "Kind",
    "Params",
    "Progress",
    "Queens",
    "Result",
    "Value",
    "Var",
    "behaviour",
    "read",
    "read_all",
    "rule",
    "solve",
]

# Names load on first use, so that `--help` and config checks do not wait for numba.
_HOMES = {
    "csp": ("ANY", "CSP", "Expr", "Kind", "Value", "Var"),
    "engine.custom": ("behaviour", "rule"),
    "errors": ("InputError",),
    "group": ("Group",),
    "params": ("Params",),
    "queens": ("Queens",),
    "readers": ("read", "read_all"),
    "result": ("Progress", "Result"),
    "system": ("ALifeSystem", "solve"),
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
