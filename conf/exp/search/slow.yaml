# Rules under which Experiment 1 takes too long to run often. They are run on Tables 2 and 3 only.
include:
  table2: {solver: {batch: 2}, repeats: 8}
  table3: {solver: {batch: 4}, repeats: 32}
agents: {prefer_row_mates: false}
max_steps: 400000
variants:
  random_ties:
    agents: {unattacked_move: true, coop_stays: [never, if_tied], coop_density: [0.1, 0.5, 0.9]}
  random_ties_and_order:
    agents: {unattacked_move: true, order: random}
  dense_vector:
    agents: {unattacked_move: true, ties: leftmost, coop_stays: if_cooperative, coop_density: 0.9}
