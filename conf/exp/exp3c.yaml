# @package _global_
# Not in the paper: the control that differs from Experiment 4 in MaxRandom-p alone.
title: "Experiment 3 over the range of Experiment 4, with MaxCoop-P 20"
problem:
  n: {from: 100, to: 600, step: 10}
agents:
  row_num: 3
  run_num: 3
  max_random_p: 1
  max_least_p: 90
  max_coop_p: 20
repeats: 30
