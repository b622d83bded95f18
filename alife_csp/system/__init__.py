"""The Python side of a run: `ALifeSystem` and `solve`, the time limit, and several workers."""

from alife_csp.system.alife_system import ALifeSystem
from alife_csp.system.solving import solve

__all__ = ["ALifeSystem", "solve"]
