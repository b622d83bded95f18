"""The subcommands: each parses, calls and prints, and its `main` returns the exit status."""
