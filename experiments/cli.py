from experiments.commands.cli import main

__all__ = ["main"]
