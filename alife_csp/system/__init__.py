"""Where a run starts, its clock, and several workers."""

from alife_csp.system.kingdom import ALifeSystem
from alife_csp.system.once import solve

__all__ = ["ALifeSystem", "solve"]
