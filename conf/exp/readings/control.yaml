# More runs of the reading `first`, to judge Observation 1. Many readings share its Experiment 1.
include:
  exp1: {repeats: 30}
  exp2: {repeats: 60}
  exp3: {repeats: 60}
problem:
  n: {from: 40, to: 390, step: 50}
solver: {batch: 5}
max_steps: 400000
