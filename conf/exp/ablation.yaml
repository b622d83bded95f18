# @package _global_
title: "What do eating, energy, cooperation and random moves each contribute?"
problem:
  n: [10, 100, 300]
agents: # Experiment 3, to its first solution
  row_num: 3
  run_num: 1
  max_random_p: 1
  max_least_p: 90
  max_coop_p: 20
variants:
  full: {}
  no_eating: {agents: {eating: never}}
  blind_eating: {agents: {eating: coin}} # a coin, and not energy, decides who eats whom
  no_cooperation: {agents: {coop_density: 0}} # a coop-move is then a least-move
  no_random: {agents: {max_random_p: 0}}
  one_agent: {agents: {row_num: 1}}
  better_move: {agents: {max_better_p: 20}}
  min_conflicts: {solver: {name: min_conflicts, greedy_start: false}}
repeats: 200
max_steps: 3000
outputs: [ablation]
