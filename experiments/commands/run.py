"""``run``: solve what the store lacks, then write the output folder."""

from experiments import api
from experiments.planning.command_line import CommandLine


def main(line: CommandLine) -> int:
    try:
        api.solve_and_draw(line)
    except api.JobsFailed:  # each has been named
        return 1
    return 0
