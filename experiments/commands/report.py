"""``report``: write the output folder from stored runs, or from a runs.csv."""

from pathlib import Path

from experiments import api


def main(overrides: list[str], multirun: bool, config_dir: Path | None) -> int:
    api.draw(overrides, multirun, config_dir)
    return 0
