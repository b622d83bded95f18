"""Solving the runs that the store lacks, on any back end.

- `jobs` checks the missing runs, and chooses the back end.
- `pool` is where runs fan out: `pool.fan_out` hands them to the workers, and stores the results.
- `processes` starts the processes that solve runs, on every back end. Planning borrows them to
  import user code.
- `worker` is what such a process does with a run.
- `dask_cluster` and `launchers` reach Dask and Hydra's launchers, whose workers and jobs in turn
  start `processes`.
- `replay` solves the rows of a runs.csv again.
"""
