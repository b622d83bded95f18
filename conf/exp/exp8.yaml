# @package _global_
# Section 4.3 of the paper, Table 2, row 8.
title: "Experiment 8: Least-P and Coop-P swept at N = 1000"
problem:
  n: 1000
agents:
  row_num: 1
  run_num: 1
  max_random_p: 1
  fixed_weights: true # all agents get the same Least-P and Coop-P
variants:
  least:
    agents:
      max_least_p: {from: 20, to: 200, step: 10}
      max_coop_p: 150
  coop:
    agents:
      max_coop_p: {from: 20, to: 200, step: 10}
      max_least_p: 150
repeats: 60 # the paper: 2
