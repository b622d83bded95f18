# @package _global_
# Section 4 of the paper, Figure 6. It gives no parameters, so these are the best end of Table 2.
title: "Large boards, N = 100 to 1500"
problem:
  n: {from: 100, to: 1500, step: 10}
agents:
  row_num: 1
  run_num: 1
  max_random_p: 1
  fixed_weights: true # all agents get the same Least-P and Coop-P
  max_least_p: 200
  max_coop_p: 150
repeats: 80
