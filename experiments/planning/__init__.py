"""From a `Command` to an `Experiment` and its `Point`s."""
