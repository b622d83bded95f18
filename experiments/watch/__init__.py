"""Ways to watch the agents: a player, a trace, plots and a GIF. See docs/watching.md."""

from experiments.watch.animation import animate
from experiments.watch.board import plot_board
from experiments.watch.page import Page, play
from experiments.watch.timeline import Trace, plot_timeline

__all__ = ["Page", "Trace", "animate", "play", "plot_board", "plot_timeline"]
