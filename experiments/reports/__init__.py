"""Output folders: from the store, from a runs.csv, and fit to publish. Nothing here solves."""
