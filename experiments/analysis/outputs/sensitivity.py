"""Another name for the output `readings`."""

from experiments.analysis.outputs.readings import TELLS_APART, write

__all__ = ["TELLS_APART", "write"]
