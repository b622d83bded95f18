"""Moved to peers/scan.py."""

from experiments.solvers.peers.scan import *  # noqa: F403
