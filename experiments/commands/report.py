"""``report``: write the output folder from stored runs, or from a runs.csv."""

from experiments import api
from experiments.planning.command_line import CommandLine


def main(line: CommandLine) -> int:
    api.draw(line)
    return 0
