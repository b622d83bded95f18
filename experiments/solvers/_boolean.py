"""Moved to peers/boolean.py."""

from experiments.solvers.peers.boolean import *  # noqa: F403
