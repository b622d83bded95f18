# @package _global_
# Section 6 of the paper, (iii). A group solves 200 queens three times, and then a larger board.
title: "Does a group evolved on N queens help on N + m?"
problem:
  n: [201, 210, 250, 300, 400, 600]
agents:
  row_num: 3
  run_num: 3
  max_random_p: 1
  max_least_p: 90
  max_coop_p: 20
variants:
  fresh: {agents: {run_num: 1}}
  agents_only: {solver: {name: alife_transfer, source_n: 200, keep_positions: false}}
  with_positions: {solver: {name: alife_transfer, source_n: 200, keep_positions: true}}
repeats: 100
outputs: [transfer]
