"""What is kept on disk: the store, runs.csv, provenance and output folders."""
