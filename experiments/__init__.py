"""The experiment harness: config -> plan -> runs -> store -> tables and figures.

Start it with ``python -m experiments``; docs/experiments.md is its manual.
"""

from experiments.storage.store import read_store

__all__ = ["read_store"]
