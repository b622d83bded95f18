"""What is kept on disk: the `Store` and its `Record`s, runs.csv, provenance and output folders."""
