# @package _global_
# Section 4.2 of the paper: with MaxRandom-p 0, the system sometimes finds no solution. It names no
# board size, so this tries small boards and those of Figure 8. The other settings are Experiment 3's.
title: "No random moves: how often is the system trapped?"
problem:
  n: [8, 10, 12, 16, 20]
agents:
  row_num: 3
  run_num: 1
  max_least_p: 90
  max_coop_p: 20
variants:
  none:
    agents: {max_random_p: 0}
  some: # the control
    agents: {max_random_p: 1}
  none_large:
    problem: {n: [100, 200, 300, 400, 600]}
    agents: {max_random_p: 0}
repeats: 200 # it takes about 750 runs without a failure to rule out a rate of 1%
max_steps: 20000
