"""Where a run starts, its clock, and several workers."""

from alife_csp.system.alife_system import ALifeSystem
from alife_csp.system.solving import solve

__all__ = ["ALifeSystem", "solve"]
