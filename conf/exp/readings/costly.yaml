# As whole.yaml with fewer repeats, for rules whose runs take ten times as long.
include:
  exp1: {problem: &boards {n: {from: 40, to: 390, step: 50}}, solver: {batch: 5}, max_steps: 100000}
  exp2: &row_mates
    problem: *boards
    solver: {batch: 5}
    agents: {prefer_row_mates: [true, false], merge_threshold: [10, 20]}
    max_steps: 50000
  exp3: *row_mates
  table2: {solver: {batch: 2}, repeats: 6}
  table3: {solver: {batch: 4}, repeats: 30}
repeats: 4
max_steps: 400000
variants:
  density_0.99: {agents: {coop_density: 0.99}}
  leftmost_ties: {agents: {ties: leftmost, prefer_row_mates: true, merge_threshold: 20}}
