# A user's experiment file, as version 0.1.0 took it.
title: A study with one of everything
defaults: [exp2]
problem:
  n: {from: 12, to: 24, step: 12}
agents:
  merge_threshold: [5, 20.0]
  run_num: ${agents.row_num}
variants:
  two: {}
  "3": {agents: {row_num: 3}, repeats: 3, seed: 7}
  repair: {solver: {name: min_conflicts, greedy_start: [true, false]}, agents: {merge_threshold: 20}}
  moved: {solver: {name: alife_transfer, source_n: 10}, agents: {merge_threshold: 20}}
  drawn: {problem: {kind: graph_coloring, n: 12, colors: 4}, agents: {merge_threshold: 20}}
  file: {problem: {path: square.col, colors: 2}, agents: {merge_threshold: 20}, time_limit: 30}
repeats: 2
