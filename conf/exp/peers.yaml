# @package _global_
# Needs the peers extra. For your own graphs, add problem.path=FOLDER problem.colors=TABLE.csv.
title: "Graphs solved against time, beside the peers"
problem: # planted, near the degree at which four colours are hardest
  kind: graph_coloring
  n: [100, 200, 400]
  colors: 4
  degree: 8.4
variants:
  tuned: {agents: {tuned: true}}
  paper_rules: {agents: {run_num: 1}}
  compiled_tabucol: {solver: compiled_tabucol}
  tabucol: {solver: tabucol}
  python_constraint: {solver: python_constraint}
  cp_sat: {solver: cp_sat}
  python_sat: {solver: python_sat}
repeats: 5
max_steps: null
time_limit: 3
outputs: [peers]
