"""``run``: solve what the store lacks, then write the output folder."""

from pathlib import Path

from experiments import api


def main(overrides: list[str], multirun: bool, config_dir: Path | None) -> int:
    try:
        api.solve_and_draw(overrides, multirun, config_dir)
    except api.JobsFailed:  # each has been named
        return 1
    return 0
