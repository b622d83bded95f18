# Further rules for row-mates, which only Experiments 2 and 3 have.
include: [exp2, exp3]
problem:
  n: {from: 40, to: 390, step: 50}
solver: {batch: 5}
agents:
  prefer_row_mates: [true, false]
repeats: 12
max_steps: 400000
variants:
  thresholds: {agents: {merge_threshold: [5, 15, 30, 60]}}
  cells: {agents: {count: cells, merge_threshold: [5, 10, 15, 20, 30]}}
