"""N queens: the problem and its checker, and the board with its shortcuts."""

from alife_csp.queens.problem import Queens

__all__ = ["Queens"]
