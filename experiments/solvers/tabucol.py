"""Moved to peers/tabucol.py."""

from experiments.solvers.peers.tabucol import *  # noqa: F403
