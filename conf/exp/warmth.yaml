# @package _global_
# Section 6 of the paper, (ii) and (iv). Agents that evolve begin with any warmth from 0 to 1.
title: "Can inheritance and selection find a good warmth?"
problem: {kind: random_ksat, n: 1000, k: 3, ratio: 4.1, planted: false}
agents:
  row_num: 1
  run_num: 1
  max_random_p: 0
  max_coop_p: 0
  greedy_start: true
  warmth: 1.0
solver: alife_traced
variants:
  fixed_warmth:
    agents: {fixed_weights: true, warmth: [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35]}
  no_births: {}
  rare_births: {agents: {birth_rate: 0.001}}
  some_births: {agents: {birth_rate: 0.01}}
  many_births: {agents: {birth_rate: 0.1}}
repeats: 15
max_steps: 30000
outputs: [warmth]
