# Every setting and its default. An experiment file overrides these, and the command line overrides
# both. docs/experiments.md describes each key.
defaults:
  - _self_
  - solver: alife
  - exp: null

# What to run
problem:
  kind: queens
agents: {} # any field of alife_csp.Params, and `tuned`
repeats: 10
seed: 0
max_steps: 200000
time_limit: null
peak_memory: false

# Where and how to run it. None of these changes a result.
out: results
n_jobs: -1
force: false
backend: local
scheduler: null
shards: 1
code: null
runs: null
