# alife-experiments run exp=examples/study/study.yaml
title: Does a sidestep help the agents to seat guests, and how does annealing compare?
imports: [lab] # lab.py, beside this file
problem: {_target_: lab.rings, n: [12, 24], colors: 3}
agents: {row_num: 1, run_num: 1}
variants:
  plain: {}
  sidestep: {agents: {extra_weights: {sidestep: 30}}}
  anneal: {solver: {_target_: lab.anneal, heat: 0.2}}
repeats: 30 # each repeat draws a new seating, which all variants share
max_steps: 200
outputs: [summary, lab.histogram]
