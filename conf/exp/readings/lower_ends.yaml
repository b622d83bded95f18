# The least weights that an agent can draw. Tables 2 and 3 fix these two weights.
include:
  exp1: {}
  exp2: &row_mates {agents: {prefer_row_mates: [true, false], merge_threshold: [10, 20]}}
  exp3: *row_mates
problem:
  n: {from: 40, to: 390, step: 50}
solver: {batch: 5}
repeats: 12
max_steps: 400000
variants:
  least_from_10: {agents: {min_least_p: 10}}
  coop_from_1: {agents: {min_coop_p: 1}}
  coop_from_10: {agents: {min_coop_p: 10}}
