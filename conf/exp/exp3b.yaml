# @package _global_
# Section 4.2 of the paper, Experiment 3.
title: "Experiment 3 as section 4.2 defines it, with MaxCoop-P 50"
problem:
  n: {from: 100, to: 600, step: 10}
agents:
  row_num: 3
  run_num: 3
  max_random_p: 1
  max_least_p: 90
  max_coop_p: 50
repeats: 30
