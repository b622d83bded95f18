# Every setting and its default. An experiment file overrides these, and the command line overrides
# both. docs/experiments.md describes each key.
defaults:
  - optional alife_csp: schema # the structured config, in experiments/config/schema.py
  - _self_
  - solver: alife
  - exp: null
  # The harness has its own messages and help.
  - override hydra/job_logging: none
  - override hydra/hydra_logging: none
  - override hydra/help: null
  - override hydra/hydra_help: null

# What to run
problem:
  kind: queens
agents: # alife_csp.Params; with `tuned`, those left as they are here follow Params.tuned
  row_num: 3
  run_num: 3
  max_random_p: 1
  max_least_p: 90
  max_coop_p: 20
  fixed_weights: false
  coop_density: 0.5
  initial_energy: 1000000000
  step_lose_energy: 1
  merge_threshold: 20
  coop_target: least
  ties: random
  prefer_row_mates: true
  whole_weights: true
  count: agents
  min_random_p: 0
  min_least_p: 1
  min_coop_p: 0
  drawn_density: false
  eating: richer
  use_energy: true
  max_better_p: 0
  extra_weights: {}
  random_rate: null
  greedy_start: false
  memory: 0
  birth_rate: 0.0
  mutation_rate: 0.05
  migration: 0.5
  warmth: 0.0
  sight: 0
  teamwork: false
  tuned: false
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

hydra:
  job:
    name: alife-csp
  # Unless these are set elsewhere, settings on the command line add to the folder's name.
  run:
    dir: ${out}/${hydra.runtime.choices.exp}
  sweep:
    dir: ${hydra.run.dir}
    subdir: .
