# @package _global_
title: "Which program did the authors run? The paper, simulated under many readings"
# docs/readings.md explains the design. A reading that differs from another only in rules for
# row-mates or for drawn weights shares the runs that those rules do not affect.
include:
  readings/whole: {}
  readings/row_mates: {}
  readings/lower_ends: {}
  readings/costly: {}
  readings/stalling: {}
  readings/control: {}
  readings/random_moves: {}
solver: alife_mean
seed: 1999 # the pilot runs that shaped the design used other seeds
outputs: [readings]
