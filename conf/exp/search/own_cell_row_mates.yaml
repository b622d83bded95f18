# Readings with prefer_own_cell miss Table 1, so they are also run with further rules for row-mates.
include: [exp2, exp3]
problem:
  n: {from: 40, to: 390, step: 50}
solver: {batch: 5}
agents:
  prefer_own_cell: true
  ties: [random, leftmost]
  prefer_row_mates: false
  merge_threshold: [20, 40, 60, 100]
repeats: 8
max_steps: 400000
variants:
  own_cell_pull: {agents: {prefer_row_mates: true, coop_density: [0.1, 0.5, 0.9]}}
  own_cell_staying_costs: {agents: {staying_costs: true}}
